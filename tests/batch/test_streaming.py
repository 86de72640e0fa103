"""Streaming reads what the ordinary reader reads, and refuses what it refuses, in its words."""

import csv
from datetime import date
from random import Random

import polars as pl
import pytest

from statute.batch import Lives, open_population, reader, scan, write_lives
from statute.errors import InputError
from statute.ledger import read_ledgers, to_csv
from statute.tables import blocks, problems
from tests.batch.wild import wild_ledger


@pytest.fixture(autouse=True)
def tiny_chunks(monkeypatch):
    """So that small files cross every boundary that large ones do."""
    for module, name, size in (
        (blocks, "BLOCK_BYTES", 4000),
        (blocks, "BLOCK_ROWS", 70),
        (reader, "CHUNK_ROWS", 60),
        (reader, "PILE_ROWS", 150),
        (reader, "STRETCH", 8),
        (reader, "WARNINGS_OF_A_KIND", 10**6),
        (problems, "WARNINGS_OF_A_KIND", 10**6),
    ):
        monkeypatch.setattr(module, name, size)


def streamed(path, warn=None):
    with open_population(path, warn) as population:
        ledgers = [ledger for lives in population.chunks for ledger in lives]
    assert population.people == len(ledgers)
    return ledgers


def outcome(read, path):
    warnings = []
    try:
        ledgers = read(path, warnings.append)
    except InputError as error:
        return str(error)
    return ledgers, [sorted(row.line for row in each.rows) for each in ledgers], sorted(warnings)


def wild(people=30):
    random = Random(people)
    return [wild_ledger(random, f"{index:04}") for index in range(people)]


def lines_of(people=30):
    return to_csv(wild(people)).splitlines()


def saved(path, lines, encoding="utf-8", end="\n"):
    path.write_bytes((end.join(lines) + end).encode(encoding))
    if path.suffix == ".parquet":
        header, *rows = csv.reader(lines)
        pl.DataFrame(rows, header, orient="row").write_parquet(path, row_group_size=100)
    return path


@pytest.mark.parametrize("suffix", [".csv", ".parquet"])
@pytest.mark.parametrize("order", ["by person", "by fact", "shuffled", "one row strays"])
def test_rows_in_any_order(tmp_path, suffix, order):
    header, *rows = lines_of()
    if order == "by fact":
        rows.sort(key=lambda line: line.split(",")[1])
    elif order == "shuffled":
        Random(1).shuffle(rows)
    elif order == "one row strays":
        rows.append(rows.pop(0))
    path = saved(tmp_path / f"people{suffix}", [header, *rows])
    found = outcome(streamed, path)
    assert found == outcome(read_ledgers, path)
    assert sorted(found[0], key=lambda each: each.id) == wild()
    assert found[2]


@pytest.mark.parametrize("suffix", [".csv", ".parquet"])
def test_written_lives_are_read_back_by_column(tmp_path, suffix, monkeypatch):
    write_lives(tmp_path / f"people{suffix}", [Lives.of(wild()[:9]), Lives.of(wild()[9:])])
    assert read_ledgers(tmp_path / f"people{suffix}") == wild()
    monkeypatch.delattr(scan, "entries")
    assert streamed(tmp_path / f"people{suffix}") == wild()


@pytest.mark.parametrize(
    ("encoding", "end", "header"),
    [
        ("utf-8-sig", "\r\n", "id,fact,from,to,value,person"),
        ("cp932", "\r\n", "id,fact,from,to,value,person"),
        ("utf-16", "\n", "id,fact,from,to,value,person"),
        ("utf-8", "\r", "id,fact,from,to,value,person"),
        ("utf-8", "\n", "番号,事実,開始,終了,値,対象者"),
        ("utf-8", "\n", "A title\nid,fact,from,to,value,person"),
    ],
)
def test_other_forms_of_a_file(tmp_path, encoding, end, header):
    assert (
        streamed(saved(tmp_path / "people.csv", [header, *lines_of()[1:]], encoding, end)) == wild()
    )


def test_parquet_with_typed_columns(tmp_path):
    columns = {"from": [date(1980, 1, 2), date(2001, 4, 1)], "to": [None, None], "id": [7, 7]}
    frame = pl.DataFrame(columns | {"fact": ["生年月日", "前年の所得"], "value": [None, 5]})
    for typed in (frame, frame.cast({"value": pl.Float64, "fact": pl.Categorical})):
        typed.write_parquet(tmp_path / "typed.parquet")
        assert streamed(tmp_path / "typed.parquet") == read_ledgers(tmp_path / "typed.parquet")


