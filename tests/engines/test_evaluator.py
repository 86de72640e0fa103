"""The evaluator, and the simplifier before it, against a naive reading of the written rules.

STATUTE_TEST_EFFORT=20 runs twenty times as many cases, with other seeds.
"""

import re
from pathlib import Path

import pytest

from statute import logic
from statute.evaluate import Spells, Steps, kernel, listing, program
from statute.evaluate.program import Program
from statute.ledger.facts import 任意加入
from statute.logic import simplify
from statute.logic.node import Kind, walk
from statute.versions import VERSIONS, version
from strategies import adversarial_ledgers, realistic_ledgers
from tests.engines import naive
from tests.engines.chance import EFFORT, crowded_ledger, drawn, random_rules, seeds, written


def agree(node, value, reading):
    expected = reading(node)
    if isinstance(value, Spells):
        return [(*run, True) for run in value] == naive.runs(expected, node.kind)
    if isinstance(value, Steps):
        found = [(*run, number) for months, number in value.runs for run in months]
        return found == naive.runs(expected, node.kind)
    return (naive.END if value is None else value) == expected


def disagreements(nodes, ledgers):
    compiled = Program(nodes)
    for ledger in ledgers:
        reading = naive.Reading(ledger)
        for node, value in zip(nodes, compiled(ledger), strict=True):
            if not agree(node, value, reading):
                yield ledger, node


def random_disagreements(number):
    nodes = [rule.node for rule in random_rules(number)]
    return disagreements(nodes, [crowded_ledger(number * 4 + each) for each in range(4)])


@pytest.mark.parametrize("number", seeds(10))
def test_random_rules(number):
    for ledger, node in random_disagreements(number):
        pytest.fail(f"{written(node)} on {ledger}")


def test_the_random_rules_reach_every_operation():
    source = "".join(path.read_text("utf-8") for path in Path(logic.__file__).parent.glob("*.py"))
    in_language = set(re.findall(r'make\(\s*"(\w+)"', source)) - {"label", "the_month"} | {
        "fact",
        "const",
    }
    cores = walk(rule.node.core for number in seeds(2) for rule in random_rules(number))
    assert {node.op for node in cores} == in_language
    assert {(node.op, node.args[0].kind) for node in cores if node.args} >= set(program._CODE)
    laws = [version(name) for name in VERSIONS]
    in_law = walk(law[name].node.core for law in laws for name in law.provisions())
    assert {(node.op, node.kind) for node in cores} >= {(node.op, node.kind) for node in in_law}


@pytest.mark.parametrize("lives", [realistic_ledgers, adversarial_ledgers])
def test_every_provision_of_every_version(lives):
    laws = [version(name) for name in VERSIONS]
    nodes = list(dict.fromkeys(law[name].node for law in laws for name in law.provisions()))
    for ledger, node in disagreements(nodes, drawn(lives(*laws), 20 * EFFORT, EFFORT)):
        pytest.fail(f"{node.data.name} on {ledger}")


@pytest.mark.parametrize(
    ("name", "faulty"),
    [
        ("latch", lambda on, off, right=kernel.latch: right(on & ~off, off)),
        ("last_holds", lambda state, rival: kernel.month_end(state)),
        ("nth", lambda months, count, right=kernel.nth: right(months, count + 1)),
        ("yesterday", lambda days: days),
    ],
)
def test_a_fault_in_the_evaluator_is_noticed(monkeypatch, name, faulty):
    monkeypatch.setitem(listing._SCOPE, name, faulty)
    monkeypatch.setattr(program, "_lowered", {})
    assert any(any(random_disagreements(number)) for number in range(10))


def test_a_fault_in_the_simplifier_is_noticed(monkeypatch):
    def on_any_day(on, off):
        return simplify.simplified("any_day", Kind.MONTHS, on.args[:1]) if on.args else None

    monkeypatch.setattr(simplify, "_latch_of_one_state", on_any_day)
    # Nodes keep their core form, so this one is of a shape that no other test builds.
    state = 任意加入.yesterday.yesterday.yesterday.yesterday.yesterday
    node = logic.期間(logic.成立に至る(state), logic.成立に至る(~state)).node
    assert any(disagreements([node], map(crowded_ledger, range(10))))
