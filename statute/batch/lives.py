"""Many ledgers as columns."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl
from numpy.typing import NDArray

from statute.ledger import FACTS, Ledger, Row
from statute.logic.calendar import NEVER, day_number, next_day, previous_day, to_date
from statute.logic.node import Kind

# A fact's code is its place here, which is also the order of a Ledger's rows.
VOCABULARY = tuple(FACTS.values())
CODES = {fact.key: code for code, fact in enumerate(VOCABULARY)}


def span_of(row: Row) -> tuple[int, int]:
    """A row's first day and the day after its last."""
    if row.end is None or row.fact.kind is Kind.DATE:
        return day_number(row.start), NEVER
    last = day_number(row.end)
    return day_number(row.start), next_day(last) if row.fact.kind is Kind.DAYS else last + 32


@dataclass(frozen=True, eq=False)
class Lives:
    """Valid ledgers. Life `i` has rows `offsets[i]` to `offsets[i + 1]`, by fact and then start.

    `start` and `end` are day numbers, the end excluded. `line` is each row's place in `source`.
    """

    ids: pl.Series
    offsets: NDArray[np.int64]
    fact: NDArray[np.uint8]
    start: NDArray[np.int32]
    end: NDArray[np.int32]
    value: NDArray[np.int64]
    line: NDArray[np.int64] | None = None
    source: str = ""

    @classmethod
    def of(cls, ledgers: Iterable[Ledger]) -> Lives:
        listed = list(ledgers)
        rows = [
            (CODES[row.fact.key], *span_of(row), row.value or 0, row.line or 0)
            for ledger in listed
            for row in ledger.rows
        ]
        fact, start, end, value, line = np.array(rows, np.int64).reshape(-1, 5).T
        return cls(
            pl.Series("id", [ledger.id for ledger in listed], pl.String),
            np.cumsum([0, *(len(ledger.rows) for ledger in listed)], dtype=np.int64),
            fact.astype(np.uint8),
            start.astype(np.int32),
            end.astype(np.int32),
            value.copy(),
            line.copy(),
            listed[0].source if listed else "",
        )

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __iter__(self) -> Iterator[Ledger]:
        return map(self.ledger, range(len(self)))

    @cached_property
    def facts(self) -> frozenset[str]:
        """The keys of the facts that any of these lives has."""
        codes = self.fact.tobytes()
        return frozenset(key for key, code in CODES.items() if code in codes)

    @property
    def births(self) -> NDArray[np.int32]:
        return self.start[self.offsets[:-1]]

    def ledger(self, index: int) -> Ledger:
        span = range(self.offsets[index], self.offsets[index + 1])
        rows = (self.row(at, self.fact[at]) for at in span)
        return Ledger(str(self.ids[index]), rows, self.source)

    def row(self, at: int, code: int) -> Row:
        fact, end = VOCABULARY[code], int(self.end[at])
        last = previous_day(end) if fact.kind is Kind.DAYS else end - 32
        return Row(
            fact,
            to_date(int(self.start[at])),
            None if end == NEVER else to_date(last),
            int(self.value[at]) if fact.kind is Kind.MONTHLY else None,
            None if self.line is None else int(self.line[at]) or None,
        )
