"""The shortest quotations that hit the words to be changed in a place, and nothing else.

A replacement hits every occurrence, so a quotation grows, a word at a time, until all its
occurrences are meant. It is chosen to hold on the strictest reading: matched character by
character, and whether the replacements are made all at once or one after another.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from statute.bill.act import CELL_BREAK, COLUMN_BREAK, Act, Edit

# A compound, or one character with the kana that inflect it (達した, 切り上げる), or a run of kana.
_WORD = re.compile(
    "以上|未満|(?:(?!以上|未満)[一-鿿々〇]){2,}|[一-鿿](?:り[一-鿿])?[ぁ-ん]*|[ぁ-ん]+|."
)
_CHARACTER = re.compile(".")
_UNQUOTABLE = re.compile(f"[「」{CELL_BREAK}{COLUMN_BREAK}]")
_PUNCTUATION = re.compile("[、。（）]")
# In characters: a drafter would rather quote this many more than cross a comma or a bracket.
PUNCTUATION_COST = 6
MAX_WORDS = 12


class Replacement(NamedTuple):
    old: str
    new: str


def _surroundings(text: str, edit: Edit) -> Iterator[tuple[str, str]]:
    """What may be quoted before and after the words, shortest first. Part words come last."""
    for unit in (_WORD, _CHARACTER):
        left, right = unit.findall(text[: edit.start]), unit.findall(text[edit.end :])
        befores = dict.fromkeys("".join(left[max(len(left) - n, 0) :]) for n in range(MAX_WORDS))
        afters = dict.fromkeys("".join(right[:n]) for n in range(MAX_WORDS))
        for before, after in sorted(product(befores, afters), key=_cost):
            if not _UNQUOTABLE.search(before + after):
                yield before, after


def _cost(around: tuple[str, str]) -> int:
    added = "".join(around)
    return len(added) + PUNCTUATION_COST * len(_PUNCTUATION.findall(added))


def _overlap(a: Edit, b: Edit) -> bool:
    return a.passage == b.passage and a.start < b.end and b.start < a.end


def replacements(act: Act, scope: Sequence[int], edits: Sequence[Edit]) -> list[Replacement] | None:
    """For the edits among the passages of `scope`. None if no quotation can single them out."""
    original = {index: act.passages[index].text for index in scope}
    so_far = "\n".join(original.values())
    pending = sorted(edits)
    quoted: list[Edit] = []
    chosen = []
    while pending:
        first = pending[0]
        for before, after in _surroundings(original[first.passage], first):
            old, new = before + first.old + after, before + first.new + after
            hits = [
                Edit(index, found.start(), old, new)
                for index, text in original.items()
                for found in re.finditer(re.escape(old), text)
            ]
            made = {first._replace(passage=h.passage, start=h.start + len(before)) for h in hits}
            rest = [edit for edit in pending if edit not in made]
            if (
                first in made
                and made <= set(pending)
                and so_far.count(old) == len(hits)
                and not any(_overlap(*pair) for pair in product(hits, (*quoted, *rest)))
            ):
                break
        else:
            return None
        chosen.append(Replacement(old, new))
        so_far, pending = so_far.replace(old, new), rest
        quoted += hits
    return chosen
