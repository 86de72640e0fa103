"""A small family of lives: one birth date, a few days on which facts can change, a few facts."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from statute.find.sat.circuit import FALSE, TRUE, Circuit, Literal
from statute.find.sat.sums import Sum, Sums
from statute.find.sat.timeline import Timeline, combined, stretches, timeline
from statute.ledger import FACTS, Fact, Ledger, Row
from statute.ledger.model import BIRTH
from statute.ledger.spells import RESIDENT, Spell, spell_row
from statute.logic.calendar import NEVER, ONE_MONTH, add_months, month_start, to_date
from statute.logic.facts import MAX_COUNT, largest_value
from statute.logic.node import Kind

# Incomes to 33 million yen, and up to three children or dependants.
YEN_BITS, COUNT_BITS = 25, 2
COARSE_AGE = 65
SPOUSE_S_BIRTH = FACTS["配偶者.生年月日"]
SPOUSE_YOUNGER_BY = (-12, -3, 0, 3, 12, 25)


@dataclass(frozen=True)
class Grid:
    """Day numbers. Facts outside `free` are absent, but for living in Japan.

    A free fact holds or not from each of `days` to the next, and has ended by the last. One that
    is `brief` can hold only in the single months of `moments`. One that is `steady` has one value
    for the whole life. The facts of the `kept` rows are as those have them, in every life, but that
    one which is `growing` may hold elsewhere too.
    """

    birth: int
    days: tuple[int, ...]
    free: frozenset[str]
    brief: frozenset[str] = frozenset()
    steady: frozenset[str] = frozenset()
    moments: tuple[int, ...] = ()
    kept: tuple[Row, ...] = ()
    growing: frozenset[str] = frozenset()

    @property
    def coarse_from(self) -> int:
        """From this day on, a count is completed only beside a day of the grid.

        A right that could arise in any month would give every later rule hundreds of stretches.
        """
        fixed = self.kept and not self.growing
        return NEVER if fixed else month_start(add_months(self.birth, 12 * COARSE_AGE))


class Unknowns:
    """The variables of a grid's facts, and the ledger that a model makes of them."""

    def __init__(self, grid: Grid, circuit: Circuit, sums: Sums) -> None:
        self._grid, self._circuit, self._sums = grid, circuit, sums
        self._lines: dict[Fact, Timeline[Any]] = {}
        self.variables: list[Literal] = []

    def of(self, key: str) -> Timeline[Any]:
        fact, grid = FACTS[key], self._grid
        nothing = self._sums.constant(0) if fact.kind is Kind.MONTHLY else FALSE
        if rows := [row for row in grid.kept if row.fact is fact]:
            pieces = [*self._as_given(rows, nothing)]
            if key in grid.growing:
                lines = (
                    timeline([(0, FALSE), *each]) for each in (pieces, self._spells(fact, FALSE))
                )
                pieces = combined(self._circuit.either, *lines)
        elif fact is BIRTH or (fact is RESIDENT and key not in grid.free):
            pieces = [(grid.birth, TRUE)]
        elif key not in grid.free:
            pieces = []
        elif fact.kind is Kind.DATE:
            pieces = self._date(fact)
        else:
            pieces = [*self._spells(fact, nothing)]
        self._lines[fact] = timeline([(0, nothing), *pieces])
        if fact.kind is not Kind.DATE:
            return self._lines[fact]
        # A date is the first day whose variable is true.
        days, chosen = zip(*self._lines[fact], strict=True)
        return timeline(zip(days, accumulate(chosen, self._circuit.either), strict=True))

    def _as_given(self, rows: Sequence[Row], nothing: Any) -> Iterator[tuple[int, Any]]:
        spans = {row.span(): row.value for row in rows}
        for day in sorted({edge for span in spans for edge in span}):
            values = [value for (start, end), value in spans.items() if start <= day < end]
            if not values:
                yield day, nothing
            else:
                yield day, TRUE if values[0] is None else self._sums.constant(values[0])

    def _fresh(self, days: Sequence[int]) -> list[Literal]:
        """A variable for each of the days."""
        variables = [self._circuit.fresh() for _ in days]
        self.variables += variables
        return variables

    def _date(self, fact: Fact) -> Timeline[Literal]:
        days = list(self._grid.days)
        if fact is SPOUSE_S_BIRTH:
            days = [add_months(self._grid.birth, 12 * years) for years in SPOUSE_YOUNGER_BY]
        return list(zip(days, self._fresh(days), strict=True))

    def _spells(self, fact: Fact, nothing: Any) -> Iterator[tuple[int, Any]]:
        grid = self._grid
        *days, end = sorted(
            {day if fact.kind is Kind.DAYS else month_start(day) for day in grid.days}
        )
        if fact.key in grid.brief:
            days = sorted({month_start(day) for day in grid.moments})
        elif fact.key in grid.steady:
            days = days[:1]
        values = self._values(fact, days)
        if fact is RESIDENT:
            # Every variable starts out false, and most people live in Japan.
            values, nothing = [-each for each in values], TRUE
            yield grid.birth, TRUE
        for day, value in zip(days, values, strict=True):
            yield day, value
            if fact.key in grid.brief:
                yield day + ONE_MONTH, nothing
        if fact.key not in grid.brief:
            yield end, nothing

    def _values(self, fact: Fact, days: Sequence[int]) -> list[Any]:
        if fact.kind is not Kind.MONTHLY:
            return self._fresh(days)
        size = min(YEN_BITS, largest_value(fact).bit_length())
        if largest_value(fact) == MAX_COUNT:
            size = COUNT_BITS
        bits = [self._fresh(days) for _ in range(size)]
        numbers = zip(*bits, strict=True)
        return [self._sums.of((1 << n, bit) for n, bit in enumerate(each)) for each in numbers]

    def _value(self, unknown: Literal | Sum, is_true: Callable[[Literal], bool]) -> int:
        if isinstance(unknown, Sum):
            return sum(weight for weight, bit in unknown.terms() if is_true(bit))
        return is_true(unknown)

    def ledger(self, is_true: Callable[[Literal], bool]) -> Ledger:
        """The life of the last model."""
        rows = [Row(BIRTH, to_date(self._grid.birth))]
        if RESIDENT not in self._lines:
            rows.append(spell_row(RESIDENT, Spell(self._grid.birth, NEVER)))
        for fact, line in self._lines.items():
            known = timeline((day, self._value(each, is_true)) for day, each in line)
            for start, end, value in stretches(known) if fact is not BIRTH else ():
                if value:
                    amount = value if fact.kind is Kind.MONTHLY else None
                    rows.append(spell_row(fact, Spell(start, end), amount))
                    if fact.kind is Kind.DATE:
                        break
        return Ledger("witness", rows)
