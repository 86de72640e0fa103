"""The financing of one or two versions, as tables and charts."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from statute.impact.financing.model import methods
from statute.impact.financing.model.applied import Financing
from statute.impact.financing.model.past_service import Treatment, after_rises, charge, outstanding
from statute.impact.models.model_lives import names_of
from statute.impact.projection import view as projected
from statute.impact.projection.model.readings import statutory_premium
from statute.impact.views.cells import BILLIONS, TRILLIONS, Cell, Text
from statute.impact.views.comparing import (
    EVERY,
    YEAR,
    each_side,
    from_columns,
    keyed_by_side,
    paired_headlines,
    with_side,
)
from statute.impact.views.estimate import Chart, Column, Estimate, Headline, Table
from statute.impact.views.plot import Series
from statute.language import Phrase

PAY_AS_YOU_GO = Phrase("Pay-as-you-go", "賦課式")
TERMINAL = Phrase("Terminal funding", "年金現価積立")
LEVELLED = Phrase("Terminal funding, levelled", "年金現価積立（平準化）")
REQUIRED, STATUTORY = (
    Phrase("Required premium", "必要な保険料"),
    Phrase("Statutory premium", "法定の保険料"),
)
MONTHLY_YEN = Phrase("Yen a month", "月額（円）")
TREATMENTS = {
    Treatment.IMMEDIATE: Phrase("Paid at once", "即時積立"),
    Treatment.AMORTISED: Phrase("Amortised", "修正積立"),
    Treatment.FROZEN: Phrase("Frozen", "凍結方式"),
    Treatment.GROWING: Phrase("Following the payers", "修正賦課方式"),
}
LOOK_AHEAD = 10


def _listing(
    key: str,
    title: Text,
    results: Sequence[Financing],
    column: Column,
    rows: Callable[[Financing], list[tuple[Text, Cell]]],
) -> Table:
    """Named values, with a column for each version."""
    listed = [rows(each) for each in results]
    columns = [
        (keyed_by_side(column, side, len(results)), [v for _, v in each])
        for side, each in enumerate(listed)
    ]
    return from_columns(
        key, title, [(Column("item", Phrase("Item", "項目")), [n for n, _ in listed[0]]), *columns]
    )


def _methods(each: Financing) -> list[tuple[Text, Cell]]:
    return [
        (PAY_AS_YOU_GO, each.pay_as_you_go[0]),
        (TERMINAL, each.terminal[0]),
        (LEVELLED, each.levelled_terminal[0]),
        (Phrase("Entry age", "加入年齢式平準保険料"), each.entry_age),
        (Phrase("Attained age", "到達年齢式平準保険料"), each.attained_age),
        (Phrase("Open aggregate", "開放型総合保険料"), each.open_aggregate),
    ]


def _reserves(each: Financing) -> list[tuple[Text, Cell]]:
    rise = after_rises(each.for_contributors, each.for_pensioners, 0.01, 0.01)
    return [
        (Phrase("Reserve for contributors", "拠出者の責任準備金"), each.for_contributors),
        (Phrase("Reserve for pensioners", "受給者の責任準備金"), each.for_pensioners),
        (Phrase("Assets", "積立金"), each.projection.opening_reserve),
        (Phrase("Past-service liability", "過去勤務債務"), each.past_service),
        (Phrase("Added by a 1% rise in all pensions", "給付を1%引き上げたときの後発債務"), rise),
    ]


def _outstanding(each: Financing, treatment: Treatment, years: int) -> list[float]:
    return outstanding(
        treatment, each.past_service, each.interest, each.growth, each.amortise_years, years
    )


def _past_service(each: Financing) -> Table:
    rows: list[list[Cell]] = []
    for treatment, name in TREATMENTS.items():
        yen = charge(treatment, each.past_service, each.interest, each.growth, each.amortise_years)
        rows.append(
            [
                name,
                yen,
                yen / each.projection.payer_months[0],
                _outstanding(each, treatment, LOOK_AHEAD)[-1],
            ]
        )
    columns = [
        Column("treatment", Phrase("Treatment", "処理方法")),
        Column("charge", Phrase("First year's charge", "初年度の整理資源"), BILLIONS),
        Column("monthly", Phrase("On each monthly premium", "保険料1か月当たり")),
        Column(
            "outstanding",
            Phrase(f"Left after {LOOK_AHEAD} years", f"{LOOK_AHEAD}年後の残高"),
            BILLIONS,
        ),
    ]
    return Table(
        "past_service", Phrase("Past-service liability", "過去勤務債務の処理"), columns, rows
    )


def _limit(each: Financing) -> Table:
    """As if the last year's scheme were mature."""
    projection, last = each.projection, each.projection.years[-1]
    account, path = projection.account, projection.economy
    benefits, interest = account.outgo[-1] - account.subsidy[-1], path.returns[last] - 1
    rows: list[list[Cell]] = []
    for name, indexation in (
        (Phrase("None", "なし"), 0),
        (Phrase("With wages", "賃金"), path.wages[last] - 1),
    ):
        fund = (
            methods.limit_fund(benefits, account.premiums[-1], interest, indexation)
            if interest > indexation
            else None
        )
        premiums = methods.limit_premiums(benefits, account.reserve[-1], interest, indexation)
        needed = methods.required_yield(interest, indexation, LOOK_AHEAD)
        rows.append([name, fund, premiums / projection.payer_months[-1], needed])
    columns = [
        Column("indexation", Phrase("Indexation", "スライド")),
        Column(
            "fund", Phrase("Fund for the statutory premium", "法定の保険料に必要な積立金"), BILLIONS
        ),
        Column("premium", Phrase("Premium for the projected fund", "見通しの積立金に必要な保険料")),
        Column(
            "required_yield",
            Phrase(f"Yield needed after {LOOK_AHEAD} years", f"{LOOK_AHEAD}年後の要運用利回り"),
            ".2%",
        ),
    ]
    return Table(
        "limit", Phrase(f"The limit equation in {last}", f"{last}年度の極限方程式"), columns, rows
    )


