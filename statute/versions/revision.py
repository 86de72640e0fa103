"""The yearly revision of 改定率: Arts 27の2 to 27の5, with マクロ経済スライド and its carry-over.

Amounts use the rates that the Cabinet order publishes. This derives them, and carries them on.
"""

from collections.abc import Callable, Mapping
from datetime import date, timedelta
from fractions import Fraction
from functools import cache, partial
from math import floor
from typing import Any, NamedTuple, TypeVar

from statute.errors import InputError
from statute.language import say
from statute.logic import Number

__all__ = ["INDICES", "Indices", "Revision", "fiscal_year", "revise", "revisions"]

N = TypeVar("N", Fraction, Number)

ONE = Fraction(1)
DECIMALS = 3
# 改定率 is 1 in this year (Art. 27の2(1)).
BASE_YEAR = 2004
# Both from H28-114.
CARRY_OVER_FROM = 2018
FALLING_WAGES_FROM = 2021
# 基準年度: three years after the fiscal year in which 65 is reached, on the birthday's eve.
PRICES_FROM_AGE = 68


class Indices(NamedTuple):
    """物価変動率, 名目手取り賃金変動率 and 調整率 of one year. 調整率 is 1 outside a 調整期間."""

    prices: Fraction
    wages: Fraction
    adjustment: Fraction = ONE


class Revision(NamedTuple):
    """改定率, and the 特別調整率 that is carried into the next year."""

    rate: Fraction = ONE
    carried: Fraction = ONE


# Changes in thousandths, as the ministry announced them; docs/reference/versions.md marks the recalled ones.
# The slide was off until FY2014 (H16-104附則12条).
_CHANGES = {
    2005: (0, 0, 0),
    2006: (-3, -3, 0),
    2007: (3, 0, 0),
    2008: (0, -4, 0),
    2009: (14, 9, 0),
    2010: (-14, -26, 0),
    2011: (-7, -22, 0),
    2012: (-3, -16, 0),
    2013: (0, -6, 0),
    2014: (4, 3, 0),
    2015: (27, 23, -9),
    2016: (8, -2, -7),
    2017: (-1, -11, -5),
    2018: (5, -4, -3),
    2019: (10, 6, -2),
    2020: (5, 3, -1),
    2021: (0, -1, -1),
    2022: (-2, -4, -2),
    2023: (25, 28, -3),
    2024: (32, 31, -4),
    2025: (27, 23, -4),
    2026: (32, 21, -2),
}
INDICES: Mapping[int, Indices] = {
    year: Indices(*(1 + Fraction(change, 1000) for change in changes))
    for year, changes in _CHANGES.items()
}


def fiscal_year(day: date) -> int:
    return day.year - (day.month < 4)


def _rounded(rate: Fraction, decimals: int) -> Fraction:
    return Fraction(floor(rate * 10**decimals + Fraction(1, 2)), 10**decimals)


def _basis(year: int, indices: Indices, from_68: bool) -> Fraction:
    """Arts 27の2 and 27の3: wages, or from 68 the lower of wages and prices."""
    prices, wages, _ = indices
    if year < FALLING_WAGES_FROM and wages < min(prices, ONE):
        return min(prices, ONE)
    return min(prices, wages) if from_68 else wages


class Arithmetic(NamedTuple):
    """The operations of `revised`, on exact numbers or on the terms of a proof."""

    least: Callable[[Any, Any], Any]
    greatest: Callable[[Any, Any], Any]
    choose: Callable[[Any, Any, Any], Any]
    rounded: Callable[[Any], Any]


def revised(rate: N, carried: N, basis: N, adjustment: N, by: Arithmetic) -> tuple[N, N]:
    """The next 改定率 and 特別調整率. The slide takes from a rise, and never makes or deepens a fall."""
    slide = by.least(adjustment, 1) * carried
    falls, adjusted = basis < 1, basis * slide
    factor = by.choose(falls, basis, by.greatest(adjusted, 1))
    left = by.choose(falls, slide, by.least(adjusted, 1))
    return by.rounded(rate * by.rounded(factor)), by.rounded(left)


@cache
def _exact(decimals: int) -> Arithmetic:
    return Arithmetic(
        min, max, lambda test, a, b: a if test else b, partial(_rounded, decimals=decimals)
    )


def revise(
    last: Revision, year: int, indices: Indices, from_68: bool = False, decimals: int = DECIMALS
) -> Revision:
    """One year's revision."""
    basis = _basis(year, indices, from_68)
    rate, carried = revised(*last, basis, indices.adjustment, _exact(decimals))
    return Revision(rate, carried if year >= CARRY_OVER_FROM else ONE)


def revisions(birth: date, indices: Mapping[int, Indices] = INDICES) -> dict[int, Revision]:
    """Each fiscal year's revision for someone born on that day, from FY2004 on."""
    first_year_at_68 = fiscal_year(birth - timedelta(days=1)) + PRICES_FROM_AGE
    history = {BASE_YEAR: Revision()}
    for year in range(BASE_YEAR + 1, max(indices, default=BASE_YEAR) + 1):
        if year not in indices or min(indices[year]) <= 0:
            raise InputError(
                say(f"FY{year}", f"{year}年度"),
                say("has no usable indices.", "の変動率がないか、正の数ではありません。"),
                say(
                    f"Give ratios above 0 for every year from {BASE_YEAR + 1}; 1 is no change.",
                    f"{BASE_YEAR + 1}年度以降の各年度に正の比率を指定してください（変動なしは1）。",
                ),
            )
        history[year] = revise(history[year - 1], year, indices[year], year >= first_year_at_68)
    return history
