"""Who pays the premium: the agent model of 番匠ほか, RCSS Discussion Paper 24 (2004)."""

from statute.impact.behaviour.report import behaviour_estimate
from statute.impact.behaviour.run import Outcome, simulate
from statute.impact.behaviour.settings import Settings

__all__ = ["Outcome", "Settings", "behaviour_estimate", "simulate"]
