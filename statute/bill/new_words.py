"""A draft's `text:`, put into the law."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from statute.amending.applying import Inapplicable, apply_to
from statute.amending.citing import CAPTION, EVERY_ITEM, LEAD_IN, SHARED_CAPTION, place_of
from statute.amending.finding import SENTENCES, Found, find
from statute.amending.layout import provisions_in
from statute.amending.provisions import (
    CELL_BREAK,
    FIRST,
    NUMBER,
    NUMERAL,
    REPEALED,
    Kind,
    Lineage,
    Provision,
    label_for,
    number_in,
)
from statute.amending.words import Edit, edited, unmatched
from statute.bill.by_hand import ByHand
from statute.bill.citations import article_of, citations_in
from statute.bill.edition import why_missing
from statute.bill.repealing import remove, renumber
from statute.bill.texts import Texts, law_name, split
from statute.drafts.origin import NewWords
from statute.errors import InputError
from statute.language import say
from statute.text import quoted, squeezed

UNCHANGED = ("現行どおり", "現行通り", "改正なし", "unchanged")
TRANSITIONAL = ("経過措置", "transitional")
NEXT = "の次"
_LAST_LEVEL = re.compile(f"(.*?)(第{NUMERAL}([条項号])(?:の{NUMBER})?|[ア-ン])")
_QUOTATION = re.compile("「[^「」]*」")
# An instruction on words, once each of its quotations is cut down to Q.
_INSTRUCTION = re.compile(
    "Q(?:Q|を|に|改め|の下に|加え|削り|、|及び)*(に|に改める|を加える|を削る)"
)


@dataclass
class Worded:
    """What the drafter has dealt with.

    `articles` are full citations, and `amended` are those of them that change. `written` has the
    ids of the provisions in the drafter's own words, and `words` is all of those.
    """

    articles: set[str] = field(default_factory=set)
    amended: list[str] = field(default_factory=list)
    written: set[int] = field(default_factory=set)
    words: str = ""
    transitional: list[Provision] = field(default_factory=list)
    by_hand: list[ByHand] = field(default_factory=list)

    def covers(self, citation: str) -> bool:
        """For a rule's kind of citation."""
        return article_of(citation) in self.articles

    def replaces(self, citation: str) -> bool:
        """Whether the drafter has taken that place over. 現行どおり alone would enact nothing."""
        return self.covers(citation) and bool(self.words)


def _refusal(entry: NewWords, en: tuple[str, str], ja: tuple[str, str]) -> InputError:
    name = quoted(entry.citation)
    return InputError(entry.place, say(f"{name} {en[0]}", name + ja[0]), say(en[1], ja[1]))


def _no_such_place(entry: NewWords) -> InputError:
    return _refusal(
        entry,
        (
            "is not in the text, nor the next number there.",
            "Write a place such as 49条1項, 7条1項3号, 26条ただし書, 28条の2 or 附則5条2項の次.",
        ),
        (
            "は条文になく、その次の番号でもありません。",
            "49条1項、7条1項3号、26条ただし書、28条の2、附則5条2項の次 のように書いてください。",
        ),
    )


def _not_one_provision(entry: NewWords) -> InputError:
    return _refusal(
        entry,
        ("has words that are not of that one provision.", "Give each provision its own key."),
        ("の文言に、別の番号の規定が含まれています。", "規定ごとに箇所を分けて書いてください。"),
    )


def _parsed(lines: list[str]) -> list[Provision]:
    """Spaces that YAML leaves between folded lines are not part of the words."""
    provisions = provisions_in(lines)
    for each in (each for provision in provisions for each in provision.walk()):
        each.text = each.text.replace(" ", "")
    return provisions


