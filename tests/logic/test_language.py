"""What the rule language refuses, and what it keeps when a graph is stored."""

import json
import pickle
import subprocess
import sys
from datetime import date
from fractions import Fraction

import pytest

from statute import logic
from statute.errors import RuleError
from statute.evaluate import value_of
from statute.ledger import Ledger, facts, row
from statute.logic import Date, Days, Monthly, Months, Number, Truth, choose, least, 月数
from statute.logic.graph import dump, facts_in, load, substitute
from statute.logic.node import MAX_DEPTH
from statute.versions import version
from tests.engines.chance import random_rules

DAYS, MONTHS, INCOME, DAY = facts.任意加入, facts.学生等, facts.前年の所得.本人, facts.死亡日
COUNT, TRUTH = 月数(MONTHS), DAY.exists


@pytest.mark.parametrize(
    "misuse",
    [
        *(lambda rule=rule: bool(rule) for rule in (DAYS, MONTHS, INCOME, DAY, COUNT, TRUTH)),
        lambda: 1 if COUNT == 3 else 0,
        lambda: 0 <= COUNT <= 3,
        lambda: min(COUNT, 480),
        lambda: DAYS and DAYS,
        lambda: DAY in [facts.初診日],
    ],
)
def test_python_may_not_ask_for_a_truth_value(misuse):
    with pytest.raises(RuleError, match=r"choose\(condition"):
        misuse()


@pytest.mark.parametrize(
    "misuse",
    [
        lambda: COUNT * 0.5,
        lambda: 0.5 * COUNT,
        lambda: 0.5 - COUNT,
        lambda: COUNT / 2.0,
        lambda: INCOME <= 1e6,
        lambda: least(COUNT, 480.0),
        lambda: choose(TRUTH, COUNT, 0.0),
        lambda: logic.rounded(COUNT, 0.5),
        lambda: DAY.plus_months(1.0),
    ],
)
def test_no_float_enters_a_rule(misuse):
    with pytest.raises(RuleError, match="Fraction"):
        misuse()


@pytest.mark.parametrize(
    ("misuse", "message"),
    [
        (lambda: DAYS & MONTHS, "Expected Days, not Months"),
        (lambda: MONTHS - DAYS, "Expected Months, not Days"),
        (lambda: TRUTH & DAYS, "Expected Truth, not Days"),
        (lambda: 月数(DAYS), "Expected Months, not Days"),
        (lambda: COUNT + INCOME, "Expected Number, not Monthly"),
        (lambda: COUNT + True, "Expected Number, not bool"),
        (lambda: DAY <= 3, "Expected Date, not int"),
        (lambda: DAY <= "2000-01-01", "Expected Date, not str"),
        (lambda: choose(DAYS, INCOME, 0), "Expected Months, not Days"),
        (lambda: choose(MONTHS, COUNT, 0), "Expected Truth, not Months"),
        (lambda: logic.月内で最後に成立(DAYS, DAYS, MONTHS), "Expected Days, not Months"),
        (lambda: Days(MONTHS.node), "Expected Days"),
        (lambda: Date.of(date(1899, 12, 31)), "outside the calendar"),
        (lambda: Date.of(date(2300, 1, 1)), "outside the calendar"),
        (lambda: MONTHS.later(4801), "whole number of months"),
        (lambda: Months.of_year(0), "1 to 12"),
        (lambda: Months.of_year(), "1 to 12"),
        (lambda: MONTHS.completed(COUNT), "must be a constant"),
        (lambda: MONTHS.completed(Fraction(1, 2)), "whole number"),
        (lambda: COUNT / COUNT, "must be a constant"),
        (lambda: COUNT / 0, "divides by zero"),
        (lambda: COUNT // COUNT, "positive figure"),
        (lambda: COUNT // choose(TRUTH, Number.of(1), 0), "positive figure"),
        (lambda: COUNT // -1, "positive figure"),
    ],
)
def test_an_ill_formed_rule_is_refused_every_time(misuse, message):
    for _ in range(2):
        with pytest.raises(RuleError, match=message):
            misuse()


def test_the_deepest_rule_works_and_a_deeper_one_is_refused():
    rule = DAYS
    while rule.node.depth < MAX_DEPTH:
        rule = rule.yesterday
    ledger = Ledger("", [row("生年月日", "1980-01-01"), row("任意加入", "2000-01-01")])
    ((first, _),) = value_of(rule, ledger)
    assert (first - date(2000, 1, 1)).days == MAX_DEPTH - 1
    assert pickle.loads(pickle.dumps(rule.node)) is rule.node
    with pytest.raises(RuleError, match="any_of"):
        _ = rule.yesterday


def test_equal_rules_are_one_node():
    other = facts.適用除外者
    assert (DAYS & other).node is (DAYS & other).node
    assert (DAYS & other).node is not (other & DAYS).node
    assert (DAYS & other).node.core is (~~other & DAYS).node.core
    assert Number.of(2).node is Number.of(Fraction(4, 2)).node
    assert len({sort.nothing().node for sort in (Days, Months, Monthly, Number, Date, Truth)}) == 6


def test_substitution_reaches_under_labels():
    rule = logic.期間3(DAYS & facts.子を養育)
    changed = substitute(rule.node, {DAYS.node: facts.適用除外者.node})
    assert changed is logic.期間3(facts.適用除外者 & facts.子を養育).node
    assert set(facts_in([changed])) == {"適用除外者", "子を養育"}


def _roots():
    law = version("current")
    return [law[name].node for name in law.provisions()] + [r.node for r in random_rules(0)]


def test_a_graph_survives_json():
    roots = _roots()
    assert load(json.loads(json.dumps(dump(roots)))) == roots


def test_a_pickled_graph_is_the_same_in_a_new_process():
    roots = _roots()
    sample = [version("current").老齢基礎年金額.node, *roots[-150:]]
    code = (
        "import pickle, sys\n"
        "for node in pickle.load(sys.stdin.buffer): print((node.digest + node.core.digest).hex())"
    )
    ran = subprocess.run(
        [sys.executable, "-c", code], input=pickle.dumps(sample), capture_output=True, check=True
    )
    assert ran.stdout.decode().split() == [(n.digest + n.core.digest).hex() for n in sample]


def test_a_pickled_rule_keeps_its_type():
    copy = pickle.loads(pickle.dumps(COUNT))
    assert type(copy) is Number
    assert copy.node is COUNT.node
