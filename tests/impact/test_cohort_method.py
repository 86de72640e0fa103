"""The ministry's formulas, which print no result: identities, and cases worked by hand."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from statute.impact.models.life import AGES
from statute.impact.projection.model.awards import (
    Bereavement,
    Exits,
    Grades,
    Pension,
    Units,
    disability_awards,
    survivor_awards,
)
from statute.impact.projection.model.cohorts import Part, Stock, age_split
from statute.impact.projection.model.payable import Eligibility, payable

GRADES = Grades(0.1, 0.4, 0.5)
UNITS = Units(
    780_900, spouse=1000, child=200, transfer=30, minimum=4, widow=50, transitional_widow=6
)


def at(age, value=1.0):
    return np.where(np.arange(AGES) == age, value, 0.0)


def totals(amounts):
    return {int(part): yen.sum() for part, yen in amounts.items()}


HUNDRED = Exits(at(50, 100), earned_before=20e6, earned_after=30e6, pay=4e6, years=10.5)
NOBODY = Exits(np.zeros(AGES), 0, 0)
RATES = Bereavement(
    leaves_survivor=np.full(AGES, 0.5),
    disabled_leaves_survivor=np.full(AGES, 0.25),
    split=age_split(np.full(AGES, 47.25)),
    old_age_lapse=np.full(AGES, 0.1),
    disability_lapse=np.full(AGES, 0.2),
)


def test_disability_awards_of_every_kind():
    new = disability_awards(HUNDRED, GRADES, UNITS)
    assert new.persons[50] == pytest.approx(100, rel=1e-9)
    assert HUNDRED.guaranteed_pension() == pytest.approx(739_920, rel=1e-9)
    expected = {
        1: 38_845_800,
        14: 40_997_250,
        10: 36_996_000,
        4: 50_000,
        21: 10_000,
        6: 1500,
        12: 200,
    }
    assert totals(new.amounts) == pytest.approx(expected, rel=1e-9)


def test_awards_sum_over_years_of_service_and_long_service_is_not_scaled():
    exits = Exits(np.array([at(50), at(50)]), 20e6, 30e6, 4e6, years=np.array([[10.5], [30]]))
    new = disability_awards(exits, Grades(0, 1), UNITS)
    assert new.amount(Part.EARNINGS)[50] == pytest.approx(739_920 + 295_968, rel=1e-9)


def test_survivors_of_the_insured_are_split_between_two_ages():
    new = survivor_awards(HUNDRED, NOBODY, {}, GRADES, RATES, UNITS)
    assert new.persons == pytest.approx(at(47, 37.5) + at(48, 12.5))
    assert totals(new.amounts) == pytest.approx(
        {1: 50 * 0.75 * 739_920, 14: 50 * 780_900, 21: 10_000, 7: 2500, 8: 300}
    )


def test_a_survivor_has_the_better_of_the_two_formulas():
    generous = replace(RATES, accrual_before=0.03, accrual_after=0.02)
    new = survivor_awards(HUNDRED, NOBODY, {}, GRADES, generous, UNITS)
    assert new.amount(Part.EARNINGS).sum() == pytest.approx(50 * 0.75 * (600_000 + 560_000))


def test_survivors_of_those_waiting_have_no_basic_pension_and_no_25_year_guarantee():
    new = survivor_awards(NOBODY, Exits(at(50, 100), 20e6, 30e6), {}, GRADES, RATES, UNITS)
    assert totals(new.amounts) == pytest.approx({1: 37.5 * 306_930, 14: 0, 21: 0, 7: 2500, 8: 300})


@pytest.mark.parametrize(
    ("pension", "persons", "earnings", "basic", "widow"),
    [
        (Pension.OLD_AGE, 5, 5, True, True),
        (Pension.OLD_LAW_OLD_AGE, 5, 5, True, True),
        (Pension.SHORT_SERVICE, 5, 5, False, False),
        (Pension.OLD_LAW_SHORT_SERVICE, 5, 5, False, False),
        (Pension.DISABILITY, 2.5, 5 * 0.5 / 0.525, False, True),
        (Pension.OLD_LAW_DISABILITY, 2.5, 5 * 0.5 / 0.525 * 0.9375, False, True),
    ],
)
def test_survivors_of_pensioners(pension, persons, earnings, basic, widow):
    last_year = {pension: Stock(at(69, 100), {Part.EARNINGS: at(69, 100e6)})}
    rates = replace(RATES, revision=at(70, 0.02), level_gap=np.full((AGES, AGES), 1.1))
    new = survivor_awards(NOBODY, NOBODY, last_year, GRADES, rates, UNITS)
    found = totals(new.amounts)
    assert new.persons.sum() == pytest.approx(persons, rel=1e-9)
    assert found[1] == pytest.approx(0.75 * earnings * 1e6 * 1.02 * 1.1, rel=1e-9)
    assert (found[14], found[7]) == pytest.approx((basic * persons * 780_900, widow * persons * 50))


@given(st.lists(st.floats(0, 130), min_size=AGES, max_size=AGES))
def test_splitting_ages_keeps_every_survivor_and_their_mean_age(ages):
    split = age_split(np.array(ages))
    assert split.sum(axis=1) == pytest.approx(np.ones(AGES))
    assert split @ np.arange(AGES) == pytest.approx(np.minimum(ages, AGES - 1))


@given(st.integers(0, 2**32))
def test_people_and_money_are_conserved_from_year_to_year(seed):
    persons, yen, new_persons, new_yen, lapse, revision = np.random.default_rng(seed).random(
        (6, AGES)
    )
    rolled = Stock(persons, {Part.BASIC: yen}).rolled(
        lapse, revision, Stock(new_persons, {Part.BASIC: new_yen})
    )
    lapsed = persons[:-1] @ lapse[1:] + persons[-1]
    assert rolled.persons.sum() == pytest.approx(persons.sum() - lapsed + new_persons.sum())
    for age in (1, 70):
        carried = yen[age - 1] * (1 - lapse[age]) * (1 + revision[age])
        assert rolled.amount(Part.BASIC)[age] == pytest.approx(carried + new_yen[age])


SHARES = Eligibility(0.5, 0.2, 0.3, 1 / 3, with_children=0.25, claim_rate=0.76, paid_in_work=0.5)


@pytest.mark.parametrize(
    ("pension", "expected"),
    [
        (Pension.OLD_AGE, {1: 76, 2: 76, 14: 76, 4: 50, 5: 30, 6: 50, 23: 50}),
        (Pension.OLD_AGE_IN_WORK, {1: 38, 2: 38, 14: 76, 4: 25, 5: 15, 6: 50, 23: 25}),
        (Pension.SHORT_SERVICE_IN_WORK, {1: 38, 14: 76}),
        (Pension.OLD_LAW_OLD_AGE_IN_WORK, {1: 100, 4: 50}),
        (Pension.DISABILITY, {1: 100, 14: 100, 4: 50, 6: 50, 21: 30}),
        (Pension.SURVIVOR, {1: 100, 14: 25, 21: 30, 7: 75, 8: 75}),
        (Pension.OLD_LAW_SHORT_SURVIVOR, {1: 100, 21: 30}),
    ],
)
def test_shares_early_claims_and_suspension(pension, expected):
    stock = Stock(at(62), {Part(j): at(62, 100) for j in expected})
    assert totals(payable(pension, stock, SHARES)) == pytest.approx(expected)


def test_each_time_of_claim_has_its_own_reduction():
    stock = Stock(np.array([at(66), at(66)]), {Part.BASIC: np.array([at(66, 100), at(66, 300)])})
    paid = payable(Pension.OLD_AGE, stock, Eligibility(claim_rate=np.array([[0.76], [1]])))
    assert paid[Part.BASIC] == pytest.approx(at(66, 376))


def test_grade_3s_minimum_tops_up_only_what_is_lacking():
    amounts = {
        Part.GRADE_3_EARNINGS: at(40, 30) + at(50, 90),
        Part.GRADE_3_MINIMUM: at(40, 50) + at(50, 50),
    }
    paid = payable(Pension.DISABILITY, Stock(at(40) + at(50), amounts), Eligibility())
    assert paid[Part.GRADE_3_MINIMUM] == pytest.approx(at(40, 20))
