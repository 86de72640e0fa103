"""Each operation's preconditions, cost and proved statements."""

from datetime import date
from fractions import Fraction

import pytest

from properties.operations import operation_claims
from statute.errors import InputError
from statute.logic import Months, provision
from statute.prove import Answer, find_ledger
from statute.simulate import OPERATIONS, Refused, Step, apply, parse_step
from statute.versions import Current
from tests.versions.lives import ask, at, confirmed, law, life, paid_up

BIRTH = "1995-04-02"
STUDENT = ("学生等 2018-04 2019-03", "保険料免除_学生 2018-04 2019-03")
# Exempt for two months before the student year, and two after it.
MIXED = life(BIRTH, *STUDENT, "保険料全額免除 2017-01 2017-02", "保険料全額免除 2020-01 2020-02")


def do(ledger, *steps):
    for typed in steps:
        step = parse_step(typed)
        done = apply(law("current"), ledger, step.operation, step.first, step.last, on=step.on)
        ledger = done.ledger
    return done


@pytest.mark.sweep
@pytest.mark.parametrize("name", OPERATIONS)
def test_what_it_changes_and_leaves_alone_is_proved(name):
    claims = operation_claims(law("current"), [name])
    assert [find_ledger(claim.counterexample).answer for claim in claims] == [Answer.NONE] * 2


def test_a_statement_is_refuted_by_a_draft_that_breaks_it():
    class RestCountsAsPaid(Current):
        @provision("5条")
        def 保険料納付済期間(self) -> Months:
            return super().保険料納付済期間 | self.保険料半額免除期間

    _, leaves = operation_claims(RestCountsAsPaid(), ["pay-rest"])
    assert find_ledger(leaves.counterexample).answer is Answer.FOUND


@pytest.mark.parametrize(
    ("ledger", "step", "cause"),
    [
        (life(BIRTH), "pay 2015-03..2015-05", r"2015-03\.\.2015-03: not a category 1"),
        (life(BIRTH, "厚生年金保険の被保険者 2018-04-01"), "pay 2020-04", "not a category 1"),
        (paid_up(BIRTH), "pay 2020-04", "already paid"),
        (MIXED, "pay 2018-04", "exempt"),
        (life(BIRTH), "pay 2020-04 on 2022-06-01", "time-barred"),
        (life(BIRTH), "pay 2020-04 on 2020-03-31", "前納"),
        (life(BIRTH, "死亡日 2020-06-01"), "pay 2020-04 on 2020-06-02", "not alive"),
        (
            life("1955-04-02", "第二号被保険者の配偶者 1980-01-01 1980-01-10"),
            "pay 1980-01",
            "optional",
        ),
        (life(BIRTH), "pay-rest 2020-04", "not partly exempt"),
        (
            life(BIRTH, "保険料半額免除 2020-04 2020-04", "保険料納付猶予 2020-04 2020-04"),
            "pay-rest 2020-04",
            "deferred",
        ),
        (life(BIRTH), "pay-additional 2020-04", "not a paid"),
        (paid_up(BIRTH), "exempt-full 2020-04", "already paid or exempt"),
        (life(BIRTH, "前年の所得 2020-01 - 570001"), "exempt-full 2020-04", "not be granted"),
        (life(BIRTH), "exempt-full 2020-04 on 2022-06-01", "time-barred"),
        (life(BIRTH), "exempt-student 2020-04", "not be granted"),
        (life("1965-04-02"), "postpone 2020-04", "not be granted"),
        (MIXED, "pay-back 2019-04 on 2024-01-01", "not an exempt month"),
        (life(BIRTH, "保険料半額免除 2020-04"), "pay-back 2020-04 on 2024-01-01", "not an exempt"),
        (MIXED, "pay-back 2017-01 on 2027-02-01", "ten years"),
        (MIXED, "pay-back 2018-04 on 2018-04-30", "ten years"),
        (MIXED, "pay-back 2018-05 on 2024-01-01", "out of order"),
        (MIXED, "pay-back 2017-02 on 2024-01-01", "out of order"),
        (
            life(BIRTH, *STUDENT, "保険料全額免除 2020-01"),
            "pay-back 2020-01 on 2024-01-01",
            "order",
        ),
        (paid_up(BIRTH), "claim on 2055-03-31", "no right"),
        (life(BIRTH), "claim on 2060-04-01", "no right"),
        (paid_up(BIRTH, "支給繰下げ申出日 2062-01-01"), "claim on 2063-01-01", "already claimed"),
        (paid_up(BIRTH), "defer on 2061-03-31", "not open"),
        (paid_up(BIRTH, "老齢基礎年金請求日 2060-04-01"), "defer on 2062-01-01", "already claimed"),
    ],
)
def test_a_failed_precondition_is_named(ledger, step, cause):
    with pytest.raises(Refused, match=cause):
        do(ledger, step)


