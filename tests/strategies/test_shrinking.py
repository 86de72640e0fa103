"""Lives shrink toward plain ones, and climb toward a target."""

from datetime import date
from random import Random
from statistics import mean

import pytest
from hypothesis import Phase, find, given, seed, settings, target
from hypothesis import strategies as st

from properties.checking.shrink import shrink
from statute.evaluate import value_of
from strategies import ledgers_from, realistic_ledgers, spells
from tests.strategies.failures import FAILURES, LAW, NEW, OLD, shrunk


def test_the_plainest_career_has_no_death_and_no_family():
    life = find(realistic_ledgers(OLD, NEW), lambda _: True, random=Random(0))
    keys = {each.fact.key for each in life.rows}
    assert keys == {"生年月日", "日本国内に住所を有する", "厚生年金保険の被保険者"}


def test_a_failure_shrinks_to_a_few_rows():
    life, _ = shrunk("loses category 3")
    loses = FAILURES["loses category 3"][-1]
    assert len(life.rows) <= 8
    assert len(shrink(life, lambda life: value_of(loses, life)).rows) <= 6


@pytest.mark.parametrize("name", ["half exempt", "disability pension", "early claim"])
def test_hypothesis_alone_shrinks_a_failure_to_a_few_rows(name):
    life, calls = shrunk(name)
    assert len(life.rows) <= 6
    assert calls <= 600


def later_pensions(number, phases):
    """The mean of the last 100 of 400 lives with three spells of premiums, each of up to 150 months."""
    paying = (spells("保険料納付済", LAW, ages=(age, age), months=(1, 150)) for age in (20, 33, 46))
    amounts = []

    @seed(number)
    @settings(max_examples=400, phases=phases)
    @given(ledgers_from(st.just(date(1975, 4, 15)), *paying))
    def record(life):
        amounts.append(value_of(LAW.老齢基礎年金額, life))
        target(float(amounts[-1]))

    record()
    return mean(amounts[-100:])


@pytest.mark.parametrize("number", range(3))
def test_target_steers_to_a_larger_pension(number):
    blind = later_pensions(number, [Phase.generate])
    assert later_pensions(number, [Phase.generate, Phase.target]) > blind
