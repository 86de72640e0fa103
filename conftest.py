"""Settings and fixtures for the whole suite."""

from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


class Ran(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def statute(capsys, monkeypatch):
    """Runs a `statute` command line in this process, in English."""
    from statute.language import speaking
    from statute_cli.main import run

    monkeypatch.setenv("LC_ALL", "C.UTF-8")

    def command(*arguments):
        with speaking("en"):
            code = run([str(argument) for argument in arguments])
        return Ran(code, *capsys.readouterr())

    return command
