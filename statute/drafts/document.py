"""YAML as plain text, lists and mappings that know their lines. Nothing is constructed or run."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import yaml

from statute.drafts.punctuation import tidied, unquoted
from statute.drafts.source import at
from statute.errors import InputError, nearest
from statute.language import say
from statute.names import Names
from statute.text import normalise, quoted

MAX_NESTING = 10


@dataclass(frozen=True)
class Entry:
    """A value, and the place of the key or item that holds it."""

    value: str | list[Entry] | dict[str, Entry]
    place: str

    def text(self) -> str:
        """One value, without any Japanese or curly quotation marks around it."""
        return unquoted(self.verbatim())

    def verbatim(self) -> str:
        if isinstance(self.value, str) and self.value.strip():
            return self.value.strip()
        raise InputError(
            self.place,
            say("one value is expected here.", "ここには値が一つ必要です。"),
            say(
                "Write it after the colon, in quotes if it has brackets or a colon.",
                "コロンの後に書いてください。括弧やコロンを含む値は引用符で囲みます。",
            ),
        )

    def mapping(self, valid: Collection[str] | None = None, hint: str = "") -> dict[str, Entry]:
        if self.value == "":
            return {}
        if not isinstance(self.value, dict):
            raise InputError(
                self.place,
                say("lines of `name: value` are expected here.", "「名前: 値」の行が必要です。"),
                say(
                    "Put each on its own line, with no dash; `statute new` writes an example.",
                    "ハイフンを付けず1行に一つずつ書いてください。例は `statute new` で作れます。",
                ),
            )
        if valid is None:
            return self.value
        known: dict[str, Entry] = {}
        for typed, entry in self.value.items():
            key = re.sub(r"[ -]", "_", typed).lower()
            if key not in valid:
                cause = say(f"{quoted(typed)} is not known here.", f"{quoted(typed)}は使えません。")
                raise InputError(entry.place, cause, nearest(key, valid, hint))
            add_once(known, key, entry)
        return known

    def named(self, known: Iterable[str]) -> dict[str, Entry]:
        """A mapping in which each key that is a known name has that name's own spelling."""
        names = Names(known)
        found: dict[str, Entry] = {}
        for typed, entry in self.mapping().items():
            add_once(found, names.spelt(typed), entry)
        return found

    def names(self) -> list[Entry]:
        """A list, or names separated by commas."""
        items = self.value if isinstance(self.value, list) else [self]
        return [
            Entry(unquoted(name.strip()), item.place)
            for item in items
            for name in re.split("[,、]", normalise(item.text()))
            if name.strip()
        ]


def add_once(mapping: dict[str, Entry], key: str, entry: Entry) -> None:
    if key in mapping:
        first = mapping[key].place
        raise InputError(
            entry.place,
            say(
                f"{quoted(key)} is already given ({first}).",
                f"{quoted(key)}が重複しています（{first}）。",
            ),
            say("Keep one of the two.", "どちらか一方にしてください。"),
        )
    mapping[key] = entry


def _refuse_mixed_tab(lines: list[str], path: Path) -> None:
    """A tab among spaces misplaces its own line, and YAML stumbles only on a later one."""
    indents: dict[int, str] = {}
    for number, line in enumerate(lines, 1):
        body = line.lstrip()
        if body and not body.startswith(("#", "＃")):
            if body == line:
                indents.clear()
            else:
                indents[number] = line.removesuffix(body)
    tabbed = [number for number, indent in indents.items() if "\t" in indent]
    if tabbed and any(indent.strip("\t") for indent in indents.values()):
        raise InputError(
            at(path, tabbed[-1]),
            say(
                "this line is indented with a tab, and its neighbours with spaces.",
                "この行はタブで、前後の行は空白で字下げされています。",
            ),
            say("Replace the tab with spaces.", "タブを空白に置き換えてください。"),
        ) from None


def parse(text: str, path: Path) -> Entry:
    tidy = "\n".join(tidied(text))
    try:
        return _Reader(tidy, path).document()
    except yaml.YAMLError as error:
        if isinstance(error, yaml.MarkedYAMLError):
            # An unclosed bracket or quote is noticed far below the line that opened it.
            opened = error.context_mark if "block" not in (error.context or "") else None
            mark = opened or error.problem_mark
            line, problem = mark.line + 1 if mark else 1, error.problem
            if not opened:
                _refuse_mixed_tab(text.split("\n")[:line], path)
        else:
            line = tidy.count("\n", 0, getattr(error, "position", 0)) + 1
            problem = getattr(error, "reason", "")
        raise InputError(
            at(path, line),
            say(f"this is not YAML ({problem}).", f"YAML として読めません（{problem}）。"),
            say(
                "Check indentation and brackets, and put text that has a colon in quotes.",
                "字下げと括弧を確かめ、コロンを含む文は引用符で囲んでください。",
            ),
        ) from None


class _Reader:
    def __init__(self, text: str, path: Path) -> None:
        self._events: Iterator[yaml.Event] = yaml.parse(text, yaml.BaseLoader)
        self._path = path

    def _place(self, event: yaml.Event) -> str:
        return at(self._path, event.start_mark.line + 1 if event.start_mark else 1)

    def document(self) -> Entry:
        found = None
        for event in self._events:
            if not isinstance(event, yaml.NodeEvent):
                continue
            entry = self._entry(event, 0)
            if found is not None and entry.value != "":
                raise InputError(
                    entry.place,
                    say("a second draft starts here.", "二つ目の改正案が始まっています。"),
                    say("Give each draft its own file.", "改正案ごとにファイルを分けてください。"),
                )
            found = found or entry
        return found or Entry("", at(self._path, 1))

    def _entry(self, event: yaml.Event, depth: int) -> Entry:
        place = self._place(event)
        if getattr(event, "anchor", None) or getattr(event, "tag", None):
            raise InputError(
                place,
                say(
                    "tags (!), anchors (&) and aliases (*) are not allowed in a draft.",
                    "タグ（!）、アンカー（&）、エイリアス（*）は使えません。",
                ),
                say("Write the value itself.", "値をそのまま書いてください。"),
            )
        if isinstance(event, yaml.ScalarEvent):
            # An escape such as "\ud800" is no character, and could never be printed.
            return Entry(event.value.encode(errors="replace").decode(), place)
        if depth >= MAX_NESTING:
            raise InputError(
                place,
                say(
                    f"nested more than {MAX_NESTING} deep.",
                    f"入れ子が{MAX_NESTING}段を超えています。",
                ),
                say("No draft needs more than four levels.", "改正案は4段までで書けます。"),
            )
        items = []
        while not isinstance(inner := next(self._events), yaml.CollectionEndEvent):
            items.append(self._entry(inner, depth + 1))
        if isinstance(event, yaml.SequenceStartEvent):
            return Entry(items, place)
        mapping: dict[str, Entry] = {}
        for key, item in zip(items[::2], items[1::2], strict=True):
            add_once(mapping, normalise(key.text()), Entry(item.value, key.place))
        return Entry(mapping, place)
