"""The population model: its lives, its statistics, and how it answers drafts."""

import json
from datetime import date
from fractions import Fraction
from statistics import mean, stdev

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from statute.batch import evaluate_many
from statute.evaluate import evaluate
from statute.impact.population import ledger_impact, population_impact, synthetic_lives
from statute.impact.population.model import synthetic
from statute.impact.population.model.tally import interval
from statute.ledger import read_ledgers
from statute.ledger.conflicts import conflicts
from statute.logic import NO_DAYS, Days, provision
from statute.prove import Answer, find_ledger
from statute.versions import Current, version

AMOUNT = "老齢基礎年金額"
FROM = date(2028, 4, 1)


def draft(**figures):
    changed = {name: getattr(Current, name).amended(FROM, value) for name, value in figures.items()}
    return type("Draft", (Current,), changed | {"name": "draft"})()


def impact(new, people=20_000, seed=1, **options):
    return population_impact(Current(), new, people, seed, **options)


def by(result, grouping):
    return {row[grouping]: row for row in result.table(grouping).records()}


@pytest.fixture
def official(pytestconfig):
    if not (folder := pytestconfig.rootpath.parent / "shared/finance/data").is_dir():
        pytest.skip("the official tables are not beside the checkout")
    return folder


def test_lives_are_sound_ledgers_of_the_ages_asked_for():
    for ages in (range(0, 1), range(20, 90), range(95, 96)):
        (lives,) = synthetic_lives(400, ages=ages)
        for index, ledger in enumerate(lives):
            assert date(2022 - ages[-1], 4, 1) <= ledger.birth <= date(2023 - ages[0], 3, 31)
            assert not list(conflicts(ledger))
            span = range(lives.offsets[index], lives.offsets[index + 1])
            assert ledger.rows == tuple(lives.row(at, lives.fact[at]) for at in span)


def test_a_seed_fixes_the_lives():
    first, again, other = (list(next(iter(synthetic_lives(50, seed)))) for seed in (1, 1, 2))
    assert first == again != other


def test_chunks_are_different_people(monkeypatch):
    monkeypatch.setattr(synthetic, "CHUNK", 40)
    ledgers = [ledger for lives in synthetic_lives(100) for ledger in lives]
    assert [ledger.id for ledger in ledgers] == [str(n) for n in range(1, 101)]
    assert len({ledger.rows for ledger in ledgers}) == 100


@pytest.mark.parametrize("with_data", [False, True])
def test_the_lives_stand_near_the_published_figures(with_data, request):
    data = request.getfixturevalue("official") if with_data else None
    rows = impact(Current(), 60_000, data=data).table("published").records()
    gaps = {row["item"]: abs(row["gap"]) for row in rows}
    assert rows[-3]["published"] == 56_316
    assert max(gap for item, gap in gaps.items() if item.startswith("insured")) < 0.05
    assert gaps["old_age_average_monthly"] < 0.04
    assert max(gaps.values()) < 0.12


def test_given_tables_replace_the_defaults(tmp_path):
    lines = [f"2022,{sex},{age},0,0,0,100" for sex in "MF" for age in range(20, 60)]
    header = "fiscal_year,sex,age,category1,category1_voluntary,employees,category3"
    (tmp_path / "insured_by_age.csv").write_text("\n".join([header, *lines]))
    rows = impact(Current(), 2000, data=tmp_path).table("published").records()
    assert [row["synthetic"] > 90 for row in rows[:3]] == [False, False, True]


