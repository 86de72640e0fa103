"""The first screen asks less than the whole diff, and says the same."""

import pytest

from properties.change import whole_change
from properties.checking.engine import Question, answer
from properties.checking.questions import NOT_NEEDED
from properties.settings import Settings
from statute.ledger import Ledger, facts, row
from statute.prove import Answer
from statute.versions import version

STUDENT = Ledger("S", [row("生年月日", "2001-02-03"), row("学生等", "2021-04", "2023-03")])


def said(change):
    money = {key: (a.answer, b.answer) for key, (a, b) in change.money.items()}
    return change.decided, money, change.cases.complete


@pytest.mark.parametrize(
    "figures",
    [
        {"死亡一時金の額": "15万円"},
        {"繰下げ増額率": "0.6%"},
        pytest.param({"付加保険料": 500, "付加年金の単価": 300}, marks=pytest.mark.sweep),
    ],
    ids=["lump sum", "deferral", "premiums"],
)
def test_it_agrees_with_the_whole_diff(draft, settings, figures):
    old, new = version("pre_art7"), draft("d", **figures)
    first, whole = (whole_change(old, new, settings, first_screen=each) for each in (True, False))
    assert said(first) == said(whole)
    assert whole.bounds and not first.bounds


def test_a_question_is_dropped_once_a_life_shows_enough():
    """So is the lemma that only it rests on, and not the one that an open question does."""
    goals = [each.exists for each in (facts.任意加入, facts.追納済, facts.多胎妊娠, facts.子を養育)]
    dropped, its_lemma, wanted, other_lemma = (Question("", (), goal) for goal in goals)
    questions = [
        dropped._replace(enough=facts.学生等.exists, rests_on=frozenset([goals[1].node.core])),
        its_lemma._replace(lemma=True),
        wanted._replace(enough=facts.死亡日.exists, rests_on=frozenset([goals[3].node.core])),
        other_lemma._replace(lemma=True),
    ]
    found = answer(questions, Settings(typical=(STUDENT,), examples=0))
    assert found[0] is NOT_NEEDED and found[1] is NOT_NEEDED
    assert [each.answer for each in found[2:]] == [Answer.FOUND] * 2


def test_the_life_that_was_enough_answers_the_question_if_it_can():
    question = Question("", (), facts.学生等.exists, enough=(facts.学生等 | facts.追納済).exists)
    [found] = answer([question], Settings(typical=(STUDENT,), use_solver=False))
    assert found.ledger == STUDENT
