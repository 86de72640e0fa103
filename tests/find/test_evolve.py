"""The evolutionary search reaches the counts that a goal turns on, with valid lives only."""

from datetime import date
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from properties.checking.replay import can_be_read, is_ordinary
from properties.checking.searches import Population, by_evolution
from properties.comparisons import gains, loses
from statute.batch.engine import run
from statute.batch.lives import VOCABULARY
from statute.evaluate import value_of
from statute.find.evolve import MaximumSearch
from statute.find.mutation import Landmarks, Mutator, Parent
from statute.find.spans import as_columns, ledger_of, life_of, repaired
from statute.ledger import Ledger, facts, row
from statute.logic import least, 月数
from statute.logic.calendar import NEVER
from statute.versions import Current
from tests.engines import naive

DAY = date(2030, 4, 1)


class DeferredTo55(Current):
    effective = DAY
    納付猶予年齢 = Current.納付猶予年齢.amended(DAY, 55)


OLD, NEW = Current(), DeferredTo55()
AT_HOME = [row("生年月日", "1979-05-15"), row("日本国内に住所を有する", "1979-05-15")]
ONE_MONTH_AT_51 = Ledger("A", [*AT_HOME, row("保険料納付猶予", "2030-06", "2030-06")])
DAYS = st.integers(-NEVER, 2 * NEVER) | st.integers(30_000, 30_100)
ROWS = st.tuples(st.integers(0, len(VOCABULARY) - 1), DAYS, DAYS, st.integers(0, 10**13))


def found(goals, seed, lives=20_000):
    known = [ONE_MONTH_AT_51]
    return by_evolution(goals, known, Population(), examples=50, lives=lives, seed=seed).found


@given(DAYS, st.lists(ROWS, max_size=60))
def test_any_numbers_are_repaired_to_a_ledger_that_can_be_read(birth, rows):
    life = repaired([(0, birth, NEVER, 0), *rows])
    assert can_be_read(ledger_of(life))
    assert repaired(life) == life


def test_the_batch_engine_reads_a_bred_life_as_the_evaluator_reads_its_ledger():
    rules = [OLD.受給資格月数, OLD.老齢基礎年金額, OLD.遺族基礎年金額]
    mutator = Mutator(Landmarks([each.node for each in rules]), Random(0))
    lives = [life_of(ONE_MONTH_AT_51)]
    for _ in range(300):
        lives.append(mutator.child(Parent(lives[-1], [-30, 7], [], []), lives[len(lives) // 2]))
    for rule, column in zip(rules, run([e.node for e in rules], as_columns(lives)), strict=True):
        assert list(column) == [value_of(rule, ledger_of(life)) for life in lives]
    assert len({value_of(rules[0], ledger_of(life)) for life in lives}) > 10


@pytest.mark.parametrize("seed", range(3))
def test_one_month_more_is_made_to_decide_a_pension_and_a_survivor_s(seed):
    """The first needs exactly 119 other months."""
    names = "老齢基礎年金額", "遺族基礎年金額"
    goals = [gains(OLD[name], NEW[name]) & (OLD[name] == 0) for name in names]
    # The month could also be the first that earns, beside any number that only qualify.
    goals[0] &= OLD.受給資格月数 < 120
    lives = found(goals, seed)
    assert all(naive.Reading(lives[n])(goal.node) for n, goal in enumerate(goals))
    months = [naive.Reading(lives[0])(law.受給資格月数.node) for law in (OLD, NEW)]
    assert months[0] < 120 <= months[1]


def test_a_seed_gives_the_same_ordinary_life_and_none_for_a_goal_that_has_none():
    goals = [way(OLD.納付猶予期間, NEW.納付猶予期間) for way in (gains, loses)]
    lives = found(goals, 0, lives=1000)
    assert lives == found(goals, 0, lives=1000)
    assert [*lives] == [0] and is_ordinary(lives[0])


def test_a_life_is_lengthened_until_a_threshold_parts_two_counts():
    old, new = 月数(facts.保険料納付済), 月数(facts.保険料納付済 | facts.保険料納付猶予)
    reading = naive.Reading(found([(new == 300) & (old == 299)], 0)[0])
    assert (reading(old.node), reading(new.node)) == (299, 300)


def test_the_largest_value_of_a_capped_count_is_its_cap():
    number = least(月数(facts.保険料納付済), 77) - 月数(facts.学生等)
    search = MaximumSearch(number.node, seed=0)
    search.start_from([life_of(ONE_MONTH_AT_51)])
    search.breed(2000)
    assert value_of(number, ledger_of(search.best())) == 77
