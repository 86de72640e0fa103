"""The parts of R7-74 that start in April 2028. In FY2021 改定率 was 1, so amounts are as printed."""

import pytest

from statute.drafts import load_version
from statute.evaluate import value_of
from statute.evaluate.warnings import warnings_for
from tests.versions.lives import ROOT, ask, at, law, life, paid_up, run

FULL, CHILD = 780_900, 269_600
OLD_AGE, DISABILITY, SURVIVORS = "老齢基礎年金の年額", "障害基礎年金の年額", "遺族基礎年金の年額"
THREE = [f"子{number}.生年月日 {2013 + 2 * number}-06-10" for number in (1, 2, 3)]
DISABLED = "障害基礎年金の受給権者 2022-08-10", "障害等級二級 2022-08-10"
# 65 on 2029-06-09.
FATHER, TEENAGER = "1964-06-10", "子1.生年月日 2015-03-10"


def rates(ledger, name, of="current"):
    return ask(ledger, name, of, 2021)


def test_every_child_adds_the_same_from_the_pension_for_april_2028():
    parent = paid_up("1985-05-10", *DISABLED, *THREE)
    before = FULL + 2 * 224_700 + 74_900
    assert at(parent, DISABILITY, "2028-03", year=2021) == before
    assert at(parent, DISABILITY, "2028-04", year=2021) == FULL + 3 * CHILD
    assert at(parent, DISABILITY, "2028-04", "in_force_2026", 2021) == before


def test_a_child_abroad_adds_nothing_from_april_2028():
    parent = paid_up("1985-05-10", *DISABLED, *THREE, "加算が停止される子の数 2027-01 - 1")
    assert at(parent, DISABILITY, "2028-03", year=2021) == FULL + 2 * 224_700 + 74_900
    assert at(parent, DISABILITY, "2028-04", year=2021) == FULL + 2 * CHILD


def test_an_old_age_pension_has_the_addition_to_the_march_after_18():
    assert rates(paid_up(FATHER, TEENAGER), OLD_AGE) == {
        "2029-07..2033-03": FULL + CHILD,
        "2033-04..": FULL,
    }


@pytest.mark.parametrize(("birth", "added"), [("1963-04-01", 0), ("1963-04-02", CHILD)])
def test_only_a_right_from_april_2028_has_it(birth, added):
    assert at(paid_up(birth, TEENAGER), OLD_AGE, "2029-01", year=2021) == FULL + added


def test_below_300_months_it_is_in_proportion_and_exempt_months_count_whole():
    rows = run("保険料納付済", "1990-01", 120), run("保険料全額免除", "2010-01", 30)
    student = run("学生等", "2015-01", 24), run("保険料免除_学生", "2015-01", 24)
    father = life(FATHER, *rows, *student, TEENAGER)
    pension = round(FULL * (120 + 15) / 480)
    assert at(father, OLD_AGE, "2030-01", year=2021) == pension + CHILD * 150 // 300


def test_after_an_early_claim_it_starts_at_65_and_is_not_cut():
    early = paid_up(FATHER, TEENAGER, "老齢基礎年金請求日 2028-06-20")
    cut = round(FULL * (1 - 12 * 0.004))
    paid = [at(early, OLD_AGE, month, year=2021) for month in ("2029-06", "2029-07", "2033-04")]
    assert paid == [cut, cut + CHILD, cut]


def test_an_early_claim_before_april_2028_never_has_it():
    early = paid_up(FATHER, TEENAGER, "老齢基礎年金請求日 2028-03-20")
    assert len(rates(early, OLD_AGE)) == 1


def test_an_unborn_child_counts_from_the_month_after_birth_and_a_later_one_never():
    father = paid_up(FATHER, "子1.生年月日 2029-12-05", "子2.生年月日 2032-01-05")
    added = [at(father, OLD_AGE, m, year=2021) - FULL for m in ("2029-12", "2030-01", "2033-01")]
    assert added == [0, CHILD, CHILD]
    assert at(father, OLD_AGE, "2048-04", year=2021) == FULL


@pytest.mark.parametrize(
    ("birth", "asks", "rise"),
    [("1963-04-02", "2033-04-10", 0.42), ("1963-04-01", "2033-03-10", 0)],
    ids=["under 65 on 2028-03-31", "65 on that day"],
)
def test_an_employees_survivors_pension_no_longer_bars_deferral(birth, asks, rise):
    widow = paid_up(birth, "遺族厚生年金の受給権者 2020-09-10", f"支給繰下げ申出日 {asks}")
    assert ask(widow, "老齢基礎年金額", year=2021) == round(FULL * (1 + rise))
    assert ask(widow, "老齢基礎年金額", "in_force_2026", 2021) == FULL


def test_a_pensioner_widowed_after_march_2028_goes_on_deferring():
    widow = paid_up(
        "1960-06-10", "遺族厚生年金の受給権者 2028-05-10", "支給繰下げ申出日 2030-06-20"
    )
    assert ask(widow, "老齢基礎年金額", year=2021) == round(FULL * 1.42)


def with_a_rich_widower(death):
    marriage = "婚姻日 2012-04-01", "配偶者.前年の所得 2020-07 - 9000000", "女性 1985-05-10"
    rows = "生計を同じくする遺族がいる 2012-04-01", "子1.生年月日 2016-06-10", f"死亡日 {death}"
    return paid_up("1985-05-10", *marriage, *rows)


def test_from_april_2028_the_child_is_paid_and_the_parent_has_no_lump_sum():
    mother = with_a_rich_widower("2028-04-01")
    assert rates(mother, SURVIVORS) == {"2028-05..2035-03": FULL}
    assert ask(mother, "死亡一時金額") == 0


def test_a_parent_who_had_the_lump_sum_keeps_the_childs_pension_suspended():
    mother = with_a_rich_widower("2028-03-31")
    assert rates(mother, SURVIVORS) == {}
    assert ask(mother, "死亡一時金額") == 170_000


def test_the_child_of_a_remarried_widow_is_paid_again_from_april_2028():
    rows = "婚姻日 2003-04-01", "死亡日 2020-07-10", "配偶者.再婚日 2023-10-05", THREE[0]
    assert rates(paid_up("1975-05-10", *rows), SURVIVORS) == {
        "2020-08..2023-10": FULL + 224_700,
        "2028-04..2034-03": FULL,
    }


def test_an_employee_is_told_that_the_other_act_may_pay_the_addition():
    employee = life(FATHER, "厚生年金保険の被保険者 1990-01-01 2020-12-31", TEENAGER)
    (warning,) = warnings_for(law("current"), employee)
    assert "加算が停止される子の数" in warning
    assert warnings_for(law("current"), paid_up(FATHER, TEENAGER)) == []


@pytest.mark.parametrize("draft", ["child_addition_2028.py", "gallery/child_addition.yaml"])
@pytest.mark.parametrize(
    "ledger",
    [
        paid_up(FATHER, TEENAGER),
        life(FATHER, run("保険料納付済", "1990-01", 173), TEENAGER),
        paid_up(FATHER, TEENAGER, "老齢基礎年金請求日 2028-06-20"),
        paid_up("1985-05-10", *DISABLED, *THREE),
        paid_up("1985-05-10", "婚姻日 2012-04-01", "死亡日 2026-06-15", *THREE),
    ],
    ids=["full record", "short record", "early claim", "disabled", "survivors"],
)
def test_the_back_tests_pay_what_the_law_does(draft, ledger):
    drafted = load_version(ROOT / "examples" / draft)
    assert value_of(drafted.給付の月額, ledger) == value_of(law("current").給付の月額, ledger)
