"""Hypothesis strategies for life-long ledgers: ready made, and as blocks to put together."""

from strategies.blocks import births, careers, households, ledgers_from, life_events, spells
from strategies.lives import adversarial_ledgers, ledgers, realistic_ledgers

__all__ = [
    "adversarial_ledgers",
    "births",
    "careers",
    "households",
    "ledgers",
    "ledgers_from",
    "life_events",
    "realistic_ledgers",
    "spells",
]
