"""The public names of the behaviour model and of its view."""

from statute.impact.models.behaviour.run import Outcome, simulate
from statute.impact.models.behaviour.settings import Settings
from statute.impact.views.behaviour import behaviour_estimate

__all__ = ["Outcome", "Settings", "behaviour_estimate", "simulate"]
