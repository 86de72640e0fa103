"""Excel workbooks, with each cell read as its owner sees it."""

import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date, timedelta
from typing import BinaryIO
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from statute.errors import InputError
from statute.language import say
from statute.tables.problems import Problems
from statute.tables.survey import DAY, FISCAL_YEAR, MONTH, NUMBER, YEAR, Boundaries, Survey
from statute.tables.table import Layout, Line, Table, cell_text, find_header

LAST_SERIAL = 2_900_000
# A sheet that scores this much is a table of records, not a page of notes.
SURE_SCORE = 3
_BROKEN = (
    *(BadZipFile, zlib.error, EOFError, OSError, RuntimeError),
    *(ExpatError, CalamineError, ValueError, LookupError, OverflowError),
)


@contextmanager
def _sound(source: str) -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        # A panic in calamine's Rust is no Exception, and has no class to import.
        if not isinstance(error, _BROKEN) and type(error).__name__ != "PanicException":
            raise
        detail = str(error)[:100]
        raise InputError(
            source,
            say(
                f"is not a sound xlsx workbook ({detail}).", f"xlsx として読めません（{detail}）。"
            ),
            say(
                "Open it in Excel and save it as xlsx or CSV.",
                "Excel で開き、xlsx か CSV で保存し直してください。",
            ),
        ) from None


def read_workbook(file: BinaryIO, source: str, layout: Layout, problems: Problems) -> Table:
    """The one visible sheet that has the headings."""
    tables: dict[str, Table] = {}
    others = []
    with _sound(source), ZipFile(file) as archive:
        survey = Survey(archive, source)
        file.seek(0)
        book = CalamineWorkbook.from_filelike(file)
        sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        for each in sheets:
            if each.visible != SheetVisibleEnum.Visible:
                others.append(each.name)
                continue
            marks = survey.sheet(each.name)
            sheet = book.get_sheet_by_name(each.name, load_merged_cells=True)
            place = f"{source} [{each.name}]" if len(sheets) > 1 else source
            lines = _lines(_values(sheet, marks, survey.epoch))
            if table := find_header(place, lines, layout):
                table.rows = _merged_across(table.rows, table.header[1], _spans(sheet))
                tables[each.name] = table
            if sheet.height:
                others.append(each.name)
    if not tables:
        raise layout.not_found(source)
    scores = {name: layout.score(table.header[1]) for name, table in tables.items()}
    sure = [name for name in tables if scores[name] >= SURE_SCORE]
    if len(sure) > 1:
        raise InputError(
            source,
            say(
                f"has records on several sheets ({', '.join(sure)}).",
                f"複数のシート（{'、'.join(sure)}）に記録があります。",
            ),
            say(
                "Put the rows on one sheet, or hide the sheets that should not be read.",
                "一つのシートにまとめるか、読まないシートを非表示にしてください。",
            ),
        )
    chosen = max(scores, key=scores.__getitem__)
    others.remove(chosen)
    if others:
        problems.warn(
            source,
            say(
                f"only sheet {chosen} is read, not {', '.join(others)}.",
                f"シート {chosen} だけを読みます（{'、'.join(others)} は読みません）。",
            ),
        )
    return tables[chosen]


def _lines(values: list[list[object]]) -> Iterator[Line]:
    return ((number, [*map(cell_text, cells)]) for number, cells in enumerate(values, 1))


def _values(sheet: CalamineSheet, marks: Boundaries, epoch: date) -> list[list[object]]:
    rows: list[list[object]] = sheet.to_python(skip_empty_area=False)  # type: ignore[assignment]
    for (row, column), shown in marks.formats.items():
        if row < len(rows) and column < len(rows[row]):
            rows[row][column] = _formatted(rows[row][column], shown, epoch)
    for (row, column), fault in marks.faults.items():
        # Calamine's rectangle leaves out a formula with no result.
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row].extend([""] * (column + 1 - len(rows[row])))
        rows[row][column] = fault
    # Merged ranges never overlap, so together they cannot be larger than the sheet.
    left = sum(map(len, rows))
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        below = rows[top + 1 : bottom + 1]
        left -= len(below)
        if left < 0:
            raise ValueError("merged cells overlap")
        for cells in below:
            if column < min(len(cells), len(rows[top])) and any(cell != "" for cell in cells):
                cells[column] = rows[top][column]
    return rows


def _spans(sheet: CalamineSheet) -> dict[int, list[range]]:
    """The columns that are merged in each row, by the row's number."""
    spans: dict[int, list[range]] = {}
    last_row = sheet.end[0] if sheet.end else -1
    for (top, first), (bottom, last) in sorted(
        sheet.merged_cell_ranges or (), key=lambda r: r[0][1]
    ):
        for row in range(top, min(bottom, last_row) + 1) if first < last else ():
            merged = spans.setdefault(row + 1, [])
            if merged and first < merged[-1].stop:
                raise ValueError("merged cells overlap")
            merged.append(range(first, last + 1))
    return spans


def _merged_across(
    rows: Iterator[Line], headings: Sequence[str], spans: Mapping[int, list[range]]
) -> Iterator[Line]:
    """A merged cell applies under each heading. Alone in its row, it is a note across the page."""
    for number, cells in rows:
        spread = list(cells)
        if number in spans and sum(map(bool, cells)) > 1:
            for span in spans[number]:
                for column in range(span.start + 1, min(span.stop, len(headings), len(cells))):
                    if headings[column].strip():
                        spread[column] = cells[span.start]
        yield number, spread


def _formatted(value: object, shown: str, epoch: date) -> object:
    if isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value < 10**15:
        if NUMBER in shown:
            return shown.replace(NUMBER, cell_text(value))
        if shown not in (DAY, MONTH, YEAR, FISCAL_YEAR):
            return _padded(int(value), shown) if value == int(value) else value
        if value < LAST_SERIAL:
            value = epoch + timedelta(int(value))
    if not isinstance(value, date):
        return value
    if shown == FISCAL_YEAR:
        return f"{value.year}年度"
    if shown in (MONTH, YEAR) and value.day == 1:
        return value.isoformat()[:7] if shown == MONTH else f"{value.year}年"
    return value


def _padded(number: int, pattern: str) -> str:
    """1234 under 000-000 is 001-234."""
    digits = list(str(number).zfill(pattern.count("0")))
    tail = [digits.pop() if mark == "0" else mark for mark in reversed(pattern)]
    return "".join([*digits, *reversed(tail)])
