"""Declaring a ledger's facts. Imported from here, their register is already full."""

from typing import Generic, NamedTuple, TypeVar

from statute.logic.expr import Expr
from statute.logic.facts import FACTS, HOUSEHOLDER, PERSONS, SELF, SPOUSE, Fact
from statute.logic.graph import make

__all__ = [
    "FACTS",
    "HOUSEHOLDER",
    "PERSONS",
    "SELF",
    "SPOUSE",
    "Fact",
    "Household",
    "declare",
    "declare_for_household",
]

E = TypeVar("E", bound=Expr)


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
