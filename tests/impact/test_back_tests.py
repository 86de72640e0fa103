"""The projection beside the 2024 valuation, in its own price year and with its tables."""

import csv
from datetime import date

import pytest

from statute.impact.projection import Outlook, project
from statute.impact.projection.model.balance import replacement_rate
from statute.versions import Current
from tests.impact.drafts import amended, the_ministrys_45_years

pytestmark = pytest.mark.sweep
YEAR = 2024


@pytest.fixture(scope="module")
def published(official):
    def figure(start):
        with (official / "back_tests.csv").open(encoding="utf-8") as file:
            rows = [row for row in csv.DictReader(file) if row["figure"].startswith(start)]
        assert rows
        return {int(row["year"]): float(row["value"]) for row in rows}

    return figure


@pytest.fixture(scope="module")
def projections(official):
    undone = amended(date(2017, 8, 1), YEAR, 受給資格期間=300)
    return project([Current(YEAR), undone, the_ministrys_45_years(YEAR)], data=official)


@pytest.mark.parametrize(
    ("figure", "ours", "tolerance"),
    [
        ("基礎年金給付費", lambda p: p.basic_pensions * p.wage_index / 1e12, 0.05),
        ("国庫負担 on", lambda p: p.shared * p.state_share * p.wage_index / 1e12, 0.1),
        ("特別国庫負担", lambda p: p.state_alone * p.wage_index / 1e12, 0.25),
        ("第3号, past", lambda p: p.total("category_3") / 12e4, 0.1),
        ("第1号, past", lambda p: p.total("category_1") / 12e4, 0.1),
        ("第1号 拠出金", lambda p: p.payer_months / 12e4, 0.1),
    ],
)
def test_paths(projections, published, figure, ours, tolerance):
    path, theirs = ours(projections[0]), published(figure)
    assert {year: path[year - YEAR] for year in theirs} == pytest.approx(theirs, rel=tolerance)


def test_the_end_of_the_adjustment_and_the_pension_that_it_leaves(projections, published):
    ((year, rate),) = published("Basic part").items()
    assert projections[0].adjustment_ends == pytest.approx(year, abs=3)
    assert 100 * replacement_rate(projections[0]) == pytest.approx(rate, abs=1.5)


def test_the_reserve_runs_out_at_zero_growth(official, published):
    (poor,) = project([Current(YEAR)], Outlook("zero_growth"), official)
    assert poor.adjustment_ends is None
    assert poor.account.runs_out == pytest.approx(published("国民年金 reserve")[YEAR], abs=3)


def test_the_cut_to_ten_years(projections, published):
    now, undone, _ = projections
    people = (now.total("old_age_persons") - undone.total("old_age_persons"))[0]
    budget = (now.state_cost - undone.state_cost)[0]
    assert people / 1e4 == pytest.approx(published("25 to 10 years: new")[2017], rel=0.35)
    assert budget / 1e8 == pytest.approx(published("25 to 10 years: yearly")[2017], rel=0.35)


def test_the_largest_cost_of_45_years(projections, published):
    now, _, longer = projections
    (trillions,) = published("45 years: added 国庫負担").values()
    rise = (longer.state_cost - now.state_cost).max()
    assert rise / 1e12 == pytest.approx(trillions, rel=0.25)
