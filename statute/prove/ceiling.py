"""Upper bounds over every ledger that meets one condition, from a query about a few points."""

import sys
from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from statute.ledger import Ledger
from statute.logic import Number, Truth
from statute.logic.graph import labelled
from statute.logic.node import MAX_DEPTH, Label
from statute.prove import witness
from statute.prove.cuts import cuts_in
from statute.prove.query import Query
from statute.prove.session import Meter, Undecided
from statute.prove.terms import real

Exact = int | Fraction
# A bound is at most about this much above the largest value that the query allows.
CLOSE_ENOUGH = Fraction(1, 25)
MOST_ROUNDS = 14


class Ceilings:
    """`numbers` are those that will be asked about. Running out of budget raises `Undecided`.

    `extremes` collects the dates of the models, which are good starts for finding a real life.
    """

    def __init__(self, given: Truth, numbers: Sequence[Number], meter: Meter) -> None:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), 20 * MAX_DEPTH))
        # A label's further operands mean nothing, but show the query what it will have to compare.
        goal = labelled(Label("operator", "given"), given.node, *(n.node for n in numbers))
        self._query = Query(Truth(goal), meter, cuts_in(goal).of_months())
        self.extremes: list[Ledger] = []

    def _more_than(self, number: Number, bound: Exact) -> Exact | None:
        """A model's value that is above the bound. None is a proof that no ledger has one."""
        query = self._query
        value = query.life.term(number.node.core)
        if query.by_points(query.life.script.named("Bool", f"(< {real(bound)} {value})")):
            return None
        self.extremes.append(witness.Canvas(witness.fact_dates(query.life, query.session)).ledger())
        modelled: Exact = query.session.values([value])[0]
        return modelled

    def is_empty(self) -> bool:
        return self._query.by_points() is not None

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
        rounder = Fraction(ceil(low * 100), 100)
        return rounder if rounder < high and self._more_than(number, rounder) is None else high
