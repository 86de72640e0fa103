"""A draft may repeal an invariant, with a reason. That is reported, and is no failure."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import statute_pytest
from properties import repeals
from properties.invariants import invariants
from properties.suite import claims_for
from statute.drafts import load_version
from statute.errors import InputError
from statute.evaluate import evaluate
from statute.language import speaking
from statute.ledger import read_ledgers

BROKEN, KEPT = "empty_months_earn_nothing", "categories_exclusive"
REASON = "学生の期間を、年金額に（２分の１）反映する [bold]"
STUDENTS_EARN = """\
base: current
effective: 2028-04-01
rules:
  学生等を除く全額免除期間: 従前 or 学生納付特例期間
"""
PYTHON = """\
from statute.drafts import Intent, amending

class Draft(amending("first.yaml")):
    intent = Intent(repeals={})
"""


@pytest.fixture
def draft(tmp_path):
    def written(*lines, name="first.yaml", text=STUDENTS_EARN):
        intent = "intent:\n  repeals:\n" + "".join(f"    {line}\n" for line in lines)
        (tmp_path / name).write_text(text + intent if lines else text, encoding="utf-8")
        return tmp_path / name

    return written


@pytest.fixture
def two_invariants(monkeypatch):
    """Spares `check` the proofs of the others."""
    monkeypatch.setattr(
        repeals, "invariants", lambda law: [c for c in invariants(law) if c.name in (BROKEN, KEPT)]
    )


def reasons(path):
    return {c.name: c.repeal.reason for c in claims_for(load_version(path)) if c.repeal}


@pytest.mark.usefixtures("two_invariants")
class TestCheck:
    def test_repealing_another_invariant_does_not_excuse_this_one(self, statute, draft):
        ran = statute("check", draft(f"{KEPT}: just in case"), "--jobs", 1)
        assert ran.code == 1
        assert "0 proved, 1 refuted, 0 undecided, 1 repealed" in ran.out
        assert "does not need the repeal" in " ".join(ran.out.split())
        assert f"{KEPT}: proved" not in ran.err

    def test_json_gives_the_reason_and_a_life_that_breaks_it(self, statute, draft):
        path = draft(f"{BROKEN}: {REASON}", f"{KEPT}: just in case")
        ran = statute("check", path, "--jobs", 1, "--format", "json")
        assert ran.code == 0
        kept, broken = json.loads(ran.out)["claims"]
        assert (kept["verdict"], kept["repeal"]["needed"], kept["ledger"]) == (
            "repealed",
            False,
            None,
        )
        assert broken["verdict"] == "repealed"
        assert broken["repeal"] == {"reason": REASON, "place": f"{path}, line 7", "needed": True}
        (life,) = read_ledgers(broken["ledger"])
        assert evaluate(load_version(path), life)["学生納付特例期間"]

    @pytest.mark.parametrize(
        ("language", "words"),
        [
            ("en", ("1 proved, 0 refuted", f"Reason: {REASON}", "breaks the repealed invariant")),
            (
                "ja",
                ("反例あり0件、未決0件、廃止1件", f"理由: {REASON}", "廃止する不変条件に反する例"),
            ),
        ],
    )
    def test_the_text_says_so(self, statute, draft, language, words):
        ran = statute("check", draft(f"{BROKEN}: {REASON}"), "--jobs", 1, "--lang", language)
        assert ran.code == 0
        assert [each for each in words if each not in ran.out] == []
        assert BROKEN not in ran.err

    def test_an_open_question_about_a_repealed_invariant_is_said_to_be_open(self, statute, draft):
        path = draft(f"{BROKEN}: {REASON}", f"{KEPT}: just in case")
        ran = statute("check", path, "--jobs", 1, "--budget", 1, "--no-cache", "--format", "json")
        kept, _ = json.loads(ran.out)["claims"]
        assert (ran.code, kept["verdict"], kept["repeal"]["needed"]) == (0, "repealed", None)


def test_a_draft_inherits_the_repeals_of_its_bases_and_may_give_a_new_reason(draft):
    draft(f"{BROKEN}: first", f"{KEPT}: first")
    amending = "base: first.yaml\neffective: 2029-04-01\n"
    assert reasons(draft(name="plain.yaml", text=amending)) == {BROKEN: "first", KEPT: "first"}
    python = draft(name="second.py", text=PYTHON.format({KEPT: "second"}))
    assert reasons(python) == {BROKEN: "first", KEPT: "second"}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("empty_month_earn_nothing: why", f"is not an invariant. Did you mean {BROKEN}"),
        ("xyz: why", f"Use one of: {KEPT}"),
        (f"{BROKEN}:", "has no reason. After the name"),
        (f'{BROKEN}: " "', "has no reason. After the name"),
        (f"{BROKEN}: [a, b]", "one value is expected here"),
    ],
)
def test_a_bad_repeal_gets_its_place_cause_and_remedy(statute, draft, line, message):
    ran = statute("check", draft(line))
    assert ran.code == 2
    assert "first.yaml, line 7" in ran.err
    assert message in " ".join(ran.err.split())


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ([BROKEN], "理由がありません"),
        ({BROKEN: None}, "廃止する理由がありません"),
        ({"xyz": "why"}, "という不変条件はありません"),
    ],
)
def test_a_python_draft_is_held_to_the_same(draft, given, cause):
    draft()
    with speaking("ja"), pytest.raises(InputError, match=cause) as raised:
        reasons(draft(name="second.py", text=PYTHON.format(given)))
    assert "4行目" in raised.value.place


def test_an_invariant_is_not_repealed_for_ordinary_lives_alone(draft):
    intent = f"intent:\n  for_ordinary_lives:\n    repeals: {{{BROKEN}: why}}\n"
    with pytest.raises(InputError, match=r"line 7.*ordinary lives alone"):
        load_version(draft(text=STUDENTS_EARN + intent))


def test_the_plugin_reports_a_repeal_and_fails_only_on_a_bad_one(draft, tmp_path):
    draft(f"{BROKEN}: {REASON}", f"{KEPT}: just in case")
    draft("xyz: why", name="bad.yaml")
    home = str(Path(statute_pytest.__file__).parents[1])
    env = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTHONPATH": home}
    env |= {"PYTEST_ADDOPTS": "", "LC_ALL": "C.UTF-8"}
    command = [sys.executable, "-m", "pytest", "-p", "statute_pytest.plugin"]
    command += ["first.yaml", "bad.yaml", "-k", f"{BROKEN} or {KEPT} or loads"]
    out = subprocess.run(
        command, cwd=tmp_path, env=env, capture_output=True, encoding="utf-8"
    ).stdout
    assert "1 failed" in out and "2 xfailed" in out and "passed" not in out, out
    for words in (REASON, "保険料免除_学生", "does not need the repeal", "is not an invariant"):
        assert words in out
