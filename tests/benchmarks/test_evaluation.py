"""Evaluation against OpenFisca, and against itself at ten times the size. Times are CPU times."""

import time
from datetime import date, timedelta
from functools import partial

import numpy as np
import pytest

from statute.batch import Lives, evaluate_many, write_lives
from statute.batch.lives import CODES
from statute.evaluate import evaluate
from statute.impact.population import synthetic_lives
from statute.ledger import Ledger, row
from statute.versions import Current
from statute_cli.main import run
from tests.benchmarks.evaluation_work import (
    AMOUNT,
    COLUMNS,
    YEAR,
    cohort,
    lives_of,
    our_amounts,
    peak_bytes,
)

pytestmark = pytest.mark.benchmark(timer=time.process_time, group="evaluation")
LAW = Current(YEAR)
PEOPLE = 100_000


@pytest.fixture
def openfisca():
    pytest.importorskip("openfisca_core", reason="openfisca-core is in the `bench` extra")
    from tests.benchmarks import openfisca_model

    return openfisca_model


def seconds(work, rounds):
    times = []
    for _ in range(rounds):
        started = time.process_time()
        work()
        times.append(time.process_time() - started)
    return min(times)


def best(benchmark, work, rounds):
    benchmark.pedantic(work, rounds=rounds)
    return benchmark.stats.stats.min


def test_openfisca_model_gives_our_amounts(openfisca):
    columns = cohort(3000)
    theirs = openfisca.amounts(openfisca.inputs_of(**columns))
    assert len(set(theirs)) > 500
    assert (theirs == 0).any()
    assert theirs.tolist() == our_amounts(LAW, columns).tolist()


def test_one_life(ratios, openfisca, benchmark):
    # The longest of a hundred lives: OpenFisca's cost does not depend on the rows, and ours does.
    ledger = max(lives_of(cohort(100)), key=lambda each: len(each.rows))
    lives = Lives.of([ledger])
    rows = {name: getattr(lives, name) for name in COLUMNS}

    def theirs():
        return openfisca.amounts(openfisca.inputs_of(list(CODES), **rows))[0]

    def ours():
        return evaluate(LAW, ledger, [AMOUNT])[AMOUNT]

    assert ours() == theirs() > 0
    their_time, our_time = seconds(theirs, 10), best(benchmark, ours, 2000)
    benchmark.extra_info["openfisca_seconds"] = their_time
    ratios.record("One life, ledger to amount", "OpenFisca", their_time / our_time, 100)


def test_many_lives(ratios, openfisca, benchmark):
    columns = cohort(PEOPLE)
    theirs = partial(openfisca.amounts, openfisca.inputs_of(**columns))
    ours = partial(our_amounts, LAW, columns)
    assert np.array_equal(ours(), theirs())
    their_time, our_time = seconds(theirs, 5), best(benchmark, ours, 20)
    benchmark.extra_info["openfisca_seconds"] = their_time
    ratios.record("100,000 lives, lives a second", "OpenFisca", their_time / our_time, 10)


def test_memory_of_many_lives(ratios, openfisca, tmp_path):
    np.savez(tmp_path / "lives.npz", **cohort(PEOPLE))
    our_amounts(LAW, cohort(1))
    ours, theirs = (
        peak_bytes("-m", "tests.benchmarks.evaluation_work", engine, tmp_path / "lives.npz")
        for engine in ("ours", "openfisca")
    )
    against = f"OpenFisca ({ours >> 20} and {theirs >> 20} MiB)"
    ratios.record("100,000 lives, peak memory", against, ours / theirs, 0.25, at_most=True)


def test_ten_times_the_lives(ratios, benchmark):
    few, many = (partial(our_amounts, LAW, cohort(people)) for people in (PEOPLE, 10 * PEOPLE))
    ratio = best(benchmark, many, 3) / seconds(lambda: [few() for _ in range(10)], 3) * 10
    ratios.record("Ten times the lives, time", "100,000 lives", ratio, 11, at_most=True)


def fragmented(rows):
    """Short jobs, and incomes that change, spread over a working life."""
    made = [row("生年月日", "1985-05-10"), row("日本国内に住所を有する", "1985-05-10")]
    made.append(row("保険料全額免除", "2005-05", "2045-04"))
    jobs, incomes = rows * 9 // 10, rows // 10
    for index in range(jobs):
        first = date(2005, 6, 1) + timedelta(index * 14_000 // jobs)
        made.append(row("厚生年金保険の被保険者", first, first + timedelta(7000 // jobs - 1)))
    for index in range(incomes):
        year, month = divmod(2006 * 12 + index * 400 // incomes, 12)
        day = date(year, month + 1, 1)
        made.append(row("前年の所得", day, day, 500_000 + 1000 * index))
    return Ledger("A", made)


@pytest.mark.parametrize("engine", ["single", "batch"])
def test_ten_times_the_rows(ratios, benchmark, engine):
    def work(rows):
        if engine == "single":
            return partial(evaluate, LAW, fragmented(rows), [AMOUNT])
        return partial(evaluate_many, LAW, Lives.of([fragmented(rows)] * 100), [AMOUNT])

    ratio = best(benchmark, work(3000), 20) / seconds(work(300), 20)
    ratios.record(f"Ten times the rows, {engine}, time", "300 rows", ratio, 11, at_most=True)


@pytest.mark.parametrize("suffix", [".parquet", ".csv"])
def test_streaming_ten_times_the_lives(ratios, benchmark, tmp_path, suffix):
    def command(people):
        path = tmp_path / f"{people}{suffix}"
        write_lives(path, synthetic_lives(people, seed=1))
        options = ["--version", "current", "--only", AMOUNT, "--workers", "1"]
        return ["eval", str(path), *options, "--output", str(tmp_path / "amounts.parquet")]

    few, many = command(PEOPLE), command(10 * PEOPLE)
    assert run(few) == 0
    ratio = best(benchmark, partial(run, many), 1) / seconds(partial(run, few), 1)
    ratios.record(f"Ten times the {suffix} file, time", "100,000 lives", ratio, 11, at_most=True)
    small, large = (peak_bytes("-m", "statute_cli", *each) for each in (few, many))
    against = f"100,000 lives ({large >> 20} and {small >> 20} MiB)"
    ratios.record(
        f"Ten times the {suffix} file, memory", against, large / small, 1.25, at_most=True
    )
