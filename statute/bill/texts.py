"""The laws that a bill may amend: the Act, its Order, another Act and earlier amending Acts."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from statute.amending.citing import place_of
from statute.amending.finding import Found, find
from statute.amending.provisions import Kind, Lineage, Provision, lineages, named_sentences
from statute.amending.reading import SUPPLEMENT, Law, read_text
from statute.bill.numerals import INSTRUMENTS, official
from statute.drift.egov import TITLE, key_of
from statute.errors import InputError
from statute.language import say
from statute.text import quoted

# A law goes by the prefix that citations give it: 令, 厚年法, S60-34, or none for the Act.
ACT, ORDER, REGULATION = "", "令", "規則"
ACT_NUMBER = "昭和三十四年法律第百四十一号"
_AMENDING_ACT = r"[MTSHR]\d+-\d+"
_PREFIX = re.compile(f"(?:{_AMENDING_ACT}(?=附則)|{'|'.join(INSTRUMENTS)})?")
# The Act's file has their 附則 without their titles.
_TITLES = {
    **dict.fromkeys(
        ("S60-34", "H1-86", "H6-95", "H12-18", "H16-104"), "国民年金法等の一部を改正する法律"
    ),
    "H22-27": "国民年金法等の一部を改正する法律",
    "H23-93": "国民年金及び企業年金等による高齢期における所得の確保を支援するための"
    "国民年金法等の一部を改正する法律",
    "H24-62": "公的年金制度の財政基盤及び最低保障機能の強化等のための国民年金法等の一部を改正する法律",
    "H26-64": "政府管掌年金事業等の運営の改善のための国民年金法等の一部を改正する法律",
    "H28-114": "公的年金制度の持続可能性の向上を図るための国民年金法等の一部を改正する法律",
    "R2-40": "年金制度の機能強化のための国民年金法等の一部を改正する法律",
    "R7-74": "社会経済の変化を踏まえた年金制度の機能強化のための国民年金法等の一部を改正する等の法律",
}
UNKNOWN_TITLE = "〔題名〕"


class Text(NamedTuple):
    title: str
    number: str
    law: Provision


class Located(NamedTuple):
    """A provision, and the key of the law that it is in."""

    key: str
    lineage: Lineage

    @property
    def provision(self) -> Provision:
        return self.lineage[-1]

    def cited(self, position: int | None = None) -> str:
        """In full, and down to the sentence that has that position."""
        sentences = {} if position is None else named_sentences(self.provision.text)
        name = next((n for n, (_, end) in sentences.items() if (position or 0) < end), "")
        return law_name(self.key) + str(place_of(self.lineage, name))

    @property
    def article(self) -> str:
        return law_name(self.key) + str(place_of(self.lineage).article)

    def down_to(self, kind: Kind) -> "Located":
        depth = next((n for n, e in enumerate(self.lineage) if e.kind is kind), len(self.lineage))
        return Located(self.key, self.lineage[: depth + 1])

    def surviving(self) -> "Located":
        """As far down as it is still part of the law."""
        for depth, (parent, child) in enumerate(pairwise(self.lineage), 1):
            if not any(each is child for each in parent.children):
                return Located(self.key, self.lineage[:depth])
        return self


def is_amending_act(key: str) -> bool:
    return bool(re.fullmatch(_AMENDING_ACT, key))


def law_name(key: str) -> str:
    """What stands before an article in a citation: nothing for the Act itself."""
    return INSTRUMENTS.get(key) or official(key + SUPPLEMENT).removesuffix(SUPPLEMENT)


def split(citation: str) -> tuple[str, str]:
    """The key of a citation's law, and the place in it in kanji."""
    key = next(_PREFIX.finditer(citation))[0]
    return key, official(citation.removeprefix(key))


@dataclass(frozen=True)
class Texts:
    """`path` is the Act's file."""

    path: Path
    by_key: dict[str, Text]

    @property
    def act(self) -> Provision:
        return self.by_key[ACT].law

    def copy(self) -> "Texts":
        copies = {key: each._replace(law=each.law.copy()) for key, each in self.by_key.items()}
        return Texts(self.path, copies)

    def find(self, citation: str) -> Found | None:
        """By a rule's kind of citation, such as 49条1項 or S60-34附則18条."""
        key, place = split(citation)
        return find(self.by_key[key].law, place) if key in self.by_key else None

    def position(self, located: Located) -> list[int]:
        """For sorting into the order of the laws, and of their texts."""
        within = pairwise(located.surviving().lineage)
        return [list(self.by_key).index(located.key), *(a.position_of(b) for a, b in within)]

    def provisions(self) -> Iterator[Located]:
        """All that have words, but for the titles and the contents."""
        for key, text in self.by_key.items():
            for part in (each for each in text.law.children if each.kind is Kind.PART):
                yield from (Located(key, e) for e in lineages(text.law, part) if e[-1].text)


def key_of_law(law: Law) -> str:
    """Raises `InputError` for a law that no bill here amends."""
    known = {TITLE: ACT} | {title: key for key, title in INSTRUMENTS.items()}
    if law.title in known:
        return known[law.title]
    if "の一部を改正する" in law.title and "法律第" in law.number:
        return key_of(law.number)
    raise InputError(
        str(law.path),
        say(f"is {quoted(law.title)}, not {TITLE}.", f"{TITLE}ではなく{quoted(law.title)}です。"),
        say(
            f"Give {TITLE}, and as need be its Order, 厚生年金保険法 or an Act that amended it.",
            f"{TITLE}と、必要に応じて施行令、厚生年金保険法、過去の改正法を指定してください。",
        ),
    )


def read_texts(paths: Sequence[Path]) -> Texts:
    """An amending Act's 附則 is taken from the Act's file, unless it has a file of its own."""
    given: dict[str, Law] = {}
    for law in map(read_text, paths):
        first = given.setdefault(key_of_law(law), law)
        if first.path != law.path:
            raise InputError(
                str(law.path),
                say(
                    f"is a second text of {law.title}, after {first.path.name}.",
                    f"{first.path.name} と同じ{law.title}の条文です。",
                ),
                say("Give one text of each law.", "法令ごとに一つだけ指定してください。"),
            )
    if ACT not in given:
        title = quoted(next(iter(given.values())).title)
        raise InputError(
            str(paths[0]),
            say(f"is {title}, not {TITLE}.", f"{TITLE}ではなく{title}です。"),
            say(f"Give {TITLE} as a further text.", f"{TITLE}も条文として指定してください。"),
        )
    act = given.pop(ACT)
    by_key = {ACT: Text(act.title, act.number or ACT_NUMBER, act.text)}
    for key, law_text in act.amending_acts.items():
        by_key[key] = Text(_TITLES.get(key, UNKNOWN_TITLE), law_name(key), law_text)
    by_key |= {key: Text(law.title, law.number, law.text) for key, law in given.items()}
    return Texts(act.path, by_key)
