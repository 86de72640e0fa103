"""The two languages of the product's messages."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, NamedTuple

Language = Literal["en", "ja"]

_language: ContextVar[Language] = ContextVar("language", default="en")


def locale_language() -> Language:
    """The language that the user's locale asks for."""
    for variable in ("LC_ALL", "LC_MESSAGES", "LANG"):
        if setting := os.environ.get(variable):
            return "ja" if setting.lower().startswith("ja") else "en"
    import locale

    # Windows has none of those variables, and names the locale "Japanese_Japan".
    return "ja" if (locale.getlocale()[0] or "").lower().startswith("ja") else "en"


def current_language() -> Language:
    return _language.get()


def set_language(language: Language) -> None:
    _language.set(language)


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    token = _language.set(language)
    try:
        yield
    finally:
        _language.reset(token)


def say(en: str, ja: str) -> str:
    """One of two wordings, chosen now."""
    return ja if _language.get() == "ja" else en


class Phrase(NamedTuple):
    """One of two wordings, chosen when it is shown."""

    en: str
    ja: str

    def __str__(self) -> str:
        return say(self.en, self.ja)