def _yearly(each: Financing) -> Table:
    columns = [
        (YEAR, each.projection.years),
        (Column("pay_as_you_go", PAY_AS_YOU_GO), each.pay_as_you_go),
        (Column("terminal", TERMINAL), each.terminal),
        (Column("levelled_terminal", LEVELLED), each.levelled_terminal),
    ]
    title = Phrase("Monthly premium by year", "年度別の保険料月額")
    return from_columns("yearly", title, columns, EVERY)


def _income_outgo(each: Financing) -> Table:
    """Table 5. Its files also have the ratios of tables 6-A and 6-B."""
    table, projection = projected.account_table(each.projection), each.projection
    amounts = np.array(table.rows, dtype=float)[:, 1:-1]
    more = [
        (Column(f"{column.key}_{name}", column.heading, detail=True), values / unit)
        for name, unit in (
            ("per_month_paid", projection.payer_months),
            ("per_outgo", projection.account.outgo),
        )
        for column, values in zip(table.columns[1:-1], amounts.T, strict=True)
    ]
    shown = list(zip(table.columns, zip(*table.rows, strict=True), strict=True))
    return replace(from_columns("account", table.title, shown + more), every=table.every)


def _charts(results: Sequence[Financing]) -> list[Chart]:
    sides, last, years = len(results), results[-1], results[0].projection.years
    yearly = [
        Series(with_side(label, side, sides), list(values), dashed=side > 0, colour=colour)
        for colour, label in enumerate((PAY_AS_YOU_GO, LEVELLED, REQUIRED))
        for side, each in enumerate(results)
        for values in [
            (each.pay_as_you_go, each.levelled_terminal, [each.required] * len(years))[colour]
        ]
    ]
    at_required = last.projection.account_at(last.required * last.projection.payer_months)
    reserve = [
        *(
            Series(
                with_side(STATUTORY, side, sides),
                each.projection.account.reserve.tolist(),
                dashed=side > 0,
            )
            for side, each in enumerate(results)
        ),
        Series(with_side(REQUIRED, sides - 1, sides), at_required.reserve.tolist(), colour=2),
    ]
    short = [
        Phrase("PAYG", "賦課式"),
        Phrase("Terminal", "現価積立"),
        Phrase("Levelled", "同・平準化"),
    ]
    short += [
        Phrase("Entry age", "加入年齢式"),
        Phrase("Attained age", "到達年齢式"),
        Phrase("Aggregate", "開放型総合"),
    ]
    bars = [
        Series(
            with_side(MONTHLY_YEN, side, sides),
            np.array([yen for _, yen in _methods(each)], float).tolist(),
        )
        for side, each in enumerate(results)
    ]
    owed = [
        Series(name, _outstanding(last, way, len(years) - 1)) for way, name in TREATMENTS.items()
    ]
    heading = YEAR.heading
    return [
        Chart(
            Phrase("Monthly premium by year", "年度別の保険料月額"),
            heading,
            MONTHLY_YEN,
            years,
            yearly,
        ),
        Chart(
            Phrase("The account's reserve", "国民年金勘定の積立金"),
            heading,
            projected.YEN,
            years,
            reserve,
            style=TRILLIONS,
        ),
        Chart(
            Phrase(f"Premium by method, {years[0]}", f"財政方式別の保険料（{years[0]}年度）"),
            "",
            MONTHLY_YEN,
            short,
            bars,
            "bar",
        ),
        Chart(
            with_side(Phrase("Past-service liability", "過去勤務債務"), sides - 1, sides),
            heading,
            projected.YEN,
            years,
            owed,
            style=TRILLIONS,
        ),
    ]


