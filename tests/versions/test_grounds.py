"""Rights arise with their grounds, and the rules read the rights that the rules work out."""

import pytest

from statute.drafts import load_version
from statute.evaluate import to_json, value_of
from tests.versions.lives import ask, at, count, later, life, paid_up, run

RIGHT, PREMIUM = "老齢基礎年金受給権発生日", "納付すべき保険料"


@pytest.fixture
def draft(tmp_path):
    def load(body, effective="2028-04-01"):
        path = tmp_path / "draft.yaml"
        path.write_text(f"base: current\neffective: {effective}\n{body}\n", encoding="utf-8")
        return load_version(path)

    return load


def disabled(*rows, ill="2011-03-05", assessed="2012-09-05"):
    return life("1980-07-20", *rows, f"初診日 {ill}", f"障害等級一級 {assessed}")


def test_a_computed_disability_right_exempts_from_the_month_before():
    person = disabled("保険料納付済 2000-07 2012-06")
    assert [at(person, PREMIUM, month) for month in ("2012-07", "2012-08")] == [14_980, 0]
    # 144 paid months, one unpaid, and 335 at a half.
    assert ask(person, "老齢基礎年金額") == round(847_300 * (144 + 335 / 2) / 480)


def test_someone_disabled_from_childhood_qualifies_by_the_exemption_alone():
    person = disabled(ill="1985-01-10", assessed="1986-07-10")
    assert ask(person, "受給資格月数") == 480


def test_a_computed_disability_right_bars_deferral():
    person = disabled("保険料納付済 2000-07 2012-06", "支給繰下げ申出日 2050-07-25")
    assert ask(person, "繰下げ申出みなし日") is None


def test_whoever_fails_the_contribution_test_is_not_exempt():
    assert at(disabled(), PREMIUM, "2013-04") == 15_040


@pytest.mark.parametrize("name", ["障害基礎年金受給権発生日", "申請全額免除"])
def test_a_draft_that_takes_the_right_away_asks_for_the_premium(draft, name):
    law = draft(f"rules:\n  {name}: 廃止")
    person = life(
        "2008-07-20",
        "保険料全額免除 2028-07 2033-06",
        "初診日 2032-03-05",
        "障害等級二級 2033-09-05",
    )
    assert at(person, PREMIUM, "2035-06") == 0
    assert value_of(law[PREMIUM].at(law.生存.first.plus_months(27 * 12)), person) == 18_290


def test_voluntary_cover_ends_when_480_months_are_paid():
    person = life(
        "1961-09-20",
        run("保険料納付済", "1982-09", 500),
        "任意加入 2021-09-19",
        "老齢基礎年金請求日 2024-09-25",
    )
    assert [at(person, PREMIUM, month) for month in ("2022-08", "2022-09")] == [16_590, 0]
    assert ask(person, RIGHT) == "2024-09-25"


def late_payer(on_time):
    late = ("保険料納付済 2006-01 2006-12", "納付日 2006-01 2006-12 20140228")
    return life(
        "1948-03-10",
        run("保険料納付済", "1970-01", on_time),
        *late,
        "納付までの月数 2006-01 2006-12 90",
    )


def test_a_right_that_needs_a_late_payment_arises_on_its_day():
    assert ask(late_payer(290), RIGHT) == "2014-02-28"


def test_a_late_payment_that_is_not_needed_delays_nothing():
    assert ask(late_payer(300), RIGHT) == "2013-03-09"


def test_so_it_does_when_a_draft_opens_late_payment_again(draft):
    late = ("保険料納付済 2020-01 2020-12", "納付日 2020-01 2020-12 20291105")
    person = life(
        "1962-03-10",
        run("保険料納付済", "1990-01", 110),
        *late,
        "納付までの月数 2020-01 2020-12 110",
    )
    assert to_json(value_of(draft("set:\n  後納の期間: 10年")[RIGHT], person)) == "2029-11-05"


@pytest.mark.parametrize(
    ("permanent", "right"), [("2021-03-01", "2022-02-01"), ("2023-03-01", "2026-01-14")]
)
def test_an_early_claim_waits_for_the_permanent_residence_that_it_needs(permanent, right):
    person = life(
        "1961-01-15",
        "日本国籍を有しない 1961-01-15",
        "日本国内に住所を有する 2015-01-01",
        "保険料納付済 2015-01 2020-12",
        f"永住許可日 {permanent}",
        "老齢基礎年金請求日 2022-02-01",
        resident=False,
    )
    assert ask(person, RIGHT) == right


def test_the_transfer_addition_is_a_pension_of_its_own():
    wife = life("1961-09-20", "振替加算の対象 2026-09-19", resident=False)
    assert ask(wife, "老齢基礎年金額") == 0
    assert at(wife, "老齢基礎年金の年額", "2026-10") == round(243_800 * 0.067)


