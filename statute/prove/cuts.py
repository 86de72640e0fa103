"""Cut points: a provision stands as an unknown until a proof turns out to need its wording.

Whatever value it has in a life, the unknown can take, so a cut only adds models. They are put
back in this order:

1. Two versions of a set, truth or date, of which one is already proved to lie within the other, or to
   come no earlier. That is kept. And the amounts that payments share out.
2. What both sides share, one layer beneath what differs, and then a second. Two versions that are
   proved to agree before some day count as shared, and that much is kept of them.
3. A provision that looks back over a life (a 期間) and reads alike on both sides. All that is kept
   of it is that equal inputs give equal values.
4. The rest of what is shared.
5. Whatever weighs the 31 days of a month against each other.
6. The same within what is shared, and the facts that are worked out from other months, such as the
   end of voluntary cover.
"""

from collections.abc import Container, Iterator, Mapping
from contextlib import contextmanager
from datetime import date
from functools import cache, lru_cache
from itertools import permutations
from typing import NamedTuple

from statute.logic import Truth, all_of
from statute.logic.calendar import FIRST_DATE, day_number
from statute.logic.completion import completes
from statute.logic.expr import gains, unequal, wrap
from statute.logic.graph import is_periodic, is_provision, own_parts, wording_digest, wordings
from statute.logic.node import Kind, Node, walk
from statute.logic.simplify import choices
from statute.prove.encode import TIMED, Day, Encoder, Month, day_of
from statute.prove.terms import TRUE, negated

# A rule of no more nodes than this, such as an age range, costs less to keep than to do without.
SMALL = 20
# The layers beneath what differs that are put back one at a time. The rest come back together.
LAYERS = 2
# How many layers lie before the third step, before the days of a month, and in all.
CHEAP_LAYERS, BEFORE_DAYS, ALL_LAYERS = LAYERS + 1, LAYERS + 3, LAYERS + 5


class Agreement(NamedTuple):
    """Each core node agrees with another before the day."""

    day: date
    pairs: Mapping[Node, Node]


NO_AGREEMENT = Agreement(FIRST_DATE, {})


class Cuts(NamedTuple):
    """Core nodes, in the order in which they are put back.

    Each of `twins` equals another node if a condition holds. Each of `within` lies in another.
    """

    layers: tuple[frozenset[Node], ...]
    twins: Mapping[Node, tuple[Node, Node]]
    within: Mapping[Node, Node]
    agreement: Agreement = NO_AGREEMENT

    def of_months(self) -> "Cuts":
        """Lemmas see through a cut set of months, and through nothing else."""
        months = (frozenset(n for n in layer if n.kind is Kind.MONTHS) for layer in self.layers)
        return self._replace(layers=tuple(months))

    def keeping_what_is_proved(self) -> "Cuts":
        """The first layer goes last. That a shared amount is never negative lies in the others."""
        return self._replace(layers=(*self.layers[1:], self.layers[0]))

    def beside_counts(self) -> "Cuts":
        """The sets of months, and the truths of which one is known to imply the other."""
        truths = {n for pair in self.within.items() for n in pair if n.kind is Kind.TRUTH}
        first, *rest = self.of_months().layers
        return self._replace(layers=(first | (truths & self.layers[0]), *rest))


NO_CUTS = Cuts((), {}, {})


@lru_cache(maxsize=1024)
def _worth_cutting(core: Node) -> bool:
    """An unknown number would lose its range, which nearly every proof about it needs."""
    return core.kind not in (Kind.NUMBER, Kind.MONTHLY) and len(walk([core])) > SMALL


def _shared_layers(goal: Node, differing: Mapping[str, list[Node]]) -> list[set[Node]]:
    depths = {goal: 0}
    found: dict[Node, int] = {}
    for node in reversed(walk([goal])):
        if node in depths:
            depth = depths[node]
            if is_provision(node):
                depth = 0 if node.data.name in differing else depth + 1
                found[node.core] = min(found.get(node.core, depth), depth)
            for arg in node.args:
                depths[arg] = min(depths.get(arg, depth), depth)
    layers: list[set[Node]] = [set() for _ in range(LAYERS + 1)]
    for core, depth in found.items():
        if depth and _worth_cutting(core):
            layers[min(depth, len(layers)) - 1].add(core)
    return layers


