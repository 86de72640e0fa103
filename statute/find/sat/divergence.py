"""When, in one life, two wordings part. That is often no day that its rows name: a child's
eighteenth birthday, say, or the end of two years in default."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from statute.errors import InputError
from statute.evaluate.program import compiled
from statute.evaluate.values import Spells
from statute.ledger import Ledger
from statute.ledger.spells import LAST_DAY
from statute.logic import Date, Days, Expr, Monthly, Months, earliest
from statute.logic.calendar import (
    FIRST_BIRTH,
    LAST_BIRTH,
    add_months,
    day_number,
    month_start,
    to_date,
)
from statute.logic.graph import is_periodic
from statute.logic.node import Node

MID_MONTH = 14


def _apart(old: Any, new: Any) -> Iterator[Node]:
    if isinstance(old, Days | Months):
        yield (old ^ new).node.core
    elif isinstance(old, Monthly):
        yield (old != new).node.core
    elif isinstance(old, Date):
        yield Days.only(earliest(old, new).only_if(old != new)).node.core


class DivergenceDates:
    """The dates on which the old and new provisions first differ for a ledger."""

    def __init__(self, pairs: Sequence[tuple[Expr, Expr]]) -> None:
        self._sets = [each for pair in pairs for each in _apart(*pair) if not is_periodic(each)]

    def days(self, life: Ledger) -> list[int]:
        """Where the first difference of each pair begins and ends, in order."""
        runs = (each for each in compiled(*self._sets)(life) if isinstance(each, Spells))
        born = day_number(life.birth)
        return sorted({day for each in runs for day in each.switches[:2] if born < day <= LAST_DAY})

    def born_on(self, life: Ledger, day: int) -> Ledger | None:
        """The same rows for someone born on that day, if the change then still meets them."""
        born = min(max(to_date(day), FIRST_BIRTH), LAST_BIRTH)
        with suppress(InputError):
            moved = life.with_rows(
                replace(row, start=born) if row.start == life.birth else row for row in life.rows
            )
            if any(first in self.days(moved) for first in self.days(life)[:1]):
                return moved
        return None

    def at_age(self, life: Ledger, years: int) -> Ledger | None:
        """The same rows for someone whom the change meets at that age, if it then still does."""
        days = self.days(life)
        if not days:
            return None
        return self.born_on(life, add_months(month_start(days[0]), -12 * years) + MID_MONTH)
