"""The one reader of numbers as Japanese documents write them, for drafts and ledgers alike."""

import re
from contextlib import suppress
from enum import Enum
from fractions import Fraction
from typing import NamedTuple

from kanjize import kanji2number

from statute.errors import InputError
from statute.language import Phrase, say
from statute.text import normalise, quoted

LONGEST_NUMBER = 40


class Measure(Enum):
    """What the unit after a number says that it is."""

    PLAIN = Phrase("a plain number", "単位のない数")
    YEN = Phrase("an amount of yen", "金額")
    RATIO = Phrase("a ratio", "割合")
    AGE = Phrase("an age", "年齢")
    MONTHS = Phrase("a number of months", "月数")
    PEOPLE = Phrase("a number of people", "人数")

    def __str__(self) -> str:
        return str(self.value)


class Quantity(NamedTuple):
    """An exact value. An age is in years, and any other length of time in months."""

    value: Fraction
    measure: Measure


class NumeralError(ValueError):
    """Text that is no number. The message is a sentence on the cause, or empty if none is known."""


_KANJI_DIGITS = str.maketrans("〇零一二三四五六七八九壱弐参拾萬", "00123456789123十万")
_KANJI_RUN = re.compile("[〇零一二三四五六七八九十百千]+")
_NUMBER = r"([\d.,十百千万億兆]+)"
_MONTH = r"(?:[かヶヵカケ箇]?月[間分]?|months?)"
_SUFFIXES = {
    **dict.fromkeys(("円", "円也", "yen"), Quantity(Fraction(1), Measure.YEN)),
    **dict.fromkeys(("人", "名"), Quantity(Fraction(1), Measure.PEOPLE)),
    **dict.fromkeys(("%", "パーセント"), Quantity(Fraction(1, 100), Measure.RATIO)),
    "‰": Quantity(Fraction(1, 1000), Measure.RATIO),
    "倍": Quantity(Fraction(1), Measure.RATIO),
    "": Quantity(Fraction(1), Measure.PLAIN),
}
_SIMPLE = re.compile(rf"([¥\\金])?{_NUMBER}({'|'.join(_SUFFIXES)})", re.ASCII)
_SLASHED = re.compile(rf"{_NUMBER}/{_NUMBER}(%?)", re.ASCII)
_PARTS_OF = re.compile(rf"{_NUMBER}分の{_NUMBER}", re.ASCII)
_TENTHS = re.compile(rf"(?=.*[割厘])(?:{_NUMBER}割)?(?:(\d)分)?(?:(\d)厘)?", re.ASCII)
_AGE = re.compile(rf"満?{_NUMBER}[歳才](?:(半)|{_NUMBER}{_MONTH})?", re.ASCII)
_SPAN = re.compile(
    rf"(?:{_NUMBER}(?:年[間分]?|years?(?:and|,)?))?(?:(?<=年)(半)|{_NUMBER}{_MONTH})?", re.ASCII
)
_POWER = re.compile(r"(\d)(?:\.(\d+))?e\+(\d\d?)", re.ASCII)
_GROUPED = re.compile(r"[1-9]\d{0,2}(,\d{3})+")
_DECIMAL = re.compile(r"(.*?)(\d*)\.(\d+)([十百千]?[万億兆]?)")
_THOUSANDS_POINT = re.compile(r"[¥\\]?[1-9]\d{0,2}\.\d{3}(円|人|yen)?")


def read_quantity(text: str) -> Quantity:
    """780,900円, 八十万四千二百円, 5,500千円, 0.4%, 五分の三, 6割, 65歳4か月 or 1年6か月."""
    plain = _plain(text)
    if found := _SIMPLE.fullmatch(plain):
        scale, measure = _SUFFIXES[found[3]]
        if found[1] and measure not in (Measure.PLAIN, Measure.YEN):
            raise NumeralError(say("It has two units.", "単位が二つあります。"))
        measure = Measure.YEN if found[1] else measure
        if measure is Measure.YEN:
            _refuse_thousands_point(plain)
        return Quantity(_number(found[2]) * scale, measure)
    if found := _POWER.fullmatch(plain):
        return Quantity(_power(*found.groups("")), Measure.PLAIN)
    if (ratio := _ratio(plain)) is not None:
        return Quantity(ratio, Measure.RATIO)
    if found := _AGE.fullmatch(plain):
        return Quantity(_months(*found.groups("")) / 12, Measure.AGE)
    if plain and (found := _SPAN.fullmatch(plain)):
        return Quantity(_months(*found.groups("")), Measure.MONTHS)
    if re.match(r"[-▲△]\D?\d", plain):
        raise NumeralError(say("It is negative.", "負の数です。"))
    raise NumeralError("")


def read_as(text: str, measure: Measure) -> Quantity:
    """A quantity that has the unit of `measure`, or no unit. Only a ratio or an age is not whole."""
    quantity = read_quantity(text)
    if measure is Measure.AGE and quantity.measure is Measure.MONTHS and "year" in _plain(text):
        return Quantity(quantity.value / 12, measure)
    if quantity.measure not in (measure, Measure.PLAIN):
        raise NumeralError(
            say(
                f"It is {quantity.measure}, not {measure}.",
                f"{measure}ではなく{quantity.measure}です。",
            )
        )
    if measure is not Measure.RATIO and quantity.measure is not Measure.AGE:
        _refuse_thousands_point(_plain(text))
        if quantity.value.denominator != 1:
            raise NumeralError(say("It has a fraction.", "端数があります。"))
    return quantity


