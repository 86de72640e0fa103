"""Where, in graphs that hold two wordings of a provision, the wordings part."""

from collections.abc import Sequence

from statute.logic.graph import is_provision, own_parts, wording_digests
from statute.logic.node import Node, walk

# A changed constant matters through the comparison and the choice just above it.
LEVELS_ABOVE = 3
Wording = dict[Node, bytes]


def rewordings(roots: Sequence[Node]) -> list[list[Wording]]:
    """The wordings of each provision that has several. One that an override extends is no rival."""
    found: dict[str, dict[bytes, Wording]] = {}
    cited = list(filter(is_provision, walk(roots, stop=is_provision)))
    for node in cited:
        name, digests = node.data.name, wording_digests(node)
        found.setdefault(name, {})[digests[node]] = digests
        cited += [n for n in digests if is_provision(n) and n.data.name != name and n not in cited]
    return [list(wordings.values()) for wordings in found.values() if len(wordings) > 1]


def _spots(digests: Wording, shared: set[bytes]) -> list[Node]:
    height: dict[Node, int] = {}
    for node, digest in digests.items():
        if digest not in shared:
            below = (height[arg] + (node.op != "label") for arg in node.args if arg in height)
            height[node] = min(below, default=0)
    spots = [node for node, above in height.items() if above <= LEVELS_ABOVE]
    return [*spots, *(arg for node in spots for arg in node.args)]


def focus_of(reworded: list[list[Wording]], wanted: Sequence[Node]) -> list[list[Node]]:
    """The parts of the reworded provisions, and the spots that differ or are `wanted`."""
    spots = walk(wanted, stop=is_provision)
    parts = [part for node in spots if is_provision(node) for part in own_parts(node)]
    for wordings in reworded:
        shared = set.intersection(*(set(each.values()) for each in wordings))
        parts += [part for each in wordings for part in each]
        spots += [spot for each in wordings for spot in _spots(each, shared)]
    return [parts, spots]
