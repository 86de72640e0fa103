"""One member's quotation, with the premium tables around it."""

from contextlib import suppress
from dataclasses import replace

from statute.errors import InputError
from statute.impact.fund.model.benefits import (
    Holding,
    death_lump_sum,
    pension_at,
    unit_pension,
)
from statute.impact.fund.model.premiums import Pricing, monthly_premium, premium_change, quoted
from statute.impact.fund.model.request import Request, holding_of
from statute.impact.fund.model.terms import PLANS, Entry, entry, plan
from statute.impact.fund.model.withdrawal import crude_withdrawal, experience
from statute.impact.models.data import Data, DataFolder, folder
from statute.impact.models.data_formats import SEXES
from statute.impact.models.life import Mortality
from statute.impact.models.model_lives import PAST_WORK, YOUNGEST
from statute.impact.views.cells import PLAIN, Cell
from statute.impact.views.estimate import Chart, Column, Estimate, Headline, Table
from statute.impact.views.plot import Series
from statute.language import Phrase
from statute.versions import Version

AGE, YEN = Phrase("Age", "年齢"), Phrase("Yen", "円")
ENTRY_AGE = Phrase("Age at entry", "加入時年齢")
SEX_NAMES = {"M": Phrase("man", "男"), "F": Phrase("woman", "女")}


def _entrants(member: Entry) -> dict[int, Entry]:
    found = {}
    for age in range(YOUNGEST, PAST_WORK):
        with suppress(InputError):
            found[age] = entry(member.law, age, joined=member.joined)
    return found


def _premium_table(entrants: dict[int, Entry], pricing: Pricing, mortality: Mortality) -> Table:
    units = [(plan(name), sex) for name in "AB" for sex in SEXES]
    units += [(each, "M") for each in PLANS.values() if not each.for_life]
    rows: list[list[Cell]] = []
    for age, each in entrants.items():
        pensions = (unit_pension(each, plan("A", more), pricing.interest) for more in (False, True))
        premiums = (
            quoted(monthly_premium(each, unit, sex, pricing, mortality))
            if each.offers(unit)
            else None
            for unit, sex in units
        )
        rows.append([age, *map(round, pensions), *premiums])
    columns = [
        Column("age", AGE, PLAIN),
        Column("first_unit_pension", Phrase("Pension, first unit", "1口目の年金額")),
        Column("additional_unit_pension", Phrase("Pension, further unit", "2口目以降の年金額")),
    ]
    for unit, sex in units:
        heading = Phrase(*(f"{unit.name} {word}" for word in SEX_NAMES[sex]))
        columns.append(
            Column(f"{unit.name}_{sex}", heading) if unit.basic else Column(unit.name, unit.name)
        )
    title = Phrase("Monthly premium of one unit, by age at entry", "加入時年齢別の1口の掛金月額")
    return Table("premiums", title, columns, rows, every=5)


