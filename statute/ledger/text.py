"""The text of a ledger: its cells' numbers, and the decoding that it shares with other files."""

from contextlib import suppress

from statute.numerals import Measure, NumeralError, parse_whole, read_as
from statute.text import decode, detect_encoding, normalise

__all__ = ["decode", "detect_encoding", "normalise", "parse_number"]


def parse_number(text: str, place: str = "") -> int:
    """A whole number of yen or people: 1000000, ￥１，０００，０００, 百万円 or 2人."""
    with suppress(NumeralError):
        return int(read_as(text, Measure.PEOPLE).value)
    return parse_whole(text, Measure.YEN, place)
