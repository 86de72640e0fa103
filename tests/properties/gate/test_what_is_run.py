"""The gate runs drafts and nothing else, names what it ran, and in a hook judges the commit."""

import json
import os
import shlex
import subprocess
import sys
import unicodedata
from pathlib import Path, PurePosixPath

import pytest
import yaml

import statute_cli
from statute_discovery import is_draft, might_be_draft

HOME = Path(statute_cli.__file__).parents[1]
YAML = "base: current\neffective: 2029-04-01\nset:\n  付加年金の単価: 250\n"
HEAD = "from datetime import date\nfrom statute.versions import Current\n"
BODY = "    付加年金の単価 = Current.付加年金の単価.amended(date(2029, 4, 1), 250)\n"
PYTHON = f"{HEAD}class Draft(Current):\n{BODY}"
SCRIPTS = {
    "plain": "class Summary(dict): pass\n",
    "generic": "class Laws(list[Current]): pass\n",
    "namesake": "class Book: pass\nclass Ledger(Book): pass\n",
    "imported_namesake": "from json import JSONEncoder as Book\nclass Mine(Book): pass\n",
    "settings": f"from typing import NamedTuple\nclass Scenario(NamedTuple):\n{BODY}",
    "in_a_function": "def trial():\n    class Trial(Current): pass\n",
    "under_main": "if __name__ == '__main__':\n    class Trial(Current): pass\n",
}


def script(marker, text=""):
    return f"{HEAD}open({str(marker)!r}, 'w').close()\n{text}"


def test_no_script_is_run(repo, tmp_path):
    repo.write("bill.yaml", YAML)
    for name, text in SCRIPTS.items():
        repo.write(f"tools/{name}.py", script(tmp_path / f"{name}.ran", text))
    repo.commit()
    code, rules, answer = repo.gate()
    assert (code, list(rules), answer["python_files"]) == (0, ["bill.yaml"], [])
    assert list(tmp_path.glob("*.ran")) == []
    assert "inside a function: tools/in_a_function.py, tools/under_main.py" in answer["notes"][0]


def test_a_pattern_does_not_make_a_script_a_draft(repo, tmp_path):
    repo.write("statute-gate.toml", 'drafts = ["bills"]')
    repo.write("bills/bill.yaml", YAML)
    repo.write("bills/publish.py", script(tmp_path / "ran"))
    repo.write(
        "bills/made.py", f"{HEAD}def make():\n  class D(Current):\n{BODY}  return D\nD = make()"
    )
    repo.commit()
    code, rules, answer = repo.gate()
    assert (code, list(rules)) == (0, ["bills/bill.yaml", "bills/made.py"])
    assert not (tmp_path / "ran").exists()
    assert "amends a version: bills/publish.py" in answer["notes"][0]


@pytest.mark.parametrize(("draft_first", "status"), [(True, "undeclared"), (False, "added")])
def test_a_file_is_not_run_in_the_revision_where_it_is_a_script(
    repo, tmp_path, draft_first, status
):
    first, second = (PYTHON, script(tmp_path / "ran"))[:: 1 if draft_first else -1]
    repo.write("bill.py", first)
    repo.commit()
    repo.write("bill.py", second)
    assert repo.gate()[1]["bill.py"]["status"] == status
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("text", "certain"),
    [
        ("import statute.versions as v\nclass D(v.Current): pass", True),
        ("from statute.versions import *\nclass D(Current): pass", True),
        ("from statute.versions import VERSIONS\nclass D(VERSIONS['current']): pass", True),
        ("from statute.drafts import amending\nB = amending('a.yaml')\nclass D(B): pass", True),
        (f"{HEAD}try:\n    class D(Current): pass\nfinally: pass", True),
        (f"from office import Base, Current, date\nclass D(Base):\n{BODY}", False),
        (f"{HEAD}class D(type(Current())):\n{BODY}", False),
    ],
    ids=range(7),
)
def test_a_draft_is_found_however_it_names_its_base(tmp_path, text, certain):
    (tmp_path / "d.py").write_text(text, "utf-8")
    assert might_be_draft(tmp_path, PurePosixPath("d.py"))
    assert is_draft(tmp_path, PurePosixPath("d.py"), None) is certain


