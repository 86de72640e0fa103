"""A simulation as tables and charts, beside the paper's table 12."""

import numpy as np

from statute.impact.behaviour.model import paper
from statute.impact.behaviour.model.run import Outcome
from statute.impact.models.data import Data, DataFolder, folder
from statute.impact.models.model_lives import names_of
from statute.impact.views.cells import PERCENT, PLAIN
from statute.impact.views.comparing import (
    each_side,
    from_columns,
    keyed_by_side,
    paired_headlines,
    with_side,
)
from statute.impact.views.estimate import Chart, Column, Estimate, Headline, Table
from statute.impact.views.plot import Series
from statute.language import Phrase

RATE, FISCAL_YEAR = Phrase("Payment rate", "納付率"), Phrase("Fiscal year", "年度")
TABLE_12 = Phrase("Paper's table 12", "論文の表12")
BAND_NAMES = {
    "under_20": Phrase("Under 20", "20歳未満"),
    **{
        f"age_{age}s": Phrase(f"{age}-{age + 9}", f"{age}〜{age + 9}歳") for age in (20, 30, 40, 50)
    },
    "from_60": Phrase("60 or over", "60歳以上"),
}
# 厚生労働省「令和5年度の国民年金の加入・保険料納付状況」, premiums paid within the year.
OBSERVED = (2023, 77.6)


def _table_12(years: int) -> list[float]:
    return [*(rate / 100 for rate in paper.TABLE_12), *[np.nan] * years][:years]


def _rates(outcome: Outcome) -> Table:
    sides, years = len(outcome.laws), outcome.settings.years
    columns = [
        (Column("step", Phrase("Year", "経過年"), PLAIN), range(1, years + 1)),
        (Column("year", FISCAL_YEAR, PLAIN), outcome.years[1:]),
    ]
    measured = []
    for side in range(sides):
        paid, short = outcome.share(side), outcome.unaffordable(side)
        measured += [
            (keyed_by_side(column, side, sides), values[1:])
            for column, values in (
                (Column("payment_rate", RATE, ".2%"), paid),
                (Column("margin", "± 95%", ".2%", sides > 1), outcome.margin(side)),
                (
                    Column(
                        "unaffordable", Phrase("Cannot afford", "支払えない"), PERCENT, sides > 1
                    ),
                    short,
                ),
                (
                    Column(
                        "not_worthwhile", Phrase("Not worth it", "割に合わない"), "z.1%", sides > 1
                    ),
                    np.round(1 - paid - short, 12),
                ),
            )
        ]
    if sides > 1:
        change = outcome.share(1) - outcome.share(0)
        measured += [
            (Column("change", Phrase("Change", "差"), "+z.2%"), change[1:]),
            (Column("change_margin", "± 95%", ".2%"), outcome.margin(1, against=0)[1:]),
        ]
    printed = (Column("paper_table_12", TABLE_12, PERCENT), _table_12(years))
    title = Phrase("Months paid, of those due", "納付対象月のうち納付された月")
    return from_columns("payment", title, [*columns, *measured, printed])


def _members(outcome: Outcome, side: int) -> Table:
    members = outcome.members(side)
    bands = [
        (Column(key, heading, detail=not counts.any()), counts)
        for (key, heading), counts in zip(BAND_NAMES.items(), members.T, strict=True)
    ]
    columns = [
        (Column("year", FISCAL_YEAR, PLAIN), outcome.years),
        *bands,
        (Column("total", Phrase("Total", "計")), members.sum(axis=1)),
    ]
    return from_columns("members", Phrase("Members by age", "年齢階級別の被保険者数"), columns, 4)


def _charts(outcome: Outcome) -> list[Chart]:
    sides, lines = len(outcome.laws), []
    for side in range(sides):
        rate, margin = outcome.share(side)[1:], outcome.margin(side)[1:]
        label = with_side(Phrase("This model", "本モデル"), side, sides)
        lines.append(
            Series(
                label, rate.tolist(), (rate - margin).tolist(), (rate + margin).tolist(), side > 0
            )
        )
    lines.append(Series(TABLE_12, _table_12(outcome.settings.years), dashed=True, colour=6))
    bands = [
        Series(heading, counts.tolist())
        for heading, counts in zip(BAND_NAMES.values(), outcome.members(sides - 1).T, strict=True)
        if counts.any()
    ]
    members = with_side(Phrase("Members by age", "年齢階級別の被保険者数"), sides - 1, sides)
    return [
        Chart(
            RATE,
            Phrase("Years from the start", "経過年"),
            Phrase("Share of months due", "納付対象月に占める割合"),
            range(1, len(outcome.years)),
            lines,
            style=PERCENT,
        ),
        Chart(members, FISCAL_YEAR, Phrase("Agents", "人"), outcome.years, bands),
    ]


