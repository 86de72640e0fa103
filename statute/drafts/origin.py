"""What a draft's class has that a version's has not."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path
from typing import NamedTuple

from statute.drafts.intent import Intent
from statute.versions import Version


class NewWords(NamedTuple):
    """An entry of `text`: a place in the law as typed, its words, and where the draft has it."""

    citation: str
    words: str
    place: str


class Origin(NamedTuple):
    """`guard()` turns whatever the draft raises into an error that names its line."""

    path: Path
    base: type[Version]
    intent: Intent
    place: Callable[..., str]
    guard: Callable[[], AbstractContextManager[None]]
    text: tuple[NewWords, ...] = ()


def origin_of(rules: type) -> Origin | None:
    found: Origin | None = vars(rules).get("_origin")
    return found
