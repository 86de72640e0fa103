"""The references to the Act's provisions, and those that an amendment leaves pointing wrongly."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from statute.amending.finding import read_place
from statute.amending.provisions import NUMBER, NUMERAL, Kind, Lineage, Provision, number_in
from statute.amending.words import unmatched
from statute.bill.texts import ACT, ORDER, REGULATION, Located, Texts

_LEVEL = f"第{NUMERAL}[条項号](?:の{NUMBER})?"
_REFERENCE = re.compile(
    f"(?:(?P<near>[前次](?:{NUMERAL}|各)?[条項号])|同[条項号]|(?:附則)?{_LEVEL})(?:{_LEVEL})*"
    "(?![㐀-鿿]{0,4}被保険者|施行日|改正)"
)
# Between two references of one list, of which the second leans on the first.
_IN_A_LIST = re.compile(
    "(?:から|まで|、|及び|並びに|又は|若しくは|各号|本文|ただし書|[前後]段|[ア-ン]|（[^（）]*）)+"
)
_ABSOLUTE = re.compile(f"(?:附則)?第{NUMERAL}条")
_LAWS = "法", "法律", "令", "規則"
_THE_ACT = re.compile("(?<!旧)(?<!改正前の)国民年金法$")


class Reference(NamedTuple):
    """`target` is None if the words cite nothing that the text has."""

    source: Located
    start: int
    words: str
    target: Provision | None


def _near(source: Lineage, word: str) -> Lineage | None:
    """前項, 次条 or the first of 前二項."""
    depth = next((n for n, each in enumerate(source) if each.kind is Kind(word[-1])), None)
    if depth is None:
        return None
    siblings = [each for each in source[depth - 1].children if each.kind is source[depth].kind]
    own = next(n for n, each in enumerate(siblings) if each is source[depth])
    count = own if "各" in word else (*number_in(word), 1)[0]
    index = own + 1 if word[0] == "次" else own - count
    return (*source[:depth], siblings[index]) if 0 <= index < len(siblings) else None


class _Resolver:
    """Looks each citation up once, for as long as the Act stays as it is."""

    def __init__(self, act: Provision) -> None:
        self._act = act
        self._known: dict[tuple[str, int], Lineage] = {}

    def resolved(self, found: re.Match[str], source: Lineage, previous: Lineage) -> Lineage:
        words = found[0]
        if near := found["near"]:
            previous = _near(source, near) or ()
            words = "同" + words[len(near) - 1 :]
        elif _ABSOLUTE.match(words):
            # Only the part carries over to another article.
            previous = previous[:2]
        key = words, id(previous[-1]) if previous else 0
        if key not in self._known:
            read = read_place(self._act, words, 0, previous)
            self._known[key] = read[0].lineage if read and read[1] == len(words) else ()
        return self._known[key]


def _without_last_bracket(text: str) -> str:
    """A law's name may be followed by its number, in brackets."""
    depth = 0
    for index in range(len(text) - 1, -1, -1) if text.endswith("）") else ():
        depth += (text[index] == "）") - (text[index] == "（")
        if not depth:
            return text[:index]
    return text


def _references_in(located: Located, resolver: _Resolver) -> Iterator[Reference]:
    """Outside the Act, only those that follow its name are to the Act."""
    text, own = located.provision.text, located.key == ACT
    previous: Lineage = ()
    to_the_act = last_named_the_act = False
    end = None
    for found in _REFERENCE.finditer(text):
        start, words = found.start(), found[0]
        listed = end is not None and _IN_A_LIST.fullmatch(text, end, start)
        is_absolute = _ABSOLUTE.match(words)
        lead = _without_last_bracket(text[:start])
        if is_absolute and lead.endswith(_LAWS):
            if not lead.endswith("同法"):
                short = located.key in (ORDER, REGULATION) and not re.match("[㐀-鿿]", lead[-2:-1])
                last_named_the_act = (short and lead[-1] == "法") or bool(
                    _THE_ACT.search(lead[-12:])
                )
            to_the_act, previous = last_named_the_act, ()
        elif found["near"] or not (listed or words[0] == "同"):
            # Within a quotation, a short reference is another provision's.
            to_the_act = own and bool(is_absolute or not unmatched(text[:start])[1])
            previous = () if is_absolute else located.lineage
        end = found.end()
        if to_the_act:
            previous = resolver.resolved(found, located.lineage, previous)
            yield Reference(located, start, words, previous[-1] if previous else None)


def _by_key(texts: Texts) -> Iterator[tuple[tuple[int, str, int], Reference]]:
    """Each reference in any text, keyed by its provision, its words and how many like it precede."""
    resolver = _Resolver(texts.act)
    for located in texts.provisions():
        seen: Counter[str] = Counter()
        for each in _references_in(located, resolver):
            seen[each.words] += 1
            yield (id(located.provision), each.words, seen[each.words]), each


class Watch:
    """Remembers what each reference meant before the texts are changed in place."""

    def __init__(self, texts: Texts) -> None:
        self._texts = texts
        # Holding the provisions keeps their ids from being used again.
        self._before = {id(each): each for each in texts.act.walk()}
        self._meant = {key: each.target for key, each in _by_key(texts)}

    def stale(self, written: set[int]) -> Iterator[Reference]:
        """Those that now cite nothing, or another provision. The drafter's own words are trusted."""
        now = set(map(id, self._texts.act.walk()))
        for key, each in _by_key(self._texts):
            meant, target = self._meant.get(key), each.target
            if meant is None or meant.is_repealed:
                continue
            if target is None or target.is_repealed:
                yield each
            elif target is not meant and key[0] not in written:
                restated = id(meant) not in now and id(target) not in self._before
                yield from [each] * (not restated)
