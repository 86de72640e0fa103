"""Counting one chunk's gainers and losers, in sums that add across chunks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from math import sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from statute.batch.cautions import Sighting, sightings
from statute.batch.engine import run
from statute.batch.jobs import Graph
from statute.batch.lives import Lives
from statute.impact.population.model.lifetime import LifetimeGroup, Lifetimes, lifetime_rules
from statute.impact.population.model.shares import YEAR
from statute.impact.population.model.synthetic import Synthetic
from statute.ledger.facts import 厚生年金保険の被保険者
from statute.logic import Months, Number, 月数
from statute.logic.calendar import FIRST_YEAR
from statute.logic.node import Node
from statute.versions import Current, Version

Z95 = 1.959964
COHORT_YEARS = 10
# The share of a sample needs no more lives than this to stand beside a published one.
CHUNKS_CHECKED = 10
# The spread is kept to the yen up to here, and to this many digits beyond.
DIGITS = 6


@dataclass(frozen=True)
class Group:
    """The change in yen of some people."""

    people: int = 0
    gainers: int = 0
    losers: int = 0
    total: float = 0
    squares: float = 0
    least: float = float("inf")
    greatest: float = float("-inf")

    @classmethod
    def of(cls, change: NDArray[np.float64]) -> Group:
        counts = len(change), int((change > 0).sum()), int((change < 0).sum())
        sums = change.sum(), np.square(change).sum(), change.min(), change.max()
        return cls(*counts, *map(float, sums))

    def __add__(self, other: Group) -> Group:
        return Group(
            self.people + other.people,
            self.gainers + other.gainers,
            self.losers + other.losers,
            self.total + other.total,
            self.squares + other.squares,
            min(self.least, other.least),
            max(self.greatest, other.greatest),
        )

    @property
    def mean(self) -> float:
        return self.total / self.people

    @property
    def deviation(self) -> float:
        return sqrt(max(self.squares - self.total * self.mean, 0) / max(self.people - 1, 1))

    @property
    def mean_error(self) -> float | None:
        """Half the 95% interval of the mean."""
        return Z95 * self.deviation / sqrt(self.people) if self.people > 1 else None


def interval(count: int, people: int) -> tuple[float, float]:
    """Wilson's 95% interval for a share, which stays honest when the count is 0."""
    centre = count + Z95**2 / 2
    half = Z95 * sqrt(count * (people - count) / people + Z95**2 / 4)
    low, high = ((centre + side * half) / (people + Z95**2) for side in (-1, 1))
    return low if count else 0.0, high if count < people else 1.0


@dataclass(frozen=True)
class Tally:
    """Groups are by (grouping, value); `spread` is each change and how many people have it."""

    groups: dict[tuple[str, int], Group]
    spread: tuple[NDArray[Any], NDArray[Any]]
    checks: dict[str, float]
    lifetime: dict[tuple[str, int], LifetimeGroup]

    @property
    def everyone(self) -> Group:
        return self.groups["all", 0]

    def __add__(self, other: Tally) -> Tally:
        keys = sorted({*self.groups, *other.groups})
        groups = {k: self.groups.get(k, Group()) + other.groups.get(k, Group()) for k in keys}
        changes, counts = map(np.concatenate, zip(self.spread, other.spread, strict=True))
        order = np.argsort(changes, kind="stable")
        changes, counts = changes[order], counts[order]
        firsts = np.flatnonzero(np.diff(changes, prepend=-np.inf))
        checks = {k: value + other.checks.get(k, 0) for k, value in self.checks.items()}
        nobody = LifetimeGroup()
        lifetime = {k: self.lifetime.get(k, nobody) + other.lifetime.get(k, nobody) for k in keys}
        return Tally(groups, (changes[firsts], np.add.reduceat(counts, firsts)), checks, lifetime)

    def percentile(self, percent: int) -> float:
        changes, counts = self.spread
        return float(changes[np.searchsorted(100 * counts.cumsum(), percent * counts.sum())])


