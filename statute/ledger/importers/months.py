"""A row for each month, as in the 最近の月別状況 of the ねんきん定期便 postcard."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date

from statute.errors import InputError
from statute.language import say
from statute.ledger.columns import DASHES, Headings
from statute.ledger.dates import parse_month
from statute.ledger.importers.grid import read_month
from statute.ledger.importers.history import History
from statute.ledger.importers.record import WHOSE, Records, check_in_calendar
from statute.ledger.status import EMPLOYEE, PAID, status_of
from statute.logic.calendar import month_number
from statute.numerals import Measure, parse_whole
from statute.tables import Table
from statute.text import quoted, squeezed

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
            "国民年金第1号・第3号納付状況",
            "国民年金保険料納付状況",
        ),
        "category": ("加入区分", "加入制度", "制度", "厚生年金保険加入区分", "厚生年金加入区分"),
        "pay": ("標準報酬月額", "標準報酬"),
        "bonus": ("標準賞与額", "標準賞与"),
        "premium": ("保険料納付額",),
    }
)
STATUSES = ("payment", "category")
# Only an employee has these.
EARNINGS = ("pay", "bonus")


def score(cells: Sequence[str]) -> int:
    named = set(HEADINGS.named(cells)) - {None}
    return len(named) + 1 if "month" in named and named.intersection(STATUSES + EARNINGS) else 0


def read(table: Table, records: Records) -> None:
    at = HEADINGS.locate(table, ["month"])

    def is_data(cells: Sequence[str]) -> bool:
        with suppress(InputError):
            return bool(_month(cells[at["month"]]))
        return False

    for place, person, cells in records.rows(table, at, is_data):
        with records.at(place):
            _read_row({name: cells[index] for name, index in at.items()}, person)


def _read_row(cells: Mapping[str, str], person: History) -> None:
    month = _month(cells["month"])
    words = [squeezed(cells[column]) for column in STATUSES if column in cells]
    # Members of a 厚生年金基金 are insured as employees.
    words = ["厚年" if word == "(基金)" else word for word in words]
    for word in words:
        read_month(word, month, person)
    stated = [word for word in words if word not in (*DASHES, "/", "#")]
    earned = [column for column in EARNINGS if _has_amount(cells.get(column, ""))]
    if earned and EMPLOYEE not in map(status_of, stated):
        _read_earnings(stated, month, person)
    elif _has_amount(cells.get("premium", "")) and not stated:
        raise InputError(
            "",
            say(
                "a premium is shown, but not the scheme that it was paid to.",
                "保険料納付額がありますが、どの制度の保険料か分かりません。",
            ),
            say(
                "Write 納付済 or 厚年 on this row.",
                "この行に「納付済」か「厚年」と書いてください。",
            ),
        )


def _read_earnings(stated: Sequence[str], month: date, person: History) -> None:
    """A month with an employee's pay, and no word for an employees' scheme."""
    for word in stated:
        if status_of(word) is not PAID:
            raise InputError(
                "",
                say(
                    f"{quoted(word)} contradicts the employee's pay shown for the same month.",
                    f"{quoted(word)}は、同じ月の標準報酬月額・標準賞与額と矛盾します。",
                ),
                say(
                    "Write 厚年 if the month was in a job, or else clear the amount.",
                    "勤務していた月なら「厚年」と書き、そうでなければ金額を消してください。",
                ),
            )
    read_month("厚年", month, person)
    assumption = say(
        "has 標準報酬月額 or 標準賞与額, and is read as 厚生年金.",
        "標準報酬月額か標準賞与額があるため、厚生年金としました。",
    )
    person.doubt(assumption, [month_number(month)])


def _has_amount(cell: str) -> bool:
    return squeezed(cell) not in (*DASHES, "/") and parse_whole(cell, Measure.YEN) > 0


def _month(cell: str) -> date:
    first = parse_month(cell)
    check_in_calendar(first, cell)
    return first
