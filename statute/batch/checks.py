"""Checking each person's rows against each other.

Columns only pick out the people in doubt. The ordinary reader's checks then speak for themselves.
"""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from statute.batch.lives import CODES, VOCABULARY, Lives
from statute.batch.scan import DENIED, IS_DATE, IS_VALUED, NOTHING, by_code
from statute.ledger import Fact, Ledger, Row
from statute.ledger.chronology import EARLIEST, LIFETIMES, MAX_AGE_GAP, SPOUSE_BIRTH, family_errors
from statute.ledger.conflicts import conflicts
from statute.ledger.marriages import EARLIER_MARRIAGE
from statute.ledger.model import BIRTH, DEATH, errors_in
from statute.logic.calendar import FIRST_DATE, NEVER, day_number
from statute.tables.problems import Problems

# For each date in `EARLIEST`, whether each code is of a fact that cannot be over before it.
_FOLLOWS = {
    first: by_code(fact in later for fact in VOCABULARY).astype(bool)
    for first, later in EARLIEST.items()
}
_FAR_APART = day_number(FIRST_DATE.replace(year=FIRST_DATE.year + MAX_AGE_GAP))
_IS_DEATH = by_code(fact in (DEATH, *LIFETIMES.values()) for fact in VOCABULARY).astype(bool)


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
    remarried = {}
    for index in np.unique(life[erring | conflicting if problems.listening else erring]).tolist():
        ledger = _checked(lives, index, problems)
        if any(row.fact is EARLIER_MARRIAGE for row in ledger.rows):
            remarried[index] = ledger
    if remarried:
        columns = _with_rows_of(remarried, columns, offsets)
    stated = columns[0] < DENIED
    if stated.all():
        return lives
    offsets = np.concatenate([[0], np.cumsum(stated)])[offsets]
    fact, start, end, value, line = (column[stated] for column in columns)
    return Lives(lives.ids, offsets, fact, start, end, value, line, source)


def _with_rows_of(
    ledgers: Mapping[int, Ledger], columns: list[NDArray[Any]], offsets: NDArray[np.int64]
) -> list[NDArray[Any]]:
    """With these ledgers in the places of those lives. None has more rows than its place holds."""
    columns = [column.copy() for column in columns]
    for index, ledger in ledgers.items():
        columns[0][offsets[index] : offsets[index + 1]] = NOTHING
        own = Lives.of([ledger])
        for column, new in zip(
            columns, (own.fact, own.start, own.end, own.value, own.line), strict=True
        ):
            column[offsets[index] : offsets[index] + len(ledger.rows)] = new
    return columns


def _in_doubt(lives: Lives, life: NDArray[np.int64]) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """The rows that may be errors, and those that may earn a warning."""
    fact, start, end = lives.fact, lives.start, lives.end
    firsts = lives.offsets[:-1]
    again = fact == np.roll(fact, 1)
    again[firsts] = False
    conflicting = np.zeros(len(fact), bool)
    for first in EARLIEST:
        if first.key in lives.facts:
            conflicting[_over_before(first, lives, life)] = True
    erring = (again & IS_DATE[fact]) | (conflicting & _IS_DEATH[fact])
    erring[firsts] |= fact[firsts] != CODES[BIRTH.key]
    spouses = np.flatnonzero(fact == CODES[SPOUSE_BIRTH.key])
    gap = np.abs(start[spouses] - lives.births[life[spouses]])
    conflicting[spouses] |= gap > _FAR_APART
    conflicting |= again & IS_VALUED[fact] & (start < np.roll(end, 1))
    conflicting |= (fact == CODES["障害等級二級"]) | ((fact >= DENIED) & (fact != NOTHING))
    conflicting |= ((fact == CODES["出産予定月"]) | (fact == CODES["子の出生月"])) & (end == NEVER)
    return erring, conflicting


def _over_before(first: Fact, lives: Lives, life: NDArray[np.int64]) -> NDArray[np.intp]:
    """The places of the rows that must follow their life's date `first`, and are over before it."""
    days = np.zeros(len(lives), np.int32)
    given = lives.fact == CODES[first.key]
    days[life[given]] = lives.start[given]
    rows = np.flatnonzero(_FOLLOWS[first][lives.fact])
    after = np.where(IS_DATE[lives.fact[rows]], lives.start[rows] + 1, lives.end[rows])
    return rows[after <= days[life[rows]]]


def _checked(lives: Lives, index: int, problems: Problems) -> Ledger:
    id, span = lives.ids[index], range(lives.offsets[index], lives.offsets[index + 1])

    def rows(shift: int) -> Iterator[Row]:
        for at in span:
            if (code := int(lives.fact[at])) != NOTHING and (code >= DENIED) == bool(shift):
                yield lives.row(at, code - shift)

    stated, denied = (sorted(rows(shift), key=lambda row: row.line or 0) for shift in (0, DENIED))
    for error in errors_in(id, stated, lives.source):
        raise error
    ledger = Ledger(id, stated, lives.source)
    for error in family_errors(ledger):
        raise error
    for row, message in conflicts(ledger, denied):
        problems.warn(ledger.place(row), message, "conflict")
    return ledger
