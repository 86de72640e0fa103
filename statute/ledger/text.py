"""The released name of `statute.text`."""

from statute.text import decode, detect_encoding, normalise, parse_number

__all__ = ["decode", "detect_encoding", "normalise", "parse_number"]
