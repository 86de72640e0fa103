"""The shortest quotations that hit the words to be changed in a place, and nothing else.

An instruction hits every occurrence, so a quotation grows, a word at a time, until all its
occurrences are meant. It is chosen to hold on the strictest reading: matched character by
character, and whether the changes are made all at once or one after another.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby, product
from typing import NamedTuple

from statute.amending.citing import joined
from statute.amending.provisions import CELL_BREAK, COLUMN_BREAK, CONTENTS_BREAK
from statute.amending.words import Edit, has_content, unmatched, words_of

_BREAK = re.compile(f"[{CELL_BREAK}\n]")
_SOFT_BREAK = re.compile(f"[{COLUMN_BREAK}{CONTENTS_BREAK}]")
_PUNCTUATION = re.compile("[、。（）「」]")
# In characters: a drafter would rather quote this many more than cross a comma or a bracket.
PUNCTUATION_COST = 4
BREAK_COST = 30
# On each side of an edit.
MAX_WORDS = 24
# A place with more is better restated.
MAX_EDITS = 200

# A text within the place, and the edits to make in it.
Marked = tuple[str, list[Edit]]


class Quotation(NamedTuple):
    old: str
    new: str
    is_insertion: bool = False


def _cost(context: str) -> int:
    marks, breaks = _PUNCTUATION.findall(context), _SOFT_BREAK.findall(context)
    return len(context) + PUNCTUATION_COST * len(marks) + BREAK_COST * len(breaks)


def _contexts(text: str, edit: Edit, low: int, high: int) -> Iterator[tuple[str, str]]:
    """What may be quoted before and after the edit, within those bounds, the cheapest first."""
    cuts = [0, *accumulate(map(len, words_of(text)))]
    starts = [edit.start, *(cut for cut in reversed(cuts) if low <= cut < edit.start)]
    ends = [edit.end, *(cut for cut in cuts if edit.end < cut <= high)]
    befores = {text[at : edit.start]: _cost(text[at : edit.start]) for at in starts[:MAX_WORDS]}
    afters = {text[edit.end : at]: _cost(text[edit.end : at]) for at in ends[:MAX_WORDS]}

    def cost(around: tuple[str, str]) -> int:
        before, after = around
        # 「A」の下に「B」 quotes its context once, and every other form twice.
        times = 1 if not (edit.old or after) else 2
        return times * (befores[before] + afters[after]) + (bool(before) and bool(edit.old))

    yield from sorted(product(befores, afters), key=cost)


def _is_quotable(old: str, new: str) -> bool:
    return bool(old) and not (_BREAK.search(old + new) or any(unmatched(old) + unmatched(new)))


def _starts(words: str, text: str) -> list[int]:
    """Overlapping occurrences count too."""
    found = [text.find(words)]
    while found[-1] >= 0:
        found.append(text.find(words, found[-1] + 1))
    return found[:-1]


def _collide(a: Edit, b: Edit) -> bool:
    """An insertion has no length, and still may not stand inside another's quotation."""
    return a.start < b.end and b.start < a.end


def _quote(
    whole: str, so_far: str, pending: list[Edit], quoted: list[Edit]
) -> tuple[Quotation, list[Edit], list[Edit]] | None:
    """For the first pending edit: its quotation, what that hits, and the edits that it leaves."""
    first = pending[0]
    line_start, line_end = whole.rfind("\n", 0, first.start) + 1, whole.index("\n", first.end)
    line, edit = whole[line_start:line_end], first._replace(start=first.start - line_start)
    high = min([line_end, *(each.start for each in pending[1:2])]) - line_start
    wordless = not has_content(line)
    for before, after in _contexts(line, edit, 0, high):
        old, new = before + first.old + after, before + first.new + after
        hits = [Edit(start, old, new) for start in _starts(old, whole)] if old else []
        made = {first._replace(start=hit.start + len(before)) for hit in hits}
        if first not in made or not made <= set(pending) or len(_starts(old, so_far)) != len(hits):
            continue
        rest = [each for each in pending if each not in made]
        others = [*quoted, *rest]
        if any(_collide(a, b) for n, a in enumerate(hits) for b in (*others, *hits[:n])):
            continue
        if _is_quotable(old, new) and (wordless or has_content(old)):
            return Quotation(old, new, not (first.old or after)), hits, rest
    return None


def _with_neighbour(whole: str, edits: list[Edit], stuck: Edit) -> list[Edit] | None:
    """The edits, with the stuck one joined to the nearer of those beside it in its text."""
    index = edits.index(stuck)
    gaps = {
        at: whole[edits[at].end : edits[at + 1].start]
        for at in (index - 1, index)
        if 0 <= at < len(edits) - 1
    }
    within = [at for at, gap in gaps.items() if not _BREAK.search(gap)]
    if not within:
        return None
    at = min(within, key=lambda each: len(gaps[each]))
    a, b = edits[at : at + 2]
    joined = Edit(a.start, a.old + gaps[at] + b.old, a.new + gaps[at] + b.new)
    return [*edits[:at], joined, *edits[at + 2 :]]


def quotations(place: Sequence[Marked]) -> list[Quotation] | None:
    """In the order of the text. None if no quotation can single out the edits."""
    whole, edits = "", list[Edit]()
    for text, its_edits in place:
        edits += [each._replace(start=len(whole) + each.start) for each in its_edits]
        whole += text + "\n"
    if len(edits) > MAX_EDITS:
        return None
    so_far, pending, quoted, chosen = whole, edits, list[Edit](), list[Quotation]()
    while pending:
        if found := _quote(whole, so_far, pending, quoted):
            quotation, hits, pending = found
            so_far = so_far.replace(quotation.old, quotation.new)
            chosen.append(quotation)
            quoted += hits
        elif fewer := _with_neighbour(whole, edits, pending[0]):
            so_far, edits, pending, quoted, chosen = whole, fewer, fewer, [], []
        else:
            return None
    return chosen


def _verb(quotation: Quotation) -> str:
    return "加え" if quotation.is_insertion else "改め" if quotation.new else "削り"


def worded(chosen: Sequence[Quotation]) -> str:
    """「A」を「B」に、「C」を「D」に改め、「E」の下に「F」を加え、「G」を削り."""
    clauses = []
    for verb, alike in groupby(chosen, _verb):
        if verb == "削り":
            clauses.append(joined([f"「{each.old}」" for each in alike]) + "を削り")
        elif verb == "加え":
            added = (f"「{old}」の下に「{new[len(old) :]}」を" for old, new, _ in alike)
            clauses.append("、".join(added) + verb)
        else:
            clauses.append("、".join(f"「{old}」を「{new}」に" for old, new, _ in alike) + verb)
    return "、".join(clauses)
