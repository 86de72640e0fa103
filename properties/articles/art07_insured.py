"""Who is insured, and for which months: Arts 7 to 11の2, and 附則3条, 5条 and 9条."""

from datetime import date

from hypothesis import strategies as st

from properties.articles.amounts import insurable_months
from properties.articles.dates import DAY, day_in, month_at, month_of, reaches, working_ages, ym
from properties.articles.draws import DAYS_OF_A_MONTH, between, births, near, some_of
from properties.articles.property import for_all
from properties.articles.record import DEATH, EMPLOYEE, PAID, RESIDENT, Record, during, since
from statute.versions import Version

SPOUSE, SUPPORTED = "第二号被保険者の配偶者", "主に第二号被保険者の収入により生計維持"
EXCLUDED, EXCEPTION, FOREIGN = "適用除外者", "国内居住要件の例外", "日本国籍を有しない"
PENSIONER, ASKED = "厚生年金保険法老齢等受給可能", "任意加入"
R1_9, R2_40 = date(2020, 4, 1), date(2021, 4, 1)


def _with_eves(*days: date) -> list[date]:
    return [each for day in days for each in (day - DAY, day)]


@for_all(
    "7条1項1号、8条、9条、11条", born=births(1941, 2040), age=between(21, 70), day=DAYS_OF_A_MONTH
)
def a_resident_is_insured_from_20_until_60_or_the_day_after_death(
    law: Version, born: date, age: int, day: int
) -> None:
    died = day_in(month_at(born, age), day)
    gained, lost = reaches(born, 20), min(reaches(born, 60), died + DAY)
    person = Record(law, born, since(DEATH, died))
    days = _with_eves(gained, lost, lost + DAY)
    person.has_on("第一号被保険者", {each: gained <= each < lost for each in days})
    person.has_on("被保険者資格取得", {each: each == gained for each in days})
    person.has_on("被保険者資格喪失", {each: each == lost for each in _with_eves(gained, lost)})
    for name in ("被保険者期間", "第一号被保険者期間", "保険料未納期間"):
        person.has_months(name, range(month_of(gained), month_of(lost)))


@for_all(
    "7条1項",
    born=births(1966, 1998),
    facts=some_of(RESIDENT, SPOUSE, SUPPORTED, EXCEPTION),
    other=st.sampled_from([(), (EXCLUDED,), (EMPLOYEE,), (PENSIONER,), (FOREIGN,)]),
)
def each_category_has_its_conditions(
    law: Version, born: date, facts: frozenset[str], other: tuple[str, ...]
) -> None:
    facts = facts.union(other)
    person = Record(law, born, *(since(fact, born) for fact in facts), resident=False)
    for day in _with_eves(reaches(born, 20), R1_9, reaches(born, 60)):
        of_age = reaches(born, 20) <= day < reaches(born, 60)
        second = EMPLOYEE in facts
        eligible = of_age and not second and not (EXCLUDED in facts and day >= R1_9)
        based_here = RESIDENT in facts or EXCEPTION in facts or day < R1_9
        third = eligible and based_here and facts >= {SPOUSE, SUPPORTED}
        first = eligible and RESIDENT in facts and not third and PENSIONER not in facts
        person.has_on("第一号被保険者", {day: first})
        person.has_on("第二号被保険者", {day: second})
        person.has_on("第三号被保険者", {day: third})
        person.has_on("被保険者", {day: first or second or third})


@for_all(
    "附則5条1項",
    born=births(1966, 1995),
    facts=some_of(RESIDENT, FOREIGN, PENSIONER),
    other=st.sampled_from([(), (EMPLOYEE,), (SPOUSE, SUPPORTED, EXCEPTION)]),
)
def only_those_outside_compulsory_cover_may_join_and_only_from_20_to_64(
    law: Version, born: date, facts: frozenset[str], other: tuple[str, ...]
) -> None:
    twenty, sixty, end = (reaches(born, age) for age in (20, 60, 65))
    asked = [since(ASKED, day - DAY, day) for day in (twenty, sixty, end)]
    rows = [since(fact, born) for fact in facts.union(other)]
    person = Record(law, born, *asked, *rows, resident=False)
    for day in _with_eves(twenty, sixty, end)[:-1]:
        let_in = (PENSIONER in facts or day >= sixty) if RESIDENT in facts else FOREIGN not in facts
        compulsory = EMPLOYEE in other or (SPOUSE in other and day < sixty)
        person.has_on("任意加入被保険者", {day: day >= twenty and let_in and not compulsory})
    person.has_on("任意加入被保険者", {end: False})


