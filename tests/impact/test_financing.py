"""Financing methods, against the figures that 松本 (1969) prints, and applied to the projection."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from statute.impact.financing import finance, required_premium
from statute.impact.financing.model import methods, reserves
from statute.impact.financing.model.past_service import (
    Treatment,
    after_rises,
    charge,
    liability,
    outstanding,
)
from statute.impact.models.income_outgo import income_and_outgo
from statute.impact.models.life import Mortality, annuity_certain
from statute.impact.projection import Outlook, project
from tests.impact.drafts import amended

# Table 5 in 100m yen: premiums, interest, subsidy, income, benefits, fund. Then payroll.
TABLE_5 = [
    (3049, 700, 112, 3860, 541, 14729, 55_000),
    (3779, 1743, 195, 5717, 975, 34934, 63_000),
    (4410, 3148, 383, 7942, 1893, 61835, 68_000),
    (5081, 4881, 690, 10652, 3422, 94807, 73_000),
    (5695, 6918, 1067, 13681, 5300, 133436, 75_000),
    (6060, 18242, 5897, 30199, 29416, 341178, 67_000),
]
TABLE_6A = [
    (55, 13, 2, 70, 9, 267),
    (60, 27, 3, 90, 15, 554),
    (65, 46, 6, 116, 28, 904),
    (70, 67, 9, 146, 47, 1310),
    (75, 91, 14, 180, 70, 1755),
    (90, 272, 88, 450, 438, 5082),
]
TABLE_6B = [
    (5.64, 1.3, 0.2, 7.14, 1, 27.2),
    (3.94, 1.8, 0.2, 5.94, 1, 36.4),
    (2.33, 1.7, 0.2, 4.23, 1, 32.7),
    (1.49, 1.4, 0.2, 3.09, 1, 27.7),
    (1.07, 1.3, 0.2, 2.57, 1, 24.8),
    (0.21, 0.6, 0.2, 1.01, 1, 11.6),
]


def test_the_example_of_theorem_3():
    assert methods.required_yield(0.055, 0.10, 10) == pytest.approx(0.143, abs=0.0005)


@pytest.mark.parametrize(
    ("interest", "years", "printed"),
    [(0.055, 20, 11.9503), (0.055, 21, 12.275), (0.07, 27, 11.9867), (0.07, 28, 12.137)],
)
def test_annuities_certain(interest, years, printed):
    assert annuity_certain(years, interest) == pytest.approx(printed, abs=0.0005)


def test_the_tax_limit_of_a_fifth_a_year_needs_seven_years():
    six, seven = (charge(Treatment.AMORTISED, 1, 0.055, years=years) for years in (6, 7))
    assert six > 1 / 5 > seven


@pytest.mark.parametrize(
    ("fund", "m1", "m2", "n"), [(0.3, 0.4, 0.1, 0.2), (0.4, 0.7, 0.2, 0.5), (0.7, 2.7, 1.0, 3.0)]
)
def test_table_1(fund, m1, m2, n):
    assert liability(m1, m2, fund) == pytest.approx(n, abs=1e-9)
    assert liability(m1 * 1.1, m2 * 1.05, fund) == pytest.approx(n + after_rises(m1, m2, 0.1, 0.05))


@pytest.mark.parametrize(
    ("thousands", "capital", "payroll", "flat", "indexed"),
    [
        (2_478_083, 298, 44_200, 6.8, 9.1),
        (2_755_157, 331, 51_400, 6.5, 8.7),
        (9_725_232, 1170, 63_800, 18.5, 24.6),
        (11_326_706, 1360, 73_200, 18.6, 24.8),
        # The paper prints 21.0, which is not 16/12 of its own 15.1.
        (11_633_931, 1390, 92_500, 15.1, 20.1),
    ],
)
def test_table_4(thousands, capital, payroll, flat, indexed):
    awards = thousands / 1e5
    assert methods.terminal_funding(awards, 12, 1) == pytest.approx(capital, rel=0.005)
    per_mille = [1000 * methods.terminal_funding(awards, annuity, payroll) for annuity in (12, 16)]
    assert per_mille == pytest.approx([flat, indexed], abs=0.25)


@pytest.mark.parametrize(
    ("row", "of_payroll", "of_benefits"), list(zip(TABLE_5, TABLE_6A, TABLE_6B, strict=True))
)
def test_tables_5_and_6(row, of_payroll, of_benefits):
    premiums, interest, subsidy, income, benefits, fund, payroll = row
    flows = (np.array([each]) for each in (premiums, subsidy, benefits, 0.055))
    table = income_and_outgo(range(1), fund - (income - benefits), *flows)
    ours = np.ravel(
        [table.premiums, table.interest, table.subsidy, table.income, table.outgo, table.reserve]
    )
    assert ours[1] == pytest.approx(interest, abs=1)
    assert table.income[0] - table.interest[0] + interest == pytest.approx(income, abs=1)
    assert subsidy / benefits == pytest.approx(Outlook(state_share=0.2).state_share, abs=0.01)
    assert 1000 * ours / payroll == pytest.approx(of_payroll, abs=1, rel=0.015)
    assert ours / benefits == pytest.approx(of_benefits, abs=0.05, rel=0.02)


def test_expectation_of_life_and_theorem_1_on_the_1970_table(official):
    alive = Mortality(official).survivors(1970, "M").tolist()
    # With indexation equal to interest, (34) is the expectation of life and half a year.
    expectations = [methods.life_annuity(alive[age:], 0.055, 0.055) - 0.5 for age in (55, 60, 65)]
    assert expectations == pytest.approx([19.66, 15.99, 12.50], abs=0.15)
    annuity = methods.life_annuity(alive[60:], 0.055)
    scheme = methods.Scheme(alive[20:60], [1] * 40, alive[60], annuity)
    assert annuity == pytest.approx(10.45, abs=0.005)
    assert methods.entry_age(scheme, 0.055) == pytest.approx(0.06185, abs=1e-5)
    terminal = [methods.mature_terminal_funding(scheme, growth) for growth in (0, 0.055, 0.10)]
    assert terminal == pytest.approx([0.22777, 0.06185, 0.01812], abs=1e-5)


def test_attained_age_is_entry_age_for_entrants_and_dearer_for_older_members():
    scheme = methods.Scheme([1, 0.9, 0.8], [1, 1, 1], 0.7, 10)
    assert methods.attained_age(scheme, [5, 0, 0], 0.03) == pytest.approx(
        methods.entry_age(scheme, 0.03)
    )
    assert methods.attained_age(scheme, [0, 0, 5], 0.03) == pytest.approx(10 / 3 * 0.7 / 0.8 / 1.03)


def test_levelling_keeps_the_present_value():
    assert methods.levelled([10, 22], [100, 110], 0.1) == pytest.approx((10 + 20) / (100 + 100))


def test_equation_10_under_a_constant_force():
    values = reserves.annuity_values(np.full(30, 0.04), interest=np.expm1(0.01))
    assert values == pytest.approx((1 - np.exp(-0.05 * np.arange(30, 0, -1))) / 0.05)


def test_kamedas_equation_gives_the_prospective_reserve():
    exits, rise, interest, capital = np.linspace(0.01, 0.1, 20), 0.02, 0.055, 8.0
    service = reserves.Service(exits, np.ones(20), capital, exit_benefits=0.5 * exits, rises=rise)
    premium = reserves.normal_premium(service, interest)
    held = reserves.reserve_rates(service, premium, interest)
    for age in (0, 7, 19):
        leaving = np.repeat(exits[age:], 1000)
        fading = (leaving + np.log(1 + interest) - rise) / 1000
        weight = np.exp(fading / 2 - fading.cumsum())
        ahead = capital * np.exp(-fading.sum()) + weight @ (0.5 * leaving - premium) / 1000
        assert held[age] == pytest.approx(ahead, abs=1e-6)


@given(st.floats(0, 0.1), st.floats(-0.02, 0.05), st.integers(1, 30))
def test_the_four_treatments_leave_what_the_paper_says(interest, growth, years):
    interest = round(interest, 4)
    left = {each: outstanding(each, 100, interest, growth, years, 30) for each in Treatment}
    remaining = [annuity_certain(max(years - year, 0), interest) for year in range(31)]
    assert left[Treatment.IMMEDIATE] == [100] + [0] * 30
    assert left[Treatment.AMORTISED] == pytest.approx([100 * a / remaining[0] for a in remaining])
    assert left[Treatment.FROZEN] == pytest.approx([100] * 31)
    assert left[Treatment.GROWING] == pytest.approx(
        [100 * (1 + growth) ** year for year in range(31)]
    )


def test_the_year_in_which_a_fund_runs_out():
    def table(opening):
        return income_and_outgo(range(2030, 2035), opening, *np.outer([3, 1, 14, 0], np.ones(5)))

    assert [table(opening).runs_out for opening in (5, 25, 50)] == [2030, 2032, None]


def test_the_required_premium_leaves_a_years_outgo_and_the_aggregate_one_nothing(baseline):
    result = finance(baseline)
    required, aggregate, yearly = (
        baseline.account_at(premium * baseline.payer_months)
        for premium in (result.required, result.open_aggregate, result.pay_as_you_go)
    )
    assert required.runs_out is None
    assert required.reserve[-1] == pytest.approx(required.outgo[-1])
    assert aggregate.reserve[-1] == pytest.approx(0, abs=10)
    assert yearly.premiums + yearly.subsidy == pytest.approx(yearly.outgo)


def test_without_a_reserve_the_required_premium_is_the_least_that_avoids_debt(baseline):
    poor = replace(baseline, outlook=Outlook(reserve=0))
    account = poor.account_at(required_premium(poor) * poor.payer_months)
    assert account.reserve.min() == pytest.approx(0, abs=10)


def test_the_more_a_method_funds_in_advance_the_less_it_charges(baseline):
    result = finance(baseline)
    assert result.entry_age < result.attained_age < result.terminal[0] < result.pay_as_you_go[0]
    assert np.ptp(result.levelled_terminal) < np.ptp(result.terminal)


def test_the_statutory_premium_suffices_only_if_the_adjustment_runs_its_course(baseline):
    # It is spread over months of maternity too, for which nothing is paid.
    assert required_premium(baseline) == pytest.approx(17_920, rel=0.01)
    assert required_premium(replace(baseline, adjusted_until=2040)) > 1.1 * 17_920


def test_a_pension_age_in_months_lowers_the_entry_age_premium_by_degrees(current):
    laws = [amended(支給開始年齢=age) for age in (65 + Fraction(1, 2), 66)]
    premiums = [finance(each).entry_age for each in project([current, *laws], Outlook(until=2030))]
    assert premiums[0] > premiums[1] > premiums[2]
