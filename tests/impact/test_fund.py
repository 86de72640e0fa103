"""国民年金基金, against the sixth recalculation report of 日本弁護士国民年金基金."""

import csv
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from statute.errors import InputError
from statute.impact.fund import (
    Holding,
    Pricing,
    Request,
    bonus_pension,
    crude_withdrawal,
    death_lump_sum,
    entry,
    estimate_fund,
    monthly_premium,
    pension_at,
    plan,
    premium_change,
)
from statute.impact.fund.model.benefits import unit_pension
from statute.impact.fund.model.premiums import quoted
from statute.impact.models.life import Mortality
from statute.versions import Current, PreArt7
from tests.impact.drafts import amended, forty_five_years

LAW, FITTED, INTEREST = Current(), Mortality(), 0.015


@pytest.fixture(scope="module", params=["fitted", "official"])
def mortality(request):
    return FITTED if request.param == "fitted" else Mortality(request.getfixturevalue("official"))


def premium(kind, age, sex="M", mortality=FITTED, law=LAW, **pricing):
    return monthly_premium(entry(law, age), plan(kind), sex, Pricing(**pricing), mortality)


@pytest.mark.parametrize(
    ("kind", "printed"), {"I": 3635, "II": 2510, "III": 3915, "IV": 2705, "V": 1405}.items()
)
def test_annuities_certain_at_30(kind, printed):
    assert premium(kind, 30) == pytest.approx(printed, abs=6)


def test_another_funds_clean_table(official):
    with (official / "fund_premiums_clean.csv").open() as file:
        cells = [
            (quoted(premium(kind, int(row["entry_age"]))), int(row[kind]))
            for row in csv.DictReader(file)
            for kind in ("I", "II", "III", "IV", "V")
        ]
    assert len(cells) == 60
    assert max(abs(ours - printed) for ours, printed in cells) <= 6


@pytest.mark.parametrize(
    ("kind", "ratio"), {"II": 0.6899, "III": 1.0755, "IV": 0.7435, "V": 0.3857}.items()
)
def test_annuities_certain_relative_to_type_i(kind, ratio):
    assert premium(kind, 20) / premium("I", 20) == pytest.approx(ratio, abs=0.002)


@pytest.mark.parametrize(
    ("kind", "sex", "printed", "tolerance"),
    [
        ("A", "M", {20: 7110, 30: 10300, 45: 17450}, 0.01),
        ("B", "M", {20: 6370, 30: 9250, 45: 15785}, 0.02),
        ("A", "F", {26: 10240, 38: 13060, 45: 20280}, 0.005),
        ("B", "F", {26: 9830, 30: 11510, 45: 19545}, 0.005),
    ],
)
def test_life_annuities(kind, sex, printed, tolerance, mortality):
    assert {age: premium(kind, age, sex, mortality) for age in printed} == pytest.approx(
        printed, rel=tolerance
    )


@pytest.mark.parametrize(
    ("age", "printed"),
    {
        **{35: 240_000, 36: 180_000, 46: 120_000, 52: 94_540, 55: 57_760, 56: 45_860, 57: 34_140},
        **{59: 11_220, 60: 60_000, 61: 47_640, 63: 23_470, 64: 11_650},
    }.items(),
)
def test_the_pension_of_a_first_unit(age, printed):
    assert unit_pension(entry(LAW, age), plan("A"), INTEREST) == pytest.approx(printed, abs=15)


def test_a_late_type_i_unit_costs_what_form_7_shows():
    assert premium("I", 61) == pytest.approx(7130, abs=6)


def test_mortality_explains_the_rise_of_type_a_and_none_of_type_i(official):
    old, mortality = Pricing(mortality_year=2044), Mortality(official)
    for age, printed in {20: 0.013, 30: 0.013, 45: 0.012}.items():
        change = premium_change(entry(LAW, age), plan("A"), "M", old, Pricing(), mortality)
        assert change.mortality == pytest.approx(printed, abs=0.001)
        assert change.interest == 0
    change = premium_change(entry(LAW, 30), plan("I"), "M", old, Pricing(), mortality)
    assert change.new == pytest.approx(change.old, abs=0.3)


