"""障害基礎年金: Arts 30 to 36の3, and the contribution test that Art. 37 shares."""

from datetime import date
from fractions import Fraction

from hypothesis import strategies as st

from properties.articles.amounts import for_children, full_amount, half_up
from properties.articles.art87_premiums import paid_late
from properties.articles.dates import DAY, day_in, fiscal_year, month_at, reaches, working_ages, ym
from properties.articles.draws import DAYS_OF_A_MONTH, between, births, near
from properties.articles.property import for_all
from properties.articles.record import CLAIM, DEATH, PAID, RESIDENT, Record, during, since
from statute.ledger import Row, row
from statute.versions import Version

VISIT, GRADE_1, GRADE_2 = "初診日", "障害等級一級", "障害等級二級"
RIGHT, MONTHS, RATE = "障害基礎年金受給権発生日", "障害基礎年金の支給期間", "障害基礎年金の年額"
events = st.sampled_from([VISIT, DEATH])


def _falls_ill(day: date, grade: str = GRADE_2) -> list[Row]:
    return since(VISIT, day) + since(grade, day)


def _expect_cover(
    law: Version, born: date, event: str, day: date, rows: list[Row], covered: bool
) -> None:
    """Whether a first visit or a death on that day gives a pension. `rows` include residence."""
    if event == VISIT:
        fixed = since("症状固定日", day)
        person = Record(law, born, rows, _falls_ill(day), fixed, resident=False)
        person.has(RIGHT, day if covered else None)
    else:
        child = [row("加算対象の子の数", day, value=1)]
        person = Record(law, born, rows, since(DEATH, day), child, resident=False)
        person.has("遺族基礎年金の受給権が発生する", covered)


@for_all(
    "30条1項",
    born=births(1970, 2000),
    fixed=near([18], 0, 30),
    grade=st.sampled_from([GRADE_1, GRADE_2, "障害等級三級"]),
)
def the_right_comes_at_grade_1_or_2_after_18_months_or_when_the_condition_is_fixed(
    law: Version, born: date, fixed: int, grade: str
) -> None:
    visit = month_at(born, 30)
    rows = _falls_ill(day_in(visit), grade), since("症状固定日", day_in(visit + fixed))
    person = Record(law, born, during(PAID, working_ages(born)), *rows)
    person.has(RIGHT, None if grade == "障害等級三級" else day_in(visit + min(fixed, 18)))


