"""A git repository for the tests of the gate and of the plugin."""

import json
import os
import subprocess
from textwrap import dedent

import pytest


class Scratch:
    """A git repository of the test's own."""

    def __init__(self, root, statute):
        self.root, self.statute = root, statute
        self.git("init", "-q", "-b", "main")

    def git(self, *arguments):
        author = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
        subprocess.run(["git", *author, *arguments], cwd=self.root, check=True, capture_output=True)

    def write(self, name, text):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(dedent(text), encoding="utf-8")

    def edit(self, name, old, new):
        text = (self.root / name).read_text(encoding="utf-8")
        assert old in text
        self.write(name, text.replace(old, new))

    def commit(self, tag=None):
        self.git("add", ".")
        self.git("commit", "-q", "-m", "step")
        if tag:
            self.git("tag", tag)

    def gate(self, *options):
        """The exit code, each entry by name, and the whole answer."""
        ran = self.statute("gate", "--format", "json", "--examples", 30, *options)
        assert ran.out, ran.err
        answer = json.loads(ran.out)
        return ran.code, {entry["name"]: entry for entry in answer["rules"]}, answer


@pytest.fixture
def repo(tmp_path, monkeypatch, statute):
    # Inside a git hook these would point at the repository being committed to.
    for name in [name for name in os.environ if name.startswith(("GIT_", "PRE_COMMIT"))]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path))
    monkeypatch.setenv("STATUTE_CACHE", str(tmp_path / "cache"))
    root = tmp_path / "repo"
    root.mkdir()
    monkeypatch.chdir(root)
    return Scratch(root, statute)
