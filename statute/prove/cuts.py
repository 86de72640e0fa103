"""Cut points: a provision stands as an unknown until a proof turns out to need its wording.

Whatever value it has in a life, the unknown can take, so a cut only adds models. Two kinds are
cut. One is what both sides of a claim share, layer by layer beneath what differs. The other is a
provision that looks back over a life (a 期間) and reads alike on both sides: all that is kept of
it is that equal inputs give equal values.
"""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from statute.logic import Truth, all_of
from statute.logic.expr import unequal, wrap
from statute.logic.graph import is_provision, own_parts, wording_digest, wordings
from statute.logic.node import Kind, Node, walk
from statute.prove.encode import TIMED, Day, Encoder, Month

# A rule of no more nodes than this, such as an age range, costs less to keep than to do without.
SMALL = 20
# The layers beneath what differs that are put back one at a time. The rest come back together.
LAYERS = 2
_OVER_A_MONTH = ("any_day", "last_holds")


class Cuts(NamedTuple):
    """Core nodes, in the order in which they are put back.

    Each of `twins` equals another node wherever a condition holds.
    """

    layers: tuple[frozenset[Node], ...]
    twins: Mapping[Node, tuple[Node, Node]]


NO_CUTS = Cuts((), {})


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
            for arg in node.args[:1] if node.op == "label" else node.args:
                depths[arg] = min(depths.get(arg, depth), depth)
    layers: list[set[Node]] = [set() for _ in range(LAYERS + 1)]
    for core, depth in found.items():
        if depth and _worth_cutting(core):
            layers[min(depth, len(layers)) - 1].add(core)
    for nodes in differing.values():
        old, new = ({part.core for part in own_parts(node)} for node in nodes[:2])
        layers[0] |= {core for core in old & new if core.op in _OVER_A_MONTH}
    return layers


def _twins(differing: Mapping[str, list[Node]]) -> dict[Node, tuple[Node, Node]]:
    def inputs(node: Node) -> list[Node]:
        return [p for p in own_parts(node) if is_provision(p) and p.data.name != node.data.name]

    @cache
    def alike(old: Node, new: Node) -> bool:
        names = ([each.data.name for each in inputs(side)] for side in (old, new))
        return wording_digest(old) == wording_digest(new) and next(names) == next(names)

    @cache
    def equal(old: Node, new: Node) -> Truth:
        """Enough for the two to be equal. Sets are compared by their inputs, where they can be."""
        if old.core is not new.core and old.kind in TIMED and alike(old, new):
            return all_of(Truth.of(True), *map(equal, inputs(old), inputs(new)))
        return ~unequal(wrap(old), wrap(new))

    pairs = [nodes for nodes in differing.values() if len(nodes) == 2]
    return {
        new.core: (old.core, equal(old, new).node.core)
        for old, new in pairs
        if old.kind is Kind.MONTHS
        and any(part.op == part.core.op == "latch" for part in own_parts(old))

        and alike(old, new)
    }


def cuts_in(goal: Node) -> Cuts:
    differing = {name: nodes for name, nodes in wordings([goal]).items() if len(nodes) > 1}
    twins = _twins(differing)
    looking_back = {*twins, *(twin for twin, _ in twins.values())}
    layers = [looking_back, *_shared_layers(goal, differing)]
    return Cuts(tuple(frozenset(layer) for layer in layers), twins)


class CutEncoder(Encoder):
    def __init__(self, cuts: Cuts) -> None:
        super().__init__()
        self._layers, self._twins = list(cuts.layers), cuts.twins
        self._hidden = {node for layer in cuts.layers for node in layer}
        self.unknowns: dict[tuple[Node, Month | None, int | str | None], str] = {}
        self.unknown_dates: dict[Node, Day] = {}

    def hides(self, node: Node) -> bool:
        return node in self._hidden

    def _date(self, node: Node) -> Day:
        if node not in self._hidden:
            return super()._date(node)
        self.unknown_dates[node] = self.fresh_date()
        return self.unknown_dates[node]

    def _term(self, node: Node, month: Month | None, day: int | str | None) -> str:
        if node not in self._hidden:
            return super()._term(node, month, day)
        script = self.script
        if month is None:
            value = script.fresh("Bool", "u")
        else:
            value = self.applied(node.digest.hex(), "Bool", month, day)
        self.unknowns[node, month, day] = value
        if node in self._twins:
            twin, same_inputs = self._twins[node]
            script.implies(self.term(same_inputs), f"(= {value} {self.term(twin, month, day)})")
        return value

    def put_back(self) -> bool:
        """Gives the next layer of unknowns their wording. False if none is left."""
        known = len(self.script.lines)
        while self._layers and len(self.script.lines) == known:
            layer = self._layers.pop(0)
            self._hidden -= layer
            self._define_again(layer)
        return len(self.script.lines) > known

    def _define_again(self, layer: frozenset[Node]) -> None:
        script = self.script
        for point, value in [each for each in self.unknowns.items() if each[0][0] in layer]:
            del self.unknowns[point]
            script.require(f"(= {value} {self._term(*point)})")
        for node in [each for each in self.unknown_dates if each in layer]:
            for one, other in zip(self.unknown_dates.pop(node), self._date(node), strict=True):
                script.require(script.eq(one, other))
