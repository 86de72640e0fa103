"""`statute provisions` shows each rule as an expression."""

import json

from statute.drafts import load_version


def test_json_has_a_rule_on_one_line_for_every_provision(statute):
    rules = {
        e["name"]: e["rule"]
        for e in json.loads(statute("provisions", "--format", "json").out)["provisions"]
    }
    assert rules.keys() == load_version("current").provisions().keys()
    assert rules["支給率"] == "1 + 増額率 - 減額率"
    assert not any("\n" in text or "従前" in text for text in rules.values())


def test_what_a_word_prints_can_be_pasted_under_rules(statute, tmp_path):
    _, entries = statute("provisions", "申請").out.split("copy one under `rules`, and edit it\n")
    path = tmp_path / "pasted.yaml"
    path.write_text(f"base: current\neffective: 2030-04-01\nrules:\n{entries}", "utf-8")
    assert "申請全額免除: |" in entries
    assert (
        load_version(path)["申請全額免除"].node.core
        is load_version("current")["申請全額免除"].node.core
    )


def test_the_whole_list_only_says_how_to_see_an_expression(statute):
    out = statute("provisions", "--lang", "ja").out
    assert "規定の式は" in out
    assert "Days.since" not in out
