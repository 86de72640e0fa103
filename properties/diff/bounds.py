"""The largest gain and loss, in what is paid or in one amount: the best life and a proved bound.

The two drive each other: the best life says how close a bound must come, and each case that Z3
cannot rule out is a new start for climbing.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from math import ceil, floor

from properties.checking.search import can_be_read, smallest
from properties.comparisons import under_each
from properties.diff.climbing import Height, corner_lives, highest, peak, with_other_careers
from properties.diff.effects import PENSION
from properties.diff.pension_ceiling import Factors, PensionCeiling
from properties.lives.revised import follows_the_revision
from properties.paid import pays_its_rates, pensions_paid, survivors_months_lost
from properties.settings import Settings
from statute.errors import CheckerError
from statute.ledger import Ledger
from statute.logic import Monthly, Months, Number, Truth, choose
from statute.logic.completion import Folding
from statute.prove import Answer, Budget, find_ledger
from statute.prove.ceiling import Ceilings, Exact
from statute.prove.session import Meter, Undecided
from statute.versions import BENEFITS, Version
from statute.versions.ordinary import ordinary

__all__ = ["PAID", "Bound", "bounding", "largest_change"]

# In place of an amount's name: the yearly rate of all the pensions paid for a month.
PAID = "pensions_paid"
BOUND_RLIMIT, PAID_RLIMIT = 90_000_000, 3_000_000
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
    def __init__(self, change: Height, starts: Sequence[Ledger], seeds: Sequence[Ledger]) -> None:
        self._change, self._started = change, set(starts)
        corners = corner_lives(change, starts[0].birth)
        corners += [each for life in seeds for each in with_other_careers(change, life)]
        self.best = highest(change, [*starts, *corners], TRIES)
        self.found: Exact = peak(change, self.best)

    def _is_new(self, life: Ledger) -> bool:
        return life not in self._started and can_be_read(life)

    def onward(self, starts: Sequence[Ledger]) -> Exact:
        """Climbs from these too, and gives the bound that would then be close."""
        if fresh := [life for life in dict.fromkeys(starts) if self._is_new(life)]:
            self._started.update(fresh)
            life = highest(self._change, fresh, TRIES)
            if peak(self._change, life) > self.found:
                self.best, self.found = life, peak(self._change, life)
        return self.found * CLOSE

    def _smallest(self) -> Ledger:
        reached = self._change >= self.found
        return smallest(reached if isinstance(reached, Truth) else reached.exists, self.best)

    def bound(self, at_most: Exact | None) -> Bound:
        """Rows that earn nothing can block a step, so the smallest life is climbed from too."""
        before, life = self.found, self._smallest()
        self.onward([life])
        life = life if self.found == before else self._smallest()
        if at_most is not None and self.found > at_most:
            raise CheckerError("A life changes by more than the bound that was proved.")
        return Bound(
            self.found, life, ceil(at_most) if at_most and at_most > self.found else at_most
        )


def _seeds(starts: Sequence[Ledger], known: Sequence[Ledger]) -> list[Ledger]:
    """The shortest life of each year of birth, from those that change this amount first."""
    by_year: dict[int, Ledger] = {}
    for lives in (starts, known):
        for life in sorted(lives, key=lambda each: len(each.rows)):
            by_year.setdefault(life.birth.year, life)
    return list(by_year.values())[:SEEDS]


def _climbed(change: Height, known: Sequence[Ledger]) -> _Climb | None:
    starts = [life for life in dict.fromkeys(known) if peak(change, life) > 0]
    return _Climb(change, starts, _seeds(starts, known)) if starts else None


def _of_an_amount(
    change: Number,
    factors: tuple[Factors, Factors] | None,
    known: Sequence[Ledger],
    budget: Budget | None,
) -> Bound | None:
    climb = _climbed(change, known)
    if climb is None:
        return None
    at_most: Exact | None = None
    with suppress(Undecided):
        if budget and factors:
            at_most = PensionCeiling(*factors, climb.onward, budget, known).proved(climb.best)
        elif budget:
            plain = Number(Folding()(change.node))
            ceilings = Ceilings(Truth.of(True), [plain], Meter(budget))
            at_most = ceilings.of(plain, climb.found)
            climb.onward(ceilings.extremes[-1:])
    return climb.bound(at_most)


def _of_what_is_paid(
    change: Monthly, unknown: Months, known: Sequence[Ledger], budget: Budget | None
) -> Bound | None:
    """The largest monthly value of `change` that is found, with a proved bound if there is one.

    In the `unknown` months the change also has an amount that is on someone else's record.
    The life is sought among ordinary ones, or it would have 99 children. The bound covers all.
    """
    climb = _climbed(choose(Months.of(ordinary()) - unknown, change, 0), known)
    if climb is None:
        return None
    at_most: Exact | None = None
    for limit in (max(floor(climb.found * CLOSE), climb.found), climb.found) if budget else ():
        decision = find_ledger(((change > limit) | unknown).exists, budget, counting=False)
        if decision.answer is not Answer.NONE:
            climb.onward([decision.ledger] if decision.ledger else [])
            break
        at_most = limit
    return climb.bound(at_most)


def bounding(
    old: Version, new: Version, name: str, way: str, known: Sequence[Ledger], settings: Settings
) -> Callable[[], Bound | None]:
    """`largest_change` as a task for a worker."""
    high, low = (new, old) if way == "gains" else (old, new)

    def budget(most: int, *compared: str) -> Budget | None:
        if follows_the_revision(old, new, compared):
            return None
        return replace(settings.budget, rlimit=min(most, settings.budget.rlimit))

    if name == PAID:
        # Where a draft pays something else than its rates, their largest change would mislead.
        lives = known if pays_its_rates(old, new) else ()
        change = pensions_paid(high) - pensions_paid(low)
        unknown = survivors_months_lost(high, low) | survivors_months_lost(low, high)
        return partial(_of_what_is_paid, change, unknown, lives, budget(PAID_RLIMIT, BENEFITS))
    more, less = map(Number.of, under_each(high, low, name))
    fold = Folding().alike([more.node, less.node])
    factors = (Factors(high, fold), Factors(low, fold)) if name == PENSION else None
    factors = factors if factors and all(each.fits for each in factors) else None
    most = BOUND_RLIMIT if factors else BOUND_RLIMIT // 8
    return partial(_of_an_amount, more - less, factors, known, budget(most, name))


def largest_change(
    old: Version, new: Version, name: str, way: str, known: Sequence[Ledger], settings: Settings
) -> Bound | None:
    """`name` is an amount or `PAID`, and `way` is "gains" or "loses".

    None if no `known` life changes that way.
    """
    return bounding(old, new, name, way, known, settings)()
