"""Projections as tables and charts, beside the published headline figures."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from statute.impact.models.data import Array
from statute.impact.models.model_lives import names_of
from statute.impact.projection.model.accounts import Projection, largest_rise
from statute.impact.projection.model.balance import new_pension_levels
from statute.impact.projection.model.basis import TABLES
from statute.impact.projection.model.state_cost import StateCost
from statute.impact.projection.view import who_pays
from statute.impact.projection.view.employees import employees_table
from statute.impact.projection.view.published import beside_published
from statute.impact.views.cells import BILLIONS, MILLIONS, PERCENT, PLAIN, TRILLIONS, Text, shown
from statute.impact.views.comparing import (
    EVERY,
    YEAR,
    Result,
    each_side,
    from_columns,
    paired_headlines,
    phrase,
    with_side,
)
from statute.impact.views.estimate import Chart, Column, Estimate, Headline, Table
from statute.impact.views.plot import Series
from statute.language import Phrase, speaking

YEN = Phrase("Yen at the price year's wages", "基準年度の賃金水準の円")
BENEFITS, PREMIUMS = Phrase("Benefits", "給付費"), Phrase("Premiums", "保険料収入")
OUTGO, INCOME, RESERVE = (
    Phrase("Outgo", "支出"),
    Phrase("Income", "収入"),
    Phrase("Reserve", "積立金"),
)
NET_COST = Phrase("Net cost", "純費用")
CASES = {
    "past_30_years": Phrase("the past 30 years projected", "過去30年投影ケース"),
    "growth_transition": Phrase("a transition to growth", "成長型経済移行・継続ケース"),
    "high_growth": Phrase("high growth", "高成長実現ケース"),
    "zero_growth": Phrase("no growth per head", "1人当たりゼロ成長ケース"),
}


def account_table(each: Projection) -> Table:
    account = each.account
    columns = [
        (YEAR, each.years),
        (Column("premiums", PREMIUMS, BILLIONS), account.premiums),
        (
            Column("subsidy", Phrase("State, to this account", "この勘定への国庫負担"), BILLIONS),
            account.subsidy,
        ),
        (
            Column("interest", Phrase("Return over wages", "実質運用収入"), BILLIONS),
            account.interest,
        ),
        (Column("income", INCOME, BILLIONS), account.income),
        (Column("outgo", OUTGO, BILLIONS), account.outgo),
        (Column("reserve", RESERVE, BILLIONS), account.reserve),
        (
            Column("reserve_over_outgo", Phrase("Years of outgo", "積立度合"), "z.1f"),
            account.reserve / account.outgo,
        ),
    ]
    return from_columns(
        "account", Phrase("The National Pension account", "国民年金勘定の収支"), columns, EVERY
    )


def _benefit_table(each: Projection) -> Table:
    columns = [
        (YEAR, each.years),
        *(
            (Column(name, heading, BILLIONS), each.total(name))
            for name, heading in (
                ("old_age", Phrase("Old age", "老齢")),
                ("disability", Phrase("Disability", "障害")),
                ("survivors", Phrase("Survivors", "遺族")),
                ("own_benefits", Phrase("付加年金, widows, lump sums", "付加・寡婦年金・一時金")),
            )
        ),
        (Column("benefits", Phrase("Total", "計"), BILLIONS), each.all_benefits),
        (Column("net_cost", NET_COST, BILLIONS), each.net_cost),
        (Column("level", Phrase("Benefit level", "給付水準"), PERCENT), new_pension_levels(each)),
    ]
    return from_columns(
        "benefits", Phrase("Benefits, for all schemes", "給付費（全制度）"), columns, EVERY
    )


def _people_table(each: Projection) -> Table:
    columns = [
        (YEAR, each.years),
        *(
            (
                Column(f"category_{n}", Phrase(f"Category {n}", f"第{n}号"), MILLIONS),
                each.total(f"category_{n}") / 12,
            )
            for n in (1, 2, 3)
        ),
        *(
            (Column(name, heading, MILLIONS), each.total(name))
            for name, heading in (
                ("old_age_awards", Phrase("New old-age", "老齢の新規裁定")),
                ("old_age_persons", Phrase("Old age", "老齢")),
                ("disability_persons", Phrase("Disability", "障害")),
                ("survivor_persons", Phrase("Survivors", "遺族")),
            )
        ),
    ]
    return from_columns(
        "people", Phrase("Insured and beneficiaries", "被保険者数と受給者数"), columns, EVERY
    )


def _change_table(old: Projection, new: Projection) -> Table:
    compared: list[tuple[str, Text, Callable[[Projection], Array]]] = [
        ("benefits", BENEFITS, lambda each: each.all_benefits),
        ("premiums", PREMIUMS, lambda each: each.premiums),
        ("net_cost", NET_COST, lambda each: each.net_cost),
        ("state_cost", who_pays.STATE, lambda each: each.state_cost),
        ("employees", who_pays.EMPLOYEES, lambda each: each.employees_cost),
        ("outgo", Phrase("Account outgo", "勘定の支出"), lambda each: each.account.outgo),
        ("income", Phrase("Account income", "勘定の収入"), lambda each: each.account.income),
        ("reserve", RESERVE, lambda each: each.account.reserve),
    ]
    columns = [
        (Column(key, heading, BILLIONS, detail=key in ("outgo", "income")), value(new) - value(old))
        for key, heading, value in compared
    ]
    return from_columns(
        "change", Phrase("New less old", "改正後と改正前の差"), [(YEAR, old.years), *columns], EVERY
    )


def lines(
    projections: Sequence[Projection],
    title: Text,
    style: str,
    *values: tuple[Text, Callable[[Projection], Array]],
) -> Chart:
    """A colour for each quantity, dashed under the new version."""
    series = [
        Series(
            with_side(label, side, len(projections)),
            value(each).tolist(),
            dashed=side > 0,
            colour=index if len(values) > 1 else side,
        )
        for index, (label, value) in enumerate(values)
        for side, each in enumerate(projections)
    ]
    return Chart(title, YEAR.heading, YEN, projections[0].years, series, style=style)


def _charts(projections: Sequence[Projection]) -> list[Chart]:
    first, account = projections[0], Phrase("The National Pension account", "国民年金勘定の収支")
    charts = [
        lines(
            projections,
            Phrase("Benefits, for all schemes", "給付費（全制度）"),
            TRILLIONS,
            (BENEFITS, lambda p: p.all_benefits),
            (who_pays.STATE, lambda p: p.state_cost),
        ),
        lines(
            projections,
            account,
            TRILLIONS,
            (OUTGO, lambda p: p.account.outgo),
            (INCOME, lambda p: p.account.income),
        ),
        lines(
            projections,
            Phrase("The account's reserve", "国民年金勘定の積立金"),
            TRILLIONS,
            (RESERVE, lambda p: p.account.reserve),
        ),
    ]
    if len(projections) > 1:
        table = _change_table(*projections)
        series = [
            Series(c.heading, [row[c.key] for row in table.records()]) for c in table.columns[1:5]
        ]
        return [*charts, Chart(table.title, YEAR.heading, YEN, first.years, series, style=BILLIONS)]
    people = [
        Series(
            Phrase("Contributors", "拠出者"),
            (first.contributor_months / 12).tolist(),
        ),
        Series(
            Phrase("Old-age pensioners", "老齢の受給者"), first.total("old_age_persons").tolist()
        ),
    ]
    return [
        *charts,
        Chart(
            Phrase("People", "人数"),
            YEAR.heading,
            Phrase("Persons", "人"),
            first.years,
            people,
            style=MILLIONS,
        ),
    ]


def runs_out(each: Projection) -> Headline:
    last = each.years[-1]
    heading = Phrase(
        f"Year the reserve runs out, if by {last}", f"{last}年度までに積立金が尽きる年度"
    )
    return Headline("fund_runs_out", heading, each.account.runs_out, PLAIN)


def _adjustment(each: Projection) -> Phrase:
    year = each.adjustment_ends
    until = (
        Phrase(f"until FY{year}", f"{year}年度まで") if year else Phrase("without end", "無期限")
    )
    return Phrase(
        f"Costs and accounts have マクロ経済スライド run {until.en} under every version that allows "
        "it, so a draft's cost shows in them. The Act would move that end until the account "
        "balances; the last year, the replacement rate and the table [balanced] show that.",
        f"費用と収支は、どの版でも（その版が認める限り）マクロ経済スライドを{until.ja}とした値で、改正の"
        "費用はそこに表れます。法律上は財政が均衡するまで終了年度が動きます。その結果が終了年度、"
        "所得代替率と表 [balanced] です。",
    )


def _behaviour(each: Projection) -> Phrase:
    if each.outlook.payment_response:
        return Phrase(
            "The share who pay moves with the payment model's rate. Nothing else responds to a draft.",
            "納付する人の割合は納付行動モデルの納付率に応じて動かします。ほかの行動は改正に反応しません。",
        )
    return Phrase(
        "Nobody responds to a draft. Newly insured people act like category 1 members of their age.",
        "行動は改正に反応しません。新たに被保険者となる人は、同じ年齢の第1号と同じ行動をとります。",
    )


def assumptions(each: Projection) -> list[Phrase]:
    first, last, path = each.years[0], each.years[-1], each.economy
    prices, wages, returns = (
        f"{rate[last] - 1:.1%}" for rate in (path.prices, path.wages, path.returns)
    )
    case, share = CASES.get(each.outlook.economy, phrase(each.outlook.economy)), each.state_share[0]
    with speaking("en"):
        reserve = shown(each.opening_reserve, TRILLIONS)
    return [
        Phrase(
            f"Yen are at FY{first} wages. The economy is {case.en}: in the long run prices rise "
            f"{prices}, wages {wages}, and the reserve earns {returns} a year.",
            f"金額は{first}年度の賃金水準です。経済前提は{case.ja}で、長期の物価上昇率 {prices}、"
            f"賃金上昇率 {wages}、運用利回り {returns}。",
        ),
        _adjustment(each),
        Phrase(
            f"The reserve opens at {reserve} yen. In FY{first} the state pays {share:.0%} of every "
            "scheme's contribution, and all that exempt months earn. Net cost is benefits less "
            "category 1 premiums, whoever pays it.",
            f"当初の積立金は{each.opening_reserve / 1e12:.2f}兆円。国庫は{first}年度に各制度の拠出金の"
            f"{share:.0%}と免除期間分の給付を負担します。純費用は給付費から第1号の保険料を引いた額で、"
            "負担者を問いません。",
        ),
        Phrase(
            "Amounts come from synthetic lives of every cohort under each version, so a change that "
            "reaches few people is costed roughly. Categories 1 and 3 shrink until 2040, as in the "
            "2024 valuation.",
            "金額は各世代の合成した生涯を各版で評価して得るため、対象者の少ない改正の費用は粗い値です。"
            "第1号と第3号は、2024年財政検証と同じく2040年まで減ります。",
        ),
        _behaviour(each),
        each.data.provenance(*TABLES),
    ]


def as_far_as_costed(
    estimate_of: Callable[[Sequence[Result]], Estimate],
    results: Sequence[Result],
    projections: Sequence[Projection],
) -> Estimate:
    """The estimate, or the base's alone if none of the draft is costed. Its keys are then null."""
    whole = estimate_of(results)
    if len(projections) == 1:
        return whole
    cost = StateCost.between(projections[0], projections[-1])
    keys = {"costed": cost.costed, "not_costed": list(cost.not_costed)}
    notices = [] if cost.costed else [who_pays.not_costed_notice(cost.not_costed)]
    if not cost.unknown:
        return replace(whole, notices=notices, details={**whole.details, **keys})
    alone = estimate_of(results[:1])
    blank = dict.fromkeys(
        key for key in (*whole.summary, *whole.details) if key not in alone.summary
    )
    return replace(alone, notices=notices, details={**blank, **alone.details, **keys})


