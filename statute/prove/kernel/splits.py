"""Rules that split a goal into smaller ones, by the form of the two wordings that it compares.

A sum can fall only if one of its terms does, and a test with several limbs can be newly met only if
one of its limbs is. A ledger that meets a part need not meet the goal.
"""

from collections.abc import Iterable
from itertools import permutations

from statute.logic import Monthly, Months, Truth, all_of
from statute.logic.expr import gains, wrap
from statute.logic.facts import CHILDREN, FACTS
from statute.logic.graph import is_provision, make, substitute, wordings
from statute.logic.monotone import never_negative, weakened
from statute.logic.node import Kind, Node, walk
from statute.logic.simplify import is_least
from statute.prove.kernel.proof import Reduction, reduced
from statute.prove.kernel.reduce import conjuncts

Pair = tuple[Node, Node]


def _distinct(goals: Iterable[Truth]) -> list[Truth]:
    return list({goal.node.core: goal for goal in goals}.values())


def into_terms(goal: Truth) -> Reduction | None:
    """Splits the first conjunct that is a disjunction, or says that a monthly provision falls."""
    stated = conjuncts(goal.node)
    for place, conjunct in enumerate(stated):
        cases = _distinct(_alternatives(conjunct))
        if len(cases) != 1 or cases[0].node.core is not conjunct.core:
            rest = [Truth(each) for each in stated[:place] + stated[place + 1 :]]
            return reduced(goal, "terms", [all_of(case, *rest) if rest else case for case in cases])
    return None


def _alternatives(node: Node) -> list[Truth]:
    if node.op == "or":
        return [each for arg in node.args for each in _alternatives(arg)]
    if node.op == "exists" and node.args[0].op == "not" and node.args[0].args[0].op == "le":
        more, less = node.args[0].args[0].args
        if is_provision(more):
            return _falls(more, less, more.data.name, Months.of(True))
    return [Truth(node)]


def _unlabelled(node: Node, name: str) -> Node:
    """Without the labels around it, as far as that of another provision."""
    while node.op == "label" and not (is_provision(node) and node.data.name != name):
        node = node.args[0]
    return node


def _is_zero(node: Node) -> bool:
    return node.core.op == "const" and node.core.data == 0


def _falls(more: Node, less: Node, name: str, within: Months) -> list[Truth]:
    """`within` holds every month in which a fall here lowers the whole."""
    if more.core is less.core:
        return []
    more, less = _unlabelled(more, name), _unlabelled(less, name)
    if is_provision(more) and is_provision(less) and more.data.name == less.data.name:
        return [gains(wrap(less), wrap(more))]
    if (smaller := _operands(more, less, within)) is not None:
        return [each for a, b, months in smaller for each in _falls(a, b, name, months)]
    if more.kind is Kind.MONTHLY:
        return [((Monthly(less) < Monthly(more)) & within).exists]
    return [gains(wrap(less), wrap(more))]


def _operands(more: Node, less: Node, within: Months) -> list[tuple[Node, Node, Months]] | None:
    """Pairs of operands of which one falls wherever the result does. None if that is not so."""
    if more.op != less.op or len(more.args) != len(less.args):
        return None
    pairs = [(a, b, within) for a, b in zip(more.args, less.args, strict=True)]
    if more.op in ("add", "spread", "and", "or"):
        return pairs
    if more.op == "mul":
        scaled = any(a.core is b.core and never_negative(a.core) for a, b, _ in pairs)
        return pairs if scaled else None
    if more.op == "floor_div":
        # A divisor is positive.
        return pairs[:1] if more.args[1].core is less.args[1].core else None
    if more.op != "if" or more.kind is not Kind.MONTHLY:
        return None
    if is_least(more) is is_least(less) is not None:
        return pairs[1:]
    (test, then, otherwise), (other_test, other_then, other_otherwise) = more.args, less.args
    both = within & Months(test) & Months(other_test)
    if test.core is other_test.core:
        return [(then, other_then, both), (otherwise, other_otherwise, within - Months(test))]
    if _is_zero(otherwise) and _is_zero(other_otherwise) and never_negative(other_then.core):
        return [(test, other_test, within), (then, other_then, both)]
    return None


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


def into_limbs(goal: Truth) -> Reduction | None:
    """None unless the goal says that a provision with several limbs is newly met."""
    held = {part.core for part in conjuncts(goal.node)}
    pairs = (way for nodes in wordings([goal.node]).values() for way in permutations(nodes[:2], 2))
    for more, less in (pair for pair in pairs if pair[0].kind is pair[1].kind):
        if held.issuperset(part.core for part in conjuncts(gains(wrap(less), wrap(more)).node)):
            limbs = _distinct(map(Truth, _limbs(more.args[0], less.args[0])))
            if len(limbs) > 1:
                return reduced(goal, "limbs", limbs)
    return None


def for_the_first_child(goal: Truth) -> Reduction | None:
    """A goal about one child has a ledger just if it has one for any other, so one proof serves all."""
    facts = {node: FACTS[node.data] for node in walk([goal.node]) if node.op == "fact"}
    own = {node: fact for node, fact in facts.items() if fact.person in CHILDREN}
    if len({fact.person for fact in own.values()}) != 1:
        return None
    first = {n: make("fact", n.kind, data=f"{CHILDREN[0]}.{fact.name}") for n, fact in own.items()}
    return reduced(goal, "one child", [Truth(substitute(goal.node, first))], other_ledger=True)


def to_one_comparison(goal: Truth) -> list[Reduction]:
    """For each comparison of factors that the goal needs in some month, a reduction to it alone."""

    def needed(node: Node) -> list[Node]:
        if node.op in ("and", "exists", "when"):
            return [each for arg in node.args for each in needed(arg)]
        return [node] if node.op == "not" and node.args[0].op == "le" else []

    parts = needed(weakened(goal).node.core)
    truths = (Months(part).exists if part.kind is Kind.MONTHS else Truth(part) for part in parts)
    return [reduced(goal, "one comparison", [truth]) for truth in truths]
