"""Putting facts into a life."""

from collections.abc import Callable, Iterable

from hypothesis import strategies as st

from statute.ledger import FACTS, Row
from statute.ledger.model import MAX_VALUE
from statute.ledger.spells import RESIDENT, Spell, spell_row, with_row, without
from statute.logic.calendar import next_day
from statute.logic.node import Kind
from strategies.choices import Range, at, pick, positions, span
from strategies.landmarks import Landmarks

# Takes the rows so far, of which the first is the birth, and returns them with more.
Part = Callable[[list[Row]], list[Row]]
Placer = Callable[[list[Row], Iterable[str], Spell], list[Row]]

# No fact: it takes the spell out of the person's residence.
ABROAD = "abroad"
INCOME = "前年の所得"
ONE_MONTH = ("出産予定月", "多胎妊娠", "子の出生月")


def placed(rows: list[Row], keys: Iterable[str], spell: Spell, value: int = 1) -> list[Row]:
    for key in keys:
        if key == ABROAD:
            rows = without(rows, RESIDENT, spell)
        else:
            lasting = Spell(spell.start, next_day(spell.start)) if key in ONE_MONTH else spell
            valued = FACTS[key].kind is Kind.MONTHLY
            rows = with_row(rows, spell_row(FACTS[key], lasting, value if valued else None))
    return rows


def draw_placer(draw: st.DrawFn, marks: Landmarks, values: Range | None = None) -> Placer:
    """Like `placed`, with drawn values: incomes stand at a limit or a yen above it."""
    position, count = draw(positions), pick(draw, (1, 2, 3, 4))

    def place(rows: list[Row], keys: Iterable[str], spell: Spell) -> list[Row]:
        # Incomes come last, since their limits depend on the other facts.
        for key in sorted(dict.fromkeys(keys), key=lambda key: key.endswith(INCOME)):
            value = at(position, span(values)) if values else count
            if key.endswith(INCOME) and not values:
                limits = marks.limits_in(rows, key, spell)
                value = at(position, sorted([0, 0, *limits, *(yen + 1 for yen in limits), 10**7]))
                value = min(max(value, 0), MAX_VALUE)
            rows = placed(rows, [key], spell, value)
        return rows

    return place
