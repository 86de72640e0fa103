"""Hypothesis, looking for lives that make goals true.

Most of the examples are independent lives. The rest climb from the best of those, by `target()`:
a life scores for each provision on which two wordings disagree, and a little for each count that
stands near its threshold.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

import hypothesis
from hypothesis.internal.conjecture.engine import ConjectureRunner
from hypothesis.internal.conjecture.providers import HypothesisProvider

from properties.comparisons import differs
from statute.evaluate.program import Program
from statute.evaluate.tables import tabulate
from statute.ledger import Ledger
from statute.logic import Truth
from statute.logic.expr import wrap
from statute.logic.graph import is_provision
from statute.logic.node import Node, walk
from strategies.landmarks import landmarks_of
from strategies.lives import lives

import os

CLIMBING_SHARE = float(os.environ.get("CS", 0.2))


class _Done(BaseException):
    """Ends a run. Hypothesis would take an `Exception` for a failure, and replay it."""


def sample(goals: Sequence[Truth], examples: int, seed: int) -> dict[int, Ledger]:
    """The shortest life drawn for each goal that one met, by the goal's position."""
    if not goals or examples < 1:
        return {}
    roots = tuple(goal.node for goal in goals)
    marks, contrasts = landmarks_of(roots), _contrasts(roots)
    run = Program([*roots, *contrasts, *dict.fromkeys(marks.margins)]).run
    found: dict[int, Ledger] = {}
    tried = 0

    @hypothesis.seed(seed)
    @hypothesis.settings(
        # Hypothesis starts to climb half-way through its examples.
        max_examples=max(examples, round(2 * examples * (1 - CLIMBING_SHARE))),
        phases=[hypothesis.Phase.generate, hypothesis.Phase.target],
        database=None,
        deadline=None,
        derandomize=False,
        verbosity=hypothesis.Verbosity.quiet,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(lives(marks, adversarial=True, wishes={}))
    def explore(ledger: Ledger) -> None:
        nonlocal tried
        values = run(tabulate(ledger))
        for index, met in enumerate(values[: len(goals)]):
            if met and (index not in found or len(ledger.rows) < len(found[index].rows)):
                found[index] = ledger
        tried += 1
        if tried == examples or len(found) == len(goals):
            raise _Done
        disagreeing = values[len(goals) : len(goals) + len(contrasts)]
        nearness = [1 / (2 + abs(margin)) for margin in values[len(goals) + len(contrasts) :]]
        hypothesis.target(sum(disagreeing) + sum(nearness) / max(len(nearness), 1))

    with _independent_draws(), suppress(_Done):
        explore()
    return found


def _contrasts(roots: Sequence[Node]) -> list[Node]:
    """For each provision that the goals hold in two forms, whether those take different values."""
    forms: dict[tuple[str, str], dict[Node, None]] = {}
    for node in filter(is_provision, walk(roots)):
        forms.setdefault((node.data.name, node.kind), {})[node.core] = None
    return [differs(*map(wrap, pair)).node for pair in forms.values() if len(pair) == 2]


@contextmanager
def _independent_draws() -> Iterator[None]:
    """Turns off two habits of Hypothesis for which it has no setting.

    It follows each example with five near copies. And it draws constants from the source of every
    local module imported, which takes seconds, writes to .hypothesis/ and changes the examples.
    """
    habits = (
        (ConjectureRunner, "generate_mutations_from"),
        (HypothesisProvider, "_maybe_draw_constant"),
    )
    kept = [(owner, name, getattr(owner, name)) for owner, name in habits if hasattr(owner, name)]
    for owner, name, _ in kept:
        setattr(owner, name, lambda *_, **__: None)
    try:
        yield
    finally:
        for owner, name, method in kept:
            setattr(owner, name, method)
