import os
import subprocess
import sys
from pathlib import Path, PurePosixPath

import pytest

import statute_pytest
from statute_discovery import is_draft

DRAFT = """\
base: current
effective: 2028-04-01
set: {納付猶予年齢: 49}
intent:
  nobody_gains: [納付猶予期間]
  nobody_loses: [納付猶予期間]
"""
PYTHON = "from statute.versions import Current as Law\nclass Draft(Law):\n    title = 1 / 0\n"


def run_pytest(repo, *options):
    home = str(Path(statute_pytest.__file__).parents[1])
    env = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTHONPATH": home}
    env.pop("PYTEST_ADDOPTS", None)
    plugins = ("-p", "statute_pytest.plugin", "-p", "xdist.plugin")
    command = [sys.executable, "-m", "pytest", *plugins, "-rA", *map(str, options)]
    return subprocess.run(command, cwd=repo.root, env=env, capture_output=True, encoding="utf-8")


def test_drafts_run_under_xdist_beside_a_users_own_strategies(repo, tmp_path):
    repo.write("drafts/lower.yaml", DRAFT)
    repo.write("drafts/broken.py", PYTHON)
    repo.write("properties.py", "MINE = 1")
    repo.write("tests/strategies.py", "MINE = 2")
    repo.write(
        "tests/test_own.py",
        """\
        import strategies
        def test_nobody_took_my_modules():
            import properties
            assert (properties.MINE, strategies.MINE) == (1, 2)
        """,
    )
    found = tmp_path / "found"
    options = ("-k", "nobody or loads", "--statute-stats", f"--statute-witnesses={found}")
    ran = run_pytest(repo, "-n", 2, *options)
    assert "2 failed, 2 passed" in ran.stdout, ran.stdout + ran.stderr
    assert "PASSED drafts/lower.yaml::nobody_gains: 納付猶予期間" in ran.stdout
    assert "Refuted: Nobody loses a month of 納付猶予期間" in ran.stdout
    assert "broken.py, line 3: ZeroDivisionError" in ran.stdout
    assert "calls: 1 proofs" in ran.stdout
    (witness,) = found.iterdir()
    assert "保険料納付猶予" in witness.read_text(encoding="utf-8")


def test_undecided_fails_and_an_idle_draft_is_flagged(repo):
    repo.write("lower.yaml", DRAFT)
    repo.write("idle.yaml", DRAFT.replace("49", "50"))
    repo.write("broken.py", PYTHON)
    chosen = ("lower.yaml::nobody_gains: 納付猶予期間", "idle.yaml::changes something", "broken.py")
    ran = run_pytest(repo, *chosen, "--statute-budget=1")
    assert "2 failed, 1 passed, 1 warning" in ran.stdout, ran.stdout + ran.stderr
    assert "Undecided: Nobody gains" in ran.stdout
    assert "idle changes nothing" in ran.stdout


def test_a_users_text_is_shown_as_text(repo):
    claim = '  claims:\n    "red\\e[31m\\u202ebell\\a": 生年月日 >= 1980-01-01\n'
    repo.write("named.yaml", DRAFT + claim)
    repo.write("unknown.yaml", DRAFT + '"\\e[2J": 1\n')
    report = repo.root / "report.xml"
    ran = run_pytest(repo, "-k", "bell or loads", "--statute-stats", f"--junitxml={report}")
    assert "2 failed" in ran.stdout, ran.stdout + ran.stderr
    assert r"red\x1b[31m\u202ebell\x07" in ran.stdout and "Refuted" in ran.stdout
    assert not {"\x1b", "\u202e", "\a"} & set(ran.stdout + report.read_text("utf-8"))


def test_a_script_within_the_patterns_is_not_run(repo):
    repo.write("statute-gate.toml", 'drafts = ["bills"]')
    repo.write("bills/lower.yaml", DRAFT)
    repo.write("bills/publish.py", "import statute.versions\nopen('published', 'w')\n")
    ran = run_pytest(repo, "--collect-only", "-q")
    assert "lower.yaml" in ran.stdout and "publish.py" not in ran.stdout
    assert not (repo.root / "published").exists()


def test_without_a_draft_nothing_else_is_imported(repo):
    repo.write("compose.yaml", "base: image\nset: [a]\n")
    repo.write(
        "test_own.py",
        """\
        import sys
        def test_untouched():
            assert not {"statute", "properties", "strategies", "z3", "yaml"} & set(sys.modules)
        """,
    )
    assert "1 passed" in run_pytest(repo).stdout


@pytest.mark.parametrize(
    ("name", "data", "expected"),
    [
        ("a.yml", DRAFT.encode("utf-16"), True),
        ("a.yaml", DRAFT.replace(":", "：").encode("cp932"), True),
        ("drafts/a.yaml", b"base: curent", True),
        ("drafts/post.yaml", b"site:\n  base: /blog\n", False),
        ("drafts/means_test.py", PYTHON.encode(), True),
        ("a.py", PYTHON.replace("1 / 0", "= =").encode(), True),
        ("a.py", b"from statute.versions import Current\nlaw = Current()", False),
        ("tests/helper.py", PYTHON.encode(), False),
        (".venv/a.yaml", DRAFT.encode(), False),
    ],
    ids=range(9),
)
def test_drafts_are_known_by_what_they_say(tmp_path, name, data, expected):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_bytes(data)
    assert is_draft(tmp_path, PurePosixPath(name), None) is expected