def _coarse(change: NDArray[np.float64]) -> NDArray[np.float64]:
    """Few enough distinct values to count them all in bounded memory, and never 0 for a change."""
    unit = 10 ** np.maximum(np.floor(np.log10(np.maximum(abs(change), 1))) + 1 - DIGITS, 0)
    coarse: NDArray[np.float64] = np.sign(change) * np.ceil(abs(change) / unit) * unit
    return coarse


class Counting:
    """A task for a chunk of someone's ledgers. The change is exact, and so is its sign."""

    def __init__(
        self, old: Version, new: Version, amount: str, cautions: Sequence[Node] = ()
    ) -> None:
        periods = old.第一号被保険者期間, old.第二号被保険者期間, old.第三号被保険者期間
        change = Number.of(new[amount]) - Number.of(old[amount])
        counts = (月数(months).node for months in periods)
        self.graph = Graph([change.node, *counts, *lifetime_rules(old, new), *cautions])

    def __call__(self, lives: Lives) -> tuple[Tally, list[Sighting]]:
        return self.count(lives, {}, {})

    def count(
        self, lives: Lives, groupings: dict[str, NDArray[Any]], checks: dict[str, float]
    ) -> tuple[Tally, list[Sighting]]:
        difference, first, second, third, *rest = run(self.graph.roots, lives)
        lifetimes, earned = Lifetimes.of(lives.births, rest[:4]), rest[4:]
        change = difference.floats()
        groupings = {
            "all": np.zeros(len(lives), int),
            "cohort": (FIRST_YEAR + lives.births // (12 * 32)) // COHORT_YEARS * COHORT_YEARS,
            "category": np.argmax([np.zeros(len(lives)), first.raw, second.raw, third.raw], axis=0),
            **groupings,
        }
        members = {
            (name, value): values == value
            for name, values in groupings.items()
            for value in np.flatnonzero(np.bincount(values)).tolist()
        }
        groups = {key: Group.of(change[chosen]) for key, chosen in members.items()}
        lifetime = {key: LifetimeGroup.of(lifetimes, chosen) for key, chosen in members.items()}
        spread = np.unique(_coarse(change), return_counts=True)
        return Tally(groups, spread, checks, lifetime), sightings(lives, earned)


class Sampling:
    """A task for the number of a synthetic chunk, which is drawn where it is counted."""

    def __init__(self, population: Synthetic, counting: Counting) -> None:
        self.population, self.counting = population, counting
        rules = _published_rules()
        self.items, self.graph = list(rules), Graph(rules.values())

    def __call__(self, chunk: int) -> tuple[Tally, list[Sighting]]:
        lives, sex = self.population.sample(chunk)
        checks = self._checks(lives, sex) if chunk < CHUNKS_CHECKED else {}
        return self.counting.count(lives, {"sex": sex}, checks)

    def _checks(self, lives: Lives, sex: NDArray[Any]) -> dict[str, float]:
        found = dict(zip(self.items, run(self.graph.roots, lives), strict=True))
        yen = found.pop("yen").floats()
        drawing = (yen > 0) & (found.pop("months").raw >= COUNTED_FROM_MONTHS)
        sums = {item: float(column.raw.sum()) for item, column in found.items()}
        for suffix, who in (("", True), ("_male", sex == 0), ("_female", sex == 1)):
            sums[f"pensioners{suffix}"] = float((drawing & who).sum())
            sums[f"old_age_average_monthly{suffix}"] = float(yen[drawing & who].sum() / 12)
        return sums


COUNTED_ON = date(YEAR + 1, 3, 31)
# The published average is of those with 25 years, and has the additions in it.
COUNTED_FROM_MONTHS = 300


def _published_rules() -> dict[str, Node]:
    """What the published figures count, under the present law."""
    law = Current(YEAR)

    def then(months: Months) -> Node:
        return months.days.on(COUNTED_ON).node

    return {
        "insured_category1": then(law.第一号被保険者期間),
        "insured_employees": 厚生年金保険の被保険者.on(COUNTED_ON).node,
        "insured_category3": then(law.第三号被保険者期間),
        "category1_fully_exempt": then(law.学生等を除く全額免除期間),
        "category1_student_or_deferred": then(law.学生納付特例 | law.納付猶予),
        "yen": law.老齢基礎年金の年額.at(COUNTED_ON).node,
        "months": law.受給資格月数.node,
    }
