"""Upper bounds over every ledger that meets one condition, from a query about a few points."""

import sys
from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from statute.ledger import Ledger
from statute.logic import Months, Number, Truth
from statute.logic.graph import labelled
from statute.logic.node import MAX_DEPTH, Label
from statute.prove.guess import ledgers
from statute.prove.guess.cuts import cuts_in, of_months
from statute.prove.guess.pairs import pairing
from statute.prove.kernel import Lemmas, Proof
from statute.prove.kernel.counterparts import Pairing
from statute.prove.kernel.counts import CountQuery, Lemma
from statute.prove.kernel.cuts import NO_CUTS, Relations
from statute.prove.kernel.query import Query
from statute.prove.kernel.session import Meter, Undecided

Exact = int | Fraction
# A bound is at most about this much above the largest value that the query allows.
CLOSE_ENOUGH = Fraction(1, 25)
MOST_ROUNDS = 14


class Ceilings:
    """`numbers` are those that will be asked about. Running out of budget raises `Undecided`.

    Each goal that is proved to have no ledger is added to `ruled_out`, with its proof.
    `extremes` collects the dates of the models, which are good starts for finding a real life.
    """

    def __init__(
        self,
        given: Truth,
        numbers: Sequence[Number],
        meter: Meter,
        ruled_out: list[tuple[Truth, Proof]],
    ) -> None:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), 20 * MAX_DEPTH))
        # A label's further operands mean nothing, but show the query what it will have to compare.
        goal = labelled(Label("operator", "given"), given.node, *(n.node for n in numbers))
        cuts = of_months(cuts_in(goal, Relations(goal, Lemmas())))
        self._query = Query(Truth(goal), meter, cuts, pairing(goal, with_counts=True))
        self._ruled_out = ruled_out
        self.extremes: list[Ledger] = []

    def _more_than(self, number: Number, bound: Exact) -> Exact | None:
        """A model's value that is above the bound. None is a proof that no ledger has one."""
        query = self._query
        value = query.life.term(number.node.core)
        if proof := query.by_points(number > bound):
            self._ruled_out.append((query.goal & (number > bound), proof))
            return None
        self.extremes.append(ledgers.Canvas(ledgers.fact_dates(query.life, query.session)).ledger())
        modelled: Exact = query.session.values([value])[0]
        return modelled

    def is_empty(self) -> bool:
        if proof := self._query.by_points():
            self._ruled_out.append((self._query.goal, proof))
        return proof is not None

    def of(self, number: Number, guess: Exact) -> Exact:
        """A proved bound. It is `guess` if that is one, and a round figure if one is near."""
        low = self._more_than(number, guess)
        if low is None:
            return guess
        high, step = None, Fraction(0)
        for _ in range(MOST_ROUNDS):
            tried = low + step if high is None else Fraction(low + high, 2)
            if high is not None and high - low <= abs(high) * CLOSE_ENOUGH:
                break
            step = max(4 * step, (abs(Fraction(low)) or 1) * CLOSE_ENOUGH)
            value = self._more_than(number, tried)
            low, high = (low, tried) if value is None else (value, high)
        if high is None:
            raise Undecided("no bound was found", "上限が見つかりません")
        # In hundredths for a rate, and to two digits for a sum of yen.
        for unit in (Fraction(1, 100), Fraction(10) ** (len(str(abs(ceil(low)))) - 2)):
            rounder = ceil(low / unit) * unit
            if rounder < high and self._more_than(number, rounder) is None:
                return rounder
        return high


def by_covering(
    goal: Truth, covers: Sequence[tuple[Months, Sequence[tuple[int, Months]]]], meter: Meter
) -> Proof | None:
    """Rules out a goal about counts. Each cover is a set and a signed sum of sets that contains it."""
    query = CountQuery(goal, meter, NO_CUTS, Pairing((), frozenset()), in_yen=True)
    query.settle()
    for summary in [*query.life.untied]:
        query.life.tie(summary)
    for whole, pieces in covers:
        weights = ((weight, months.node.core) for weight, months in [(-1, whole), *pieces])
        query.propose(Lemma((), tuple(weights)))
    query.settle()
    return query.by_lemmas(list(query.lemmas))
