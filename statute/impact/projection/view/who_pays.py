"""Who pays for the pensions, and where the adjustment ends under each version."""

from collections.abc import Sequence

from statute.impact.projection.model.accounts import Projection
from statute.impact.projection.model.balance import (
    new_pension_levels,
    replacement_rate,
    replacement_rates,
)
from statute.impact.projection.model.state_cost import StateCost
from statute.impact.views.cells import BILLIONS, PERCENT, PLAIN, TRILLIONS, shown
from statute.impact.views.comparing import EVERY, YEAR, from_columns
from statute.impact.views.estimate import Column, Headline, Table
from statute.language import Phrase, speaking

STATE = Phrase("State, all schemes", "国庫負担（全制度）")
REPLACEMENT = Phrase("Replacement rate, basic part", "基礎年金の所得代替率")
EMPLOYEES = Phrase("Employees' schemes", "被用者年金の拠出金")


def payers_table(each: Projection) -> Table:
    employees = each.employees_cost
    rest = each.net_cost - each.state_cost - employees
    columns = [
        (YEAR, each.years),
        (Column("state_cost", STATE, BILLIONS), each.state_cost),
        (
            Column("state_alone", Phrase("Of which special", "うち特別国庫負担"), BILLIONS),
            each.state_alone,
        ),
        (Column("employees", EMPLOYEES, BILLIONS), employees),
        (
            Column("premiums", Phrase("Category 1 premiums", "第1号の保険料"), BILLIONS),
            each.premiums,
        ),
        (
            Column("from_reserve", Phrase("Reserve and its return", "積立金と運用収入"), BILLIONS),
            rest,
        ),
        (Column("employees_contribution", "", detail=True), each.from_employees),
        (Column("unit_contribution", "", detail=True), each.shared / each.contributor_months),
        (Column("wage_index", "", detail=True), each.wage_index),
    ]
    return from_columns(
        "payers", Phrase("Who pays for the benefits", "給付費の負担"), columns, EVERY
    )


def balanced_table(each: Projection) -> Table:
    own = each.balanced
    columns = [
        (YEAR, own.years),
        (Column("level", Phrase("Benefit level", "給付水準"), PERCENT), new_pension_levels(own)),
        (Column("basic_replacement_rate", REPLACEMENT, PERCENT), replacement_rates(own)),
        (Column("benefits", Phrase("Benefits", "給付費"), BILLIONS), own.all_benefits),
        (Column("state_cost", STATE, BILLIONS), own.state_cost),
        (Column("reserve", Phrase("Reserve", "積立金"), BILLIONS), own.account.reserve),
    ]
    title = Phrase(
        "With the adjustment run until the account balances", "財政が均衡するまで調整する場合"
    )
    return from_columns("balanced", title, columns, EVERY)


def balance_headlines(each: Projection) -> list[Headline]:
    own = each.balanced
    return [
        Headline(
            "adjustment_ends",
            Phrase("Last year of マクロ経済スライド, if it ends", "マクロ経済スライドの終了年度"),
            own.adjustment_ends,
            PLAIN,
        ),
        Headline(
            "basic_replacement_rate",
            Phrase("Basic pension's replacement rate after it", "調整後の基礎年金の所得代替率"),
            replacement_rate(own),
            PERCENT,
        ),
        Headline(
            "balanced_fund_runs_out",
            Phrase("Year the reserve runs out even so", "それでも積立金が尽きる年度"),
            own.account.runs_out,
            PLAIN,
        ),
    ]


def cost_headlines(cost: StateCost) -> list[Headline]:
    rise = Phrase(
        "Largest yearly rise in the state's cost, yen", "国庫負担の最大の増加（年額、円）"
    )
    fall = Phrase(
        "Largest yearly fall in the state's cost, yen", "国庫負担の最大の減少（年額、円）"
    )
    when = Phrase("  In the year", "  その年度")
    return [
        Headline("largest_state_cost_rise", rise, cost.rise, BILLIONS),
        Headline("largest_state_cost_rise_year", when, cost.rise_year, PLAIN),
        Headline("largest_state_cost_fall", fall, cost.fall, BILLIONS),
        Headline("largest_state_cost_fall_year", when, cost.fall_year, PLAIN),
    ]


def not_costed_notice(names: Sequence[str]) -> Phrase:
    return Phrase(
        f"Not costed: {', '.join(names)}. That can change what someone pays or receives, but the "
        "models see none of it, so no figure takes it in.",
        f"費用は未推計です: {'、'.join(names)}。誰かの負担や給付を変え得ますが、モデルでは捉えられないため、"
        "推計値に含まれていません。",
    )


def cost_sentence(cost: StateCost) -> Phrase:
    """The state's cost in words, or why there is none to give."""
    if cost.unknown:
        return not_costed_notice(cost.not_costed)
    english, japanese = [], []
    for yen, year, verb in (
        (cost.rise, cost.rise_year, Phrase("rises", "増加")),
        (cost.fall, cost.fall_year, Phrase("falls", "減少")),
    ):
        if year:
            amount = _about(yen)
            english.append(f"{verb.en} by up to {amount.en} yen a year (FY{year})")
            japanese.append(f"最大で年{amount.ja}円{verb.ja}（{year}年度）")
    notice = Phrase("", "") if cost.costed else not_costed_notice(cost.not_costed)
    return Phrase(
        f"{notice.en} The state's cost {' and '.join(english) or 'does not change'}.".lstrip(),
        f"{notice.ja}国庫負担は{'、'.join(japanese) + 'します' if japanese else '変わりません'}。",
    )


def _about(yen: float) -> Phrase:
    style = TRILLIONS if yen >= 1e12 else BILLIONS if yen >= 1e8 else ",.0f"
    with speaking("en"):
        english = shown(float(f"{yen:.3g}"), style)
    with speaking("ja"):
        return Phrase(english, shown(float(f"{yen:.3g}"), style))
