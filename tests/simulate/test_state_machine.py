"""Any sequence of operations, against a plain dictionary of months written from the Act."""

from collections import Counter
from datetime import date
from fractions import Fraction

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from statute.simulate import OPERATIONS, Refused, apply, schedule
from tests.versions.lives import ask, law, life, run

LAW = law("current", 2026)
# Born 1975-04-02, with ten years paid. Month 0 is January 2025, when she is 49 and 9 months.
START = life(
    "1975-04-02",
    run("保険料納付済", "1995-04", 120),
    "学生等 2025-02 2025-02",
    "学生等 2025-06 2025-06",
    "前年の所得 2025-07 2025-07 1000000",
    "厚生年金保険の被保険者 2025-08-01 2025-08-31",
)
WINDOW, STUDENT, BETTER_OFF, EMPLOYED = range(8), (1, 5), 6, 7
REACHES_50, REACHES_60, REACHES_65 = 3, 123, 183
LEVELS = {
    "exempt-full": ("全額免除", Fraction(1, 2)),
    "exempt-three-quarters": ("四分の三免除", Fraction(5, 8)),
    "exempt-half": ("半額免除", Fraction(3, 4)),
    "exempt-quarter": ("四分の一免除", Fraction(7, 8)),
    "exempt-student": ("学生納付特例", 0),
    "postpone": ("納付猶予", 0),
}
WEIGHTS = dict(LEVELS.values()) | {"納付済": 1, "追納": 1, "未納": 0}
PARTIAL, UNEARNING = ("四分の三免除", "半額免除", "四分の一免除"), ("学生納付特例", "納付猶予")
WHEN_PAID = ("納付日", "納付までの月数", "追納日", "追納までの月数")

spans = st.builds(
    lambda first, more: range(first, min(first + more + 1, len(WINDOW))),
    st.sampled_from(WINDOW),
    st.sampled_from([0, 0, 0, 1, 2]),
)
outcomes = Counter()


def day(month):
    return date(2025 + month // 12, month % 12 + 1, 15)


class Simulator(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.ledger = START
        self.status = dict.fromkeys(WINDOW, "未納") | {EMPLOYED: "納付済"}
        self.rest_owed, self.paid, self.additional = {}, set(), set()
        self.claimed, self.right, self.rate = False, REACHES_65, 1
        self.checked = None

    @initialize(names=st.lists(st.sampled_from([*LEVELS, "pay", None]), min_size=7, max_size=7))
    def apply_month_by_month(self, names):
        for month, name in enumerate(names):
            if name == "pay":
                self.pay(range(month, month + 1), None)
            elif name:
                self.exempt(range(month, month + 1), "exempt-student" if month == 1 else name)

    def attempt(self, allowed, name, months=None, on=None):
        span = (day(months[0]), day(months[-1])) if months else ()
        try:
            after = apply(LAW, self.ledger, name, *span, on=on and day(on)).ledger
        except Refused as refusal:
            assert not allowed, refusal
        else:
            assert allowed
            written = Counter(after.rows) - Counter(self.ledger.rows)
            assert len(after.rows) == len(self.ledger.rows) + written.total()
            keys = [row.fact.key for row in written.elements()]
            assert [k for k in keys if not (on and k in WHEN_PAID)] == [
                OPERATIONS[name].fact.node.data
            ]
            self.ledger = after
        outcomes[name, allowed] += 1
        return allowed

    def untouched(self, months):
        return all(self.status[m] == "未納" and m not in self.rest_owed for m in months)

    @rule(months=spans, on=st.sampled_from([None, 3, 27]))
    def pay(self, months, on):
        in_time = on is None or all(m <= on <= m + 25 for m in months)
        if self.attempt(self.untouched(months) and in_time, "pay", months, on):
            self.status |= dict.fromkeys(months, "納付済")
            self.paid |= set(months)

    @rule(months=spans)
    def pay_additional(self, months):
        if self.attempt(set(months) <= self.paid - self.additional, "pay-additional", months):
            self.additional |= set(months)

    @rule(months=spans, name=st.sampled_from(list(LEVELS)))
    def exempt(self, months, name):
        level = LEVELS[name][0]

        def granted(month):
            means = month != BETTER_OFF or level in ("半額免除", "四分の一免除")
            young = level != "納付猶予" or month < REACHES_50
            return means and young and (month in STUDENT) == (level == "学生納付特例")

        if self.attempt(self.untouched(months) and all(map(granted, months)), name, months):
            (self.rest_owed if level in PARTIAL else self.status).update(
                dict.fromkeys(months, level)
            )

    @rule(months=spans)
    def pay_rest(self, months):
        if self.attempt(set(months) <= set(self.rest_owed), "pay-rest", months):
            self.status |= {m: self.rest_owed.pop(m) for m in months}

    @rule(months=spans, on=st.sampled_from([4, 60, 122, 124]))
    def pay_back(self, months, on):
        exempt = dict(LEVELS.values())
        waiting = [m for m in WINDOW if self.status[m] in exempt and on - 120 <= m < on]
        allowed = on < self.right
        for month in months:
            students = [m for m in waiting if self.status[m] in UNEARNING]
            allowed = allowed and month in students[:1] + waiting[:1]
            waiting = [m for m in waiting if m != month]
        if self.attempt(allowed, "pay-back", months, on):
            self.status |= dict.fromkeys(months, "追納")

    @rule(on=st.sampled_from([REACHES_60 - 1, REACHES_60, 150, REACHES_65, 270]))
    def claim(self, on):
        if self.attempt(not self.claimed and on >= REACHES_60, "claim", on=on):
            early, deemed = max(REACHES_65 - on, 0), max(on - 60 - REACHES_65, 0)
            self.claimed, self.right = True, min(on, REACHES_65)
            self.rate = 1 + Fraction(7 * deemed - 4 * early, 1000)

    @rule(on=st.sampled_from([REACHES_65 + 11, REACHES_65 + 12, REACHES_65 + 130]))
    def defer(self, on):
        if self.attempt(not self.claimed and on >= REACHES_65 + 12, "defer", on=on):
            self.claimed, self.rate = True, 1 + Fraction(7 * min(on - REACHES_65, 120), 1000)

    @invariant()
    def the_months_and_the_pension_agree(self):
        if self.checked is self.ledger:
            return
        self.checked = self.ledger
        lines = schedule(LAW, self.ledger, day(WINDOW[0]), day(WINDOW[-1]))
        assert [each.status for each in lines] == [self.status[m] for m in WINDOW]
        months = 120 + sum(WEIGHTS[each] for each in self.status.values())
        basic, supplement = 847_300 * Fraction(months) / 480, 200 * len(self.additional)
        for name, amount in (("老齢基礎年金額", basic), ("付加年金額", supplement)):
            assert ask(self.ledger, name, year=2026) == int(amount * self.rate + Fraction(1, 2))


@pytest.mark.sweep
def test_any_sequence_of_operations():
    outcomes.clear()
    # The draws move with the source's constants, so even the rarest outcome must come up often.
    plenty = settings(max_examples=400, stateful_step_count=25)
    run_state_machine_as_test(Simulator, settings=plenty)
    assert set(outcomes) == {(name, allowed) for name in OPERATIONS for allowed in (True, False)}