@settings(max_examples=25)
@given(st.integers(20, 64), st.sampled_from("AB"), st.floats(0.016, 0.055), st.integers(2000, 2049))
def test_the_two_causes_make_up_the_whole_change(age, kind, interest, year):
    change = premium_change(
        entry(LAW, age), plan(kind), "F", Pricing(interest, year), Pricing(), FITTED
    )
    assert change.old * (1 + change.mortality + change.interest) == pytest.approx(change.new)
    assert change.mortality > 0
    assert change.interest > 0


def test_without_interest_or_loading_premiums_equal_benefits():
    assert premium("I", 30, interest=0, loading=1) * 360 == pytest.approx(120_000 * 15, rel=2e-4)


def test_deducting_the_subsidy(official):
    mortality = Mortality(official)
    cuts = [
        premium("A", age, sex, mortality) - premium("A", age, sex, mortality, deduct_subsidy=True)
        for age, sex in ((20, "M"), (50, "F"))
    ]
    assert cuts == pytest.approx([646, 1021], abs=1)


@pytest.mark.parametrize(
    ("joined", "age", "first", "further"),
    [
        (date(1993, 4, 1), 45, 360_000, 120_000),
        (date(1993, 4, 1), 46, 240_000, 120_000),
        (date(1993, 4, 1), 54, 120_000, 120_000),
        (date(1997, 4, 1), 50, 240_000, 120_000),
        (date(2000, 4, 1), 46, 240_000, 60_000),
        (date(2004, 4, 1), 36, 240_000, 60_000),
        (date(2009, 3, 1), 35, 360_000, 120_000),
        (date(2009, 4, 1), 35, 240_000, 120_000),
    ],
)
def test_units_by_entry_period(joined, age, first, further):
    member = entry(LAW, age, joined=joined)
    pensions = [unit_pension(member, plan("A", more), 0.03) for more in (False, True)]
    assert pensions == pytest.approx([first, further])


def test_months_before_a_birthday_add_to_the_pension_and_not_the_premium():
    member = entry(LAW, 29, months=6)
    assert unit_pension(member, plan("I"), 0) == pytest.approx(120_000 * 366 / 360)
    assert monthly_premium(member, plan("I"), "M", Pricing(), FITTED) == pytest.approx(
        premium("I", 30), abs=1
    )


def test_the_pension_follows_the_months_paid_and_the_term():
    early, late = (
        Holding(entry(LAW, 30), plan("III"), INTEREST, 2, months)
        for months in (range(360, 540), range(540, 720))
    )
    assert early.earned() + late.earned() == pytest.approx(240_000)
    assert early.earned() / late.earned() == pytest.approx(1.015**15)
    paid = [pension_at([early, late], age * 12) for age in (59, 60, 74, 75)]
    assert paid == pytest.approx([0, 240_000, 240_000, 0])


@pytest.mark.parametrize(("age", "yen"), {60: 117, 61: 131, 62: 145, 63: 161, 64: 179}.items())
def test_the_early_claim_table_for_those_born_by_1941(age, yen):
    holding = Holding(entry(LAW, 55, joined=date(1993, 4, 1)), plan("A"), 0.055)
    assert pension_at([holding], age * 12, early_claim=age * 12) == pytest.approx(60 * yen)
    assert pension_at([holding], 780, early_claim=age * 12) == pytest.approx(
        120_000 - 60 * (200 - yen)
    )


