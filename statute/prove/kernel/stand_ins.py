"""A draft may reword a provision that works out a fact, such as the children who count.

Its rules are long, and a goal about what follows seldom needs more of them than which way they
moved. So two facts that the goal does not read stand in for the two wordings. They can take
whatever values the wordings have in a life, which only adds models.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import permutations
from typing import Any

from statute.logic import Truth, least
from statute.logic.completion import Folding, can_be_given
from statute.logic.expr import gains, wrap
from statute.logic.facts import FACTS, largest_value
from statute.logic.graph import labelled, make, substitute_all, wordings
from statute.logic.node import Kind, Node, walk
from statute.prove.kernel.proof import Lemmas, Proof, Reduction, reduced, supposed


def _pairs(goal: Truth) -> list[Sequence[Node]]:
    """The provisions that have two wordings."""
    pairs = (nodes for nodes in wordings([goal.node]).values() if len(nodes) == 2)
    return [pair for pair in pairs if pair[0].kind is pair[1].kind]


def _exceeds(one: Node, other: Node) -> Node:
    return gains(wrap(other), wrap(one)).node


def _restated(
    goal: Truth, lemmas: Lemmas, replacements: Mapping[Node, Node], premises: Sequence[Proof]
) -> Reduction:
    """What is proved of the provisions that remain in the goal becomes its hypotheses."""
    remaining = set(walk([goal.node], stop=replacements.__contains__))
    pairs = (pair for pair in _pairs(goal) if remaining.issuperset(pair))
    ways = (_exceeds(*way) for pair in pairs for way in permutations(pair))
    known = {each: proof for each in ways if (proof := lemmas.about(each))}
    replaced = substitute_all([goal.node, *known], replacements)
    # The wordings that are gone may have been all that kept other completions from being facts.
    restated, *carried = map(Truth, map(Folding().alike(replaced), replaced))
    return reduced(
        goal,
        "stand-ins",
        [restated],
        [*premises, *known.values()],
        other_ledger=True,
        hypotheses=map(supposed, carried),
    )


def _unread(like: str, taken: set[str]) -> Iterator[Any]:
    """Facts that can take every value of that one. Each is taken as it is given out."""
    own = FACTS[like]
    for key, fact in FACTS.items():
        roomy = own.kind is not Kind.MONTHLY or largest_value(fact) >= largest_value(own)
        if fact.kind is own.kind and roomy and key not in taken:
            taken.add(key)
            yield wrap(make("fact", fact.kind, data=key))


def with_stand_ins(
    goal: Truth, lemmas: Lemmas, is_worthwhile: Callable[[Sequence[Node]], bool]
) -> Reduction | None:
    """None if no fact can stand in for a pair of wordings that `is_worthwhile`."""
    completing = [p for p in _pairs(goal) if p[0].data.name in FACTS and all(map(can_be_given, p))]
    ordered, premises = {}, []
    for pair in filter(is_worthwhile, completing):
        for more, less in permutations(pair):
            if proof := lemmas.about(_exceeds(less, more)):
                ordered[less.data.name] = more, less
                premises.append(proof)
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
    return _restated(goal, lemmas, replacements, premises) if replacements else None
