"""What a fact is to a rule, and the register of all of them."""

from dataclasses import dataclass

from statute.logic.node import Kind

SELF, SPOUSE, HOUSEHOLDER = "本人", "配偶者", "世帯主"
# Those whose means are tested.
PERSONS = (SELF, SPOUSE, HOUSEHOLDER)
CHILDREN = tuple(f"子{number}" for number in range(1, 11))

BIRTH_KEY, DEATH_KEY = "生年月日", "死亡日"
MAX_VALUE = 10**12
MAX_COUNT = 99
MAX_DELAY = 4095
_LARGEST = {
    "前年の所得": MAX_VALUE,
    "仮定の値": MAX_VALUE,
    "納付日": 99_999_999,
    "追納日": 99_999_999,
}
_LARGEST |= dict.fromkeys(("納付までの月数", "追納までの月数"), MAX_DELAY)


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


def largest_value(fact: Fact) -> int:
    """The most that a ledger may give for a fact that has a value."""
    return _LARGEST.get(fact.name, MAX_COUNT)


def _registered(key: str) -> Fact:
    return FACTS[key]
