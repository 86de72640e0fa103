"""Is there a ledger that makes a rule true? None, one that replays, or no answer."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, StrEnum
from functools import cache, partial

from statute.errors import CheckerError
from statute.evaluate import value_of
from statute.language import Phrase
from statute.ledger import Ledger
from statute.logic import Truth
from statute.logic.completion import Folding
from statute.logic.graph import is_periodic
from statute.logic.horizon import earlier_differences
from statute.logic.monotone import compares_yen
from statute.logic.node import MAX_DEPTH, Node, walk
from statute.prove.cost import Cost
from statute.prove.counterparts import with_counts_completed
from statute.prove.counting import Counting
from statute.prove.cuts import (
    ALL_LAYERS,
    BEFORE_DAYS,
    CHEAP_LAYERS,
    NO_AGREEMENT,
    NO_CUTS,
    Agreement,
    amounts_built_on,
    cuts_in,
)
from statute.prove.earlier import without_agreements
from statute.prove.layout import Layout
from statute.prove.limbs import amounts_compared, for_the_first_child, limbs_newly_met
from statute.prove.merge import (
    conjuncts,
    hinted_cases,
    merged,
    ruled_out_by_implications,
    without_hints,
)
from statute.prove.query import Proof, Query
from statute.prove.session import Budget, Meter, Undecided
from statute.prove.stand_ins import with_stand_ins
from statute.prove.stretches import Stretches, suits_stretches

# What one attempt by each of the cheaper methods may cost.
MERGING_RLIMIT, POINTS_RLIMIT, THRESHOLDS_RLIMIT = 6_000_000, 10_000_000, 14_000_000
INCLUSIONS_RLIMIT, LAYER_RLIMIT, YEN_POINTS_RLIMIT = 600_000, 3_000_000, 4_000_000


class Answer(StrEnum):
    NONE = "none"
    FOUND = "found"
    UNDECIDED = "undecided"


class Reach(Enum):
    """How far down its methods the prover goes."""

    AGREEMENTS, POINTS, EASY_LEMMAS, COUNTS = range(4)
    # Running totals, and no other method.
    STRETCHES = 4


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
    export: bool = False,
    counting: bool = True,
) -> Decision:
    """Asks Z3 for a ledger that makes `goal` true. `NONE` covers every ledger.

    Without `counting`, only the quick query about a few days or months is made.
    """
    prover = Prover(budget or Budget(), export, Reach.COUNTS if counting else Reach.POINTS)
    decision = prover.decide(Truth(Folding()(goal.node)))
    needs_the_household = decision.ledger is not None and not value_of(goal, decision.ledger)
    return prover.decide(goal) if needs_the_household else decision


def _is_false(goal: Truth) -> bool:
    return goal.node.core is Truth.of(False).node


@dataclass(frozen=True)
class Prover:
    """Tries the methods from the cheapest on, all within one budget.

    Differences before a date are ruled out provision by provision, and wordings that are proved
    equal are merged. Then the goal is put at a few points of a life,
    behind cut points that are put back one layer at a time. Then it is put in counts, first with
    cut points and the factors of amounts, and last as it stands.

    Only so many `layers` of cut points are put back, and without `merging` nothing is merged.
    Without `points_first`, the points are left until the counts have failed.
    `proved` holds the cores of goals that are known, by proof, to have no ledger. No step of a
    proof is attempted that one of the `lives` refutes.
    """

    budget: Budget
    export: bool = False
    reach: Reach = Reach.COUNTS
    layers: int = ALL_LAYERS
    merging: bool = True
    proved: frozenset[Node] = frozenset()
    lives: tuple[Ledger, ...] = ()
    points_first: bool = True

    def decide(self, goal: Truth) -> Decision:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), 20 * MAX_DEPTH))
        meter = Meter(self.budget)
        try:
            outcome = self._by_stand_ins(goal, meter)
            if outcome is None:
                raise Undecided(
                    "no lemma that was tried gave a proof", "試した補題では証明できません"
                )
        except Undecided as stop:
            return Decision(Answer.UNDECIDED, Cost.of(meter), why=Phrase(*stop.args))
        if isinstance(outcome, Ledger):
            if not value_of(goal, outcome):
                raise CheckerError("A witness does not replay.")
            return Decision(Answer.FOUND, Cost.of(meter), outcome)
        steps = outcome if self.export else []
        scripts = (script.standalone(title, *given) for title, script, given in steps)
        return Decision(Answer.NONE, Cost.of(meter), scripts=tuple(scripts))

    def _by_stand_ins(self, goal: Truth, meter: Meter) -> Ledger | Proof | None:
        # A stand-in keeps nothing of the day from which two wordings differ.
        dated = any(earlier_differences(goal.node))
        if not dated and (loose := with_stand_ins(goal, self.proved)):
            with meter.trying(meter.budget.rlimit // 2):
                found = replace(self, proved=loose.proved)._whole(loose.goal, meter)
                if isinstance(found, list):
                    return found
        return self._whole(goal, meter)

    def _whole(self, goal: Truth, meter: Meter) -> Ledger | Proof | None:
        """A proof comes with those of the steps that made the goal simpler."""
        steps: Proof = []

        @cache
        def impossible(difference: Node, counted: bool) -> bool:
            found = self._merging(Truth(difference), counted, meter)
            steps.extend(found or [])
            return found is not None

        def merge(claim: Truth) -> Truth:
            return merged(
                claim, lambda difference, counted: impossible(difference.node, counted), self.proved
            )

        def ruled_out(difference: Truth, agreement: Agreement) -> bool:
            if self._has_a_life(difference):
                return False
            found = None
            with meter.trying(min(POINTS_RLIMIT, meter.budget.rlimit // 2)):
                found = self._by_points(difference, meter, False, agreement)
            steps.extend(found if isinstance(found, list) else [])
            return isinstance(found, list)

        simpler = without_agreements(goal, ruled_out, merge)
        within = cuts_in(simpler.node, self.proved).within
        outcome: Ledger | Proof | None = None
        if _is_false(simpler) or ruled_out_by_implications(simpler.node, within):
            outcome = []
        elif self.reach is Reach.STRETCHES:
            outcome = self._by_stretches(simpler, meter)
        elif self.reach is not Reach.AGREEMENTS:
            outcome = self._by_every_method(simpler, merge, meter)
        return steps + outcome if isinstance(outcome, list) else outcome

    def _by_every_method(
        self, goal: Truth, merge: Callable[[Truth], Truth], meter: Meter
    ) -> Ledger | Proof | None:
        def attempt(asked: Truth) -> Ledger | Proof | None:
            return self._outcome(merge(asked) if self.merging else asked, asked, meter)

        bare = without_hints(goal)
        outcome: Ledger | Proof | None = self._by_hints(goal, meter)
        outcome = outcome or self._by_what_is_proved(bare, meter)
        outcome = outcome or self._by_limbs(bare, meter)
        if outcome is None and self.reach is Reach.COUNTS and bare is not goal:
            # The cheaper rungs have had the hints, which can be just what stopped them.
            with meter.trying(2 * meter.budget.rlimit // 3):
                outcome = attempt(bare)
        return outcome or attempt(goal)

    def _has_a_life(self, goal: Truth) -> bool:
        return any(value_of(goal, life) for life in self.lives)

    def _merging(self, difference: Truth, counted: bool, meter: Meter) -> Proof | None:
        found = None
        if self._has_a_life(difference):
            return None
        with meter.trying(min(MERGING_RLIMIT, meter.budget.rlimit // 3)):
            if not counted:
                found = self._by_points(difference, meter, want_ledger=False)
            elif self.reach.value > Reach.POINTS.value:
                found = self._counting(difference, meter).run(briefly=True)
        return found if isinstance(found, list) else None

    def _by_points(
        self,
        goal: Truth,
        meter: Meter,
        want_ledger: bool = True,
        agreement: Agreement = NO_AGREEMENT,
        patient: bool = False,
    ) -> Ledger | Proof | None:
        """Z3 can be far slower to find a model behind cut points than a proof without them.

        So the first layers get little time, unless it is `patient`. Payments are proved only there.
        """
        patient |= is_periodic(goal.node.core)
        query = Query(goal, meter, cuts_in(goal.node, self.proved, agreement))
        while True:
            proof, answered = None, False
            hurried = query.life.hides_days and not patient
            with meter.trying(LAYER_RLIMIT if hurried else meter.budget.rlimit):
                proof, answered = query.by_points(), True
            if proof or not query.life.put_back(self.layers):
                break
        proof = proof if answered else query.by_points()
        return proof or (query.at_points() if want_ledger and self.layers == ALL_LAYERS else None)

    def _by_what_is_proved(self, goal: Truth, meter: Meter) -> Proof | None:
        """Before merging, which rebuilds the very provisions that those proofs speak of."""
        found, cuts = None, cuts_in(goal.node, self.proved)
        if cuts.within and not is_periodic(goal.node.core):
            with meter.trying(min(INCLUSIONS_RLIMIT, meter.budget.rlimit // 4)):
                found = Query(goal, meter, cuts).by_points()
            monthly_yen = goal.node.core.op == "exists" and compares_yen(goal)
            if not found and monthly_yen and self.reach is not Reach.POINTS:
                with meter.trying(min(MERGING_RLIMIT, meter.budget.rlimit // 4)):
                    query = Query(goal, meter, cuts.keeping_what_is_proved())
                    while not (found := query.by_points()) and query.life.put_back(BEFORE_DAYS - 1):
                        pass
        return found

    def _case_by_case(
        self,
        cases: Sequence[Truth],
        prove: Callable[[Truth], Ledger | Proof | None],
        meter: Meter,
        rlimit: int,
    ) -> Proof | None:
        """Every ledger that meets the goal meets one of the cases."""
        if any(map(self._has_a_life, cases)):
            return None
        proof: Proof = []
        with meter.trying(min(rlimit, 3 * meter.budget.rlimit // 4)):
            for case in cases:
                if not isinstance(found := prove(case), list):
                    return None
                proof += found
            return proof or None
        return None

    def _by_hints(self, goal: Truth, meter: Meter) -> Proof | None:
        """A hint that no ledger meets spares all the rest of the goal."""
        prove = partial(replace(self, layers=ALL_LAYERS)._by_points, meter=meter, want_ledger=False)
        return self._case_by_case(hinted_cases(goal), prove, meter, MERGING_RLIMIT)

    def _by_limbs(self, goal: Truth, meter: Meter) -> Proof | None:
        def prove(limb: Truth) -> Ledger | Proof | None:
            return self._by_what_is_proved(limb, meter) or self._outcome(limb, limb, meter)

        limbs = limbs_newly_met(goal) if self.layers == ALL_LAYERS else []
        left = (for_the_first_child(each) for each in limbs if each.node.core not in self.proved)
        limbs = list({each.node.core: each for each in left}.values())
        return self._case_by_case(limbs, prove, meter, meter.budget.rlimit)

    def _by_one_part(self, goal: Truth, meter: Meter) -> Proof | None:
        """Payments are dear to encode, so the smallest condition on them is first tried alone."""
        parts = [part for part in conjuncts(goal.node) if is_periodic(part.core)]
        found = None
        if len(parts) > 1:
            with meter.trying(meter.budget.rlimit // 4):
                smallest = min(parts, key=lambda part: len(walk([part.core])))
                found = self._by_points(Truth(smallest), meter, want_ledger=False)
        return found if isinstance(found, list) else None

    def _for_any_amount(self, goal: Truth, meter: Meter) -> Proof | None:
        """What a new wording does to an amount seldom depends on how the amount came about."""
        found = None
        if not is_periodic(goal.node.core) and (cuts := amounts_built_on(goal.node)):
            with meter.trying(min(INCLUSIONS_RLIMIT, meter.budget.rlimit // 4)):
                found = Query(goal, meter, cuts, in_yen=True).by_points()
        return found

    def _by_thresholds(self, goal: Truth, meter: Meter) -> Proof | None:
        found = None
        if self.layers == ALL_LAYERS and (named := with_counts_completed(goal)) is not None:
            with meter.trying(min(THRESHOLDS_RLIMIT, 2 * meter.budget.rlimit // 3)):
                found = replace(self, layers=CHEAP_LAYERS)._by_points(named, meter)
        return found if isinstance(found, list) else None

    def _by_stretches(self, goal: Truth, meter: Meter) -> Ledger | Proof | None:
        if is_periodic(goal.node.core):
            return None
        if not suits_stretches(goal.node):
            return self._by_amounts_alone(goal, meter)
        cuts = cuts_in(goal.node, self.proved).beside_counts()
        stretches = Stretches(goal, meter, cuts)
        proof, born = stretches.proof(), stretches.hopeful_birth
        return Layout(goal, meter, cuts, born).ledger() if born else proof

    def _by_amounts_alone(self, goal: Truth, meter: Meter) -> Proof | None:
        for part in amounts_compared(goal):
            if suits_stretches(part.node) and not self._has_a_life(part):
                with meter.trying(THRESHOLDS_RLIMIT):
                    if proof := Stretches(part, meter, NO_CUTS).proof():
                        return proof
        return None

    def _counting(self, goal: Truth, meter: Meter) -> Counting:
        return Counting(goal, meter, cuts_in(goal.node, self.proved).of_months())

    def _outcome(self, goal: Truth, unmerged: Truth, meter: Meter) -> Ledger | Proof | None:
        outcome: Ledger | Proof | None = self._for_any_amount(goal, meter)
        outcome = outcome or self._by_one_part(goal, meter)
        outcome = outcome or self._by_thresholds(goal, meter)
        if self.reach is Reach.POINTS:
            return outcome or self._by_points(goal, meter)
        share, points_tried = meter.budget.rlimit // 4, False
        in_yen = compares_yen(goal)
        # Amounts that differ mostly need counts, and the points get another turn after those.
        most = YEN_POINTS_RLIMIT if in_yen and self.reach is Reach.COUNTS else POINTS_RLIMIT
        with meter.trying(min(most, 2 * share)):
            if self.points_first:
                outcome, points_tried = outcome or self._by_points(goal, meter), True
        if not outcome and goal.node is not unmerged.node and with_counts_completed(goal) is None:
            # Merging can take away the very provision that tests the count.
            outcome = replace(self, proved=frozenset())._by_thresholds(unmerged, meter)
        brief = self.reach is Reach.EASY_LEMMAS
        with meter.trying(share if brief else 2 * share):
            if outcome is None:
                relaxed = self._counting(goal, meter)
                outcome = relaxed.by_points() or relaxed.run(briefly=brief)
        with meter.trying(share):
            if outcome is None and in_yen:
                cuts = cuts_in(goal.node, self.proved).of_months()
                outcome = Query(goal, meter, cuts, counted=True, in_yen=True).by_points()
        if brief:
            return outcome
        with meter.trying(share):
            if outcome is None and not points_tried:
                outcome = self._by_points(goal, meter, patient=True)
        for exact in (False, True):
            outcome = outcome or Counting(goal, meter, None, exact).run()
        return outcome
