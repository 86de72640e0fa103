"""国民年金基金, after the sixth recalculation report of 日本弁護士国民年金基金 (2019)."""

from statute.impact.fund.model.benefits import Holding, bonus_pension, death_lump_sum, pension_at
from statute.impact.fund.model.premiums import Pricing, monthly_premium, premium_change
from statute.impact.fund.model.request import Request
from statute.impact.fund.model.terms import Entry, Plan, entry, plan
from statute.impact.fund.model.withdrawal import crude_withdrawal
from statute.impact.fund.view import estimate_fund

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
