"""Facts that the rules can also work out, such as the number of children from their births.

A provision with a fact's name *completes* that fact, and every other rule that reads the fact reads
the provision. Whatever the provision works out, a ledger could have given as the fact. So where a
goal reads it in one wording only, the goal is first put with the fact in its place: a proof of
that covers every ledger, and a life found for it has only to be replayed.
"""

from collections import defaultdict
from collections.abc import Callable, Container, Iterable
from functools import partial

from statute.logic.facts import FACTS
from statute.logic.graph import is_provision, make
from statute.logic.node import Kind, Label, Node, constant, walk

# A date that is worked out may lie beyond the last that a ledger can give.
_FOLDED_KINDS = (Kind.DAYS, Kind.MONTHS, Kind.MONTHLY)
# No fact's largest value is below this.
_MOST_ONES = 99
_TOGETHER = Label("operator", "together")


def completes(node: Node) -> bool:
    return is_provision(node) and node.data.name in FACTS


def _rebuilt(node: Node, done: dict[Node, Node]) -> Node:
    args = tuple([done.get(arg, arg) for arg in node.args])
    return node if args == node.args else make(node.op, node.kind, *args, data=node.data)


def with_completed_facts(root: Node, names: Container[str], worded: Callable[[str], Node]) -> Node:
    """The root's own readings of these facts become provisions. Those it refers to are kept."""
    done: dict[Node, Node] = {}
    for node in walk([root], stop=is_provision):
        if node.op == "fact" and node.data in names:
            done[node] = worded(node.data)
        elif done and not is_provision(node):
            done[node] = _rebuilt(node, done)
    return done.get(root, root)


class Folding:
    """Puts facts in place of the provisions that complete them, but for those `spared`.

    Goals share the work.
    """

    def __init__(self, spared: Iterable[str] = ()) -> None:
        self._spared = frozenset(spared)
        self._read: dict[Node, frozenset[Node]] = {}
        self._done: dict[frozenset[str], dict[Node, Node]] = defaultdict(dict)

    def _inputs(self, root: Node) -> frozenset[Node]:
        """The facts and completing provisions that it reads, without looking into those."""
        read = self._read
        for node in walk([root], stop=lambda node: node in read or completes(node)):
            if node not in read:
                leaf = node.op == "fact" or completes(node)
                below = [read[arg] for arg in node.args * (not leaf)]
                read[node] = frozenset([node] * leaf).union(*below)
        return read[root]

    def _kept(self, root: Node) -> frozenset[str]:
        """The names that the root reads in two wordings, or both as a fact and as a provision."""
        inputs, kept = set(self._inputs(root)), set(self._spared)
        while True:
            readings: dict[str, set[Node]] = defaultdict(set)
            for node in inputs:
                readings[node.data if node.op == "fact" else node.data.name].add(node.core)
            labels = list(filter(completes, inputs))
            kept |= {name for name, cores in readings.items() if len(cores) > 1}
            kept |= {each.data.name for each in labels if not can_be_given(each)}
            opened = (self._inputs(each.args[0]) for each in labels if each.data.name in kept)
            wider = inputs.union(*opened)
            if wider == inputs:
                return frozenset(kept)
            inputs = wider

    def __call__(self, root: Node) -> Node:
        return self._without(self._kept(root), root)

    def alike(self, roots: Iterable[Node]) -> Callable[[Node], Node]:
        """One folding for these rules and their parts, so that they can be compared."""
        together = make("label", Kind.TRUTH, constant(Kind.TRUTH, True), *roots, data=_TOGETHER)
        return partial(self._without, self._kept(together))

    def _without(self, kept: frozenset[str], root: Node) -> Node:
        done = self._done[kept]

        def folds(node: Node) -> bool:
            return completes(node) and node.data.name not in kept

        for node in walk([root], stop=lambda node: node in done or folds(node)):
            if node not in done:
                done[node] = _fact(node) if folds(node) else _rebuilt(node, done)
        return done[root]


def _fact(provision: Node) -> Node:
    return make("fact", provision.kind, data=provision.data.name)


def can_be_given(provision: Node) -> bool:
    """A draft may word a number that no ledger could give, such as half a child."""
    if provision.kind is not FACTS[provision.data.name].kind or provision.kind not in _FOLDED_KINDS:
        return False
    return provision.kind is not Kind.MONTHLY or _is_count(provision.core, _fact(provision))


def _is_count(node: Node, fact: Node) -> bool:
    """It is the fact itself, or a sum of a few ones."""
    if node.op == "if" and fact in node.args[1:]:
        return all(_is_count(arg, fact) for arg in node.args[1:])
    return node is fact or _most_ones(node) <= _MOST_ONES


def _most_ones(node: Node) -> int:
    if node.op == "const" and node.data in (0, 1):
        return int(node.data)
    if node.op == "if":
        return max(map(_most_ones, node.args[1:]))
    return sum(map(_most_ones, node.args)) if node.op == "add" else _MOST_ONES + 1
