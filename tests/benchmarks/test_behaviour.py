"""The vectorised agent model against a plain loop over agents."""

import time

from statute.impact.behaviour import Settings, simulate
from statute.versions import Current
from tests.impact.plain_loop import payment_rates

RUNS = 200


def test_agents_as_arrays_against_a_plain_loop(ratios, benchmark):
    started = time.perf_counter()
    looped = payment_rates(Settings(), premium=17_920, pension=847_300, first_year=2026)
    one_run = time.perf_counter() - started

    outcome = benchmark.pedantic(lambda: simulate([Current()], Settings(runs=RUNS)), rounds=3)
    assert abs(outcome.share(0).mean() - sum(looped) / len(looped)) < 0.02
    speed = one_run * RUNS / benchmark.stats.stats.median
    ratios.record("Payment behaviour, a run of 2,240 agents", "a loop over agents", speed, 100)
