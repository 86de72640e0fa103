"""The 改め文 between two texts, checked by applying it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from statute.amending.applying import Inapplicable, applied
from statute.amending.citing import place_of
from statute.amending.comparison import Row, rows_between
from statute.amending.matching import matches
from statute.amending.provisions import Kind, Provision
from statute.amending.reading import Law, read_text
from statute.amending.steps import sentences_of
from statute.amending.writing import steps_between
from statute.errors import InputError
from statute.language import say
from statute.text import quoted


@dataclass(frozen=True)
class Amendment:
    """Applied to `old`, the instructions give `new` everywhere but at the places `by_hand`.

    An instruction is one sentence. What it adds or restates follows it on lines of their own.
    """

    title: str
    number: str
    old: Provision
    new: Provision
    instructions: list[str]
    by_hand: list[str]

    @property
    def opening(self) -> str:
        number = f"（{self.number}）" if self.number else ""
        return f"{self.title}{number}の一部を次のように改正する。"

    @cached_property
    def rows(self) -> list[Row]:
        return rows_between(self.old, self.new)


def _differing(made: Provision, meant: Provision) -> Iterator[str]:
    for have, want in zip(made.children, meant.children, strict=True):
        if have.kind is not Kind.PART:
            yield from [have.name] * (have != want)
        elif have != want:
            for match in (e for e in matches(have.children, want.children) if e.old != e.new):
                yield from (str(place_of((made, have, each))) for each in match.old)
                yield from (str(place_of((meant, want, each))) for each in match.new)


def amendment_between(title: str, number: str, old: Provision, new: Provision) -> Amendment:
    """A part whose instructions cannot be read back gets none, and its changes are listed."""
    instructions: list[str] = []
    made, working = old, old.copy()
    for part, meant in zip(working.children, new.children, strict=True):
        if part == meant:
            continue
        sentences = sentences_of(steps_between(working, part, meant))
        try:
            made = applied(made, sentences)
        except Inapplicable:
            continue
        instructions += sentences
    by_hand = list(dict.fromkeys(_differing(made, new)))
    return Amendment(title, number, old, new, instructions, by_hand)


def _require_one_law(old: Law, new: Law) -> None:
    if old.number != new.number if old.number and new.number else old.title != new.title:
        raise InputError(
            str(new.path),
            say(
                f"is {quoted(new.title)}, and {old.path.name} is {quoted(old.title)}.",
                f"{quoted(new.title)}ですが、{old.path.name} は{quoted(old.title)}です。",
            ),
            say("Give two texts of one law.", "同じ法令の二つの時点の条文を指定してください。"),
        )


def amend(old: Path, new: Path) -> Amendment:
    """From two e-Gov files of one law or order, each XML or JSON."""
    before, after = read_text(old), read_text(new)
    _require_one_law(before, after)
    return amendment_between(before.title, before.number, before.text, after.text)
