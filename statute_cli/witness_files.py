"""The witnesses of a command, as ledger files."""

import tempfile
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from properties.checking.engine import Finding
    from statute.ledger import Ledger


class WitnessFiles:
    """Writes witnesses as ledgers, to a new temporary folder if the user named none."""

    def __init__(self, folder: Path | None) -> None:
        self._named = folder
        self._taken: dict[Path, Ledger] = {}
        self.written: dict[Path, Ledger] = {}

    @cached_property
    def folder(self) -> Path:
        return self._named or Path(tempfile.mkdtemp(prefix="statute-witnesses-"))

    def write(self, ledger: "Ledger", *name: str) -> Path:
        path = self._write(ledger, name)
        self.written[path] = ledger
        return path

    def write_own(self, ledger: "Ledger", *name: str) -> Path | None:
        """A life from `--lives` may be a real person's, so it goes only to a named folder.

        It is not among `written`, which `--save-regressions` copies.
        """
        return self._write(ledger, name) if self._named else None

    def _write(self, ledger: "Ledger", name: tuple[str, ...]) -> Path:
        from statute.files import file_stem, write_atomically
        from statute.ledger import to_csv

        stem = file_stem(*name) or "witness"
        path, copy = self.folder / f"{stem}.csv", 1
        while self._taken.setdefault(path, ledger) != ledger:
            copy += 1
            path = self.folder / f"{stem}-{copy}.csv"
        write_atomically(path, to_csv([ledger]))
        return path

    def stored(self, finding: "Finding", *name: str) -> dict[str, Any]:
        """A finding as JSON: its verdict, how it was reached, and any ledger or reason."""
        from properties.lives.revised_words import revised_json

        stored: dict[str, Any] = {"verdict": str(finding.answer)}
        if finding.ledger:
            stored["ledger"] = str(self.write(finding.ledger, *name))
        if finding.revised:
            stored["indices"] = revised_json(finding.revised)
        if finding.reason:
            stored["reason"] = finding.reason
        return stored
