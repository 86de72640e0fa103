"""The projection of the National Pension, against published totals and drafts of known effect."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

import numpy as np
import pytest

from statute.errors import InputError
from statute.impact.models.data import DataFolder
from statute.impact.projection import Outlook, largest_rise, project
from statute.impact.projection.model.adjustment import revisions_under
from statute.impact.projection.model.balance import replacement_rate
from statute.impact.projection.model.economy import economy
from statute.impact.projection.model.readings import flat_amounts
from statute.impact.projection.view.published import beside_published
from statute.impact.projection.view.who_pays import payers_table
from statute.logic import Number, provision
from statute.versions import Current
from statute.versions.revision import INDICES, Indices, revisions
from tests.impact.drafts import (
    EFFECTIVE,
    NoCategory3,
    amended,
    later_by_months,
    the_ministrys_45_years,
)

BEFORE, AFTER = slice(0, 2), slice(2, None)


class Phased(Current):
    @provision("27条", effective=date(2031, 4, 1))
    def 老齢基礎年金額(self) -> Number:
        return super().老齢基礎年金額 + 1000


@pytest.fixture(scope="module")
def drafts(current):
    laws = {
        "current": current,
        "same": Current(),
        "richer": amended(満額の基準額=858_990),
        "dearer": amended(保険料の基準額=18_700),
        "kinder": amended(全額免除の反映割合=Fraction(3, 5)),
        "supplement": amended(付加年金の単価=400),
        "later": later_by_months(),
        "longer": the_ministrys_45_years(),
        "no_category_3": NoCategory3(),
        "phased": Phased(),
        "state": amended(国庫負担割合=Fraction(3, 5)),
        "cut_short": amended(調整期間の終了日=date(2036, 3, 31)),
        "steeper": amended(調整率の乗率=Fraction(995, 1000)),
    }
    return dict(zip(laws, project(list(laws.values())), strict=True))


def test_flat_amounts_are_the_published_ones_of_2024():
    flat = flat_amounts(Current(2024), 2024)
    assert flat[:4] == (1_020_000, 816_000, 234_800, 78_300)
    assert flat[4:8] == (816_000, 234_800, 78_300, 816_000)
    assert (flat.widow_from, flat.widow_until, flat.lump_sum) == (60, 65, 170_000)


def test_a_whole_premium_is_the_published_one_in_every_year(baseline):
    # Months of maternity, under 1%, count among the payers and bring nothing.
    each = baseline.total("premiums") / baseline.payer_months / 17_920
    assert 0.985 < each.min() < each.max() < 1


def test_money_is_conserved(baseline):
    account = baseline.account
    drawn = -np.diff(account.reserve, prepend=baseline.opening_reserve)
    spent = baseline.all_benefits + baseline.administration
    assert account.income + drawn + baseline.from_employees == pytest.approx(spent)
    from_reserve = [row["from_reserve"] for row in payers_table(baseline).records()]
    assert from_reserve == pytest.approx(drawn + account.interest - baseline.administration)


def test_pensioners_are_the_old_who_qualified_in_every_year(baseline):
    old = baseline.country.population[:, baseline.span, 65:].sum(axis=(0, 2))
    share = baseline.total("old_age_persons") / old
    # The rest never qualified, are deferring, or keep a disability pension.
    assert 0.9 < share.min() < share.max() < 1


def test_2022_is_near_the_published_figures():
    (projection,) = project([Current(2022)], Outlook(until=2030))
    gaps = [row["gap"] for row in beside_published(projection).records()]
    assert len(gaps) == 5
    assert max(map(abs, gaps)) < 0.07


def test_the_revision_is_the_acts_for_every_cohort(current):
    """Against `revisions`, which follows one person and rounds as the Act does."""
    path = economy(Outlook(), current.year, DataFolder())
    insured = {year: 0.993**year for year in range(2020, 2121)}
    levels = revisions_under(current, path, insured).levels(2120)
    years = range(2027, 2041)
    indices = INDICES | {
        year: Indices(*map(Fraction, (path.prices[year], path.wages[year], 0.993 * 0.997)))
        for year in years
    }
    wages = np.prod([path.wages[year - 1] for year in years])
    for age in (50, 70, 90):
        rates = revisions(date(2040 - age, 6, 1), indices)
        exact = rates[2040].rate / rates[2026].rate
        assert levels[len(years), age] * wages == pytest.approx(exact, abs=0.005)


def test_the_adjustment_never_cuts_a_pension_in_money(current):
    path = economy(Outlook("zero_growth"), current.year, DataFolder())
    insured = {year: 0.97**year for year in range(2020, 2121)}
    factors = revisions_under(current, path, insured).adjusted[2035 - 2027]
    assert factors * path.wages[2034] == pytest.approx(np.ones(106))


def test_the_adjustment_ends_as_soon_as_a_years_outgo_is_left(baseline):
    account, sooner = baseline.account, replace(baseline, adjusted_until=baseline.balances_at - 0.1)
    assert account.reserve[-1] == pytest.approx(account.outgo[-1], rel=0.01)
    assert sooner.account.reserve[-1] < 0.99 * account.outgo[-1]


def test_a_shorter_view_or_a_given_end_does_not_move_the_balance(current, baseline):
    (short,) = project([current], Outlook(until=2030, adjust_until=2028))
    assert (short.adjustment_ends, short.balances_at) == (2028, baseline.balances_at)
    assert replacement_rate(short.balanced) == replacement_rate(baseline)


def test_the_same_law_changes_nothing(drafts):
    assert (drafts["same"].account.reserve == drafts["current"].account.reserve).all()
    assert largest_rise(drafts["current"], drafts["same"]) == (0, None)


def test_no_draft_changes_anything_before_it_takes_effect(drafts):
    for name, each in drafts.items():
        assert each.net_cost[BEFORE] == pytest.approx(
            drafts["current"].net_cost[BEFORE], rel=1e-12
        ), name
        assert (each.state_cost[BEFORE] == drafts["current"].state_cost[BEFORE]).all(), name


def test_a_tenth_more_pension_costs_a_tenth_more_at_once(drafts):
    old, new = drafts["current"], drafts["richer"]
    # 振替加算, which the draft leaves alone, is a fortieth of the pensions at first and then dies out.
    ratios = new.total("old_age") / old.total("old_age")
    assert 1.095 < ratios[2] < ratios[-1] == pytest.approx(1.1, abs=2e-4)


def test_a_cost_to_the_account_lands_in_a_longer_adjustment_and_a_lower_pension(drafts):
    old, new = drafts["current"], drafts["supplement"]
    assert new.adjustment_ends == old.adjustment_ends < new.balanced.adjustment_ends
    assert replacement_rate(new.balanced) < replacement_rate(new) == replacement_rate(old)


def test_a_tenth_more_premium_brings_a_tenth_more_and_no_benefit(drafts):
    old, new = drafts["current"], drafts["dearer"]
    assert (new.premiums / old.premiums)[AFTER] == pytest.approx(np.full(93, 1.1), abs=1e-3)
    assert (new.all_benefits == old.all_benefits).all()
    assert new.balances_at < old.balances_at


def test_the_payment_models_rate_can_feed_the_projection(drafts):
    laws = [drafts[name].law for name in ("current", "dearer")]
    old, new = project(laws, Outlook(payment_response=True))
    assert (old.payer_months == drafts["current"].payer_months).all()
    assert 0.97 < new.payer_months.sum() / old.payer_months.sum() < 0.999


def test_the_state_pays_for_a_higher_weight_of_exempt_months(drafts):
    old, new = drafts["current"], drafts["kinder"]
    rise = new.total("old_age") - old.total("old_age")
    assert rise.min() == 0 < rise[-1]
    assert new.state_cost - old.state_cost == pytest.approx(rise, abs=1e7)


def test_the_state_pays_a_quarter_of_the_supplement(drafts):
    old, new = drafts["current"], drafts["supplement"]
    rise = old.total("supplement")[AFTER]
    assert (new.net_cost - old.net_cost)[AFTER] == pytest.approx(rise, rel=1e-3)
    assert (new.state_cost - old.state_cost)[AFTER] == pytest.approx(rise / 4, rel=1e-3)


def test_a_reworded_amount_is_paid_from_its_date(drafts):
    old, new = drafts["current"], drafts["phased"]
    each = (new.total("old_age") - old.total("old_age")) / old.total("old_age_persons")
    assert not each[:5].any()
    assert each[5] == pytest.approx(1000 * old.levels[5, 75], rel=0.01)


def test_a_pension_age_in_steps_of_months_stops_two_cohorts_pensions_by_degrees(drafts):
    old, new = drafts["current"], drafts["later"]
    fewer = old.total("old_age_persons") - new.total("old_age_persons")
    assert not fewer[:4].any()
    assert (np.diff(fewer[4:12]) > 0).all()
    two_cohorts = old.country.population[:, 2045 - 2021, 65:68].sum(axis=0) @ [0.5, 1, 0.5]
    # Less those who claim early, defer, or have a disability pension.
    assert 0.85 < fewer[2045 - 2026] / two_cohorts < 0.95


def test_longer_cover_insures_those_of_60_to_64_and_pays_for_45_years(drafts):
    old, new = drafts["current"], drafts["longer"]
    added = sum(new.total(f"category_{n}") - old.total(f"category_{n}") for n in (1, 2, 3)) / 12
    outside = sum((b.population[2060] * (1 - b.at_work(2060)))[60:65].sum() for b in old.bases)
    assert not added[:5].any()
    assert added[2060 - 2026] == pytest.approx(outside, rel=0.1)
    assert replacement_rate(new) / replacement_rate(old) == pytest.approx(45 / 40, abs=1e-4)


def test_abolishing_category_3_moves_cost_between_schemes_and_not_to_the_state(drafts):
    old, new = drafts["current"], drafts["no_category_3"]
    assert not new.total("category_3")[AFTER].any()
    assert (new.premiums[AFTER] > 1.5 * old.premiums[AFTER]).all()
    assert (new.from_employees[AFTER] < 0.95 * old.from_employees[AFTER]).all()
    assert new.state_cost == pytest.approx(old.state_cost, rel=0.015)


def test_the_states_share_is_the_versions(drafts):
    old, new = drafts["current"], drafts["state"]
    assert (new.all_benefits == old.all_benefits).all()
    assert (new.state_cost - old.state_cost)[AFTER] == pytest.approx(old.shared[AFTER] / 10)
    assert new.balances_at < old.balances_at


def test_an_adjustment_cut_short_leaves_higher_pensions_and_no_reserve(drafts):
    old, new = drafts["current"], drafts["cut_short"]
    assert (new.adjustment_ends, new.balances_at) == (2035, None)
    assert (new.all_benefits == old.all_benefits).tolist() == [year < 2036 for year in old.years]
    assert replacement_rate(new) > replacement_rate(old)
    assert new.account.runs_out is not None


def test_a_steeper_adjustment_cuts_sooner_and_ends_sooner(drafts):
    old, new = drafts["current"], drafts["steeper"]
    year = EFFECTIVE.year - old.years[0]
    assert new.levels[year, 65] < old.levels[year, 65]
    assert new.balances_at < old.balances_at


@pytest.mark.parametrize(
    "figures", [{"被保険者年齢上限": 80}, {"被保険者年齢下限": 10}, {"受給資格期間": 900}]
)
def test_a_draft_beyond_the_model_is_refused(figures):
    with pytest.raises(InputError, match="cannot follow"):
        project([amended(**figures)], Outlook(until=2036))
