"""The steps that change a provision's own words: its caption, its sentences and its proviso."""

from collections.abc import Iterator

from statute.amending.citing import (
    CAPTION,
    EVERY_ITEM,
    LEAD_IN,
    SHARED_CAPTION,
    heading_place,
    place_of,
)
from statute.amending.layout import INDENT
from statute.amending.matching import ALIKE, likeness
from statute.amending.provisions import Kind, Lineage, Provision, named_sentences, sentences
from statute.amending.quoting import Marked, quotations, worded
from statute.amending.steps import Step, Verb
from statute.amending.words import Edit, edits_in

_ADDING = {"ただし書": "に次のただし書を加え", "後段": "に後段として次のように加え"}
# A caption is replaced whole unless this much of it stays.
SAME_CAPTION = 0.7


class Unwordable(Exception):
    """No smaller instruction makes this change, so the provision must be restated whole."""


def _quoting(lineage: Lineage, part: str, texts: list[Marked]) -> Step | None:
    found = quotations(texts)
    place = heading_place(lineage) if lineage[-1].kind is Kind.HEADING else place_of(lineage, part)
    return Step(Verb.WORDS, [place], "中" + worded(found)) if found else None


def _is_shared(lineage: Lineage) -> bool:
    """A caption also covers the articles after it that have none."""
    parent, article = lineage[-2:]
    following = parent.children[parent.position_of(article) + 1 :][:1]
    return any(e.kind is Kind.ARTICLE and not (e.caption or e.is_repealed) for e in following)


def caption_step(lineage: Lineage, new: str) -> Step:
    old = lineage[-1].caption
    if not old:
        return Step(Verb.OTHER, [place_of(lineage)], f"に見出しとして「{new}」を付し")
    part = SHARED_CAPTION if _is_shared(lineage) else CAPTION
    if not new:
        return Step(Verb.REMOVE, [place_of(lineage, part)], "を削り")
    edits = edits_in(old, new)
    mostly_kept = likeness(old, new) >= SAME_CAPTION or (len(edits) == 1 and len(old) > 8)
    step = _quoting(lineage, part, [(old, edits)]) if mostly_kept else None
    return step or Step(Verb.OTHER, [place_of(lineage, part)], f"を「{new}」に改め")


def _by_sentence(lineage: Lineage, edits: list[Edit], below: list[Marked]) -> list[Step | None]:
    """A sentence that leads in to the items may be read to cover them, so it must miss those too."""
    text, steps, placed = lineage[-1].text, [], 0
    for name, (start, end) in named_sentences(text).items():
        inside = (each for each in edits if start <= each.start < end and each.end <= end)
        if own := [each._replace(start=each.start - start) for each in inside]:
            leads_in = name not in _ADDING or "次" in text[start:end]
            steps.append(_quoting(lineage, name, [(text[start:end], own), *below * leads_in]))
            placed += len(own)
    return steps if placed == len(edits) else [None]


def _words_steps(lineage: Lineage, new: str) -> list[Step]:
    """Of the ways to cite the words, the one with the shortest quotations."""
    provision = lineage[-1]
    edits = edits_in(provision.text, new)
    if not edits:
        return []
    below: list[Marked] = [(each.text, []) for each in provision.walk() if each is not provision]
    ways = [[_quoting(lineage, "", [(provision.text, edits), *below])]]
    if provision.kind in (Kind.PARAGRAPH, Kind.ITEM, Kind.SUBITEM):
        narrow = _by_sentence(lineage, edits, below)
        # A change in a later sentence alone is always cited by that sentence.
        is_usual = narrow[0] and narrow[0].places[0].part in _ADDING
        ways.insert(0 if is_usual else 1, narrow)
    if any(child.kind is Kind.ITEM for child in provision.children):
        ways.append([_quoting(lineage, LEAD_IN, [(provision.text, edits)])])
    possible = [[step for step in way if step] for way in ways if all(way)]
    if not possible:
        raise Unwordable
    return min(possible, key=lambda way: sum(len(step.words) for step in way))


def _split(text: str) -> tuple[str, str, str]:
    """The first sentence, and the name and words of the proviso or second sentence if any."""
    named = named_sentences(text)
    name = next((each for each in _ADDING if each in named and len(named) == 2), "")
    cut = named[name][0] if name else len(text)
    return text[:cut], name, text[cut:]


def text_steps(lineage: Lineage, new: str) -> Iterator[Step]:
    """A proviso or a second sentence is added, removed or restated as a whole."""
    old = lineage[-1].text
    (old_main, old_name, old_tail), (new_main, new_name, new_tail) = _split(old), _split(new)
    last = None
    if lineage[-1].kind in (Kind.PARAGRAPH, Kind.ITEM, Kind.SUBITEM):
        first_stays = likeness(old_main, new_main) >= max(
            likeness(old_tail, new_main), likeness(old_main, new_tail)
        )
        if new_name and len(sentences(old)) == 1 and first_stays:
            last = Step(Verb.OTHER, [place_of(lineage)], _ADDING[new_name], [INDENT + new_tail])
            new = new_main if old.endswith("。") else new_main.removesuffix("。")
        elif old_name and len(sentences(new)) == 1 and new.endswith("。") and first_stays:
            last = Step(Verb.REMOVE, [place_of(lineage, old_name)], "を削り")
            new += old_tail
        elif old_name and old_name == new_name and likeness(old_tail, new_tail) < ALIKE:
            place = place_of(lineage, old_name)
            last = Step(Verb.OTHER, [place], "を次のように改め", [INDENT + new_tail])
            new = new_main + old_tail
    yield from _words_steps(lineage, new)
    if last:
        yield last


def _shape(provision: Provision) -> list[object]:
    below = [(e.kind, e.label, e.caption, len(e.children)) for e in provision.walk()][1:]
    return [len(provision.children), *below]


def step_for_the_whole(lineage: Lineage, new: Provision, rows_alike: bool = False) -> Step | None:
    """One step where a provision and those under it, or all its children, change alike.

    With `rows_alike`, one for a table whatever changes in its rows.
    """
    old = lineage[-1]
    if _shape(old) != _shape(new) or (len(old.children) < 2 and not (old.text or rows_alike)):
        return None
    pairs = list(zip(old.walk(), new.walk(), strict=True))
    if any(a.kind is Kind.OTHER and a.text != b.text for a, b in pairs):
        return None
    edits = {id(a): edits_in(a.text, b.text) for a, b in pairs}
    own = {each[1:] for each in edits[id(old)]}
    below = [{e[1:] for each in c.walk() for e in edits[id(each)]} for c in old.children]
    texts = [(each.text, edits[id(each)]) for each in old.walk()]
    if rows_alike or (any(below) and all(each <= own for each in below)):
        return _quoting(lineage, "", texts)
    if own or len(below) < 2 or any(each != below[0] for each in below):
        return None
    if all(child.kind is Kind.ITEM for child in old.children) and old.kind is Kind.PARAGRAPH:
        return _quoting(lineage, EVERY_ITEM, texts[1:])
    return _quoting(lineage, "", texts)
