"""A short search leaves a grid that yields nothing, and a long one asks every goal."""

import pytest

from statute.find import finder
from statute.ledger import Ledger, facts
from statute.logic import 月数
from tests.find.test_assembly import AT_HOME

GOALS = [月数(facts.保険料納付済) >= months for months in range(100, 100 + 3 * finder.PATIENCE)]
LIFE = Ledger("A", AT_HOME)


@pytest.fixture
def asked(monkeypatch):
    """The goals that were put to a solver which always gives up."""
    goals = []

    def gives_up(problem, goal, conflicts, apart=False):
        goals.append(goal.node.core)
        problem.given_up += 1

    monkeypatch.setattr(finder.Problem, "ledger_for", gives_up)
    return goals


def test_a_short_search_stops_asking(asked):
    finder.Finder(GOALS, 0).extend(LIFE, finder.CONFLICTS - 1)
    assert len(set(asked)) == finder.PATIENCE


def test_a_long_search_asks_every_goal(asked):
    finder.Finder(GOALS, 0).extend(LIFE, finder.CONFLICTS)
    assert len(set(asked)) == len(GOALS)
