"""Reads a 改め文 back and applies it (溶け込み), knowing nothing of how it was written."""

import re
from collections.abc import Callable, Iterable
from itertools import pairwise

from statute.amending.citing import CAPTION, EVERY_ITEM, SHARED_CAPTION, WITH_CAPTION
from statute.amending.finding import SENTENCES, Found, read_place
from statute.amending.layout import described, provisions_in
from statute.amending.provisions import (
    CONTENTS_BREAK,
    DIVISIONS,
    FIRST,
    NUMBER,
    NUMERAL,
    Kind,
    Lineage,
    Provision,
    division,
    label_for,
    label_of,
    number_in,
)
from statute.amending.words import Edit, edited
from statute.errors import CheckerError
from statute.language import say

_LAST_NAME = re.compile(
    f"(?:第{NUMERAL}[{DIVISIONS}条項号](?:の{NUMBER})?|[ア-ン]|（[^（）]+）|別表.*)$"
)
_NUMBERED = (Kind.ARTICLE, Kind.PARAGRAPH, Kind.ITEM, Kind.SUBITEM)


class Inapplicable(CheckerError):
    def __init__(self, what: str) -> None:
        super().__init__(
            say(
                f"an instruction does not apply to the text: {what}",
                f"改め文を条文に当てはめられません: {what}",
            )
        )


