"""遺族基礎年金, 寡婦年金 and 死亡一時金: Arts 37 to 41 and 49 to 52の4."""

from datetime import date
from fractions import Fraction

from hypothesis import strategies as st

from properties.articles.amounts import for_children, full_amount, half_up
from properties.articles.art87_premiums import ADDITIONAL, REST, SHARE_OWED
from properties.articles.dates import DAY, day_in, fiscal_year, month_at, reaches, working_ages, ym
from properties.articles.draws import between, births, near, some_of
from properties.articles.property import for_all
from properties.articles.record import DEATH, EMPLOYEE, PAID, Record, during, since
from statute.ledger import Row
from statute.versions import Version

SUPPORTS, WIFE, RELATIVE = "配偶者の生計を維持", "配偶者が妻", "生計を同じくする遺族がいる"
AMOUNT, MONTHS = "遺族基礎年金額", "遺族基礎年金の支給期間"
# 52条の4第1項: the sum from so many months.
LUMP_SUMS = {36: 120_000, 180: 145_000, 240: 170_000, 300: 220_000, 360: 270_000, 420: 320_000}


def _married(spouse: date, wedding: date, *facts: str) -> list[Row]:
    rows = since("配偶者.生年月日", spouse) + since("婚姻日", wedding)
    return rows + [each for fact in facts for each in since(fact, wedding)]


def _pays_until_death(born: date, died: int, day: int = 15) -> list[Row]:
    ages = working_ages(born)
    return during(PAID, range(ages.start, min(died, ages.stop))) + since(DEATH, day_in(died, day))


def _last_march(child: date) -> int:
    return ym(fiscal_year(month_at(child, 18)) + 1, 3)


@for_all(
    "37条の2、38条、39条、39条の2、H24-62附則8条",
    born=births(1960, 1975),
    died=near([ym(2014, 4)], ym(2010, 1), ym(2019, 12)),
    spouse=births(1950, 1975, 1956),
    facts=some_of(SUPPORTS, WIFE),
    children=between(0, 4),
)
def a_spouse_has_an_addition_for_every_child_and_children_alone_for_all_but_one(
    law: Version, born: date, died: int, spouse: date, facts: frozenset[str], children: int
) -> None:
    person = Record(
        law,
        born,
        _pays_until_death(born, died, 1),
        _married(spouse, date(2000, 1, 1), *facts) if SUPPORTS in facts else [],
        since("女性", None if WIFE in facts else born),
        *(since(f"子{n + 1}.生年月日", day_in(died - 14 * n - 3)) for n in range(children)),
    )
    if not children:
        amount = 0
    elif SUPPORTS in facts and (WIFE in facts or died >= ym(2014, 4)):
        amount = full_amount(spouse) + for_children(children)
    else:
        amount = full_amount(None) + for_children(children) - for_children(1)
    person.has(AMOUNT, amount)


@for_all(
    "37条3号、附則9条1項", born=births(1957, 1990), paid=near([300], 250, 350), works=between(0, 2)
)
def after_cover_has_ended_survivors_need_25_years(
    law: Version, born: date, paid: int, works: int
) -> None:
    job = range(month_at(born, 66), month_at(born, 66) + works)
    rows = during(PAID, working_ages(born)[:paid]), during(EMPLOYEE, job)
    child = since("子1.生年月日", reaches(born, 60))
    person = Record(law, born, *rows, child, since(DEATH, reaches(born, 68)))
    person.has(AMOUNT, full_amount(None) if paid + works >= 300 else 0)


@for_all(
    "37条の2第2項、39条2項・3項、40条2項",
    born=births(1965, 1975),
    died=between(ym(2005, 1), ym(2007, 12)),
    younger=between(-40, 8),
    elder=st.booleans(),
)
def the_pension_follows_the_children_from_an_unborn_childs_birth_to_the_last_march(
    law: Version, born: date, died: int, younger: int, elder: bool
) -> None:
    children = [day_in(died + younger, 10), *([day_in(died - 60)] if elder else [])]
    person = Record(
        law,
        born,
        _pays_until_death(born, died),
        _married(born, reaches(born, 22), SUPPORTS, WIFE),
        *(since(f"子{n}.生年月日", child) for n, child in enumerate(children, start=1)),
    )
    rates = {}
    for month in range(died, ym(2028, 4)):
        counted = sum(
            child < day_in(month, 1) and month <= _last_march(child) for child in children
        )
        rates[month] = full_amount(born) + for_children(counted) if counted and month > died else 0
    person.has_monthly("遺族基礎年金の年額", rates)
    person.has_monthly("給付の月額", {month: Fraction(rate, 12) for month, rate in rates.items()})


@for_all(
    "40条1項、41条2項",
    born=births(1965, 1975),
    ending=st.sampled_from(["配偶者.死亡日", "配偶者.再婚日"]),
    months=between(1, 100),
)
def children_take_over_from_a_widow_unless_they_live_with_a_parent(
    law: Version, born: date, ending: str, months: int
) -> None:
    died, child = ym(2006, 6), date(2004, 9, 15)
    ended, remarries = died + months, ending == "配偶者.再婚日"
    person = Record(
        law,
        born,
        _pays_until_death(born, died),
        _married(born, reaches(born, 22), SUPPORTS, WIFE),
        since("子1.生年月日", child),
        since(ending, day_in(ended)),
        since("子が父母と生計を同じくする", day_in(died), None if remarries else day_in(ended, 14)),
    )
    person.has_months(MONTHS, range(died + 1, (ended if remarries else _last_march(child)) + 1))
    alone = 0 if remarries else full_amount(None)
    rates = {ended: full_amount(born) + for_children(1), ended + 1: alone}
    person.has_monthly("遺族基礎年金の年額", rates)


