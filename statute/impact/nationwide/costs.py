"""What a change costs in its first year and once it has matured, and who bears that."""

from typing import NamedTuple

import numpy as np

from statute.impact.models.data import Array
from statute.impact.projection.model.accounts import Projection, smoothed
from statute.impact.projection.model.funding import first_year

# Shares of all the money that moves in a year.
SLIGHT, NOISE = 0.1, 0.001


class Cost(NamedTuple):
    """One fiscal year's change, in yen at the price year's wages. The last four add up to the first."""

    year: int
    benefits: float
    state: float
    employees: float
    premiums: float
    reserve: float


def yearly_changes(old: Projection, new: Projection) -> list[Array]:
    """By year, as the fields of `Cost` after the first."""
    benefits, state, employees, premiums = (
        smoothed(getattr(new, name) - getattr(old, name))
        for name in ("all_benefits", "state_cost", "employees_cost", "premiums")
    )
    return [benefits, state, employees, premiums, benefits - state - employees - premiums]


def first_and_steady(old: Projection, new: Projection) -> list[Cost]:
    """The draft's first year, and that in which it has matured. Nothing, if no money moves.

    That is the year of the largest change in benefits or, if they hardly change, in who pays.
    """
    table = np.round(yearly_changes(old, new))
    benefits, moved = abs(table[0]), abs(table[1:]).sum(axis=0)
    if not moved.any():
        return []
    steady = benefits if benefits.max() > SLIGHT * moved.max() else moved
    steps = dict.fromkeys((first_year(new) - old.years[0], int(steady.argmax())))
    table *= abs(table) > NOISE * moved
    return [Cost(old.years[step], *table[:, step].tolist()) for step in steps]
