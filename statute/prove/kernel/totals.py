"""Counts of sets that are cut at dates, as differences of running totals.

A count such as "paid months, and voluntary ones until the right" is split at its edges. Each kind
of month that the parts tell apart has a running total at every edge, which never falls. Z3 then
tries the orders of the dates, where lemmas would need a search for each order.
"""

from collections.abc import Sequence
from itertools import permutations, product

from statute.logic import Date, Months, Truth
from statute.logic.calendar import MONTHS
from statute.logic.cohorts import BIRTH
from statute.logic.node import Kind, Node, walk
from statute.prove.kernel.counterparts import Pairing
from statute.prove.kernel.cuts import Cuts
from statute.prove.kernel.edges import (
    ALL,
    NONE,
    ends_on_a_count,
    is_edge,
    joined,
    next_edge,
    on_one_side,
    since,
    wholly_since,
)
from statute.prove.kernel.encode import Encoder, age_in_months, circumstances_of
from statute.prove.kernel.kinds import Kinds, Window
from statute.prove.kernel.proof import Proof, Unsat, proved
from statute.prove.kernel.query import Query
from statute.prove.kernel.session import Meter
from statute.prove.kernel.terms import TRUE, Int, literal, negated, plus, real

MOST_EDGES, MOST_SETS = 16, 24

# The months of one kind that lie before each edge.
Running = dict[Node, str]


