"""Ledgers as the UTF-8 CSV that every reader of this project accepts."""

from collections.abc import Iterable
from datetime import date

from statute.ledger.model import Ledger, Row
from statute.ledger.vocabulary import SELF
from statute.logic.node import Kind
from statute.spreadsheet import csv_text

COLUMNS = ("id", "fact", "from", "to", "value", "person")


def cells(each: Row) -> list[str]:
    """The columns after `id`."""
    width = 7 if each.fact.kind in (Kind.MONTHS, Kind.MONTHLY) else 10

    def shown(day: date | None) -> str:
        return day.isoformat()[:width] if day else ""

    value = "" if each.value is None else str(each.value)
    person = "" if each.fact.person == SELF else each.fact.person
    return [each.fact.name, shown(each.start), shown(each.end), value, person]


def to_csv(ledgers: Iterable[Ledger]) -> str:
    return csv_text(
        COLUMNS, ([ledger.id, *cells(each)] for ledger in ledgers for each in ledger.rows)
    )
