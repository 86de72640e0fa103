"""Goals that only those born from some day on can meet.

A draft by cohort is the old law for everyone born earlier. The goal is then put for later births
alone, without the many rules that the Act keeps for older ones. It is true of the same ledgers.
"""

from statute.logic.graph import make
from statute.logic.node import Kind, Node, constant, walk

BIRTH = make("fact", Kind.DATE, data="生年月日")


class Born:
    """Reads rules for births from `first` on, or for those before it."""

    def __init__(self, first: int, later: bool) -> None:
        self._first, self._later = first, later
        self._done: dict[Node, Node] = {}

    def _settled(self, test: Node) -> bool | None:
        low, high = test.args
        if low.op == "const" and high is BIRTH:
            known = low.data <= self._first if self._later else low.data >= self._first
            return self._later if known else None
        if low is BIRTH and high.op == "const":
            known = high.data < self._first if self._later else high.data >= self._first
            return not self._later if known else None
        return None

    def __call__(self, root: Node) -> Node:
        done = self._done
        for node in walk([root], stop=done.__contains__):
            if node in done:
                continue
            answer = self._settled(node.core) if node.op == node.core.op == "le" else None
            args = tuple([done[arg] for arg in node.args])
            if answer is not None:
                done[node] = constant(Kind.TRUTH, answer)
            else:
                same = args == node.args
                done[node] = node if same else make(node.op, node.kind, *args, data=node.data)
        return done[root]


class Narrowing:
    """`first` is a day number. Goals share the work."""

    def __init__(self, first: int) -> None:
        self._earlier, self._later = Born(first, later=False), Born(first, later=True)
        self._in_cohort = make("le", Kind.TRUTH, constant(Kind.DATE, first), BIRTH)

    def __call__(self, goal: Node) -> Node:
        if self._earlier(goal.core).core is not constant(Kind.TRUTH, False):
            return goal
        later = self._later(goal)
        if later.op == "exists":
            points = later.args[0]
            cohort = make("when", points.kind, self._in_cohort)
            return make("exists", Kind.TRUTH, make("and", points.kind, points, cohort))
        return make("and", Kind.TRUTH, later, self._in_cohort)
