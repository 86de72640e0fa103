"""A draft's bounds on cost and on losers, held against the models."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING

from statute.drafts.loading import base_of, intent_of
from statute.language import Phrase
from statute.versions import Version

if TYPE_CHECKING:
    from statute.impact.population import PopulationImpact


@dataclass(frozen=True)
class Estimated:
    """A bound held against a model. It is never a proof; `sentence` gives the model's figure.

    While anything is in `not_costed` the bound is open: not met, and not missed either.
    """

    name: str
    statement: Phrase
    met: bool
    sentence: Phrase
    not_costed: tuple[str, ...] = ()

    @property
    def missed(self) -> bool:
        return not self.met and not self.not_costed


def has_estimates(draft: Version) -> bool:
    intent = intent_of(draft)
    return intent is not None and any(
        bound is not None
        for bound in (
            *(intent.yearly_cost_at_most, intent.state_cost_at_most),
            *(intent.losers_at_most, intent.lifetime_losers_at_most),
        )
    )


def intent_estimates(draft: Version) -> list[Estimated]:
    old, intent = base_of(draft), intent_of(draft)
    if old is None or intent is None:
        return []

    estimates = []
    if intent.yearly_cost_at_most is not None:
        estimates.append(_net_cost(old, draft, intent.yearly_cost_at_most))
    if intent.state_cost_at_most is not None:
        estimates.append(_state_cost(old, draft, intent.state_cost_at_most))
    if intent.losers_at_most is not None:
        estimates.append(_losers(_people(old, draft), intent.losers_at_most))
    if intent.lifetime_losers_at_most is not None:
        estimates.append(_lifetime_losers(old, draft, intent.lifetime_losers_at_most))
    return estimates


def _open(name: str, statement: Phrase, unseen: tuple[str, ...]) -> Estimated:
    from statute.impact.projection.view.who_pays import not_costed_notice

    return Estimated(name, statement, False, not_costed_notice(unseen), unseen)


def _net_cost(old: Version, new: Version, bound: int) -> Estimated:
    from statute.impact.projection import largest_rise
    from statute.impact.summary import compared, state_cost

    statement = Phrase(
        f"Benefits less category 1 premiums rise by at most {bound:,} yen in any year, whoever pays",
        f"給付費から第1号の保険料を引いた額の増加は、負担者を問わず、どの年度も{bound:,}円以内である",
    )
    if unseen := state_cost(old, new).not_costed:
        return _open("yearly_cost_at_most", statement, unseen)
    rise, year = largest_rise(*compared(old, new))
    # The projection is in floating point, and good to far fewer digits than these.
    yen = int(float(f"{rise:.3g}"))
    sentence = Phrase(
        f"The projection's largest rise is about {yen:,} yen, in FY{year}",
        f"推計での最大の増加は{year}年度の約{yen:,}円",
    )
    if year is None:
        sentence = Phrase("The projection shows no rise in any year", "推計ではどの年度も増えない")
    return Estimated("yearly_cost_at_most", statement, rise <= bound, sentence)


def _state_cost(old: Version, new: Version, bound: int) -> Estimated:
    from statute.impact.summary import cost_sentence, state_cost

    cost = state_cost(old, new)
    statement = Phrase(
        f"The state's cost, through all schemes, rises by at most {bound:,} yen in any year, before "
        "マクロ経済スライド responds",
        f"全制度の国庫負担の増加は、マクロ経済スライドの期間を動かす前で、どの年度も{bound:,}円以内である",
    )
    met = cost.costed and cost.rise <= bound
    return Estimated("state_cost_at_most", statement, met, cost_sentence(cost), cost.not_costed)


@lru_cache(maxsize=1)
def _people(old: Version, new: Version) -> "PopulationImpact":
    from statute.impact.population import population_impact

    return population_impact(old, new)


def _percent(bound: Fraction) -> str:
    return f"{float(bound) * 100:g}%"


def _share(losers: int, people: int, interval: tuple[float, float]) -> Phrase:
    share, (low, high) = f"{losers / people:.2%}", interval
    return Phrase(
        f"{share} of {people:,} synthetic lives lose (95%: {low:.2%} to {high:.2%})",
        f"合成した{people:,}人のうち{share}が減額（95%区間 {low:.2%}〜{high:.2%}）",
    )


def _losers(impact: "PopulationImpact", bound: Fraction) -> Estimated:
    statement = Phrase(
        f"At most {_percent(bound)} of adults lose in the yearly 老齢基礎年金額, apart from premiums "
        "and when it starts",
        f"老齢基礎年金額（年額。保険料と支給の開始時期は含まない）が減る成人は{_percent(bound)}以下である",
    )
    sentence = _share(impact.losers, impact.people, impact.loser_share_interval)
    met = Fraction(impact.losers, impact.people) <= bound
    return Estimated("losers_at_most", statement, met, sentence)


def _lifetime_losers(old: Version, new: Version, bound: Fraction) -> Estimated:
    from statute.impact.summary import unseen_in_lifetimes

    statement = Phrase(
        f"At most {_percent(bound)} of adults lose over a lifetime, in benefits less premiums paid",
        f"生涯の給付から納める保険料を引いた額が減る成人は{_percent(bound)}以下である",
    )
    if unseen := unseen_in_lifetimes(old, new):
        return _open("lifetime_losers_at_most", statement, unseen)
    impact = _people(old, new)
    sentence = _share(impact.lifetime_losers, impact.people, impact.lifetime_loser_share_interval)
    met = Fraction(impact.lifetime_losers, impact.people) <= bound
    return Estimated("lifetime_losers_at_most", statement, met, sentence)
