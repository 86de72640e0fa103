"""The 新旧対照表: each amended article before and after, with the rest as （略）."""

from collections.abc import Iterator
from itertools import groupby, zip_longest
from typing import NamedTuple

from statute.amending.citing import place_of
from statute.amending.matching import Match, matches
from statute.amending.provisions import CONTENTS_BREAK, FIRST, Kind, Lineage, Provision
from statute.amending.words import edits_in

OMITTED, ADDED, REMOVED = "（略）", "（新設）", "（削る）"
_INDENTED = (Kind.ITEM, Kind.SUBITEM, Kind.ROW)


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
        return any(run.changed for run in (*self.old, *self.new))


def _row(lineage: Lineage, old: list[Run], new: list[Run]) -> Row:
    place = place_of(lineage)
    depth = sum(each.kind in _INDENTED for each in lineage)
    return Row(str(place), _joined(old), _joined(new), str(place.article), depth)


def _joined(runs: list[Run]) -> list[Run]:
    groups = groupby((run for run in runs if run.text), lambda run: run.changed)
    return [Run("".join(run.text for run in group), changed) for changed, group in groups]


def _label(lineage: Lineage) -> str:
    """A first paragraph bears the number of its article."""
    parent, provision = lineage[-2:]
    if provision.label != FIRST:
        return provision.label
    return parent.label if parent.kind is Kind.ARTICLE else ""


def _sides(old: str, new: str) -> tuple[list[Run], list[Run]]:
    before, after, position = [], [], 0
    for edit in edits_in(old, new):
        kept = Run(old[position : edit.start], False)
        before += [kept, Run(edit.old, True)]
        after += [kept, Run(edit.new, True)]
        position = edit.end
    return [*before, Run(old[position:], False)], [*after, Run(old[position:], False)]


def _line(lineage: Lineage, words: list[Run], renumbered: bool) -> list[Run]:
    label = _label(lineage)
    return [Run(label, renumbered), Run("　" if label else "", False), *words]


def _whole(lineage: Lineage) -> Iterator[tuple[Lineage, list[Run]]]:
    """The lines of a provision that is all new, or all gone."""
    provision = lineage[-1]
    if provision.caption:
        yield lineage, [Run(provision.caption, True)]
    if provision.text:
        yield lineage, _line(lineage, [Run(provision.text, True)], True)
    for child in provision.children:
        yield from _whole((*lineage, child))


def _replaced(old: Lineage, new: Lineage, match: Match) -> Iterator[Row]:
    before = [line for each in match.old for line in _whole((*old, each))]
    after = [line for each in match.new for line in _whole((*new, each))]
    for index, (was, becomes) in enumerate(zip_longest(before, after)):
        yield _row(
            (becomes or was)[0],
            was[1] if was else [Run(ADDED if index == 0 else "", False)],
            becomes[1] if becomes else [Run(REMOVED if index == 0 else "", False)],
        )


def _omitted(parent: Lineage, run: list[Provision]) -> Iterator[Row]:
    """２・３　（略）. A first paragraph keeps its own line."""
    for _, group in groupby(run, lambda each: (each.label == FIRST, each.kind)):
        members = list(group)
        labels = [_label((*parent, each)) for each in members]
        span = "・".join(labels) if len(labels) < 3 else f"{labels[0]}～{labels[-1]}"
        line = [Run(f"{span}　{OMITTED}" if labels[0] else OMITTED, False)]
        yield _row((*parent, members[0]), line, line)


def _kept(old: Lineage, new: Lineage) -> Iterator[Row]:
    was, becomes = old[-1], new[-1]
    if was.caption or becomes.caption:
        yield _row(new, *_sides(was.caption, becomes.caption))
    renumbered = _label(old) != _label(new)
    if was.text or becomes.text:
        only_moved = was.text == becomes.text and was.children == becomes.children
        before, after = _sides(*((OMITTED,) * 2 if only_moved else (was.text, becomes.text)))
        yield _row(new, _line(old, before, renumbered), _line(new, after, renumbered))
        if only_moved:
            return
    yield from _children(old, new)


def _children(old: Lineage, new: Lineage) -> Iterator[Row]:
    def is_same(match: Match) -> bool:
        if match.old != match.new:
            return False
        return _label((*old, match.old[0])) == _label((*new, match.new[0]))

    for same, group in groupby(matches(old[-1].children, new[-1].children), is_same):
        if not same:
            for match in group:
                if match.kept:
                    yield from _kept((*old, *match.old), (*new, *match.new))
                else:
                    yield from _replaced(old, new, match)
        elif old[-1].kind is not Kind.PART:
            yield from _omitted(new, [each for match in group for each in match.new])


def _contents(old: Provision, new: Lineage) -> Iterator[Row]:
    """Only the lines that change."""
    before, after = old.text.split(CONTENTS_BREAK), new[-1].text.split(CONTENTS_BREAK)
    gone, come = ([e for e in a if e not in b] for a, b in ((before, after), (after, before)))
    title = [Run(old.label, False)]
    yield _row(new, title, title)
    yield from (_row(new, *_sides(*pair)) for pair in zip_longest(gone, come, fillvalue=""))


def rows_between(old: Provision, new: Provision) -> list[Row]:
    """Of two texts of one law."""
    rows: list[Row] = []
    for was, becomes in zip(old.children, new.children, strict=True):
        if was == becomes:
            continue
        if was.kind is Kind.PART:
            rows += _children((old, was), (new, becomes))
        else:
            rows += _contents(was, (new, becomes))
    return rows
