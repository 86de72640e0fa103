"""The financing methods applied to a projection of the National Pension account.

Premiums are yen a month at the price year's wages, after the state's share. The funded methods
value old-age pensions, without later adjustment; all else is charged as it falls due.
"""

from dataclasses import dataclass

import numpy as np

from statute.errors import InputError
from statute.impact.financing.model import methods, past_service, reserves
from statute.impact.models.checks import within
from statute.impact.models.data import Array
from statute.impact.models.life import AGES
from statute.impact.models.model_lives import PAST_WORK, contract
from statute.impact.projection.model.accounts import Projection
from statute.impact.projection.model.basis import Basis
from statute.language import say

# The funded methods take their terms from the cohort that is this old in the price year.
ENTRANT_AGE = 20


def _payer_months(projection: Projection) -> Array:
    if not projection.payer_months.all():
        raise InputError(
            projection.law.name,
            say(
                "leaves a year in which nobody pays a premium.",
                "保険料の納付者がいない年度があります。",
            ),
            say(
                "No premium can balance that; use `impact projection`.",
                "`impact projection` を使ってください。",
            ),
        )
    return projection.payer_months


def _net_outgo(projection: Projection) -> Array:
    return projection.account.outgo - projection.account.subsidy


def _level_premiums(projection: Projection, kept: Array) -> Array:
    """For each year, the level premium that ends it with `kept` in reserve."""
    accumulated = np.cumprod(1 + projection.returns)
    mid_year = (1 + projection.returns / 2) / accumulated
    needed = (_net_outgo(projection) * mid_year).cumsum() + kept / accumulated
    months = (_payer_months(projection) * mid_year).cumsum()
    return np.asarray(methods.open_aggregate(needed, projection.opening_reserve, months))


def required_premium(projection: Projection) -> float:
    """The least level premium that avoids debt and leaves a year's outgo at the horizon."""
    kept = np.zeros(len(projection.years))
    kept[-1] = projection.account.outgo[-1]
    return max(float(_level_premiums(projection, kept).max()), 0)


@dataclass(frozen=True)
class Financing:
    projection: Projection
    level_years: int
    amortise_years: int
    # By year
    pay_as_you_go: Array
    terminal: Array
    levelled_terminal: Array
    entry_age: float
    attained_age: float
    open_aggregate: float
    required: float
    # The account's reserves in the price year, in yen
    for_contributors: float
    for_pensioners: float

    @property
    def interest(self) -> float:
        """The long-run return over wages."""
        return float(self.projection.returns[-1])

    @property
    def growth(self) -> float:
        """The mean yearly change in the number of payers."""
        months = self.projection.payer_months
        return float((months[-1] / months[0]) ** (1 / (len(months) - 1)) - 1)

    @property
    def past_service(self) -> float:
        fund = self.projection.opening_reserve
        return float(past_service.liability(self.for_contributors, self.for_pensioners, fund))


def _annuities(projection: Projection, basis: Basis, year: int) -> Array:
    """By age, for a pension that follows prices."""
    interest = projection.economy.over_pensions(projection.years[-1])
    return reserves.annuity_values(reserves.force(basis.deaths[year]), interest)


def _active_members(projection: Projection, share: float) -> tuple[float, float, float]:
    """The entry-age and attained-age premiums, and the reserve for all contributors."""
    year, interest = projection.years[0], float(projection.returns[-1])
    terms = contract(projection.law, year - ENTRANT_AGE)
    months, pension = (each.reshape(AGES, 12).sum(axis=1) for each in (terms.due, terms.pension))
    first, retires = int(np.argmax(months > 0)), int(np.argmax(pension > 0)) or PAST_WORK
    ages, retiring_year = (
        slice(first, retires),
        min(year - ENTRANT_AGE + retires, projection.years[-1]),
    )
    contributors = projection.contributor_months[0]
    members = np.array([basis.population[year] for basis in projection.bases])
    members *= contributors / (members @ _months_due(projection)).sum()

    results = []
    for basis, counts in zip(projection.bases, members, strict=True):
        deaths = basis.deaths[year][ages]
        alive = np.cumprod(np.append(1, 1 - deaths))
        # A pension that starts within a year of age lacks that year's first months.
        annuity = _annuities(projection, basis, retiring_year)[retires]
        capital = share * (pension.max() * (annuity - 1) + pension[retires])
        scheme = methods.Scheme(alive[:-1].tolist(), months[ages].tolist(), alive[-1], capital)
        service = reserves.Service(reserves.force(deaths), months[ages], capital)
        held = reserves.reserve_rates(service, reserves.normal_premium(service, interest), interest)
        results.append(
            (
                methods.entry_age(scheme, interest),
                methods.attained_age(scheme, counts[ages].tolist(), interest),
                counts[ages] @ (held[:-1] + held[1:]) / 2,
            )
        )
    entry, attained, reserve = np.transpose(results)
    return float(entry.mean()), float(attained.mean()), float(reserve.sum())


def _months_due(projection: Projection) -> Array:
    """By age in the price year: the months for which a premium is due."""
    year = projection.years[0]
    due = [
        contract(projection.law, year - age).due[age * 12 : age * 12 + 12].sum()
        for age in range(PAST_WORK)
    ]
    return np.pad(due, (0, AGES - PAST_WORK))


def finance(projection: Projection, level_years: int = 10, amortise_years: int = 20) -> Financing:
    within("level_years", level_years, 1, 100)
    within("amortise_years", amortise_years, 1, 100)
    months, net_share = _payer_months(projection), 1 - projection.state_share
    own = net_share * projection.account_share
    annuities = np.array(
        [[_annuities(projection, b, y) for y in projection.years] for b in projection.bases]
    )
    awarded, in_payment = (
        each[:, projection.span] * projection.levels
        for each in (projection.amounts.awarded, projection.amounts.in_payment)
    )
    capital = own * (awarded * annuities).sum(axis=(0, 2))

    old_age = own * (projection.total("old_age") - projection.total("from_exemption"))
    others = _net_outgo(projection) - old_age
    spans = (slice(first, first + level_years) for first in range(len(months)))
    interest = projection.returns[-1]
    entry, attained, for_contributors = _active_members(projection, net_share[-1])
    return Financing(
        projection,
        level_years,
        amortise_years,
        pay_as_you_go=methods.pay_as_you_go(_net_outgo(projection), months),
        terminal=methods.terminal_funding(capital, 1, months) + others / months,
        levelled_terminal=np.array(
            [methods.levelled((capital + others)[s], months[s], interest) for s in spans]
        ),
        entry_age=entry + others[0] / months[0],
        attained_age=attained + others[0] / months[0],
        open_aggregate=float(_level_premiums(projection, np.zeros(len(months)))[-1]),
        required=required_premium(projection),
        for_contributors=for_contributors * projection.account_share[0],
        for_pensioners=float(own[0] * (in_payment * annuities)[:, 0].sum()),
    )
