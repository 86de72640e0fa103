"""The gate: no change of behaviour that was not declared. docs/ci/gate.md describes it."""

from properties.gate.verdicts import GateResult, Status, declare, run_gate

__all__ = ["GateResult", "Status", "declare", "run_gate"]
