"""A女史's ledger, in each form that people keep, reads as the clean file does."""

import json
import os
import subprocess
import sys
from datetime import date, datetime
from decimal import Decimal
from threading import Thread

import pyarrow
import pyarrow.parquet
import pytest

from statute.errors import InputError
from statute.ledger import read_ledgers, read_rows, row
from statute.ledger.dates import wareki, wareki_month

JAPANESE = ["番号", "事実", "開始", "終了", "値", "対象者"]
WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}


def with_dates(table, day, month):
    def changed(cell):
        if not cell:
            return cell
        return (
            day(date.fromisoformat(cell)) if cell[7:] else month(date.fromisoformat(f"{cell}-01"))
        )

    return [table[0], *([*r[:2], changed(r[2]), changed(r[3]), *r[4:]] for r in table[1:])]


def slashed(day):
    return f"{day.year}/{day.month}/{day.day}"


def in_status_words(table):
    words = {
        "保険料納付済": "納付済み",
        "厚生年金保険の被保険者": "厚年",
        "保険料半額免除": "半額免除",
    }
    return [[r[0], words.get(r[1], r[1]), *r[2:]] for r in table if r[1] != "残余の額納付済"]


FORMS = {
    "clean": lambda t: t,
    "Japanese headings": lambda t: [JAPANESE, *t[1:]],
    "headings in capitals": lambda t: [[cell.upper() for cell in t[0]], *t[1:]],
    "heading with a unit": lambda t: [[*JAPANESE[:4], "値\n（円）", "対象者"], *t[1:]],
    "columns reversed": lambda t: [r[::-1] for r in t],
    "no person column": lambda t: [r[:5] for r in t],
    "rows reversed": lambda t: [t[0], *t[:0:-1]],
    "title": lambda t: [["年金原簿"], ["番号", "A"], [], *t],
    "blank rows": lambda t: [r for each in t for r in (each, [], [""] * 6, ["　"])],
    "blank margin": lambda t: [["", *r, "", ""] for r in t],
    "short rows": lambda t: [",".join(r).rstrip(",").split(",") for r in t],
    "stray spaces": lambda t: [[f" 　{cell}\xa0 " for cell in r] for r in t],
    "full width": lambda t: [[cell.translate(WIDE) for cell in r] for r in t],
    "yen": lambda t: [[cell.replace("1000000", "1,000,000円") for cell in r] for r in t],
    "notes": lambda t: [[*t[0], "備考"], *([*r, 'two\nlines, "quoted"'] for r in t[1:])],
    "two files joined": lambda t: [*t[:9], ["\ufeffid", *t[0][1:]], *t[9:]],
    "era dates": lambda t: with_dates(t, wareki, wareki_month),
    "months as first days": lambda t: with_dates(t, slashed, slashed),
    "status words": in_status_words,
}


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize("form", FORMS)
def test_forms(form, kind, table, lady_a, saved, workbook):
    warnings = []
    path = (saved if kind == "csv" else workbook)(FORMS[form](table))
    assert read_ledgers(path, warnings.append) == [lady_a]
    assert warnings == []


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("separator", [",", "\t", ";", "|", "，", " "])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "utf-16-le", "utf-16-be"]
)
def test_encodings_separators_and_line_ends(encoding, separator, end, table, lady_a, saved):
    rows = [["原簿, A女史"], JAPANESE, *table[1:]]
    path = saved(rows, encoding=encoding, delimiter=separator, lineterminator=end)
    assert read_ledgers(path) == [lady_a]


def test_a_messy_file_gives_her_pension(table, saved, statute):
    rows = [["年金原簿"], JAPANESE, *with_dates(in_status_words(table), wareki, wareki_month)[1:]]
    path = saved(rows, encoding="cp932")
    ran = statute("eval", path, "--version", "pre_art7", "--year", 2018, "--format", "json")
    assert json.loads(ran.out)[0]["老齢基礎年金額"] == 714_358


def test_excel_date_cells(table, lady_a, workbook):
    assert read_ledgers(workbook(with_dates(table, lambda d: d, lambda d: d))) == [lady_a]


def serial(day):
    return (day - date(1899, 12, 30)).days


@pytest.mark.parametrize(("day", "month"), [(31, 55), (57, 17), (58, 34), (14, 'ggge"年"m"月"')])
def test_formats_that_japanese_excel_stores_by_number(day, month, table, lady_a, tmp_path):
    from xlsxwriter import Workbook

    table[5][2:4] = ["1977-04", "1998-09"]
    with Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        days, months = (book.add_format({"num_format": each}) for each in (day, month))
        rows = with_dates(table, lambda d: (serial(d), days), lambda d: (serial(d), months))
        for number, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                sheet.write(number, column, *(cell if isinstance(cell, tuple) else (cell,)))
    warnings = []
    # The job's last month is stored as September 1st, and must still end on the 30th.
    assert read_ledgers(tmp_path / "a.xlsx", warnings.append) == [lady_a]
    assert len(warnings) == 1
    assert "1977-04-01..1998-09-30" in warnings[0]


