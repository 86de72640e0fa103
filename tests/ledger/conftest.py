import csv
import io
from pathlib import Path

import openpyxl
import pytest

from statute.ledger import Ledger, row

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def examples():
    return EXAMPLES


@pytest.fixture
def table():
    """A女史's clean file as cells, headings first."""
    return list(csv.reader(io.StringIO((EXAMPLES / "lady_a.csv").read_text("utf-8"))))


@pytest.fixture
def lady_a(table):
    """Her ledger, built without the readers."""
    rows = [
        row(fact, start, end, int(value) if value else None, person or "本人")
        for _, fact, start, end, value, person in table[1:]
    ]
    return Ledger("A", rows)


@pytest.fixture
def saved(tmp_path):
    """Saves text, bytes or rows of cells."""

    def save(content, name="ledger.csv", encoding="utf-8", **dialect):
        if isinstance(content, list):
            text = io.StringIO()
            csv.writer(text, **dialect).writerows(content)
            content = text.getvalue()
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return save


@pytest.fixture
def workbook(tmp_path):
    """Saves rows of cells as xlsx. A cell may be (value, number format)."""

    def save(rows, change=lambda book: None):
        book = openpyxl.Workbook()
        for number, cells in enumerate(rows, 1):
            for column, cell in enumerate(cells, 1):
                value, shown = cell if isinstance(cell, tuple) else (cell, None)
                made = book.active.cell(number, column, None if value == "" else value)
                made.number_format = shown or made.number_format
        change(book)
        book.save(tmp_path / "ledger.xlsx")
        return tmp_path / "ledger.xlsx"

    return save
