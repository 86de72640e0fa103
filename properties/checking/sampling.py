"""Hypothesis, looking for lives that make goals true.

Most of the examples are independent lives. The rest climb from the best of those, by `target()`:
a life scores for each goal that it meets and each provision on which two wordings disagree, and a
little for each count that stands near its threshold.
"""

import gc
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from threading import RLock
from typing import Any

import hypothesis
from hypothesis.internal.conjecture.engine import ConjectureRunner
from hypothesis.internal.conjecture.providers import HypothesisProvider
from hypothesis.strategies import SearchStrategy

from properties.comparisons import differs
from statute.evaluate.program import Program
from statute.evaluate.tables import tabulate
from statute.find.focus import reworded_pairs
from statute.ledger import Ledger
from statute.logic import Months, Number, Truth, 月数
from statute.logic.node import Kind, Node
from strategies import adversarial_ledgers
from strategies.landmarks import landmarks_in

# The climb varies a single life, so most examples are better spent on fresh ones.
CLIMBING_SHARE = 0.15
EPISODES = (1, 4)
_patching = RLock()


class _Done(BaseException):
    """Ends a run. Hypothesis would take an `Exception` for a failure, and replay it."""


def _quietly(examples: int) -> hypothesis.settings:
    return hypothesis.settings(
        max_examples=examples,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.target],
        backend="hypothesis",
        database=None,
        deadline=None,
        derandomize=False,
        verbosity=hypothesis.Verbosity.quiet,
        suppress_health_check=list(hypothesis.HealthCheck),
    )


def drawn(lives: SearchStrategy[Ledger], examples: int, seed: int) -> list[Ledger]:
    found: list[Ledger] = []

    @hypothesis.seed(seed)
    @_quietly(max(examples, 1))
    @hypothesis.given(lives)
    def keep(life: Ledger) -> None:
        found.append(life)

    with independent_draws():
        keep()
    return found


def sample(goals: Sequence[Truth], examples: int, seed: int) -> dict[int, Ledger]:
    """The shortest life drawn for each goal that one met, by the goal's position."""
    if not goals or examples < 1:
        return {}
    marks = landmarks_in(goals)
    roots = [goal.node for goal in goals]
    signs = [*roots, *(differs(*pair).node for pair in reworded_pairs(roots))]
    run = Program([*signs, *_margins(marks.nearest)]).run
    found: dict[int, Ledger] = {}
    tried = 0

    @hypothesis.seed(seed)
    # Hypothesis starts to climb half-way through its examples.
    @_quietly(max(examples, round(2 * examples * (1 - CLIMBING_SHARE))))
    @hypothesis.given(adversarial_ledgers(*goals, spells=EPISODES))
    def explore(ledger: Ledger) -> None:
        nonlocal tried
        values = run(tabulate(ledger))
        for index, met in enumerate(values[: len(goals)]):
            if met and (index not in found or len(ledger.rows) < len(found[index].rows)):
                found[index] = ledger
        tried += 1
        if tried == examples or len(found) == len(goals):
            raise _Done
        nearness = [1 / (2 + abs(margin)) for margin in values[len(signs) :]]
        hypothesis.target(sum(values[: len(signs)]) + sum(nearness) / max(len(nearness), 1))

    with independent_draws(), suppress(_Done):
        explore()
    return found


def _margins(nodes: Sequence[Node]) -> list[Node]:
    """By how much a life passes each count that these nodes test, or falls short."""
    tests = [node.args for node in nodes if node.op == "le" and node.args[0].kind is Kind.NUMBER]
    margins = [Number(low) - Number(high) for low, high in tests]
    margins += [月数(Months(node.args[0])) - node.data for node in nodes if node.op == "nth"]
    return [(margin // 1).node for margin in margins]


def _even_integer(provider: Any, min_value: int, max_value: int, **_: object) -> int:
    return int(provider._random.randint(min_value, max_value))


@contextmanager
def independent_draws() -> Iterator[None]:
    """Turns off two habits of Hypothesis for which it has no setting.

    It follows each example with five near copies. And it draws integers from the source of every
    local module imported, which takes seconds, writes to .hypothesis/ and changes the examples.
    """
    with _patching, ExitStack() as stack:
        for owner, name, replacement in (
            (ConjectureRunner, "generate_mutations_from", lambda *_: None),
            (HypothesisProvider, "draw_integer", _even_integer),
        ):
            stack.callback(setattr, owner, name, getattr(owner, name))
            setattr(owner, name, replacement)
        # Seeding makes Hypothesis scan the heap, which is large and holds nothing of its own.
        gc.freeze()
        stack.callback(gc.unfreeze)
        yield
