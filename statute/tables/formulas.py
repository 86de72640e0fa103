"""Keeping text in a CSV from running as a spreadsheet's formula."""

import re

# Apostrophes already there are passed over, so that escaping can be undone exactly.
FORMULA_START = r"^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])"
_FORMULA = re.compile(FORMULA_START)


def escape_cell(text: str) -> str:
    """Text for a CSV cell, behind an apostrophe if a spreadsheet would run it."""
    return f"'{text}" if _FORMULA.match(text) else text


def unescape_cell(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text
