"""Lives shrink toward plain ones, and climb toward a target."""

from random import Random

import pytest
from hypothesis import Phase, find, given, seed, settings, target

from properties.checking.sampling import independent_draws
from properties.checking.shrink import shrink
from statute.evaluate import value_of
from strategies import realistic_ledgers
from tests.strategies.failures import FAILURES, LAW, NEW, OLD, shrunk


def test_the_plainest_career_has_no_death_and_no_family():
    life = find(realistic_ledgers(OLD, NEW), lambda _: True, random=Random(0))
    keys = {each.fact.key for each in life.rows}
    assert keys == {"生年月日", "日本国内に住所を有する", "厚生年金保険の被保険者"}


def test_a_failure_shrinks_to_a_few_rows():
    life, _ = shrunk("loses category 3")
    loses = FAILURES["loses category 3"][-1]
    assert len(life.rows) <= 8
    assert len(shrink(life, lambda life: value_of(loses, life)).rows) <= 5


@pytest.mark.parametrize("name", ["half exempt", "disability pension", "early claim"])
def test_hypothesis_alone_shrinks_a_failure_to_a_few_rows(name):
    life, calls = shrunk(name)
    assert len(life.rows) <= 6
    assert calls <= 600


def largest_pension(number, phases):
    amounts = []

    @seed(number)
    @settings(max_examples=200, phases=phases)
    @given(realistic_ledgers(LAW, claim_ages=(60, 75)))
    def record(life):
        amounts.append(value_of(LAW.老齢基礎年金額 + LAW.付加年金額, life))
        target(float(amounts[-1]))

    with independent_draws():
        record()
    return max(amounts)


def test_target_steers_to_larger_pensions():
    blind = [largest_pension(number, [Phase.generate]) for number in range(3)]
    steered = [largest_pension(number, [Phase.generate, Phase.target]) for number in range(3)]
    print(blind, steered)
    assert sum(steered) > sum(blind)
