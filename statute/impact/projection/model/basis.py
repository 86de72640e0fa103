"""What a projection takes as given: people, and rates by age."""

import numpy as np

from statute.errors import InputError
from statute.impact.models.data import Array, DataFolder, DataTable
from statute.impact.models.data_formats import SEXES
from statute.impact.models.life import AGES, between
from statute.impact.models.model_lives import PAST_WORK, YOUNGEST
from statute.impact.population.model.shares import Shares, people_by_year
from statute.impact.projection.model import defaults
from statute.impact.projection.model.awards import Grades
from statute.language import say

# Stocks are known at the end of this year, and rates are those of the next.
OPENING_YEAR = 2021
# To the end of the 2024 valuation's 財政均衡期間.
YEARS = range(OPENING_YEAR, 2121)
# The benefit adjustment looks back on the insured of earlier years.
FIRST_POPULATION_YEAR = 2020
TABLES = (
    *("life_tables", "population", "insured_by_age", "category1_status_2022"),
    *("national_pension_rates", "employees_pension_rates", "disability_grades"),
    *("beneficiaries_2021", "economic_assumptions", "headline_figures"),
)

Rates = dict[str, Array]


def _curve(curve: defaults.Curve | tuple[defaults.Curve, defaults.Curve], sex: str) -> Array:
    own = curve[SEXES.index(sex)] if isinstance(curve, tuple) else curve
    return np.interp(np.arange(AGES), list(own), list(own.values()), left=0, right=0)


def _curves(curves: defaults.Curves, sex: str) -> Rates:
    return {name: _curve(curve, sex) for name, curve in curves.items()}


class Basis:
    """Arrays are by age, for one sex. Years run from `FIRST_POPULATION_YEAR` to the horizon."""

    def __init__(self, data: DataFolder, shares: Shares, sex: str) -> None:
        self.data, self.sex, self._shares, self._index = data, sex, shares, SEXES.index(sex)
        years = range(FIRST_POPULATION_YEAR, YEARS.stop)
        self.deaths = {year: shares.mortality.deaths(year, sex) for year in years}
        table = data.get("population")
        self.population = self._given_population(table) if table else self._fitted_population()
        self.disability = shares.disability[self._index]
        self.disability_before20 = shares.disability_before20[self._index]
        self.national = self._rates(
            "national_pension_rates", defaults.NATIONAL, defaults.NATIONAL_MORTALITY
        )
        self.employees = self._rates(
            "employees_pension_rates", defaults.EMPLOYEES, defaults.EMPLOYEES_MORTALITY
        )

    def improved(self, rate: Array, year: int) -> Array:
        """A base-year rate of death or lapse, improved as the life table improves."""
        base = self.deaths[OPENING_YEAR + 1]
        improvement = np.divide(self.deaths[year], base, out=np.ones(AGES), where=base > 0)
        return np.minimum(rate * improvement, 1)

    def at_work(self, year: int) -> Array:
        return self._shares.categories(self._index, np.arange(AGES), year)[0]

    def dependants(self, year: int) -> Array:
        return self._shares.categories(self._index, np.arange(AGES), year)[1]

    def grades(self, scheme: str) -> Grades:
        table = self.data.get("disability_grades")
        if table is None:
            return Grades(*defaults.GRADES[scheme])
        rows = table.where(scheme=scheme, sex=self.sex)
        grades = Grades(*(rows.rows[0][f"grade{grade}"] for grade in (1, 2, 3)))
        _sums_to_one(sum(grades), f"{rows.place}, {rows.chosen}")
        return grades

    def opening(self, *benefits: str, sex: str | None = None) -> Array | None:
        """Beneficiaries at the end of `OPENING_YEAR`, where a data folder gives them."""
        table = self.data.get("beneficiaries_2021")
        if table is None:
            return None
        sex = self.sex if sex is None else sex
        counts = [table.where(benefit=name, sex=sex).by_age("persons", AGES) for name in benefits]
        return np.asarray(np.sum(counts, axis=0))

    def _fitted_population(self) -> dict[int, Array]:
        def births(years: Array | int) -> Array:
            millions = np.interp(years, list(defaults.BIRTHS), list(defaults.BIRTHS.values()))
            return np.asarray(millions * 1e6 * defaults.SHARE_OF_BIRTHS[self.sex])

        first, *later = self.deaths
        alive = np.cumprod(np.concatenate([[1], 1 - self.deaths[first][:-1]]))
        people = {first: births(first - np.arange(AGES, dtype=float)) * alive}
        for year in later:
            now = np.append(births(year), (people[year - 1] * (1 - self.deaths[year]))[:-1])
            arrivals = now[defaults.MIGRANT_AGES]
            arrivals += defaults.MIGRANTS_A_YEAR / len(SEXES) / len(arrivals)
            people[year] = now
        return people

    def _given_population(self, table: DataTable) -> dict[int, Array]:
        rows = table.where(sex=self.sex)
        given = people_by_year(rows)
        for year, people in given.items():
            if not people[YOUNGEST:PAST_WORK].all():
                raise InputError(
                    f"{rows.place}, {rows.chosen}, year={year}",
                    say("has nobody at some working age.", "人口が0の現役年齢があります。"),
                    say("Give persons at every age.", "全ての年齢の人数を書いてください。"),
                )
        # The adjustment looks to the horizon, so a shorter table goes on as the fitted one does.
        fitted, last = self._fitted_population(), min(max(given), YEARS[-1])
        return {
            year: between(given, year) * (fitted[year] / fitted[last] if year > last else 1)
            for year in self.deaths
        }

    def _rates(
        self, name: str, curves: defaults.Curves, multiples: dict[str, defaults.Curve]
    ) -> Rates:
        if table := self.data.get(name):
            rows = table.where(sex=self.sex)
            rows.by_age("age", AGES, needed=range(AGES))
            return {column: rows.by_age(column, AGES) for column in [*curves, *multiples]}
        deaths = self.deaths[OPENING_YEAR + 1]
        dying = {
            name: np.minimum(_curve(each, self.sex) * deaths, 1) for name, each in multiples.items()
        }
        return _curves(curves, self.sex) | dying


def require_population(data: DataFolder, last_year: int) -> None:
    table = data.get("population")
    for rows in [table.where(sex=sex) for sex in SEXES] if table else ():
        years = rows.values("year")
        if years[0] > OPENING_YEAR or years[-1] < last_year:
            needed = f"{OPENING_YEAR}-{last_year}"
            raise InputError(
                f"{rows.place}, {rows.chosen}",
                say(f"does not cover {needed}.", f"{needed}年の一部がありません。"),
                say(
                    "Add years, or end the projection earlier.",
                    "年を加えるか、推計の最終年度を早めてください。",
                ),
            )


def _sums_to_one(total: float, place: str) -> None:
    if abs(total - 1) > 0.01:
        raise InputError(
            place,
            say(f"has shares that sum to {total:.3f}.", f"割合の合計が {total:.3f} です。"),
            say("Make them sum to 1.", "合計が1になるようにしてください。"),
        )
