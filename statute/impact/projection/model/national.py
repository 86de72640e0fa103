"""Stocks of National Pension beneficiaries for one sex, year by year."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from statute.impact.models.data import Array
from statute.impact.models.life import AGES
from statute.impact.projection.model.basis import OPENING_YEAR, YEARS, Basis
from statute.impact.projection.model.cohorts import Stock, age_split
from statute.impact.projection.model.defaults import OPENING_DISABLED

# Opening counts are used at these ages: younger people have yet to claim, and the table omits
# the old Act's pensioners.
_SETTLED_AGES = slice(70, 96)
_RISK_AGES = (np.arange(AGES) >= 20) & (np.arange(AGES) < 65)
# To this age a cohort is counted in the population; from then on, by pensioners' rates of lapse.
_ENTRY_AGE = 65
# The revision depends only on year and age, so it is applied last, for any end of the adjustment.
UNREVISED = np.zeros(AGES)


def settled(lapse: Array, new: Stock) -> Stock:
    """The stock that the same awards every year would have built up."""
    stock = Stock()
    for _ in range(AGES):
        stock = stock.rolled(lapse, UNREVISED, new)
    return stock


class Risks(NamedTuple):
    """Persons by their age; the year's lump sums by that of the dead, who are of this sex."""

    disability: Array
    disability_before20: Array
    survivor_spouse: Array
    survivor_child: Array
    widow: Array
    lump_sums: Array


def risks(basis: Basis, other_sex: Basis) -> Iterator[Risks]:
    """From the end of the opening year on."""
    rates = basis.national
    women, men = (basis, other_sex) if basis.sex == "F" else (other_sex, basis)
    kinds = ("survivor_spouse", "survivor_child", "widow")
    splits = {kind: age_split(rates[f"{kind}_age"]) for kind in kinds}

    def movements(year: int) -> tuple[list[tuple[Array, Stock]], Array]:
        people, outside_work = basis.population[year], _RISK_AGES * (1 - basis.at_work(year))
        category_1 = outside_work - _RISK_AGES * basis.dependants(year)
        deaths = people * category_1 * basis.improved(rates["exit_death"], year)
        awards = [
            people * outside_work * basis.disability,
            people * basis.disability_before20,
            *((deaths * rates[f"{kind}_share"]) @ splits[kind] for kind in kinds),
        ]
        # A lapse is by the beneficiary's sex. The table gives children's and widows' under M.
        lapses = [
            basis.improved(rates["lapse_disability"], year),
            basis.improved(rates["lapse_disability_before20"], year),
            other_sex.national["lapse_survivor_spouse"],
            *(
                np.maximum(men.national[n], women.national[n])
                for n in ("lapse_survivor_child", "lapse_widow")
            ),
        ]
        pairs = [(lapse, Stock(new)) for lapse, new in zip(lapses, awards, strict=True)]
        return pairs, deaths * rates["lump_sum_share"]

    known = [
        basis.opening("disability_grade1", "disability_grade2"),
        basis.opening("disability_before20_grade1", "disability_before20_grade2"),
        other_sex.opening("survivor_spouse"),
        basis.opening("survivor_child", sex="") if basis is men else None,
        None,
    ]
    maturity = (OPENING_DISABLED, OPENING_DISABLED, 1, 1, 1)
    stocks = [
        settled(*pair).scaled(share) if count is None else Stock(count)
        for pair, count, share in zip(movements(OPENING_YEAR)[0], known, maturity, strict=True)
    ]
    for year in YEARS:
        pairs, lump_sums = movements(year)
        if year > OPENING_YEAR:
            stocks = [
                s.rolled(lapse, UNREVISED, new)
                for s, (lapse, new) in zip(stocks, pairs, strict=True)
            ]
        yield Risks._make([*(each.persons for each in stocks), lump_sums])


def members(basis: Basis, disabled: Array, drawing: Array) -> Array:
    """[year, age]: all but disability pensioners. `drawing` is the opening share with a pension."""
    people = np.maximum(np.array([basis.population[year] for year in YEARS]) - disabled, 0)
    if (known := basis.opening("old_age")) is not None:
        people[0, _SETTLED_AGES] = known[_SETTLED_AGES] / np.maximum(drawing[_SETTLED_AGES], 0.5)
    for step, year in enumerate(YEARS[1:], 1):
        lapse = basis.improved(basis.national["lapse_old_age"], year)
        rolled = Stock(people[step - 1]).rolled(lapse, UNREVISED, Stock())
        people[step, _ENTRY_AGE + 1 :] = rolled.persons[_ENTRY_AGE + 1 :]
    return people
