"""The released name of `properties.diff.rivals`."""

from properties.diff.rivals import COMPARED, Rivals, compare_rivals

__all__ = ["COMPARED", "Rivals", "compare_rivals"]
