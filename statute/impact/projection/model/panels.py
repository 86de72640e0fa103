"""The synthetic lives of every cohort, and a version's streams summed over them by year.

Disability and early death are rare, so each has a panel of its own in which it always happens.
"""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from statute.batch.engine import Column, run
from statute.impact.models.data import Array
from statute.impact.models.data_formats import SEXES
from statute.impact.models.life import AGES
from statute.impact.models.streams import changes, ones
from statute.impact.population.model.career import Career
from statute.impact.population.model.hopes import Hopes
from statute.impact.population.model.people import born_before, disabled, mortal, some_day
from statute.impact.population.model.rows import YEAR
from statute.impact.population.model.shares import Shares
from statute.impact.population.model.synthetic import draw_rows
from statute.impact.projection.model import kept
from statute.impact.projection.model.basis import YEARS, Basis
from statute.ledger import facts
from statute.logic import Monthly
from statute.logic.calendar import month_number
from statute.logic.node import Node

# Cohort c is born in the year to September of c, so that it is `year - c` on 1 October, when the
# population is counted. The first and the last are the oldest and youngest that a ledger can be.
COHORTS = range(1927, 2100)
# Lives of each sex. Later cohorts are smaller and reach their pensions far off.
LIVES_A_COHORT = {range(COHORTS[0], 2000): 400, range(2000, COHORTS.stop): 120}
DISABLED_LIVES, DEAD_LIVES = 16_000, 25_000
DEATH_AGES = range(20, 72)
# Survivors of deaths from this year can still be paid.
FIRST_DEATHS = 2000
SEED = 0
REMEMBERED_STREAMS = 200

RESIDENT = ones(facts.日本国内に住所を有する.at_month_end)
_END = date(COHORTS.stop, 10, 1)
_FIRST_MONTH, _MONTHS = month_number(date(YEARS[0], 4, 1)), 12 * len(YEARS)


class Panel:
    """Lives in groups. Weights are whole, so sums are exact and equal streams give equal sums."""

    def __init__(
        self,
        career: Career,
        groups: NDArray[Any],
        weights: NDArray[Any],
        hopes: Hopes | None = None,
    ) -> None:
        self.lives = draw_rows(career, hopes).lives()
        self._groups, self._weights = groups, weights.round()
        self._known: dict[Node, Array] = {}

    def totals(self, streams: Sequence[Monthly]) -> list[Array]:
        """For each stream, [group, year]: its sum over the lives and the months of the year."""
        roots = [each.node.core for each in streams]
        if len(self._known) > REMEMBERED_STREAMS:
            self._known.clear()
        if missing := [root for root in dict.fromkeys(roots) if root not in self._known]:
            self._known.update(zip(missing, map(self._sum, run(missing, self.lives)), strict=True))
        return [self._known[root] for root in roots]

    def prepare(
        self, base: Sequence[Monthly], others: Sequence[Monthly], cache: Path | None
    ) -> None:
        """Works all these out in one pass. The sums of `base` are kept in `cache` for other runs."""
        roots, lives = [each.node.core for each in base], self.lives
        if cache is None or all(root in self._known for root in roots):
            self.totals([*base, *others])
            return
        columns = lives.offsets, lives.fact, lives.start, lives.end, lives.value
        path = kept.path_for(cache, roots, (*columns, self._groups, self._weights))
        sums = kept.read(path, len(roots))
        self._known.update(zip(roots, sums, strict=False))
        totals = self.totals([*base, *others])
        if not sums:
            kept.write(path, totals[: len(base)])

    def _sum(self, column: Column) -> Array:
        life, month, by, _ = changes(column)
        groups, width = int(self._groups.max()) + 1, _MONTHS + 1
        cells = self._groups[life] * width + np.clip(month - _FIRST_MONTH, 0, _MONTHS)
        moves = np.bincount(cells, by * self._weights[life], groups * width).reshape(groups, width)
        months = moves[:, :-1].cumsum(axis=1)
        return np.asarray(months.reshape(groups, len(YEARS), 12).sum(axis=2) / column.scale)


