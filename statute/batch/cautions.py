"""The warnings of a whole population: how many people earn each, and one of them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from statute.batch.engine import Column
from statute.batch.lives import Lives
from statute.evaluate.warnings import warnings_for
from statute.language import say
from statute.ledger import Ledger
from statute.logic import Date, Days, Monthly, Months, Truth
from statute.logic.node import Node
from statute.negative import below_zero, negative_amount
from statute.versions import Version
from statute.versions.cautions import Caution, cautions


class Sighting(NamedTuple):
    """One caution in one chunk. `first` is the first person who earns it."""

    people: int
    first: Ledger | None


def sightings(lives: Lives, earned: Sequence[Column]) -> list[Sighting]:
    """From the values of `Warnings.rules`."""
    counts = [int(column.raw.sum()) for column in earned]
    return [
        Sighting(count, lives.ledger(int(column.raw.argmax())) if count else None)
        for count, column in zip(counts, earned, strict=True)
    ]


def _earned(caution: Caution) -> Truth:
    fact: Any = caution.fact > 0 if isinstance(caution.fact, Monthly) else caution.fact
    where = caution.where
    if isinstance(where, Truth):
        present: Truth = fact.exists
        return where & present
    if isinstance(fact, Date):
        fact = Days.since(fact)
    as_days = [each.days if isinstance(each, Months) else each for each in (where, fact)]
    return (as_days[0] & as_days[1]).exists


class Warnings:
    """Collects the warnings under `law`, chunk by chunk.

    It also stops the run at a life for which a result in `reported`, a version and a provision's
    name, is a negative sum of money.
    """

    def __init__(self, law: Version, reported: Iterable[tuple[Version, str]] = ()) -> None:
        self._law, self._cautions = law, cautions(law)
        self._amounts = [(each, name) for each, name in reported if name in below_zero(each)]
        self.rules: list[Node] = [_earned(caution).node for caution in self._cautions]
        self.rules += [below_zero(each)[name].node for each, name in self._amounts]
        self._people: Counter[int] = Counter()
        self._first: dict[int, Ledger] = {}

    def add(self, chunk: Sequence[Sighting]) -> None:
        warned, negative = chunk[: len(self._cautions)], chunk[len(self._cautions) :]
        for (law, name), (_, first) in zip(self._amounts, negative, strict=True):
            if first is not None:
                raise negative_amount(law, name, first, own=True)
        for index, (people, first) in enumerate(warned):
            if first is not None:
                self._people[index] += people
                self._first.setdefault(index, first)

    def messages(self) -> Iterator[str]:
        for index, first in sorted(self._first.items()):
            caution, others = self._cautions[index], self._people[index] - 1
            key = caution.fact.node.data
            marks = f": {key} ", str(caution.message)
            found = (w for w in warnings_for(self._law, first) if all(mark in w for mark in marks))
            message = next(found, f"{first.place()}: {key} {caution.message}")
            more = say(f" Also for {others:,} more people.", f" ほか{others:,}人も同様です。")
            yield message + more if others else message
