"""Proves that two versions agree before a date, one provision at a time from the facts up.

Most provisions agree by their form alone, once their inputs do (`logic/horizon.py`). For the rest
Z3 is asked, with those inputs as cut points that are known to agree.
"""

from collections.abc import Callable
from datetime import date
from functools import cache

from statute.ledger.facts import 死亡日, 生年月日
from statute.logic import Date, Truth, 年齢到達日
from statute.logic.expr import wrap
from statute.logic.graph import is_provision, own_parts, substitute, wordings
from statute.logic.horizon import as_before, differs_before, earlier_differences
from statute.logic.node import Kind, Node
from statute.prove.cuts import Agreement
from statute.prove.encode import TIMED

RETIRED_AT = 60

# True only by proof that no ledger meets the goal, given what agrees.
Impossible = Callable[[Truth, Agreement], bool]
# Gives a goal that is true of the same ledgers, as `merge.merged` does.
Merge = Callable[[Truth], Truth]


class _Pairs:
    def __init__(self, goal: Node, day: date, impossible: Impossible, merge: Merge) -> None:
        self._day, self._impossible, self._merge = day, impossible, merge
        self._wordings = wordings([goal])
        self._agreeing: dict[Node, Node] = {}
        self._never, self.agree = cache(self._is_ruled_out), cache(self._agree)

    def _inputs(self, old: Node, new: Node) -> list[tuple[Node, Node]]:
        """The provisions that both read, each with another wording on the two sides."""
        before, after = (
            [part for part in own_parts(side) if is_provision(part)] for side in (old, new)
        )
        return [
            (a, b)
            for a in before
            for b in after
            if a.data.name == b.data.name != old.data.name
            and a.kind is b.kind
            and a.core is not b.core
            and [a, b] in (self._wordings[a.data.name], self._wordings[a.data.name][::-1])
        ]

    def _agree(self, old: Node, new: Node) -> bool:
        """Numbers and truths never do, but what they read may."""
        inputs = {(a, b): self.agree(a, b) for a, b in self._inputs(old, new)}
        if old.kind not in (*TIMED, Kind.DATE):
            return False
        a, b = (wrap(as_before(side, self._day, self._agreeing)) for side in (old, new))
        # Months that read a set which differs will hardly agree, and are dear to ask about.
        hopeful = all(agrees or pair[0].kind not in TIMED for pair, agrees in inputs.items())
        hopeful |= old.kind in (Kind.DAYS, Kind.DATE)
        dates = [pair for pair, agrees in inputs.items() if agrees and pair[0].kind is Kind.DATE]
        if a.node.core is b.node.core or (
            hopeful and self._proved(differs_before(a, b, self._day), dates)
        ):
            self._agreeing[new] = old
        return new in self._agreeing

    def _is_ruled_out(self, goal: Node) -> bool:
        cores = {new.core: old.core for new, old in self._agreeing.items()}
        return self._impossible(Truth(goal), Agreement(self._day, cores))

    def _proved(self, difference: Truth, dates: list[tuple[Node, Node]]) -> bool:
        """Splits on whether a deciding day had come. If so, the two sides have much in common."""
        if dates:
            old, new = min(dates, key=lambda pair: pair[0].depth)
            come = Date(old) < self._day
        else:
            come = 死亡日 < self._day
        if not self._never((difference - come).node):
            return False
        if not dates:
            return self._never(self._merge(difference & come).node)
        same = {new: old}
        for a, b in self._inputs(old, new):
            if a.kind is Kind.DATE and self._never((come & (Date(a) != Date(b))).node):
                same[b] = a
        rest = Truth(substitute(difference.node, same)) & come
        # Whoever had a pension by then was past the ages that most later changes are about.
        retired = 年齢到達日(RETIRED_AT, 生年月日) < self._day
        return self._never(rest.node) or (
            self._never((come - retired).node) and self._never(self._merge(rest & retired).node)
        )


def without_agreements(goal: Truth, impossible: Impossible, merge: Merge) -> Truth:
    """A goal that is true of the same ledgers, less the differences that are proved not to be."""
    pairs = cache(lambda day: _Pairs(goal.node, day, impossible, merge))
    settled = {
        node: Truth.of(False).node
        for node, old, new, day in earlier_differences(goal.node)
        if node.core.op != "const"
        and is_provision(old)
        and is_provision(new)
        and pairs(day).agree(old, new)
    }
    return Truth(substitute(goal.node, settled)) if settled else goal
