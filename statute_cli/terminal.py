"""Writing to the terminal. Users' text is never read as markup or as control codes."""

import json
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from statute.errors import plain as plain
from statute.language import Language, say

if TYPE_CHECKING:
    from rich.console import Console

PIPE_WIDTH = 120
# Without a terminal, progress is a line at this interval, so that a CI log shows life.
LOG_SECONDS = 5


_started = time.monotonic()
_asked: Language | None = None


def start_command(asked: Language | None) -> None:
    """Notes the time, and the language that the command line names."""
    global _started, _asked
    _started, _asked = time.monotonic(), asked


def language_asked() -> Language | None:
    return _asked


def command_started() -> float:
    return _started


def console(stderr: bool = False) -> "Console":
    from rich.console import Console

    width = None if (sys.stderr if stderr else sys.stdout).isatty() else PIPE_WIDTH
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, width=width)


def print_json(data: object) -> None:
    print(json.dumps(data, ensure_ascii=False, indent=2))


def warn(message: str) -> None:
    print(say("warning: ", "警告: ") + plain(message), file=sys.stderr)


def error(message: str) -> None:
    print(say("error: ", "エラー: ") + plain(message), file=sys.stderr)


@contextmanager
def progress(title: str) -> Iterator[Callable[[int, int | None], None]]:
    """A function of (done, total) that shows progress on standard error."""
    if sys.stderr.isatty():
        from rich.markup import escape
        from rich.progress import Progress

        with Progress(console=console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(escape(plain(title)), total=None)
            yield lambda done, total: bar.update(task, completed=done, total=total)
        return
    last = time.monotonic()

    def log(done: int, total: int | None) -> None:
        nonlocal last
        if time.monotonic() - last >= LOG_SECONDS:
            last = time.monotonic()
            print(f"{plain(title)}: {done:,}" + (f"/{total:,}" if total else ""), file=sys.stderr)

    yield log
