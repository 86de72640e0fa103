"""Reading ledger files."""

import csv
import io
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from statute.ledger.model import Ledger, Row, row
from statute.ledger.text import decode


def read_rows(
    path: Path | str, warn: Callable[[str], None] | None = None
) -> Iterator[tuple[str, Row]]:
    reader = csv.DictReader(io.StringIO(decode(Path(path).read_bytes(), str(path)), newline=""))
    for cells in reader:
        value = int(cells["value"]) if cells.get("value") else None
        each = row(cells["fact"], cells["from"], cells["to"], value, cells.get("person") or "本人")
        yield cells["id"], replace(each, line=reader.line_num)


def read_ledgers(path: Path | str, warn: Callable[[str], None] | None = None) -> list[Ledger]:
    people: dict[str, list[Row]] = {}
    for id, each in read_rows(path, warn):
        people.setdefault(id, []).append(each)
    return [Ledger(id, rows, str(path)) for id, rows in people.items()]
