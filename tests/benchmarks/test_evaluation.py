"""Evaluation against OpenFisca, and against itself at ten times the size. Times are CPU times."""

import time
from datetime import date, timedelta
from functools import partial
from statistics import median

import numpy as np
import pytest

from statute.batch import Lives, evaluate_many, write_lives
from statute.batch.lives import CODES
from statute.evaluate import evaluate
from statute.evaluate.program import STEPWISE_RUNS
from statute.impact.population import synthetic_lives
from statute.ledger import Ledger, row
from statute.versions import Current
from statute_cli.main import run
from tests.benchmarks.evaluation_work import (
    AMOUNT,
    COLUMNS,
    YEAR,
    cohort,
    fresh_process,
    lives_of,
    our_amounts,
)
from tests.benchmarks.timing import Medians, in_turns, user_time

pytestmark = pytest.mark.benchmark(timer=time.process_time, group="evaluation")
LAW = Current(YEAR)
PEOPLE = 100_000


@pytest.fixture
def openfisca():
    pytest.importorskip("openfisca_core", reason="openfisca-core is in the `bench` extra")
    from tests.benchmarks import openfisca_model

    return openfisca_model


@pytest.fixture(scope="module")
def one_life():
    """The longest of a hundred: OpenFisca's cost does not depend on the rows, and ours does."""
    lives = Lives.of([max(lives_of(cohort(100)), key=lambda each: len(each.rows))])
    return {name: getattr(lives, name) for name in COLUMNS}


@pytest.fixture(scope="module")
def many_lives():
    return cohort(PEOPLE)


@pytest.mark.parametrize("drop", [False, True])
def test_openfisca_model_gives_our_amounts(openfisca, drop):
    columns = cohort(3000)
    inputs = openfisca.inputs_of(list(CODES), **columns)
    theirs = openfisca.amounts(openfisca.simulation_of(inputs, drop))
    assert len(set(theirs)) > 500
    assert (theirs == 0).any()
    assert theirs.tolist() == our_amounts(LAW, lives_of(columns)).tolist()


@pytest.mark.parametrize(
    ("income", "rest_paid", "months_earned"),
    [(800_000, True, 15), (1_000_000, True, 18), (1_000_000, False, 0), (2_000_000, False, 12)],
    ids=["three quarters", "half", "rest unpaid", "neither granted"],
)
def test_openfisca_model_grants_the_largest_application(
    openfisca, income, rest_paid, months_earned
):
    """Two years with a statutory exemption and two applications, after 456 paid months."""
    years = "2043-05", "2045-04"
    facts = ["保険料法定免除", "保険料四分の三免除", "保険料半額免除"]
    if rest_paid:
        facts.append("残余の額納付済")
    rows = [row(fact, *years) for fact in facts]
    rows += [row("前年の所得", *years, income), row("保険料納付済", "2005-05", "2043-04")]
    assert their_amount(openfisca, rows) == round(847_300 * (456 + months_earned) / 480)


def test_openfisca_model_stops_the_rise_for_deferral_at_75(openfisca):
    rows = [row("保険料納付済", "2005-05", "2045-04"), row("支給繰下げ申出日", "2060-12-01")]
    assert their_amount(openfisca, rows) == 847_300 * 184 // 100


def their_amount(openfisca, rows):
    """OpenFisca's amount for a lifelong resident with these rows."""
    born = [row("生年月日", "1985-05-02"), row("日本国内に住所を有する", "1985-05-02")]
    lives = Lives.of([Ledger("A", [*born, *rows])])
    inputs = openfisca.inputs_of(list(CODES), *(getattr(lives, name) for name in COLUMNS))
    return openfisca.amounts(openfisca.simulation_of(inputs))[0]


