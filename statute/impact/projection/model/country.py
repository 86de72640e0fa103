"""All that a projection needs and no version changes, worked out once for a folder of tables."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path

import numpy as np

from statute.impact.models.data import Array, DataFolder
from statute.impact.models.data_formats import SEXES
from statute.impact.models.life import AGES
from statute.impact.models.streams import Streams, streams
from statute.impact.population.model import trends
from statute.impact.population.model.hopes import Hopes
from statute.impact.population.model.shares import TRENDING_AGES, WORKING, shares_of
from statute.impact.projection.model.basis import YEARS, Basis
from statute.impact.projection.model.panels import RESIDENT, Members, Panel, the_dead, the_disabled
from statute.logic import Monthly
from statute.versions import Version


class Country:
    def __init__(self, data: DataFolder, labour: float, hopes: Hopes) -> None:
        self.hopes = hopes
        self.shares = replace(shares_of(data), labour=labour)
        self.bases = [Basis(data, self.shares, sex) for sex in SEXES]
        self.members = Members(self.shares, hopes)
        self.disabled = the_disabled(self.shares, self.bases)
        self.dead = the_dead(self.shares, self.bases)

    def prepare(
        self, base: Sequence[Version], others: Sequence[Version], cache: Path | None
    ) -> None:
        """Evaluates the versions together, since they share most of their rules."""
        parts: list[tuple[Panel, Callable[[Streams], Sequence[Monthly]]]] = [
            *(
                (panel, lambda each: (RESIDENT, *each.cover, *each.old_age))
                for panel in self.members.panels
            ),
            (self.disabled, lambda each: each.disability),
            (self.dead, lambda each: each.bereavement),
        ]
        for panel, part in parts:
            old, new = ([e for law in laws for e in part(streams(law))] for laws in (base, others))
            panel.prepare(old, new, cache)

    def responding(self, payment: trends.Path) -> Members:
        """The same members, with the share who pay multiplied by these factors."""
        return Members(replace(self.shares, payment_response=payment), self.hopes)

    @cached_property
    def population(self) -> Array:
        """[sex, year, age]"""
        return np.array([[basis.population[year] for year in YEARS] for basis in self.bases])

    @cached_property
    def unable_to_work(self) -> Array:
        """[sex, year, age]: those in category 1 for whom no member stands."""
        sex, year, age = np.ix_(range(len(SEXES)), YEARS, range(AGES))
        return self.population * self.shares.unable_to_work(sex, age, year)

    @cached_property
    def insured(self) -> dict[int, float]:
        """公的年金被保険者総数 by year, as the Act defines the insured now, for every version."""
        compulsory, may_work = np.isin(range(AGES), WORKING), np.arange(AGES) < TRENDING_AGES.stop
        return {
            year: sum(
                float(
                    basis.population[year] @ np.maximum(compulsory, basis.at_work(year) * may_work)
                )
                for basis in self.bases
            )
            for year in self.bases[0].population
        }


country = lru_cache(maxsize=3)(Country)
