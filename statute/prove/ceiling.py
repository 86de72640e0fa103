"""An upper bound on a number, over every ledger.

One query asks for more than the bound. Whenever its model outlasts every lemma, the bound is
raised past that model and the same query goes on, so nothing learnt is lost. When no model is
left, the bound is proved.
"""

import sys
from collections.abc import Callable
from fractions import Fraction

from statute.ledger import Ledger
from statute.logic import Number
from statute.logic.node import MAX_DEPTH
from statute.prove import witness
from statute.prove.conditions import Circumstances
from statute.prove.cost import Cost
from statute.prove.counting import Counting
from statute.prove.cuts import cuts_in
from statute.prove.lemmas import OneMonth
from statute.prove.session import Budget, Meter, Undecided
from statute.prove.terms import real

Exact = int | Fraction
# From a model's value and lives like that model, a new bound that is at least that value.
Raise = Callable[[Exact, list[Ledger]], Exact]


class _Ceiling(Counting):
    def __init__(self, number: Number, bound: Exact, raised: Raise, meter: Meter) -> None:
        goal = number > bound
        super().__init__(goal, meter, None, cuts_in(goal.node).of_months())
        self.bound, self._raised = bound, raised
        self._value = self.life.term(number.node.core)

    def _is_incidental(self) -> bool:
        """The months that give a right are what bounds the months that earn."""
        return False

    def _realise_early(self, month: OneMonth, counts: list[int], life: Circumstances) -> None:
        (value,) = self.session.values([self._value])
        dates = witness.fact_dates(self.life, self.session)
        if not self._learn(month.particular_lemma(counts, life)):
            lives = witness.with_counts(month, [round(each) for each in counts], life, dates)
            self.bound = max(self._raised(value, lives or [witness.Canvas(dates).ledger()]), value)
            self.life.script.require(f"(< {real(self.bound)} {self._value})")

    _realise = _realise_early


def ceiling(
    number: Number, bound: Exact, raised: Raise, budget: Budget
) -> tuple[Exact | None, Cost]:
    """A proved bound, from `bound` up, or None. No ledger gives the number a larger value."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 20 * MAX_DEPTH))
    meter = Meter(budget)
    try:
        query = _Ceiling(number, bound, raised, meter)
        proved = query.by_points(rounding=False) or query.run()
    except Undecided:
        return None, Cost.of(meter)
    return query.bound if proved else None, Cost.of(meter)
