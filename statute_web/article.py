"""An article's text, with each figure marked where it stands."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from statute.amending.provisions import FIRST, Kind, Provision
from statute.bill.changes import can_state, stated_by
from statute.bill.mentions import Mention, Values
from statute.bill.places import mentions_in
from statute.bill.texts import Texts
from statute.drafts.values import parse_figure
from statute.errors import InputError
from statute.logic.calendar import LAST_DATE
from statute.versions import Version
from statute_web.contents import first_article
from statute_web.law_texts import built_in_under


class Piece(NamedTuple):
    """Words of the text. Those of a `figure` become `after` under the draft.

    They are `editable` if they are the figure's own value, and not something worked out from it.
    """

    words: str
    figure: str = ""
    after: str = ""
    editable: bool = False


class Line(NamedTuple):
    """A paragraph, an item or a table's row. `place` cites it, if new words can be given for it."""

    label: str
    depth: int
    pieces: list[Piece]
    place: str


def _states_the_value(words: str, law: Version, name: str, values: Values) -> bool:
    with suppress(InputError):
        return parse_figure(name, words, law.figures()[name].unit, "") == values[name]
    return False


def _piece(mention: Mention, law: Version, old: Values, new: Values) -> Piece:
    """Words that another figure moves too are not editable, as they are no one figure's value."""
    words = mention.words(old)
    stating = [each for each in mention.reads if _states_the_value(words, law, each, old)]
    name = (stating or mention.reads)[-1]
    alone = all(new[each] == old[each] for each in mention.reads if each != name)
    after = mention.words(new) if can_state(mention, new) else "…"
    return Piece(words, name, after, bool(stating) and alone)


def _marks(texts: Texts, draft: Version, number: str) -> dict[int, dict[int, Piece]]:
    """By each provision's identity, the figures in its words by where they start."""
    law = built_in_under(draft)
    old, _ = stated_by(law)
    new = {name: each.value_on(LAST_DATE, LAST_DATE) for name, each in draft.figures().items()}
    marks: dict[int, dict[int, Piece]] = {}
    for mention in mentions_in(law):
        if first_article(mention.citation) == number:
            piece = _piece(mention, law, old, new)
            for spot in mention.spots(texts, piece.words):
                provision, start = spot.identity
                marks.setdefault(provision, {}).setdefault(start, piece)
    return marks


def _pieces(text: str, marks: dict[int, Piece]) -> list[Piece]:
    """Where marks overlap, a figure's own value is kept before longer words that hold it."""
    kept: dict[int, Piece] = {}
    for start, piece in sorted(marks.items(), key=lambda mark: not mark[1].editable):
        end = start + len(piece.words)
        if all(end <= at or at + len(other.words) <= start for at, other in kept.items()):
            kept[start] = piece
    pieces, done = [], 0
    for start, piece in sorted(kept.items()):
        pieces += [Piece(text[done:start]), piece]
        done = start + len(piece.words)
    return [each for each in (*pieces, Piece(text[done:])) if each.words]


def _lines(
    provision: Provision, marks: dict[int, dict[int, Piece]], depth: int, place: str
) -> Iterator[Line]:
    for each in provision.children:
        cited = ""
        if place and each.kind in (Kind.PARAGRAPH, Kind.ITEM):
            cited = place if each is provision.sole_paragraph else place + each.name
        if each.text:
            label = "" if each.label == FIRST else each.label
            yield Line(label, depth, _pieces(each.text, marks.get(id(each), {})), cited)
        yield from _lines(each, marks, depth + (each.kind is not Kind.TABLE), cited)


class ArticleText(NamedTuple):
    caption: str
    lines: list[Line]


def article_text(texts: Texts, draft: Version, number: str) -> ArticleText | None:
    """None if the user's files do not have the article."""
    found = texts.find(number)
    if found is None:
        return None
    lines = _lines(found.provision, _marks(texts, draft, number), 0, number)
    return ArticleText(found.provision.caption, list(lines))
