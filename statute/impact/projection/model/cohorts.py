"""A stock of beneficiaries, and its passage from one year to the next.

The last axis of every array is age. Old-age stocks have the time of the claim (XX) before it.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np

from statute.impact.models.data import Array
from statute.impact.models.life import AGES


class Part(IntEnum):
    """The kinds of benefit, J."""

    EARNINGS = 1
    FLAT = 2
    SPOUSE = 4
    CHILD = 5
    TRANSFER = 6
    MIDDLE_AGED_WIDOW = 7
    TRANSITIONAL_WIDOW = 8
    GRADE_3_EARNINGS = 10
    GRADE_3_MINIMUM = 12
    BASIC = 14
    BASIC_CHILD = 21
    SPOUSE_SPECIAL = 23


def aged(values: Array) -> Array:
    """Last year's values at this year's ages. The oldest age drops out."""
    older = np.zeros_like(values)
    older[..., 1:] = values[..., :-1]
    return older


def by_age(values: Array) -> Array:
    """Summed over everything but age."""
    return values if values.ndim == 1 else values.reshape(-1, AGES).sum(axis=0)


@dataclass(frozen=True)
class Stock:
    """R and F; or RN and FN, for a year's new awards."""

    persons: Array = field(default_factory=lambda: np.zeros(AGES))
    amounts: Mapping[Part, Array] = field(default_factory=dict)

    def amount(self, part: Part) -> Array:
        return self.amounts[part] if part in self.amounts else np.zeros_like(self.persons)

    def scaled(self, factor: Array | float) -> "Stock":
        return Stock(self.persons * factor, {j: yen * factor for j, yen in self.amounts.items()})

    def rolled(self, lapse: Array, revision: Array, new: "Stock") -> "Stock":
        """A year on: those who remain, with their amounts revised, and the new awards."""
        kept = 1 - lapse
        revised = kept * (1 + revision)
        amounts = {
            part: aged(self.amount(part)) * revised + new.amount(part)
            for part in {**self.amounts, **new.amounts}
        }
        return Stock(aged(self.persons) * kept + new.persons, amounts)


def age_split(survivor_age: Array) -> Array:
    """[age of the dead, age of the survivor]: a fractional age is shared by the two beside it."""
    exact = np.clip(survivor_age, 0, AGES - 1)
    return np.asarray(np.maximum(1 - np.abs(exact[:, None] - np.arange(AGES)), 0))
