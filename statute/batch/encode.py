"""A chunk of results in the form of an output file, made by column wherever the chunk ran."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np
import polars as pl
import pyarrow
import pyarrow.compute

from statute.batch.engine import Column, Integers
from statute.batch.lowering import SETS
from statute.batch.texts import DAY_WIDTH, MONTH_WIDTH, as_dates, first_texts, last_texts
from statute.evaluate.cells import SEPARATOR, to_cell
from statute.evaluate.values import to_json
from statute.logic.calendar import NEVER
from statute.logic.node import Kind
from statute.tables.chunked import csv_lines

# A Series is a column of text, such as the ids.
Results = Mapping[str, Column | pl.Series]
Encoded = bytes | pl.DataFrame


def encode(results: Results, suffix: str) -> Encoded:
    """Lines of CSV, objects of JSON, or a frame for Parquet or Excel."""
    if suffix == ".json":
        return _json(results)
    if suffix == ".parquet":
        return pl.DataFrame({name: _typed(column) for name, column in results.items()})
    cells = pl.DataFrame({name: _cells(column) for name, column in results.items()})
    return cells if suffix == ".xlsx" else csv_lines(cells)


def _is_unusual(column: Column) -> bool:
    """Fractions and huge numbers are written a value at a time."""
    numbers = column.lists if column.kind is Kind.MONTHLY else column.raw
    return column.scale != 1 or numbers.dtype != np.int64


def _pairs(column: Column) -> tuple[Integers, Integers]:
    """Where each life's pairs start among all pairs, and where each pair is in `column.lists`."""
    counts = column.lists[column.raw - 1].astype(np.int64) // 2
    offsets = np.concatenate([[0], np.cumsum(counts)])
    return offsets, np.repeat(column.raw - 2 * offsets[:-1], counts) + 2 * np.arange(offsets[-1])


def _runs(first: Integers, end: Integers, width: int) -> Any:
    texts = first_texts(width).take(first), last_texts(width).take(end)
    return pyarrow.compute.binary_join_element_wise(*texts, "..")


def _spells(column: Column) -> Any:
    offsets, at = _pairs(column)
    first, end = column.lists[at].astype(np.int64), column.lists[at + 1].astype(np.int64)
    texts = _runs(first, end, DAY_WIDTH if column.kind is Kind.DAYS else MONTH_WIDTH)
    return pyarrow.ListArray.from_arrays(offsets.astype(np.int32), texts)


def _steps(column: Column, equals: str, separator: str) -> pl.Series:
    """Each life's runs of months with a value other than 0."""
    offsets, at = _pairs(column)
    first, values = column.lists[at], column.lists[at + 1]
    end = np.roll(first, -1)
    end[offsets[1:] - 1] = NEVER
    kept = values != 0
    runs, numbers = _runs(first[kept], end[kept], MONTH_WIDTH), pyarrow.array(values[kept])
    texts = pyarrow.compute.binary_join_element_wise(runs, numbers.cast("string"), equals)
    offsets = np.concatenate([[0], np.cumsum(kept)])[offsets].astype(np.int32)
    lists = pyarrow.ListArray.from_arrays(offsets, texts)
    return pl.Series(pyarrow.compute.binary_join(lists, separator))


def _typed(column: Column | pl.Series) -> pl.Series:
    if isinstance(column, pl.Series):
        return column
    if _is_unusual(column):
        return pl.Series([str(to_cell(value)) for value in column], dtype=pl.String)
    if column.kind is Kind.MONTHLY:
        return _steps(column, "=", SEPARATOR)
    if column.kind in SETS:
        return pl.Series(_spells(column))
    if column.kind is Kind.DATE:
        return pl.Series(pyarrow.array(as_dates(column.raw), mask=column.raw == NEVER))
    return pl.Series(column.raw.astype(bool) if column.kind is Kind.TRUTH else column.raw)


def _cells(column: Column | pl.Series) -> pl.Series:
    if isinstance(column, Column) and column.kind in SETS:
        return pl.Series(pyarrow.compute.binary_join(_spells(column), SEPARATOR))
    return _typed(column)


def _json(results: Results) -> bytes:
    parts: list[Any] = []
    for name, column in results.items():
        parts += [f"{', ' if parts else '  {'}{json.dumps(name, ensure_ascii=False)}: "]
        parts += [pl.lit(_json_texts(column))]
    pieces = [pl.lit(part) if isinstance(part, str) else part for part in [*parts, "}"]]
    joined: bytes = pl.select(pl.concat_str(pieces).str.join(",\n").cast(pl.Binary)).item()
    return joined


def _json_texts(column: Column | pl.Series) -> pl.Series:
    if isinstance(column, Column) and _is_unusual(column):
        return pl.Series([json.dumps(to_json(value)) for value in column], dtype=pl.String)
    if isinstance(column, Column) and column.kind in SETS:
        inner = pl.Series(pyarrow.compute.binary_join(_spells(column), '", "'))
        return ('["' + inner + '"]').set(inner == "", "[]")
    if isinstance(column, Column) and column.kind is Kind.MONTHLY:
        inner = _steps(column, '": ', ', "')
        return ('{"' + inner + "}").set(inner == "", "{}")
    objects = _typed(column).to_frame("v").to_struct().struct.json_encode()
    return objects.str.strip_prefix('{"v":').str.strip_suffix("}")
