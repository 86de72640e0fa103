"""A row for each fiscal year and a column for each month, as in ねんきん定期便."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date

from statute.eras import month_end
from statute.errors import InputError, nearest
from statute.language import say
from statute.ledger.columns import DASHES, Headings, heading
from statute.ledger.dates import parse_period
from statute.ledger.importers.history import History
from statute.ledger.importers.record import WHOSE, Records, check_in_calendar
from statute.ledger.status import CATEGORY_1, CODES, PAID, WORDS, status_of
from statute.logic.calendar import month_number
from statute.tables import Table
from statute.tables.problems import at_row
from statute.text import quoted, squeezed

MONTHS = {f"{month}月": month for month in range(1, 13)}
HEADINGS = Headings(
    WHOSE
    | {"year": ("年度", "year", "年", "fiscalyear", "fy", "西暦")}
    | {name: (name, f"{n:02}月", f"{name}分", str(n), f"{n:02}") for name, n in MONTHS.items()}
)


def score(cells: Sequence[str]) -> int:
    months = len(MONTHS.keys() & HEADINGS.named(cells))
    return months if months > len(MONTHS) // 2 else 0


def read(table: Table, records: Records) -> None:
    at = HEADINGS.locate(table, list(MONTHS))
    place = at_row(table.source, table.header[0])
    if "year" not in at:
        # The corner cell of a grid is often blank.
        at = HEADINGS.locate(table, ["year"]) if 0 in at.values() else at | {"year": 0}
    fiscal = "年度" in heading(table.header[1][at["year"]]) or at["4月"] < at["1月"]
    if not fiscal:
        records.assume(
            place,
            "the columns start in January, so a row is a calendar year unless it says 年度.",
            "列が1月から始まるため、「年度」とない行は暦年として読みます。",
        )

    def is_data(cells: Sequence[str]) -> bool:
        with suppress(InputError):
            _year(cells[at["year"]])
            return True
        return False

    for place, person, cells in records.rows(table, at, is_data):
        year, says_fiscal = 0, False
        with records.at(place):
            year, says_fiscal = _year(cells[at["year"]])
        for name, month in MONTHS.items() if year else ():
            with records.at(f"{place}, {name}"):
                later = (fiscal or says_fiscal) and month < 4
                read_month(cells[at[name]], date(year + later, month, 1), person)


def _year(cell: str) -> tuple[int, bool]:
    """平成10年度(43歳) is 1998, and says that it is a fiscal year."""
    period = None
    with suppress(InputError):
        period = parse_period(re.sub(r"\(.*\)$", "", squeezed(cell[:100])))
    if period is None or period.unit not in ("year", "fiscal year"):
        raise InputError(
            "",
            say(f"{quoted(cell)} is not a year.", f"{quoted(cell)}は年度ではありません。"),
            say("Write 平成10年度 or 1998.", "平成10年度 や 1998 のように書いてください。"),
        )
    check_in_calendar(period.last, cell)
    return period.first.year, period.unit == "fiscal year"


def read_month(cell: str, first: date, person: History) -> None:
    """Adds what a status word or code says of the month that starts on `first`."""
    word, number = squeezed(cell), month_number(first)
    month = range(number, number + 1)
    # In a grid nothing says which exemption was paid back, so the month is just paid.
    status = PAID if word == "追納済" else status_of(word) or CODES.get(word)
    if status is CATEGORY_1:
        person.unstated.add(number)
    elif status:
        person.add(status, (first, month_end(first)), month)
        if status.doubt:
            person.doubt(status.assumption(word), month)
    elif word == "/":
        person.slashed.add(number)
    elif word not in (*DASHES, "#"):
        known = say(
            "docs/reference/ledgers.md lists the words.",
            "語の一覧は docs/reference/ledgers.md にあります。",
        )
        raise InputError(
            "",
            say(
                f"{quoted(cell)} is not a status word.",
                f"{quoted(cell)}という納付状況はありません。",
            ),
            nearest(word, WORDS, known),
        )
