"""Prices, wages, returns and the benefit adjustment (マクロ経済スライド).

Every amount is divided by the growth of wages since the price year, so the premium stays level.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from statute.errors import ArgumentError, InputError, nearest
from statute.impact.models.checks import within
from statute.impact.models.data import Array, DataFolder
from statute.impact.models.life import AGES, between
from statute.impact.models.projection.basis import FIRST_POPULATION_YEAR, OPENING_YEAR
from statute.language import say

# The 2024 valuation's long-run prices, real wages and real return, in percent a year.
CASES = {
    "past_30_years": (0.8, 0.5, 2.2),
    "growth_transition": (2.0, 1.5, 3.2),
    "high_growth": (2.0, 2.0, 3.4),
    "zero_growth": (0.4, 0.1, 1.4),
}
# The years in which it expects the adjustment to end. In the other case it never does.
ADJUSTMENT_ENDS = {"past_30_years": 2057, "growth_transition": 2037, "high_growth": 2039}
# Arts 27の3 and 27の4, and Art. 85(1). The versions hold only the published results of these.
PRICE_INDEXED_FROM, LONGEVITY_ADJUSTMENT = 68, 0.997
STATE_SHARE, STATE_SHARE_BEFORE_20 = 0.5, 0.2
# The National Pension account at the ends of fiscal years, on the valuation's basis.
RESERVES = {2021: 12.1176e12, 2022: 12.4290e12}


@dataclass(frozen=True)
class Outlook:
    """The choices of a projection. `None` takes the published figure."""

    economy: str = "past_30_years"
    until: int = 2120
    adjust_until: int | None = None
    reserve: float | None = None
    state_share: float = STATE_SHARE

    def __post_init__(self) -> None:
        within("until", self.until, 2030, 2120)
        within("adjust_until", self.adjust_until, 2000, 2200)
        within("reserve", self.reserve, 0, 1e16)
        within("state_share", self.state_share, 0, 1)

    @property
    def adjustment_ends(self) -> int:
        return self.adjust_until or ADJUSTMENT_ENDS.get(self.economy, self.until)

    def opening_reserve(self, year: int, data: DataFolder) -> float:
        """At the start of a year: the latest figure before it, carried unchanged."""
        if self.reserve is not None:
            return self.reserve
        known = dict(RESERVES)
        for each in data.get("headline_figures") or ():
            if each["item"] == "valuation_starting_reserve":
                known[int(each["fiscal_year"])] = in_units(each["value"], each["unit"])
        return known[max(each for each in known if each < year)]


def in_units(value: float, unit: str) -> float:
    """A headline figure in yen or persons."""
    sizes = {"yen": 1, "100m yen": 1e8, "persons": 1, "10k persons": 1e4}
    if unit not in sizes:
        cause = say(f"{unit[:40]!r} is not a unit.", f"{unit[:40]!r} という単位はありません。")
        raise InputError("headline_figures.csv", cause, nearest(unit, sizes))
    return value * sizes[unit]


class Economy(NamedTuple):
    """By year. The first three are yearly factors, such as 1.02."""

    prices: dict[int, float]
    wages: dict[int, float]
    returns: dict[int, float]
    # RV, and the level of a pension beside that of the price year: both by age, net of wages.
    revision: dict[int, Array]
    level: dict[int, Array]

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


def economy(
    outlook: Outlook, price_year: int, insured: dict[int, float], data: DataFolder
) -> Economy:
    percentages = _percentages(outlook.economy, data)
    path = Economy({}, {}, {}, {}, {})
    older = np.arange(AGES) >= PRICE_INDEXED_FROM
    level, carried = np.ones(AGES), np.ones(AGES)
    for year in range(OPENING_YEAR, outlook.until + 1):
        prices, real_wages, real_return = 1 + between(percentages, year) / 100
        wages = prices * real_wages
        path.prices[year], path.wages[year], path.returns[year] = (
            prices,
            wages,
            prices * real_return,
        )
        revised = np.ones(AGES)
        if year > price_year:
            index = np.where(older, min(prices, wages), wages)
            if year <= outlook.adjustment_ends:
                then, before = (insured[max(year - n, FIRST_POPULATION_YEAR)] for n in (2, 5))
                wanted = carried * min((then / before) ** (1 / 3) * LONGEVITY_ADJUSTMENT, 1)
                # The adjustment never cuts a pension in money; what it cannot take waits.
                applied = np.clip(1 / index, wanted, 1)
                index, carried = index * applied, wanted / applied
            revised = index / wages
        path.revision[year] = revised - 1
        path.level[year] = level = np.append(level[0], level[:-1]) * revised
    return path
