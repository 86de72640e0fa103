"""The prover must never say that no ledger meets a goal when one does.

STATUTE_TEST_EFFORT=20 runs twenty times as many cases, with other seeds.
"""

from collections import Counter
from datetime import date
from random import Random

import pytest
import z3

from properties.claims import Claim, Verdict, check_claims
from properties.comparisons import gains, loses
from properties.invariants import invariants
from properties.settings import Settings
from statute.errors import CheckerError
from statute.evaluate import value_of
from statute.evaluate.program import Program
from statute.ledger import Ledger, facts, row
from statute.logic import Days, Months, Rules, Truth, all_of, provision, 月数
from statute.logic.expr import wrap
from statute.logic.graph import labelled
from statute.logic.node import Label
from statute.prove import Answer, Budget, find_ledger, tactics
from statute.prove.cache import ProofCache
from statute.prove.guess import merging
from statute.prove.kernel import counts, query
from statute.prove.kernel.cuts import NO_CUTS
from statute.prove.kernel.encode import Encoder
from statute.prove.kernel.session import Session
from statute.prove.kernel.terms import Script
from statute.versions import HISTORY, version
from strategies import ledgers
from tests.engines import naive
from tests.engines.chance import (
    EFFORT,
    LEAVES,
    crowded_ledger,
    drawn,
    random_rules,
    seeds,
    written,
)
from tests.engines.goals import as_it_is, granted
from tests.engines.pinned import Pinned

SMALL = Budget(rlimit=300_000, seconds=20)
AMPLE = Budget(rlimit=20_000_000, seconds=60)


def true_goals(number, count):
    """Conjunctions that one ledger meets. Every other one fixes its dates too."""
    random, reading = Random(number), naive.Reading(crowded_ledger(number))
    rules = [rule for rule in random_rules(number, layers=2) if rule.node.core.op != "const"]
    for index in range(count):
        chosen = random.sample(rules, random.choice([1, 2, 3])) + LEAVES["t"] * (index % 2)
        yield all_of(*(as_it_is(rule, reading, random) for rule in chosen))


@pytest.mark.parametrize("number", seeds(4))
def test_a_goal_that_a_ledger_meets_is_never_ruled_out(number):
    answers = Counter()
    for goal in true_goals(number, 10):
        decision = find_ledger(goal, SMALL)
        answers[decision.answer] += 1
        assert decision.answer is not Answer.NONE, written(goal.node)
        assert decision.ledger is None or naive.Reading(decision.ledger)(goal.node)
    assert answers[Answer.FOUND]


def named(name, rule):
    return wrap(labelled(Label("provision", name), rule.node))


@pytest.mark.parametrize("number", seeds(3))
def test_merging_two_wordings_keeps_the_ledgers_of_a_goal(number):
    """The wordings differ only in lives of which `odd` is true, and the goal may exclude those."""
    random, reading = Random(number), naive.Reading(crowded_ledger(number))
    rules = [rule for rule in random_rules(number, layers=1) if rule.node.core.op != "const"]
    truths = [rule for rule in rules if isinstance(rule, Truth)]
    for sort in (Days, Months):
        for odd in random.sample(truths, 3):
            a, b = random.sample([rule for rule in rules if isinstance(rule, sort)], 2)
            old, new = named("p", a), named("p", a ^ (b & odd))
            parts = [old, new, old ^ new, *([odd] if random.random() < 0.7 else [])]
            goal = all_of(*(as_it_is(part, reading, random) for part in parts))
            assert find_ledger(goal, SMALL).answer is not Answer.NONE, written(goal.node)


@pytest.mark.parametrize("number", seeds(1))
@pytest.mark.parametrize("index", range(len(HISTORY) - 1))
def test_a_difference_between_versions_is_never_ruled_out(index, number):
    old, new = HISTORY[index](), HISTORY[index + 1]()
    names = [name for name in old.listed() if old[name].node.core is not new[name].node.core]
    goals = [way(old[name], new[name]) for name in names for way in (gains, loses)]
    lives = drawn(ledgers(old, new), 150, number)
    met = map(any, zip(*map(Program([goal.node for goal in goals]), lives), strict=True))
    possible = [goal for goal, found in zip(goals, met, strict=True) if found]
    for goal in Random(number).sample(possible, 1):
        assert find_ledger(goal, Budget(rlimit=1_000_000, seconds=20)).answer is not Answer.NONE


