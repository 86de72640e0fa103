"""Days of payment, limits in time, and the rules for older cohorts. Yen are FY2026's."""

from datetime import date

import pytest

from statute.errors import InputError
from statute.ledger import read_ledgers, to_csv
from statute.simulate import Refused, apply
from tests.versions.lives import ask, at, count, law, life, paid_up, run

RIGHT, DISABLED = "老齢基礎年金受給権発生日", "障害基礎年金受給権発生日"
ILL = ("初診日,2024-06-15,,", "障害等級二級,2025-12-15,,")


@pytest.fixture
def typed(tmp_path):
    def read(*rows, birth="1995-05-10"):
        lines = [f"生年月日,{birth},,", f"日本国内に住所を有する,{birth},,", *rows]
        path = tmp_path / "life.csv"
        path.write_text("id,fact,from,to,paid_on\n" + "".join(f"A,{x}\n" for x in lines), "utf-8")
        return read_ledgers(path)[0]

    return read


@pytest.mark.parametrize(
    ("day", "right"),
    [
        ("", "2025-12-15"),
        ("2024-06-14", "2025-12-15"),
        ("2024-06-15", None),
        ("令和6年7月1日", None),
    ],
)
def test_the_contribution_test_is_judged_on_the_eve_of_the_first_visit(typed, day, right):
    ledger = typed(*ILL, f"保険料納付済,2023-05,2024-04,{day}")
    assert ask(ledger, DISABLED) == right
    assert count(ledger, "保険料納付済期間") == 12


def test_a_payment_after_the_death_gives_survivors_nothing(typed):
    rows = "死亡日,2024-06-15,,", "保険料納付済,2023-05,2024-04,2024-06-{}"
    met = [ask(typed(rows[0], rows[1].format(day)), "遺族基礎年金の死亡者要件") for day in (14, 20)]
    assert met == [True, False]


def test_a_premium_can_be_paid_until_two_years_after_its_due_date(typed):
    assert ask(typed("保険料納付済,2022-01,2022-12,2024-07-31"), "保険料納付済期間") == [
        "2022-06..2022-12"
    ]


@pytest.mark.parametrize(
    ("day", "of", "first"),
    [
        ("2013-05-10", "current", "2003-05"),
        ("2016-05-10", "current", "2011-05"),
        ("2019-05-10", "current", "2017-04"),
        ("2013-05-10", "post_h16", "2011-04"),
    ],
)
def test_older_months_count_only_while_late_payment_was_open(typed, day, of, first):
    ledger = typed(f"保険料納付済,2000-01,{day[:4]}-01,{day}", birth="1970-05-10")
    assert ask(ledger, "保険料納付済期間", of) == [f"{first}..{day[:4]}-01"]


def test_an_exempt_month_can_be_paid_back_for_ten_years(typed):
    ledger = typed("保険料全額免除,2016-01,2016-12,", "追納済,2016-01,2016-12,2026-07-01")
    assert ask(ledger, "保険料納付済期間") == ["2016-07..2016-12"]


def test_a_day_of_payment_survives_writing(typed, tmp_path):
    ledger = typed("保険料納付済,2022-01,2022-12,2024-07-31")
    (tmp_path / "again.csv").write_text(to_csv([ledger]), "utf-8")
    assert read_ledgers(tmp_path / "again.csv") == [ledger]


@pytest.mark.parametrize(
    "row", ["納付済,2022-01,2022-12,2024-07", "追納,2016-01,2016-12,2024-07-01"]
)
def test_a_day_of_payment_that_cannot_be_read_is_refused(typed, row):
    with pytest.raises(InputError, match="row 4"):
        typed(row)


def test_the_simulator_records_a_late_day(typed):
    span = date(2023, 5, 1), date(2024, 4, 1)
    late = apply(law("current"), typed(*ILL), "pay", *span, on=date(2024, 7, 1))
    assert ask(late.ledger, DISABLED) is None
    with pytest.raises(Refused, match="time-barred"):
        apply(law("current"), typed(), "pay", *span, on=date(2025, 7, 1))


@pytest.mark.parametrize(
    ("day", "first"),
    [("2023-05-20", "2018-04"), ("2023-06-30", "2018-04"), ("2023-07-01", "2018-06")],
)
def test_instalments_are_barred_five_years_after_the_month_they_fell_due(day, first):
    assert ask(paid_up("1945-05-10", f"支給繰下げ申出日 {day}"), "老齢基礎年金の支給期間") == [
        f"{first}.."
    ]


def test_a_late_disability_claim_is_paid_for_five_years():
    rows = "初診日 2008-06-15", "障害等級二級 2009-12-15", "障害基礎年金請求日 2024-06-10"
    assert ask(paid_up("1975-05-10", *rows), "障害基礎年金の支給期間") == ["2019-04.."]


def test_voluntary_cover_abroad_lapses_after_two_years_in_default():
    rows = (
        "日本国内に住所を有する 1980-05-10 2015-03-31",
        "任意加入 2015-04-01",
        "保険料納付済 2000-05 2017-03",
    )
    assert ask(life("1980-05-10", *rows, resident=False), "任意加入被保険者") == [
        "2015-04-01..2019-05-31"
    ]


@pytest.mark.parametrize(("start", "months"), [("2020-05", 48), ("2022-05", 24)])
def test_the_supplement_stops_at_480_weighted_months(start, months):
    """384 paid and 96 half-exempt months are 456. Each further month adds a half."""
    half = [run(fact, "2012-05", 96) for fact in ("保険料半額免除", "残余の額納付済")]
    later = (
        "任意加入 2020-05-09",
        "保険料納付済 2020-05 2025-04",
        f"付加保険料納付済 {start} 2025-04",
    )
    ledger = life("1960-05-10", run("保険料納付済", "1980-05", 384), *half, *later)
    assert ask(ledger, "付加年金額") == 200 * months
    assert ask(ledger, "老齢基礎年金額") == 847_300


