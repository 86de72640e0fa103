"""How goals lie to each other, and so which known lives a SAT search starts from."""

from collections.abc import Mapping
from functools import lru_cache

from statute.ledger import Fact, Ledger
from statute.logic.graph import literals
from statute.logic.node import Node, walk

# What a witness shows beyond the goal is likely to stand in the goal's way.
COST_OF_A_STRAY_NODE = 3


@lru_cache(maxsize=512)
def nodes_of(goal: Node) -> frozenset[Node]:
    return frozenset(walk([goal]))


@lru_cache(maxsize=65_536)
def lies_beneath(lower: Node, upper: Node) -> bool:
    """Of two core goals that ask for a day or month: the one compares only what the other reads."""
    compared = (part for part, _ in literals(lower.args[0]) if part.op != "when")
    return lower.depth < upper.depth and nodes_of(upper).issuperset(compared)


def nearest_first(goal: Node, witnesses: Mapping[Node, Ledger]) -> list[Ledger]:
    """The witnesses, by how much of this goal's rules each one's goal covers.

    Of those with the same facts only the first is kept.
    """
    wanted = nodes_of(goal)

    def remoteness(other: Node) -> tuple[int, bytes]:
        shared = len(nodes_of(other) & wanted)
        return COST_OF_A_STRAY_NODE * (len(nodes_of(other)) - shared) - shared, other.digest

    by_facts: dict[frozenset[Fact], Ledger] = {}
    for life in (witnesses[each] for each in sorted(witnesses, key=remoteness)):
        by_facts.setdefault(frozenset(row.fact for row in life.rows), life)
    return list(by_facts.values())