class Members:
    """People who live on in good health; the cohort method takes out those who do not."""

    def __init__(self, shares: Shares, hopes: Hopes) -> None:
        self.panels = []
        for cohorts, size in LIVES_A_COHORT.items():
            random = np.random.default_rng([SEED, cohorts[0]])
            groups = np.arange(len(cohorts) * len(SEXES)).repeat(size)
            index, sex = np.divmod(groups, len(SEXES))
            people = born_before(random, sex, _END, _END.year - cohorts[0] - index)
            career = Career(people, shares, random, alike=size)
            self.panels.append(Panel(career, groups, np.ones(len(groups)), hopes))

    @cached_property
    def _residents(self) -> Array:
        (months,) = self._by_age([RESIDENT])
        return np.maximum(months / 12, 1)

    def per_head(self, streams: Sequence[Monthly]) -> list[Array]:
        """For each stream, [sex, year, age]: the year's sum for a resident."""
        return [each / self._residents for each in self._by_age(streams)]

    def _by_age(self, streams: Sequence[Monthly]) -> list[Array]:
        """The oldest cohort stands for older ones in the same year, and the youngest at the same age."""
        years, ages = np.array(YEARS)[:, None], np.arange(AGES)
        cohort = np.clip(years - ages, COHORTS[0], COHORTS[-1])
        year = np.minimum(cohort + ages, years) - YEARS[0]
        groups = (cohort - COHORTS[0]) * len(SEXES) + np.arange(len(SEXES))[:, None, None]
        parts = zip(*(panel.totals(streams) for panel in self.panels), strict=True)
        return [np.concatenate(each)[groups, year] for each in parts]


def _sizes(
    bases: Sequence[Basis], sex: NDArray[Any], cohort: NDArray[Any], age: NDArray[Any]
) -> Array:
    """How many there are of each cohort, in the year nearest to that age."""
    people = np.array([[basis.population[year] for year in YEARS] for basis in bases])
    year = np.clip(cohort + age, YEARS[0], YEARS[-1])
    return np.asarray(people[sex, year - YEARS[0], np.minimum(year - cohort, AGES - 1)])


def the_disabled(shares: Shares, bases: Sequence[Basis]) -> Panel:
    random = np.random.default_rng([SEED, 1])
    sex = random.integers(0, len(SEXES), DISABLED_LIVES)
    cohort = random.integers(COHORTS[0], COHORTS.stop, DISABLED_LIVES)
    people = disabled(random, born_before(random, sex, _END, _END.year - cohort), shares, True)
    onset = np.minimum(people.disabled, people.at_grade_3)
    age = np.minimum((onset - people.birth) // YEAR, AGES - 1)
    people = mortal(random, replace(people, present=onset), shares, people.born + age + 1)
    weights = _sizes(bases, sex, cohort, age) / 1000
    return Panel(Career(people, shares, random), np.zeros_like(sex), weights)


def the_dead(shares: Shares, bases: Sequence[Basis]) -> Panel:
    random = np.random.default_rng([SEED, 2])
    sex = random.integers(0, len(SEXES), DEAD_LIVES)
    age = random.integers(DEATH_AGES[0], DEATH_AGES.stop, DEAD_LIVES)
    year = random.integers(FIRST_DEATHS, YEARS.stop, DEAD_LIVES)
    cohort = np.clip(year - age, COHORTS[0], COHORTS[-1])
    people = born_before(random, sex, _END, _END.year - cohort)
    people = replace(people, death=some_day(random, people.birth + age * YEAR))
    deaths = np.array([[basis.deaths[year] for year in YEARS] for basis in bases])
    weights = _sizes(bases, sex, cohort, age) * deaths[sex, np.maximum(year - YEARS[0], 0), age]
    return Panel(Career(people, shares, random), np.zeros_like(sex), weights)
