"""A quick proof that a change moves no money for anyone, such as a start date long past.

The provisions that differ are tried from the lowest up. One that is proved equal takes the place
of its twin in those above it, until the rules of money are one graph or the attempts run out.
"""

from collections.abc import Callable

from statute.logic import Truth
from statute.logic.completion import Folding
from statute.logic.expr import unequal, wrap
from statute.logic.graph import substitute
from statute.logic.node import Node
from statute.versions import Version

ATTEMPTS, RLIMIT, POINTS_RLIMIT = 5, 300_000, 10_000_000


def _has_no_ledger(goal: Truth) -> bool:
    from statute.prove import Answer, Budget, find_ledger
    from statute.prove.plan import Depth, Prover

    answer = find_ledger(goal, Budget(RLIMIT)).answer
    if answer is Answer.UNDECIDED:
        prover = Prover(Budget(POINTS_RLIMIT), Depth.GLANCE)
        answer = prover.decide(Truth(Folding()(goal.node))).answer
    return answer is Answer.NONE


def proved_same(one: Version, other: Version, money: Callable[[Version], list[Node]]) -> bool:
    """False says nothing."""
    proved: dict[Node, Node] = {}
    pairs = [(one[name], other[name]) for name in one.provisions() if name in other.provisions()]
    attempts = 0
    for own, twin in sorted(pairs, key=lambda pair: pair[0].node.depth):
        if own.node.core is twin.node.core:
            continue
        rest = wrap(substitute(twin.node, proved))
        if rest.node.core is own.node.core:
            continue
        if attempts == ATTEMPTS:
            break
        attempts += 1
        if _has_no_ledger(unequal(own, rest)):
            proved[twin.node] = own.node
    return bool(proved) and all(
        a.core is substitute(b, proved).core for a, b in zip(money(one), money(other), strict=True)
    )
