"""Premiums and exemptions: Arts 87 to 90の3, and 納付猶予."""

import pytest

from statute.ledger import read_ledgers
from tests.versions.lives import ask, at, confirmed, later, life

BIRTH = "1995-04-02"
GRANTS = {
    "保険料全額免除": "申請全額免除",
    "保険料四分の三免除": "申請四分の三免除",
    "保険料半額免除": "申請半額免除",
    "保険料四分の一免除": "申請四分の一免除",
    "保険料免除_学生": "学生納付特例",
    "保険料納付猶予": "納付猶予",
}


def granted(fact, month, *rows, of="current", birth=BIRTH):
    student = [f"学生等 {month} {month}"] * (fact == "保険料免除_学生")
    return bool(ask(life(birth, f"{fact} {month} {month}", *student, *rows), GRANTS[fact], of))


def test_every_published_premium_and_remainder():
    levels = {
        "保険料四分の一免除": "payable_if_quarter_exempt",
        "保険料半額免除": "payable_if_half_exempt",
        "保険料四分の三免除": "payable_if_three_quarters_exempt",
    }
    for each in confirmed("premium"):
        year, premium = int(each["fiscal_year"]), int(each["monthly_premium_yen"])
        for month in (f"{year}-04", f"{year + 1}-03"):
            assert at(life("1975-04-02"), "納付すべき保険料", month) == premium
        for fact, column in levels.items():
            if each[column]:
                exempt = life("1975-04-02", f"{fact} 2000-04")
                assert at(exempt, "納付すべき保険料", f"{year + 1}-03") == int(each[column])


def test_the_premium_stays_at_13300_without_the_2004_schedule():
    assert at(life(BIRTH), "納付すべき保険料", "2026-04", "pre_h16") == 13_300
    assert at(life(BIRTH), "納付すべき保険料", "2026-04") == 17_920


def test_employees_and_their_spouses_owe_no_premium():
    assert at(life(BIRTH, "厚生年金保険の被保険者 2018-04-01"), "納付すべき保険料", "2026-04") == 0


@pytest.mark.parametrize("dependants", [0, 2])
@pytest.mark.parametrize(
    ("fact", "each", "last_old_month", "old", "first_new_month", "new"),
    [
        ("保険料全額免除", 350_000, "2021-06", 570_000, "2021-07", 670_000),
        ("保険料納付猶予", 350_000, "2021-06", 570_000, "2021-07", 670_000),
        ("保険料四分の三免除", 380_000, "2021-06", 780_000, "2021-07", 880_000),
        ("保険料半額免除", 380_000, "2021-06", 1_180_000, "2021-07", 1_280_000),
        ("保険料四分の一免除", 380_000, "2021-06", 1_580_000, "2021-07", 1_680_000),
        ("保険料免除_学生", 380_000, "2021-03", 1_180_000, "2021-04", 1_280_000),
    ],
)
def test_an_income_at_the_ceiling_passes_and_one_yen_more_does_not(
    fact, each, last_old_month, old, first_new_month, new, dependants
):
    for of, month, base in (
        ("current", last_old_month, old),
        ("current", first_new_month, new),
        ("revised_art7", first_new_month, old),
    ):
        for excess in (-1, 0, 1):
            income = f"前年の所得 2021-01 - {base + each * dependants + excess}"
            family = f"扶養親族等の数 2021-01 - {dependants}"
            assert granted(fact, month, income, family, of=of) == (excess <= 0), (of, month, excess)


@pytest.mark.parametrize(
    ("group", "fact", "month", "ceiling"),
    [
        ("障害者", "保険料全額免除", "2021-06", 1_250_000),
        ("寡婦", "保険料全額免除", "2021-07", 1_350_000),
        ("ひとり親", "保険料全額免除", "2021-06", 570_000),
        ("ひとり親", "保険料全額免除", "2021-07", 1_350_000),
        ("ひとり親", "保険料免除_学生", "2021-03", 1_180_000),
        ("ひとり親", "保険料免除_学生", "2021-04", 1_350_000),
    ],
)
def test_the_disabled_widows_and_from_2021_single_parents_have_a_higher_ceiling(
    group, fact, month, ceiling
):
    assert granted(fact, month, f"{group} 2020-01", f"前年の所得 2020-01 - {ceiling}")
    assert not granted(fact, month, f"{group} 2020-01", f"前年の所得 2020-01 - {ceiling + 1}")


