"""The five premiums, and the limit equation. Numbers in brackets are the paper's equations.

These use only arithmetic, so the tests can put Z3's terms through them and prove the theorems.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

# A float, a fraction or a solver's term.
Number = Any


def present_value(amounts: Iterable[Number], interest: Number) -> Number:
    """Of yearly amounts, the first due now."""
    value = 0
    for amount in reversed(list(amounts)):
        value = amount + value / (1 + interest)
    return value


def life_annuity(survivors: Sequence[Number], interest: Number, indexation: Number = 0) -> Number:
    """(33): 1 a year in advance, growing by `indexation`. `survivors` start at its first age."""
    return present_value(survivors, (1 + interest) / (1 + indexation) - 1) / survivors[0]


class Scheme(NamedTuple):
    """A service table: lists run by year from the entry age until the pension age."""

    survivors: Sequence[Number]
    # The salary scale; for a flat premium, the months paid in each year.
    pay: Sequence[Number]
    # Those who reach the pension age, and the capital value of each one's pension.
    retiring: Number
    capital: Number

    def payroll(self, rate: Number, first: int = 0) -> Number:
        years = zip(self.survivors[first:], self.pay[first:], strict=True)
        return present_value((alive * pay for alive, pay in years), rate)

    def pensions(self, rate: Number, first: int = 0) -> Number:
        waiting = [0] * (len(self.survivors) - first)
        return present_value([*waiting, self.retiring * self.capital], rate)


def pay_as_you_go(benefits: Number, payroll: Number) -> Number:
    """P_u."""
    return benefits / payroll


def terminal_funding(new_pensions: Number, annuity: Number, payroll: Number) -> Number:
    """P_K (32): each year pays the capital value of the pensions that it awards."""
    return new_pensions * annuity / payroll


def mature_terminal_funding(scheme: Scheme, growth: Number) -> Number:
    """P_K where each year's entrants outnumber the last's by `growth`."""
    return terminal_funding(scheme.pensions(growth), 1, scheme.payroll(growth))


def entry_age(scheme: Scheme, interest: Number) -> Number:
    """P_d: the level premium with which an entrant pays for their own pension."""
    return scheme.pensions(interest) / scheme.payroll(interest)


def attained_age(scheme: Scheme, members: Sequence[Number], interest: Number) -> Number:
    """P_aa: the level premium with which today's members pay for their remaining service."""
    pensions = payroll = 0
    for first, count in enumerate(members):
        heads, to_come = count / scheme.survivors[first], sum(scheme.pay[first:]) / sum(scheme.pay)
        pensions += heads * to_come * scheme.pensions(interest, first)
        payroll += heads * scheme.payroll(interest, first)
    return pensions / payroll


def open_aggregate(benefits: Number, fund: Number, payroll: Number) -> Number:
    """P_g, from the present values of all benefits and payroll, future entrants' included."""
    return (benefits - fund) / payroll


def levelled(capital: Iterable[Number], payroll: Iterable[Number], interest: Number) -> Number:
    """(35): one terminal-funding premium for several years. The paper discounts twice."""
    return present_value(capital, interest) / present_value(payroll, interest)


def limit_fund(
    benefits: Number, premiums: Number, interest: Number, indexation: Number = 0
) -> Number:
    """(22) and (28): the fund that carries a mature scheme for ever, if interest is the larger."""
    return (benefits - premiums) / (interest - indexation)


def limit_premiums(
    benefits: Number, fund: Number, interest: Number, indexation: Number = 0
) -> Number:
    """(21) and (29): the premium income at which a mature scheme balances."""
    return benefits - fund * (interest - indexation)


def required_yield(interest: Number, indexation: Number, years: int) -> Number:
    """(27): what a fund that does not grow must earn after some years of indexation."""
    for _ in range(years):
        interest = interest * (1 + indexation)
    return interest
