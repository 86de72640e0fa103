"""Projections as tables and charts, beside the published headline figures."""

from collections.abc import Callable, Sequence

from statute.impact.models.data import Array
from statute.impact.models.model_lives import names_of
from statute.impact.models.projection.accounts import Projection, largest_rise
from statute.impact.models.projection.basis import TABLES
from statute.impact.models.projection.readings import Measure
from statute.impact.views.cells import BILLIONS, MILLIONS, PERCENT, PLAIN, TRILLIONS, Text, shown
from statute.impact.views.comparing import each_side, from_columns, paired_headlines, with_side
from statute.impact.views.employees import employees_table
from statute.impact.views.estimate import Chart, Column, Estimate, Headline, Table
from statute.impact.views.plot import Series
from statute.impact.views.published import beside_published
from statute.language import Phrase, speaking

YEAR = Column("year", Phrase("Fiscal year", "年度"), PLAIN)
YEN = Phrase("Yen at the price year's wages", "基準年度の賃金水準の円")
BENEFITS, PREMIUMS = Phrase("Benefits", "給付費"), Phrase("Premiums", "保険料収入")
OUTGO, INCOME, RESERVE = (
    Phrase("Outgo", "支出"),
    Phrase("Income", "収入"),
    Phrase("Reserve", "積立金"),
)
NET_COST = Phrase("Net cost", "純費用")
EVERY = 10


def account_table(each: Projection) -> Table:
    account = each.account
    columns = [
        (YEAR, each.years),
        (Column("premiums", PREMIUMS, BILLIONS), account.premiums),
        (Column("subsidy", Phrase("State", "国庫負担"), BILLIONS), account.subsidy),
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
    level = [each.economy.level[year][0] for year in each.years]
    columns = [
        (YEAR, each.years),
        *(
            (Column(name, heading, BILLIONS), each.total(name))
            for name, heading in (
                ("old_age", Phrase("Old age", "老齢")),
                ("disability", Phrase("Disability", "障害")),
                ("survivors", Phrase("Survivors", "遺族")),
                ("own_benefits", Phrase("Widows, lump sums", "寡婦年金・一時金")),
            )
        ),
        (Column("benefits", Phrase("Total", "計"), BILLIONS), each.all_benefits),
        (Column("net_cost", NET_COST, BILLIONS), each.net_cost),
        (Column("level", Phrase("Benefit level", "給付水準"), PERCENT), level),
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
                each.insured[measure] / 12,
            )
            for n, measure in enumerate(
                (Measure.CATEGORY_1, Measure.CATEGORY_2, Measure.CATEGORY_3), 1
            )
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
        ("outgo", Phrase("Account outgo", "勘定の支出"), lambda each: each.account.outgo),
        ("income", Phrase("Account income", "勘定の収入"), lambda each: each.account.income),
        ("reserve", RESERVE, lambda each: each.account.reserve),
    ]
    columns = [
        (Column(key, heading, BILLIONS), value(new) - value(old))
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
            Series(c.heading, [row[c.key] for row in table.records()]) for c in table.columns[1:4]
        ]
        return [*charts, Chart(table.title, YEAR.heading, YEN, first.years, series, style=BILLIONS)]
    people = [
        Series(
            Phrase("Contributors", "拠出者"),
            ((first.payer_months + first.insured[Measure.OTHER_CONTRIBUTORS]) / 12).tolist(),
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


def assumptions(each: Projection) -> list[Phrase]:
    first, last, path, outlook = each.years[0], each.years[-1], each.economy, each.outlook
    prices, wages, returns = (
        f"{rate[last] - 1:.1%}" for rate in (path.prices, path.wages, path.returns)
    )
    with speaking("en"):
        reserve = shown(each.opening_reserve, TRILLIONS)
    return [
        Phrase(
            f"Yen are at FY{first} wages. Economy {outlook.economy}: in the long run prices rise "
            f"{prices}, wages {wages}, and the reserve earns {returns} a year.",
            f"金額は{first}年度の賃金水準です。経済前提 {outlook.economy}: 長期の物価上昇率 {prices}、"
            f"賃金上昇率 {wages}、運用利回り {returns}。",
        ),
        Phrase(
            f"The benefit adjustment runs until FY{outlook.adjustment_ends} under every version, so "
            "a draft's cost shows in the accounts and not in the benefit level.",
            f"マクロ経済スライドはどの版でも{outlook.adjustment_ends}年度までとします。改正の費用は"
            "給付水準ではなく収支に表れます。",
        ),
        Phrase(
            f"The reserve opens at {reserve} yen. The state pays {outlook.state_share:.0%} of the "
            "account's contribution, and all that exempt months earn. Net cost is benefits less "
            "category 1 premiums.",
            f"当初の積立金は{each.opening_reserve / 1e12:.2f}兆円。国庫は拠出金の{outlook.state_share:.0%}と"
            "免除期間分の給付を負担します。純費用は給付費から第1号の保険料を引いた額です。",
        ),
        Phrase(
            "Work, exemption and payment keep their shares of 2022 by age and sex, in the past too, "
            "and do not respond to a draft. Newly insured people act like those of the nearest age.",
            "就労・免除・納付の割合は性・年齢別に2022年のまま（過去も同じ）で、改正に反応しません。"
            "新たに被保険者となる人は、最も近い年齢の人と同じ行動をとります。",
        ),
        Phrase(
            "Amounts come from model lives under each version. They live in Japan and pass every "
            "income test, so a change to residence or income limits shows no cost. 付加年金, "
            "振替加算 and administration are left out.",
            "金額は各版でモデルの生涯を評価して得ます。国内に住み所得基準を満たす生涯なので、居住要件や"
            "所得基準の改正は費用に表れません。付加年金、振替加算、事務費は含みません。",
        ),
        each.data.provenance(*TABLES),
    ]


def projection_estimate(projections: Sequence[Projection]) -> Estimate:
    first, names = projections[0], names_of(each.law for each in projections)
    year = first.years[0]

    def headlines(each: Projection) -> list[Headline]:
        return [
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
            Headline(
                "largest_cost_rise",
                Phrase("Largest yearly rise in net cost, yen", "純費用の最大の増加（年額、円）"),
                rise,
                BILLIONS,
            ),
            Headline(
                "largest_cost_rise_year", Phrase("Year of that rise", "その年度"), when, PLAIN
            ),
        ]
        tables.insert(0, _change_table(*projections))
    tables += [*each_side(projections, _benefit_table), *each_side(projections, _people_table)]
    tables += [employees_table(first)] if len(projections) == 1 else []
    return Estimate(
        "projection",
        Phrase(f"Outgo and income: {names}", f"収支の見通し: {names}"),
        summary,
        [*tables, beside_published(first)],
        _charts(projections),
        assumptions(first),
    )
