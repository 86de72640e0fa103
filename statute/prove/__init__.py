"""Claims about every ledger, decided by Z3. docs/maintainers/proofs.md gives the method."""

from statute.prove.decision import Answer, Cost, Decision
from statute.prove.kernel import Proof
from statute.prove.kernel.session import Budget
from statute.prove.plan import find_ledger

__all__ = ["Answer", "Budget", "Cost", "Decision", "Proof", "find_ledger"]
