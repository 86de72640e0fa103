"""What a search measures of each life, beside its goals, to tell whether it is getting closer."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import permutations

from statute.find.focus import focus_of, reworded_pairs, rewordings, rivals_in
from statute.logic import Months, Number, 月数
from statute.logic.expr import gains, wrap
from statute.logic.graph import is_periodic, is_provision, literals, make, own_parts, wordings
from statute.logic.node import Kind, Node, walk
from statute.logic.simplify import choices

# A condition that is deeper than this rests on a right.
SHALLOW = 40
# How many differences are also measured within a context.
LOWEST = 12
# In months from a threshold.
DISTANCES = (0, 4, 24, 600)


def worth_measuring(nodes: Iterable[Node]) -> list[Node]:
    """Their distinct cores, without constants and without payments, which take far longer."""
    cores = dict.fromkeys(node.core for node in nodes)
    return [core for core in cores if core.op != "const" and not is_periodic(core)]


def _is_reached(part: Node) -> Node:
    return gains(wrap(part).nothing(), wrap(part)).node


def _context(goal: Node) -> Node | None:
    """What a core goal asks of a life beside its comparison, such as a cohort."""
    shallow = [arg for arg in goal.args if arg.depth <= SHALLOW] if goal.op == "and" else []
    return make("and", Kind.TRUTH, *shallow) if 0 < len(shallow) < len(goal.args) else None


@lru_cache(maxsize=4096)
def _lowest_partings(old: Node, new: Node, name: str) -> list[Sequence[Node]]:
    """Within two wordings of the provision `name`, the lowest sets that stand in one place and differ."""
    if old.core is new.core or (is_provision(old) and old.data.name != name):
        return []
    below = []
    if old.op == new.op == "label":
        below = _lowest_partings(old.args[0], new.args[0], name)
    elif old.op == new.op and len(old.args) == len(new.args):
        pairs = zip(old.args, new.args, strict=True)
        below = [each for a, b in pairs for each in _lowest_partings(a, b, name)]
    are_sets = old.kind is new.kind and old.kind in (Kind.DAYS, Kind.MONTHS)
    return list({tuple(pair): None for pair in below}) or ([(old, new)] if are_sets else [])


def differences(goals: Sequence[Node]) -> list[tuple[Node, tuple[Node, Node]]]:
    """Each way in which two versions of a provision can differ, with the two; all as cores.

    The lowest are given again within each goal's context.
    """
    pairs: list[Sequence[Node]] = [
        parting
        for old, new in reworded_pairs(goals)
        for parting in _lowest_partings(old.node, new.node, old.node.data.name)
    ]
    pairs += [nodes[:2] for nodes in rivals_in(goals) if nodes[0].kind is nodes[1].kind]
    ways = [way for pair in pairs for way in permutations(pair, 2)]
    found = [(gains(wrap(a), wrap(b)).node.core, (a.core, b.core)) for a, b in ways]
    contexts = dict.fromkeys(filter(None, (_context(goal.core) for goal in goals)))
    return found + [
        (make("and", Kind.TRUTH, context, step).core, pair)
        for context in contexts
        for step, pair in found[:LOWEST]
    ]


def steps_toward(goals: Sequence[Node]) -> list[Node]:
    """Truths that a life meets on its way to these goals.

    They are the parts of each goal, each direction in which two versions of a provision can
    differ, and, for lives that differ in nothing yet, the conditions around the new words.
    """
    parts = [part for goal in goals for part, _ in literals(goal.core) if part.kind is Kind.TRUTH]
    differing = [step for step, _ in differences(goals)]
    _, spots = focus_of(rewordings(goals), [])
    conditions = (n for n in spots if n.kind in (Kind.DAYS, Kind.MONTHS, Kind.TRUTH))
    steps = [*differing, *near_thresholds(goals), *map(_is_reached, conditions)]
    return worth_measuring(steps) or worth_measuring(parts)


def traits(goals: Sequence[Node]) -> list[Node]:
    """For each provision that the goals read, whether a life has any of it."""
    return worth_measuring(_is_reached(nodes[0]) for nodes in wordings(goals).values())


def _margin(node: Node) -> Number | None:
    """If a core node tests a count: by how many months a life passes the test, or falls short."""
    margin: Number | None = None
    if node.op == "nth" and node.data > 1:
        margin = 月数(Months(node.args[0])) - node.data
    elif node.op == "le" and node.args[0].kind is Kind.NUMBER:
        low, high = node.args
        if _has_a_count(low) and choices(high):
            margin = (Number(low) - Number(high)) // 1
        elif _has_a_count(high) and (choices(low) or _has_a_count(low)):
            margin = (Number(high) - Number(low)) // 1
    return margin


def _has_a_count(number: Node) -> bool:
    parts = walk([number], stop=lambda node: node.op not in ("add", "mul"))
    return any(node.op == "count" for node in parts)


def _margins_in(nodes: Iterable[Node]) -> list[Number]:
    found = map(_margin, dict.fromkeys(node.core for node in nodes))
    return [margin for margin in found if margin is not None]


def margins(goals: Sequence[Node]) -> list[Node]:
    """The margin of each test of a count that the goals read."""
    return worth_measuring(each.node for each in _margins_in(walk(goal.core for goal in goals)))


def rival_margins(goals: Sequence[Node]) -> list[tuple[Node, Node]]:
    """The margins of each test that two versions make on different counts."""
    pairs = []
    for nodes in rivals_in(goals):
        old, new = (_margins_in(own_parts(side)) for side in nodes[:2])
        pairs += [(a.node.core, b.node.core) for a, b in zip(old, new, strict=False)]
    return [pair for pair in dict.fromkeys(pairs) if len(worth_measuring(pair)) == 2]


def near_thresholds(goals: Sequence[Node]) -> list[Node]:
    """Truths that say a life's count differs between the versions, and is ever nearer its threshold."""
    steps = []
    for pair in rival_margins(goals):
        for more, less in permutations(map(Number, pair)):
            steps += [(more > less) & (less < far) & (more >= -far) for far in DISTANCES]
    return [step.node for step in steps]


def derived_dates(goals: Sequence[Node]) -> list[Node]:
    """The dates that the provisions work out for a life, such as the day on which a right arises."""
    provisions = (node for nodes in wordings(goals).values() for node in nodes)
    return worth_measuring(node for node in provisions if node.kind is Kind.DATE)
