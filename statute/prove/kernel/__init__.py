"""The trusted kernel: the only code that makes a `Proof`. docs/maintainers/proofs.md lists its rules."""

from statute.prove.kernel.proof import Lemmas, Proof, Reduction, within_cohort

__all__ = ["Lemmas", "Proof", "Reduction", "within_cohort"]
