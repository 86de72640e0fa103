"""What every file type is turned into, and how its heading row is found."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, time
from decimal import Decimal
from itertools import chain, islice
from typing import NamedTuple

from statute.errors import InputError
from statute.language import Phrase, say

# The heading row is looked for among this many rows that are not blank.
HEAD_ROWS = 100

Line = tuple[int, Sequence[str]]


class Layout(NamedTuple):
    """`score` is higher the more a row looks like the headings, and 0 if it cannot be them.

    `strict` refuses a stray quotation mark even where it takes in no other row.
    """

    score: Callable[[Sequence[str]], int]
    advice: Phrase
    strict: bool = False

    def not_found(self, source: str) -> InputError:
        cause = say("has no heading row.", "見出しの行が見つかりません。")
        return InputError(source, cause, str(self.advice))


@dataclass
class Table:
    """`above` holds titles. `escaped` says that text may carry a CSV's guard against formulas."""

    source: str
    above: list[Line]
    header: Line
    rows: Iterator[Line]
    escaped: bool = False


def filled(lines: Iterable[Line]) -> Iterator[Line]:
    return (line for line in lines if "".join(line[1]).strip(" \t\r\n\u3000\xa0\ufeff\u200b\x1a"))


def find_header(source: str, lines: Iterable[Line], layout: Layout) -> Table | None:
    rows = filled(lines)
    head = list(islice(rows, HEAD_ROWS))
    scores = [layout.score(cells) for _, cells in head]
    if not any(scores):
        return None
    at = scores.index(max(scores))
    return Table(source, head[:at], head[at], chain(head[at + 1 :], rows))


def cell_text(value: object) -> str:
    """A typed cell as it would be written out."""
    if isinstance(value, str):
        return value
    if value is None or value != value:  # pandas writes a missing number as NaN
        return ""
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, Decimal):
        return f"{value.normalize():f}"
    if isinstance(value, datetime):
        return str(value.date() if value.time() == time() else value)
    if isinstance(value, bytes):
        return value.decode()
    return str(value)
