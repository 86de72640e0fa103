"""Hypothesis choices in which 0 is the plainest and neighbours are alike.

A part of a life is drawn before the life is known, so it holds positions, which later pick among
that life's sorted dates or limits. A fixed number of draws keeps what follows in place when
Hypothesis alters one of them, in shrinking or in climbing.
"""

from collections.abc import Sequence
from functools import cache
from typing import TypeVar

from hypothesis import strategies as st

T = TypeVar("T")
Range = tuple[int, int]

# Hypothesis draws integers evenly only this far from 0.
POSITIONS = 256
positions = st.integers(0, POSITIONS - 1)
_integers = cache(st.integers)


def pick(draw: st.DrawFn, options: Sequence[T]) -> T:
    """`sampled_from`, without the cost of a new strategy for each draw."""
    return options[draw(_integers(0, len(options) - 1))]


def at(position: int, options: Sequence[T]) -> T:
    """The lowest position gives the first option, and the highest the last."""
    return options[position * len(options) // POSITIONS if position < POSITIONS - 1 else -1]


def span(limits: Range) -> range:
    return range(limits[0], limits[1] + 1)


def happens(draw: st.DrawFn, tenths: int, wish: bool | None = None) -> bool:
    """As wished or, with no wish, so many times in ten."""
    return pick(draw, range(10)) >= 10 - tenths if wish is None else wish
