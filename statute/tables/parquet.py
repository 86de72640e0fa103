"""Parquet, read a batch at a time."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

import pyarrow
import pyarrow.parquet

from statute.errors import InputError
from statute.language import say
from statute.tables.problems import past_limit
from statute.tables.table import Layout, Table, cell_text, filled

BATCH_ROWS = 1 << 16
MAX_COLUMNS = 256
MAX_ROWS = 10**9
MAX_GROUP_BYTES = 1 << 30
MAX_CELL_CHARACTERS = 32_767


@contextmanager
def _sound(source: str) -> Iterator[None]:
    try:
        yield
    except (pyarrow.ArrowException, OSError, ValueError, OverflowError, LookupError) as error:
        detail = str(error).strip().partition("\n")[0][:100]
        raise InputError(
            source,
            say(
                f"is not a sound Parquet file ({detail}).",
                f"Parquet として読めません（{detail}）。",
            ),
            say("Export or copy it again.", "出力またはコピーをやり直してください。"),
        ) from None


def row_count(file: BinaryIO) -> int:
    return int(pyarrow.parquet.read_metadata(file).num_rows)


def read_parquet(file: BinaryIO, source: str, layout: Layout) -> Table:
    with _sound(source):
        parquet = pyarrow.parquet.ParquetFile(file)
        _check_size(parquet.metadata, source)
        schema = parquet.schema_arrow
        names = schema.names
        if not layout.score(names):
            raise layout.not_found(source)
        for column in schema:
            if pyarrow.types.is_nested(column.type):
                raise InputError(
                    source,
                    say(f"column {column.name} is nested.", f"列 {column.name} が入れ子です。"),
                    say("Store text, numbers or dates.", "文字列、数値、日付の列にしてください。"),
                )
        # As dictionaries, so that one long text repeated down a column is held once.
        parquet = pyarrow.parquet.ParquetFile(file, read_dictionary=names)
    return Table(source, [], (0, names), filled(enumerate(_rows(parquet, source), 1)))


def _check_size(metadata: Any, source: str) -> None:
    groups = (metadata.row_group(index) for index in range(metadata.num_row_groups))
    if (
        metadata.num_columns > MAX_COLUMNS
        or metadata.num_rows > MAX_ROWS
        or any(group.total_byte_size > MAX_GROUP_BYTES for group in groups)
    ):
        raise past_limit(
            source,
            f"{MAX_COLUMNS} columns, {MAX_ROWS:,} rows and 1 GiB in a row group",
            f"{MAX_COLUMNS}列、{MAX_ROWS:,}行、行グループあたり 1 GiB",
            say("Write it in smaller parts.", "小さく分けて出力してください。"),
        )


def _rows(parquet: Any, source: str) -> Iterator[tuple[str, ...]]:
    with _sound(source):
        for batch in parquet.iter_batches(BATCH_ROWS, use_threads=False):
            yield from zip(*(_texts(column, source) for column in batch.columns), strict=True)


def _texts(column: Any, source: str) -> list[str]:
    """Few values repeat down a ledger, so each is converted once."""
    if column.null_count == len(column):
        return [""] * len(column)
    coded = column.dictionary_encode()
    used = coded.indices.drop_null().unique()
    values = map(cell_text, coded.dictionary.take(used).to_pylist())
    texts = dict(zip(used.to_pylist(), values, strict=True))
    if max(map(len, texts.values())) > MAX_CELL_CHARACTERS:
        raise past_limit(
            source,
            f"{MAX_CELL_CHARACTERS:,} characters in a cell",
            f"1セル{MAX_CELL_CHARACTERS:,}文字",
            say("Leave out the column of long texts.", "長い文字列の列を除いてください。"),
        )
    return [texts.get(index, "") for index in coded.indices.to_pylist()]
