"""The amounts of FY2026, from the Act's base figures and that year's 改定率 (改定率政令1条)."""

from datetime import date
from fractions import Fraction
from functools import cache
from math import floor

from properties.articles.dates import cohort

YEAR = 2026
RATE, RATE_TO_1955 = Fraction("1.085"), Fraction("1.082")


def half_up(amount: Fraction | int, unit: int = 1) -> int:
    return floor(Fraction(amount) / unit + Fraction(1, 2)) * unit


@cache
def revised(base: int, born: date | None = None) -> int:
    """A base figure times 改定率, to 100 yen. With no birth, at the rate of those under 68."""
    return half_up(base * (RATE_TO_1955 if born and cohort(born) <= 1955 else RATE), 100)


def full_amount(born: date | None) -> int:
    """27条, 33条1項 and 38条."""
    return revised(780_900, born)


def insurable_months(born: date) -> int:
    """The months that earn the full amount: 480, or fewer by S60-34附則別表第四."""
    return min(300 + 12 * (cohort(born) - 1926), 480)


def for_children(children: int) -> int:
    """33条の2第1項 and 39条1項."""
    return sum(revised(224_700 if nth < 2 else 74_900) for nth in range(children))
