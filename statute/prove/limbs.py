"""A test with several limbs can be newly met only if one of its limbs is, and a sum can rise only
if one of its terms does.

Each limb is a smaller goal, and the counts that one needs stay out of the others' proofs. So is the
comparison of counts that a change in yen needs.
"""

from itertools import permutations

from statute.ledger import FACTS
from statute.logic import Months, Truth
from statute.logic.expr import gains, wrap
from statute.logic.facts import CHILDREN
from statute.logic.graph import is_provision, make, substitute, wordings
from statute.logic.monotone import compares_yen, weakened
from statute.logic.node import Kind, Node, walk
from statute.logic.simplify import is_least
from statute.prove.merge import conjuncts

Pair = tuple[Node, Node]


def _growing_parts(more: Node, less: Node) -> list[Pair] | None:
    """The one exceeds the other only if that is so of one of these pairs."""
    pairs = list(zip(more.args, less.args, strict=False))
    if more.core.op == less.core.op == "le" and more.core.args[0] is less.core.args[0]:
        counts = more.core.args[1], less.core.args[1]
        if all(each.op == "count" for each in counts):
            return [(counts[0].args[0], counts[1].args[0])]
    if more.op != less.op or len(more.args) != len(less.args) or more.kind is Kind.DATE:
        return None
    if more.op == "label":
        return None if is_provision(more) else pairs[:1]
    if more.op in ("and", "or", "add"):
        return pairs
    if more.op == "not":
        return [(less.args[0], more.args[0])]
    if more.op == "if" and is_least(more) is is_least(less) is not None:
        return pairs[1:]
    if more.op == "if" and all(a.core is b.core and a.core.op == "const" for a, b in pairs[1:]):
        then, otherwise = (arg.core.data for arg in more.args[1:])
        return [pairs[0] if then > otherwise else (less.args[0], more.args[0])]
    return None


def _limbs(more: Node, less: Node, within: tuple[Node, ...] = ()) -> list[Node]:
    """`within` are the sets that both sides lie in, which often are what rules a limb out."""
    if more.core is less.core:
        return []
    parts = _growing_parts(more, less) or []
    shared = [a for a, b in parts if a.core is b.core]
    intersects = more.op == "and" and more.kind is not Kind.TRUTH
    # Sets that differ together, as those of one child do, stay one limb.
    together = intersects and len(parts) - len(shared) > 1
    if together or not parts or any(a.kind is not b.kind for a, b in parts):
        own = make("and", more.kind, more, *within) if within else more
        return [gains(wrap(less), wrap(own)).node]
    within = (*within, *shared) if intersects else within
    pointwise = more.op in ("and", "or", "not", "label")
    return [each for pair in parts for each in _limbs(*pair, within if pointwise else ())]


def amounts_compared(goal: Truth) -> list[Truth]:
    """Goals that every ledger which meets this one meets: that one count of months exceeds another.

    They leave out the right and the months paid, which both versions often have alike.
    """

    def needed(node: Node) -> list[Node]:
        if node.op in ("and", "exists", "when"):
            return [each for arg in node.args for each in needed(arg)]
        compares = node.op == "not" and node.args[0].op == "le"
        return [node] if compares and all(map(_is_counted, node.args[0].args)) else []

    parts = needed(weakened(goal).node.core) if compares_yen(goal) else []
    return [Months(part).exists if part.kind is Kind.MONTHS else Truth(part) for part in parts]


def _is_counted(number: Node) -> bool:
    numbers = (Kind.NUMBER, Kind.MONTHLY)
    return any(n.op == "count" for n in walk([number], stop=lambda n: n.kind not in numbers))


def for_the_first_child(limb: Truth) -> Truth:
    """A goal about one child has a ledger just if it has one for any other, so one proof serves all."""
    facts = {node: FACTS[node.data] for node in walk([limb.node]) if node.op == "fact"}
    own = {node: fact for node, fact in facts.items() if fact.person in CHILDREN}
    if len({fact.person for fact in own.values()}) != 1:
        return limb
    first = {n: make("fact", n.kind, data=f"{CHILDREN[0]}.{fact.name}") for n, fact in own.items()}
    return Truth(substitute(limb.node, first))


def limbs_newly_met(goal: Truth) -> list[Truth]:
    """Goals of which every ledger that meets this one meets some. Empty if it has no such form."""
    held = {part.core for part in conjuncts(goal.node)}
    pairs = (way for nodes in wordings([goal.node]).values() for way in permutations(nodes[:2], 2))
    for more, less in (pair for pair in pairs if pair[0].kind is pair[1].kind):
        if held.issuperset(part.core for part in conjuncts(gains(wrap(less), wrap(more)).node)):
            limbs = dict.fromkeys(_limbs(more.args[0], less.args[0]))
            if len(limbs) > 1:
                return [*map(Truth, limbs)]
    return []
