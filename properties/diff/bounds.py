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

from properties.checking.replay import smallest
from properties.comparisons import under_each
from properties.diff.effects import PENSION
from properties.diff.pension_ceiling import Factors, PensionCeiling
from properties.lives.revised import follows_the_revision
from properties.paid import pays_its_rates, pensions_paid, survivors_months_lost
from properties.settings import Settings
from statute.errors import CheckerError
from statute.evaluate import Steps, value_of
from statute.ledger import Ledger
from statute.logic import Monthly, Months, Number, Truth, choose
from statute.logic.completion import Folding
from statute.prove import Budget, Proof, find_ledger
from statute.prove.guess.ceiling import Ceilings, Exact
from statute.prove.kernel import reduce
from statute.prove.kernel.session import Meter, Undecided
from statute.versions import BENEFITS, Version
from statute.versions.ordinary import ordinary

__all__ = ["PAID", "Bound", "bounding", "largest_change"]

# In place of an amount's name: the yearly rate of all the pensions paid for a month.
PAID = "pensions_paid"
BOUND_RLIMIT, PAID_RLIMIT = 90_000_000, 6_000_000
# The lives that the search tries at first, and after each new start.
FIRST_LIVES, MORE_LIVES = 20_000, 2_000
EXAMPLES = 100
# A bound further than this above the best life says little about the draft.
CLOSE = Fraction(5, 4)

# A bound, and the proof that no life changes by more.
Ceiling = tuple[Exact, Proof]


@dataclass(frozen=True)
class Bound:
    """`ledger` changes by `found`. No life changes by more than `at_most`, unless that is None.

    `proof` is the kernel's, of exactly that.
    """

    found: Exact
    ledger: Ledger
    at_most: Exact | None
    proof: Proof | None = None

    @property
    def tight(self) -> bool:
        return self.at_most == self.found

    @property
    def telling(self) -> bool:
        return self.at_most is not None and self.at_most <= self.found * CLOSE


def _peak(change: Number | Monthly, life: Ledger) -> Exact:
    """A number's value, or the largest of a monthly one."""
    value = value_of(change, life)
    if isinstance(value, Steps):
        return max((number for _, number in value.runs), default=0)
    number: Exact = value
    return number


class _Climb:
    """The search for the life that changes most. `best` changes by `found`."""

    def __init__(self, change: Number | Monthly, known: Sequence[Ledger], seed: int) -> None:
        from properties.checking.sampling import lives_for
        from statute.find.evolve import MaximumSearch

        self._change, self._search, self._started = (
            change,
            MaximumSearch(change.node, seed),
            set[Ledger](),
        )
        self.best = max(known, key=partial(_peak, change))
        self.found = _peak(change, self.best)
        self.onward([*known, *lives_for([self._reaches(1)], EXAMPLES, seed)], FIRST_LIVES)

    def _reaches(self, yen: Exact) -> Truth:
        reached = self._change >= yen
        return reached if isinstance(reached, Truth) else reached.exists

    def onward(self, starts: Sequence[Ledger], lives: int = MORE_LIVES) -> Exact:
        """Breeds from these too, and gives the bound that would then be close."""
        from statute.find.spans import ledger_of, life_of

        if fresh := [life for life in starts if life not in self._started]:
            self._started.update(fresh)
            self._search.start_from([life_of(each) for each in fresh])
            self._search.breed(lives)
            life = ledger_of(self._search.best())
            if _peak(self._change, life) > self.found:
                self.best, self.found = life, _peak(self._change, life)
        return self.found * CLOSE

    def bound(self, ceiling: Ceiling | None, exceeds: Callable[[Exact], Truth]) -> Bound:
        """`exceeds` gives the goal that the ceiling's proof must rule out."""
        life = smallest(self._reaches(self.found), self.best)
        found = _peak(self._change, life)
        if ceiling is None:
            return Bound(found, life, None)
        at_most, proof = ceiling
        if found > at_most or not proof.is_of(exceeds(at_most)):
            raise CheckerError("A bound on a change was given without a proof of it.")
        return Bound(found, life, ceil(at_most) if at_most > found else at_most, proof)


def _climbed(change: Number | Monthly, known: Sequence[Ledger], seed: int) -> _Climb | None:
    return _Climb(change, known, seed) if any(_peak(change, life) > 0 for life in known) else None


def _of_an_amount(
    change: Number,
    factors: tuple[Factors, Factors] | None,
    known: Sequence[Ledger],
    budget: Budget | None,
    seed: int,
) -> Bound | None:
    climb = _climbed(change, known, seed)
    if climb is None:
        return None
    ceiling: Ceiling | None = None
    # Facts stand in for the provisions that complete them, as in the `factors`.
    plain = Number(Folding()(change.node))
    with suppress(Undecided):
        if budget and factors:
            ceiling = PensionCeiling(*factors, climb.onward, budget, known).proved(climb.best)
        elif budget:
            ceiling = _plain_ceiling(plain, climb, budget)
    if ceiling:
        at_most, proof = ceiling
        ceiling = at_most, reduce.with_facts(change > at_most, Folding()).proof([proof])
    return climb.bound(ceiling, lambda at_most: change > at_most)


def _plain_ceiling(change: Number, climb: _Climb, budget: Budget) -> Ceiling:
    ruled_out: list[tuple[Truth, Proof]] = []
    ceilings = Ceilings(Truth.of(True), [change], Meter(budget), ruled_out)
    at_most = ceilings.of(change, climb.found)
    climb.onward(ceilings.extremes[-1:])
    return at_most, next(proof for _, proof in ruled_out if proof.is_of(change > at_most))


def _of_what_is_paid(
    change: Monthly, unknown: Months, known: Sequence[Ledger], budget: Budget | None, seed: int
) -> Bound | None:
    """The largest monthly value of `change` that is found, with a proved bound if there is one.

    In the `unknown` months the change also has an amount that is on someone else's record.
    The life is sought among ordinary ones, or it would have 99 children. The bound covers all.
    """
    climb = _climbed(choose(Months.of(ordinary()) - unknown, change, 0), known, seed)
    if climb is None:
        return None

    def exceeds(limit: Exact) -> Truth:
        return ((change > limit) | unknown).exists

    ceiling = None
    for limit in (max(floor(climb.found * CLOSE), climb.found), climb.found) if budget else ():
        decision = find_ledger(exceeds(limit), budget, counting=False)
        if decision.proof is None:
            climb.onward([decision.ledger] if decision.ledger else [])
            break
        ceiling = limit, decision.proof
    return climb.bound(ceiling, exceeds)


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
        return partial(
            _of_what_is_paid, change, unknown, lives, budget(PAID_RLIMIT, BENEFITS), settings.seed
        )
    more, less = map(Number.of, under_each(high, low, name))
    fold = Folding().alike([more.node, less.node])
    factors = (Factors(high, fold), Factors(low, fold)) if name == PENSION else None
    factors = factors if factors and all(each.fits for each in factors) else None
    most = BOUND_RLIMIT if factors else BOUND_RLIMIT // 8
    return partial(_of_an_amount, more - less, factors, known, budget(most, name), settings.seed)


def largest_change(
    old: Version, new: Version, name: str, way: str, known: Sequence[Ledger], settings: Settings
) -> Bound | None:
    """`name` is an amount or `PAID`, and `way` is "gains" or "loses".

    None if no `known` life changes that way.
    """
    return bounding(old, new, name, way, known, settings)()
