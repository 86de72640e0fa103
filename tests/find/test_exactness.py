"""On its grid the finder is exact: a rule has the value that the naive evaluator gives it."""

from contextlib import closing
from datetime import date
from random import Random

import pytest

from statute.find.sat.circuit import TRUE, Circuit
from statute.find.sat.encode import Encoding
from statute.find.sat.finder import Problem, find_near
from statute.find.sat.grid import Grid
from statute.find.sat.solver import Solver
from statute.ledger import Ledger, facts, row
from statute.logic import Months, Truth, all_of, 月数
from statute.logic.calendar import day_number
from statute.logic.node import walk
from statute.versions import Current
from tests.engines import naive
from tests.engines.chance import LEAVES, random_rules, seeds, written
from tests.engines.goals import as_it_is

FREE = frozenset(leaf.node.data for leaves in LEAVES.values() for leaf in leaves)
DAYS = [(2000, 1, 31), (2000, 2, 1), (2000, 2, 29), (2000, 3, 1), (2000, 3, 15), (2003, 12, 31)]
GRID = Grid(day_number(date(1980, 2, 29)), tuple(day_number(date(*day)) for day in DAYS), FREE)


def life_on_the_grid(number):
    """A random life, and an encoding whose variables are held to it."""
    random, encoding = Random(number), Encoding(GRID, Circuit(10**6))
    for leaves in LEAVES.values():
        for leaf in leaves:
            encoding.value(leaf.node.core)
    true = {each for each in encoding.unknowns.variables if random.random() < 0.35}
    for variable in encoding.unknowns.variables:
        encoding.circuit.require(variable if variable in true else -variable)
    with closing(Solver(encoding.circuit)) as solver:
        assert solver.satisfiable(TRUE, 10**6)
        return encoding.unknowns.ledger(solver.is_true), encoding


def true_goals(number, ledger, count):
    random, reading = Random(number), naive.Reading(ledger)
    rules = [
        rule
        for rule in random_rules(number, layers=2)
        if not any(part.op == "of_year" for part in walk([rule.node]))
    ]
    return [as_it_is(rule, reading, random) for rule in random.sample(rules, count)]


@pytest.mark.parametrize("number", seeds(4))
def test_the_gates_give_each_rule_its_true_value(number):
    ledger, encoding = life_on_the_grid(number)
    with closing(Solver(encoding.circuit)) as solver:
        assert solver.satisfiable(TRUE, 10**6)
        wrong = [
            written(goal.node)
            for goal in true_goals(number, ledger, 120)
            if solver.satisfiable(-encoding.value(goal.node.core), 10**6) is not False
        ]
    assert not wrong


@pytest.mark.parametrize("number", seeds(3))
def test_the_solver_finds_what_a_life_of_the_grid_meets_and_every_model_replays(number):
    ledger, _ = life_on_the_grid(number)
    goals = true_goals(number, ledger, 24)
    with closing(Problem(GRID)) as problem:
        for goal in (all_of(*goals[start : start + 3]) for start in range(0, len(goals), 3)):
            found = problem.ledger_for(goal, conflicts=10**6)
            assert found and naive.Reading(found)(goal.node), written(goal.node)


def test_nothing_is_found_of_a_goal_that_no_life_meets():
    impossible = 月数(facts.学生等 & facts.追納済) > 月数(facts.学生等)
    with closing(Problem(GRID)) as problem:
        assert problem.ledger_for(impossible, conflicts=10**6) is None


AT_HOME = [row("生年月日", "1972-04-15"), row("日本国内に住所を有する", "1972-04-15")]


def test_a_life_of_many_coordinated_rows_is_found():
    """A widow's pension takes a marriage, a wife, ten years of premiums and a death in time."""
    law = Current()
    goal = Truth.of((law.寡婦年金額 > 0) & law.寡婦年金の支給期間.exists)
    found = find_near(goal, [Ledger("bare", AT_HOME)] * 3, conflicts=5000, seed=0)
    assert naive.Reading(found)(goal.node)


def test_a_life_near_a_known_one_has_its_days_and_what_the_goal_needs():
    known = Ledger("known", [*AT_HOME, row("保険料納付済", "1995-02", "2004-12")])
    paid = 月数(facts.保険料納付済)
    found = find_near((paid == 119) & facts.死亡日.exists, [known], conflicts=5000, seed=0)
    assert (naive.Reading(found)(paid.node), found.birth) == (119, date(1972, 4, 15))


def test_a_whole_life_is_grown_around_the_few_months_that_a_change_reaches():
    seed = Ledger("seed", [*AT_HOME, row("学生等", "1995-02", "1995-03")])
    student = 月数(facts.学生等 & Months.only(date(1995, 2, 1))) == 1
    goal = student & (Current().老齢基礎年金額 > 0)
    assert naive.Reading(find_near(goal, [seed], conflicts=5000, seed=0))(goal.node)
