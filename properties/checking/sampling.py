"""Lives drawn from Hypothesis strategies, outside any test."""

from collections.abc import Sequence
from random import Random

import hypothesis
from hypothesis.strategies import SearchStrategy

from statute.ledger import Ledger
from statute.logic import Truth
from strategies import ledgers

# Random bytes for one life. A draw that needs more is dropped.
BYTES = 2048
# A strategy that rejects nearly every draw gives fewer lives than were asked for.
DRAWS_A_LIFE = 10
EPISODES = (1, 4)


def drawn(lives: SearchStrategy[Ledger], examples: int, seed: int) -> list[Ledger]:
    """So many independent lives, which depend on the seed alone.

    Hypothesis's own runs follow each example with near copies, and favour the integers in whatever
    modules are imported. `fuzz_one_input`, its interface for outside fuzzers, does neither.
    """
    found: list[Ledger] = []

    @hypothesis.settings(database=None, deadline=None, backend="hypothesis")
    @hypothesis.given(lives)
    def keep(life: Ledger) -> None:
        found.append(life)

    random = Random(seed)
    for _ in range(examples * DRAWS_A_LIFE):
        if len(found) == examples:
            break
        keep.hypothesis.fuzz_one_input(random.randbytes(BYTES))  # type: ignore[attr-defined]
    return found


def lives_for(goals: Sequence[Truth], examples: int, seed: int) -> list[Ledger]:
    """Realistic and adversarial lives, near the boundaries that these goals test."""
    return drawn(ledgers(*goals, spells=EPISODES), examples, seed)
