"""Where, in graphs that hold two wordings of a provision, the wordings part."""

from collections.abc import Sequence

from statute.logic.graph import is_provision, own_parts, wording_digests
from statute.logic.node import Node, walk

# A changed constant matters through the comparison and the choice just above it.
LEVELS_ABOVE = 3


def _spots(digests: dict[Node, bytes], shared: set[bytes]) -> list[Node]:
    height: dict[Node, int] = {}
    for node, digest in digests.items():
        if digest not in shared:
            step = node.op != "label"
            height[node] = min(
                (height[arg] + step for arg in node.args if arg in height), default=0
            )
    spots = [node for node, above in height.items() if above <= LEVELS_ABOVE]
    return [*spots, *(arg for node in spots for arg in node.args)]


def focus_of(roots: Sequence[Node], wanted: Sequence[Node]) -> tuple[list[Node], list[Node]]:
    """The parts of the reworded provisions, and the spots that differ or are `wanted`."""
    wordings: dict[str, dict[bytes, dict[Node, bytes]]] = {}
    for node in filter(is_provision, walk(roots)):
        digests = wording_digests(node)
        wordings.setdefault(node.data.name, {})[digests[node]] = digests
    spots = walk(wanted, stop=is_provision)
    parts = [part for node in spots if is_provision(node) for part in own_parts(node)]
    for versions in wordings.values():
        if len(versions) > 1:
            shared = set.intersection(*(set(each.values()) for each in versions.values()))
            for each in versions.values():
                parts += each
                spots += _spots(each, shared)
    return parts, spots
