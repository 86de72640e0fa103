"""The searches that a worker can be given. Each returns a life for the goals that it can."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from properties.checking.replay import Found, among
from statute.ledger import Ledger, row
from statute.logic import Truth
from statute.logic.graph import is_periodic

if TYPE_CHECKING:
    from statute.find.spans import Life

# To start from, when no other life is known.
BARE_LIFE = Ledger(
    "bare", [row("生年月日", "1980-04-15"), row("日本国内に住所を有する", "1980-04-15")]
)
# How many lives of a population go on to the next search, and are tried on goals about payments.
CARRIED_ON, TRIED_ON_PAYMENTS = 3_000, 200
NEAR_LIVES = 6


class Population(NamedTuple):
    """What one evolutionary search leaves to the next."""

    starts: Sequence["Life"] = ()
    members: Sequence["Life"] = ()


class Evolved(NamedTuple):
    """By each goal's position: a life that meets it, or else a few that come near."""

    found: Found
    near: dict[int, list[Ledger]]
    population: Population


def load_the_search() -> None:
    """Imports Hypothesis and loads the batch engine, or compiles it once after an install."""
    by_evolution([Truth.of(False)], [], Population(), examples=1, lives=0, seed=0)


def by_hypothesis(goals: Sequence[Truth], examples: int, seed: int) -> Found:
    # Hypothesis takes a while to import, and most workers never need it.
    from properties.checking.sampling import lives_for

    return among(goals, lives_for(goals, examples, seed))


def by_evolution(
    goals: Sequence[Truth],
    known: Sequence[Ledger],
    earlier: Population,
    *,
    examples: int,
    lives: int,
    seed: int,
) -> Evolved:
    """Breeds so many `lives` from the `known`, the `earlier` and new Hypothesis `examples`."""
    from properties.checking.sampling import lives_for
    from statute.find.evolve import WitnessSearch
    from statute.find.spans import ledger_of, life_of

    drawn = lives_for(goals, examples, seed) if examples else []
    starts = list(dict.fromkeys([*earlier.starts, *map(life_of, [BARE_LIFE, *known, *drawn])]))
    search = WitnessSearch([goal.node for goal in goals], seed)
    search.start_from(starts)
    if earlier.members:
        search.offer(earlier.members)
    search.breed(lives)
    met = (search.witness(goal.node) for goal in goals)
    found = {place: ledger_of(life) for place, life in enumerate(met) if life}
    slow = [place for place, goal in enumerate(goals) if is_periodic(goal.node.core)]
    if slow:
        tried = [*drawn, *map(ledger_of, search.sample(TRIED_ON_PAYMENTS))]
        found |= {slow[i]: life for i, life in among([goals[n] for n in slow], tried).items()}
    unmet = (place for place in range(len(goals)) if place not in found)
    near = {n: [*map(ledger_of, search.nearest(goals[n].node, NEAR_LIVES))] for n in unmet}
    return Evolved(found, near, Population(starts, search.sample(CARRIED_ON)))


def load_the_provers() -> None:
    """Imports what proofs and SAT searches need."""
    import statute.find.sat.finder
    import statute.prove.plan  # noqa: F401