@pytest.mark.parametrize(
    ("ledger", "steps", "premiums", "added"),
    [
        (life(BIRTH), ["pay 2020-04 on 2022-05-31"], 16_540, 0),
        (life(BIRTH), ["pay 2025-03..2025-04"], 16_980 + 17_510, 0),
        (life(BIRTH, "付加保険料納付済 2025-04"), ["pay 2025-04"], 17_510, 0),
        (life("1970-04-02"), ["pay 1998-03..1998-04"], 12_800 + 13_300, 0),
        (life(BIRTH), ["exempt-half 2025-04", "pay-rest 2025-04"], 8_760, 0),
        (paid_up(BIRTH), ["pay-additional 2025年度"], 4_800, 0),
        # 16,340 × 3.4% is 555.56, and 16,260 × 3.6% is 585.36.
        (MIXED, ["pay-back 2018-04..2019-03 on 2026-05-01"], 12 * 16_340, 12 * 560),
        (MIXED, ["pay-back 2017-01 on 2027-01-31"], 16_260, 590),
        (MIXED, ["pay-back 2017-02 on 2027-02-01"], 16_260, 590),
        (MIXED, ["pay-back 2018-04 on 2021-03-31"], 16_340, 0),
        (MIXED, ["pay-back 2018-04 on 2028-01-01"], 16_340, None),
        # Half of 16,540 was paid; 8,270 × 3.2% is 264.64.
        (
            life(BIRTH),
            ["exempt-half 2020-04", "pay-rest 2020-04", "pay-back 2020-04 on 2026-04-01"],
            8_270,
            260,
        ),
    ],
)
def test_what_an_operation_costs(ledger, steps, premiums, added):
    done = do(ledger, *steps)
    assert (done.premiums, done.surcharge) == (premiums, added)


def paid_back(month, on):
    """An exempt month, paid back on that day."""
    return do(life("1980-04-02", f"保険料法定免除 {month} {month}"), f"pay-back {month} on {on}")


def test_every_published_surcharge_rate():
    for each in confirmed("back_payment_surcharge"):
        month = f"{each['exempt_month_fiscal_year']}-04"
        ledger = paid_back(month, f"{each['payment_fiscal_year']}-04-01").ledger
        assert at(ledger, "追納加算率", month) == Fraction(each["surcharge_rate"])


def test_a_march_premium_is_spared_the_surcharge_for_one_month_more():
    assert paid_back("2024-03", "2026-04-30").surcharge == 0
    assert paid_back("2024-03", "2026-05-01").surcharge == 250
    assert paid_back("2024-02", "2026-04-30").surcharge == 250


@pytest.mark.parametrize(
    ("month", "last_day_without", "first_day_with"),
    [
        ("2026-04", "2029-03-31", "2029-04-01"),
        ("2027-01", "2029-03-31", "2029-04-01"),
        ("2027-02", "2029-03-31", "2029-04-01"),
        ("2027-03", "2029-04-30", "2029-05-01"),
    ],
)
def test_a_surcharge_with_no_published_rate_is_unknown(month, last_day_without, first_day_with):
    assert paid_back(month, last_day_without).surcharge == 0
    assert paid_back(month, first_day_with).surcharge is None


def test_months_from_65_can_be_paid_only_until_the_right_arises():
    short = life("1960-04-02", "保険料納付済 1990-04 2000-01", "任意加入 2025-04-01")
    assert ask(do(short, "pay 2025-04..2025-05").ledger, "老齢基礎年金受給権発生日") == "2025-06-01"
    with pytest.raises(Refused, match="2025-06"):
        do(short, "pay 2025-04..2025-06")


def test_a_step_may_be_typed_in_japanese_dates():
    assert parse_step("ＰＡＹ　令和2年4月〜令和3年3月 on R3.4.30") == Step(
        "pay", date(2020, 4, 1), date(2021, 3, 31), date(2021, 4, 30)
    )


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("", "empty"),
        ("pay " * 100, "longer than"),
        ("pai 2020-04", "Did you mean pay"),
        ("pay", "no months"),
        ("pay 2020", "no month"),
        ("pay 2020-04..", ""),
        ("pay 2020-05..2020-04", "before it starts"),
        ("pay 2020-04 on", ""),
        ("pay 2020-04..2299-01", "2199"),
        ("pay-back 2020-04", "no day"),
        ("claim 2060-04-01", "takes no months"),
    ],
)
def test_a_malformed_step_is_bad_input(step, words):
    with pytest.raises(InputError) as caught:
        do(life(BIRTH), step)
    assert words in str(caught.value)
    assert not isinstance(caught.value, Refused)
