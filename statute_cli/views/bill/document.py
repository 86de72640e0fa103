"""What text, HTML and Word all print: papers of indented lines, 新旧対照表, and notes."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from statute.amending import Amendment, Row
from statute.amending.provisions import CELL_BREAK
from statute.language import say

SUPPLEMENT = "附　則"
COMPARISON = "新旧対照表"
COLUMNS = ("改正案", "現行")
UNDERLINED = "（傍線部分は改正部分）"
TITLE_INDENT = 3
_LABELLED = re.compile("[^　、。「]{1,30}　")


class Line(NamedTuple):
    """In characters: `indent` is of all its lines, and `first` is added for the first."""

    text: str
    indent: int = 0
    first: int = 0
    is_heading: bool = False


class Table(NamedTuple):
    rows: list[list[str]]
    indent: int


Block = Line | Table


class Paper(NamedTuple):
    """It starts a page. `warnings` stand above its title."""

    title: str
    blocks: list[Block]
    warnings: Sequence[str] = ()


class Comparison(NamedTuple):
    law: str
    rows: list[Row]

    @property
    def articles(self) -> list[tuple[str, list[Row]]]:
        """Each one's rows. The first in the 附則 has that heading, as its number does not say so."""
        grouped = [list(rows) for _, rows in groupby(self.rows, lambda row: row.article)]
        first = next((rows for rows in grouped if rows[0].article.startswith("附則")), None)
        return [(SUPPLEMENT if rows is first else "", rows) for rows in grouped]


class Section(NamedTuple):
    """Notes for the drafter. Each entry is a heading and what is said of it."""

    title: str
    entries: list[tuple[str, str]]


@dataclass(frozen=True)
class Document:
    papers: list[Paper]
    comparisons: list[Comparison]
    notes: list[str] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)

    @property
    def notes_title(self) -> str:
        return say(
            "Notes for the drafter (not part of the bill)", "起案者への注記（法律案には含めない）"
        )


def sentence(text: str, indent: int = 0) -> Line:
    return Line(text, indent, 1)


def heading(text: str) -> Line:
    return Line(text, TITLE_INDENT, is_heading=True)


def provisions(lines: Iterable[str], indent: int = 0) -> Iterator[Block]:
    """Printed provisions. One with a number hangs from it."""
    for is_table, group in groupby(lines, lambda line: line.lstrip("　").startswith(CELL_BREAK)):
        stripped = [(len(line) - len(line.lstrip("　")), line.lstrip("　")) for line in group]
        if is_table:
            cells = [text[1:-1].split(CELL_BREAK) for _, text in stripped]
            yield Table(cells, indent + stripped[0][0] + 1)
            continue
        for depth, text in stripped:
            if _LABELLED.match(text):
                yield Line(text, indent + depth + 1, -1)
            else:
                yield Line(text, indent, depth)


def instructions(unit: Amendment, indent: int = 0) -> Iterator[Block]:
    for instruction in unit.instructions:
        first, *lines = instruction.split("\n")
        yield sentence(first, indent)
        yield from provisions(lines, indent)


def comparisons(units: Iterable[Amendment]) -> list[Comparison]:
    named = ((unit.title + f"（{unit.number}）" * bool(unit.number), unit.rows) for unit in units)
    return [Comparison(name, rows) for name, rows in named if rows]


def of_amendment(amendment: Amendment) -> Document:
    blocks = [sentence(amendment.opening), *instructions(amendment)]
    if amendment.old == amendment.new:
        blocks = [
            sentence(say("(The two texts read the same.)", "（二つの条文に違いはありません。）"))
        ]
    warning = f"【未完成】次の箇所の改め文は含まれていません：{'、'.join(amendment.by_hand)}"
    paper = Paper(f"{amendment.title}の一部改正", blocks, [warning] * bool(amendment.by_hand))
    return Document([paper], comparisons([amendment]))
