"""A command runs beside a user's own modules, and leaves nothing in the user's folder."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
OWN_MODULES = ["properties.py", "strategies.py"]


@pytest.mark.parametrize(
    "arguments",
    [
        ["diff", "pre_art7", "revised_art7", "--brief", "--only", "第三号被保険者", "--jobs", "1"],
        # Its workers are spawned, and each imports both packages and runs Hypothesis.
        ["mutate", "--mutants", "2", "--seed", "1", "--jobs", "2"],
    ],
    ids=["one process", "spawned workers"],
)
def test_a_users_folder_is_neither_imported_nor_littered(arguments, tmp_path):
    folder = tmp_path / "mine"
    folder.mkdir()
    for name in OWN_MODULES:
        (folder / name).write_text("raise SystemExit('the wrong module')\n")
    environment = os.environ | {"PYTHONPATH": str(ROOT), "XDG_CACHE_HOME": str(tmp_path / "cache")}
    environment.pop("HYPOTHESIS_STORAGE_DIRECTORY", None)
    ran = subprocess.run(
        [sys.executable, "-m", "statute_cli", *arguments, "--format", "json"],
        cwd=folder,
        env=environment,
        capture_output=True,
    )
    assert ran.returncode == 0, ran.stderr
    assert json.loads(ran.stdout)
    assert sorted(each.name for each in folder.iterdir()) == OWN_MODULES
