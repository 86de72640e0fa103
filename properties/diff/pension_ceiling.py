"""A proved bound on how much more old-age pension one version gives than another.

The pension is 満額 x (合算月数 / 加入可能月数) x 支給率, rounded. Z3 is slow on that product, so lives
are split into cases by what happens to the right, and each factor is bounded on its own
within each case. If the share of the full pension is at most s, exceeds the other side's by at
most k, and the rate is at most r and exceeds the other side's by at most d, then the gain is at
most 満額 x (k x r + (s - k) x d). Each factor is looked into only while that is too loose.

Nothing here is trusted. It only gathers proofs of such facts, and the kernel then checks that the
bound follows from them and from the pension's own rule.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from math import ceil
from typing import NamedTuple, TypeVar

from statute.evaluate import value_of
from statute.find.focus import boundary_values
from statute.ledger import Ledger
from statute.ledger.facts import 死亡日
from statute.logic import Date, Expr, Months, Number, Truth, any_of, choose, greatest, rounded, 月数
from statute.logic.calendar import LAST_DATE, to_date
from statute.logic.graph import labelled
from statute.logic.monotone import never_negative
from statute.logic.node import Kind, Label, Node, intern, walk
from statute.logic.simplify import choices, is_least
from statute.prove import Budget, Proof, tactics
from statute.prove.guess.ceiling import Ceilings, Exact, by_covering
from statute.prove.guess.cuts import ALL_LAYERS, BEFORE_DAYS
from statute.prove.kernel import reduce
from statute.prove.kernel.algebra import follows
from statute.prove.kernel.merging import Merging
from statute.prove.kernel.session import Meter, Undecided
from statute.prove.kernel.summaries import around_nth
from statute.prove.plan import Depth, Prover
from statute.versions import Version
from statute.versions.basis import 到達日

E = TypeVar("E", bound=Expr)

# Windows in which months may be gained, as ages, and as months from the effective date.
AGE_WINDOWS = ((60, 65), (65, 70), (60, 70))
LONGEST_WINDOW = 180
STEP_RLIMIT, CHECK_RLIMIT = 8_000_000, 20_000_000
# A case ends the attempt if its bound is so many times too loose, or so near the largest pension.
HOPELESS, NEARLY = Fraction(5, 4), Fraction(9, 10)


class Factors:
    """One version's pension, taken apart. `fits` is false if a draft has worded it otherwise."""

    def __init__(self, law: Version, fold: Callable[[Node], Node] = lambda node: node) -> None:
        def plain(rule: E) -> E:
            return type(rule)(fold(rule.node))

        self.full, self.months, self.places = map(plain, (law.満額, law.合算月数, law.加入可能月数))
        self.right, self.early = map(plain, (law.老齢基礎年金受給権発生日, law.繰上げ請求日))
        self.rate = plain(law.支給率)
        self.effective, self.step = law.effective, law.年金額の端数単位.on(死亡日)
        young = ~Months.since(到達日(65)).later(1)
        self.may_earn = plain(law.生存.on_any_day & (young | law.六十五歳以後の任意納付月))
        self.would_earn = plain(law.年金額に反映する月 | law.六十五歳以後の任意納付月)
        self.needed = int(_most(law.受給資格期間.cited(LAST_DATE)))
        self.amount = plain(law.老齢基礎年金額)
        yen = rounded(self.full * self.months * self.rate, self.step, self.places)
        self.fits = (
            choose(self.right.exists, yen, 0).node.core is self.amount.node.core
            and choices(self.full.node.core) is not None
            and is_least(self.months.node.core) is True
            and self.places.node.core in self.months.node.core.args[1:]
            and all(never_negative(each.node.core) for each in (self.full, self.months))
        )

    @property
    def unknowns(self) -> set[Node]:
        """The cores of the numbers that only the gathered facts say anything of."""
        capped = self.months.node.core.args[1:]
        return {*capped, *(each.node.core for each in (self.full, self.rate, self.step))}

    @property
    def counted(self) -> list[Months]:
        parts = walk([self.months.node.core], stop=lambda node: node.op == "count")
        return [Months(node.args[0]) for node in parts if node.op == "count"]

    @property
    def yen_a_month(self) -> Number:
        unit = Number.of(0)
        for places in choices(self.places.node.core) or ():
            unit = choose(self.places >= places, self.full / places, unit)
        return unit


