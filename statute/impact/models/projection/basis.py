"""What a projection takes as given: people, what they do, and rates by age."""

import numpy as np

from statute.errors import InputError
from statute.impact.models.data import Array, DataFolder, DataTable
from statute.impact.models.data_formats import SEXES
from statute.impact.models.life import AGES, Mortality, between
from statute.impact.models.model_lives import PAST_WORK, YOUNGEST, Activity
from statute.impact.models.projection import defaults
from statute.impact.models.projection.awards import Grades
from statute.language import say

# Stocks are known at the end of this year, and rates are those of the next.
OPENING_YEAR = 2021
# The benefit adjustment looks back on the insured of earlier years.
FIRST_POPULATION_YEAR = 2020
TABLES = (
    *("life_tables", "population", "insured_by_age", "category1_status_2022"),
    *("national_pension_rates", "employees_pension_rates", "disability_grades"),
    *("beneficiaries_2021", "economic_assumptions", "headline_figures"),
)
_LISTED_AGES = range(20, 60)

Rates = dict[str, Array]


def _curve(curve: defaults.Curve | tuple[defaults.Curve, defaults.Curve], sex: str) -> Array:
    own = curve[SEXES.index(sex)] if isinstance(curve, tuple) else curve
    return np.interp(np.arange(AGES), list(own), list(own.values()), left=0, right=0)


def _curves(curves: defaults.Curves, sex: str) -> Rates:
    return {name: _curve(curve, sex) for name, curve in curves.items()}


class Basis:
    """Arrays are by age, for one sex. Years run from `FIRST_POPULATION_YEAR` to `last_year`."""

    def __init__(self, data: DataFolder, mortality: Mortality, sex: str, last_year: int) -> None:
        self.data, self.sex = data, sex
        years = range(FIRST_POPULATION_YEAR, last_year + 1)
        self.deaths = {year: mortality.deaths(year, sex) for year in years}
        table = data.get("population")
        self.population = self._given_population(table) if table else self._fitted_population()
        self.statuses = self._statuses()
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

    def share(self, *statuses: Activity) -> Array:
        return np.asarray(self.statuses[list(statuses)].sum(axis=0))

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
        given = {
            int(each["year"]): np.array([each[str(age)] for age in range(AGES)]) for each in rows
        }
        if min(given) > OPENING_YEAR or max(given) < max(self.deaths):
            needed = f"{OPENING_YEAR}-{max(self.deaths)}"
            raise InputError(
                f"{rows.place}, {rows.chosen}",
                say(f"does not cover {needed}.", f"{needed}年の一部がありません。"),
                say(
                    "Add years, or end the projection earlier.",
                    "年を加えるか、推計の最終年度を早めてください。",
                ),
            )
        for year, people in given.items():
            if not people[YOUNGEST:PAST_WORK].all():
                raise InputError(
                    f"{rows.place}, {rows.chosen}, year={year}",
                    say("has nobody at some working age.", "人口が0の現役年齢があります。"),
                    say("Give persons at every age.", "全ての年齢の人数を書いてください。"),
                )
        return {year: between(given, year) for year in self.deaths}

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

    def _cover(self) -> Rates:
        table = self.data.get("insured_by_age")
        if table is None:
            return _curves(defaults.COVER, self.sex)
        year = int(table.values("fiscal_year")[-1])
        rows = table.where(fiscal_year=year, sex=self.sex)
        counts = {
            name: rows.by_age(name, AGES, _LISTED_AGES) for name in ["category1", *defaults.COVER]
        }
        everyone = between(self.population, year)
        everyone[_LISTED_AGES] = np.sum(list(counts.values()), axis=0)[_LISTED_AGES]
        others = np.maximum(everyone - counts["employees"], 1)
        shares = {name: np.minimum(counts[name] / others, 1) for name in defaults.COVER}
        return shares | {"employees": np.minimum(counts["employees"] / np.maximum(everyone, 1), 1)}

    def _category_1(self) -> Rates:
        table = self.data.get("category1_status_2022")
        if table is None:
            return _curves(defaults.CATEGORY_1, self.sex)
        rows = table.where(sex=self.sex)
        rates = {name: rows.by_age(name, AGES, _LISTED_AGES) for name in defaults.CATEGORY_1}
        for age in _LISTED_AGES:
            total = sum(share[age] for name, share in rates.items() if name.startswith("share"))
            _sums_to_one(total, f"{rows.place}, {rows.chosen}, age={age}")
        return rates

    def _statuses(self) -> Array:
        """[status, age]. Outside 20 to 59 people would do as at the nearest of those ages."""
        nearest = np.clip(np.arange(AGES), _LISTED_AGES[0], _LISTED_AGES[-1])
        cover, first = self._cover(), {k: v[nearest] for k, v in self._category_1().items()}
        shares = np.zeros((len(Activity), AGES))
        for status, share, paying in (
            (Activity.PAYER, "share_full_liable", "pay_rate_full"),
            (Activity.QUARTER_EXEMPT, "share_exempt_1_4", "pay_rate_exempt_1_4"),
            (Activity.HALF_EXEMPT, "share_exempt_1_2", "pay_rate_exempt_1_2"),
            (Activity.THREE_QUARTER_EXEMPT, "share_exempt_3_4", "pay_rate_exempt_3_4"),
        ):
            shares[status] = first[share] * first[paying]
            shares[Activity.UNPAID] += first[share] * (1 - first[paying])
        shares[Activity.STATUTORY_EXEMPT] = first["share_statutory_exempt"]
        shares[Activity.EXEMPT] = first["share_applied_full_exempt"]
        shares[Activity.STUDENT] = first["share_student"]
        shares[Activity.DEFERRED] = first["share_deferral"]

        dependants = cover["category3"][nearest]
        shares *= (1 - dependants) / shares.sum(axis=0)
        shares[Activity.DEPENDANT_WHO_WOULD_PAY] = dependants * first["pay_rate_full"]
        shares[Activity.DEPENDANT] = dependants * (1 - first["pay_rate_full"])
        volunteers = np.where(np.arange(AGES) > _LISTED_AGES[-1], cover["category1_voluntary"], 0)
        shares *= 1 - volunteers
        shares[Activity.VOLUNTEER] = volunteers
        shares *= 1 - cover["employees"]
        shares[Activity.EMPLOYEE] = cover["employees"]
        shares[:, :YOUNGEST] = shares[:, PAST_WORK:] = 0
        return shares


def _sums_to_one(total: float, place: str) -> None:
    if abs(total - 1) > 0.01:
        raise InputError(
            place,
            say(f"has shares that sum to {total:.3f}.", f"割合の合計が {total:.3f} です。"),
            say("Make them sum to 1.", "合計が1になるようにしてください。"),
        )
