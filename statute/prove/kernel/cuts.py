"""Cut points: a provision stands as an unknown until a proof turns out to need its wording.

Whatever value it has in a life, the unknown can take, so cutting any node only adds models. What is
known of a cut node's relation to another is kept.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import permutations
from typing import TYPE_CHECKING, NamedTuple

from statute.logic import Truth, all_of
from statute.logic.calendar import day_number
from statute.logic.expr import gains, unequal, wrap
from statute.logic.graph import is_provision, own_parts, wording_digest, wordings
from statute.logic.node import Kind, Node, walk
from statute.prove.kernel.encode import TIMED, Day, Encoder, Month, day_of
from statute.prove.kernel.proof import Lemmas, Proof
from statute.prove.kernel.terms import TRUE, negated

if TYPE_CHECKING:
    from statute.prove.kernel.merging import Agreements

_ORDERED = (Kind.DAYS, Kind.MONTHS, Kind.TRUTH, Kind.DATE)


class Relations:
    """What is known of the provisions that have two wordings in a goal, by core node.

    Each of `twins` equals another node if a condition holds. Each of `within` lies in another, or
    comes no earlier. Each of `agreeing` agrees with another before the day numbered `until`.
    """

    def __init__(self, goal: Node, lemmas: Lemmas, agreements: "Agreements | None" = None) -> None:
        self.differing = {name: nodes for name, nodes in wordings([goal]).items() if nodes[1:]}
        asked = {node.core for node in walk([goal], stop=is_provision)}
        self.twins = {new: twin for new, twin in _twins(self.differing).items() if new not in asked}
        inclusions = _inclusions(self.differing, lemmas)
        self.within = dict(iter(inclusions))
        self.proofs = [*inclusions.values()]
        self.until, self.agreeing = 0, dict[Node, Node]()
        if agreements:
            self.until = day_number(agreements.day)
            self.agreeing = {new.core: old.core for new, old in agreements.old_by_new.items()}
            self.proofs += agreements.proofs


class Cuts(NamedTuple):
    """The core nodes to cut, in the order in which they are put back."""

    layers: Sequence[frozenset[Node]]
    relations: Relations


def _twins(differing: Mapping[str, list[Node]]) -> dict[Node, tuple[Node, Node]]:
    """Periods that look back over a life and read alike, so that equal inputs give equal values."""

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


def _inclusions(
    differing: Mapping[str, list[Node]], lemmas: Lemmas
) -> dict[tuple[Node, Node], Proof]:
    pairs = (pair for nodes in differing.values() for pair in permutations(nodes[:2]))
    return {
        (a.core, b.core): proof
        for a, b in pairs
        if a.kind is b.kind
        and a.kind in _ORDERED
        and (proof := lemmas.about(gains(wrap(b), wrap(a)).node))
    }


NO_CUTS = Cuts((), Relations(Truth.of(True).node, Lemmas()))


class CutEncoder(Encoder):
    def __init__(self, cuts: Cuts) -> None:
        super().__init__()
        self._layers, self._known = list(cuts.layers), cuts.relations
        self.layers_put_back = 0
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

    def hides(self, node: Node) -> bool:
        return node in self._hidden

    def _date(self, node: Node) -> Day:
        if node not in self._hidden:
            return super()._date(node)
        unknown = self.unknown_dates[node] = self.fresh_date()
        if node in self._known.agreeing:
            other, script = self.date(self._known.agreeing[node]), self.script
            earlier = script.any(*map(self._is_earlier, (unknown, other)))
            script.implies(earlier, *map(script.eq, unknown, other))
        if earlier_one := self._known.within.get(node):
            # Each may be no earlier than the other.
            self._dates[node] = unknown
            self.script.require(self.not_after(self.date(earlier_one), unknown))
        return unknown

    def _is_earlier(self, point: Day) -> str:
        return negated(self.not_after(day_of(self._known.until), point))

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
        known, script = self._known, self.script
        if not (node in known.twins or node in known.agreeing or node in known.within):
            return
        real = TRUE if month is None else self.is_real_point(month, day)
        if node in known.twins:
            twin, same_inputs = known.twins[node]
            alike = script.all(real, self.term(same_inputs))
            script.implies(alike, f"(= {value} {self.term(twin, month, day)})")
        if month is not None and node in known.agreeing:
            other = self.term(known.agreeing[node], month, day)
            earlier = self._is_earlier(Day(month.term, 31 if day is None else day))
            script.implies(script.all(real, earlier), f"(= {value} {other})")
        if (larger := known.within.get(node)) and month is None:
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

    def put_back(self, most: int) -> bool:
        """Gives the next layer of unknowns their wording. False once `most` layers have it."""
        known = len(self.script.lines)
        while self._layers and self.layers_put_back < most and len(self.script.lines) == known:
            self.layers_put_back += 1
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
