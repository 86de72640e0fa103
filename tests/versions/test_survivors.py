"""What a death gives: 遺族基礎年金, 寡婦年金 and 死亡一時金."""

import pytest

from tests.versions.lives import ask, confirmed, life, paid_up, run

WIFE = ("配偶者の生計を維持 1990-01-01", "配偶者が妻 1990-01-01")
RELATIVE = "生計を同じくする遺族がいる 1990-01-01"
PENSION, WIDOW, LUMP = "遺族基礎年金額", "寡婦年金額", "死亡一時金額"
FULL, CHILD, THIRD = 847_300, 243_800, 81_300


def father(children, *rows, death="2020-06-10", birth="1980-04-02"):
    return paid_up(birth, f"死亡日 {death}", f"加算対象の子の数 2010-01 2028-03 {children}", *rows)


def husband(*rows, death="2020-06-10", married="1990-01-01", wife="1962-09-15"):
    dates = (f"死亡日 {death}", f"婚姻日 {married}", f"配偶者.生年月日 {wife}")
    return life("1960-04-02", *WIFE, *dates, *rows)


@pytest.mark.parametrize(
    ("children", "with_spouse", "alone"),
    [
        (0, 0, 0),
        (1, FULL + CHILD, FULL),
        (2, FULL + 2 * CHILD, FULL + CHILD),
        (3, FULL + 2 * CHILD + THIRD, FULL + CHILD + THIRD),
        (4, FULL + 2 * CHILD + 2 * THIRD, FULL + CHILD + 2 * THIRD),
    ],
)
def test_the_amount_for_a_spouse_and_for_children_alone(children, with_spouse, alone):
    assert ask(father(children, *WIFE), PENSION, year=2026) == with_spouse
    assert ask(father(children), PENSION, year=2026) == alone


def test_the_rate_is_that_of_the_survivors_cohort_and_not_of_the_deceased():
    assert ask(father(1, birth="1955-04-02"), PENSION, year=2026) == FULL
    young = father(1, *WIFE, "配偶者.生年月日 1975-01-10", birth="1955-04-02")
    assert ask(young, PENSION, year=2026) == FULL + CHILD
    old = father(1, *WIFE, "配偶者.生年月日 1956-04-01")
    assert ask(old, PENSION, year=2026) == 844_900 + CHILD


@pytest.mark.parametrize(("death", "amount"), [("2014-03-31", FULL), ("2014-04-01", FULL + CHILD)])
def test_a_husband_is_a_survivor_from_april_2014(death, amount):
    assert ask(father(1, WIFE[0], death=death), PENSION, year=2026) == amount


@pytest.mark.parametrize(("months", "amount"), [(299, 0), (300, FULL)])
def test_after_65_it_takes_25_years_and_not_ten(months, amount):
    rows = (
        run("保険料納付済", "1975-04", months),
        "加算対象の子の数 2015-01 - 1",
        "死亡日 2022-06-10",
    )
    assert ask(life("1955-04-02", *rows), PENSION, year=2026) == amount


def test_employees_months_from_65_count_toward_the_25_years_only_now():
    """Born too late for a shorter period."""
    rows = ("厚生年金保険の被保険者 1997-04-01 2022-03-31", "加算対象の子の数 2015-01 - 1")
    ledger = life("1956-04-02", *rows, "死亡日 2022-06-10")
    assert ask(ledger, PENSION, "revised_art7") == 0
    assert ask(ledger, PENSION, year=2026) == FULL


def test_an_insured_person_who_did_not_pay_leaves_nothing():
    assert (
        ask(life("1980-04-02", "死亡日 2020-06-10", "加算対象の子の数 2010-01 - 1"), PENSION) == 0
    )


def test_it_is_paid_while_a_child_remains_and_stops_for_children_with_a_remarried_parent():
    months, with_parent = "遺族基礎年金の支給期間", "子が父母と生計を同じくする 2010-01-01"
    assert ask(father(1, *WIFE, with_parent), months) == ["2020-07..2028-03"]
    remarried = father(1, *WIFE, with_parent, "配偶者.再婚日 2023-05-05")
    assert ask(remarried, months) == ["2020-07..2023-05"]


