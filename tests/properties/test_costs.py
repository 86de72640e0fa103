"""The solver-cost gate trips on a slow rule and never on a rerun."""

import json
import os
import subprocess
import sys

import pytest

from properties.gate import costs
from properties.invariants import invariants

DRAFT = """
from datetime import date
from statute.ledger import facts
from statute.logic import Days, Months, any_of, provision
from statute.versions import PreH16

class Draft(PreH16):
    title = "A draft"
    effective = date(2005, 4, 1)

    @provision("11条の2")
    def 第二号被保険者期間(self) -> Months:
        return {rule}
"""
PLAIN = "super().第二号被保険者期間"
# The same months, by way of a hundred needless cases.
SLOW = (
    f"any_of({PLAIN}, *(self._last_category(self.第二号被保険者 & Days.since(date(1970 + n, 6, 15)))"
    " for n in range(100)))"
)


@pytest.fixture
def measured(statute, tmp_path, monkeypatch):
    monkeypatch.setattr(costs, "claims_for", lambda law: invariants(law)[:3])
    draft, baseline = tmp_path / "draft.py", tmp_path / "costs.json"

    def run(command, rule=PLAIN, *more):
        draft.write_text(DRAFT.format(rule=rule), encoding="utf-8")
        return statute("cost", command, draft, "--baseline", baseline, "--jobs", 1, *more)

    assert run("update").code == 0
    return run


def test_a_rerun_passes_with_no_allowance_at_all(measured, tmp_path):
    assert measured("check", PLAIN, "--threshold", 1, "--save", tmp_path / "run.json").code == 0
    assert (tmp_path / "run.json").read_text() == (tmp_path / "costs.json").read_text()


def test_a_planted_slow_rule_trips_the_gate_until_the_baseline_is_updated(measured):
    ran = measured("check", SLOW, "--format", "json")
    (found,) = json.loads(ran.out)["regressions"]
    assert (ran.code, found["claim"], found["cause"]) == (
        1,
        "draft/categories_partition_months",
        "grew",
    )


def test_an_undecided_claim_fails_the_gate_and_is_not_written(measured, tmp_path):
    before = (tmp_path / "costs.json").read_text()
    ran = measured("check", PLAIN, "--budget", 10)
    assert (ran.code, "no longer proved" in ran.out) == (1, True)
    assert measured("update", PLAIN, "--budget", 10).code == 3
    assert (tmp_path / "costs.json").read_text() == before


def test_counts_repeat_across_processes_and_hash_seeds():
    script = (
        "from statute.versions import PreH16; from properties.invariants import invariants\n"
        "from statute.prove import find_ledger\n"
        "claim = next(c for c in invariants(PreH16()) if c.name == 'paying_never_lowers')\n"
        "found = find_ledger(claim.counterexample); print(found.answer, found.cost.rlimit)"
    )
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script], env={**os.environ, "PYTHONHASHSEED": seed}, text=True
        )
        for seed in "12"
    )
    assert first == second
    assert first.startswith("none ")


@pytest.mark.parametrize("kind", ["png", "svg"])
def test_saved_runs_are_plotted(statute, tmp_path, kind):
    runs = [tmp_path / f"run{n}.json" for n in (1, 2)]
    costs.write_counts(runs[0], {"v/slow_claim": 10, "v/$gone": 5})
    costs.write_counts(runs[1], {"v/slow_claim": 900, "v/undecided": None})
    assert statute("cost", "plot", *runs, "--output", tmp_path / f"plot.{kind}").code == 0
    assert {"png": b"\x89PNG", "svg": b"slow_claim"}[kind] in (
        tmp_path / f"plot.{kind}"
    ).read_bytes()


@pytest.mark.parametrize(
    "content",
    [
        "",
        "[]",
        '{"format": 2, "z3": "", "claims": {}}',
        '{"format": 1, "z3": "", "claims": {"a": "1"}}',
        "[" * 10**5,
    ],
    ids=["empty", "list", "later format", "text count", "deep"],
)
def test_a_bad_baseline_is_refused_by_name(statute, tmp_path, content):
    (tmp_path / "bad.json").write_text(content)
    ran = statute("cost", "check", "--baseline", tmp_path / "bad.json")
    assert (ran.code, "bad.json" in ran.err, "cost update" in ran.err) == (2, True, True)
