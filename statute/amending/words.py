"""The words of a statute, and the fewest whole words in which two sentences differ.

A word is what a drafter would not cut in a quotation: a compound such as 保険料納付済期間, a
quantity with its unit, a date, a whole citation, or a verb with its ending.
"""

import re
from difflib import SequenceMatcher
from typing import NamedTuple

from statute.amending.provisions import CELL_BREAK, CONTENTS_BREAK, NUMERAL, sentences

_KANJI = "[㐀-鿿豈-﫿々〇\U00020000-\U0003ffffァ-ヺーＡ-Ｚａ-ｚ０-９A-Za-z0-9]"
_DIGITS = "[〇一二三四五六七八九十百千万億兆]+"
_AMOUNT = f"{_DIGITS}(?:、[〇一二三四五六七八九]{{3}}(?=[、円]))*(?:・{_DIGITS})?"
_DATE = f"(?:明治|大正|昭和|平成|令和)(?:元|{NUMERAL})年(?:度|{NUMERAL}月(?:{NUMERAL}日)?)?"
_QUANTITY = (
    f"{_DATE}|{_DIGITS}分の{_AMOUNT}|{NUMERAL}月{NUMERAL}日"
    f"|{_AMOUNT}(?:[歳年](?:{NUMERAL}月)?|円(?:{NUMERAL}銭)?|[月日銭人倍])間?"
)
_JOINER = "及び|並びに|又は|若しくは|かつ"
_LEVEL = f"第{NUMERAL}[編章節款条項号](?:の{NUMERAL})*"
_CITATION = (
    f"(?:(?:附則)?{_LEVEL}|[同前次](?:{NUMERAL}|各)?[条項号])(?:{_LEVEL})*[イロハニホヘト]?"
    f"(?:各号|本文|ただし書|[前中後]段)?(?!(?!{_JOINER}|中|第){_KANJI})"
)
_ALONE = f"{_JOINER}|{_CITATION}|以[上下後前内外降]|未満|当該|当分の間"
# They end the word before them, wherever they stand.
_FUNCTION = (
    "もの|こと|とき|ため|ところ|ほか|うち|まで|から|より|その|この|これら|これ|それぞれ|いずれ|ただし"
    "|について|において|における|によ[るり]|によ[つっ]て|につき|として"
    "|であ[つっ][てた]|であ[るり]|でな[いく]|でき[るず]|できない|[をにはがのとで]"
)
_ENDING = f"(?:(?!{_FUNCTION}|かつ)[ぁ-ん])*"
_COMPOUND = (
    f"{_KANJI}(?:分の{NUMERAL}免除|(?={NUMERAL}分の{NUMERAL}免除){NUMERAL}"
    f"|(?!{_ALONE}|{_QUANTITY}){_KANJI})*"
)
_WORD = re.compile(
    f"(?!{NUMERAL}分の{NUMERAL}免除)(?:{_QUANTITY}|{_DIGITS}・{_DIGITS})|{_ALONE}|この[条項号章節表]"
    f"|(?:{_KANJI}[りきみけ](?!{_ALONE})(?={_KANJI}[ぁ-ん]))?{_COMPOUND}{_ENDING}"
    f"|{_FUNCTION}|[ぁ-ん]{_ENDING}|.",
    re.DOTALL,
)
_IS_QUANTITY = re.compile(f"{_QUANTITY}|{_AMOUNT}")
_IS_CONTENT = re.compile(f"(?!{_JOINER}|中$)(?:この)?{_KANJI}|(?!{_FUNCTION})[ぁ-ん]{{5}}|すべて")
_ASIDE = re.compile("（[^（）]*）")
_OPENS_WELL = re.compile(f"、|（|{_JOINER}")
# In characters: so few, with no noun or verb, are not worth a second quotation.
SHORT_GAP = 6
# A longer sentence is replaced whole, as comparing takes time by the square of its length.
MAX_WORDS = 5000


class Edit(NamedTuple):
    """`old`, from character `start` of a text, becomes `new`."""

    start: int
    old: str
    new: str

    @property
    def end(self) -> int:
        return self.start + len(self.old)


