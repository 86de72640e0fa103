"""A small family of lives: one birth date, a few days on which facts can change, a few facts."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from statute.find.circuit import FALSE, TRUE, Circuit, Literal
from statute.find.sums import Sum, Sums
from statute.find.timeline import Timeline, stretches, timeline
from statute.ledger import FACTS, Fact, Ledger, Row
from statute.ledger.model import BIRTH, MAX_COUNT, largest_value
from statute.ledger.spells import RESIDENT, Spell, spell_row
from statute.logic.calendar import NEVER, add_months, to_date
from statute.logic.node import Kind

# Incomes to 33 million yen, and up to three children or dependants.
YEN_BITS, COUNT_BITS = 25, 2
COARSE_AGE = 65
SPOUSE_YOUNGER_BY = (-12, -3, 0, 3, 12, 25)


@dataclass(frozen=True)
class Grid:
    """Day numbers. Facts outside `free` are absent, but for living in Japan.

    A free fact holds or not from each of `days` to the next, and has ended by the last. One that
    is `brief` can hold only in the single months of `moments`. One that is `steady` has one value
    for the whole life.
    """

    birth: int
    days: tuple[int, ...]
    free: frozenset[str]
    brief: frozenset[str] = frozenset()
    steady: frozenset[str] = frozenset()
    moments: tuple[int, ...] = ()

    @property
    def coarse_from(self) -> int:
        """From this day on, a count is completed only beside a day of the grid.

        A right that could arise in any month would give every later rule hundreds of stretches.
        """
        return add_months(self.birth, 12 * COARSE_AGE) & ~31


class Unknowns:
    """The variables of a grid's facts, and the ledger that a model makes of them."""

    def __init__(self, grid: Grid, circuit: Circuit, sums: Sums) -> None:
        self._grid, self._circuit, self._sums = grid, circuit, sums
        self._lines: dict[Fact, Timeline[Any]] = {}

    def of(self, key: str) -> Timeline[Any]:
        fact, grid = FACTS[key], self._grid
        nothing = self._sums.constant(0) if fact.kind is Kind.MONTHLY else FALSE
        if fact is BIRTH or (fact is RESIDENT and key not in grid.free):
            pieces = [(grid.birth, TRUE)]
        elif key not in grid.free:
            pieces = []
        elif fact.kind is Kind.DATE:
            pieces = self._date(fact)
        else:
            pieces = [*self._spells(fact, nothing)]
        self._lines[fact] = timeline([(0, nothing), *pieces])
        return self._lines[fact]

    def _date(self, fact: Fact) -> Timeline[Literal]:
        days = list(self._grid.days)
        if fact.name == BIRTH.name:
            days = [add_months(self._grid.birth, 12 * years) for years in SPOUSE_YOUNGER_BY]
        come = accumulate((self._circuit.fresh() for _ in days), self._circuit.either)
        return list(zip(days, come, strict=True))

    def _spells(self, fact: Fact, nothing: Any) -> Iterator[tuple[int, Any]]:
        grid = self._grid
        *days, end = sorted({day if fact.kind is Kind.DAYS else day & ~31 for day in grid.days})
        if fact is RESIDENT:
            # A solver tries false first, and most people live in Japan.
            yield grid.birth, TRUE
            yield from ((day, -self._circuit.fresh()) for day in days)
            yield end, TRUE
        elif fact.key in grid.brief:
            for month in sorted({day & ~31 for day in grid.moments}):
                yield from ((month, self._unknown(fact)), (month + 32, nothing))
        else:
            for day in days[:1] if fact.key in grid.steady else days:
                yield day, self._unknown(fact)
            yield end, nothing

    def _unknown(self, fact: Fact) -> Literal | Sum:
        if fact.kind is not Kind.MONTHLY:
            return self._circuit.fresh()
        bits = COUNT_BITS if largest_value(fact) == MAX_COUNT else YEN_BITS
        return self._sums.of((1 << place, self._circuit.fresh()) for place in range(bits))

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
        return Ledger("witness", rows)
