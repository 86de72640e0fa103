import json
from pathlib import Path

import pytest

from properties.claims import check_claims
from properties.intents import intent_claims
from statute.drafts import base_of, load_version
from statute.evaluate import evaluate, to_json
from statute.ledger import read_ledgers
from tests.versions.lives import paid_up

SHARING = "生計を同じくする遺族がいる 2012-01-01"
EXAMPLES = Path(__file__).parents[2] / "examples"


def unproved(path):
    outcomes = check_claims(intent_claims(load_version(path)))
    assert outcomes
    return {each.claim.name: each.ledger for each in outcomes if each.verdict != "proved"}


@pytest.mark.parametrize(
    "name",
    [
        pytest.param("child_addition_2028.py", marks=pytest.mark.sweep),
        "five_year_qualifying.yaml",
    ],
)
def test_each_example_does_what_it_says(name):
    assert unproved(EXAMPLES / name) == {}


def test_the_tutorials_mistake_is_caught_and_mended(write):
    path = EXAMPLES / "one_month_mistake.yaml"
    (witness,) = unproved(path).values()
    assert len(witness.rows) <= 3
    lost = evaluate(base_of(load_version(path)), witness)["納付猶予期間"]
    assert to_json(lost) == ["2035-06..2035-06"]
    mended = path.read_text(encoding="utf-8").replace("2035-05-31", "2035-06-30")
    assert unproved(write(mended)) == {}


def test_child_additions_follow_the_articles_of_2028(write):
    rows = """\
        id,fact,from,to,value
        old age,生年月日,1965-05-10,,
        old age,厚生年金保険の被保険者,1990-01-01,2002-06-30,
        old age,加算対象の子の数,2020-01,2030-12,1
        too early,生年月日,1962-05-10,,
        too early,厚生年金保険の被保険者,1990-01-01,2019-12-31,
        too early,加算対象の子の数,2020-01,2030-12,1
        survivor,生年月日,1990-05-10,,
        survivor,厚生年金保険の被保険者,2015-01-01,,
        survivor,配偶者の生計を維持,2015-01-01,,
        survivor,加算対象の子の数,2025-01,2035-03,3
        survivor,死亡日,2029-01-15,,
        """
    # In FY2021 the 改定率 was 1, so the amounts are those that the Act prints.
    draft = load_version(EXAMPLES / "child_addition_2028.py", 2021)
    people = {person.id: person for person in read_ledgers(write(rows, "a.csv"))}
    found = {id: evaluate(draft, person) for id, person in people.items()}
    assert found["old age"]["老齢基礎年金の子の加算額"] == 269_600 * 150 // 300
    assert found["too early"]["老齢基礎年金の子の加算額"] == 0
    assert found["survivor"]["遺族基礎年金額"] == 780_900 + 3 * 269_600
    before = evaluate(base_of(draft), people["survivor"])
    assert before["遺族基礎年金額"] == 780_900 + 2 * 224_700 + 74_900


@pytest.mark.parametrize(
    ("rows", "rates"),
    [
        (
            ["配偶者の生計を維持 2012-01-01"],
            {"2026-07..2028-03": 1_005_600, "2028-04..2034-03": 1_050_500},
        ),
        (["子が父母と生計を同じくする 2015-01-01"], {"2028-04..2034-03": 780_900}),
        (["子が父母と生計を同じくする 2015-01-01", "配偶者がいる 2012-01", SHARING], {}),
    ],
    ids=["a widow", "a child with a parent", "whose parent took the lump sum"],
)
def test_survivors_of_2026_meet_the_articles_of_2028(rows, rates):
    father = paid_up("1985-05-10", "死亡日 2026-06-15", "加算対象の子の数 2015-05 2034-03 1", *rows)
    draft = load_version(EXAMPLES / "child_addition_2028.py", 2021)
    assert to_json(evaluate(draft, father)["遺族基礎年金の年額"]) == rates


@pytest.mark.parametrize("language", ["en", "ja"])
def test_starters_load_and_can_amend_each_other(statute, tmp_path, language):
    first, second = tmp_path / "first.yaml", tmp_path / "more" / "second.py"
    assert statute("new", first, "--effective", "令和10年4月1日", "--lang", language).code == 0
    assert statute("new", second, "--base", first, "--lang", language).code == 0
    draft = load_version(second)
    assert (base_of(draft).name, str(base_of(draft).effective)) == ("first", "2028-04-01")

    text = first.read_text(encoding="utf-8")
    assert statute("new", first).code == 2
    assert first.read_text(encoding="utf-8") == text
    first.write_text(text.replace("\n  # ", "\n  "), encoding="utf-8")
    assert len(intent_claims(load_version(first))) > len(intent_claims(base_of(draft)))


def test_provisions_lists_figures_with_their_history(statute):
    found = json.loads(statute("provisions", "納付猶予年齢", "--format", "json").out)
    history = [(step["from"], step["value"]) for step in found["figures"][0]["history"]]
    assert history == [(None, 30), ("2016-07-01", 50)]
    assert "前年の所得.配偶者" in statute("provisions", "--lang", "ja").out
    assert "Did you mean 納付猶予年齢" in statute("provisions", "納付猶与年齢").err


def test_five_years_let_an_early_claim_succeed_and_so_lower_a_pension(write):
    rows = """\
        id,fact,from,to
        A,生年月日,1970-05-10,
        A,日本国内に住所を有する,1970-05-10,
        A,厚生年金保険の被保険者,2025-05-01,2035-04-30
        A,老齢基礎年金請求日,2030-06-01,
        """
    (person,) = read_ledgers(write(rows, "a.csv"))
    draft = load_version(EXAMPLES / "five_year_qualifying.yaml", 2021)
    # 780,900 × 60/480, then less 0.4% for each of 59 months.
    amounts = [evaluate(law, person)["老齢基礎年金額"] for law in (base_of(draft), draft)]
    assert amounts == [97_613, 74_576]