@pytest.mark.parametrize(("law", "monthly_cut"), [(PreArt7(), 0.005), (LAW, 0.004)])
def test_an_early_claim_takes_the_versions_reduction(law, monthly_cut):
    holding = Holding(entry(law, 30), plan("A"), INTEREST)
    assert pension_at([holding], 744, 744) == pytest.approx(
        360 * (200 * (1 - 36 * monthly_cut) + 1)
    )


def test_the_death_lump_sum_is_the_value_of_the_guarantee():
    def payments(years):
        return sum(240_000 / 6 * 1.015 ** (-step / 6) for step in range(years * 6))

    a, b = (Holding(entry(LAW, 30), plan(kind), INTEREST) for kind in "AB")
    assert death_lump_sum([a], 62 * 12) == pytest.approx(payments(15) * 1.015**-2.5)
    assert death_lump_sum([a], 70 * 12) == pytest.approx(payments(10))
    assert death_lump_sum([a], 80 * 12) == death_lump_sum([b], 62 * 12) == 10_000


def test_surplus_buys_a_deferred_annuity():
    holding, alive = Holding(entry(LAW, 30), plan("V"), 0), FITTED.survivors(2050, "M", steps=12)
    assert bonus_pension(holding, {600: 5000}, alive) == pytest.approx(
        1000 * alive[600] / alive[720]
    )


def test_crude_withdrawal_rates():
    assert crude_withdrawal([74, 62, 48, 48, 39], [10, 15, 4, 3, 5]) == pytest.approx(
        0.08889, abs=1e-5
    )
    assert crude_withdrawal([0, 0, 0], [0, 0, 0]) is None
    rates = {
        row["age"]: row["crude_rate"] for row in estimate_fund(LAW).table("withdrawal").records()
    }
    printed = {30.5: 0.08889, 31.5: 0.11950, 33.5: 0.06855, 34.5: 0.07285, 35.5: 0.07669}
    assert rates == pytest.approx(printed, abs=1e-5)


def test_withdrawals_from_a_folder(tmp_path):
    rows = ["2020,40,100,", "2021,40,60,4", "2022,40,40,3", "2023,40,999,3"]
    (tmp_path / "fund_withdrawals.csv").write_text(
        "\n".join(["fiscal_year,age,members,leavers", *rows])
    )
    assert estimate_fund(LAW, data=tmp_path).table("withdrawal").rows == [[40, 200, 10, 0.05]]


def test_a_draft_sets_the_ages_and_the_supplement():
    longer, later = forty_five_years(), amended(支給開始年齢=67, 付加年金の単価=300)
    assert premium("I", 30, law=longer, interest=0, loading=1) * 420 == pytest.approx(
        1_800_000, rel=3e-4
    )
    assert (entry(later, 30).pension_age, entry(later, 30).supplement) == (67 * 12, 300)
    assert premium("I", 30, law=later) == pytest.approx(premium("I", 30) / 1.015**2, abs=1)


@pytest.mark.parametrize(
    ("request_", "name"),
    [
        (Request(age=19), "age"),
        (Request(age=65), "age"),
        (Request(age=61, joined=date(2010, 4, 1)), "age"),
        (Request(type="V", age=61), "type"),
        (Request(type="C"), "type"),
        (Request(type="IV", joined=date(2005, 4, 1)), "type"),
        (Request(joined=date(1990, 4, 1)), "joined"),
        (Request(units=2), "units"),
        (Request(paid_months=361), "paid_months"),
        (Request(early_age=59), "early_age"),
        (Request(early_age=65), "early_age"),
        (Request(sex="X"), "sex"),
    ],
)
def test_impossible_requests_are_refused_by_name(request_, name):
    with pytest.raises(InputError) as refusal:
        estimate_fund(LAW, request_)
    assert refusal.value.place == name


def test_someone_just_past_a_drafts_upper_age_joins_as_a_volunteer():
    member = entry(amended(被保険者年齢上限=61), 61, joined=date(2028, 4, 1))
    assert (member.late, member.cover_end, member.end) == (True, 61 * 12, 65 * 12)