def test_counts_and_spread_are_those_of_the_single_evaluator(statute, tmp_path, monkeypatch):
    monkeypatch.setattr(synthetic, "CHUNK", 150)
    statute("impact", "lives", "--people", 400, "--seed", 4, "--output", tmp_path / "lives.csv")
    old, new = version("pre_h16"), Current()
    ledgers = read_ledgers(tmp_path / "lives.csv")
    changes = [
        evaluate(new, e, [AMOUNT])[AMOUNT] - evaluate(old, e, [AMOUNT])[AMOUNT] for e in ledgers
    ]
    for result in (
        population_impact(old, new, 400, 4),
        ledger_impact(old, new, tmp_path / "lives.csv"),
    ):
        assert result.gainers == sum(change > 0 for change in changes) > 0
        assert result.losers == sum(change < 0 for change in changes) > 0
        assert result.unchanged == changes.count(0)
        assert result.summary["mean_change"] == pytest.approx(mean(changes))
        assert result.summary["mean_change_error"] == pytest.approx(
            1.96 * stdev(changes) / 20, 1e-4
        )
        seventies = [c for c, e in zip(changes, ledgers, strict=True) if e.birth.year // 10 == 197]
        row = by(result, "cohort")["1970s"]
        assert (row["people"], row["greatest_change"]) == (len(seventies), max(seventies))
        assert row["standard_deviation"] == pytest.approx(stdev(seventies))
        for percent, change in result.table("percentiles").rows:
            assert change == np.percentile(changes, percent, method="inverted_cdf")
        for table in result.tables:
            if table.key in ("cohort", "sex", "category", "spread"):
                assert sum(row["people"] for row in table.records()) == 400


def test_wilsons_interval():
    # Newcombe (1998), "Two-sided confidence intervals for the single proportion", method 3.
    assert interval(81, 263) == pytest.approx((0.2553, 0.3662), abs=5e-5)
    assert interval(0, 20) == pytest.approx((0, 0.1611), abs=5e-5)


@pytest.mark.parametrize(
    "figures",
    [{"全額免除の反映割合": Fraction(3, 5)}, {"付加年金の単価": 250}],
    ids=["weight", "付加"],
)
def test_a_draft_proved_harmless_has_no_losers_in_any_population(figures):
    old, new = Current(), draft(**figures)
    amount = "付加年金額" if "付加年金の単価" in figures else AMOUNT
    assert find_ledger(new[amount] < old[amount]).answer is Answer.NONE
    gainers = []

    @settings(max_examples=6)
    @given(st.integers(0, 2**64), st.integers(0, 95), st.integers(1, 60))
    def has_no_losers(seed, youngest, years):
        options = {"ages": range(youngest, min(youngest + years, 96)), "amount": amount}
        result = population_impact(old, new, 2000, seed, **options)
        assert (result.losers, result.loser_share) == (0, 0)
        assert population_impact(new, old, 2000, seed, **options).losers == result.gainers
        gainers.append(result.gainers)

    has_no_losers()
    assert any(gainers)


def test_five_years_gives_a_small_pension_to_a_few():
    new = draft(受給資格期間=60)
    assert 0.001 < impact(new).gainers / 20_000 < 0.02
    (lives,) = synthetic_lives(20_000, 1)
    before, after = (evaluate_many(law, lives, [AMOUNT])[AMOUNT].raw for law in (Current(), new))
    assert not before[after > before].any()
    assert np.median(after[after > before]) < 847_300 / 4


def test_contributions_to_65_reach_only_those_then_under_65():
    cohorts = by(impact(draft(被保険者年齢上限=65)), "cohort")
    assert cohorts["1950s"]["gainers"] == 0
    assert cohorts["1980s"]["gainer_share"] > 0.5


def test_abolishing_category_3_falls_on_women_who_do_not_pay():
    class Abolished(Current):
        @provision("7条1項3号", effective=FROM)
        def 第三号被保険者(self) -> Days:
            return NO_DAYS

    result = impact(Abolished(), ages=range(20, 40))
    shares = {sex: row["loser_share"] for sex, row in by(result, "sex").items()}
    assert 0.05 < shares["women"] < 0.3
    assert shares["men"] < shares["women"] / 5
    categories = by(result, "category")
    assert categories["category 2"]["loser_share"] < categories["category 3"]["loser_share"] < 0.6


def test_the_residence_condition_costs_a_few_dependants_abroad():
    result = population_impact(version("pre_art7"), version("revised_art7"), 60_000, 1)
    assert result.gainers == 0 < result.losers < 100


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("people", [1, 300])
def test_the_command(statute, tmp_path, lang, people):
    command = "impact", "population", "pre_h16", "current", "--people", people, "--lang", lang
    found = json.loads(statute(*command, "--seed", 2, "--format", "json").out)
    assert found["people"] == people == found["gainers"] + found["losers"] + found["unchanged"]
    ran = statute(
        *command, "--csv", tmp_path / "a.csv", "--table", "sex", "--chart", tmp_path / "a.svg"
    )
    assert ("Model estimate" if lang == "en" else "推計") in ran.out
    assert (tmp_path / "a.csv").read_text("utf-8-sig").startswith("sex,people,gainers,losers")
    assert "<svg" in (tmp_path / "a.svg").read_text("utf-8")


@pytest.mark.parametrize(
    "options",
    [
        ("--people", 0),
        ("--people", 10**12),
        ("--seed", -1),
        ("--ages", "60-20"),
        ("--ages", "20-200"),
        ("--ages", "young"),
        ("--amount", "被保険者"),
        ("--people", 5, "--population", "mine.csv"),
    ],
)
def test_impossible_input_is_refused_by_name(statute, options):
    ran = statute("impact", "population", "pre_h16", "current", *options)
    assert ran.code == 2
    assert options[0] in ran.err or options[1] in ran.err
