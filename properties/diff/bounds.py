"""The largest gain and loss of an amount: the best life found, and a proved upper bound.

The two drive each other: the best life says how close a bound must come, and each case that Z3
cannot rule out is a new start for climbing.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from math import ceil

from properties.checking.search import smallest
from properties.comparisons import under_each
from properties.diff.climbing import corner_lives, highest, with_other_careers
from properties.diff.effects import PENSION
from properties.diff.pension_ceiling import Factors, PensionCeiling
from properties.settings import Settings
from statute.errors import CheckerError
from statute.evaluate import value_of
from statute.ledger import Ledger
from statute.logic import Number, Truth
from statute.logic.completion import Folding
from statute.prove import Budget
from statute.prove.ceiling import Ceilings, Exact
from statute.prove.session import Meter, Undecided
from statute.versions import Version

__all__ = ["Bound", "bounding", "largest_change"]

BOUND_RLIMIT = 90_000_000
TRIES, SEEDS = 400, 6
# A bound further than this above the best life says little about the draft.
CLOSE = Fraction(5, 4)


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
        return self.at_most is not None and self.at_most <= self.found * CLOSE


class _Climb:
    def __init__(self, change: Number, starts: Sequence[Ledger], seeds: Sequence[Ledger]) -> None:
        self._change, self._started = change, set(starts)
        corners = corner_lives(change, starts[0].birth)
        corners += [each for life in seeds for each in with_other_careers(change, life)]
        self.best = highest(change, [*starts, *corners], TRIES)
        self.found: Exact = value_of(change, self.best)

    def onward(self, starts: Sequence[Ledger]) -> Exact:
        """Climbs from these too, and gives the bound that would then be close."""
        if fresh := [life for life in dict.fromkeys(starts) if life not in self._started]:
            self._started.update(fresh)
            life = highest(self._change, fresh, TRIES)
            if value_of(self._change, life) > self.found:
                self.best, self.found = life, value_of(self._change, life)
        return self.found * CLOSE

    def shrunk(self) -> Ledger:
        """Rows that earn nothing can block a step, so the smallest life is climbed from too."""
        before = self.found
        life = smallest(self._change >= before, self.best)
        self.onward([life])
        return life if self.found == before else smallest(self._change >= self.found, self.best)


def _seeds(starts: Sequence[Ledger], known: Sequence[Ledger]) -> list[Ledger]:
    """The shortest life of each year of birth, from those that change this amount first."""
    by_year: dict[int, Ledger] = {}
    for lives in (starts, known):
        for life in sorted(lives, key=lambda each: len(each.rows)):
            by_year.setdefault(life.birth.year, life)
    return list(by_year.values())[:SEEDS]


def _bound(
    change: Number, factors: tuple[Factors, Factors] | None, known: Sequence[Ledger], budget: Budget
) -> Bound | None:
    starts = [life for life in dict.fromkeys(known) if value_of(change, life) > 0]
    if not starts:
        return None
    climb = _Climb(change, starts, _seeds(starts, known))
    at_most: Exact | None = None
    with suppress(Undecided):
        if factors:
            at_most = PensionCeiling(*factors, climb.onward, budget, known).proved(climb.best)
        else:
            plain = Number(Folding()(change.node))
            ceilings = Ceilings(Truth.of(True), [plain], Meter(budget))
            at_most = ceilings.of(plain, climb.found)
            climb.onward(ceilings.extremes[-1:])
    life = climb.shrunk()
    if at_most is not None and climb.found > at_most:
        raise CheckerError("A life changes by more than the bound that was proved.")
    return Bound(climb.found, life, ceil(at_most) if at_most and at_most > climb.found else at_most)


def bounding(
    old: Version, new: Version, name: str, way: str, known: Sequence[Ledger], settings: Settings
) -> Callable[[], Bound | None]:
    """`largest_change` as a task for a worker."""
    high, low = (new, old) if way == "gains" else (old, new)
    more, less = map(Number.of, under_each(high, low, name))
    fold = Folding().alike([more.node, less.node])
    factors = (Factors(high, fold), Factors(low, fold)) if name == PENSION else None
    factors = factors if factors and all(each.fits for each in factors) else None
    most = BOUND_RLIMIT if factors else BOUND_RLIMIT // 8
    budget = replace(settings.budget, rlimit=min(most, settings.budget.rlimit))
    return partial(_bound, more - less, factors, known, budget)


def largest_change(
    old: Version, new: Version, name: str, way: str, known: Sequence[Ledger], settings: Settings
) -> Bound | None:
    """`way` is "gains" or "loses". None if no `known` life changes that way."""
    return bounding(old, new, name, way, known, settings)()
