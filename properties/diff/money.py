"""Whether anyone pays more or less, or receives more or less, and whether an ordinary life does."""

from collections.abc import Sequence
from typing import NamedTuple

from properties.checking.confirming import confirmed
from properties.checking.engine import run
from properties.checking.ordinary_lives import for_ordinary_lives, of_ordinary_lives
from properties.checking.questions import Asker, Expected, Finding, Question
from properties.checking.replay import is_ordinary, replays, strangeness
from properties.comparisons import loses
from properties.diff.provisions import as_lemmas
from properties.lives.revised import over_the_years
from properties.paid import (
    Shortfall,
    premiums,
    receives_less,
    survivors_months_lost,
)
from properties.settings import Settings
from statute.evaluate import Steps, value_of
from statute.ledger import Ledger
from statute.logic import Monthly, choose, greatest
from statute.prove import Answer
from statute.versions import (
    BENEFITS,
    LUMP_SUM,
    PREMIUMS,
    RATES_AND_MONTHS,
    Version,
    amends_the_refund,
    refund_by_month,
)

__all__ = [
    "EFFECTS",
    "PARTS",
    "ROUNDING",
    "Graded",
    "benefits_fall",
    "money_effects",
    "monthly_change",
    "sides",
]

EFFECTS = (("premiums", "rise"), ("benefits", "fall"), ("benefits", "rise"), ("premiums", "fall"))
# What 給付の月額 adds up.
PARTS = (*RATES_AND_MONTHS, LUMP_SUM)
# Yen a month. Amounts have been rounded to 100 yen a year.
ROUNDING = 9

Effect = tuple[str, str]


class Moved(NamedTuple):
    """An effect that some life is seen to have, told as soon as it is."""

    effect: Effect
    life: Ledger


class Graded(NamedTuple):
    """One effect, asked of every ledger and of ordinary lives."""

    anyone: Finding
    ordinary: Finding

    @property
    def decided(self) -> bool:
        return Answer.UNDECIDED not in (self.anyone.answer, self.ordinary.answer)


def sides(old: Version, new: Version, effect: Effect) -> tuple[Version, Version]:
    """The version with more, and the one with less."""
    return (old, new) if effect[1] == "fall" else (new, old)


def _total(effect: Effect) -> str:
    return PREMIUMS if effect[0] == "premiums" else BENEFITS


def monthly_change(old: Version, new: Version, effect: Effect, life: Ledger) -> Steps:
    """By how much the record's premiums or benefits move that way, in each month.

    Months in which a pension on someone else's record makes up for them are left out.
    """
    more, less = sides(old, new, effect)
    change = greatest(Monthly.of(more[_total(effect)]) - Monthly.of(less[_total(effect)]), 0)
    if effect[0] == "benefits":
        change = choose(~survivors_months_lost(less, more), change, 0)
        if amends_the_refund(more, less):
            change += greatest(refund_by_month(more) - refund_by_month(less), 0)
    steps: Steps = value_of(change, life)
    return steps


def goal_of(old: Version, new: Version, effect: Effect) -> Shortfall:
    more, less = sides(old, new, effect)
    if effect[0] == "benefits":
        return receives_less(more, less)
    lower = loses(*premiums(more, less))
    return Shortfall(lower, lower)


def _best_example(
    old: Version, new: Version, effect: Effect, lives: Sequence[Ledger]
) -> Ledger | None:
    """The first of the plainest lives that show it, by more than rounding if there is one."""
    best, best_rank = None, (0, False)
    for life in filter(replays(goal_of(old, new, effect).shown), lives):
        runs = monthly_change(old, new, effect, life).runs
        rank = strangeness(life), all(yen <= ROUNDING for _, yen in runs)
        if best is None or rank < best_rank:
            best, best_rank = life, rank
        if not any(best_rank):
            break
    return best


def _question(old: Version, new: Version, effect: Effect) -> Question:
    goal, names = goal_of(old, new, effect).possible, (old.name, new.name)
    return Question(" ".join(effect), names, goal, Expected.SAT, in_terms=True)


def _of_anyone(
    old: Version, new: Version, effect: Effect, lives: Sequence[Ledger]
) -> Asker[Finding]:
    if life := _best_example(old, new, effect, lives):
        return Finding(Answer.FOUND, "saved", life)
    question = _question(old, new, effect)
    [found] = yield [question]
    found = yield from confirmed(found, question, goal_of(old, new, effect).shown, False)
    return over_the_years(found, *sides(old, new, effect), _total(effect))


def grading(
    old: Version, new: Version, effect: Effect, lives: Sequence[Ledger], settings: Settings
) -> Asker[Graded]:
    """`lives` are tried first, in their order, and one that shows the effect is kept as it is."""
    (possible, shown), question = goal_of(old, new, effect), _question(old, new, effect)
    anyone = yield from _of_anyone(old, new, effect, lives)
    if anyone.ledger is None:
        return Graded(anyone, for_ordinary_lives(anyone, possible, possible))
    if settings.settled:
        settings.settled(Moved(effect, anyone.ledger))
    # A life on a path of indices is a model life, and so is ordinary.
    if anyone.revised or is_ordinary(anyone.ledger):
        return Graded(anyone, anyone)
    usual = yield from of_ordinary_lives(question, [anyone.ledger])
    usual = yield from confirmed(usual, question, shown, only_ordinary=True)
    usual = over_the_years(usual, *sides(old, new, effect), _total(effect))
    return Graded(usual if usual.ledger else anyone, usual)


def with_best_examples(
    old: Version, new: Version, effects: dict[Effect, Graded], lives: Sequence[Ledger]
) -> dict[Effect, Graded]:
    """Each ordinary witness gives way to the best of these lives, if that is as good."""
    better = dict(effects)
    for effect, (_, usual) in effects.items():
        if usual.ledger and not usual.revised:
            life = _best_example(old, new, effect, [*lives, usual.ledger])
            if life != usual.ledger:
                better[effect] = Graded(*[Finding(Answer.FOUND, "saved", life)] * 2)
    return better


def benefits_fall(
    old: Version, new: Version, settings: Settings, lives: Sequence[Ledger] = ()
) -> Finding:
    """Whether anyone, ordinary or not, receives less under `new`."""
    asker = _of_anyone(old, new, ("benefits", "fall"), lives)
    finding: Finding = run([asker, as_lemmas(old, new)], settings)[0]
    return finding


def money_effects(
    old: Version, new: Version, settings: Settings, lives: Sequence[Ledger] = ()
) -> dict[Effect, Graded]:
    askers = [grading(old, new, effect, lives, settings) for effect in EFFECTS]
    *graded, _ = run([*askers, as_lemmas(old, new)], settings)
    return dict(zip(EFFECTS, graded, strict=True))
