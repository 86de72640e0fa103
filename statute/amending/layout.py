"""Provisions as the lines in which a bill prints them, and those lines read back."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from kanjize import number2kanji

from statute.amending.provisions import (
    ARTICLES,
    CELL_BREAK,
    DIVISIONS,
    FIRST,
    NUMBER,
    NUMERAL,
    Kind,
    Provision,
    label_for,
)
from statute.amending.reading import table_of

INDENT = "　"
# From the widest to the narrowest. A label is followed by a space.
_LABELS = [
    (Kind.APPENDIX, f"別表(?:第{NUMBER})?"),
    (Kind.HEADING, f"第{NUMERAL}[{DIVISIONS}](?:の{NUMERAL})*"),
    (Kind.ARTICLE, ARTICLES),
    (Kind.PARAGRAPH, "[1-9１-９][0-9０-９]?"),
    (Kind.ITEM, f"{NUMBER}(?:及び{NUMBER}|から{NUMBER}まで)?"),
    (Kind.SUBITEM, "[ア-ン]"),
    (Kind.SUBITEM, "（[０-９]+）"),
    (Kind.SUBITEM, "（[ａ-ｚ]+）"),
    (Kind.SUBITEM, "（[ア-ン]）"),
]
_LINES = [(kind, re.compile(f"({label})(?:[　 ]|$)(.*)")) for kind, label in _LABELS]
_CAPTION = re.compile("（.*）")
_PARAGRAPH_LEVEL = [kind for kind, _ in _LABELS].index(Kind.PARAGRAPH)


def lines_of(provisions: Iterable[Provision], depth: int = 0) -> Iterator[str]:
    """An item is indented under its paragraph, and a table as far as what it belongs to."""
    for each in provisions:
        if each.caption:
            yield INDENT + each.caption
        if each.kind is Kind.ROW:
            margin = INDENT * depth + CELL_BREAK
            yield from (margin + line + CELL_BREAK for line in each.text.split("\n"))
        elif each.kind is Kind.TABLE:
            yield from lines_of(each.children, depth)
        elif each.kind is Kind.ARTICLE:
            first, *rest = list(lines_of(each.children)) or [""]
            yield from (each.label + first, *rest)
        else:
            own = depth + (each.kind in (Kind.ITEM, Kind.SUBITEM))
            label = "" if each.label == FIRST else each.label
            yield INDENT * (own + 2 * (each.kind is Kind.HEADING)) + label + INDENT + each.text
            yield from lines_of(each.children, own)


def _labelled(line: str) -> tuple[int, Provision] | None:
    """The level of the line's label, and the provision that it begins."""
    for level, (kind, pattern) in enumerate(_LINES):
        if found := pattern.fullmatch(line):
            label = label_for(kind, (int(found[1]),)) if kind is Kind.PARAGRAPH else found[1]
            return level, Provision(kind, label, found[2].strip("　 "))
    return None


def _add_table(lines: list[str], top: Provision, open_: list[tuple[int, Provision]]) -> None:
    indent = lines[0].index(CELL_BREAK)
    table = table_of([each.strip("　 ")[1:].removesuffix(CELL_BREAK) for each in lines])
    outer = [each for level, each in open_ if level <= _PARAGRAPH_LEVEL] or [top]
    items = [each for level, each in open_ if level > _PARAGRAPH_LEVEL]
    owner = [outer[-1], *items][min(indent, len(items))]
    owner.children += table.children if owner.kind is Kind.APPENDIX else [table]


def provisions_in(lines: Sequence[str]) -> list[Provision]:
    """The inverse of `lines_of`. A line with no label continues the one before."""
    top, caption = Provision(Kind.PART), ""
    open_: list[tuple[int, Provision]] = []
    written = (line for line in lines if line.strip())
    for is_table, group in groupby(written, lambda line: line.strip().startswith(CELL_BREAK)):
        if is_table:
            _add_table(list(group), top, open_)
            continue
        for line in (each.strip() for each in group):
            found = _labelled(line)
            if found is None and _CAPTION.fullmatch(line):
                caption = line
                continue
            if found is None and open_:
                open_[-1][1].text += line
                continue
            level, new = found or (_PARAGRAPH_LEVEL, Provision(Kind.PARAGRAPH, FIRST, line))
            new.caption, caption = caption, ""
            open_ = [(at, each) for at, each in open_ if at < level]
            (open_[-1][1] if open_ else top).children.append(new)
            if new.kind is not Kind.HEADING:
                open_.append((level, new))
            if new.kind is Kind.ARTICLE:
                new.text, new.children = "", [Provision(Kind.PARAGRAPH, FIRST, new.text)]
                open_.append((_PARAGRAPH_LEVEL, new.children[0]))
    return top.children


def can_be_printed(provisions: Sequence[Provision]) -> bool:
    """Whether their lines read back as they are, which those of a form or a figure do not."""
    read = provisions_in(list(lines_of(provisions)))
    if provisions[0].kind is Kind.ROW and read:
        read = read[0].children
    return read == list(provisions)


def described(provisions: Sequence[Provision]) -> str:
    """What an instruction calls the provisions that it adds: 二条, 一節, 節名及び一条."""
    counted: list[str] = []
    rank = len(DIVISIONS)
    for each, following in zip(provisions, [*provisions[1:], None], strict=True):
        if each.kind is Kind.HEADING and each.rank <= rank:
            rank = each.rank
            counted.append(DIVISIONS[rank] + ("名" if following is None else ""))
        elif rank == len(DIVISIONS):
            counted.append("表" if each.kind is Kind.APPENDIX else each.kind.value)
    return "及び".join(
        unit if unit.endswith("名") else number2kanji(len(list(same))) + unit
        for unit, same in groupby(counted)
    )