def _benefit_table(holding: Holding, early: int | None) -> Table:
    if early is not None:
        holding = replace(holding, paid=holding.paid_months(early))
    ages = range(holding.entry.age // 12 + 1, 91)
    rows = [
        [
            age,
            round(pension_at([holding], age * 12, early)),
            round(death_lump_sum([holding], age * 12)),
        ]
        for age in ages
    ]
    columns = [
        Column("age", AGE, PLAIN),
        Column("pension", Phrase("Yearly pension", "年金額")),
        Column("death_lump_sum", Phrase("Lump sum on death", "遺族一時金")),
    ]
    return Table("benefits", Phrase("This member's benefits", "この加入員の給付"), columns, rows, 5)


def _change_table(entrants: dict[int, Entry], request: Request, mortality: Mortality) -> Table:
    unit = plan(request.type, request.additional)
    rows = []
    for age, each in entrants.items():
        if age % 10 == 0 and each.offers(unit):
            old, new, *parts = premium_change(
                each, unit, request.sex, request.previous, request.pricing, mortality
            )
            rows.append([age, quoted(old), quoted(new), *parts])
    columns = [
        Column("age", AGE, PLAIN),
        Column("old_premium", Phrase("Before", "変更前")),
        Column("new_premium", Phrase("After", "変更後")),
        Column("mortality", Phrase("Due to mortality", "死亡率の変更"), "+z.2%"),
        Column("interest", Phrase("Due to interest", "予定利率の変更"), "+z.2%"),
    ]
    return Table(
        "change", Phrase("Why the premium changed", "掛金額の変更の要因分析"), columns, rows
    )


def _withdrawal_table(data: DataFolder) -> Table:
    rows = [
        [age, sum(members), sum(leavers), crude_withdrawal(members, leavers)]
        for age, (members, leavers) in experience(data).items()
    ]
    columns = [
        Column("age", AGE, "g"),
        Column("members", Phrase("Member-years", "延べ加入員数")),
        Column("leavers", Phrase("Leavers", "脱退者数")),
        Column("crude_rate", Phrase("Crude rate", "粗脱退率"), ".3%"),
    ]
    return Table(
        "withdrawal", Phrase("Withdrawal, last three years", "直近3年の脱退"), columns, rows
    )


def _charts(sex: str, premiums: Table, benefits: Table) -> list[Chart]:
    def series(table: Table, keys: list[str]) -> list[Series]:
        return [
            Series(column.heading, [row[column.key] or float("nan") for row in table.records()])
            for column in table.columns
            if column.key in keys
        ]

    by_entry, by_age = ([row["age"] for row in table.records()] for table in (premiums, benefits))
    shown = [f"A_{sex}", f"B_{sex}", "I", "II", "V"]
    paid = [
        Series(column.heading, [row[column.key] for row in benefits.records()])
        for column in benefits.columns[1:]
    ]
    return [
        Chart(premiums.title, ENTRY_AGE, YEN, by_entry, series(premiums, shown)),
        Chart(benefits.title, AGE, YEN, by_age, paid),
    ]


def _assumptions(holding: Holding, request: Request, data: DataFolder) -> list[Phrase]:
    member, now, before = holding.entry, request.pricing, request.previous
    end, start = member.pays_until(holding.plan) / 12, member.starts(holding.plan) / 12
    return [
        Phrase(
            f"Joins on {member.joined} (entry period {member.period}), pays until {end:g} and "
            f"draws from {start:g}, under {member.law.name}.",
            f"{member.joined} に加入（加入時点の区分{member.period}）。{member.law.name} により"
            f"{end:g}歳まで納付し、{start:g}歳から受給します。",
        ),
        Phrase(
            f"Interest {now.interest:.2%}; mortality of {now.mortality_year}. Before the change: "
            f"{before.interest:.2%} and {before.mortality_year}.",
            f"予定利率 {now.interest:.2%}、{now.mortality_year}年の死亡率。変更前は "
            f"{before.interest:.2%} と{before.mortality_year}年。",
        ),
        Phrase(
            f"Loading ×{now.loading:g} + {now.flat_loading:g} yen, with the state subsidy "
            f"{'' if now.deduct_subsidy else 'not '}deducted. The report omits the loadings and "
            "the earlier mortality, so their defaults are fitted. This is not a Fund's quotation.",
            f"付加率 ×{now.loading:g} + {now.flat_loading:g}円、国庫負担の控除"
            f"{'あり' if now.deduct_subsidy else 'なし'}。報告書に付加率と変更前の死亡率がないため、"
            "既定値は当てはめた値です。基金の見積りではありません。",
        ),
        data.provenance("life_tables", "fund_withdrawals"),
    ]


def estimate_fund(law: Version, request: Request | None = None, data: Data = None) -> Estimate:
    request, tables = request or Request(), folder(data)
    mortality = Mortality(tables)
    holding = holding_of(law, request, mortality)
    member, unit = holding.entry, holding.plan
    early = None if request.early_age is None else round(request.early_age * 12)
    premium = monthly_premium(member, unit, request.sex, request.pricing, mortality)
    headlines = [
        Headline(
            "monthly_premium",
            Phrase("Monthly premium, yen", "掛金月額（円）"),
            quoted(premium) * request.units,
        ),
        Headline(
            "yearly_pension",
            Phrase("Yearly pension, yen", "年金額（円）"),
            round(pension_at([holding], member.starts(unit), early)),
        ),
        Headline("pension_age", Phrase("Paid from age", "支給開始年齢"), member.starts(unit) // 12),
        Headline(
            "months_paid",
            Phrase("Months paid", "納付月数"),
            len(holding.paid_months(early or 9999)),
        ),
    ]
    if early is not None:
        member.early_rate(early)
        heading = Phrase("Yearly pension from the early claim, yen", "繰上げ後の年金額（円）")
        headlines.append(
            Headline("early_pension", heading, round(pension_at([holding], early, early)))
        )
    entrants = _entrants(member)
    premiums = _premium_table(entrants, request.pricing, mortality)
    benefits = _benefit_table(holding, early)
    sex = SEX_NAMES[request.sex]
    kind = Phrase("first unit", "1口目") if unit.basic else Phrase("further units", "2口目以降")
    return Estimate(
        "fund",
        Phrase(
            f"National Pension Fund: type {unit.name} ({kind.en}), {sex.en} joining at {request.age}",
            f"国民年金基金: {unit.name}型（{kind.ja}）、{request.age}歳加入の{sex.ja}性",
        ),
        headlines,
        [
            premiums,
            benefits,
            _change_table(entrants, request, mortality),
            _withdrawal_table(tables),
        ],
        _charts(request.sex, premiums, benefits),
        _assumptions(holding, request, tables),
    )
