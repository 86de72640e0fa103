"""`diff` decides every pair of adjacent versions. Their claims are in test_claims.py."""

import json
from pathlib import Path

import pytest

from statute.ledger import read_ledgers
from statute.versions import HEADLINE


def _points(runs):
    """Each run's ends; an open end sorts after every date."""
    return [(first, last or "9") for first, last in (run.split("..") for run in runs)]


def _has_more(new, old):
    """The contract's "gains", read from the JSON of `statute eval` alone."""
    if isinstance(new, list):
        return any(not any(a <= x and y <= b for a, b in _points(old)) for x, y in _points(new))
    if isinstance(new, dict):
        return new != old
    if isinstance(new, int):
        return new > (old or 0)
    return (new or "9") < (old or "9")


@pytest.mark.sweep
def test_diff_decides_everything_with_small_witnesses_that_replay(adjacent_pair, statute, tmp_path):
    arguments = "--brief", "--jobs", 1, "--format", "json", "--witnesses", tmp_path
    ran = statute("diff", *adjacent_pair, *arguments)
    assert ran.code == 0, ran.out
    provisions = json.loads(ran.out)["provisions"]
    assert set(HEADLINE) <= set(provisions)
    for found in provisions.values():
        answers = {found[way]["verdict"] for way in ("gains", "loses")}
        assert answers <= {"none", "found"}
        assert found["verdict"] == ("differs" if "found" in answers else "same")
    for name in HEADLINE:
        for way, (more, less) in {"gains": (1, 0), "loses": (0, 1)}.items():
            if path := provisions[name][way].get("ledger"):
                evaluations = [
                    statute("eval", path, "--version", law, "--only", name, "--format", "json")
                    for law in adjacent_pair
                ]
                values = [json.loads(each.out)[0][name] for each in evaluations]
                assert _has_more(values[more], values[less]), (name, way, values)
    rows = {
        name: max(len(read_ledgers(Path(way["ledger"]))[0].rows) for way in ways)
        for name, found in provisions.items()
        if (ways := [found[way] for way in ("gains", "loses") if "ledger" in found[way]])
    }
    assert max(count for name, count in rows.items() if name in HEADLINE) <= 12
    # A widow's pension alone takes seven rows, before anything that makes it differ.
    assert max(rows.values()) <= 18