@pytest.mark.parametrize(
    ("rows", "last"), [((), "2002-08"), (("障害等級三級 1999-08-01 2003-01-15",), "2006-01")]
)
def test_statutory_exemption_ends_three_years_below_grade_3(rows, last):
    ledger = life(
        "1965-05-10",
        "障害基礎年金の受給権者 1995-06-10",
        "障害等級二級 1995-06-10 1999-07-31",
        *rows,
    )
    assert ask(ledger, "保険料免除期間") == [f"1995-05..{last}"]


@pytest.mark.parametrize(
    ("income", "dependants", "yen"),
    [(3_761_000, 0, 847_300), (3_761_001, 0, 423_650), (4_794_001, 0, 0), (4_794_001, 1, 423_650)],
)
def test_income_suspends_a_pension_from_before_20(income, dependants, yen):
    rows = [f"前年の所得 2025-10 2026-09 {income}", f"扶養親族等の数 2025-10 2026-09 {dependants}"]
    young = life("1995-05-10", "初診日 2000-06-15", "障害等級二級 2002-01-01", *rows)
    assert [at(young, "障害基礎年金の年額", month) for month in ("2026-09", "2026-10")] == [
        yen,
        847_300,
    ]
    insured = paid_up("1995-05-10", "初診日 2020-06-15", "障害等級二級 2021-01-01", *rows)
    assert at(insured, "障害基礎年金の年額", "2026-09") == 847_300


def test_prison_suspends_a_pension_from_before_20():
    rows = "初診日 2000-06-15", "障害等級二級 2002-01-01", "拘禁されている 2020-03-10 2021-06-09"
    assert ask(life("1995-05-10", *rows), "障害基礎年金の支給期間") == [
        "2015-06..2020-03",
        "2021-07..",
    ]


@pytest.mark.parametrize(
    ("visit", "last_paid", "right"),
    [
        ("1989-06-15", "1989-03", True),
        ("1989-08-15", "1989-05", False),
        ("1989-04-15", "1988-12", True),
        ("1991-06-15", "1991-03", False),
    ],
)
def test_until_april_1991_the_test_ends_with_a_quarter(visit, last_paid, right):
    ledger = life("1960-05-10", f"保険料納付済 1988-01 {last_paid}", f"初診日 {visit}")
    assert ask(ledger, "障害の納付要件") is right


@pytest.mark.parametrize(
    ("birth", "rows", "qualifies"),
    [
        ("1928-04-01", [run("保険料納付済", "1961-04", 264)], True),
        ("1928-04-02", [run("保険料納付済", "1961-04", 275)], False),
        ("1950-06-15", ["厚生年金保険の被保険者 1970-07-01 1990-06-30"], True),
        ("1950-06-15", ["厚生年金保険の被保険者 1970-07-01 1990-05-31"], False),
        ("1946-06-15", ["厚生年金保険の被保険者 1986-06-01 2001-05-31"], True),
        ("1946-06-15", ["厚生年金保険の被保険者 1981-06-01 1996-05-31"], False),
        ("1946-06-15", ["厚生年金保険の被保険者 1981-06-01 1996-05-31", "女性 1946-06-15"], True),
    ],
)
def test_older_cohorts_have_shorter_periods(birth, rows, qualifies):
    assert (ask(life(birth, *rows), RIGHT, "post_h16") is not None) is qualifies
    died = life(birth, *rows, f"死亡日 {int(birth[:4]) + 66}-01-01")
    assert ask(died, "遺族基礎年金の死亡者要件") is qualifies


def test_a_shorter_period_allows_an_early_claim():
    rows = "厚生年金保険の被保険者 1975-04-01 1998-03-31", "老齢基礎年金請求日 2013-07-01"
    assert ask(life("1953-06-15", *rows), "老齢基礎年金額") == round(844_900 * 276 / 480 * 0.705)


def test_a_permanent_resident_s_months_abroad_qualify():
    rows = (
        "日本国籍を有しない 1958-05-10",
        "日本国内に住所を有する 2010-04-01",
        "保険料納付済 2010-04 2018-04",
    )
    rights = [
        ask(life("1958-05-10", *rows, f"永住許可日 {day}", resident=False), RIGHT)
        for day in ("2020-10-01", "2023-05-09")
    ]
    assert rights == ["2023-05-09", None]


def test_damage_to_the_home_exempts_the_household_and_losing_a_job_does_not():
    rows = [f"{fact} 2024-01 2024-12" for fact in ("保険料全額免除", "配偶者がいる")]
    rows.append("配偶者.前年の所得 2024-01 2024-12 4300000")
    months = [
        count(life("1985-05-10", *rows, f"{fact} 2024-01 2024-12"), "保険料免除期間")
        for fact in ("住宅等の被災", "天災等")
    ]
    assert months == [12, 0]


def test_a_widow_has_her_own_pension_only_after_the_children_s():
    wife = [f"{fact} 2000-05-05" for fact in ("婚姻日", "配偶者が妻", "配偶者の生計を維持")]
    rows = "死亡日 2024-06-15", "配偶者.生年月日 1965-03-03", "子1.生年月日 2009-08-05"
    assert ask(paid_up("1962-05-10", *wife, *rows), "寡婦年金の支給期間") == ["2028-04..2030-03"]
