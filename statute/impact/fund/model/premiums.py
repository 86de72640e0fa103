"""Premiums (section 3 of the annex), and why they change (form 10)."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from statute.impact.fund.model.benefits import (
    deferred_annuity,
    guarantee_value,
    month_weights,
    unit_pension,
)
from statute.impact.fund.model.terms import PLANS, Entry, Plan
from statute.impact.models.checks import within, yearly_rate
from statute.impact.models.data import Array
from statute.impact.models.life import Mortality

# The state pays this share of what replaces 付加年金: k1 and k2 of the annex.
STATE_SHARE = 1 / 4
MONTHS_FOR_LUMP_SUM = 36


@dataclass(frozen=True)
class Pricing:
    """Interest and mortality are the report's. It omits α and β, so the rest are fitted."""

    interest: float = 0.015
    mortality_year: int = 2050
    loading: float = 1.10
    flat_loading: float = 0
    deduct_subsidy: bool = False

    def __post_init__(self) -> None:
        yearly_rate("interest", self.interest)
        within("mortality_year", self.mortality_year, 1900, 2200)
        within("loading", self.loading, 0.5, 3)
        within("flat_loading", self.flat_loading, 0, 100_000)


def _subsidy(entry: Entry, interest: float, alive: Array, dying: Array) -> float:
    months = entry.end - entry.age
    annuity = deferred_annuity(PLANS["B"], entry.pension_age, entry.age, interest, alive)
    lump_sum = dying[MONTHS_FOR_LUMP_SUM:].sum() if months >= MONTHS_FOR_LUMP_SUM else 0
    return STATE_SHARE * (
        entry.supplement * months * annuity + entry.supplement_lump_sum * lump_sum
    )


def monthly_premium(
    entry: Entry, plan: Plan, sex: str, pricing: Pricing, mortality: Mortality
) -> float:
    """P(u, x): the loaded value of one unit's benefits over the value of 1 paid monthly."""
    interest, first = pricing.interest, entry.age
    pension = unit_pension(entry, plan, interest)
    start, end = entry.starts(plan), entry.pays_until(plan)
    alive = mortality.survivors(pricing.mortality_year, sex, steps=12)
    months = np.arange(first, start)
    discount = (1 + interest) ** ((first - months) / 12) / alive[first]
    dying = (alive[months] - alive[months + 1]) * discount * (1 + interest) ** (-1 / 24)

    weights = month_weights(first, end, interest)
    accrued = np.ones(len(months))
    accrued[: end - first] = (weights.cumsum() - weights / 2) / weights.sum()
    by_year = [guarantee_value(plan, start, age, interest) for age in range(0, start, 12)]
    lump_sums = dying @ (accrued * np.array(by_year)[months // 12])

    value = pension * (deferred_annuity(plan, start, first, interest, alive) + lump_sums)
    if pricing.deduct_subsidy and plan.basic:
        value -= _subsidy(entry, interest, alive, dying)
    payments = (alive[months] * discount)[: end - first].sum()
    return float(pricing.loading * value / payments + pricing.flat_loading)


def quoted(premium: float) -> int:
    """Fitted: a Fund's table rounds up to 5 yen."""
    return math.ceil(premium / 5) * 5


class Change(NamedTuple):
    """Shares of the old premium. Mortality is changed first, so the two parts sum to the whole."""

    old: float
    new: float
    mortality: float
    interest: float


def premium_change(
    entry: Entry, plan: Plan, sex: str, old: Pricing, new: Pricing, mortality: Mortality
) -> Change:
    """From the interest and mortality of `old` to those of `new`, at the loadings of `new`."""
    before, between, after = (
        monthly_premium(entry, plan, sex, pricing, mortality)
        for pricing in (
            replace(new, interest=old.interest, mortality_year=old.mortality_year),
            replace(new, interest=old.interest),
            new,
        )
    )
    return Change(before, after, (between - before) / before, (after - between) / before)
