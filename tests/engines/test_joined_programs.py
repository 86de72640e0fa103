"""The benchmarks time programs that have run often enough to be joined into one function."""

import inspect
import sys

import pytest

from statute.evaluate import program
from statute.evaluate.program import Program
from statute.evaluate.tables import tabulate
from statute.ledger import Ledger, facts, row
from statute.logic import Number, 月数
from statute.versions import VERSIONS, version
from strategies import adversarial_ledgers
from tests.engines.chance import crowded_ledger, drawn, random_rules, seeds


def assert_joining_changes_nothing(monkeypatch, nodes, ledgers):
    """Together and alone: what a program may skip depends on what else is asked of it."""
    lives = [{}, *map(tabulate, ledgers)]
    monkeypatch.setattr(program, "STEPWISE_RUNS", len(lives))
    for roots in (nodes, *([node] for node in nodes)):
        run = Program(roots).run
        stepwise, joined = list(map(run, lives)), list(map(run, lives))
        assert joined == stepwise


@pytest.mark.parametrize("number", seeds(5))
def test_random_rules(monkeypatch, number):
    nodes = [rule.node for rule in random_rules(number)]
    assert_joining_changes_nothing(monkeypatch, nodes, map(crowded_ledger, range(6)))


def test_the_amount_in_every_version(monkeypatch):
    laws = [version(name) for name in VERSIONS]
    nodes = [law["老齢基礎年金額"].node for law in laws]
    assert_joining_changes_nothing(monkeypatch, nodes, drawn(adversarial_ledgers(*laws), 20, 1))


def test_a_rule_too_deep_to_work_out_on_demand_is_worked_out_in_order():
    total = sum([月数(facts.学生等)] * 900, Number.of(0))
    life = Ledger("A", [row("生年月日", "1980-01-01"), row("学生等", "2000-04", "2001-03")])
    run, limit = Program([total.node]), sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack(0)) + 100)
    try:
        assert run(life) == [12 * 900]
    finally:
        sys.setrecursionlimit(limit)