def projection_estimate(projections: Sequence[Projection]) -> Estimate:
    return as_far_as_costed(_estimate, projections, projections)


def _estimate(projections: Sequence[Projection]) -> Estimate:
    first, names = projections[0], names_of(each.law for each in projections)
    year = first.years[0]

    def headlines(each: Projection) -> list[Headline]:
        return [
            *who_pays.balance_headlines(each),
            Headline(
                "benefits",
                Phrase(f"Benefits in {year}, yen", f"{year}年度の給付費（円）"),
                each.all_benefits[0],
                TRILLIONS,
            ),
            Headline(
                "outgo",
                Phrase(f"Account outgo in {year}, yen", f"{year}年度の勘定の支出（円）"),
                each.account.outgo[0],
                TRILLIONS,
            ),
            Headline(
                "income",
                Phrase(f"Account income in {year}, yen", f"{year}年度の勘定の収入（円）"),
                each.account.income[0],
                TRILLIONS,
            ),
            runs_out(each),
        ]

    summary, tables = (
        paired_headlines(projections, headlines),
        each_side(projections, account_table),
    )
    if len(projections) > 1:
        rise, when = largest_rise(*projections)
        summary[:0] = [
            *who_pays.cost_headlines(StateCost.between(*projections)),
            Headline(
                "largest_cost_rise",
                Phrase("Largest yearly rise in net cost, yen", "純費用の最大の増加（年額、円）"),
                rise,
                BILLIONS,
            ),
            Headline("largest_cost_rise_year", Phrase("  In the year", "  その年度"), when, PLAIN),
        ]
        tables.insert(0, _change_table(*projections))
    for table in (who_pays.payers_table, who_pays.balanced_table, _benefit_table, _people_table):
        tables += each_side(projections, table)
    details = {}
    for side, each in enumerate(projections):
        by_year = zip(map(str, each.years), each.state_cost.tolist(), strict=True)
        details["new_" * side + "state_cost"] = dict(by_year)
    tables += [employees_table(first)] if len(projections) == 1 else []
    return Estimate(
        "projection",
        Phrase(f"Outgo and income: {names}", f"収支の見通し: {names}"),
        summary,
        [*tables, beside_published(first)],
        _charts(projections),
        assumptions(first),
        details=details,
    )
