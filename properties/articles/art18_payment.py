"""Which months are paid, and when: Arts 17, 18, 18の2, 20 and 102."""

from datetime import date
from fractions import Fraction
from math import floor

from hypothesis import strategies as st

from properties.articles.amounts import full_amount, half_up
from properties.articles.dates import day_in, month_at, working_ages, ym
from properties.articles.draws import DAYS_OF_A_MONTH, between, births
from properties.articles.property import for_all
from properties.articles.record import CLAIM, DEATH, PAID, Record, during, since
from statute.versions import Version

OLD_AGE = "老齢基礎年金の支給期間"
EMPLOYEES_OLD_AGE = "厚生年金保険法老齢等受給可能"
EMPLOYEES_DISABILITY, EMPLOYEES_SURVIVORS = "障害厚生年金の受給権者", "遺族厚生年金の受給権者"
# Each pension on record: its months, and the employees' pensions that it excludes before 65.
ON_RECORD = {
    "障害基礎年金": ("障害基礎年金の支給期間", {EMPLOYEES_OLD_AGE, EMPLOYEES_SURVIVORS}),
    "遺族基礎年金": ("本人の遺族基礎年金の支給期間", {EMPLOYEES_OLD_AGE, EMPLOYEES_DISABILITY}),
    "寡婦年金": (
        "本人の寡婦年金の支給期間",
        {EMPLOYEES_OLD_AGE, EMPLOYEES_DISABILITY, EMPLOYEES_SURVIVORS},
    ),
}


def _is_even(month: int) -> bool:
    return day_in(month).month % 2 == 0


@for_all(
    "18条1項、29条",
    born=births(1953, 1990),
    paid=between(120, 480),
    months=between(1, 60),
    day=DAYS_OF_A_MONTH,
)
def a_pension_runs_from_the_month_after_the_right_through_the_month_of_death(
    law: Version, born: date, paid: int, months: int, day: int
) -> None:
    first = month_at(born, 65) + 1
    drawn = range(first, first + months)
    rows = during(PAID, working_ages(born)[:paid]), since(DEATH, day_in(drawn[-1], day))
    person, yearly = Record(law, born, *rows), half_up(full_amount(born) * Fraction(paid, 480))
    rates = {first - 1: 0, drawn.stop: 0} | dict.fromkeys(drawn, yearly)
    person.has_months(OLD_AGE, drawn)
    person.has_monthly("老齢基礎年金の年額", rates)
    person.has_monthly("給付の月額", {month: Fraction(rate, 12) for month, rate in rates.items()})
    # The last months fall due at once (18条3項ただし書).
    last_months = min(2 if _is_even(drawn.stop) else 1, months)
    due = {drawn.stop: Fraction(yearly * last_months, 12), drawn.stop + 1: Fraction(0)}
    person.has_monthly("端数処理前の支払額", due)


@for_all(
    "18条3項、18条の2", born=births(1953, 1990), paid=between(120, 480), disabled=st.booleans()
)
def even_months_pay_the_two_before_and_february_adds_the_fractions_dropped(
    law: Version, born: date, paid: int, disabled: bool
) -> None:
    if disabled:
        first, yearly = month_at(born, 64) + 1, full_amount(born)
        person = Record(law, born, since("障害基礎年金の受給権者", day_in(first - 1)))
    else:
        first, yearly = month_at(born, 65) + 1, half_up(full_amount(born) * Fraction(paid, 480))
        person = Record(law, born, during(PAID, working_ages(born)[:paid]))
    payments, dropped = {}, Fraction(0)
    for month in range(first, first + 30):
        due = Fraction(yearly, 12) * min(month - first, 2) if _is_even(month) else Fraction(0)
        payments[month], dropped = floor(due), dropped + due % 1
        if day_in(month).month == 2:
            payments[month], dropped = floor(due) + floor(dropped), Fraction(0)
    person.has_monthly("年金支払額", payments)


