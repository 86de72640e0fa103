"""Rules that few lives meet, each at its first and last month. FY2026's full amount is 847,300."""

import pytest

from tests.versions.lives import ask, count, life, paid_up

FATHER = ("保険料納付済 2012-05 2025-05", "死亡日 2025-06-15", "配偶者.生年月日 1994-03-03")
WIFE = ("配偶者が妻 2000-05-05", "配偶者の生計を維持 2000-05-05")


@pytest.mark.parametrize(("born", "first"), [("2025-10", "2025-11"), ("2026-04", "2026-05")])
def test_a_child_born_after_the_death_counts_from_the_month_after_birth(born, first):
    child = f"子の出生月 {born} {born}", f"加算対象の子の数 {born} 2044-03 1"
    ledger = life("1992-05-10", *FATHER, *WIFE, *child)
    assert ask(ledger, "遺族基礎年金の年額") == {
        f"{first}..2028-03": 847_300 + 243_800,
        "2028-04..2044-03": 847_300 + 292_500,
    }
    assert ask(ledger, "遺族基礎年金額") == 847_300 + 243_800
    assert ask(ledger, "死亡一時金額") == 0


def test_a_child_born_a_year_later_was_not_unborn_at_the_death():
    child = "子の出生月 2026-06 2026-06", "加算対象の子の数 2026-06 2045-03 1"
    ledger = life("1992-05-10", *FATHER, *WIFE, *child)
    assert ask(ledger, "遺族基礎年金額") == 0
    assert ask(ledger, "死亡一時金額") == 120_000


def test_an_award_on_record_follows_the_grade():
    ledger = life(
        "1975-05-10", "障害基礎年金の受給権者 2009-12-15", "障害等級二級 2009-12-15 2015-06-14"
    )
    assert ask(ledger, "障害基礎年金額") == 847_300
    assert ask(ledger, "障害基礎年金の年額") == {"2010-01..2015-06": 847_300}


@pytest.mark.parametrize(
    ("job", "paid"),
    [
        ((), ["2015-09..2020-04", "2022-05.."]),
        (("厚生年金保険の被保険者 2013-04-01 2014-03-31",), ["2015-09.."]),
    ],
    ids=["Art. 30の4", "Art. 30"],
)
def test_only_a_pension_for_a_first_visit_before_20_stops_abroad(job, paid):
    home = "日本国内に住所を有する 1995-05-10 2020-03-31", "日本国内に住所を有する 2022-04-10"
    ill = "初診日 2014-02-10", "障害等級二級 2015-01-01"
    ledger = life("1995-05-10", *home, *ill, *job, resident=False)
    assert ask(ledger, "障害基礎年金の支給期間") == paid


@pytest.mark.parametrize(
    ("foreign_until", "right", "amount"),
    [
        ("2016-09-30", "2023-05-09", 171_225),  # 847,300 × 97/480
        ("2023-05-07", "2023-05-09", 171_225),
        ("2023-05-08", None, 0),
    ],
)
def test_months_abroad_qualify_someone_naturalised_before_65(foreign_until, right, amount):
    rows = "日本国内に住所を有する 2010-04-01", "保険料納付済 2010-04 2018-04"
    foreign = f"日本国籍を有しない 1958-05-10 {foreign_until}"
    ledger = life("1958-05-10", foreign, *rows, resident=False)
    assert ask(ledger, "老齢基礎年金受給権発生日") == right
    assert ask(ledger, "老齢基礎年金額") == amount


def test_months_in_japan_before_1982_qualify_someone_naturalised():
    ledger = life("1958-05-10", "日本国籍を有しない 1958-05-10 1990-09-30")
    assert ask(ledger, "合算対象期間") == ["1978-05..1981-12"]


def test_a_voluntary_member_with_no_right_at_65_stays_one():
    ledger = life("1950-05-10", "保険料納付済 1992-01 2016-12", "任意加入 2010-05-09 2015-05-08")
    assert ask(ledger, "老齢基礎年金受給権発生日") == "2017-01-01"
    assert ask(ledger, "老齢基礎年金額") == 528_063  # 844,900 × 300/480


@pytest.mark.parametrize(
    ("birth", "paid"),
    [("1941-04-01", ["2001-06..2002-04", "2004-05.."]), ("1941-04-02", ["2001-06.."])],
)
def test_an_early_pension_stopped_while_insured_for_the_old_cohort(birth, paid):
    rows = "老齢基礎年金請求日 2001-05-20", "厚生年金保険の被保険者 2002-04-01 2004-03-31"
    assert ask(paid_up(birth, *rows), "老齢基礎年金の支給期間", "pre_h16") == paid


@pytest.mark.parametrize("aided", ["", "配偶者."])
def test_aid_to_one_member_exempts_the_household(aided):
    facts = "保険料全額免除", "配偶者がいる", f"{aided}生活扶助以外の扶助"
    incomes = (f"{who}前年の所得 2022-07 2023-06 1200000" for who in ("", "配偶者."))
    ledger = life("1980-05-10", *(f"{fact} 2022-07 2023-06" for fact in facts), *incomes)
    assert count(ledger, "保険料全額免除期間") == 12


def test_deferral_stands_where_the_rest_of_a_partial_premium_is_unpaid():
    applied = (f"{fact} 2022-07 2023-06" for fact in ("保険料納付猶予", "保険料四分の三免除"))
    rows = "世帯主が本人以外 2022-07 2023-06", "残余の額納付済 2022-07 2022-09"
    ledger = life("1995-05-10", *applied, *rows, "世帯主.前年の所得 2022-07 2023-06 800000")
    assert ask(ledger, "保険料四分の三免除期間") == ["2022-07..2022-09"]
    assert ask(ledger, "納付猶予期間") == ["2022-10..2023-06"]
