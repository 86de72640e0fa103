"""The benchmarks time programs that have run often enough to be joined into one function."""

import pytest

from statute.evaluate import program
from statute.evaluate.program import Program
from statute.evaluate.tables import tabulate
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