READINGS = {
    "fitted": Phrase("read so as to fit table 11", "表11に合う読み方"),
    "literal": Phrase("as printed", "印刷のとおり"),
}


def _observed(data: DataFolder) -> tuple[int, float]:
    rows = [
        each for each in data.get("payment_rates") or () if each["current_year_pct"] is not None
    ]
    return max(((int(r["fiscal_year"]), r["current_year_pct"]) for r in rows), default=OBSERVED)


def _assumptions(outcome: Outcome, data: DataFolder) -> list[Phrase]:
    chosen, (year, observed) = outcome.settings, _observed(data)
    reading = READINGS[chosen.flows]
    rates = "–".join(dict.fromkeys(f"{rate:.2%}" for rate in chosen.interest_rates[[0, -1]]))
    return [
        Phrase(
            f"{chosen.runs:,} × {chosen.agents:,} agents, seed {chosen.seed}. Intervals cover "
            "sampling error only.",
            f"{chosen.agents:,}人 × {chosen.runs:,}回、シード {chosen.seed}。区間は標本誤差だけを表します。",
        ),
        Phrase(
            f"Ages, incomes and flows (equation 3 {reading.en}) are the 2004 paper's. "
            f"Premiums and pension are the version's, at FY{outcome.years[0]} levels. Nobody is exempt.",
            f"年齢・所得・流出入（式3は{reading.ja}）は2004年の論文によります。保険料と年金額は"
            f"各版の{outcome.years[0]}年度水準です。免除は考えません。",
        ),
        Phrase(
            "Dependants join the agents in the years in which a version makes them pay, with the "
            "means of a category 1 household.",
            "被扶養配偶者は、保険料を課される年度に、第1号の世帯と同じ所得の分布で加わります。",
        ),
        Phrase(
            "An agent pays if income less consumption covers the premium, and if the expected "
            f"pension covers a lifetime's premiums at {rates} a year. At low rates only the first "
            "test binds, so a change of pension barely moves payment.",
            f"所得から消費を引いた額が保険料以上で、年利 {rates} での期待年金額が生涯の保険料以上なら"
            "納付します。低い利子率では前者だけが効くため、年金額の変更は納付率をほとんど動かしません。",
        ),
        Phrase(
            f"Consumption goes with income to the power {chosen.elasticity:g} (assumed), with log "
            f"deviation {chosen.consumption_spread:g} (the default is fitted to FY{OBSERVED[0]}). "
            f"The observed rate in FY{year} was {observed:g}%.",
            f"消費は所得の{chosen.elasticity:g}乗に比例し（仮定）、対数の標準偏差は "
            f"{chosen.consumption_spread:g} です（既定値は{OBSERVED[0]}年度に当てはめた値）。"
            f"{year}年度の実績は {observed:g}% です。",
        ),
        Phrase(
            "Table 12 is shown by years from the start. The paper omits inputs that it needs, so "
            "it cannot be reproduced, and nothing is tuned to it. Read differences between "
            "versions, not the trend.",
            "表12は経過年で並べています。論文に必要な入力がないため再現できず、合わせてもいません。"
            "推移ではなく版の間の差を見てください。",
        ),
        data.provenance("life_tables", "consumption_2004", "payment_rates"),
    ]


def behaviour_estimate(outcome: Outcome, data: Data = None) -> Estimate:
    first, last = outcome.years[1], outcome.years[-1]

    def headlines(side: int) -> list[Headline]:
        rates = outcome.share(side)
        return [
            Headline(
                key, Phrase(f"Payment rate in {year}", f"{year}年度の納付率"), rates[step], PERCENT
            )
            for key, year, step in (("first_payment_rate", first, 1), ("payment_rate", last, -1))
        ]

    sides, names = range(len(outcome.laws)), names_of(outcome.laws)
    return Estimate(
        "behaviour",
        Phrase(f"Who pays the premium: {names}", f"保険料の納付行動: {names}"),
        paired_headlines(sides, headlines),
        [_rates(outcome), *each_side(sides, lambda side: _members(outcome, side))],
        _charts(outcome),
        _assumptions(outcome, folder(data)),
    )
