"""Death rates by year, sex and age: a fitted curve, or the life tables of a data folder."""

from typing import Any

import numpy as np

from statute.errors import InputError
from statute.impact.models.data import Array, Data, DataTable, folder
from statute.impact.models.data_formats import SEXES
from statute.language import say

# Every array by age has this length. Nobody outlives it.
AGES = 106

# Fitted: the log force of mortality as a quartic in (age - 80) / 10, lowest power first, by least
# squares weighted by deaths. Sources: the 19th complete life table (2000), and the medium
# mortality of the 2024 valuation (令和6年財政検証).
_FITTED = {
    "M": {
        2000: (-2.7030, 1.0150, -0.0112, -0.0114, -0.0007),
        2020: (-3.0380, 1.1122, 0.0209, -0.0076, -0.0005),
        2050: (-3.3278, 1.1547, 0.0355, -0.0067, -0.0006),
        2070: (-3.4842, 1.1620, 0.0402, -0.0052, -0.0004),
    },
    "F": {
        2000: (-3.3687, 1.2772, 0.0266, -0.0399, -0.0057),
        2020: (-3.7970, 1.3492, 0.0949, -0.0310, -0.0057),
        2050: (-4.1667, 1.3608, 0.1234, -0.0267, -0.0059),
        2070: (-4.3682, 1.3501, 0.1363, -0.0226, -0.0056),
    },
}


def _fitted(coefficients: tuple[float, ...]) -> Array:
    decades = (np.maximum(np.arange(AGES), 20) - 80) / 10
    return np.asarray(-np.expm1(-np.exp(np.polyval(coefficients[::-1], decades))))


def _given(table: DataTable) -> Array:
    last = min(int(table.values("age")[-1]), AGES - 1)
    deaths = table.by_age("qx", AGES, needed=range(max(last, 90) + 1))
    if (deaths[:90] > 0.9).any():
        age = int(np.argmax(deaths > 0.9))
        raise InputError(
            f"{table.place}, {table.chosen}",
            say(f"has almost nobody survive age {age}.", f"{age}歳でほぼ全員が死亡します。"),
            say("Give qx as a probability, not a percentage.", "qx は百分率でなく確率で書きます。"),
        )
    deaths[last + 1 :] = 1
    return deaths


class Mortality:
    """Years between two tables are interpolated; years outside take the nearest table."""

    def __init__(self, data: Data = None) -> None:
        given = folder(data).get("life_tables")
        self._tables: dict[str, dict[int, Array]] = {}
        for sex in SEXES:
            if given is None:
                self._tables[sex] = {year: _fitted(each) for year, each in _FITTED[sex].items()}
            else:
                rows = given.where(sex=sex)
                years = rows.values("year")
                self._tables[sex] = {int(year): _given(rows.where(year=year)) for year in years}

    def years(self, sex: str) -> list[int]:
        return list(self._tables[sex])

    def deaths(self, year: int, sex: str) -> Array:
        """The chance, at each exact age, of dying within a year."""
        deaths = between(self._tables[sex], year)
        deaths[-1] = 1
        return deaths

    def survivors(self, year: int, sex: str, steps: int = 1) -> Array:
        """The share alive from birth to age `AGES`, `steps` times a year, linear between ages."""
        yearly = np.concatenate([[1], np.cumprod(1 - self.deaths(year, sex))])
        return np.asarray(np.interp(np.arange(AGES * steps + 1) / steps, range(AGES + 1), yearly))


def between(tables: dict[int, Array], year: int) -> Array:
    """A new array for a year, on the line between the two nearest of `tables`."""
    before = max((each for each in tables if each <= year), default=min(tables))
    after = min((each for each in tables if each >= year), default=max(tables))
    share = 0 if before == after else (year - before) / (after - before)
    return np.asarray((1 - share) * tables[before] + share * tables[after])


def annuity_certain(years: float, interest: Any, per_year: int = 1, advance: bool = False) -> Any:
    """The value of 1 a year for a fixed term, paid in `per_year` parts."""
    if interest == 0:
        return years
    step = (1 + interest) ** (1 / per_year)
    return (1 - (1 + interest) ** -years) / (per_year * (step - 1)) * (step if advance else 1)
