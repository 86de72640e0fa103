"""Which pairs of wordings to try to prove equal, so that both sides of a goal can share one."""

from collections.abc import Callable

from statute.logic import Truth, all_of
from statute.logic.graph import is_provision, own_parts, wordings
from statute.logic.node import Node, walk
from statute.prove.kernel import Lemmas, Proof, Reduction
from statute.prove.kernel.merging import Merging
from statute.prove.kernel.reduce import conjuncts

# How many provisions past a real difference an assumption may still hide it.
REACH_WITH_ASSUMPTION = 2
# A deeper assumption rests on a right, and costs more to state than merging saves.
SHALLOW = 60


def _pairs(goal: Node) -> dict[str, list[Node]]:
    """The provisions that have two wordings of one type, from the facts up."""
    pairs = [
        (name, nodes)
        for name, nodes in wordings([goal]).items()
        if len(nodes) == 2 and nodes[0].kind is nodes[1].kind
    ]
    return dict(sorted(pairs, key=lambda pair: pair[1][1].depth))


def known_equals(goal: Truth, lemmas: Lemmas) -> Reduction | None:
    """Merges the pairs that are already proved equal. What lies only beneath them needs no proof."""
    merging = Merging(goal, Truth.of(True))
    for kept, other in _pairs(goal.node).values():
        merging.merge_if_known(kept, other, lemmas)
    return merging.reduction()


def _assumptions(goal: Truth, pairs: dict[str, list[Node]]) -> list[Truth]:
    """The goal's conjuncts that are shallow and compare nothing, and so are cheap to state."""
    cheap = []
    for conjunct in (part.core for part in conjuncts(goal.node)):
        parts = set(walk([conjunct]))
        compares = any(a.core in parts and b.core in parts for a, b in pairs.values())
        if conjunct.depth <= SHALLOW and not compares:
            cheap.append(conjunct)
    return [Truth(each) for each in conjuncts(goal.node) if each.core in cheap]


def new_equals(goal: Truth, prove: Callable[[Truth], Proof | None]) -> Reduction | None:
    """Merges the pairs that `prove` shows to be equal for the ledgers that the goal allows."""
    pairs = _pairs(goal.node)
    assumed = _assumptions(goal, pairs)
    merging = Merging(goal, all_of(Truth.of(True), *assumed))
    distance: dict[str, int] = {}
    for name, (kept, other) in pairs.items():
        if merging.rewritten(kept).core is merging.rewritten(other).core:
            continue
        inputs = {p.data.name for side in (kept, other) for p in own_parts(side) if is_provision(p)}
        steps = max((distance[each] + 1 for each in inputs if each in distance), default=0)
        in_reach = steps <= (REACH_WITH_ASSUMPTION if assumed else 0)
        if in_reach and (proof := prove(merging.difference(kept, other))):
            merging.merge(kept, other, proof)
        else:
            distance[name] = steps
    return merging.reduction()
