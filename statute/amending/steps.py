"""Single changes, and the sentences that they make together."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from itertools import groupby, pairwise

from kanjize import number2kanji

from statute.amending import citing
from statute.amending.citing import CAPTION, WITH_CAPTION, Place
from statute.amending.provisions import Kind, number_in

# So many provisions that move alike are moved as a range, after the first.
SHORTEST_RANGE = 3
_FINAL = {"削り": "削る", "とし": "とする", "付し": "付する"}


class Verb(Enum):
    WORDS = auto()
    REMOVE = auto()
    MOVE = auto()
    INSERT_AFTER = auto()
    OTHER = auto()


@dataclass(frozen=True)
class Step:
    """`words` follow the citation, and end in the form that continues a sentence: を削り.

    `lines` are printed under the sentence, which they end. A move has a `target` for its words.
    `within` names the chapter or section, where an article stands at its edge.
    """

    verb: Verb
    places: list[Place]
    words: str = ""
    lines: list[str] = field(default_factory=list)
    target: Place | None = None
    is_range: bool = False
    within: str = ""

    @property
    def last(self) -> Place:
        return self.target or self.places[-1]

    @property
    def antecedent(self) -> Place:
        """What 同条 or 同項 may then refer to: never one of several, nor what is removed."""
        if len(self.places) > 1:
            depth = min(citing.shared_levels(self.places[0], each) for each in self.places[1:])
            return Place(self.places[0].levels[:depth])
        return self.last.parent if self.verb is Verb.REMOVE and not self.last.part else self.last


def _shared(first: Step, second: Step) -> Step | None:
    """One step for two that say the same of different places."""
    alike = first.verb is second.verb and first.words == second.words
    if (
        not alike
        or first.verb not in (Verb.WORDS, Verb.REMOVE)
        or first.is_range
        or second.is_range
    ):
        return None
    if first.places[-1]._replace(part=CAPTION) == first.places[-1] and first.verb is Verb.WORDS:
        whole = first.places[-1]._replace(part="")
        if second.places == [whole]:
            return replace(first, places=[*first.places[:-1], whole._replace(part=WITH_CAPTION)])
    return replace(first, places=first.places + second.places)


def _with_like_ones_shared(steps: list[Step]) -> list[Step]:
    result: list[Step] = []
    for step in steps:
        both = _shared(result[-1], step) if result else None
        result[len(result) - bool(both) :] = [both or step]
    return result


def _shift(step: Step) -> tuple[Place, int] | None:
    """The parent of what a step moves, and by how many whole numbers."""
    if step.target is None or step.target.parent != step.places[0].parent:
        return None
    level = step.target.levels[-1]
    old, new = number_in(step.places[0].levels[-1].name), number_in(level.name)
    if level.kind not in (Kind.ARTICLE, Kind.PARAGRAPH, Kind.ITEM) or len(old + new) != 2:
        return None
    return step.target.parent, new[0] - old[0]


def _with_ranges(steps: list[Step]) -> Iterator[Step]:
    """第七項を第九項とし、第四項から第六項までを二項ずつ繰り下げ."""
    for shift, group in groupby(steps, _shift):
        first, *rest = group
        yield first
        places = {number_in(step.places[0].levels[-1].name): step.places[0] for step in rest}
        adjacent = all(b[:1] == (a[0] + 1,) for a, b in pairwise(sorted(places) if shift else ()))
        if shift is None or len(rest) < SHORTEST_RANGE or not adjacent:
            yield from rest
            continue
        unit, way = first.last.levels[-1].kind.value, "下" if shift[1] > 0 else "上"
        words = f"を{number2kanji(abs(shift[1]))}{unit}ずつ繰り{way}げ"
        yield Step(Verb.MOVE, [places[min(places)], places[max(places)]], words, is_range=True)


def _only_rearranges(step: Step, parent: Place) -> bool:
    siblings = all(each.parent == parent and not each.part for each in (*step.places, step.last))
    return siblings and step.verb in (Verb.REMOVE, Verb.MOVE, Verb.INSERT_AFTER)


def _cited(step: Step, previous: Place | None, in_parent: bool) -> str:
    first, last = step.places[0], step.places[-1]
    if step.is_range:
        whole = f"{citing.after(previous, first)}から{citing.beside(first, last)}まで"
    else:
        whole = citing.listed(step.places, previous)
    if not in_parent or (previous and previous.levels == first.levels):
        return whole
    return first.levels[-1].name + whole.removeprefix(citing.after(previous, first))


def _sentence(steps: list[Step]) -> str:
    """Moves in a row name their parent once: 第五条中第三項を第四項とし、第二項を第三項とし."""
    clauses = []
    previous: Place | None = None
    parent: Place | None = None
    for step, following in zip(steps, [*steps[1:], None], strict=True):
        first, opening = step.places[0], step.within and step.within + "中"
        if parent is None or not _only_rearranges(step, parent):
            parent = None
            is_new = previous is None or previous.levels != first.levels
            if following and is_new and first != first.article and following.places[0] != step.last:
                pair = (step, following)
                if all(_only_rearranges(each, first.parent) for each in pair):
                    parent = first.parent
                    opening, previous = citing.after(previous, parent) + "中", parent
        words = step.words
        if target := step.target:
            whole = citing.after(first.parent if first.parent == target.parent else first, target)
            words = f"を{target.levels[-1].name if parent else whole}とし"
        clauses.append(opening + _cited(step, previous, parent is not None) + words)
        previous = step.antecedent
    text = "、".join(clauses)
    ending = text[:-2] + _FINAL[text[-2:]] if text[-2:] in _FINAL else text + "る"
    return "\n".join([ending + "。", *steps[-1].lines])


def _runs_on(sentence: list[Step], step: Step) -> bool:
    """Each article has a sentence of its own, but bare moves of articles share one."""
    last, place = sentence[-1], step.places[0]
    if last.lines:
        return False
    if last.last.article == place.article:
        return step.verb is not Verb.INSERT_AFTER or place != place.article or bool(last.target)
    rearranging = (Verb.MOVE, Verb.REMOVE)
    whole_articles = all(e.places[0] == e.places[0].article for e in (*sentence, step))
    same_kind = last.last.levels[-1].kind is place.levels[-1].kind is Kind.ARTICLE
    return whole_articles and same_kind and all(e.verb in rearranging for e in (*sentence, step))


def sentences_of(steps: list[Step]) -> list[str]:
    """Of the steps in one part of a law. Successive articles with the same change share one."""
    grouped: list[list[Step]] = []
    for step in steps:
        if grouped and _runs_on(grouped[-1], step):
            grouped[-1].append(step)
        else:
            grouped.append([step])
    result: list[list[Step]] = []
    for group in grouped:
        sentence = list(_with_ranges(_with_like_ones_shared(group)))
        single = result and len(result[-1]) == len(sentence) == 1
        if single and sentence[0].verb is Verb.WORDS and (both := _shared(*result[-1], *sentence)):
            result[-1] = [both]
        else:
            result.append(sentence)
    return [_sentence(each) for each in result]
