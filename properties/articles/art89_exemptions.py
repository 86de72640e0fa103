"""Exemptions: Arts 88の2 to 90の3 and 納付猶予, with the limits of 令6条の7 to 6条の9の2."""

from datetime import date

from hypothesis import strategies as st

from properties.articles.dates import day_in, month_at, working_ages, ym
from properties.articles.draws import between, births
from properties.articles.property import for_all
from properties.articles.record import EMPLOYEE, PAID, Record, during, since
from statute.ledger import Row
from statute.versions import Version

FULL, STUDENT, DEFERRAL = "保険料全額免除", "保険料免除_学生", "保険料納付猶予"
# Each application: the period that it gives, its limit before R3-99, and the sum for a dependant.
APPLICATIONS = {
    FULL: ("保険料全額免除期間", 570_000, 350_000),
    "保険料四分の三免除": ("保険料四分の三免除期間", 780_000, 380_000),
    "保険料半額免除": ("保険料半額免除期間", 1_180_000, 380_000),
    "保険料四分の一免除": ("保険料四分の一免除期間", 1_580_000, 380_000),
    STUDENT: ("学生納付特例期間", 1_180_000, 380_000),
    DEFERRAL: ("納付猶予期間", 570_000, 350_000),
}
# R3-99 raised every limit by this much.
RISE = 100_000
# The prefix of each person's facts, and the fact that puts them in the household.
HOUSEHOLD = {"": None, "配偶者.": "配偶者がいる", "世帯主.": "世帯主が本人以外"}
# From the oldest text of the Order that was found.
MONTHS = range(ym(2013, 12), ym(2024, 4))
applications = st.sampled_from(list(APPLICATIONS))
members = st.sampled_from(list(HOUSEHOLD))


def applying(application: str, months: range) -> list[Row]:
    """The application, by a student if it is for students, with any rest of the premium paid."""
    rows = during(application, months)
    if application == STUDENT:
        return rows + during("学生等", months)
    return rows if application in (FULL, DEFERRAL) else rows + during("残余の額納付済", months)


def _earning(whose: str, income: int) -> list[Row]:
    presence = HOUSEHOLD[whose]
    rows = during(f"{whose}前年の所得", MONTHS, income)
    return rows + during(presence, MONTHS) if presence else rows


def _is_tested(application: str, whose: str) -> bool:
    if application == STUDENT:
        return whose == ""
    return not (application == DEFERRAL and whose == "世帯主.")


def _since_the_rise(application: str) -> range:
    return range(ym(2021, 4 if application == STUDENT else 7), MONTHS.stop)


@for_all(
    "90条1項1号、90条の2、90条の3、H16-104附則19条",
    born=births(1987, 1992),
    application=applications,
    whose=members,
    dependants=between(0, 3),
)
def an_income_at_the_limit_passes_and_one_yen_more_does_not(
    law: Version, born: date, application: str, whose: str, dependants: int
) -> None:
    period, limit, each = APPLICATIONS[application]
    rows = applying(application, MONTHS) + during(f"{whose}扶養親族等の数", MONTHS, dependants)
    later = _since_the_rise(application)
    for over, granted in ((0, MONTHS), (1, later), (RISE, later), (RISE + 1, range(0))):
        person = Record(law, born, rows, _earning(whose, limit + dependants * each + over))
        person.has_months(period, granted if _is_tested(application, whose) else MONTHS)


@for_all(
    "90条1項3号、令6条の8",
    born=births(1987, 1992),
    application=st.sampled_from([FULL, "保険料四分の三免除", DEFERRAL]),
    whose=st.sampled_from(["", "配偶者."]),
    group=st.sampled_from(["障害者", "寡婦", "ひとり親"]),
)
def the_disabled_widows_and_single_parents_have_a_higher_limit(
    law: Version, born: date, application: str, whose: str, group: str
) -> None:
    rows = applying(application, MONTHS) + during(whose + group, MONTHS)
    later = _since_the_rise(application)
    always = later if group == "ひとり親" else MONTHS
    for over, granted in ((0, always), (1, later), (RISE, later), (RISE + 1, range(0))):
        person = Record(law, born, rows, _earning(whose, 1_250_000 + over))
        person.has_months(APPLICATIONS[application][0], granted)


@for_all(
    "90条1項2号・4号",
    born=births(1987, 1992),
    application=applications,
    whose=members,
    ground=st.sampled_from(["生活扶助以外の扶助", "天災等", "住宅等の被災"]),
)
def public_aid_or_a_disaster_is_a_ground_whatever_the_income(
    law: Version, born: date, application: str, whose: str, ground: str
) -> None:
    hardship = MONTHS[24:48]
    rows = during(ground if ground == "住宅等の被災" else whose + ground, hardship)
    person = Record(law, born, applying(application, MONTHS), _earning(whose, 9_000_000), rows)
    granted = hardship if _is_tested(application, whose) else MONTHS
    person.has_months(APPLICATIONS[application][0], granted)