@pytest.mark.parametrize(
    ("fact", "spouse_counts", "householder_counts"),
    [
        ("保険料全額免除", True, True),
        ("保険料納付猶予", True, False),
        ("保険料免除_学生", False, False),
    ],
)
def test_whose_income_is_tested(fact, spouse_counts, householder_counts):
    spouse = ("配偶者がいる 2020-01", "配偶者.前年の所得 2020-01 - 9000000")
    householder = ("世帯主が本人以外 2020-01", "世帯主.前年の所得 2020-01 - 9000000")
    assert granted(fact, "2022-01", *spouse) != spouse_counts
    assert granted(fact, "2022-01", *householder) != householder_counts


def test_a_disaster_passes_any_income():
    assert granted("保険料全額免除", "2022-01", "前年の所得 2020-01 - 9000000", "天災等 2022-01")


def test_a_student_has_only_the_student_exception():
    assert not granted("保険料全額免除", "2016-01", "学生等 2015-04 2017-03")


@pytest.mark.parametrize(
    ("fact", "birth", "of", "months"),
    [
        ("保険料四分の一免除", "1980-04-02", "current", ["2006-07..2040-03"]),
        ("保険料四分の一免除", "1980-04-02", "pre_h16", []),
        ("保険料納付猶予", "1980-04-02", "post_h16", ["2005-04..2010-03"]),
        ("保険料納付猶予", "1980-04-02", "current", ["2005-04..2010-03", "2016-07..2030-03"]),
        ("保険料納付猶予", "1990-04-02", "post_h16", ["2010-04..2015-06"]),
        ("保険料納付猶予", "1990-04-02", "pre_art7", ["2010-04..2025-06"]),
        ("保険料納付猶予", "1990-04-02", "current", ["2010-04..2035-06"]),
    ],
)
def test_each_version_grants_only_in_its_own_years_and_ages(fact, birth, of, months):
    assert ask(life(birth, f"{fact} 2000-01"), GRANTS[fact], of) == months


def test_a_partly_exempt_month_is_unpaid_until_its_rest_is_paid():
    ledger = life(BIRTH, "保険料半額免除 2020-01 2020-02", "残余の額納付済 2020-01 2020-01")
    assert ask(ledger, "保険料免除期間") == ["2020-01..2020-01"]


def test_statutory_exemption_runs_from_the_month_before_to_the_month_it_ends():
    ledger = life(
        BIRTH, "生活扶助を受けている 2020-05-10 2020-08-20", "保険料納付済 2020-06 2020-06"
    )
    assert ask(ledger, "保険料免除期間") == ["2020-04..2020-05", "2020-07..2020-08"]


@pytest.mark.parametrize(
    ("rows", "months"),
    [
        (["出産予定月 2022-10 2022-10"], ["2022-09..2022-12"]),
        (["出産予定月 2022-10 2022-10", "多胎妊娠 2022-10 2022-10"], ["2022-07..2022-12"]),
        (["出産予定月 2019-02 2019-02"], ["2019-04..2019-04"]),
        (["出産予定月 2019-01 2019-01"], []),
        (["出産予定月 2022-10 2022-10", "前年の所得 2022-01 - 9000000"], ["2022-09..2022-12"]),
    ],
)
def test_the_months_around_a_birth_count_as_paid(rows, months):
    assert ask(life(BIRTH, *rows), "産前産後免除期間") == months
    assert ask(life(BIRTH, *rows), "保険料納付済期間") == months
    assert ask(life(BIRTH, *rows), "保険料納付済期間", "post_h16") == []


def test_a_voluntary_member_has_no_exemption():
    rows = ("任意加入 2020-01-01", "出産予定月 2027-01 2027-01", "子を養育 2027-01-10")
    abroad = life(BIRTH, *rows, "保険料全額免除 2020-01", resident=False)
    assert ask(abroad, "保険料納付済期間") == ask(abroad, "保険料免除期間") == []


