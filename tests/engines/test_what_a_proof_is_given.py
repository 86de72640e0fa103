"""Earlier proofs, unsat cores, Z3's options and the cache lend a proof nothing false."""

from datetime import date

import pytest
import z3

from statute.ledger import facts
from statute.logic import Days, Months, Truth, 月数
from statute.logic.calendar import MONTHS, day_number, month_number
from statute.prove import Answer, Budget, cache, find_ledger
from statute.prove.kernel import Lemmas
from statute.prove.kernel.cuts import CutEncoder, Cuts, Relations
from statute.prove.kernel.encode import Month
from statute.prove.kernel.session import Meter, Session

APRIL = month_number(date(2020, 4, 1))
SMALLER, LARGER = facts.任意加入.node.core, facts.日本国内に住所を有する.node.core


def can_differ(cuts, month, day):
    """Whether the smaller set may hold at that point while the larger does not."""
    encoder = CutEncoder(cuts)
    smaller, larger = (encoder.term(each, Month(month), day) for each in (SMALLER, LARGER))
    encoder.script.require(smaller, f"(not {larger})")
    return Session(encoder.script, Meter(Budget())).satisfiable()


@pytest.mark.parametrize(
    ("month", "day", "exists"),
    [
        (APRIL, 30, True),
        (APRIL, 31, False),
        (APRIL - 2, 30, False),
        (-1, 5, False),
        (MONTHS, 1, False),
    ],
)
def test_what_is_proved_is_asserted_only_of_days_that_exist(month, day, exists):
    layers = (frozenset({SMALLER, LARGER}),)
    within, agreeing, alike = (Cuts(layers, Relations(SMALLER, Lemmas())) for _ in range(3))
    within.relations.within = agreeing.relations.agreeing = {SMALLER: LARGER}
    agreeing.relations.until = day_number(date(2199, 1, 1))
    alike.relations.twins = {SMALLER: (LARGER, Truth.of(True).node)}
    assert [can_differ(each, month, day) for each in (within, agreeing, alike)] == [not exists] * 3


def test_a_wrong_unsat_core_does_not_leave_a_lemma_unproved(monkeypatch):
    student, married = facts.学生等, facts.配偶者がいる
    goal = 月数(student & married) + 月数(student - married) > 月数(student)
    monkeypatch.setattr(Session, "core", lambda self: set())
    decision = find_ledger(goal, export=True)
    assert decision.answer is Answer.NONE and len(decision.scripts) > 1
    for script in decision.scripts:
        solver = z3.Solver()
        solver.from_string(script)
        assert solver.check() == z3.unsat


def test_a_host_programs_z3_options_are_kept():
    own = {"smt.relevancy": "1", "smt.arith.solver": "3", "timeout": "1", "rlimit": "7"}
    before = {option: z3.get_param(option) for option in own}
    try:
        for option, value in own.items():
            z3.set_param(option, value)
        goal = (Days.since(facts.死亡日) & Days.until(facts.生年月日)).exists
        assert find_ledger(goal).answer is Answer.NONE
        assert {option: z3.get_param(option) for option in own} == own
    finally:
        for option, value in before.items():
            z3.set_param(option, value)


def test_a_cached_proof_lapses_with_any_trusted_file(tmp_path, monkeypatch, request):
    goal = (Months.since(facts.死亡日) & Months.until(facts.生年月日)).exists
    source, proofs = tmp_path / "rule.py", cache.ProofCache(tmp_path)
    monkeypatch.setattr(cache, "trusted_files", lambda: [source])
    request.addfinalizer(cache._kernel_digest.cache_clear)

    def edit(text):
        source.write_text(text)
        cache._kernel_digest.cache_clear()

    edit("# before")
    proofs.put(goal, find_ledger(goal))
    assert proofs.get(goal).proof.is_of(goal)
    edit("# after")
    assert proofs.get(goal) is None
