"""Which provisions of an old list are which of a new one, in order."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from statute.amending.provisions import Kind, Provision

# Shares of their pairs of characters that two provisions must have in common to be one provision.
ALIKE, ALIKE_IF_RENUMBERED = 0.4, 0.55
# With more pairs than this to weigh, only those with one name or one caption are.
MAX_PAIRS = 20_000
# With more than this, none are, and the whole stretch is restated.
MAX_CELLS = 1_000_000


class Match(NamedTuple):
    """Old provisions and the new ones in their place. Either list may be empty.

    `kept` says that each list has one, and that it is the same provision.
    """

    old: list[Provision]
    new: list[Provision]
    kept: bool = False


def _content(provision: Provision) -> str:
    return "".join(each.caption + each.text for each in provision.walk())


@lru_cache(maxsize=4096)
def _pairs_of_characters(text: str) -> frozenset[str]:
    padded = "^" + re.sub("[〇一二三四五六七八九十百千万億]+", "#", text) + "$"
    return frozenset(padded[at : at + 2] for at in range(len(padded) - 1))


def likeness(old: str, new: str) -> float:
    """From 0 to 1, whatever their numbers. A text that is only added to stays much the same."""
    a, b = _pairs_of_characters(old), _pairs_of_characters(new)
    shared = len(a & b)
    return max(2 * shared / (len(a) + len(b)), 0.6 * shared / min(len(a), len(b)))


def _keeps_its_number(provision: Provision) -> bool:
    return provision.is_repealed or provision.kind in (Kind.APPENDIX, Kind.OTHER)


def _identity(provision: Provision) -> tuple[object, ...]:
    label = provision.label if _keeps_its_number(provision) else ""
    rank = provision.rank if provision.kind is Kind.HEADING else None
    return provision.kind, label, rank, _content(provision)


def _score(old: Provision, new: Provision, contents: tuple[str, str]) -> float:
    """Zero unless they may be the same provision."""
    if old.kind is not new.kind or (old.kind is Kind.HEADING and old.rank != new.rank):
        return 0
    same_name = old.name == new.name
    if same_name and old.kind not in (Kind.ARTICLE, Kind.PARAGRAPH, Kind.ITEM, Kind.SUBITEM):
        return 0.5 + likeness(*contents)
    if _keeps_its_number(old) or _keeps_its_number(new):
        return 0
    alike = likeness(*contents)
    if same_name:
        return alike + 0.1 if alike >= ALIKE else 0
    return alike if alike >= ALIKE_IF_RENUMBERED else 0


def _best_pairs(old: Sequence[Provision], new: Sequence[Provision]) -> list[tuple[int, int]]:
    """The order-preserving pairs with the highest total score, by dynamic programming."""
    if len(old) * len(new) > MAX_CELLS:
        return []
    olds, news = ([(e, _content(e), e.name) for e in side] for side in (old, new))
    few = len(old) * len(new) <= MAX_PAIRS
    best = [[0.0] * (len(new) + 1) for _ in range(len(old) + 1)]
    for i, (a, was, old_name) in enumerate(olds):
        for j, (b, becomes, new_name) in enumerate(news):
            weighed = few or old_name == new_name or (a.caption and a.caption == b.caption)
            score = _score(a, b, (was, becomes)) if weighed else 0
            best[i + 1][j + 1] = max(best[i][j + 1], best[i + 1][j], best[i][j] + score)
    pairs, i, j = [], len(old), len(new)
    while i and j:
        if best[i][j] == best[i - 1][j]:
            i -= 1
        elif best[i][j] == best[i][j - 1]:
            j -= 1
        else:
            i, j = i - 1, j - 1
            pairs.append((i, j))
    return pairs[::-1]


def _within(provisions: list[Provision], others: list[Provision]) -> list[int]:
    """The positions of those whose numbers fall in the span of the others'."""
    low, high = others[0].numbers[0], others[-1].numbers[-1]
    return [n for n, e in enumerate(provisions) if e.numbers[0] <= high and e.numbers[-1] >= low]


def _unpaired(old: list[Provision], new: list[Provision]) -> Iterator[Match]:
    """New provisions that take the numbers of old ones restate them."""
    kinds = {each.kind for each in (*old, *new)}
    numbered = all(each.numbers for each in (*old, *new)) and Kind.HEADING not in kinds
    pieces = [(old, new)]
    if old and new and numbered and len(kinds) == 1:
        a, b = _within(old, new), _within(new, old)
        if a and b:
            yield from _apart([(old[: a[0]], new[: b[0]])])
            yield Match(old[a[0] : a[-1] + 1], new[b[0] : b[-1] + 1])
            pieces = [(old[a[-1] + 1 :], new[b[-1] + 1 :])]
    yield from _apart(pieces)


def _apart(pieces: list[tuple[list[Provision], list[Provision]]]) -> Iterator[Match]:
    for old, new in pieces:
        if old:
            yield Match(old, [])
        if new:
            yield Match([], new)


def _changed(old: list[Provision], new: list[Provision]) -> Iterator[Match]:
    next_old = next_new = 0
    for i, j in _best_pairs(old, new):
        yield from _unpaired(old[next_old:i], new[next_new:j])
        yield Match([old[i]], [new[j]], True)
        next_old, next_new = i + 1, j + 1
    yield from _unpaired(old[next_old:], new[next_new:])


def _anchors(old: list[Provision], new: list[Provision]) -> list[tuple[int, int]]:
    """Pairs that read the same, where no other provision on either side does."""
    before, after = ([_identity(each) for each in side] for side in (old, new))
    times = Counter(before), Counter(after)
    blocks = SequenceMatcher(None, before, after, autojunk=False).get_matching_blocks()
    return [
        (i + n, j + n)
        for i, j, size in blocks
        for n in range(size)
        if old[i + n].label == new[j + n].label or all(each[before[i + n]] == 1 for each in times)
    ]


def matches(old: list[Provision], new: list[Provision]) -> list[Match]:
    """Every provision of both lists is in exactly one."""
    found: list[Match] = []
    next_old = next_new = 0
    for i, j in _anchors(old, new):
        found += _changed(old[next_old:i], new[next_new:j])
        found.append(Match([old[i]], [new[j]], True))
        next_old, next_new = i + 1, j + 1
    return [*found, *_changed(old[next_old:], new[next_new:])]
