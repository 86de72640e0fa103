"""One life for each way in which money moves, and by how much it does."""

from collections.abc import Sequence
from datetime import date
from enum import Enum, auto
from typing import NamedTuple

from properties.brief.portraits import portrait
from properties.brief.reasons import reasons
from properties.checking.questions import Revised
from properties.diff.money import Effect, Graded, monthly_change, sides
from properties.lives.table import ModelLife
from statute.evaluate import value_of
from statute.language import Phrase
from statute.ledger import Ledger
from statute.logic import Months
from statute.versions import AS_A_SURVIVOR, Version
from statute.versions.ordinary import oddities, rarities


class Origin(Enum):
    MODEL = auto()
    POPULATION = auto()
    SOLVER = auto()


class Movement(NamedTuple):
    """From the month `start`, for so many `months` or for life, by at most so many `yen` a month.

    With a `pension`, it is that pension on someone else's record which starts or stops.
    """

    start: date
    months: int | None
    yen: int = 0
    varies: bool = False
    pension: str = ""


class Example(NamedTuple):
    """`odd` says what is rare about a solver's life. With `revised`, only later years differ."""

    origin: Origin
    name: Phrase | str
    ledger: Ledger
    movement: Movement | None
    reasons: Sequence[Phrase] = ()
    odd: Phrase | None = None
    revised: Revised | None = None


def movement(old: Version, new: Version, effect: Effect, life: Ledger) -> Movement | None:
    """None if only the sums paid out differ, or only later years do."""
    if runs := monthly_change(old, new, effect, life).runs:
        most, start = max(yen for _, yen in runs), min(next(iter(each))[0] for each, _ in runs)
        ends = all(last for months, _ in runs for _, last in months)
        count = sum(months.count() for months, _ in runs) if ends else None
        return Movement(start, count, max(round(most), 1), len({yen for _, yen in runs}) > 1)
    more, less = sides(old, new, effect)
    for name in AS_A_SURVIVOR if effect[0] == "benefits" else ():
        if months := value_of(Months.of(more[name]) - Months.of(less[name]), life):
            count = months.count() if all(last for _, last in months) else None
            pension = name.removeprefix("本人の").removesuffix("の支給期間")
            return Movement(next(iter(months))[0], count, pension=pension)
    return None


def example(
    old: Version,
    new: Version,
    effect: Effect,
    graded: Graded,
    lives: Sequence[ModelLife],
    median: Ledger | None,
) -> Example | None:
    """A model life, or else the population's `median`, or else the solver's witness."""
    life, revised = graded.anyone.ledger, graded.anyone.revised
    if life and revised:
        return Example(Origin.MODEL, revised.career, life, None, revised=revised)
    for each in lives:
        if life in each.ledgers and life:
            why = reasons(old, new, effect[0], life)
            return Example(Origin.MODEL, each.name, life, movement(old, new, effect, life), why)
    origin, odd = Origin.POPULATION, None
    if median and movement(old, new, effect, median):
        life = median
    elif life:
        features = (*oddities(), *rarities())
        origin, odd = (
            Origin.SOLVER,
            next((e.words for e in features if value_of(e.shown, life)), None),
        )
    else:
        return None
    moved, why = movement(old, new, effect, life), reasons(old, new, effect[0], life)
    return Example(origin, portrait(life, old), life, moved, why, odd)
