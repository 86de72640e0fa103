"""Puts each mutant to Hypothesis alone, Z3 alone and the invariants, and then decides it."""

import multiprocessing
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cache, partial

from properties.checking.regressions import shipped_ledgers
from properties.checking.search import GRAFT_TRIES, Search, by_grafting, repaired, replays
from properties.comparisons import differs, reworded, under_each
from properties.invariants import invariants
from properties.mutation.mutants import Mutant
from statute.errors import CheckerError
from statute.ledger import Ledger
from statute.logic import Truth, any_of
from statute.prove import Answer, Budget, find_ledger
from statute.versions import Version, version

# Hypothesis stops after the first batch that tells the mutant apart.
BATCHES = (50, 250, 700, 2000, 3000)
BATCHES_AFTER_PROOF = 3
Z3_ALONE = Budget(rlimit=3_000_000)
Z3_LAST = Budget(rlimit=15_000_000)
LAST_SEARCH = 20_000
INVARIANT_EXAMPLES = 100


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


def _by_hypothesis(goal: Truth, batches: Sequence[int]) -> Ledger | None:
    search = Search([goal], seed=0)
    for batch, examples in enumerate(batches):
        if found := search.by_hypothesis([0], examples, batch):
            return found[0]
    return None


def _breaks_an_invariant(law: Version, mutated: Version, witness: Ledger | None) -> bool:
    held = {claim.counterexample.node.core for claim in invariants(law)}
    goals = [
        c.counterexample for c in invariants(mutated) if c.counterexample.node.core not in held
    ]
    search, wanted = Search(goals, seed=0), range(len(goals))
    lives = [*shipped_ledgers(), *([witness] if witness else [])]
    return bool(
        goals and (search.among(wanted, lives) or search.by_hypothesis(wanted, INVARIANT_EXAMPLES))
    )


def fate_of(name: str, mutant: Mutant) -> Fate:
    law = _original(name)
    mutated = mutant.applied_to(law)
    goal = difference(law, mutated)
    alone = find_ledger(goal, Z3_ALONE)
    answer, proved = alone.answer, alone.answer is Answer.NONE
    # Searched even after a proof, so that a false proof would be caught.
    by_hypothesis = _by_hypothesis(goal, BATCHES[:BATCHES_AFTER_PROOF] if proved else BATCHES)
    tries = GRAFT_TRIES if proved else LAST_SEARCH
    saved = next(filter(replays(goal), shipped_ledgers()), None)
    witness = by_hypothesis or alone.ledger or saved or by_grafting(goal, [], 0, tries)
    if witness is None and answer is Answer.UNDECIDED:
        last = find_ledger(goal, Z3_LAST, repair=partial(repaired, goal))
        answer, witness = last.answer, last.ledger
    if witness and (answer is Answer.NONE or not replays(goal)(witness)):
        raise CheckerError(f"The engines disagree about mutant {mutant}.")
    verdict = "differs" if witness else "equivalent" if answer is Answer.NONE else "undecided"
    broken = verdict != "equivalent" and _breaks_an_invariant(law, mutated, witness)
    return Fate(mutant, verdict, by_hypothesis is not None, alone.ledger is not None, broken)


def fates(name: str, mutants: Sequence[Mutant], jobs: int) -> Iterator[Fate]:
    if jobs < 2:
        yield from map(partial(fate_of, name), mutants)
        return
    with ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn")) as pool:
        yield from pool.map(partial(fate_of, name), mutants)