class Old(Rules):
    @provision("1条")
    def 期間(self) -> Months:
        return facts.学生等


class New(Old):
    @provision("1条")
    def 期間(self) -> Months:
        return facts.学生等 - (facts.追納済 & facts.死亡日.exists)


def _life(*rows):
    return Ledger("", [row("生年月日", "1980-01-01"), *rows])


_F = facts.任意加入
# Goals that only an unusual life meets, each with such a life.
RARE = {
    "more dependants than a sketch has": (
        月数(facts.扶養親族等の数.本人 >= 7) >= 3,
        _life(row("扶養親族等の数", "2000-01", "2000-03", 7)),
    ),
    "a day that a sketch lacks": (
        月数((_F & Days.only(date(2000, 1, 5))).on_any_day) >= 1,
        _life(row("任意加入", "2000-01-05", "2000-01-05")),
    ),
    "a leap day": (
        (facts.初診日.plus_months(12).plus_months(-12) > facts.初診日)
        & (facts.初診日 >= date(2000, 2, 1))
        & (facts.初診日 < date(2000, 3, 1)),
        _life(row("初診日", "2000-02-29")),
    ),
    "wordings that differ only after a death": (
        月数(New().期間) < 月数(Old().期間),
        _life(row("死亡日", "2050-01-01"), row("学生等", "2000-01"), row("追納済", "2000-01")),
    ),
    "an unfamiliar birth": (
        (月数(facts.学生等 & facts.追納済) >= 50)
        & (月数(facts.学生等) >= 1)
        & (facts.生年月日 < date(1930, 1, 1)),
        Ledger(
            "", [row("生年月日", "1926-04-02"), row("学生等", "2000-01"), row("追納済", "2000-01")]
        ),
    ),
}


@pytest.mark.parametrize("case", RARE)
def test_a_rare_life_is_not_overlooked(case):
    goal, ledger = RARE[case]
    assert value_of(goal, ledger)
    assert find_ledger(goal, AMPLE).answer is not Answer.NONE


def _every_lemma_holds(lemmas):
    return Script(), ["false"] * len(lemmas)


def _wishes_are_demands(self, required, preferred):
    return self.satisfiable([*required, *preferred])


def _no_fact_holds(self, key, month, day, read=Encoder._read):
    value = read(self, key, month, day)
    return value if value.startswith("(to_real") else "false"


def _merge_on_trust(attempt, difference):
    return granted(difference)[0]


def _no_short_months(self, month, length=Encoder.length):
    days = length(self, month)
    self.script.require(f"(= {days} 31)")
    return days


@pytest.mark.parametrize(
    ("owner", "name", "faulty", "case"),
    [
        (counts, "counterexamples_to", _every_lemma_holds, "more dependants than a sketch has"),
        (counts, "counterexamples_to", _every_lemma_holds, "a day that a sketch lacks"),
        (Encoder, "length", _no_short_months, "a leap day"),
        (tactics, "only_by_points", _merge_on_trust, "wordings that differ only after a death"),
    ],
)
def test_a_planted_fault_gives_a_false_proof(monkeypatch, owner, name, faulty, case):
    monkeypatch.setattr(owner, name, faulty)
    assert find_ledger(RARE[case][0], AMPLE).answer is Answer.NONE


def test_a_query_that_is_unsat_only_under_its_wishes_proves_nothing(monkeypatch):
    """The query is asked again with its lemmas alone."""
    monkeypatch.setattr(Session, "satisfiable_preferring", _wishes_are_demands)
    assert find_ledger(RARE["an unfamiliar birth"][0], AMPLE).answer is not Answer.NONE


def test_a_planted_fault_is_noticed_by_the_random_goals(monkeypatch):
    monkeypatch.setattr(Encoder, "_read", _no_fact_holds)
    goals = (goal for number in range(4) for goal in true_goals(number, 10))
    assert any(find_ledger(goal, SMALL).answer is Answer.NONE for goal in goals)


