"""A 読替え: how the words of a provision are read at each stage, or for each cohort."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from kanjize import number2kanji

from statute.amending.provisions import CELL_BREAK, Kind, Provision
from statute.amending.quoting import quotations
from statute.amending.reading import table_of
from statute.amending.words import Edit
from statute.bill.changes import can_state
from statute.bill.mentions import Mention, Spot, Values
from statute.bill.texts import Located

# While quotations are chosen, one private-use character stands for each column's words.
_FIRST_MARK = 0xE000
_MARK = re.compile("[\ue000-\uf8ff]")
_COLUMNS = {2: ("上欄", "下欄"), 3: ("上欄", "中欄", "下欄")}


class Unreadable(Exception):
    """The words at that place cannot be read otherwise in some case."""

    def __init__(self, place: str) -> None:
        self.place = place


class Reading(NamedTuple):
    """In those paragraphs, `quoted` is read as the cell of each case."""

    places: list[Located]
    quoted: str
    cells: tuple[str, ...]


def readings(
    stated: Sequence[tuple[Mention, str, list[Spot]]], cases: Sequence[Values]
) -> list[Reading]:
    """`stated` has each mention with the words that the text has for it, and where."""
    columns: dict[tuple[str, ...], str] = {}
    edits: dict[int, set[Edit]] = {}
    paragraphs: dict[int, Located] = {}
    for mention, words, spots in stated:
        if spots and not all(can_state(mention, values) for values in cases):
            raise Unreadable(spots[0].cited)
        cells = tuple(mention.words(values) for values in cases) if spots else ()
        for spot in spots if set(cells) != {words} else ():
            mark = columns.setdefault(cells, chr(_FIRST_MARK + len(columns)))
            edits.setdefault(id(spot.located.provision), set()).add(Edit(spot.start, words, mark))
            paragraph = spot.located.down_to(Kind.PARAGRAPH)
            paragraphs[id(paragraph.provision)] = paragraph
    by_mark = {mark: cells for cells, mark in columns.items()}
    found: dict[tuple[str, tuple[str, ...]], list[Located]] = {}
    for paragraph in paragraphs.values():
        marked = [(e.text, sorted(edits.get(id(e), ()))) for e in paragraph.provision.walk()]
        chosen = quotations(marked)
        if chosen is None:
            raise Unreadable(paragraph.cited())
        for old, new, _ in chosen:
            cells = tuple(_filled(new, by_mark, row) for row in range(len(cases)))
            found.setdefault((old, cells), []).append(paragraph)
    return [Reading(places, *key) for key, places in found.items()]


def _filled(words: str, by_mark: dict[str, tuple[str, ...]], row: int) -> str:
    return _MARK.sub(lambda mark: by_mark[mark[0]][row] if mark[0] in by_mark else mark[0], words)


def _closed(parts: list[str]) -> str:
    """A lone reading has a comma after とあるのは."""
    if len(parts) == 1:
        place, _, rest = parts[0].partition("」とあるのは")
        parts = [f"{place}」とあるのは、{rest}"]
    return "、".join(parts) + "する。"


def worded(
    labels: Sequence[str], found: Sequence[Reading], cite: Callable[[list[Located]], str]
) -> tuple[str, str, list[Provision]]:
    """Whom it is for, how the words are read, and the table if there are several cases."""
    if len(labels) == 1:
        parts = [f"{cite(e.places)}中「{e.quoted}」とあるのは「{e.cells[0]}」と" for e in found]
        return labels[0], _closed(parts), []
    columns = list(dict.fromkeys(each.cells for each in found))
    count = len(columns) + 1
    first, *names = _COLUMNS.get(count) or [f"第{number2kanji(n + 1)}欄" for n in range(count)]
    parts = [
        f"{cite(e.places)}中「{e.quoted}」とあるのはそれぞれ同表の{names[columns.index(e.cells)]}に掲げる字句と"
        for e in found
    ]
    table = table_of([CELL_BREAK.join(row) for row in zip(labels, *columns, strict=True)])
    whom = "者" if all(each.endswith("者") for each in labels) else "もの"
    return f"次の表の{first}に掲げる{whom}", _closed(parts), [table]
