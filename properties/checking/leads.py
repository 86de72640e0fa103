"""Which known life the finder starts from, when it looks for a harder one."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from properties.checking.schedule import FRESH_TURNS
from statute.ledger import Ledger
from statute.logic.node import Node, walk

# What a witness shows beyond the goal is likely to stand in the goal's way.
COST_OF_A_STRAY_NODE = 3


@lru_cache(maxsize=256)
def _nodes(goal: Node) -> frozenset[Node]:
    return frozenset(walk([goal]))


def nearest_first(goal: Node, witnesses: Mapping[Node, Ledger]) -> list[Ledger]:
    """By how much of the goal's rules the goal of each witness covers."""
    wanted = _nodes(goal)

    def remoteness(other: Node) -> tuple[int, bytes]:
        shared = len(_nodes(other) & wanted)
        return COST_OF_A_STRAY_NODE * (len(_nodes(other)) - shared) - shared, other.digest

    return list(dict.fromkeys(witnesses[each] for each in sorted(witnesses, key=remoteness)))


def lead_for(turn: int, nearest: Sequence[Ledger]) -> Ledger | None:
    """The nearest lives in order, with the shortest and a fresh start between them."""
    if not nearest or turn in FRESH_TURNS:
        return None
    if turn % 3 == 1:
        return min(nearest, key=lambda life: len(life.rows))
    return nearest[turn // 4 % len(nearest)]
