"""Goals put more simply: without the household's rules, and without cohorts that cannot meet them.

If no ledger meets the plainer goal, none meets the goal. A life for it has still to be replayed.
"""

from collections.abc import Mapping, Sequence

from statute.find.focus import changed_marks, rewordings
from statute.logic import Truth
from statute.logic.calendar import next_day
from statute.logic.cohorts import Narrowing, cohort_starts
from statute.logic.completion import Folding
from statute.logic.node import Node

# Each costs a pass over the goals.
MOST_COHORTS = 3


def _cohorts_up_to_the_change(goals: Sequence[Node]) -> list[int]:
    """Those that the reworded provisions tell apart, as far as the first that is new."""
    reworded = [each for each in rewordings(goals) if changed_marks([each]).births]
    births = changed_marks(reworded).births
    starts = cohort_starts(node.core for rivals in reworded for each in rivals for node in each)
    return sorted(day for day in starts if day <= next_day(min(births)))[-MOST_COHORTS:]


def plainer(goals: Mapping[Node, Truth]) -> dict[Node, Truth]:
    """By each goal's core. One that would become another's is left as it is."""
    fold, taken, plain = Folding(), set(goals), {}
    folded = {core: fold(goal.node) for core, goal in goals.items() if core.op != "const"}
    narrow = Narrowing(_cohorts_up_to_the_change([*folded.values()]))
    for core, goal in goals.items():
        node = folded.get(core, goal.node)
        node = narrow(node) if core in folded else node
        impossible = node.core.op == "const" and not node.core.data
        plain[core] = Truth(node) if impossible or node.core not in taken else goal
        taken.add(node.core)
    return plain
