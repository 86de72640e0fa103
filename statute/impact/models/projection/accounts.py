"""The basic pension's cost, and the National Pension account's share of it (Arts 85 and 94の3)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from statute.errors import InputError
from statute.impact.models.checks import within
from statute.impact.models.data import Array, Data, DataFolder, folder
from statute.impact.models.data_formats import SEXES
from statute.impact.models.income_outgo import IncomeOutgo, income_and_outgo
from statute.impact.models.life import AGES, Mortality
from statute.impact.models.model_lives import (
    FIRST_COHORT,
    LAST_COHORT,
    PAST_WORK,
    Activity,
    enacted,
    same_price_year,
)
from statute.impact.models.projection.basis import OPENING_YEAR, Basis
from statute.impact.models.projection.benefits import Benefits, Stocks, benefits
from statute.impact.models.projection.careers import tabulate
from statute.impact.models.projection.economy import (
    STATE_SHARE_BEFORE_20,
    Economy,
    Outlook,
    economy,
)
from statute.impact.models.projection.in_force import stages
from statute.impact.models.projection.readings import Flat, Measure, claims, cover, flat_amounts
from statute.language import say
from statute.versions import Version


@dataclass(frozen=True)
class Projection:
    """One version's future, from its price year. Yen are at that year's level of wages."""

    law: Version
    outlook: Outlook
    data: DataFolder
    years: range
    economy: Economy
    # Each is by sex.
    bases: Sequence[Basis]
    benefits: Sequence[Benefits]
    # [measure, year]
    insured: Array

    def total(self, name: str) -> Array:
        return np.asarray(np.sum([each.totals[name] for each in self.benefits], axis=0))

    @property
    def basic_pensions(self) -> Array:
        return self.total("old_age") + self.total("disability") + self.total("survivors")

    @property
    def all_benefits(self) -> Array:
        return self.basic_pensions + self.total("own_benefits")

    @property
    def premiums(self) -> Array:
        return np.asarray(self.insured[Measure.PREMIUMS])

    @property
    def payer_months(self) -> Array:
        return np.asarray(self.insured[Measure.PAYERS])

    @property
    def net_cost(self) -> Array:
        """What the state, the employees' schemes and the reserve must find between them."""
        return self.all_benefits - self.premiums

    @property
    def state_alone(self) -> Array:
        return self.total("from_exemption") + STATE_SHARE_BEFORE_20 * self.total("before_20")

    @property
    def account_share(self) -> Array:
        contributors = self.payer_months + self.insured[Measure.OTHER_CONTRIBUTORS]
        return np.asarray(self.payer_months / contributors)

    @property
    def from_employees(self) -> Array:
        """The other schemes' 基礎年金拠出金, with the state's share of it."""
        return (self.basic_pensions - self.state_alone) * (1 - self.account_share)

    @property
    def returns(self) -> Array:
        return np.array([self.economy.over_wages(year) for year in self.years])

    @property
    def opening_reserve(self) -> float:
        return self.outlook.opening_reserve(self.years[0], self.data)

    @cached_property
    def account(self) -> IncomeOutgo:
        return self.account_at(self.premiums)

    def account_at(self, premiums: Array) -> IncomeOutgo:
        contribution = (self.basic_pensions - self.state_alone) * self.account_share
        subsidy = self.state_alone + self.outlook.state_share * contribution
        outgo = contribution + self.state_alone + self.total("own_benefits")
        return income_and_outgo(
            self.years, self.opening_reserve, premiums, subsidy, outgo, self.returns
        )


def _insured(law: Version, years: range, bases: Sequence[Basis]) -> Array:
    cohorts = range(years[0] - PAST_WORK, min(years[-1], LAST_COHORT) + 1)
    table, ages = tabulate(cohorts, partial(cover, law)), np.arange(AGES)
    insured = np.zeros((len(Measure), len(years)))
    for index, year in enumerate(years):
        months = table[np.clip(year - ages - cohorts[0], 0, len(table) - 1), :, :, ages]
        people = np.sum([basis.statuses * basis.population[year] for basis in bases], axis=0)
        insured[:, index] = np.einsum("ams,sa->m", months, people)
    if not (insured[Measure.PAYERS] + insured[Measure.OTHER_CONTRIBUTORS]).all():
        raise InputError(
            law.name,
            say("leaves a year with no contributors.", "拠出者のいない年度があります。"),
            say("Check the draft's ages of cover.", "改正案の被保険者の年齢を確かめてください。"),
        )
    return insured


def project(
    laws: Sequence[Version], outlook: Outlook | None = None, data: Data = None
) -> list[Projection]:
    """One projection for each version, of the same people in the same economy."""
    outlook, tables, price_year = outlook or Outlook(), folder(data), laws[0].year
    same_price_year(laws)
    within("year", price_year, OPENING_YEAR + 1, outlook.until - 1)
    years, mortality = range(price_year, outlook.until + 1), Mortality(tables)
    bases = [Basis(tables, mortality, sex, outlook.until) for sex in SEXES]
    # The adjustment follows the insured as the Act defines them now, under every version alike.
    compulsory = (np.arange(AGES) >= 20) & (np.arange(AGES) < 60)
    insured = {
        year: sum(
            float(b.population[year] @ np.maximum(compulsory, b.share(Activity.EMPLOYEE)))
            for b in bases
        )
        for year in bases[0].population
    }
    path = economy(outlook, price_year, insured, tables)
    stocks: dict[Version, list[Stocks]] = {}
    projections = []
    for law in laws:
        table = tabulate(
            range(FIRST_COHORT, min(outlook.until, LAST_COHORT) + 1), partial(claims, law)
        )
        flats = _flats(law, years)
        if enacted(law) not in stocks:
            stocks[enacted(law)] = [
                Stocks(own, other, path, law) for own, other in (bases, bases[::-1])
            ]
        paid = [benefits(each, law, table, flats) for each in stocks[enacted(law)]]
        projections.append(
            Projection(law, outlook, tables, years, path, bases, paid, _insured(law, years, bases))
        )
    return projections


def _flats(law: Version, years: range) -> dict[int, Flat]:
    def amounts(stage: Version, year: int) -> Array:
        return np.array(flat_amounts(stage, year))

    tables = [tabulate(its, partial(amounts, stage)) for stage, its in stages(law, years).items()]
    return dict(zip(years, map(Flat._make, np.concatenate(tables)), strict=True))


def largest_rise(old: Projection, new: Projection) -> tuple[float, int | None]:
    """The largest yearly rise in net cost, and its year: 0 and None if cost never rises."""
    rise = np.round(new.net_cost - old.net_cost)
    return (float(rise.max()), old.years[int(rise.argmax())]) if rise.max() > 0 else (0.0, None)
