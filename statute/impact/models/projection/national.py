"""Stocks of National Pension beneficiaries for one sex, year by year.

An amount here is a pension of 1 at the price year's level. What the law makes of that is applied
when it is paid, as the ministry's method does with its eligibility shares.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from statute.impact.models.data import Array
from statute.impact.models.life import AGES
from statute.impact.models.model_lives import FIRST_COHORT, Activity
from statute.impact.models.projection.basis import OPENING_YEAR, Basis
from statute.impact.models.projection.cohorts import Part, Stock, age_split, by_age
from statute.impact.models.projection.defaults import OPENING_DISABLED
from statute.impact.models.projection.economy import Economy
from statute.impact.models.projection.readings import EARLY_AGES, ON_TIME

# Assumed: the share who wait five years for a larger pension.
DEFERRING = 0.02
# Opening counts are used at these ages: younger people have yet to claim, and the table omits
# the old Act's pensioners.
_SETTLED_AGES = slice(70, 96)
_RISK_AGES = (np.arange(AGES) >= 20) & (np.arange(AGES) < 65)
_NOT_CATEGORY_1 = (Activity.EMPLOYEE, Activity.DEPENDANT, Activity.DEPENDANT_WHO_WOULD_PAY)


def cohort_index(year: int, cohorts: int) -> NDArray[np.intp]:
    """For each age, the row of a table by cohort."""
    return np.clip(year - np.arange(AGES) - FIRST_COHORT, 0, cohorts - 1)


def _units(persons: Array, level: Array | float = 1) -> Stock:
    return Stock(persons, {Part.BASIC: persons * level})


def settled(lapse: Array, new: Stock) -> Stock:
    """The stock that the same awards every year would have built up."""
    stock = Stock()
    for _ in range(AGES):
        stock = stock.rolled(lapse, np.zeros(AGES), new)
    return stock


class Risks(NamedTuple):
    """Stocks by the beneficiary's age, and the year's lump sums. Survivors are of this sex's dead."""

    disability: Stock
    disability_before20: Stock
    survivor_spouse: Stock
    survivor_child: Stock
    widow: Stock
    lump_sums: float


def risks(basis: Basis, other_sex: Basis, path: Economy) -> Iterator[Risks]:
    """From the end of the opening year on."""
    rates = basis.national
    women, men = (basis, other_sex) if basis.sex == "F" else (other_sex, basis)
    kinds = ("survivor_spouse", "survivor_child", "widow")
    splits = {kind: age_split(rates[f"{kind}_age"]) for kind in kinds}
    outside_work = _RISK_AGES * (1 - basis.share(Activity.EMPLOYEE))
    category_1 = _RISK_AGES * (1 - basis.share(*_NOT_CATEGORY_1))

    def movements(year: int) -> tuple[list[tuple[Array, Stock]], float]:
        people = basis.population[year]
        deaths = people * category_1 * basis.improved(rates["exit_death"], year)
        awards = [
            people * outside_work * rates["disability_incidence"],
            people * rates["disability_before20_incidence"],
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
        pairs = [
            (lapse, _units(new, path.level[year]))
            for lapse, new in zip(lapses, awards, strict=True)
        ]
        return pairs, float(deaths @ rates["lump_sum_share"])

    known = [
        basis.opening("disability_grade1", "disability_grade2"),
        basis.opening("disability_before20_grade1", "disability_before20_grade2"),
        other_sex.opening("survivor_spouse"),
        basis.opening("survivor_child", sex="") if basis is men else None,
        None,
    ]
    maturity = (OPENING_DISABLED, OPENING_DISABLED, 1, 1, 1)
    stocks = [
        settled(*pair).scaled(share) if count is None else _units(count)
        for pair, count, share in zip(movements(OPENING_YEAR)[0], known, maturity, strict=True)
    ]
    for year in path.level:
        pairs, lump_sums = movements(year)
        if year > OPENING_YEAR:
            revision = path.revision[year]
            stocks = [
                s.rolled(lapse, revision, new)
                for s, (lapse, new) in zip(stocks, pairs, strict=True)
            ]
        yield Risks(stocks[0], stocks[1], stocks[2], stocks[3], stocks[4], lump_sums)


class OldAge(NamedTuple):
    """By [XX, age]: everyone who has reached their claim, entitled or not."""

    stock: Stock
    new: Stock
    claim_rate: Array


def old_age(
    basis: Basis, path: Economy, claims: Array, disabled: dict[int, Array]
) -> Iterator[OldAge]:
    """From the end of the opening year on. A disability pensioner keeps that pension instead."""
    wish = np.array([*basis.national["old_age_claim"][EARLY_AGES], 0, DEFERRING])
    stock = Stock()
    for year in path.level:
        claim_age, rate = claims[cohort_index(year, len(claims))].transpose(1, 2, 0)
        shares = wish[:, None] * (rate > 0)
        shares /= np.maximum(shares.sum(axis=0), 1)
        shares[ON_TIME] = 1 - shares.sum(axis=0)
        people = shares * np.maximum(basis.population[year] - disabled[year], 0)
        new = _units(people * (claim_age == np.arange(AGES)), path.level[year])
        if year > OPENING_YEAR:
            lapse = basis.improved(basis.national["lapse_old_age"], year)
            stock = stock.rolled(lapse, path.revision[year], new)
        else:
            stock = _units(people * (claim_age <= np.arange(AGES)))
            if (known := basis.opening("old_age")) is not None:
                stock = stock.scaled(_to_match(by_age(stock.persons), known))
        yield OldAge(stock, new, rate)


def _to_match(modelled: Array, known: Array) -> Array:
    factor = np.ones(AGES)
    factor[_SETTLED_AGES] = (known / np.maximum(modelled, 1))[_SETTLED_AGES]
    return factor
