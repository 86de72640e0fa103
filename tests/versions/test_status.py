"""Who is insured, and which months count: Arts 7 to 11の2, 附則3条 and 5条, and the old law."""

import pytest

from tests.versions.lives import ask, count, life, paid_up, run

DEPENDENT = (
    "第二号被保険者の配偶者 2015-01-01",
    "主に第二号被保険者の収入により生計維持 2015-01-01",
)


@pytest.mark.parametrize(
    ("birth", "days", "months"),
    [
        ("1970-04-01", "1990-03-31..2030-03-30", "1990-03..2030-02"),
        ("1970-04-02", "1990-04-01..2030-03-31", "1990-04..2030-03"),
        ("1960-01-01", "1979-12-31..2019-12-30", "1979-12..2019-11"),
    ],
)
def test_an_age_is_reached_on_the_eve_of_the_birthday(birth, days, months):
    assert ask(life(birth), "被保険者") == [days]
    assert ask(life(birth), "被保険者期間") == [months]


@pytest.mark.parametrize(("death", "last"), [("2010-03-30", "2010-02"), ("2010-03-31", "2010-03")])
def test_death_ends_cover_on_the_next_day(death, last):
    assert ask(life("1970-04-02", f"死亡日 {death}"), "被保険者期間") == [f"1990-04..{last}"]


def test_cover_gained_and_lost_in_one_month_counts_that_month():
    visitor = life("1970-04-02", "日本国内に住所を有する 2000-05-03 2000-05-20", resident=False)
    assert ask(visitor, "第一号被保険者期間") == ["2000-05..2000-05"]


def test_a_dependent_spouse_abroad_loses_category_3_in_april_2020():
    abroad = life("1980-06-15", *DEPENDENT, resident=False)
    assert ask(abroad, "第三号被保険者期間", "pre_art7") == ["2015-01..2040-05"]
    assert ask(abroad, "第三号被保険者期間", "revised_art7") == ["2015-01..2020-03"]
    assert ask(abroad, "合算対象期間", "revised_art7") == ["2000-06..2014-12", "2020-04..2040-05"]


def test_an_excluded_person_may_join_voluntarily_only_until_april_2021():
    rows = ("適用除外者 2019-01-01", "日本国籍を有しない 1958-06-15", "任意加入 2019-01-01")
    excluded = life("1958-06-15", *rows, "保険料納付済 2019-01 2023-05")
    assert ask(excluded, "任意加入被保険者", "revised_art7") == ["2019-01-01..2023-06-13"]
    assert ask(excluded, "任意加入被保険者") == ["2019-01-01..2021-03-31"]


def test_an_employee_with_an_old_age_right_leaves_category_2_at_65():
    employee = life("1955-06-15", "厚生年金保険の被保険者 1990-04-01 2025-03-31")
    assert ask(employee, "第二号被保険者") == ["1990-04-01..2020-06-13"]
    assert ask(employee, "第二号被保険者", "book") == ["1990-04-01..2025-03-31"]


def test_an_employee_short_of_ten_years_stays_in_category_2_until_they_are_complete():
    employee = life("1955-06-15", "厚生年金保険の被保険者 2012-04-01 2025-03-31")
    assert ask(employee, "第二号被保険者") == ["2012-04-01..2022-03-31"]
    assert ask(employee, "老齢基礎年金受給権発生日") == "2022-04-01"


def test_employees_months_outside_20_to_59_qualify_and_earn_nothing():
    employee = life("1970-04-02", "厚生年金保険の被保険者 1988-04-01 2033-03-31")
    assert count(employee, "保険料納付済期間") == 540
    assert ask(employee, "合算対象期間") == ["1988-04..1990-03", "2030-04..2033-03"]
    assert ask(employee, "合算月数") == 480


def test_a_spouse_before_april_1986_has_empty_months_unless_she_paid():
    married = (
        "第二号被保険者の配偶者 1975-04-01",
        "主に第二号被保険者の収入により生計維持 1975-04-01",
    )
    wife = life("1955-04-02", *married, "保険料納付済 1980-04 1986-03")
    assert ask(wife, "合算対象期間") == ["1975-04..1980-03"]
    assert ask(wife, "第一号被保険者期間") == ["1980-04..1986-03"]
    assert ask(wife, "第三号被保険者期間") == ["1986-04..2015-03"]


def test_a_student_is_compulsorily_insured_only_from_april_1991():
    student = life("1970-04-02", "学生等 1989-04 1993-03")
    assert ask(student, "合算対象期間") == ["1990-04..1991-03"]
    assert ask(student, "第一号被保険者期間") == ["1991-04..2030-03"]


def test_a_foreign_national_is_insured_only_from_1982():
    foreign = life("1955-04-02", "日本国籍を有しない 1955-04-02")
    assert ask(foreign, "被保険者期間") == ["1982-01..2015-03"]


def test_only_a_national_earns_empty_months_abroad():
    assert count(life("1970-04-02", resident=False), "合算対象期間") == 480
    foreign = life("1970-04-02", "日本国籍を有しない 1970-04-02", resident=False)
    assert count(foreign, "合算対象期間") == 0


def test_unpaid_voluntary_months_become_empty_months_in_2014():
    abroad = life("1970-04-02", "任意加入 2000-04-01 2002-03-31", resident=False)
    assert count(abroad, "合算対象期間", "post_h16") == 456
    assert count(abroad, "合算対象期間", "pre_art7") == 480


def test_ten_years_give_a_right_only_from_august_2017():
    short = life("1950-04-02", run("保険料納付済", "1980-04", 120))
    assert ask(short, "老齢基礎年金受給権発生日", "post_h16") is None
    assert ask(short, "老齢基礎年金受給権発生日") == "2017-08-01"
    assert ask(short, "老齢基礎年金の支給期間") == ["2017-09.."]
    assert ask(life("1950-04-02", run("保険料納付済", "1980-04", 119)), "老齢基礎年金額") == 0


def test_voluntary_months_from_65_count_until_the_right_arises():
    rows = (
        run("保険料納付済", "1990-04", 108),
        "任意加入 2025-04-01",
        "保険料納付済 2025-04 2029-03",
    )
    late = life("1960-04-02", *rows)
    assert ask(late, "特例任意加入期間") == ["2025-04..2026-03"]
    assert ask(late, "老齢基礎年金受給権発生日") == "2026-04-01"
    assert ask(late, "老齢基礎年金額", year=2026) == 847_300 // 4
    assert ask(late, "老齢基礎年金受給権発生日", "pre_h16") is None


def test_death_before_65_leaves_no_old_age_right():
    assert ask(paid_up("1960-04-02", "死亡日 2025-03-31"), "老齢基礎年金受給権発生日") is None
    assert (
        ask(paid_up("1960-04-02", "死亡日 2025-04-01"), "老齢基礎年金受給権発生日") == "2025-04-01"
    )
