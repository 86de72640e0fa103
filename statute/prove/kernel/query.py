"""A goal put to Z3, and the claims that stand or fall at a few points of a life."""

from collections.abc import Sequence

from statute.logic import Truth
from statute.logic.graph import literals
from statute.logic.monotone import weakened
from statute.prove.kernel.arithmetic import Arithmetic
from statute.prove.kernel.counterparts import Counterparts, Pairing
from statute.prove.kernel.cuts import Cuts
from statute.prove.kernel.proof import Proof, Unsat, proved
from statute.prove.kernel.session import Meter, Session
from statute.prove.kernel.summaries import LifeEncoder

WIDENINGS, REFINEMENTS = 1, 4


class Query:
    """A script that has a model for every ledger that meets the goal.

    It compares the factors of amounts instead of the yen, unless asked `in_yen`. Code outside the
    kernel may name terms and read models, and adds to the script only through the methods here.
    """

    def __init__(
        self, goal: Truth, meter: Meter, cuts: Cuts, pairing: Pairing, in_yen: bool = False
    ) -> None:
        self.goal, self.meter, self._premises = goal, meter, cuts.relations.proofs
        self.asking = goal if in_yen else weakened(goal)
        self.life = self._new_life(cuts)
        self.session = Session(self.life.script, meter)
        self.arithmetic = Arithmetic(self.life)
        self.counterparts = Counterparts(self.life, pairing)
        self.asked = [each for each in literals(self.asking.node.core) if each[0].op == "exists"]
        self.life.script.require(self.life.term(self.asking.node.core))
        for exists, positive in self.asked:
            if positive:
                self.counterparts.show(exists, [n for n, wanted in self.asked if not wanted])

    def _new_life(self, cuts: Cuts) -> LifeEncoder:
        return LifeEncoder(cuts)

    def settle(self) -> None:
        """States what is known of the summaries and products that have come into the script."""
        self.life.define_new()
        self.arithmetic.relate_new()

    def by_points(self, also: Truth | None = None) -> Proof | None:
        """A proof, with no counting, of the goal or of the goal and `also`. Else there is a model."""
        assumed = () if also is None else (self.life.term(also.node.core),)
        if not self._is_unsat(assumed):
            return None
        query = Unsat("The claim fails at some points of a life.", self.life.script, assumed)
        return proved(
            self.goal if also is None else self.goal & also, "points", self._premises, [query]
        )

    def _is_unsat(self, given: Sequence[str]) -> bool:
        """Abstraction refinement: counterparts are assumed to agree until a proof leans on that."""
        session, pairs = self.session, self.counterparts
        widenings, refinements = WIDENINGS, REFINEMENTS
        last = self.life.is_whole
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
                    return False
            elif blamed := assumed and session.core() & set(assumed):
                for name in filter(blamed.__contains__, assumed):
                    pairs.explain(name)
            else:
                # Whether there is any model at all is never left to a reading of the core.
                return not assumed or not session.satisfiable(given)