def test_one_life(ratios, openfisca, benchmark, one_life):
    inputs = openfisca.inputs_of(list(CODES), **one_life)
    ours = partial(evaluate, LAW, lives_of(one_life).ledger(0), [AMOUNT])
    assert ours()[AMOUNT] == openfisca.amounts(openfisca.simulation_of(inputs))[0] > 0
    times = in_turns(
        benchmark, ours, openfisca.amounts, 7, 1000, lambda: [openfisca.simulation_of(inputs)]
    )
    ratios.record("One life, warm", f"OpenFisca ({times})", times.speed, 100)


# What the kernel charges OpenFisca for fresh memory varies fourfold between rounds.
@pytest.mark.parametrize("clock", [time.process_time, user_time])
def test_many_lives(ratios, openfisca, benchmark, many_lives, clock):
    inputs = openfisca.inputs_of(list(CODES), **many_lives)
    ours = partial(our_amounts, LAW, lives_of(many_lives))
    assert np.array_equal(ours(), openfisca.amounts(openfisca.simulation_of(inputs)))
    times = in_turns(
        benchmark, ours, openfisca.amounts, 7, 3, lambda: [openfisca.simulation_of(inputs)], clock
    )
    against = "OpenFisca, less its kernel time" if clock is user_time else "OpenFisca"
    ratios.record("100,000 lives, warm", f"{against} ({times})", times.speed, 20)


def first_calls(openfisca, folder, columns, engines, rounds):
    """The times of our engine and theirs in new processes, and the median peak of each."""
    paths = folder / "rows.npz", folder / "months.npz"
    np.savez(paths[0], **columns)
    np.savez(paths[1], **openfisca.inputs_of(list(CODES), **columns))
    work = partial(fresh_process, "-m", "tests.benchmarks.evaluation_work")
    sides = list(zip(*(map(work, engines, paths) for _ in range(rounds)), strict=True))
    paths[1].unlink()  # Over half a gigabyte, and pytest keeps its folders.
    times = Medians.of(*([float(printed) for printed, _ in side] for side in sides))
    return times, [median(peak for _, peak in side) for side in sides]


def test_first_call_on_one_life(ratios, openfisca, tmp_path, one_life):
    times, _ = first_calls(openfisca, tmp_path, one_life, ("single", "keeping"), 5)
    ratios.record("One life, first call", f"OpenFisca ({times})", times.speed)


@pytest.mark.parametrize("theirs", ["keeping", "dropping"])
def test_first_call_on_many_lives(ratios, openfisca, tmp_path, many_lives, theirs):
    our_amounts(LAW, lives_of(cohort(1)))  # Numba compiles once for an installation.
    times, (our_peak, their_peak) = first_calls(
        openfisca, tmp_path, many_lives, ("batch", theirs), 3
    )
    against = f"OpenFisca, {theirs} intermediates"
    ratios.record("100,000 lives, first call", f"{against} ({times})", times.speed)
    if theirs == "dropping":
        against += f" ({our_peak >> 20} against {their_peak >> 20} MiB)"
        ratios.record(
            "100,000 lives, peak memory", against, our_peak / their_peak, 0.25, at_most=True
        )


def test_ten_times_the_lives(ratios, benchmark, many_lives):
    few, many = (
        partial(our_amounts, LAW, lives_of(each)) for each in (many_lives, cohort(10 * PEOPLE))
    )
    ratio = in_turns(benchmark, few, many, rounds=5, calls=10).speed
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

    few, many = work(300), work(3000)
    for _ in range(STEPWISE_RUNS):
        few()
    ratio = in_turns(benchmark, few, many, rounds=21, calls=10).speed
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
    ratio = in_turns(benchmark, partial(run, few), partial(run, many), rounds=3).speed
    ratios.record(f"Ten times the {suffix} file, time", "100,000 lives", ratio, 11, at_most=True)
    small, large = (fresh_process("-m", "statute_cli", *each)[1] for each in (few, many))
    against = f"100,000 lives ({large >> 20} and {small >> 20} MiB)"
    ratios.record(
        f"Ten times the {suffix} file, memory", against, large / small, 1.25, at_most=True
    )
