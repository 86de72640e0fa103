import pytest

from properties.settings import Settings
from statute.drafts import load_version


@pytest.fixture(autouse=True)
def own_cache(monkeypatch, tmp_path):
    monkeypatch.setenv("STATUTE_CACHE", str(tmp_path / "cache"))


@pytest.fixture(scope="session")
def settings():
    return Settings()


@pytest.fixture
def draft_file(tmp_path):
    """A YAML draft on pre_art7, effective 2021-04-01, that sets some figures."""

    def write(name, **figures):
        values = "".join(f"  {figure}: {value}\n" for figure, value in figures.items())
        path = tmp_path / f"{name}.yaml"
        path.write_text(
            f"base: pre_art7\ntitle: {name}\neffective: 2021-04-01\nset:\n{values}", "utf-8"
        )
        return path

    return write


@pytest.fixture
def draft(draft_file):
    return lambda name, **figures: load_version(draft_file(name, **figures))
