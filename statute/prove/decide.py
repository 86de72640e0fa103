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
from statute.prove.query import Proof, at_one_point, existence_claims
from statute.prove.session import Budget, Meter, Undecided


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
    Without `counting`, only the quick query about one day or month is made.
    """
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 20 * MAX_DEPTH))
    meter = Meter(budget or Budget())
    proof: Proof = []

    def impossible(difference: Truth, counted: bool) -> bool:
        if counted:
            found = Counting(difference, meter, None, exact=False).run(briefly=True)
        else:
            found = at_one_point(difference, meter, want_ledger=False)
        proof.extend(found if isinstance(found, list) else [])
        return isinstance(found, list)

    try:
        simpler, outcome = merged(goal, impossible) if counting else goal, None
        if not counting or any(positive for _, positive in existence_claims(simpler.node.core)):
            outcome = at_one_point(simpler, meter)
        for exact in (False, True) if counting else ():
            outcome = outcome or Counting(simpler, meter, repair, exact).run()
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
