from functools import cache

import pytest

from statute.bill import act, drafting
from tests.drafts.conftest import write
from tests.versions.lives import shared_file

__all__ = ["write"]

_read_once = cache(act.read_text)


@pytest.fixture
def official_text(monkeypatch):
    """The e-Gov file of a date. Each is parsed once for the whole run."""
    monkeypatch.setattr(drafting, "read_text", _read_once)
    return lambda day="2026-10-01": shared_file(f"law/texts/xml/act_{day}.xml")


@pytest.fixture
def draft(write):
    """A YAML draft that sets figures."""

    def written(base="current", name="draft.yaml", effective="2028-04-01", **figures):
        lines = "".join(f"  {figure}: {value}\n" for figure, value in figures.items())
        return write(f"base: {base}\neffective: {effective}\nset:\n{lines}", name)

    return written
