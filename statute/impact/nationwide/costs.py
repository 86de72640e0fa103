"""What a change costs in its first year and once it has matured, and who bears that."""

from typing import NamedTuple

import numpy as np

from statute.impact.models.data import Array
from statute.impact.projection.model.accounts import Projection, smoothed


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
    """The first year with any change, and that in which the most money moves. None if none does."""
    table = np.round(yearly_changes(old, new))
    moved = abs(table[1:]).sum(axis=0)
    if not moved.any():
        return []
    steps = dict.fromkeys((int(np.flatnonzero(moved)[0]), int(moved.argmax())))
    return [Cost(old.years[step], *table[:, step].tolist()) for step in steps]
