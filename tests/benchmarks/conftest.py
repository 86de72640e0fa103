"""Benchmarks report figures against their targets, and fail only on a wrong answer or a crash.

The ordinary test run skips them.
"""

from typing import NamedTuple

import pytest

RATIOS = pytest.StashKey["Ratios"]()


class Ratio(NamedTuple):
    work: str
    against: str
    measured: float
    target: float | None
    at_most: bool
    unit: str

    def cells(self):
        goal = verdict = ""
        if self.target is not None:
            met = self.measured <= self.target if self.at_most else self.measured >= self.target
            goal = f"{'at most' if self.at_most else 'at least'} {self.target:,g}{self.unit}"
            verdict = "met" if met else "MISSED"
        digits = 0 if self.measured >= 100 else 1 if self.measured >= 2 else 2
        return self.work, self.against, f"{self.measured:,.{digits}f}{self.unit}", goal, verdict


class Ratios(list):
    def record(self, work, against, measured, target=None, *, at_most=False, unit="x"):
        """A miss is printed and fails nothing: timings are not tests."""
        self.append(Ratio(work, against, measured, target, at_most, unit))


@pytest.fixture
def ratios(request):
    """Skips the test unless benchmarks are enabled. List it before any costly fixture."""
    option = request.config.getoption
    if option("benchmark_disable") and not option("benchmark_enable"):
        pytest.skip("a benchmark: run `make bench`")
    return request.config.stash.setdefault(RATIOS, Ratios())


def pytest_terminal_summary(terminalreporter, config):
    if recorded := config.stash.get(RATIOS, None):
        from rich.cells import cell_len

        rows = [("Work", "Against", "Measured", "Target", ""), *(r.cells() for r in recorded)]
        widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
        terminalreporter.section("ratios")
        for row in rows:
            padded = (c + " " * (w - cell_len(c)) for c, w in zip(row, widths, strict=True))
            terminalreporter.write_line("  ".join(padded).rstrip())
