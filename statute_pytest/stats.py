"""`--statute-stats`. Calls travel on each test's report, which xdist sends to its controller."""

from collections.abc import Generator
from dataclasses import asdict
from typing import Any

import pytest

from statute_pytest.isolation import our_packages

COSTLIEST = 10
_CALLS = pytest.StashKey[list[Any]]()


class SolverStats:
    def __init__(self) -> None:
        self._calls: list[dict[str, Any]] = []

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Generator[None, object, object]:
        with our_packages():
            from properties.checking.solver_calls import recording
        with recording() as item.stash[_CALLS]:
            return (yield)

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(
        self, item: pytest.Item
    ) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        report = yield
        if report.when == "teardown":
            vars(report)["solver_calls"] = [asdict(call) for call in item.stash.get(_CALLS, [])]
        return report

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        self._calls += getattr(report, "solver_calls", [])

    def pytest_terminal_summary(self, terminalreporter: pytest.TerminalReporter) -> None:
        from statute.errors import plain
        from statute.language import locale_language, say, speaking

        calls, write = self._calls, terminalreporter.write_line
        made = [call for call in calls if not call["cached"]]
        none, found, undecided = (
            sum(call["verdict"] == verdict for call in calls)
            for verdict in ("none", "found", "undecided")
        )
        with speaking(locale_language()):
            terminalreporter.section(say("solver calls", "ソルバー呼び出し"))
            write(
                say(
                    f"{len(calls)} calls: {none} proofs, {found} witnesses, {undecided} undecided; "
                    f"{len(calls) - len(made)} from the cache",
                    f"{len(calls)}回: 証明{none}、反例{found}、未決{undecided}、"
                    f"うちキャッシュ{len(calls) - len(made)}",
                )
            )
            write(_cost(made, say("total", "合計")))
        for call in sorted(made, key=lambda call: -call["rlimit"])[:COSTLIEST]:
            write(_cost([call], plain(f"{call['claim']} ({', '.join(call['versions'])})")))


def _cost(calls: list[dict[str, Any]], title: str) -> str:
    rlimit = sum(call["rlimit"] for call in calls)
    seconds = sum(call["build_seconds"] + call["solve_seconds"] for call in calls)
    memory = max((call["memory_mb"] for call in calls), default=0)
    return f"{rlimit:>15,} rlimit {seconds:8.2f} s {memory:6.0f} MB  {title}"
