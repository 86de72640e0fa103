"""Hypothesis, looking for lives that make goals true."""

from collections.abc import Sequence

import hypothesis

from statute.evaluate.program import Program
from statute.evaluate.tables import tabulate
from statute.ledger import Ledger
from statute.logic import Truth
from strategies.landmarks import landmarks_of
from strategies.lives import unshrinkable


def sample(goals: Sequence[Truth], examples: int, seed: int) -> dict[int, Ledger]:
    """The shortest life drawn for each goal that one met, by the goal's position."""
    run = Program([goal.node for goal in goals]).run
    found: dict[int, Ledger] = {}

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=examples,
        phases=[hypothesis.Phase.generate],
        database=None,
        deadline=None,
        derandomize=False,
        verbosity=hypothesis.Verbosity.quiet,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(unshrinkable(landmarks_of(goal.node for goal in goals)))
    def explore(ledger: Ledger) -> None:
        for index, met in enumerate(run(tabulate(ledger))):
            if met and (index not in found or len(ledger.rows) < len(found[index].rows)):
                found[index] = ledger

    explore()
    return found
