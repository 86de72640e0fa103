"""The findings, and the three drafts of Art. 20."""

import json
import re

import pytest

from properties.findings import findings
from properties.intents import intent_claims
from properties.invariants import invariants
from statute.drafts import load_version
from statute.evaluate import value_of
from statute.ledger import read_ledgers
from statute.prove import Answer, find_ledger
from tests.versions.lives import ROOT, life

FINDINGS = {each.name: each for each in findings()}
CHOOSES_THE_SECOND = life(
    "1990-04-02",
    "遺族基礎年金の受給権者 2020-01-10",
    "障害基礎年金の受給権者 2022-01-10",
    "障害基礎年金を選択 2022-01-10",
)


@pytest.mark.sweep
def test_each_false_claim_is_refuted_and_each_true_one_proved(statute, tmp_path):
    ran = statute("findings", "--format=json", "--no-cache", "--jobs=1", "--witnesses", tmp_path)
    shown = json.loads(ran.out)["findings"]
    verdicts = {each["name"]: (each["false"]["verdict"], each["true"]["verdict"]) for each in shown}
    assert verdicts == dict.fromkeys(FINDINGS, ("refuted", "proved"))
    assert ran.code == 0
    for each in shown:
        (witness,) = read_ledgers(each["false"]["ledger"])
        assert not value_of(FINDINGS[each["name"]].false.holds, witness)


def test_a_finding_is_printed_with_its_witness(statute, tmp_path):
    ran = statute("findings", "art9", "--no-cache", "--lang=ja", "--witnesses", tmp_path)
    assert all(words in ran.out for words in ("反例あり", "証明済み", "被保険者資格喪失"))


def test_undecided_is_not_reproduced(statute, tmp_path):
    assert (
        statute("findings", "art9", "--no-cache", "--budget=1", "--witnesses", tmp_path).code == 3
    )
    assert statute("findings", "art99").code == 2


def claims_of(draft):
    law = load_version(ROOT / f"examples/art20_{draft}.py")
    claims = (*intent_claims(law), *invariants(law))
    return [each for each in claims if re.search("one_pension|honoured", each.name)]


@pytest.mark.parametrize(
    ("draft", "survivors", "disability"),
    [
        ("as_the_book_reads", ["2020-02.."], ["2022-02.."]),
        ("with_the_proviso", ["2020-02.."], []),
        ("mended", ["2020-02..2022-01"], ["2022-02.."]),
    ],
)
def test_what_each_draft_pays_someone_who_chooses_the_second(draft, survivors, disability):
    law = load_version(ROOT / f"examples/art20_{draft}.py")
    assert value_of(law.本人の遺族基礎年金の支給期間, CHOOSES_THE_SECOND).texts() == survivors
    assert value_of(law.障害基礎年金の支給期間, CHOOSES_THE_SECOND).texts() == disability


def test_the_mending_draft_is_proved():
    answers = [find_ledger(claim.counterexample).answer for claim in claims_of("mended")]
    assert answers == [Answer.NONE, Answer.NONE]


def test_the_page_names_every_verification_and_finding():
    page = (ROOT / "docs/reference/book.md").read_text(encoding="utf-8")
    source = (ROOT / "tests/versions/book/test_verifications.py").read_text(encoding="utf-8")
    assert set(re.findall(r"`(test_\w+)`", page)) == set(re.findall(r"def (test_\w+)", source))
    assert all(f"`{name}`" in page for name in FINDINGS)
