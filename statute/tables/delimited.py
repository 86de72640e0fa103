"""CSV and TSV, in any encoding, line end and separator, read a line at a time."""

import csv
import io
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import BinaryIO, TextIO

from statute.errors import InputError
from statute.language import say
from statute.tables.problems import Problems, at_row, past_limit
from statute.tables.table import HEAD_ROWS, Layout, Line, Table, best_headings, filled, find_header
from statute.text import detect_encoding, undecodable

SEPARATORS = ",\t;|，、； \u3000"
HEAD_BYTES = 1 << 18
MAX_ROW_CHARACTERS = 100_000
# A line of a quoted cell with this many separators is taken for a row.
ROW_SEPARATORS = 4


def read_delimited(file: BinaryIO, source: str, layout: Layout, problems: Problems) -> Table:
    start = file.read(HEAD_BYTES)
    file.seek(0)
    encoding = detect_encoding(start)
    head = start.decode(encoding, "replace")
    if not head.strip():
        raise InputError(source, say("is empty.", "空のファイルです。"), str(layout.advice))
    scores = {separator: _score(head, separator, layout) for separator in SEPARATORS}
    separator = max(scores, key=scores.__getitem__)
    if not scores[separator] and ("\0" in head or "\ufffd" in head[:-1]):
        raise undecodable(source)
    text = io.TextIOWrapper(file, encoding, "replace", newline="")
    table = find_header(source, _records(text, separator, source, problems, layout.strict), layout)
    if table is None:
        raise layout.not_found(source)
    table.escaped = True
    return table


def _score(head: str, separator: str, layout: Layout) -> int:
    rows: list[Sequence[str]] = []
    if separator in head:
        reader = _reader(io.StringIO(head, newline=""), separator)
        with suppress(csv.Error):
            for _, cells in islice(filled(enumerate(reader)), HEAD_ROWS):
                rows.append(cells)
    best = best_headings(rows, layout)
    return best.score if best else 0


def _reader(lines: Iterator[str], separator: str, strict: bool = False) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ", strict=strict)


def _records(
    text: TextIO, separator: str, source: str, problems: Problems, strict: bool
) -> Iterator[Line]:
    """Each record, with the number of its first line."""
    number, size = 1, 0
    raw: list[str] = []

    def lines() -> Iterator[str]:
        nonlocal size
        while line := text.readline(MAX_ROW_CHARACTERS + 1):
            size += len(line)
            if size > MAX_ROW_CHARACTERS:
                raise past_limit(
                    at_row(source, number),
                    f"{MAX_ROW_CHARACTERS:,} characters in a row",
                    f"1行{MAX_ROW_CHARACTERS:,}文字",
                    say(
                        "Look for an unclosed quotation mark or lost line ends.",
                        "引用符の閉じ忘れや改行の欠落がないか確かめてください。",
                    ),
                )
            raw.append(line)
            yield line

    for cells in _reader(lines(), separator):
        whole = "".join(raw)
        if "\ufffd" in whole or "\0" in whole:
            problems.error(undecodable(at_row(source, number)))
        elif len(raw) > 1 and not _quotes_close(raw, separator):
            problems.error(_open_quote(at_row(source, number)))
        elif strict and '"' in whole and not _quotes_close(raw, separator):
            problems.error(_stray_quote(at_row(source, number)))
        else:
            yield number, cells
        number, size = number + len(raw), 0
        raw.clear()


def _quotes_close(lines: list[str], separator: str) -> bool:
    """A cell may hold line ends, but a stray quotation mark must not swallow the rows below."""
    try:
        list(_reader(iter(lines), separator, strict=True))
    except csv.Error:
        return False
    # Ditto marks in a column of notes pair up into sound quotes around a whole row.
    return all(line.partition('"')[0].count(separator) < ROW_SEPARATORS for line in lines[1:])


def _open_quote(place: str) -> InputError:
    return InputError(
        place,
        say(
            'a quotation mark (") opens here and takes in the rows below.',
            '引用符（"）が閉じられず、下の行まで続いています。',
        ),
        say("Close it or remove it.", "引用符を閉じるか削除してください。"),
    )


def _stray_quote(place: str) -> InputError:
    return InputError(
        place,
        say("is not valid CSV.", "CSV として読めません。"),
        say("Close every quotation mark.", "引用符の対応を確かめてください。"),
    )
