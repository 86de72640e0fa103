"""The released name of `statute.text` and `statute.numerals`."""

from statute.numerals import parse_number
from statute.text import decode, detect_encoding, normalise

__all__ = ["decode", "detect_encoding", "normalise", "parse_number"]
