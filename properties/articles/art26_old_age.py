"""The old-age right and its amount: Arts 26 and 27, with the transitional rules of S60-34."""

from collections import Counter
from datetime import date
from fractions import Fraction

from hypothesis import strategies as st

from properties.articles.amounts import full_amount, half_up, insurable_months, revised
from properties.articles.art89_exemptions import DEFERRAL, FULL, STUDENT, applying
from properties.articles.dates import cohort, day_in, month_at, month_of, reaches, working_ages, ym
from properties.articles.draws import between, births, near
from properties.articles.property import for_all
from properties.articles.record import CLAIM, EMPLOYEE, PAID, RIGHT, Record, during, since
from statute.ledger import Row
from statute.versions import Version

TEN_YEARS_FROM = date(2017, 8, 1)
# In the order in which they fill the 480 months: the weight within those, and beyond them.
# Each level's months from April 2009 come before its earlier ones (27条、H16-104附則10条).
WEIGHTS = {
    ("保険料四分の一免除", True): ("7/8", "3/8"),
    ("保険料四分の一免除", False): ("5/6", "1/2"),
    ("保険料半額免除", True): ("3/4", "1/4"),
    ("保険料半額免除", False): ("2/3", "1/3"),
    ("保険料四分の三免除", True): ("5/8", "1/8"),
    ("保険料四分の三免除", False): ("1/2", "1/6"),
    (FULL, True): ("1/2", "0"),
    (FULL, False): ("1/3", "0"),
}
LEVELS = list(dict.fromkeys(level for level, _ in WEIGHTS))


def _volunteering(months: range) -> list[Row]:
    return during("任意加入", months) + during(PAID, months)


@for_all("26条 (H24-62)", born=births(1930, 1975), months=near([120, 300], 1, 340))
def the_right_needs_age_65_and_ten_years_or_25_before_august_2017(
    law: Version, born: date, months: int
) -> None:
    person = Record(law, born, during(PAID, working_ages(born)[:months]))
    right = reaches(born, 65) if months >= 300 else max(reaches(born, 65), TEN_YEARS_FROM)
    person.has(RIGHT, right if months >= 120 else None)
    person.has("受給資格月数", months)


@for_all(
    "26条、附則9条1項",
    born=births(1987, 2004),
    kind=st.sampled_from([*LEVELS, STUDENT, DEFERRAL, "合算対象期間の記録"]),
    paid=st.sampled_from([0, 1, 60]),
    months=near([120], 100, 140),
)
def every_kind_of_month_qualifies_but_the_right_needs_one_that_earns(
    law: Version, born: date, kind: str, paid: int, months: int
) -> None:
    ages = working_ages(born)
    others = ages[: months - paid]
    if kind == "合算対象期間の記録":
        rows = during(kind, range(month_at(born, 20) - len(others), ages.start))
    else:
        rows = applying(kind, others)
    person = Record(law, born, rows, during(PAID, ages[200 : 200 + paid]))
    person.has(RIGHT, reaches(born, 65) if months >= 120 and (paid or kind in LEVELS) else None)
    person.has("受給資格月数", months)


@for_all("S60-34附則12条1項1号、別表第一", born=births(1926, 1930))
def those_born_by_april_1930_need_21_to_24_years(law: Version, born: date) -> None:
    needed = 12 * (21 + cohort(born) - 1926)
    for months, right in ((needed, reaches(born, 65)), (needed - 1, TEN_YEARS_FROM)):
        Record(law, born, during(PAID, working_ages(born)[:months])).has(RIGHT, right)


@for_all("S60-34附則12条1項2号、別表第二", born=births(1949, 1956, 1956))
def employees_born_by_april_1956_need_20_to_24_years(law: Version, born: date) -> None:
    needed, claim = 12 * (20 + max(cohort(born) - 1951, 0)), reaches(born, 60)
    for months, right in ((needed, claim), (needed - 1, max(reaches(born, 65), TEN_YEARS_FROM))):
        job = during(EMPLOYEE, working_ages(born)[:months])
        Record(law, born, job, since(CLAIM, claim)).has(RIGHT, right)


@for_all("S60-34附則12条1項4号、別表第三", born=births(1944, 1951, 1951), woman=st.booleans())
def employees_born_by_april_1951_need_15_to_19_years_from_40_or_35(
    law: Version, born: date, woman: bool
) -> None:
    needed, start = 12 * (15 + max(cohort(born) - 1946, 0)), month_at(born, 35 if woman else 40)
    for months, right in ((needed, reaches(born, 65)), (needed - 1, TEN_YEARS_FROM)):
        # Only the months from that age count, while the table applies.
        first = start - 6 if cohort(born) <= 1950 else start
        job = during(EMPLOYEE, range(first, start + months))
        Record(law, born, job, since("女性", born if woman else None)).has(RIGHT, right)


@for_all(
    "H6-95附則11条、H16-104附則23条、R7-74附則40条",
    born=births(1953, 1976, 1955, 1965, 1975),
    lacking=near([60], 1, 70),
    asks_again=st.booleans(),
)
def those_born_by_april_1975_may_pay_from_65_to_69_until_they_qualify(
    law: Version, born: date, lacking: int, asks_again: bool
) -> None:
    start = month_at(born, 65)
    asked = range(start - 12, start + 72 if asks_again else start + 1)
    person = Record(
        law,
        born,
        during(PAID, working_ages(born)[: 120 - 12 - lacking]),
        during("任意加入", asked),
        during(PAID, range(start - 12, start + 72)),
    )
    may_pay = cohort(born) < 1975
    person.has("受給資格月数", 120 - lacking + (min(lacking, 60) if may_pay else 0))
    qualifies = may_pay and lacking <= 60
    person.has(RIGHT, day_in(start + lacking, 1) if qualifies else None)
    person.has("老齢基礎年金額", half_up(Fraction(full_amount(born), 4)) if qualifies else 0)


