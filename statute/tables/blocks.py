"""Plain CSV and Parquet by column, as blocks of text cells with their `line`.

A reader yields None where only `open_table` can go on.
"""

from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import Any

import polars as pl
import pyarrow
import pyarrow.parquet

BLOCK_ROWS = 1 << 18
BLOCK_BYTES = 1 << 23
LONGEST_PLAIN_CELL = 1000


def csv_blocks(path: Path, names: Sequence[str]) -> Iterator[pl.DataFrame | None]:
    heading = ",".join(names).encode()
    with path.open("rb") as file:
        first = file.readline(LONGEST_PLAIN_CELL).removeprefix(b"\xef\xbb\xbf")
        if first not in (heading + b"\n", heading + b"\r\n"):
            yield None
        line = 2
        while block := file.read(BLOCK_BYTES) + file.readline(LONGEST_PLAIN_CELL):
            whole = block.endswith(b"\n") or not file.peek(1)
            texts = _plain_lines(block) if whole else None
            if texts is None:
                yield None
                return
            cells = texts.str.splitn(",", len(names)).struct.rename_fields(names).struct.unnest()
            yield _numbered(cells, line)
            line += len(cells)


def _plain_lines(block: bytes) -> pl.Series | None:
    if b"\r" in block:
        block = block.replace(b"\r\n", b"\n")
    if b'"' in block or b"\r" in block or b"\0" in block:
        return None
    try:
        text = pl.Series([block.removesuffix(b"\n")]).cast(pl.String)
    except pl.exceptions.PolarsError:
        return None
    lines = text.str.split("\n").explode()
    if text.str.contains("\ufffd", literal=True).any():
        return None
    return None if (lines.str.len_bytes() > LONGEST_PLAIN_CELL).any() else lines


def parquet_blocks(path: Path) -> Iterator[pl.DataFrame | None]:
    line = 1
    try:
        names = pyarrow.parquet.read_schema(path).names
        with pyarrow.parquet.ParquetFile(path, read_dictionary=names, pre_buffer=False) as file:
            for batch in file.iter_batches(BLOCK_ROWS, use_threads=False):
                columns = [_parquet_texts(column) for column in batch.columns]
                if any(column is None for column in columns):
                    yield None
                    return
                yield _numbered(pl.DataFrame(dict(zip(names, columns, strict=True))), line)
                line += len(batch)
    except (pyarrow.ArrowException, OSError, pl.exceptions.PolarsError):
        yield None


def _parquet_texts(column: Any) -> pl.Series | None:
    if pyarrow.types.is_dictionary(column.type):
        texts = _parquet_texts(column.dictionary)
        return None if texts is None else texts.gather(pl.Series(column.indices))
    column.validate(full=True)
    series = pl.Series(column)
    if not (series.dtype in (pl.String, pl.Date, pl.Null) or series.dtype.is_integer()):
        return None
    if series.dtype == pl.Date and not series.is_between(date.min, date.max).all():
        return None
    texts = series.cast(pl.String)
    return None if (texts.str.len_bytes() > LONGEST_PLAIN_CELL).any() else texts


def _numbered(cells: pl.DataFrame, line: int) -> pl.DataFrame:
    return cells.fill_null("").with_columns(line=pl.int_range(pl.len()) + line)