def test_wordings_are_merged_where_the_goal_excludes_their_difference():
    asked = []

    def prove(difference):
        decision = find_ledger(difference, SMALL)
        asked.append(decision.answer)
        return decision.proof

    goal = ~facts.死亡日.exists & (月数(New().期間) < 月数(Old().期間))
    assert merging.new_equals(goal, prove).parts[0].node.core is Truth.of(False).node
    assert asked == [Answer.NONE]


SAMPLE = ("categories_exclusive", "amount_within_full", "paying_never_delays", "counted")


def test_what_real_proofs_assume_is_true_of_real_lives(monkeypatch):
    """Without its goal, each script of a proof has every life as a model, lemmas and all."""
    queries = []

    def recording(self, goal, meter, cuts, *more, build=query.Query.__init__, **named):
        """Without cut points, whose unknowns would admit any life."""
        build(self, goal, meter, NO_CUTS, *more, **named)
        goal_term = self.life.term(self.asking.node.core)
        queries.append((self, self.life.script.lines.index(f"(assert {goal_term})")))

    law, lemmas = version("revised_art7"), 0
    monkeypatch.setattr(query.Query, "__init__", recording)
    readings = [*map(naive.Reading, drawn(ledgers(law), 3 * EFFORT, EFFORT))]
    counted = Claim("counted", "", law.合算月数 <= 月数(law.被保険者期間 | law.特例任意加入期間))
    for claim in [*invariants(law), counted]:
        if claim.name in SAMPLE or EFFORT > 1:
            queries.clear()
            assert find_ledger(claim.counterexample, Budget(seconds=90)).answer is Answer.NONE
            last, goal_line = queries[-1]
            used = last.session.core() if getattr(last, "lemmas", None) else set()
            lemmas += len(used)
            del last.life.script.lines[goal_line]
            for reading in readings:
                assert Pinned(last.life, reading).admits(*used), (claim.name, reading.ledger)
    assert lemmas


TRUE_CLAIM = 月数(facts.学生等 & facts.追納済) <= 月数(facts.学生等)


@pytest.mark.parametrize("budget", [Budget(rlimit=1), Budget(rlimit=40), Budget(seconds=0)])
def test_a_spent_budget_is_no_proof(budget):
    assert find_ledger(~TRUE_CLAIM, SMALL).answer is Answer.NONE
    assert find_ledger(~TRUE_CLAIM, budget).answer is Answer.UNDECIDED


@pytest.mark.parametrize("reply", ["unknown", "", "unsupported", '(error "no")\nunsat'])
def test_no_reply_but_unsat_makes_a_proof(monkeypatch, reply):
    """From whichever of a proof's checks on the reply comes."""
    evaluate, checks = z3.Z3_eval_smtlib2_string, find_ledger(~TRUE_CLAIM, SMALL).cost.checks
    for spoiled in range(checks):
        replies = iter([None] * spoiled)

        def replying(context, commands, replies=replies):
            answer = evaluate(context, commands)
            planted = next(replies, reply) if "(check-sat" in commands else None
            return answer if planted is None else planted

        monkeypatch.setattr(z3, "Z3_eval_smtlib2_string", replying)
        try:
            assert find_ledger(~TRUE_CLAIM, SMALL).answer is Answer.UNDECIDED
        except CheckerError:
            assert "error" in reply


def test_a_cached_proof_answers_only_its_own_question(tmp_path):
    settings = Settings(examples=0, neighbours=0, cache=tmp_path, budget=AMPLE)
    false_claim = Claim("false", "", 月数(facts.学生等) <= 月数(facts.追納済))
    (outcome,) = check_claims([Claim("true", "", TRUE_CLAIM)], settings)
    assert outcome.verdict is Verdict.PROVED
    (entry,) = tmp_path.iterdir()
    entry.rename(ProofCache(tmp_path)._path(false_claim.counterexample))
    assert check_claims([false_claim], settings)[0].verdict is Verdict.REFUTED
