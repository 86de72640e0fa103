"""Constraints hold of every life, blocks compose, and bad arguments are explained."""

import re
from datetime import date

import pytest
from hypothesis import find
from hypothesis import strategies as st

from statute.errors import InputError
from statute.evaluate import value_of
from statute.ledger import facts, row
from statute.logic import 年齢到達日, 月数
from statute.versions import Current
from strategies import (
    adversarial_ledgers,
    births,
    careers,
    households,
    ledgers,
    ledgers_from,
    life_events,
    realistic_ledgers,
    spells,
)
from tests.engines.chance import drawn

LAW = Current()
EVERYONE = {"生年月日", "日本国内に住所を有する"}
both_kinds = pytest.mark.parametrize("lives", [realistic_ledgers, adversarial_ledgers])


def starts(life):
    return {each.fact.key: each.start for each in life.rows}


def reached(age, life):
    return value_of(年齢到達日(age, facts.生年月日), life)


@both_kinds
def test_what_is_asked_for_is_in_every_life(lives):
    born = date(1960, 2, 27), date(1960, 4, 2)
    wishes = {"dies": True, "disabled": True, "household": True, "claim_ages": (62, 63)}
    for life in drawn(lives(LAW, born=born, having=[facts.追納済, "学生等"], **wishes), 40):
        found = starts(life)
        assert born[0] <= life.birth <= born[1]
        assert {"死亡日", "初診日", "追納済", "学生等"} <= {*found}
        assert {"婚姻日", "加算対象の子の数", "生計を同じくする遺族がいる"} & {*found}
        assert reached(62, life) <= found["老齢基礎年金請求日"] < reached(64, life)


@both_kinds
def test_what_is_ruled_out_is_in_no_life(lives):
    strategy = lives(LAW, dies=False, disabled=False, household=False, without="保険料納付済")
    seen = {key for life in drawn(strategy, 60) for key in starts(life)}
    assert "厚生年金保険の被保険者" in seen
    assert not seen & {"死亡日", "初診日", "障害等級二級", "婚姻日", "保険料納付済"}


def test_where_holds_of_every_life():
    widowed = LAW.遺族基礎年金額 > 0
    assert [value_of(widowed, life) for life in drawn(ledgers(where=widowed), 10)] == [True] * 10


def test_a_career_has_the_stages_and_the_spells_asked_for():
    for life in drawn(ledgers_from(births(), careers(stages="paying extra", spells=(3, 3))), 40):
        assert {*starts(life)} == {*EVERYONE, "保険料納付済", "付加保険料納付済"}
        assert sum(each.fact.key == "保険料納付済" for each in life.rows) == 3
        assert value_of(月数(facts.保険料納付済), life) == 480


def test_a_spell_starts_and_lasts_as_asked():
    lives = drawn(ledgers_from(births(), spells("学生等", ages=(30, 31), months=(5, 6))), 100)
    assert {value_of(月数(facts.学生等), life) for life in lives} == {5, 6}
    for life in lives:
        assert reached(30, life).replace(day=1) <= starts(life)["学生等"] < reached(32, life)


def test_a_spell_past_the_calendar_starts_on_its_last_day():
    late = ledgers_from(st.just(date(2099, 1, 1)), spells("任意加入", ages=(110, 120)))
    assert {starts(life)["任意加入"] for life in drawn(late, 5)} == {date(2199, 12, 31)}


def test_blocks_compose_with_rows_and_with_hypothesis():
    own = row("追納済", "2001-01", "2001-12")
    parts = st.just(own), st.none() | households(spouse=False, children=(2, 2))
    lives = drawn(ledgers_from(st.just(date(1980, 1, 1)), *parts), 20)
    assert all(own in life.rows for life in lives)
    assert {tuple(each.value for each in life.rows if each.value) for life in lives} == {(), (2,)}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ledgers("current"), "versions: 'current' .* version\\("),
        (lambda: ledgers(LAW, died=True), "keyword: 'died' .* Did you mean dies"),
        (lambda: ledgers(LAW, born=(1960, 1970)), r"born: \(1960, 1970\) .*date\(1926"),
        (lambda: ledgers(LAW, spells=3), r"spells: 3 .* \(lowest, highest\)"),
        (lambda: ledgers(LAW, having="保険料納付"), "having: '保険料納付' .* 保険料納付済"),
        (lambda: ledgers(LAW, having="死亡日", dies=False), "having: .*死亡日.* Drop"),
        (lambda: ledgers(LAW, without="死亡日", dies=True), "without: .*死亡日.* or dies"),
        (lambda: ledgers(LAW, where=LAW.老齢基礎年金額), "where: .* Give a Truth"),
        (lambda: careers(LAW, stages=[]), r"stages: \[\] .* employed"),
        (lambda: life_events(LAW, claim_ages=(70, 65)), r"claim_ages: \(70, 65\) .* \(60, 85\)"),
        (lambda: households(spouse="yes"), "spouse: 'yes' .* True, False or None"),
        (lambda: ledgers_from(births), "births: .* Give a strategy"),
        (lambda: drawn(ledgers_from(careers(LAW)), 1), "births: .* dates first"),
        (lambda: drawn(ledgers_from(births(LAW), st.just(3)), 1), "parts: 3 .* blocks"),
    ],
)
def test_a_bad_argument_is_named_with_its_value_and_a_remedy(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_the_examples_of_the_manual_pass(pytestconfig):
    page = (pytestconfig.rootpath / "docs/ci/strategies.md").read_text(encoding="utf-8")
    scope = {}
    exec("\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), scope)
    examples = [each for name, each in scope.items() if name.startswith("test_")]
    assert len(examples) == 3
    for example in examples:
        example()


def test_a_relative_who_would_die_before_birth_is_drawn_without_that_death():
    born, died = (
        row(fact, day, person="子1")
        for fact, day in (("生年月日", "2010-05-05"), ("死亡日", "2009-01-01"))
    )
    life = find(ledgers_from(st.just(date(1980, 1, 1)), st.just([born, died])), lambda _: True)
    assert born in life.rows and died not in life.rows
