"""The operators on A女史's ledger, against enumeration by solver. Times are CPU times.

Each timed call starts from the parsed `Ledger` and ends with Python values; no result outlives a
round. Ours tabulates the rows and runs `pre_art7`'s whole rules, compiled once beforehand. The
solver's builds its formulas and enumerates the months of the result, as 充足リスト does.
"""

import time
from pathlib import Path

import pytest

from statute import logic
from statute.evaluate import 充足リスト
from statute.evaluate.program import Program
from statute.ledger import read_ledgers
from statute.versions import PreArt7
from tests.benchmarks import solver_baseline as solver
from tests.benchmarks.solver_baseline import Person, members, starts, stops

pytestmark = pytest.mark.benchmark(timer=time.process_time, group="operators")
(LADY_A,) = read_ledgers(Path(__file__).parents[2] / "examples" / "lady_a.csv")
LAW = PreArt7(2018)
TARGET = 5000

_BEGINS, _ENDS = logic.成立に至る(LAW.第二号被保険者), logic.成立に至る(~LAW.第二号被保険者)
_COUNTED = ("第一号被保険者期間", "第二号被保険者期間", "第三号被保険者期間", "保険料納付済期間")

# Each case as rules, and as the solver's work on a `Person`.
PERIODS = {
    "期間": (
        logic.期間(_BEGINS, _ENDS),
        lambda her: solver.期間(starts(her.categories[1]), stops(her.categories[1])),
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


@pytest.mark.parametrize("name", PERIODS)
def test_the_solver_finds_the_same_months(name):
    rule, period = PERIODS[name]
    ours = [solver.month_of(day.toordinal()) for day in 充足リスト(rule, LADY_A)]
    assert len(ours) > 100
    assert members(period(Person(LADY_A))) == ours


def test_the_solver_finds_the_same_counts():
    rules, count = COUNTS["month counts"]
    ours = Program([rule.node for rule in rules])(LADY_A)
    assert count(Person(LADY_A)) == ours
    assert ours[1:] == [318, 28, 432]  # The book's chapter 11.


def _compare(ratios, benchmark, name, rules, enumerate_for):
    program, times = Program([rule.node for rule in rules]), []
    for _ in range(3):
        started = time.process_time()
        enumerate_for(Person(LADY_A))
        times.append(time.process_time() - started)
    benchmark.pedantic(program, (LADY_A,), rounds=200, iterations=20)
    benchmark.extra_info["solver_seconds"] = min(times)
    ratio = min(times) / benchmark.stats.stats.min
    ratios.record(f"A女史: {name}", "enumeration by solver", ratio, TARGET)


@pytest.mark.parametrize("name", PERIODS)
def test_period(ratios, benchmark, name):
    rule, period = PERIODS[name]
    _compare(ratios, benchmark, name, [rule], lambda her: members(period(her)))


@pytest.mark.parametrize("name", COUNTS)
def test_count(ratios, benchmark, name):
    _compare(ratios, benchmark, name, *COUNTS[name])
