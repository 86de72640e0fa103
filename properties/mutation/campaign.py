"""Puts each mutant to Hypothesis alone, Z3 alone and the suite, and then decides it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial

from properties.amendments import ADJACENT, amendment_claims
from properties.checking.engine import Question, answer
from properties.checking.questions import Expected
from properties.checking.replay import among, replays
from properties.checking.searches import Population, by_evolution, by_hypothesis
from properties.checking.workers import results
from properties.claims import Claim
from properties.comparisons import differs, reworded, under_each
from properties.gate.behaviour import Comparer
from properties.gate.snapshot import RuleSet
from properties.invariants import invariants
from properties.mutation.article_cases import first_violation
from properties.mutation.mutants import Mutant
from properties.settings import Settings
from statute.drafts.export import results_of
from statute.errors import CheckerError
from statute.ledger import Ledger
from statute.logic import Truth, any_of
from statute.prove import Answer, Budget, find_ledger
from statute.versions import Version, version

# Hypothesis stops after the first batch that tells the mutant apart.
BATCHES = (50, 250)
Z3_ALONE = Budget(rlimit=3_000_000)
LAST_BUDGET = Budget(rlimit=40_000_000)
# Lives on which a mutant that was proved equivalent is searched all the same.
LIVES_AFTER_PROOF = 4_000
INVARIANT_EXAMPLES = 30


@dataclass(frozen=True)
class Fate:
    """`verdict` is differs, equivalent or undecided. The rest say who caught it.

    `suite` is true if it breaks an invariant, a promise or a property of the articles.
    `gate` is what the gate says of one that differs: fails, undecided, or harmless, which is a
    proof that only a step differs and no result does.
    """

    mutant: Mutant
    verdict: str
    hypothesis: bool
    z3: bool
    invariants: bool
    suite: bool = False
    gate: str = ""
    articles: bool = False


_original = cache(version)


def difference(law: Version, mutated: Version) -> Truth:
    """If no reworded provision has another value, no provision has."""
    changes = (differs(*under_each(law, mutated, name)) for name in reworded(law, mutated))
    return any_of(Truth.of(False), *changes)


def _by_hypothesis(goal: Truth) -> Ledger | None:
    found = (by_hypothesis([goal], examples, seed) for seed, examples in enumerate(BATCHES))
    return next((each[0] for each in found if each), None)


def _broken_claims(law: Version, mutated: Version, witness: Ledger | None) -> set[str]:
    """Of what `statute check` holds the version to, by the witness and a few random lives."""
    earlier = [_original(old) for old, new in ADJACENT if new == law.name]

    def claims(rules: Version) -> list[Claim]:
        promises = (amendment_claims(old, rules, law.name) for old in earlier)
        return [*invariants(rules), *(claim for each in promises for claim in each)]

    held = {claim.counterexample.node.core for claim in claims(law)}
    reached = [c for c in claims(mutated) if c.counterexample.node.core not in held]
    goals = [claim.counterexample for claim in reached]
    found = among(goals, [witness] if witness else []) | by_hypothesis(goals, INVARIANT_EXAMPLES, 0)
    return {reached[index].name for index in found}


def _gated(law: Version, mutated: Version, witness: Ledger) -> str:
    """The witness only saves time: without a proof that nothing changes, the gate never passes."""
    old, new = (
        RuleSet(
            "",
            {name: each[name].node for name in each.provisions()},
            frozenset(each.listed()),
            frozenset(results_of(each)),
        )
        for each in (law, mutated)
    )
    found = Comparer(Settings(saved=(witness,), budget=LAST_BUDGET)).compare(law.name, old, new)
    return "fails" if found.differs else "harmless" if found.same else "undecided"


def fate_of(name: str, mutant: Mutant) -> Fate:
    law = _original(name)
    mutated = mutant.applied_to(law)
    goal = difference(law, mutated)
    alone, drawn = find_ledger(goal, Z3_ALONE, counting=False), _by_hypothesis(goal)
    verdict, witness = alone.answer, drawn or alone.ledger
    if witness is None and verdict is Answer.NONE:
        witness = by_evolution(
            [goal], [], Population(), examples=0, lives=LIVES_AFTER_PROOF, seed=0
        ).found.get(0)
    elif witness is None:
        question = Question(str(mutant), (name,), goal, Expected.SAT)
        [finding] = answer([question], Settings(examples=0, budget=LAST_BUDGET))
        verdict, witness = finding.answer, finding.ledger
    violation = first_violation(law, mutated)
    if violation and not witness:
        witness = violation.ledger
    if witness and (verdict is Answer.NONE or not replays(goal)(witness)):
        raise CheckerError(f"The engines disagree about mutant {mutant}.")
    word = "differs" if witness else "equivalent" if verdict is Answer.NONE else "undecided"
    broken = _broken_claims(law, mutated, witness) if word != "equivalent" else set()
    invariant = not broken.isdisjoint(claim.name for claim in invariants(law))
    gate = _gated(law, mutated, witness) if witness else ""
    return Fate(
        mutant,
        word,
        hypothesis=drawn is not None,
        z3=alone.ledger is not None,
        invariants=invariant,
        articles=violation is not None,
        suite=bool(broken) or violation is not None,
        gate=gate,
    )


def fates(name: str, mutants: Sequence[Mutant], jobs: int) -> Iterator[Fate]:
    """In the order in which they are settled."""
    tasks = [partial(fate_of, name, mutant) for mutant in mutants]
    return (fate for _, fate in results(tasks, Settings(jobs=jobs)))
