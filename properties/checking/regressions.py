"""Saved ledgers, which every claim meets first."""

from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path

from statute.errors import InputError
from statute.files import protect_input, write_atomically
from statute.language import say
from statute.ledger import Ledger, read_ledgers, to_csv

DEFAULT_FOLDER = Path("regressions")


def saved_ledgers(folder: Path | None = None) -> tuple[Ledger, ...]:
    """The user's own, from `folder` or else ./regressions if it exists."""
    if folder is not None and not folder.is_dir():
        raise InputError(
            str(folder),
            say("is not a folder of saved ledgers.", "保存済み原簿のフォルダではありません。"),
            say(
                "Create it, or leave out --regressions.",
                "作成するか、--regressions を外してください。",
            ),
        )
    files = sorted((folder or DEFAULT_FOLDER).glob("*.csv"))
    for file in files:
        protect_input(file)
    return tuple(ledger for file in files for ledger in read_ledgers(file))


def save_ledgers(ledgers: Iterable[Ledger], folder: Path | None = None) -> list[Path]:
    """One file a life, named by its content, so that saving twice adds nothing."""
    return [_save(ledger, folder or DEFAULT_FOLDER) for ledger in dict.fromkeys(ledgers)]


def _save(ledger: Ledger, folder: Path) -> Path:
    """A file of that name that has since been edited is kept, and the life gets the next name."""
    data = to_csv([ledger]).encode()
    stem = sha256(data).hexdigest()[:12]
    path, copy = folder / f"{stem}.csv", 1
    while path.is_file():
        # Git may have changed the line ends.
        if path.read_bytes().splitlines() == data.splitlines():
            return path
        copy += 1
        path = folder / f"{stem}-{copy}.csv"
    write_atomically(path, data)
    return path
