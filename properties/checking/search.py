"""Looking for lives that make goals true, without a solver."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import chain, islice
from operator import ne

from properties.checking.grafting import Grafter, Probe
from properties.checking.neighbours import neighbours
from properties.checking.regressions import shipped_ledgers
from properties.checking.sampling import sample
from properties.checking.shrink import shrink
from statute.evaluate.program import Program, compiled
from statute.evaluate.tables import tabulate
from statute.ledger import Ledger
from statute.logic import Truth, calendar
from statute.logic.graph import is_provision, wording_digest
from statute.logic.node import Kind, walk
from statute.prove.merge import by_name
from strategies.landmarks import Landmarks, landmarks_of

REPAIR_TRIES = 1500
GRAFT_TRIES = 3000


def replays(goal: Truth) -> Callable[[Ledger], bool]:
    run = compiled(goal.node.core).run
    return lambda ledger: bool(run(tabulate(ledger))[0])


def smallest(goal: Truth, ledger: Ledger) -> Ledger:
    return shrink(Ledger("witness", ledger.rows), replays(goal))


class Search:
    """Many goals share each life, since one run of a merged graph answers them all."""

    def __init__(self, goals: Sequence[Truth], seed: int) -> None:
        self._goals = goals
        self._seed = seed

    @cached_property
    def marks(self) -> Landmarks:
        return landmarks_of(goal.node for goal in self._goals)

    def _collector(
        self, wanted: Sequence[int]
    ) -> tuple[dict[int, Ledger], Callable[[Ledger], bool]]:
        """The shortest life seen for each goal, and a function that says if a life met a new one."""
        run = Program([self._goals[index].node for index in wanted]).run
        found: dict[int, Ledger] = {}

        def consider(ledger: Ledger) -> bool:
            known = len(found)
            for index, met in zip(wanted, run(tabulate(ledger)), strict=True):
                if met and (index not in found or len(ledger.rows) < len(found[index].rows)):
                    found[index] = ledger
            return len(found) > known

        return found, consider

    def among(self, wanted: Sequence[int], ledgers: Iterable[Ledger]) -> dict[int, Ledger]:
        found, consider = self._collector(wanted)
        for ledger in ledgers:
            consider(ledger)
        return found

    def by_hypothesis(
        self, wanted: Sequence[int], examples: int, batch: int = 0
    ) -> dict[int, Ledger]:
        found = sample([self._goals[index] for index in wanted], examples, self._seed + batch)
        return {wanted[index]: ledger for index, ledger in found.items()}

    def near(self, wanted: Sequence[int], known: Iterable[Ledger], tries: int) -> dict[int, Ledger]:
        found, consider = self._collector(wanted)
        pool = list(dict.fromkeys(known))
        for ledger in islice(neighbours(pool, self.marks, self._seed), tries):
            if consider(ledger):
                pool += [ledger] * (1 + len(pool) // 8)
                if len(found) == len(wanted):
                    break
        return found


def by_grafting(
    goal: Truth, sources: Sequence[Ledger], seed: int, tries: int = GRAFT_TRIES
) -> Ledger | None:
    """Carries a known difference through to the provisions that the goal compares."""
    subjects = [node for node in walk([goal.node], stop=is_provision) if is_provision(node)]
    wordings = [nodes for nodes in by_name(goal.node).values() if len(nodes) == 2]
    compared = [nodes for nodes in wordings if nodes[0] in subjects]
    causes = [(a, b) for a, b in wordings if wording_digest(a) != wording_digest(b)]
    run = Program([goal.node, *subjects, *chain(*compared, *causes)]).run
    nothing = [calendar.NEVER if node.kind is Kind.DATE else 0 for node in subjects]

    def probe(ledger: Ledger) -> Probe:
        met, *rest = run(tabulate(ledger))
        values, paired = rest[: len(subjects)], rest[len(subjects) :]
        granted = any(value and value != none for value, none in zip(values, nothing, strict=True))
        unequal = list(map(ne, paired[::2], paired[1::2]))
        return Probe(bool(met), granted, any(unequal[: len(compared)]), any(unequal), values)

    return Grafter(probe, landmarks_of([goal.node]), seed, tries).search(sources, shipped_ledgers())


def repaired(goal: Truth, candidates: list[Ledger]) -> Ledger | None:
    """A solver's candidate that fails to replay is usually a month or a day off."""
    return Search([goal], seed=0).near([0], candidates, REPAIR_TRIES).get(0)
