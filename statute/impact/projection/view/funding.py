"""What would pay for a draft: a higher share for the state, or a higher premium."""

from collections.abc import Sequence
from dataclasses import replace

from statute.impact.models.model_lives import names_of
from statute.impact.projection.model.accounts import Funding, Projection
from statute.impact.projection.model.funding import first_year, funding_by
from statute.impact.projection.model.readings import statutory_premium
from statute.impact.projection.view import as_far_as_costed, assumptions
from statute.impact.views.cells import PERCENT, PLAIN
from statute.impact.views.estimate import Estimate, Headline
from statute.language import Phrase
from statute.versions.basis import Source

METHOD = Phrase(
    "Either one alone, from the draft's first year on, lets マクロ経済スライド end when it does "
    "without the draft, or when the draft ends it. The premium is that year's, "
    "and every later one moves in proportion.",
    "いずれか一方を施行年度から続ければ、マクロ経済スライドは改正前と同じ年度（改正案が終了年度を"
    "定めるときはその年度）に終わります。保険料はその年度の額で、以後の額も同じ割合で改めます。",
)


def _needed(old: Projection, new: Projection) -> list[Headline]:
    start = first_year(new)
    at = start - new.years[0]
    share = float(replace(new, funding=Funding()).state_share[at])
    premium = statutory_premium(new.law, start)
    more_share = funding_by(Source.STATE, old, new).state_share
    more_premium = funding_by(Source.PREMIUM, old, new).premium
    return [
        Headline("from_year", Phrase("From the fiscal year", "開始年度"), start, PLAIN),
        Headline("state_share", Phrase("The state's share", "国庫負担割合"), share, PERCENT),
        Headline(
            "required_state_share",
            Phrase("  If the state pays for the draft", "  国庫負担で賄う場合"),
            share + more_share,
            PERCENT,
        ),
        Headline("premium", Phrase("The premium, yen a month", "保険料月額（円）"), round(premium)),
        Headline(
            "required_premium",
            Phrase("  If premiums pay for the draft", "  保険料で賄う場合"),
            round(premium * (1 + more_premium) / 10) * 10,
        ),
    ]


def _estimate(projections: Sequence[Projection]) -> Estimate:
    names = names_of(each.law for each in projections)
    needed = _needed(*projections) if len(projections) > 1 else []
    return Estimate(
        "funding",
        Phrase(f"What keeps the level of pensions: {names}", f"給付水準を保つための財源: {names}"),
        needed,
        assumptions=[METHOD, *assumptions(projections[0])],
    )


def funding_estimate(projections: Sequence[Projection]) -> Estimate:
    return as_far_as_costed(_estimate, projections, projections)
