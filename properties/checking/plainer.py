"""Goals put more simply: without the household's rules, and without cohorts that cannot meet them.

If no ledger meets the plainer goal, none meets the goal. A life for it has still to be replayed.
"""

from collections.abc import Iterable, Mapping, Sequence

from statute.evaluate.program import Program, compiled
from statute.evaluate.tables import tabulate
from statute.find.focus import changed_marks, rewordings
from statute.ledger import Ledger
from statute.logic import Truth
from statute.logic.calendar import next_day
from statute.logic.cohorts import Narrowing, cohort_starts
from statute.logic.completion import Folding, completes
from statute.logic.node import Node, walk

# Each costs a pass over the goals.
MOST_COHORTS = 3


def _cohorts_up_to_the_change(goals: Sequence[Node]) -> list[int]:
    """Those that the reworded provisions tell apart, as far as the first that is new."""
    reworded = [each for each in rewordings(goals) if changed_marks([each]).births]
    births = changed_marks(reworded).births
    starts = cohort_starts(node.core for rivals in reworded for each in rivals for node in each)
    return sorted(day for day in starts if day <= next_day(min(births)))[-MOST_COHORTS:]


def wrongly_folded(folded: Truth, goal: Truth, life: Ledger) -> frozenset[str]:
    """The facts whose worked-out values keep this life from meeting the folded goal."""
    provisions, tables = list(filter(completes, walk([goal.node]))), tabulate(life)
    values, meets = Program(provisions).run(tables), compiled(folded.node.core).run
    worked_out = zip((each.data.name for each in provisions), values, strict=True)
    return frozenset(name for name, value in worked_out if not meets(tables | {name: value})[0])


def plainer(goals: Mapping[Node, Truth], spared: Iterable[str] = ()) -> dict[Node, Truth]:
    """By each goal's core. One that would become another's is left as it is."""
    fold, taken, plain = Folding(spared), set(goals), {}
    folded = {core: fold(goal.node) for core, goal in goals.items() if core.op != "const"}
    narrow = Narrowing(_cohorts_up_to_the_change([*folded.values()]))
    for core, goal in goals.items():
        node = folded.get(core, goal.node)
        node = narrow(node) if core in folded else node
        impossible = node.core.op == "const" and not node.core.data
        plain[core] = Truth(node) if impossible or node.core not in taken else goal
        taken.add(node.core)
    return plain
