"""How a place in the law states a figure, and finding that in a text."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from statute.bill.numerals import official
from statute.bill.texts import Located, Texts, split
from statute.language import Phrase
from statute.logic.figures import Value
from statute.versions import Version

# By figure, the value that a text states.
Values = Mapping[str, Value]

_NUMERAL = "[〇一二三四五六七八九十百千万億]"
# Nor is it the quantity in an article's number, an era's year or the name 四分の三免除.
_BEFORE = f"(?<!{_NUMERAL})(?<!{_NUMERAL}・)(?<!{_NUMERAL}分の)(?<!第)(?<!昭和|平成|令和)"
_AFTER = f"(?!・?{_NUMERAL}|免除|[条項号])"


class Spot(NamedTuple):
    """Where words start in the text of a provision."""

    located: Located
    start: int

    @property
    def identity(self) -> tuple[int, int]:
        return id(self.located.provision), self.start

    @property
    def cited(self) -> str:
        return self.located.cited(self.start)


@dataclass(frozen=True)
class Mention:
    """Each occurrence in `citation` of what `form` makes of the figures that it `reads`.

    `before` and `after` are patterns for the neighbouring characters, and `row` is part of the
    name of a table's row. The words are in the text of `since` and later versions, until `until`.
    """

    citation: str
    form: Callable[..., str]
    before: str = ""
    after: str = ""
    row: str = ""
    reads: tuple[str, ...] = ()
    since: type[Version] = Version
    until: type[Version] | None = None

    @property
    def place(self) -> str:
        return official(self.citation)

    @property
    def law(self) -> str:
        return split(self.citation)[0]

    def is_in(self, version: Version) -> bool:
        gone = self.until is not None and isinstance(version, self.until)
        return isinstance(version, self.since) and not gone

    def words(self, values: Values) -> str:
        return self.form(*(values[name] for name in self.reads))

    def spots(self, texts: Texts, words: str) -> list[Spot]:
        found = texts.find(self.citation)
        return [
            Spot(Located(self.law, span.lineage), span.start + start)
            for span in (found.spans() if found else ())
            if self.row in span.lineage[-1].name
            for start in occurrences(words, span.text)
            if re.search(f"(?:{self.before})$", span.text[:start])
            and re.match(self.after, span.text[start + len(words) :])
        ]


class Elsewhere(NamedTuple):
    """A place that no replacement of words reaches. By default it is the figure's citation."""

    reason: Phrase
    citation: str = ""


Entry = tuple[Mention | Elsewhere, ...]


def occurrences(words: str, text: str) -> Iterator[int]:
    """Where the words stand whole: 十年 is not in 二十年, nor 一年 in 一年六月."""
    if words in text:
        pattern = _BEFORE + re.escape(words) + _AFTER
        yield from (found.start() for found in re.finditer(pattern, text))
