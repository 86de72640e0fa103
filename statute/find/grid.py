"""A small family of lives: one birth date, a few days on which facts can change, a few facts."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import accumulate
from typing import Any, NamedTuple

from statute.find.circuit import FALSE, TRUE, Circuit, Literal
from statute.find.sums import Sum, Sums
from statute.find.timeline import Timeline, combined, stretches, timeline
from statute.ledger import FACTS, Fact, Ledger, Row
from statute.ledger.model import BIRTH, MAX_COUNT, largest_value
from statute.ledger.spells import RESIDENT, Spell, spell_row
from statute.logic.calendar import NEVER, add_months, day_number, to_date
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
        return NEVER if fixed else add_months(self.birth, 12 * COARSE_AGE) & ~31


class Shape(IntEnum):
    """How a trait's variables change together."""

    SPELLS, DATE, LOOSE = range(3)


class Trait(NamedTuple):
    """One fact's variables, or one bit of its values, each at the position of a day of the grid."""

    key: str
    shape: Shape
    variables: list[Literal]
    places: list[int]


class Unknowns:
    """The variables of a grid's facts, and the ledger that a model makes of them."""

    def __init__(self, grid: Grid, circuit: Circuit, sums: Sums) -> None:
        self._grid, self._circuit, self._sums = grid, circuit, sums
        self._lines: dict[Fact, Timeline[Any]] = {}
        self._meanings: dict[Literal, tuple[Fact, int, int]] = {}
        self.traits: list[Trait] = []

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

    def _trait(self, fact: Fact, shape: Shape, days: Sequence[int], bit: int = 0) -> list[Literal]:
        variables = [self._circuit.fresh() for _ in days]
        places = [min(bisect_left(self._grid.days, d), len(self._grid.days) - 1) for d in days]
        if fact is SPOUSE_S_BIRTH:
            shape = Shape.LOOSE
        self.traits.append(Trait(fact.key, shape, variables, places))
        self._meanings |= {v: (fact, day, bit) for v, day in zip(variables, days, strict=True)}
        return variables

    def _date(self, fact: Fact) -> Timeline[Literal]:
        days = list(self._grid.days)
        if fact is SPOUSE_S_BIRTH:
            days = [add_months(self._grid.birth, 12 * years) for years in SPOUSE_YOUNGER_BY]
        return list(zip(days, self._trait(fact, Shape.DATE, days), strict=True))

    def _spells(self, fact: Fact, nothing: Any) -> Iterator[tuple[int, Any]]:
        grid, shape = self._grid, Shape.SPELLS
        *days, end = sorted({day if fact.kind is Kind.DAYS else day & ~31 for day in grid.days})
        if fact.key in grid.brief:
            days, shape = sorted({day & ~31 for day in grid.moments}), Shape.LOOSE
        elif fact.key in grid.steady:
            days, shape = days[:1], Shape.LOOSE
        values = self._values(fact, shape, days)
        if fact is RESIDENT:
            # Every variable starts out false, and most people live in Japan.
            values, nothing = [-each for each in values], TRUE
            yield grid.birth, TRUE
        for day, value in zip(days, values, strict=True):
            yield day, value
            if fact.key in grid.brief:
                yield day + 32, nothing
        if fact.key not in grid.brief:
            yield end, nothing

    def _values(self, fact: Fact, shape: Shape, days: Sequence[int]) -> list[Any]:
        if fact.kind is not Kind.MONTHLY:
            return self._trait(fact, shape, days)
        size = min(YEN_BITS, largest_value(fact).bit_length())
        size, shape = (
            (COUNT_BITS, shape) if largest_value(fact) == MAX_COUNT else (size, Shape.LOOSE)
        )
        bits = [self._trait(fact, shape, days, bit) for bit in range(size)]
        numbers = zip(*bits, strict=True)
        return [self._sums.of((1 << n, bit) for n, bit in enumerate(each)) for each in numbers]

    def nearest_to(self, life: Ledger) -> set[Literal]:
        """The variables that are true of the grid's life most like this one, age for age."""
        months = (day_number(life.birth) >> 5) - (self._grid.birth >> 5)
        rows: dict[Fact, list[tuple[int, int, int]]] = {}
        for row in life.rows:
            start, end = (add_months(edge, -months) for edge in row.span())
            whole = row.fact.kind is Kind.DATE or row.fact.key in self._grid.steady
            start = 0 if row.fact.key in self._grid.steady else start
            rows.setdefault(row.fact, []).append((start, NEVER if whole else end, row.value or 1))
        return {
            variable
            for variable, (fact, day, bit) in self._meanings.items()
            if any(a <= day < b and value >> bit & 1 for a, b, value in rows.get(fact, ()))
            != (fact is RESIDENT)
        }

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
