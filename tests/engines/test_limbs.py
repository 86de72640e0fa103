"""A test that is newly met has a limb that is, and proofs go by that."""

from datetime import date
from fractions import Fraction
from random import Random

import pytest

from properties.comparisons import gains, loses
from statute.ledger import facts
from statute.logic import Monthly, Months, Truth, choose, greatest, least, rounded, 月数
from statute.logic.completion import Folding
from statute.prove import Answer, Budget, find_ledger, tactics
from statute.prove.kernel import Lemmas, splits
from statute.prove.kernel.session import Meter
from statute.prove.plan import Depth, Prover
from statute.versions import Current
from tests.engines import naive
from tests.engines.chance import LEAVES, crowded_ledger, seeds
from tests.engines.goals import named


def two_wordings(random, depth):
    """Of one shape, but for the sets that they read."""
    if depth:
        (a, other_a), (b, other_b) = (two_wordings(random, depth - 1) for _ in range(2))
        join = random.choice([Truth.__and__, Truth.__or__, Truth.__sub__])
        return join(a, b), join(other_a, other_b)
    sets = [random.choice(LEAVES["m"]) - random.choice(LEAVES["m"]) for _ in range(2)]
    needed = [random.choice([1, 2, 2, 2, 5]) for _ in sets]
    if random.random() < 0.3:
        return [each.exists for each in sets]
    return [月数(each) >= n for each, n in zip(sets, needed, strict=True)]


def two_sets(random, depth):
    """Of one shape. Some of their parts are the same."""
    if depth:
        (a, other_a), (b, other_b) = (two_sets(random, depth - 1) for _ in range(2))
        join = random.choice([Months.__and__, Months.__or__, Months.__or__, Months.__sub__])
        return join(a, b), join(other_a, other_b)
    sets = [random.choice(LEAVES["m"]) for _ in range(2)]
    return sets[0], random.choice(sets)


def two_sums(random, depth):
    if depth:
        (a, other_a), (b, other_b) = (two_sums(random, depth - 1) for _ in range(2))
        join = random.choice([Monthly.__add__, Monthly.__add__, Monthly.__sub__, least, greatest])
        return join(a, b), join(other_a, other_b)
    then, otherwise = random.sample(range(-1, 3), 2)
    return [choose(each, Monthly.of(then), otherwise) for each in two_sets(random, 1)]


def limbs_met(number, draw=two_wordings):
    """For each drawn goal that the ledger meets and that has limbs: whether it meets one."""
    random, reading = Random(number), naive.Reading(crowded_ledger(number))
    for _ in range(60):
        goal = gains(*(named("test", each) for each in draw(random, 2)))
        if (found := splits.into_limbs(goal)) and reading(goal.node):
            yield any(reading(each.node) for each in found.parts)


@pytest.mark.parametrize("draw", [two_wordings, two_sets, two_sums])
@pytest.mark.parametrize("number", seeds(4))
def test_a_ledger_that_meets_a_goal_meets_one_of_its_limbs(number, draw):
    assert set(limbs_met(number, draw)) == {True}


@pytest.mark.parametrize("draw", [two_wordings, two_sets, two_sums])
def test_those_goals_notice_parts_compared_the_wrong_way(monkeypatch, draw):
    parts = splits._growing_parts
    monkeypatch.setattr(
        splits, "_growing_parts", lambda a, b: [pair[::-1] for pair in parts(a, b) or ()]
    )
    assert not all(met for number in range(4) for met in limbs_met(number, draw))


def qualified(paid, student):
    return named("test", (月数(paid) >= 120) | (student.exists & facts.死亡日.exists))


PAID, STUDENT = facts.保険料納付済, facts.学生等
ADDITIONAL = facts.付加保険料納付済


def by_limbs(goal):
    attempt = tactics.Attempt(Meter(Budget()), Lemmas(), (), 7, lambda _, e: find_ledger(e).proof)
    return tactics.by_limbs(attempt, goal)


def test_every_limb_must_be_ruled_out():
    old = qualified(PAID, STUDENT)
    assert by_limbs(gains(old, qualified(PAID & ADDITIONAL, STUDENT - PAID)))
    for wider in (PAID | ADDITIONAL, STUDENT - PAID), (PAID & ADDITIONAL, STUDENT | PAID):
        goal = gains(old, qualified(*wider))
        assert by_limbs(goal) is None
        assert find_ledger(goal).answer is Answer.FOUND


def two_pensions(random):
    """A rounded share of some counts, for life or in each month paid, if there is a right."""
    paid, right = random.choice(LEAVES["m"]), random.choice(LEAVES["m"]).exists
    share, monthly = random.choice([3, 3, -3]), random.random() < 0.5
    for counted, other in zip(two_sets(random, 1), two_sets(random, 0), strict=True):
        months = 月数(counted) + 月数(other) * random.choice([0, 1])
        amount = choose(right, rounded(months * share, 1, 2), 0)
        yield choose(paid, Monthly.of(amount), 0) if monthly else amount


def amounts_met(number):
    random, reading = Random(number), naive.Reading(crowded_ledger(number))
    for _ in range(60):
        goal = gains(*two_pensions(random))
        if reading(goal.node):
            yield from (reading(each.parts[0].node) for each in splits.to_one_comparison(goal))


def test_a_ledger_that_meets_a_goal_meets_every_comparison_of_counts_that_it_needs():
    assert {met for number in seeds(6) for met in amounts_met(number)} == {True}


def test_a_higher_weight_lowers_no_widow_s_pension_and_a_lower_one_is_not_said_not_to():
    """Art. 50 takes a share of the Art. 27 amount, which has the weight."""
    law, day = Current(), date(2030, 4, 1)

    def falls(weight):
        changed = {
            "半額免除の反映割合": Current.半額免除の反映割合.amended(day, weight),
            "effective": day,
        }
        goal = loses(law.寡婦年金額, type("Moved", (Current,), changed)().寡婦年金額)
        return Prover(Budget(), Depth.TOTALS).decide(Truth(Folding()(goal.node))).answer

    assert falls(Fraction(4, 5)) is Answer.NONE
    assert falls(Fraction(7, 10)) is not Answer.NONE


def two_totals(random, depth):
    """Monthly sums of one shape, with terms that are scaled or paid only in some months."""
    if not depth:
        return two_sums(random, 0)
    (a, other_a), (b, other_b) = (two_totals(random, depth - 1) for _ in range(2))
    months, other_months = two_sets(random, 0)
    factor, rest = random.choice([2, 2, -1]), random.choice([0, 0, 1])
    return random.choice(
        [
            (a + b, other_a + other_b),
            (a * factor, other_a * factor),
            (choose(months, a, b), choose(months, other_a, other_b)),
            (choose(months, a, rest), choose(other_months, other_a, rest)),
        ]
    )


def terms_met(number):
    random, reading = Random(number), naive.Reading(crowded_ledger(number))
    for _ in range(80):
        goal = gains(*(named("total", each) for each in two_totals(random, 2)))
        if (found := splits.into_terms(goal)) and reading(goal.node):
            yield any(reading(each.node) for each in found.parts)


@pytest.mark.parametrize("number", seeds(4))
def test_a_ledger_whose_total_rises_meets_one_of_the_terms(number):
    assert set(terms_met(number)) == {True}


def test_those_totals_notice_a_negative_factor_taken_for_a_positive_one(monkeypatch):
    monkeypatch.setattr(splits, "never_negative", lambda _: True)
    assert not all(met for number in range(4) for met in terms_met(number))
