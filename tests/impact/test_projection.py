"""The projection of the National Pension, against published totals and drafts of known effect."""

from datetime import date
from fractions import Fraction

import numpy as np
import pytest

from statute.errors import InputError
from statute.impact.models.data import DataFolder
from statute.impact.models.model_lives import Activity, read, steady
from statute.impact.models.projection.careers import WEIGHTS, careers
from statute.impact.models.projection.economy import economy
from statute.impact.models.projection.in_force import in_force
from statute.impact.models.projection.readings import Measure, claims, cover, flat_amounts
from statute.impact.projection import Outlook, largest_rise, project
from statute.impact.views.published import beside_published
from statute.logic import Number, provision
from statute.versions import Current
from tests.impact.drafts import EFFECTIVE, NoCategory3, amended, forty_five_years

BEFORE, AFTER = slice(0, 2), slice(2, None)


@pytest.fixture(scope="module")
def drafts(current):
    laws = {
        "current": current,
        "same": Current(),
        "richer": amended(満額の基準額=858_990),
        "dearer": amended(保険料の基準額=18_700),
        "easier": amended(受給資格期間=60),
        "kinder": amended(全額免除の反映割合=Fraction(3, 5)),
        "later": amended(支給開始年齢=67),
        "longer": forty_five_years(),
        "no_category_3": NoCategory3(),
    }
    return dict(zip(laws, project(list(laws.values()), Outlook(until=2036)), strict=True))


def test_flat_amounts_are_the_published_ones_of_2024():
    flat = flat_amounts(Current(2024), 2024)
    assert flat[:4] == (1_020_000, 816_000, 234_800, 78_300)
    assert flat[4:8] == (816_000, 234_800, 78_300, 816_000)
    assert (flat.widow_from, flat.widow_until, flat.lump_sum) == (60, 65, 170_000)


def test_claims_take_each_cohorts_own_rates(current):
    assert claims(current, 1961)[:, [0, -1]].tolist() == [[60, 70], [0.70, 1.42]]
    assert claims(current, 1962)[:, [0, -1]].tolist() == [[60, 70], [0.76, 1.42]]


def test_premiums_and_contributors_follow_the_exemption_level(current):
    year = cover(current, 1996)[:, :, 30]
    chosen = [
        Activity.PAYER,
        Activity.HALF_EXEMPT,
        Activity.EXEMPT,
        Activity.UNPAID,
        Activity.EMPLOYEE,
    ]
    assert year[Measure.PREMIUMS, chosen].tolist() == [12 * 17_920, 12 * 8_960, 0, 0, 0]
    assert year[Measure.PAYERS, chosen].tolist() == [12, 6, 0, 0, 0]
    assert year[Measure.DUE, chosen].tolist() == [12, 12, 0, 12, 0]
    assert year[Measure.OTHER_CONTRIBUTORS, chosen].tolist() == [0, 0, 0, 0, 12]


def test_everyone_has_one_status_and_careers_keep_those_shares(baseline):
    basis = baseline.bases[1]
    assert basis.statuses.sum(axis=0)[15:75] == pytest.approx(np.ones(60))
    for fact, status in (
        ("厚生年金保険の被保険者", Activity.EMPLOYEE),
        ("保険料全額免除", Activity.EXEMPT),
    ):
        months = [
            sum(end - first for f, first, end in life if f == fact)
            for life in careers(basis.statuses)
        ]
        assert WEIGHTS @ months == pytest.approx(12 * basis.statuses[status].sum(), abs=0.5)


def test_money_is_conserved(baseline):
    account = baseline.account
    drawn = -np.diff(account.reserve, prepend=baseline.opening_reserve)
    assert account.income + drawn + baseline.from_employees == pytest.approx(baseline.all_benefits)


def test_pensioners_are_the_old_who_qualified_in_every_year(baseline):
    old = np.array(
        [sum(b.population[year][65:].sum() for b in baseline.bases) for year in baseline.years]
    )
    share = baseline.total("old_age_persons") / old
    # The rest never qualified, are deferring, or keep a disability pension.
    assert share.min() > 0.9
    assert share.max() < 1


@pytest.mark.parametrize("tables", ["defaults", "official"])
def test_2022_is_near_the_published_figures(tables, request):
    data = request.getfixturevalue("official") if tables == "official" else None
    (projection,) = project([Current(2022)], Outlook(until=2030), data)
    gaps = [row["gap"] for row in beside_published(projection).records()]
    assert len(gaps) == 5
    assert max(map(abs, gaps)) < 0.07
    paid, due = projection.insured[[Measure.PAID, Measure.DUE], 0]
    assert paid / due == pytest.approx(0.761, abs=0.02)


