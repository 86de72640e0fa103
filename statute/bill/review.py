"""What the instructions leave for the drafter: the same words elsewhere, and places to reword."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from kanjize import kanji2number

from statute.bill.act import Act, Edit
from statute.bill.changes import ByHand, Changes
from statute.bill.edition import is_yet_to_come
from statute.bill.mentions import Spot, occurrences
from statute.bill.places import mentions_of
from statute.language import Phrase

NOT_IN_TEXT = Phrase(
    "The file is from before this article took effect. Use a later one to have it worded.",
    "この条の施行前の条文です。施行後の条文を使えば改め文を作れます。",
)
EMPTY_RANGE = Phrase(
    "As amended it covers no age, so it must be reworded or deleted.",
    "改正後は該当する年齢がなくなるので、書き改めるか削る必要があります。",
)
CONTEXT = 12
_AGE = "([一二三四五六七八九十百]+)歳(?:([一二三四五六七八九十]+)月)?"
_AGE_RANGE = re.compile(f"{_AGE}以上{_AGE}未満")


class LeftUnchanged(NamedTuple):
    """`figure` names the figure that the words state there, if any."""

    place: str
    words: str
    context: str
    figure: str
    article: str
    in_amending_act: bool


def _stated_at(act: Act, changes: Changes) -> dict[Spot, list[str]]:
    stated: dict[Spot, list[str]] = {}
    for figure in changes.old:
        for mention in mentions_of(figure, changes.old):
            for spot in mention.spots(act, mention.words(figure, changes.old)):
                stated.setdefault(spot, []).append(figure)
    return stated


def _excerpt(text: str, start: int, end: int) -> str:
    start, end = max(start - CONTEXT, 0), end + CONTEXT
    return "…" * (start > 0) + text[start:end] + "…" * (end < len(text))


def left_unchanged(act: Act, changes: Changes, edits: list[Edit]) -> list[LeftUnchanged]:
    """One entry for each sentence that keeps words which the bill changes somewhere else."""
    stated = _stated_at(act, changes)
    replaced = {Spot(edit.passage, edit.start) for edit in edits}
    moved = {edit.old for edit in edits} | {
        mention.words(figure, changes.old)
        for figure in changes.held_back
        if figure in changes.old
        for mention in mentions_of(figure, changes.old)
    }
    left: dict[tuple[str, str], LeftUnchanged] = {}
    for index, passage in enumerate(act.passages):
        for start, words in sorted((s, w) for w in moved for s in occurrences(w, passage.text)):
            figures = stated.get(Spot(index, start), [])
            if Spot(index, start) in replaced or changes.held_back.keys() & set(figures):
                continue
            context = _excerpt(passage.text, start, start + len(words))
            entry = LeftUnchanged(
                passage.citation,
                words,
                context,
                "、".join(figures),
                passage.place[0],
                passage.in_amending_act,
            )
            left.setdefault((entry.place, words), entry)
    return list(left.values())


def _has_empty_range(text: str) -> bool:
    for found in _AGE_RANGE.findall(text):
        numbers = [kanji2number(each) if each else 0 for each in found]
        if numbers[:2] >= numbers[2:]:
            return True
    return False


def places_to_reword(act: Act, amended: Act, changes: Changes) -> Iterator[ByHand]:
    for spot, figures in sorted(_stated_at(act, changes).items()):
        place = act.passages[spot.passage].citation
        for figure in figures:
            if figure in changes.held_back:
                yield ByHand(place, figure, changes.held_back[figure])
            elif figure in changes.figures and _has_empty_range(
                amended.passages[spot.passage].text
            ):
                yield ByHand(place, figure, EMPTY_RANGE)
    for figure in (each for each in changes.figures if each in changes.old):
        for mention in mentions_of(figure, changes.old):
            if is_yet_to_come(mention, act):
                yield ByHand(mention.place, figure, NOT_IN_TEXT)
