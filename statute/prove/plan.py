"""Is there a ledger that makes a rule true? The table of tactics, and the loop that tries them."""

import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import date
from enum import Flag, auto
from functools import partial
from typing import NamedTuple

from statute.errors import CheckerError
from statute.evaluate import value_of
from statute.language import Phrase
from statute.ledger import Ledger
from statute.logic import Truth
from statute.logic.completion import Folding
from statute.logic.graph import is_provision
from statute.logic.horizon import earlier_differences
from statute.logic.node import MAX_DEPTH, Node, walk
from statute.prove import tactics
from statute.prove.decision import Answer, Cost, Decision
from statute.prove.guess.cuts import ALL_LAYERS, BEFORE_DAYS, CHEAP_LAYERS
from statute.prove.guess.earlier import EarlierAgreement
from statute.prove.kernel import Lemmas, Proof, Reduction, reduce
from statute.prove.kernel.merging import Agreements
from statute.prove.kernel.session import Budget, Meter, Undecided
from statute.prove.kernel.stand_ins import with_stand_ins
from statute.prove.tactics import Attempt, Outcome


class Depth(Flag):
    """How far the prover goes. A goal may be tried at one depth after another."""

    # Only that nothing differs before a date.
    DATES = auto()
    # A few points of a life, behind the cut points that are slow to put back.
    GLANCE = auto()
    POINTS = auto()
    TOTALS = auto()
    # Lemmas about counts, for a goal that has had the points.
    LEMMAS = auto()
    # All but the totals.
    COUNTS = auto()


class Tactic(NamedTuple):
    """It is tried at these `depths`, with at most `rlimit` and at most a `share` of the budget."""

    run: Callable[[Attempt, Truth], Outcome]
    depths: Depth
    share: float = 1
    rlimit: int = sys.maxsize


_DEEP = Depth.POINTS | Depth.COUNTS
_UNCOUNTED = Depth.GLANCE | _DEEP
# From the cheapest on. Merging comes after those that use lemmas about the unmerged provisions.
TACTICS = (
    Tactic(tactics.by_implications, _UNCOUNTED | Depth.TOTALS),
    Tactic(tactics.by_earlier_births, _UNCOUNTED, 3 / 4, 6_000_000),
    Tactic(tactics.by_inclusions, _UNCOUNTED, 1 / 4, 600_000),
    Tactic(tactics.by_inclusions_in_yen, _DEEP, 1 / 4, 6_000_000),
    Tactic(tactics.by_limbs, _DEEP, 3 / 4),
    Tactic(tactics.merge_known, _UNCOUNTED | Depth.LEMMAS),
    Tactic(tactics.merge_new, _UNCOUNTED | Depth.LEMMAS),
    Tactic(tactics.for_any_amount, _UNCOUNTED, 1 / 4, 600_000),
    Tactic(tactics.by_one_conjunct, _UNCOUNTED, 1 / 4),
    Tactic(tactics.by_thresholds, _DEEP, 2 / 3, 14_000_000),
    Tactic(tactics.by_points, Depth.GLANCE | Depth.POINTS, rlimit=10_000_000),
    Tactic(tactics.by_points, Depth.COUNTS, 1 / 2, 10_000_000),
    Tactic(tactics.by_totals, Depth.TOTALS),
    Tactic(tactics.by_totals_of_an_amount, Depth.TOTALS, rlimit=14_000_000),
    Tactic(tactics.by_months, Depth.POINTS, 1 / 4),
    Tactic(tactics.by_lemmas_on_factors, Depth.LEMMAS),
    Tactic(tactics.by_lemmas_on_factors, Depth.COUNTS, 1 / 2),
    Tactic(tactics.by_months_in_yen, _DEEP, 1 / 4),
    Tactic(tactics.by_lemmas, Depth.COUNTS),
)
# What one provision's agreement before a date may cost: enough for each hurried layer to be tried.
AGREEMENT_RLIMIT = BEFORE_DAYS * tactics.LAYER_RLIMIT
# Two wordings get stand-ins if they have more nodes than this, or look back this many months.
LONG_WORDINGS, LONG_SHIFT = 150, 8


def _is_slow_to_encode(wordings: Sequence[Node]) -> bool:
    parts = walk(each.core for each in wordings)
    looks_back = any(node.op == "shift" and abs(node.data) >= LONG_SHIFT for node in parts)
    return looks_back or len(parts) > LONG_WORDINGS


