"""Lives as a ledger file."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
import polars as pl

from statute.batch.lives import VOCABULARY, Lives
from statute.batch.scan import IS_VALUED, by_code
from statute.batch.texts import DAY_WIDTH, MONTH_WIDTH, first_texts, last_texts
from statute.errors import InputError
from statute.language import say
from statute.ledger.vocabulary import SELF
from statute.ledger.write import COLUMNS
from statute.logic.node import Kind
from statute.tables.chunked import csv_lines, writer

_BY_DAY = by_code(fact.kind in (Kind.DATE, Kind.DAYS) for fact in VOCABULARY).astype(bool)


def write_lives(path: Path, chunks: Iterable[Lives]) -> None:
    """CSV or Parquet by the suffix, a chunk at a time."""
    suffix = path.suffix.lower()
    if suffix not in (".csv", ".parquet"):
        raise InputError(
            str(path),
            say("is not a name for a large ledger.", "大きな原簿のファイル名には使えません。"),
            say("End it with .csv or .parquet.", "末尾を .csv か .parquet にしてください。"),
        )
    with writer(path, COLUMNS, 0) as write:
        for lives in chunks:
            write(csv_lines(_cells(lives)) if suffix == ".csv" else _cells(lives))


def _cells(lives: Lives) -> pl.DataFrame:
    by_day = pl.Series(_BY_DAY[lives.fact])
    first, last = (
        pl.Series(texts(DAY_WIDTH).take(days)).zip_with(
            by_day, pl.Series(texts(MONTH_WIDTH).take(days))
        )
        for texts, days in ((first_texts, lives.start), (last_texts, lives.end))
    )
    columns = (
        lives.ids.gather(np.repeat(np.arange(len(lives)), np.diff(lives.offsets))),
        pl.Series([fact.name for fact in VOCABULARY]).gather(lives.fact),
        first,
        last.set(last == "", None),
        pl.Series(lives.value).set(pl.Series(~IS_VALUED[lives.fact]), None),
        pl.Series([None if f.person == SELF else f.person for f in VOCABULARY]).gather(lives.fact),
    )
    return pl.DataFrame(dict(zip(COLUMNS, columns, strict=True)))