@for_all(
    "5条、90条1項、90条の3、附則5条10項",
    born=births(1987, 1992),
    application=applications,
    bar=st.sampled_from([PAID, EMPLOYEE, "学生等", "任意加入"]),
)
def no_exemption_is_for_a_paid_month_an_employee_a_volunteer_or_another_kind_of_applicant(
    law: Version, born: date, application: str, bar: str
) -> None:
    barred = MONTHS[24:36]
    rows = during(bar, barred)
    if bar == "任意加入":
        rows += during("厚生年金保険法老齢等受給可能", barred)
    person = Record(law, born, applying(application, MONTHS), rows)
    granted = (
        set(MONTHS) if (application, bar) == (STUDENT, "学生等") else set(MONTHS) - set(barred)
    )
    person.has_months(APPLICATIONS[application][0], granted)
    person.has_months("保険料免除期間", granted)
    in_full = application in (FULL, STUDENT, DEFERRAL)
    person.has_months("保険料全額免除期間", granted if in_full else ())
    person.has_months("保険料を納める月", () if in_full else granted, among=MONTHS[:24])


@for_all("5条4項〜6項、90条の3", born=births(1987, 1992), application=applications)
def an_application_alone_is_not_enough_for_a_partial_or_student_exemption(
    law: Version, born: date, application: str
) -> None:
    person = Record(law, born, during(application, MONTHS))
    person.has_months("保険料免除期間", MONTHS if application in (FULL, DEFERRAL) else ())


@for_all("H16-104附則19条、H26-64附則14条", born=births(1965, 2000))
def deferral_runs_from_april_2005_to_june_2035_under_30_and_then_under_50(
    law: Version, born: date
) -> None:
    ages = working_ages(born)
    under_30 = range(ym(2005, 4), min(month_at(born, 30), ym(2035, 7)))
    under_50 = range(ym(2016, 7), min(month_at(born, 50), ym(2035, 7)))
    person = Record(law, born, during(DEFERRAL, ages))
    person.has_months("納付猶予期間", {*under_30, *under_50}.intersection(ages))


@for_all(
    "89条1項",
    born=births(1970, 2000),
    ground=st.sampled_from(
        ["生活扶助を受けている", "施設に入所している", "障害基礎年金の受給権者"]
    ),
    months=between(1, 60),
)
def legal_exemption_runs_from_the_month_before_its_ground_to_the_month_it_ends(
    law: Version, born: date, ground: str, months: int
) -> None:
    first = month_at(born, 30)
    paid = range(first + 1, first + 2)
    person = Record(
        law, born, since(ground, day_in(first), day_in(first + months)), during(PAID, paid)
    )
    exempt = set(range(first - 1, first + months + 1)) - set(paid)
    person.has_months("保険料全額免除期間", exempt)
    person.has_monthly("納付すべき保険料", dict.fromkeys(exempt, 0))


@for_all("89条1項1号", born=births(1970, 2000), grade_3=between(0, 30))
def a_disability_pensioner_is_exempt_until_three_years_below_grade_3(
    law: Version, born: date, grade_3: int
) -> None:
    awarded, better = month_at(born, 30), month_at(born, 33)
    person = Record(
        law,
        born,
        since("障害基礎年金の受給権者", day_in(awarded)),
        since("障害等級二級", day_in(awarded), day_in(better)),
        since("障害等級三級", day_in(better, 16), day_in(better + grade_3, 20)),
    )
    person.has_months("保険料全額免除期間", range(awarded - 1, better + grade_3 + 36 + 1))


@for_all(
    "88条の2、88条の3第1項",
    born=births(1985, 1995),
    due=st.one_of([between(ym(year, 1), ym(year + 1, 12)) for year in (2028, 2018, 2025)]),
    twins=st.booleans(),
    raised=st.booleans(),
)
def a_mother_has_four_or_six_months_as_paid_and_then_nine_of_child_care(
    law: Version, born: date, due: int, twins: bool, raised: bool
) -> None:
    month = range(due, due + 1)
    person = Record(
        law,
        born,
        during("出産予定月", month),
        during("多胎妊娠", month) if twins else [],
        since("子を養育", day_in(due) if raised else None),
    )
    maternity = range(max(due - (3 if twins else 1), ym(2019, 4)), due + 3)
    child_care = range(max(due + 3, ym(2026, 10)), due + 12) if raised else range(0)
    person.has_months("産前産後免除期間", maternity)
    person.has_months("育児免除期間", child_care)
    person.has_months("保険料納付済期間", {*maternity, *child_care})
    person.has_monthly("納付すべき保険料", dict.fromkeys({*maternity, *child_care}, 0))


@for_all(
    "88条の3第2項",
    born=births(1985, 1995),
    birth=between(ym(2025, 6), ym(2028, 1)),
    employed=between(0, 14),
)
def a_father_has_the_category_1_months_of_the_childs_first_year(
    law: Version, born: date, birth: int, employed: int
) -> None:
    job = during(EMPLOYEE, range(birth, birth + employed))
    person = Record(law, born, since("子1.生年月日", day_in(birth)), job)
    person.has_months("育児免除期間", range(max(birth + employed, ym(2026, 10)), birth + 12))