class TotalsQuery(Query):
    """Counts and thresholds among the `shared` nodes are left out."""

    def __init__(
        self, goal: Truth, meter: Meter, cuts: Cuts, pairing: Pairing, shared: set[Node]
    ) -> None:
        super().__init__(goal, meter, cuts, pairing)
        self._shared = shared
        self._starts: dict[Node, Int] = {ALL: 0, NONE: MONTHS}
        self._sets: dict[Node, None] = {}
        self._totals: dict[tuple[Node, Node], str] = {}
        self._thresholds: list[Node] = []
        # Failing a proof, the assumption under which the script has a model.
        self.has_model_given: str | None = None

    def by_totals(self, sketch: Encoder) -> Proof | None:
        """The `sketch` only suggests the kinds of month."""
        if not self._gather():
            return None
        kinds = Kinds([*self._sets], self._landmarks(), self.meter, sketch)
        for _ in range(2):
            given = self._state(kinds)
            if not self._is_unsat([given]):
                self.has_model_given = given
                return None
            if script := kinds.proved():
                queries = [
                    Unsat("The claim fails, given the kinds of month.", self.life.script, (given,)),
                    Unsat("Some month is of another kind.", script),
                ]
                return proved(self.goal, "running totals", self._premises, queries)
        return None

    # What to follow. Leaving anything out only adds models.

    def _gather(self) -> bool:
        """The counts, the thresholds that differ, and their edges. False if there are too many."""
        life, known, restated = self.life, -1, set[Node]()
        life.date(BIRTH)
        visible = dict.fromkeys(walk([self.asking.node.core], stop=life.hides))
        while known < len(life.script.lines):
            known = len(life.script.lines)
            self.settle()
            for node in [each for each in life.untied if each not in self._shared]:
                if node.op == "nth_month":
                    self._follow(node)
                elif node in visible and node.args[0].kind is Kind.MONTHS:
                    life.tie(node)
            for node in [each for each in life.counts if each not in restated]:
                restated.add(node)
                life.script.require(f"(= {life.counts[node]} {self._size(node, {})})")
            days = [*(d for d in self._awaited() if d.op == "next_day"), *self._own_first_days()]
            if not life.counts:
                days += [n for n in visible if n.op == "nth" and n not in self._shared]
            for edge in filter(is_edge, map(since, days)):
                self._start(edge)
        self.counterparts.widen(shared=True)
        return len(self._starts) <= MOST_EDGES and len(self._sets) <= MOST_SETS

    def _follow(self, nth: Node) -> None:
        """A kind of month has one window, so it cannot say that it lies outside another.

        Where one month between two dates is enough, those months are therefore a set of their own.
        """
        months = nth.args[0]
        self.life.untied.remove(nth)
        self._thresholds.append(nth)
        size = self._size(months, {})
        if nth.data == 1 and next_edge(months) and not ends_on_a_count(months):
            self.life.script.require(f"(= {size} {self._total(months, NONE)})")

    def _own_first_days(self) -> list[Node]:
        read = circumstances_of([*self._sets])
        return [node for node in read if node.op == "first" and node not in self._shared]

    def _awaited(self) -> list[Node]:
        """The ages that a right waits for beside a threshold, and the days that end the wait."""
        firsts = (n for n in self.life.summaries if n.op == "first" and n not in self._shared)
        waits = (circumstances_of([first.args[0]]) for first in firsts)
        days = (day for each in waits if any(d.op == "nth" for d in each) for day in each)
        return [day for day in days if day.op == "next_day" or age_in_months(day) is not None]

    def _is_landmark(self, day: Node) -> bool:
        own = day.op == "const" and day not in self._shared
        return own or day is BIRTH or age_in_months(day) is not None or since(day) in self._starts

    def _landmarks(self) -> list[Node]:
        read = circumstances_of([*self._sets])
        days = [node for node in read if node.kind is Kind.DATE and self._is_landmark(node)]
        # Art. 11(2) can count the month in which a status ends.
        ends = [*self._awaited(), *(day for day in days if since(day) in self._starts)]
        edges = filter(is_edge, [*map(since, days), *map(wholly_since, ends)])
        truths = [Truth(node) for node in read if node.op == "le" and BIRTH in node.args]
        truths += [Date(a) <= Date(b) for a, b in permutations(self._own_first_days(), 2)]
        tests = [part for months in self._sets for part in joined(months) if part.op == "when"]
        return list(dict.fromkeys([*edges, *tests, *(Months.of(t).node.core for t in truths)]))

    # Counts as totals

    def _month_of(self, edge: Node) -> Int:
        if edge.op == "since":
            return self.life.date(edge.args[0]).month
        script, month = self.life.script, plus(self._month_of(edge.args[0]), edge.data)
        return script.pick_int(script.lt(month, MONTHS), month, MONTHS)

    def _start(self, edge: Node) -> Int:
        if edge not in self._starts:
            self._starts[edge] = self._month_of(edge)
        return self._starts[edge]

    def _total(self, months: Node, edge: Node) -> str:
        """How many of the months lie before the edge."""
        if months is ALL:
            return f"(to_real {literal(self._start(edge))})"
        self._sets[months] = None
        if (months, edge) not in self._totals:
            self._totals[months, edge] = self.life.script.fresh("Real", "f")
        return self._totals[months, edge]

    def _outermost(self, months: Node, edges: Sequence[Node], last: bool) -> tuple[Int, str]:
        """The start of the last or the first of these edges, and the total there."""
        script = self.life.script
        start, total = self._start(edges[0]), self._total(months, edges[0])
        for edge in edges[1:]:
            other = self._start(edge)
            beyond = script.le(start, other) if last else script.le(other, start)
            total = script.pick("Real", beyond, self._total(months, edge), total)
            start = script.pick_int(beyond, other, start)
        return start, total

    def _size(self, months: Node, window: Window) -> str:
        """How many of them lie in the window."""
        script, edge = self.life.script, next_edge(months)
        if months is NONE:
            return real(0)
        if edge is None:
            lows, highs = ([e for e in window if window[e] is side] for side in (True, False))
            low, before = self._outermost(months, lows or [ALL], last=True)
            high, through = self._outermost(months, highs or [NONE], last=False)
            return script.pick("Real", script.le(low, high), f"(- {through} {before})", real(0))
        sides = [window[edge]] if edge in window else [True, False]
        sizes = [self._size(on_one_side(months, edge, s), window | {edge: s}) for s in sides]
        return script.named("Real", f"(+ 0.0 {' '.join(sizes)})")

    def _place(self, nth: Node, edge: Node) -> None:
        """The nth month of a set lies before an edge just if n of its months do."""
        script, month, start = self.life.script, self.life.date(nth).month, self._starts[edge]
        total = self._size(nth.args[0], {edge: False})
        script.implies(script.lt(month, start), f"(<= {real(nth.data)} {total})")
        script.implies(script.le(start, month), f"(<= {total} {real(nth.data - 1)})")
        script.implies(script.le(start, plus(month, 1)), f"(<= {total} {real(nth.data)})")

    # Totals as kinds of month

    def _state(self, kinds: Kinds) -> str:
        """A truth under which each total is the sum of those of its kinds of month."""
        script, sets = self.life.script, [*self._sets]
        for nth, edge in product(self._thresholds, [*self._starts]):
            self._place(nth, edge)
        given = script.fresh("Bool", "kinds")
        running = {kind: self._running(window) for kind, window in kinds.windows.items()}
        for edge, (place, months) in product(self._starts, enumerate([*sets, ALL])):
            own = " ".join(each[edge] for kind, each in running.items() if (*kind, True)[place])
            script.implies(given, f"(= {self._total(months, edge)} (+ 0.0 0.0 {own}))")
        self.settle()
        return given

    def _bounds(self, window: Window) -> tuple[list[Int], list[Int]]:
        """The months that it does not begin before, and those that it ends by."""
        edges = [(self._month_of(edge), window[edge]) for edge in filter(is_edge, window)]
        return [0, *(m for m, onward in edges if onward)], [
            MONTHS,
            *(m for m, onward in edges if not onward),
        ]

    def _running(self, window: Window) -> Running:
        script, starts, (lows, highs) = self.life.script, self._starts, self._bounds(window)
        totals = {edge: real(0) if edge is ALL else script.fresh("Real", "f") for edge in starts}
        for low, high in permutations(starts, 2):
            if high is not ALL and low is not NONE:
                sure = low is ALL or high is NONE
                ordered = TRUE if sure else script.le(starts[low], starts[high])
                script.implies(ordered, f"(<= {totals[low]} {totals[high]})")
        for edge, start in starts.items():
            not_yet = script.any(*(script.le(start, low) for low in lows))
            script.implies(not_yet, f"(<= {totals[edge]} 0.0)")
            for left in (0, 1):
                ending = script.any(*(script.le(high, plus(start, left)) for high in highs))
                script.implies(ending, f"(<= {totals[NONE]} (+ {totals[edge]} {real(left)}))")
        truths = [mark for mark in window if mark.op == "when"]
        met = script.all_as([self.life.term(t.args[0]) for t in truths], [*map(window.get, truths)])
        no_room = (script.le(high, low) for low, high in product(lows, highs))
        script.implies(script.any(negated(met), *no_room), f"(<= {totals[NONE]} 0.0)")
        return totals
