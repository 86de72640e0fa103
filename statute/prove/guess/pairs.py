"""Which counts, first days and the like of two versions are worth comparing."""

from collections.abc import Iterator
from itertools import product

from statute.logic.graph import is_provision, wording_digests, wordings
from statute.logic.node import Kind, Node, intern, walk
from statute.prove.kernel.counterparts import Pair, Pairing

_PAIRED = ("count", "nth", "exists", "first", "last")


def _reads(node: Node) -> frozenset[str]:
    parts = walk([node], stop=is_provision)
    return frozenset(
        part.data.name if is_provision(part) else part.data
        for part in parts
        if is_provision(part) or part.op == "fact"
    )


def _read_alike(a: Node, b: Node) -> bool:
    """It is still the same part with a kind of month put in, or the day that picks a figure."""
    one, other = _reads(a), _reads(b)
    return one <= other or other <= one


def _matched(old: Node, new: Node) -> Iterator[Pair]:
    """Parts that read alike; a part that has no such twin goes with any that reads the same."""
    sides = [
        {n: digest for n, digest in wording_digests(side).items() if n.op == n.core.op in _PAIRED}
        for side in (old, new)
    ]
    twinned = set(sides[0].values()) & set(sides[1].values())
    for (a, one), (b, other) in product(*(side.items() for side in sides)):
        alike = one == other or (
            a.op != "count" and not twinned >= {one, other} and _read_alike(a, b)
        )
        if a.op == b.op and a.args[0].kind is b.args[0].kind and a.core is not b.core and alike:
            yield a.core, b.core


def _own_counts(goal: Node) -> Iterator[Pair]:
    """A count that the goal itself asks to be completed goes with each of the rules' own."""
    everywhere = [node for node in walk([goal.core]) if node.op == "nth"]
    in_rules = set(walk(n.core for n in walk([goal], stop=is_provision) if is_provision(n)))
    own = [node for node in everywhere if node not in in_rules]
    return ((a, b) for a in own for b in everywhere if b in in_rules)


def _month_of(node: Node) -> Node:
    return intern("nth_month", Kind.DATE, node.args, node.data) if node.op == "nth" else node


def _pairs(goal: Node) -> list[Pair]:
    """Each pair both ways round, but a larger count is never assumed to be reached sooner."""
    found: dict[Pair, None] = {}
    matches = [_matched(*nodes) for nodes in wordings([goal]).values() if len(nodes) == 2]
    for match in [*matches, _own_counts(goal)]:
        for a, b in match:
            a, b = _month_of(a), _month_of(b)
            ways = ((a, b), (b, a))
            found |= {
                way: None for way in ways if a.op != "nth_month" or way[0].data >= way[1].data
            }
    return list(found)


def pairing(goal: Node, with_counts: bool) -> Pairing:
    """A query that relates counts by lemmas does without the pairs of counts."""
    pairs = [pair for pair in _pairs(goal) if with_counts or pair[0].op != "count"]
    return Pairing(pairs, frozenset(_month_of(own) for own, _ in _own_counts(goal)))


def moves_a_threshold(goal: Node) -> bool:
    """Whether the two versions may complete some count in different months."""
    return any(a.op == "nth_month" for a, _ in _pairs(goal))
