"""A draft's bounds on cost and on losers, held against the models."""

from dataclasses import dataclass
from fractions import Fraction

from statute.drafts.loading import base_of, intent_of
from statute.language import Phrase
from statute.versions import Version


@dataclass(frozen=True)
class Estimated:
    """A bound held against a model. It is never a proof; `sentence` gives the model's figure."""

    name: str
    statement: Phrase
    met: bool
    sentence: Phrase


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
