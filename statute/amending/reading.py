"""From e-Gov's elements to the tree of provisions."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from xml.etree.ElementTree import Element

from statute.amending.provisions import (
    ARTICLES,
    CELL_BREAK,
    COLUMN_BREAK,
    CONTENTS_BREAK,
    DIVISIONS,
    FIRST,
    NUMERAL,
    Kind,
    Provision,
    label_for,
)
from statute.drift.egov import numbers_of, part_of, read_law, wording_of

SUPPLEMENT = "附則"
_DIVISION_TAGS = ("Part", "Chapter", "Section", "Subsection", "Division")
_HEADING = re.compile(f"(第{NUMERAL}[{DIVISIONS}](?:の{NUMERAL})*)　*(.*)")
# Editions differ in the width of the brackets and digits of a subitem's label.
_WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
MAX_SPAN = 1000


@dataclass(frozen=True)
class Law:
    """One e-Gov file. `number` is as printed: 昭和三十四年法律第百四十一号."""

    path: Path
    title: str
    number: str
    body: Element

    @cached_property
    def text(self) -> Provision:
        """Its title, contents, main provisions, own 附則 and appended tables. Do not change it."""
        body = self.body
        own = [each for each in body.findall("SupplProvision") if not each.get("AmendLawNum")]
        appended = [each for each in body if each.tag.startswith("Appdx")]
        parts = [
            Provision(Kind.TITLE, "題名", self.title),
            Provision(Kind.CONTENTS, "目次", _contents(body.find("TOC"))),
            self._part("", body.findall("MainProvision")),
            self._part(SUPPLEMENT, own),
            Provision(Kind.PART, children=[_appendix(self.path, each) for each in appended]),
        ]
        return Provision(Kind.LAW, children=parts)

    @cached_property
    def amending_acts(self) -> dict[str, Provision]:
        """What the file has of each amending Act, which is part of its 附則, by S60-34 and the like."""
        elements: dict[str, list[Element]] = {}
        for each in self.body.findall("SupplProvision"):
            if each.get("AmendLawNum"):
                elements.setdefault(part_of(each).removesuffix(SUPPLEMENT), []).append(each)
        return {
            key: Provision(Kind.LAW, children=[self._part(SUPPLEMENT, found)])
            for key, found in elements.items()
        }

    def _part(self, label: str, elements: list[Element]) -> Provision:
        children = [each for element in elements for each in _children(self.path, element)]
        return Provision(Kind.PART, label, children=children)


def read_text(path: Path) -> Law:
    """Any law or order, from e-Gov's XML or the JSON of its API v2."""
    number, body = read_law(path)
    return Law(path, _words(body.find("LawTitle")), number, body)


def _words(element: Element | None) -> str:
    """Only the file's own line breaks and indents go: a bill quotes the rest as it stands."""
    return "" if element is None else re.sub(r"[ \t\r\n]+", "", wording_of(element))


def _contents(element: Element | None) -> str:
    lines: list[str] = []
    for each in () if element is None else element.iter():
        if each.tag in ("ArticleRange", "ArticleCaption") and lines:
            lines[-1] += _words(each)
        elif each.tag.endswith(("Title", "ProvisionLabel", "TableLabel", "PreambleLabel")):
            lines.append(_words(each) or "".join((each.text or "").split()))
    return CONTENTS_BREAK.join(lines)


def _own_words(element: Element) -> str:
    body = element.find(f"{element.tag}Sentence")
    columns = [] if body is None else body.findall("Column")
    return COLUMN_BREAK.join(map(_words, columns)) if columns else _words(body)


def _article_label(path: Path, element: Element) -> str:
    """As printed, since editions give repealed articles that share a title different numbers."""
    printed = "".join((element.findtext("ArticleTitle") or "").split())
    first, *rest = (label_for(Kind.ARTICLE, each) for each in numbers_of(path, element))
    if re.fullmatch(ARTICLES, printed):
        return printed
    return f"{first}から{rest[-1]}まで" if rest else first


def _children(path: Path, parent: Element) -> Iterator[Provision]:
    for each in parent:
        tag = each.tag
        if tag in _DIVISION_TAGS:
            title = _words(each.find(f"{tag}Title"))
            heading = _HEADING.fullmatch(title)
            yield (
                Provision(Kind.HEADING, heading[1], heading[2]) if heading else _other(each, title)
            )
            yield from _children(path, each)
        elif tag == "Article":
            yield _provision(path, each, Kind.ARTICLE, _article_label(path, each))
        elif tag == "Paragraph":
            label = label_for(Kind.PARAGRAPH, numbers_of(path, each)[0])
            yield _provision(path, each, Kind.PARAGRAPH, label if int(label) else FIRST)
        elif re.fullmatch(r"Item|Subitem\d+", tag):
            label = _words(each.find(f"{tag}Title")).translate(_WIDE)
            yield _provision(path, each, Kind.ITEM if tag == "Item" else Kind.SUBITEM, label)
        elif tag == "TableStruct":
            for piece in each:
                yield _table(piece) if piece.tag == "Table" else _other(piece)
        elif "Appdx" in tag and not tag.endswith("Title"):
            yield _appendix(path, each)
        elif not tag.endswith(("Title", "Label", "Caption", "Num", "Sentence")):
            yield _other(each)


def _provision(path: Path, element: Element, kind: Kind, label: str) -> Provision:
    caption = _words(element.find(f"{element.tag}Caption"))
    return Provision(kind, label, _own_words(element), caption, list(_children(path, element)))


def _other(element: Element, words: str = "") -> Provision:
    pictures = "".join(each.get("src", "") for each in element.iter("Fig"))
    return Provision(Kind.OTHER, text=words or _words(element) + pictures)


def _appendix(path: Path, element: Element) -> Provision:
    """One that is a single table is cited as that table."""
    title = _words(element.find(f"{element.tag}Title")).removeprefix(SUPPLEMENT)
    label, bracket, related = title.partition("（")
    children = list(_children(path, element))
    if [each.kind for each in children] == [Kind.TABLE]:
        children = children[0].children
    text = bracket + related + _words(element.find("RelatedArticleNum"))
    return Provision(Kind.APPENDIX, label.strip("　") or "別表", text, children=children)


def _span(cell: Element, direction: str) -> int:
    typed = cell.get(direction, "")
    return min(int(typed), MAX_SPAN) if re.fullmatch("[1-9][0-9]{0,5}", typed) else 1


def _table(element: Element) -> Provision:
    """A merged cell is empty in the later rows that it covers, however the file marks it."""
    lines = []
    covered_until: dict[int, int] = {}
    for number, row in enumerate(element):
        cells: list[str] = []
        for cell in row:
            while covered_until.get(len(cells), 0) > number:
                cells.append("")
            covered_until[len(cells)] = number + _span(cell, "rowspan")
            cells.append(_words(cell).strip("　"))
        while covered_until.get(len(cells), 0) > number:
            cells.append("")
        lines.append(CELL_BREAK.join(cells))
    return table_of(lines)


def table_of(lines: list[str]) -> Provision:
    """A line whose first cell is empty belongs to the row above."""
    rows: list[Provision] = []
    for line in lines:
        if rows and line.startswith(CELL_BREAK):
            rows[-1].text += "\n" + line
        else:
            rows.append(Provision(Kind.ROW, text=line))
    return Provision(Kind.TABLE, children=rows)
