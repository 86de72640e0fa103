"""The user's folder: the only place that the workbench reads or writes."""

import json
import os
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256
from itertools import count
from pathlib import Path

from statute.drafts.loading import MAX_CHAIN, YAML_SUFFIXES, base_path, load_from_texts
from statute.drafts.punctuation import unquoted
from statute.drafts.source import read_source
from statute.errors import InputError
from statute.files import file_stem, write_atomically
from statute.language import say
from statute.text import quoted
from statute.versions import Version
from statute_web.yaml_text import Tree, tree_of

HISTORY, DELETED = ".history", "deleted"
# Added to a deleted file's name, so that the gate no longer takes it for a draft.
PUT_ASIDE = ".bak"
MOST_UNDOS = 50


class Conflict(InputError):
    """The file is no longer as the page that asks for a change last saw it."""

    def __init__(self, name: str) -> None:
        super().__init__(
            name,
            say(
                "This was not saved: the draft has been changed in another tab or program.",
                "この改正案は別のタブかプログラムで変更されているため、保存しませんでした。",
            ),
            say(
                "Load the latest version, and make your change again.",
                "最新の内容を読み込んでから、もう一度入力してください。",
            ),
        )


def digest(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()[:16]


@dataclass(frozen=True)
class Snapshot:
    """A draft at one moment: the path and text of its file, and then of each draft under it."""

    files: tuple[tuple[str, str], ...]

    @property
    def name(self) -> str:
        return self.files[0][0]

    @property
    def text(self) -> str:
        return self.files[0][1]

    @property
    def revision(self) -> str:
        return digest(repr(self.files))

    @property
    def tree(self) -> Tree:
        return tree_of(self.text, self.name)

    def load(self) -> Version:
        return load_from_texts(self.name, dict(self.files))


def top_value(text: str, name: str, key: str) -> str:
    """The text under a top-level key, or nothing if there is none that can be read."""
    with suppress(InputError):
        value = {typed.lower(): each for typed, each in tree_of(text, name).items()}.get(key)
        return unquoted(value.strip()) if isinstance(value, str) else ""
    return ""


class Folder:
    def __init__(self, path: Path) -> None:
        try:
            path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(
                str(path),
                say(
                    f"cannot be used as a folder ({error.strerror}).",
                    f"フォルダとして使えません（{error.strerror}）。",
                ),
                say("Name a folder for the drafts.", "改正案を置くフォルダを指定してください。"),
            ) from None
        self.root = path.resolve()

    def _holds(self, name: str) -> bool:
        """Whether the path stays in the folder, even through symbolic links."""
        if "\0" in name or not Path(os.path.normpath(self.root / name)).is_relative_to(self.root):
            return False
        return Path(os.path.realpath(self.root / name)).is_relative_to(self.root)

    def path(self, name: str) -> Path:
        if not self._holds(name):
            raise InputError(
                quoted(name),
                say("is outside the workbench's folder.", "作業フォルダの外にあります。"),
                say(f"Put it in {self.root}.", f"{self.root} の中に置いてください。"),
            )
        return self.root / name

    def _is_file(self, name: str) -> bool:
        return self._holds(name) and os.path.isfile(self.root / name)

    def files(self, suffixes: tuple[str, ...], within: str = "") -> list[str]:
        """The paths of those in the folder or a subfolder, the last changed first."""
        found = (self.root / within).glob("[!.]*") if self._holds(within) else ()
        names = [Path(within, each.name) for each in found if each.suffix.lower() in suffixes]
        names = [each for each in names if self._is_file(str(each))]
        names.sort(key=lambda name: (self.root / name).stat().st_mtime_ns, reverse=True)
        return [each.as_posix() for each in names]

    def _is_draft(self, name: str) -> bool:
        return name.lower().endswith(YAML_SUFFIXES) and self._is_file(name)

    def snapshot(self, name: str, text: str | None = None) -> Snapshot:
        """The draft as it is saved, or as it would be with this text."""
        if text is None and not (self._is_draft(name) and Path(name).name == name):
            raise InputError(
                quoted(name),
                say("is not a YAML draft in the folder.", "という改正案はフォルダにありません。"),
                say(
                    "It may have been moved or deleted. Choose one on the home page.",
                    "移動か削除された可能性があります。ホームの一覧から選んでください。",
                ),
            )
        files = {name: read_source(self.root / name) if text is None else text}
        while len(files) <= MAX_CHAIN:
            name = base_path(name, top_value(files[name], name, "base"))
            if name in files or not self._is_draft(name):
                break
            files[name] = read_source(self.root / name)
        return Snapshot(tuple(files.items()))

    def unused_name(self, stem: str, suffix: str, within: str = "") -> str:
        stem = file_stem(stem[:40]) or "draft"
        stems = (stem if number == 1 else f"{stem}_{number}" for number in count(1))
        names = (Path(within, each + suffix).as_posix() for each in stems)
        return next(name for name in names if not os.path.lexists(self.root / name))

    def discard(self, name: str) -> None:
        """Moves a file to the subfolder of deleted ones."""
        source = self.path(name)
        kept = self.path(self.unused_name(source.stem, source.suffix + PUT_ASIDE, DELETED))
        kept.parent.mkdir(exist_ok=True)
        source.rename(kept)

    def discarded_drafts(self) -> list[str]:
        names = self.files((PUT_ASIDE,), DELETED)
        return [name for name in names if Path(name).stem.lower().endswith(YAML_SUFFIXES)]

    def restore(self, name: str) -> None:
        was = Path(Path(name).stem)
        self.path(name).rename(self.path(self.unused_name(was.stem, was.suffix)))

    def history(self, draft: Snapshot) -> tuple[list[str], list[str]]:
        """The texts that undo and redo go to, the nearest last. An edit elsewhere ends both."""
        with suppress(OSError, ValueError, KeyError, TypeError):
            kept = json.loads(self.path(f"{HISTORY}/{draft.name}.json").read_bytes())
            if kept["at"] == digest(draft.text):
                return [*map(str, kept["undo"])], [*map(str, kept["redo"])]
        return [], []

    def _replace(self, draft: Snapshot, text: str, undo: list[str], redo: list[str]) -> None:
        path = self.path(draft.name)
        if self.snapshot(draft.name).text != draft.text:
            raise Conflict(draft.name)
        kept = {"at": digest(text), "undo": undo[-MOST_UNDOS:], "redo": redo}
        history = self.path(f"{HISTORY}/{draft.name}.json")
        line_end = "\r\n" if b"\r\n" in path.read_bytes() else "\n"
        write_atomically(path, text.replace("\n", line_end))
        write_atomically(history, json.dumps(kept, ensure_ascii=False))

    def save(self, draft: Snapshot, text: str, continued: bool = False) -> None:
        """Replaces the draft's text. A `continued` edit is undone with the one before it."""
        undo, _ = self.history(draft)
        if text != draft.text:
            self._replace(draft, text, undo if continued and undo else [*undo, draft.text], [])

    def undo(self, draft: Snapshot) -> str:
        """Goes back one edit, if there is one, and gives the text."""
        undo, redo = self.history(draft)
        if undo:
            self._replace(draft, undo[-1], undo[:-1], [*redo, draft.text])
        return undo[-1] if undo else draft.text

    def redo(self, draft: Snapshot) -> str:
        undo, redo = self.history(draft)
        if redo:
            self._replace(draft, redo[-1], [*undo, draft.text], redo[:-1])
        return redo[-1] if redo else draft.text
