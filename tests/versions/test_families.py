"""Families as ledgers really give them. Amounts are FY2021's, in which 改定率 was 1."""

import pytest

from statute.batch.reader import open_population
from statute.errors import InputError
from statute.evaluate.warnings import warnings_for
from statute.ledger import read_ledgers, to_csv
from tests.versions.lives import ask, at, law, life, paid_up, run

FULL = 780_900
# He pays for 30 years and dies at 61. She is 60 on 2023-03-09, and 65 on 2028-03-09.
HUSBAND = "1960-05-10", run("保険料納付済", "1980-05", 360), "死亡日 2021-09-10"
MARRIED = "婚姻日 1988-04-01", "配偶者.生年月日 1963-03-10"
WIDOWS_PENSION, LUMP_SUM = round(FULL * 360 / 480 * 3 / 4), 270_000


def survivors_money(*rows):
    husband = life(*HUSBAND, *rows)
    return ask(husband, "寡婦年金の年額", year=2021), ask(husband, "死亡一時金額")


def test_a_childless_wife_is_taken_to_be_supported_and_takes_the_pension():
    assert survivors_money(*MARRIED) == ({"2023-04..2028-03": WIDOWS_PENSION}, 0)
    (warning,) = warnings_for(law("current"), life(*HUSBAND, *MARRIED))
    assert "supported wife" in warning


@pytest.mark.parametrize(
    "row",
    [
        "女性 1960-05-10",
        "配偶者.死亡一時金を選択 2021-10-01",
        "配偶者.老齢基礎年金請求日 2021-09-10",
    ],
)
def test_a_row_gives_the_lump_sum_instead(row):
    assert survivors_money(*MARRIED, row) == ({}, LUMP_SUM)


@pytest.mark.parametrize(
    "row", ["配偶者.前年の所得 2021-07 - 6555000", "配偶者の生計を維持 1988-04-01 2019-12-31"]
)
def test_a_row_shows_that_she_was_not_supported(row):
    assert survivors_money(*MARRIED, row)[0] == {}


def test_a_widow_near_65_takes_the_larger_lump_sum_unless_she_chooses():
    older = "婚姻日 1988-04-01", "配偶者.生年月日 1957-01-10"
    assert 4 * WIDOWS_PENSION / 12 < LUMP_SUM
    assert survivors_money(*older) == ({}, LUMP_SUM)
    chosen = survivors_money(*older, "配偶者.寡婦年金を選択 2021-10-01")
    assert chosen == ({"2021-10..2022-01": WIDOWS_PENSION}, 0)


def test_her_own_early_claim_ends_the_widows_pension():
    rates, _ = survivors_money(*MARRIED, "配偶者.老齢基礎年金請求日 2025-03-20")
    assert rates == {"2023-04..2025-03": WIDOWS_PENSION}


def test_months_paid_after_the_death_earn_the_widow_nothing():
    late = run("保険料納付済", "2020-09", 12), run("死亡日以後の納付", "2020-09", 12)
    assert survivors_money(*MARRIED, *late)[0] == {"2023-04..2028-03": WIDOWS_PENSION}


def test_children_are_taken_to_stay_with_their_remarried_mother():
    rows = *MARRIED, "子1.生年月日 2008-09-10", "配偶者.再婚日 2022-10-05"
    assert ask(paid_up(HUSBAND[0], HUSBAND[2], *rows), "遺族基礎年金の支給期間") == [
        "2021-10..2022-10"
    ]
    apart = "子が父母と生計を同じくする 2021-09-10 2022-10-04"
    assert ask(paid_up(HUSBAND[0], HUSBAND[2], *rows, apart), "遺族基礎年金の支給期間") == [
        "2021-10..2027-03"
    ]


@pytest.mark.parametrize(
    ("birth", "rows", "months"),
    [
        ("1975-05-10", ["子1.生年月日 2008-06-10", "子2.生年月日 2012-09-10"], "2020-08..2031-03"),
        ("1975-05-10", ["子1.生年月日 2012-09-10", "婚姻日 2024-02-14"], "2020-08..2024-02"),
        ("1975-05-10", ["子1.生年月日 2020-12-01"], "2020-08..2039-03"),
        ("2008-06-10", [], "2020-08..2027-03"),
        ("2008-06-10", ["障害等級二級 2015-01-01"], "2020-08..2028-06"),
    ],
    ids=["last child", "remarries", "unborn child", "orphan", "disabled orphan"],
)
def test_a_survivors_pension_on_record_ends_when_the_act_ends_it(birth, rows, months):
    survivor = paid_up(birth, "遺族基礎年金の受給権者 2020-07-10", *rows)
    assert ask(survivor, "本人の遺族基礎年金の支給期間") == [months]
    assert list(ask(survivor, "老齢基礎年金の年額", year=2021).values()) == [FULL]


