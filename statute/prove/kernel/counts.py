"""Inequalities between counts, each proved of one symbolic month.

If a weighted sum of memberships is at least 0 in every month, then the same sum of counts is at
least 0, however long the life. Anyone may propose such a lemma; a proof checks each that it uses.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from statute.logic import Months, Truth
from statute.logic.node import Node
from statute.prove.kernel.counterparts import Pairing
from statute.prove.kernel.cuts import Cuts
from statute.prove.kernel.encode import Encoder
from statute.prove.kernel.proof import Proof, Unsat, proved
from statute.prove.kernel.query import Query
from statute.prove.kernel.session import Meter, Session
from statute.prove.kernel.terms import FALSE, TRUE, Script, real

Weights = tuple[tuple[int, Node], ...]


class Lemma(NamedTuple):
    """Under `conditions`, the sum of weight * count is at least 0."""

    conditions: tuple[Node, ...]
    weights: Weights


def negative_sum(script: Script, terms: Sequence[tuple[int, str]]) -> str:
    """The weights of the true terms add up to less than 0, as a decision diagram."""

    @cache
    def below(index: int, total: int) -> str:
        rest = [weight for weight, _ in terms[index:]]
        if total + sum(weight for weight in rest if weight > 0) < 0:
            return TRUE
        if total + sum(weight for weight in rest if weight < 0) >= 0:
            return FALSE
        weight, term = terms[index]
        return script.pick("Bool", term, below(index + 1, total + weight), below(index + 1, total))

    return below(0, 0)


def counterexamples_to(lemmas: Sequence[Lemma]) -> tuple[Script, list[str]]:
    """For each lemma, a term that is unsat only if every real month of every life keeps it."""
    encoder = Encoder()
    month, script = encoder.fresh_month(), encoder.script
    broken = [
        script.all(
            *map(encoder.term, lemma.conditions),
            negative_sum(script, [(w, encoder.term(node, month)) for w, node in lemma.weights]),
        )
        for lemma in lemmas
    ]
    encoder.settle_latches()
    return script, broken


class CountQuery(Query):
    """`lemmas` has those proposed so far, each by the name under which a check can assume it."""

    def __init__(
        self, goal: Truth, meter: Meter, cuts: Cuts, pairing: Pairing, in_yen: bool = False
    ) -> None:
        super().__init__(goal, meter, cuts, pairing, in_yen)
        self.lemmas: dict[str, Lemma] = {}

    def propose(self, lemma: Lemma) -> None:
        life = self.life
        name = life.script.fresh("Bool", "lemma")
        self.lemmas[name] = lemma
        terms = (f"(* {real(w)} {life.count(Months(node))})" for w, node in lemma.weights)
        conditions = life.script.all(name, *map(life.term, lemma.conditions))
        life.script.implies(conditions, f"(<= 0.0 (+ 0.0 {' '.join(terms)}))")

    def by_lemmas(self, names: Sequence[str]) -> Proof | None:
        """A proof if these lemmas alone leave no model, and each is true of every month."""
        if self.session.satisfiable(names):
            return None
        queries = [Unsat("The claim fails, given the lemmas.", self.life.script, tuple(names))]
        script, broken = counterexamples_to([self.lemmas[name] for name in names])
        # One session for all, since they tend to rest on the same facts about days.
        session = Session(script, self.meter)
        for name, term in zip(names, broken, strict=True):
            if session.satisfiable([term]):
                return None
            queries.append(Unsat(f"Some month breaks {name}.", script, (term,)))
        return proved(self.goal, "counts", self._premises, queries)
