"""The paper's tables, and its flows of members (equation 3). Arrays are by age."""

from typing import Literal

import numpy as np

from statute.impact.models.data import Array
from statute.impact.models.model_lives import PAST_WORK

Flows = Literal["fitted", "literal"]

AGENTS, YEARS, RUNS = 2240, 17, 1000
ENTRY_AGE, EXIT_AGE = 20, 60
INTEREST = 0.0013
SHARE_OF_WOMEN = 0.522
# Table 11, year 0. It sums to 2,230, though the text says 2,240.
OPENING_BANDS = (741, 342, 454, 693)
TABLE_12 = (
    *(68.7, 72.6, 73.7, 75.5, 75.8, 76.2, 77.2, 76.5, 77.3),
    *(77.3, 76.3, 76.8, 77.9, 79.3, 80.4, 78.7, 79.0),
)


def by_band(values: tuple[float, ...], width: int) -> Array:
    """Bands from age 20. Younger and older ages take the nearest band."""
    bands = (np.arange(PAST_WORK + 1) - ENTRY_AGE) // width
    return np.array(values)[np.clip(bands, 0, len(values) - 1)]


# Table 7, which is yearly although table 5 says monthly; then table 9.
LOG_INCOME = by_band((15.46, 15.27, 15.23, 15.25, 15.41, 15.39, 15.53, 15.48), 5)
LOG_INCOME_SPREAD = by_band((0.7729, 0.6870, 0.3808, 0.3051, 0.2311, 0.1539, 0.0776, 0.0155), 5)
WAGE_GROWTH = by_band((-2.5, 2.0, 0.0, 1.3, -0.3, 1.3, -0.5, -0.5), 5) / 100


def entrants(year: int) -> int:
    """Table 10: those who reach 20, for 2,240 agents. Its last year stands for later ones."""
    return 121 - min(year, YEARS)


def inflow_rates(flows: Flows = "fitted") -> Array:
    """Table 8, by the age at which a year starts.

    Equation 3 as printed leaves out those about to change band, and then misses table 11 by up
    to 23%. The fitted reading applies the rate to them too.
    """
    rates = by_band((-11.20, 5.50, -1.42, 6.34), 10) / 100
    rates[EXIT_AGE:] = 0
    if flows == "literal":
        rates[ENTRY_AGE + 9 :: 10] = 0
    return rates


def opening_members() -> Array:
    """Fitted: figure 2 is lost, so this is the cubic in age that has year 0's band sums."""
    powers = np.vander(np.arange(ENTRY_AGE, EXIT_AGE) / 40 - 1, 4)
    members = np.zeros(PAST_WORK + 1)
    cubic = np.linalg.solve(powers.reshape(4, 10, 4).sum(axis=1), OPENING_BANDS)
    members[ENTRY_AGE:EXIT_AGE] = powers @ cubic
    return members


def next_members(members: Array, rates: Array, arriving: float) -> Array:
    """Equation 3 for every age at once: what a year's random flows give on average."""
    following = np.concatenate([[0], (members * (1 + rates))[:-1]])
    following[ENTRY_AGE] += arriving
    return following
