"""Category 3, children and 振替加算 from births, jobs and a marriage. Yen are FY2026's."""

import pytest

from statute.batch import Lives, evaluate_many
from statute.evaluate import evaluate
from statute.evaluate.warnings import warnings_for
from statute.ledger import read_ledgers
from tests.versions.lives import ROOT, ask, at, law, life, paid_up

FULL, CHILD, THIRD = 847_300, 243_800, 81_300
# From April 2028: 269,600 × 1.085, to the nearest hundred.
REFORMED = 292_500
SUPPORTED = "主に第二号被保険者の収入により生計維持 1995-04-01"
SURVIVORS, CHILDREN = "遺族基礎年金の年額", "加算対象の子の数"


def wife(*rows, birth="1970-05-10", husband="1958-08-20", job="1981-04-01 -"):
    spouse = f"配偶者.生年月日 {husband}", f"配偶者.厚生年金保険の被保険者 {job}"
    return life(birth, "婚姻日 1995-04-01", SUPPORTED, *spouse, *rows)


def test_the_couple_with_three_children():
    [ledger] = read_ledgers(ROOT / "examples/household.csv")
    assert ask(ledger, "第三号被保険者") == ["1990-04-01..2017-08-18"]
    assert ask(ledger, "振替加算額") == round(CHILD * 0.067)
    assert ask(ledger, "老齢基礎年金の年額") == {"2026-06..2026-09": FULL + 16_335}
    assert ask(ledger, SURVIVORS) == {
        "2026-10..2028-03": 844_900 + 2 * CHILD + THIRD,
        "2028-04..2029-03": 844_900 + 2 * REFORMED,
        "2029-04..2032-03": 844_900 + REFORMED,
    }
    assert warnings_for(law("current"), ledger) == []


@pytest.mark.parametrize(
    ("ledger", "last"),
    [
        (wife(), "2023-08-18"),
        (wife(job="1981-04-01 2010-03-31"), "2010-03-31"),
        (wife("配偶者.死亡日 2005-06-15"), "2005-06-15"),
        (wife("離婚日 2001-02-03"), "2001-02-03"),
        (wife(husband="1975-01-01"), "2030-05-08"),
    ],
    ids=["he is 65", "he leaves work", "he dies", "they divorce", "she is 60"],
)
def test_category_3_ends(ledger, last):
    assert ask(ledger, "第三号被保険者") == [f"1995-04-01..{last}"]


def test_a_spouse_of_65_with_no_right_is_category_2_until_he_has_one():
    late = {"job": "2016-04-01 -"}
    assert ask(wife(**late), "第三号被保険者") == ["2016-04-01..2026-03-31"]
    claimed = wife("配偶者.老齢基礎年金請求日 2020-01-10", **late)
    assert ask(claimed, "第三号被保険者") == ["2016-04-01..2023-08-18"]


def test_a_given_row_stops_with_the_marriage_and_a_later_one_stands():
    rows = "第二号被保険者の配偶者 1995-04-01 2006-03-31", "第二号被保険者の配偶者 2010-04-01"
    ledger = life("1970-05-10", SUPPORTED, *rows, "配偶者.死亡日 2005-06-15")
    assert ask(ledger, "第三号被保険者") == ["1995-04-01..2005-06-15", "2010-04-01..2030-05-08"]


@pytest.mark.parametrize(
    ("rows", "last"),
    [
        (["子1.生年月日 2010-04-01"], "2028-03"),
        (["子1.生年月日 2010-04-02"], "2029-03"),
        (["子1.生年月日 2010-03-31"], "2028-03"),
        (["子1.生年月日 2010-12-31"], "2029-03"),
        (["子1.生年月日 2010-08-01", "子1.障害等級二級 2012-01-01"], "2030-07"),
        (["子1.生年月日 2010-08-05", "子1.障害等級一級 2012-01-01 2029-10-15"], "2029-10"),
        (["子1.生年月日 2010-08-05", "子1.死亡日 2026-02-03"], "2026-02"),
        # The right had ended in March 2029, and does not revive.
        (["子1.生年月日 2010-08-05", "子1.障害等級二級 2029-09-01"], "2029-03"),
    ],
)
def test_a_survivors_pension_lasts_while_the_child_counts(rows, last):
    ledger = paid_up("1975-05-10", "死亡日 2025-06-15", *rows)
    assert ask(ledger, SURVIVORS) == {f"2025-07..{last}": FULL}


def test_an_unborn_child_counts_from_birth_and_a_later_one_never():
    father = ["死亡日 2025-06-15", "婚姻日 2020-01-01", "子1.生年月日 2025-10-20"]
    ledger = paid_up("1985-05-10", *father, "子2.生年月日 2027-01-01")
    assert ask(ledger, SURVIVORS) == {
        "2025-11..2028-03": FULL + CHILD,
        "2028-04..2044-03": FULL + REFORMED,
    }


