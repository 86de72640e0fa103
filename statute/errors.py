"""Errors that a user can act on, and helpers for their messages."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

from statute.language import say

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


class StatuteError(Exception):
    """Base class of every error that this project raises on purpose."""


class InputError(StatuteError):
    """Bad input: where it is, what is wrong, and how to mend it. Commands exit with 2."""

    def __init__(self, place: str, cause: str, remedy: str) -> None:
        super().__init__(place, cause, remedy)
        self.place = place
        self.cause = cause
        self.remedy = remedy

    def __str__(self) -> str:
        return f"{self.place}: {self.cause} {self.remedy}"


class ArgumentError(InputError):
    """A bad argument. `place` starts with its name, and the words put other names in backticks."""


class RuleError(StatuteError, TypeError):
    """A rule or claim is not well formed."""


class CheckerError(StatuteError):
    """The checker itself failed, so nothing may be concluded. Commands exit with 3."""


def plain(text: str) -> str:
    """A user's text with its control characters spelled out, so that no terminal obeys them."""
    return _CONTROL.sub(lambda found: ascii(found[0])[1:-1], text)


def nearest(name: str, valid: Iterable[str], otherwise: str = "") -> str:
    """A remedy that offers the valid names closest to a mistyped one."""
    names = list(dict.fromkeys(valid))
    close = get_close_matches(name[:100], names, n=3, cutoff=0.5)
    if close:
        return say(f"Did you mean {' or '.join(close)}?", f"{'、'.join(close)} ではありませんか。")
    return otherwise or say(f"Use one of: {', '.join(names)}.", f"使える名前: {'、'.join(names)}。")
