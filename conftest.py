"""Settings and fixtures for the whole suite."""

import os
import secrets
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
# For a long run: pytest --hypothesis-profile=fresh
settings.register_profile(
    "fresh", settings.get_profile("seeded"), derandomize=False, max_examples=2000, print_blob=True
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_configure(config):
    """Picks the seed of a fresh run, before Hypothesis reads it and xdist hands it to its workers."""
    if _is_fresh(config) and config.option.hypothesis_seed is None:
        config.option.hypothesis_seed = str(secrets.randbits(32))


def _is_fresh(config):
    return config.getoption("hypothesis_profile", None) == "fresh"


def pytest_report_header(config):
    if _is_fresh(config):
        return f"To repeat this run, add --hypothesis-seed={config.option.hypothesis_seed}"
    return None


def pytest_terminal_summary(terminalreporter, config):
    if seed := pytest_report_header(config):
        terminalreporter.write_line(seed)


def pytest_generate_tests(metafunc):
    """Runs a test for each built-in claim that its class names, or for each adjacent pair."""
    if "claim" in metafunc.fixturenames and hasattr(metafunc.cls, "claims"):
        cases = []
        for name in metafunc.cls.versions:
            # An earlier version's own promises are quick to try on random lives, but not to prove.
            quick = len(metafunc.cls.versions) == 1 and hasattr(metafunc.function, "hypothesis")
            marks = [] if name == "current" or quick else [pytest.mark.sweep]
            for claim in metafunc.cls.claims:
                cases.append(pytest.param(_claims(name)[claim], id=f"{name}/{claim}", marks=marks))
        metafunc.parametrize("claim", cases)
    if "adjacent_pair" in metafunc.fixturenames:
        from properties.amendments import ADJACENT

        pairs = [*ADJACENT, ("book", "pre_art7")]
        metafunc.parametrize("adjacent_pair", pairs, ids=["-".join(pair) for pair in pairs])


@cache
def _claims(name):
    from properties.suite import claims_for
    from statute.versions import version

    return {claim.name: claim for claim in claims_for(version(name))}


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
