"""Beneficiaries, outgo and income by year, by the cohort method of the ministry's valuation."""

from statute.impact.projection.accounts import Projection, project
from statute.impact.projection.economy import Outlook
from statute.impact.projection.report import projection_estimate

__all__ = ["Outlook", "Projection", "project", "projection_estimate"]
