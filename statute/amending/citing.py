"""How a place is cited: in full, after another in the same sentence, and in a list."""

from collections.abc import Sequence
from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

from statute.amending.provisions import DIVISIONS, Kind, Lineage, headings_over

CAPTION, SHARED_CAPTION, WITH_CAPTION = "の見出し", "の前の見出し", "（見出しを含む。）"
LEAD_IN, EVERY_ITEM = "各号列記以外の部分", "各号"
_SAME = {
    Kind.ARTICLE: "同条",
    Kind.PARAGRAPH: "同項",
    Kind.ITEM: "同号",
    Kind.TABLE: "同表",
    Kind.APPENDIX: "同表",
}


class Level(NamedTuple):
    kind: Kind
    name: str


class Place(NamedTuple):
    """`part` narrows the last level to its caption, a sentence, its lead-in or its items."""

    levels: tuple[Level, ...]
    part: str = ""

    def __str__(self) -> str:
        return ("".join(each.name for each in self.levels) or "本則") + self.part

    @property
    def parent(self) -> "Place":
        return Place(self.levels[:-1])

    @property
    def article(self) -> "Place":
        """Or whatever else stands directly in the 本則 or the 附則."""
        return Place(self.levels[: 1 + (self.levels[0].kind is Kind.PART)])


def place_of(lineage: Lineage, part: str = "") -> Place:
    """As the text now stands."""
    levels = []
    for parent, each in pairwise(lineage):
        if each.kind is Kind.HEADING:
            over = headings_over(parent, parent.position_of(each))
            levels.append(Level(each.kind, "".join(heading.label for heading in over)))
        elif parent.sole_paragraph is not each:
            levels.append(Level(each.kind, each.name))
    return Place(tuple(levels[not levels[0].name :] if len(levels) > 1 else levels), part)


def heading_place(lineage: Lineage) -> Place:
    """The heading alone, and not all that stands under it."""
    return place_of(lineage, f"の{DIVISIONS[lineage[-1].rank]}名")


def shared_levels(a: Place, b: Place) -> int:
    pairs = zip(a.levels, b.levels, strict=False)
    return len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))


def _from(depth: int, place: Place) -> str:
    return "".join(each.name for each in place.levels[depth:]) + place.part


def after(previous: Place | None, place: Place) -> str:
    """同条第五項, 同項第二号 or 同表."""
    for depth in range(shared_levels(previous, place) if previous else 0, 0, -1):
        if same := _SAME.get(place.levels[depth - 1].kind):
            return same + _from(depth, place)
    return str(place)


def beside(previous: Place, place: Place) -> str:
    """As the next in a list or the end of a range, without the levels that the two share."""
    shared = shared_levels(previous, place)
    unclear = previous.part or shared in (len(previous.levels), len(place.levels))
    tables = (
        each.kind is Kind.TABLE for each in (*previous.levels[shared:], *place.levels[shared:][:1])
    )
    return after(previous, place) if unclear or any(tables) else _from(shared, place)


def joined(names: Sequence[str], last: str = "及び") -> str:
    return last.join(filter(None, ("、".join(names[:-1]), names[-1])))


def listed(places: Sequence[Place], previous: Place | None = None) -> str:
    """第七条第一項第一号及び第三号並びに第八条: 並びに joins groups that themselves hold 及び."""
    names = [after(previous, places[0])]
    names += [beside(a, b) if a.article == b.article else str(b) for a, b in pairwise(places)]
    one_article = len({each.article for each in places}) == 1
    groups = [
        [name for name, _ in group]
        for _, group in groupby(
            zip(names, places, strict=True),
            lambda pair: pair[1].parent if one_article else pair[1].article,
        )
    ]
    nested = any(len(group) > 1 for group in groups)
    return joined([joined(group) for group in groups], "並びに" if nested else "及び")
