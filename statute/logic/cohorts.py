"""Goals that only those born from some day on can meet.

A draft by cohort is the old law for everyone born earlier. The goal is then put for later births
alone, without the many rules that the Act keeps for older ones. It is true of the same ledgers.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence

from statute.logic.calendar import NEVER, next_day
from statute.logic.facts import BIRTH_KEY
from statute.logic.graph import make
from statute.logic.node import Kind, Node, constant, walk

BIRTH = make("fact", Kind.DATE, data=BIRTH_KEY)
_JOINS: dict[str, Callable[[list[int]], bool]] = {"and": all, "or": any, "not": lambda x: not x[0]}
# Deeper sets than this read facts.
SHALLOW = 12


def _fixed_days(node: Node) -> list[int] | None:
    """Where a core set switches, if it is made of fixed dates alone."""
    if node.op == "const":
        return [0] * bool(node.data)
    if node.op == "since" and node.args[0].op == "const":
        return [node.args[0].data] * (node.args[0].data < NEVER)
    if node.op not in _JOINS or node.depth > SHALLOW:
        return None
    parts = [days for arg in node.args if (days := _fixed_days(arg)) is not None]
    if len(parts) < len(node.args):
        return None
    switches: list[int] = []
    for day in sorted({0}.union(*parts)):
        if _JOINS[node.op]([bisect_right(each, day) % 2 for each in parts]) != len(switches) % 2:
            switches.append(day)
    return switches


def _tidied(node: Node, args: tuple[Node, ...]) -> Node:
    """Steps of a figure that come to the same for a cohort leave no trace of their date."""
    made = make(node.op, node.kind, *args, data=node.data)
    days = _fixed_days(made.core) if node.kind is Kind.DAYS and node.op in _JOINS else None
    if days is None or len(days) > 1:
        return made
    if days in ([], [0]):
        return constant(Kind.DAYS, bool(days))
    return make("since", Kind.DAYS, constant(Kind.DATE, days[0]))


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
            known = high.data < self._first if self._later else next_day(high.data) >= self._first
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
                done[node] = node if same else _tidied(node, args)
        return done[root]


def cohort_starts(nodes: Iterable[Node]) -> set[int]:
    """The first birth of each cohort that these core nodes tell apart."""
    tests = [node.args for node in nodes if node.op == "le"]
    return {low.data for low, high in tests if low.op == "const" and high is BIRTH} | {
        next_day(high.data) for low, high in tests if low is BIRTH and high.op == "const"
    }


class Narrowing:
    """`starts` are the first births of some cohorts, in order. Goals share the work."""

    def __init__(self, starts: Sequence[int]) -> None:
        self._readings = [(day, Born(day, later=False), Born(day, later=True)) for day in starts]

    def __call__(self, goal: Node) -> Node:
        """Without the first cohorts, for as long as each is seen not to meet it."""
        first = None
        for day, earlier, later in self._readings:
            if earlier(goal.core).core is not constant(Kind.TRUTH, False):
                break
            first, goal = day, later(goal)
        if first is None:
            return goal
        in_cohort = make("le", Kind.TRUTH, constant(Kind.DATE, first), BIRTH)
        if goal.op == "exists":
            points = goal.args[0]
            cohort = make("when", points.kind, in_cohort)
            return make("exists", Kind.TRUTH, make("and", points.kind, points, cohort))
        return make("and", Kind.TRUTH, goal, in_cohort)


def cohort_and_rest(goal: Node) -> tuple[int, Node]:
    """The first birth and the core of the rest, as `Narrowing` joins them; or 0 and the whole."""
    joined = goal.args[0] if goal.op == "exists" else goal
    if joined.op != "and" or len(joined.args) != 2:
        return 0, goal.core
    rest, test = joined.args
    test = test.args[0] if test.op == "when" else test
    if test.op != "le" or test.args[0].op != "const" or test.args[1] is not BIRTH:
        return 0, goal.core
    rest = make("exists", Kind.TRUTH, rest) if goal.op == "exists" else rest
    return test.args[0].data, rest.core
