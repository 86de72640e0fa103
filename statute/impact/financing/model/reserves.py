"""Reserves by the differential equations (7) and (10).

Forces are constant within each year of age, so each year's step is the exact solution.
"""

from typing import NamedTuple

import numpy as np

from statute.impact.models.data import Array


def force(rates: Array | float) -> Array:
    """Of a yearly chance of leaving. Certainty becomes a very large force."""
    return np.asarray(-np.log1p(-np.minimum(rates, 1 - 1e-12)))


def _accumulated(rate: Array) -> Array:
    """What a flow of 1 through a year comes to at a force of growth."""
    return np.divide(np.expm1(rate), rate, out=np.ones_like(rate), where=rate != 0)


def annuity_values(mortality: Array, interest: float) -> Array:
    """a_z at the start of each age, from da/dz = (η + δ)a - 1 and 0 after the last age."""
    rate = mortality + np.log1p(interest)
    values, flow = np.zeros(len(rate) + 1), _accumulated(-rate)
    for age in reversed(range(len(rate))):
        values[age] = flow[age] + np.exp(-rate[age]) * values[age + 1]
    return values[:-1]


class Service(NamedTuple):
    """By year from the entry age until the pension age. Amounts are multiples of pay."""

    exits: Array  # μ, all causes together
    paying: Array  # the share of the premium that is due
    capital: float  # the benefit of those who reach the pension age
    exit_benefits: Array | float = 0  # the sum of μ times S over the causes
    rises: Array | float = 0  # λ


def reserve_rates(service: Service, premium: float, interest: float) -> Array:
    """v_x at each age up to the pension age, from Kameda's dv/dx = v(μ + δ - λ) - ΣμS + p."""
    rate = service.exits + np.log1p(interest) - service.rises
    saved = (premium * service.paying - service.exit_benefits) * _accumulated(rate)
    values = np.zeros(len(rate) + 1)
    for age, growth in enumerate(np.exp(rate)):
        values[age + 1] = values[age] * growth + saved[age]
    return values


def normal_premium(service: Service, interest: float) -> float:
    """(37): the premium that brings the reserve to the capital needed at the pension age."""
    at_nothing, at_one = (reserve_rates(service, premium, interest)[-1] for premium in (0, 1))
    return float((service.capital - at_nothing) / (at_one - at_nothing))