def parse_whole(text: str, measure: Measure, place: str = "") -> int:
    """A whole number of yen, months or people."""
    try:
        return int(read_as(text, measure).value)
    except NumeralError as error:
        examples = {Measure.MONTHS: ("18", "1年6か月"), Measure.PEOPLE: ("2", "2人")}
        bare, worded = examples.get(measure, ("1000000", "1,000,000円"))
        en, ja = ("; a loss is 0", "赤字は 0 とします。") if measure is Measure.YEN else ("", "")
        raise InputError(
            place,
            say(
                f"{quoted(text)} is not a whole number of zero or more. {error}".strip(),
                f"{quoted(text)}は0以上の整数として読めません。{error}",
            ),
            say(
                f"Write every digit, such as {bare} or {worded}{en}.",
                f"{bare} や {worded} のように全桁を書いてください。{ja}",
            ),
        ) from None


def in_digits(text: str) -> str:
    """The text with each sound kanji numeral in digits: 令和十年 is 令和10年."""

    def digits(run: re.Match[str]) -> str:
        plain = run[0].translate(_KANJI_DIGITS)
        try:
            return plain if plain.isdigit() else str(_whole(plain))
        except NumeralError:
            return run[0]

    return _KANJI_RUN.sub(digits, text)


def _plain(text: str) -> str:
    """The same number with ASCII digits and separators, and no spaces."""
    plain = normalise(text).lower().translate(_KANJI_DIGITS)
    plain = re.sub(r"(?<=\d)[ 、_](?=\d{3}(?!\d))", ",", plain)
    plain = re.sub(r"(?<=\d)_(?=\d)", "", re.sub(r"(?<=[\d十])・(?=\d)", ".", plain))
    # "1 1/4" would otherwise become 11/4.
    if re.search(r"\d\s+\d", plain):
        raise NumeralError(say("A space splits its digits.", "数字の間に空白があります。"))
    plain = "".join(plain.split())
    if len(plain) > LONGEST_NUMBER:
        raise NumeralError(
            say(f"It is over {LONGEST_NUMBER} characters.", f"{LONGEST_NUMBER}文字を超えています。")
        )
    return {"半年": "6月", "半分": "1/2"}.get(plain, plain)


def _number(text: str) -> Fraction:
    """Digits and the units 十 to 兆. Only the last digits may have a decimal point."""
    for digits in re.findall(r"[\d,]*,[\d,]*", text):
        if not _GROUPED.fullmatch(digits) or re.search(r"\.\d*,", text):
            raise NumeralError(
                say(
                    "Its commas do not set off groups of three digits.",
                    "カンマが3桁ごとの区切りになっていません。",
                )
            )
    text = text.replace(",", "")
    if "." not in text:
        return Fraction(_whole(text))
    found = _DECIMAL.fullmatch(text)
    if not found or "." in found[1]:
        raise NumeralError(
            say("Its decimal point is out of place.", "小数点の位置が正しくありません。")
        )
    # kanjize reads decimals as floats, and makes 0.29万 2,899.
    head, digits, decimals, unit = found.groups()
    whole = _whole((head + digits or "0") + unit)
    return whole + Fraction(f"0.{decimals}") * _whole(f"1{unit}")


def _whole(text: str) -> int:
    # kanjize would take 二三十, "twenty or thirty", for 230.
    if not re.search(r"\d\d十(?!億)", text):
        with suppress(ValueError):
            return int(kanji2number(text))
    raise NumeralError(
        say(
            "Its units (千, 万 and so on) are out of order, or the digits after one are too many.",
            "位（千、万など）の順序か、その後の桁数が正しくありません。",
        )
    )


def _refuse_thousands_point(plain: str) -> None:
    if _THOUSANDS_POINT.fullmatch(plain):
        raise NumeralError(
            say(
                "Its point may mark decimals or thousands.",
                "ピリオドが小数点か桁区切りか分かりません。",
            )
        )


def _power(digit: str, decimals: str, exponent: str) -> Fraction:
    """R writes a million as 1e+06. Excel's 1.23E+06 has lost digits."""
    if len(decimals) not in (0, int(exponent)):
        raise NumeralError(
            say("A spreadsheet has rounded it.", "表計算ソフトで桁が丸められています。")
        )
    return Fraction(f"{digit}.{decimals or 0}e{exponent}")


def _ratio(plain: str) -> Fraction | None:
    if found := _TENTHS.fullmatch(plain):
        parts = (_number(part) / 10**place for place, part in enumerate(found.groups("0"), 1))
        return sum(parts, Fraction())
    if found := _SLASHED.fullmatch(plain):
        above, below = _number(found[1]), _number(found[2]) * (100 if found[3] else 1)
    elif found := _PARTS_OF.fullmatch(re.sub("^万", "1万", plain)):
        above, below = _number(found[2]), _number(found[1])
    else:
        return None
    if not below:
        raise NumeralError(say("It divides by zero.", "分母が0です。"))
    return above / below


def _months(years: str, half: str, months: str) -> Fraction:
    total = 12 * _number(years or "0") + (6 if half else _number(months or "0"))
    if total.denominator != 1:
        raise NumeralError(say("It is no whole number of months.", "1か月未満の端数があります。"))
    if years and months and "." in years:
        raise NumeralError(
            say("Its years have both decimals and months.", "年の小数と月の両方があります。")
        )
    if years and months and _number(months) > 11:
        raise NumeralError(
            say("The months after the years exceed 11.", "年に続く月数が11を超えています。")
        )
    return total
