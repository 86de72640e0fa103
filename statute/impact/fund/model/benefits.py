"""The pension and the death lump sum: sections 1 and 2 of the report's annex."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from statute.impact.fund.model.terms import Entry, Plan
from statute.impact.models.data import Array
from statute.impact.models.life import annuity_certain

PAYMENTS_A_YEAR = 6
LEAST_LUMP_SUM = 10_000

# The yearly pension of a unit by entry period: (up to this age at entry, yen). Period ① counts
# whole years of age, so its bands end a month short of 46 and 51.
_FIRST_UNIT = {
    1: ((46 - 1 / 24, 360_000), (51 - 1 / 24, 240_000), (math.inf, 120_000)),
    2: ((45, 360_000), (50, 240_000), (math.inf, 120_000)),
    3: ((45, 360_000), (50, 240_000), (math.inf, 120_000)),
    4: ((35, 360_000), (45, 240_000), (math.inf, 120_000)),
    5: ((35, 240_000), (45, 180_000), (math.inf, 120_000)),
}
_ADDITIONAL_UNIT = {
    1: ((math.inf, 120_000),),
    2: ((math.inf, 120_000),),
    3: ((45, 120_000), (math.inf, 60_000)),
    4: ((35, 120_000), (math.inf, 60_000)),
    5: ((35, 120_000), (math.inf, 60_000)),
}
# The annex prints 60,000 for a late additional unit, but form 7's premiums are those of 30,000.
_LATE_FIRST_UNIT, _LATE_ADDITIONAL_UNIT = 60_000, 30_000


def month_weights(first: int, end: int, interest: float) -> Array:
    """Each month of age from `first` until `end`, with interest by whole years up to `end`."""
    return np.asarray((1 + interest) ** ((end - 1) // 12 - np.arange(first, end) // 12), float)


def unit_pension(entry: Entry, plan: Plan, interest: float) -> float:
    """s0: the yearly pension of one unit if every premium is paid."""
    entry.require(plan)
    end = entry.pays_until(plan)
    if entry.late:
        amount = _LATE_FIRST_UNIT if plan.basic else _LATE_ADDITIONAL_UNIT
        priced_from = entry.cover_end
    else:
        bands = (_FIRST_UNIT if plan.basic else _ADDITIONAL_UNIT)[entry.period]
        amount = next(yen for limit, yen in bands if entry.age / 12 <= limit)
        # Months before the next birthday earn extra (σ3); from 55, later 50, the unit shrinks.
        birthday = entry.age if entry.period == 1 else -(-entry.age // 12) * 12
        priced_from = min(birthday, 12 * (55 if entry.period <= 3 else 50), end - 1)
    paid, priced = (month_weights(age, end, interest).sum() for age in (entry.age, priced_from))
    return float(amount * paid / priced)


@dataclass(frozen=True)
class Holding:
    """Units bought together. `paid` lists the months of age paid for; all of them by default."""

    entry: Entry
    plan: Plan
    interest: float
    units: int = 1
    paid: Sequence[int] | None = None
    # The yearly pension added from surplus (加算年金).
    bonus: float = 0

    def paid_months(self, before: float = math.inf) -> list[int]:
        due = range(self.entry.age, self.entry.pays_until(self.plan))
        chosen = set(due if self.paid is None else self.paid)
        return [month for month in due if month < before and month in chosen]

    def earned(self, before: float = math.inf) -> float:
        """s0 times σ: the pension earned by the months paid before an age."""
        first = self.entry.age
        weights = month_weights(first, self.entry.pays_until(self.plan), self.interest)
        share = sum(weights[month - first] for month in self.paid_months(before)) / weights.sum()
        return float(self.units * unit_pension(self.entry, self.plan, self.interest) * share)


def pension_at(holdings: Iterable[Holding], age: int, early_claim: int | None = None) -> float:
    """S(y): the yearly pension in payment at an age in months.

    An early claim of the basic pension brings forward only the part that replaces 付加年金.
    """
    total = 0.0
    for each in holdings:
        entry, plan, start = each.entry, each.plan, each.entry.starts(each.plan)
        running = age >= start and (plan.for_life or age < start + 12 * plan.guaranteed_years)
        total += running * (each.earned(early_claim or math.inf) + each.bonus)
        if early_claim is not None and plan.basic and age >= early_claim:
            # A Fund must pay more than 付加年金 would, hence the one yen.
            early = entry.supplement * entry.early_rate(early_claim) + 1
            total += len(each.paid_months(early_claim)) * (early - running * entry.supplement)
    return total


def guarantee_value(plan: Plan, start: int, age: int, interest: float) -> float:
    """G_y: the value of the guaranteed payments still to come, for a death at an age."""
    years = plan.guaranteed_years - max(age - start, 0) / 12
    wait = max(start / 12 - 0.5 - age // 12, 0) if age < start else 0
    value = annuity_certain(max(years, 0), interest, PAYMENTS_A_YEAR, advance=True)
    return float(value * (1 + interest) ** -wait)


def death_lump_sum(holdings: Iterable[Holding], age: int) -> float:
    """Λ(y), for a death at an age in months."""
    values = (
        each.earned(age)
        * guarantee_value(each.plan, each.entry.starts(each.plan), age, each.interest)
        for each in holdings
    )
    return max(LEAST_LUMP_SUM, sum(values))


def deferred_annuity(plan: Plan, start: int, age: int, interest: float, alive: Array) -> float:
    """The value at an age of a pension of 1 from `start`. `alive` is by month of age."""
    value = annuity_certain(plan.guaranteed_years, interest, PAYMENTS_A_YEAR, advance=True)
    value *= alive[start]
    if plan.for_life:
        months = np.arange(start + 12 * plan.guaranteed_years, len(alive), 12 // PAYMENTS_A_YEAR)
        value += alive[months] @ (1 + interest) ** ((start - months) / 12) / PAYMENTS_A_YEAR
    return float(value * (1 + interest) ** ((age - start) / 12) / alive[age])


def bonus_pension(holding: Holding, surplus: Mapping[int, float], alive: Array) -> float:
    """s1: the pension that the surplus allotted at each age in months buys."""
    plan, start = holding.plan, holding.entry.starts(holding.plan)
    return sum(
        yen / deferred_annuity(plan, start, age, holding.interest, alive)
        for age, yen in surplus.items()
    )
