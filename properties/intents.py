"""A draft's intent, as claims to prove and as bounds to estimate."""

from dataclasses import dataclass
from fractions import Fraction

from properties.claims import Claim
from properties.comparisons import differs, results, under_each
from properties.promises import (
    nobody_gains,
    nobody_loses,
    nobody_pays_more,
    nobody_receives_less,
    not_retroactive,
    said_of,
    unchanged,
)
from statute.drafts.intent import Worded
from statute.drafts.loading import base_of, intent_of
from statute.language import Phrase
from statute.logic import Monthly, Number, Truth, any_of
from statute.logic.graph import is_provision
from statute.logic.node import walk
from statute.versions import Version

__all__ = ["Estimated", "anything_changes", "intent_claims", "intent_estimates"]

IDLE = "changes nothing"


@dataclass(frozen=True)
class Estimated:
    """A bound held against a model. It is never a proof; `sentence` gives the model's figure."""

    name: str
    statement: Phrase
    met: bool
    sentence: Phrase


def intent_claims(draft: Version) -> list[Claim]:
    """Empty for a built-in version."""
    old, intent = base_of(draft), intent_of(draft)
    if old is None or intent is None:
        return []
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
    return Claim(IDLE, "", ~anything_changes(old, new), (old, new))


def _only_affects(old: Version, new: Version, name: str | None, who: Worded) -> Claim:
    names = [name] if name else results(old, new)
    changed = differs(*under_each(old, new, name)) if name else anything_changes(old, new)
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
    return Claim(title, statement, ~changed, (old, new), ~who.truth, tuple(names))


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
    return Claim(f"largest_change: {name}", statement, holds, (old, new), shows=(name,))


def _own_claim(old: Version, new: Version, name: str, holds: Worded, given: Worded | None) -> Claim:
    statement: Phrase | str = holds.words
    if given:
        statement = Phrase(
            f"{holds.words}, assuming {given.words}", f"{holds.words}（前提: {given.words}）"
        )
    shows = _mentioned([holds.truth, *([given.truth] if given else [])])
    return Claim(f"claim: {name}", statement, holds.truth, (old, new), given and given.truth, shows)


def _mentioned(truths: list[Truth]) -> tuple[str, ...]:
    nodes = walk((truth.node for truth in truths), stop=is_provision)
    return tuple(dict.fromkeys(node.data.name for node in nodes if is_provision(node)))


def has_estimates(draft: Version) -> bool:
    intent = intent_of(draft)
    return intent is not None and (intent.yearly_cost_at_most, intent.losers_at_most) != (
        None,
        None,
    )


def intent_estimates(draft: Version) -> list[Estimated]:
    old, intent = base_of(draft), intent_of(draft)
    if old is None or intent is None:
        return []
    estimates = []
    if intent.yearly_cost_at_most is not None:
        estimates.append(_cost(old, draft, intent.yearly_cost_at_most))
    if intent.losers_at_most is not None:
        estimates.append(_losers(old, draft, intent.losers_at_most))
    return estimates


def _cost(old: Version, new: Version, bound: int) -> Estimated:
    from statute.impact.projection import largest_rise, project

    rise, year = largest_rise(*project((old, new)))
    # The projection is in floating point, and good to far fewer digits than these.
    yen = int(float(f"{rise:.3g}"))
    sentence = Phrase(
        f"The projection's largest rise is about {yen:,} yen, in FY{year}",
        f"推計での最大の増加は{year}年度の約{yen:,}円",
    )
    if year is None:
        sentence = Phrase("The projection shows no rise in any year", "推計ではどの年度も増えない")
    statement = Phrase(
        f"Benefits less premiums rise by at most {bound:,} yen in any year",
        f"給付費から保険料を引いた額の増加は、どの年度も{bound:,}円以内である",
    )
    return Estimated("yearly_cost_at_most", statement, rise <= bound, sentence)


def _losers(old: Version, new: Version, bound: Fraction) -> Estimated:
    from statute.impact.population import population_impact

    impact = population_impact(old, new)
    low, high = impact.loser_share_interval
    share, limit = f"{impact.loser_share:.2%}", f"{float(bound) * 100:g}%"
    return Estimated(
        "losers_at_most",
        Phrase(
            f"At most {limit} of adults lose in 老齢基礎年金額",
            f"老齢基礎年金額が減る成人は{limit}以下である",
        ),
        Fraction(impact.losers, impact.people) <= bound,
        Phrase(
            f"{share} of {impact.people:,} synthetic lives lose (95%: {low:.2%} to {high:.2%})",
            f"合成した{impact.people:,}人のうち{share}が減額（95%区間 {low:.2%}〜{high:.2%}）",
        ),
    )