def test_every_python_file_that_ran_is_named_in_every_format(repo, monkeypatch):
    repo.write("lib/rates.py", "RATE = 250\n")
    repo.write("bill.py", "import rates\n" + PYTHON)
    repo.write("tests/twice.py", PYTHON + "raise SystemExit\n")
    repo.commit()
    repo.write("bill.py", PYTHON)
    monkeypatch.setenv("PYTHONPATH", str(repo.root / "lib"))
    ran = ["bill.py", "lib/rates.py", "tests/twice.py"]
    assert repo.gate()[2]["python_files"] == ran
    for form in ("text", "junit", "markdown"):
        assert f"Python files run: {', '.join(ran)}" in repo.statute("gate", "--format", form).out
    repo.write("broken.yaml", YAML + "  付加: 1\n")
    stopped = repo.statute("gate")
    assert (stopped.code, f"Python files run: {', '.join(ran)}" in stopped.err) == (2, True)


@pytest.mark.parametrize(("typed", "stored"), [("NFC", "NFD"), ("NFD", "NFC")])
def test_a_pattern_matches_either_form_of_a_voiced_kana(repo, typed, stored):
    repo.write("statute-gate.toml", unicodedata.normalize(typed, 'drafts = ["たたきだい/*.yaml"]'))
    repo.write(unicodedata.normalize(stored, "たたきだい/a.yaml"), YAML)
    repo.commit()
    code, _, answer = repo.gate()
    assert (code, answer["drafts_compared"]) == (0, 1)


def test_an_absolute_base_is_explained(repo):
    repo.write("first.yaml", YAML)
    base = json.dumps(str(repo.root / "first.yaml"))
    repo.write("second.yaml", YAML.replace("current", base).replace("2029", "2031"))
    repo.commit()
    ran = repo.statute("gate")
    assert (ran.code, "a path relative to the draft" in ran.out) == (3, True)
    assert "first.yaml: unchanged" in ran.out and 'File "' not in ran.out + ran.err


def test_a_draft_that_kills_its_process_is_named_without_a_traceback(repo):
    repo.write("bill.py", PYTHON + "raise KeyboardInterrupt\n")
    ran = repo.statute("gate")
    assert (ran.code, "Python files run: bill.py" in ran.err) == (2, True)
    assert "Traceback" not in ran.err and ran.err.count('File "') == 1


@pytest.fixture
def declared(repo):
    """A staged change whose declaration git does not yet track."""
    repo.write("bill.yaml", YAML)
    repo.commit()
    repo.edit("bill.yaml", "250", "300")
    repo.git("add", "bill.yaml")
    assert repo.gate("--declare", "a higher rate")[0] == 0
    return repo


@pytest.mark.parametrize("file", [".pre-commit-hooks.yaml", "examples/ci/pre-commit-config.yaml"])
def test_the_offered_hooks_count_only_a_staged_declaration(declared, file):
    stored = yaml.safe_load((HOME / file).read_text("utf-8"))
    (hook,) = stored if isinstance(stored, list) else stored["repos"][0]["hooks"]
    arguments = [*shlex.split(hook["entry"])[1:], *hook.get("args", ())]
    ran = declared.statute(*arguments)
    assert (ran.code, "Run `git add statute-gate.toml`" in ran.out) == (1, True)
    declared.git("add", "statute-gate.toml")
    assert declared.statute(*arguments).code == 0


@pytest.mark.skipif(os.name == "nt", reason="the hook is a shell script")
def test_any_commit_hook_judges_the_commit(declared, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(HOME))
    hook = declared.root / ".git/hooks/pre-commit"
    hook.parent.mkdir(exist_ok=True)
    hook.write_text(f"#!/bin/sh\n{shlex.quote(sys.executable)} -m statute_cli gate --examples 30\n")
    hook.chmod(0o755)
    with pytest.raises(subprocess.CalledProcessError) as refused:
        declared.git("commit", "-a", "-m", "raise")
    assert b"UNDECLARED CHANGE" in refused.value.stderr
    declared.git("add", "statute-gate.toml")
    declared.edit("bill.yaml", "300", "not staged, and broken")
    declared.git("commit", "-m", "raise")


def test_a_staged_change_is_not_hidden_by_undoing_it_in_the_working_tree(declared):
    declared.edit("bill.yaml", "300", "250")
    assert (declared.gate()[0], declared.gate("--staged")[0]) == (0, 1)
    assert declared.statute("gate", "--staged", "--declare", "too late").code == 2
