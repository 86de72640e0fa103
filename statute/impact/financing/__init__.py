"""Ways to pay for pensions, after 松本浩太郎「年金財政の計量モデル」(1969)."""

from statute.impact.financing.applied import Financing, finance, required_premium
from statute.impact.financing.report import financing_estimate

__all__ = ["Financing", "finance", "financing_estimate", "required_premium"]
