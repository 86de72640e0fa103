"""Tables that Japanese Excel opens cleanly, and in which text never runs as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from traceback import clear_frames
from typing import Any
from unicodedata import east_asian_width

from statute.errors import InputError
from statute.files import atomic_path, temporary_space
from statute.language import say

__all__ = ["FORMULA_START", "escape_cell", "unescape_cell", "write_table"]

EXCEL_ROWS = 1_048_576
EXCEL_COLUMNS = 16_384
EXCEL_CELL = 32_767
# Excel rounds a longer number, and its calendar is wrong before this day.
EXCEL_DIGITS = 15
EXCEL_FIRST_DATE = date(1900, 3, 1)
ROWS_MEASURED = 200
WIDEST_COLUMN = 60

# Apostrophes already there are passed over, so that escaping can be undone exactly.
FORMULA_START = r"^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])"
_FORMULA = re.compile(FORMULA_START)

Rows = Iterable[Sequence[object]]


def escape_cell(text: str) -> str:
    """Text for a CSV cell, behind an apostrophe if a spreadsheet would run it."""
    return f"'{text}" if _FORMULA.match(text) else text


def unescape_cell(text: str) -> str:
    """The text that `escape_cell` was given."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def write_table(path: Path | str, header: Sequence[str], rows: Rows) -> None:
    """Write CSV or xlsx, by the suffix. Cells are text, numbers, truth values, dates or None."""
    path = Path(path)
    suffix = path.suffix.lower()
    if suffix not in (".csv", ".xlsx"):
        raise InputError(
            str(path),
            say(
                "is not the name of a CSV or Excel file.",
                "CSV か Excel のファイル名ではありません。",
            ),
            say("End the name with .csv or .xlsx.", "名前の末尾を .csv か .xlsx にしてください。"),
        )
    with atomic_path(path) as scratch:
        if suffix == ".csv":
            _write_csv(scratch, _headed(header, rows))
        else:
            _write_xlsx(scratch, _within_excel(str(path), _headed(header, rows)))


def _headed(header: Sequence[str], rows: Rows) -> Iterator[Sequence[object]]:
    yield header
    yield from rows


def _escaped(row: Sequence[object]) -> list[object]:
    return [
        cell if isinstance(cell, int | float | None) else escape_cell(str(cell)) for cell in row
    ]


def _write_csv(path: Path, rows: Rows) -> None:
    # Without the byte-order mark, Japanese Excel reads the file as CP932.
    with path.open("w", encoding="utf-8-sig", errors="backslashreplace", newline="") as file:
        csv.writer(file).writerows(map(_escaped, rows))


def csv_text(header: Sequence[str], rows: Rows, line_end: str = "\n") -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator=line_end).writerows(map(_escaped, _headed(header, rows)))
    return text.getvalue()


def _within_excel(place: str, rows: Rows) -> Iterator[Sequence[object]]:
    for number, row in enumerate(rows, 1):
        if number > EXCEL_ROWS:
            limit = say(f"{EXCEL_ROWS:,} rows", f"{EXCEL_ROWS:,}行")
        elif len(row) > EXCEL_COLUMNS:
            limit = say(f"{EXCEL_COLUMNS:,} columns", f"{EXCEL_COLUMNS:,}列")
        elif any(isinstance(cell, str) and len(cell) > EXCEL_CELL for cell in row):
            limit = say(f"{EXCEL_CELL:,} characters in a cell", f"1セル{EXCEL_CELL:,}文字")
        else:
            yield row
            continue
        raise InputError(
            say(f"{place}, row {number}", f"{place}, {number}行目"),
            say(f"is past Excel's limit of {limit}.", f"Excel の上限（{limit}）を超えます。"),
            say("Write a .csv file instead.", ".csv に出力してください。"),
        )


def _width(cell: object) -> int:
    shown = "" if cell is None else str(cell)[:WIDEST_COLUMN]
    return sum(2 if east_asian_width(letter) in "WF" else 1 for letter in shown)


def _write_xlsx(path: Path, rows: Rows) -> None:
    """The archive is made in memory: XlsxWriter cannot close one that it failed to write."""
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    archive = io.BytesIO()
    with temporary_space(), TemporaryDirectory() as folder:
        options = {"constant_memory": True, "tmpdir": folder, "nan_inf_to_errors": True}
        try:
            with Workbook(archive, options | {"use_zip64": True}) as book:
                _fill(book, rows)
        except FileCreateError as wrapper:
            (cause,) = wrapper.args
            # Its frames hold the unfinished ZipFile, which must go before `archive` does.
            clear_frames(cause.__traceback__)
            raise cause from None
    path.write_bytes(archive.getbuffer())


def _fill(book: Any, rows: Rows) -> None:
    sheet = book.add_worksheet()
    heading = book.add_format({"bold": True, "num_format": "@", "bottom": 1})
    day = book.add_format({"num_format": "yyyy-mm-dd"})
    whole = book.add_format({"num_format": "#,##0"})
    text = book.add_format({"num_format": "@"})
    widths: dict[int, int] = {}
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            if number < ROWS_MEASURED:
                widths[column] = max(widths.get(column, 0), _width(cell))
            if cell is None or cell == "":
                continue
            if isinstance(cell, bool):
                sheet.write_boolean(number, column, cell)
            elif isinstance(cell, int) and abs(cell) < 10**EXCEL_DIGITS:
                sheet.write_number(number, column, cell, whole)
            elif isinstance(cell, float):
                sheet.write_number(number, column, cell)
            elif type(cell) is date and cell >= EXCEL_FIRST_DATE:
                sheet.write_datetime(number, column, cell, day)
            else:
                style = text if number else heading
                shown = str(cell).encode(errors="backslashreplace").decode()
                if shown.startswith("<r>") and shown.endswith("</r>"):
                    # XlsxWriter would copy this into the sheet as XML of its own.
                    sheet.write_rich_string(number, column, "<", "r", shown[2:], style)
                else:
                    sheet.write_string(number, column, shown, style)
    for column, width in widths.items():
        sheet.set_column(column, column, min(width + 4, WIDEST_COLUMN))
    sheet.freeze_panes(1, 0)
