"""Proofs that no ledger meets a goal, and reductions of one goal to others.

Neither class has a constructor. Only the kernel may import the functions that make them, which
import-linter checks.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from statute.errors import CheckerError
from statute.logic import Truth
from statute.logic.cohorts import cohort_and_rest
from statute.logic.node import Node
from statute.prove.kernel.terms import Script

T = TypeVar("T")


class Unsat(NamedTuple):
    """A script that Z3 found unsatisfiable, with the terms that it was asked to assume."""

    title: str
    script: Script
    assumed: tuple[str, ...] = ()


def _made(sort: type[T], **fields: object) -> T:
    made = object.__new__(sort)
    vars(made).update(fields)
    return made


@dataclass(frozen=True, init=False)
class Proof:
    """No ledger meets the goal whose core has the digest `goal`.

    A step on the way may rest on assumptions: that the birth is on day `born_from` or later, and
    that the ledger meets none of the goals in `hypotheses`. `steps` names the rules that were used.
    """

    goal: bytes
    born_from: int
    hypotheses: frozenset[bytes]
    steps: tuple[str, ...]
    queries: tuple[Unsat, ...]

    def is_of(self, goal: Truth) -> bool:
        """Whether it rules out exactly this goal, for every ledger and with nothing assumed."""
        return self.goal == goal.node.core.digest and not (self.born_from or self.hypotheses)

    def without_queries(self) -> "Proof":
        """The same, small enough to keep and to send to another process."""
        return _made(Proof, **vars(self) | {"queries": ()})

    def as_lemma(self) -> "Proof":
        """The same, for a later proof that is to name only its own steps."""
        return _made(Proof, **vars(self) | {"steps": ("lemma",), "queries": ()})


def proved(
    goal: Truth,
    step: str,
    premises: Sequence[Proof] = (),
    queries: Sequence[Unsat] = (),
    discharged: frozenset[bytes] = frozenset(),
) -> Proof:
    """It inherits its premises' assumptions, but for those `discharged` or that the goal states."""
    born_from = max((each.born_from for each in premises), default=0)
    return _made(
        Proof,
        goal=goal.node.core.digest,
        born_from=0 if born_from <= cohort_and_rest(goal.node)[0] else born_from,
        hypotheses=frozenset().union(*(each.hypotheses for each in premises)) - discharged,
        steps=tuple(dict.fromkeys([*(name for each in premises for name in each.steps), step])),
        queries=tuple(dict.fromkeys([*(q for each in premises for q in each.queries), *queries])),
    )


def check(proof: Proof, goal: Truth) -> Proof:
    """Raises `CheckerError` if the proof is of another goal."""
    if proof.goal != goal.node.core.digest:
        raise CheckerError("A proof was offered for a goal that it does not prove.")
    return proof


def supposed(goal: Truth) -> Proof:
    """Rules out a goal on the hypothesis that no ledger meets it."""
    own = frozenset([goal.node.core.digest])
    return _made(Proof, **vars(proved(goal, "hypothesis")) | {"hypotheses": own})


def within_cohort(goal: Truth, proof: Proof) -> Proof:
    """Turns a proof of "born from a day, and the rest" into one of the rest, for those births."""
    first, rest = cohort_and_rest(goal.node)
    born_from = max(first, check(proof, goal).born_from)
    return _made(Proof, **vars(proof) | {"goal": rest.digest, "born_from": born_from})


class Lemmas:
    """Earlier proofs, by their goals."""

    def __init__(self, proofs: Iterable[Proof] = ()) -> None:
        self._proofs = {proof.goal: proof for proof in proofs}
        self.has_hypotheses = any(proof.hypotheses for proof in self._proofs.values())

    def about(self, goal: Node) -> Proof | None:
        return self._proofs.get(goal.core.digest)


@dataclass(frozen=True, init=False)
class Reduction:
    """If no ledger meets any of the `parts`, none meets the `goal`.

    Mostly a ledger that meets the goal itself meets a part. With `other_ledger` it may be another
    ledger of the same birth, which meets none of the goals of the `hypotheses`.
    """

    goal: Truth
    step: str
    parts: tuple[Truth, ...]
    premises: tuple[Proof, ...]
    other_ledger: bool
    hypotheses: tuple[Proof, ...]

    def proof(self, of_parts: Sequence[Proof]) -> Proof:
        """The goal's proof, from one of each part in order."""
        given = [check(*pair) for pair in zip(of_parts, self.parts, strict=True)]
        discharged = frozenset(each.goal for each in self.hypotheses)
        if self.other_ledger and any(each.hypotheses - discharged for each in given):
            raise CheckerError("A proof supposes of one ledger what is known only of another.")
        parts = proved(self.goal, self.step, given, discharged=discharged)
        return proved(self.goal, self.step, [*self.premises, parts])


def reduced(
    goal: Truth,
    step: str,
    parts: Iterable[Truth],
    premises: Iterable[Proof] = (),
    other_ledger: bool = False,
    hypotheses: Iterable[Proof] = (),
) -> Reduction:
    return _made(
        Reduction,
        goal=goal,
        step=step,
        parts=tuple(parts),
        premises=tuple(premises),
        other_ledger=other_ledger,
        hypotheses=tuple(hypotheses),
    )
