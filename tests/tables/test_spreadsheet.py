import csv
from datetime import date, datetime
from itertools import repeat

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from statute.errors import InputError
from statute.spreadsheet import escape_cell, unescape_cell, write_table

FORMULAS = ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "＝1"]
TEXTS = ["007", "髙橋", "a,b\nc", "{=1}", "https://example.invalid", "<r><t>x</t></r>", "<r>&</r>"]


def test_csv_has_a_byte_order_mark_and_no_formula(tmp_path):
    path = tmp_path / "out.CSV"
    write_table(path, ["=id"], iter([FORMULAS, TEXTS, [-5, None, date(2020, 5, 9)]]))
    assert path.read_bytes().startswith(b"\xef\xbb\xbf'=id\r\n")
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))[1:]
    assert rows == [[f"'{each}" for each in FORMULAS], TEXTS, ["-5", "", "2020-05-09"]]


def test_xlsx_keeps_text_as_text_and_numbers_as_numbers(tmp_path):
    values = [714358, None, 0.5, True, date(2020, 5, 9), 10**17 + 1]
    write_table(tmp_path / "out.xlsx", FORMULAS, iter([TEXTS, values]))
    first, second, third = openpyxl.load_workbook(tmp_path / "out.xlsx").active.rows
    assert [cell.value for cell in first + second] == FORMULAS + TEXTS
    assert {(cell.data_type, cell.hyperlink) for cell in first + second} == {("s", None)}
    expected = [714358, None, 0.5, True, datetime(2020, 5, 9), "100000000000000001"]
    assert [cell.value for cell in third[:6]] == expected


@given(st.text("'=+-@ \ta"))
def test_escaping_can_be_undone(text):
    assert unescape_cell(escape_cell(text)) == text
    assert not escape_cell(text).lstrip().startswith(tuple("=+-@"))


@pytest.mark.parametrize(
    ("name", "rows", "message"),
    [
        ("out.xlsx", repeat((), 1_048_576), "row 1048577: is past Excel's limit of 1,048,576 rows"),
        ("out.xlsx", [[1] * 16_385], "16,384 columns"),
        ("out.xlsx", [["x" * 32_768]], "32,767 characters"),
        ("out.ods", [], r"\.csv or \.xlsx"),
    ],
)
def test_a_refusal_leaves_the_old_file(name, rows, message, tmp_path):
    (tmp_path / name).write_text("old")
    with pytest.raises(InputError, match=message):
        write_table(tmp_path / name, ["id"], rows)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
