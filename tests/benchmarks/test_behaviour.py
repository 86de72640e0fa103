"""The vectorised agent model against a plain loop over agents."""

import time
from functools import partial

import pytest

from statute.impact.behaviour import Settings, simulate
from statute.versions import Current
from tests.benchmarks.timing import Medians, in_turns
from tests.impact.plain_loop import payment_rates

pytestmark = pytest.mark.benchmark(timer=time.process_time, group="behaviour")
RUNS = 200


def test_agents_as_arrays_against_a_plain_loop(ratios, benchmark):
    looped = partial(payment_rates, Settings(), premium=17_920, pension=847_300, first_year=2026)
    arrays = partial(simulate, [Current()], Settings(runs=RUNS))
    rates = looped()
    assert abs(arrays().share(0).mean() - sum(rates) / len(rates)) < 0.02

    all_runs, one_run, speed = in_turns(benchmark, arrays, looped, rounds=5)
    times = Medians(all_runs / RUNS, one_run, speed * RUNS)
    against = f"a loop over agents ({times})"
    ratios.record("Payment behaviour, a run of 2,240 agents", against, times.speed, 100)