def _as_provision(entry: NewWords, kind: Kind, label: str) -> Provision:
    """The words may leave out the label, which the place has given."""
    lines = [line for line in entry.words.splitlines() if line.strip()]
    captioned = int(len(lines) > 1 and bool(re.fullmatch("（.*）", lines[0].strip())))
    found = _parsed(lines)
    if not (found and found[0].kind is kind and found[0].label == label):
        if found and (found[0].kind, found[0].label) != (Kind.PARAGRAPH, FIRST):
            raise _not_one_provision(entry)
        lines[captioned] = f"{label}　{re.sub('^[1１][ 　]', '', lines[captioned].strip())}"
        found = _parsed(lines)
    if len(found) != 1:
        raise _not_one_provision(entry)
    return found[0]


def _restate(provision: Provision, entry: NewWords) -> None:
    """Words with no caption, or with no items, leave the provision's own."""
    if provision.kind in (Kind.ROW, Kind.HEADING):
        provision.text = "".join(entry.words.split()).strip(CELL_BREAK)
        return
    if provision.kind not in (Kind.ARTICLE, Kind.PARAGRAPH, Kind.ITEM, Kind.SUBITEM):
        raise _no_such_place(entry)
    new = _as_provision(entry, provision.kind, provision.label)
    provision.caption = new.caption or provision.caption
    if provision.sole_paragraph and new.sole_paragraph:
        provision, new = provision.sole_paragraph, new.sole_paragraph
    provision.text, provision.children = new.text, new.children or provision.children


def _change_part(found: Found, entry: NewWords, removing: bool) -> None:
    words, holder = "" if removing else "".join(entry.words.split()), found.worded[-1]
    if found.part in (CAPTION, SHARED_CAPTION):
        if found.provision.kind is not Kind.ARTICLE:
            raise _no_such_place(entry)
        found.provision.caption = words if words[:1] in "（" else f"（{words}）"
    elif holder.kind is Kind.ARTICLE or (found.part == LEAD_IN and removing):
        raise _no_such_place(entry)
    elif found.part == EVERY_ITEM:
        holder.children = [] if removing else _parsed(entry.words.splitlines())
        if any(each.kind is not Kind.ITEM for each in holder.children):
            raise _not_one_provision(entry)
    elif spans := found.spans():
        holder.text = edited(holder.text, [Edit(spans[0].start, spans[0].text, words)])
    elif found.part in SENTENCES[1::3] and words:
        holder.text = holder.text.removesuffix("。") + "。" + words
    else:
        raise _no_such_place(entry)


def _as_instruction(words: str) -> str | None:
    """「A」を「B」に改める and the like, as against a provision's new words."""
    instruction = skeleton = "".join(words.split()).removesuffix("。")
    while _QUOTATION.search(skeleton):
        skeleton = _QUOTATION.sub("Q", skeleton)
    form = _INSTRUCTION.fullmatch(skeleton)
    return form and instruction + "改める" * (form[1] == "に")


def _follow(law: Provision, found: Found, instruction: str, entry: NewWords) -> None:
    try:
        apply_to(law, f"{place_of(found.lineage, found.part)}中{instruction}。")
    except Inapplicable:
        raise _refusal(
            entry,
            ("does not have the quoted words.", "Quote them exactly, as in 「A」を「B」に改める."),
            (
                "に、引用した字句がありません。",
                "「A」を「B」に改める の形で、条文どおりに引用してください。",
            ),
        ) from None


def _add(law: Provision, place: str, entry: NewWords) -> Provision:
    """A provision with a number that is free: the next one, or a branch such as 28条の2."""
    level = _LAST_LEVEL.fullmatch(place)
    parent = level and find(law, level[1] or "本則")
    if not (level and parent) or parent.part:
        raise _no_such_place(entry)
    kind = Kind(level[3]) if level[3] else Kind.SUBITEM
    holder = parent.provision if kind is Kind.PARAGRAPH else parent.worded[-1]
    number = number_in(level[2])
    earlier = [e for e in holder.children if e.kind is kind and e.numbers and e.numbers[0] < number]
    last = earlier[-1].numbers[-1] if earlier else (0,)
    *stem, own = number
    follows = (*last, 1)[: len(number)] == (*stem, own - 1)
    within = {Kind.ARTICLE: Kind.PART, Kind.PARAGRAPH: Kind.ARTICLE, Kind.ITEM: Kind.PARAGRAPH}
    is_numeral = Provision(kind, label_for(kind, number)).name == level[2]
    if not (follows and is_numeral) or holder.kind is not within.get(kind, Kind.ITEM):
        raise _no_such_place(entry)
    new = _as_provision(entry, kind, label_for(kind, number))
    holder.children.insert(holder.position_of(earlier[-1]) + 1 if earlier else 0, new)
    return new


