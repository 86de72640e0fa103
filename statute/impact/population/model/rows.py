"""Collecting many lives' rows, fact by fact, into the batch engine's columns."""

from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from statute.batch.lives import CODES, Lives
from statute.logic import Expr
from statute.logic.calendar import NEVER
from statute.logic.node import Kind

Array = NDArray[Any]
# In day numbers.
MONTH = 32
YEAR = 12 * MONTH


def month_of(days: Array) -> Array:
    """The first day of the month."""
    return np.asarray(days // MONTH * MONTH)


class Rows:
    """Every row is cut off at its life's death, and one left with under a month is dropped."""

    def __init__(self, deaths: Array) -> None:
        self._deaths = deaths
        self._columns: list[tuple[Array, ...]] = []

    def add(
        self, fact: Expr, lives: Array, start: Array, end: Array, value: Array | int = 0
    ) -> None:
        death = self._deaths[lives]
        if fact.kind is Kind.DATE:
            kept = (start <= death) & (start < NEVER)
        else:
            end = np.minimum(end, death + 1 if fact.kind is Kind.DAYS else month_of(death))
            kept = end - start >= MONTH
        key = (lives.astype(np.int64) << 8 | CODES[fact.node.data]) << 20 | start
        self._columns.append((key[kept], end[kept], np.broadcast_to(value, kept.shape)[kept]))

    def between(
        self,
        fact: Expr,
        chosen: Array,
        start: Array,
        end: Array | int = NEVER,
        value: Array | int = 0,
    ) -> None:
        """One row for each chosen life; a date needs no end."""
        lives = np.flatnonzero(chosen)
        self.add(
            fact, lives, *(np.broadcast_to(a, chosen.shape)[lives] for a in (start, end, value))
        )

    def spells(self, fact: Expr, holds: Array, edges: Array, value: Array | None = None) -> None:
        """One row for each run of stages. `holds` is by stage and life, and `value` by life."""
        switches = np.zeros(edges.shape, bool)
        switches[:-1] = holds
        switches[1:] ^= holds
        lives, stages = np.divmod(np.flatnonzero(switches.T), len(edges))
        days, lives = edges[stages, lives], lives[::2]
        self.add(fact, lives, days[::2], days[1::2], 0 if value is None else value[lives])

    def lives(self, first_id: int = 1) -> Lives:
        key, end, value = map(np.concatenate, zip(*self._columns, strict=True))
        order, count = np.argsort(key, kind="stable"), len(self._deaths)
        key = key[order]
        return Lives(
            pl.int_range(first_id, first_id + count, eager=True).cast(pl.String).rename("id"),
            np.searchsorted(key, np.arange(count + 1) << 28).astype(np.int64),
            (key >> 20 & 0xFF).astype(np.uint8),
            (key & 0xFFFFF).astype(np.int32),
            end[order].astype(np.int32),
            value[order].astype(np.int64),
        )
