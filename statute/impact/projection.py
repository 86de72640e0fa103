"""The public names of the projection model and of its view."""

from statute.impact.models.projection.accounts import Projection, largest_rise
from statute.impact.models.projection.economy import Outlook
from statute.impact.models.projection.run import project
from statute.impact.views.projection import projection_estimate

__all__ = ["Outlook", "Projection", "largest_rise", "project", "projection_estimate"]
