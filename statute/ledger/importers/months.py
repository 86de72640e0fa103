"""A row for each month, as in the 最近の月別状況 of the ねんきん定期便 postcard."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date

from statute.errors import InputError
from statute.ledger.columns import Headings
from statute.ledger.dates import parse_month
from statute.ledger.importers.grid import read_month
from statute.ledger.importers.record import WHOSE, Records, check_in_calendar
from statute.tables import Table
from statute.text import squeezed

HEADINGS = Headings(
    WHOSE
    | {
        "month": ("年月", "month", "対象月", "対象年月"),
        "payment": (
            "納付状況",
            "status",
            "国民年金",
            "国民年金納付状況",
            "国民年金(第1号・第3号)納付状況",
        ),
        "category": ("加入区分", "加入制度", "制度", "厚生年金保険加入区分"),
    }
)
STATUSES = ("payment", "category")


def score(cells: Sequence[str]) -> int:
    named = set(HEADINGS.named(cells)) - {None}
    return len(named) + 1 if "month" in named and named.intersection(STATUSES) else 0


def read(table: Table, records: Records) -> None:
    at = HEADINGS.locate(table, ["month"])

    def is_data(cells: Sequence[str]) -> bool:
        with suppress(InputError):
            return bool(_month(cells[at["month"]]))
        return False

    for place, person, cells in records.rows(table, at, is_data):
        with records.at(place):
            month = _month(cells[at["month"]])
            for word in (cells[at[column]] for column in STATUSES if column in at):
                # Members of a 厚生年金基金 are insured as employees.
                read_month("厚年" if squeezed(word) == "(基金)" else word, month, person)


def _month(cell: str) -> date:
    first = parse_month(cell)
    check_in_calendar(first, cell)
    return first
