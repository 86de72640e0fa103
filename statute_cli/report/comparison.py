"""新旧対照表: two wordings of a provision, clause beside clause, with the change marked."""

import re
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import NamedTuple

from properties.comparisons import reworded
from properties.diff.causes import Amendment
from statute.language import say
from statute.logic.wording import Clause, outline
from statute_cli.views.change_words import citation, listed

# Unchanged clauses kept on each side of a change.
CONTEXT = 3
LONGEST_OPEN = 14
_WORD = re.compile(r"「[^」]*」|[0-9][0-9,./-]*|[A-Za-z]+|.")


class Run(NamedTuple):
    text: str
    changed: bool


class Cell(NamedTuple):
    depth: int
    runs: list[Run]


class Line(NamedTuple):
    """With neither side, it stands for unchanged clauses that are left out."""

    old: Cell | None = None
    new: Cell | None = None


class Compared(NamedTuple):
    """A `folded` one is long, and differs only by figures that the table has already given."""

    name: str
    citation: str
    note: str
    lines: list[Line]
    folded: bool


def _whole(clause: Clause | None, changed: bool) -> Cell | None:
    return Cell(clause.depth, [Run(clause.text, changed)]) if clause else None


def _marked(old: Clause | None, new: Clause | None) -> Line:
    """Word by word where the two are much alike."""
    if old and new:
        a, b = _WORD.findall(old.text), _WORD.findall(new.text)
        matcher = SequenceMatcher(None, a, b, autojunk=False)
        if matcher.ratio() >= 0.6:
            steps = matcher.get_opcodes()
            return Line(
                Cell(
                    old.depth, [Run("".join(a[i:j]), tag != "equal") for tag, i, j, _, _ in steps]
                ),
                Cell(
                    new.depth, [Run("".join(b[i:j]), tag != "equal") for tag, _, _, i, j in steps]
                ),
            )
    return Line(_whole(old, True), _whole(new, True))


def side_by_side(old: list[Clause], new: list[Clause]) -> list[Line]:
    matcher = SequenceMatcher(None, [c.text for c in old], [c.text for c in new], autojunk=False)
    lines: list[Line] = []
    for tag, i1, i2, j1, j2 in matcher.get_opcodes():
        pairs = list(zip_longest(old[i1:i2], new[j1:j2]))
        if tag != "equal":
            lines += [_marked(*pair) for pair in pairs]
            continue
        same = [Line(_whole(a, False), _whole(b, False)) for a, b in pairs]
        long = len(same) > 3 * CONTEXT
        lines += [*same[:CONTEXT], Line(), *same[-CONTEXT:]] if long else same
    return lines


def comparison(amendment: Amendment) -> list[Compared]:
    old, new = amendment.old, amendment.new
    causes = {cause.name: cause for cause in amendment.causes}
    changed = {*reworded(old, new), *causes}
    table = []
    for name in (each for each in amendment.names if each in changed):
        before, after = (law[name].node if name in law.provisions() else None for law in (old, new))
        exists = before is not None and before.core.op != "const"
        notes = [say("New.", "（新設）")] * (not exists) + [say("Deleted.", "（削除）")] * (
            not after
        )
        if name in causes and (figures := [figure.name for figure in causes[name].figures]):
            notes.append(say(f"Reads {listed(figures)}.", f"{listed(figures)}の改正による。"))
        lines = side_by_side(
            outline(before) if before else [], outline(after, before) if after else []
        )
        folded = name in causes and causes[name].only_figures and len(lines) > LONGEST_OPEN
        table.append(Compared(name, citation(name, old, new), " ".join(notes), lines, folded))
    return table