def test_the_1904_calendar(table, lady_a, workbook):
    def mac(book):
        book.epoch = datetime(1904, 1, 1)

    rows = with_dates(table, lambda d: d, lambda d: (d, "mmm-yy"))
    assert read_ledgers(workbook(rows, mac)) == [lady_a]


def test_merged_id_cells(table, lady_a, workbook):
    path = workbook(table, lambda book: book.active.merge_cells(f"A2:A{len(table)}"))
    assert read_ledgers(path) == [lady_a]


def test_ids_keep_leading_zeros(saved, workbook):
    def people(*ids):
        return [JAPANESE, *([id, "生年月日", "1970-01-01"] for id in ids)]

    text = saved(people("007", "7", '="0007"', "００８"))
    assert [each.id for each in read_ledgers(text)] == ["007", "7", "0007", "008"]
    excel = workbook(people("007", 7, (8, "0000"), (12000345, "0000\\-000000")))
    assert [each.id for each in read_ledgers(excel)] == ["007", "7", "0008", "0012-000345"]


def test_one_sheet_is_read_and_the_others_are_named(table, lady_a, workbook):
    warnings = []
    path = workbook(table, lambda book: book.create_sheet("表紙", 0).append(["説明"]))
    assert read_ledgers(path, warnings.append) == [lady_a]
    assert "not 表紙" in warnings[0]
    with pytest.raises(InputError, match="several sheets"):
        read_ledgers(workbook(table, lambda book: book.copy_worksheet(book.active)))


@pytest.mark.parametrize(
    ("day", "number"),
    [
        (date.isoformat, str),
        (lambda day: day, int),
        (lambda day: datetime(day.year, day.month, day.day), float),
        (lambda day: day, lambda text: Decimal(f"{text}.00")),
    ],
)
def test_parquet(day, number, table, lady_a, tmp_path):
    rows = [dict(zip(table[0], r, strict=True)) for r in with_dates(table, day, day)[1:]]
    for each in rows:
        each["value"] = each["value"] and number(each["value"])
    typed = pyarrow.Table.from_pylist([{k: v or None for k, v in r.items()} for r in rows])
    pyarrow.parquet.write_table(typed, tmp_path / "a.parquet", row_group_size=7)
    assert read_ledgers(tmp_path / "a.parquet") == [lady_a]


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe(examples, lady_a, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    Thread(target=pipe.write_bytes, args=[(examples / "lady_a.csv").read_bytes()]).start()
    assert read_ledgers(pipe) == [lady_a]


def test_rows_come_lazily_in_file_order(saved):
    rows = read_rows(saved("id,fact,from,to\n" + "B,学生等,1990-04,\n\n" * 500 + "A,誤り,,\n"))
    assert [(id, each.line) for id, each in (next(rows), next(rows))] == [("B", 2), ("B", 4)]
    with pytest.raises(InputError, match="row 1002"):
        list(rows)


def test_a_csv_loads_no_heavy_library(examples):
    code = (
        "import sys, statute.ledger; statute.ledger.read_ledgers(sys.argv[1]);"
        "print({'polars', 'pyarrow', 'python_calamine', 'numpy'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", code, examples / "lady_a.csv"]
    assert subprocess.check_output(command, text=True, cwd=examples.parent).strip() == "set()"


HEADED = [["id", "fact", "from", "to", "value"], ["A", "生年月日", "1975-04-02"]]


@pytest.mark.parametrize(
    ("first", "last", "shown"),
    [
        (35886, 36251, '[$-411]ggge"年""度"'),
        (date(1998, 1, 1), date(1999, 1, 1), "yyyy\\年\\度"),
        (1998, 1999, '0"年度"'),
        (10, 11, '"平成"General"年度"'),
    ],
)
def test_a_cell_that_shows_a_fiscal_year_is_one(first, last, shown, workbook):
    (ledger,) = read_ledgers(workbook([*HEADED, ["A", "納付済", (first, shown), (last, shown)]]))
    assert row("保険料納付済", "1998-04", "2000-03") in ledger.rows


@pytest.mark.parametrize(
    ("stored", "shown"),
    [
        (150, '#,##0"万円"'),
        (1500, '0"千円"'),
        (1_500_000, '#,##0,"千円"'),
        (1_500_000, '#,##0"円"'),
        (1_500_000, "GENERAL"),
        (1_500_000, "0.00E+00"),
    ],
)
def test_a_unit_in_the_format_counts(stored, shown, workbook):
    income = ["A", "前年の所得", "2000-01", "2000-12", (stored, shown)]
    (ledger,) = read_ledgers(workbook([*HEADED, income]))
    assert row("前年の所得", "2000-01", "2000-12", 1_500_000) in ledger.rows


def test_a_cell_merged_across_from_and_to_is_both(workbook):
    def merge(book):
        for cells in ("C2:D2", "C3:D3"):
            book.active.merge_cells(cells)

    (ledger,) = read_ledgers(workbook([*HEADED, ["A", "納付済", "平成10年度"]], merge))
    assert row("保険料納付済", "1998-04", "1999-03") in ledger.rows
