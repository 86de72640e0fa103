"""The proof cache saves time, and damage to it costs nothing else."""

from dataclasses import replace
from datetime import date

import pytest

from properties.checking.solver_calls import recording
from properties.claims import Verdict, check_claims
from properties.invariants import invariants
from properties.promises import nobody_gains, nobody_loses
from properties.settings import Settings
from statute.prove import Budget
from statute.versions import PreArt7, RevisedArt7

OLD, NEW = PreArt7(), RevisedArt7()
TRUE_AND_FALSE = [
    nobody_gains(OLD, NEW, "第三号被保険者"),
    nobody_loses(OLD, NEW, "第三号被保険者"),
]


@pytest.fixture
def settings(tmp_path):
    return Settings(examples=0, neighbours=0, cache=tmp_path)


def checked(claims, settings):
    with recording() as calls:
        verdicts = [outcome.verdict for outcome in check_claims(claims, settings)]
    return verdicts, [call.claim for call in calls if not call.cached]


def test_a_second_check_asks_the_solver_nothing(settings):
    verdicts, asked = checked(TRUE_AND_FALSE, settings)
    assert (verdicts, len(asked)) == ([Verdict.PROVED, Verdict.REFUTED], 2)
    assert checked(TRUE_AND_FALSE, settings) == (verdicts, [])


def test_an_edit_proves_again_only_what_it_reaches(settings):
    class Edited(RevisedArt7):
        納付猶予年齢 = RevisedArt7.納付猶予年齢.amended(date(2021, 4, 1), 49)

    checked(invariants(NEW)[:4], settings)
    assert checked(invariants(Edited())[:4], settings)[1] == ["classes_partition_months"]


def _swap(a, b):
    one, other = a.read_bytes(), b.read_bytes()
    a.write_bytes(other)
    b.write_bytes(one)


DAMAGE = {
    "emptied": lambda *files: [f.write_bytes(b"") for f in files],
    "cut short": lambda *files: [f.write_bytes(f.read_bytes()[:90]) for f in files],
    "binary": lambda *files: [f.write_bytes(bytes(range(256))) for f in files],
    "verdict changed": lambda *files: [
        f.write_text(f.read_text().replace('"found"', '"none"').replace("rlimit", "limit"))
        for f in files
    ],
    "swapped": _swap,
    "made folders": lambda *files: [(f.unlink(), f.mkdir()) for f in files],
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_cache_gives_the_same_verdicts(settings, damage):
    first = checked(TRUE_AND_FALSE, settings)
    DAMAGE[damage](*settings.cache.glob("*.json"))
    assert checked(TRUE_AND_FALSE, settings) == first


def test_a_cached_proof_does_not_hide_an_exhausted_budget(settings):
    checked(TRUE_AND_FALSE[:1], settings)
    assert checked(TRUE_AND_FALSE[:1], replace(settings, budget=Budget(1)))[0] == [
        Verdict.UNDECIDED
    ]


def test_processes_give_the_same_answers_and_counts(settings):
    def counted(jobs):
        with recording() as calls:
            check_claims(invariants(NEW)[:4], replace(settings, cache=None, jobs=jobs))
        return sorted((call.claim, call.verdict, call.rlimit) for call in calls)

    assert counted(2) == counted(1)
    assert len(counted(1)) == 4
