"""The public names of the fund model and of its view."""

from statute.impact.models.fund.benefits import Holding, bonus_pension, death_lump_sum, pension_at
from statute.impact.models.fund.premiums import Pricing, monthly_premium, premium_change
from statute.impact.models.fund.request import Request
from statute.impact.models.fund.terms import Entry, Plan, entry, plan
from statute.impact.models.fund.withdrawal import crude_withdrawal
from statute.impact.views.fund import estimate_fund

__all__ = [
    "Entry",
    "Holding",
    "Plan",
    "Pricing",
    "Request",
    "bonus_pension",
    "crude_withdrawal",
    "death_lump_sum",
    "entry",
    "estimate_fund",
    "monthly_premium",
    "pension_at",
    "plan",
    "premium_change",
]
