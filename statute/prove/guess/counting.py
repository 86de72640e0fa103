"""Looks for the lemmas that rule out a goal about counts, or else for a ledger with those counts."""

from functools import cached_property

from statute.evaluate import value_of
from statute.ledger import Ledger
from statute.logic import Date, Months, 属月
from statute.logic.node import Kind, Node
from statute.prove.guess import ledgers
from statute.prove.guess.conditions import Circumstances
from statute.prove.guess.cuts import shared_nodes
from statute.prove.guess.lemmas import OneMonth
from statute.prove.kernel import Proof
from statute.prove.kernel.counts import CountQuery, Lemma, Weights
from statute.prove.kernel.encode import age_in_months, circumstances_of, timed_parts
from statute.prove.kernel.session import Undecided
from statute.prove.kernel.summaries import around_nth
from statute.prove.kernel.terms import negated

# Candidates that fail to replay before the prover gives up.
ATTEMPTS = 8
NO_REPLAY = "the solver's candidates did not replay", "ソルバーの候補が再現しません"
EARLY_ROUNDS = 12
# Proofs about the Act take at most a third of this.
MOST_LEMMAS = 200


def _compares_amounts(exists: Node) -> bool:
    """One month of such a set is named already, and counting its months would only be slow."""
    return any(part.op == "spread" for part in timed_parts([exists.args[0]]))


def _head_start(nth: Node) -> Weights:
    """The size of a part of the counted set that is just the months before some date."""
    parts = nth.args[0].args if nth.args[0].op == "or" else ()
    onward = [part.args[0] for part in parts if part.op == "not" and part.args[0].op == "since"]
    return ((1, Months.of(True).node.core), (-1, onward[0])) if onward else ()


