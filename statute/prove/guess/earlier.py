"""Proves that two versions agree before a date, one provision at a time from the facts up.

Most provisions agree by their form alone, once their inputs do (`logic/horizon.py`). For the rest
Z3 is asked, with those inputs as cut points that are known to agree.
"""

from collections.abc import Callable
from datetime import date
from functools import cache

from statute.ledger.facts import 死亡日, 生年月日
from statute.logic import Date, Truth, 年齢到達日
from statute.logic.graph import is_provision, own_parts, wordings
from statute.logic.node import Kind, Node
from statute.prove.kernel import Proof, Reduction, reduce
from statute.prove.kernel.encode import TIMED
from statute.prove.kernel.merging import Agreements, Merging

RETIRED_AT = 60

Pair = tuple[Node, Node]


class EarlierAgreement:
    """Keeps what it has proved, so that claims about one day share the provisions beneath them.

    `by_points` tries a goal, given what agrees. `merge` merges what it can in a goal.
    """

    def __init__(
        self,
        day: date,
        by_points: Callable[[Truth, Agreements], Proof | None],
        merge: Callable[[Truth], Reduction | None],
    ) -> None:
        self._known, self._by_points, self._merge = Agreements(day), by_points, merge
        self._proofs: dict[Pair, Proof | None] = {}
        self._tried = cache(lambda goal: by_points(Truth(goal), self._known))

    def proof(self, old: Node, new: Node) -> Proof | None:
        """That the two provisions do not differ before the day."""
        self._wordings = wordings([old, new])
        return self._agree(old, new)

    def _inputs(self, old: Node, new: Node) -> list[Pair]:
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

    def _agree(self, old: Node, new: Node) -> Proof | None:
        if (old, new) not in self._proofs:
            proof = self._proofs[old, new] = self._first_attempt(old, new)
            if proof:
                self._known.add(old, new, proof)
        return self._proofs[old, new]

    def _first_attempt(self, old: Node, new: Node) -> Proof | None:
        """Numbers and truths never agree, but what they read may."""
        inputs = {pair: self._agree(*pair) for pair in self._inputs(old, new)}
        if old.kind not in (*TIMED, Kind.DATE):
            return None
        early = self._known.reduction(old, new)
        # Months that read a set which differs will hardly agree, and are slow to ask about.
        hopeful = all(agrees or pair[0].kind not in TIMED for pair, agrees in inputs.items())
        hopeful |= old.kind in (Kind.DAYS, Kind.DATE)
        dates = [pair for pair, agrees in inputs.items() if agrees and pair[0].kind is Kind.DATE]
        proof = reduce.by_identity(early.parts[0])
        if hopeful and not proof:
            proof = self._by_whether_it_had_come(early.parts[0], dates)
        return proof and early.proof([proof])

    def _ruled_out(self, goal: Truth) -> Proof | None:
        return reduce.by_identity(goal) or self._tried(goal.node)

    def _after(self, reduction: Reduction | None, goal: Truth) -> Proof | None:
        """Tries the goal as the reduction restates it, or as it is if there is none."""
        if reduction is None:
            return self._ruled_out(goal)
        proof = self._ruled_out(reduction.parts[0])
        return proof and reduction.proof([proof])

    def _by_whether_it_had_come(self, difference: Truth, dates: list[Pair]) -> Proof | None:
        """Splits on the lowest of the dates, or on the death. Once it has come, much is the same."""
        deciding = min(dates, key=lambda pair: pair[0].depth) if dates else None
        come = (Date(deciding[0]) if deciding else 死亡日) < self._known.day
        split = reduce.either_way(difference, come)
        not_come = self._ruled_out(split.parts[0])
        if not not_come:
            return None
        goal = split.parts[1]
        if deciding is None:
            proof = self._after(self._merge(goal), goal)
        else:
            proof = self._with_the_same_dates(goal, come, deciding)
        return proof and split.proof([not_come, proof])

    def _with_the_same_dates(self, goal: Truth, come: Truth, deciding: Pair) -> Proof | None:
        merging = Merging(goal, come)
        dates = [pair for pair in self._inputs(*deciding) if pair[0].kind is Kind.DATE]
        # The deciding pair goes first, since it is known to agree only as it is written.
        for old, new in (deciding, *dates):
            if equal := self._ruled_out(merging.difference(old, new)):
                merging.merge(old, new, equal)
        same = merging.reduction()
        if same is None:
            return None
        rest = same.parts[0]
        proof = self._ruled_out(rest) or self._for_the_retired(rest, come)
        return proof and same.proof([proof])

    def _for_the_retired(self, goal: Truth, come: Truth) -> Proof | None:
        """Whoever had a pension by then was past the ages that most later changes are about."""
        retired = 年齢到達日(RETIRED_AT, 生年月日) < self._known.day
        split = reduce.either_way(goal, retired)
        younger, older = split.parts
        one = self._after(reduce.to_some_conjuncts(younger, come - retired), younger)
        other = one and self._after(self._merge(older), older)
        return split.proof([one, other]) if one and other else None
