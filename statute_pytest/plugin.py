"""Hooks: drafts are collected as tests, and solver calls are counted on request."""

from pathlib import Path, PurePosixPath

import pytest

from statute_discovery import CONFIG, configured_patterns, is_draft

_PATTERNS = pytest.StashKey[tuple[Path, list[str] | None]]()


def pytest_addoption(parser: pytest.Parser) -> None:
    option = parser.getgroup("statute", "drafts of the National Pension Act").addoption
    option("--statute-budget", type=int, metavar="N", help="Z3's rlimit for each claim.")
    option("--statute-regressions", metavar="DIR", help="Saved ledgers, which run first.")
    option("--statute-witnesses", metavar="DIR", help="Folder for the witness ledgers.")
    option("--statute-stats", action="store_true", help="Report the solver calls of all tests.")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "statute: a claim about a draft of the National Pension Act")
    budget = config.getoption("statute_budget")
    if budget is not None and not 0 < budget < 2**32:
        raise pytest.UsageError(f"--statute-budget: give a number from 1 to {2**32 - 1}.")
    if config.getoption("statute_stats"):
        from statute_pytest.stats import SolverStats

        config.pluginmanager.register(SolverStats(), "statute-stats")


def pytest_terminal_summary(terminalreporter: pytest.TerminalReporter) -> None:
    """Lists the repealed invariants, which pytest would only count as expected failures."""
    for report in terminalreporter.stats.get("xfailed", []):
        for name, message in report.user_properties:
            if name == "repealed":
                terminalreporter.write_sep("-", report.nodeid)
                terminalreporter.write_line(message)


def _home(config: pytest.Config) -> tuple[Path, list[str] | None]:
    """The gate's root and patterns, so that both see the same drafts."""
    if _PATTERNS not in config.stash:
        folders = (config.rootpath, *config.rootpath.parents)
        marked = (each for each in folders if (each / CONFIG).exists() or (each / ".git").exists())
        root = next(marked, config.rootpath)
        config.stash[_PATTERNS] = root, configured_patterns(root)
    return config.stash[_PATTERNS]


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    root, patterns = _home(parent.config)
    if parent.session.isinitpath(file_path) or not file_path.is_relative_to(root):
        root, patterns = file_path.parent, None
    if not is_draft(root, PurePosixPath(file_path.relative_to(root).as_posix()), patterns):
        return None
    from statute_pytest.items import DraftFile

    return DraftFile.from_parent(parent, path=file_path)


@pytest.hookimpl(tryfirst=True)
def pytest_pycollect_makemodule(
    module_path: Path, parent: pytest.Collector
) -> pytest.Module | None:
    """pytest imports any .py file named on its command line, and a draft's slip would stop it."""
    if is_draft(module_path.parent, PurePosixPath(module_path.name), None):
        from statute_pytest.items import NotAModule

        if parent.session.isinitpath(module_path):
            return NotAModule.from_parent(parent, path=module_path)
    return None
