"""Early and late pensions: Art. 28 and 附則9条の2, at the rates of 令4条の5 and 12条."""

from datetime import date
from fractions import Fraction

from hypothesis import strategies as st

from properties.articles.amounts import full_amount, half_up
from properties.articles.dates import DAY, cohort, day_in, month_at, month_of, reaches, working_ages
from properties.articles.draws import between, births, near
from properties.articles.property import for_all
from properties.articles.record import CLAIM, PAID, RIGHT, Record, during, since
from statute.ledger import Row
from statute.versions import Version

REQUEST, RISE = "支給繰下げ申出日", Fraction(7, 1000)
# The percentage paid by age at the start, to those born by 1941-04-01 (H12-335附則2条).
OLD_SCALE = dict(enumerate((58, 65, 72, 80, 89, 100, 112, 126, 143, 164, 188), start=60))
OTHER_PENSIONS = [
    f"{kind}年金の受給権者" for kind in ("障害基礎", "障害厚生", "遺族基礎", "遺族厚生")
]


def _fully_paid(law: Version, born: date, *rows: list[Row]) -> Record:
    """With 100 additional premiums, which earn 20,000 yen."""
    ages = working_ages(born)
    return Record(law, born, during(PAID, ages), during("付加保険料納付済", ages[-100:]), *rows)


def _is_paid_at(person: Record, rate: Fraction | int) -> None:
    person.has("老齢基礎年金額", half_up(full_amount(person.ledger.birth) * rate))
    person.has("付加年金額", half_up(20_000 * rate))


def _after_65(born: date, months: int) -> date:
    """A day in the month so many after that of reaching 65, and not before the anniversary."""
    return day_in(month_at(born, 65) + months, 31)


@for_all("附則9条の2、令12条", born=births(1941, 1990, 1962), early=near([1, 60], 1, 70))
def a_claim_from_60_gives_the_right_at_once_less_a_share_for_each_month(
    law: Version, born: date, early: int
) -> None:
    claim = _after_65(born, -early)
    person = _fully_paid(law, born, since(CLAIM, claim))
    right = claim if early <= 60 else reaches(born, 65)
    cut = Fraction(4 if cohort(born) >= 1962 else 5, 1000)
    person.has(RIGHT, right)
    _is_paid_at(person, 1 - cut * early if early <= 60 else 1)
    person.has_months("老齢基礎年金の支給期間", range(month_of(right) + 1, person.end))


@for_all(
    "附則9条の2第1項",
    born=births(1958, 1990),
    paid=near([120], 100, 140),
    volunteer=st.booleans(),
)
def an_early_claim_needs_ten_years_and_is_closed_to_a_voluntary_member(
    law: Version, born: date, paid: int, volunteer: bool
) -> None:
    claim = reaches(born, 62)
    joined = since("任意加入", reaches(born, 61) if volunteer else None)
    person = Record(law, born, during(PAID, working_ages(born)[:paid]), joined, since(CLAIM, claim))
    right = reaches(born, 65) if volunteer else claim
    person.has(RIGHT, right if paid >= 120 else None)


@for_all("H12-335附則2条", born=births(1926, 1940, 1941), age=between(60, 72), eve=st.booleans())
def those_born_by_april_1941_are_paid_by_their_age_in_whole_years(
    law: Version, born: date, age: int, eve: bool
) -> None:
    day = reaches(born, age + 1) - DAY if eve else reaches(born, age)
    person = _fully_paid(law, born, since(CLAIM if age <= 65 else REQUEST, day))
    _is_paid_at(person, Fraction(OLD_SCALE[min(age, 70)], 100))


@for_all("H6-95附則7条2項", born=births(1936, 1945, 1941), months=between(1, 24))
def their_early_pension_stops_while_they_are_insured_again(
    law: Version, born: date, months: int
) -> None:
    claimed, hired = month_at(born, 61), month_at(born, 62)
    job = since("厚生年金保険の被保険者", day_in(hired), day_in(hired + months))
    person = _fully_paid(law, born, since(CLAIM, day_in(claimed)), job)
    stopped = range(hired + 1, hired + months + 1) if cohort(born) <= 1940 else ()
    person.has_months("老齢基礎年金の支給期間", set(range(claimed + 1, person.end)) - set(stopped))


@for_all("28条、令4条の5", born=births(1945, 1990, 1952), late=near([12, 60, 120], 1, 140))
def deferral_from_66_adds_a_share_for_each_month_up_to_75_or_70(
    law: Version, born: date, late: int
) -> None:
    person = _fully_paid(law, born, since(REQUEST, _after_65(born, late)))
    months = min(late, 120 if cohort(born) >= 1952 else 60) if late >= 12 else 0
    _is_paid_at(person, 1 + RISE * months)
    # Earlier months may be time-barred (102条1項).
    recent = range(month_at(born, 65) + late - 60, person.end)
    first = month_at(born, 65) + months + 1
    person.has_months("老齢基礎年金の支給期間", range(first, person.end), among=recent)


@for_all(
    "28条1項ただし書・2項1号",
    born=births(1945, 1961),
    other=st.sampled_from([*OTHER_PENSIONS, CLAIM]),
    months=near([12], 1, 47),
)
def another_pension_bars_deferral_by_66_and_freezes_it_after(
    law: Version, born: date, other: str, months: int
) -> None:
    day = _after_65(born, months)
    person = _fully_paid(law, born, since(other, day), since(REQUEST, _after_65(born, 48)))
    frozen = other != CLAIM and day > reaches(born, 66)
    person.has("繰下げ申出みなし日", day if frozen else None)


@for_all("28条5項、R2-40附則7条", born=births(1948, 1990, 1952), late=near([61, 180], 50, 200))
def a_plain_claim_between_70_and_80_counts_as_a_request_five_years_before(
    law: Version, born: date, late: int
) -> None:
    person = _fully_paid(law, born, since(CLAIM, _after_65(born, late)))
    deemed = cohort(born) >= 1952 and 60 < late < 180
    if cohort(born) != 1952 or late > 72:
        # Some of that cohort were 70 before the paragraph came into force.
        _is_paid_at(person, 1 + RISE * (late - 60) if deemed else 1)
