"""The ministry's method run for one sex's employees.

Only the basic pensions that it generates enter the National Pension's accounts. No earnings
histories are published with the rates, so its other benefits rest on the assumed career below.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from statute.impact.models.data import Array
from statute.impact.models.life import AGES
from statute.impact.projection.model.awards import (
    ACCRUAL_AFTER,
    Bereavement,
    Exits,
    Pension,
    Units,
    disability_awards,
    survivor_awards,
)
from statute.impact.projection.model.basis import OPENING_YEAR, YEARS, Basis
from statute.impact.projection.model.cohorts import Part, Stock, age_split
from statute.impact.projection.model.national import UNREVISED, settled
from statute.impact.projection.model.payable import Eligibility, payable
from statute.impact.projection.model.readings import Flat

# Assumed: yearly pay; the share who retire with long service; and years of long and short service.
PAY = {"M": 5_000_000, "F": 3_200_000}
LONG_SERVICE_SHARE = {"M": 0.8, "F": 0.4}
FIRST_JOB_AGE, LONG_YEARS, SHORT_YEARS = 22, 35, 8
# Assumed: the share of a working pensioner's earnings-related pension that is not suspended.
PAID_IN_WORK = 0.9
# 厚生年金保険法50条3項 and 62条; and, roughly, S60-34附則60条2項 as a share of the spouse's addition.
THREE_QUARTERS, SPECIAL_ADDITION = 3 / 4, 0.74
BONUSES_COUNTED_FROM = 2003
_AGE = np.arange(AGES)


def _units(flat: Flat, year: int, spouse_age: Array) -> Units:
    basic, child = flat.grade_2, flat.disability_child
    # Both transitional additions fall, about evenly, to nothing for later cohorts.
    transfer = np.interp(year - spouse_age, [1926, 1961, 1965, 1966], [1, 0.067, 0.067, 0])
    widow = THREE_QUARTERS * basic
    return Units(
        basic=basic,
        spouse=child,
        child=child,
        transfer=child * transfer,
        minimum=THREE_QUARTERS * basic,
        widow=widow,
        transitional_widow=widow * np.interp(year - _AGE, [1926, 1956], [1, 0]),
    )


def _exits(count: Array, pay: float, years: Array, year: int, at_work: bool = True) -> Exits:
    after = np.minimum(years, year - BONUSES_COUNTED_FROM + 1)
    return Exits(count, pay * (years - after), pay * after, pay * at_work, years)


def retired(basis: Basis, persons: Array, flat: Flat) -> dict[Pension, Stock]:
    """Old-age pensioners by length of service, whether or not they work."""
    yearly = ACCRUAL_AFTER * PAY[basis.sex]
    addition, long = persons * flat.disability_child, LONG_SERVICE_SHARE[basis.sex]
    amounts = {
        Part.EARNINGS: persons * yearly * LONG_YEARS,
        Part.SPOUSE: addition,
        Part.CHILD: addition,
        Part.SPOUSE_SPECIAL: addition * SPECIAL_ADDITION,
    }
    short = Stock(persons, {Part.EARNINGS: persons * yearly * SHORT_YEARS})
    return {
        Pension.OLD_AGE: Stock(persons, amounts).scaled(long),
        Pension.SHORT_SERVICE: short.scaled(1 - long),
    }


def disabled(basis: Basis, flat: Flat) -> Iterator[tuple[Stock, Stock]]:
    """The stock and the year's awards, from the end of the opening year on."""
    rates, grades, stock = basis.employees, basis.grades("employees"), Stock()
    service = np.maximum(_AGE - FIRST_JOB_AGE, 1.0)
    for year in YEARS:
        count = basis.population[year] * basis.at_work(year) * -np.expm1(-rates["exit_disability"])
        exits = _exits(count, PAY[basis.sex], service, year)
        new = disability_awards(exits, grades, _units(flat, year, rates["NS"]))
        lapse = basis.improved(rates["Q2"], year)
        stock = stock.rolled(lapse, UNREVISED, new) if year > OPENING_YEAR else settled(lapse, new)
        yield stock, new


def bereaved(
    basis: Basis, flat: Flat, old_age: Array, disability: Sequence[Stock]
) -> Iterator[tuple[Stock, Stock]]:
    """The survivors of this sex's dead: the stock and the year's awards."""
    rates, grades, stock = basis.employees, basis.grades("employees"), Stock()
    split = age_split(rates["YX"])
    service = np.maximum(_AGE - FIRST_JOB_AGE, 1.0)
    for step, year in enumerate(YEARS):
        at_work = basis.at_work(year)
        people, pay, before = basis.population[year], PAY[basis.sex], max(step - 1, 0)
        dying = people * at_work * -np.expm1(-basis.improved(rates["exit_death"], year))
        waiting = people * (1 - at_work) * basis.deaths[year] * (_AGE > FIRST_JOB_AGE) * (_AGE < 65)
        lapses = (basis.improved(rates[name], year) for name in ("Q1", "Q2"))
        new = survivor_awards(
            _exits(dying, pay, service, year),
            _exits(waiting, pay, np.minimum(service, SHORT_YEARS), year, at_work=False),
            retired(basis, old_age[before], flat) | {Pension.DISABILITY: disability[before]},
            grades,
            Bereavement(
                rates["RS1"],
                rates["RS2"],
                split,
                next(lapses),
                next(lapses),
            ),
            _units(flat, year, rates["NS"]),
        )
        lapse = basis.improved(rates["Q3"], year)
        stock = stock.rolled(lapse, UNREVISED, new) if step else settled(lapse, new)
        yield stock, new


def _ratio(later: float, first: float) -> float:
    return later / first if first else 0


def disability_paid(basis: Basis, stock: Stock, flat: Flat) -> dict[Part, Array]:
    rates, ratio = basis.employees, _ratio(flat.disability_later_child, flat.disability_child)
    return payable(
        Pension.DISABILITY, stock, Eligibility(rates["KD21"], rates["KD22"], rates["KD23"], ratio)
    )


def survivors_paid(basis: Basis, stock: Stock, flat: Flat) -> dict[Part, Array]:
    rates, ratio = basis.employees, _ratio(flat.survivor_later_child, flat.survivor_child)
    paid = payable(
        Pension.SURVIVOR, stock, Eligibility(0, rates["KD32"], rates["KD33"], ratio, rates["RC"])
    )
    # The fragment leaves out that the two additions are a widow's, before 65 and from 65.
    widows = basis.sex == "M"
    paid[Part.MIDDLE_AGED_WIDOW] *= widows * (_AGE >= 40) * (_AGE < 65)
    paid[Part.TRANSITIONAL_WIDOW] *= widows * (_AGE >= 65)
    return paid


def old_age_paid(
    basis: Basis, year: int, persons: Array, claim_rate: Array, flat: Flat
) -> dict[Pension, dict[Part, Array]]:
    rates, at_work = basis.employees, basis.at_work(year)
    shares = Eligibility(
        rates["KD11"],
        rates["KD12"],
        rates["KD13"],
        _ratio(flat.disability_later_child, flat.disability_child),
        claim_rate=claim_rate,
        paid_in_work=PAID_IN_WORK,
    )
    return {
        kind: payable(kind, stock.scaled(share), shares)
        for pension, stock in retired(basis, persons, flat).items()
        for kind, share in ((pension, 1 - at_work), (Pension(pension + 1), at_work))
    }
