"""The old-age amount: Arts 17, 27, 28, 43 and 44, and 附則9条の2."""

from fractions import Fraction

import pytest

from tests.versions.lives import ask, confirmed, later, life, paid_up, run


def percent(ledger, of="current"):
    return Fraction(ask(ledger, "支給率", of)) * 100


def test_every_published_full_amount():
    # A year's last row is the amount in force at its end.
    rows = {(each["fiscal_year"], each["cohort"]): each for each in confirmed("full_pension_paid")}
    assert len({year for year, _ in rows}) == 27
    for (year, cohort), each in rows.items():
        birth = "1956-04-01" if "born_to" in cohort else "1956-04-02"
        for name in ("pre_h16", "current"):
            found = ask(paid_up(birth), "老齢基礎年金額", name, int(year))
            assert found == int(each["full_annual_amount_yen"]), (year, cohort, name)


def test_the_two_cohorts_part_between_1_and_2_april_1956():
    assert ask(paid_up("1956-04-01"), "老齢基礎年金額", year=2026) == 844_900
    assert ask(paid_up("1956-04-02"), "老齢基礎年金額", year=2026) == 847_300
    assert ask(paid_up("1956-04-01"), "老齢基礎年金額", year=2022) == 777_800


def test_older_cohorts_need_fewer_months():
    for each in confirmed("kanyu_kano_months"):
        for birth in (each["born_from"], each["born_to"]):
            assert ask(life(birth), "加入可能月数") == int(each["months_replacing_480"])


def test_someone_over_20_in_1961_reaches_the_full_amount():
    assert ask(paid_up("1930-04-02"), "合算月数") == 348
    assert ask(paid_up("1930-04-02"), "老齢基礎年金額", year=2018) == 779_300
    assert ask(life("1941-04-02"), "加入可能月数") == 480


def test_half_a_yen_rounds_up_and_older_versions_round_to_100():
    ledger = life("1951-04-08", run("保険料納付済", "1971-04", 420))
    assert ask(ledger, "老齢基礎年金額", "pre_art7", 2016) == 682_588
    assert ask(ledger, "老齢基礎年金額", "post_h16", 2016) == 682_600


@pytest.mark.parametrize(
    ("fact", "before_2009", "after"),
    [
        ("保険料四分の一免除", Fraction(5, 6), Fraction(7, 8)),
        ("保険料半額免除", Fraction(2, 3), Fraction(3, 4)),
        ("保険料四分の三免除", Fraction(1, 2), Fraction(5, 8)),
        ("保険料全額免除", Fraction(1, 3), Fraction(1, 2)),
    ],
)
def test_an_exempt_month_keeps_the_weight_of_its_date(fact, before_2009, after):
    rest = ["残余の額納付済 2009-03 2009-04"] * (fact != "保険料全額免除")
    ledger = life("1970-04-02", f"{fact} 2009-03 2009-04", *rest)
    assert Fraction(ask(ledger, "合算月数")) == before_2009 + after
    assert Fraction(ask(ledger, "合算月数", "post_h16")) == 2 * before_2009


def test_exempt_months_beyond_480_lose_the_state_share():
    ledger = life(
        "1960-04-02",
        run("保険料納付済", "1980-04", 420),
        run("保険料半額免除", "2015-04", 60),
        run("残余の額納付済", "2015-04", 60),
        "任意加入 2020-04-01 2021-03-31",
        run("保険料納付済", "2020-04", 12),
    )
    assert ask(ledger, "合算月数") == 432 + 48 * 3 // 4 + 12 // 4


@pytest.mark.parametrize(
    ("birth", "claim", "of", "expected"),
    [
        ("1962-04-01", "2022-04-01", "current", 100 - Fraction(59, 2)),
        ("1962-04-02", "2022-04-01", "current", 76),
        ("1962-04-02", "2022-04-01", "revised_art7", 70),
        ("1962-04-02", "2027-03-31", "current", Fraction(996, 10)),
        ("1962-04-02", "2022-03-31", "current", 100),
        ("1941-04-02", "2001-04-01", "current", 70),
        ("1941-04-01", "2001-04-01", "current", 58),
        ("1941-04-01", "2002-03-30", "current", 58),
        ("1941-04-01", "2002-03-31", "current", 65),
        ("1941-04-01", "2003-03-31", "current", 72),
        ("1941-04-01", "2004-03-31", "current", 80),
        ("1941-04-01", "2006-03-30", "current", 89),
    ],
)
def test_an_early_claim_by_cohort(birth, claim, of, expected):
    assert percent(paid_up(birth, f"老齢基礎年金請求日 {claim}"), of) == expected


def test_a_voluntary_member_cannot_claim_early():
    rows = "保険料納付済 1990-04 2022-03", "任意加入 2022-04-01", "老齢基礎年金請求日 2023-04-01"
    ledger = life("1962-04-02", *rows)
    assert ask(ledger, "老齢基礎年金受給権発生日") == "2027-04-01"