def _twins(differing: Mapping[str, list[Node]]) -> dict[Node, tuple[Node, Node]]:
    def inputs(node: Node) -> list[Node]:
        return [p for p in own_parts(node) if is_provision(p) and p.data.name != node.data.name]

    @cache
    def alike(old: Node, new: Node) -> bool:
        names = ([each.data.name for each in inputs(side)] for side in (old, new))
        return wording_digest(old) == wording_digest(new) and next(names) == next(names)

    @cache
    def deciding(old: Node, new: Node) -> frozenset[tuple[Node, Node]] | None:
        """The lowest dates and truths through which every difference between the two passes."""
        if old.core is new.core:
            return frozenset()
        below = [*map(deciding, inputs(old), inputs(new))] if alike(old, new) else [None]
        if None not in below:
            return frozenset(pair for pairs in below for pair in pairs or ())
        return None if old.kind in TIMED else frozenset([(old, new)])

    def same_inputs(old: Node, new: Node) -> Node:
        pairs = sorted(deciding(old, new) or (), key=lambda pair: pair[0].digest)
        return all_of(Truth.of(True), *(~unequal(wrap(a), wrap(b)) for a, b in pairs)).node.core

    pairs = [nodes for nodes in differing.values() if len(nodes) == 2]
    return {
        new.core: (old.core, same_inputs(old, new))
        for old, new in pairs
        if old.kind is Kind.MONTHS
        and any(part.op == part.core.op == "latch" for part in own_parts(old))
        and deciding(old, new)
    }


def _inclusions(differing: Mapping[str, list[Node]], proved: Container[Node]) -> dict[Node, Node]:
    return {
        a.core: b.core
        for nodes in differing.values()
        for a, b in permutations(nodes[:2])
        if a.kind is b.kind
        and a.kind in (Kind.DAYS, Kind.MONTHS, Kind.TRUTH, Kind.DATE)
        and gains(wrap(b), wrap(a)).node.core in proved
    }


def _looks_at_other_months(core: Node) -> bool:
    return any(part.op in ("latch", "nth", "first") for part in walk([core]))


def _amounts_paid(goal: Node) -> set[Node]:
    """How a year's rates are shared out does not depend on what they are."""
    if not is_periodic(goal.core):
        return set()
    monthly = [node for node in walk([goal]) if node.kind is node.core.kind is Kind.MONTHLY]
    rates = {n.core.args[1] for n in monthly if is_provision(n) and n.core.op == "if"}
    products = {
        n.core for n in monthly if n.core.op == "mul" and not any(map(choices, n.core.args))
    }
    return {node for node in rates | products if not choices(node) and not is_periodic(node)}


def amounts_built_on(goal: Node) -> Cuts | None:
    """Each monthly amount that its new wording only adds to or takes from, as one unknown."""
    amounts = frozenset(
        old.core
        for nodes in wordings([goal]).values()
        for old, new in permutations(nodes[:2], 2)
        if old.core.kind is Kind.MONTHLY and not choices(old.core) and old.core in walk([new.core])
    )
    return Cuts((amounts,), {}, {}) if amounts else None


def cuts_in(goal: Node, proved: Container[Node] = (), agreement: Agreement = NO_AGREEMENT) -> Cuts:
    """`proved` holds the cores of goals that no ledger meets."""
    differing = {name: nodes for name, nodes in wordings([goal]).items() if len(nodes) > 1}
    twins, within = _twins(differing), _inclusions(differing, proved)
    asked = {node.core for node in walk([goal], stop=is_provision)}
    twins = {new: twin for new, twin in twins.items() if new not in asked}
    looking_back = {*twins, *(twin for twin, _ in twins.values())}
    unrelated = {
        name: nodes
        for name, nodes in differing.items()
        if not any(node.core in agreement.pairs for node in nodes)
    }
    *near, rest = _shared_layers(goal, unrelated)
    by_day = {n for n in walk(n.core for n in walk([goal])) if n.op in ("any_day", "last_holds")}
    shared = set[Node]().union(*near, rest)
    worked_out = {n.core for n in walk([goal]) if completes(n) and n.data.name not in differing}
    last = set(filter(_looks_at_other_months, worked_out & shared)) - asked
    if differing:
        last |= by_day.intersection(walk(shared))
    first = {*within, *within.values(), *_amounts_paid(goal)}
    layers = [first, *near, looking_back, rest, by_day, last]
    return Cuts(tuple(frozenset(layer) for layer in layers), twins, within, agreement)


