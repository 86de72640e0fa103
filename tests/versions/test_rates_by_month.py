"""Each month is paid under the law then in force, to survivors and widows already drawing too."""

from datetime import date

import pytest

from statute.evaluate import to_json, value_of
from statute.logic import Months, choose, provision, 月数
from statute.versions import Current
from tests.versions.lives import ask, at, life, paid_up, run

START = date(2028, 4, 1)
FULL, CHILD, THIRD = 847_300, 243_800, 81_300
# 390,000 and 269,600 yen, by FY2026's 1.085, to the nearest 100.
HALF, REFORMED = 423_200, 292_500
WIFE = ("配偶者の生計を維持 1990-01-01", "配偶者が妻 1990-01-01")
PENSIONER = paid_up("1960-04-02", "死亡日 2040-01-10")
FATHER = (
    "死亡日 2026-06-10",
    "加算対象の子の数 2015-01 2030-03 3",
    "加算対象の子の数 2030-04 2033-03 1",
)


def draft(**members):
    for name, value in members.items():
        if name in Current.figures():
            members[name] = Current.figures()[name].amended(START, value)
    return type("Draft", (Current,), {"effective": START, "as_of": None, **members})()


def rates(law, pension, ledger):
    return to_json(value_of(law[f"{pension}の年額"], ledger))


def test_a_cut_leaves_earlier_months_alone_and_the_whole_life_amount_has_it():
    law = draft(満額の基準額=390_000)
    assert rates(law, "老齢基礎年金", PENSIONER) == {
        "2025-05..2028-03": FULL,
        "2028-04..2040-01": HALF,
    }
    assert value_of(law.老齢基礎年金額, PENSIONER) == HALF
    paid = value_of(law.年金支払額, PENSIONER)
    assert [paid.at(date(2028, month, 1)) for month in (4, 6)] == [FULL // 6, HALF // 6]


def test_the_old_age_rate_includes_the_supplement():
    ledger = paid_up("1960-04-02", run("付加保険料納付済", "1990-01", 100))
    assert rates(draft(付加年金の単価=300), "老齢基礎年金", ledger) == {
        "2025-05..2028-03": FULL + 20_000,
        "2028-04..": FULL + 30_000,
    }


def test_a_survivor_gains_from_the_date_and_steps_down_as_children_leave():
    law = draft(子の加算の基準額=269_600, 第三子以降の加算の基準額=269_600)
    father = paid_up("1985-04-02", *FATHER, *WIFE)
    assert rates(law, "遺族基礎年金", father) == {
        "2026-07..2028-03": FULL + 2 * CHILD + THIRD,
        "2028-04..2030-03": FULL + 3 * REFORMED,
        "2030-04..2033-03": FULL + REFORMED,
    }
    assert value_of(law.遺族基礎年金額, father) == FULL + 2 * CHILD + THIRD


def test_after_the_spouse_remarries_the_children_have_their_own_amount():
    apart = "子が父母と生計を同じくする 2026-06-15 2027-09-08"
    father = paid_up("1985-04-02", *FATHER, *WIFE, "配偶者.再婚日 2027-09-09", apart)
    assert ask(father, "遺族基礎年金の年額") == {
        "2026-07..2027-09": FULL + 2 * CHILD + THIRD,
        "2027-10..2028-03": FULL + CHILD + THIRD,
        "2028-04..2030-03": FULL + 2 * REFORMED,
        "2030-04..2033-03": FULL,
    }


def test_a_widow_already_drawing_has_the_new_share_and_keeps_her_480_months():
    dates = ("死亡日 2025-06-10", "婚姻日 1995-01-01", "配偶者.生年月日 1965-09-15")
    husband = life("1970-04-02", *WIFE, *dates, run("保険料納付済", "1990-04", 240))
    assert rates(draft(寡婦年金の割合=1, 満額の月数=540), "寡婦年金", husband) == {
        "2025-10..2028-03": 317_738,
        "2028-04..2030-09": FULL // 2,
    }


def test_a_child_is_added_from_the_month_after_birth_to_the_last_march():
    disabled = (
        "初診日 2015-06-10",
        "障害等級二級 2015-06-10",
        "加算対象の子の数 2019-08 2038-03 1",
    )
    assert ask(paid_up("1980-04-02", *disabled), "障害基礎年金の年額") == {
        "2017-01..2019-08": FULL,
        "2019-09..2028-03": FULL + CHILD,
        "2028-04..2038-03": FULL + REFORMED,
        "2038-04..": FULL,
    }


def test_a_child_born_after_an_award_before_2011_is_paid_for_april_2011():
    rows = ("初診日 2004-06-10", "障害等級二級 2004-06-10", "加算対象の子の数 2009-01 - 1")
    paid = [
        at(paid_up("1975-04-02", *rows), "障害基礎年金の年額", f"2011-0{m}", year=2011)
        for m in (3, 4)
    ]
    assert paid == [788_900, 788_900 + 227_000]


def test_months_that_a_draft_adds_after_an_early_claim_raise_no_earlier_month():
    ledger = life(
        "1966-04-02", run("保険料納付済", "2006-04", 300), "老齢基礎年金請求日 2026-04-02"
    )
    earlier = value_of(draft(被保険者年齢上限=65).老齢基礎年金の年額, ledger).at(date(2028, 3, 1))
    assert earlier == round(FULL * 240 / 480 * 0.76)


def _doubled(self):
    return Current.老齢基礎年金額.__get__(self, Current) * 2


def _doubled_by_hand(self):
    months = 月数(Months.only(START) & self.reached_by(START))
    return Current.老齢基礎年金額.__get__(self, Current) * (1 + months)


def _doubled_by_choice(self):
    return Current.満額.__get__(self, Current) * choose(
        self.reached_by(START), self.改定率 * 0 + 2, 1
    )


@pytest.mark.parametrize(
    "members",
    [
        {"老齢基礎年金額": provision("27条", effective=START)(_doubled)},
        {"老齢基礎年金額": provision("27条")(_doubled_by_hand)},
        {"満額": provision("27条")(_doubled_by_choice)},
    ],
    ids=["effective", "inside a count", "reached_by"],
)
def test_a_reworded_amount_reaches_the_months_from_its_date(members):
    assert rates(draft(**members), "老齢基礎年金", PENSIONER) == {
        "2025-05..2028-03": FULL,
        "2028-04..2040-01": 2 * FULL,
    }


def test_raising_the_pension_age_does_not_make_a_pensioners_claim_an_early_one():
    ledger = paid_up("1962-06-02", "老齢基礎年金請求日 2028-05-01")
    assert rates(draft(支給開始年齢=67), "老齢基礎年金", ledger) == {"2027-07..": FULL}
