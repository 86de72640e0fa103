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
MAX_HEADING_ROWS = 3

Line = tuple[int, Sequence[str]]


class Layout(NamedTuple):
    """`score` is higher the more a row looks like the headings, and 0 if it cannot be them.

    `strict` refuses a stray quotation mark even where it takes in no other row. `stack` joins two
    rows into one row of headings, or gives None, where the headings may take several rows.
    """

    score: Callable[[Sequence[str]], int]
    advice: Phrase
    strict: bool = False
    stack: Callable[[Sequence[str], Sequence[str]], Sequence[str] | None] | None = None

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
    found = best_headings([cells for _, cells in head], layout)
    if found is None:
        return None
    header = head[found.first][0], found.cells
    return Table(source, head[: found.first], header, chain(head[found.end :], rows))


class Candidate(NamedTuple):
    """Headings made of the rows from `first` up to `end`."""

    score: int
    first: int
    end: int
    cells: Sequence[str]


def best_headings(rows: Sequence[Sequence[str]], layout: Layout) -> Candidate | None:
    """Of equal candidates, the first; and of those that end alike, the shortest."""
    found = [_from_row(rows, first, layout) for first in range(len(rows))]
    best = max(found, key=lambda each: (each.score, -each.end, each.first), default=None)
    return best if best and best.score else None


def _from_row(rows: Sequence[Sequence[str]], first: int, layout: Layout) -> Candidate:
    """That row, with the rows under it that continue its headings."""
    cells, end = rows[first], first + 1
    while layout.stack and end < min(len(rows), first + MAX_HEADING_ROWS):
        joined = layout.stack(cells, rows[end])
        if joined is None or layout.score(joined) < layout.score(cells):
            break
        cells, end = joined, end + 1
    return Candidate(layout.score(cells), first, end, cells)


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
