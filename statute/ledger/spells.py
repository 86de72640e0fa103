"""Making and cutting rows by day numbers, for code that builds lives."""

from typing import NamedTuple

from statute.ledger.model import BIRTH, DEATH, Row
from statute.ledger.vocabulary import FACTS, Fact
from statute.logic.calendar import LAST_DATE, day_number, previous_day, to_date
from statute.logic.node import Kind

RESIDENT = FACTS["日本国内に住所を有する"]
LAST_DAY = day_number(LAST_DATE)


class Spell(NamedTuple):
    """Day numbers; `end` is the first day after it."""

    start: int
    end: int


def spell_row(fact: Fact, spell: Spell, value: int | None = None) -> Row:
    start = min(max(spell.start, 0), LAST_DAY)
    first = to_date(start)
    last = None if spell.end > LAST_DAY else to_date(max(previous_day(spell.end), start))
    if fact.kind is Kind.DATE:
        return Row(fact, first)
    if fact.kind is Kind.DAYS:
        return Row(fact, first, last)
    return Row(fact, first.replace(day=1), last and last.replace(day=1), value)


def spell_of(row: Row) -> Spell:
    return Spell(*row.span())


def without(rows: list[Row], fact: Fact, gap: Spell) -> list[Row]:
    """The rows with a period cut out of one fact."""
    kept = [row for row in rows if row.fact is not fact]
    for row in rows:
        if row.fact is fact:
            start, end = spell_of(row)
            parts = Spell(start, min(end, gap.start)), Spell(max(start, gap.end), end)
            kept += [
                spell_row(fact, p, row.value)
                for p in parts
                if p.start < p.end and p.start <= LAST_DAY
            ]
    return kept


def with_row(rows: list[Row], row: Row) -> list[Row]:
    """Adds a row, unless no ledger could hold it. A new date replaces the old one."""
    if row.fact is BIRTH or (row.fact is DEATH and row.start < rows[0].start):
        return rows
    return [
        *(old for old in rows if row.fact.kind is not Kind.DATE or old.fact is not row.fact),
        row,
    ]
