import json
from xml.etree.ElementTree import fromstring

import pytest

DRAFT = "drafts/spouses.py"
RULE = "super().第三号被保険者 & 住所"
# The same days only because nobody is in two categories.
REFACTORED = "(super().第三号被保険者 - self.第二号被保険者) - ~(住所 | self.第二号被保険者)"
SPOUSES = f"""\
from datetime import date
from statute.ledger.facts import 日本国内に住所を有する as 住所, 学生等
from statute.logic import provision
from statute.versions import Current

class Spouses(Current):
    @provision("7条1項3号", effective=date(2028, 4, 1))
    def 第三号被保険者(self):
        return {RULE}
"""
DEFERRAL = "base: current\neffective: 2028-04-01\nset:\n  納付猶予年齢: 55\n"


@pytest.fixture
def spouses(repo):
    repo.write(DRAFT, SPOUSES)
    repo.commit("start")
    return repo


@pytest.fixture
def deferral(repo):
    repo.write("a.yaml", DEFERRAL)
    repo.commit("start")
    return repo


def test_a_refactoring_passes_a_change_fails_and_a_declared_one_passes(spouses, tmp_path):
    spouses.edit(DRAFT, RULE, REFACTORED)
    code, rules, _ = spouses.gate()
    assert (code, rules[DRAFT]["status"]) == (0, "refactored")
    code, rules, _ = spouses.gate("--budget", 1)
    assert (code, rules[DRAFT]["status"]) == (3, "undecided")

    spouses.edit(DRAFT, "date(2028, 4, 1)", "date(2028, 4, 2)")
    code, rules, _ = spouses.gate("--witnesses", tmp_path / "found")
    assert (code, rules[DRAFT]["status"]) == (1, "undeclared")
    witness = rules[DRAFT]["witness"]
    replayed = spouses.statute("eval", witness["ledger"], "--version", DRAFT, "--format", "json")
    values = witness["values"]["第三号被保険者"]
    assert json.loads(replayed.out)[0]["第三号被保険者"] == values["after"] != values["before"]

    spouses.write("statute-gate.toml", rules[DRAFT]["to_declare"])
    code, rules, _ = spouses.gate()
    assert (code, rules[DRAFT]["status"]) == (0, "declared")


def test_a_declaration_covers_no_other_change(deferral):
    deferral.edit("a.yaml", "55", "56")
    assert deferral.gate("--declare", 'to "56"\\')[0] == 0
    deferral.edit("a.yaml", "56", "57")
    code, _, answer = deferral.gate()
    assert (code, [each["reason"] for each in answer["stale"]]) == (1, ['to "56"\\'])

    deferral.edit("a.yaml", "57", "55")
    ran = deferral.statute("gate")
    assert ran.code == 0
    assert "statute-gate.toml, line 4: stale declaration: a.yaml behaves as at HEAD" in ran.out

    # Once committed it is history, even for the very same change.
    deferral.commit()
    deferral.edit("a.yaml", "55", "56")
    assert deferral.gate()[0] == 1


def test_declarations_are_followed_across_commits_and_refactorings(spouses):
    spouses.edit(DRAFT, "2028", "2029")
    spouses.gate("--declare", "first")
    spouses.commit()
    spouses.edit(DRAFT, RULE, REFACTORED)
    spouses.commit()
    spouses.edit(DRAFT, "2029", "2030")
    spouses.gate("--declare", "second")
    spouses.commit()
    spouses.edit(DRAFT, REFACTORED, RULE)
    code, rules, _ = spouses.gate("--against", "start")
    assert (code, [each["reason"] for each in rules[DRAFT]["declarations"]]) == (
        0,
        ["first", "second"],
    )


def test_a_change_between_two_declared_ones_is_not_covered(deferral):
    deferral.edit("a.yaml", "55", "56")
    deferral.gate("--declare", "first")
    deferral.commit()
    deferral.edit("a.yaml", "56", "57")
    deferral.commit()
    deferral.edit("a.yaml", "57", "58")
    deferral.gate("--declare", "last")
    assert deferral.gate("--against", "start")[0] == 1


def test_a_change_of_premiums_alone_is_a_change(deferral):
    deferral.edit("a.yaml", "55\n", "55\n  付加保険料: 500\n")
    code, rules, _ = deferral.gate("--save-regressions")
    assert (code, list(rules["a.yaml"]["witness"]["values"])) == (1, ["納付すべき保険料"])
    (saved,) = (deferral.root / "regressions").glob("*.csv")
    assert "付加保険料納付済" in saved.read_text(encoding="utf-8")


