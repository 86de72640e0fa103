"""The steps that turn one part of a law into another.

The writer changes a copy of the old text as it goes, so that each step cites the text as the
steps before have left it.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from statute.amending.citing import EVERY_ITEM, Level, Place, heading_place, place_of
from statute.amending.layout import INDENT, can_be_printed, described, lines_of
from statute.amending.matching import Match, matches
from statute.amending.provisions import (
    CONTENTS_BREAK,
    Kind,
    Lineage,
    Provision,
    division,
    headings_over,
)
from statute.amending.rewording import Unwordable, caption_step, step_for_the_whole, text_steps
from statute.amending.steps import Step, Verb

RESTATE = "を次のように改め"
# A provision is restated if its small steps are this many times as long, and not short anyway.
RESTATED_FROM, SHORT = 1.3, 50


def _moves_down(match: Match) -> bool:
    return match.kept and match.old[0].numbers < match.new[0].numbers


def _backward(block: list[Match]) -> Iterator[Match]:
    """From the last, so that no number is taken twice. What is added follows what it comes after."""
    additions: list[Match] = []
    for match in reversed(block):
        if not match.old:
            additions.append(match)
            continue
        yield match
        if match.kept:
            yield from additions
            additions = []
    yield from additions


def _in_order(found: list[Match]) -> Iterator[Match]:
    """In the order of the text, but for stretches in which provisions take higher numbers."""
    block: list[Match] = []
    for match in (*found, None):
        if match and (_moves_down(match) or not (match.old and match.new) or _is_heading(match)):
            block.append(match)
            continue
        yield from _backward(block) if any(map(_moves_down, block)) else block
        block = []
        if match:
            yield match


def _is_heading(match: Match) -> bool:
    return match.kept and match.old[0].kind is Kind.HEADING


def _can_be_named(old: Provision, new: Provision) -> bool:
    """Whether each child has a name of its own, before and after."""
    for side in (old.children, new.children):
        names = [each.name for each in side if each.kind not in (Kind.OTHER, Kind.HEADING)]
        if len(set(names)) < len(names) or "の項" in names or "" in names:
            return False
    return True


def _run(verb: Verb, parent: Lineage, run: list[Provision], words: str) -> Step:
    """A step on successive provisions: 第三項及び第四項, or 第三項から第五項まで."""
    first, last = (place_of((*parent, each)) for each in (run[0], run[-1]))
    items = [each for each in parent[-1].children if each.kind is Kind.ITEM]
    if len(run) == 1:
        is_heading = run[0].kind is Kind.HEADING
        return Step(verb, [heading_place((*parent, *run)) if is_heading else first], words)
    if len(run) == len(items) and run[0].kind is Kind.ITEM and parent[-1].kind is Kind.PARAGRAPH:
        return Step(verb, [place_of(parent, EVERY_ITEM)], words)
    ends = [
        Place((*place.levels[:-1], Level(each.kind, name)))
        for place, each, name in (
            (first, run[0], run[0].ends[0]),
            (last, run[-1], run[-1].ends[-1]),
        )
    ]
    return Step(verb, ends, words, is_range=sum(len(each.ends) for each in run) > 2)


def _restating(parent: Lineage, old: list[Provision], new: list[Provision]) -> Step:
    """An article's only paragraph cannot be restated but with the article."""
    if not can_be_printed(new) or parent[-1].sole_paragraph is old[0]:
        raise Unwordable
    return replace(_run(Verb.OTHER, parent, old, RESTATE), lines=list(lines_of(new)))


def _is_longer_than_restating(steps: list[Step], new: Provision) -> bool:
    written = sum(len(text) for step in steps for text in (step.words, *step.lines))
    whole = sum(map(len, lines_of([new])))
    return written > RESTATED_FROM * whole + SHORT and can_be_printed([new])


