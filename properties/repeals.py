"""The invariants that a draft declares it repeals, and what to say of them."""

from dataclasses import replace

from properties.claims import Claim, Outcome, Verdict
from properties.invariants import invariants
from statute.drafts.intent import Repeal
from statute.drafts.loading import base_of, intent_of
from statute.errors import InputError, nearest
from statute.language import say
from statute.text import quoted
from statute.versions import Version


def _declared(law: Version) -> dict[str, Repeal]:
    """By this draft and by the drafts that it amends. The latest reason stands."""
    base, intent = base_of(law), intent_of(law)
    if base is None or intent is None:
        return {}
    return _declared(base) | intent.repeals


def invariants_with_repeals(law: Version) -> list[Claim]:
    """Every invariant, with `repeal` set on those that the draft or one of its bases repeals."""
    claims, repeals = invariants(law), _declared(law)
    names = [claim.name for claim in claims]
    for name, repeal in repeals.items():
        if name not in names:
            cause = say(
                f"{quoted(name)} is not an invariant.",
                f"{quoted(name)}という不変条件はありません。",
            )
            raise InputError(repeal.place, cause, nearest(name, names))
    return [replace(claim, repeal=repeals.get(claim.name)) for claim in claims]


def repeal_lines(outcome: Outcome) -> list[str]:
    """The draft's reason, and a remark if no life was found that breaks the invariant."""
    repeal = outcome.claim.repeal
    if repeal is None:
        return []
    lines = [say(f"Reason: {repeal.reason}", f"理由: {repeal.reason}")]
    if outcome.verdict is Verdict.PROVED:
        lines.append(
            say(
                f"No life breaks it under this draft, which does not need the repeal ({repeal.place}).",
                f"この改正案でこれに反する人はいないため、廃止の宣言は不要です（{repeal.place}）。",
            )
        )
    elif outcome.verdict is Verdict.UNDECIDED:
        lines.append(
            say(
                f"It is not known whether any life breaks it: {outcome.reason}",
                f"これに反する人がいるかどうかは未決です: {outcome.reason}",
            )
        )
    return lines
