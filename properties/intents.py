"""A draft's intent, as claims to prove."""

from dataclasses import replace

from properties.claims import Claim
from properties.comparisons import differs, results, under_each
from properties.estimates import Estimated, has_estimates, intent_estimates
from properties.paid import but_for_rounding
from properties.promises import (
    in_every_year,
    nobody_gains,
    nobody_loses,
    nobody_pays_more,
    nobody_receives_less,
    not_retroactive,
    said_of,
    unchanged,
)
from statute.drafts.intent import ORDINARY, Stated, Worded
from statute.drafts.loading import base_of, intent_of
from statute.language import Phrase
from statute.logic import Monthly, Number, Truth, any_of
from statute.logic.graph import is_provision
from statute.logic.node import walk
from statute.versions import BENEFITS, FINANCES, Version

__all__ = ["Estimated", "anything_changes", "has_estimates", "intent_claims", "intent_estimates"]

IDLE = "changes nothing"


def intent_claims(draft: Version) -> list[Claim]:
    """Empty for a built-in version."""
    old, intent = base_of(draft), intent_of(draft)
    if old is None or intent is None:
        return []
    claims = _claims(old, draft, intent)
    if intent.for_ordinary_lives:
        claims += map(_of_ordinary_lives, _claims(old, draft, intent.for_ordinary_lives))
    return claims


def _of_ordinary_lives(claim: Claim) -> Claim:
    words = claim.statement
    en, ja = words if isinstance(words, Phrase) else (words, words)
    return replace(
        claim,
        name=f"{ORDINARY}: {claim.name}",
        statement=Phrase(f"Among ordinary lives alone: {en}", f"通常の加入記録に限り: {ja}"),
        only_ordinary=True,
    )


def _claims(old: Version, draft: Version, intent: Stated) -> list[Claim]:
    claims = [
        *(nobody_loses(old, draft, name) for name in intent.nobody_loses),
        *(nobody_gains(old, draft, name) for name in intent.nobody_gains),
        *(unchanged(old, draft, name) for name in intent.unchanged),
    ]
    if intent.nobody_pays_more:
        claims.append(nobody_pays_more(old, draft))
    if intent.nobody_receives_less:
        claims.append(nobody_receives_less(old, draft))
    if intent.not_retroactive and draft.effective:
        claims += not_retroactive(old, draft, draft.effective)
    claims += [_only_affects(old, draft, *each) for each in intent.only_affects.items()]
    claims += [_largest_change(old, draft, *each) for each in intent.largest_change.items()]
    claims += [_own_claim(old, draft, name, *parts) for name, parts in intent.claims.items()]
    return claims


def anything_changes(old: Version, new: Version) -> Truth:
    """A listed provision, a premium or a payment has another value."""
    return any_of(*(differs(*under_each(old, new, name)) for name in results(old, new)))


def changes_nothing(old: Version, new: Version) -> Claim:
    """Nobody claims this. A draft for which it is proved has most likely missed its aim."""
    finances = (differs(old[name], new[name]) for name in FINANCES)
    holds = ~any_of(anything_changes(old, new), *finances)
    return in_every_year(Claim(IDLE, "", holds, (old, new), shows=(BENEFITS,)))


def _only_affects(old: Version, new: Version, name: str | None, who: Worded) -> Claim:
    names = [name] if name else results(old, new)
    changed = differs(*under_each(old, new, name)) if name else anything_changes(old, new)
    changed = but_for_rounding(old, new, changed)
    frame = Phrase(
        f"{{}} changes only where: {who.words}", f"{{}}が変わるのは次の場合だけ: {who.words}"
    )
    statement = (
        said_of(name, frame)
        if name
        else Phrase(
            frame.en.replace("{}", "A listed provision, premium or payment", 1),
            frame.ja.replace("{}", "主な規定・保険料・支払額", 1),
        )
    )
    title = f"only_affects: {name}" if name else "only_affects"
    return in_every_year(Claim(title, statement, ~changed, (old, new), ~who.truth, tuple(names)))


def _largest_change(old: Version, new: Version, name: str, bound: int) -> Claim:
    before, after = under_each(old, new, name)
    if isinstance(after, Monthly):
        monthly = after - Monthly.of(before)
        holds = ~((monthly > bound) | (monthly < -bound)).exists
    else:
        change = Number.of(after) - Number.of(before)
        holds = (change <= bound) & (change >= -bound)
    en, ja = (" in any one month", "どの月も") if isinstance(after, Monthly) else ("", "")
    statement = said_of(
        name,
        Phrase(
            f"{{}} rises or falls by at most {bound:,}{en}", f"{{}}の増減は{ja}{bound:,}以内である"
        ),
    )
    claim = Claim(f"largest_change: {name}", statement, holds, (old, new), shows=(name,))
    return in_every_year(claim)


def _own_claim(old: Version, new: Version, name: str, holds: Worded, given: Worded | None) -> Claim:
    en = ja = holds.words
    if given:
        en, ja = f"{en}, assuming {given.words}", f"{ja}（前提: {given.words}）"
    compared = but_for_rounding(old, new, holds.truth)
    if compared.node is not holds.truth.node:
        en, ja = f"{en} (before a 前納's total is rounded)", f"{ja}（前納の合計額の端数処理前）"
    statement = Phrase(en, ja)
    shows = _mentioned([holds.truth, *([given.truth] if given else [])])
    assuming = given.truth if given else None
    claim = Claim(f"claim: {name}", statement, compared, (old, new), assuming, shows)
    return in_every_year(claim)


def _mentioned(truths: list[Truth]) -> tuple[str, ...]:
    nodes = walk((truth.node for truth in truths), stop=is_provision)
    return tuple(dict.fromkeys(node.data.name for node in nodes if is_provision(node)))
