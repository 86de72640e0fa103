"""Puts each mutant to Hypothesis alone, Z3 alone and the invariants, and then decides it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial

from properties.checking.engine import Question, answer
from properties.checking.schedule import Doubt
from properties.checking.search import among, by_hypothesis, on_first_grids, replays
from properties.checking.workers import results
from properties.comparisons import differs, reworded, under_each
from properties.invariants import invariants
from properties.mutation.mutants import Mutant
from properties.settings import Settings
from statute.errors import CheckerError
from statute.ledger import Ledger
from statute.logic import Truth, any_of
from statute.prove import Answer, Budget, find_ledger
from statute.versions import Version, version

# Hypothesis stops after the first batch that tells the mutant apart.
BATCHES = (50, 250)
Z3_ALONE = Budget(rlimit=3_000_000)
LAST_BUDGET = Budget(rlimit=40_000_000)
# Grids on which a mutant that was proved equivalent is searched all the same.
TURNS_AFTER_PROOF = range(2)
INVARIANT_EXAMPLES = 30


@dataclass(frozen=True)
class Fate:
    """`verdict` is differs, equivalent or undecided. The rest say who caught it."""

    mutant: Mutant
    verdict: str
    hypothesis: bool
    z3: bool
    invariants: bool


_original = cache(version)


def difference(law: Version, mutated: Version) -> Truth:
    """If no reworded provision has another value, no provision has."""
    return any_of(*(differs(*under_each(law, mutated, name)) for name in reworded(law, mutated)))


def _by_hypothesis(goal: Truth) -> Ledger | None:
    found = (by_hypothesis([goal], examples, seed) for seed, examples in enumerate(BATCHES))
    return next((each[0] for each in found if each), None)


def _breaks_an_invariant(law: Version, mutated: Version, witness: Ledger | None) -> bool:
    held = {claim.counterexample.node.core for claim in invariants(law)}
    goals = [
        c.counterexample for c in invariants(mutated) if c.counterexample.node.core not in held
    ]
    lives = [witness] if witness else []
    return bool(goals and (among(goals, lives) or by_hypothesis(goals, INVARIANT_EXAMPLES, 0)))


def fate_of(name: str, mutant: Mutant) -> Fate:
    law = _original(name)
    mutated = mutant.applied_to(law)
    goal = difference(law, mutated)
    alone, drawn = find_ledger(goal, Z3_ALONE, counting=False), _by_hypothesis(goal)
    verdict, witness = alone.answer, drawn or alone.ledger
    if witness is None and verdict is Answer.NONE:
        witness = on_first_grids([goal], TURNS_AFTER_PROOF, 0).get(0)
    elif witness is None:
        question = Question(str(mutant), (name,), goal, Doubt.DIFFERENCE)
        [finding] = answer([question], Settings(examples=0, budget=LAST_BUDGET))
        verdict, witness = finding.answer, finding.ledger
    if witness and (verdict is Answer.NONE or not replays(goal)(witness)):
        raise CheckerError(f"The engines disagree about mutant {mutant}.")
    word = "differs" if witness else "equivalent" if verdict is Answer.NONE else "undecided"
    broken = word != "equivalent" and _breaks_an_invariant(law, mutated, witness)
    return Fate(mutant, word, drawn is not None, alone.ledger is not None, broken)


def fates(name: str, mutants: Sequence[Mutant], jobs: int) -> Iterator[Fate]:
    """In the order in which they are settled."""
    tasks = [partial(fate_of, name, mutant) for mutant in mutants]
    return (fate for _, fate in results(tasks, Settings(jobs=jobs)))
