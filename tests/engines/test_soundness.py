"""Cut points, counterparts and factors never rule out a goal that a life meets.

Each test draws a ledger and builds goals that are true of it. Truth comes from the naive evaluator
on the rules as written, so a fault of the simplifier fails them too.
"""

from fractions import Fraction
from functools import cache
from itertools import product
from pathlib import Path
from random import Random

import highspy
import pytest

from properties.comparisons import gains, loses
from properties.mutation.mutants import every_mutant
from statute.drafts import load_version
from statute.errors import CheckerError
from statute.evaluate import value_of
from statute.ledger import Ledger, facts, row
from statute.logic import (
    Days,
    Months,
    Number,
    Truth,
    all_of,
    choose,
    least,
    rounded,
    simplify,
    月数,
)
from statute.logic.completion import Folding
from statute.logic.monotone import weakened
from statute.logic.node import Kind, constant
from statute.prove import Answer, Budget, find_ledger
from statute.prove.guess.ceiling import Ceilings
from statute.prove.kernel import Lemmas, arithmetic, counterparts, cuts, reduce
from statute.prove.kernel.session import Meter
from statute.prove.plan import Depth, Prover
from statute.versions import Current, PostH16
from strategies import ledgers
from tests.engines import naive
from tests.engines.chance import LEAVES, crowded_ledger, drawn, random_rules, seeds, written
from tests.engines.goals import as_it_is, granted, named, true_comparisons

ROOT = Path(__file__).parents[2]
SMALL = Budget(rlimit=400_000, seconds=20)


def two_small_laws(random, rules):
    """Each reads its own version of one set through counts, first days and a 期間."""
    a, b, c = random.sample([rule for rule in rules if isinstance(rule, Months)], 3)
    sets = [a, random.choice([a | b, a - b, a ^ b, a])]
    laws = []
    for months, needed in zip(sets, (2, random.choice([1, 2, 3])), strict=True):
        base = named("base", months)
        start = named("start", base.completed(needed))
        laws.append(
            [
                base,
                start,
                named("count", 月数(base & Months.until(start) | c)),
                named("first", base.days.first),
                named("last", (base - c).last),
                kept := named("kept", Months.only(start).kept_until(c)),
                named("paid", kept.exists),
                named("entitled", Days.since(start)),
            ]
        )
    return list(zip(*laws, strict=True))


def goals_about_two_laws(number, count):
    random, reading = Random(number), naive.Reading(crowded_ledger(number))
    rules = [*random_rules(number, layers=1), *LEAVES["m"] * 8]
    for turn in range(count):
        pairs = two_small_laws(random, [rule for rule in rules if rule.node.core.op != "const"])
        # The set, and in turn a date, a truth or a set of days that follows from it.
        known = pairs[0], pairs[(1, -2, -1)[turn % 3]]
        within = [way(*pair) for pair in known for way in (gains, loses)]
        proved = [proof for goal in within if (proof := find_ledger(goal, SMALL).proof)]
        yield all_of(*random.sample(true_comparisons(pairs, reading), 8)), proved


def ruled_out(goals):
    answers = (
        (goal, Prover(SMALL, Depth.POINTS, lemmas=known).decide(goal)) for goal, known in goals
    )
    return (written(goal.node) for goal, decision in answers if decision.answer is Answer.NONE)


@pytest.mark.parametrize("number", seeds(6))
def test_what_is_true_of_two_wordings_is_never_ruled_out(number):
    assert not list(ruled_out(goals_about_two_laws(number, 8)))


def _always_agree(self, assumption):
    self._life.script.require(assumption)
    del self._assumed[assumption]


def _always_twins(differing, twins=cuts._twins):
    return {new: (old, Truth.of(True).node) for new, (old, _) in twins(differing).items()}


def _always_within(differing, proved):
    return {
        (a.core, b.core): granted(Truth.of(False))[0]
        for a, b, *_ in differing.values()
        if a.kind is Kind.MONTHS
    }


def _turned_round(kind, inclusions=cuts._inclusions):
    def faulty(differing, proved):
        return {(b, a): p for (a, b), p in inclusions(differing, proved).items() if a.kind is kind}

    return faulty


@pytest.mark.parametrize(
    ("owner", "name", "faulty"),
    [
        (counterparts.Counterparts, "explain", _always_agree),
        (cuts, "_twins", _always_twins),
        (cuts, "_inclusions", _always_within),
        *((cuts, "_inclusions", _turned_round(kind)) for kind in (Kind.DAYS, Kind.DATE)),
    ],
)
def test_those_goals_notice_a_planted_fault(monkeypatch, owner, name, faulty):
    monkeypatch.setattr(owner, name, faulty)
    assert any(any(ruled_out(goals_about_two_laws(number, 8))) for number in range(12))


def test_a_planted_fault_of_the_simplifier_is_noticed(monkeypatch):
    reading = naive.Reading(Ledger("", [row("生年月日", "1980-01-01"), row("学生等", "2001-01")]))
    shortcut = simplify._shortcut

    def faulty(op, kind, args, data):
        return constant(kind, False) if op == "shift" else shortcut(op, kind, args, data)

    monkeypatch.setattr(simplify, "_shortcut", faulty)
    goal = as_it_is(facts.学生等.later(77).exists, reading, Random(0))
    assert find_ledger(goal, SMALL).answer is Answer.NONE


