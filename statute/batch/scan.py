"""A ledger file as blocks of rows in columns.

The ordinary reader alone decides what a row means and what is wrong with it. Rows already in the
form that this project writes, about which it would have nothing to say, are converted by column.
"""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import dropwhile, islice, repeat
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from statute.batch.lives import CODES, VOCABULARY, span_of
from statute.batch.texts import DAY_WIDTH, MONTH_WIDTH, first_texts, real_days
from statute.ledger.amounts import INCOME, SUSPECT_INCOMES
from statute.ledger.entries import LEDGER, REQUIRED, Entry, entries
from statute.ledger.model import BIRTH
from statute.ledger.vocabulary import CHILDREN, PERSONS, SELF
from statute.ledger.write import COLUMNS
from statute.logic.calendar import FIRST_BIRTH, LAST_BIRTH, LAST_DATE, NEVER, day_number
from statute.logic.facts import largest_value
from statute.logic.node import Kind
from statute.tables import Table, blocks, open_table
from statute.tables.problems import Problems
from statute.tables.table import filled

# Codes beside those of facts: what a row says is false, and a row that states nothing.
DENIED, NOTHING = 176, 255
SCHEMA = pl.Schema(
    {
        "id": pl.String,
        "line": pl.Int64,
        "fact": pl.UInt8,
        "start": pl.Int32,
        "end": pl.Int32,
        "value": pl.Int64,
    }
)

_PLAIN_ID = r"^[0-9A-Za-zぁ-んァ-ヶ一-龠][0-9A-Za-zぁ-んァ-ヶ一-龠_.-]{0,99}$"


class Scan:
    """Iterating gives frames of SCHEMA, in the order of the file."""

    def __init__(self, path: Path, problems: Problems) -> None:
        self.path, self.problems = path, problems
        self.source = str(path)

    def __iter__(self) -> Iterator[pl.DataFrame]:
        with open_table(self.path, LEDGER, self.problems) as table:
            self.source = table.source
            done = 0
            for cells in _plain_blocks(self.path, table):
                if cells is None:
                    break
                yield self._converted(cells, table)
                done = cells["line"][-1]
            else:
                return
            table.rows = dropwhile(lambda row: row[0] <= done, table.rows)
            stream = entries(table, self.problems)
            while len(frame := _frame(islice(stream, blocks.BLOCK_ROWS))):
                yield frame

    def _converted(self, cells: pl.DataFrame, table: Table) -> pl.DataFrame:
        absent = [pl.lit("").alias(name) for name in COLUMNS if name not in cells.columns]
        cells = cells.with_columns(*absent)
        rows, plain = _by_column(cells)
        if plain.all():
            return rows
        others = cells.filter(~plain)
        lines = zip(others["line"], others.select(table.header[1]).iter_rows(), strict=True)
        if table.escaped:
            # The last column of a CSV line holds whatever stands beyond the headings.
            lines = ((line, (*row[:-1], *row[-1].split(","))) for line, row in lines)  # type: ignore[assignment]
        part = Table(table.source, [], table.header, filled(lines))
        part.escaped = table.escaped
        read = _frame(entries(part, self.problems))
        return pl.concat([rows.filter(plain), read]).sort("line", maintain_order=True)


def _frame(read: Iterable[Entry]) -> pl.DataFrame:
    ids: list[str] = []
    numbers: list[int] = []
    for entry in read:
        for shift, rows in ((0, entry.rows or ()), (DENIED, entry.denied)):
            for row in rows:
                ids.append(entry.id)
                numbers += (entry.line, CODES[row.fact.key] + shift, *span_of(row), row.value or 0)
        if not entry.rows:
            ids.append(entry.id)
            numbers += (entry.line, NOTHING, 0, NEVER, 0)
    columns = [pl.Series(ids, dtype=pl.String), *np.array(numbers, np.int64).reshape(-1, 5).T]
    return pl.DataFrame(dict(zip(SCHEMA, columns, strict=True))).cast(SCHEMA)


def _plain_blocks(path: Path, table: Table) -> Iterator[pl.DataFrame | None]:
    """Blocks of cells as text, with `line`. None where only the ordinary reader can go on."""
    line, names = table.header
    usual = set(REQUIRED) <= set(names) <= set(COLUMNS) and len(set(names)) == len(names)
    if not (path.is_file() and usual):
        yield None
    elif table.escaped:
        yield from blocks.csv_blocks(path, names)
    elif line == 0:
        yield from blocks.parquet_blocks(path)
    else:
        yield None


class _Dates(NamedTuple):
    """By a text's place in `texts`: its first day, the day after it, and its width."""

    texts: dict[str, int]
    start: NDArray[np.int32]
    end: NDArray[np.int32]
    width: NDArray[np.uint8]