@for_all(
    "49条1項、50条 (H24-62)",
    born=births(1960, 1968),
    died=near([ym(2017, 8)], ym(2016, 1), ym(2024, 12)),
    wife=births(1955, 1975, 1956),
    exempt=st.sampled_from([0, 24]),
)
def a_widow_has_three_quarters_of_what_ten_years_in_category_1_earned(
    law: Version, born: date, died: int, wife: date, exempt: int
) -> None:
    ages, needed = working_ages(born), 120 if died >= ym(2017, 8) else 300
    for months in (needed, needed - 1):
        person = Record(
            law,
            born,
            during("保険料全額免除", ages[:exempt]),
            during(PAID, ages[exempt:months]),
            during(EMPLOYEE, ages[months : months + 12]),
            _married(wife, date(2000, 1, 1), SUPPORTS, WIFE),
            since(DEATH, day_in(died, 1)),
        )
        earned = full_amount(wife) * (months - exempt + Fraction(exempt, 3)) / 480
        due = months == needed and day_in(died, 1) < reaches(wife, 65)
        amount = half_up(earned * 3 / 4, 1) if due else 0
        person.has("寡婦年金額", amount)


@for_all(
    "49条1項",
    born=births(1965, 1985),
    bar=st.sampled_from(["none", "married", "her age", "his pension", SUPPORTS, WIFE]),
    barred=st.booleans(),
)
def she_must_be_a_supported_wife_of_ten_years_under_65_whose_husband_drew_no_pension(
    law: Version, born: date, bar: str, barred: bool
) -> None:
    died = month_at(born, 66 if (bar, barred) == ("his pension", True) else 58)
    wedding = day_in(died - 120, 17 if barred else 15) if bar == "married" else reaches(born, 30)
    wife = day_in(died - 65 * 12, 16 if barred else 17) if bar == "her age" else day_in(died - 600)
    facts = [fact for fact in (SUPPORTS, WIFE) if not (barred and fact == bar)]
    # A spouse who is not supported has an income of her own.
    income = (
        [] if SUPPORTS in facts else during("配偶者.前年の所得", range(died - 24, died + 1), 10**7)
    )
    husband = [] if WIFE in facts else since("女性", born)
    rows = _pays_until_death(born, died), _married(wife, wedding, *facts), income, husband
    Record(law, born, *rows).has("寡婦年金の受給権が発生する", bar == "none" or not barred)


@for_all(
    "49条3項、51条",
    born=births(1965, 1985),
    her_age=between(50, 63),
    ending=st.sampled_from([None, "配偶者.死亡日", "配偶者.再婚日"]),
)
def it_runs_from_her_60th_year_to_her_65th_or_her_death_or_remarriage(
    law: Version, born: date, her_age: int, ending: str | None
) -> None:
    died = month_at(born, 58)
    wife = day_in(died - 12 * her_age - 2)
    last = month_at(wife, 64 if ending else 65)
    rows = _pays_until_death(born, died), _married(wife, reaches(born, 35), SUPPORTS, WIFE)
    person = Record(law, born, *rows, since(ending, day_in(last)) if ending else [])
    paid = range(max(died, month_at(wife, 60)) + 1, last + 1)
    yearly = half_up(full_amount(wife) * Fraction(38 * 12, 480) * 3 / 4)
    person.has_months("寡婦年金の支給期間", paid)
    person.has_monthly("寡婦年金の年額", dict.fromkeys(paid, yearly))
    person.has_monthly("給付の月額", dict.fromkeys(paid, Fraction(yearly, 12)))


@for_all(
    "52条の2第1項、52条の4",
    born=births(1987, 2000),
    band=st.sampled_from(list(LUMP_SUMS)),
    level=st.sampled_from(list(SHARE_OWED)),
    additional=st.sampled_from([0, 35, 36]),
)
def the_lump_sum_goes_by_the_premiums_paid_in_category_1(
    law: Version, born: date, band: int, level: str, additional: int
) -> None:
    ages = working_ages(born)
    for months in (band, band - 1):
        # Twelve exempt months stand for as many paid ones as their share of the premium.
        paid = ages[12 : 12 + months - int(12 * SHARE_OWED[level])]
        person = Record(
            law,
            born,
            during(level, ages[:12]) + during(REST, ages[:12]),
            during(PAID, paid) + during(ADDITIONAL, paid[:additional]),
            during(EMPLOYEE, ages[-12:]),
            since(RELATIVE, born) + since(DEATH, reaches(born, 62)),
        )
        amount = max((yen for floor, yen in LUMP_SUMS.items() if months >= floor), default=0)
        added = 8_500 if amount and len(paid[:additional]) >= 36 else 0
        person.has("死亡一時金額", amount + added)
        person.has_monthly("給付の月額", {month_at(born, 62): amount + added})


@for_all(
    "52条の2、52条の3",
    born=births(1960, 1968),
    facts=some_of(RELATIVE, "子1.生年月日", "障害基礎年金の受給権者"),
    after_65=st.booleans(),
)
def it_needs_a_relative_and_is_barred_by_a_pension_drawn_or_left_to_a_child(
    law: Version, born: date, facts: frozenset[str], after_65: bool
) -> None:
    died = month_at(born, 66 if after_65 else 58)
    rows = [since(fact, reaches(born, 55) + DAY) for fact in facts]
    person = Record(law, born, _pays_until_death(born, died), *rows)
    person.has("死亡一時金額", LUMP_SUMS[420] if facts == {RELATIVE} and not after_65 else 0)
