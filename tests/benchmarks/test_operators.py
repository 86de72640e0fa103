"""The operators on A女史's ledger, against enumeration by solver. Times are CPU times.

Each timed call starts from the parsed `Ledger` and ends with the same Python list on both sides:
a period's months, or the counts. No result outlives a call. Ours tabulates the rows and runs
`pre_art7`'s whole rules, compiled beforehand. The solver's puts the rows into formulas.
"""

import time
from functools import partial
from pathlib import Path

import pytest

from statute import logic
from statute.evaluate.program import Program
from statute.ledger import read_ledgers
from statute.logic.calendar import FIRST_YEAR
from statute.versions import PreArt7
from tests.benchmarks import solver_baseline as solver
from tests.benchmarks.solver_baseline import Person, members
from tests.benchmarks.timing import in_turns

pytestmark = pytest.mark.benchmark(timer=time.process_time, group="operators")
(LADY_A,) = read_ledgers(Path(__file__).parents[2] / "examples" / "lady_a.csv")
LAW = PreArt7(2018)
TARGET = 10_000

_BEGINS, _ENDS = logic.成立に至る(LAW.第二号被保険者), logic.成立に至る(~LAW.第二号被保険者)
_COUNTED = ("第一号被保険者期間", "第二号被保険者期間", "第三号被保険者期間", "保険料納付済期間")

# Each case as rules, and as the solver's work on a `Person`.
PERIODS = {
    "期間": (
        logic.期間(_BEGINS, _ENDS),
        lambda her: solver.期間(her.categories[1]),
    ),
    "期間2": (LAW.被保険者期間, Person.insured_months),
    "期間3": (logic.期間3(LAW.第二号被保険者), lambda her: solver.期間3(her.categories[1])),
    "月内で最後に成立": (
        logic.月内で最後に成立(LAW.第一号被保険者, LAW.第二号被保険者, LAW.第三号被保険者),
        lambda her: solver.月内で最後に成立(*her.categories),
    ),
}
COUNTS = {
    "月数": ([logic.月数(LAW.被保険者期間)], lambda her: [solver.月数(her.insured_months())]),
    "month counts": ([logic.月数(LAW[name]) for name in _COUNTED], Person.month_counts),
}


def our_months(program):
    switches, months = program(LADY_A)[0].switches, []
    for at in range(0, len(switches), 2):
        months += range(
            12 * FIRST_YEAR + (switches[at] >> 5), 12 * FIRST_YEAR + (switches[at + 1] >> 5)
        )
    return months


def sides(name):
    """Our work and the solver's."""
    if name in PERIODS:
        rule, period = PERIODS[name]
        return partial(our_months, Program([rule.node])), lambda: members(period(Person(LADY_A)))
    rules, count = COUNTS[name]
    return partial(Program([rule.node for rule in rules]), LADY_A), lambda: count(Person(LADY_A))


@pytest.mark.parametrize("name", PERIODS)
def test_the_solver_finds_the_same_months(name):
    ours, theirs = sides(name)
    assert len(ours()) > 100
    assert theirs() == ours()


def test_the_solver_finds_the_same_counts():
    ours, theirs = sides("month counts")
    assert theirs() == ours()
    assert ours()[1:] == [318, 28, 432]  # The book's chapter 11.


@pytest.mark.parametrize("name", [*PERIODS, *COUNTS])
def test_against_the_solver(ratios, benchmark, name):
    times = in_turns(benchmark, *sides(name), rounds=7, calls=2000)
    ratios.record(f"A女史: {name}", f"enumeration by solver ({times})", times.speed, TARGET)