def mother(*rows):
    return life("1992-04-10", "女性 1992-04-10", *rows)


@pytest.mark.parametrize(
    ("rows", "months"),
    [
        (["子1.生年月日 2022-06-10"], ["2022-05..2022-08"]),
        (["子1.生年月日 2022-06-10", "子2.生年月日 2022-06-10"], ["2022-03..2022-08"]),
        (["子1.生年月日 2022-06-02", "出産予定月 2022-05 2022-05"], ["2022-04..2022-07"]),
    ],
    ids=["one child", "twins", "a due month on record"],
)
def test_maternity_months_follow_from_the_births(rows, months):
    assert ask(mother(*rows), "産前産後免除期間") == months


def test_a_father_has_no_maternity_months():
    assert ask(life("1992-04-10", "子1.生年月日 2022-06-10"), "産前産後免除期間") == []


@pytest.mark.parametrize(
    ("dependent", "months"), [(False, "2027-02..2027-10"), (True, "2027-04..2027-11")]
)
def test_child_care_runs_from_the_birth_unless_she_had_maternity_months(dependent, months):
    facts = ("第二号被保険者の配偶者", "主に第二号被保険者の収入により生計維持") * dependent
    rows = [f"{fact} 2020-04-01 2027-03-31" for fact in facts]
    late = mother("出産予定月 2026-11 2026-11", "子1.生年月日 2026-12-03", *rows)
    assert ask(late, "育児免除期間") == [months]


@pytest.mark.parametrize(
    ("rows", "limit"),
    [
        (["子1.生年月日 2009-01-01"], 630_000),
        (["子1.生年月日 2009-01-02"], 380_000),
        (["子1.生年月日 2002-01-02"], 630_000),
        (["子1.生年月日 2002-01-01"], 380_000),
        (["特定扶養親族等の数 2025-07 2026-06 1"], 630_000),
        (["老人扶養親族等の数 2025-07 2026-06 1"], 480_000),
    ],
    ids=["16 on 2024-12-31", "15", "22", "23", "given", "over 70"],
)
@pytest.mark.parametrize("over", [0, 1])
def test_a_dependants_age_raises_the_limit_for_half_exemption(rows, limit, over):
    income = f"前年の所得 2025-07 2026-06 {1_280_000 + limit + over}"
    applied = "保険料半額免除 2025-07 2026-06", "扶養親族等の数 2025-07 2026-06 1", income
    granted = ask(life("1978-05-10", *applied, *rows), "申請半額免除")
    assert granted == ([] if over else ["2025-07..2026-06"])


@pytest.mark.parametrize(("income", "share"), [(4_391_000, 1), (4_391_001, 1 / 2), (5_174_001, 0)])
def test_a_teenager_raises_only_the_lower_limit_after_a_first_visit_before_20(income, share):
    ill = "初診日 1995-06-10", "障害等級二級 1997-01-10", "子1.生年月日 2007-09-10"
    means = f"前年の所得 2025-10 2026-09 {income}", "扶養親族等の数 2025-10 2026-09 1"
    rate = at(life("1982-05-10", *ill, *means), "障害基礎年金の年額", "2026-01", year=2021)
    assert rate == (FULL * share + 224_700 if share else 0)


# 65 on 2023-02-11. 昭和61年政令第54号24条 gives her cohort 0.173.
ADDITION = round(224_700 * 0.173)


def addition_months(*rows):
    wife = paid_up("1958-02-12", "女性 1958-02-12", *rows)
    rates = ask(wife, "老齢基礎年金の年額", year=2021)
    return [months for months, yen in rates.items() if yen == FULL + ADDITION]


def husband(birth, first, last="-", wedding="1984-05-01"):
    job = f"配偶者.厚生年金保険の被保険者 {first} {last}"
    return f"婚姻日 {wedding}", f"配偶者.生年月日 {birth}", job


@pytest.mark.parametrize(
    ("rows", "months"),
    [
        (husband("1955-07-20", "1980-04-01", "2015-03-31"), ["2023-03.."]),
        (husband("1957-07-20", "2004-11-01"), ["2025-10.."]),
        (husband("1957-07-20", "2004-11-01", "2025-01-20"), ["2025-02.."]),
        (husband("1955-07-20", "1980-04-01", "2015-03-31", wedding="2021-01-01"), []),
        (husband("1926-04-01", "1950-04-01", "1985-03-31"), []),
        (
            (
                *husband("1955-07-20", "1980-04-01", "2015-03-31"),
                *("離婚日 1998-03-20", "配偶者がいる 2005-04"),
            ),
            [],
        ),
        (
            (
                *husband("1955-07-20", "1980-04-01", "2015-03-31"),
                *("障害基礎年金の受給権者 2005-06-10", "老齢基礎年金を選択 2023-02-11"),
            ),
            ["2023-03.."],
        ),
    ],
    ids=[
        "at 65",
        "his September recount",
        "his retirement",
        "married after his pension began",
        "he is under the old Act",
        "divorced and remarried",
        "she gives up a disability pension",
    ],
)
def test_the_conditions_of_the_transfer_addition(rows, months):
    assert addition_months(*rows) == months


