"""What a fact is, and the register of all of them."""

from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from statute.logic.expr import Expr
from statute.logic.graph import make
from statute.logic.node import Kind

E = TypeVar("E", bound=Expr)

SELF, SPOUSE, HOUSEHOLDER = "本人", "配偶者", "世帯主"
PERSONS = (SELF, SPOUSE, HOUSEHOLDER)


@dataclass(frozen=True, eq=False)
class Fact:
    """A column of the ledger's `fact` and `person`. `key` names it in the rule graph."""

    name: str
    person: str
    kind: Kind
    meaning: str

    @property
    def key(self) -> str:
        return self.name if self.person == SELF else f"{self.person}.{self.name}"

    def __repr__(self) -> str:
        return f"Fact({self.key})"

    def __reduce__(self) -> tuple[object, ...]:
        return _registered, (self.key,)


# By key. `statute.ledger.facts` fills it.
FACTS: dict[str, Fact] = {}


def _registered(key: str) -> Fact:
    return FACTS[key]


def declare(sort: type[E], name: str, meaning: str, person: str = SELF) -> E:
    fact = Fact(name, person, sort.kind, meaning)
    FACTS[fact.key] = fact
    return sort(make("fact", sort.kind, data=fact.key))


class Household(NamedTuple, Generic[E]):
    """One fact, for each person whose means are tested."""

    本人: E
    配偶者: E
    世帯主: E


def declare_for_household(sort: type[E], name: str, meaning: str) -> Household[E]:
    return Household(*(declare(sort, name, meaning, person) for person in PERSONS))
