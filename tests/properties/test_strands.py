"""Inquiries that share the workers."""

import os
import time
from functools import partial

import pytest

from properties.checking import workers
from properties.checking.strands import pause, side_by_side
from properties.settings import Settings
from statute.errors import CheckerError
from statute.language import current_language, set_language

TWO = Settings(jobs=2)


def answers(tasks):
    return dict(workers.results(tasks, TWO))


def test_each_strand_gets_its_own_results_from_no_more_workers_than_jobs():
    busy = []

    def powers(base):
        found = {}
        for index, value in workers.results([partial(pow, base, n) for n in range(6)], TWO):
            busy.append(len(workers._busy))
            found[index] = value
        return found

    found = side_by_side([partial(powers, base) for base in (2, 3, 5)], jobs=2)
    assert found == [{n: base**n for n in range(6)} for base in (2, 3, 5)]
    assert max(busy) < 2
    assert not workers._busy


def test_a_failure_stops_the_other_strands_and_their_workers():
    waits = partial(answers, [partial(time.sleep, 3600)])
    fails = partial(answers, [partial(os.stat, "/no/such/file")])
    with pytest.raises(CheckerError, match="FileNotFoundError"):
        side_by_side([waits, fails], jobs=2)
    assert not workers._busy


def test_a_strand_that_pauses_lets_another_run():
    done = []

    def patient():
        while not done:
            pause()
        return "saw it"

    assert side_by_side([patient, partial(done.append, 1)], jobs=2) == ["saw it", None]


def test_strands_speak_the_callers_language():
    set_language("ja")
    try:
        assert side_by_side([current_language] * 2, jobs=2) == ["ja", "ja"]
    finally:
        set_language("en")
