"""Rules that restate a goal by reading its graph alone."""

from collections.abc import Mapping
from itertools import chain, product
from math import ceil

from statute.errors import CheckerError
from statute.logic import Date, Months, Truth, all_of
from statute.logic.cohorts import BIRTH, Born, Narrowing
from statute.logic.completion import Folding
from statute.logic.expr import gains, wrap
from statute.logic.graph import own_parts, substitute, wordings
from statute.logic.node import Kind, Node, constant, walk
from statute.logic.simplify import choices
from statute.prove.kernel.cuts import Relations
from statute.prove.kernel.proof import Lemmas, Proof, Reduction, proved, reduced

NO, YES = Truth.of(False).node, Truth.of(True).node
# Each triples the cases.
MOST_IMPLICATIONS = 2


def conjuncts(node: Node) -> list[Node]:
    """Truths that all hold exactly if this one does."""
    if node.op == "not" and node.args[0].op == "not":
        return conjuncts(node.args[0].args[0])
    if node.op == "not" and node.args[0].op == "or":
        parts = [~Truth(arg) for arg in node.args[0].args]
        return [each for part in parts for each in conjuncts(part.node)]
    return [part for arg in node.args for part in conjuncts(arg)] if node.op == "and" else [node]


def check_conjuncts(goal: Truth, part: Truth) -> None:
    """Raises `CheckerError` unless the goal states everything that the part does."""
    stated = {YES, *(each.core for each in conjuncts(goal.node))}
    if not stated.issuperset(each.core for each in conjuncts(part.node)):
        raise CheckerError("A part of a goal was proposed that the goal does not state.")


def by_identity(goal: Truth) -> Proof | None:
    """A proof if the goal simplifies to false, as when both versions share a rule."""
    return proved(goal, "identity") if goal.node.core is NO else None


def to_some_conjuncts(goal: Truth, part: Truth) -> Reduction:
    check_conjuncts(goal, part)
    return reduced(goal, "some conjuncts", [part])


def either_way(goal: Truth, condition: Truth) -> Reduction:
    """A case split: first where the condition fails, and then where it holds."""
    return reduced(goal, "case split", [goal - condition, goal & condition])


def without_what_is_proved(goal: Truth, lemmas: Lemmas) -> Reduction:
    """Whatever the goal joins by and, or and not is false, if a lemma rules it out."""
    joined = walk([goal.node], stop=lambda node: node.op not in ("and", "or", "not"))
    used = {node: proof for node in joined if (proof := lemmas.about(node))}
    rest = substitute(goal.node, dict.fromkeys(used, NO))
    return reduced(goal, "what is proved", [Truth(rest)], used.values())


def by_implications(goal: Truth, relations: Relations) -> Proof | None:
    """Some truths are known to imply others, and the goal is false whichever of them hold."""
    core, truths = goal.node.core, _of_kind(relations.within, Kind.TRUTH)
    uppermost = set(walk([core], stop={*truths, *truths.values()}.__contains__))
    pairs = [pair for pair in truths.items() if uppermost.issuperset(pair)][:MOST_IMPLICATIONS]
    for case in product(((NO, NO), (NO, YES), (YES, YES)), repeat=len(pairs)):
        values = dict(zip(chain(*pairs), chain(*case), strict=True))
        if substitute(core, values).core is not NO:
            return None
    return proved(goal, "implications", relations.proofs)


def _of_kind(pairs: Mapping[Node, Node], kind: Kind) -> dict[Node, Node]:
    return {a: b for a, b in pairs.items() if a.kind is kind}


def with_facts(goal: Truth, folding: Folding) -> Reduction:
    """Facts take the place of the provisions that complete them."""
    return reduced(goal, "facts for provisions", [Truth(folding(goal.node))], other_ledger=True)


def for_later_births(goal: Truth, narrowing: Narrowing) -> Reduction:
    """Leaves out the cohorts that are seen not to meet the goal, and the rules kept for them."""
    return reduced(goal, "later births", [Truth(narrowing(goal.node))])


def for_earlier_births(goal: Truth, day: int) -> Reduction | None:
    """Adds that the birth is before the day, if nobody born later is seen to meet the goal."""
    if Born(day, later=True)(goal.node.core).core is not NO:
        return None
    return reduced(goal, "earlier births", [goal & (Date(BIRTH) < Date(constant(Kind.DATE, day)))])


def specialised(goal: Truth) -> Reduction:
    """Reads the rules for the ledgers that the goal allows: without some facts, or born before a day."""
    stated, node = {each.core for each in conjuncts(goal.node)}, goal.node.core
    facts = [wrap(each) for each in walk([node]) if each.op == "fact"]
    absent = [fact for fact in facts if (~gains(fact.nothing(), fact)).node.core in stated]
    node = substitute(node, {fact.node: fact.nothing().node for fact in absent})
    for test in sorted((n.args[0] for n in stated if n.op == "not"), key=lambda n: n.digest):
        if test.op == "le" and test.args[0].op == "const" and test.args[1] is BIRTH:
            node = Born(test.args[0].data, later=False)(node.core)
    return reduced(goal, "specialising", [Truth(node)])


def with_thresholds_named(goal: Truth) -> Reduction | None:
    """Adds that a count which both versions test is completed on some day, if the test is met.

    A right that rests on other months may then be seen to follow. None if no count is tested.
    """
    links = []
    for nodes in wordings([goal.node]).values():
        sides = [{part.core for part in own_parts(node)} for node in nodes]
        shared = sorted(set.intersection(*sides), key=lambda n: n.digest) if nodes[1:] else []
        tests = [
            n for n in shared if n.op == "le" and n.args[1].op == "count" and choices(n.args[0])
        ]
        for test in tests:
            least = ceil(min(choices(test.args[0]) or ()))
            links.append(_implies_completion(test, test.args[1].args[0], least))
        some = (n for n in shared if tests and n.op == "exists" and n.args[0].kind is Kind.MONTHS)
        links += [_implies_completion(each, each.args[0], 1) for each in some]
    return reduced(goal, "thresholds", [all_of(goal, *links)]) if links else None


def _implies_completion(test: Node, months: Node, count: int) -> Truth:
    return Truth(test).implies(Months(months).completed(count).exists)
