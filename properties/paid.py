"""What a record is paid, over every stream: the one meaning of "receives less".

The streams are the record's own benefits (給付の月額), the survivor's and widow's pensions that the
person draws on someone else's record, and the payments in which the pensions arrive.
"""

from functools import cache, lru_cache
from typing import NamedTuple

from properties.comparisons import loses
from statute.logic import NO_MONTHS, Monthly, Months, Truth, any_of, choose
from statute.logic.graph import is_reworded, make, substitute, substitute_all
from statute.logic.node import Node, walk
from statute.versions import (
    AS_A_SURVIVOR,
    BENEFITS,
    LUMP_SUM,
    PAYMENTS,
    PREMIUMS,
    PREPAID_ROUNDING,
    RATES_AND_MONTHS,
    REFUND,
    VERSIONS,
    Version,
    amends_the_refund,
)


class Shortfall(NamedTuple):
    """A life that receives less in some month meets `possible`. One that meets `shown` does so.

    They differ where one pension gives way to another whose amount is on someone else's record.
    """

    possible: Truth
    shown: Truth


@lru_cache(maxsize=64)
def _formula(law: Version, name: str) -> Node:
    """A provision as a function of the pensions' rates and months and the lump sum."""
    inputs = (*RATES_AND_MONTHS, *RATES_AND_MONTHS.values(), LUMP_SUM)
    unknowns = {law[each].node: make("fact", law[each].kind, data=each) for each in inputs}
    return substitute(law[name].node, unknowns).core


@cache
def _built_in(rules: type[Version]) -> Version:
    return rules()


def follows_the_rates(old: Version, new: Version, name: str) -> bool:
    """Whether both work out this total or payment from the rates, as one built-in version does.

    It is read from the rule graphs, so it does not matter how a draft came to change the formula.
    """
    ancestors = [each for each in type(old).__mro__ if each in VERSIONS.values()]
    if not ancestors:
        return False
    return _formula(old, name) is _formula(new, name) is _formula(_built_in(ancestors[0]), name)


def pays_its_rates(old: Version, new: Version) -> bool:
    """Whether the rates and the lump sum are all that either version pays."""
    return all(follows_the_rates(old, new, name) for name in (BENEFITS, PAYMENTS))


def _roundings(one: Version, other: Version) -> dict[Node, Node]:
    """Takes the rounding of a 前納's total for 0.

    The month that the rounding falls on is arbitrary, so it is left out if both word it alike.
    """
    return {
        law[name].node: Monthly.of(0).node
        for name in PREPAID_ROUNDING
        if not is_reworded(one[name].node, other[name].node)
        for law in (one, other)
    }


def but_for_rounding(one: Version, other: Version, claim: Truth) -> Truth:
    """A claim that compares the versions' premiums does so as `premiums` does."""
    if not {one[PREMIUMS].node, other[PREMIUMS].node} <= set(walk([claim.node])):
        return claim
    return Truth(substitute(claim.node, _roundings(one, other)))


def premiums(one: Version, other: Version) -> tuple[Monthly, Monthly]:
    """Each version's premium for each month, to compare."""
    first, second = substitute_all(
        [one[PREMIUMS].node, other[PREMIUMS].node], _roundings(one, other)
    )
    return Monthly(first), Monthly(second)


def pensions_paid(law: Version) -> Monthly:
    """The yearly rate of all the record's pensions in each month, with their additions."""
    return sum((Monthly.of(law[name]) for name in RATES_AND_MONTHS), Monthly.of(0))


def survivors_months_lost(more: Version, less: Version) -> Months:
    """The months in which only `more` pays the person a pension on someone else's record."""
    lost = (Months.of(more[name]) - Months.of(less[name]) for name in AS_A_SURVIVOR)
    return any_of(NO_MONTHS, *lost)


def streams(more: Version, less: Version) -> list[str]:
    """The provisions of which a life that receives less has less.

    Payments that only share out the rates are left out. A pension that lasts a month longer moves
    an instalment to a later month, and nobody receives less by that.
    """
    names = [BENEFITS, *AS_A_SURVIVOR, *[REFUND] * amends_the_refund(more, less)]
    return names if follows_the_rates(more, less, PAYMENTS) else [*names, PAYMENTS]


def _with_survivors_pensions(law: Version, prices: Version) -> Monthly:
    """A month's benefits, had the deceased a full record and one child."""
    full = prices.by_month(lambda each: each.満額)
    child = prices.子の加算の基準額.monthly * prices.by_month(lambda each: each.加算の改定率)
    survivor = choose(law.本人の遺族基礎年金の支給期間, full + child, 0)
    widow = choose(law.本人の寡婦年金の支給期間, full * prices.寡婦年金の割合.monthly, 0)
    return law.給付の月額 + (survivor + widow) / 12


def receives_less(more: Version, less: Version) -> Shortfall:
    """In some month the life receives less under `less` than under `more`."""
    names = streams(more, less)
    possible = any_of(*(loses(more[name], less[name]) for name in names))
    if all(more[name].node.core is less[name].node.core for name in AS_A_SURVIVOR):
        return Shortfall(possible, possible)
    shown = loses(_with_survivors_pensions(more, more), _with_survivors_pensions(less, more))
    for name in (each for each in (PAYMENTS, REFUND) if each in names):
        shown |= loses(more[name], less[name])
    return Shortfall(possible, shown)