def financing_estimate(results: Sequence[Financing]) -> Estimate:
    return projected.as_far_as_costed(_estimate, results, [each.projection for each in results])


def _estimate(results: Sequence[Financing]) -> Estimate:
    first, names = results[0], names_of(each.projection.law for each in results)
    year, last = first.projection.years[0], first.projection.years[-1]

    def headlines(each: Financing) -> list[Headline]:
        statutory = statutory_premium(each.projection.law, last)
        return [
            Headline(
                "required_premium",
                Phrase("Required premium, yen a month", "必要な保険料月額（円）"),
                round(each.required),
            ),
            Headline(
                "statutory_premium",
                Phrase("Final statutory premium, yen a month", "法定の最終保険料月額（円）"),
                round(statutory),
            ),
            projected.runs_out(each.projection),
        ]

    own = [
        Phrase(
            f"The required premium is the least level premium from FY{year} that keeps the reserve "
            f"out of debt and leaves a year's outgo in FY{last}.",
            f"必要な保険料は、{year}年度から一定として、積立金が尽きず{last}年度に支出の1年分が残る最小の額です。",
        ),
        Phrase(
            "The funded methods value old-age pensions without later adjustment, and charge other "
            "benefits as they fall due. Entry age and attained age leave out the past-service "
            f"liability. Levelling is over {first.level_years} years and amortisation over "
            f"{first.amortise_years}.",
            "積立方式は老齢年金を以後の調整なしで評価し、他の給付は賦課式で加えます。加入年齢式と到達年齢式は"
            f"過去勤務債務を含みません。平準化は{first.level_years}年、償却は{first.amortise_years}年です。",
        ),
    ]
    by_method = Phrase(f"Premium by method, {year}", f"財政方式別の保険料（{year}年度）")
    held = Phrase(f"Reserves in {year}", f"{year}年度の責任準備金")
    return Estimate(
        "financing",
        Phrase(f"The premium required: {names}", f"必要な保険料: {names}"),
        paired_headlines(results, headlines),
        [
            _listing("methods", by_method, results, Column("premium", MONTHLY_YEN), _methods),
            _listing(
                "reserves", held, results, Column("yen", Phrase("Yen", "円"), BILLIONS), _reserves
            ),
            *(
                table
                for build in (_past_service, _limit, _yearly, _income_outgo)
                for table in each_side(results, build)
            ),
        ],
        _charts(results),
        [*own, *projected.assumptions(first.projection)],
    )
