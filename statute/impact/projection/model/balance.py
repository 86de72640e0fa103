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


def surplus(projection: Projection, ends: float) -> float:
    """The reserve in FY2120 less that year's outgo, if the adjustment ends then."""
    account = _to_the_horizon(projection, ends).account
    return float(account.reserve[-1] - account.outgo[-1])


def balancing_end(projection: Projection) -> float | None:
    """The earliest end that leaves a year's outgo in FY2120. As in the valuation, debt is no bar."""

    def suffices(ends: float) -> bool:
        return surplus(projection, ends) >= 0

    late = float(projection.revisions.last_allowed)
    early = min(max(projection.years[0], projection.earliest_end), late)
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


def _model_rate(projection: Projection, year: int) -> float:
    """Before any adjustment, for a couple who always paid and who are 65 in that year."""
    price_year = projection.years[0]
    ahead, behind = (
        float(prod(INDICES[each + 1].wages for each in years))
        for years in (range(MODEL_YEAR, price_year), range(price_year, MODEL_YEAR))
    )
    _, pension = old_age(projection.law, year - MODEL_AGE)
    return MODEL_RATE * float(pension) / MODEL_PENSION * behind / ahead


def replacement_rates(projection: Projection) -> list[float]:
    """The basic part of the replacement rate, by year."""
    levels = zip(projection.years, new_pension_levels(projection), strict=True)
    return [_model_rate(projection, year) * level for year, level in levels]


def final_level(projection: Projection) -> float:
    """A new pension in FY2120 against wages, as a share of the price year's."""
    return new_pension_levels(_to_the_horizon(projection, projection.adjusted_until))[-1]


def replacement_rate(projection: Projection) -> float | None:
    """That rate once the adjustment is over, if it ever is."""
    if projection.adjustment_ends is None:
        return None
    return _model_rate(projection, YEARS[-1]) * final_level(projection)
