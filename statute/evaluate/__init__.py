"""From a rule graph and a ledger to values."""

from statute.evaluate.single import evaluate, value_of, 充足リスト
from statute.evaluate.values import Spells, Steps, Value, to_json

__all__ = ["Spells", "Steps", "Value", "evaluate", "to_json", "value_of", "充足リスト"]
