"""The Act in its own characters, cut into the smallest pieces that a bill can cite."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element

from statute.bill.numerals import official
from statute.drift.egov import numbers_of, part_of, read_provisions, units_of, wording_of
from statute.versions.citations import Article

# From the article down: ("第二十八条", "第二項", "第一号"). Joined, it is the citation.
Place = tuple[str, ...]

TABLE = "の表"
CELL_BREAK = "｜"
COLUMN_BREAK = "　"
_FULL_WIDTH = str.maketrans("0123456789", "０１２３４５６７８９")
_SENTENCES = {2: ("前段", "後段"), 3: ("前段", "中段", "後段")}


@dataclass(frozen=True)
class Passage:
    """A sentence or a table's row. `number` is printed before its place: 第二十八条, ２, 一."""

    place: Place
    number: str
    text: str
    # 本文, ただし書, 前段 or 後段, where the place has several sentences.
    sentence: str = ""
    in_amending_act: bool = False

    @property
    def citation(self) -> str:
        return "".join(self.place) + self.sentence

    def reworded(self, text: str) -> "Passage":
        """A row is cited by its first cell, so its place follows its words."""
        place = (*self.place[:-1], _row_name(text)) if TABLE in self.place else self.place
        return replace(self, place=place, text=text)


class Edit(NamedTuple):
    """`old`, from character `start` of the passage with that index, becomes `new`."""

    passage: int
    start: int
    old: str
    new: str

    @property
    def end(self) -> int:
        return self.start + len(self.old)


@dataclass(frozen=True)
class Act:
    passages: tuple[Passage, ...]
    # By the article's citation.
    captions: dict[str, str]

    @cached_property
    def _cited(self) -> dict[str, list[int]]:
        cited: dict[str, list[int]] = {}
        for index, passage in enumerate(self.passages):
            wider = ("".join(passage.place[: n + 1]) for n in range(len(passage.place)))
            for citation in {passage.citation, *wider}:
                cited.setdefault(citation, []).append(index)
        return cited

    def within(self, citation: str) -> list[int]:
        """The indices of the passages that a citation such as 第二十八条第二項 covers."""
        return self._cited.get(citation, [])

    def edited(self, edits: Iterable[Edit]) -> "Act":
        passages = list(self.passages)
        for edit in sorted(edits, reverse=True):
            text = passages[edit.passage].text
            spliced = text[: edit.start] + edit.new + text[edit.end :]
            passages[edit.passage] = passages[edit.passage].reworded(spliced)
        return Act(tuple(passages), self.captions)


def _words(element: Element | None) -> str:
    """Only the file's own line breaks and indents go: a bill quotes the rest as it stands."""
    return "" if element is None else re.sub(r"[ \t\r\n]+", "", wording_of(element))


def _row_name(text: str) -> str:
    return text.partition(CELL_BREAK)[0] + "の項"


def _sentences(body: Element) -> list[tuple[str, str]]:
    if columns := body.findall("Column"):
        return [("", COLUMN_BREAK.join(map(_words, columns)))]
    texts = [_words(each) for each in body.findall("Sentence")] or [_words(body)]
    if len(texts) == 2 and texts[1].startswith("ただし"):
        return [("本文", texts[0]), ("ただし書", texts[1])]
    if len(texts) in _SENTENCES and not any(text.startswith("ただし") for text in texts):
        return list(zip(_SENTENCES[len(texts)], texts, strict=True))
    return [("", "".join(texts))]


def _passages(element: Element, place: Place, number: str) -> Iterator[Passage]:
    """Of a paragraph, an item or a subitem, and of all that is under it."""
    for child in element:
        if child.tag == f"{element.tag}Sentence":
            yield from (Passage(place, number, text, name) for name, text in _sentences(child))
        elif re.fullmatch(r"Item|Subitem\d+", child.tag):
            title = _words(child.find(f"{child.tag}Title"))
            first, joint, branch = title.partition("の")
            name = f"第{first}号{joint}{branch}" if child.tag == "Item" else title
            yield from _passages(child, (*place, name), title)
        elif child.tag == "TableStruct":
            for row in child.iter("TableRow"):
                text = CELL_BREAK.join(map(_words, row))
                yield Passage((*place, TABLE, _row_name(text)), "", text)


def _paragraphs(path: Path, parent: Element, name: str, title: str) -> Iterator[Passage]:
    paragraphs = parent.findall("Paragraph")
    for paragraph in paragraphs:
        number = numbers_of(path, paragraph)[0][0]
        # An article of one paragraph is cited without 第一項.
        place = (name, official(f"{number}項")) if len(paragraphs) > 1 else (name,)
        shown = title if paragraph is paragraphs[0] else str(number).translate(_FULL_WIDTH)
        yield from _passages(paragraph, place, shown)


def read_text(path: Path) -> Act:
    passages: list[Passage] = []
    captions = {}
    for provision in read_provisions(path):
        part = part_of(provision)
        found = list(_paragraphs(path, provision, official(part), ""))
        for article in (unit for unit in units_of(provision) if unit.tag == "Article"):
            title = official(str(Article("", numbers_of(path, article)[0])))
            name = official(part) + title
            captions[name] = _words(article.find("ArticleCaption"))
            found += _paragraphs(path, article, name, title)
        passages += (replace(each, in_amending_act=part not in ("", "附則")) for each in found)
    return Act(tuple(passages), captions)
