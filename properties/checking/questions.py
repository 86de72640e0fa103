"""A question for the engine, and its answer."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction
from typing import NamedTuple, TypeVar

from statute.errors import CheckerError
from statute.language import Phrase
from statute.ledger import Ledger
from statute.logic import Truth
from statute.logic.node import Node
from statute.prove import Answer, Cost, Proof

T = TypeVar("T")


class Expected(IntEnum):
    """How likely some life is to meet a goal: a broken invariant, a broken promise, a difference."""

    UNSAT, UNKNOWN, SAT = range(3)


class Question(NamedTuple):
    """Is there a life that meets the `goal`? `name` and `versions` say what a solver call was for."""

    name: str
    versions: tuple[str, ...]
    goal: Truth
    expected: Expected = Expected.UNKNOWN
    # It gets half the budget, so that it cannot hold up the main answer.
    low_priority: bool = False
    # It gets only the first steps of the schedule, since leaving it undecided costs little.
    quick: bool = False
    # Without this, only proofs are tried.
    search: bool = True
    # The cores of goals whose proofs would all but settle this one, so that they go first.
    rests_on: frozenset[Node] = frozenset()
    # Asked only for the sake of those that rest on it.
    lemma: bool = False
    # Once a known life meets this, the answer is no longer wanted, unless as a lemma.
    enough: Truth | None = None
    # Its goal is first split into the terms of a sum, which are asked as lemmas.
    in_terms: bool = False
    # Each such term that reads this core node rests on this question.
    beneath: Node | None = None


class IndexPath(NamedTuple):
    """The change in each year of prices and wages alike, and of the number of insured people."""

    growth: Fraction
    insured: Fraction


class Revised(NamedTuple):
    """A provision of a model life in a later fiscal `year`, on a path from the price year on.

    `versions` names the one with the `higher` value, and the one with the `lower`.
    """

    career: Phrase
    path: IndexPath
    price_year: int
    year: int
    provision: str
    versions: tuple[str, str]
    higher: int | Fraction
    lower: int | Fraction


@dataclass(frozen=True)
class Finding:
    """`method` is identity, saved, hypothesis, evolution, grid or z3.

    A ledger has been replayed, and `NONE` cannot be had without the kernel's `proof`.
    With `revised`, the ledger shows the difference only in a later year, on that path of indices.
    Where the yearly revision differs, a `proof` has those for `later_years` beside it.
    """

    answer: Answer
    method: str
    ledger: Ledger | None = None
    reason: str = ""
    cost: Cost | None = None
    cached: bool = False
    revised: Revised | None = None
    proof: Proof | None = None
    later_years: tuple[Proof, ...] = ()

    def __post_init__(self) -> None:
        if (self.answer is Answer.NONE) != (self.proof is not None):
            raise CheckerError("That no life meets a goal was said without a proof.")

    def rules_out(self, goal: Truth) -> bool:
        """Whether it is a proof that no ledger meets exactly this goal."""
        return self.proof is not None and self.proof.is_of(goal)

    def check(self, goal: Truth) -> None:
        """Raises `CheckerError` if it has a proof of anything else."""
        if self.proof and not self.rules_out(goal):
            raise CheckerError("A proof is not of the statement that it was given for.")

    @property
    def is_open(self) -> bool:
        """The answer is wanted, and has not been found."""
        return self.answer is Answer.UNDECIDED and self is not NOT_NEEDED


# For a lemma that no open question rests on, and for a question that has had `enough`.
NOT_NEEDED = Finding(Answer.UNDECIDED, "not needed")

# Code that yields questions, is sent their findings, and at last returns a `T`. `engine.run` drives it.
Asker = Generator[Sequence[Question], list[Finding], T]