ODD_LINES = [
    "",
    "id,fact,from,to,value,person",
    "※ a note",
    "0003,納付済,平成10年4月,平成11年3月,,",
    "0003,未納,1990-01,2030-01,,",
    " ０００３ ,学生等,2001-04-05,2002-03,,本人",
    '0003,前年の所得,2001-04,2002-03,"1,000,000",',
    "0003,前年の所得,2001-04,2002-03,1,000,000,",
    "0003,前年の所得,2001-04,2002-03,1000000000001,",
    "0003,前年の所得,2001-04,2002-03,-1,",
    "0003,前年の所得,2001-04,2002-03,,",
    "0003,扶養親族等の数,2001-04,2002-03,100,配偶者",
    "0003,学生等,2001-04,2002-03,1,",
    "0003,学生等,2001-04,2002-03,,配偶者",
    "0003,学生等,2001-04,2001-03,,",
    "0003,学生等,2001-04",
    "0003,学生,2001-04,,,",
    "0003,任意加入,2001-02-29,,,",
    "0003,任意加入,2001-02,2003-04,,",
    "0003,任意加入,2001-02-03,2001-02-02,,",
    "0003,任意加入,2001-02-03,2200-01-01,,",
    "0003,任意加入,,,,",
    "0003,生年月日,1999-09-09,,,",
    "0003,婚姻日,2001-02-03,2001-02-04,,",
    "0003,死亡日,1901-01-01,,,",
    "0003,任意加入,2001-02-03,,,\0",
    '0003,"任意加入,2001-02-03,,,',
    ",任意加入,2001-02-03,,,",
    "new,任意加入,2001-02-03,,,",
    "new,未納,2001-02,,,",
    "new,生年月日,1926-04-01,,,",
    "1E+11,生年月日,1990-04-01,,,",
    "'=1+1,生年月日,1990-04-01,,,",
]


@pytest.mark.parametrize("line", ODD_LINES)
def test_an_odd_line_gets_the_ordinary_readers_answer(tmp_path, line):
    lines = lines_of(8)
    lines.insert(len(lines) - 5, line)
    paths = [saved(tmp_path / "people.csv", lines)]
    if line.count(",") == 5 and '"' not in line:
        paths.append(saved(tmp_path / "people.parquet", lines))
    for path in paths:
        assert outcome(streamed, path) == outcome(read_ledgers, path)


@pytest.mark.sweep
@pytest.mark.parametrize("suffix", [".csv", ".parquet"])
def test_damaged_files_get_the_ordinary_readers_answer(tmp_path, suffix):
    random = Random(suffix)
    sound = saved(tmp_path / f"people{suffix}", lines_of(7)).read_bytes()
    refused = 0
    for _ in range(60):
        at = random.randrange(len(sound))
        damage = random.choice([b"", b",", b'"', b"\n", b"\r", b"\xff", b"0", b"9", b" "])
        (path := tmp_path / f"damaged{suffix}").write_bytes(sound[:at] + damage + sound[at + 1 :])
        expected = outcome(read_ledgers, path)
        assert outcome(streamed, path) == expected
        refused += isinstance(expected, str)
    assert 0 < refused < 60


@pytest.mark.parametrize("content", [b"", b"id,fact,from,to\n", b"id,fact,from,to", b"PAR1"])
def test_a_file_with_no_rows(tmp_path, content):
    (path := tmp_path / "empty.csv").write_bytes(content)
    with pytest.raises(InputError) as refusal:
        streamed(path)
    assert str(refusal.value) == outcome(read_ledgers, path)


def test_warnings_past_the_first_few_are_counted(tmp_path, monkeypatch):
    for module in (reader, problems):
        monkeypatch.setattr(module, "WARNINGS_OF_A_KIND", 2)
    rows = ["A,生年月日,1980-01-01,", *["A,任意加入,2001-02,2003-04"] * 7]
    warnings = []
    streamed(saved(tmp_path / "people.csv", ["id,fact,from,to", *rows]), warnings.append)
    assert len(warnings) == 3
    assert "5 more warnings" in warnings[-1]
