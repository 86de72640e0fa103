"""The agent model, against 番匠ほか (2004) and a plain loop."""

from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from statute.cluster import dask_client
from statute.impact.behaviour import Settings, simulate
from statute.impact.behaviour.model import paper
from statute.impact.behaviour.model.agents import DUE, PAID
from statute.impact.behaviour.model.decision import AGE_CELLS, decide, terms
from statute.impact.behaviour.model.run import CHUNK_AGENTS, chunks
from statute.impact.models.life import AGES, Mortality
from statute.versions import Current, PreH16
from tests.impact.drafts import NoCategory3, amended, forty_five_years
from tests.impact.plain_loop import payment_rates

# Years 1 to 17 of the paper's table 11.
TABLE_11 = np.array(
    [
        [731, 721, 714, 702, 723, 704, 697, 704, 708, 722, 690, 694, 686, 688, 687, 674, 660],
        [375, 394, 428, 460, 454, 466, 479, 480, 482, 476, 464, 453, 431, 426, 437, 433, 430],
        [435, 411, 389, 374, 392, 385, 388, 395, 413, 439, 472, 496, 534, 560, 561, 568, 577],
        [699, 716, 700, 712, 704, 711, 686, 661, 614, 595, 567, 531, 506, 479, 475, 457, 453],
    ]
).T


def expected_bands(flows):
    members, bands = paper.opening_members(), []
    for year in range(1, 18):
        members = paper.next_members(members, paper.inflow_rates(flows), paper.entrants(year))
        bands.append(members[20:60].reshape(4, 10).sum(axis=1))
    return np.array(bands)


@pytest.fixture(scope="module")
def outcome(current):
    return simulate([current], Settings(runs=100))


def test_the_worked_example_of_equation_3():
    members, rates = np.zeros((2, AGE_CELLS))
    members[20:29], members[29], rates[20:29] = 650 / 9, 50, -0.10
    assert paper.next_members(members, rates, 100)[20:30].sum() == pytest.approx(685, rel=1e-9)


@pytest.mark.parametrize("simulated", [False, True], ids=["expected", "simulated"])
def test_table_11(simulated, outcome):
    bands = outcome.members(0)[1:, 1:5] if simulated else expected_bands("fitted")
    assert bands[0] == pytest.approx(TABLE_11[0], rel=0.03)
    assert bands == pytest.approx(TABLE_11, rel=0.10)
    assert bands.sum(axis=1) == pytest.approx(
        TABLE_11.sum(axis=1), rel=0.035 if simulated else 0.03
    )


def test_equation_3_taken_literally_misses_table_11():
    worst = np.abs(expected_bands("literal") / TABLE_11 - 1).max(axis=0)
    assert worst == pytest.approx([0.042, 0.226, 0.086, 0.049], abs=0.001)


def test_random_flows_average_to_equation_3(outcome):
    assert outcome.members(0)[1:, 1:5] == pytest.approx(expected_bands("fitted"), rel=0.02)


def test_people_are_conserved(outcome):
    members = outcome.tally.members[0].sum(axis=1)
    joined, left, reached_20, reached_60 = outcome.tally.flows[1:].T
    assert members[0] == 100 * 2240
    assert (np.diff(members) == joined - left + reached_20 - reached_60).all()
    assert (outcome.tally.months[0, :, :, DUE].sum(axis=1) == 12 * members).all()


def test_the_arrays_agree_with_a_plain_loop(current):
    chosen = Settings(agents=4000, runs=10, years=3)
    looped = payment_rates(chosen, premium=17_920, pension=847_300, first_year=2026)
    assert simulate([current], chosen).share(0) == pytest.approx(looped, abs=0.02)


@pytest.mark.parametrize(("sex", "age"), [("M", 20), ("F", 37), ("M", 59)])
def test_equation_1_is_the_sum_that_the_paper_prints(sex, age):
    law, rate, mortality = PreH16(2021), 0.02, Mortality()
    alive, now = mortality.survivors(2021, sex, steps=12), age * 12 + 5
    value = 0.0
    for month in range(now, AGES * 12):
        yen = -13_300 if month < 720 else 780_900 / 12 if month >= 780 else 0
        value += yen * alive[month] / alive[now] * (1 + rate) ** ((now - month) / 12)
    past = sum(13_300 * (1 + rate) ** (age - month / 12) for month in range(240, age * 12))
    found, cell = terms(law, 1, np.array([rate]), mortality), "MF".index(sex) * AGE_CELLS + age
    assert found.prospect[0, 5, cell] == pytest.approx(value)
    assert found.history[0, cell] == pytest.approx(past)


