"""Two pieces of work timed in turns, so that a machine that slows down slows both."""

import os
import time
from statistics import median
from typing import NamedTuple


class Medians(NamedTuple):
    """CPU seconds a call, and the median of the rounds' own ratios, theirs to ours."""

    ours: float
    theirs: float
    speed: float

    @classmethod
    def of(cls, ours, theirs):
        ratios = [their / our for our, their in zip(ours, theirs, strict=True)]
        return cls(median(ours), median(theirs), median(ratios))

    def __str__(self):
        return f"{_written(self.ours)} against {_written(self.theirs)}"


def _written(seconds):
    if seconds < 1e-3:
        return f"{seconds * 1e6:.3g} µs"
    return f"{seconds * 1e3:.3g} ms" if seconds < 1 else f"{seconds:.3g} s"


def user_time():
    """CPU time outside the kernel. Too coarse for anything much under a second."""
    return os.times().user


def seconds(work, *arguments, clock=time.process_time):
    started = clock()
    work(*arguments)
    return clock() - started


def in_turns(
    benchmark, ours, theirs, rounds, calls=1, prepare=tuple, their_clock=time.process_time
):
    """A round is `theirs(*prepare())`, with `prepare` untimed, and then `calls` calls of `ours`.

    Our side's times are `benchmark`'s, so its timer must be `time.process_time`.
    """
    their_times = []

    def their_turn():
        their_times.append(seconds(theirs, *prepare(), clock=their_clock))

    def our_turn():
        for _ in range(calls):
            ours()

    benchmark.pedantic(our_turn, setup=their_turn, rounds=rounds, warmup_rounds=1)
    benchmark.extra_info.update(calls_a_round=calls, their_seconds=their_times[1:])
    return Medians.of([each / calls for each in benchmark.stats.stats.data], their_times[1:])
