"""A goal that only an older cohort can meet is asked with what it implies."""

from datetime import date
from itertools import product
from random import Random

import pytest

from properties.comparisons import gains, loses
from properties.diff.closed_cohorts import ClosedCohorts
from statute.evaluate import value_of
from statute.ledger import Ledger, row
from statute.logic import Truth
from statute.logic.completion import Folding
from statute.prove import Answer, Budget
from statute.prove.decide import Prover, Reach
from statute.prove.merge import hinted_cases, without_hints
from statute.versions import Current

LAW, ADDITION, VOLUNTARY = Current(), "振替加算額", "特例任意加入期間"


def moved(name, value):
    day = date(2030, 4, 1)
    changed = {name: Current.figures()[name].amended(day, value), "effective": day}
    return type("Moved", (Current,), changed)()


def asked(draft, name, way):
    return ClosedCohorts(LAW, draft).hinted(name, way(LAW[name], draft[name]))


def by_points(goal):
    return Prover(Budget(2_500_000), reach=Reach.POINTS).decide(Truth(Folding()(goal.node))).answer


def test_a_change_for_people_of_60_in_2030_is_seen_not_to_reach_those_born_by_1966():
    draft = moved("被保険者年齢上限", 61)
    for way in (gains, loses):
        assert by_points(asked(draft, ADDITION, way)) is Answer.NONE
        assert by_points(way(LAW[ADDITION], draft[ADDITION])) is Answer.UNDECIDED


def test_a_hint_keeps_the_lives_that_the_change_does_reach():
    """Born in 1965, she has 110 months at 65, and pays ten more unless 96 are enough."""
    born = [row("生年月日", "1965-05-10"), row("日本国内に住所を有する", "1965-05-10")]
    paid = [row("保険料納付済", "1990-01", "1999-02"), row("振替加算の対象", "2030-05-09")]
    paying_on = [row("任意加入", "2030-05-09"), row("保険料納付済", "2030-05", "2031-02")]
    draft = moved("受給資格期間", 96)
    for name, way, rows in (ADDITION, gains, paid), (VOLUNTARY, loses, paid + paying_on):
        goal, life = asked(draft, name, way), Ledger("A", born + rows)
        assert value_of(goal, life)
        assert any(value_of(case, life) for case in hinted_cases(goal))
        assert by_points(goal) is not Answer.NONE
        bare = without_hints(goal, cohort_too=True)
        assert bare.node.core is way(LAW[name], draft[name]).node.core


def test_a_goal_that_any_cohort_can_meet_gets_no_hint():
    assert not hinted_cases(asked(moved("受給資格期間", 96), "老齢基礎年金額", gains))


@pytest.mark.parametrize(
    ("figure", "value"),
    [
        ("受給資格期間", 96),
        ("被保険者年齢上限", 61),
        ("支給開始年齢", 67),
        ("任意加入年齢上限", 67),
    ],
)
def test_a_hint_is_true_of_every_drawn_life_that_meets_its_goal(figure, value):
    """Each has about ten years by 60, and pays on after 65."""
    draft, random, met = moved(figure, value), Random(value), 0
    for _ in range(60):
        year, month = random.randrange(1960, 1976), random.randrange(1, 13)
        born, old = (f"{year + age}-{month:02}-10" for age in (0, 65))
        rows = [row("生年月日", born), row("日本国内に住所を有する", born)]
        rows += [row("保険料納付済", f"{year + 30}-01", f"{year + random.randrange(36, 41)}-06")]
        rows += [row("保険料納付済", f"{year + random.choice((60, 65))}-01", f"{year + 69}-12")]
        life = Ledger("A", [*rows, row("任意加入", old), row("振替加算の対象", old)])
        for name, way in product((ADDITION, VOLUNTARY), (gains, loses)):
            bare = value_of(way(LAW[name], draft[name]), life)
            assert value_of(asked(draft, name, way), life) == bare
            met += bare
    assert met
