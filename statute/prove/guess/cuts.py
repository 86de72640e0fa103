"""Which provisions to cut, and the order in which their wordings are put back:

1. Two versions of a set, truth or date, of which one is already proved to lie within the other, or to
   come no earlier. And the amounts that payments share out.
2. What both sides share, one layer beneath what differs, and then a second. Two versions that are
   proved to agree before some day count as shared.
3. A provision that looks back over a life (a 期間) and reads alike on both sides.
4. The rest of what is shared.
5. Whatever weighs the 31 days of a month against each other.
6. The same within what is shared, and the facts that are worked out from other months, such as the
   end of voluntary cover.
"""

from collections.abc import Mapping
from functools import lru_cache
from itertools import permutations

from statute.logic import Monthly
from statute.logic.completion import completes
from statute.logic.graph import is_periodic, is_provision, own_parts, wordings
from statute.logic.node import Kind, Node, intern, walk
from statute.logic.simplify import choices
from statute.prove.kernel.cuts import NO_CUTS, Cuts, Relations

# A rule of no more nodes than this, such as an age range, costs less to keep than to do without.
SMALL = 20
# The layers beneath what differs that are put back one at a time. The rest come back together.
LAYERS = 2
# How many layers lie before the third step, before the days of a month, and in all.
CHEAP_LAYERS, BEFORE_DAYS, ALL_LAYERS = LAYERS + 1, LAYERS + 3, LAYERS + 5


@lru_cache(maxsize=1024)
def _worth_cutting(core: Node) -> bool:
    """An unknown number would lose its range, which nearly every proof about it needs."""
    return core.kind not in (Kind.NUMBER, Kind.MONTHLY) and len(walk([core])) > SMALL


def _shared_layers(goal: Node, differing: Mapping[str, list[Node]]) -> list[set[Node]]:
    depths = {goal: 0}
    found: dict[Node, int] = {}
    for node in reversed(walk([goal])):
        if node in depths:
            depth = depths[node]
            if is_provision(node):
                depth = 0 if node.data.name in differing else depth + 1
                found[node.core] = min(found.get(node.core, depth), depth)
            for arg in node.args:
                depths[arg] = min(depths.get(arg, depth), depth)
    layers: list[set[Node]] = [set() for _ in range(LAYERS + 1)]
    for core, depth in found.items():
        if depth and _worth_cutting(core):
            layers[min(depth, len(layers)) - 1].add(core)
    return layers


def _looks_at_other_months(core: Node) -> bool:
    return any(part.op in ("latch", "nth", "first") for part in walk([core]))


def _amounts_paid(goal: Node) -> set[Node]:
    """How a year's rates are shared out does not depend on what they are."""
    if not is_periodic(goal.core):
        return set()
    monthly = [node for node in walk([goal]) if node.kind is node.core.kind is Kind.MONTHLY]
    steady = (n for n in monthly if is_provision(n) and not is_periodic(n.core))
    parts = {part.core for each in steady for part in own_parts(each)}
    nothing = Monthly.of(0).node
    # That a rate is 0 outside its months stays known.
    guarded = {n for n in parts if n.kind is Kind.MONTHLY and n.op == "if" and n.args[2] is nothing}
    products = {
        n.core for n in monthly if n.core.op == "mul" and not any(map(choices, n.core.args))
    }
    amounts = {n.args[1] for n in guarded} | products
    return {node for node in amounts if not choices(node) and not is_periodic(node)}


def amounts_built_on(goal: Node) -> Cuts | None:
    """Each monthly amount that its new wording only adds to or takes from, as one unknown."""
    amounts = frozenset(
        old.core
        for nodes in wordings([goal]).values()
        for old, new in permutations(nodes[:2], 2)
        if old.core.kind is Kind.MONTHLY and not choices(old.core) and old.core in walk([new.core])
    )
    return NO_CUTS._replace(layers=[amounts]) if amounts else None


def cuts_in(goal: Node, relations: Relations) -> Cuts:
    differing, twins, within = relations.differing, relations.twins, relations.within
    asked = {node.core for node in walk([goal], stop=is_provision)}
    looking_back = {*twins, *(twin for twin, _ in twins.values())}
    unrelated = {
        name: nodes
        for name, nodes in differing.items()
        if not any(node.core in relations.agreeing for node in nodes)
    }
    *near, rest = _shared_layers(goal, unrelated)
    by_day = {n for n in walk(n.core for n in walk([goal])) if n.op in ("any_day", "last_holds")}
    shared = set[Node]().union(*near, rest)
    worked_out = {n.core for n in walk([goal]) if completes(n) and n.data.name not in differing}
    last = set(filter(_looks_at_other_months, worked_out & shared)) - asked
    if differing:
        last |= by_day.intersection(walk(shared))
    first = {*within, *within.values(), *_amounts_paid(goal)}
    layers = [first, *near, looking_back, rest, by_day, last]
    return Cuts([frozenset(layer) for layer in layers], relations)


def of_months(cuts: Cuts) -> Cuts:
    """Only the sets of months. Lemmas see through a cut set of months, and through nothing else."""
    layers = [frozenset(n for n in layer if n.kind is Kind.MONTHS) for layer in cuts.layers]
    return cuts._replace(layers=layers)


def keeping_what_is_proved(cuts: Cuts) -> Cuts:
    """The first layer goes last. That a shared amount is never negative lies in the others."""
    return cuts._replace(layers=[*cuts.layers[1:], cuts.layers[0]])


def beside_counts(cuts: Cuts) -> Cuts:
    """The sets of months, and the truths of which one is known to imply the other."""
    truths = {n for pair in cuts.relations.within.items() for n in pair if n.kind is Kind.TRUTH}
    first, *rest = of_months(cuts).layers
    return cuts._replace(layers=[first | (truths & cuts.layers[0]), *rest])


def shared_nodes(goal: Node) -> set[Node]:
    """What lies in provisions that both sides have alike. It seldom matters to a proof."""
    alike = walk(nodes[0].core for nodes in wordings([goal]).values() if len(nodes) == 1)
    return {intern("nth_month", n.kind, n.args, n.data) if n.op == "nth" else n for n in alike}
