"""The yearly revision: Arts 27の2 to 27の5."""

from datetime import date
from fractions import Fraction

import pytest

from statute.errors import InputError
from statute.versions.published import RATES
from statute.versions.revision import INDICES, Indices, Revision, revise, revisions
from tests.versions.lives import confirmed

OLDER, YOUNGER = date(1956, 4, 1), date(1956, 4, 2)


def indices(*ratios):
    return Indices(*map(Fraction, ratios))


def test_the_formula_gives_the_rates_that_amounts_use():
    for year in range(2015, max(RATES) + 1):
        assert revisions(OLDER)[year].rate == RATES[year].born_to_1956
        assert revisions(YOUNGER)[year].rate == RATES[year].born_later
        assert revisions(date(2000, 1, 1))[year].rate == RATES[year].child


def test_the_formula_gives_every_rate_of_the_cabinet_orders():
    for each in confirmed("revision_rate"):
        birth = OLDER if "born_to" in each["cohort"] else YOUNGER
        assert revisions(birth)[int(each["fiscal_year"])].rate == Fraction(each["kaiteiritsu"])


def test_the_indices_and_what_was_carried_over_are_those_announced():
    fields = {"cpi_change": 0, "nominal_net_wage_change": 1, "macro_slide_rate": 2}
    for each in confirmed("revision_inputs"):
        year, ratio = int(each["fiscal_year"]), 1 + Fraction(each["percent"]) / 100
        if year in INDICES and each["item"] in fields:
            assert INDICES[year][fields[each["item"]]] == ratio
        elif each["item"] == "macro_slide_carried_in":
            assert revisions(YOUNGER)[year - 1].carried == ratio


@pytest.mark.parametrize(
    ("year", "prices", "wages", "under_68", "from_68"),
    [
        (2020, "1.01", "1.02", "1.02", "1.01"),
        (2020, "1.02", "1.01", "1.01", "1.01"),
        (2020, "1.01", "0.98", "1", "1"),
        (2020, "0.99", "0.98", "0.99", "0.99"),
        (2020, "0.98", "0.99", "0.99", "0.98"),
        (2021, "1.01", "0.98", "0.98", "0.98"),
    ],
)
def test_which_index_is_followed(year, prices, wages, under_68, from_68):
    assert revise(Revision(), year, indices(prices, wages)).rate == Fraction(under_68)
    assert revise(Revision(), year, indices(prices, wages), True).rate == Fraction(from_68)


@pytest.mark.parametrize(
    ("year", "change", "adjustment", "rate", "carried"),
    [
        (2027, "1.020", "0.995", "1.015", "1"),
        (2027, "1.002", "0.995", "1", "0.997"),
        (2027, "0.990", "0.995", "0.990", "0.995"),
        (2027, "1.020", "1.004", "1.020", "1"),
        (2017, "1.002", "0.995", "1", "1"),
    ],
)
def test_the_slide_never_makes_a_fall_and_from_2018_the_rest_is_carried(
    year, change, adjustment, rate, carried
):
    revised = revise(Revision(), year, indices(change, change, adjustment))
    assert revised == (Fraction(rate), Fraction(carried))


def test_a_missing_year_is_refused():
    with pytest.raises(InputError, match="FY2027"):
        revisions(OLDER, {**INDICES, 2028: indices(1, 1)})
