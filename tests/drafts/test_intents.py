import json

import pytest

from properties.claims import check_claims
from properties.intents import intent_claims, intent_estimates
from statute.drafts import base_of, load_version
from statute.evaluate import evaluate
from statute.ledger import read_ledgers

HEAD = "base: pre_art7\neffective: 2021-04-01\n"
NOBODY_LOSES = "intent:\n  nobody_loses: [老齢基礎年金額]\n"


def verdicts(path):
    outcomes = check_claims(intent_claims(load_version(path)))
    return {outcome.claim.name: outcome.verdict for outcome in outcomes}


@pytest.fixture
def check(write, statute, tmp_path):
    """Checks that nobody loses by one new figure. Gives the exit code and any loser's results."""

    def checked(setting, *options):
        path = write(f"{HEAD}set:\n  {setting}\n{NOBODY_LOSES}")
        ran = statute("check", path, "--format=json", "--witnesses", tmp_path, "--jobs=1", *options)
        claim = json.loads(ran.out)["claims"][0]
        assert claim["name"] == "nobody_loses: 老齢基礎年金額"
        if not claim["ledger"]:
            return ran.code, claim["verdict"], None
        (loser,), draft = read_ledgers(tmp_path / claim["ledger"]), load_version(path)
        return ran.code, evaluate(base_of(draft), loser), evaluate(draft, loser)

    return checked


@pytest.fixture
def intents_alone(monkeypatch):
    """A refuted intent decides the exit code, so proving the invariants would only cost time."""
    monkeypatch.setattr("properties.repeals.invariants", lambda law: [])


@pytest.mark.usefixtures("intents_alone")
def test_121_months_catches_someone_with_exactly_120(check):
    code, old, new = check("受給資格期間: 121")
    assert (code, old["受給資格月数"]) == (1, 120)
    assert new["老齢基礎年金額"] < old["老齢基礎年金額"]


@pytest.mark.usefixtures("intents_alone")
def test_deferral_to_49_catches_someone_who_deferred_at_49(check):
    code, old, new = check("納付猶予年齢: 49")
    assert code == 1
    # A deferred month that was paid back counts as paid.
    kept = [
        sum(law[name].count() for name in ("納付猶予期間", "保険料納付済期間"))
        for law in (old, new)
    ]
    assert kept[1] < kept[0]
    assert new["老齢基礎年金額"] < old["老齢基礎年金額"]


@pytest.mark.sweep
def test_a_higher_weight_is_proved_harmless_with_every_invariant(check):
    assert check("全額免除の反映割合: 3/5") == (0, "proved", None)


@pytest.mark.usefixtures("intents_alone")
def test_an_exhausted_budget_exits_3(check):
    assert check("全額免除の反映割合: 3/5", "--budget=1", "--no-cache") == (3, "undecided", None)


def test_a_broken_draft_exits_2_with_its_line(write, statute):
    ran = statute("check", write(f"{HEAD}set:\n  受給資格機関: 121\n"))
    assert (ran.code, ran.out) == (2, "")
    assert "draft.yaml, line 4" in ran.err


def test_only_affects_is_exact_to_the_day(write):
    # Someone born on 2 May 1971 reaches 50 on 1 May 2021, so April is their last month of deferral.
    for born, verdict in (("1971-05-02", "proved"), ("1971-05-03", "refuted")):
        intent = f"intent:\n  only_affects:\n    納付猶予期間: 生年月日 >= {born}"
        path = write(f"{HEAD}set: {{納付猶予年齢: 49}}\n{intent}")
        assert verdicts(path) == {"only_affects: 納付猶予期間": verdict}


def test_only_affects_counts_premiums(write):
    for who, verdict in (("付加保険料納付済.exists", "proved"), ("学生等.exists", "refuted")):
        path = write(f"{HEAD}set: {{付加保険料: 500}}\nintent:\n  only_affects: {who}")
        assert verdicts(path) == {"only_affects": verdict}


@pytest.mark.parametrize("amount", [110_000, 130_000])
def test_largest_change_bounds_falls_and_rises_to_the_yen(write, amount):
    for bound, verdict in (("1万円", "proved"), ("9,999", "refuted")):
        intent = f"intent:\n  largest_change:\n    死亡一時金額: {bound}"
        path = write(f"{HEAD}set: {{死亡一時金の額: {amount}}}\n{intent}")
        assert verdicts(path) == {"largest_change: 死亡一時金額": verdict}


def test_claims_with_assumptions_are_never_proved_vacuously(write):
    claims = """\
intent:
  claims:
    wrong: new.納付猶予期間 == old.納付猶予期間
    right:
      holds: new.納付猶予期間 == old.納付猶予期間
      assuming: 死亡日 < 2021-04-01
    vacuous:
      holds: new.納付猶予期間 == old.納付猶予期間
      assuming: 生年月日 < 1910-01-01
"""
    found = verdicts(write(f"{HEAD}set: {{納付猶予年齢: 49}}\n{claims}"))
    assert list(found.values()) == ["refuted", "proved", "undecided"]


@pytest.mark.usefixtures("intents_alone")
def test_cost_and_losers_are_estimated_never_proved(write, statute):
    head = "base: current\neffective: 2028-04-01\n"
    intent = "intent:\n  yearly_cost_at_most: 1000億円\n  losers_at_most: 1%\n"
    # A tenth more, or less, of over 20兆円 a year.
    richer = write(f"{head}set: {{満額の基準額: 858990}}\n{intent}")
    assert [each.met for each in intent_estimates(load_version(richer))] == [False, True]
    ran = statute("check", write(f"{head}set: {{満額の基準額: 702810}}\n{intent}"), "--format=json")
    found = [(each["verdict"], each["met"]) for each in json.loads(ran.out)["estimates"]]
    assert (ran.code, found) == (1, [("estimated", True), ("estimated", False)])


def estimates(write, figures, intent):
    path = write(f"base: current\neffective: 2028-04-01\nset: {{{figures}}}\nintent: {{{intent}}}")
    return path, intent_estimates(load_version(path))


def test_a_richer_supplement_is_not_free(write):
    bounds = "yearly_cost_at_most: 1円, state_cost_at_most: 1円"
    _, found = estimates(write, "付加年金の単価: 2000円", bounds)
    assert [each.missed for each in found] == [True, True]


def test_a_dearer_premium_costs_the_state_nothing_and_its_payers_much(write):
    bounds = "state_cost_at_most: 0, losers_at_most: 0%, lifetime_losers_at_most: 1%"
    _, found = estimates(write, "保険料の基準額: 20000", bounds)
    assert [each.met for each in found] == [True, True, False]


@pytest.mark.usefixtures("intents_alone")
def test_a_bound_on_what_is_not_costed_exits_3(write, statute):
    path, _ = estimates(write, "併給できる年齢: 67", "state_cost_at_most: 1兆円")
    ran = statute("check", path, "--format=json", "--jobs=1", "--budget=1000", "--examples=1")
    (found,) = json.loads(ran.out)["estimates"]
    assert (ran.code, found["verdict"], found["met"]) == (3, "not costed", False)
    assert found["not_costed"] == ["併給できる年齢"]


@pytest.mark.parametrize(
    ("figure", "value", "bound"),
    [
        ("支給開始年齢", 110, "yearly_cost_at_most: 1円"),
        ("調整率の乗率", "99/100", "lifetime_losers_at_most: 1%"),
    ],
)
def test_what_a_model_cannot_follow_is_neither_met_nor_missed(write, figure, value, bound):
    _, (found,) = estimates(write, f"{figure}: {value}", bound)
    assert (found.met, found.missed, found.not_costed) == (False, False, (figure,))