@for_all("附則5条1項2号 (R2-40)", born=births(1957, 1959))
def an_excluded_person_cannot_join_from_april_2021(law: Version, born: date) -> None:
    rows = [since(fact, date(2021, 1, 1)) for fact in (EXCLUDED, ASKED)]
    Record(law, born, *rows).has_on("任意加入被保険者", {R2_40 - DAY: True, R2_40: False})


@for_all("附則5条8項4号、91条", born=births(1970, 2000), paid=between(1, 60))
def a_member_abroad_drops_out_two_years_after_an_unpaid_premium_fell_due(
    law: Version, born: date, paid: int
) -> None:
    first = month_at(born, 25)
    rows = since(ASKED, day_in(first, 1)), during(PAID, range(first, first + paid))
    due = first + paid + 1
    Record(law, born, *rows, resident=False).has_months("被保険者期間", range(first, due + 24 + 1))


@for_all(
    "S60-34附則8条5項1号・10号、H1-86附則4条",
    born=births(1932, 1960),
    who=st.sampled_from([SPOUSE, "学生等", FOREIGN]),
    paid=st.booleans(),
)
def spouses_students_and_foreigners_came_under_compulsory_cover_later(
    law: Version, born: date, who: str, paid: bool
) -> None:
    start = {SPOUSE: ym(1986, 4), "学生等": ym(1991, 4), FOREIGN: ym(1982, 1)}[who]
    ages = working_ages(born)
    before, after = range(ages.start, start), range(start, ages.stop)
    joined = paid and who != FOREIGN
    person = Record(law, born, since(who, born), during(PAID, before) if joined else [])
    person.has_months("被保険者期間", ages if joined else after)
    person.has_months("任意加入期間", before if joined else ())
    person.has_months("合算対象期間", () if joined or who == FOREIGN else before)


@for_all(
    "8条、9条、11条、11条の2",
    born=births(1970, 2000),
    category=st.sampled_from(["第二号被保険者", "第三号被保険者"]),
    months=st.sampled_from([0, 1, 2, 30]),
    days=st.lists(DAYS_OF_A_MONTH, min_size=2, max_size=2).map(sorted),
    resident=st.booleans(),
)
def a_month_goes_to_its_last_category_and_counts_even_if_cover_ends_in_it(
    law: Version, born: date, category: str, months: int, days: list[int], resident: bool
) -> None:
    start = month_at(born, 30)
    first, last = day_in(start, days[0]), day_in(start + months, days[1])
    facts = [EMPLOYEE] if category == "第二号被保険者" else [SPOUSE, SUPPORTED, EXCEPTION]
    person = Record(law, born, *(since(fact, first, last) for fact in facts), resident=resident)
    counted = set(range(start, month_of(last + DAY)))
    if not resident:
        counted.add(start)
        person.has_on("被保険者資格取得", {first - DAY: False, first: True})
    person.has_on("被保険者資格喪失", {last: False, last + DAY: not resident})
    person.has_months(f"{category}期間", counted)
    person.has_months("保険料納付済期間", counted)
    person.has_months("第一号被保険者期間", set(working_ages(born)) - counted if resident else ())


