"""Changes that could slip past a gate: each fails it, or is named as not compared."""

import json
from textwrap import indent

import pytest

from statute_discovery import matches

PREMIUM = "base: current\neffective: 2028-04-01\nset:\n  保険料の基準額: 18000\n"
PYTHON = """\
from datetime import date
from statute.logic import provision
from statute.versions import Current

PREMIUM = 18000

class Draft(Current):
    保険料の基準額 = Current.保険料の基準額.amended(date(2028, 4, 1), PREMIUM)
"""
FROM_A_HELPER = PYTHON.replace("PREMIUM = 18000", "from figures import PREMIUM")


def changed(entry):
    return entry["status"], list(entry["witness"]["values"])


def test_a_premium_stays_a_result_when_a_new_provision_reads_it(repo):
    reader = """
    @provision("87条")
    def 負担がある(self):
        return (self.納付すべき保険料 > 0).exists
"""
    repo.write("a.py", PYTHON + reader)
    repo.commit()
    repo.edit("a.py", "18000", "72000")
    code, rules, answer = repo.gate()
    assert (code, changed(rules["a.py"])) == (1, ("undeclared", ["納付すべき保険料"]))
    assert answer["drafts_compared"] == 1


def test_unlisting_a_result_is_a_change_and_does_not_take_it_out_of_the_gate(repo):
    students = """
    @provision("90条の3")
    def 学生納付特例期間(self):
        return super().学生納付特例期間
"""
    repo.write("a.py", PYTHON + students)
    repo.commit()
    repo.edit("a.py", '"90条の3"', '"90条の3", listed=False')
    code, rules, _ = repo.gate()
    assert (code, rules["a.py"]["reshaped"]) == (1, ["学生納付特例期間"])
    assert repo.gate("--declare", "a step")[0] == repo.gate()[0] == 0


def test_a_helper_on_the_python_path_is_that_of_each_revision(repo, monkeypatch):
    repo.write("lib/figures.py", "PREMIUM = 18000\n")
    repo.write("a.py", FROM_A_HELPER)
    repo.commit()
    monkeypatch.setenv("PYTHONPATH", str(repo.root / "lib"))
    repo.edit("lib/figures.py", "18000", "19000")
    code, rules, _ = repo.gate()
    assert (code, changed(rules["a.py"])) == (1, ("undeclared", ["納付すべき保険料"]))


def test_two_drafts_do_not_share_a_helper_of_one_name(repo):
    beside = "import sys, os\nsys.path.insert(0, os.path.dirname(__file__))\n"
    for folder in ("a", "b"):
        repo.write(f"{folder}/figures.py", "PREMIUM = 18000\n")
        repo.write(f"{folder}/draft.py", beside + FROM_A_HELPER)
    repo.commit()
    repo.edit("b/figures.py", "18000", "19000")
    _, rules, _ = repo.gate()
    assert [rules[f"{each}/draft.py"]["status"] for each in "ab"] == ["unchanged", "undeclared"]


def test_a_draft_that_reads_the_working_tree_by_its_full_path_is_not_compared(repo):
    repo.write("premium.txt", "18000")
    repo.write(
        "a.py", PYTHON.replace("18000", f"int(open({str(repo.root / 'premium.txt')!r}).read())")
    )
    repo.commit()
    repo.write("premium.txt", "19000")
    code, rules, _ = repo.gate()
    assert (code, "reads premium.txt from the working tree" in rules["a.py"]["note"]) == (3, True)


def test_whatever_loads_as_a_draft_is_gated_and_nothing_else_gets_in_the_way(repo):
    drafts = {
        "drafts/means_test.py": PYTHON,
        "tests/test_bill.py": PYTHON + "def test_it(): pass\n",
        "alias.py": PYTHON.replace("class Draft(Current)", "Law = Current\nclass Draft(Law)"),
        "indented.yaml": indent(PREMIUM, "  ") + "#",
        "flow.YML": "{base: current, effective: 2028-04-01, set: {保険料の基準額: 18000}}",
        ".hidden/a.yaml": PREMIUM,
    }
    others = {
        "drafts/post.yaml": "site:\n  base: /blog\n  effective: now\n",
        "tests/laws.py": PYTHON + "class Second(Current): pass\n",
    }
    for name, text in (drafts | others).items():
        repo.write(name, text)
    repo.commit()
    for name in drafts:
        repo.edit(name, "18000", "19000")
    code, rules, _ = repo.gate()
    assert (code, {n: e["status"] for n, e in rules.items()}) == (
        1,
        dict.fromkeys(drafts, "undeclared"),
    )


