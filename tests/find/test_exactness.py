"""On its grid the finder is exact: a rule has the value that the naive evaluator gives it."""

from contextlib import closing
from datetime import date
from random import Random

import pytest

from statute.find import breeding
from statute.find.circuit import Circuit
from statute.find.encode import Encoding
from statute.find.finder import Finder, Problem
from statute.find.grid import Grid
from statute.find.lanes import Simulation
from statute.find.top_up import at_thresholds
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
    """A random life, the variables that give it, and the encoding that they belong to."""
    random, encoding = Random(number), Encoding(GRID, Circuit(10**6))
    for leaves in LEAVES.values():
        for leaf in leaves:
            encoding.value(leaf.node.core)
    traits = encoding.unknowns.traits
    true = {v for trait in traits for v in trait.variables if random.random() < 0.35}
    return encoding.unknowns.ledger(breeding.model_of(true)), true, encoding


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
    ledger, true, encoding = life_on_the_grid(number)
    goals = true_goals(number, ledger, 120)
    literals = [encoding.value(goal.node.core) for goal in goals]
    wires, valid = Simulation(encoding.circuit, literals, 1).run(dict.fromkeys(true, 1))
    assert valid
    wrong = [written(g.node) for g, each in zip(goals, literals, strict=True) if not wires[each]]
    assert not wrong


@pytest.mark.parametrize("number", seeds(3))
def test_the_solver_finds_what_a_life_of_the_grid_meets_and_every_model_replays(number):
    ledger, _, _ = life_on_the_grid(number)
    goals = true_goals(number, ledger, 24)
    with closing(Problem(GRID)) as problem:
        for goal in (all_of(*goals[start : start + 3]) for start in range(0, len(goals), 3)):
            found = problem.ledger_for(goal, conflicts=10**6)
            assert found and naive.Reading(found)(goal.node), written(goal.node)


def test_nothing_is_found_of_a_goal_that_no_life_meets():
    impossible = 月数(facts.学生等 & facts.追納済) > 月数(facts.学生等)
    with closing(Problem(GRID)) as problem:
        assert problem.ledger_for(impossible, conflicts=10**6) is None


@pytest.mark.parametrize("conflicts", [0, 5000], ids=["bred", "solved"])
def test_a_life_of_many_coordinated_rows_is_found(conflicts):
    """A widow's pension takes a marriage, a wife, ten years of premiums and a death in time."""
    law = Current()
    goal = Truth.of((law.寡婦年金額 > 0) & law.寡婦年金の支給期間.exists)
    finder = Finder([goal], seed=0)
    for turn in range(3):
        finder.search(turn, conflicts=conflicts)
    assert naive.Reading(finder.found[0])(goal.node)


def test_extending_a_life_keeps_its_rows_and_adds_what_the_goal_needs():
    rows = [row("生年月日", "1972-04-15"), row("保険料納付済", "1995-02", "2004-12")]
    paid = 月数(facts.保険料納付済)
    finder = Finder([(paid == 119) & facts.死亡日.exists, paid == 120], seed=0)
    finder.extend(Ledger("known", rows))
    assert list(finder.found) == [0]
    assert naive.Reading(finder.found[0])(paid.node) == 119
    assert finder.found[0].birth == date(1972, 4, 15)


def test_a_whole_life_is_grown_around_the_few_months_in_which_a_change_bites():
    law = Current()
    seed = [row("生年月日", "1972-04-15"), row("学生等", "1995-02", "1995-03")]
    student = 月数(facts.学生等 & Months.only(date(1995, 2, 1))) == 1
    goal = student & (law.老齢基礎年金額 > 0)
    finder = Finder([goal], seed=0)
    finder.grow(Ledger("seed", seed), turn=0)
    assert naive.Reading(finder.found[0])(goal.node)


def test_a_life_is_lengthened_until_a_threshold_parts_two_counts():
    old, new = 月数(facts.保険料納付済), 月数(facts.保険料納付済 | facts.学生等)
    goal = (new >= 300) & ~(old >= 300)
    born, paid = row("生年月日", "1972-04-15"), row("保険料納付済", "1995-01", "1995-12")
    alike = Ledger("alike", [born, paid])
    apart = Ledger("apart", [born, paid, row("学生等", "2031-01", "2031-01")])
    (longer,) = at_thresholds(goal.node, [alike, apart])
    reading = naive.Reading(longer)
    assert (reading(old.node), reading(new.node)) == (299, 300)
    assert not list(at_thresholds(goal.node, [alike]))
