"""A draft may reword a provision that works out a fact, such as the children who count.

Its rules are long, and a goal about what follows seldom needs more of them than which way they
moved. So two facts that the goal does not read stand in for the two wordings. They can take
whatever values the wordings have in a life, which only adds models.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations
from typing import Any, NamedTuple

from statute.ledger import FACTS
from statute.ledger.model import largest_value
from statute.logic import Truth, least
from statute.logic.completion import can_be_given
from statute.logic.expr import gains, wrap
from statute.logic.graph import labelled, make, substitute_all, wordings
from statute.logic.node import Kind, Node, walk

# Two wordings of fewer nodes than this cost less to keep than a second attempt does.
LONG = 150
FAR = 8


class Restated(NamedTuple):
    """`proved` holds the cores of goals that no ledger meets, in the terms of `goal`."""

    goal: Truth
    proved: frozenset[Node]


def _pairs(goal: Truth) -> list[Sequence[Node]]:
    """The provisions that have two wordings."""
    pairs = (nodes for nodes in wordings([goal.node]).values() if len(nodes) == 2)
    return [pair for pair in pairs if pair[0].kind is pair[1].kind]


def _is_dear(pair: Sequence[Node]) -> bool:
    """Long, or short and unrolled over many months, as two years in default are."""
    parts = walk(each.core for each in pair)
    return len(parts) > LONG or any(n.op == "shift" and abs(n.data) >= FAR for n in parts)


def _exceeds(one: Node, other: Node) -> Node:
    return gains(wrap(other), wrap(one)).node


def _restated(goal: Truth, proved: frozenset[Node], replacements: Mapping[Node, Node]) -> Restated:
    """Only what is proved of the provisions that remain in the goal is carried over."""
    remaining = set(walk([goal.node], stop=replacements.__contains__))
    pairs = (pair for pair in _pairs(goal) if remaining.issuperset(pair))
    ways = (_exceeds(*way) for pair in pairs for way in permutations(pair))
    known = [each for each in ways if each.core in proved]
    restated, *known = substitute_all([goal.node, *known], replacements)
    return Restated(Truth(restated), frozenset(each.core for each in known))


def _unread(like: str, taken: set[str]) -> Iterator[Any]:
    """Facts that can take every value of that one. Each is taken as it is given out."""
    own = FACTS[like]
    for key, fact in FACTS.items():
        roomy = own.kind is not Kind.MONTHLY or largest_value(fact) >= largest_value(own)
        if fact.kind is own.kind and roomy and key not in taken:
            taken.add(key)
            yield wrap(make("fact", fact.kind, data=key))


def with_stand_ins(goal: Truth, proved: frozenset[Node]) -> Restated | None:
    """If no ledger meets the new goal, none meets this one. None if no fact can stand in."""
    completing = [p for p in _pairs(goal) if p[0].data.name in FACTS and all(map(can_be_given, p))]
    ways = (way for pair in filter(_is_dear, completing) for way in permutations(pair))
    ordered = {
        less.data.name: (more, less) for more, less in ways if _exceeds(less, more).core in proved
    }
    replaced = {node for pair in ordered.values() for node in pair}
    taken = {
        node.data for node in walk([goal.node], stop=replaced.__contains__) if node.op == "fact"
    }
    replacements: dict[Node, Node] = {}
    for name, (more, less) in ordered.items():
        facts = _unread(name, taken)
        one, other = next(facts, None), next(facts, None)
        if one is None or other is None:
            return None
        within = least(one, other) if more.kind is Kind.MONTHLY else one & other
        replacements |= {
            more: labelled(more.data, one.node),
            less: labelled(less.data, within.node),
        }
    return _restated(goal, proved, replacements) if replacements else None
