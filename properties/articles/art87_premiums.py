"""Premiums and when they can be paid: Arts 44, 85, 87, 87の2, 94 and 102."""

from datetime import date
from fractions import Fraction

from hypothesis import strategies as st

from properties.articles.amounts import half_up
from properties.articles.dates import day_in, fiscal_year, month_at, working_ages, ym
from properties.articles.draws import DAYS_OF_A_MONTH, between, births, near
from properties.articles.property import for_all
from properties.articles.record import EMPLOYEE, PAID, Record, during
from statute.ledger import Row
from statute.ledger.payments import paid_on
from statute.versions import Version

# The monthly premium as announced for each fiscal year from 2000 to 2027.
ANNOUNCED = dict(
    enumerate(
        (
            *(13_300, 13_300, 13_300, 13_300, 13_300, 13_580, 13_860, 14_100, 14_410, 14_660),
            *(15_100, 15_020, 14_980, 15_040, 15_250, 15_590, 16_260, 16_490, 16_340, 16_410),
            *(16_540, 16_610, 16_590, 16_520, 16_980, 17_510, 17_920, 18_290),
        ),
        start=2000,
    )
)
ANNOUNCED_MONTHS = range(ym(2000, 4), ym(2028, 4))
SHARE_OWED = {
    "保険料全額免除": Fraction(0),
    "保険料四分の三免除": Fraction(1, 4),
    "保険料半額免除": Fraction(1, 2),
    "保険料四分の一免除": Fraction(3, 4),
}
REST, ADDITIONAL = "残余の額納付済", "付加保険料納付済"


def paid_late(fact: str, months: range, day: date) -> list[Row]:
    """A premium's row with its day of payment."""
    rows = during(fact, months)
    return rows + (paid_on(rows, day) or [])


@for_all(
    "87条、87条の2、94条の6", born=births(1950, 2000), additional=st.booleans(), job=between(20, 59)
)
def category_1_owes_the_announced_premium_and_an_employee_none(
    law: Version, born: date, additional: bool, job: int
) -> None:
    ages, employed = working_ages(born), range(month_at(born, job), month_at(born, job + 1))
    rows = during(PAID, ages) + during(ADDITIONAL, ages) if additional else []
    owed = dict.fromkeys(ANNOUNCED_MONTHS, 0)
    for month in owed.keys() & set(ages) - set(employed):
        owed[month] = ANNOUNCED[fiscal_year(month)] + (400 if additional else 0)
    Record(law, born, rows, during(EMPLOYEE, employed)).has_monthly("納付すべき保険料", owed)


@for_all("90条、90条の2", born=births(1969, 1984), level=st.sampled_from(list(SHARE_OWED)))
def an_exemption_leaves_its_share_of_the_premium_to_the_nearest_10_yen(
    law: Version, born: date, level: str
) -> None:
    months = range(ym(2006, 7), ANNOUNCED_MONTHS.stop)
    owed = {m: half_up(ANNOUNCED[fiscal_year(m)] * SHARE_OWED[level], 10) for m in months}
    if level in ("保険料四分の三免除", "保険料四分の一免除"):
        # These two levels began in July 2006.
        owed[ym(2006, 6)] = ANNOUNCED[2006]
    Record(law, born, during(level, working_ages(born))).has_monthly("納付すべき保険料", owed)


@for_all(
    "44条、87条の2",
    born=births(1960, 2000),
    months=between(1, 200),
    otherwise=st.sampled_from(["unpaid", "国民年金基金の加入員", EMPLOYEE, "追納済"]),
)
def an_additional_premium_earns_200_yen_only_beside_a_premium_paid_in_category_1(
    law: Version, born: date, months: int, otherwise: str
) -> None:
    ages = working_ages(born)
    idle, paying = ages[months : months + 12], [ages[:months], ages[months + 12 :]]
    rows = [during(PAID, each) for each in paying] + [during(ADDITIONAL, ages[: months + 12])]
    if otherwise != "unpaid":
        beside = "保険料全額免除" if otherwise == "追納済" else PAID
        rows += [during(otherwise, idle), during(beside, idle)]
    Record(law, born, *rows).has("付加年金額", 200 * months)


@for_all(
    "91条、102条4項、H23-93附則2条、H26-64附則10条",
    born=births(1965, 1978),
    month=near([ym(2012, 10), ym(2015, 10), ym(2018, 10)], ym(2011, 1), ym(2022, 1)),
    day=DAYS_OF_A_MONTH,
)
def a_premium_can_be_paid_for_two_years_or_longer_while_後納_was_open(
    law: Version, born: date, month: int, day: int
) -> None:
    if ym(2012, 10) <= month < ym(2015, 10):
        oldest = month - 120
    elif ym(2015, 10) <= month < ym(2018, 10):
        oldest = month - 60
    else:
        # A premium falls due at the end of the next month.
        oldest = month - 24 - 1
    person = Record(law, born, paid_late(PAID, range(month - 130, month), day_in(month, day)))
    person.has_months("保険料納付済期間", range(oldest, month))


@for_all("90条の2、102条4項", born=births(1975, 1990), month=between(ym(2022, 1), ym(2030, 1)))
def the_rest_of_a_partly_exempt_premium_can_be_paid_for_two_years(
    law: Version, born: date, month: int
) -> None:
    months = range(month - 36, month)
    person = Record(
        law, born, during("保険料半額免除", months), paid_late(REST, months, day_in(month))
    )
    person.has_months("保険料半額免除期間", range(month - 24 - 1, month))


@for_all(
    "94条1項・4項",
    born=births(1987, 2000),
    level=st.sampled_from([*SHARE_OWED, "保険料免除_学生", "保険料納付猶予", "保険料法定免除"]),
    rest_paid=st.booleans(),
    later=between(110, 130),
)
def exempt_months_of_the_last_ten_years_can_be_paid_back(
    law: Version, born: date, level: str, rest_paid: bool, later: int
) -> None:
    months = working_ages(born)[:24]
    now, partial = months.start + later, bool(SHARE_OWED.get(level))
    person = Record(
        law,
        born,
        during(level, months),
        during("学生等", months) if level == "保険料免除_学生" else [],
        during(REST, months) if partial and rest_paid else [],
        paid_late("追納済", working_ages(born)[:30], day_in(now)),
    )
    exempt = set(months) if rest_paid or not partial else set()
    paid_back = {month for month in exempt if month >= now - 120}
    person.has_months("保険料納付済期間", paid_back)
    person.has_months("保険料免除期間", exempt - paid_back)


@for_all("27条の4第1項2号、85条1項1号", born=births(1950, 2000))
def the_state_pays_half_and_the_slide_allows_for_longer_lives(law: Version, born: date) -> None:
    person, months = Record(law, born), range(ym(2015, 4), ym(2027, 4))
    person.has_monthly("国庫が負担する割合", dict.fromkeys(months, Fraction(1, 2)))
    person.has_monthly("調整率に乗じる率", dict.fromkeys(months, Fraction(997, 1000)))