class Counting:
    """Alternates between a model of the counts and a lemma that rules it out.

    Lemmas are guessed on a sketch of a month, or on the `exact` encoding.
    """

    def __init__(self, query: CountQuery, exact: bool = False) -> None:
        self._query, self._exact = query, exact
        self.life, self.session, self.arithmetic = query.life, query.session, query.arithmetic
        self._shared = shared_nodes(query.goal.node)
        self._wishes: list[str] = []
        self._wished = set[str]()
        # Terms that leave out the dates whose candidates failed to replay.
        self._excluded: list[str] = []
        # Counts that only define a date or a truth. Most proofs can leave them out.
        self._incidental: set[Node] = set()
        self._all_counts: OneMonth | None = None
        self._nth: list[Node] = []
        self._early_rounds = EARLY_ROUNDS

    @cached_property
    def _month(self) -> OneMonth:
        return OneMonth(self._query.meter, self._exact)

    def run(self) -> Ledger | Proof | None:
        """None if a guessed lemma turns out to be false."""
        lemmas = self._query.lemmas
        self._settle()
        self._tie([n for n, wanted in self._query.asked if not (wanted and _compares_amounts(n))])
        self._incidental.clear()
        self._settle()
        while self.session.satisfiable_preferring(
            [*lemmas, *self._excluded], self._wishes if lemmas else []
        ):
            if found := self._refine():
                return found
            if len(lemmas) > MOST_LEMMAS:
                raise Undecided(
                    f"{MOST_LEMMAS} lemmas gave neither a proof nor a ledger",
                    f"補題{MOST_LEMMAS}個でも証明も反例も得られません",
                )
            self._settle()
        if self._excluded:
            raise Undecided(*NO_REPLAY)
        # Z3's core only suggests which lemmas are needed.
        core = self.session.core() if lemmas else set()
        suggested = [name for name in lemmas if name in core]
        if self.session.satisfiable(suggested):
            suggested = list(lemmas)
        return self._query.by_lemmas(suggested)

    def _settle(self) -> None:
        self._query.settle()
        new = [key for key in self.life.fact_dates if key not in self._wished]
        self._wished.update(new)
        self._wishes += ledgers.wishes_for(self.life, new)

    def _refine(self) -> Ledger | None:
        """Rules out the present model, by the cheapest means that does, or makes it a ledger."""
        life, month = self.life, self._month
        month.watch([node for node in life.counts if node not in self._incidental])
        if self._all_counts:
            self._all_counts.watch(list(life.counts))
        views = [month, *([self._all_counts] if self._all_counts else [])]
        known = len(life.script.lines)
        terms = [[life.count(Months(n)) for n in view.counted + view.positions] for view in views]
        for node in circumstances_of([*life.counts]):
            _ = life.date(node) if node.kind is Kind.DATE else life.term(node)
        if len(life.script.lines) > known:
            return None
        counts, circumstances = [*map(self.session.values, terms)], self._circumstances()
        nth = [node for node in life.untied if node.op == "nth_month"]
        if (
            self._learn(month.general_lemma(counts[0]))
            or self._tie([node for node in nth if node not in self._shared])
            or self.arithmetic.refine(self.session)
            or self._learn(month.ordered_lemma(counts[0], circumstances))
            or self._learn(month.ordered_lemma(counts[0], circumstances, by_calendar=True))
            or self._tie(nth)
            or self._tie([node for node in life.untied if node not in self._shared])
        ):
            return None
        if month.counted and self._early_rounds:
            return self._realise_early(month, counts[0], circumstances)
        if self._all_counts is None:
            self._all_counts = OneMonth(self._query.meter, self._exact)
            return None
        return self._realise(self._all_counts, counts[1], circumstances)

    def _realise_early(
        self, month: OneMonth, counts: list[int], life: Circumstances
    ) -> Ledger | None:
        """The claim's own counts often make a witness, whatever the incidental ones turn out to be."""
        if self._early_rounds == EARLY_ROUNDS:
            # The fewer kinds of month, the likelier a candidate is to replay.
            script = self.life.script
            # With the dates held still, each lemma brings the counts closer to a ledger.
            for node in month.circumstances:
                if node.kind is Kind.DATE and node.op == "fact":
                    self._wishes.append(script.eq(self.life.date(node).month, life[node] >> 5))
            self._wishes += [
                script.named("Bool", f"(<= {self.life.counts[n]} 0.0)")
                for n in reversed(month.counted)
            ]
        self._early_rounds -= 1
        if self.life.make_counts_whole() or self._learn(month.particular_lemma(counts, life)):
            return None
        self._early_rounds = 0
        dates = ledgers.fact_dates(self.life, self.session)
        return self._replaying(ledgers.with_counts(month, counts, life, dates))

    def _replaying(self, candidates: list[Ledger]) -> Ledger | None:
        found = ledgers.first_replayed(self._query, candidates)
        if found is None and any(value_of(self._query.asking, each) for each in candidates):
            raise Undecided("the amounts must be compared in yen", "金額そのものの比較が必要です")
        return found

    def _realise(self, month: OneMonth, counts: list[int], life: Circumstances) -> Ledger | None:
        if (
            self._learn(month.general_lemma(counts))
            or self._learn(month.ordered_lemma(counts, life))
            or self._tie(self.life.untied)
            or self.life.make_counts_whole()
            or self._learn(month.particular_lemma(counts, life))
        ):
            return None
        dates = ledgers.fact_dates(self.life, self.session)
        candidates = ledgers.with_counts(month, counts, life, dates)
        return self._attempt(candidates + ledgers.at_points(self.life, self.session), dates)

    def _circumstances(self) -> Circumstances:
        life, nodes = self.life, circumstances_of([*self.life.counts])
        terms = [life.date(n) if n.kind is Kind.DATE else (life.term(n),) for n in nodes]
        seen = iter(self.session.values([term for each in terms for term in each]))
        return {
            node: next(seen) * 32 + next(seen) - 1 if node.kind is Kind.DATE else next(seen)
            for node in nodes
        }

    def _tie(self, nodes: list[Node]) -> bool:
        before = set(self.life.counts)
        due = [node for node in self.life.untied if node in nodes]
        for node in due:
            self.life.tie(node)
            if node.op == "nth_month":
                for other in self._nth:
                    self._order_nth(node, other)
                    self._order_nth(other, node)
                self._nth.append(node)
        self._incidental |= self.life.counts.keys() - before
        return bool(due)

    def _order_nth(self, a: Node, b: Node) -> None:
        """A larger set reaches a count no later. Most proofs about rights need just this.

        It is enough that the set be larger up to then, before some date on which the two part.
        """
        if b.data > a.data:
            return
        through, before = around_nth(a)[1].node.core, around_nth(b)[0].node.core
        one, other = (circumstances_of([node.args[0]]) for node in (a, b))
        partings = [
            node
            for node in dict.fromkeys(one + other)
            if node.kind is Kind.DATE
            and (node.op not in ("const", "fact") or (node in one) != (node in other))
            and age_in_months(node) is None
        ]
        earlier = [(属月(Date(a)) < 属月(Date(other))).node.core for other in (b, *partings)]
        weights = ((-1, through), (1, before), *(_head_start(a) if b.data < a.data else ()))
        self._learn(self._month.conditions_for(weights, earlier))

    def _learn(self, lemma: Lemma | None) -> bool:
        if lemma is not None:
            self._query.propose(lemma)
        return lemma is not None

    def _attempt(self, candidates: list[Ledger], dates: dict[str, int]) -> Ledger | None:
        found = self._replaying(candidates)
        if found is None and not self.arithmetic.refine(self.session, whole=True, lengths=True):
            if len(self._excluded) + 1 == ATTEMPTS or not dates:
                raise Undecided(*NO_REPLAY)
            script = self.life.script
            same = [
                script.eq(self.life.fact_dates[key].month, day >> 5) for key, day in dates.items()
            ]
            self._excluded.append(negated(script.all(*same)))
        return found
