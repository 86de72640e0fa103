"""Goals put more simply: without the household's rules, and without cohorts that cannot meet them.

If no ledger meets the plainer goal, none meets the goal. A life for it has still to be replayed.
"""

from collections.abc import Mapping

from statute.find.focus import changed_marks, rewordings
from statute.logic import Truth
from statute.logic.cohorts import Narrowing
from statute.logic.completion import Folding
from statute.logic.node import Node


def plainer(goals: Mapping[Node, Truth]) -> dict[Node, Truth]:
    """By each goal's core. One that would become another's is left as it is."""
    fold, taken, plain = Folding(), set(goals), {}
    folded = {core: fold(goal.node) for core, goal in goals.items() if core.op != "const"}
    births = changed_marks(rewordings([*folded.values()])).births
    narrow = Narrowing(min(births)) if births else None
    for core, goal in goals.items():
        node = folded.get(core, goal.node)
        node = narrow(node) if narrow and core in folded else node
        impossible = node.core.op == "const" and not node.core.data
        plain[core] = Truth(node) if impossible or node.core not in taken else goal
        taken.add(node.core)
    return plain