@pytest.mark.parametrize(
    ("rows", "months"),
    [
        (["出産予定月 2027-01 2027-01", "子を養育 2027-01-10"], ["2027-04..2027-12"]),
        (["子の出生月 2027-01 2027-01", "子を養育 2027-01-10"], ["2027-01..2027-12"]),
        (["子の出生月 2026-01 2026-01", "子を養育 2026-01-10"], ["2026-10..2026-12"]),
        (["子の出生月 2027-01 2027-01", "子を養育 2027-05-10 2027-08-30"], ["2027-05..2027-07"]),
        (["子の出生月 2027-01 2027-01"], []),
    ],
    ids=["mother", "father", "born before the law", "care begins late and ends early", "no care"],
)
def test_a_childs_first_year_counts_as_paid_from_october_2026(rows, months):
    assert ask(life(BIRTH, *rows), "育児免除期間") == months
    assert ask(life(BIRTH, *rows), "育児免除期間", "revised_art7") == []


@pytest.mark.parametrize(
    ("birth", "month", "yen"),
    [
        ("1930-06-10", "1965-05", 100),
        ("1930-06-10", "1965-06", 150),
        ("1930-06-10", "1970-06", 300),
        ("1930-06-10", "1970-07", 450),
        ("1950-06-10", "1976-04", 1_400),
        ("1950-06-10", "1986-04", 7_100),
        ("1950-06-10", "1990-04", 8_400),
        ("1950-06-10", "1995-06", 11_700),
        ("1950-06-10", "1998-04", 13_300),
    ],
)
def test_premiums_before_2000_are_those_published(birth, month, yen):
    assert at(life(birth), "納付すべき保険料", month) == yen


@pytest.mark.parametrize(("month", "yen"), [("1973-12", 550 + 350), ("1974-01", 900 + 400)])
def test_the_additional_premium_was_350_yen_until_1973(month, yen):
    payer = life("1950-06-10", "保険料納付済 1970-10", "付加保険料納付済 1970-10")
    assert at(payer, "納付すべき保険料", month) == yen


def test_a_month_that_is_paid_back_costs_its_premium_and_the_surcharge():
    """FY2019's 16,410 yen, paid in FY2026: 3.3% more is 541.53, and of the waived half 270.6."""
    rows = "追納済 2019-05 2019-06", "追納日 2019-05 2019-06 20260610"
    exempt = "保険料全額免除 2019-04 2019-05", "保険料半額免除 2019-06 2019-06"
    person = life("1990-04-10", *exempt, "残余の額納付済 2019-06 2019-06", *rows)
    owed = [at(person, "納付すべき保険料", f"2019-0{month}") for month in (4, 5, 6)]
    assert owed == [0, 16_410 + 540, 16_410 + 270]


@pytest.mark.parametrize(
    ("first", "last", "debit", "yen"),
    [
        ("2024-04", "2024-09", False, 101_050),
        ("2024-04", "2025-03", False, 200_140),
        ("2024-04", "2026-03", False, 398_590),
        ("2024-04", "2024-09", True, 100_720),
        ("2024-04", "2025-03", True, 199_490),
        ("2024-04", "2026-03", True, 397_290),
    ],
)
def test_the_prepayments_that_the_ministry_announced_for_2024(tmp_path, first, last, debit, yen):
    lines = [
        "id,fact,from,to,paid_on",
        f"A,生年月日,{BIRTH},,",
        f"A,日本国内に住所を有する,{BIRTH},,",
        f"A,保険料納付済,{first},{last},2024-04-30",
        *[f"A,口座振替,{first},,"] * debit,
    ]
    (tmp_path / "a.csv").write_text("\n".join(lines), encoding="utf-8")
    [payer] = read_ledgers(tmp_path / "a.csv")
    months = [each for each in (later(first, n) for n in range(24)) if each <= last]
    assert sum(at(payer, "納付すべき保険料", month) for month in months) == yen
    assert at(payer, "納付すべき保険料", "2026-04") == 17_920
