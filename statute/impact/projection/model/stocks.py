"""Beneficiaries by the cohort method, and what the present law pays them at the price year's level."""

from functools import lru_cache

import numpy as np

from statute.impact.models.data import Array
from statute.impact.models.life import AGES
from statute.impact.models.streams import streams
from statute.impact.projection.model import employees, national
from statute.impact.projection.model.awards import Grades, Pension
from statute.impact.projection.model.basis import YEARS, Basis
from statute.impact.projection.model.cohorts import Part, Stock
from statute.impact.projection.model.country import Country
from statute.impact.projection.model.readings import Flat, flat_amounts
from statute.versions import Current, Version


class Stocks:
    """For one sex, by [year, age]. Survivors are those of this sex's dead, by their own age."""

    def __init__(
        self, basis: Basis, other_sex: Basis, flat: Flat, drawing: Array, claim_rate: Array
    ) -> None:
        self.basis, self._flat, self._claim_rate = basis, flat, claim_rate
        risks = list(national.risks(basis, other_sex))
        self._disability, self._disability_awards = zip(
            *employees.disabled(basis, flat), strict=True
        )
        own = {
            name: np.array([getattr(each, name) for each in risks])
            for name in national.Risks._fields
        }
        with_basic = basis.grades("employees").basic
        self.disabled = own["disability"] + own["disability_before20"]
        self.disabled += with_basic * np.array([each.persons for each in self._disability])
        # Everyone who has no disability pension, whether or not they draw an old-age one.
        self.members = national.members(basis, self.disabled, drawing[0])
        self._retired = self.members * drawing
        self._survivors, self._survivor_awards = zip(
            *employees.bereaved(basis, flat, self._retired, self._disability), strict=True
        )
        self.survivors = own["survivor_spouse"] + own["survivor_child"]
        self.survivors += (
            np.array([each.persons for each in self._survivors]) * basis.employees["RC"]
        )
        self.yen = self._disability_yen(own) | self._survivors_yen(own, other_sex)

    def _disability_yen(self, own: dict[str, Array]) -> dict[str, Array]:
        basis, flat = self.basis, self._flat
        children = (
            basis.national["disability_children_1_2"] * flat.disability_child
            + basis.national["disability_children_3plus"] * flat.disability_later_child
        )
        contributory, before_20 = (
            own[name] * (_graded(basis.grades(scheme), flat) + children)
            for scheme, name in (
                ("national", "disability"),
                ("national_before20", "disability_before20"),
            )
        )
        paid = [employees.disability_paid(basis, each, flat) for each in self._disability]
        return {"contributory": contributory + _basic(paid), "before_20": before_20}

    def _survivors_yen(self, own: dict[str, Array], other_sex: Basis) -> dict[str, Array]:
        flat, rates, ages = self._flat, other_sex.national, np.arange(AGES)
        spouse = (
            flat.survivor
            + rates["survivor_children_1_2"] * flat.survivor_child
            + rates["survivor_children_3plus"] * flat.survivor_later_child
        )
        paid = [employees.survivors_paid(self.basis, each, flat) for each in self._survivors]
        return {
            "survivors": own["survivor_spouse"] * spouse
            + own["survivor_child"] * flat.orphan
            + _basic(paid),
            "widows": own["widow"]
            * flat.widow
            * ((ages >= flat.widow_from) & (ages < flat.widow_until)),
            "lump_sums": own["lump_sums"] * flat.lump_sum,
        }

    def employees(self, year: int) -> dict[tuple[Pension, Part], tuple[float | None, float]]:
        """The Employees' Pension in a year: new awards, and amounts in payment."""
        basis, flat, step = self.basis, self._flat, YEARS.index(year)
        new: dict[Pension, Stock] = {
            Pension.DISABILITY: self._disability_awards[step],
            Pension.SURVIVOR: self._survivor_awards[step],
        }
        retired = self._retired[step], self._claim_rate[step]
        in_payment = employees.old_age_paid(basis, year, *retired, flat) | {
            Pension.DISABILITY: employees.disability_paid(basis, self._disability[step], flat),
            Pension.SURVIVOR: employees.survivors_paid(basis, self._survivors[step], flat),
        }
        return {
            (pension, part): (
                float(new[pension].amount(part).sum()) if pension in new else None,
                float(amounts.sum()),
            )
            for pension, parts in in_payment.items()
            for part, amounts in parts.items()
        }


def _graded(grades: Grades, flat: Flat) -> float:
    return grades.first * flat.grade_1 + grades.second * flat.grade_2


def _basic(paid: list[dict[Part, Array]]) -> Array:
    return np.array([each[Part.BASIC] + each[Part.BASIC_CHILD] for each in paid])


@lru_cache(maxsize=8)
def present_law(year: int) -> Version:
    """The law under which the valuation's rates were observed, at a price year's amounts."""
    return Current(year)


@lru_cache(maxsize=4)
def stocks_of(country: Country, year: int) -> list[Stocks]:
    law, bases = present_law(year), country.bases
    old_age = streams(law).old_age
    months, rates = country.members.per_head([old_age.drawing, old_age.claim_rate])
    flat, mean_rates = flat_amounts(law, year), rates / np.where(months, months, 1)
    return [
        Stocks(own, other, flat, months[sex] / 12, mean_rates[sex])
        for sex, (own, other) in enumerate((bases, bases[::-1]))
    ]
