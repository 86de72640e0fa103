"""How a place in the Act states a figure, and finding that in a text."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from statute.bill.act import Act
from statute.bill.numerals import official
from statute.language import Phrase
from statute.logic.figures import Value
from statute.versions import Version

# By figure, the value that a text states.
Values = Mapping[str, Value]

_NUMERAL = "[〇一二三四五六七八九十百千万億]"
# Nor is it the quantity in an article's number, an era's year or the name 四分の三免除.
_BEFORE = f"(?<!{_NUMERAL})(?<!{_NUMERAL}・)(?<!{_NUMERAL}分の)(?<!第)(?<!昭和|平成|令和)"
_AFTER = f"(?!{_NUMERAL}|免除|[条項号])"


class Spot(NamedTuple):
    passage: int
    start: int


@dataclass(frozen=True)
class Mention:
    """Each occurrence in `citation` of what `form` makes of the figure.

    `before` and `after` are patterns for the neighbouring characters, and `row` is part of the
    name of a table's row. Words that follow from several figures name them all in `reads`.
    `of_2028` is true of words that R7-74 brings in April 2028, and false of those that it removes.
    """

    citation: str
    form: Callable[..., str]
    before: str = ""
    after: str = ""
    row: str = ""
    reads: tuple[str, ...] = ()
    of_2028: bool | None = None

    @property
    def place(self) -> str:
        return official(self.citation)

    def words(self, figure: str, values: Values) -> str:
        return self.form(*(values[name] for name in self.reads or (figure,)))

    def spots(self, act: Act, words: str) -> list[Spot]:
        return [
            Spot(index, start)
            for index in act.within(self.place)
            if self.row in act.passages[index].place[-1]
            for text in [act.passages[index].text]
            for start in occurrences(words, text)
            if re.search(f"(?:{self.before})$", text[:start])
            and re.match(self.after, text[start + len(words) :])
        ]


class Elsewhere(NamedTuple):
    """A place that no replacement of words in the Act reaches. By default the figure's citation."""

    reason: Phrase
    citation: str = ""
    since: type[Version] = Version


def occurrences(words: str, text: str) -> Iterator[int]:
    """Where the words stand whole: 十年 is not in 二十年, nor 一年 in 一年六月."""
    if words in text:
        yield from (found.start() for found in re.finditer(_BEFORE + words + _AFTER, text))