def test_the_adjustment_takes_about_what_the_2024_valuation_expects(baseline):
    assert baseline.economy.level[2057][65] == pytest.approx(25.5 / 36.2, abs=0.03)
    assert baseline.economy.level[2120][65] == pytest.approx(baseline.economy.level[2057][65])


def test_the_adjustment_never_cuts_a_pension_in_money():
    insured = {year: 0.97**year for year in range(2020, 2041)}
    path = economy(Outlook("zero_growth", until=2040), 2026, insured, DataFolder())
    assert (1 + path.revision[2035]) * path.wages[2035] == pytest.approx(np.ones(106))


def test_the_same_law_changes_nothing(drafts):
    assert (drafts["same"].account.reserve == drafts["current"].account.reserve).all()
    assert largest_rise(drafts["current"], drafts["same"]) == (0, None)


def test_no_draft_changes_anything_before_it_takes_effect(drafts):
    for name, each in drafts.items():
        assert each.net_cost[BEFORE] == pytest.approx(
            drafts["current"].net_cost[BEFORE], rel=1e-12
        ), name


def test_a_tenth_more_pension_costs_a_tenth_more_at_once(drafts):
    old, new = (drafts[name].total("old_age")[AFTER] for name in ("current", "richer"))
    assert new / old == pytest.approx(np.full(9, 1.1), abs=2e-4)


def test_a_tenth_more_premium_brings_a_tenth_more_and_no_benefit(drafts):
    old, new = drafts["current"], drafts["dearer"]
    assert new.premiums[AFTER] / old.premiums[AFTER] == pytest.approx(np.full(9, 1.1), abs=1e-3)
    assert (new.all_benefits == old.all_benefits).all()


def test_a_draft_under_which_nobody_loses_never_lowers_benefits(drafts):
    for name in ("easier", "kinder"):
        rise = drafts[name].all_benefits - drafts["current"].all_benefits
        assert rise.min() >= 0
        assert rise[-1] > 0
    assert (
        drafts["easier"].total("old_age_persons")[2] > drafts["current"].total("old_age_persons")[2]
    )


def test_the_state_pays_for_a_higher_weight_of_exempt_months(drafts):
    old, new = drafts["current"], drafts["kinder"]
    assert new.state_alone - old.state_alone == pytest.approx(
        new.all_benefits - old.all_benefits, abs=1e5
    )


def test_a_later_pension_age_stops_most_awards_for_two_years(drafts):
    share = drafts["later"].total("old_age_awards") / drafts["current"].total("old_age_awards")
    assert (share[2:4] < 0.1).all()
    assert (share[5:] > 0.8).all()


def test_longer_cover_insures_those_of_60_to_64_who_are_not_employees(drafts):
    old, new = drafts["current"], drafts["longer"]
    outside = sum(
        b.population[2030][60:65] @ (1 - b.share(Activity.EMPLOYEE, Activity.VOLUNTEER))[60:65]
        for b in old.bases
    )
    assert (new.insured - old.insured)[:3, 4].sum() / 12 == pytest.approx(outside)


def test_abolishing_category_3_moves_its_members_to_category_1(drafts):
    old, new = drafts["current"], drafts["no_category_3"]
    assert not new.insured[Measure.CATEGORY_3, AFTER].any()
    assert new.insured[:3].sum(axis=0) == pytest.approx(old.insured[:3].sum(axis=0))
    assert (new.premiums[AFTER] > 1.5 * old.premiums[AFTER]).all()


def test_the_law_in_force_follows_each_step_of_a_draft():
    class Phased(Current):
        満額の基準額 = Current.満額の基準額.amended(EFFECTIVE, 800_000)

        @provision("27条", effective=date(2031, 4, 1))
        def 老齢基礎年金額(self) -> Number:
            return super().老齢基礎年金額 + 1000

    law, pensioner = Phased(), steady(1960, Activity.PAYER)
    amounts = [
        read(in_force(law, year), pensioner, "老齢基礎年金額")[0]
        for year in (2027, 2028, 2030, 2031)
    ]
    assert amounts == [847_300, 868_000, 868_000, 869_000]


@pytest.mark.parametrize(
    "figures", [{"被保険者年齢上限": 80}, {"被保険者年齢下限": 10}, {"受給資格期間": 900}]
)
def test_a_draft_beyond_the_model_is_refused(figures):
    with pytest.raises(InputError, match="cannot follow"):
        project([amended(**figures)], Outlook(until=2036))
