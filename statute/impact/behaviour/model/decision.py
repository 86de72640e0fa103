"""Equations 1 and 2: the monthly choice to pay, on a version's premiums and pension."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from statute.impact.models.data import Array
from statute.impact.models.data_formats import SEXES
from statute.impact.models.life import AGES, Mortality
from statute.impact.models.model_lives import DEPENDANT, FIRST_COHORT, PAST_WORK, PAYER, contract
from statute.versions import Version

# Agents are followed to this age, one past the last at which anyone can owe a premium.
AGE_CELLS = PAST_WORK + 1


class Terms(NamedTuple):
    """One version's terms in every year. A cell is an interest class, a sex and an age."""

    # [year, month, cell]
    due: Array
    premium: Array
    # Expected pension less this and all later premiums: equation 1 without its first sum.
    prospect: Array
    # [year, cell]: equation 1's first sum, for someone who has paid every month until this year.
    history: Array
    # [cell]: a month's interest on that sum.
    growth: Array

    @property
    def ages(self) -> NDArray[np.intp]:
        """The ages at which anyone ever owes a premium."""
        return np.flatnonzero(self.due[:, :, :AGE_CELLS].any(axis=(0, 1)))


def charges_dependants(law: Version, years: int) -> bool:
    """Whether a dependant owes a premium in any of the years simulated."""
    return any(
        contract(law, born, DEPENDANT).due[max(law.year - born, 0) * 12 :][: (years + 1) * 12].any()
        for born in range(law.year - PAST_WORK + 1, law.year + years)
    )


def terms(
    law: Version, years: int, rates: Array, mortality: Mortality, status: tuple[str, ...] = PAYER
) -> Terms:
    """Year 0 is the version's price year. Agents know the law ahead and that year's life table."""
    months, ages = np.arange(AGES * 12), np.arange(AGE_CELLS)
    now = ages * 12 + np.arange(12)[:, None]
    discount = (1 + rates[:, None]) ** (-months / 12)
    shape: tuple[int, ...] = (years + 1, 12, len(rates), len(SEXES), AGE_CELLS)
    due, premium, prospect, history = (np.zeros(shape) for _ in range(4))
    for step, year in enumerate(range(law.year, law.year + years + 1)):
        cohorts = np.array(
            [contract(law, max(year - int(age), FIRST_COHORT), status) for age in ages]
        )
        owing, premiums, pensions = cohorts.swapaxes(0, 1)
        due[step], premium[step] = (each[ages, now][:, None, None] for each in (owing, premiums))
        for rate, value in enumerate(discount):
            paid = (premiums * value).cumsum(axis=1) - premiums * value
            history[step, :, rate] = (paid[ages, now] / value[now])[:, None]
            for index, sex in enumerate(SEXES):
                weight = value * mortality.survivors(year, sex, steps=12)[:-1]
                ahead = ((pensions - premiums) * weight)[:, ::-1].cumsum(axis=1)[:, ::-1]
                prospect[step, :, rate, index] = ahead[ages, now] / weight[now]
    due, premium, prospect, history = (
        each.reshape(years + 1, 12, -1) for each in (due, premium, prospect, history)
    )
    growth = np.repeat((1 + rates) ** (1 / 12), len(SEXES) * AGE_CELLS)
    return Terms(due, premium, prospect, history[:, 0], growth)


class Choices(NamedTuple):
    """For each agent, a year's months: due, paid, and unaffordable."""

    due: Array
    paid: NDArray[np.int8]
    unaffordable: NDArray[np.int8]


def decide(terms: Terms, year: int, cell: NDArray[np.intp], spare: Array, past: Array) -> Choices:
    """Twelve decisions. `spare` is income less consumption; `past` is brought up to date."""
    paid, unaffordable = np.zeros((2, len(cell)), np.int8)
    growth, due = terms.growth[cell], terms.due[year] > 0

    premium, prospect = np.empty((2, len(cell)))
    for month in range(12):
        terms.premium[year, month].take(cell, out=premium, mode="clip")
        terms.prospect[year, month].take(cell, out=prospect, mode="clip")
        owed = due[month].take(cell, mode="clip")
        short = owed & (spare < premium)
        pays = owed & ~short & (prospect >= past)
        paid += pays
        unaffordable += short
        premium *= pays
        past += premium
        past *= growth
    return Choices(terms.due[year].sum(axis=0)[cell], paid, unaffordable)