@cache
def _mutants():
    return every_mutant(Current())


@pytest.mark.parametrize("number", seeds(4))
def test_what_is_true_of_a_life_under_a_changed_act_is_never_ruled_out(number):
    random, law = Random(number), Current()
    for mutant in random.sample(_mutants(), 40):
        changed = mutant.applied_to(law)
        pairs = [(law[name], changed[name]) for name in law.listed()]
        pairs = [(old, new) for old, new in pairs if old.node.core is not new.node.core]
        for life in drawn(ledgers(law, changed), 12, number) if pairs else ():
            if differing := [(a, b) for a, b in pairs if value_of(a, life) != value_of(b, life)]:
                chosen = [differing[-1], *random.sample(pairs, 1)]
                goal = all_of(*true_comparisons(chosen, naive.Reading(life)))
                decision = find_ledger(goal, Budget(2_000_000), counting=False)
                assert decision.answer is not Answer.NONE, (str(mutant), life)
                return
    pytest.fail("No drawn life told a mutant apart, so nothing was tested.")


def _amount(random, factors):
    a, b, c = (factors[index] for index in random.sample(range(len(factors)), 3))
    divisor = choose(facts.死亡日.exists, Number.of(random.choice([2, 3])), 5)
    return random.choice(
        [
            choose(facts.初診日.exists, rounded(a * b * 7, 1, divisor), 0),
            (a * b + c) // divisor,
            a * b,
            a * b * c,
            (a - least(a, b)) * c,
            (LEAVES["v"][1] * a // 3).at(facts.婚姻日),
            a,
            Number.of(0),
        ]
    )


@pytest.mark.parametrize("number", seeds(10))
def test_comparing_factors_keeps_every_life_whose_yen_differ(number):
    random, reading = Random(number), naive.Reading(crowded_ledger(number))
    counts = [月数(months) for months in LEAVES["m"]]
    factors = [*counts, counts[0] - counts[1], 3 - counts[2], least(counts[1], 4) * Fraction(1, 2)]
    for _ in range(60):
        shape, others = random.random(), [*factors]
        others[random.randrange(len(others))] = random.choice(factors)
        a = _amount(Random(shape), factors)
        b = _amount(Random(random.choice([shape, shape, 0.5])), others)
        for goal in true_comparisons([(a, b)], reading):
            assert reading(weakened(goal).node), written(goal.node)


@pytest.mark.parametrize("number", seeds(4))
def test_no_life_is_above_a_ceiling(number):
    random, reading = Random(number), naive.Reading(crowded_ledger(number))
    months = [月数(each) for each in LEAVES["m"]]
    for _ in range(4):
        a, b = random.sample(months, 2)
        value = least(a, 30) * Fraction(1, 3) - choose(facts.死亡日.exists, least(b, 7), -2)
        ceilings = Ceilings(
            as_it_is(facts.死亡日.exists, reading, random), [value], Meter(SMALL), []
        )
        assert reading(value.node) <= ceilings.of(value, -100) <= Fraction(12 * 26, 25)


def test_tangent_points_stay_short_and_still_rule_out_the_model():
    long = Fraction(10**5000 + 1, 3 * 10**4998)
    a0, b0 = arithmetic._touching(long, long, long * long - 1)
    assert len(f"{a0}{b0}") < 60
    assert abs((long - a0) * (long - b0)) < 1


COUNTED = 月数(facts.学生等) > 月数(facts.学生等 & facts.追納済) + 月数(facts.学生等 - facts.追納済)


def test_lemmas_survive_another_user_of_highs_in_the_process():
    highspy.Highs.resetGlobalScheduler(True)
    other = highspy.Highs()
    other.setOptionValue("output_flag", False)
    other.setOptionValue("threads", 2)
    other.addVar(0, 1)
    assert other.run() == highspy.HighsStatus.kOk
    assert find_ledger(COUNTED, SMALL).answer is Answer.NONE


def test_a_failure_of_highs_is_not_passed_over(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda _: highspy.HighsStatus.kError)
    with pytest.raises(CheckerError, match="HiGHS"):
        find_ledger(COUNTED, SMALL)


def test_what_is_proved_of_its_conditions_decides_a_right_that_counting_cannot_afford():
    old, new = PostH16(), load_version(ROOT / "examples/gallery/ten_years.yaml")

    def goal(way, name):
        return Truth(Folding()(way(old[name], new[name]).node))

    conditions = [goal(gains, name) for name in ("障害の納付要件", "被保険者", "被保険者等要件")]
    proved = granted(*conditions, goal(loses, "繰上げ請求日"))
    sooner, budget = goal(gains, "障害基礎年金受給権発生日"), Budget(6_000_000)
    assert Prover(budget, lemmas=proved).decide(sooner).answer is Answer.NONE
    assert Prover(budget).decide(sooner).answer is Answer.UNDECIDED


def test_an_implication_rules_out_only_the_case_that_it_forbids():
    narrow, wide = (named("test", 月数(facts.学生等) >= needed) for needed in (5, 1))
    goals = [a & b for a, b in product((~narrow, narrow), (~wide, wide))]
    known = cuts.Relations(goals[0].node, Lemmas(granted(gains(wide, narrow))))
    verdicts = [reduce.by_implications(goal, known) is not None for goal in goals]
    assert verdicts == [False, False, True, False]
