"""A goal that is put more simply must never hide a life."""

from datetime import date

import pytest

from properties.checking.engine import Question, answer
from properties.checking.plainer import Plainer, wrongly_folded
from properties.checking.sampling import drawn
from properties.settings import Settings
from statute.evaluate import value_of
from statute.find.focus import reworded_pairs
from statute.ledger import facts
from statute.logic import Monthly, Months, Truth, provision, throughout, 月数
from statute.logic.calendar import day_number
from statute.logic.cohorts import Born, cohort_starts
from statute.logic.completion import Folding
from statute.logic.expr import wrap
from statute.logic.graph import facts_in
from statute.logic.node import walk
from statute.prove import Answer
from statute.versions import Current, RevisedArt7
from strategies import realistic_ledgers
from tests.versions.lives import law, life

LAW = law("current")
FIRST_CHILD = "子1.生年月日"


def reads_children(goal):
    return FIRST_CHILD in facts_in([Folding()(goal.node)])


def asked(goal):
    return answer([Question("goal", (), goal)], Settings(examples=50))[0]


def test_a_completed_fact_stands_for_its_provision():
    assert FIRST_CHILD in facts_in([LAW.遺族基礎年金額.node])
    assert not reads_children(LAW.遺族基礎年金額 > 0)


def test_a_goal_that_also_reads_the_fact_as_given_keeps_the_provision():
    goal = (LAW.加算対象の子の数 > facts.加算対象の子の数).exists
    assert reads_children(goal)
    assert value_of(goal, asked(goal).ledger)


def test_two_wordings_are_both_kept():
    class Older(Current):
        子の年齢上限 = Current.子の年齢上限.amended(date(2030, 4, 1), 22)

    goal = (Older().加算対象の子の数 > LAW.加算対象の子の数).exists
    assert value_of(goal, asked(goal).ledger)


def test_a_number_that_no_ledger_could_give_is_kept():
    class Halves(Current):
        @provision("33条の2")
        def 加算対象の子の数(self):
            return super().加算対象の子の数 / 2

    half = Halves().加算対象の子の数
    assert asked(((half > 0) & (half < 1)).exists).answer is Answer.FOUND


def test_a_life_that_only_the_plainer_goal_has_is_no_witness():
    owing = (
        LAW.任意加入.at_month_end
        & Months.since(date(2100, 1, 1)) - facts.日本国内に住所を有する.on_any_day
    )
    busy = facts.厚生年金保険の被保険者.exists | facts.主に第二号被保険者の収入により生計維持.exists
    paid = LAW.保険料納付済.exists | (facts.納付までの月数 > 0).exists
    goal = throughout(owing, 27).exists - busy - paid
    assert value_of(
        Truth(Folding()(goal.node)), life("2070-04-02", "任意加入 2100-01-01", resident=False)
    )
    found = answer([Question("goal", (), goal)], Settings(examples=50, use_solver=False))[0]
    assert found.ledger is None


def test_only_the_rule_that_a_life_turns_out_to_need_comes_back():
    goal = (月数(LAW.任意加入.at_month_end) > 60) & ~(LAW.加算対象の子の数 > 0).exists
    defaulter = life("2070-04-02", "任意加入 2100-01-01", resident=False)
    needed = wrongly_folded(Truth(Folding()(goal.node)), goal, defaulter)
    assert needed == {"任意加入"}
    unfolded = Plainer([goal.node])(goal, needed).goal
    assert not value_of(unfolded, defaulter)
    assert FIRST_CHILD not in facts_in([unfolded.node])


@pytest.mark.parametrize("first", [date(1941, 4, 1), date(1956, 4, 2), date(1966, 4, 1)])
def test_a_rule_read_for_a_cohort_has_its_value_for_everyone_in_it(first):
    rule = LAW.老齢基礎年金の年額 + Monthly.of(LAW.振替加算の率.cited(first))
    readings = {later: wrap(Born(day_number(first), later)(rule.node)) for later in (False, True)}
    around = date(first.year, 3, 30), date(first.year, 4, 4)
    lives = drawn(realistic_ledgers(born=around), 25, seed=1)
    assert {each.birth >= first for each in lives} == {False, True}
    for each in lives:
        assert value_of(readings[each.birth >= first], each) == value_of(rule, each)


class Later(RevisedArt7):
    特例任意加入の生年月日上限 = RevisedArt7.特例任意加入の生年月日上限.amended(
        date(2025, 6, 20), date(1975, 4, 1)
    )


def test_a_goal_is_narrowed_to_the_first_cohort_that_can_meet_it():
    goal = (Later().六十五歳以後の任意納付月 - RevisedArt7().六十五歳以後の任意納付月).exists
    plain = Plainer([goal.node])(goal).goal
    # H16-104附則23条 already let in those born by 1965-04-01.
    starts = cohort_starts(walk([plain.node.core]))
    assert starts == {day_number(date(1965, 4, 2)), day_number(date(1975, 4, 2))}
    for born, gains in (("1965-04-01", False), ("1965-04-02", True), ("1975-04-02", False)):
        year = int(born[:4]) + 66
        member = life(born, f"任意加入 {year}-01-01", f"保険料納付済 {year}-01 {year}-12")
        assert value_of(plain, member) is value_of(goal, member) is gains


def test_two_simplifications_of_one_wording_are_no_rewording():
    changed = (Later().六十五歳以後の任意納付月 - RevisedArt7().六十五歳以後の任意納付月).exists
    roots = [changed.node, Folding()(changed.node)]
    assert [old.node.data.name for old, _ in reworded_pairs(roots)] == ["六十五歳以後の任意納付月"]


def test_what_is_proved_of_a_cohort_is_not_taken_for_true_of_everyone():
    first, old = Truth.of(facts.生年月日 >= date(1970, 4, 2)), Current()

    class Fewer(Current):
        @provision("5条")
        def 保険料納付済期間(self):
            return super().保険料納付済期間 & Months.since(date(1970, 1, 1))

    new = Fewer()
    lost = (old.保険料納付済期間 - new.保険料納付済期間).exists
    goals = [lost & first, old.受給資格月数 > new.受給資格月数]
    settings = Settings(examples=0, neighbours=0)
    found = answer([Question(str(n), (), goal) for n, goal in enumerate(goals)], settings)
    assert [each.answer for each in found] == [Answer.NONE, Answer.FOUND]
