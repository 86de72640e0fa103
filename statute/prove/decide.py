"""Is there a ledger that makes a rule true? None, one that replays, or no answer."""

import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from functools import cached_property
from itertools import permutations

from statute.evaluate import value_of
from statute.ledger import Ledger
from statute.ledger.model import BIRTH
from statute.logic import Months, Truth
from statute.logic.calendar import MONTHS, month_number
from statute.logic.graph import is_provision, own_parts
from statute.logic.node import MAX_DEPTH, Kind, Node, intern, walk
from statute.prove import witness
from statute.prove.arithmetic import Arithmetic
from statute.prove.conditions import Circumstances, circumstances_of
from statute.prove.cost import Cost
from statute.prove.lemmas import SKETCH_DAYS, Lemma, OneMonth, counterexample_to
from statute.prove.session import Budget, Meter, Session, Undecided
from statute.prove.summaries import Life, around_nth
from statute.prove.terms import Script, literal, negated

# Candidates that fail to replay before the prover gives up.
ATTEMPTS = 8
# Births that make a witness familiar, where the claim allows.
FAMILIAR = (month_number(date(1967, 1, 1)), month_number(date(2005, 1, 1)))

POINT_ATTEMPTS = 4

# Scripts that are all unsat, each with a title and the lemmas that it takes as given.
Proof = list[tuple[str, Script, list[str]]]
Repair = Callable[[list[Ledger]], Ledger | None]


class Answer(StrEnum):
    NONE = "none"
    FOUND = "found"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Decision:
    answer: Answer
    cost: Cost
    ledger: Ledger | None = None
    reason: str = ""
    # With `export`, the SMT-LIB scripts of a proof; each of them is unsat.
    scripts: tuple[str, ...] = field(default=(), repr=False)


def find_ledger(
    goal: Truth, budget: Budget | None = None, *, repair: Repair | None = None, export: bool = False
) -> Decision:
    """Asks Z3 for a ledger that makes `goal` true. `NONE` covers every ledger.

    `repair` may turn candidates that fail to replay into one that does; it is replayed too.
    """
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 20 * MAX_DEPTH))
    meter = Meter(budget or Budget())
    try:
        outcome = _at_one_point(goal, meter)
        for exact in (False, True):
            outcome = outcome or _Counting(goal, meter, repair, exact).run()
        if outcome is None:
            raise Undecided("a lemma did not hold when it was checked")
    except Undecided as stop:
        return Decision(Answer.UNDECIDED, Cost.of(meter), reason=str(stop))
    if isinstance(outcome, Ledger):
        return Decision(Answer.FOUND, Cost.of(meter), outcome)
    scripts = tuple(script.standalone(title, *given) for title, script, given in outcome if export)
    return Decision(Answer.NONE, Cost.of(meter), scripts=scripts)


class _Query:
    """A goal in Z3, with wishes for a model that reads like an ordinary life."""

    def __init__(self, goal: Truth, meter: Meter) -> None:
        self.goal, self.meter = goal, meter
        self.life = Life()
        self.session = Session(self.life.script, meter)
        self.arithmetic = Arithmetic(self.life)
        self.asked = list(_existence_claims(goal.node.core))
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


def _at_one_point(goal: Truth, meter: Meter) -> Ledger | Proof | None:
    """Many claims stand or fall on one day or month, with no need to count anything."""
    if not any(positive for _, positive in _existence_claims(goal.node.core)):
        return None
    query = _Query(goal, meter)
    life, session = query.life, query.session
    for exists, positive in query.asked:
        if positive:
            life.show_example(exists)
    query.settle()
    if not session.satisfiable():
        return [("The claim fails at some point of a life.", life.script, [])]
    # A life of a few rows reaches no count.
    unreached = [negated(life.comes(life.date(n))) for n in life.untied if n.op == "nth_month"]
    query.wishes[:0] = unreached
    for _ in range(POINT_ATTEMPTS):
        if not session.satisfiable_preferring([], query.wishes):
            return [("The claim fails at some point of a life.", life.script, [])]
        found = query.replayed(witness.at_points(life, session))
        if found or not query.arithmetic.refine(session):
            return found
    return None


