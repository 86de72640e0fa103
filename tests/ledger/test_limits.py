"""Files past a limit are refused, and damaged ones never end in anything but InputError."""

import io
import random
import zipfile
from contextlib import suppress
from datetime import date

import pyarrow
import pyarrow.parquet
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from statute.errors import InputError
from statute.ledger import FACTS, Ledger, Row, check_file, read_ledgers, to_csv
from statute.ledger.chronology import family_errors
from statute.ledger.dates import parse_period
from statute.ledger.importers import import_records
from statute.ledger.model import BIRTH, DEATH
from statute.ledger.text import parse_number
from statute.logic.facts import largest_value
from statute.logic.node import Kind

SHEET = "xl/worksheets/sheet1.xml"


def repacked(path, change, part=SHEET):
    packed = io.BytesIO()
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return packed.getvalue()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda xml: xml + b" " * 20_000_000, "100 times the packed size"),
        (lambda xml: xml.replace(b'r="B21"', b'r="XFD1048576"'), "cells from A1"),
        (lambda xml: xml.replace(b"<sheetData>", b"<a>" * 100), "64 levels"),
        (lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml, "declares XML entities"),
    ],
)
def test_workbooks_past_a_limit(change, message, table, workbook, saved):
    with pytest.raises(InputError, match=message):
        read_ledgers(saved(repacked(workbook(table), change)))


def test_a_far_cell_with_only_a_format_is_harmless(table, lady_a, workbook):
    def colour(book):
        book.active.cell(900_000, 900).number_format = "0000"

    assert read_ledgers(workbook(table, colour)) == [lady_a]


def test_one_long_text_repeated_down_a_sheet(tmp_path):
    from xlsxwriter import Workbook

    with Workbook(tmp_path / "a.xlsx") as book:
        book.add_worksheet().write_column(0, 0, ["x" * 32_000] * 7000)
    with pytest.raises(InputError, match="200,000,000 characters"):
        read_ledgers(tmp_path / "a.xlsx")


@pytest.mark.parametrize("tail", ["x" * 2_000_000, '"' + "x\n" * 1_000_000], ids=["line", "cell"])
def test_an_endless_row(tail, saved):
    with pytest.raises(InputError, match="row 2: is past the limit of 100,000 characters"):
        read_ledgers(saved("id,fact,from,to\n" + tail))


def test_endless_errors(saved):
    errors = check_file(saved("id,fact,from,to\n" + "A,学生等,x\n" * 5000)).errors
    assert len(errors) == 1001
    assert "stopped here" in errors[-1].cause


@pytest.mark.parametrize(
    ("others", "message"),
    [
        ({"note": [[1]]}, "nested"),
        ({"note": ["x" * 40_000]}, "characters in a cell"),
        ({f"c{n}": [1] for n in range(300)}, "256 columns"),
    ],
)
def test_parquet_past_a_limit(others, message, tmp_path):
    columns = {"id": ["A"], "fact": ["生年月日"], "from": ["1970-01-01"], "to": [""]} | others
    pyarrow.parquet.write_table(pyarrow.table(columns), tmp_path / "a.parquet")
    with pytest.raises(InputError, match=message):
        read_ledgers(tmp_path / "a.parquet")


PIECES = [
    piece.encode() for piece in [*'",\n\r\t\0-/.<>09　元十', "年度", "9999", "S", "平成", "合計"]
]


def damaged(data, chance):
    data = bytearray(data)
    for _ in range(chance.randint(1, 4)):
        at, other = chance.randrange(len(data)), chance.randrange(len(data))
        piece = chance.choice([*PIECES, b"", chance.randbytes(1), data[other : other + 30]])
        data[at : at + chance.choice([0, 1, len(piece), 12])] = piece
    return bytes(data)


@pytest.mark.sweep
@pytest.mark.parametrize("kind", ["csv", "utf-16", "zip", "sheet", "styles", "parquet"])
def test_damaged_ledgers(kind, table, examples, saved, workbook):
    chance, clean = random.Random(kind), (examples / "lady_a.csv").read_bytes()
    table[5][2] = (date(1977, 4, 1), "yyyy/mm")
    book = workbook(table)
    parquet = io.BytesIO()
    columns = {column[0]: column[1:] for column in zip(*table[:5], strict=True)}
    pyarrow.parquet.write_table(pyarrow.table(columns), parquet)
    make = {
        "csv": lambda: damaged(clean, chance),
        "utf-16": lambda: damaged(clean.decode().encode("utf-16"), chance),
        "zip": lambda: damaged(book.read_bytes(), chance),
        "sheet": lambda: repacked(book, lambda xml: damaged(xml, chance)),
        "styles": lambda: repacked(book, lambda xml: damaged(xml, chance), "xl/styles.xml"),
        "parquet": lambda: damaged(parquet.getvalue(), chance),
    }[kind]
    for _ in range(200):
        findings = check_file(saved(make()))
        assert findings.ledgers or findings.errors
        assert all(each.place and each.cause and each.remedy for each in findings.errors)


@pytest.mark.sweep
@pytest.mark.parametrize("name", ["monthly_grid.csv", "periods.csv"])
def test_damaged_records(name, examples, saved):
    chance, clean = random.Random(name), (examples / "records" / name).read_bytes()
    for _ in range(200):
        imported = import_records([saved(damaged(clean, chance))])
        assert bool(imported.ledgers) != bool(imported.errors)


TYPED = st.lists(
    st.sampled_from(
        [*"0123456789-/., :TZ年月日元十〇五万円²٣e+", "年度", "令和", "S", "Apr", "9999", "2019"]
    ),
    max_size=10,
).map("".join)


@pytest.mark.sweep
@settings(max_examples=1000)
@given(TYPED | st.text(max_size=12))
def test_any_text_is_a_value_or_an_input_error(text):
    with suppress(InputError):
        period = parse_period(text)
        assert period.first <= period.last
    with suppress(InputError):
        assert parse_number(text) >= 0


@st.composite
def rows(draw):
    fact = draw(st.sampled_from([fact for fact in FACTS.values() if fact not in (BIRTH, DEATH)]))
    start = draw(st.dates(date(1900, 1, 1), date(2199, 12, 31)))
    end = None if fact.kind is Kind.DATE else draw(st.none() | st.dates(start, date(2199, 12, 31)))
    if fact.kind in (Kind.MONTHS, Kind.MONTHLY):
        start, end = start.replace(day=1), end and end.replace(day=1)
    value = draw(st.integers(0, largest_value(fact))) if fact.kind is Kind.MONTHLY else None
    return Row(fact, start, end, value)


@st.composite
def ledgers(draw):
    id = draw(
        st.text("A07女①'\"=+-@,;|# ", min_size=1, max_size=6).filter(
            lambda t: t == t.strip() and t.strip("#")
        )
    )
    birth = Row(BIRTH, draw(st.dates(date(1926, 4, 2), date(2099, 12, 31))))
    others = draw(st.lists(rows(), max_size=6, unique_by=lambda each: each.fact))
    ledger = Ledger(id, [birth, *others])
    assume(not any(family_errors(ledger)))
    return ledger


@pytest.mark.sweep
@given(st.lists(ledgers(), min_size=1, max_size=3, unique_by=lambda each: each.id))
def test_written_ledgers_read_back(tmp_path_factory, people):
    path = tmp_path_factory.getbasetemp() / "written.csv"
    path.write_text(to_csv(people), "utf-8")
    assert read_ledgers(path) == people
