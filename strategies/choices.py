"""Hypothesis choices in which 0 is the plainest and neighbours are alike.

A part is drawn before the life is known, so it holds positions, which later pick among that
life's sorted dates or limits. What follows then stays in place when Hypothesis alters a choice.
"""

from collections.abc import Sequence
from functools import cache
from typing import TypeVar

from hypothesis import strategies as st

T = TypeVar("T")
Range = tuple[int, int]
Wish = bool | None
# Hypothesis draws integers evenly only this far from 0.
LAST_POSITION = 255
positions = st.integers(0, LAST_POSITION)
_integers = cache(st.integers)


def pick(draw: st.DrawFn, options: Sequence[T]) -> T:
    """`sampled_from`, without the cost of a new strategy for each draw."""
    return options[draw(_integers(0, len(options) - 1))]


def at(position: int, options: Sequence[T]) -> T:
    return options[-1 if position == LAST_POSITION else position * len(options) // LAST_POSITION]


def happens(draw: st.DrawFn, tenths: int, wish: Wish = None) -> bool:
    """As wished or, with no wish, so many times in ten."""
    return pick(draw, range(10)) >= 10 - tenths if wish is None else wish
