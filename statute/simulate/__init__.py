"""The simulator of the book's chapter 9: operations on a ledger, and a life month by month."""

from statute.simulate.apply import Applied, Refused, apply
from statute.simulate.operations import OPERATIONS
from statute.simulate.schedule import Month, schedule
from statute.simulate.steps import Step, parse_step

__all__ = ["OPERATIONS", "Applied", "Month", "Refused", "Step", "apply", "parse_step", "schedule"]
