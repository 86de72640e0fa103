"""Figures as people type them, read exactly."""

import re
from fractions import Fraction

from statute.errors import InputError
from statute.language import Phrase, say
from statute.ledger.dates import parse_date
from statute.logic.figures import MAX_DENOMINATOR, Unit, Value
from statute.text import LONGEST_NUMBER, normalise, parse_number, quoted, squeezed

EXPECTED = {
    Unit.AGE: Phrase("an age such as 66 or 65歳4か月", "年齢（66、65歳4か月 など）"),
    Unit.MONTHS_OR_NONE: Phrase("a whole number of months", "月数（整数）"),
    Unit.MONTHS: Phrase("a whole number of months", "月数（整数）"),
    Unit.YEN: Phrase("whole yen", "金額（円、整数）"),
    Unit.ROUNDING: Phrase("whole yen", "金額（円、整数）"),
    Unit.RATIO: Phrase(
        f"a ratio such as 3/5, 0.6 or 60%, no finer than 1/{MAX_DENOMINATOR},",
        f"割合（3/5、0.6、60% など。1/{MAX_DENOMINATOR} 単位まで）",
    ),
    Unit.DATE: Phrase("a date", "日付"),
}
_AGE = re.compile(
    r"満?(\d+)(?:\.0+)?(?:(?:歳|才|years?)(?:(?:and|,)?(\d|1[01])(?:[かヶヵカケ箇]?月|months?))?)?",
    re.ASCII,
)
_TRUTHS = {"true": True, "yes": True, "はい": True, "false": False, "no": False, "いいえ": False}
_MONTHS = re.compile(
    r"(?:(\d+)(?:年間?|years?))?(?:(\d+|\d,\d{3})(?:\.0)?(?:[かヶヵカケ箇]?月間?|months?)?)?",
    re.ASCII,
)


def parse_ratio(text: str) -> Fraction | None:
    plain = squeezed(text)
    if len(plain) > LONGEST_NUMBER:
        return None
    plain = re.sub(r"^(\d+)分の(\d+)$", r"\2/\1", plain)
    # "1 1/4" would otherwise become 11/4.
    if re.search(r"\d\s+\d", text):
        return None
    if found := re.fullmatch(r"(\d+/0*[1-9]\d*|\d*\.?\d+)(%?)", plain, re.ASCII):
        return Fraction(found[1]) / (100 if found[2] else 1)
    return None


def parse_yen(text: str, place: str) -> int:
    """Also in 兆円, as costs are quoted."""
    if found := re.fullmatch(r"(\d{1,4}(?:\.\d{1,6})?)兆(.*?)円?", squeezed(text), re.ASCII):
        return int(Fraction(found[1]) * 10**12) + parse_number(found[2] or "0", place)
    return parse_number(text, place)


def _read(text: str, unit: Unit, place: str) -> Value | None:
    if unit is Unit.DATE:
        return parse_date(text, place)
    if unit is Unit.RATIO:
        return parse_ratio(text)
    if unit in (Unit.YEN, Unit.ROUNDING):
        return parse_yen(text, place)
    plain = squeezed(text).lower()
    if not 0 < len(plain) <= LONGEST_NUMBER or re.search(r"\d\s+\d", normalise(text)):
        return None
    if unit is Unit.AGE:
        if found := _AGE.fullmatch(plain):
            return int(found[1]) + (Fraction(months, 12) if (months := int(found[2] or 0)) else 0)
        return None
    if found := _MONTHS.fullmatch(plain):
        return 12 * int(found[1] or 0) + int((found[2] or "0").replace(",", ""))
    return None


def parse_figure(name: str, text: str, unit: Unit, place: str) -> Value:
    value = _read(text, unit, place)
    if value is None or not unit.admits(value):
        raise InputError(
            place,
            say(f"{name} cannot be {quoted(text)}.", f"{name}を{quoted(text)}にはできません。"),
            say(
                f"Give {EXPECTED[unit]} from {unit.low} to {unit.high}.",
                f"{unit.low} から {unit.high} までの{EXPECTED[unit]}を書いてください。",
            ),
        )
    return value


def parse_truth(text: str, place: str) -> bool:
    word = normalise(text).lower()
    if word not in _TRUTHS:
        cause = say(
            f"{quoted(text)} is neither true nor false.", f"{quoted(text)}は真偽ではありません。"
        )
        raise InputError(place, cause, say("Write true or false.", "true か false と書きます。"))
    return _TRUTHS[word]
