"""Two versions' counts, first days and the like can differ only if their sets differ somewhere.

So each pair is first assumed to agree. Where a proof leans on that assumption, it is replaced by
a named month in which the sets differ. That decides most comparisons with no counting at all.
"""

from collections.abc import Iterator
from itertools import product
from math import ceil

from statute.logic import Days, Months, Truth, all_of
from statute.logic.graph import is_provision, own_parts, wording_digests, wordings
from statute.logic.node import Kind, Node, intern, walk
from statute.logic.simplify import choices
from statute.prove.encode import Day, timed_parts
from statute.prove.summaries import Life
from statute.prove.terms import negated

Pair = tuple[Node, Node]
_PAIRED = ("count", "nth", "exists", "first", "last")
# Past this many lines of script, further instances cost more than counting would.
MOST_LINES = 30_000


def _reads(node: Node) -> frozenset[str]:
    parts = walk([node], stop=is_provision)
    return frozenset(
        part.data.name if is_provision(part) else part.data
        for part in parts
        if is_provision(part) or part.op == "fact"
    )


def _read_alike(a: Node, b: Node) -> bool:
    """It is still the same part with a kind of month put in, or the day that picks a figure."""
    one, other = _reads(a), _reads(b)
    return one <= other or other <= one


def _matched(old: Node, new: Node) -> Iterator[Pair]:
    """Parts that read alike; a part that has no such twin goes with any that reads the same."""
    sides = [
        {n: digest for n, digest in wording_digests(side).items() if n.op == n.core.op in _PAIRED}
        for side in (old, new)
    ]
    twinned = set(sides[0].values()) & set(sides[1].values())
    for (a, one), (b, other) in product(*(side.items() for side in sides)):
        alike = one == other or (
            a.op != "count" and not twinned >= {one, other} and _read_alike(a, b)
        )
        if a.op == b.op and a.args[0].kind is b.args[0].kind and a.core is not b.core and alike:
            yield a.core, b.core


def with_counts_completed(goal: Truth) -> Truth | None:
    """The goal, with the day named on which each shared count reaches its threshold.

    It is true of the same ledgers. A right that rests on other months may then be seen to follow.
    None if no right differs, or no such count is tested.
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
            links.append(Truth(test).implies(Months(test.args[1].args[0]).completed(least).exists))
        for some in (
            n for n in shared if tests and n.op == "exists" and n.args[0].kind is Kind.MONTHS
        ):
            links.append(Truth(some).implies(Months(some.args[0]).completed(1).exists))
    moves = any(a.op == "nth_month" for a, _ in _counterparts(goal.node))
    return all_of(goal, *links) if links and moves else None


def _own_counts(goal: Node) -> Iterator[Pair]:
    """A count that the goal itself asks to be completed goes with each of the rules' own."""
    everywhere = [node for node in walk([goal.core]) if node.op == "nth"]
    in_rules = set(walk(n.core for n in walk([goal], stop=is_provision) if is_provision(n)))
    own = [node for node in everywhere if node not in in_rules]
    return ((a, b) for a in own for b in everywhere if b in in_rules)


def _month_of(node: Node) -> Node:
    return intern("nth_month", Kind.DATE, node.args, node.data) if node.op == "nth" else node


def _counterparts(goal: Node) -> list[Pair]:
    """Each pair both ways round."""
    found: dict[Pair, None] = {}
    matches = [_matched(*nodes) for nodes in wordings([goal]).values() if len(nodes) == 2]
    for match in [*matches, _own_counts(goal)]:
        for a, b in match:
            a, b = _month_of(a), _month_of(b)
            ways = ((a, b), (b, a))
            found |= {
                way: None for way in ways if a.op != "nth_month" or way[0].data >= way[1].data
            }
    return list(found)