def _most(number: Number) -> Fraction:
    return max(choices(number.node.core) or ())


class _Window(NamedTuple):
    """The months of `onward` that are not in `after`. There are at most `size`."""

    size: int
    onward: Months
    after: Months

    @property
    def months(self) -> Months:
        return self.onward - self.after

    @property
    def as_sum(self) -> list[tuple[int, Months]]:
        return [(1, self.onward), (-1, self.after)]


NO_WINDOW = _Window(0, Months.of(False), Months.of(False))


def _between(first: int, end: int) -> _Window:
    """Both months are in, since Art. 11(2) can count the month in which cover ends."""
    onward, last = (Months.since(到達日(age)) for age in (first, end))
    return _Window(12 * (end - first) + 1, onward, last.later(1))


class _Case(NamedTuple):
    """Whether `both` sides have a right, and whether its day or the early claim has `moved`."""

    lives: Truth
    both: bool
    moved: bool


class PensionCeiling:
    """`lead` is given lives worth climbing from, and returns the bound that would then do."""

    def __init__(
        self,
        high: Factors,
        low: Factors,
        lead: Callable[[list[Ledger]], Exact],
        budget: Budget,
        known: Sequence[Ledger],
    ) -> None:
        self._high, self._low, self._lead, self._meter = high, low, lead, Meter(budget)
        self._known, self._facts = list(known), dict[Node, bool]()
        self._ruled_out: list[tuple[Truth, Proof]] = []
        self._moved = (high.right != low.right) | (high.early != low.early)
        pairs = zip(high.counted, low.counted, strict=False)
        alike = len(high.counted) == len(low.counted)
        self._added = any_of(Months.of(False), *(a - b for a, b in pairs if alike))
        self._compared = high.months.node, low.months.node

    def _always(self, claim: Truth, counting: bool = False, layers: int = ALL_LAYERS) -> bool:
        if claim.node.core not in self._facts:
            self._facts[claim.node.core] = self._proves(claim, counting, layers)
        return self._facts[claim.node.core]

    def _proves(self, claim: Truth, counting: bool, layers: int) -> bool:
        if any(not value_of(claim, life) for life in self._known):
            return False
        left, seconds = self._meter.remaining()
        prover = Prover(
            Budget(min(left, STEP_RLIMIT * (1 + counting)), seconds),
            Depth.COUNTS if counting else Depth.POINTS,
            layers=layers,
            without=[tactics.merge_new, tactics.by_points if counting else tactics.by_months],
        )
        decision = prover.decide(
            Truth(labelled(Label("operator", "given"), (~claim).node, *self._compared))
        )
        self._meter.rlimit += decision.cost.rlimit
        self._known += [decision.ledger] if decision.ledger else []
        return self._keep(~claim, decision.proof)

    def _keep(self, goal: Truth, proof: Proof | None) -> bool:
        self._ruled_out += [(goal, proof)] if proof else []
        return proof is not None

    def _ceilings(self, given: Truth, numbers: Sequence[Number]) -> Ceilings:
        return Ceilings(given, numbers, self._meter, self._ruled_out)

    def _checked(self, bound: Exact, cases: Sequence[Truth]) -> tuple[int, Proof] | None:
        """The bound with room for rounding, if the kernel finds that it follows, case by case."""
        high, low = self._high, self._low
        most = ceil(bound + (_most(high.step) + _most(low.step)) / 2)
        exceeds, meter = high.amount - low.amount > most, Meter(Budget(CHECK_RLIMIT))
        unknowns, parts = high.unknowns | low.unknowns, []
        with suppress(Undecided):
            for case in (~high.right.exists, *cases):
                goal = exceeds & case
                if not (proof := follows(goal, self._ruled_out, meter, unknowns.__contains__)):
                    return None
                parts.append((goal, proof))
            if proof := follows(exceeds, parts, meter):
                return most, proof
        return None

    def proved(self, best: Ledger) -> tuple[int, Proof]:
        """A bound, and the proof that no ledger's gain exceeds it.

        Failing a closer one, it is the largest pension that there can be. Raises `Undecided` if
        there is none. `best` only gives the first guesses.
        """
        high, low = self._high, self._low
        self._known.append(best)
        if any(map(self._rate_may_be_negative, (high, low))):
            raise Undecided("a rate may be negative", "支給率が負になり得ます")
        entitled = high.right.exists & low.right.exists
        cases = (
            _Case(high.right.exists - low.right.exists, both=False, moved=True),
            _Case(entitled & self._moved, both=True, moved=True),
            _Case((entitled - self._moved) & self._added.exists, both=True, moved=False),
            _Case(entitled - self._moved - self._added.exists, both=True, moved=False),
        )
        whole = next(self._tightening(high.right.exists, False, False, best), (0, []))[0]
        checked = None
        if whole > self._lead([]):
            with suppress(Undecided):
                bound = max(self._of_case(case, best, whole) for case in cases)
                checked = self._checked(min(bound, whole), [case.lives for case in cases])
        checked = checked or self._checked(whole, [high.right.exists])
        if checked is None:
            raise Undecided("the bound does not follow", "上限を導けません")
        return checked

    def _rate_may_be_negative(self, side: Factors) -> bool:
        ceilings = self._ceilings(side.right.exists, [side.rate])
        return not ceilings.is_empty() and ceilings.of(-side.rate, 0) > 0

    def _of_case(self, case: _Case, best: Ledger, whole: Exact) -> Exact:
        bounds: list[Exact] = []
        for bound, extremes in self._tightening(*case, best):
            bounds.append(bound)
            if bound <= self._lead([]) or bound <= self._lead(extremes):
                return bound
        bound = min(bounds, default=0)
        if bound > min(self._lead([]) * HOPELESS, whole * NEARLY):
            raise Undecided("no close bound was proved", "近い上限は証明できません")
        return bound

    def _tightening(
        self, case: Truth, both: bool, moved: bool, best: Ledger
    ) -> Iterator[tuple[Exact, list[Ledger]]]:
        high, low = self._high, self._low
        if case.node.core is Truth.of(False).node:
            return
        ceilings = self._ceilings(case, [high.rate, low.rate] if both else [high.rate])
        if ceilings.is_empty():
            return
        full = _most(high.full)
        rate = ceilings.of(high.rate, value_of(high.rate, best) if value_of(case, best) else 1)
        yield full * rate, ceilings.extremes[-1:]
        places = -ceilings.of(-high.places, -_most(high.places))
        share = Fraction(1)
        yield full * rate, ceilings.extremes[-3:]
        for months in self._months_if_moved(both) if moved else ():
            share = min(Fraction(months) / places, share)
            yield full * share * rate, []
        if not both:
            return
        same_rate = self._has_the_same_rate(case)
        rate_gap = 0 if same_rate else min(ceilings.of(high.rate - low.rate, 0), rate)
        leads = ceilings.extremes[-1:]
        dearer = ceilings.of(high.yen_a_month - low.yen_a_month, 0)
        repriced = dearer and dearer * _most(low.places) * ceilings.of(low.rate, rate)
        for gained in self._shares_gained(case, ceilings, places, best):
            gap = min(gained, share)
            yield full * (gap * rate + (share - gap) * rate_gap) + repriced, leads

    def _has_the_same_rate(self, case: Truth) -> bool:
        """With the same right and the same early claim, the rate is often the same rule."""
        high, low = self._high, self._low
        goal = case & (high.rate != low.rate)
        merging = Merging(goal, case)
        pairs = [(low.right.node, high.right.node), (low.early.node, high.early.node)]
        # The deeper goes first, while it is still worded as the case has it.
        for kept, other in sorted(pairs, key=lambda pair: -pair[1].depth):
            if equal := follows(merging.difference(kept, other), [], self._meter):
                merging.merge(kept, other, equal)
        merged = merging.reduction()
        proof = reduce.by_identity(merged.parts[0] if merged else goal)
        return self._keep(goal, merged.proof([proof]) if merged and proof else proof)

    def _fits(self, months: Months, window: _Window) -> bool:
        """Proves that months which lie within the window are no more than it has."""
        goal = months.within(window.months) & (月数(months) > window.size)
        cover = [(1, months - window.months), *window.as_sum]
        return self._keep(goal, by_covering(goal, [(months, cover)], self._meter))

    def _windows(self) -> list[_Window]:
        """Stretches of a known number of months, shortest first."""
        windows = [NO_WINDOW, *(_between(*ages) for ages in AGE_WINDOWS)]
        start = max(filter(None, (self._high.effective, self._low.effective)), default=LAST_DATE)
        for day in map(to_date, boundary_values(walk([self._high.months.node.core])).days):
            size = (day.year - start.year) * 12 + day.month - start.month + 1
            if 0 < size <= LONGEST_WINDOW:
                windows.append(_Window(size, Months.since(start), Months.since(day).later(1)))
        return sorted(windows, key=lambda window: window.size)

    def _shares_gained(
        self, case: Truth, ceilings: Ceilings, places: Exact, best: Ledger
    ) -> Iterator[Exact]:
        """Ever closer bounds on the weighted months beyond the other side's, as a share of all."""
        high, low = self._high, self._low
        if high.months.node.core is low.months.node.core:
            yield 0
            return
        if len(high.counted) != len(low.counted):
            # The weights differ, and the best life has most likely made the most of that.
            gained = max(value_of(high.months - low.months, best), 0)
            share = Fraction(11, 10) * gained / value_of(high.places, best)
            bounded = high.months <= low.months + high.places * share
            yield from [share] * self._always(bounded, counting=True)
            return
        added = self._added
        new_places = greatest(high.places - low.places, 0)
        if self._always(high.months <= low.months + 月数(added) + new_places, counting=True):
            for window in reversed(self._windows()):
                if self._always(case.implies(added.within(window.months))) and self._fits(
                    added, window
                ):
                    yield Fraction(window.size + ceilings.of(new_places, 0)) / places

    def _months_if_moved(self, both: bool) -> Iterator[int]:
        """Whoever has the qualifying period on both sides has the same right on both.

        Months that earn on both sides are far easier to reason about, so they are tried first.
        """
        high, low = self._high, self._low
        earning = any_of(Months.of(False), *high.counted)
        moved = self._moved if both else high.right.exists - low.right.exists
        needed = max(high.needed, low.needed)

        def fall_short(months: Months) -> bool:
            qualified = (months & high.may_earn).completed(needed + 1).exists
            return self._always(~(moved & qualified), layers=BEFORE_DAYS)

        # Proved once, this spares the next queries Arts 7 and 11 in every month that they name.
        if not self._always(earning.within(high.may_earn)):
            return
        for window in (NO_WINDOW, _between(*AGE_WINDOWS[0])):
            if fall_short(on_both_sides := (earning & low.would_earn) - window.months):
                new = earning - low.would_earn
                own = next((w for w in self._windows() if self._always(new.within(w.months))), None)
                if not (own and self._always(high.months <= 月数(earning), counting=True)):
                    return
                if self._fits(new, own):
                    yield self._most_months(earning, on_both_sides, needed, window, new) + own.size
                if own.size and fall_short(rest := earning - window.months):
                    yield self._most_months(earning, rest, needed, window, Months.of(False))
                return

    def _most_months(
        self, earning: Months, short: Months, needed: int, window: _Window, others: Months
    ) -> int:
        """How many months earn beside the `others`, if no more than `needed` are of the `short`.

        A count that is completed in the calendar's last month has no day, so there may be one more.
        """
        may_earn, most = self._high.may_earn, needed + 1 + window.size
        short &= may_earn
        nth = intern("nth_month", Kind.DATE, (short.node.core,), needed + 1)
        counted, later = around_nth(nth)[1], Months.since(Date(nth)).later(1)
        given = earning.within(may_earn) - short.completed(needed + 1).exists
        goal = given & (月数(earning) > 月数(others) + most)
        pieces = [(1, each) for each in (earning - may_earn, counted, later, others)]
        self._keep(goal, by_covering(goal, [(earning, [*pieces, *window.as_sum])], self._meter))
        return most