@for_all(
    "8条2号・3号、9条2号・4号",
    born=births(1991, 2010),
    ground=st.sampled_from(["abroad", PENSIONER, EXCLUDED]),
    months=between(1, 100),
)
def category_1_is_lost_on_leaving_or_exclusion_and_gained_again_after_it(
    law: Version, born: date, ground: str, months: int
) -> None:
    lost, gained = day_in(month_at(born, 30)), day_in(month_at(born, 30) + months)
    if ground == "abroad":
        rows = since(RESIDENT, born, lost - DAY) + since(RESIDENT, gained)
    else:
        rows = since(RESIDENT, born) + since(ground, lost, gained - DAY)
    person = Record(law, born, rows, resident=False)
    days = _with_eves(lost, gained)
    person.has_on("被保険者", {day: not lost <= day < gained for day in days})
    person.has_on("被保険者資格喪失", {day: day == lost for day in days})
    person.has_on("被保険者資格取得", {day: day == gained for day in days})


@for_all("附則3条", born=births(1957, 1990), months=near([120], 70, 400))
def an_employee_leaves_category_2_at_65_or_once_they_have_ten_years(
    law: Version, born: date, months: int
) -> None:
    first = month_at(born, 65) - months
    person = Record(law, born, since(EMPLOYEE, day_in(first, 1)))
    person.has_months("第二号被保険者期間", range(first, first + max(months, 120)))


@for_all(
    "7条1項3号、9条6号、附則3条",
    born=births(1966, 2000),
    older=between(0, 12),
    ending=st.sampled_from([None, "離婚日", "配偶者.死亡日"]),
    years=between(1, 25),
)
def category_3_lasts_while_married_to_an_employee_under_65(
    law: Version, born: date, older: int, ending: str | None, years: int
) -> None:
    spouse = day_in(month_of(born) - 12 * older - 3)
    wedding, parted = day_in(month_at(born, 25)), day_in(month_at(born, 25 + years))
    person = Record(
        law,
        born,
        since("配偶者.生年月日", spouse),
        since(f"配偶者.{EMPLOYEE}", reaches(spouse, 22)),
        since("婚姻日", wedding),
        since(SUPPORTED, reaches(born, 22)),
        since(ending, parted) if ending else [],
    )
    lost = min(reaches(born, 60), reaches(spouse, 65), parted + DAY if ending else date.max)
    person.has_on(
        "第三号被保険者", {day: wedding <= day < lost for day in _with_eves(wedding, lost)}
    )


@for_all("附則9条1項、S60-34附則8条4項・5項", born=births(1926, 2000), employed=st.booleans())
def years_abroad_and_work_outside_20_to_59_only_qualify(
    law: Version, born: date, employed: bool
) -> None:
    ages = working_ages(born)
    work = range(month_at(born, 18), month_at(born, 63)) if employed else range(0)
    person = Record(law, born, during(EMPLOYEE, work), resident=False)
    person.has_months("合算対象期間", set(work) - set(ages) if employed else ages)
    person.has("受給資格月数", len(work or ages))
    person.has("合算月数", min(len(ages), insurable_months(born)) if employed else 0)


@for_all(
    "S60-34附則8条5項10号・11号",
    born=births(1935, 1990),
    arrives=between(22, 55),
    age=near([65], 56, 70),
    permanent=st.booleans(),
)
def years_before_arrival_qualify_for_those_who_settle_by_65(
    law: Version, born: date, arrives: int, age: int, permanent: bool
) -> None:
    arrival, settled = month_at(born, arrives), reaches(born, age)
    rows = since(FOREIGN, born, None if permanent else settled - DAY)
    rows += since("永住許可日", settled if permanent else None)
    person = Record(law, born, rows, since(RESIDENT, day_in(arrival, 1)), resident=False)
    uninsured = range(working_ages(born).start, max(arrival, ym(1982, 1)))
    person.has_months("合算対象期間", uninsured if age < 65 else ())


@for_all(
    "H24-62附則11条", born=births(1960, 1975), died=near([ym(2014, 4)], ym(2012, 1), ym(2019, 1))
)
def unpaid_voluntary_months_qualify_from_april_2014(law: Version, born: date, died: int) -> None:
    joined = range(month_at(born, 30), month_at(born, 31))
    person = Record(law, born, during(ASKED, joined), since(DEATH, day_in(died, 1)), resident=False)
    person.has_months("合算対象期間", joined if died >= ym(2014, 4) else (), among=joined)