class _Hunk(NamedTuple):
    """A stretch of the old words, and the stretch of the new ones that stands for it."""

    old_start: int
    old_end: int
    new_start: int
    new_end: int

    def grown(self, left: int, right: int) -> "_Hunk":
        return _Hunk(self[0] - left, self[1] + right, self[2] - left, self[3] + right)

    def through(self, later: "_Hunk") -> "_Hunk":
        return self._replace(old_end=later.old_end, new_end=later.new_end)


def words_of(text: str) -> list[str]:
    return _WORD.findall(text)


def has_content(text: str) -> bool:
    """Whether it has more than particles, conjunctions and punctuation."""
    return any(_IS_CONTENT.match(word) for word in words_of(text))


def unmatched(text: str, brackets: str = "「」") -> tuple[int, int]:
    """How many closing brackets, and how many opening ones, lack their partner."""
    closing = opening = 0
    for sign in re.findall(f"[{brackets}]", text):
        if sign == brackets[0]:
            opening += 1
        elif opening:
            opening -= 1
        else:
            closing += 1
    return closing, opening


def edited(text: str, edits: list[Edit]) -> str:
    for edit in sorted(edits, reverse=True):
        text = text[: edit.start] + edit.new + text[edit.end :]
    return text


class _Comparison:
    """Two lists of words, and the steps from their raw differences to ones fit to quote."""

    def __init__(self, old: list[str], new: list[str]) -> None:
        self.old, self.new = old, new

    def sides(self, hunk: _Hunk) -> tuple[str, str]:
        old, new = self.old[hunk.old_start : hunk.old_end], self.new[hunk.new_start : hunk.new_end]
        return "".join(old), "".join(new)

    def raw(self) -> list[_Hunk]:
        """Quantities are lined up with each other, whatever their values."""
        old, new = (
            ["#" if _IS_QUANTITY.fullmatch(word) else word for word in side]
            for side in (self.old, self.new)
        )
        hunks = []
        for tag, *ends in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
            if tag != "equal":
                hunks.append(_Hunk(*ends))
                continue
            pairs = zip(range(*ends[:2]), range(*ends[2:]), strict=True)
            hunks += [_Hunk(i, i + 1, j, j + 1) for i, j in pairs if self.old[i] != self.new[j]]
        return hunks

    def _belong_together(self, first: _Hunk, second: _Hunk) -> bool:
        gap = "".join(self.old[first.old_end : second.old_start])
        if gap and all(map(_IS_QUANTITY.fullmatch, self.sides(first) + self.sides(second))):
            return False
        if gap and any(_ASIDE.fullmatch("".join(self.sides(each))) for each in (first, second)):
            return False
        smaller = min(max(map(len, self.sides(each))) for each in (first, second))
        open_bracket = any(unmatched(side, "（）")[1] for side in self.sides(first))
        if len(gap) <= SHORT_GAP and (open_bracket or not has_content(gap)):
            return True
        return 3 * len(gap) <= smaller

    def joined(self, hunks: list[_Hunk]) -> list[_Hunk]:
        result: list[_Hunk] = []
        for hunk in hunks:
            while result and self._belong_together(result[-1], hunk):
                hunk = result.pop().through(hunk)
            result.append(hunk)
        return [self._trimmed(hunk) for hunk in result]

    def _trimmed(self, hunk: _Hunk) -> _Hunk:
        while all(self.sides(hunk)) and self.old[hunk.old_start] == self.new[hunk.new_start]:
            hunk = hunk.grown(-1, 0)
        while all(self.sides(hunk)) and self.old[hunk.old_end - 1] == self.new[hunk.new_end - 1]:
            hunk = hunk.grown(0, -1)
        return hunk

    def _awkwardness(self, hunk: _Hunk) -> tuple[int, bool]:
        text = "".join(self.sides(hunk))
        return sum(unmatched(text) + unmatched(text, "（）")), not _OPENS_WELL.match(text)

    def slid(self, hunks: list[_Hunk]) -> list[_Hunk]:
        """An insertion or deletion may fit in several places: 「、B」 after A, or 「B、」 before C."""
        result: list[_Hunk] = []
        for index, hunk in enumerate(hunks):
            low = result[-1].old_end + 1 if result else 0
            high = hunks[index + 1].old_start - 1 if hunks[index + 1 :] else len(self.old)
            words, side = (self.old, 0) if self.sides(hunk)[0] else (self.new, 2)
            ways = [hunk]
            if not all(self.sides(hunk)):
                at = hunk
                while at.old_start > low and words[at[side] - 1] == words[at[side + 1] - 1]:
                    ways.append(at := at.grown(1, -1))
                at = hunk
                while at.old_end < high and words[at[side]] == words[at[side + 1]]:
                    ways.append(at := at.grown(-1, 1))
            result.append(min(ways, key=self._awkwardness))
        return result

    def balanced(self, hunks: list[_Hunk]) -> list[_Hunk]:
        """Grows each until it holds both brackets of any quotation that it cuts into."""
        result: list[_Hunk] = []
        waiting = hunks[::-1]
        while waiting:
            hunk = waiting.pop()
            closing, opening = map(any, zip(*map(unmatched, self.sides(hunk)), strict=True))
            if closing and result and result[-1].old_end == hunk.old_start:
                waiting.append(result.pop().through(hunk))
            elif closing and hunk.old_start:
                waiting.append(hunk.grown(1, 0))
            elif opening and waiting and waiting[-1].old_start == hunk.old_end:
                waiting.append(hunk.through(waiting.pop()))
            elif opening and hunk.old_end < len(self.old):
                waiting.append(hunk.grown(0, 1))
            else:
                result.append(hunk)
        return result

    def edits(self, hunks: list[_Hunk]) -> list[Edit]:
        return [Edit(len("".join(self.old[: each.old_start])), *self.sides(each)) for each in hunks]


