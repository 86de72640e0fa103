"""What is asked of an analysis process, and what it sends back. Both are plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path
from typing import NamedTuple

from statute.language import Language, Phrase
from statute.ledger import Ledger
from statute_web.folder import Snapshot


@dataclass(frozen=True)
class Job:
    """`kind` is a key of `jobs.JOBS`. `texts` are e-Gov files, each with the time of its writing."""

    kind: str
    drafts: tuple[Snapshot, ...]
    language: Language
    people: tuple[Ledger, ...] = ()
    texts: tuple[tuple[Path, int], ...] = ()


class Mark(Enum):
    """How far a statement can be relied on."""

    WORKED_OUT = Phrase("worked out", "計算値")
    PROVED = Phrase("proved", "証明済み")
    ESTIMATED = Phrase("estimated", "推計")
    RUNNING = Phrase("still running", "計算中")
    BROKEN = Phrase("broken", "反例あり")
    UNDECIDED = Phrase("undecided", "未決")
    NOTE = Phrase("to check", "要確認")


class Line(NamedTuple):
    """A statement, with any `life` that shows it, and any `place` that needs the user's words."""

    text: str
    marks: tuple[Mark, ...] = ()
    life: Ledger | None = None
    place: str = ""


class Part(NamedTuple):
    """A titled part of an answer. The table stands above the lines."""

    title: str
    lines: Sequence[Line] = ()
    marks: tuple[Mark, ...] = ()
    headings: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    remark: str = ""


@dataclass(frozen=True)
class Findings:
    """All that is known so far. `files` are what can be exported, by suffix."""

    parts: Sequence[Part] = ()
    footnote: str = ""
    files: Mapping[str, bytes] = field(default_factory=dict)
    done: bool = False
    # Why there is no answer: the draft is at fault or, if it `crashed`, the checker is.
    error: str = ""
    crashed: bool = False