@cache
def _dates() -> _Dates:
    real = real_days()
    days = real[real <= day_number(LAST_DATE)]
    months = days[days & 31 == 0]
    texts = [first_texts(DAY_WIDTH).take(days), first_texts(MONTH_WIDTH).take(months)]
    return _Dates(
        _index([*texts[0].to_pylist(), *texts[1].to_pylist(), ""]),
        # After the blank comes the place of any other text.
        np.concatenate([days, months, [0, 0]]).astype(np.int32),
        np.concatenate([real[1 : len(days) + 1], months + 32, [NEVER, 0]]).astype(np.int32),
        np.repeat([DAY_WIDTH, MONTH_WIDTH, 0, 1], [len(days), len(months), 1, 1]).astype(np.uint8),
    )


_NAMES = list(dict.fromkeys(fact.name for fact in VOCABULARY))
_PERSONS = ["", *PERSONS, *CHILDREN]


def _fact_table() -> NDArray[np.uint8]:
    table = np.full((len(_NAMES) + 1, len(_PERSONS) + 1), NOTHING, np.uint8)
    for code, fact in enumerate(VOCABULARY):
        table[_NAMES.index(fact.name), _PERSONS.index(fact.person)] = code
    table[:, 0] = table[:, _PERSONS.index(SELF)]
    return table


def by_code(values: Iterable[int], otherwise: int = 0) -> NDArray[np.int64]:
    """A table with a value for each fact of the vocabulary, and `otherwise` for other codes."""
    listed = list(values)
    return np.array(listed + [otherwise] * (NOTHING + 1 - len(listed)), np.int64)


_FACT = _fact_table()
_WIDTH = by_code(
    (DAY_WIDTH if fact.kind in (Kind.DATE, Kind.DAYS) else MONTH_WIDTH for fact in VOCABULARY), -1
)
IS_DATE = by_code(fact.kind is Kind.DATE for fact in VOCABULARY).astype(bool)
IS_VALUED = by_code(fact.kind is Kind.MONTHLY for fact in VOCABULARY).astype(bool)
_IS_INCOME = by_code(fact.name == INCOME for fact in VOCABULARY).astype(bool)
_LARGEST = by_code(largest_value(fact) for fact in VOCABULARY)


def _places(texts: pl.Series, among: Mapping[str, int]) -> NDArray[Any]:
    """Few texts repeat down a column, so each is looked up once. Others get the last place."""
    coded = texts.to_arrow(compat_level=pl.CompatLevel.newest()).dictionary_encode()
    found = map(among.get, pl.Series(coded.dictionary).to_list(), repeat(len(among)))
    return np.asarray(np.fromiter(found, np.int32).take(coded.indices.to_numpy()))


def _index(texts: Iterable[str]) -> dict[str, int]:
    return {text: place for place, text in enumerate(texts)}


def _by_column(cells: pl.DataFrame) -> tuple[pl.DataFrame, NDArray[np.bool_]]:
    """Rows of SCHEMA, and which of them are plain and so correct."""
    dates = _dates()
    fact = _FACT[_places(cells["fact"], _index(_NAMES)), _places(cells["person"], _index(_PERSONS))]
    first, last = _places(cells["from"], dates.texts), _places(cells["to"], dates.texts)
    start, end, width = dates.start[first], dates.end[last], _WIDTH[fact]
    plain = (dates.width[first] == width) & (start < end)
    plain &= (end == NEVER) | ((dates.width[last] == width) & ~IS_DATE[fact])
    born = (day_number(FIRST_BIRTH) <= start) & (start <= day_number(LAST_BIRTH))
    plain &= born | (fact != CODES[BIRTH.key])
    valued = IS_VALUED[fact]
    plain &= (cells["value"] != "").to_numpy() == valued
    digits = cells["value"].filter(valued).str.extract(r"^([0-9]{1,15})$")
    value = np.zeros(len(cells), np.int64)
    value[valued] = digits.cast(pl.Int64).fill_null(-1).to_numpy()
    plain &= (value >= 0) & (value <= _LARGEST[fact])
    plain &= ~(_IS_INCOME[fact] & (SUSPECT_INCOMES.start <= value) & (value < SUSPECT_INCOMES.stop))
    runs = cells["id"].rle().struct.unnest()
    plain &= np.repeat(runs["value"].str.contains(_PLAIN_ID).to_numpy(), runs["len"].to_numpy())
    columns = cells["id"], cells["line"], fact, start, end, value
    return pl.DataFrame(dict(zip(SCHEMA, columns, strict=True))), plain