@for_all(
    "30条1項ただし書、37条ただし書", born=births(1972, 2020), event=events, months=between(3, 280)
)
def two_thirds_of_the_months_to_the_second_before_must_be_paid(
    law: Version, born: date, event: str, months: int
) -> None:
    tested = working_ages(born)[:months]
    enough, day = -(-2 * months // 3), day_in(tested[-1] + 2)
    for paid in (enough, enough - 1):
        rows = since(RESIDENT, born) + during(PAID, tested[:paid])
        _expect_cover(law, born, event, day, rows, paid == enough)


@for_all(
    "S60-34附則20条",
    age=between(25, 55),
    event=events,
    month=near([ym(year, 4) for year in (2006, 2016, 2026, 2036)], ym(1995, 1), ym(2040, 1)),
)
def until_march_2036_a_last_year_with_nothing_unpaid_is_enough(
    law: Version, age: int, event: str, month: int
) -> None:
    born = day_in(month - 12 * age)
    for paid in (12, 11):
        rows = since(RESIDENT, born) + during(PAID, range(month - 1 - paid, month - 1))
        _expect_cover(law, born, event, day_in(month, 1), rows, paid == 12 and month < ym(2036, 4))


@for_all("S60-34附則21条", event=events, month=between(ym(1986, 6), ym(1991, 12)))
def until_april_1991_the_test_ends_before_the_last_january_april_july_or_october(
    law: Version, event: str, month: int
) -> None:
    end = month - 1
    while month < ym(1991, 5) and day_in(end).month not in (1, 4, 7, 10):
        end -= 1
    born = date(1950, 6, 15)
    for stop in (end, end - 1):
        rows = since(RESIDENT, born) + during(PAID, range(end - 20, stop))
        _expect_cover(law, born, event, day_in(month), rows, stop == end)


@for_all("30条1項ただし書", born=births(1975, 2000), days=between(-3, 3), day=DAYS_OF_A_MONTH)
def premiums_count_only_if_paid_by_the_eve_of_the_first_visit(
    law: Version, born: date, days: int, day: int
) -> None:
    months = working_ages(born)[:18]
    visit = day_in(months.stop + 1, day)
    rows = since(RESIDENT, born) + paid_late(PAID, months, visit + days * DAY)
    _expect_cover(law, born, VISIT, visit, rows, days < 0)


@for_all(
    "30条1項各号、37条1号・2号",
    born=births(1960, 2000),
    event=events,
    age=st.sampled_from([45, 60, 62, 65]),
    eve=st.booleans(),
    abroad=st.booleans(),
)
def cover_is_for_the_insured_and_for_former_members_living_here_at_60_to_64(
    law: Version, born: date, event: str, age: int, eve: bool, abroad: bool
) -> None:
    # A foreign national's years abroad do not count, so nobody here has 25 years.
    home = range(month_at(born, 20), month_at(born, 24))
    day = reaches(born, age) - DAY if eve else reaches(born, age)
    rows = since("日本国籍を有しない", born) + during(RESIDENT, home) + during(PAID, home)
    rows += since(RESIDENT, None if abroad else day)
    _expect_cover(law, born, event, day, rows, not abroad and day < reaches(born, 65))


@for_all(
    "30条の2、附則9条の2の3",
    born=births(1960, 2000),
    days=st.sampled_from([-400, -1, 0, 1]),
    early=st.booleans(),
    worse=st.booleans(),
)
def a_condition_that_worsens_later_must_be_claimed_before_65_and_before_an_early_pension(
    law: Version, born: date, days: int, early: bool, worse: bool
) -> None:
    claim = reaches(born, 65) + days * DAY
    person = Record(
        law,
        born,
        during(PAID, working_ages(born)),
        since(VISIT, reaches(born, 50)),
        since(GRADE_2, reaches(born, 62) if worse else None),
        since(CLAIM, reaches(born, 61) if early else None),
        since("障害基礎年金請求日", claim),
    )
    person.has(RIGHT, claim if worse and days < 0 and not early else None)


@for_all("30条の4第1項", born=births(1970, 2010), before=near([1, 18], 1, 200))
def an_illness_before_20_needs_no_premiums(law: Version, born: date, before: int) -> None:
    visit = month_at(born, 20) - before
    person = Record(law, born, _falls_ill(day_in(visit)))
    person.has(RIGHT, max(reaches(born, 20), day_in(visit + 18)))
    abroad = Record(law, born, _falls_ill(reaches(born, 20)), resident=False)
    abroad.has(RIGHT, None)


@for_all(
    "33条、33条の2", born=births(1950, 1966, 1956), grade_1=st.booleans(), children=between(0, 5)
)
def grade_1_is_paid_125_percent_and_each_child_adds_a_sum(
    law: Version, born: date, grade_1: bool, children: int
) -> None:
    # Every award here is before April 2028, when R7-74 changes the additions.
    visit = month_at(born, 59)
    person = Record(
        law,
        born,
        during(PAID, working_ages(born)),
        _falls_ill(day_in(visit), GRADE_1 if grade_1 else GRADE_2),
        *(since(f"子{n + 1}.生年月日", day_in(visit - 14 * n)) for n in range(children)),
    )
    amount = half_up(full_amount(born) * Fraction(125 if grade_1 else 100, 100))
    person.has("障害基礎年金額", amount + for_children(children))


@for_all(
    "33条の2第2項・3項",
    born=births(1968, 1975),
    birth=between(ym(2002, 1), ym(2006, 12)),
    day=DAYS_OF_A_MONTH,
    child=st.sampled_from(["well", "disabled", "dies"]),
)
def a_child_counts_to_the_march_after_18_or_to_20_if_disabled(
    law: Version, born: date, birth: int, day: int, child: str
) -> None:
    childs_birth, visit = day_in(birth, day), ym(2003, 1)
    rows = during(PAID, working_ages(born)) + _falls_ill(day_in(visit))
    rows += since("子1.生年月日", childs_birth)
    last = ym(fiscal_year(month_at(childs_birth, 18)) + 1, 3)
    if child == "disabled":
        rows, last = rows + since(f"子1.{GRADE_2}", childs_birth), month_at(childs_birth, 20)
    elif child == "dies":
        rows, last = rows + since("子1.死亡日", day_in(birth + 150)), birth + 150
    # A child born after the award counts only from April 2011 (H22-27附則2条).
    first = birth if childs_birth <= day_in(visit + 18) else ym(2011, 4)
    if birth != visit + 18:
        months = range(visit + 19, ym(2028, 4))
        rates = {m: full_amount(born) + for_children(first <= m <= last) for m in months}
        Record(law, born, rows).has_monthly(RATE, rates)


@for_all(
    "18条2項、36条2項、36条の2",
    born=births(1975, 2000),
    ground=st.sampled_from(["recovered", "abroad", "拘禁されている"]),
    before_20=st.booleans(),
    months=between(0, 30),
)
def recovery_stops_any_pension_and_absence_or_prison_one_from_before_20(
    law: Version, born: date, ground: str, before_20: bool, months: int
) -> None:
    visit, start = month_at(born, 19 if before_20 else 25), month_at(born, 30)
    first, last = day_in(start, 10), day_in(start + months, 20)
    rows = during(PAID, working_ages(born)) + since(VISIT, day_in(visit))
    for fact, broken_by in ((GRADE_2, "recovered"), (RESIDENT, "abroad")):
        rows += since(fact, born, first) + since(fact, last if ground == broken_by else first)
    if ground == "拘禁されている":
        rows += since(ground, first, last)
    stopped = range(start + 1, start + months + 1) if before_20 or ground == "recovered" else ()
    paid = set(range(visit + 19, month_at(born, 60))) - set(stopped)
    Record(law, born, rows, resident=False).has_months(MONTHS, paid, range(month_at(born, 60)))


# 令5条の4: from each month, the incomes above which half and all of the pension is stopped.
INCOME_LIMITS = {
    ym(2016, 1): (3_604_000, 4_621_000),
    ym(2021, 10): (3_704_000, 4_721_000),
    ym(2025, 10): (3_761_000, 4_794_000),
}


@for_all(
    "36条の3",
    born=births(1975, 1988),
    limit=st.sampled_from([limit for both in INCOME_LIMITS.values() for limit in both]),
    dependants=between(0, 3),
)
def income_over_the_limits_stops_half_or_all_of_a_pension_from_before_20_alone(
    law: Version, born: date, limit: int, dependants: int
) -> None:
    months, full = range(ym(2016, 1), ym(2026, 10)), full_amount(born)
    for age, income in ((15, limit), (15, limit + 1), (25, limit + 1)):
        person = Record(
            law,
            born,
            during(PAID, working_ages(born)),
            _falls_ill(reaches(born, age)),
            during("前年の所得", months, income + 380_000 * dependants),
            during("扶養親族等の数", months, dependants),
        )
        rates = dict.fromkeys(months, full)
        for start, limits in INCOME_LIMITS.items():
            halves_stopped = sum(income > each for each in limits) if age < 20 else 0
            rates |= dict.fromkeys(range(start, months.stop), full * (2 - halves_stopped) // 2)
        person.has_monthly(RATE, rates)
