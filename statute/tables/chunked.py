"""Writing chunks of results to one file, which appears only when all are written."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Any

import polars as pl
import pyarrow.parquet

from statute.errors import InputError
from statute.files import atomic_path
from statute.language import say
from statute.spreadsheet import EXCEL_ROWS, FORMULA_START, csv_text, write_table
from statute.tables.spill import spill

# Takes what `statute.batch.encode` made for the file's suffix.
Write = Callable[[Any], None]


@contextmanager
def writer(path: Path, header: Sequence[str], rows: int) -> Iterator[Write]:
    suffix = path.suffix.lower()
    if suffix == ".xlsx":
        with _excel(path, header, rows) as write:
            yield write
        return
    with atomic_path(path) as scratch, scratch.open("wb") as file:
        if suffix == ".csv":
            yield _csv(file, header)
        else:
            with json_list(file) if suffix == ".json" else _parquet(file, path) as write:
                yield write


@contextmanager
def json_list(file: IO[bytes]) -> Iterator[Write]:
    before = b"[\n"

    def write(objects: bytes) -> None:
        nonlocal before
        file.writelines([before, objects])
        before = b",\n"

    yield write
    file.write(b"\n]\n")


def _csv(file: IO[bytes], header: Sequence[str]) -> Write:
    file.write(csv_text(header, [], "\r\n").encode("utf-8-sig"))
    return lambda lines: file.writelines([lines])


def csv_lines(cells: pl.DataFrame) -> bytes:
    """As `write_table` writes them."""
    for name in cells.select(pl.col(pl.String)).columns:
        text = pl.col(name)
        risky = pl.when(text.str.contains(FORMULA_START)).then("'" + text)
        cells = cells.with_columns(risky.when(text != "").then(text).alias(name))
    cells = cells.with_columns(pl.col(pl.Boolean).cast(pl.String).str.to_titlecase())
    return cells.write_csv(include_header=False, line_terminator="\r\n").encode()


@contextmanager
def _parquet(file: IO[bytes], path: Path) -> Iterator[Write]:
    opened: list[Any] = []

    def write(frame: pl.DataFrame) -> None:
        table = frame.to_arrow(compat_level=pl.CompatLevel.oldest())
        if not opened:
            opened.append(stack.enter_context(pyarrow.parquet.ParquetWriter(file, table.schema)))
        if table.schema != opened[0].schema:
            raise InputError(
                str(path),
                say(
                    "a result is too large for a column of integers.",
                    "整数の列に入らない値があります。",
                ),
                say("Write .csv or .json instead.", ".csv か .json に出力してください。"),
            )
        opened[0].write_table(table)

    with ExitStack() as stack:
        yield write


@contextmanager
def _excel(path: Path, header: Sequence[str], rows: int) -> Iterator[Write]:
    if rows >= EXCEL_ROWS:
        raise InputError(
            str(path),
            say(f"Excel cannot hold {rows:,} people.", f"Excel には{rows:,}人分は入りません。"),
            say("Write .csv or .parquet instead.", ".csv か .parquet に出力してください。"),
        )
    with spill() as frames:
        yield frames.append
        write_table(path, header, (_restored(row) for frame in frames for row in frame.iter_rows()))


def _restored(row: Sequence[object]) -> Sequence[object]:
    """Whole numbers of a column that also holds fractions came here as text."""
    return [row[0], *(int(c) if isinstance(c, str) and _WHOLE.fullmatch(c) else c for c in row[1:])]


_WHOLE = re.compile(r"-?\d+")