def test_added_moved_and_removed_drafts(deferral):
    deferral.write("gone.yaml", DEFERRAL.replace("55", "51"))
    deferral.write("mkdocs.yml", "base: site\nnav: []\n")
    deferral.write(".gitattributes", "gone.yaml export-ignore\n")
    deferral.commit()
    deferral.git("mv", "a.yaml", "移動 後.yaml")
    deferral.git("rm", "gone.yaml")
    deferral.write("new.yaml", DEFERRAL.replace("55", "52"))
    code, rules, _ = deferral.gate()
    statuses = {name: entry["status"] for name, entry in rules.items()}
    assert statuses == {"移動 後.yaml": "moved", "new.yaml": "added", "gone.yaml": "undeclared"}
    assert code == 1
    deferral.gate("--declare", "withdrawn")
    assert deferral.gate()[0] == 0


def test_taking_a_draft_out_of_the_patterns_must_be_declared(deferral):
    deferral.write("statute-gate.toml", 'drafts = ["drafts/*"]')
    assert "no longer gated" in deferral.statute("gate").out


def test_a_broken_draft_stops_the_gate_and_its_repair_is_undecided(deferral):
    deferral.write("a.yaml", "bsae: current\n")
    ran = deferral.statute("gate")
    assert ran.code == 2
    assert "a.yaml, line 1" in ran.err
    deferral.commit()
    deferral.write("a.yaml", DEFERRAL)
    assert deferral.gate()[0] == 3


def test_reports_for_ci_keep_names_as_text(repo):
    name = "<b>|`x`.yaml"
    repo.write(name, DEFERRAL)
    repo.commit()
    repo.edit(name, "55", "56")
    suite = fromstring(repo.statute("gate", "--format", "junit").out).find("testsuite")
    assert (suite.get("failures"), suite.find("testcase").get("name")) == ("1", name)
    assert "生年月日" in suite.find("testcase/failure").text
    markdown = repo.statute("gate", "--format", "markdown", "--lang", "ja").out
    assert "| &#60;b&#62;&#124;&#96;x&#96;.yaml | 宣言のない変更 |" in markdown
    assert "[[change]]" in markdown


def test_revisions_that_cannot_be_compared_are_explained(repo, tmp_path, monkeypatch):
    assert "No rules were found" in repo.statute("gate").out
    repo.write("notes.txt", "first")
    repo.commit()
    repo.write("a.yaml", DEFERRAL)
    ran = repo.statute("gate")
    assert (ran.code, "HEAD has no rules yet" in ran.out) == (0, True)
    repo.commit()
    assert "names no commit" in repo.statute("gate", "--against=--all").err
    repo.git("clone", "-q", "--depth", "1", repo.root.as_uri(), tmp_path / "shallow")
    monkeypatch.chdir(tmp_path / "shallow")
    ran = repo.statute("gate", "--against", "HEAD~1")
    assert (ran.code, "fetch-depth: 0" in ran.err) == (2, True)
    (tmp_path / "plain").mkdir()
    monkeypatch.chdir(tmp_path / "plain")
    assert "not in a git working tree" in repo.statute("gate").err


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("drafts = ", "not TOML"),
        ("draft = []", "Did you mean drafts"),
        ('drafts = "a"', "not a list"),
        ("format = 2", "Upgrade"),
        ("[change]", "[[change]]"),
        ('\n[[change]]\nrules = "a"\nreason = ""', "line 2: this change has no `reason`"),
    ],
)
def test_a_faulty_gate_file_is_refused(repo, text, words):
    repo.write("statute-gate.toml", text)
    ran = repo.statute("gate")
    assert ran.code == 2
    assert words in ran.err


@pytest.mark.sweep
def test_the_built_in_versions_are_built_by_each_revisions_own_code(checkout):
    repo = checkout
    article = "statute/versions/in_force_2026/art28_benefits.py"
    repo.edit(article, "self.生存 & 以上(65)", "self.生存 & 以上(65) & 以上(60)")
    code, rules, _ = repo.gate()
    statuses = [rules[name]["status"] for name in ("revised_art7", "in_force_2026", "current")]
    assert (code, statuses) == (0, ["unchanged", "refactored", "refactored"])

    repo.edit(article, "self.生存 & 以上(65) & 以上(60)", "self.生存 & 以上(66)")
    code, rules, _ = repo.gate()
    changed = {name for name, entry in rules.items() if entry["status"] == "undeclared"}
    assert (code, changed) == (1, {"in_force_2026", "current"})
    assert "厚生年金保険の被保険者" in rules["current"]["witness"]["csv"]
    repo.gate("--declare", "no exceptions")
    assert repo.gate()[0] == 0
