"""One sex's beneficiaries and benefits under a version: its amounts applied to the stocks."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from statute.impact.models.data import Array
from statute.impact.models.life import AGES
from statute.impact.models.model_lives import enacted
from statute.impact.models.projection import employees, national
from statute.impact.models.projection.awards import Grades, Pension
from statute.impact.models.projection.basis import OPENING_YEAR, Basis
from statute.impact.models.projection.careers import AMOUNT, ENTITLED, FROM_EXEMPTION, Careers
from statute.impact.models.projection.cohorts import Part, Stock, aged, by_age
from statute.impact.models.projection.economy import Economy
from statute.impact.models.projection.in_force import stages
from statute.impact.models.projection.readings import Flat, flat_amounts
from statute.versions import Version


@dataclass
class Benefits:
    """By year, from the price year. Yen are those paid in the year; persons are at its end."""

    totals: dict[str, Array]
    # [year, age]: the old-age pensions that all contributors share, in payment and newly awarded.
    in_payment: Array
    awarded: Array
    # The Employees' Pension at the end of the price year: new awards, and amounts in payment.
    employees: dict[tuple[Pension, Part], tuple[float | None, float]] = field(default_factory=dict)


class Stocks:
    """What does not depend on the draft, kept so that two versions share it."""

    def __init__(self, basis: Basis, other_sex: Basis, path: Economy, law: Version) -> None:
        self.basis, self.other_sex, self.path = basis, other_sex, path
        # Employees' amounts are carried at the Act's own, and scaled to a draft's when paid.
        self.unit = flat_amounts(enacted(law), law.year)
        self.careers = Careers(basis.statuses)
        self.risks = list(national.risks(basis, other_sex, path))
        self.disability, self.disability_awards = zip(
            *employees.disabled(basis, path, self.unit), strict=True
        )
        with_basic = basis.grades("employees").basic
        self.disabled = {
            year: own.disability.persons
            + own.disability_before20.persons
            + other.persons * with_basic
            for year, own, other in zip(path.level, self.risks, self.disability, strict=True)
        }


def _graded(grades: Grades, flat: Flat) -> float:
    return grades.first * flat.grade_1 + grades.second * flat.grade_2


def _disability(stocks: Stocks, step: int, flat: Flat) -> dict[str, float]:
    basis, own = stocks.basis, stocks.risks[step]
    children = (
        basis.national["disability_children_1_2"] * flat.disability_child
        + basis.national["disability_children_3plus"] * flat.disability_later_child
    )
    contributory, before_20 = (
        stock.amount(Part.BASIC) @ (_graded(basis.grades(scheme), flat) + children)
        for scheme, stock in (
            ("national", own.disability),
            ("national_before20", own.disability_before20),
        )
    )
    paid, grades = (
        employees.disability_paid(basis, stocks.disability[step], flat),
        basis.grades("employees"),
    )
    basic = (
        paid[Part.BASIC].sum()
        / ((grades.weighted or 1) * stocks.unit.grade_2)
        * _graded(grades, flat)
    )
    added = paid[Part.BASIC_CHILD].sum() / stocks.unit.disability_child * flat.disability_child
    return {"disability": contributory + before_20 + basic + added, "before_20": before_20}


def _survivors(stocks: Stocks, step: int, of_employees: Stock, flat: Flat) -> dict[str, float]:
    own, rates, ages = stocks.risks[step], stocks.other_sex.national, np.arange(AGES)
    spouse = (
        flat.survivor
        + rates["survivor_children_1_2"] * flat.survivor_child
        + rates["survivor_children_3plus"] * flat.survivor_later_child
    )
    paid = employees.survivors_paid(stocks.basis, of_employees, flat)
    widow = flat.widow * ((ages >= flat.widow_from) & (ages < flat.widow_until))
    return {
        "survivors": own.survivor_spouse.amount(Part.BASIC) @ spouse
        + own.survivor_child.amount(Part.BASIC).sum() * flat.orphan
        + paid[Part.BASIC].sum() / stocks.unit.grade_2 * flat.survivor
        + paid[Part.BASIC_CHILD].sum() / stocks.unit.disability_child * flat.survivor_child,
        "own_benefits": own.widow.amount(Part.BASIC) @ widow,
    }


def _awards(stocks: Stocks, law: Version, years: range, claims: Array) -> dict[int, Array]:
    """For each year, [measure, age]: what the law then in force awards each cohort."""
    youngest = int(claims[:, 0].min())
    found: dict[int, Array] = {}
    for stage, its_years in stages(law, years).items():
        table = stocks.careers.awards(stage, its_years[-1] - youngest)
        found |= {year: table[national.cohort_index(year, len(table))].T for year in its_years}
    return found


def benefits(stocks: Stocks, law: Version, claims: Array, flats: dict[int, Flat]) -> Benefits:
    """A year's outgo is the mean of what is in payment at its start and at its end."""
    basis, path, years = stocks.basis, stocks.path, range(min(flats), max(flats) + 1)
    old_age = list(national.old_age(basis, path, claims, stocks.disabled))
    survivors, survivor_awards = zip(
        *employees.bereaved(basis, path, stocks.unit, old_age, stocks.disability), strict=True
    )
    awards = _awards(stocks, law, years, claims)
    result = Benefits(defaultdict(lambda: np.zeros(len(years))), *np.zeros((2, len(years), AGES)))

    for index, year in enumerate(years):
        step, flat, award = year - OPENING_YEAR, flats[year], awards[year]
        for back in (0, 1):
            then = old_age[step - back]
            # Last year's stock is a year younger than the cohorts of this year's awards.
            units = by_age(then.stock.amount(Part.BASIC) * then.claim_rate)
            units = aged(units) if back else units
            paid = {
                "old_age": units @ award[AMOUNT],
                "from_exemption": units @ award[FROM_EXEMPTION],
            }
            paid |= _disability(stocks, step - back, flat)
            paid |= _survivors(stocks, step - back, survivors[step - back], flat)
            for name, yen in paid.items():
                result.totals[name][index] += yen / 2
        now, shared = old_age[step], award[AMOUNT] - award[FROM_EXEMPTION]
        result.in_payment[index] = by_age(now.stock.amount(Part.BASIC) * now.claim_rate) * shared
        result.awarded[index] = by_age(now.new.amount(Part.BASIC) * now.claim_rate) * shared
        own = stocks.risks[step]
        result.totals["own_benefits"][index] += own.lump_sums * flat.lump_sum
        result.totals["old_age_persons"][index] = by_age(now.stock.persons) @ award[ENTITLED]
        result.totals["old_age_awards"][index] = by_age(now.new.persons) @ award[ENTITLED]
        result.totals["disability_persons"][index] = stocks.disabled[year].sum()
        result.totals["survivor_persons"][index] = (
            own.survivor_spouse.persons.sum()
            + own.survivor_child.persons.sum()
            + survivors[step].persons @ basis.employees["RC"]
        )

    step = years[0] - OPENING_YEAR
    new = {
        Pension.DISABILITY: stocks.disability_awards[step],
        Pension.SURVIVOR: survivor_awards[step],
    }
    in_payment = employees.old_age_paid(basis, old_age[step], stocks.unit) | {
        Pension.DISABILITY: employees.disability_paid(basis, stocks.disability[step], stocks.unit),
        Pension.SURVIVOR: employees.survivors_paid(basis, survivors[step], stocks.unit),
    }
    for pension, parts in in_payment.items():
        for part, amounts in parts.items():
            awarded = float(new[pension].amount(part).sum()) if pension in new else None
            result.employees[pension, part] = awarded, float(amounts.sum())
    return result