@for_all(
    "27条、S60-34附則13条、別表第四", born=births(1926, 1990, 1941, 1956), unpaid=between(1, 40)
)
def a_full_record_earns_the_full_amount_and_each_unpaid_month_costs_its_share(
    law: Version, born: date, unpaid: int
) -> None:
    possible, ages = insurable_months(born), working_ages(born)
    Record(law, born, during(PAID, ages)).has("老齢基礎年金額", full_amount(born))
    person = Record(law, born, during(PAID, ages[: possible - unpaid]))
    person.has("老齢基礎年金額", half_up(full_amount(born) * Fraction(possible - unpaid, possible)))


def _weighted_months(paid: int, exempt: Counter[tuple[str, bool]]) -> Fraction:
    total, room = Fraction(paid), max(480 - paid, 0)
    for kind, (within, beyond) in WEIGHTS.items():
        fitting = min(exempt[kind], room)
        total += fitting * Fraction(within) + (exempt[kind] - fitting) * Fraction(beyond)
        room -= fitting
    return total


@for_all(
    "27条各号、H16-104附則10条",
    born=births(1962, 1985),
    earlier=st.sampled_from(LEVELS),
    later=st.sampled_from(LEVELS),
    months=between(0, 150),
    voluntary=between(0, 60),
)
def exempt_months_earn_their_weights_and_less_beyond_480_months(
    law: Version, born: date, earlier: str, later: str, months: int, voluntary: int
) -> None:
    ages = working_ages(born)
    old, new = range(ym(2006, 7), ym(2009, 4)), range(ym(2009, 4), ym(2009, 4) + months)
    exempt, paid = (
        Counter({(earlier, False): len(old), (later, True): months}),
        480 - len(old) - months,
    )
    # Voluntary cover ends once the months add up to 480 (附則5条5項4号).
    while _weighted_months(paid + voluntary, exempt) > 480:
        voluntary -= 1
    person = Record(
        law,
        born,
        during(PAID, range(ages.start, old.start)),
        applying(earlier, old),
        applying(later, new),
        during(PAID, range(new.stop, ages.stop)),
        _volunteering(range(ages.stop, ages.stop + voluntary)),
    )
    amount = full_amount(born) * _weighted_months(paid + voluntary, exempt) / 480
    person.has("老齢基礎年金額", half_up(amount))


@for_all("44条、附則5条5項4号", born=births(1950, 1990), unpaid=between(1, 70))
def additional_premiums_from_60_earn_only_until_480_months_are_paid(
    law: Version, born: date, unpaid: int
) -> None:
    ages = working_ages(born)
    after_60 = range(ages.stop, ages.stop + 60)
    rows = (
        during(PAID, ages[unpaid:]),
        _volunteering(after_60),
        during("付加保険料納付済", after_60),
    )
    Record(law, born, *rows).has("付加年金額", 200 * min(unpaid, 60))


# 昭和61年政令第54号24条, in thousandths, for the cohorts from 1926. The last serves until 1965.
TRANSFER_RATES = (
    *(1000, 973, 947, 920, 893, 867, 840, 813, 787, 760, 733, 707, 680, 653, 627, 600, 573, 547),
    *(520, 493, 467, 440, 413, 387, 360, 333, 307, 280, 253, 227, 200, 173, 147, 120, 93, 67),
)


def _employees_wife(born: date, husband: date, his_months: int) -> list[Row]:
    return [
        *since("配偶者.生年月日", husband),
        *since("婚姻日", reaches(born, 30)),
        *during(
            f"配偶者.{EMPLOYEE}", range(month_at(husband, 20), month_at(husband, 20) + his_months)
        ),
        *during(PAID, working_ages(born)),
    ]


@for_all("S60-34附則14条1項", born=births(1926, 1967, 1956, 1966))
def 振替加算_goes_by_birth_to_the_spouse_of_a_20_year_employee(law: Version, born: date) -> None:
    rate = TRANSFER_RATES[min(cohort(born) - 1926, 35)] if cohort(born) < 1966 else 0
    addition = half_up(revised(224_700, born) * Fraction(rate, 1000))
    Record(law, born, _employees_wife(born, born, 240)).has("振替加算額", addition)
    Record(law, born, _employees_wife(born, born, 239)).has("振替加算額", 0)


@for_all(
    "S60-34附則14条",
    born=births(1957, 1965),
    younger=between(-3, 5),
    bar=st.sampled_from([None, "離婚日", EMPLOYEE]),
    own=near([240], 200, 280),
)
def 振替加算_starts_when_both_are_65_unless_divorced_or_a_20_year_employee(
    law: Version, born: date, younger: int, bar: str | None, own: int
) -> None:
    husband = day_in(month_of(born) + 12 * younger + 2)
    rows = _employees_wife(born, husband, 300)
    if bar == EMPLOYEE:
        rows += during(EMPLOYEE, working_ages(born)[:own])
    elif bar:
        rows += since(bar, reaches(born, 62))
    person = Record(law, born, rows)
    first = max(month_at(born, 65), month_at(husband, 65)) + 1
    due = bar is None or (bar == EMPLOYEE and own < 240)
    person.has_months("振替加算の対象月", range(first, person.end) if due else ())
    if due:
        rate = full_amount(born) + person.value("振替加算額")
        person.has_monthly("老齢基礎年金の年額", {first: rate})