class _Writer:
    def __init__(self) -> None:
        self.steps: list[Step] = []
        # By the id of a provision of the new text, the one that stands for it in the copy.
        self.made: dict[int, Provision] = {}

    def change(self, lineage: Lineage, new: Provision) -> None:
        """Makes a provision read as `new`, but for its label: in small steps, or else whole."""
        old = lineage[-1]
        if replace(new, label=old.label) == old:
            return
        saved, count = old.copy(), len(self.steps)
        with suppress(Unwordable):
            self._in_small_steps(lineage, new)
            if not _is_longer_than_restating(self.steps[count:], new):
                return
        old.become(saved)
        del self.steps[count:]
        self.steps.append(_restating(lineage[:-1], [old], [replace(new, label=old.label)]))
        old.become(new)

    def _in_small_steps(self, lineage: Lineage, new: Provision) -> None:
        old = lineage[-1]
        if old.kind is Kind.OTHER or new.is_repealed:
            raise Unwordable
        if old.caption != new.caption:
            self.steps.append(caption_step(lineage, new.caption))
            old.caption = new.caption
        unnamed = old.children != new.children and not _can_be_named(old, new)
        if step := step_for_the_whole(lineage, new, unnamed):
            self.steps.append(step)
            old.become(new)
            return
        found = matches(old.children, new.children)
        if unnamed or (old.kind is Kind.ARTICLE and not any(each.kept for each in found)):
            raise Unwordable
        self.steps += text_steps(lineage, new.text)
        old.text = new.text
        for match in _in_order(found):
            self.settle(lineage, match, new)

    def settle(self, parent: Lineage, match: Match, new_parent: Provision) -> None:
        if match.kept:
            (old,), (new,) = match.old, match.new
            self.made[id(new)] = old
            try:
                self.change((*parent, old), new)
            finally:
                # An article that is left by hand must still give up its number.
                self.move((*parent, old), new.label, new_parent.sole_paragraph is new)
        elif match.old and match.new:
            self.steps.append(_restating(parent, match.old, match.new))
            self._put(parent[-1], parent[-1].position_of(match.old[0]), len(match.old), match.new)
        elif match.old:
            self.remove(parent, match.old)
        else:
            self._insert(parent, match.new, new_parent)

    def move(self, lineage: Lineage, label: str, becomes_sole: bool = False) -> None:
        moved = lineage[-1]
        if moved.label == label:
            return
        source, moved.label = place_of(lineage), label
        level = Level(moved.kind, moved.name)
        if becomes_sole:
            target = place_of(lineage[:-1])
        elif moved.kind is Kind.PARAGRAPH:
            target = Place((*place_of(lineage[:-1]).levels, level))
        else:
            target = place_of(lineage)
        self.steps.append(Step(Verb.MOVE, [source], target=target))

    def _put(self, parent: Provision, start: int, count: int, new: list[Provision]) -> None:
        copies = [each.copy() for each in new]
        parent.children[start : start + count] = copies
        self.made |= zip(map(id, new), copies, strict=True)

    def remove(self, parent: Lineage, run: list[Provision]) -> None:
        kinds = {each.kind for each in run}
        if Kind.OTHER in kinds:
            raise Unwordable
        if len(kinds) > 1:
            for each in run:
                self.remove(parent, [each])
            return
        self.steps.append(_run(Verb.REMOVE, parent, run, "を削り"))
        self._put(parent[-1], parent[-1].position_of(run[0]), len(run), [])

    def _insert(self, parent: Lineage, run: list[Provision], new_parent: Provision) -> None:
        if not can_be_printed(run):
            raise Unwordable
        earlier = new_parent.children[: new_parent.position_of(run[0])]
        anchor = next((self.made[id(e)] for e in reversed(earlier) if id(e) in self.made), None)
        at = parent[-1].position_of(anchor) + 1 if anchor else 0
        write = _addition_to_part if parent[-1].kind is Kind.PART else _addition
        self.steps.append(replace(write(parent, at, run), lines=list(lines_of(run))))
        self._put(parent[-1], at, 0, run)

    def settle_headings(self, part: Lineage, found: list[Match]) -> list[Match]:
        """Removes and renumbers chapters and sections first, and gives what is left to do."""
        gone = {id(each) for match in found if not match.new for each in match.old}
        for heading in [e for e in part[-1].children if e.kind is Kind.HEADING and id(e) in gone]:
            if any(each is heading for each in part[-1].children):
                members = division(part[-1], heading)
                whole = all(id(each) in gone for each in members)
                place = (place_of if whole else heading_place)((*part, heading))
                self.steps.append(Step(Verb.REMOVE, [place], "を削り"))
                self._put(part[-1], part[-1].position_of(heading), len(members) if whole else 1, [])
        headings = list(filter(_is_heading, found))
        down = list(filter(_moves_down, reversed(headings)))
        for match in [*(each for each in headings if not _moves_down(each)), *down]:
            self.move((*part, match.old[0]), match.new[0].label)
        left = set(map(id, part[-1].children))
        rest = (each._replace(old=[e for e in each.old if id(e) in left]) for each in found)
        return [each for each in rest if each.old or each.new]


