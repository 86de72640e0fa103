"""Where, in graphs that hold two wordings of a provision, the wordings part."""

from collections.abc import Sequence
from typing import NamedTuple

from statute.logic.graph import is_provision, own_parts, wording_digests
from statute.logic.node import Node, walk

# A changed constant matters through the comparison and the choice just above it.
LEVELS_ABOVE = 3


class Focus(NamedTuple):
    """Core nodes of the reworded provisions and of the spots that differ, and their facts."""

    provisions: list[Node]
    spots: list[Node]
    close_facts: set[str]
    spot_facts: set[str]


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


def _facts_within(nodes: list[Node]) -> set[str]:
    """The facts under these nodes, looking through one layer of provisions."""
    parts = walk(nodes, stop=is_provision)
    parts += [part for node in parts if is_provision(node) for part in own_parts(node)]
    return {part.data for part in parts if part.op == "fact"}


def focus_of(roots: Sequence[Node], wanted: Sequence[Node] = ()) -> Focus:
    """A condition that is `wanted` counts as a spot."""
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
    return Focus(
        list(dict.fromkeys(node.core for node in parts)),
        list(dict.fromkeys(node.core for node in spots)),
        _facts_within(parts),
        _facts_within(spots),
    )
