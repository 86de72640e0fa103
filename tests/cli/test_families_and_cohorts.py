"""`provisions` and `explain` on children, figures by birth, and ages with odd months."""

import json
import re

import pytest

COUPLE = """id,fact,from,to,value,person
wife,生年月日,1950-06-10,,,
wife,日本国内に住所を有する,1950-06-10,,,
wife,婚姻日,1987-05-01,,,
wife,主に第二号被保険者の収入により生計維持,1987-05-01,,,
wife,生年月日,1948-09-15,,,配偶者
wife,厚生年金保険の被保険者,1971-04-01,2009-03-31,,配偶者
husband,生年月日,1953-09-15,,,
husband,日本国内に住所を有する,1953-09-15,,,
husband,死亡日,2005-08-10,,,
husband,厚生年金保険の被保険者,1976-04-01,2005-08-10,,
husband,婚姻日,1987-05-01,,,
husband,配偶者が妻,1987-05-01,,,
husband,生年月日,1950-06-10,,,配偶者
husband,生年月日,1990-02-03,,,子1
husband,生年月日,1992-07-20,,,子2
husband,生年月日,1996-11-05,,,子3
"""
CHILDREN_BY_BIRTH = """
from datetime import date

from statute.versions import Current


class Draft(Current):
    子の年齢上限 = Current.子の年齢上限.amended_by_birth(date(2000, 4, 1), {date(1995, 4, 2): 20})
"""


@pytest.fixture
def explain(statute, tmp_path):
    ledger = tmp_path / "couple.csv"
    ledger.write_text(COUPLE, "utf-8")

    def output(person, *arguments):
        ran = statute("explain", ledger, "--id", person, *arguments)
        assert ran.code == 0, ran.err
        return ran.out

    return output


def _flat(node):
    return [node, *(each for part in node["parts"] for each in _flat(part))]


def _unwrapped(text):
    return " ".join(text.replace("│", " ").split())


@pytest.mark.parametrize("provision", ["第三号被保険者", "振替加算額"])
def test_the_spouse_s_job_shows_at_the_default_depth(explain, provision):
    assert "配偶者.厚生年金保険の被保険者 = 1971-04-01 to 2009-03-31" in explain("wife", provision)


def test_an_empty_result_names_the_rows_that_are_not_there(explain):
    out = _unwrapped(explain("husband", "第三号被保険者"))
    assert re.search("not in the ledger: [^=]*配偶者.厚生年金保険の被保険者", out)


def test_only_the_children_of_the_ledger_are_explained(explain):
    assert "子3.生年月日 = 1996-11-05" in explain("husband", "遺族基礎年金の年額")
    stored = explain("husband", "遺族基礎年金の年額", "--format", "json")
    assert set(re.findall(r'"(子\d+)\.', stored)) == {"子1", "子2", "子3"}


def test_a_tree_that_is_cut_short_says_how_to_go_deeper(explain):
    out = _unwrapped(explain("husband", "遺族基礎年金の年額", "--depth", 1))
    assert "count for 遺族基礎年金. [+]" in out
    assert "Raise --depth (now 1)" in out
    assert "[+]" not in explain("wife", "給付の月額", "--depth", 30)


def test_a_long_schedule_keeps_its_ends_and_the_person_s_cohort(explain):
    assert (
        "振替加算の率 = 36% [S60-34附則14条1項] the cohort of 生年月日 1950-06-10 "
        "born by 1927-04-01: 1; …; from 1950-04-02: 36%; from 1951-04-02: 33.3%; …; "
        "from 1961-04-02: 6.7% (36 cohorts)"
    ) in _unwrapped(explain("wife", "振替加算額"))


def test_a_figure_that_leaves_no_label_in_the_rule_is_explained(explain):
    nodes = _flat(json.loads(explain("husband", "資格期間の短縮特例", "--format", "json")))
    [figure] = [node for node in nodes if node["name"] == "被用者の短縮資格期間"]
    assert figure["value"] == 264
    assert figure["cohorts"][2] == {"born_from": "1953-04-02", "value": 264}
    assert list(nodes[0]) == ["role", "name", "citation", "summary", "value", "parts", "repeated"]


def test_a_figure_by_a_child_s_birth_is_given_for_each_child_there_is(explain, tmp_path):
    draft = tmp_path / "draft.py"
    draft.write_text(CHILDREN_BY_BIRTH, "utf-8")
    out = _unwrapped(explain("husband", "加算対象の子の数", "--version", draft))
    found = re.findall(r"子の年齢上限 = (\d+) \[[^]]*from 2000-04-01\] the cohort of (子\d+)", out)
    assert sorted(found) == [("18", "子1"), ("18", "子2"), ("20", "子3")]
    assert re.search(r"子の年齢上限 = 18 \[[^]]*before 2000-04-01\]", out)


def test_provisions_abbreviates_a_schedule_that_json_has_in_full(statute):
    out = statute("provisions", "振替加算の率").out
    assert "from 1961-04-02: 6.7% (36 cohorts)" in out
    assert "1950-04-02" not in out
    [figure] = json.loads(statute("provisions", "振替加算の率", "--format", "json").out)["figures"]
    assert len(figure["cohorts"]) == 36
    assert figure["cohorts"][0] == {"born_from": None, "value": "1"}


def test_the_facts_of_ten_children_are_listed_once(statute):
    assert re.findall(r"子\S*\.死亡日", statute("provisions").out) == ["子1…子10.死亡日"]
    facts = json.loads(statute("provisions", "子7.死亡日", "--format", "json").out)["facts"]
    assert [each["name"] for each in facts] == ["子7.死亡日"]


@pytest.mark.parametrize(("lang", "age"), [("en", "65 years 4 months"), ("ja", "65歳4か月")])
def test_an_age_with_odd_months_is_in_years_and_months(statute, explain, tmp_path, lang, age):
    draft = tmp_path / "draft.yaml"
    text = "base: current\neffective: 2028-04-01\nset: {支給開始年齢: 65歳4か月}"
    draft.write_text(text, "utf-8")
    options = "--version", draft, "--lang", lang
    assert age in statute("provisions", "支給開始年齢", *options).out
    assert f"支給開始年齢 = {age}" in explain("wife", "老齢基礎年金受給権発生日", *options)
