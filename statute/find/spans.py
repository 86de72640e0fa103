"""A life as plain tuples, which are quick to change and to hand to the batch engine."""

from collections.abc import Sequence
from itertools import chain
from operator import itemgetter

import numpy as np
import polars as pl

from statute.batch.lives import CODES, VOCABULARY, Lives, span_of
from statute.find.focus import LATER_CHILDREN
from statute.ledger import Ledger
from statute.ledger.chronology import LIFETIMES
from statute.ledger.model import BIRTH, DEATH
from statute.ledger.spells import LAST_DAY, Spell, spell_row
from statute.logic import calendar
from statute.logic.calendar import NEVER, month_start, nearest_real_day
from statute.logic.facts import SELF, largest_value
from statute.logic.node import Kind

# A fact's code, its first day, the day after its last, and its value or 0.
Span = tuple[int, int, int, int]
# The birth comes first, and the rest by fact and then by start.
Life = tuple[Span, ...]

MOST_SPANS = 40
# Larger incomes show nothing more, and would overflow the batch engine's integers.
LARGEST_INCOME = 10**8
IS_DATE = [fact.kind is Kind.DATE for fact in VOCABULARY]
IS_VALUED = [fact.kind is Kind.MONTHLY for fact in VOCABULARY]
LARGEST = [min(largest_value(fact), LARGEST_INCOME) for fact in VOCABULARY]
FACTS_IN_USE = frozenset(CODES) - LATER_CHILDREN

_BY_MONTH = [fact.kind in (Kind.MONTHS, Kind.MONTHLY) for fact in VOCABULARY]
_IS_OWN = [fact.person == SELF for fact in VOCABULARY]
_BIRTH_BEFORE = {
    CODES[death.key]: CODES[birth.key] for birth, death in {BIRTH: DEATH, **LIFETIMES}.items()
}
_FIRST_BIRTH, _LAST_BIRTH = map(calendar.day_number, (calendar.FIRST_BIRTH, calendar.LAST_BIRTH))
_FACT_AND_START = itemgetter(0, 1)


def repaired(rows: Sequence[Sequence[int]]) -> Life:
    """A valid life from rows of any numbers, of which the first is the birth.

    No spell begins before the birth. Overlapping spells are joined, and of two rows for one date
    the later in the list stands.
    """
    dates = {row[0]: nearest_real_day(row[1]) for row in rows[1:] if IS_DATE[row[0]]}
    dates[0] = nearest_real_day(min(max(rows[0][1], _FIRST_BIRTH), _LAST_BIRTH))
    spans = [
        (fact, day, NEVER, 0)
        for fact, day in dates.items()
        if dates.get(_BIRTH_BEFORE.get(fact, -1), 0) <= day <= LAST_DAY
    ]
    last_fact = last_start = last_end = -1
    for fact, start, end, value in sorted(rows, key=_FACT_AND_START):
        if IS_DATE[fact]:
            continue
        start, end = nearest_real_day(start), nearest_real_day(end) if end <= LAST_DAY else NEVER
        if _IS_OWN[fact]:
            start = max(start, dates[0])
        if _BY_MONTH[fact]:
            start, end = month_start(start), month_start(end)
        if fact == last_fact and start <= last_end:
            if IS_VALUED[fact]:
                start = last_end
            else:
                start, end = last_start, max(end, spans.pop()[2])
        if start < end and start <= LAST_DAY:
            spans.append((fact, start, end, min(value, LARGEST[fact])))
            last_fact, last_start, last_end = fact, start, end
    spans.sort()
    return tuple(spans[:MOST_SPANS])


def life_of(ledger: Ledger) -> Life:
    """The nearest life that a search can vary. It has only the first few children."""
    rows = (row for row in ledger.rows if row.fact.key in FACTS_IN_USE)
    return repaired([(CODES[row.fact.key], *span_of(row), row.value or 0) for row in rows])


def ledger_of(life: Life) -> Ledger:
    rows = (
        spell_row(VOCABULARY[fact], Spell(start, end), value if IS_VALUED[fact] else None)
        for fact, start, end, value in life
    )
    return Ledger("witness", rows)


def as_columns(lives: Sequence[Life]) -> Lives:
    numbers = np.fromiter(chain.from_iterable(chain.from_iterable(lives)), np.int64)
    fact, start, end, value = numbers.reshape(-1, 4).T
    return Lives(
        pl.Series("id", ["witness"] * len(lives), pl.String),
        np.cumsum([0, *map(len, lives)], dtype=np.int64),
        fact.astype(np.uint8),
        start.astype(np.int32),
        end.astype(np.int32),
        value.copy(),
    )