def _added(run: list[Provision]) -> str:
    kinds = {each.kind for each in run}
    if kinds & {Kind.SUBITEM, Kind.ROW}:
        return "次のように加え"
    if kinds == {Kind.HEADING} and len(run) == 1:
        return f"次の{described(run)}を付し"
    return f"次の{'表' if kinds == {Kind.TABLE} else described(run)}を加え"


def _addition(parent: Lineage, at: int, run: list[Provision]) -> Step:
    siblings, kind, words = parent[-1].children, run[0].kind, _added(run)
    if not siblings and all(each.kind is Kind.ITEM for each in run):
        return Step(Verb.OTHER, [place_of(parent)], f"に次の{EVERY_ITEM}を加え")
    if at == len(siblings):
        return Step(Verb.OTHER, [place_of(parent)], "に" + words)
    if at == 0 and kind in (Kind.PARAGRAPH, Kind.ITEM) and len(run) == 1:
        return Step(Verb.OTHER, [place_of(parent)], f"に第一{kind.value}として{words}")
    neighbour = siblings[max(at - 1, 0)]
    if neighbour.kind is Kind.OTHER:
        raise Unwordable
    level = Level(neighbour.kind, neighbour.name)
    place = Place((*place_of(parent).levels, level))
    return Step(Verb.INSERT_AFTER, [place], ("の次に" if at else "の前に") + words)


def _addition_to_part(part: Lineage, at: int, run: list[Provision]) -> Step:
    """At the edge of a chapter or section, the instruction says which side the articles go to."""
    siblings, words = part[-1].children, _added(run)
    before, after = siblings[max(at - 1, 0) : at], siblings[at : at + 1]
    over = headings_over(part[-1], at - 1)
    within = "".join(each.label for each in over) if run[0].kind is Kind.ARTICLE else ""
    at_an_end = not after or after[0].kind is Kind.HEADING
    if run[0].kind is Kind.HEADING and at_an_end and len(run) > 1:
        for heading in (each for each in over if each.rank == run[0].rank):
            if division(part[-1], heading)[-1] is before[0]:
                return Step(Verb.OTHER, [place_of((*part, heading))], "の次に" + words)
    names_a_start = run[-1].kind is Kind.HEADING or not before or before[0].kind is Kind.HEADING
    if names_a_start and not at_an_end and after[0].kind is not Kind.OTHER:
        return Step(Verb.OTHER, [place_of((*part, after[0]))], "の前に" + words, within=within)
    if not (before or after) or (before or after)[0].kind is Kind.OTHER:
        raise Unwordable
    neighbour = (*part, (before or after)[0])
    if not before:
        return Step(Verb.OTHER, [place_of(neighbour)], "の前に" + words)
    if neighbour[-1].kind is Kind.HEADING:
        return Step(Verb.OTHER, [heading_place(neighbour)], "の次に" + words)
    within = within if at_an_end else ""
    return Step(Verb.INSERT_AFTER, [place_of(neighbour)], "の次に" + words, within=within)


def steps_between(law: Provision, part: Provision, new: Provision) -> list[Step]:
    """For one child of the law, which is changed. An article that cannot be worded is left."""
    writer, lineage = _Writer(), (law, part)
    if part.kind is not Kind.PART:
        with suppress(Unwordable):
            if part.text and new.text:
                return list(text_steps(lineage, new.text))
        lines = [INDENT + line for line in new.text.split(CONTENTS_BREAK)]
        return [Step(Verb.OTHER, [place_of(lineage)], RESTATE, lines)] if part.text else []
    found = writer.settle_headings(lineage, matches(part.children, new.children))
    writer.made = {id(each.new[0]): each.old[0] for each in found if each.kept}
    for match in _in_order(found):
        with suppress(Unwordable):
            writer.settle(lineage, match, new)
    return writer.steps
