"""The whole change from one version to another: provisions, cases, and the largest amounts."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any

from properties.checking.workers import results
from properties.diff.bounds import Bound, bounding
from properties.diff.cases import Case, Cases, split_into_cases
from properties.diff.causes import Amendment
from properties.diff.effects import PENSION, Effect, EffectSearch, amounts
from properties.diff.provisions import Difference, diff_versions
from properties.settings import Settings
from statute.ledger import Ledger
from statute.prove import Answer
from statute.versions import Version

__all__ = ["DIRECTIONS", "Change", "whole_change"]

DIRECTIONS = ("gains", "loses")
# With more cases than this, each gets a shorter search for examples.
FEW_CASES = 4


@dataclass(frozen=True)
class Change:
    """`cases` is None if they were not asked for. `bounds` is by amount and direction."""

    amendment: Amendment
    differences: dict[str, Difference]
    cases: Cases | None = None
    effects: dict[Case, list[Effect]] = field(default_factory=dict)
    bounds: dict[tuple[str, str], Bound] = field(default_factory=dict)
    # The deadline came before every example and bound had been looked for.
    cut_short: bool = False

    @property
    def versions(self) -> tuple[Version, Version]:
        return self.amendment.old, self.amendment.new

    @property
    def decided(self) -> bool:
        """An example that was not found, or a bound that was not proved, does not count."""
        covered = self.cases is None or self.cases.complete
        return (
            covered
            and not self.cut_short
            and all(each.decided for each in self.differences.values())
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
) -> Change:
    """`only` and `brief` leave out the cases and bounds. By default one amount is bounded."""
    settings, names = settings or Settings(), list(only)
    amendment, differences = Amendment(old, new), diff_versions(old, new, settings, names)
    if brief or names:
        return Change(amendment, differences)
    known, quiet = witnesses(differences.values()), replace(settings, progress=None)
    cases = split_into_cases(amendment, quiet, known)
    answers = {(n, w): getattr(d, w).answer for n, d in differences.items() for w in DIRECTIONS}
    ruled_out = {key for key, answer in answers.items() if answer is Answer.NONE}
    thorough = len(cases.cases) <= FEW_CASES
    searches = {
        case: EffectSearch(amendment, case, cases.cases, known, settings.seed, ruled_out, thorough)
        for case in cases.cases
        if not settings.out_of_time
    }
    bounded = product(amounts(amendment) if every_amount else [PENSION], DIRECTIONS)
    wanted = [key for key in bounded if answers.get(key) is Answer.FOUND]
    # The bounds take longest, so they start first.
    tasks: dict[Any, Callable[[], Any]] = {
        **{key: bounding(old, new, *key, known, settings) for key in wanted},
        **{case: search.task for case, search in searches.items()},
    }
    keys, done = list(tasks), {}
    for index, result in results(list(tasks.values()), settings):
        done[keys[index]] = result
        if settings.progress:
            settings.progress(len(done), len(tasks))
    effects = {c: searches[c].effects(done[c]) if c in done else [] for c in cases.cases}
    bounds = {key: done[key] for key in wanted if done.get(key)}
    return Change(
        amendment, differences, cases, effects, bounds, len(done) < len(wanted) + len(effects)
    )