def test_a_spouse_with_a_high_income_is_not_taken_to_be_supported():
    rows = "死亡日 2025-06-15", "婚姻日 2010-01-01", "子1.生年月日 2015-10-20"
    assert ask(paid_up("1985-05-10", *rows), "遺族基礎年金額") == FULL + CHILD
    rich = paid_up("1985-05-10", *rows, "配偶者.前年の所得 2024-07 - 9000000")
    assert ask(rich, "遺族基礎年金額") == FULL


def test_a_disability_pension_gains_and_loses_each_child_from_the_next_month():
    ill = "初診日 2018-06-15", "障害等級二級 2019-12-15", "障害基礎年金の受給権者 2019-12-15"
    ledger = paid_up("1980-05-10", *ill, "子1.生年月日 2007-08-05", "子10.生年月日 2021-02-10")
    rates = [
        at(ledger, "障害基礎年金の年額", m) for m in ("2021-02", "2021-03", "2026-03", "2026-04")
    ]
    assert rates == [FULL + CHILD, FULL + 2 * CHILD, FULL + 2 * CHILD, FULL + CHILD]


def test_a_birth_date_alone_gives_the_child_care_exemption():
    father = life("1995-05-10", "子1.生年月日 2026-12-03")
    assert ask(father, "育児免除期間") == ["2026-12..2027-11"]


def test_a_mother_who_was_an_employee_at_the_birth_counts_from_the_birth():
    rows = "厚生年金保険の被保険者 2018-04-01 2027-03-31", "出産予定月 2026-11 2026-11"
    mother = life("1995-05-10", *rows, "子1.生年月日 2026-12-03")
    assert ask(mother, "育児免除期間") == ["2027-04..2027-11"]


def older(*rows, birth="1950-06-15", husband="1947-03-03", job="1970-04-01 2007-03-31"):
    spouse = f"配偶者.生年月日 {husband}", f"配偶者.厚生年金保険の被保険者 {job}"
    return paid_up(birth, "婚姻日 1975-04-01", *spouse, *rows)


@pytest.mark.parametrize(
    ("birth", "yen"),
    # 昭和61年政令第54号24条, on 224,700 x 1.082 or 1.085 to the nearest hundred.
    [
        ("1950-06-15", 87_516),
        ("1950-04-01", round(243_100 * 0.387)),
        ("1956-04-02", round(CHILD * 0.200)),
        ("1966-04-01", 16_335),
        ("1966-04-02", 0),
    ],
)
def test_the_transfer_addition_goes_by_birth(birth, yen):
    assert ask(older(birth=birth), "振替加算額") == yen


@pytest.mark.parametrize(
    "ledger",
    [
        older(job="1965-04-01 1985-02-28"),
        older("厚生年金保険の被保険者 1970-04-01 1990-03-31"),
        older("離婚日 2015-06-01"),
        older("配偶者.死亡日 2015-06-01"),
        older("前年の所得 2015-01 2015-12 9000000"),
    ],
    ids=["he has 239 months", "she has 240", "divorced by 65", "widowed by 65", "she is rich"],
)
def test_there_is_no_transfer_addition(ledger):
    assert ask(ledger, "振替加算額") == 0


def test_the_addition_starts_after_65_whenever_the_pension_does_and_outlives_the_spouse():
    def added(month, *rows, **more):
        ledger = older(*rows, **more)
        own = at(paid_up("1950-06-15", *rows), "老齢基礎年金の年額", month)
        return at(ledger, "老齢基礎年金の年額", month) - own

    early = "老齢基礎年金請求日 2010-07-01"
    assert [added(month, early) for month in ("2015-06", "2015-11")] == [0, 87_516]
    assert added("2021-01", "支給繰下げ申出日 2020-07-01") == 87_516
    assert added("2030-01", "配偶者.死亡日 2020-01-01") == 87_516
    younger = {"husband": "1953-09-10"}
    assert [added(month, **younger) for month in ("2018-09", "2018-10")] == [0, 87_516]


def test_a_disability_pension_that_is_given_up_does_not_suspend_the_addition():
    ledger = older("障害厚生年金の受給権者 2000-01-01", "老齢基礎年金を選択 2015-06-14")
    assert at(ledger, "老齢基礎年金の年額", "2020-01") == 844_900 + 87_516


def test_the_batch_engine_reads_a_household():
    ledgers = read_ledgers(ROOT / "examples/household.csv")
    names = ["第三号被保険者", "振替加算額", CHILDREN, SURVIVORS]
    columns = evaluate_many(law("current"), Lives.of(ledgers), names)
    assert {n: next(iter(columns[n])) for n in names} == evaluate(law("current"), ledgers[0], names)
