"""障害基礎年金: Arts 30 to 36."""

import pytest

from tests.versions.lives import ask, at, confirmed, life, paid_up, run

RIGHT, AMOUNT = "障害基礎年金受給権発生日", "障害基礎年金額"
DISABLED = ("初診日 2010-06-10", "障害等級二級 2010-06-10")


def test_the_right_arises_after_18_months_or_when_the_condition_is_fixed():
    assert ask(paid_up("1980-04-02", *DISABLED), RIGHT) == "2011-12-10"
    assert ask(paid_up("1980-04-02", *DISABLED, "症状固定日 2010-09-01"), RIGHT) == "2010-09-01"
    assert ask(paid_up("1980-04-02", "初診日 2010-06-10"), RIGHT) is None


@pytest.mark.parametrize(("paid", "right"), [(80, "2011-11-10"), (79, None)])
def test_two_thirds_of_the_months_to_the_second_before_must_be_paid(paid, right):
    # 2000-04 to 2010-03 is 120 months. Paying April 2010 comes too late to count.
    rows = (run("保険料納付済", "2000-04", paid), "保険料納付済 2010-04 2010-05")
    assert (
        ask(life("1980-04-02", *rows, "初診日 2010-05-10", "障害等級二級 2010-05-10"), RIGHT)
        == right
    )


@pytest.mark.parametrize(
    ("months", "of", "entitled"),
    [
        ("2009-05 2010-04", "current", True),
        ("2009-06 2010-05", "current", False),
        ("2009-04 2010-03", "current", False),
        ("2009-05 2010-04", "pre_h16", False),
    ],
)
def test_a_last_year_with_nothing_unpaid_is_enough_until_the_deadline(months, of, entitled):
    ledger = life("1980-04-02", f"保険料全額免除 {months}", *DISABLED)
    assert bool(ask(ledger, RIGHT, of)) == entitled


@pytest.mark.parametrize(
    ("visit", "of", "entitled"),
    [
        ("2026-03-31", "pre_art7", True),
        ("2026-04-01", "pre_art7", False),
        ("2036-03-31", "current", True),
        ("2036-04-01", "current", False),
    ],
)
def test_the_deadline_of_the_last_year_test(visit, of, entitled):
    ledger = life("1980-04-02", "保険料納付済 2024-01", f"初診日 {visit}", f"障害等級二級 {visit}")
    assert bool(ask(ledger, RIGHT, of)) == entitled


def test_a_first_visit_before_20_needs_no_premium_and_waits_for_20():
    assert ask(life("2000-04-02", *DISABLED), RIGHT) == "2020-04-01"


@pytest.mark.parametrize(("claim", "right"), [("2025-03-31", "2025-03-31"), ("2025-04-01", None)])
def test_a_later_worsening_must_be_claimed_before_65(claim, right):
    rows = ("初診日 2010-06-10", "障害等級二級 2020-01-01", f"障害基礎年金請求日 {claim}")
    assert ask(paid_up("1960-04-02", *rows), RIGHT) == right


@pytest.mark.parametrize(
    ("early_claim", "right"),
    [("2010-05-01", None), ("2011-01-01", None), ("2012-01-01", "2011-12-10")],
)
def test_an_early_pension_before_the_assessment_bars_someone_no_longer_insured(early_claim, right):
    assert (
        ask(paid_up("1950-04-02", *DISABLED, f"老齢基礎年金請求日 {early_claim}"), RIGHT) == right
    )


def test_grade_1_is_a_quarter_more_and_children_are_not():
    rows = ("初診日 2010-06-10", "障害等級一級 2010-06-10", "加算対象の子の数 2005-01 - 3")
    assert ask(paid_up("1980-04-02", *rows), AMOUNT, year=2026) == 1_059_125 + 2 * 243_800 + 81_300


def test_every_published_addition_for_children():
    for year, each in {int(r["fiscal_year"]): r for r in confirmed("child_addition")}.items():
        none, two, three = (
            ask(
                paid_up("1955-04-02", *DISABLED, f"加算対象の子の数 2005-01 - {n}"),
                AMOUNT,
                year=year,
            )
            for n in (0, 2, 3)
        )
        assert two - none == 2 * int(each["first_and_second_child_yen"]), year
        assert three - two == int(each["third_and_later_child_yen"]), year


def test_a_child_born_after_the_award_counts_from_april_2011():
    rows = ("初診日 2005-06-10", "障害等級二級 2005-06-10", "加算対象の子の数 2009-01 - 1")
    ledger, children = paid_up("1980-04-02", *rows), "障害基礎年金の加算対象の子の数"
    assert [at(ledger, children, month) for month in ("2011-03", "2011-04")] == [0, 1]
    assert at(ledger, children, "2011-04", "post_h16") == 0


def test_recovery_suspends_the_pension_until_a_relapse():
    grades = ("障害等級二級 2010-06-10 2015-03-10", "障害等級二級 2018-07-20")
    ledger = paid_up("1980-04-02", "初診日 2010-06-10", *grades, "死亡日 2020-01-01")
    assert ask(ledger, "障害基礎年金の支給期間") == ["2012-01..2015-03", "2018-08..2020-01"]


@pytest.mark.parametrize(("relapse", "paid"), [("2020-05-08", True), ("2020-06-01", False)])
def test_the_right_ends_at_65_after_three_years_below_grade_3(relapse, paid):
    award = "障害基礎年金の受給権者 1995-06-10", "障害等級二級 1995-06-10 2010-06-30"
    person = life("1955-05-10", *award, f"障害等級二級 {relapse}")
    assert (at(person, "障害基礎年金の年額", "2023-06") > 0) == paid


def test_a_first_visit_before_20_gives_this_pension_from_april_1986():
    person = life("1960-05-10", "初診日 1960-06-10", "障害等級一級 1962-01-10")
    assert ask(person, RIGHT) == "1986-04-01"
    assert ask(person, "障害基礎年金の支給期間") == ["1986-04.."]


def test_an_employee_of_66_is_insured_only_without_an_old_age_right():
    job = "厚生年金保険の被保険者 2020-04-01 2024-03-31"
    rows = job, "初診日 2023-09-10", "障害等級一級 2025-03-10"
    assert ask(paid_up("1957-05-10", *rows), RIGHT) is None
    came = "日本国籍を有しない 1957-05-10", "日本国内に住所を有する 2020-04-01"
    assert ask(life("1957-05-10", *came, *rows, resident=False), RIGHT) == "2025-03-10"


@pytest.mark.parametrize(("visit", "right"), [("2023-08-10", "2025-02-10"), ("2024-05-10", None)])
def test_a_voluntary_member_from_65_is_insured_until_the_old_age_right(visit, right):
    came = "日本国籍を有しない 1958-04-10", "日本国内に住所を有する 2014-04-10"
    rows = "任意加入 2018-04-09", run("保険料納付済", "2014-04", 132), "障害等級二級 2025-02-10"
    assert ask(life("1958-04-10", *came, *rows, f"初診日 {visit}", resident=False), RIGHT) == right
