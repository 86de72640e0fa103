"""The whole change from one version to another: money, provisions, cases and largest amounts."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any

from properties.checking.engine import run
from properties.checking.questions import Asker
from properties.checking.replay import replays, strangeness
from properties.checking.workers import results
from properties.claims import Claim, Outcome, checking
from properties.comparisons import differs
from properties.diff.bounds import PAID, Bound, bounding
from properties.diff.cases import Case, Cases, splitting
from properties.diff.causes import Amendment, amendment_of
from properties.diff.effects import PENSION, Effect, EffectSearch, amounts
from properties.diff.money import EFFECTS, Graded, grading, with_best_examples
from properties.diff.provisions import Difference, comparing, diff_versions
from properties.lives.in_step import LeftBehind, left_behind
from properties.lives.table import ModelLife, filled_out, leading, lived, model_lives
from properties.settings import Settings
from statute.evaluate import value_of
from statute.language import Phrase
from statute.ledger import Ledger
from statute.prove import Answer
from statute.versions import FINANCES, HEADLINE, LUMP_SUM, RATES_AND_MONTHS, Version

__all__ = ["DIRECTIONS", "RECORDS", "Change", "whole_change"]

DIRECTIONS = ("gains", "loses")
# The statuses and periods that stand on a person's record.
RECORDS = HEADLINE[:10]
# With more cases than this, each gets a shorter search for examples.
FEW_CASES = 4


@dataclass(frozen=True)
class Change:
    """`cases` is None if they were not asked for. `bounds` is by direction, of `PAID` or an amount."""

    amendment: Amendment
    differences: dict[str, Difference]
    cases: Cases | None = None
    effects: dict[Case, list[Effect]] = field(default_factory=dict)
    bounds: dict[tuple[str, str], Bound] = field(default_factory=dict)
    # The deadline came before every example and bound had been looked for.
    cut_short: bool = False
    # Empty if only some provisions were asked for.
    lives: Sequence[ModelLife] = ()
    money: dict[tuple[str, str], Graded] = field(default_factory=dict)
    left_behind: Sequence[LeftBehind] = ()
    promises: Sequence[Outcome] = ()

    @property
    def versions(self) -> tuple[Version, Version]:
        return self.amendment.old, self.amendment.new

    @property
    def moves_a_pension(self) -> bool:
        rates = (self.differences.get(name) for name in RATES_AND_MONTHS)
        return any(each and each.verdict != "same" for each in rates)

    @property
    def moves_the_finances(self) -> bool:
        """Whether the state's share or the yearly revision changes for a model life."""
        old, new = self.versions
        return any(
            value_of(differs(old[n], new[n]), e.ledger) for n in FINANCES for e in self.lives[:1]
        )

    @property
    def decided(self) -> bool:
        """An example that was not found, or a bound that was not proved, does not count."""
        covered = self.cases is None or self.cases.complete
        return (
            covered
            and not self.cut_short
            and all(each.decided for each in self.differences.values())
            and all(each.decided for each in self.money.values())
        )


def witnesses(differences: Iterable[Difference]) -> list[Ledger]:
    found = (finding.ledger for each in differences for finding in (each.gains, each.loses))
    return [ledger for ledger in dict.fromkeys(found) if ledger]


