"""All that a projection needs and no version changes, worked out once for a folder of tables."""

from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from statute.impact.models.data import Array, DataFolder
from statute.impact.models.data_formats import SEXES
from statute.impact.models.life import AGES
from statute.impact.population.model.shares import TRENDING_AGES, WORKING, shares_of
from statute.impact.population.model.trends import Path
from statute.impact.projection.model.basis import YEARS, Basis
from statute.impact.projection.model.panels import Members, the_dead, the_disabled


class Country:
    def __init__(self, data: DataFolder, labour: float) -> None:
        self.shares = replace(shares_of(data), labour=labour)
        self.bases = [Basis(data, self.shares, sex) for sex in SEXES]
        self.members = Members(self.shares)
        self.disabled = the_disabled(self.shares, self.bases)
        self.dead = the_dead(self.shares, self.bases)

    def responding(self, payment: Path) -> Members:
        """The same members, with the share who pay multiplied by these factors."""
        return Members(replace(self.shares, payment_response=payment))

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
