"""Which months are paid, and when: Arts 18, 18の2, 20 and 29."""

import pytest

from tests.versions.lives import ask, at, later, life, paid_up

OLD_AGE, DISABILITY = "老齢基礎年金の支給期間", "障害基礎年金の支給期間"
BIRTH = "1960-04-02"


def payments(ledger, first, months, of="current"):
    return [at(ledger, "年金支払額", later(first, n), of, 2026) for n in range(months)]


def test_payment_runs_from_the_month_after_the_right_to_the_month_of_death():
    assert ask(paid_up(BIRTH, "死亡日 2030-08-01"), OLD_AGE) == ["2025-05..2030-08"]
    assert ask(paid_up(BIRTH, "死亡日 2025-04-30"), OLD_AGE) == []


def test_even_months_pay_the_months_before():
    # 847,300 yen is 70,608 1/3 a month.
    assert payments(paid_up(BIRTH), "2025-05", 4) == [0, 70_608, 0, 141_216]


def test_february_adds_the_fractions_dropped_in_the_year():
    year = payments(paid_up(BIRTH), "2026-03", 12)
    assert (year[-1], sum(year)) == (141_220, 847_300)
    assert payments(paid_up(BIRTH), "2027-02", 1, "post_h16") == [141_216]


def test_a_last_odd_month_is_paid_at_once_and_nothing_follows():
    assert payments(paid_up(BIRTH, "死亡日 2030-08-20"), "2030-08", 8) == [
        141_216,
        70_608,
        *[0] * 6,
    ]


def test_the_pension_being_paid_goes_on_until_another_is_chosen():
    disabled = "障害基礎年金の受給権者 2010-01-10"
    assert ask(paid_up(BIRTH, disabled), DISABILITY) == ["2010-02.."]
    assert ask(paid_up(BIRTH, disabled), OLD_AGE) == []
    chosen = paid_up(BIRTH, disabled, "老齢基礎年金を選択 2026-06-10")
    assert (ask(chosen, DISABILITY), ask(chosen, OLD_AGE)) == (["2010-02..2026-06"], ["2026-07.."])


def test_a_survivors_pension_that_arises_with_the_old_age_pension_is_paid_until_she_chooses():
    both = "遺族基礎年金の受給権者 2025-04-10", "老齢基礎年金を選択 2027-04-10"
    assert ask(paid_up(BIRTH, *both), "本人の遺族基礎年金の支給期間") == ["2025-05..2027-04"]
    assert ask(paid_up(BIRTH, *both), OLD_AGE) == ["2027-05.."]


@pytest.mark.parametrize(("of", "months"), [("pre_h16", []), ("post_h16", ["2025-05.."])])
def test_from_2006_a_disability_pension_joins_an_employees_pension_at_65(of, months):
    rows = ("障害基礎年金の受給権者 2022-01-10", "遺族厚生年金の受給権者 2020-01-10")
    assert ask(life(BIRTH, *rows, "厚生年金を選択 2020-01-10"), DISABILITY, of) == months


def test_an_early_old_age_pension_joins_an_employees_survivors_pension_only_at_65():
    rows = ("遺族厚生年金の受給権者 2015-01-10", "老齢基礎年金請求日 2021-04-10")
    assert ask(paid_up(BIRTH, *rows), OLD_AGE) == ["2025-05.."]


def test_a_widows_own_pension_runs_from_60_and_gives_way_at_65_or_on_an_early_claim():
    widow, months = "寡婦年金の受給権者 2015-01-10", "本人の寡婦年金の支給期間"
    assert ask(paid_up(BIRTH, widow), months) == ["2020-05..2025-04"]
    assert ask(paid_up(BIRTH, widow), OLD_AGE) == ["2025-05.."]
    assert ask(paid_up(BIRTH, widow, "老齢基礎年金請求日 2022-04-10"), months) == [
        "2020-05..2022-04"
    ]


def test_a_right_on_record_to_the_end_of_march_is_not_paid_for_april():
    ledger = life(BIRTH, "遺族基礎年金の受給権者 2005-01-10 2010-03-31")
    assert ask(ledger, "本人の遺族基礎年金の支給期間") == ["2005-02..2010-03"]


def test_of_two_pensions_that_start_together_the_larger_is_paid():
    award = "障害基礎年金の受給権者 2025-05-09", "障害等級一級 2025-05-09"
    person = paid_up("1960-05-10", *award)
    assert ask(person, "障害基礎年金の支給期間") == ["2025-06.."]
    assert ask(person, "老齢基礎年金の支給期間") == []