def _add_after(found: Found, entry: NewWords) -> Provision:
    """It takes its number once all else is done."""
    lineage = found.lineage
    kind = lineage[-1].kind
    if found.part or kind not in (Kind.PARAGRAPH, Kind.ITEM):
        raise _no_such_place(entry)
    return _as_provision(entry, kind, label_for(kind, (lineage[-1].numbers[0][0] + 1,)))


class _Drafter:
    """Removals and insertions wait until the end, so that every key cites the present numbers."""

    def __init__(self, texts: Texts) -> None:
        self.texts, self.worded = texts, Worded()
        self.removals: list[Lineage] = []
        self.insertions: list[tuple[Lineage, Provision]] = []

    def take(self, citation: str, entry: NewWords) -> None:
        key, place = split(citation)
        words = squeezed(entry.words).removesuffix("。")
        self.worded.articles.add(article_of(citation))
        if key not in self.texts.by_key:
            missing = ByHand(law_name(key) + place, entry.citation, why_missing(key))
            self.worded.by_hand += [missing] * (words.lower() not in UNCHANGED)
            return
        law = self.texts.by_key[key].law
        found = find(law, place.removesuffix(NEXT))
        if found is None and (words == REPEALED or words.lower() in UNCHANGED):
            raise _no_such_place(entry)
        if words.lower() in UNCHANGED:
            return
        self.worded.amended.append(article_of(citation))
        self.worded.words += entry.words if entry.place else ""
        written = found.provision if found else _add(law, place, entry)
        if found is None:
            pass
        elif place.endswith(NEXT):
            self.insertions.append((found.lineage, written := _add_after(found, entry)))
        elif instruction := _as_instruction(entry.words):
            _follow(law, found, instruction, entry)
        elif found.part:
            _change_part(found, entry, words == REPEALED)
        elif words == REPEALED:
            self._remove(found, entry)
        else:
            _restate(found.provision, entry)
        self.worded.written |= set(map(id, written.walk()))

    def _remove(self, found: Found, entry: NewWords) -> None:
        lineage = found.lineage
        if lineage[-1].kind in (Kind.PART, Kind.HEADING, Kind.TITLE, Kind.CONTENTS):
            raise _no_such_place(entry)
        self.removals.append(lineage[:-1] if lineage[-2].sole_paragraph else lineage)

    def finish(self) -> None:
        for lineage, new in self.insertions:
            siblings = lineage[-2].children
            index = next((n for n, e in enumerate(siblings, 1) if e is lineage[-1]), len(siblings))
            siblings.insert(index, new)
        remove(self.removals)
        for lineage, new in self.insertions:
            renumber(lineage[-2], new.kind)


def put_words(texts: Texts, entries: Sequence[NewWords], proposed: Sequence[str]) -> Worded:
    """`proposed` are articles to remove, unless the draft has something to say of them."""
    drafter = _Drafter(texts)
    for entry in entries:
        if any(unmatched(entry.words) + unmatched(entry.words, "（）")):
            raise _refusal(
                entry,
                ("has a bracket without its partner.", "Close each 「 and （."),
                ("の文言に、対になっていない括弧があります。", "「」と（）を閉じてください。"),
            )
        if squeezed(entry.citation).lower() in TRANSITIONAL:
            drafter.worded.transitional += _as_provision(entry, Kind.ARTICLE, "第一条").children
            continue
        for citation in list(citations_in(texts, entry.citation)):
            drafter.take(citation, entry)
    for citation in proposed:
        if not drafter.worded.covers(citation):
            drafter.take(citation, NewWords(citation, REPEALED, ""))
    drafter.finish()
    return drafter.worded