class _Instruction:
    """One sentence and the lines under it, which change the law as they are read."""

    def __init__(self, law: Provision, instruction: str) -> None:
        self.law = law
        self.text, *self.lines = instruction.split("\n")
        self.at = 0
        self.previous: Lineage = ()

    def require(self, condition: object) -> None:
        if not condition:
            raise Inapplicable(self.text)

    def take(self, pattern: str) -> re.Match[str] | None:
        found = re.compile(pattern).match(self.text, self.at)
        self.at = found.end() if found else self.at
        return found

    def quotation(self) -> str:
        self.require(self.text.startswith("「", self.at))
        depth = 0
        for sign in re.compile("[「」]").finditer(self.text, self.at):
            depth += 1 if sign[0] == "「" else -1
            if not depth:
                start, self.at = self.at, sign.end()
                return self.text[start + 1 : sign.start()]
        raise Inapplicable(self.text)

    def place(self) -> Found:
        read = read_place(self.law, self.text, self.at, self.previous)
        if read is None:
            raise Inapplicable(self.text)
        found, self.at = read
        self.previous = found.lineage
        return found

    def places(self) -> list[Found]:
        found = [self.place()]
        while joint := self.take("、|及び|並びに|から"):
            first, last = found[-1], self.place()
            if joint[0] == "から":
                parent = first.lineage[-2]
                self.require(self.take("まで") and last.lineage[-2] is parent)
                low, high = (parent.position_of(each.provision) for each in (first, last))
                between = (e for e in parent.children[low + 1 : high] if e.kind is not Kind.HEADING)
                found += [Found((*first.lineage[:-1], each)) for each in between]
            found.append(last)
        return found

    def apply(self) -> None:
        forms: dict[str, Callable[[list[Found], re.Match[str]], None]] = {
            "中(?=「)": self.change_words,
            "を削[りる]": self.remove,
            "を次のように改める": self.restate,
            "(を|に見出しとして)(?=「)": self.set_caption,
            f"を({NUMERAL})[条項号]ずつ繰り([上下])げる?": self.shift,
            "を([^、。「]+?)と(?:し|する)(?=[、。])": self.move,
            "に(?:次のただし書を|後段として次のように)加える": self.add_sentence,
            "(の次に|の前に|に第一[項号]として|に)次の(?:ように|(.+)を)(?:加える|付する)": self.insert,
        }
        while True:
            before, places = self.previous, self.places()
            if self.take("中(?!「)"):
                # 第三章中同条 leans on the article before, and 第五条中第二項 on 第五条.
                self.previous = before if self.text.startswith("同", self.at) else self.previous
                continue
            for pattern, action in forms.items():
                if said := self.take(pattern):
                    action(places, said)
                    break
            else:
                raise Inapplicable(self.text)
            if self.take("。$"):
                return
            self.require(self.take("、"))

    def _replacements(self) -> list[tuple[str, str]]:
        pairs: list[tuple[str, str]] = []
        while not pairs or self.take("、(?=「)"):
            olds = [self.quotation()]
            while self.take("、|及び"):
                olds.append(self.quotation())
            if self.take("を削[りる]"):
                pairs += [(old, "") for old in olds]
            elif self.take("の下に"):
                added = self.quotation()
                self.require(self.take("を(?:加える?)?"))
                pairs += [(old, old + added) for old in olds]
            else:
                self.require(self.take("を"))
                new = self.quotation()
                self.require(self.take("に(?:改める?)?"))
                pairs += [(old, new) for old in olds]
        return pairs

    def _replaced(self, text: str, pairs: list[tuple[str, str]], hit: set[str]) -> str:
        """Every quotation is of the text as it stood, and hits all its occurrences."""
        edits = sorted(
            Edit(found.start(), old, new)
            for old, new in pairs
            for found in re.finditer(re.escape(old), text)
        )
        self.require(all(a.end <= b.start for a, b in pairwise(edits)))
        hit |= {each.old for each in edits}
        return edited(text, edits)

    def change_words(self, places: list[Found], _: re.Match[str]) -> None:
        pairs = self._replacements()
        for place in places:
            hit: set[str] = set()
            if place.part in (CAPTION, SHARED_CAPTION, WITH_CAPTION):
                place.provision.caption = self._replaced(place.provision.caption, pairs, hit)
            for span in place.spans():
                holder, new = span.lineage[-1], self._replaced(span.text, pairs, hit)
                holder.text = edited(holder.text, [Edit(span.start, span.text, new)])
            self.require(hit == {old for old, _ in pairs} and "" not in hit)

    def _set_sentence(self, place: Found, new: str) -> None:
        self.require(spans := place.spans())
        holder = spans[0].lineage[-1]
        holder.text = edited(holder.text, [Edit(spans[0].start, spans[0].text, new)])

    def _members(self, place: Found) -> tuple[Provision, list[Provision]]:
        """The provisions that a place stands for, and their parent."""
        if place.part == EVERY_ITEM:
            holder = place.worded[-1]
            return holder, [each for each in holder.children if each.kind is Kind.ITEM]
        parent = place.lineage[-2]
        if place.provision.kind is Kind.HEADING and not place.part:
            return parent, division(parent, place.provision)
        return parent, [place.provision]

    def _put(self, parent: Provision, start: int, end: int, new: list[Provision]) -> None:
        if parent.kind is Kind.TABLE or any(each.kind is Kind.ROW for each in parent.children):
            new = [row for table in new for row in table.children]
        parent.children[start:end] = new
        for each in new:
            self._require_unique(parent, each)

    def _require_unique(self, parent: Provision, provision: Provision) -> None:
        if provision.kind in _NUMBERED:
            self.require([each.label for each in parent.children].count(provision.label) == 1)

    def remove(self, places: list[Found], _: re.Match[str]) -> None:
        for place in places:
            if place.part in (CAPTION, SHARED_CAPTION):
                place.provision.caption = ""
            elif place.part in SENTENCES:
                self._set_sentence(place, "")
            else:
                parent, members = self._members(place)
                gone = set(map(id, members))
                parent.children = [each for each in parent.children if id(each) not in gone]

    def restate(self, places: list[Found], _: re.Match[str]) -> None:
        first, lines = places[0], [line.lstrip("　") for line in self.lines]
        if first.part in SENTENCES:
            self._set_sentence(first, "".join(lines))
        elif first.provision.kind in (Kind.TITLE, Kind.CONTENTS):
            first.provision.text = CONTENTS_BREAK.join(lines)
        else:
            (parent, starting), ending = self._members(first), self._members(places[-1])[1]
            start, end = parent.position_of(starting[0]), parent.position_of(ending[-1])
            self._put(parent, start, end + 1, provisions_in(self.lines))

    def set_caption(self, places: list[Found], said: re.Match[str]) -> None:
        self.require(bool(places[0].provision.caption) == (said[1] == "を"))
        places[0].provision.caption = self.quotation()
        self.require(self.take("に改める?|を付(?:し|する)"))

    def shift(self, places: list[Found], said: re.Match[str]) -> None:
        by = number_in(said[1])[0] * (1 if said[2] == "下" else -1)
        for each in [place.provision for place in places]:
            each.label = label_for(each.kind, (each.numbers[0][0] + by,))
        for place in places:
            self._require_unique(place.lineage[-2], place.provision)

    def move(self, places: list[Found], said: re.Match[str]) -> None:
        name = _LAST_NAME.search(said[1])
        to_paragraph = name is not None and name[0].endswith("項")
        self.previous = lineage = places[0].worded if to_paragraph else places[0].lineage
        moved = lineage[-1]
        self.require(name or (said[1] == "同条" and moved.kind is Kind.PARAGRAPH))
        moved.label = label_of(moved.kind, name[0]) if name else FIRST
        self._require_unique(lineage[-2], moved)

    def add_sentence(self, places: list[Found], _: re.Match[str]) -> None:
        holder = places[0].worded[-1]
        holder.text = holder.text.removesuffix("。") + "。" + "".join(self.lines).strip("　")

    def insert(self, places: list[Found], said: re.Match[str]) -> None:
        new, where = provisions_in(self.lines), said[1]
        self.require(new and said[2] in (None, EVERY_ITEM, "表", described(new)))
        if where in ("の次に", "の前に"):
            parent, members = self._members(places[0])
            after = where == "の次に"
            at = parent.position_of(members[-1 if after else 0]) + after
        else:
            parent = places[0].provision if new[0].kind is Kind.PARAGRAPH else places[0].worded[-1]
            at = len(parent.children) if where == "に" else 0
        self._put(parent, at, at, new)


def apply_to(law: Provision, instruction: str) -> None:
    """Changes the law in place. Raises `Inapplicable` if the instruction does not fit it."""
    _Instruction(law, instruction).apply()


def applied(law: Provision, instructions: Iterable[str]) -> Provision:
    """A copy of the law as amended."""
    amended = law.copy()
    for instruction in instructions:
        apply_to(amended, instruction)
    return amended
