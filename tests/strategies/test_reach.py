"""The ledger strategies reach every fact and boundary."""

from datetime import date, timedelta

import pytest

from properties.checking import sampling
from statute.evaluate import value_of
from statute.find.focus import LATER_CHILDREN
from statute.ledger import facts
from statute.logic import Days, Months, provision, 年齢到達日, 月数
from statute.logic.graph import facts_in
from statute.versions import VERSIONS, Current, version
from strategies import adversarial_ledgers, realistic_ledgers
from strategies.landmarks import landmarks_in
from tests.engines.chance import drawn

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


def varied(count, *versions):
    """The lives of `adversarial_ledgers`, without the near copies that Hypothesis makes."""
    return sampling.drawn(adversarial_ledgers(*versions), count, seed=0)


@pytest.fixture(scope="module")
def lives():
    return varied(1000, *map(version, VERSIONS))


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
    read -= LATER_CHILDREN
    assert read - {each.fact.key for life in lives for each in life.rows} == set()


@pytest.mark.parametrize("age", [20, 60, 65])
def test_rows_begin_and_end_on_and_beside_the_ages_of_the_act(lives, age):
    assert {0, 1} <= set().union(*(days_from_age(life, age) for life in lives))


def test_the_dates_and_birthdays_of_the_act_are_hit(lives):
    assert {date(1986, 4, 1), date(2020, 4, 1)} <= set().union(*map(edges, lives))
    assert {(2, 29), (4, 1), (4, 2)} <= {(life.birth.month, life.birth.day) for life in lives}


def test_the_new_boundaries_of_a_draft_are_hit():
    lives = varied(1000, Current(), Draft())
    days = set().union(*map(edges, lives))
    assert NEW_DATE in days
    assert days & {NEW_DATE - DAY, NEW_DATE + DAY}
    assert {0, 1} <= set().union(*(days_from_age(life, NEW_AGE) for life in lives))
    assert {NEW_INCOME, NEW_INCOME + 1} <= incomes(lives)
    lengths = {value_of(月数(facts.保険料全額免除), life) for life in lives}
    assert {NEW_COUNT, NEW_COUNT + 1} <= lengths


def test_only_what_differs_between_two_versions_is_favoured():
    close = landmarks_in([Current(), Draft()]).close
    assert {"第二号被保険者の配偶者", "保険料全額免除"} <= {*close}
    # The built-in amendments of the pensions override their earlier wordings in both versions.
    assert not {"支給繰下げ申出日", "配偶者.再婚日"} & {*close}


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
