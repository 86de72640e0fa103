"""Beneficiaries, outgo and income by year, by the cohort method of the ministry's valuation."""

from statute.impact.projection.model.accounts import Projection, largest_rise
from statute.impact.projection.model.economy import Outlook
from statute.impact.projection.model.run import project
from statute.impact.projection.view import projection_estimate

__all__ = ["Outlook", "Projection", "largest_rise", "project", "projection_estimate"]
