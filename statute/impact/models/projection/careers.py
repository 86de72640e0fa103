"""The old-age awards that the ministry's fragment omits: model careers under a version."""

from bisect import bisect_left
from collections.abc import Callable
from statistics import NormalDist

import numpy as np

from statute.impact.models.data import Array
from statute.impact.models.model_lives import (
    FACTS_OF,
    FIRST_COHORT,
    LAST_COHORT,
    PAST_WORK,
    YOUNGEST,
    Activity,
    life,
    read,
)
from statute.ledger import Ledger
from statute.versions import Version

# From the best record to the worst. The last are lighter, as qualifying is decided among them.
WEIGHTS = np.array([0.1] * 6 + [0.05] * 5 + [0.025] * 4 + [0.01] * 4 + [0.005] * 2)
SPELL_YEARS = 5
# Assumed: how far a person's place in that order moves between spells, in standard deviations.
MOBILITY = 0.6
ENTITLED, AMOUNT, FROM_EXEMPTION = range(3)
_PROVISIONS = (
    "老齢基礎年金受給権発生日",
    "老齢基礎年金額",
    "合算月数",
    "年金額に算入する納付済期間",
)


Spells = list[tuple[str, int, int]]


def careers(statuses: Array) -> list[Spells]:
    """Lives that between them spend each five years of age in exactly the given shares."""
    ranks = np.array([NormalDist().inv_cdf(p) for p in WEIGHTS.cumsum() - WEIGHTS / 2])
    random = np.random.default_rng(0)
    lives: list[Spells] = [[] for _ in WEIGHTS]
    for age in range(YOUNGEST, PAST_WORK, SPELL_YEARS):
        edges = np.append(0, statuses[:, age : age + SPELL_YEARS].mean(axis=1).cumsum())
        order = np.argsort(ranks + MOBILITY * random.standard_normal(len(ranks)))
        for index, below in zip(order, WEIGHTS[order].cumsum() - WEIGHTS[order], strict=True):
            parts = np.clip((edges - below) / WEIGHTS[index], 0, 1)
            months = (age * 12 + np.round(parts * SPELL_YEARS * 12)).astype(int).tolist()
            for status in Activity:
                for fact in FACTS_OF[status] if months[status] < months[status + 1] else ():
                    _extend(lives[index], fact, months[status], months[status + 1])
    return lives


def _extend(spells: Spells, fact: str, first: int, end: int) -> None:
    for index, (other, began, ended) in enumerate(spells):
        if (other, ended) == (fact, first):
            spells[index] = fact, began, end
            return
    spells.append((fact, first, end))


class Careers:
    """One sex's careers, and what each cohort of them is awarded."""

    def __init__(self, statuses: Array) -> None:
        self._spells = careers(statuses)
        self._ledgers: dict[int, list[Ledger]] = {}
        self._awards: dict[tuple[object, ...], Array] = {}

    def awards(self, law: Version, last: int) -> Array:
        """[cohort, measure]: the share entitled, the mean pension, and its part from exemption.

        Cohorts far from the pension age are interpolated. Every version has the same knots, so
        a draft under which nobody loses never shows a smaller award.
        """
        near = range(law.year - 70, law.year - 50)
        knots = [born for born in range(FIRST_COHORT, LAST_COHORT) if born in near or born % 5 == 1]
        knots = knots[: bisect_left(knots, last) + 1]
        table = tabulate(range(len(knots)), lambda index: self._award(law, knots[index]), stride=3)
        cohorts = np.arange(FIRST_COHORT, last + 1)
        return np.transpose([np.interp(cohorts, knots, column) for column in table.T])

    def _award(self, law: Version, born: int) -> Array:
        key = (born, *(law[name].node.core for name in _PROVISIONS))
        if key not in self._awards:
            if born not in self._ledgers:
                self._ledgers[born] = [life(born, spells) for spells in self._spells]
            self._awards[key] = WEIGHTS @ [_award(law, each) for each in self._ledgers[born]]
        return self._awards[key]


def _award(law: Version, ledger: Ledger) -> tuple[float, float, float]:
    right, amount, months, paid = read(law, ledger, *_PROVISIONS)
    exempt = max(1 - paid.count() / float(months), 0) if months else 0
    return right is not None, float(amount), float(amount) * exempt


def tabulate(keys: range, value: Callable[[int], Array], stride: int = 8) -> Array:
    """`value` for each cohort or year, without evaluating inside a stretch whose ends agree."""
    found = {key: value(key) for key in [*keys[::stride], keys[-1]]}
    for low in keys[::stride]:
        high = min(low + stride, keys[-1])
        same = np.array_equal(found[low], found[high])
        found |= {key: found[low] if same else value(key) for key in range(low + 1, high)}
    return np.array([found[key] for key in keys])
