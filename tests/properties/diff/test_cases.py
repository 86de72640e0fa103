"""Cases, their coverage, and the lives that show their effects."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

import hypothesis
import pytest

from properties.checking.solver_calls import recording
from properties.diff import cases as splitting
from properties.diff.cases import Case, Cases, Condition, split_into_cases
from properties.diff.causes import Amendment
from properties.diff.effects import EffectSearch
from properties.diff.implicants import conjunctions
from statute.errors import CheckerError
from statute.evaluate import evaluate, value_of
from statute.language import speaking
from statute.ledger import Ledger, facts, row
from statute.logic import Days, any_of, provision
from statute.prove import Budget
from statute.versions import PreArt7, version
from statute_cli.views.change_words import case_people, figure_sentence
from strategies import ledgers

ART7 = Amendment(version("pre_art7"), version("revised_art7"))
H16 = Amendment(version("pre_h16"), version("post_h16"))


@pytest.fixture(scope="module")
def art7(settings):
    return split_into_cases(ART7, settings)


@pytest.fixture(scope="module")
def h16(settings):
    return split_into_cases(H16, settings)


def effects_by_kind(amendment, case, cases):
    search = EffectSearch(amendment, case, cases, [], 0)
    return {each.kind: each for each in search.effects(search.task())}


def effects(amendment, found, cause):
    [case] = [case for case in found.cases if cause in case.provisions]
    return effects_by_kind(amendment, case, found.cases)


def both(amendment, effect, name):
    assert len(effect.ledger.rows) <= 12
    return [evaluate(law, effect.ledger, [name])[name] for law in (amendment.old, amendment.new)]


def test_art7_reaches_spouses_abroad_and_excluded_persons(art7):
    [abroad], [excluded] = map(case_people, art7.cases)
    assert abroad == (
        "Anyone with a day from 2020-04-01 like this: a dependent spouse; does not live in Japan; "
        "not within an exception to the residence condition."
    )
    assert excluded.endswith("a dependent spouse or in category 1; an excluded person.")
    with speaking("ja"):
        assert case_people(art7.cases[1])[0].startswith("令和2年4月1日以後に")
    assert art7.complete


def test_coverage_comes_from_the_solver(settings):
    with recording() as calls:
        split_into_cases(ART7, settings)
    proved = {call.claim for call in calls if call.verdict == "none"}
    assert {"被扶養配偶者 outside its cases", "第一号被保険者 outside its cases"} <= proved


@pytest.mark.parametrize("weaker", [{"budget": Budget(rlimit=1)}, {"use_solver": False}])
def test_coverage_is_not_claimed_without_a_proof(settings, weaker):
    found = split_into_cases(ART7, replace(settings, **weaker))
    assert not found.complete and "被扶養配偶者" in found.gaps


def test_a_case_left_out_is_caught(settings, monkeypatch):
    monkeypatch.setattr(splitting, "conjunctions", lambda old, new: conjunctions(old, new)[:1])
    with pytest.raises(CheckerError, match="leave out a life"):
        split_into_cases(ART7, settings)


@pytest.mark.parametrize("name, amendment", [("art7", ART7), ("h16", H16)])
def test_random_lives_outside_every_case_are_unchanged(request, name, amendment):
    inside = any_of(*(case.met for case in request.getfixturevalue(name).cases))
    changed = []

    @hypothesis.given(ledgers(amendment.old, amendment.new))
    def check(life):
        old, new = (
            evaluate(law, life, amendment.results) for law in (amendment.old, amendment.new)
        )
        changed.append(old != new)
        assert old == new or value_of(inside, life)

    check()
    assert any(changed)


def test_a_spouse_abroad_loses_a_category_3_day_and_yen(art7):
    found = effects_by_kind(ART7, art7.cases[0], art7.cases)
    before, after = both(ART7, found["loses"], "第三号被保険者")
    assert before.count() > after.count()
    before, after = both(ART7, found["loses_yen"], "老齢基礎年金額")
    assert before > after > 0
    assert "適用除外者" not in {row.fact.name for e in found.values() for row in e.ledger.rows}


def test_a_life_qualifies_only_through_deferral_for_the_young(h16):
    found = effects(H16, h16, "納付猶予")
    before, after = both(H16, found["gains_right"], "受給資格月数")
    # A deferred month qualifies whether or not it is paid back.
    _, deferred = both(H16, found["gains_right"], "納付猶予")
    assert before <= after - deferred.count() < 300
    assert after >= 300
    # 附則19条4項: deferred months earn nothing, unless they are paid back.
    for effect in found.values():
        if "追納済" not in {each.fact.key for each in effect.ledger.rows}:
            paid = both(H16, effect, "保険料納付済期間")
            assert paid[0] == paid[1]


def test_a_life_gains_yen_by_three_quarter_exemption(h16):
    effect = effects(H16, h16, "申請四分の三免除")["gains_yen"]
    before, after = both(H16, effect, "老齢基礎年金額")
    assert 0 < before < after and both(H16, effect, "保険料四分の三免除期間")[1]


def test_a_changed_figure_is_named_with_its_values_and_date(draft, settings):
    amendment = Amendment(version("pre_art7"), draft("younger", 納付猶予年齢=49))
    [case] = split_into_cases(amendment, settings).cases
    assert "is 49 instead of 50 from 2021-04-01" in figure_sentence(*case.figures)
    [people] = case_people(case)
    assert "from the month of reaching 49" in people and "before the month of reaching 50" in people
    assert amendment.effective == date(2021, 4, 1)


def test_a_figure_that_leaves_no_name_in_the_graph_is_traced(draft):
    amendment = Amendment(
        version("pre_art7"), draft("two", 受給資格期間=60, 全額免除の反映割合="3/5")
    )
    read = {cause.name: [figure.name for figure in cause.figures] for cause in amendment.causes}
    assert read["受給資格期間を満たす"] == ["受給資格期間"]
    assert read["合算月数"] == ["全額免除の反映割合"]
    assert amendment.figures["全額免除の反映割合"].steps[0][1:3] == (Fraction(1, 2), Fraction(3, 5))


def test_a_rewording_that_changes_nothing_has_no_case(settings):
    class Restated(PreArt7):
        @provision("7条1項3号")
        def 被扶養配偶者(self) -> Days:
            unsupported = (
                ~facts.第二号被保険者の配偶者 | ~facts.主に第二号被保険者の収入により生計維持
            )
            return ~(unsupported | self.第二号被保険者)

    amendment = Amendment(version("pre_art7"), Restated())
    found = split_into_cases(amendment, settings)
    assert amendment.causes and found.complete and not found.cases


def test_a_change_reached_only_through_an_inherited_wording_is_a_case(settings):
    class Old(PreArt7):
        @provision("1条", listed=False)
        def 元(self) -> Days:
            return facts.任意加入

        @provision("2条", listed=False)
        def 中(self) -> Days:
            return self.元

    class Bypassing(Old):
        @provision("2条", listed=False)
        def 中(self) -> Days:
            return facts.適用除外者

        @provision("3条")
        def 結果(self) -> Days:
            return super().中

    class New(Bypassing):
        @provision("1条", listed=False)
        def 元(self) -> Days:
            return facts.子を養育

    found = split_into_cases(Amendment(Bypassing(), New()), settings)
    assert found.cases and all(case.results == ["結果"] for case in found.cases)


def test_a_right_is_not_credited_to_a_case_that_only_moves_yen(draft):
    amendment = Amendment(
        version("pre_art7"), draft("two", 受給資格期間=60, 全額免除の反映割合="3/5")
    )
    exempt = [
        row("生年月日", "2001-05-10"),
        row("日本国内に住所を有する", "2001-05-10"),
        row("保険料全額免除", "2021-05", "2027-04"),
    ]
    cases = [Case((Condition(cause),), (Ledger("A", exempt),)) for cause in amendment.causes]
    found = Cases(cases)
    assert "gains_right" in effects(amendment, found, "受給資格期間を満たす")
    assert "gains_right" not in effects(amendment, found, "合算月数")
