"""Running totals prove what is true, and rule out no real life."""

from random import Random

import pytest

from statute.ledger import facts
from statute.logic import Days, Months, all_of, 年齢到達日, 月数
from statute.prove import Answer, Budget
from statute.prove.kernel import edges, kinds, totals
from statute.prove.kernel.terms import Script, real
from statute.prove.plan import Depth, Prover
from tests.engines import naive
from tests.engines.chance import LEAVES, crowded_ledger, seeds, written
from tests.engines.goals import as_it_is, named, true_comparisons
from tests.engines.test_second_solver import cvc5_says


def by_totals(goal, rlimit=3_000_000, export=False):
    return Prover(Budget(rlimit), Depth.TOTALS, export=export).decide(goal)


def topping_up(counted, voluntary, needed):
    """Voluntary months count only until the others reach the threshold."""
    right = named("right", counted.completed(needed))
    return right, named("months", 月数(counted | (voluntary & Months.until(right))))


def two_laws(random):
    a, b, c = random.sample([*LEAVES["m"], *(days.on_any_day for days in LEAVES["d"])], 3)
    day = random.choice([*LEAVES["t"][1:], 年齢到達日(20, facts.生年月日)])
    cut = random.choice([Months.since(day), Months.until(day), Months.since(day).later(1)])
    wider = random.choice([a | b, a - b, a | (b & cut), a & cut, a ^ b])
    waits = random.choice([Days.of(True), Days.since(day), Days.since(day.next_day)])
    laws = []
    for counted in (a, wider):
        needed = random.choice([1, 2, 2, 3, 12])
        right, months = topping_up(counted, c, needed)
        start = named("start", (Days.since(right) & waits).first)
        later = named("later", 月数(c & Months.since(start)))
        laws.append([right, months, start, later, named("enough", months >= needed + 1)])
    return list(zip(*laws, strict=True))


def true_goals(number, count):
    """Exact values leave no slack, so that a total which is one month out is noticed."""
    random, reading = Random(number), naive.Reading(crowded_ledger(number))
    for _ in range(count):
        pairs = two_laws(random)
        exact = [as_it_is(rule, reading, random) for pair in pairs[:4] for rule in pair]
        compared = true_comparisons(pairs, reading)
        yield all_of(*exact[:4], *random.sample(exact, 2), *random.sample(compared, 3))


def ruled_out(number, count):
    goals = true_goals(number, count)
    return (written(goal.node) for goal in goals if by_totals(goal).answer is Answer.NONE)


@pytest.mark.parametrize("number", seeds(6))
def test_what_is_true_of_a_life_is_never_ruled_out(number):
    assert not list(ruled_out(number, 6))


def _reached_a_month_early(self, nth, edge, place=totals.TotalsQuery._place):
    place(self, nth, edge)
    script, total = self.life.script, self._size(nth.args[0], {edge: False})
    soon = script.le(self._starts[edge], self.life.date(nth).month)
    script.implies(soon, f"(<= {total} {real(nth.data - 2)})")


def _on_the_other_side(months, edge, onward):
    return edges.on_one_side(months, edge, not onward)


class _OneKindShort(kinds.Kinds):
    """As when the sketch of a month misses one."""

    def __init__(self, *given):
        super().__init__(*given)
        del self.windows[max(self.windows)]


class _TakenOnTrust(_OneKindShort):
    def proved(self):
        return Script()


@pytest.mark.parametrize(
    ("owner", "name", "faulty"),
    [
        (totals.TotalsQuery, "_place", _reached_a_month_early),
        (totals, "on_one_side", _on_the_other_side),
        (totals, "Kinds", _TakenOnTrust),
    ],
)
def test_those_goals_notice_a_planted_fault(monkeypatch, owner, name, faulty):
    monkeypatch.setattr(owner, name, faulty)
    assert any(any(ruled_out(number, 6)) for number in range(6))


def test_a_kind_of_month_that_the_sketch_misses_is_found_before_a_proof_counts(monkeypatch):
    monkeypatch.setattr(totals, "Kinds", _OneKindShort)
    assert not any(any(ruled_out(number, 6)) for number in range(6))


PAID, VOLUNTARY, EXEMPT = facts.保険料納付済, facts.追納済, facts.学生等
_, BEFORE = topping_up(PAID, VOLUNTARY, 120)
_, AFTER = topping_up(PAID | EXEMPT, VOLUNTARY, 120)


def test_a_sooner_right_takes_voluntary_months_away_but_not_below_the_threshold():
    assert by_totals((BEFORE >= 120) & (AFTER < 120)).answer is Answer.NONE
    fewer = (BEFORE >= 125) & (AFTER == 121)
    assert naive.Reading(by_totals(fewer).ledger)(fewer.node)


def test_cvc5_confirms_a_proof_by_totals():
    scripts = by_totals((BEFORE >= 120) & (AFTER < 120), export=True).scripts
    assert [cvc5_says(script) for script in scripts] == ["unsat", "unsat"]