@pytest.mark.parametrize(
    ("name", "pattern", "expected"),
    [
        ("more/a.yaml", "./more/*.yaml", True),
        ("deep/a.yaml", "deep/**/*.yaml", True),
        ("deep/er/still/a.yaml", "deep/**/*.yaml", True),
        ("bills/a.yaml", "bills/", True),
        ("bills/a.yaml", "bills\\*.yaml", True),
        ("billsx/a.yaml", "bills", False),
    ],
)
def test_patterns_mean_what_they_do_elsewhere(name, pattern, expected):
    assert matches(name, pattern) is expected


def test_a_pattern_that_matches_nothing_and_a_draft_outside_them_are_named(repo):
    repo.write("statute-gate.toml", 'drafts = ["a.yaml", "bils/*.yaml"]')
    repo.write("a.yaml", PREMIUM)
    repo.write("bills/b.yaml", PREMIUM)
    repo.commit()
    ran = repo.statute("gate", "--declare", "this cannot be declared away")
    assert (ran.code, "bils/*.yaml: UNDECIDED" in ran.out) == (3, True)
    assert "no pattern of `drafts` matches: bills/b.yaml" in ran.out
    assert "1 draft compared" in ran.out


def test_a_submodules_drafts_are_compared_or_it_is_named(repo, tmp_path):
    inner = tmp_path / "inner"
    inner.mkdir()
    bills = type(repo)(inner, repo.statute)
    bills.write("a.yaml", PREMIUM)
    bills.commit()
    repo.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", inner, "bills")
    repo.commit("start")
    repo.edit("bills/a.yaml", "18000", "19000")
    code, rules, _ = repo.gate()
    assert (code, rules["bills/a.yaml"]["status"]) == (1, "undeclared")

    repo.git("-C", "bills", "commit", "-qam", "raise")
    repo.commit()
    repo.git("submodule", "deinit", "-q", "-f", "bills")
    code, rules, _ = repo.gate("--against", "start")
    assert (code, rules["bills"]["status"]) == (3, "undecided")
    code, _, answer = repo.gate()
    assert (code, "bills is a submodule" in answer["notes"][-1]) == (0, True)


@pytest.mark.parametrize(
    ("rate", "slip"),
    [
        ("self.rates.child", "self.rates.born_later"),
        ("(1 if self.year < 2005 else 2)", "(1 if self.year < 2004 else 2)"),
    ],
)
def test_a_change_that_shows_only_in_another_price_year(repo, rate, slip):
    lump_sum = f"""
    @provision("52条の4")
    def 死亡一時金額(self):
        return super().死亡一時金額 * {rate}
"""
    repo.write("a.py", PYTHON + lump_sum)
    repo.commit()
    repo.edit("a.py", rate, slip)
    code, rules, _ = repo.gate("--save-regressions")
    witness = rules["a.py"]["witness"]
    assert (code, witness["year"] < 2015) == (1, True)
    options = "--year", witness["year"], "--format", "json"
    replayed = json.loads(
        repo.statute("eval", witness["ledger"], "--version", "a.py", *options).out
    )
    values = witness["values"]["死亡一時金額"]
    assert replayed[0]["死亡一時金額"] == values["after"] != values["before"]


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("logic/calendar.py", "return day - 1 if day & 31 else", "return day if day & 31 else"),
        ("logic/simplify.py", "and data == 0:", "and data in (0, 780):"),
        ("evaluate/kernel.py", "return (end - spare) << 5", "return (end - spare + 1) << 5"),
    ],
)
def test_an_edit_of_the_engine_never_passes_undeclared(checkout, file, old, new):
    checkout.edit(f"statute/{file}", old, new)
    code, rules, _ = checkout.gate("--examples", 100)
    assert code in (1, 3)
    assert rules["engine"]["status"] in ("undeclared", "undecided")
    if "calendar" not in file:
        assert (code, bool(rules["engine"]["witness"]["values"])) == (1, True)


@pytest.mark.sweep
def test_a_comment_is_no_edit_of_the_engine_and_a_declaration_passes_one(checkout):
    checkout.edit("statute/logic/calendar.py", "as integers.", "as whole numbers.")
    assert checkout.gate()[0] == 0
    checkout.edit(
        "statute/logic/calendar.py", "FIRST_YEAR + year, month + 1", "year + FIRST_YEAR, month + 1"
    )
    code, rules, _ = checkout.gate()
    assert (code, rules["engine"]["status"]) == (3, "undecided")
    checkout.write("statute-gate.toml", rules["engine"]["to_declare"])
    assert checkout.gate()[0] == 0


@pytest.mark.sweep
def test_in_the_act_itself_a_wrong_rate_that_agrees_this_year(checkout):
    checkout.edit("statute/versions/pre_h16/art30_disability.py", "rates.child", "rates.born_later")
    checkout.edit(
        "statute/versions/published.py", "2018: _revised(998)", "2018: _revised(998, 997)"
    )
    code, rules, _ = checkout.gate()
    assert (code, rules["published_rates"]["status"]) == (1, "undeclared")
    assert rules["current"]["witness"]["year"] < 2026