@pytest.mark.parametrize(("sex", "low", "high"), [("M", 0.017, 0.020), ("F", 0.024, 0.026)])
def test_break_even_interest_on_the_2000_life_table(official, sex, low, high):
    # Yearly sums give 1.8-2.0% and 2.5-2.6%. Paying by the month takes up to 0.1 point off.
    class In2000(PreH16):
        満額の基準額 = PreH16.満額の基準額.amended(date(1900, 1, 1), 758_276)  # 780,900 as paid

    found = terms(In2000(2000), 0, np.array([0.0013, low, high]), Mortality(official))
    worth = (found.prospect[0, 0] - found.history[0]).reshape(3, 2, -1)[:, "MF".index(sex), 20:60]
    assert (worth[:2] > 0).all()
    assert (worth[2] < 0).all()


def test_an_agent_pays_only_what_is_due_affordable_and_worthwhile(current):
    found = terms(current, 0, np.array([0.0013]), Mortality())
    cell, spare = np.array([30, 30, 30, 62]), np.array([17_920, 17_919, 1e6, 1e6])
    past = np.array([0, 0, 1e9, 0])
    choices = decide(found, 0, cell, spare, past)
    assert choices.due.tolist() == [12, 12, 12, 0]
    assert choices.paid.tolist() == [12, 0, 0, 0]
    assert choices.unaffordable.tolist() == [0, 12, 0, 0]
    assert past[0] == pytest.approx(12 * 17_920, rel=0.001)


def test_mean_consumption_makes_payment_fall_where_table_12_rises(official):
    chosen = Settings(runs=30, elasticity=0, consumption_spread=0)
    rates = simulate([PreH16(2003)], chosen, official).share(0)
    assert rates[[1, 17]] == pytest.approx([0.78, 0.64], abs=0.015)


@settings(max_examples=6)
@given(st.integers(0, 1000), st.integers(17_001, 40_000), st.sampled_from([0.0013, 0.02, 0.025]))
def test_a_higher_premium_never_raises_payment(seed, premium, interest):
    chosen = Settings(runs=2, years=6, seed=seed, interest=interest)
    months = simulate([Current(), amended(保険料の基準額=premium)], chosen).tally.months
    assert (months[1, ..., PAID] <= months[0, ..., PAID]).all()


def test_a_drafts_premium_and_pension_drive_the_decision(current):
    laws = [current, amended(保険料の基準額=25_000), amended(満額の基準額=600_000)]
    outcome = simulate(laws, Settings(runs=5, years=4, interest=0, highest_interest=0.04))
    assert (outcome.share(1) < outcome.share(0) - outcome.margin(1, against=0))[2:].all()
    assert (outcome.share(2) < outcome.share(0) - 0.05).all()
    assert (outcome.unaffordable(2) == outcome.unaffordable(0)).all()


@pytest.mark.parametrize(
    ("draft", "band"), [(forty_five_years(), 5), (amended(被保険者年齢下限=18), 0)]
)
def test_wider_cover_adds_members_and_leaves_the_others_luck_alone(current, draft, band):
    chosen = Settings(runs=3, years=4)
    both, alone = simulate([current, draft], chosen), simulate([current], chosen)
    assert (both.tally.months[0] == alone.tally.months[0]).all()
    assert (both.members(1)[:, band] > 0).tolist() == [False, False, True, True, True]
    assert not both.members(0)[:, band].any()


def test_intervals_match_the_scatter_between_seeds(current):
    outcomes = [simulate([current], Settings(runs=1, years=1, seed=seed)) for seed in range(40)]
    scatter = np.std([each.share(0)[1] for each in outcomes], ddof=1)
    assert np.mean([each.margin(0)[1] for each in outcomes]) == pytest.approx(2 * scatter, rel=0.3)


@given(st.integers(100, 20_000_000), st.integers(1, 10))
def test_chunks_hold_every_agent_and_stay_small(agents, runs):
    sizes = [int(each.sum()) for each in chunks(Settings(agents, runs))]
    assert sum(sizes) == agents * runs
    assert max(sizes) <= CHUNK_AGENTS


def test_dask_gives_the_same_result_for_a_seed(current):
    chosen = Settings(agents=100_000, runs=1, years=2, seed=7)
    assert len(chunks(chosen)) > 2
    with dask_client(None, 2) as client:
        spread = simulate([current], chosen, client=client)
    assert all(map(np.array_equal, spread.tally, simulate([current], chosen).tally))


def test_dependants_join_the_agents_once_a_draft_makes_them_pay():
    settings = Settings(runs=4, years=3)
    both, alone = simulate([Current(), NoCategory3()], settings), simulate([Current()], settings)
    old, new = (both.members(side).sum(axis=1) for side in (0, 1))
    assert (both.share(0) == alone.share(0)).all()
    assert (new[:2] == old[:2]).all()
    # 7.21 million in category 3 and 14.05 million in category 1, at the end of FY2022.
    assert new[2] / old[0] - old[2] / old[0] == pytest.approx(721 / 1405, abs=0.05)
