"""The 改め文: one sentence for each article, which cites places as narrowly as drafters do."""

from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile
from typing import NamedTuple

from statute.bill.act import TABLE, Act, Edit, Place
from statute.bill.quoting import Replacement, replacements
from statute.errors import CheckerError
from statute.language import say

LEAD_IN = "各号列記以外の部分"
EVERY_ITEM = "各号"


class Clause(NamedTuple):
    """`part` narrows the place to a sentence, or to what stands before its items."""

    place: Place
    part: str
    replacements: list[Replacement]


def _length(clause: Clause) -> int:
    return sum(len(each.old) for each in clause.replacements)


def _children(act: Act, place: Place) -> list[Place]:
    under = (act.passages[index].place for index in act.within("".join(place)))
    return list(dict.fromkeys(each[: len(place) + 1] for each in under if each != place))


def _own_words(act: Act, place: Place, edits: Sequence[Edit]) -> list[Clause]:
    """Ways to cite edits in a place's own sentences. Of equally short ones the first is usual."""
    whole = act.within("".join(place))
    own = [index for index in whole if act.passages[index].place == place]
    below = [index for index in whole if index not in own]
    scopes = [("", whole)]
    edited = {edit.passage for edit in edits}
    if len(edited) == 1 and (sentence := act.passages[min(edited)].sentence):
        # A sentence may be read to take in the items, so its quotations must miss those too.
        scopes.insert(0 if sentence in ("ただし書", "後段") else 1, (sentence, [*edited, *below]))
    if any(child[-1].endswith("号") for child in _children(act, place)):
        scopes.append((LEAD_IN, own))
    return [
        Clause(place, part, found)
        for part, scope in scopes
        if (found := replacements(act, scope, edits))
    ]


def _clauses(act: Act, place: Place, edits: Sequence[Edit]) -> Iterator[Clause]:
    whole = act.within("".join(place))
    edits = [edit for edit in edits if edit.passage in whole]
    own = [edit for edit in edits if act.passages[edit.passage].place == place]
    # What changes alike in a lead-in and under it is said once, of the whole.
    alike = {(each.old, each.new) for each in edits} == {(each.old, each.new) for each in own}
    if alike and own != edits and (found := replacements(act, whole, edits)):
        yield Clause(place, "", found)
        return
    if own:
        ways = _own_words(act, place, own)
        if not ways:
            raise CheckerError(
                say(
                    f"no quotation singles out the words to change in {''.join(place)}.",
                    f"{''.join(place)}で改める字句を特定できません。",
                )
            )
        yield min(ways, key=_length)
    children = _children(act, place) if own != edits else []
    below = [clause for child in children for clause in _clauses(act, child, edits)]
    if len(below) > 1 and below == [Clause(each, "", below[0].replacements) for each in children]:
        if all(child[-1].endswith("号") for child in children):
            below = [Clause((*place, EVERY_ITEM), "", below[0].replacements)]
        elif len(place) > 1 and replacements(act, whole, edits) == below[0].replacements:
            below = [Clause(place, "", below[0].replacements)]
    yield from below


def _after(previous: Place, place: Place) -> str:
    """A place as it is cited after another in the same sentence: 同条第五項, 同項第二号."""
    pairs = zip(previous, place, strict=False)
    shared = len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))
    for depth in range(shared, 1, -1):
        level = place[depth - 1]
        if level == TABLE or level[-1] in "項号":
            return "同" + level[-1] + "".join(place[depth:])
    return "同条" + "".join(place[1:]) if shared else "".join(place)


def _sentence(clauses: list[Clause]) -> str:
    parts = []
    previous: Place = ()
    for (_, shared), group in groupby(clauses, lambda each: (each.place[:-1], each.replacements)):
        first, *siblings = group
        names = [_after(previous, first.place) + first.part]
        names += [each.place[-1] + each.part for each in siblings]
        cited = "及び".join(filter(None, ("、".join(names[:-1]), names[-1])))
        parts.append(cited + "中" + "、".join(f"「{old}」を「{new}」に" for old, new in shared))
        previous = first.place if not siblings else siblings[-1].place
    return "改め、".join(parts) + "改める。"


def instructions(act: Act, edits: Sequence[Edit]) -> list[str]:
    articles = dict.fromkeys(act.passages[edit.passage].place[:1] for edit in sorted(edits))
    return [_sentence(list(_clauses(act, article, edits))) for article in articles]
