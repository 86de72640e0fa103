"""The level of pensions as a version revises them, for any end of マクロ経済スライド."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from functools import lru_cache

import numpy as np

from statute.impact.models.data import Array
from statute.impact.models.life import AGES
from statute.impact.models.model_lives import life, read
from statute.impact.projection.model.basis import FIRST_POPULATION_YEAR, YEARS
from statute.impact.projection.model.economy import Economy
from statute.versions import Version
from statute.versions.revision import PRICES_FROM_AGE, Indices, Revision, revise, revisions

# The valuation keeps an older person's pension at this share of a new one, though the Act does not.
FLOOR = 0.8
# The Act rounds each year to three, which would turn a steady assumption into a bias.
DECIMALS = 9


def _ratio(value: float) -> Fraction:
    return Fraction(round(value * 10**DECIMALS), 10**DECIMALS)


@lru_cache(maxsize=16)
def _factors(price_year: int, indices: tuple[Indices, ...]) -> Array:
    """[year after the price year, age]: each year's revision, with what each cohort carries over."""
    rows = []
    carried = [revisions(date(price_year, 4, 2))[price_year].carried] * AGES
    for year, given in enumerate(indices, price_year + 1):
        row: list[Revision] = []
        for age in range(AGES):
            if 0 < age != PRICES_FROM_AGE and carried[age] is carried[age - 1]:
                row.append(row[-1])
            else:
                last = Revision(carried=carried[age])
                revised = revise(last, year, given, age >= PRICES_FROM_AGE, DECIMALS)
                row.append(row[-1] if row and revised == row[-1] else revised)
        rows.append([float(each.rate) for each in row])
        carried = [each.carried for each in (row[0], *row[:-1])]
    return np.array(rows)


@dataclass(frozen=True)
class Revisions:
    """By year after the price year: with the adjustment and without it, net of wages."""

    price_year: int
    adjusted: Array
    plain: Array
    # The last year in which the version allows the adjustment; the price year if none does.
    last_allowed: int

    def levels(self, ends: float) -> Array:
        """[year from the price year, age]. A fraction of `ends` adjusts the last year in part."""
        part = np.clip(ends - self.price_year - np.arange(len(self.plain)), 0, 1)[:, None]
        levels = np.ones((len(self.plain) + 1, AGES))
        for step, factor in enumerate(self.plain + part * (self.adjusted - self.plain)):
            last, now = levels[step], levels[step + 1]
            now[0], now[1:] = last[0], last[:-1]
            now *= factor
            np.maximum(now, FLOOR * now[0], out=now)
        return levels


def revisions_under(law: Version, path: Economy, insured: dict[int, float]) -> Revisions:
    period, multiplier = read(law, life(law.year - 40, []), "調整期間", "調整率に乗じる率")
    years = range(law.year + 1, YEARS.stop)
    plain = tuple(Indices(_ratio(path.prices[year]), _ratio(path.wages[year])) for year in years)

    def with_adjustment(year: int, indices: Indices) -> Indices:
        then, before = (insured[max(year - n, FIRST_POPULATION_YEAR)] for n in (2, 5))
        rate = (then / before) ** (1 / 3) * float(multiplier.at(date(year, 4, 1)))
        return indices._replace(adjustment=_ratio(rate))

    allowed = np.array([date(year, 4, 1) in period for year in years])
    adjusted = tuple(
        with_adjustment(year, each) if within else each
        for year, each, within in zip(years, plain, allowed, strict=True)
    )
    wages = np.array([[path.wages[year - 1]] for year in years])
    with_it, without = (_factors(law.year, each) / wages for each in (adjusted, plain))
    last = max(np.array(years)[allowed].tolist(), default=law.year)
    return Revisions(law.year, np.where(allowed[:, None], with_it, without), without, last)
