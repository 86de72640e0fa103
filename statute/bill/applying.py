"""Reads a 改め文 back and applies it (溶け込み), knowing nothing of how it was written."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from statute.bill.act import Act, Edit
from statute.errors import CheckerError
from statute.language import say

_PAIR = "「([^「」]+)」を「([^「」]+)」に"
_CLAUSE = re.compile(f"(?P<places>[^「」]+)中(?P<pairs>{_PAIR}(?:、{_PAIR})*)改め(?:、|る。$)")
_NUMBER = "[一二三四五六七八九十百千]+"
_LEVELS = {
    "条": f"(?:附則)?第{_NUMBER}条(?:の{_NUMBER})*",
    "項": f".*?第{_NUMBER}項",
    "号": f".*?第{_NUMBER}号(?:の{_NUMBER})*",
    "表": ".*?の表",
}
# The last level of a citation, in whose stead a sibling's name is read.
_LAST = re.compile(
    f"(?:(?<=の表).+の項|第{_NUMBER}[項号](?:の{_NUMBER})*|[ア-ン]|（[^（）]+）)"
    "(?:本文|ただし書|[前中後]段|各号列記以外の部分)?$"
)


def _cannot(what: str) -> CheckerError:
    return CheckerError(
        say(
            f"an instruction does not apply to the text, so no bill is given: {what}",
            f"改め文を条文に当てはめられないため、法律案は出力しません: {what}",
        )
    )


def _citations(act: Act, places: str, previous: str) -> Iterator[str]:
    """Each of 同条第一項及び第二項, in full."""
    if places.startswith("同"):
        same = re.match(_LEVELS.get(places[1:2], "(?!)"), previous)
        if same is None:
            raise _cannot(places)
        places = same[0] + places[2:]
    # A row's name may itself hold 及び.
    first, *siblings = [places] if act.within(places) else re.split("、|及び", places)
    yield first
    yield from (_LAST.sub("", first) + sibling for sibling in siblings)


def _passages(act: Act, citation: str) -> list[int]:
    place, items, lead_in = re.sub("列記以外の部分$", "*", citation).partition("各号")
    if not items:
        return act.within(citation)
    return [
        index
        for index in act.within(place)
        if ("".join(act.passages[index].place) == place) == bool(lead_in)
    ]


def _edits(act: Act, sentence: str) -> Iterator[Edit]:
    position, citation = 0, ""
    while not sentence[:position].endswith("改める。") or position < len(sentence):
        clause = _CLAUSE.match(sentence, position)
        if clause is None:
            raise _cannot(sentence)
        position = clause.end()
        citations = list(_citations(act, clause["places"], citation))
        for citation in citations:
            for old, new in re.findall(_PAIR, clause["pairs"]):
                hits = [
                    Edit(index, found.start(), old, new)
                    for index in _passages(act, citation)
                    for found in re.finditer(re.escape(old), act.passages[index].text)
                ]
                if not hits:
                    raise _cannot(f"{citation}「{old}」")
                yield from hits


def applied(act: Act, sentences: Iterable[str]) -> Act:
    """Every quotation is of the text as it stood, and hits all its occurrences in the place."""
    edits = sorted(edit for sentence in sentences for edit in _edits(act, sentence))
    for first, second in pairwise(edits):
        if first.passage == second.passage and second.start < first.end:
            raise _cannot(f"{act.passages[first.passage].citation}「{first.old}」「{second.old}」")
    return act.edited(edits)
