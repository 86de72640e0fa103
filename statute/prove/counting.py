"""Claims about counts and amounts, for ledgers of any length."""

from collections.abc import Callable
from functools import cached_property
from itertools import permutations

from statute.ledger import Ledger
from statute.logic import Months, Truth
from statute.logic.node import Kind, Node
from statute.prove import witness
from statute.prove.conditions import Circumstances, circumstances_of
from statute.prove.lemmas import Lemma, OneMonth, counterexample_to
from statute.prove.merge import shared_nodes
from statute.prove.query import Proof, Query
from statute.prove.session import Meter, Session, Undecided
from statute.prove.summaries import around_nth
from statute.prove.terms import literal, negated

# Candidates that fail to replay before the prover gives up.
ATTEMPTS = 8

Repair = Callable[[list[Ledger]], Ledger | None]


class Counting(Query):
    """Alternates between a model of the counts and a lemma that rules it out."""

    def __init__(self, goal: Truth, meter: Meter, repair: Repair | None, exact: bool) -> None:
        super().__init__(goal, meter)
        self._repair, self._exact = repair, exact
        self._lemmas: dict[str, Lemma] = {}
        self._shared = shared_nodes(goal.node)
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
