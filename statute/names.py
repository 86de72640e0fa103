"""Finding a legal term however its numbers are written: 第3号被保険者 is 第三号被保険者."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from kanjize import number2kanji

from statute.text import squeezed

_FRACTION = re.compile(r"([0-9])/([0-9])")
_DIGITS = re.compile(r"(?<![0-9])[1-9][0-9]{0,3}(?![0-9])")


@lru_cache(maxsize=4096)
def in_kanji(name: str) -> str:
    """A name as statutes spell it: 3/4免除 is 四分の三免除, and 20才 is 二十歳."""
    worded = _FRACTION.sub(r"\2分の\1", squeezed(name))
    worded = _DIGITS.sub(lambda digits: number2kanji(int(digits[0])), worded)
    return re.sub("(?<=[一二三四五六七八九十])才", "歳", worded)


class Names:
    """Known names, found by any spelling. The exact spelling comes first."""

    def __init__(self, known: Iterable[str]) -> None:
        self._exact = dict.fromkeys(known)
        self._by_kanji = {in_kanji(name): name for name in reversed(self._exact)}

    def __iter__(self) -> Iterator[str]:
        return iter(self._exact)

    def find(self, typed: str) -> str | None:
        return typed if typed in self._exact else self._by_kanji.get(in_kanji(typed))

    def spelt(self, typed: str) -> str:
        """The known name, or else what was typed."""
        return self.find(typed) or typed
