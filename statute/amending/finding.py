"""From a citation to the words that it covers, by the names that the text itself has."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from statute.amending.citing import CAPTION, EVERY_ITEM, LEAD_IN, SHARED_CAPTION, WITH_CAPTION
from statute.amending.provisions import (
    DIVISIONS,
    Kind,
    Lineage,
    Provision,
    division,
    lineages,
    named_sentences,
)

SENTENCES = ("本文", "ただし書", "前段", "中段", "後段")
_PART = re.compile(
    "|".join((CAPTION, SHARED_CAPTION, WITH_CAPTION, LEAD_IN, EVERY_ITEM, *SENTENCES))
    + f"|の[{DIVISIONS}]名|"
)
_SAME = {
    "同条": (Kind.ARTICLE,),
    "同項": (Kind.PARAGRAPH,),
    "同号": (Kind.ITEM,),
    "同表": (Kind.TABLE, Kind.APPENDIX),
}
# What follows a name when it is only the start of a longer one: 第三十条 in 第三十条の二.
_LONGER = re.compile("の?[一二三四五六七八九十百千]")


class Span(NamedTuple):
    """Part of the text of the last provision of a lineage."""

    lineage: Lineage
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.lineage[-1].text[self.start : self.end]


class Found(NamedTuple):
    """A provision, and the `part` of it that is cited."""

    lineage: Lineage
    part: str = ""

    @property
    def provision(self) -> Provision:
        return self.lineage[-1]

    @property
    def worded(self) -> Lineage:
        """Down to the provision that holds the words: for an article, its only paragraph."""
        sole = self.provision.sole_paragraph
        return (*self.lineage, sole) if sole else self.lineage

    def spans(self) -> list[Span]:
        """All the words cited, captions aside. Empty if it has no such sentence."""
        worded = self.worded
        if self.part in SENTENCES:
            ends = named_sentences(worded[-1].text).get(self.part)
            return [Span(worded, *ends)] if ends else []
        own, *below = (Span(each, 0, len(each[-1].text)) for each in lineages(*worded))
        by_part = {LEAD_IN: [own], EVERY_ITEM: below, CAPTION: [], SHARED_CAPTION: []}
        return by_part.get(self.part, [own, *below])


def _below(lineage: Lineage) -> Iterator[Lineage]:
    """All that can be cited next after this lineage."""
    last = lineage[-1]
    if last.kind is Kind.HEADING:
        under = [each for each in division(lineage[-2], last)[1:] if each.kind is Kind.HEADING]
        rank = min((each.rank for each in under), default=0)
        yield from ((*lineage[:-1], each) for each in under if each.rank == rank)
        return
    top = min((e.rank for e in last.children if e.kind is Kind.HEADING), default=0)
    for child in last.children:
        if child.kind is not Kind.HEADING or child.rank == top:
            yield (*lineage, child)
        if child is last.sole_paragraph or (child.kind is Kind.PART and not child.label):
            yield from _below((*lineage, child))


def _names(provision: Provision) -> set[str]:
    return {provision.name, *provision.ends}


def _next_level(lineage: Lineage, text: str, at: int) -> tuple[Lineage, int] | None:
    """The one provision with the longest name that the text has there."""
    named = [
        (len(name), each)
        for each in _below(lineage)
        for name in _names(each[-1])
        if name and text.startswith(name, at)
        if each[-1].kind in (Kind.TABLE, Kind.APPENDIX) or not _LONGER.match(text, at + len(name))
    ]
    length = max((size for size, _ in named), default=0)
    longest = [each for size, each in named if size == length]
    return (longest[0], at + length) if len(longest) == 1 else None


def _first_level(
    law: Provision, text: str, at: int, previous: Lineage
) -> tuple[Lineage, int] | None:
    if kinds := _SAME.get(text[at : at + 2]):
        depths = [depth for depth, each in enumerate(previous) if each.kind in kinds]
        return (previous[: depths[-1] + 1], at + 2) if depths else None
    if text.startswith("本則", at):
        return (law, next(each for each in law.children if each.kind is Kind.PART)), at + 2
    for depth in range(len(previous), 1, -1):
        if found := _next_level(previous[:depth], text, at):
            return found
    return _next_level((law,), text, at)


def read_place(
    law: Provision, text: str, at: int = 0, previous: Lineage = ()
) -> tuple[Found, int] | None:
    """The place cited at that position, and where its citation ends.

    A citation may lean on the `previous` one: 同条第二項, or 第三号 after 第一項第二号.
    """
    level = _first_level(law, text, at, previous)
    if level is None:
        return None
    while deeper := _next_level(level[0], text, level[1]):
        level = deeper
    lineage, at = level
    part = next(_PART.finditer(text, at))[0]
    return Found(lineage, part), at + len(part)


def find(law: Provision, citation: str) -> Found | None:
    """By a whole citation in kanji, such as 附則第五条第一項第二号."""
    read = read_place(law, citation)
    return read[0] if read and read[1] == len(citation) else None