def whole_change(
    old: Version,
    new: Version,
    settings: Settings | None = None,
    *,
    only: Iterable[str] = (),
    brief: bool = False,
    every_amount: bool = False,
    first_screen: bool = False,
    lives: Sequence[ModelLife] | None = None,
    claims: Sequence[Claim] = (),
    meanwhile: Callable[[], None] = lambda: None,
) -> Change:
    """`only` and `brief` leave out the cases and bounds.

    What is paid is bounded, and so is 老齢基礎年金額, or `every_amount`. With `first_screen` there are
    no bounds and no examples of cases, and provisions are compared only as far as is needed to say
    whose money moves.
    `lives` are the model lives, if they are already worked out. `claims` are checked too.
    `meanwhile` is called once, when this process has nothing else to do.
    """
    settings, names = settings or Settings(), list(only)
    if names:
        meanwhile()
        return Change(amendment_of(old, new), diff_versions(old, new, settings, names))
    lives = model_lives([old, new]) if lives is None else lives
    typical = tuple(life for each in leading(lives) for life in each.ledgers)
    answers = {} if settings.answers is None else settings.answers
    settings = replace(settings, typical=typical, answers=answers)
    amendment, behind = amendment_of(old, new), list[LeftBehind]()
    provisions, lemmas = comparing(old, new, settings, enough={} if first_screen else None)
    askers: dict[str, Sequence[Asker[Any]]] = {
        "money": [grading(old, new, effect, typical, settings) for effect in EFFECTS],
        "provisions": provisions,
        "lemmas": [lemmas],
        "cases": [] if brief else [splitting(amendment)],
        "promises": [checking(claim, settings) for claim in claims],
    }

    def without_the_workers() -> None:
        meanwhile()
        behind.extend([] if settings.out_of_time else left_behind(old, new))

    flat = [each for group in askers.values() for each in group]
    returned = iter(run(flat, settings, meanwhile=without_the_workers))
    found = {name: [next(returned) for _ in group] for name, group in askers.items()}
    examples = [*typical, *(each.ledger for each in answers.values() if each.ledger)]
    money = dict(zip(EFFECTS, found["money"], strict=True))
    change = Change(
        amendment,
        {each.name: each for each in found["provisions"]},
        cases=next(iter(found["cases"]), None),
        lives=lives,
        money=with_best_examples(old, new, money, examples),
        left_behind=behind,
        promises=found["promises"],
    )
    if first_screen or change.cases is None:
        return change
    return _with_cases(change, change.cases, settings, _bounded(change, every_amount))


def _bounded(change: Change, every_amount: bool) -> list[str]:
    """The amounts to bound beside `PAID`. The lump sum is what is paid, if no pension moves."""
    if every_amount:
        return amounts(change.amendment)
    return [PENSION] if change.moves_a_pension else [PENSION, LUMP_SUM]


def _typical_lives(change: Change, effects: dict[Case, list[Effect]]) -> Iterator[ModelLife]:
    """One for each case that changes the money of none of the lives so far."""
    shown = [life for each in change.lives if each.changed for life in each.ledgers]
    for number, (case, found) in enumerate(effects.items(), 1):
        reaches = replays(case.reached)
        name = Phrase(f"A life of case {number}", f"類型{number}の例")

        def changes(life: Ledger, reaches: Callable[[Ledger], bool] = reaches) -> bool:
            if not reaches(life) or strangeness(life):
                return False
            return lived("", "", life, change.versions).changed

        starts = [*(each.ledger for each in found), *case.examples]
        if not any(map(reaches, shown)) and (start := next(filter(changes, starts), None)):
            life = filled_out(start, change.versions[0], changes)
            yield lived(f"case{number}", name, life, change.versions)


def _with_cases(change: Change, cases: Cases, settings: Settings, bounded: list[str]) -> Change:
    (old, new), amendment, differences = change.versions, change.amendment, change.differences
    known = witnesses(differences.values())
    answers = {(n, w): getattr(d, w).answer for n, d in differences.items() for w in DIRECTIONS}
    ruled_out = {key for key, answer in answers.items() if answer is Answer.NONE}
    thorough = len(cases.cases) <= FEW_CASES
    searches = {
        case: EffectSearch(amendment, case, cases.cases, known, settings.seed, ruled_out, thorough)
        for case in cases.cases
        if not settings.out_of_time
    }
    wanted = [(PAID, way) for way in DIRECTIONS]
    wanted += [key for key in product(bounded, DIRECTIONS) if answers.get(key) is Answer.FOUND]
    starts = {PAID: [*known, *settings.typical]}
    # The bounds take longest, so they start first.
    tasks: dict[Any, Callable[[], Any]] = {
        **{key: bounding(old, new, *key, starts.get(key[0], known), settings) for key in wanted},
        **{case: search.task for case, search in searches.items()},
    }
    keys, done = list(tasks), {}
    for index, result in results(list(tasks.values()), settings):
        done[keys[index]] = result
        if settings.progress:
            settings.progress(len(done), len(tasks))
    effects = {c: searches[c].effects(done[c]) if c in done else [] for c in cases.cases}
    bounds = {key: done[key] for key in wanted if done.get(key)}
    return replace(
        change,
        cases=cases,
        effects=effects,
        bounds=bounds,
        cut_short=len(done) < len(wanted) + len(effects),
        lives=[*change.lives, *_typical_lives(change, effects)],
    )
