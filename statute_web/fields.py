"""What a form sent."""

import json
from collections.abc import Iterator, Mapping
from typing import TypeVar

from statute.errors import InputError
from statute.language import say

T = TypeVar("T")


def refusal(cause: str, remedy: str = "") -> InputError:
    """An error in a form. It needs no place, since it is shown in the form."""
    return InputError("", cause, remedy)


def malformed() -> InputError:
    return refusal(
        say("The request is not one that this page makes.", "この画面からの操作として読めません。"),
        say("Load the page again.", "ページを再読み込みしてください。"),
    )


class Fields:
    """By name, the texts of a form's fields. Rows of a form repeat their names."""

    def __init__(self, values: Mapping[str, list[str]]) -> None:
        self._values = values

    @classmethod
    def from_json(cls, body: bytes) -> "Fields":
        try:
            values = json.loads(body)
        except (ValueError, RecursionError):
            raise malformed() from None
        lists = values.values() if isinstance(values, dict) else [None]
        if not all(isinstance(e, list) and all(isinstance(t, str) for t in e) for e in lists):
            raise malformed()
        return cls(values)

    def all(self, name: str) -> list[str]:
        """As typed, but for halves of characters, which no file can hold."""
        return [text.encode(errors="replace").decode() for text in self._values.get(name, ())]

    def __getitem__(self, name: str) -> str:
        """The first such field without outer spaces, or nothing."""
        return next(iter(self.all(name)), "").strip()

    def required(self, name: str, label: str) -> str:
        if not self[name]:
            raise refusal(say(f"Fill in {label}.", f"{label}を入力してください。"))
        return self[name]

    def choice(self, name: str, options: Mapping[str, T]) -> T:
        if self[name] not in options:
            raise malformed()
        return options[self[name]]

    def rows(self, *names: str) -> Iterator[tuple[str, ...]]:
        """The fields of these names side by side, without the rows that are empty."""
        for row in zip(*map(self.all, names), strict=False):
            if any(cells := tuple(each.strip() for each in row)):
                yield cells
