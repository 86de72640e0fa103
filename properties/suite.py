"""Which claims a version or draft is held to, and how it fares."""

from dataclasses import dataclass, replace

from properties.amendments import ADJACENT, amendment_claims
from properties.checking.engine import run
from properties.claims import Claim, Outcome, Verdict, check_claims, checking
from properties.diff.provisions import as_lemmas
from properties.intents import (
    Estimated,
    changes_nothing,
    has_estimates,
    intent_claims,
    intent_estimates,
)
from properties.lives.table import leading, model_lives
from properties.repeals import invariants_with_repeals
from properties.settings import Settings
from statute.drafts import base_of
from statute.versions import MONEY, REVISION, VERSIONS, Version, version


def _own_claims(law: Version) -> list[Claim]:
    before = {new: old for old, new in ADJACENT}
    if law.name in before and type(law) is VERSIONS[law.name]:
        return amendment_claims(version(before[law.name], law.year), law)
    return intent_claims(law)


def claims_for(law: Version) -> list[Claim]:
    """A draft's intents or an amendment's promises, then every invariant, repealed or not."""
    return [*_own_claims(law), *invariants_with_repeals(law)]


def intents_between(old: Version, new: Version) -> list[Claim]:
    """A draft's intents, if `old` is what it amends."""
    base = base_of(new)
    amends = base is not None and all(base[n].node is old[n].node for n in (*MONEY, *REVISION))
    return intent_claims(new) if amends else []


@dataclass(frozen=True)
class Review:
    """`changes_nothing` is true only of a draft that is proved to be the same as its base.

    `cut_short` is true if the deadline came before its estimates were made.
    """

    outcomes: list[Outcome]
    estimates: list[Estimated]
    changes_nothing: bool
    cut_short: bool = False

    @property
    def verdicts(self) -> list[Verdict]:
        """Of the claims that must hold: all but the repealed invariants."""
        return [outcome.verdict for outcome in self.outcomes if not outcome.claim.repeal]


def review(law: Version, settings: Settings | None = None) -> Review:
    base = base_of(law)
    if base is None:
        return Review(check_claims(claims_for(law), settings), [], False)
    typical = tuple(life for each in leading(model_lives([base, law])) for life in each.ledgers)
    settings = replace(settings or Settings(), typical=typical)
    own = [checking(claim, settings) for claim in (changes_nothing(base, law), *_own_claims(law))]
    general = [checking(claim, settings) for claim in invariants_with_repeals(law)]
    _, sameness, *outcomes = run([as_lemmas(base, law), *own], settings, then=general)
    late = settings.out_of_time and has_estimates(law)
    estimates = [] if late else intent_estimates(law)
    return Review(outcomes, estimates, sameness.verdict is Verdict.PROVED, late)
