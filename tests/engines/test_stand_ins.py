"""Facts stand in for the household's rules, and one child for all, without ruling out a life."""

from datetime import date
from itertools import product

import pytest

from properties.comparisons import gains, loses
from statute.ledger import Ledger, facts, row
from statute.logic import Months, Truth, 月数
from statute.logic.completion import Folding
from statute.logic.graph import facts_in
from statute.prove import Answer, Budget
from statute.prove.kernel import Lemmas, stand_ins
from statute.prove.kernel.splits import for_the_first_child
from statute.prove.plan import Depth, Prover
from statute.versions import Current
from tests.engines import naive
from tests.engines.chance import LEAVES, crowded_ledger, seeds
from tests.engines.goals import granted, named, true_comparisons

CHILDREN, DAY = "加算対象の子の数", date(2030, 4, 1)


class To22(Current):
    effective = DAY
    障害のある子の年齢上限 = Current.障害のある子の年齢上限.amended(DAY, 22)


OLD, NEW = Current(), To22()


def asked(way, name):
    return Truth(Folding()(way(OLD[name], NEW[name]).node))


def decided(goal, *proved, rlimit=4_000_000):
    return Prover(Budget(rlimit), Depth.POINTS, lemmas=granted(*proved)).decide(goal).answer


def restated(goal, *proved):
    """The goal with stand-ins, or None."""
    reduction = stand_ins.with_stand_ins(goal, Lemmas(granted(*proved)), lambda _: True)
    return reduction.parts[0] if reduction else None


def test_a_later_age_takes_no_child_away_and_so_lowers_no_award():
    fewer = asked(loses, CHILDREN)
    assert decided(fewer, rlimit=8_000_000) is Answer.NONE
    lower = asked(loses, "障害基礎年金額")
    assert "子1.生年月日" in facts_in([lower.node])
    assert "子1.生年月日" not in facts_in([restated(lower, fewer).node])
    assert decided(lower, fewer) is Answer.NONE


def test_the_award_that_a_disabled_child_of_21_raises_is_not_ruled_out():
    rows = [row("生年月日", "1985-05-10"), row("子1.生年月日", "2010-05-10")]
    rows += [row("子1.障害等級二級", "2010-05-10")]
    life = Ledger("A", [*rows, row("障害基礎年金の受給権者", "2031-06-01")])
    higher = asked(gains, "障害基礎年金額")
    assert naive.Reading(life)(gains(OLD.障害基礎年金額, NEW.障害基礎年金額).node)
    assert decided(higher, asked(loses, CHILDREN)) is not Answer.NONE


def test_nothing_stands_in_until_the_direction_is_proved():
    assert restated(asked(loses, "障害基礎年金額")) is None


def ruled_out(number):
    """The goals also read other facts, which must then not be borrowed."""
    reading, (a, b, c) = naive.Reading(crowded_ledger(number)), LEAVES["m"]
    beside = [facts.保険料納付済, facts.付加保険料納付済, c]
    less, more = (named("学生等", each) for each in (a - b, a | b))
    for other, read in product(beside, (月数, lambda months: months.last)):
        pairs = [(less, more), [named("read", read(each - other)) for each in (less, more)]]
        for goal in true_comparisons(pairs, reading):
            loose = restated(goal, loses(less, more))
            if loose is not None and decided(loose, rlimit=400_000) is Answer.NONE:
                yield goal


@pytest.mark.parametrize("number", seeds(6))
def test_what_is_true_of_a_life_is_never_ruled_out(number):
    assert not list(ruled_out(number))


def test_borrowing_a_fact_that_the_goal_reads_is_noticed(monkeypatch):
    unread = stand_ins._unread
    monkeypatch.setattr(stand_ins, "_unread", lambda like, _: unread(like, set()))
    assert any(any(True for _ in ruled_out(number)) for number in range(6))


def test_only_a_goal_about_one_child_is_put_for_the_first():
    def born(child):
        return Months.only(child.生年月日)

    first, second, third = facts.子[:3]
    alone, twins = born(third).exists, (born(second) - born(third)).exists
    assert for_the_first_child(alone).parts[0].node is born(first).exists.node
    assert for_the_first_child(twins) is None


def test_a_short_wording_that_looks_two_years_back_gets_a_stand_in():
    """A longer default only keeps a voluntary member in, which gives no month to category 3."""
    changed = {"任意加入の滞納月数": Current.任意加入の滞納月数.amended(DAY, 30), "effective": DAY}
    longer = type("Longer", (Current,), changed)()
    shorter_cover, more_months = (
        Truth(Folding()(way(OLD[name], longer[name]).node))
        for way, name in ((loses, "任意加入"), (gains, "第三号被保険者期間"))
    )
    assert decided(shorter_cover) is Answer.NONE
    prover = Prover(Budget(8_000_000), Depth.POINTS, lemmas=granted(shorter_cover))
    assert "stand-ins" in prover.decide(more_months).proof.steps