class _Counting(_Query):
    """Alternates between a model of the counts and a lemma that rules it out."""

    def __init__(self, goal: Truth, meter: Meter, repair: Repair | None, exact: bool) -> None:
        super().__init__(goal, meter)
        self._repair, self._exact = repair, exact
        self._lemmas: dict[str, Lemma] = {}
        self._shared = _shared_summaries(goal.node)
        self._unwatched: set[Node] = set()
        self._nth: list[Node] = []
        self._failures = 0

    @cached_property
    def _month(self) -> OneMonth:
        return OneMonth(self.meter, self._exact)

    def run(self) -> Ledger | Proof | None:
        """None if a guessed lemma turns out to be false."""
        self.settle()
        self._tie([node for node, _ in self.asked])
        self.settle()
        while self.session.satisfiable_preferring(
            list(self._lemmas), self.wishes if self._lemmas else []
        ):
            if found := self._refine():
                return found
            self.settle()
        if self._failures:
            raise Undecided("the solver's candidates did not replay")
        core = self.session.core() if self._lemmas else set()
        used = [name for name in self._lemmas if name in core]
        proof: Proof = [("The claim fails, given the lemmas.", self.life.script, used)]
        for name in used:
            script = counterexample_to([self._lemmas[name]])
            if Session(script, self.meter).satisfiable():
                return None
            proof.append((f"Some month breaks lemma {name}.", script, []))
        return proof

    def _refine(self) -> Ledger | None:
        """Rules out the present model, or turns it into a ledger."""
        life, session, month = self.life, self.session, self._month
        month.watch([node for node in life.counts if node not in self._unwatched])
        known = len(life.script.lines)
        terms = [life.count(Months(node)) for node in month.counted + month.positions]
        if len(life.script.lines) > known:
            return None
        counts, circumstances = [int(n) for n in session.values(terms)], self._circumstances()
        if self._learn(month.general_lemma(counts)):
            return None
        differing = [node for node in life.untied if node not in self._shared]
        if self._tie([node for node in differing if node.op == "nth_month"], watch=False):
            return None
        if self._order_nth(circumstances) or self.arithmetic.refine(session, thorough=False):
            return None
        if self._learn(month.ordered_lemma(counts, circumstances)):
            return None
        if self._tie([node for node in life.untied if node.op == "nth_month"], watch=False):
            return None
        if self._unwatched or differing:
            self._unwatched.clear()
            self._tie(differing)
            return None
        if self._tie(life.untied) or self._learn(month.particular_lemma(counts, circumstances)):
            return None
        dates = witness.fact_dates(life, session)
        candidates = witness.with_counts(month, counts, circumstances, dates)
        return self._attempt(candidates + witness.at_points(life, session), dates)

    def _circumstances(self) -> Circumstances:
        values = {}
        for node in circumstances_of([*self.life.counts]):
            if node.kind is Kind.DATE:
                number, day = self.session.values(self.life.date(node))
                values[node] = number * 32 + day - 1
            else:
                (values[node],) = self.session.values([self.life.term(node)])
        return values

    def _tie(self, nodes: list[Node], watch: bool = True) -> bool:
        before = set(self.life.counts)
        due = [node for node in self.life.untied if node in nodes]
        for node in due:
            self.life.tie(node)
            if node.op == "nth_month":
                self._nth.append(node)
        if not watch:
            self._unwatched |= self.life.counts.keys() - before
        return bool(due)

    def _order_nth(self, life: Circumstances) -> bool:
        """A larger set reaches a count no later. Most proofs about rights need just this."""
        lemmas = [
            self._month.containment(around_nth(a)[1].node.core, around_nth(b)[0].node.core, life)
            for a, b in permutations(self._nth, 2)
            if b.data <= a.data and life[a] < life[b]
        ]
        return sum(map(self._learn, lemmas)) > 0

    def _learn(self, lemma: Lemma | None) -> bool:
        if lemma is not None:
            life = self.life
            name = life.script.fresh("Bool", "lemma")
            self._lemmas[name] = lemma
            terms = (f"(* {literal(w)} {life.count(Months(node))})" for w, node in lemma.weights)
            conditions = life.script.all(name, *map(life.term, lemma.conditions))
            life.script.implies(conditions, f"(<= 0 (+ 0 {' '.join(terms)}))")
        return lemma is not None

    def _attempt(self, candidates: list[Ledger], dates: dict[str, int]) -> Ledger | None:
        found = self.replayed(candidates)
        if found is None and self._repair and (repaired := self._repair(candidates)):
            found = self.replayed([repaired])
        if found is None and not self.arithmetic.refine(self.session):
            # Moving on excludes lives that were never examined, so no proof can follow.
            self._failures += 1
            if self._failures == ATTEMPTS or not dates:
                raise Undecided("the solver's candidates did not replay")
            script = self.life.script
            same = [
                script.eq(self.life.fact_dates[key].month, day >> 5) for key, day in dates.items()
            ]
            script.require(negated(script.all(*same)))
        return found


def _existence_claims(goal: Node) -> Iterator[tuple[Node, bool]]:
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


def _shared_summaries(goal: Node) -> set[Node]:
    """What lies in provisions that both sides of a claim have alike. It seldom matters."""
    provisions = [node for node in walk([goal]) if is_provision(node)]
    amended = {
        part
        for node in provisions
        for part in own_parts(node)[:-1]
        if is_provision(part) and part.data.name == node.data.name
    }
    cores: dict[str, list[Node]] = {}
    for node in provisions:
        if node not in amended:
            cores.setdefault(node.data.name, []).append(node.core)
    alike = walk(found[0] for found in cores.values() if len(set(found)) == 1)
    return {intern("nth_month", n.kind, n.args, n.data) if n.op == "nth" else n for n in alike}
