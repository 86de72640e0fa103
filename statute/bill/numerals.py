"""Quantities, dates and citations as statutes write them."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from fractions import Fraction

from kanjize import number2kanji

from statute.eras import ERAS, wareki, wareki_month
from statute.logic.figures import Unit, Value

Quantity = int | Fraction

_DIGITS = str.maketrans("0123456789,.", "〇一二三四五六七八九、・")
_NARROW = str.maketrans("０１２３４５６７８９，．％", "0123456789,.%")
_ERA_NAMES = {era.letter.upper(): era.name for era in ERAS}
INSTRUMENTS = {"令": "国民年金法施行令", "規則": "国民年金法施行規則", "厚年法": "厚生年金保険法"}
MAX_DECIMALS = 5


class Unwritable(ValueError):
    """The sentence around a figure cannot take this value, and has to be reworded."""


def whole(number: Quantity) -> str:
    if number.denominator != 1 or number <= 0:
        raise Unwritable
    return number2kanji(int(number))


def _in_units(count: Quantity, size: int, large: str, small: str) -> str:
    if count <= 0:
        raise Unwritable
    parts = ((count // size, large), (count % size, small))
    return "".join(whole(number) + unit for number, unit in parts if number)


def age(years: Quantity) -> str:
    """六十五歳, 六十五歳四月."""
    if years < 1:
        raise Unwritable
    return _in_units(years * 12, 12, "歳", "月")


def period(count: Quantity) -> str:
    """Months as 十年, 一年六月 or 六月."""
    return _in_units(count, 12, "年", "月")


def months(count: Quantity) -> str:
    return whole(count) + "月"


def months_before(count: Quantity) -> str:
    return {1: "前月", 2: "前々月"}.get(int(count)) or months(count) + "前"


def months_after(count: Quantity) -> str:
    return {1: "翌月", 2: "翌々月"}.get(int(count)) or months(count) + "後の月"


def yen(amount: Quantity) -> str:
    """七十八万九百円, 五十銭."""
    return _in_units(amount * 100, 100, "円", "銭")


def table_yen(amount: Quantity) -> str:
    """一二〇、〇〇〇円."""
    return f"{int(amount):,}円".translate(_DIGITS)


def table_months(count: Quantity) -> str:
    return f"{count}月".translate(_DIGITS)


def fraction(ratio: Quantity) -> str:
    """四分の三. None or all of something is said in other words."""
    if ratio.denominator == 1:
        raise Unwritable
    return f"{whole(ratio.denominator)}分の{whole(ratio.numerator)}"


def hundredths(ratio: Quantity) -> str:
    """百分の百二十五, or finer where it must be."""
    for scale in (100, 1000, 10000):
        if (ratio * scale).denominator == 1:
            return f"{whole(scale)}分の{whole(ratio * scale)}"
    return fraction(ratio)


def decimal(ratio: Quantity) -> str:
    """〇・九九七."""
    scaled = ratio * 10**MAX_DECIMALS
    if scaled.denominator != 1 or not ratio:
        raise Unwritable
    units, decimals = divmod(int(scaled), 10**MAX_DECIMALS)
    return f"{units}.{decimals:0{MAX_DECIMALS}}".rstrip("0").rstrip(".").translate(_DIGITS)


def thousandths(ratio: Quantity) -> str:
    """千分の四, 千分の三・五."""
    scaled = ratio * 1000
    if scaled.denominator == 1:
        return f"千分の{whole(scaled)}"
    return f"千分の{decimal(scaled)}"


def _in_kanji(text: str) -> str:
    return re.sub("[0-9]{1,12}", lambda digits: number2kanji(int(digits[0])), text)


def day_in_kanji(day: date) -> str:
    """令和十年四月一日."""
    return _in_kanji(wareki(day))


def month_in_kanji(day: date) -> str:
    """The month that the day falls in, as in 令和十年四月."""
    return _in_kanji(wareki_month(day))


def fiscal_year(year: int) -> str:
    """The fiscal year that starts in April of that year, as in 令和元年度."""
    return day_in_kanji(date(year, 12, 31)).partition("年")[0] + "年度"


def prose_in_kanji(text: str) -> str:
    """With each number as vertical text has it: 269,600円 is 二十六万九千六百円, and 0.4 is 〇・四."""
    plain = re.sub(r"(?<=\d),(?=\d{3})", "", text.translate(_NARROW))
    plain = re.sub(r"\d+\.\d+", lambda number: number[0].translate(_DIGITS), plain, flags=re.ASCII)
    plain = re.sub(r"([0-9]+)/([0-9]+)", r"\2分の\1", plain)
    plain = re.sub(r"(?<![0-9])(20[0-9]{2})年度", lambda year: fiscal_year(int(year[1])), plain)
    return _in_kanji(plain).replace("%", "パーセント")


def ways_to_write(unit: Unit, value: Value) -> list[str]:
    """The usual one first. Zero, which no statute writes, is 零."""
    if isinstance(value, date):
        return [day_in_kanji(value), month_in_kanji(value)]
    forms: tuple[Callable[[Quantity], str], ...] = (yen, whole)
    if unit is Unit.AGE:
        forms = (age,)
    elif unit is Unit.RATIO:
        forms = (fraction, hundredths) if value.denominator < 10 else (hundredths, fraction)
        forms += (thousandths, decimal)
    elif unit in (Unit.MONTHS, Unit.MONTHS_OR_NONE):
        forms = (period, months, whole)
    ways = []
    for form in forms:
        with suppress(Unwritable):
            ways.append(form(value))
    return ways or ["零"]


def official(citation: str) -> str:
    """A rule's citation as a bill gives it: S60-34附則18条5項 is 昭和六十年法律第三十四号附則第十八条第五項."""
    text = re.sub(
        r"(^|(?<=、))(令|規則|厚年法)(?=第?\d)", lambda found: INSTRUMENTS[found[2]], citation
    )
    text = re.sub(r"第?(\d+[条項号])", r"第\1", text)
    text = re.sub(
        r"([MTSHR])(\d+)-(\d+)(?=附則)",
        lambda law: f"{_ERA_NAMES[law[1]]}{'元' if law[2] == '1' else law[2]}年法律第{law[3]}号",
        text,
    )
    return _in_kanji(text)
