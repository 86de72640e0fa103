"""Saved ledgers, which every claim meets first."""

from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path

from statute.errors import InputError
from statute.files import write_atomically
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
    return tuple(ledger for file in files for ledger in read_ledgers(file))


def save_ledgers(ledgers: Iterable[Ledger], folder: Path | None = None) -> list[Path]:
    """One file a life, named by its content, so that saving twice adds nothing."""
    paths = []
    for ledger in dict.fromkeys(ledgers):
        text = to_csv([ledger])
        paths.append((folder or DEFAULT_FOLDER) / f"{sha256(text.encode()).hexdigest()[:12]}.csv")
        write_atomically(paths[-1], text)
    return paths
