"""Where two wordings of a provision are proved equal, both sides of a claim can share one.

Then whatever follows from them is the same by identity, and needs no counting.
"""

from collections.abc import Callable, Container, Mapping
from itertools import chain, permutations, product

from statute.logic import Truth, all_of
from statute.logic.expr import gains, unequal, wrap
from statute.logic.graph import disjuncts, is_provision, labelled, own_parts, substitute, wordings
from statute.logic.node import Kind, Label, Node, intern, walk

# How many provisions past a real difference an assumption may still hide it.
REACH_WITH_ASSUMPTION = 2
# A deeper assumption rests on a right, and costs more to state than merging saves.
SHALLOW = 60
# Each triples the cases.
MOST_IMPLICATIONS = 2
_HINT, _LIMIT = Label("operator", "implied"), Label("operator", "implied limit")


def shared_nodes(goal: Node) -> set[Node]:
    """What lies in provisions that both sides have alike. It seldom matters to a proof."""
    alike = walk(nodes[0].core for nodes in wordings([goal]).values() if len(nodes) == 1)
    return {intern("nth_month", n.kind, n.args, n.data) if n.op == "nth" else n for n in alike}


def conjuncts(node: Node) -> list[Node]:
    """Truths that all hold exactly if this one does."""
    if node.op == "not" and node.args[0].op == "or":
        parts = [~Truth(arg) for arg in node.args[0].args]
        return [each for part in parts for each in conjuncts(part.node)]
    return [part for arg in node.args for part in conjuncts(arg)] if node.op == "and" else [node]


def hinted(goal: Truth, hint: Truth, cohort: Truth) -> Truth:
    """The goal must imply both. The hint helps some proofs, and slows others."""
    return all_of(goal, Truth(labelled(_HINT, hint.node)), Truth(labelled(_LIMIT, cohort.node)))


def without_hints(goal: Truth, cohort_too: bool = False) -> Truth:
    parts, labels = conjuncts(goal.node), (_HINT, _LIMIT) if cohort_too else (_HINT,)
    kept = [Truth(part) for part in parts if part.op != "label" or part.data not in labels]
    return goal if len(kept) == len(parts) else all_of(Truth.of(True), *kept)


def hinted_cases(goal: Truth) -> list[Truth]:
    """Goals of which every ledger that meets this one meets some. Empty if it has no hint."""
    parts = {part.data: part.args[0] for part in conjuncts(goal.node) if part.op == "label"}
    if _HINT not in parts or _LIMIT not in parts:
        return []
    return [Truth(each) & Truth(parts[_LIMIT]) for each in disjuncts(parts[_HINT])]


def _count_differently(a: Node, b: Node) -> bool:
    return any(node.op in ("count", "nth") for node in set(walk([a.core])) ^ set(walk([b.core])))


def _pairs(goal: Node) -> dict[str, list[Node]]:
    """The provisions that have two wordings, from the facts up."""
    pairs = [(name, nodes) for name, nodes in wordings([goal]).items() if len(nodes) == 2]
    return dict(sorted(pairs, key=lambda pair: pair[1][1].depth))


def _with_one_of_equals(goal: Node, proved: Container[Node]) -> Node:
    """What lies only beneath them then needs no proof at all."""
    replacements: dict[Node, Node] = {}
    for nodes in _pairs(goal).values():
        if nodes[0].kind is nodes[1].kind and all(
            gains(*way).node.core in proved for way in permutations(map(wrap, nodes))
        ):
            replacements |= dict.fromkeys(nodes, substitute(nodes[0], replacements))
    return substitute(goal, replacements) if replacements else goal


def ruled_out_by_implications(goal: Node, within: Mapping[Node, Node]) -> bool:
    """Each truth of `within` implies another. The goal comes to false whichever of them hold."""
    truths = {a: b for a, b in within.items() if a.kind is Kind.TRUTH}
    paired = {*truths, *truths.values()}
    uppermost = set(walk([goal.core], stop=paired.__contains__))
    pairs = [pair for pair in truths.items() if uppermost.issuperset(pair)][:MOST_IMPLICATIONS]
    no, yes = (Truth.of(value).node for value in (False, True))
    cases = product(((no, no), (no, yes), (yes, yes)), repeat=len(pairs))
    supposed = (dict(zip(chain(*pairs), chain(*case), strict=True)) for case in cases)
    return bool(pairs) and all(substitute(goal.core, each).core is no for each in supposed)


def merged(
    goal: Truth, impossible: Callable[[Truth, bool], bool], proved: Container[Node] = ()
) -> Truth:
    """A goal that is true of the same ledgers.

    `impossible(difference, counted)` must be true only by proof. `proved` holds the cores of goals
    that no ledger meets.
    """
    goal = Truth(_with_one_of_equals(goal.node, proved))
    pairs = _pairs(goal.node)
    # Every conjunct holds of a ledger that meets the goal. Those that compare nothing are cheap.
    given = []
    for conjunct in (part.core for part in conjuncts(goal.node)):
        parts = set(walk([conjunct]))
        if conjunct.depth <= SHALLOW and not any(
            a.core in parts and b.core in parts for a, b in pairs.values()
        ):
            given.append(Truth(conjunct))
    assumed = all_of(Truth.of(True), *given)
    replacements: dict[Node, Node] = {}
    distance: dict[str, int] = {}
    for name, nodes in pairs.items():
        a, b = (substitute(node, replacements) if replacements else node for node in nodes)
        if a.core is b.core or a.kind is not b.kind:
            continue
        inputs = {part.data.name for n in nodes for part in own_parts(n) if is_provision(part)}
        steps = max((distance[other] + 1 for other in inputs if other in distance), default=0)
        in_reach = steps <= (REACH_WITH_ASSUMPTION if given else 0)
        difference = assumed & unequal(wrap(a), wrap(b))
        if in_reach and (
            impossible(difference, False)
            or (bool(given) and _count_differently(a, b) and impossible(difference, True))
        ):
            replacements |= dict.fromkeys(nodes, a)
        else:
            distance[name] = steps
    return Truth(substitute(goal.node, replacements)) & assumed if replacements else goal
