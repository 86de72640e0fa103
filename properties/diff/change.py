"""The whole change from one version to another: provisions, cases, and the largest amounts."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from properties.diff.bounds import Bound, largest_change
from properties.diff.cases import Case, Cases, split_into_cases
from properties.diff.causes import Amendment
from properties.diff.effects import PENSION, Effect, amounts, effects_of
from properties.diff.provisions import Difference, diff_versions
from properties.settings import Settings
from statute.ledger import Ledger
from statute.versions import Version

__all__ = ["DIRECTIONS", "Change", "whole_change"]

DIRECTIONS = ("gains", "loses")


@dataclass(frozen=True)
class Change:
    """`cases` is None if they were not asked for. `bounds` is by amount and direction."""

    amendment: Amendment
    differences: dict[str, Difference]
    cases: Cases | None = None
    effects: dict[Case, list[Effect]] = field(default_factory=dict)
    bounds: dict[tuple[str, str], Bound] = field(default_factory=dict)

    @property
    def versions(self) -> tuple[Version, Version]:
        return self.amendment.old, self.amendment.new

    @property
    def decided(self) -> bool:
        """An example that was not found, or a bound that was not proved, does not count."""
        covered = self.cases is None or self.cases.complete
        return covered and all(each.decided for each in self.differences.values())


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
    wanted = [
        (name, way)
        for name in (amounts(amendment) if every_amount else [PENSION])
        for way in DIRECTIONS
        if name in differences and getattr(differences[name], way).ledger
    ]
    effects: dict[Case, list[Effect]] = {}
    bounds: dict[tuple[str, str], Bound] = {}

    def advance() -> None:
        if settings.progress:
            settings.progress(len(effects) + len(bounds), len(cases.cases) + len(wanted))

    for case in cases.cases:
        effects[case] = effects_of(amendment, case, cases.cases, known, settings.seed)
        advance()
    known += [effect.ledger for found in effects.values() for effect in found]
    for name, way in wanted:
        if bound := largest_change(old, new, name, way, known, quiet):
            bounds[name, way] = bound
        advance()
    return Change(amendment, differences, cases, effects, bounds)
