"""Declaring a ledger's facts. Imported from here, their register is already full."""

from typing import Generic, NamedTuple, TypeVar

from statute.logic.expr import Date, Days, Expr
from statute.logic.facts import CHILDREN, FACTS, HOUSEHOLDER, PERSONS, SELF, SPOUSE, Fact
from statute.logic.graph import make

__all__ = [
    "CHILDREN",
    "FACTS",
    "HOUSEHOLDER",
    "PERSONS",
    "SELF",
    "SPOUSE",
    "Child",
    "Fact",
    "Household",
    "declare",
    "declare_child",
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


class Child(NamedTuple):
    生年月日: Date
    死亡日: Date
    障害等級一級: Days
    障害等級二級: Days


def declare_child(person: str) -> Child:
    return Child(
        declare(Date, "生年月日", "date of birth", person),
        declare(Date, "死亡日", "date of death", person),
        declare(Days, "障害等級一級", "disabled at grade 1", person),
        declare(Days, "障害等級二級", "disabled at grade 2", person),
    )
