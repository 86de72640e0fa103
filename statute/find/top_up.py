"""A life in which two versions count differently, lengthened until a threshold lies between them.

A grid has few days, so it seldom holds a count that falls exactly on a threshold.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import product
from math import ceil
from typing import Any, NamedTuple

from statute.errors import InputError
from statute.evaluate.program import Program
from statute.find.aim import ADULT, RETIRED
from statute.ledger import FACTS, Ledger
from statute.ledger.spells import LAST_DAY, RESIDENT, Spell, spell_row
from statute.logic.calendar import add_months, day_number
from statute.logic.graph import literals
from statute.logic.node import Kind, Node, walk

# Months that do least beside being counted come first.
FILLERS = ("合算対象期間の記録", "保険料納付済", "厚生年金保険の被保険者")
# Added months may fall on some that already count.
ROUNDS = 3
MOST_THRESHOLDS = 4


class Threshold(NamedTuple):
    """A goal wants `more` to reach `needed`, and `fewer` not to."""

    needed: Node
    more: Node
    fewer: Node


def thresholds_in(goal: Node) -> list[Threshold]:
    tests = [
        (node, wanted)
        for node, wanted in literals(goal.core)
        if node.op == "le" and node.args[0].kind is Kind.NUMBER and has_a_count(node.args[1])
    ]
    return [
        Threshold(reached.args[0], reached.args[1], missed.args[1])
        for (reached, wanted), (missed, also) in product(tests, tests)
        if wanted and not also and reached.args[0] is missed.args[0] and reached is not missed
    ][:MOST_THRESHOLDS]


def has_a_count(number: Node) -> bool:
    return any(n.op == "count" for n in walk([number], stop=lambda n: n.kind is not Kind.NUMBER))


def _placings(life: Ledger) -> Iterator[Callable[[int], Spell]]:
    """Where so many more months may go: from 20, up to 60, or after all that the life has."""
    born = day_number(life.birth) & ~31
    edges = (edge for row in life.rows if row.fact is not RESIDENT for edge in row.span())
    last = max(edge for edge in edges if edge <= LAST_DAY) & ~31

    def onward(start: int) -> Callable[[int], Spell]:
        return lambda months: Spell(start, add_months(start, months))

    yield onward(add_months(born, ADULT))
    yield lambda months: Spell(
        add_months(born, RETIRED - 1 - months), add_months(born, RETIRED - 1)
    )
    yield onward(add_months(last, 1))


def _topped_up(life: Ledger, measure: Callable[[Ledger], Sequence[Any]]) -> Iterator[Ledger]:
    for key, place in product(FILLERS, _placings(life)):
        longer, added = life, 0
        with suppress(InputError):
            for _ in range(ROUNDS + 1):
                needed, more, fewer = measure(longer)
                if fewer < needed <= more:
                    yield longer
                if not fewer < more < needed:
                    break
                added += ceil(needed - more)
                longer = life.with_rows([*life.rows, spell_row(FACTS[key], place(added))])


def at_thresholds(goal: Node, lives: Sequence[Ledger]) -> Iterator[Ledger]:
    """For each threshold, the first of these lives that can be brought to it."""
    for threshold in thresholds_in(goal):
        measure: Callable[[Ledger], Sequence[Any]] = Program(threshold)
        apart = (life for life in lives if (counts := measure(life))[1] > counts[2])
        if found := next((each for life in apart for each in _topped_up(life, measure)), None):
            yield found
