"""Evaluating one known ledger, with no solver."""

from collections.abc import Iterable
from datetime import date
from itertools import islice
from typing import Any

from statute.evaluate.program import compiled
from statute.evaluate.values import Value
from statute.ledger import Ledger
from statute.logic import Days, Expr, Months
from statute.logic.calendar import to_date
from statute.versions import Version


def value_of(rule: Expr, ledger: Ledger) -> Any:
    """The `Value` of any expression for one life."""
    return compiled(rule.node.core)(ledger)[0]


def evaluate(version: Version, ledger: Ledger, only: Iterable[str] = ()) -> dict[str, Value]:
    """The listed provisions of a version for one life, or just those in `only`."""
    names = list(only) or version.listed()
    program = compiled(*(version[name].node.core for name in names))
    return dict(zip(names, program(ledger), strict=True))


def 充足リスト(rule: Days | Months, ledger: Ledger, limit: int | None = None) -> list[date]:
    """The days on which a rule holds, or the first days of its months, in order."""
    switches = value_of(rule, ledger).switches
    runs = zip(switches[::2], switches[1::2], strict=True)
    if isinstance(rule, Months):
        found = (to_date(day) for start, end in runs for day in range(start, end, 32))
    else:
        found = (
            date.fromordinal(day)
            for start, end in runs
            for day in range(to_date(start).toordinal(), to_date(end).toordinal())
        )
    return list(islice(found, limit))
