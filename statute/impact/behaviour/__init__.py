"""Who pays the premium: the agent model of 番匠ほか, RCSS Discussion Paper 24 (2004)."""

from statute.impact.behaviour.model.run import Outcome, simulate
from statute.impact.behaviour.model.settings import Settings
from statute.impact.behaviour.view import behaviour_estimate

__all__ = ["Outcome", "Settings", "behaviour_estimate", "simulate"]