class Prover:
    """Tries the tactics of one depth on a goal, within one budget for each goal.

    `lemmas` are earlier proofs, and `lives` any ledgers that are known. `layers` limits how many
    layers of cut points are put back. The tactics in `without` are left out. Z3 is slow to build
    a life with an amount, so a caller that also searches can turn off `wants_yen`.
    """

    def __init__(
        self,
        budget: Budget,
        depth: Depth = Depth.COUNTS,
        *,
        lemmas: Iterable[Proof] = (),
        lives: Sequence[Ledger] = (),
        export: bool = False,
        layers: int = ALL_LAYERS,
        wants_yen: bool = True,
        without: Sequence[Callable[..., Outcome]] = (),
    ) -> None:
        self._budget, self._export, self._wants_yen = budget, export, wants_yen
        self._lemmas, self._lives = Lemmas(each.as_lemma() for each in lemmas), lives
        self._layers = CHEAP_LAYERS if depth is Depth.GLANCE else layers
        self._tactics = [t for t in TACTICS if depth in t.depths and t.run not in without]
        self._agreements: dict[date, EarlierAgreement] = {}

    def decide(self, goal: Truth) -> Decision:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), 20 * MAX_DEPTH))
        meter = Meter(self._budget)
        self._attempt = Attempt(
            meter, self._lemmas, self._lives, self._layers, self._prove_part, self._wants_yen
        )
        try:
            outcome = self._with_stand_ins(goal) or self._before_dates(goal)
            if outcome is None:
                raise Undecided(
                    "no lemma that was tried gave a proof", "試した補題では証明できません"
                )
        except Undecided as stop:
            return Decision(Answer.UNDECIDED, Cost.of(meter), why=Phrase(*stop.args))
        tactic = "".join(self._attempt.successes[-1:])
        if isinstance(outcome, Ledger):
            if not value_of(goal, outcome):
                raise CheckerError("A witness does not replay.")
            return Decision(Answer.FOUND, Cost.of(meter), outcome, tactic=tactic)
        if not outcome.is_of(goal):
            raise CheckerError("A proof is not of the goal that was asked.")
        queries = outcome.queries if self._export else ()
        scripts = tuple(each.script.standalone(each.title, *each.assumed) for each in queries)
        return Decision(
            Answer.NONE,
            Cost.of(meter),
            scripts=scripts,
            proof=outcome.without_queries(),
            tactic=tactic,
        )

    def _with_stand_ins(self, goal: Truth) -> Proof | None:
        # A stand-in keeps nothing of the day from which two wordings differ.
        if not self._tactics or any(earlier_differences(goal.node)):
            return None
        if loose := with_stand_ins(goal, self._lemmas, _is_slow_to_encode):
            attempt = replace(self._attempt, lemmas=Lemmas(loose.hypotheses))
            with attempt.meter.trying(self._budget.rlimit // 2):
                if isinstance(proof := _try(self._tactics, attempt, loose.parts[0]), Proof):
                    return loose.proof([proof])
        return None

    def _before_dates(self, goal: Truth) -> Proof | Ledger | None:
        """Tries the tactics on the goal, less the earlier differences that are proved not to be."""
        proofs = [
            self._agreement(day).proof(old, new)
            for node, old, new, day in earlier_differences(goal.node)
            if node.core.op != "const" and is_provision(old) and is_provision(new)
        ]
        if not any(proofs):
            return _try(self._tactics, self._attempt, goal)
        rest = reduce.without_what_is_proved(goal, Lemmas(filter(None, proofs)))
        return _through(rest, _try(self._tactics, self._attempt, rest.parts[0]))

    def _agreement(self, day: date) -> EarlierAgreement:
        def by_points(goal: Truth, known: Agreements) -> Proof | None:
            if not self._attempt.has_a_life(goal):
                with self._attempt.meter.trying(min(AGREEMENT_RLIMIT, self._budget.rlimit // 2)):
                    return tactics.only_by_points(self._attempt, goal, known)
            return None

        def merge(goal: Truth) -> Reduction | None:
            return tactics.merge_new(self._attempt, goal)

        if day not in self._agreements:
            self._agreements[day] = EarlierAgreement(day, by_points, merge)
        return self._agreements[day]

    def _prove_part(self, attempt: Attempt, goal: Truth) -> Proof | None:
        left_out = (tactics.by_limbs, tactics.merge_known, tactics.merge_new)
        outcome = _try([t for t in self._tactics if t.run not in left_out], attempt, goal)
        return outcome if isinstance(outcome, Proof) else None


def _through(reduction: Reduction, outcome: Proof | Ledger | None) -> Proof | Ledger | None:
    return reduction.proof([outcome]) if isinstance(outcome, Proof) else outcome


def _try(remaining: Sequence[Tactic], attempt: Attempt, goal: Truth) -> Proof | Ledger | None:
    """The first proof or ledger. Raises `Undecided` if the last tactic gives up."""
    if proof := reduce.by_identity(goal):
        return proof
    meter = attempt.meter
    for place, tactic in enumerate(remaining, 1):
        run, outcome = partial(tactic.run, attempt, goal), None
        if tactic.share == 1 and place == len(remaining):
            outcome = run()
        else:
            with meter.trying(min(tactic.rlimit, int(meter.budget.rlimit * tactic.share))):
                outcome = run()
        if isinstance(outcome, Reduction):
            return _through(outcome, _try(remaining[place:], attempt, outcome.parts[0]))
        if outcome:
            attempt.successes.append(tactic.run.__name__)
            return outcome
    return None


def find_ledger(
    goal: Truth,
    budget: Budget | None = None,
    *,
    export: bool = False,
    counting: bool = True,
) -> Decision:
    """Asks Z3 for a ledger that makes `goal` true. `NONE` covers every ledger.

    Without `counting`, only the quick queries about a few days or months are made.
    """
    prover = Prover(budget or Budget(), Depth.COUNTS if counting else Depth.POINTS, export=export)
    folded = reduce.with_facts(goal, Folding())
    decision = prover.decide(folded.parts[0])
    if decision.proof:
        return replace(decision, proof=folded.proof([decision.proof]))
    needs_the_household = decision.ledger is not None and not value_of(goal, decision.ledger)
    return prover.decide(goal) if needs_the_household else decision