def test_a_widow_has_three_quarters_from_60_to_65():
    ledger = husband(run("保険料納付済", "1980-04", 240))
    assert ask(ledger, WIDOW, year=2024) == 816_000 * 240 // 480 * 3 // 4
    assert ask(ledger, "寡婦年金の支給期間") == ["2022-10..2027-09"]


def test_a_widows_rate_is_that_of_her_own_cohort():
    rows = ("死亡日 2019-06-10", "婚姻日 1990-01-01", "配偶者.生年月日 1962-09-15")
    assert ask(paid_up("1955-04-02", *WIFE, *rows), WIDOW, year=2024) == 816_000 * 3 // 4


@pytest.mark.parametrize(
    ("months", "changes", "entitled"),
    [
        (120, {"death": "2017-08-01"}, True),
        (120, {"death": "2017-07-31"}, False),
        (119, {}, False),
        (120, {"married": "2010-06-01"}, True),
        (120, {"married": "2010-07-01"}, False),
        (120, {"wife": "1955-06-11"}, False),
        (120, {"wife": "1955-06-12"}, True),
        (120, {"death": "2025-06-10"}, False),
    ],
)
def test_the_conditions_of_a_widows_pension(months, changes, entitled):
    assert bool(ask(husband(run("保険料納付済", "1980-04", months), **changes), WIDOW)) == entitled


@pytest.mark.parametrize(("month", "entitled"), [("2021-03", False), ("2021-04", True)])
def test_a_disability_right_never_drawn_bars_a_widow_only_before_april_2021(month, entitled):
    rows = (run("保険料納付済", "1980-04", 240), f"障害基礎年金の受給権者 {month}-05")
    assert bool(ask(husband(*rows, death=f"{month}-20"), WIDOW)) == entitled


def died(*rows):
    return life("1960-04-02", RELATIVE, "死亡日 2020-06-10", *rows)


def test_every_band_of_the_lump_sum():
    for each in confirmed("death_lump_sum"):
        for months in (
            int(each["weighted_months_at_least"]),
            int(each["weighted_months_below"] or 481) - 1,
        ):
            assert ask(died(run("保険料納付済", "1980-04", months)), LUMP) == int(
                each["amount_yen"]
            )


@pytest.mark.parametrize(
    ("fact", "months"),
    [
        ("保険料納付済", 36),
        ("保険料四分の一免除", 48),
        ("保険料半額免除", 72),
        ("保険料四分の三免除", 144),
    ],
)
def test_the_lump_sum_weighs_a_month_by_the_share_paid(fact, months):
    assert ask(died(run(fact, "2007-01", months), "残余の額納付済 2007-01"), LUMP) == 120_000
    assert ask(died(run(fact, "2007-01", months - 1), "残余の額納付済 2007-01"), LUMP) == 0


def test_full_exemption_earns_no_lump_sum():
    assert ask(died("保険料全額免除 1980-04"), LUMP) == 0


def test_months_paid_from_65_count_for_the_lump_sum():
    rows = ("任意加入 2015-04-01", run("保険料納付済", "2015-04", 36), "死亡日 2019-06-10")
    assert ask(life("1950-04-02", RELATIVE, *rows), LUMP) == 120_000


def test_no_lump_sum_after_a_pension_or_without_a_relative():
    assert ask(paid_up("1950-04-02", RELATIVE, "死亡日 2020-06-10"), LUMP) == 0
    assert ask(paid_up("1960-04-02", "死亡日 2020-06-10"), LUMP) == 0


def test_a_survivors_pension_displaces_the_lump_sum_unless_it_ends_that_month():
    assert ask(father(1, *WIFE), LUMP) == 0
    assert ask(father(1, *WIFE, death="2028-03-10"), LUMP) == 220_000


def test_beside_a_childs_suspended_pension_only_a_spouse_takes_the_lump_sum():
    with_parent = ("子が父母と生計を同じくする 2010-01-01", RELATIVE)
    assert ask(father(1, *with_parent), LUMP) == 0
    assert ask(father(1, *with_parent, "配偶者がいる 2015-01"), LUMP) == 170_000
