"""What a draft does to the finances, in one call: for the report and for a draft's intent."""

from dataclasses import dataclass

from statute.impact.behaviour import Settings, behaviour_estimate, simulate
from statute.impact.financing import finance, financing_estimate
from statute.impact.models.data import Data, folder
from statute.impact.projection import largest_rise, project, projection_estimate
from statute.impact.views.estimate import Estimate
from statute.versions import Version

__all__ = ["FinanceImpact", "Finances", "finance_impact"]

# Enough for the payment rate to within about 0.3 points, and its change much more closely.
RUNS = 50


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

    @property
    def estimates(self) -> tuple[Estimate, ...]:
        return self.behaviour, self.projection, self.financing


def finance_impact(old: Version, new: Version, data: Data = None) -> FinanceImpact:
    """Model estimates, never proofs. A version that the models cannot follow is an `InputError`."""
    laws, tables = (old, new), folder(data)
    projections = project(laws, data=tables)
    financed = [finance(each) for each in projections]
    outcome = simulate(laws, Settings(runs=RUNS), tables)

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
        )

    return FinanceImpact(
        finances(0),
        finances(1),
        *largest_rise(*projections),
        behaviour_estimate(outcome, tables),
        projection_estimate(projections),
        financing_estimate(financed),
    )
