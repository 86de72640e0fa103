"""statute-gate.toml: which files are drafts, and which changes were meant."""

import json
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from statute.drafts.source import at
from statute.errors import InputError, nearest
from statute.files import write_atomically
from statute.language import say
from statute.text import decode
from statute_discovery import CONFIG

FORMAT = 1
MAX_BYTES = 4 << 20
# In place of a fingerprint.
REMOVED, UNREADABLE = "removed", "unreadable"
_HEAD = f"# Changes of behaviour that were meant. `statute gate --declare` adds to it.\nformat = {FORMAT}\n"
_CHANGE_KEYS = ("rules", "reason", "from", "to")


@dataclass(frozen=True)
class Declaration:
    """That `rules` were meant to go from one fingerprint to another, and to no other."""

    rules: str
    reason: str
    before: str
    after: str
    place: str = field(default="", compare=False)

    @property
    def step(self) -> tuple[str, str, str]:
        return self.rules, self.before, self.after

    def toml(self) -> str:
        values = (self.rules, " ".join(self.reason.split()), self.before, self.after)
        lines = [
            f"{key} = {json.dumps(value, ensure_ascii=False)}".replace("\x7f", "\\u007f")
            for key, value in zip(_CHANGE_KEYS, values, strict=True)
        ]
        return "\n".join(["[[change]]", *lines, ""])


@dataclass(frozen=True)
class GateFile:
    drafts: list[str] | None = None
    changes: tuple[Declaration, ...] = ()


def _text(root: Path) -> str:
    path = root / CONFIG
    if not path.is_file():
        return ""
    if path.stat().st_size > MAX_BYTES:
        raise InputError(
            CONFIG,
            say(
                f"is larger than {MAX_BYTES >> 20} MiB.", f"{MAX_BYTES >> 20} MiB を超えています。"
            ),
            say(
                "Delete declarations that have been merged.", "マージ済みの宣言を削除してください。"
            ),
        )
    return decode(path.read_bytes(), CONFIG)


def read_gate_file(root: Path) -> GateFile:
    return _parsed(_text(root))


def _parsed(text: str) -> GateFile:
    again = say(
        "`statute gate --declare REASON` writes it.", "`statute gate --declare 理由` で書けます。"
    )
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        cause = say(f"is not TOML: {error}.", f"TOML として読めません: {error}。")
        raise InputError(CONFIG, cause, again) from None
    _known(data, ("format", "drafts", "change"), CONFIG)
    if data.get("format", FORMAT) != FORMAT:
        raise InputError(
            CONFIG,
            say(
                f"this release reads format {FORMAT} only.",
                f"このリリースは形式{FORMAT}だけを読めます。",
            ),
            say("Upgrade nenkin-statute.", "nenkin-statute を更新してください。"),
        )
    drafts, tables = data.get("drafts"), data.get("change", [])
    if drafts is not None and not _is_list(drafts, str):
        cause = say(
            "`drafts` is not a list of patterns.", "`drafts` がパターンのリストではありません。"
        )
        raise InputError(CONFIG, cause, 'drafts = ["drafts/*.yaml"]')
    if not _is_list(tables, dict):
        cause = say("each change needs the heading [[change]].", "宣言の見出しは [[change]] です。")
        raise InputError(CONFIG, cause, again)
    starts = [n for n, line in enumerate(text.split("\n"), 1) if re.match(r"\s*\[\[", line)]
    changes = []
    for index, table in enumerate(tables):
        place = at(CONFIG, starts[index]) if index < len(starts) else CONFIG
        _known(table, _CHANGE_KEYS, place)
        for key in _CHANGE_KEYS:
            if not isinstance(table.get(key), str) or not table[key].strip():
                cause = say(f"this change has no `{key}`.", f"この宣言に `{key}` がありません。")
                raise InputError(
                    place,
                    cause,
                    say("Give it as text in quotes.", "引用符で囲んで書いてください。"),
                )
        changes.append(
            Declaration(table["rules"], table["reason"], table["from"], table["to"], place)
        )
    return GateFile(drafts, tuple(changes))


def _is_list(value: object, of: type) -> bool:
    return isinstance(value, list) and all(isinstance(each, of) for each in value)


def _known(table: Mapping[str, Any], keys: tuple[str, ...], place: str) -> None:
    for key in table:
        if key not in keys:
            cause = say(f"`{key}` is not known here.", f"`{key}` は使えません。")
            raise InputError(place, cause, nearest(key, keys))


def append(root: Path, declarations: list[Declaration]) -> None:
    """Adds to the end, so that comments and earlier declarations stay as they are."""
    text = _text(root) or _HEAD
    added = "".join(f"\n{each.toml()}" for each in declarations)
    added = ("" if text.endswith("\n") else "\n") + added
    text += added.replace("\n", "\r\n") if "\r\n" in text else added
    _parsed(text)
    write_atomically(root / CONFIG, text.encode(errors="replace"))
