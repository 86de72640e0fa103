"""Splitting the text of a rule into names, values, words and signs.

Japanese has no spaces, and many names start with a numeral (二十歳以上六十歳未満), so the longest
known name or sound value at each point is taken.
"""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from statute.drafts.values import DATE_SHAPE, is_date
from statute.names import Names
from statute.numerals import LONGEST_NUMBER, Measure, NumeralError, read_quantity
from statute.text import normalise

CONNECTIVES = {
    **dict.fromkeys(("かつ", "且つ"), "and"),
    **dict.fromkeys(("または", "又は", "もしくは", "若しくは"), "or"),
}
COMPARISONS = {
    **dict.fromkeys(("以上", "以後", "以降"), ">="),
    **dict.fromkeys(("以下", "以前"), "<="),
    **dict.fromkeys(("未満", "より前"), "<"),
    **dict.fromkeys(("を超える", "超", "より後"), ">"),
}
# Names are tried up to this length. A longer one is still found when it is spelt exactly.
LONGEST_NAME = 40
SUBJECT = "が"
LISTING = ("及び", "および", "並びに", "ならびに")

_SIGNS = str.maketrans(
    {"≧": ">=", "≥": ">=", "≦": "<=", "≤": "<=", "≠": "!=", "×": "*", "÷": "/", "、": ","}
    | {"〔": "(", "〕": ")", "▲": "-", "△": "-"}
    | dict.fromkeys("“”„「」『』‘’'", '"')
)
# A Japanese keyboard gives the long vowel mark for a minus sign.
_MINUS = re.compile("(?<![ぁ-ヶー])ー|ー(?=[ 0-9(])(?<![ァ-ヶ]ー)")
_COMPARISON = "|".join(COMPARISONS)
_WORD = re.compile(
    rf"{'|'.join([*CONNECTIVES, *LISTING])}|(?:{_COMPARISON})(?!の)|{SUBJECT}(?=.{{0,200}}?(?:{_COMPARISON}))"
)
_UNKNOWN = re.compile(rf"[¥\\]?(?:(?!{_WORD.pattern})(?:[\w%]|(?<=\d)\.(?=\d)))+")
_VALUE_CHARACTERS = re.compile(rf"(?:[\w¥\\.・%‰+ ]|,(?! )){{1,{LONGEST_NUMBER}}}")
_NAME_CHARACTERS = re.compile(r"(?:[1-3]/[24](?=免除)|\w)+")
_LONG_SIGNS = ("<=", ">=", "==", "!=", "//", "**")


class Sort(Enum):
    NAME = auto()
    VALUE = auto()
    WORD = auto()
    SIGN = auto()
    UNKNOWN = auto()


class Token(NamedTuple):
    """A name's `text` is its known spelling. `spaced` says that a space stands before it."""

    sort: Sort
    text: str
    spaced: bool


def tokens(typed: str, names: Names) -> list[Token]:
    text = _MINUS.sub("-", " ".join(normalise(typed).translate(_SIGNS).split())).removesuffix("。")
    found: list[Token] = []
    start = 0
    while start < len(text.rstrip()):
        spaced = text[start] == " "
        sort, word, start = _token_at(text, start + spaced, names)
        if sort is Sort.UNKNOWN and not spaced and found[1:] and found[-1].text in COMPARISONS:
            # A misspelt name, such as 二十歳以上六十歳末満, and no comparison after all.
            comparison, value = found.pop(), found.pop()
            word, spaced = value.text + comparison.text + word, value.spaced
        found.append(Token(sort, word, spaced))
    return found


def _token_at(text: str, start: int, names: Names) -> tuple[Sort, str, int]:
    """The sort and the text of the token that starts there, and where it ends."""
    if text.startswith('"', start) and (end := text.find('"', start + 1)) > 0:
        inner = text[start + 1 : end].strip() or " "
        name = names.find(inner)
        return (Sort.NAME, name, end + 1) if name else (Sort.VALUE, inner, end + 1)
    name, name_end = _name_at(text, start, names)
    value_end = _value_end(text, start)
    word = _WORD.match(text, start)
    if value_end > name_end:
        return Sort.VALUE, text[start:value_end], value_end
    if word and word.end() >= name_end:
        return Sort.WORD, word[0], word.end()
    if name:
        return Sort.NAME, name, name_end
    if unknown := _UNKNOWN.match(text, start):
        return Sort.UNKNOWN, unknown[0], unknown.end()
    sign = text[start : start + 2] if text.startswith(_LONG_SIGNS, start) else text[start]
    return Sort.SIGN, sign, start + len(sign)


def _ends(text: str, start: int, longest: re.Match[str] | None) -> Iterator[int]:
    """Where a token could end without cutting a word in two, the farthest first."""
    for end in range(longest.end() if longest else start, start, -1):
        inside_word = end < len(text) and (text[end].isalnum() or text[end] == "_")
        if text[end - 1] != " " and (not inside_word or _WORD.match(text, end)):
            yield end


def _name_at(text: str, start: int, names: Names) -> tuple[str, int]:
    for end in _ends(text, start, _NAME_CHARACTERS.match(text, start, start + LONGEST_NAME)):
        if name := names.find(text[start:end]):
            return name, end
    return "", start


def _value_end(text: str, start: int) -> int:
    """Where the date or the number that starts there ends; `start` if there is none."""
    # In 子1.5 or 生年月日.1 the point is no decimal point.
    if (
        text.startswith(".", start)
        and start
        and (text[start - 1].isalnum() or text[start - 1] == ")")
    ):
        return start
    date = DATE_SHAPE.match(text, start)
    if date and "年" not in date[0] and date.end() in _ends(text, start, date):
        return date.end()
    for end in _ends(text, start, _VALUE_CHARACTERS.match(text, start)):
        if is_date(text[start:end]) or measure_in(text[start:end]):
            return end
    return start


@lru_cache(maxsize=1024)
def measure_in(text: str) -> Measure | None:
    """What a value measures. None for a date, and for what is no value."""
    try:
        return None if is_date(text) else read_quantity(text).measure
    except NumeralError:
        return None
