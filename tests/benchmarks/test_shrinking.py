"""Finding and shrinking a simple failure, in CPU time."""

import time

import pytest

from tests.strategies.failures import FAILURES, shrunk


@pytest.mark.parametrize("name", FAILURES)
def test_shrinking(ratios, benchmark, name):
    start = time.process_time()
    life, _ = benchmark.pedantic(shrunk, [name], rounds=1)
    seconds = time.process_time() - start
    ratios.record(f"Find and shrink: {name}", "CPU time", seconds, 2, at_most=True, unit=" s")
    assert len(life.rows) <= 8