class CutEncoder(Encoder):
    def __init__(self, cuts: Cuts, born: int | None = None) -> None:
        super().__init__(born)
        self._layers, self._cuts = list(cuts.layers), cuts
        self._hidden = {node for layer in cuts.layers for node in layer}
        self._cut_months = {node for node in self._hidden if node.kind is Kind.MONTHS}
        # Once a set has been read uncut, its unknown must agree with its wording wherever both are.
        self._seen_through = False
        self.unknowns: dict[tuple[Node, Month | None, int | str | None], str] = {}
        self.unknown_dates: dict[Node, Day] = {}

    @property
    def is_whole(self) -> bool:
        """No unknown stands in the query for a rule."""
        return not (self.unknowns or self.unknown_dates)

    @property
    def hides_days(self) -> bool:
        return not self.is_whole and len(self._layers) >= ALL_LAYERS - BEFORE_DAYS

    def hides(self, node: Node) -> bool:
        return node in self._hidden

    def _date(self, node: Node) -> Day:
        if node not in self._hidden:
            return super()._date(node)
        unknown = self.unknown_dates[node] = self.fresh_date()
        if node in self._cuts.agreement.pairs:
            other, script = self.date(self._cuts.agreement.pairs[node]), self.script
            earlier = script.any(*map(self._is_earlier, (unknown, other)))
            script.implies(earlier, *map(script.eq, unknown, other))
        if earlier_one := self._cuts.within.get(node):
            # Each may be no earlier than the other.
            self._dates[node] = unknown
            self.script.require(self.not_after(self.date(earlier_one), unknown))
        return unknown

    def _is_earlier(self, point: Day) -> str:
        return negated(self.not_after(day_of(day_number(self._cuts.agreement.day)), point))

    def _term(self, node: Node, month: Month | None, day: int | str | None) -> str:
        if node not in self._hidden:
            worded = super()._term(node, month, day)
            if self._seen_through and node in self._cut_months and month is not None:
                unknown = self.applied(node.digest.hex(), "Bool", month, day)
                self.script.require(f"(= {worded} {unknown})")
            return worded
        script, sort = self.script, "Real" if node.kind is Kind.MONTHLY else "Bool"
        value = (
            script.fresh("Bool", "u")
            if month is None
            else self.applied(node.digest.hex(), sort, month, day)
        )
        self.unknowns[node, month, day] = value
        # Two nodes may each lie within the other, so this one must be known before they are related.
        self._terms[node, month, day] = value
        self._relate(node, value, month, day)
        return value

    def _relate(self, node: Node, value: str, month: Month | None, day: int | str | None) -> None:
        """States what is proved of a cut node, at this point if it is one of the calendar.

        The encoding also reads rules at points that no life has, such as the day that never comes,
        month -1 or 31 April. Nothing that is proved of ledgers holds there.
        """
        cuts, script = self._cuts, self.script
        if not (node in cuts.twins or node in cuts.agreement.pairs or node in cuts.within):
            return
        real = TRUE if month is None else self.is_real_point(month, day)
        if node in cuts.twins:
            twin, same_inputs = cuts.twins[node]
            alike = script.all(real, self.term(same_inputs))
            script.implies(alike, f"(= {value} {self.term(twin, month, day)})")
        if month is not None and node in cuts.agreement.pairs:
            other = self.term(cuts.agreement.pairs[node], month, day)
            earlier = self._is_earlier(Day(month.term, 31 if day is None else day))
            script.implies(script.all(real, earlier), f"(= {value} {other})")
        if (larger := cuts.within.get(node)) and month is None:
            script.implies(value, self.term(larger))
        elif larger and month:
            inside = self.applied(larger.digest.hex(), "Bool", month, day)
            script.implies(script.all(real, value), inside)

    @contextmanager
    def uncut(self) -> Iterator[None]:
        """What is first encoded in this block has its whole wording."""
        hidden, self._hidden, self._seen_through = self._hidden, set(), True
        try:
            yield
        finally:
            self._hidden = hidden

    def put_back(self, most: int = ALL_LAYERS) -> bool:
        """Gives the next layer of unknowns their wording. False once `most` layers have it."""
        known = len(self.script.lines)
        while self._layers[ALL_LAYERS - most :] and len(self.script.lines) == known:
            layer = self._layers.pop(0)
            layer = layer.difference(*self._layers)
            self._hidden -= layer
            self._define_again(layer)
        return len(self.script.lines) > known

    def _define_again(self, layer: frozenset[Node]) -> None:
        script = self.script
        for point, value in [each for each in self.unknowns.items() if each[0][0] in layer]:
            del self.unknowns[point]
            script.require(f"(= {value} {self._term(*point)})")
        for node in [each for each in self.unknown_dates if each in layer]:
            for one, other in zip(self.unknown_dates.pop(node), self._date(node), strict=True):
                script.require(script.eq(one, other))