def test_an_employee_s_death_stops_the_rise_of_his_widow_s_deferral():
    husband = ("配偶者.厚生年金保険の被保険者 1976-04-01 2014-03-31", "配偶者.死亡日 2023-05-20")
    widow = paid_up(
        "1956-05-10",
        "女性 1956-05-10",
        "婚姻日 1982-04-01",
        *husband,
        "支給繰下げ申出日 2026-05-20",
    )
    assert ask(widow, "老齢基礎年金額") == round(847_300 * (1 + 24 * 0.007))


def test_the_cut_of_2013_came_in_october():
    pensioner = paid_up("1944-06-10")
    rates = [
        at(pensioner, "老齢基礎年金の年額", month, year=2013) for month in ("2013-09", "2013-10")
    ]
    assert rates == [786_500, 778_500]


@pytest.mark.parametrize(("born", "rate"), [("1950-06-10", 487_600), ("1950-11-10", 487_563)])
def test_only_pensions_awarded_from_october_2015_were_rounded_to_the_yen_that_year(born, rate):
    pensioner = life(born, run("保険料納付済", "1975-01", 300))
    assert at(pensioner, "老齢基礎年金の年額", "2016-01", year=2015) == rate


def test_one_pension_s_children_can_be_changed_alone(draft):
    law = draft("set:\n  遺族となる子の年齢上限: 22")
    rows = "保険料納付済 2000-07 2029-12", "子1.生年月日 2012-06-10"
    father = life("1980-07-20", *rows, "死亡日 2030-01-10")
    assert to_json(value_of(law.遺族基礎年金の支給期間, father)) == ["2030-02..2035-03"]
    rates = law.障害基礎年金の年額, load_version("current").障害基礎年金の年額
    assert not value_of((rates[0] != rates[1]).exists, disabled(*rows))


def leaver(first, months, claim, *rows):
    paid = run("保険料納付済", first, months)
    resident = f"日本国内に住所を有する {first}-01 {later(first, months)}-01"
    foreign = "日本国籍を有しない 1980-02-10"
    return life(
        "1980-02-10", foreign, resident, paid, f"脱退一時金請求日 {claim}", *rows, resident=False
    )


@pytest.mark.parametrize(
    ("first", "months", "claim", "yen"),
    [
        ("2024-04", 7, "2025-01-10", 50_940),
        ("2019-04", 70, "2025-06-10", 509_400),
        ("2015-04", 70, "2021-06-10", 297_720),
        ("2003-04", 30, "2006-01-10", 203_700),
        ("2024-04", 5, "2025-01-10", 0),
        ("2020-04", 12, "2023-06-10", 0),
        ("2012-04", 125, "2023-01-10", 0),
    ],
    ids=["six", "sixty", "36 before 2021", "the table of 2005", "too few", "too late", "qualified"],
)
def test_the_lump_sum_on_leaving(first, months, claim, yen):
    assert ask(leaver(first, months, claim), "脱退一時金額") == yen


def test_refunded_months_count_for_nothing_and_were_still_paid_for():
    back = "日本国内に住所を有する 2026-04-01", run("保険料納付済", "2026-04", 120)
    person = leaver("2019-04", 70, "2025-06-10", *back)
    assert count(person, "保険料納付済期間") == ask(person, "受給資格月数") == 120
    assert at(person, PREMIUM, "2019-04") == 16_410


def test_who_can_claim_goes_by_the_enacted_qualifying_period(draft):
    law, person = draft("set:\n  受給資格期間: 5年"), leaver("2024-04", 70, "2030-06-10")
    assert value_of(law.脱退一時金額, person) == ask(person, "脱退一時金額") > 0


def test_no_months_are_given_up_for_a_lump_sum_that_is_abolished(draft):
    law, person = draft("rules:\n  脱退一時金額: 廃止"), leaver("2024-04", 70, "2030-06-10")
    assert value_of(law.受給資格月数, person) == 70


def test_a_later_refund_does_not_mend_an_earlier_contribution_test():
    # Ten years unpaid, then a first visit as an employee. The unpaid months go only in 2028.
    person = life(
        "1996-04-15",
        "日本国籍を有しない 1996-04-15",
        "日本国内に住所を有する 1996-04-15 2026-04-30",
        "保険料納付済 2016-07 2016-12",
        "厚生年金保険の被保険者 2026-04-01 2026-04-30",
        "初診日 2026-04-01",
        "障害等級一級 2027-10-01",
        "脱退一時金請求日 2028-03-01",
        resident=False,
    )
    assert ask(person, "脱退一時金額") > 0
    assert ask(person, "障害基礎年金受給権発生日") is None


@pytest.mark.parametrize("right", ["障害年金の受給権者", "障害厚生年金の受給権者"])
def test_any_disability_right_on_record_bars_the_refund(right):
    assert ask(leaver("2024-04", 24, "2026-06-10"), "脱退一時金額") > 0
    barred = leaver("2024-04", 24, "2026-06-10", f"{right} 2010-01-01 2010-12-31")
    assert ask(barred, "脱退一時金額") == 0
