"""A goal put to Z3, and the claims that stand or fall at one point of a life."""

from datetime import date

from statute.evaluate import value_of
from statute.ledger import Ledger
from statute.ledger.model import BIRTH
from statute.logic import Truth
from statute.logic.calendar import MONTHS, month_number
from statute.logic.graph import literals
from statute.logic.monotone import weakened
from statute.prove import witness
from statute.prove.arithmetic import Arithmetic
from statute.prove.counterparts import Counterparts
from statute.prove.cuts import NO_CUTS, Cuts
from statute.prove.lemmas import SKETCH_DAYS
from statute.prove.session import Meter, Session
from statute.prove.summaries import Life
from statute.prove.terms import Script, negated

# Births that make a witness familiar, where the claim allows.
FAMILIAR = (month_number(date(1967, 1, 1)), month_number(date(2005, 1, 1)))
POINT_ATTEMPTS = 4
# What a witness at these points is worth, and a more familiar one once there is one.
ANY_WITNESS_RLIMIT, FAMILIAR_RLIMIT = 3_000_000, 1_500_000
WIDENINGS, REFINEMENTS = 1, 4

# Scripts that are all unsat, each with a title and the lemmas that it takes as given.
Proof = list[tuple[str, Script, list[str]]]


class Query:
    """A goal in Z3, with wishes for a model that reads like an ordinary life.

    With `cuts` it also compares the factors of amounts instead of the yen, unless asked
    `in_yen`.
    """

    def __init__(
        self,
        goal: Truth,
        meter: Meter,
        cuts: Cuts | None,
        counted: bool = False,
        in_yen: bool = False,
        born: int | None = None,
    ) -> None:
        self.goal, self.meter = goal, meter
        self.asking = weakened(goal) if cuts and not in_yen else goal
        self.life = Life(cuts or NO_CUTS, born)
        self.session = Session(self.life.script, meter)
        self.arithmetic = Arithmetic(self.life)
        self.counterparts = Counterparts(self.life, goal.node, counted)
        self.asked = [each for each in literals(self.asking.node.core) if each[0].op == "exists"]
        self.wishes: list[str] = []
        self._wished = set(self.life.fact_dates)
        self.life.script.require(self.life.term(self.asking.node.core))
        for exists, positive in self.asked:
            if positive:
                self.counterparts.show(exists, [n for n, wanted in self.asked if not wanted])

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

    def by_points(self, *given: str) -> Proof | None:
        """Many claims stand or fall at a few days or months, with no need to count anything."""
        life, session, pairs = self.life, self.session, self.counterparts
        widenings, refinements = WIDENINGS, REFINEMENTS
        last = life.is_whole
        while True:
            self.settle()
            assumed = pairs.assumptions()
            if session.satisfiable([*given, *assumed]):
                if refinements and self.arithmetic.refine(session, whole=True):
                    refinements -= 1
                elif widenings and pairs.widen():
                    widenings -= 1
                elif last and pairs.widen(shared=True):
                    last = False
                else:
                    # Neither step has said anything new, so the last model stands.
                    return None
            elif blamed := assumed and session.core() & set(assumed):
                for name in filter(blamed.__contains__, assumed):
                    pairs.explain(name)
            # Whether there is any model at all is never left to a reading of the core.
            elif not assumed or not session.satisfiable(given):
                return [("The claim fails at some points of a life.", life.script, list(given))]
            else:
                return None

    def _sketched(self) -> Ledger | None:
        sketches = witness.at_points(self.life, self.session)
        return self.replayed([*sketches, *witness.with_careers(sketches)])

    def at_points(self) -> Ledger | None:
        """A life of a few rows, made of just the points in view. `by_points` must have a model."""
        life, session = self.life, self.session
        found = self._sketched()
        # Such a life reaches no count.
        wishes = [negated(life.comes(life.date(n))) for n in life.untied if n.op == "nth_month"]
        wishes += self.wishes
        with self.meter.trying(FAMILIAR_RLIMIT if found else ANY_WITNESS_RLIMIT):
            for _ in range(POINT_ATTEMPTS):
                if not session.satisfiable_preferring([], wishes):
                    break
                if familiar := self._sketched():
                    return familiar
                if not self.arithmetic.refine(session, whole=True, lengths=True):
                    break
        return found
