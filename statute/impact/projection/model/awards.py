"""New disability and survivor awards of employees, for every kind of benefit.

These are the formulas of the ministry's method, with its misprints mended as
docs/reference/impact.md lists. Its symbols stand beside the names.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from statute.impact.models.data import Array
from statute.impact.projection.model.cohorts import Part, Stock, aged, by_age

# 厚生年金保険法, which the versions do not cover: accrual to FY2002 and from FY2003.
ACCRUAL_BEFORE, ACCRUAL_AFTER = 7.125 / 1000, 5.481 / 1000
LEAST_YEARS, GRADE_1, SURVIVOR_SHARE = 25, 1.25, 3 / 4
# The old Act accrued at 9.5 per thousand, and counted short service as 20 years.
OLD_LAW_FACTOR = ACCRUAL_BEFORE / (9.5 / 1000) * LEAST_YEARS / 20

Amount = Array | float


class Pension(IntEnum):
    """The kinds of pension, I. Short service is 通老相当."""

    OLD_AGE = 1
    OLD_AGE_IN_WORK = 2
    SHORT_SERVICE = 3
    SHORT_SERVICE_IN_WORK = 4
    OLD_LAW_OLD_AGE = 5
    OLD_LAW_OLD_AGE_IN_WORK = 6
    OLD_LAW_SHORT_SERVICE = 7
    OLD_LAW_SHORT_SERVICE_IN_WORK = 8
    DISABILITY = 9
    OLD_LAW_DISABILITY = 10
    SURVIVOR = 11
    OLD_LAW_SURVIVOR = 12
    OLD_LAW_SHORT_SURVIVOR = 13


class Exits(NamedTuple):
    """Those who leave in a year, by [years of service, age] or by age, with their earnings."""

    persons: Array  # Y1, Y2 or YE
    earned_before: Amount  # W(0)
    earned_after: Amount  # W(1)
    pay: Amount = 0  # BB
    years: Amount = LEAST_YEARS + 0.5  # Z

    def pension(self, before: Amount = ACCRUAL_BEFORE, after: Amount = ACCRUAL_AFTER) -> Amount:
        """A head. An exit falls in mid-year, so half the last year's pay was never earned."""
        return before * self.earned_before + after * (self.earned_after - self.pay / 2)

    def guaranteed_pension(self) -> Amount:
        return self.pension() * LEAST_YEARS / np.minimum(LEAST_YEARS, self.years - 0.5)


class Grades(NamedTuple):
    """CL: the shares of disability awards."""

    first: float
    second: float
    third: float = 0

    @property
    def basic(self) -> float:
        """The share that has a basic pension."""
        return self.first + self.second

    @property
    def weighted(self) -> float:
        return self.first * GRADE_1 + self.second


@dataclass(frozen=True)
class Units:
    """Yearly yen, each one number or an array by the beneficiary's age."""

    basic: Amount  # FL1
    spouse: Amount = 0  # ADT(1)
    child: Amount = 0  # ADT(2)
    transfer: Amount = 0  # CADT at the spouse's age NS
    minimum: Amount = 0  # MINB
    widow: Amount = 0  # WIF
    transitional_widow: Amount = 0  # WIFE


def disability_awards(exits: Exits, grades: Grades, units: Units) -> Stock:
    count, earnings = by_age(exits.persons), by_age(exits.persons * exits.guaranteed_pension())
    return Stock(
        count * sum(grades),
        {
            Part.EARNINGS: earnings * grades.weighted,
            Part.BASIC: count * grades.weighted * units.basic,
            Part.SPOUSE: count * grades.basic * units.spouse,
            Part.BASIC_CHILD: count * grades.basic * units.child,
            Part.TRANSFER: count * grades.basic * units.transfer,
            Part.GRADE_3_EARNINGS: earnings * grades.third,
            Part.GRADE_3_MINIMUM: count * grades.third * units.minimum,
        },
    )


@dataclass(frozen=True)
class Bereavement:
    """By the age of the dead."""

    leaves_survivor: Array  # RS(1)
    disabled_leaves_survivor: Array  # RS(2)
    split: Array  # from YX, by `age_split`
    old_age_lapse: Array  # Q(1)
    disability_lapse: Array  # Q(2)
    revision: Amount = 0  # RV
    level_gap: Amount = 1  # TMRV, by [age of the dead, age of the survivor]
    accrual_before: Amount = ACCRUAL_BEFORE  # PRO
    accrual_after: Amount = ACCRUAL_AFTER  # PROS


def survivor_awards(
    insured: Exits,
    waiting: Exits,
    last_year: Mapping[Pension, Stock],
    grades: Grades,
    rates: Bereavement,
    units: Units,
) -> Stock:
    """From the deaths of the insured, of those waiting for a pension, and of pensioners."""

    def dying(chance: Array, *pensions: Pension) -> tuple[Array, Array]:
        stocks = [last_year[each] for each in pensions if each in last_year] or [Stock()]
        persons = np.sum([by_age(each.persons) for each in stocks], axis=0)
        earnings = np.sum([by_age(each.amount(Part.EARNINGS)) for each in stocks], axis=0)
        return aged(persons) * chance, aged(earnings) * chance

    retired_rate = rates.old_age_lapse * rates.leaves_survivor
    disabled_rate = rates.disability_lapse * rates.disabled_leaves_survivor * grades.basic
    long, long_yen = dying(retired_rate, Pension.OLD_AGE, Pension.OLD_LAW_OLD_AGE)
    short, short_yen = dying(retired_rate, Pension.SHORT_SERVICE, Pension.OLD_LAW_SHORT_SERVICE)
    disabled, disabled_yen = dying(disabled_rate, Pension.DISABILITY)
    old_law, old_law_yen = dying(disabled_rate, Pension.OLD_LAW_DISABILITY)
    # A survivor's pension does not inherit grade 1's extra quarter.
    ungraded = (disabled_yen + old_law_yen * OLD_LAW_FACTOR) / (grades.weighted or 1)
    in_payment = (long_yen + short_yen + ungraded) * (1 + rates.revision)

    accrual = rates.accrual_before, rates.accrual_after
    at_work, deferred = (each.persons * rates.leaves_survivor for each in (insured, waiting))
    better = np.maximum(insured.guaranteed_pension(), insured.pension(*accrual))
    accrued = by_age(at_work * better) + by_age(deferred * waiting.pension(*accrual))

    earnings = accrued @ rates.split + in_payment @ (rates.split * rates.level_gap)
    with_basic = (by_age(at_work) + long) @ rates.split
    with_addition = with_basic + (by_age(deferred) + disabled + old_law) @ rates.split
    return Stock(
        with_addition + short @ rates.split,
        {
            Part.EARNINGS: SURVIVOR_SHARE * earnings,
            Part.BASIC: with_basic * units.basic,
            Part.BASIC_CHILD: with_basic * units.child,
            Part.MIDDLE_AGED_WIDOW: with_addition * units.widow,
            Part.TRANSITIONAL_WIDOW: with_addition * units.transitional_widow,
        },
    )
