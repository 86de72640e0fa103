"""What a fact is to a rule, and the register of all of them."""

from dataclasses import dataclass

from statute.logic.node import Kind

SELF, SPOUSE, HOUSEHOLDER = "本人", "配偶者", "世帯主"
# Those whose means are tested.
PERSONS = (SELF, SPOUSE, HOUSEHOLDER)
CHILDREN = tuple(f"子{number}" for number in range(1, 11))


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