@for_all("17条1項 (before H24-63)", born=births(1942, 1949), paid=between(300, 480))
def amounts_went_to_the_nearest_100_yen_until_september_2015(
    law: Version, born: date, paid: int
) -> None:
    person = Record(law, born, during(PAID, working_ages(born)[:paid]))
    yearly = half_up(full_amount(born) * Fraction(paid, 480), 100)
    person.has_monthly("老齢基礎年金の年額", {ym(2015, 9): yearly})


@for_all("102条1項", born=births(1942, 1950), late=between(50, 100), disabled=st.booleans())
def a_late_claim_loses_the_instalments_that_fell_due_over_five_years_before(
    law: Version, born: date, late: int, disabled: bool
) -> None:
    right = month_at(born, 65)
    if disabled:
        rows = since("障害基礎年金の受給権者", day_in(right))
        rows += since("障害基礎年金請求日", day_in(right + late))
    else:
        rows = during(PAID, working_ages(born)) + since(CLAIM, day_in(right + late))
    person = Record(law, born, rows)
    due_in = {
        month: month + (2 if _is_even(month) else 1) for month in range(right + 1, person.end)
    }
    # Time runs from the first day of the month after that in which an instalment is due.
    kept = [month for month, due in due_in.items() if right + late < due + 1 + 60]
    person.has_months("障害基礎年金の支給期間" if disabled else OLD_AGE, kept)


@for_all(
    "20条",
    born=births(1955, 1961),
    kind=st.sampled_from(["障害基礎年金", "遺族基礎年金"]),
    wait=between(1, 40),
)
def the_pension_being_paid_goes_on_until_the_person_chooses_the_other(
    law: Version, born: date, kind: str, wait: int
) -> None:
    awarded, chosen = month_at(born, 62), month_at(born, 65) + wait
    person = Record(
        law,
        born,
        during(PAID, working_ages(born)),
        since(f"{kind}の受給権者", day_in(awarded)),
        since("老齢基礎年金を選択", day_in(chosen)),
    )
    person.has_months(ON_RECORD[kind][0], range(awarded + 1, chosen + 1))
    person.has_months(OLD_AGE, range(chosen + 1, person.end))


@for_all(
    "20条1項、附則9条の2の4、49条3項、51条",
    born=births(1950, 1961),
    kind=st.sampled_from(list(ON_RECORD)),
    chosen=st.sampled_from([EMPLOYEES_OLD_AGE, EMPLOYEES_DISABILITY, EMPLOYEES_SURVIVORS]),
)
def an_employees_pension_on_another_ground_stops_a_basic_one(
    law: Version, born: date, kind: str, chosen: str
) -> None:
    awarded, rival, at_65 = month_at(born, 58), month_at(born, 62), month_at(born, 65)
    rows = since(chosen, day_in(rival)), since("厚生年金を選択", day_in(rival))
    person = Record(law, born, since(f"{kind}の受給権者", day_in(awarded)), *rows)
    name, excluded = ON_RECORD[kind]
    paid = set(range(awarded + 1, person.end))
    if kind == "寡婦年金":
        paid &= set(range(month_at(born, 60) + 1, at_65 + 1))
    if chosen in excluded:
        paid -= set(range(rival + 1, at_65 + 1 if kind == "障害基礎年金" else person.end))
    person.has_months(name, paid)


@for_all(
    "20条1項、附則9条の2の4",
    born=births(1950, 1961),
    chosen=st.sampled_from([EMPLOYEES_OLD_AGE, EMPLOYEES_DISABILITY, EMPLOYEES_SURVIVORS]),
)
def from_65_the_old_age_pension_is_paid_beside_an_employees_survivors_pension(
    law: Version, born: date, chosen: str
) -> None:
    claimed, rival = month_at(born, 61), month_at(born, 62)
    rows = since(chosen, day_in(rival)), since("厚生年金を選択", day_in(rival))
    person = Record(
        law, born, during(PAID, working_ages(born)), since(CLAIM, day_in(claimed)), *rows
    )
    resumes = {
        EMPLOYEES_OLD_AGE: rival + 1,
        EMPLOYEES_SURVIVORS: month_at(born, 65) + 1,
        EMPLOYEES_DISABILITY: person.end,
    }[chosen]
    person.has_months(OLD_AGE, [*range(claimed + 1, rival + 1), *range(resumes, person.end)])
