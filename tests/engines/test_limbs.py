"""A test that is newly met has a limb that is, and proofs go by that."""

from random import Random

import pytest

from properties.comparisons import gains
from statute.ledger import facts
from statute.logic import Monthly, Months, Truth, choose, greatest, least, 月数
from statute.prove import Answer, Budget, find_ledger, limbs
from statute.prove.decide import Prover
from statute.prove.session import Meter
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
        if (found := limbs.limbs_newly_met(goal)) and reading(goal.node):
            yield any(reading(each.node) for each in found)


@pytest.mark.parametrize("draw", [two_wordings, two_sets, two_sums])
@pytest.mark.parametrize("number", seeds(4))
def test_a_ledger_that_meets_a_goal_meets_one_of_its_limbs(number, draw):
    assert set(limbs_met(number, draw)) == {True}


@pytest.mark.parametrize("draw", [two_wordings, two_sets, two_sums])
def test_those_goals_notice_parts_compared_the_wrong_way(monkeypatch, draw):
    parts = limbs._growing_parts
    monkeypatch.setattr(
        limbs, "_growing_parts", lambda a, b: [pair[::-1] for pair in parts(a, b) or ()]
    )
    assert not all(met for number in range(4) for met in limbs_met(number, draw))


def qualified(paid, student):
    return named("test", (月数(paid) >= 120) | (student.exists & facts.死亡日.exists))


PAID, STUDENT = facts.保険料納付済, facts.学生等
ADDITIONAL = facts.付加保険料納付済


def by_limbs(goal):
    return Prover(Budget())._by_limbs(goal, Meter(Budget()))


def test_every_limb_must_be_ruled_out():
    old = qualified(PAID, STUDENT)
    assert by_limbs(gains(old, qualified(PAID & ADDITIONAL, STUDENT - PAID)))
    for wider in (PAID | ADDITIONAL, STUDENT - PAID), (PAID & ADDITIONAL, STUDENT | PAID):
        goal = gains(old, qualified(*wider))
        assert by_limbs(goal) is None
        assert find_ledger(goal).answer is Answer.FOUND
