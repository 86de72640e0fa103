"""Two versions' counts, first days and the like can differ only if their sets differ somewhere.

So each pair is first assumed to agree. Where a proof leans on that assumption, it is replaced by
a named month in which the sets differ. That decides most comparisons with no counting at all.
"""

from collections.abc import Sequence
from typing import NamedTuple

from statute.logic import Days
from statute.logic.node import Kind, Node
from statute.prove.kernel.encode import Day, timed_parts
from statute.prove.kernel.summaries import LifeEncoder
from statute.prove.kernel.terms import negated

Pair = tuple[Node, Node]
# Past this many lines of script, further instances cost more than counting would.
MOST_LINES = 30_000


class Pairing(NamedTuple):
    """The summaries to compare, and those of which a point is named at once."""

    pairs: Sequence[Pair]
    named: frozenset[Node]


def _are_comparable(a: Node, b: Node) -> bool:
    if a.op != b.op or a.op not in ("count", "nth_month", "exists", "first", "last"):
        return False
    return a.args[0].kind is b.args[0].kind and (a.op != "nth_month" or a.data >= b.data)


class Counterparts:
    def __init__(self, life: LifeEncoder, pairing: Pairing) -> None:
        pairs = [pair for pair in pairing.pairs if _are_comparable(*pair)]
        self._life, self._waiting, self._own = life, pairs, pairing.named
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
