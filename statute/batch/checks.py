"""Checking each person's rows against each other.

Columns only pick out the people in doubt. The ordinary reader's checks then speak for themselves.
"""

from collections.abc import Iterator

import numpy as np
import polars as pl
from numpy.typing import NDArray

from statute.batch.lives import CODES, Lives
from statute.batch.scan import DENIED, IS_DATE, IS_VALUED, NOTHING
from statute.ledger import Ledger, Row
from statute.ledger.conflicts import conflicts
from statute.ledger.model import BIRTH, DEATH, errors_in
from statute.logic.calendar import NEVER
from statute.tables.problems import Problems


def checked_lives(rows: pl.DataFrame, source: str, problems: Problems) -> Lives:
    """From scanned rows in which each person's stand together."""
    runs = rows["id"].rle().struct.unnest()
    counts = runs["len"].to_numpy().astype(np.int64)
    life = np.repeat(np.arange(len(runs)), counts)
    columns = [rows[name].to_numpy() for name in ("fact", "start", "end", "value", "line")]
    key = life << 32 | columns[0].astype(np.int64) << 24 | columns[1]
    if (key[1:] < key[:-1]).any():
        order = np.argsort(key, kind="stable")
        columns = [column[order] for column in columns]
    offsets = np.concatenate([[0], np.cumsum(counts)])
    fact, start, end, value, line = columns
    lives = Lives(runs["value"].rename("id"), offsets, fact, start, end, value, line, source)
    erring, conflicting = _in_doubt(lives, life)
    for index in np.unique(life[erring | conflicting if problems.listening else erring]).tolist():
        _check(lives, index, problems)
    stated = fact < DENIED
    if stated.all():
        return lives
    offsets = np.concatenate([[0], np.cumsum(stated)])[offsets]
    fact, start, end, value, line = (column[stated] for column in columns)
    return Lives(lives.ids, offsets, fact, start, end, value, line, source)


def _in_doubt(lives: Lives, life: NDArray[np.int64]) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """The rows that may be errors, and those that may earn a warning."""
    fact, start, end = lives.fact, lives.start, lives.end
    firsts = lives.offsets[:-1]
    birth, is_date = lives.births[life], IS_DATE[fact]
    again = fact == np.roll(fact, 1)
    again[firsts] = False
    erring = (again & is_date) | ((fact == CODES[DEATH.key]) & (start < birth))
    erring[firsts] |= fact[firsts] != CODES[BIRTH.key]
    conflicting = np.where(is_date, start < birth, end <= birth)
    conflicting |= again & IS_VALUED[fact] & (start < np.roll(end, 1))
    conflicting |= (fact == CODES["障害等級二級"]) | ((fact >= DENIED) & (fact != NOTHING))
    conflicting |= ((fact == CODES["出産予定月"]) | (fact == CODES["子の出生月"])) & (end == NEVER)
    return erring, conflicting


def _check(lives: Lives, index: int, problems: Problems) -> None:
    id, span = lives.ids[index], range(lives.offsets[index], lives.offsets[index + 1])

    def rows(shift: int) -> Iterator[Row]:
        for at in span:
            if (code := int(lives.fact[at])) != NOTHING and (code >= DENIED) == bool(shift):
                yield lives.row(at, code - shift)

    stated, denied = (sorted(rows(shift), key=lambda row: row.line or 0) for shift in (0, DENIED))
    for error in errors_in(id, stated, lives.source):
        raise error
    ledger = Ledger(id, stated, lives.source)
    for row, message in conflicts(ledger, denied):
        problems.warn(ledger.place(row), message, "conflict")
