"""A draft's values: figures in their units, the bounds of intents, and true or false."""

import re
from fractions import Fraction

from statute.errors import InputError
from statute.language import Phrase, say
from statute.ledger.dates import parse_date
from statute.ledger.text import parse_number
from statute.logic.figures import MAX_DENOMINATOR, Unit, Value
from statute.numerals import (
    Measure,
    NumeralError,
    in_digits,
    parse_whole,
    read_as,
    read_quantity,
)
from statute.text import normalise, quoted, squeezed

MEASURES = {
    Unit.AGE: Measure.AGE,
    Unit.MONTHS: Measure.MONTHS,
    Unit.MONTHS_OR_NONE: Measure.MONTHS,
    Unit.YEN: Measure.YEN,
    Unit.ROUNDING: Measure.YEN,
    Unit.RATIO: Measure.RATIO,
}
_EXPECTED = {
    Measure.AGE: Phrase("an age such as 66 or 65歳4か月", "年齢（66、65歳4か月 など）"),
    Measure.MONTHS: Phrase("a whole number of months", "月数（整数）"),
    Measure.YEN: Phrase("whole yen", "金額（円、整数）"),
    Measure.RATIO: Phrase(
        f"a ratio such as 3/5, 0.6 or 60%, no finer than 1/{MAX_DENOMINATOR},",
        f"割合（3/5、0.6、60% など。1/{MAX_DENOMINATOR} 単位まで）",
    ),
}
_TRUTHS = {"true": True, "yes": True, "はい": True, "false": False, "no": False, "いいえ": False}
_ERA = r"(?:令和|平成|昭和|大正|明治|[令平昭大明RHSTMrhstm])"
# What can only be meant as a date, sound or not. In a rule, 2028-10-10 is no subtraction.
DATE_SHAPE = re.compile(
    rf"(?:{_ERA}\.? ?(?:\d\d?|元)|\d{{4}})[-/.・]\d\d?[-/.・]\d\d?"
    rf"|(?:{_ERA} ?(?:\d{{1,3}}|元)|(?:西暦)?\d{{4}}) ?年(?:度| ?\d\d? ?月(?: ?\d\d? ?日)?)?"
    r"|\d\d?年\d\d?月\d\d?日"
)


def is_date(text: str) -> bool:
    return bool(DATE_SHAPE.fullmatch(in_digits(normalise(text))))


def unit_of(text: str) -> Unit | None:
    """The unit of a new figure with this value. None if the text is not one value."""
    if is_date(squeezed(text)):
        return Unit.DATE
    try:
        value, measure = read_quantity(text)
    except NumeralError:
        return None
    if measure is Measure.PLAIN and (
        value.denominator != 1 or re.search(r"\.\d+$", normalise(text))
    ):
        return Unit.RATIO
    units = {Measure.AGE: Unit.AGE, Measure.MONTHS: Unit.MONTHS_OR_NONE, Measure.RATIO: Unit.RATIO}
    return units.get(measure, Unit.YEN)


def measure_of(name: str) -> Measure | None:
    """What a provision or fact measures, where its name says so."""
    endings = {
        Measure.YEN: ("額", "保険料", "所得"),
        Measure.MONTHS: ("月数",),
        Measure.RATIO: ("率", "割合"),
    }
    return next((measure for measure, ends in endings.items() if name.endswith(ends)), None)


def exact(value: int | Fraction) -> int | Fraction:
    """A whole fraction as an int."""
    return int(value) if value.denominator == 1 else value


def parse_figure(name: str, text: str, unit: Unit, place: str) -> Value:
    why = ""
    try:
        if unit is Unit.DATE:
            value: Value = parse_date(text, place)
        else:
            value = exact(read_as(text, MEASURES[unit]).value)
        if unit.admits(value):
            return value
    except NumeralError as error:
        why = str(error)
    expected = say("a date", "日付") if unit is Unit.DATE else _EXPECTED[MEASURES[unit]]
    raise InputError(
        place,
        say(
            f"{name} cannot be {quoted(text)}. {why}".strip(),
            f"{name}を{quoted(text)}にはできません。{why}",
        ),
        say(
            f"Give {expected} from {unit.low} to {unit.high}.",
            f"{unit.low} から {unit.high} までの{expected}を書いてください。",
        ),
    )


def parse_yen(text: str, place: str) -> int:
    return parse_whole(text, Measure.YEN, place)


def parse_bound(name: str, text: str, place: str) -> int:
    """A whole number in the unit of the provision `name`."""
    measure = measure_of(name)
    if measure is Measure.RATIO and not text.isdigit():
        raise InputError(
            place,
            say(
                f"{name} is a ratio, and this bound must be a whole number.",
                f"{name}は割合ですが、ここには整数しか書けません。",
            ),
            say(
                f"State it under `claims`, as `new.{name} - old.{name} <= 5%`.",
                f"`claims` に `new.{name} - old.{name} <= 5%` のように書いてください。",
            ),
        )
    if measure in (Measure.YEN, Measure.MONTHS):
        return parse_whole(text, measure, place)
    return parse_number(text, place)


def parse_share(text: str, place: str) -> Fraction:
    """A share of the population. With no unit, 0.5 or 1 more likely means 0.5% or 1%."""
    why = ""
    try:
        share, measure = read_as(text, Measure.RATIO)
        if measure is Measure.PLAIN and share >= Fraction(1, 10):
            why = say(f"Is {text}% meant?", f"{text}% ではありませんか。")
        elif share < 1:
            return share
    except NumeralError as error:
        why = str(error)
    raise InputError(
        place,
        say(
            f"{quoted(text)} is not clearly a share below 100%. {why}".strip(),
            f"{quoted(text)}は100%未満の割合として読めません。{why}",
        ),
        say("Write it as 5% or 1/20.", "5% や 1/20 のように書いてください。"),
    )


def parse_truth(text: str, place: str) -> bool:
    word = normalise(text).lower()
    if word not in _TRUTHS:
        cause = say(
            f"{quoted(text)} is neither true nor false.", f"{quoted(text)}は真偽ではありません。"
        )
        raise InputError(place, cause, say("Write true or false.", "true か false と書きます。"))
    return _TRUTHS[word]
