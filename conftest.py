"""Settings and fixtures for the whole suite."""

import os
from functools import cache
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


def pytest_generate_tests(metafunc):
    """Runs a test for each claim of each version, or each version with the one before it."""
    if "built_in_claim" in metafunc.fixturenames:
        claims = _every_claim()
        cases = [
            pytest.param(
                claim, id=name, marks=[] if name.startswith("current/") else pytest.mark.sweep
            )
            for name, claim in claims.items()
        ]
        metafunc.parametrize("built_in_claim", cases)
    if "adjacent_pair" in metafunc.fixturenames:
        from properties.amendments import ADJACENT

        pairs = [*ADJACENT, ("book", "pre_art7")]
        metafunc.parametrize("adjacent_pair", pairs, ids=["-".join(pair) for pair in pairs])


@cache
def _every_claim():
    from properties.suite import claims_for
    from statute.versions import VERSIONS

    return {f"{name}/{c.name}": c for name, law in VERSIONS.items() for c in claims_for(law())}


@pytest.fixture(scope="session", autouse=True)
def proof_cache(tmp_path_factory):
    """Empty at the start of every run, shared by its workers, and never the user's own."""
    run = tmp_path_factory.getbasetemp()
    folder = (run.parent if "PYTEST_XDIST_WORKER" in os.environ else run) / "proofs"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("STATUTE_CACHE", str(folder))
        yield folder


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
