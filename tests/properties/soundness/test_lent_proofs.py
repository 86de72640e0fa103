"""A harmless rewording that is proved first does not lend its proof to a real loss."""

from random import Random

import pytest

from properties.comparisons import loses
from statute.drafts import base_of, load_version
from statute.evaluate import value_of
from statute.prove.kernel.encode import Encoder
from statute.prove.kernel.session import Budget
from statute.prove.kernel.terms import TRUE
from statute.prove.plan import Depth, Prover
from tests.properties.soundness import plots


@pytest.fixture
def proof_of_a_false_claim(tmp_path):
    """Asks for one, with the proof about the reworded provision as a lemma."""
    plot = plots.vacuous_clause_and_a_day_that_never_comes(plots.Dice(Random(0)))
    (tmp_path / "a.yaml").write_text(plot.files["a.yaml"], "utf-8")
    new = load_version(tmp_path / "a.yaml")
    old, budget = base_of(new), Budget(5_000_000)
    harmless = loses(old.受給資格期間を満たす, new.受給資格期間を満たす)
    loss = loses(old.老齢基礎年金受給権発生日, new.老齢基礎年金受給権発生日)
    assert value_of(loss, plot.loser)

    def ask():
        lemma = Prover(budget).decide(harmless).proof
        return Prover(budget, Depth.GLANCE, lemmas=[lemma]).decide(loss).proof

    return ask


def test_a_lemma_says_nothing_of_the_day_that_never_comes(proof_of_a_false_claim):
    assert proof_of_a_false_claim() is None


def test_it_fails_once_lemmas_hold_off_the_calendar(proof_of_a_false_claim, monkeypatch):
    monkeypatch.setattr(Encoder, "is_real_point", lambda *_: TRUE)
    assert proof_of_a_false_claim() is not None
