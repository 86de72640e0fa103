"""The `value` cell of a ledger, in the unit of its fact."""

import re
from contextlib import suppress

from statute.errors import InputError
from statute.language import say
from statute.ledger.dates import parse_date
from statute.ledger.payments import (
    ADVANCE,
    DAYS_OF_PAYMENT,
    DELAY,
    DELAY_OF_BACK_PAYMENT,
    as_number,
)
from statute.ledger.vocabulary import Fact
from statute.numerals import Measure, NumeralError, parse_whole, read_quantity
from statute.text import quoted, squeezed

INCOME = "前年の所得"
# As yen these are hardly an income, and as 千円 or 万円 they are a usual one.
SUSPECT_INCOMES = range(10, 10_000)


def unit_in(heading: str) -> str:
    """The unit that a heading gives its amounts, if it is more than a yen: 値（単位：千円） is 千円."""
    found = re.search(r"(?:[十百千万億]+|1[0,]+)円", squeezed(heading))
    return found[0] if found else ""


def read_value(cell: str, fact: Fact, unit: str = "") -> int:
    """`unit` is the heading's, and applies to an income that has none of its own."""
    if fact.name == INCOME and unit:
        return _in_unit(cell, unit)
    if cell.isascii() and cell.isdigit() and len(cell) < 20:
        return int(cell)
    if fact.name == INCOME:
        return parse_whole(cell, Measure.YEN)
    if fact in DAYS_OF_PAYMENT:
        return as_number(parse_date(cell))
    if fact in (ADVANCE, DELAY, DELAY_OF_BACK_PAYMENT):
        return parse_whole(cell, Measure.MONTHS)
    return parse_whole(cell, Measure.PEOPLE)


def _in_unit(cell: str, unit: str) -> int:
    with suppress(NumeralError):
        value, measure = read_quantity(cell)
        if measure is Measure.PLAIN and re.search("[万億]|\\d千", squeezed(cell)):
            raise InputError(
                "",
                say(
                    f"{quoted(cell)} may or may not be in the heading's {unit}.",
                    f"{quoted(cell)}が、見出しの単位（{unit}）によるものか分かりません。",
                ),
                say(
                    "Write digits alone, or end it with 円.",
                    "数字だけにするか、円を付けてください。",
                ),
            )
        yen = value * parse_whole(re.sub("^(?=[万億])", "1", unit), Measure.YEN)
        if measure is Measure.PLAIN and yen.denominator == 1:
            return int(yen)
    return parse_whole(cell, Measure.YEN)


def doubt_about(cell: str, fact: Fact, value: int) -> str:
    """A warning about an income whose unit seems to be left off, or nothing."""
    if (
        fact.name != INCOME
        or value not in SUSPECT_INCOMES
        or re.search("[円¥\\\\]", squeezed(cell))
    ):
        return ""
    return say(
        f"{quoted(cell)} is read as an income of {value:,} yen a year. Add 万円, 千円 or 円.",
        f"{quoted(cell)}を年{value:,}円の所得として読みます。万円・千円・円のいずれかを付けてください。",
    )
