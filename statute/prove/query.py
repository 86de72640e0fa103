"""A goal put to Z3, and the claims that stand or fall at one point of a life."""

from collections.abc import Iterator
from datetime import date

from statute.evaluate import value_of
from statute.ledger import Ledger
from statute.ledger.model import BIRTH
from statute.logic import Truth
from statute.logic.calendar import MONTHS, month_number
from statute.logic.node import Node
from statute.prove import witness
from statute.prove.arithmetic import Arithmetic
from statute.prove.lemmas import SKETCH_DAYS
from statute.prove.session import Meter, Session
from statute.prove.summaries import Life
from statute.prove.terms import Script, negated

# Births that make a witness familiar, where the claim allows.
FAMILIAR = (month_number(date(1967, 1, 1)), month_number(date(2005, 1, 1)))
POINT_ATTEMPTS = 4

# Scripts that are all unsat, each with a title and the lemmas that it takes as given.
Proof = list[tuple[str, Script, list[str]]]


class Query:
    """A goal in Z3, with wishes for a model that reads like an ordinary life."""

    def __init__(self, goal: Truth, meter: Meter) -> None:
        self.goal, self.meter = goal, meter
        self.life = Life()
        self.session = Session(self.life.script, meter)
        self.arithmetic = Arithmetic(self.life)
        self.asked = list(existence_claims(goal.node.core))
        self.wishes: list[str] = []
        self._wished: set[str] = set()
        self.life.script.require(self.life.term(goal.node.core))

    def settle(self) -> None:
        life, script = self.life, self.life.script
        life.define_new()
        self.arithmetic.relate_new()
        for key, (month, day) in life.fact_dates.items():
            if key == BIRTH.key and key not in self._wished:
                self.wishes[:0] = [
                    # Ages are then reached on a day that a sketch of a month has.
                    script.eq(day, SKETCH_DAYS[2] + 1),
                    script.all(script.le(FAMILIAR[0], month), script.le(month, FAMILIAR[1])),
                ]
            elif key not in self._wished:
                self.wishes.append(script.le(MONTHS, month))
            self._wished.add(key)

    def replayed(self, candidates: list[Ledger]) -> Ledger | None:
        return next((each for each in candidates if value_of(self.goal, each)), None)


def at_one_point(goal: Truth, meter: Meter, want_ledger: bool = True) -> Ledger | Proof | None:
    """Many claims stand or fall on one day or month, with no need to count anything."""
    query = Query(goal, meter)
    life, session = query.life, query.session
    for exists, positive in query.asked:
        if positive:
            life.show_example(exists, [node for node, wanted in query.asked if not wanted])
    query.settle()
    proof: Proof = [("The claim fails at some point of a life.", life.script, [])]
    if not session.satisfiable():
        return proof
    # A life of a few rows reaches no count.
    query.wishes[:0] = [
        negated(life.comes(life.date(n))) for n in life.untied if n.op == "nth_month"
    ]
    for _ in range(POINT_ATTEMPTS if want_ledger else 0):
        if not session.satisfiable_preferring([], query.wishes):
            return proof
        found = query.replayed(witness.at_points(life, session))
        if found or not query.arithmetic.refine(session):
            return found
    return None


def existence_claims(goal: Node) -> Iterator[tuple[Node, bool]]:
    """The `exists` that a goal makes directly, and whether it asks for or denies each."""
    seen: set[tuple[Node, bool]] = set()
    stack = [(goal, True)]
    while stack:
        node, positive = entry = stack.pop()
        if entry not in seen:
            seen.add(entry)
            if node.op == "exists":
                yield entry
            elif node.op in ("and", "or", "not"):
                stack += [(arg, positive != (node.op == "not")) for arg in node.args]
