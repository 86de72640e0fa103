"""The public names of the financing model and of its view."""

from statute.impact.models.financing.applied import Financing, finance, required_premium
from statute.impact.views.financing import financing_estimate

__all__ = ["Financing", "finance", "financing_estimate", "required_premium"]