def test_her_own_20_years_end_the_addition_at_her_next_recount():
    rows = *husband("1955-07-20", "1980-04-01", "2015-03-31"), "厚生年金保険の被保険者 2003-06-01"
    assert addition_months(*rows) == ["2023-03..2023-09"]


def test_category_3_ends_when_the_husband_is_65_with_20_years():
    supported = "主に第二号被保険者の収入により生計維持 1988-04-01 2015-05-08"
    rows = husband("1945-05-10", "1988-04-01", "2015-05-08", wedding="1980-04-01")
    assert ask(life("1955-09-10", supported, *rows), "第三号被保険者期間") == ["1988-04..2010-04"]


TWO_MARRIAGES = "婚姻日 1987-04-01", "離婚日 1995-03-31", "婚姻日 2000-04-01"


def test_each_of_two_marriages_gives_a_spouse_and_category_3():
    supported = "主に第二号被保険者の収入により生計維持"
    wife = life(
        "1960-06-10",
        *TWO_MARRIAGES,
        f"{supported} 1987-04-01 2009-12-31",
        "配偶者.厚生年金保険の被保険者 1998-04-01 2004-03-31",
    )
    assert ask(wife, "配偶者がいる") == ["1987-04..1995-03", "2000-04.."]
    assert ask(wife, "第三号被保険者期間") == ["1987-04..1995-03", "2000-04..2004-03"]


def test_the_widow_s_ten_years_are_those_of_the_last_marriage():
    first = "婚姻日 1985-04-01", "配偶者.死亡日 2005-06-01", "配偶者.生年月日 1963-03-10"
    assert survivors_money(*first, "婚姻日 2011-09-01")[0] == {"2023-04..2028-03": WIDOWS_PENSION}
    assert survivors_money(*first, "婚姻日 2011-10-01") == ({}, LUMP_SUM)


def test_a_survivor_s_pension_ends_with_the_next_marriage_and_not_the_last():
    weddings = "婚姻日 2012-05-10", "離婚日 2014-01-31", "婚姻日 2018-04-01"
    widow = life(
        "1975-05-10", "遺族基礎年金の受給権者 2008-07-10", "子1.生年月日 2005-06-10", *weddings
    )
    assert ask(widow, "本人の遺族基礎年金の支給期間") == ["2008-08..2012-05"]


@pytest.mark.parametrize(
    ("rows", "remedy"),
    [
        (("婚姻日 1987-04-01", "婚姻日 2000-04-01"), "between them"),
        (("婚姻日 1987-04-01", "婚姻日 2000-04-01", "離婚日 2001-01-01"), "between them"),
        (("離婚日 1985-01-01", "婚姻日 1987-04-01", "離婚日 1995-03-31"), "婚姻日 of each"),
        (("配偶者.生年月日 1957-09-10", "配偶者.生年月日 1959-01-01"), "last marriage"),
    ],
)
def test_marriages_that_cannot_be_told_apart_are_refused(rows, remedy):
    with pytest.raises(InputError, match=remedy):
        life("1960-06-10", *rows)


def test_a_file_of_remarried_people_reads_alike_in_bulk_and_when_written_back(tmp_path):
    lines = ["id,fact,from,to,value,person"]
    for id, year in (("A", 2000), ("B", None), ("C", 2003)):
        lines += [f"{id},生年月日,1960-06-10,,,", f"{id},未納,1990-01,1990-02,,"]
        lines += [f"{id},婚姻日,1987-04-01,,,", f"{id},死亡日,1995-03-31,,,配偶者"]
        lines += [f"{id},婚姻日,{year}-04-01,,,", f"{id},離婚日,2010-01-31,,,"] * bool(year)
        lines += [f"{id},前年の所得,1999-07,2000-06,1200000,"]
    path = tmp_path / "remarried.csv"
    path.write_text("\n".join(lines), encoding="utf-8")
    people = read_ledgers(path)
    assert ask(people[2], "配偶者がいる") == ["1987-04..1995-03", "2003-04..2010-01"]
    with open_population(path) as population:
        assert [each for chunk in population.chunks for each in chunk] == people
    path.write_text(to_csv(people), encoding="utf-8")
    assert read_ledgers(path) == people
