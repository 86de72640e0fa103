"""The estimates of a first page, against arithmetic on published totals."""

from dataclasses import replace

import numpy as np
import pytest

from statute.drafts import load_version
from statute.errors import InputError
from statute.impact.nationwide import Nationwide, NotCosted, nationwide
from statute.impact.projection import project
from statute.impact.projection.model import kept
from statute.impact.projection.model.accounts import smoothed
from statute.impact.projection.model.balance import balancing_end
from statute.impact.projection.model.funding import funding_by
from statute.versions import Current
from statute.versions.basis import Source

LAW = Current()
TENTH_MORE = "set: {満額の基準額: 858990円}"


@pytest.fixture
def draft(tmp_path):
    def load(body, effective="2028-04-01"):
        path = tmp_path / "draft.yaml"
        path.write_text(f"base: current\neffective: {effective}\n{body}\n", encoding="utf-8")
        return load_version(path)

    return load


def test_a_fifth_off_the_premium_costs_a_fifth_of_the_income_and_empties_the_reserve(draft):
    found = nationwide(LAW, draft("set: {保険料の基準額: 13600円}"))
    # Premiums brought in about 1.3 trillion yen in FY2023.
    assert found.costs[0].premiums == pytest.approx(-1.3e12 / 5, rel=0.1)
    assert found.costs[0].benefits == found.costs[0].state == 0
    assert found.people.effects["premiums", "rise"].people == 0
    assert found.old.reserve_runs_out is None and found.new.reserve_runs_out


def test_an_unfunded_rise_lengthens_the_slide_and_the_state_bears_half(draft):
    found = nationwide(LAW, draft(TENTH_MORE))
    assert found.new.adjustment_ends > found.old.adjustment_ends and found.level_change < 0
    for cost in found.costs:
        assert cost.state / cost.benefits == pytest.approx(0.5, abs=0.03)
        assert sum(cost[2:]) == pytest.approx(cost.benefits, rel=0.005)


@pytest.mark.parametrize("source", [Source.STATE, Source.PREMIUM])
def test_the_funding_that_is_found_balances_the_account_in_the_same_year(draft, source):
    old, new = project((LAW, draft(TENTH_MORE)))
    funded = replace(new, funding=funding_by(source, old, new))
    assert balancing_end(new) > old.balances_at + 1
    assert balancing_end(funded) == pytest.approx(old.balances_at, abs=0.05)


def test_a_draft_says_what_pays_for_it(draft):
    found = nationwide(LAW, draft(f"{TENTH_MORE}\n財源: 国庫負担"))
    # The account then keeps its part of the cost: 1.1 * (1 - share) is a half.
    assert found.paid_for.state_share == pytest.approx((0.5, 1 - 0.5 / 1.1), abs=0.003)
    assert found.new.adjustment_ends == found.old.adjustment_ends
    with pytest.raises(InputError, match="cannot pay for a draft"):
        draft(f"{TENTH_MORE}\npaid_for_by: bonds")


def test_the_adjustment_cannot_end_before_the_draft_begins(draft):
    found = nationwide(LAW, draft("set: {国庫負担割合: 4/5}", "2040-04-01"))
    assert found.new.adjustment_ends == 2039


def test_what_is_newly_allowed_costs_in_step_with_its_take_up(draft):
    few, many = (
        nationwide(LAW, draft(f"set: {{追納の期間: 20年}}\ntake_up: {share}"))
        for share in ("10%", "40%")
    )
    assert (few.take_up, many.take_up) == (0.1, 0.4)
    assert many.costs[-1].benefits / few.costs[-1].benefits == pytest.approx(4, rel=0.3)


def test_only_a_draft_that_is_wholly_unseen_has_no_figures(draft):
    unseen = nationwide(LAW, draft("set: {併給できる年齢: 67}"))
    assert isinstance(unseen, NotCosted) and unseen.names == ("併給できる年齢",)
    partly = nationwide(LAW, draft("set: {併給できる年齢: 67, 国庫負担割合: 3/5}"))
    assert isinstance(partly, Nationwide) and partly.left_out == ("併給できる年齢",)


def test_noise_is_smoothed_and_a_step_is_not():
    step = np.repeat([0.0, 100, 300], 30)
    assert np.array_equal(smoothed(step), step)
    noisy = 100 + np.resize([50.0, -50], 90)
    assert abs(smoothed(noisy) - 100).max() < 5


def test_kept_sums_are_read_back_and_damaged_ones_are_not(tmp_path):
    path, sums = tmp_path / "sums.npz", [np.arange(6.0).reshape(2, 3)]
    kept.write(path, sums)
    assert np.array_equal(kept.read(path, 1), sums)
    path.write_bytes(path.read_bytes()[:-20])
    assert not kept.read(path, 1)
