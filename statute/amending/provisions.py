"""A law's text as a tree of provisions, and the names by which they are cited."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum

from kanjize import number2kanji

from statute.drift.egov import whole_number

NUMERAL = "[一二三四五六七八九十百千]+"
NUMBER = f"{NUMERAL}(?:の{NUMERAL})*"
_ARTICLE = f"第{NUMERAL}条(?:の{NUMERAL})*"
# The label of an article, or of several that are repealed.
ARTICLES = f"{_ARTICLE}(?:及び{_ARTICLE}|から{_ARTICLE}まで)?"
DIVISIONS = "編章節款目"
IROHA = (
    "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス"
)
CELL_BREAK, COLUMN_BREAK, CONTENTS_BREAK = "｜", "　", "／"
REPEALED = "削除"
FIRST = "１"
_FULL_WIDTH = str.maketrans("0123456789", "０１２３４５６７８９")


class Kind(Enum):
    """A part is the 本則, the 附則 or the appended tables. `OTHER` is a form, a figure or a note."""

    LAW = "law"
    TITLE = "title"
    CONTENTS = "contents"
    PART = "part"
    HEADING = "heading"
    ARTICLE = "条"
    PARAGRAPH = "項"
    ITEM = "号"
    SUBITEM = "subitem"
    APPENDIX = "appendix"
    TABLE = "表"
    ROW = "row"
    OTHER = "other"


@dataclass
class Provision:
    """`label` is as printed: 第二十八条, ２, 一, イ. `text` is its own words, without its children's.

    The heading of a chapter or section stands among the articles, and has no children. A table's
    row has a line of cells for each printed row that shares its first cell.
    """

    kind: Kind
    label: str = ""
    text: str = ""
    caption: str = ""
    children: list["Provision"] = field(default_factory=list)

    @property
    def name(self) -> str:
        """How it is cited within its parent."""
        if self.kind is Kind.PARAGRAPH:
            return f"第{number2kanji(int(self.label))}項"
        if self.kind is Kind.ITEM:
            return re.sub(f"({NUMERAL})((?:の{NUMERAL})*)", r"第\1号\2", self.label)
        if self.kind is Kind.ROW:
            return self.text.partition(CELL_BREAK)[0] + "の項"
        return "の表" if self.kind is Kind.TABLE else self.label

    @property
    def ends(self) -> list[str]:
        """The names of the first and the last, where repealed provisions share one label."""
        is_range = self.label.endswith("まで") or "及び" in self.label
        if not is_range or self.kind not in (Kind.ARTICLE, Kind.ITEM):
            return [self.name]
        return re.split("から|及び", self.name.removesuffix("まで"))

    @property
    def numbers(self) -> list[tuple[int, ...]]:
        """Those of `ends`, for ordering: 第二十七条の二 is (27, 2). Empty if it has no number."""
        if self.kind in (Kind.TABLE, Kind.ROW, Kind.OTHER):
            return []
        return [number for name in self.ends if (number := number_in(name))]

    @property
    def rank(self) -> int:
        """Of a heading: 0 for a 編, 1 for a 章, and so on."""
        return next(rank for rank, unit in enumerate(DIVISIONS) if unit in self.label)

    @property
    def sole_paragraph(self) -> "Provision | None":
        """An article of one paragraph is cited without 第一項."""
        if self.kind is Kind.ARTICLE and [each.label for each in self.children] == [FIRST]:
            return self.children[0]
        return None

    @property
    def is_repealed(self) -> bool:
        return (self.sole_paragraph or self).text == REPEALED

    def position_of(self, child: "Provision") -> int:
        return next(index for index, each in enumerate(self.children) if each is child)

    def walk(self) -> Iterator["Provision"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def copy(self) -> "Provision":
        children = [child.copy() for child in self.children]
        return Provision(self.kind, self.label, self.text, self.caption, children)

    def become(self, other: "Provision") -> None:
        """Takes the other's words and children, and keeps its own label."""
        self.text, self.caption, self.children = other.text, other.caption, other.copy().children


# From the whole law down to one provision.
Lineage = tuple[Provision, ...]


def lineages(*above: Provision) -> Iterator[Lineage]:
    """Of the last provision, and of each one under it."""
    yield above
    for child in above[-1].children:
        yield from lineages(*above, child)


def number_in(name: str) -> tuple[int, ...]:
    bare = name.strip("（）")
    if bare.isdecimal():
        return (int(bare),)
    if len(bare) == 1 and bare in IROHA:
        return (IROHA.index(bare) + 1,)
    return tuple(whole_number(each) for each in re.findall(NUMERAL, name))


def label_of(kind: Kind, name: str) -> str:
    """The inverse of `Provision.name`."""
    if kind is Kind.PARAGRAPH:
        return label_for(kind, number_in(name))
    return re.sub("[第号]", "", name) if kind is Kind.ITEM else name


def label_for(kind: Kind, number: tuple[int, ...]) -> str:
    """Of an article, a paragraph, an item or a subitem."""
    if kind is Kind.PARAGRAPH:
        return str(number[0]).translate(_FULL_WIDTH)
    if kind is Kind.SUBITEM:
        return IROHA[number[0] - 1]
    first, *branches = map(number2kanji, number)
    return "の".join([f"第{first}条" if kind is Kind.ARTICLE else first, *branches])


def headings_over(part: Provision, position: int) -> list[Provision]:
    """The chapter, section and so on that the child at that position is in, or itself begins."""
    over: list[Provision] = []
    for each in part.children[: position + 1]:
        if each.kind is Kind.HEADING:
            over = [*(heading for heading in over if heading.rank < each.rank), each]
    return over


def division(part: Provision, heading: Provision) -> list[Provision]:
    """The heading, and all that stands under it."""
    members = [heading]
    for each in part.children[part.position_of(heading) + 1 :]:
        if each.kind is Kind.APPENDIX or (each.kind is Kind.HEADING and each.rank <= heading.rank):
            break
        members.append(each)
    return members


def sentences(text: str) -> list[str]:
    """Cut after each full stop that is outside all brackets."""
    found, depth, start = [], 0, 0
    for sign in re.finditer("[（）「」。]", text):
        depth += (sign[0] in "（「") - (sign[0] in "）」")
        if sign[0] == "。" and depth == 0:
            found.append(text[start : sign.end()])
            start = sign.end()
    return [*found, text[start:]] if text[start:] else found


def named_sentences(text: str) -> dict[str, tuple[int, int]]:
    """Where 本文 and ただし書, or 前段, 中段 and 後段, start and end."""
    each = sentences(text)
    starts = [sum(map(len, each[:index])) for index in range(len(each))]
    for start in starts[1:]:
        if text.startswith("ただし", start):
            return {"本文": (0, start), "ただし書": (start, len(text))}
    names = {2: ("前段", "後段"), 3: ("前段", "中段", "後段")}.get(len(each), ())
    return dict(zip(names, zip(starts, [*starts[1:], len(text)], strict=False), strict=False))
