"""The largest gain and loss of an amount: the best life found, and a proved upper bound.

The two drive each other. Climbing gives a life, Z3 is asked to rule out a fifth more than that,
and each case that it cannot rule out is a new start for climbing.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from math import ceil

from properties.checking.search import smallest
from properties.comparisons import under_each
from properties.diff.climbing import highest
from properties.settings import Settings
from statute.errors import CheckerError
from statute.evaluate import value_of
from statute.ledger import Ledger
from statute.logic import Number
from statute.logic.monotone import is_linear
from statute.prove import Budget
from statute.prove.ceiling import Exact, ceiling
from statute.versions import Version

__all__ = ["Bound", "bounding", "largest_change"]

BOUND_RLIMIT = 25_000_000
TRIES = 400
SLACK = Fraction(6, 5)
# Without products the exact figure is worth asking for, this many times.
EXACT_ROUNDS = 4
# A bound that no life comes near rises by at least this much a round.
STEP = Fraction(11, 10)
# A bound further than this above the best life says little about the draft.
TELLING = Fraction(3, 2)


@dataclass(frozen=True)
class Bound:
    """`ledger` changes by `found`. No life changes by more than `at_most`, unless that is None."""

    found: Exact
    ledger: Ledger
    at_most: Exact | None

    @property
    def tight(self) -> bool:
        return self.at_most == self.found

    @property
    def telling(self) -> bool:
        return self.at_most is not None and self.at_most <= self.found * TELLING


def _round_up(amount: Exact) -> int:
    """To three significant figures."""
    unit: int = 10 ** max(len(str(ceil(amount))) - 3, 0)
    return ceil(Fraction(amount) / unit) * unit


class _Search:
    def __init__(self, change: Number, starts: Sequence[Ledger]) -> None:
        self._change, self._exact_rounds = change, EXACT_ROUNDS * is_linear(change.node.core)
        self.best = highest(change, starts, TRIES)
        self.bound = self._wanted()

    @property
    def found(self) -> Exact:
        found: Exact = value_of(self._change, self.best)
        return found

    def _wanted(self) -> Exact:
        self._exact_rounds -= 1
        return self.found if self._exact_rounds >= 0 else _round_up(self.found * SLACK)

    def raised(self, modelled: Exact, lives: list[Ledger]) -> Exact:
        climbed = highest(self._change, lives, TRIES)
        if value_of(self._change, climbed) > self.found:
            self.best = climbed
        wanted = self._wanted()
        self.bound = wanted if wanted >= modelled else _round_up(max(modelled, self.bound * STEP))
        return self.bound


def _bound(change: Number, known: Sequence[Ledger], budget: Budget) -> Bound | None:
    starts = [life for life in dict.fromkeys(known) if value_of(change, life) > 0]
    if not starts:
        return None
    search = _Search(change, starts)
    at_most, _ = ceiling(change, search.bound, search.raised, budget)
    if at_most is not None and search.found > at_most:
        raise CheckerError("A life changes by more than the bound that was proved.")
    return Bound(search.found, smallest(change >= search.found, search.best), at_most)


def bounding(
    old: Version, new: Version, name: str, way: str, known: Sequence[Ledger], settings: Settings
) -> Callable[[], Bound | None]:
    """`largest_change` as a task for a worker."""
    before, after = (Number.of(each) for each in under_each(old, new, name))
    budget = replace(settings.budget, rlimit=min(BOUND_RLIMIT, settings.budget.rlimit))
    return partial(_bound, after - before if way == "gains" else before - after, known, budget)


def largest_change(
    old: Version, new: Version, name: str, way: str, known: Sequence[Ledger], settings: Settings
) -> Bound | None:
    """`way` is "gains" or "loses". None if no `known` life changes that way."""
    return bounding(old, new, name, way, known, settings)()
