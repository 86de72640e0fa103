"""Reading and writing CSV, xlsx and Parquet. Nothing here knows what a table means.

`open_table` reads any of them as a heading row and rows of text; `blocks` reads plain files by
column. `chunked` writes a large table by column; `statute.spreadsheet` writes one row by row.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from typing import BinaryIO

from statute.errors import InputError
from statute.language import say
from statute.tables.delimited import read_delimited
from statute.tables.problems import Problems, past_limit
from statute.tables.table import Layout, Line, Table

__all__ = ["Layout", "Line", "Table", "open_table"]

MAX_PIPE_BYTES = 1 << 30
_OTHER_TYPES = {
    b"\xd0\xcf\x11\xe0": (
        "an old .xls or a password-protected workbook",
        "旧形式かパスワード付きの Excel",
    ),
    b"%PDF": ("a PDF", "PDF"),
    b"\x1f\x8b": ("compressed with gzip", "gzip 圧縮"),
}


@contextmanager
def open_table(path: Path | str, layout: Layout, problems: Problems) -> Iterator[Table]:
    """The type is told by the content, since files get renamed."""
    source = str(path)
    with ExitStack() as stack:
        try:
            file: BinaryIO = stack.enter_context(open(path, "rb"))
            if not file.seekable():
                file = _copied(file, stack.enter_context(TemporaryFile()), source)
            magic = file.read(4)
            file.seek(0)
        except OSError as error:
            raise InputError(
                source,
                say(f"cannot be read ({error.strerror}).", f"読めません（{error.strerror}）。"),
                say(
                    "Give the path of a CSV, TSV, xlsx or Parquet file.",
                    "CSV、TSV、xlsx、Parquet のファイルを指定してください。",
                ),
            ) from None
        yield _table(file, magic, source, layout, problems)


def _table(file: BinaryIO, magic: bytes, source: str, layout: Layout, problems: Problems) -> Table:
    if magic == b"PK\x03\x04":
        from statute.tables.workbook import read_workbook

        return read_workbook(file, source, layout, problems)
    if magic == b"PAR1":
        from statute.tables.parquet import read_parquet

        return read_parquet(file, source, layout)
    for start, (en, ja) in _OTHER_TYPES.items():
        if magic.startswith(start):
            raise InputError(
                source,
                say(f"is {en}, which cannot be read.", f"{ja} のファイルは読めません。"),
                say(
                    "Save the table as plain xlsx or CSV.",
                    "パスワードなしの xlsx か CSV で保存してください。",
                ),
            )
    return read_delimited(file, source, layout, problems)


def _copied(pipe: BinaryIO, copy: BinaryIO, source: str) -> BinaryIO:
    while block := pipe.read(1 << 20):
        copy.write(block)
        if copy.tell() > MAX_PIPE_BYTES:
            remedy = say("Save it as a file first.", "先にファイルに保存してください。")
            raise past_limit(source, "1 GiB from a pipe", "パイプから 1 GiB", remedy)
    copy.seek(0)
    return copy
