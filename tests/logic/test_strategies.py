"""The ledger strategies reach every fact and boundary, and their failures shrink."""

from datetime import date, timedelta
from itertools import islice
from random import Random

import pytest
from hypothesis import Phase, find, settings

from properties.checking.shrink import shrink
from statute.evaluate import value_of
from statute.ledger import Ledger, facts, row
from statute.logic import Days, Months, provision, 年齢到達日, 月数
from statute.logic.graph import facts_in
from statute.versions import VERSIONS, Current, PreArt7, RevisedArt7, version
from strategies import adversarial_ledgers, realistic_ledgers
from strategies.episodes import Plan
from strategies.episodes import life as life_of
from strategies.landmarks import landmarks_in
from strategies.lives import PLAN_BYTES
from tests.engines.chance import crowded_ledger, drawn, random_rules

DAY = timedelta(1)
NEW_DATE, NEW_AGE, NEW_INCOME, NEW_COUNT = date(2033, 7, 19), 43, 1_234_567, 77


class Draft(Current):
    """Four boundaries that no version has."""

    @provision("7条1項3号")
    def 被扶養配偶者(self) -> Days:
        young = Days.until(年齢到達日(NEW_AGE, facts.生年月日))
        return super().被扶養配偶者 & (Days.until(NEW_DATE) | young)

    @provision("90条")
    def 申請全額免除(self) -> Months:
        poor = facts.前年の所得.本人 <= NEW_INCOME
        return super().申請全額免除 & poor & (月数(facts.保険料全額免除) <= NEW_COUNT)


def planned(count, *versions):
    """The lives of `adversarial_ledgers`, from evenly drawn plans: Hypothesis repeats itself."""
    random, marks = Random(0), landmarks_in(versions)
    plans = iter(lambda: Plan(random.getrandbits(8 * PLAN_BYTES)), None)
    return [life_of(next(plans), list(islice(plans, 8)), marks) for _ in range(count)]


@pytest.fixture(scope="module")
def lives():
    return planned(1000, *map(version, VERSIONS))


def edges(ledger):
    """The first day of each row, and the first day after it."""
    rows = [each for each in ledger.rows if each.fact.kind == "days"]
    return {each.start for each in rows} | {each.end + DAY for each in rows if each.end}


def days_from_age(ledger, age):
    reached = value_of(年齢到達日(age, facts.生年月日), ledger)
    return {(edge - reached).days for edge in edges(ledger)}


def incomes(lives):
    return {each.value for life in lives for each in life.rows if each.fact.name == "前年の所得"}


def test_every_fact_that_a_provision_reads_is_generated(lives):
    laws = map(version, VERSIONS)
    read = set(facts_in(law[name].node for law in laws for name in law.provisions()))
    assert read - {each.fact.key for life in lives for each in life.rows} == set()


@pytest.mark.parametrize("age", [20, 60, 65])
def test_rows_begin_and_end_on_and_beside_the_ages_of_the_act(lives, age):
    assert {0, 1} <= set().union(*(days_from_age(life, age) for life in lives))


def test_the_dates_and_birthdays_of_the_act_are_hit(lives):
    assert {date(1986, 4, 1), date(2020, 4, 1)} <= set().union(*map(edges, lives))
    assert {(2, 29), (4, 1), (4, 2)} <= {(life.birth.month, life.birth.day) for life in lives}


def test_the_new_boundaries_of_a_draft_are_hit():
    lives = planned(1000, Current(), Draft())
    days = set().union(*map(edges, lives))
    assert NEW_DATE in days
    assert days & {NEW_DATE - DAY, NEW_DATE + DAY}
    assert {0, 1} <= set().union(*(days_from_age(life, NEW_AGE) for life in lives))
    assert {NEW_INCOME, NEW_INCOME + 1} <= incomes(lives)
    lengths = {value_of(月数(facts.保険料全額免除), life) for life in lives}
    assert {NEW_COUNT, NEW_COUNT + 1} <= lengths


def test_realistic_lives_often_earn_a_pension_and_cover_each_category():
    law = Current()
    lives = drawn(realistic_ledgers(law), 60)
    assert sum(value_of(law.老齢基礎年金額, life) > 0 for life in lives) > len(lives) / 4
    for name in (
        "第一号被保険者期間",
        "第二号被保険者期間",
        "第三号被保険者期間",
        "保険料免除期間",
    ):
        assert any(value_of(law[name], life) for life in lives), name


def test_a_failure_shrinks_to_a_few_rows():
    old, new = PreArt7(), RevisedArt7()
    loses = (old.第三号被保険者 - new.第三号被保険者).exists
    lives = adversarial_ledgers(old, new)
    budget = settings(max_examples=1000, phases=[Phase.generate, Phase.shrink])
    life = find(lives, lambda life: value_of(loses, life), settings=budget, random=Random(0))
    assert len(life.rows) <= 12
    assert len(shrink(life, lambda life: value_of(loses, life)).rows) <= 5


def test_shrink_keeps_only_what_shows_the_point():
    noise = [row("学生等", "1999-04", "2003-03"), row("前年の所得", "2001-01", None, 123_456)]
    paid = [row("保険料納付済", f"{year}-01", f"{year}-12") for year in range(2005, 2025)]
    ledger, count = (
        Ledger("x", [row("生年月日", "1980-05-17"), *noise, *paid]),
        月数(facts.保険料納付済),
    )
    small = shrink(ledger, lambda life: value_of(count, life) >= 30)
    assert [each.fact.key for each in small.rows if each.fact.kind != "days"] == [
        "生年月日",
        "保険料納付済",
    ]
    assert (small.id, small.birth, value_of(count, small)) == ("x", ledger.birth, 30)


@pytest.mark.parametrize("number", range(12))
def test_a_shrunk_ledger_still_shows_the_point(number):
    ledger = crowded_ledger(number)
    for rule in Random(number).sample(random_rules(number, layers=1), 5):
        value = value_of(rule, ledger)
        small = shrink(ledger, lambda life, rule=rule, value=value: value_of(rule, life) == value)
        assert value_of(rule, small) == value
        # Shrinking may add a life-long residence.
        assert len(small.rows) <= len(ledger.rows) + 1
