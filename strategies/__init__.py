"""Hypothesis strategies for life-long ledgers."""

from strategies.lives import adversarial_ledgers, ledgers, realistic_ledgers

__all__ = ["adversarial_ledgers", "ledgers", "realistic_ledgers"]
