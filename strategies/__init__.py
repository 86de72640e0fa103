"""Hypothesis strategies for life-long ledgers: ready made, and as blocks to put together."""

from strategies.episodes import spells
from strategies.family import households, life_events
from strategies.lives import adversarial_ledgers, ledgers, realistic_ledgers
from strategies.parts import ledgers_from
from strategies.stages import careers
from strategies.timing import births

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
