"""That an amount is never lower in any later year, whatever prices, wages and the insured do.

Three proofs make the argument, each by the kernel:

1. For every ledger and month, the one version's slide is no stronger than the other's.
2. One year's revision keeps a higher 改定率 and carry-over no lower, under a slide that is no
   stronger. Both start alike in the price year, so by induction its rates are never lower.
3. For every ledger and any rates, the amount is no lower at rates that are no lower.
"""

from collections.abc import Callable
from datetime import date
from functools import cache, lru_cache
from itertools import count
from typing import Any

from properties.comparisons import loses, under_each
from properties.paid import receives_less
from statute.ledger.facts import 仮定の値
from statute.logic import Number, Truth, choose, greatest, least, rounded
from statute.prove import Budget, Proof, find_ledger
from statute.prove.kernel import splits
from statute.versions import BENEFITS, SLIDE, Version
from statute.versions.published import Rates
from statute.versions.revision import DECIMALS, Arithmetic, revised

RLIMIT = 20_000_000
# Published rates are in thousandths. Indices, and a product of them, have more decimals.
_RATE, _INDEX = 10**DECIMALS, 10**9


def _any_number(place: int, parts: int) -> Number:
    """A number from 0 up that a ledger is free to give. Each place has its own."""
    return 仮定の値.at(date(2000 + place, 1, 1)) / parts


@lru_cache(maxsize=16)
def _at_any_rates(law: Version, higher: bool) -> Version:
    fields = range(len(Rates._fields))
    rates: list[Any] = [_any_number(2 * place, _RATE) for place in fields]
    if higher:
        rates = [rate + _any_number(2 * place + 1, _RATE) for place, rate in enumerate(rates)]
    other = type(law)(law.year)
    other.rates = Rates(*rates)
    return other


def _ruled_out(goal: Truth) -> Proof | None:
    """Term by term, if it compares sums."""
    split = splits.into_terms(goal)
    proofs = []
    for part in split.parts if split else ():
        if not (proof := find_ledger(part, Budget(RLIMIT)).proof):
            break
        proofs.append(proof)
    if split and len(proofs) == len(split.parts):
        return split.proof(proofs)
    return find_ledger(goal, Budget(RLIMIT)).proof


def step_can_reverse() -> Truth:
    """A year's revision leaves lower what was no lower, under a slide that is no stronger."""
    places = count()

    def pair(parts: int) -> tuple[Number, Number]:
        low = _any_number(next(places), parts)
        return low, low + _any_number(next(places), parts)

    terms = Arithmetic(least, greatest, choose, lambda each: rounded(each * _RATE) / _RATE)
    basis = _any_number(next(places), _INDEX)
    low, high = (
        revised(rate, carried, basis, adjustment, terms)
        for rate, carried, adjustment in zip(pair(_RATE), pair(_RATE), pair(_INDEX), strict=True)
    )
    return (high[0] < low[0]) | (high[1] < low[1])


@cache
def _step_keeps_the_order() -> Proof | None:
    return _ruled_out(step_can_reverse())


def slide_can_be_stronger(more: Version, less: Version) -> Truth:
    """In some month `less` has the slide alone, or at a lower rate."""
    stronger = ~more.調整期間 | (less.調整率に乗じる率 < more.調整率に乗じる率)
    return (less.調整期間 & stronger).exists


def _never_lower_at_any_rates(
    more: Version, less: Version, name: str, higher: bool
) -> Proof | None:
    more, less = _at_any_rates(more, False), _at_any_rates(less, higher)
    if name == BENEFITS:
        return _ruled_out(receives_less(more, less).possible)
    return _ruled_out(loses(*under_each(more, less, name)))


@lru_cache(maxsize=256)
def never_lower(more: Version, less: Version, name: str) -> tuple[Proof, ...]:
    """The proofs that the provision is never lower under `less`. None at all says nothing."""
    same_slide = all(more[each].node.core is less[each].node.core for each in SLIDE)
    steps: list[Callable[[], Proof | None]] = []
    if not same_slide:
        steps += [lambda: _ruled_out(slide_can_be_stronger(more, less)), _step_keeps_the_order]
    steps.append(lambda: _never_lower_at_any_rates(more, less, name, higher=not same_slide))
    proofs = []
    for step in steps:
        if not (proof := step()):
            return ()
        proofs.append(proof)
    return tuple(proofs)