@pytest.mark.parametrize(
    ("birth", "request_day", "of", "expected"),
    [
        ("1952-04-01", "2030-01-01", "current", 142),
        ("1952-04-02", "2030-01-01", "current", 184),
        ("1952-04-02", "2030-01-01", "revised_art7", 142),
        ("1952-04-02", "2018-03-31", "current", 100),
        ("1952-04-02", "2018-04-01", "current", Fraction(1084, 10)),
        ("1952-04-02", "2018-05-01", "current", Fraction(1091, 10)),
        ("1941-04-01", "2008-03-30", "current", 112),
        ("1941-04-01", "2008-03-31", "current", 126),
        ("1941-04-01", "2009-03-31", "current", 143),
        ("1941-04-01", "2010-03-31", "current", 164),
        ("1941-04-01", "2012-01-01", "current", 188),
    ],
)
def test_deferral_by_cohort(birth, request_day, of, expected):
    assert percent(paid_up(birth, f"支給繰下げ申出日 {request_day}"), of) == expected


def test_another_pension_after_66_froze_the_rise_only_from_2005():
    ledger = paid_up(
        "1950-04-02", "遺族厚生年金の受給権者 2017-04-10", "支給繰下げ申出日 2019-04-10"
    )
    assert percent(ledger, "pre_h16") == 100
    assert percent(ledger, "post_h16") == 100 + Fraction(24 * 7, 10)


def test_another_pension_by_66_bars_deferral():
    ledger = paid_up(
        "1950-04-02", "遺族厚生年金の受給権者 2016-04-01", "支給繰下げ申出日 2019-04-10"
    )
    assert percent(ledger) == 100


def test_a_request_after_70_lost_the_months_between_until_2014():
    ledger = paid_up("1945-04-02", "支給繰下げ申出日 2016-08-10")
    assert ask(ledger, "老齢基礎年金の支給期間", "post_h16") == ["2016-09.."]
    assert ask(ledger, "老齢基礎年金の支給期間", "pre_art7") == ["2015-05.."]


@pytest.mark.parametrize(
    ("birth", "claim", "deemed", "months"),
    [
        ("1952-04-02", "2024-04-10", "2019-04-10", 24),
        ("1952-04-01", "2024-04-10", None, 0),
        ("1952-04-02", "2023-03-31", None, 0),
        ("1955-04-02", "2025-04-01", None, 0),
        ("1955-04-02", "2025-05-01", "2020-05-01", 1),
        ("1955-04-02", "2035-03-31", "2030-03-31", 119),
        ("1955-04-02", "2035-04-01", None, 0),
        ("1955-04-02", "2028-02-29", "2023-02-28", 34),
    ],
)
def test_a_plain_claim_from_70_to_79_is_deemed_a_request_five_years_before(
    birth, claim, deemed, months
):
    ledger = paid_up(birth, f"老齢基礎年金請求日 {claim}")
    assert ask(ledger, "繰下げ申出みなし日") == deemed
    assert percent(ledger) == 100 + Fraction(months * 7, 10)
    assert percent(ledger, "revised_art7") == 100
    if deemed:
        assert ask(ledger, "老齢基礎年金の支給期間") == [f"{later(deemed, 1)}.."]


@pytest.mark.parametrize(("other", "deemed"), [("2022-04-10", None), ("2022-04-11", "2022-04-10")])
def test_another_pension_by_the_deemed_day_bars_it(other, deemed):
    ledger = paid_up(
        "1955-04-02", "老齢基礎年金請求日 2027-04-10", f"遺族厚生年金の受給権者 {other}"
    )
    assert ask(ledger, "繰下げ申出みなし日") == deemed


def test_the_supplement_is_200_yen_a_month_and_shares_the_rate():
    extra = run("付加保険料納付済", "1990-04", 100)
    assert ask(paid_up("1962-04-02", extra), "付加年金額", year=2004) == 20_000
    assert (
        ask(paid_up("1962-04-02", extra, "老齢基礎年金請求日 2022-04-01"), "付加年金額") == 15_200
    )
    assert ask(paid_up("1962-04-02", extra, "支給繰下げ申出日 2032-04-01"), "付加年金額") == 28_400


def test_no_additional_premium_for_fund_members_or_months_paid_back():
    rows = (
        "保険料全額免除 2000-01 2000-12",
        "追納済 2000-01 2000-12",
        "保険料納付済 2001-01 2002-12",
    )
    extra = ("付加保険料納付済 2000-01 2002-12", "国民年金基金の加入員 2002-01")
    assert ask(life("1970-04-02", *rows, *extra), "付加保険料納付済期間") == ["2001-01..2001-12"]
