"""A question for the engine, and its answer."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from properties.checking.schedule import Doubt
from statute.language import Phrase
from statute.ledger import Ledger
from statute.logic import Truth
from statute.logic.node import Node
from statute.prove import Answer, Cost


class Question(NamedTuple):
    """`name` and `versions` say what a solver call was for."""

    name: str
    versions: tuple[str, ...]
    goal: Truth
    doubt: Doubt = Doubt.PROMISE
    # A side question gets a share of the budget, so that it cannot hold up the main answer.
    aside: bool = False
    # The witness of one question is a good start for a deeper one of the same direction.
    direction: str = ""
    # The cores of goals whose proofs would all but settle this one, so that they go first.
    rests_on: frozenset[Node] = frozenset()
    # Asked only for the sake of those that rest on it.
    lemma: bool = False
    # Once a known life meets this, the answer is no longer wanted, unless as a lemma.
    enough: Truth | None = None
    # Its goal has some of the clauses of an ordinary life.
    only_ordinary: bool = False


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
    """`method` is identity, saved, hypothesis, grid or z3. A ledger has been replayed.

    With `revised`, the ledger shows the difference only in a later year, on that path of indices.
    """

    answer: Answer
    method: str
    ledger: Ledger | None = None
    reason: str = ""
    cost: Cost | None = None
    cached: bool = False
    revised: Revised | None = None

    @property
    def is_open(self) -> bool:
        """The answer is wanted, and has not been found."""
        return self.answer is Answer.UNDECIDED and self is not NOT_NEEDED


# For a lemma that no open question rests on, and for a question that has had `enough`.
NOT_NEEDED = Finding(Answer.UNDECIDED, "not needed")
