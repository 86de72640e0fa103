"""Claims about every ledger, decided by Z3. docs/maintainers/proofs.md gives the method."""

from statute.prove.cost import Cost
from statute.prove.decide import Answer, Decision, find_ledger
from statute.prove.session import Budget

__all__ = ["Answer", "Budget", "Cost", "Decision", "find_ledger"]
