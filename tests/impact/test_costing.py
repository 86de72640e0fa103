"""No change is free for want of a model, and a cost has the sign that the law gives it."""

from datetime import date
from fractions import Fraction

import pytest

from statute.impact.projection import project
from statute.impact.summary import StateCost, compared, cost_sentence, state_cost
from statute.logic import Monthly, provision
from statute.versions import Current
from tests.impact.drafts import EFFECTIVE, amended


def test_a_benefit_that_the_models_do_not_read_is_not_costed(current):
    class Bonus(Current):
        @provision("18条3項", effective=EFFECTIVE)
        def 年金支払額(self) -> Monthly:
            return super().年金支払額 * 2

    cost = state_cost(current, Bonus())
    assert cost == StateCost(("年金支払額",), unknown=True)
    assert all("年金支払額" in words for words in cost_sentence(cost))


def test_a_change_proved_to_reach_nobody_costs_nothing(current):
    assert state_cost(current, amended(半額免除の開始日=date(2005, 4, 1))) == StateCost(())


def test_a_change_that_comes_too_late_for_a_closed_cohort_costs_nothing(current):
    """It goes by the day of reaching 60, which the last births with 振替加算 did in 2026."""
    assert state_cost(current, amended(振替加算の開始年齢=66)) == StateCost(())


def test_a_start_date_put_off_into_the_future_does_reach_people(current):
    cost = state_cost(current, amended(半額免除の開始日=date(2040, 4, 1)))
    assert cost.costed
    assert cost.fall > 0


@pytest.mark.sweep
def test_costs_are_monotone_in_the_qualifying_period(current):
    laws = [amended(受給資格期間=months) for months in (12, 60, 84, 120, 180, 300)]
    costs = [each.state_cost.sum() for each in project([current, *laws])[1:]]
    assert costs == sorted(set(costs), reverse=True)


GENEROUS = {
    "子の年齢上限": 20,
    "子の加算の基準額": 300_000,
    "全額免除の所得基礎額": 3_000_000,
    "繰上げ減額率": Fraction(3, 1000),
    "繰下げ増額率": Fraction(8, 1000),
    "納付要件の割合": Fraction(1, 2),
    "障害一級の割合": Fraction(3, 2),
    "障害の全額停止の所得基準額": 6_000_000,
    "振替加算の基準額": 300_000,
    "遺族基礎年金の資格期間": 120,
    "寡婦年金の割合": 1,
    "死亡一時金の額": 140_000,
    "付加保険料": 200,
    "育児免除の月数": 24,
}


@pytest.mark.sweep
@pytest.mark.parametrize("figure", GENEROUS)
def test_a_more_generous_figure_costs_more(current, figure):
    new = amended(**{figure: GENEROUS[figure]})
    before, after = compared(current, new)
    assert state_cost(current, new).costed
    assert after.net_cost.sum() > before.net_cost.sum()