class Counterparts:
    def __init__(self, life: Life, goal: Node, counted: bool) -> None:
        """In a query that is `counted`, lemmas relate the counts instead."""
        pairs = [pair for pair in _counterparts(goal) if not counted or pair[0].op != "count"]
        self._life, self._waiting = life, pairs
        self._own = {_month_of(own) for own, _ in _own_counts(goal)}
        self._paired = list(dict.fromkeys(node for pair in pairs for node in pair))
        self._assumed: dict[str, Pair] = {}
        self._examples: dict[Node, Day] = {}
        self._denied: list[Node] = []
        self._instances: set[tuple[Node, Day]] = set()

    def assumptions(self) -> list[str]:
        """That no pair in the query, of those still unexplained, has more on its first side."""
        life, met = self._life, set(self._life.summaries)
        for pair in self._waiting:
            if met.issuperset(pair):
                if pair[0] in self._own:
                    self._example(pair[0])
                name = life.script.fresh("Bool", "agree")
                life.script.implies(name, self._no_more(*pair))
                self._assumed[name] = pair
        self._waiting = [pair for pair in self._waiting if not met.issuperset(pair)]
        return list(self._assumed)

    def _no_more(self, a: Node, b: Node) -> str:
        """What follows if the set of `b` has every point that the set of `a` has."""
        life, script = self._life, self._life.script
        if a.op == "count":
            return script.named("Bool", f"(<= {life.term(a)} {life.term(b)})")
        if a.op == "exists":
            return script.any(negated(life.term(a)), life.term(b))
        if a.op == "last":
            later = script.all(life.comes(life.date(b)), life.not_after(life.date(a), life.date(b)))
            return script.any(negated(life.comes(life.date(a))), later)
        if a.op == "nth_month" and a.data > b.data:
            sooner = script.lt(life.date(b).month, life.date(a).month)
            return script.any(negated(life.comes(life.date(a))), sooner)
        return life.not_after(life.date(b), life.date(a))

    def explain(self, assumption: str) -> None:
        """Drops an assumption, and says instead that where it fails there is a point to show."""
        life, script = self._life, self._life.script
        a, b = self._assumed.pop(assumption)
        if a.op in ("exists", "first"):
            self._instantiate(b, self._example(a))
            return
        point = life.date(a) if a.op == "last" else Day(life.fresh_month().base, 1)
        shown = [life.holds(a.args[0], point), negated(life.holds(b.args[0], point))]
        if a.op == "nth_month":
            own = life.date(a)
            shown.append((script.lt if a.data > b.data else script.le)(point.month, own.month))
        script.implies(negated(self._no_more(a, b)), *shown)
        if a.args[0].kind is Kind.MONTHS:
            self._deny(Kind.MONTHS, point)

    def _example(self, node: Node) -> Day:
        """A point of the set, if it has any."""
        life = self._life
        if node.op == "nth_month" and node not in self._examples:
            self._examples[node] = life.date(node)
            with life.uncut():
                held = life.holds(node.args[0], life.date(node))
            life.script.implies(life.comes(life.date(node)), held)
        if node.op != "exists":
            return life.date(node)
        if node not in self._examples:
            point = self._examples[node] = life.fresh_date(node.args[0].kind is Kind.MONTHS)
            life.script.implies(life.term(node), life.holds(node.args[0], point))
        return self._examples[node]

    def _instantiate(self, node: Node, point: Day) -> None:
        """A set that has this point exists, and begins no later."""
        life = self._life
        if (node, point) not in self._instances:
            self._instances.add((node, point))
            first = node.op == "first"
            follows = life.not_after(life.date(node), point) if first else life.term(node)
            life.script.implies(life.holds(node.args[0], point), follows)

    def show(self, asked: Node, denied: list[Node]) -> None:
        """Names a point of a set that the goal asks for. The sets that it denies lack that point."""
        self._denied = denied
        self._deny(asked.args[0].kind, self._example(asked))

    def _deny(self, kind: Kind, point: Day) -> None:
        life = self._life
        for other in self._denied:
            points = other.args[0]
            if points.kind is Kind.DAYS and kind is Kind.MONTHS:
                # Art. 11 looks at the eve of a month too.
                points = (Days(points) | Days(points).yesterday).on_any_day.node.core
            life.script.implies(life.holds(points, point), life.term(other))

    def widen(self, shared: bool = False) -> bool:
        """Tries the paired sets at the other points in view, or even the `shared` first days.

        False if that says nothing new.
        """
        life, known = self._life, len(self._instances)
        present = [node for node in self._paired if node in life.summaries]
        present += [node for node in life.summaries if shared and node.op == "first"]
        days = [life.date(n.args[1]) for n in life.summaries if n.op == "holds"]
        days += [life.date(node) for node in present if node.op == "first"]
        months = [*self._examples.values(), *(Day(month, 1) for month in life.switches())]
        days += [
            each for n, each in self._examples.items() if shared and n.args[0].kind is Kind.DAYS
        ]
        for node in present:
            points = {"first": days, "exists": months}.get(node.op, [])
            if shared and node.op == "first":
                own = (part for part in timed_parts([node.args[0]]) if part.kind is Kind.DATE)
                points = [*points, *map(life.date, own)]
            for point in dict.fromkeys(points):
                if len(life.script.lines) < MOST_LINES:
                    self._instantiate(node, point)
        return len(self._instances) > known
