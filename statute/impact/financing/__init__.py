"""Ways to pay for pensions, after 松本浩太郎「年金財政の計量モデル」(1969)."""

from statute.impact.financing.model.applied import Financing, finance, required_premium
from statute.impact.financing.view import financing_estimate

__all__ = ["Financing", "finance", "financing_estimate", "required_premium"]
