import pytest

from properties.gate import verdicts
from properties.gate.snapshot import exported
from statute.language import current_language
from statute_discovery import CONFIG, holds_versions
from tests.repository import repo

__all__ = ["repo"]

_EXPORTS = {}


def _contents(tree):
    names = (path.relative_to(tree) for path in tree.rglob("*") if path.is_file())
    return frozenset(
        (name, (tree / name).read_bytes())
        for name in names
        if name.parts[0] not in (".git", CONFIG)
    )


@pytest.fixture(autouse=True)
def each_tree_exported_once(monkeypatch):
    """An export is a process of its own, and these tests meet the same few drafts many times."""

    def remembered(tree, drafts, label):
        if holds_versions(tree):
            return exported(tree, drafts, label)
        key = _contents(tree), tuple(drafts), current_language()
        if key not in _EXPORTS:
            _EXPORTS[key] = exported(tree, drafts, label)
        return _EXPORTS[key]

    monkeypatch.setattr(verdicts, "exported", remembered)
