"""`statute impact behaviour`, `projection`, `financing` and `fund`, and `finance_impact`."""

import csv
import json
import re

import pytest

from statute.impact.summary import finance_impact, state_cost
from statute.versions import Current
from tests.impact.drafts import amended

QUICK = {
    "behaviour": ["--runs", 2, "--years", 2],
    "projection": ["--until", 2030],
    "financing": ["--until", 2030],
    "fund": [],
}


def test_the_fund_premium_of_the_contract(statute):
    ran = statute("impact", "fund", "--type", "I", "--age", 30, "--sex", "M", "--format", "json")
    assert (ran.code, json.loads(ran.out)["monthly_premium"]) == (0, 3635)


def test_all_five_models_are_commands(statute):
    listed = statute("impact", "--help").out
    assert all(name in listed for name in ["population", *QUICK])


@pytest.mark.parametrize("model", QUICK)
def test_each_model_prints_and_writes_a_labelled_estimate(statute, tmp_path, model):
    files = {
        kind: tmp_path / f"out.{end}"
        for kind, end in (("json", "json"), ("csv", "csv"), ("chart", "svg"))
    }
    options = [word for kind, path in files.items() for word in (f"--{kind}", path)]
    ran = statute("impact", model, *QUICK[model], *options, "--lang", "ja")
    assert (ran.code, ran.err) == (0, "")
    assert "証明ではありません" in ran.out
    written = json.loads(files["json"].read_text(encoding="utf-8"), parse_constant=pytest.fail)
    with files["csv"].open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    first = next(iter(written["tables"].values()))
    assert (written["model"], len(rows), list(rows[0])) == (model, len(first), [*first[0], "basis"])
    assert written["assumptions"]
    assert not re.search("past_30_years|fitted|literal", ran.out)
    assert "<svg" in files["chart"].read_text(encoding="utf-8")


def test_a_yaml_draft_beside_the_law(statute, tmp_path):
    draft = tmp_path / "dearer.yaml"
    draft.write_text(
        "base: current\ntitle: Dearer\neffective: 2028-04-01\nset:\n  保険料の基準額: 30000\n",
        encoding="utf-8",
    )
    found = json.loads(
        statute(
            "impact", "behaviour", "current", draft, *QUICK["behaviour"], "--format", "json"
        ).out
    )
    assert found["new_first_payment_rate"] == found["first_payment_rate"]
    assert found["new_payment_rate"] < found["payment_rate"]


def test_a_projection_says_what_is_not_costed_beside_the_cost_of_the_rest(statute, tmp_path):
    draft, written = tmp_path / "draft.yaml", tmp_path / "out.json"
    figures = "set: {国庫負担割合: 3/5, 併給できる年齢: 67}"
    draft.write_text(f"base: current\neffective: 2028-04-01\n{figures}\n", encoding="utf-8")
    ran = statute("impact", "projection", "current", draft, "--until", 2030, "--json", written)
    found = json.loads(written.read_text(encoding="utf-8"))
    assert "Not costed: 併給できる年齢" in ran.out
    assert (ran.code, found["costed"], found["not_costed"]) == (0, False, ["併給できる年齢"])
    rises = {year: found["new_state_cost"][year] - yen for year, yen in found["state_cost"].items()}
    assert list(rises) == [str(year) for year in range(2026, 2031)]
    assert found["largest_state_cost_rise"] == pytest.approx(max(rises.values()))
    assert rises["2027"] == 0 < rises["2028"]


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ("behaviour --agents 0", "--agents"),
        ("behaviour --agents 20000000 --runs 1000", "--runs"),
        ("behaviour --interest nan", "--interest"),
        ("behaviour --workers 0", "--workers"),
        ("behaviour curent", "Did you mean current"),
        ("projection --economy high", "--economy"),
        ("projection --until 2200", "--until"),
        ("projection --year 2010", "--year"),
        ("projection --data nowhere", "--data"),
        ("financing --state-share 50", "--state-share"),
        ("financing --reserve -1", "--reserve"),
        ("fund --interest 1.5", "0.015"),
        ("fund --joined 1995-04-01", "--interest"),
        ("fund --type VI", "--type"),
        ("fund --chart out.gif", ".png or .svg"),
        ("fund --csv out.csv --table nothing", "--table"),
        ("fund --csv out --json out", "both name"),
    ],
)
def test_impossible_input_is_refused_by_name(statute, tmp_path, monkeypatch, arguments, named):
    monkeypatch.chdir(tmp_path)
    ran = statute("impact", *arguments.split())
    assert (ran.code, ran.out, list(tmp_path.iterdir())) == (2, "", [])
    assert named in ran.err


def test_one_call_gives_the_cost_of_a_tenth_more_pension():
    current, richer = Current(), amended(満額の基準額=858_990)
    impact = finance_impact(current, richer)
    old, new = impact.old, impact.new
    assert impact.largest_cost_rise_year == 2028
    assert impact.largest_cost_rise == pytest.approx(0.1 * old.net_cost[2028], rel=0.05)
    assert new.outgo[2050] / old.outgo[2050] == pytest.approx(1.1, abs=0.005)
    assert new.required_premium > 1.1 * old.required_premium
    assert old.fund_runs_out is None
    assert new.reserve[new.fund_runs_out] < 0 <= new.reserve[new.fund_runs_out - 1]
    assert impact.state_cost == state_cost(current, richer)
    assert impact.state_cost.rise == pytest.approx(0.1 * old.state_cost[2028], rel=0.05)
    assert new.adjustment_ends > old.adjustment_ends
    assert new.payment_rate == old.payment_rate
    for estimate in impact.estimates:
        json.dumps(estimate.to_json(), allow_nan=False)
        assert all(len(row) == len(t.headings()) for t in estimate.tables for row in t.texts())
        assert estimate.charts[-1].to_svg().startswith("<svg")
