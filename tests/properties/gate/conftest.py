import shutil
from pathlib import Path

import pytest

import statute as package
from properties.gate import verdicts
from properties.gate.snapshot import exported
from statute.language import current_language
from statute_discovery import CONFIG, holds_versions
from tests.repository import repo

__all__ = ["repo"]

_EXPORTS = {}


@pytest.fixture
def checkout(repo):
    """A repository of the Act's own source."""
    source = Path(package.__file__).parent
    shutil.copytree(source, repo.root / "statute", ignore=shutil.ignore_patterns("__pycache__"))
    repo.commit()
    return repo


def _contents(tree):
    names = (path.relative_to(tree) for path in tree.rglob("*") if path.is_file())
    return frozenset(
        (name, (tree / name).read_bytes())
        for name in names
        if ".git" not in name.parts and name.parts[0] != CONFIG
    )


@pytest.fixture(autouse=True)
def each_tree_exported_once(monkeypatch):
    """An export is a process of its own, and these tests meet the same few drafts many times."""

    def remembered(tree, drafts, *where):
        if holds_versions(tree):
            return exported(tree, drafts, *where)
        key = _contents(tree), tuple(drafts), current_language()
        if key not in _EXPORTS:
            _EXPORTS[key] = exported(tree, drafts, *where)
        return _EXPORTS[key]

    monkeypatch.setattr(verdicts, "exported", remembered)