def _in_words(old: str, new: str) -> list[Edit]:
    both = _Comparison(words_of(old), words_of(new))
    if max(len(both.old), len(both.new)) > MAX_WORDS:
        return [Edit(0, old, new)]
    hunks = [each for each in both.joined(both.raw()) if any(both.sides(each))]
    return both.edits(both.balanced(both.slid(hunks)))


def _in_lines(old: str, new: str) -> list[Edit]:
    """Of the contents, where a line is added or removed by quoting its neighbour whole."""
    sides = ([line + CONTENTS_BREAK for line in each.split(CONTENTS_BREAK)] for each in (old, new))
    both, edits = _Comparison(*sides), []
    for group in SequenceMatcher(None, both.old, both.new, autojunk=False).get_grouped_opcodes(1):
        changed = [each for each in group if each[0] != "equal"]
        if len(changed) == 1 and changed[0][0] == "replace":
            group = changed
        (edit,) = both.edits([_Hunk(*group[0][1:]).through(_Hunk(*group[-1][1:]))])
        edit = Edit(edit.start, edit.old[:-1], edit.new[:-1])
        if edit.old.count(CONTENTS_BREAK) != edit.new.count(CONTENTS_BREAK):
            edits.append(edit)
        else:
            edits += [each._replace(start=edit.start + each.start) for each in edits_in(*edit[1:])]
    return edits


def _pieces(text: str) -> list[str]:
    """Sentences, cells and lines of the contents, with the breaks between them."""
    cells = re.split(f"([{CELL_BREAK}{CONTENTS_BREAK}\n])", text)
    return [sentence for cell in cells for sentence in sentences(cell) or [""]]


def edits_in(old: str, new: str) -> list[Edit]:
    """The edits, in order and apart from each other, that turn one text into the other."""
    if old == new:
        return []
    if old.count(CONTENTS_BREAK) != new.count(CONTENTS_BREAK) and CONTENTS_BREAK in old:
        return _in_lines(old, new)
    before, after = _pieces(old), _pieces(new)
    if len(before) != len(after):
        return _in_words(old, new)
    edits, start = [], 0
    for was, becomes in zip(before, after, strict=True):
        if was != becomes:
            edits += [each._replace(start=start + each.start) for each in _in_words(was, becomes)]
        start += len(was)
    return edits
