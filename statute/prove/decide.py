"""Is there a ledger that makes a rule true? None, one that replays, or no answer."""

import sys
from dataclasses import dataclass, field
from enum import StrEnum

from statute.errors import CheckerError
from statute.evaluate import value_of
from statute.language import Phrase
from statute.ledger import Ledger
from statute.logic import Truth
from statute.logic.node import MAX_DEPTH
from statute.prove.cost import Cost
from statute.prove.counting import Counting, Repair
from statute.prove.merge import merged
from statute.prove.query import Proof, Query
from statute.prove.session import Budget, Meter, Undecided


POINTS_RLIMIT = 2_000_000


class Answer(StrEnum):
    NONE = "none"
    FOUND = "found"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Decision:
    answer: Answer
    cost: Cost
    ledger: Ledger | None = None
    why: Phrase | None = None
    # With `export`, the SMT-LIB scripts of a proof; each of them is unsat.
    scripts: tuple[str, ...] = field(default=(), repr=False)

    @property
    def reason(self) -> str:
        """Why it is undecided, in the reader's language."""
        return str(self.why or "")


def find_ledger(
    goal: Truth,
    budget: Budget | None = None,
    *,
    repair: Repair | None = None,
    export: bool = False,
    counting: bool = True,
) -> Decision:
    """Asks Z3 for a ledger that makes `goal` true. `NONE` covers every ledger.

    `repair` may turn candidates that fail to replay into one that does; it is replayed too.
    Without `counting`, only the quick query about a few days or months is made.
    """
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 20 * MAX_DEPTH))
    meter = Meter(budget or Budget())
    proof: Proof = []

    def impossible(difference: Truth, counted: bool) -> bool:
        found = None
        with meter.trying(meter.budget.rlimit // 3):
            found = _by_points(difference, meter, want_ledger=False)
            if counted and counting and found is None:
                found = Counting(difference, meter, None, False, True).run(briefly=True)
        proof.extend(found if isinstance(found, list) else [])
        return isinstance(found, list)

    try:
        simpler = merged(goal, impossible)
        outcome = _by_counts(simpler, meter, repair) if counting else _by_points(simpler, meter)
        if outcome is None:
            raise Undecided("no lemma that was tried gave a proof", "試した補題では証明できません")
    except Undecided as stop:
        return Decision(Answer.UNDECIDED, Cost.of(meter), why=Phrase(*stop.args))
    if isinstance(outcome, Ledger):
        if not value_of(goal, outcome):
            raise CheckerError("A witness does not replay.")
        return Decision(Answer.FOUND, Cost.of(meter), outcome)
    scripts = (
        script.standalone(title, *given) for title, script, given in proof + outcome if export
    )
    return Decision(Answer.NONE, Cost.of(meter), scripts=tuple(scripts))


def _by_points(goal: Truth, meter: Meter, want_ledger: bool = True) -> Ledger | Proof | None:
    query = Query(goal, meter, relaxed=True)
    while not (proof := query.by_points()):
        if not query.life.put_back():
            return query.at_points() if want_ledger else None
    return proof


def _by_counts(goal: Truth, meter: Meter, repair: Repair | None) -> Ledger | Proof | None:
    outcome, share = None, meter.budget.rlimit // 2
    with meter.trying(min(POINTS_RLIMIT, share // 2)):
        outcome = _by_points(goal, meter)
    with meter.trying(share):
        if outcome is None:
            relaxed = Counting(goal, meter, repair, exact=False, relaxed=True)
            outcome = relaxed.by_points() or relaxed.run()
    with meter.trying(share):
        outcome = outcome or _by_points(goal, meter)
    for exact in (False, True):
        outcome = outcome or Counting(goal, meter, repair, exact, relaxed=False).run()
    return outcome
