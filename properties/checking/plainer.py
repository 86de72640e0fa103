"""Goals put more simply: without the household's rules, and without cohorts that cannot meet them.

If no ledger meets the plainer goal, none meets the goal. A life for it has still to be replayed.
"""

from collections.abc import Collection, Sequence

from statute.evaluate.program import Program, compiled
from statute.evaluate.tables import tabulate
from statute.find.focus import changed_boundaries, rewordings
from statute.ledger import Ledger
from statute.logic import Truth
from statute.logic.calendar import next_day
from statute.logic.cohorts import Narrowing, cohort_starts
from statute.logic.completion import Folding, completes
from statute.logic.node import Node, walk
from statute.prove.kernel import Proof, reduce

# Each costs a pass over the goals.
MOST_COHORTS = 3


def _cohorts_up_to_the_change(goals: Sequence[Node]) -> list[int]:
    """Those that the reworded provisions tell apart, as far as the first that is new."""
    reworded = [each for each in rewordings(goals) if changed_boundaries([each]).births]
    births = changed_boundaries(reworded).births
    starts = cohort_starts(node.core for rivals in reworded for each in rivals for node in each)
    return sorted(day for day in starts if day <= next_day(min(births)))[-MOST_COHORTS:]


def wrongly_folded(folded: Truth, goal: Truth, life: Ledger) -> frozenset[str]:
    """The facts whose worked-out values keep this life from meeting the folded goal."""
    provisions, tables = list(filter(completes, walk([goal.node]))), tabulate(life)
    values, meets = Program(provisions).run(tables), compiled(folded.node.core).run
    worked_out = zip((each.data.name for each in provisions), values, strict=True)
    return frozenset(name for name, value in worked_out if not meets(tables | {name: value})[0])


class PlainGoal:
    """The `goal` to put to the solvers, and the way from a proof of it to one of the `exact` goal."""

    def __init__(self, exact: Truth, folding: Folding, narrowing: Narrowing) -> None:
        self._folded = reduce.with_facts(exact, folding)
        self._narrowed = reduce.for_later_births(self._folded.parts[0], narrowing)
        [self.goal] = self._narrowed.parts

    def exact_proof(self, proof: Proof) -> Proof:
        return self._folded.proof([self._narrowed.proof([proof])])


class Plainer:
    """Puts goals more simply, sharing the work among them. `goals` say where the cohorts part."""

    def __init__(self, goals: Sequence[Node]) -> None:
        self._folding, self._narrowing = Folding(), Narrowing(_cohorts_up_to_the_change(goals))

    def __call__(self, goal: Truth, spared: Collection[str] = ()) -> PlainGoal:
        """The provisions that complete the `spared` facts keep their rules."""
        return PlainGoal(goal, Folding(spared) if spared else self._folding, self._narrowing)
