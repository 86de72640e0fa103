"""Lives put together from parts reach the counts that a goal turns on."""

from datetime import date

import pytest

from properties.comparisons import gains, loses
from statute.find.assembly import Assembly
from statute.ledger import Ledger, row
from statute.versions import Current
from tests.engines import naive

DAY = date(2030, 4, 1)


class DeferredTo55(Current):
    effective = DAY
    納付猶予年齢 = Current.納付猶予年齢.amended(DAY, 55)


OLD, NEW = Current(), DeferredTo55()
AT_HOME = [row("生年月日", "1979-05-15"), row("日本国内に住所を有する", "1979-05-15")]
ONE_MONTH_AT_51 = Ledger("A", [*AT_HOME, row("保険料納付猶予", "2030-06", "2030-06")])


def found(goals, seed):
    return Assembly([goal.node for goal in goals], [ONE_MONTH_AT_51], seed).search(1500)


@pytest.mark.parametrize("seed", "abc")
def test_one_month_more_is_made_to_decide_a_pension_and_a_survivor_s(seed):
    """The first needs exactly 119 other months."""
    names = "老齢基礎年金額", "遺族基礎年金額"
    goals = [gains(OLD[name], NEW[name]) & (OLD[name] == 0) for name in names]
    lives = found(goals, seed)
    assert all(naive.Reading(lives[n])(goal.node) for n, goal in enumerate(goals))
    assert naive.Reading(lives[0])(NEW.受給資格月数.node) == 120


def test_a_seed_gives_the_same_lives_and_none_for_a_goal_that_has_none():
    goals = [way(OLD.納付猶予期間, NEW.納付猶予期間) for way in (gains, loses)]
    assert found(goals, "a") == found(goals, "a")
    assert [*found(goals, "a")] == [0]


class CareFor14Months(Current):
    effective = DAY
    育児免除の月数 = Current.育児免除の月数.amended(DAY, 14)


@pytest.mark.parametrize("seed", "abc")
def test_a_month_that_only_qualified_is_made_the_first_that_earns(seed):
    """The right then comes at 65, and the voluntary month that it had waited for does not count."""
    goal = loses(OLD.受給資格月数, CareFor14Months().受給資格月数)
    child = [row("出産予定月", "2030-04", "2030-04"), row("子を養育", "2030-04-15", "2032-04-14")]
    [life] = Assembly([goal.node], [Ledger("A", AT_HOME + child)], seed).search(3000).values()
    assert naive.Reading(life)(goal.node)
