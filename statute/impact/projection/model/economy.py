"""Prices, wages and returns, and the choices of a projection.

Every amount is divided by the growth of 保険料改定率 since the price year, as the valuation's
constant prices are, so the premium stays level.
"""

from dataclasses import dataclass
from math import prod
from typing import NamedTuple

import numpy as np

from statute.errors import ArgumentError, InputError, nearest
from statute.impact.models.checks import within
from statute.impact.models.data import Array, DataFolder
from statute.impact.models.life import between
from statute.impact.projection.model.basis import OPENING_YEAR, YEARS
from statute.language import say
from statute.versions.revision import INDICES

# The 2024 valuation's long-run prices, real wages and real return, in percent a year.
CASES = {
    "past_30_years": (0.8, 0.5, 2.2),
    "growth_transition": (2.0, 1.5, 3.2),
    "high_growth": (2.0, 2.0, 3.4),
    "zero_growth": (0.4, 0.1, 1.4),
}
# Each case's workers in 2040 (労働政策研究・研修機構, 2023年度版 労働力需給の推計; the middle one
# recalled): 57.68m if nothing moves, 63.75m, or 67.34m. This is the gain against the middle one's.
LABOUR = {"growth_transition": 1.59, "high_growth": 1.59, "zero_growth": 0.0}
# The National Pension account at the ends of fiscal years, on the valuation's basis.
RESERVES = {2021: 12.1176e12, 2022: 12.4290e12}
# The return that the valuation takes as known: 9.01% over prices, which rose 3.2%.
KNOWN_RETURNS = {2023: 1.0901 * 1.032}
KNOWN_REAL_WAGES = {2020: 0.9948, 2021: 1.0124, 2022: 0.9892, 2023: 0.9884}


@dataclass(frozen=True)
class Outlook:
    """The choices of a projection. `None` takes the published figure, or the version's."""

    economy: str = "past_30_years"
    until: int = YEARS[-1]
    adjust_until: int | None = None
    reserve: float | None = None
    state_share: float | None = None
    # Whether the payment model's change under a later version moves the share who pay.
    payment_response: bool = False

    def __post_init__(self) -> None:
        within("until", self.until, 2030, YEARS[-1])
        within("adjust_until", self.adjust_until, 2000, 2200)
        within("reserve", self.reserve, 0, 1e16)
        within("state_share", self.state_share, 0, 1)

    @property
    def labour(self) -> float:
        return LABOUR.get(self.economy, 1.0)

    def opening_reserve(self, year: int, data: DataFolder) -> float:
        """At the start of a year: the latest figure, grown by known returns and then with wages."""
        if self.reserve is not None:
            return self.reserve
        known = dict(RESERVES)
        for each in data.get("headline_figures") or ():
            if each["item"] == "valuation_starting_reserve":
                known[int(each["fiscal_year"])] = in_units(each["value"], each["unit"])
        last = max(each for each in known if each < year)
        growth = (KNOWN_RETURNS.get(y, float(INDICES[y].wages)) for y in range(last + 1, year))
        return known[last] * prod(growth)


def in_units(value: float, unit: str) -> float:
    """A headline figure in yen or persons."""
    sizes = {"yen": 1, "100m yen": 1e8, "persons": 1, "10k persons": 1e4}
    if unit not in sizes:
        cause = say(f"{unit[:40]!r} is not a unit.", f"{unit[:40]!r} という単位はありません。")
        raise InputError("headline_figures.csv", cause, nearest(unit, sizes))
    return value * sizes[unit]


class Economy(NamedTuple):
    """Yearly factors, such as 1.02. The first two are the indices of that year's revision."""

    prices: dict[int, float]
    wages: dict[int, float]
    returns: dict[int, float]

    def over_wages(self, year: int) -> float:
        return self.returns[year] / self.wages[year] - 1

    def over_pensions(self, year: int) -> float:
        """The return net of the indexation of a pension in payment."""
        return self.returns[year] / min(self.prices[year], self.wages[year]) - 1


def _percentages(name: str, data: DataFolder) -> dict[int, Array]:
    table = data.get("economic_assumptions")
    cases = table.values("case") if table else list(CASES)
    if name not in cases:
        cause = say(f"{name[:40]!r} is not a case.", f"{name[:40]!r} というケースはありません。")
        raise ArgumentError("economy", cause, nearest(name, cases))
    if table is None:
        return {OPENING_YEAR: np.array(CASES[name])}
    columns = ("cpi_pct", "real_wage_pct", "real_return_pct")
    rows = table.where(case=name)
    return {int(each["fiscal_year"]): np.array([each[c] for c in columns]) for each in rows}


def economy(outlook: Outlook, price_year: int, data: DataFolder) -> Economy:
    """Art. 27の2(2) takes last year's prices, and real wages over the three years before that."""
    percentages = _percentages(outlook.economy, data)
    years = range(price_year - 3, YEARS.stop)
    prices, real_wages, real_returns = (
        dict(zip(years, column.tolist(), strict=True))
        for column in 1 + np.transpose([between(percentages, year) for year in years]) / 100
    )
    real_wages |= KNOWN_REAL_WAGES
    published = INDICES[price_year]
    path = Economy({price_year: float(published.prices)}, {price_year: float(published.wages)}, {})
    for year in range(price_year, YEARS.stop):
        path.returns[year] = prices[year] * real_returns[year]
        if year > price_year:
            path.prices[year] = prices[year - 1]
            real = prod(real_wages[year - back] for back in (2, 3, 4)) ** (1 / 3)
            path.wages[year] = prices[year - 1] * real
    return path
