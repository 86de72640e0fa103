"""Where a cost lands under Art. 16の2: the end of マクロ経済スライド, and the pension it leaves."""

from dataclasses import replace
from math import prod

from statute.impact.models.model_lives import old_age
from statute.impact.projection.model.accounts import Projection
from statute.impact.projection.model.basis import YEARS
from statute.versions.revision import INDICES

# The 2024 valuation: the model couple's two full basic pensions, against a man's mean net pay.
MODEL_YEAR, MODEL_PENSION, MODEL_RATE = 2024, 816_000, 0.362
MODEL_AGE = 65
# In years.
PRECISION = 1e-4


def _to_the_horizon(projection: Projection, ends: float) -> Projection:
    return replace(projection, years=range(projection.years[0], YEARS.stop), adjusted_until=ends)


def balancing_end(projection: Projection) -> float | None:
    """The earliest end that leaves a year's outgo in FY2120. As in the valuation, debt is no bar."""

    def suffices(ends: float) -> bool:
        account = _to_the_horizon(projection, ends).account
        return bool(account.reserve[-1] >= account.outgo[-1])

    early, late = float(projection.years[0]), float(projection.revisions.last_allowed)
    if suffices(early):
        return early
    if not suffices(late):
        return None
    while late - early > PRECISION:
        middle = (early + late) / 2
        early, late = (early, middle) if suffices(middle) else (middle, late)
    return late


def new_pension_levels(projection: Projection) -> list[float]:
    """By year, against the wages that pensions follow. The unit of yen follows them a year later."""
    wages, years = projection.economy.wages, projection.years
    return [
        level * wages[years[0]] / wages[year]
        for year, level in zip(years, projection.levels[:, 0].tolist(), strict=True)
    ]


def replacement_rate(projection: Projection) -> float | None:
    """The basic part for a couple who always paid, once the adjustment is over, if it ever is."""
    if projection.adjustment_ends is None:
        return None
    year = projection.years[0]
    _, pension = old_age(projection.law, YEARS[-1] - MODEL_AGE)
    ahead, behind = (
        float(prod(INDICES[each + 1].wages for each in years))
        for years in (range(MODEL_YEAR, year), range(year, MODEL_YEAR))
    )
    level = new_pension_levels(_to_the_horizon(projection, projection.adjusted_until))[-1]
    return MODEL_RATE * float(pension) / MODEL_PENSION * behind / ahead * level
