"""Theorems 1 to 4 of 松本 (1969), proved by putting Z3's terms through the model's functions."""

from fractions import Fraction

import pytest
import z3
from hypothesis import given
from hypothesis import strategies as st

from statute.impact.financing.model import methods
from statute.impact.financing.model.past_service import Treatment, charge, liability

i, c, B, P, M, G = z3.Reals("i c B P M G")


def verdict(*facts):
    solver = z3.SolverFor("QF_NRA")
    solver.set("rlimit", 20_000_000)
    solver.add(*facts)
    return solver.check()


def proved(claim, *assumptions):
    assert verdict(*assumptions) == z3.sat, "the assumptions contradict each other"
    return verdict(*assumptions, z3.Not(claim)) == z3.unsat


def sign(number):
    return (number > 0) - (number < 0)


@pytest.mark.parametrize("years", [1, 2, 3])
def test_theorem_1_for_every_short_service_table(years):
    alive = z3.RealVector("l", years)
    scheme = methods.Scheme(alive, [1] * years, retiring=1, capital=1)
    gap = methods.mature_terminal_funding(scheme, c) - methods.entry_age(scheme, i)
    known = (i > -1, c > -1, *(each > 0 for each in alive))
    assert proved(z3.And((gap > 0) == (i > c), (gap == 0) == (i == c)), *known)
    # Trowbridge's P_K > P_d needs its c = 0, as the paper says.
    assert not proved(gap > 0, *known, i > 0)


def test_theorem_1_for_any_length_by_induction():
    """Both premiums are one capital over the payroll accumulated to retirement, at i or at c."""
    at_i, at_c, pay = z3.Reals("at_i at_c pay")
    step = (at_i + pay) * (1 + i) > (at_c + pay) * (1 + c)
    assert proved(step, i > c, c > -1, pay > 0, at_i >= at_c, at_c >= 0)


RATES = st.fractions(Fraction(-1, 20), Fraction(1, 5), max_denominator=200)


@given(
    st.lists(st.tuples(st.integers(1, 100), st.integers(1, 9)), min_size=1, max_size=45),
    RATES,
    RATES,
)
def test_theorem_1_on_long_tables_exactly(table, interest, growth):
    scheme = methods.Scheme(*zip(*table, strict=True), retiring=Fraction(1), capital=12)
    gap = methods.mature_terminal_funding(scheme, growth) - methods.entry_age(scheme, interest)
    assert sign(gap) == sign(interest - growth)


def test_theorem_2_the_normal_cost_and_the_frozen_charge_make_the_aggregate_premium():
    contributors, pensioners = z3.Reals("V a")
    mature = contributors + pensioners == methods.limit_fund(B, P, i)
    frozen = charge(Treatment.FROZEN, liability(contributors, pensioners, M), i)
    aggregate = methods.open_aggregate(B / i, M, G / i)
    assert proved((P + frozen) / G == aggregate, mature, i > 0, G > 0)
    assert not proved(aggregate == P / G, mature, i > 0, G > 0)


@pytest.mark.parametrize("years", [1, 5, 10])
def test_theorem_3_the_yield_that_pays_for_indexation(years):
    shortfall = B - P
    for _ in range(years):
        shortfall *= 1 + c
    earned = methods.limit_fund(B, P, i) * methods.required_yield(i, c, years)
    assert proved(earned == shortfall, i > 0, c > 0)


def test_theorem_4_the_fund_keeps_pace_with_indexation_exactly_at_the_limit():
    keeps_pace = M * (1 + i) + P - B == M * (1 + c)
    assert proved(keeps_pace == (methods.limit_fund(B, P, i, c) == M), i > c)
    assert proved(keeps_pace == (methods.limit_premiums(B, M, i, c) == P), i > c)
    assert not proved(keeps_pace, i > c, c > 0, methods.limit_fund(B, P, i) == M)


def test_theorem_4s_fund_is_the_value_of_all_future_shortfalls():
    shortfalls = [0, *(30 * 1.02**year for year in range(2000))]
    assert methods.limit_fund(100, 70, 0.055, 0.02) == pytest.approx(
        methods.present_value(shortfalls, 0.055)
    )
