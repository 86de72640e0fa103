"""What a draft does to the finances, in one call: for the report and for a draft's intent."""

from dataclasses import dataclass
from functools import lru_cache

from statute.impact.behaviour import Settings, behaviour_estimate, simulate
from statute.impact.behaviour.model.run import QUICK_RUNS
from statute.impact.financing import finance, financing_estimate
from statute.impact.models.data import Data, DataFolder, folder
from statute.impact.models.model_lives import BeyondModel
from statute.impact.population.model.hopes import hopes_for
from statute.impact.projection import (
    Outlook,
    Projection,
    largest_rise,
    project,
    projection_estimate,
)
from statute.impact.projection.model.balance import replacement_rate
from statute.impact.projection.model.country import country
from statute.impact.projection.model.state_cost import StateCost
from statute.impact.projection.model.unseen import drafted, not_costed
from statute.impact.projection.view.who_pays import cost_sentence
from statute.impact.views.estimate import Estimate
from statute.versions import Version

__all__ = [
    "FinanceImpact",
    "Finances",
    "StateCost",
    "cost_sentence",
    "finance_impact",
    "state_cost",
]


@dataclass(frozen=True)
class Finances:
    """One version's estimates. Yen are at the price year's wages; dicts are by fiscal year."""

    name: str
    # A share of the months due, in the agent model's last year and in each of them.
    payment_rate: float
    payment_rates: dict[int, float]
    # Of the National Pension account.
    outgo: dict[int, float]
    income: dict[int, float]
    reserve: dict[int, float]
    # All basic pensions and the account's own benefits, less category 1 premiums.
    net_cost: dict[int, float]
    # Yen a month.
    required_premium: int
    # None if the reserve lasts to the horizon.
    fund_runs_out: int | None
    # Through all schemes.
    state_cost: dict[int, float]
    # Once this version's own account balances; None if the adjustment never ends.
    adjustment_ends: int | None
    basic_replacement_rate: float | None


@dataclass(frozen=True)
class FinanceImpact:
    old: Finances
    new: Finances
    # The largest yearly rise in net cost, in yen, and its year: 0 and None if it never rises.
    largest_cost_rise: float
    largest_cost_rise_year: int | None
    behaviour: Estimate
    projection: Estimate
    financing: Estimate
    state_cost: StateCost

    @property
    def estimates(self) -> tuple[Estimate, ...]:
        return self.behaviour, self.projection, self.financing


@lru_cache(maxsize=2)
def _compared(old: Version, new: Version, tables: DataFolder) -> list[Projection]:
    return project((old, new), data=tables)


def compared(old: Version, new: Version, data: Data = None) -> list[Projection]:
    """Both projections, kept so that a report and a draft's intents share them."""
    return _compared(old, new, folder(data))


def state_cost(old: Version, new: Version, data: Data = None) -> StateCost:
    """A model estimate. What the models cannot follow is not costed, and is no error."""
    try:
        return StateCost.between(*compared(old, new, data))
    except BeyondModel:
        return StateCost(tuple(drafted(new, old) or drafted(old, new) or [new.name]), unknown=True)


def unseen_in_lifetimes(old: Version, new: Version) -> tuple[str, ...]:
    """What can change someone's money, and changes no synthetic life's at fixed prices."""
    return not_costed(
        country(folder(None), Outlook().labour, hopes_for(old, new)), old, new, fixed_prices=True
    )


def finance_impact(old: Version, new: Version, data: Data = None) -> FinanceImpact:
    """Model estimates, never proofs. A version that the models cannot follow is an `InputError`."""
    laws, tables = (old, new), folder(data)
    projections = compared(old, new, tables)
    financed = [finance(each) for each in projections]
    outcome = simulate(laws, Settings(runs=QUICK_RUNS), tables)

    def finances(side: int) -> Finances:
        projection, rates = projections[side], outcome.share(side)[1:].tolist()
        account = projection.account
        outgo, income, reserve, net_cost = (
            dict(zip(projection.years, values.tolist(), strict=True))
            for values in (account.outgo, account.income, account.reserve, projection.net_cost)
        )
        return Finances(
            name=laws[side].name,
            payment_rate=rates[-1],
            payment_rates=dict(zip(outcome.years[1:], rates, strict=True)),
            outgo=outgo,
            income=income,
            reserve=reserve,
            net_cost=net_cost,
            required_premium=round(financed[side].required),
            fund_runs_out=account.runs_out,
            state_cost=dict(zip(projection.years, projection.state_cost.tolist(), strict=True)),
            adjustment_ends=projection.balanced.adjustment_ends,
            basic_replacement_rate=replacement_rate(projection.balanced),
        )

    return FinanceImpact(
        finances(0),
        finances(1),
        *largest_rise(*projections),
        behaviour_estimate(outcome, tables),
        projection_estimate(projections),
        financing_estimate(financed),
        StateCost.between(*projections),
    )
