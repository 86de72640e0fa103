"""The 新旧対照表: each amended article before and after, with the rest as （略）."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from statute.bill.act import TABLE, Act, Edit, Place

OMITTED = "（略）"


class Run(NamedTuple):
    text: str
    changed: bool


class Row(NamedTuple):
    """A caption, paragraph, item or table's row. `depth` is 0 for a paragraph, 1 for an item."""

    place: str
    old: list[Run]
    new: list[Run]
    article: str
    depth: int

    @property
    def changed(self) -> bool:
        return any(run.changed for run in self.old)


def _row(place: Place, old: list[Run], new: list[Run]) -> Row:
    depth = sum(level != TABLE and not level.endswith("項") for level in place[1:])
    return Row("".join(place), old, new, place[0], depth + (TABLE in place))


def _plain(place: Place, text: str) -> Row:
    return _row(place, [Run(text, False)], [Run(text, False)])


def _in_full(act: Act, indices: list[int], edits: Sequence[Edit]) -> Row:
    first = act.passages[indices[0]]
    old: list[Run] = []
    new: list[Run] = []
    kept = f"{first.number}　" if first.number else ""
    for index in indices:
        text, position = act.passages[index].text, 0
        for edit in sorted(each for each in edits if each.passage == index):
            between = Run(kept + text[position : edit.start], False)
            old += [between, Run(edit.old, True)]
            new += [between, Run(edit.new, True)]
            kept, position = "", edit.end
        kept += text[position:]
    old, new = ([run for run in (*runs, Run(kept, False)) if run.text] for runs in (old, new))
    return _row(first.place, old, new)


def _omitted(place: Place, numbers: list[str]) -> Iterator[Row]:
    """２・３　（略）. A first paragraph bears the article's number, and keeps its own line."""
    if numbers[0].startswith("第"):
        yield _plain(place, f"{numbers[0]}　{OMITTED}")
        numbers = numbers[1:]
    if numbers:
        span = "・".join(numbers) if len(numbers) < 3 else f"{numbers[0]}～{numbers[-1]}"
        yield _plain(place, f"{span}　{OMITTED}" if numbers[0] else OMITTED)


def _article(act: Act, name: str, edits: Sequence[Edit]) -> Iterator[Row]:
    if caption := act.captions.get(name):
        yield _plain((name,), caption)
    edited = {act.passages[edit.passage].place for edit in edits}
    # A changed item is read with the words that lead in to it.
    shown = {place[:length] for place in edited for length in range(1, len(place) + 1)}
    blocks = [
        (place, list(indices))
        for place, indices in groupby(act.within(name), lambda index: act.passages[index].place)
        if place in shown or place[:-1] in shown
    ]
    for (in_full, _), group in groupby(blocks, lambda each: (each[0] in shown, each[0][:-1])):
        places, members = zip(*group, strict=True)
        if in_full:
            yield from (_in_full(act, indices, edits) for indices in members)
        else:
            yield from _omitted(places[0], [act.passages[each[0]].number for each in members])


def rows_of(act: Act, edits: Sequence[Edit]) -> list[Row]:
    articles = dict.fromkeys(act.passages[edit.passage].place[0] for edit in sorted(edits))
    return [row for name in articles for row in _article(act, name, edits)]
