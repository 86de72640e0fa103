"""Rows of 資格取得年月日 and 資格喪失年月日, as in 被保険者記録照会回答票."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date

from statute.errors import InputError, nearest
from statute.language import say
from statute.ledger.columns import CONTINUES, DASHES, Headings
from statute.ledger.dates import no_month, parse_period
from statute.ledger.importers.history import DAY, History
from statute.ledger.importers.record import WHOSE, Records, check_in_calendar
from statute.ledger.importers.schemes import SCHEMES, scheme_of
from statute.ledger.status import (
    CATEGORY_1,
    EMPLOYEE,
    PAID,
    VOLUNTARY,
    WORDS,
    PaymentStatus,
    status_of,
)
from statute.logic.calendar import month_number
from statute.logic.node import Kind
from statute.numerals import Measure, parse_whole
from statute.tables import Table
from statute.tables.problems import at_row
from statute.text import quoted, squeezed

HEADINGS = Headings(
    WHOSE
    | {
        "acquired": (
            "資格取得年月日",
            "資格を取得した年月日",
            "資格取得日",
            "取得年月日",
            "取得日",
        ),
        "lost": ("資格喪失年月日", "資格を失った年月日", "資格喪失日", "喪失年月日", "喪失日"),
        "scheme": ("制度", "加入制度", "年金制度", "scheme"),
        "category": ("種別", "加入区分", "区分", "被保険者種別"),
        "employer": (
            "お勤め先の名称等",
            "お勤め先の名称",
            "お勤め先",
            "勤務先",
            "事業所名",
            "事業所名称",
            "お勤め先の名称又は共済組合名等",
            "お勤め先の名称または共済組合名等",
            "employer",
        ),
        "payment": ("納付状況", "status"),
        "count": ("加入月数", "月数"),
    }
)
REQUIRED = ("acquired", "lost")


def score(cells: Sequence[str]) -> int:
    named = set(HEADINGS.named(cells)) - {None}
    return len(named) + 1 if named.intersection(REQUIRED) else 0


def read(table: Table, records: Records) -> None:
    at = HEADINGS.locate(table, REQUIRED)
    place = at_row(table.source, table.header[0])
    records.assume(
        place,
        "資格喪失年月日 is the first day without cover, and blank while cover continues.",
        "資格喪失年月日の前日までを加入期間とし、空欄は加入中としました。",
    )
    if not at.keys() & {"scheme", "category", "employer", "payment"}:
        records.assume(
            place,
            "there is no 制度 column, so a row that names no scheme is read as 厚生年金.",
            "制度の列がないため、制度名のない行は厚生年金としました。",
        )

    def is_data(cells: Sequence[str]) -> bool:
        with suppress(InputError):
            return bool(_day(cells[at["acquired"]]))
        return False

    for place, person, cells in records.rows(table, at, is_data):
        named = {name: cells[index] for name, index in at.items()}
        # The scheme may stand under a heading that is not known here.
        for index, cell in enumerate(cells):
            if index not in at.values() and status_of(cell) in SCHEMES:
                named.setdefault("category" if named.get("scheme") else "scheme", cell)
        with records.at(place):
            _read_row(named, place, person, records)


def _day(cell: str) -> tuple[date, bool]:
    """A day, and whether only its month was given."""
    period = parse_period(cell, filing=True)
    if period.unit not in ("day", "month"):
        raise no_month(cell, "")
    check_in_calendar(period.first, cell)
    return period.first, period.unit == "month"


def _read_row(cells: Mapping[str, str], place: str, person: History, records: Records) -> None:
    first, vague = _day(cells["acquired"])
    lost, vague_loss = (
        (None, False) if squeezed(cells["lost"]) in CONTINUES else _day(cells["lost"])
    )
    if lost and lost <= first:
        raise InputError(
            "",
            say(
                f"資格喪失年月日 ({lost}) is not after 資格取得年月日 ({first}).",
                f"資格喪失年月日（{lost}）が資格取得年月日（{first}）より後ではありません。",
            ),
            say(
                "Give the day after the last day of cover.",
                "加入していた最後の日の翌日を書いてください。",
            ),
        )
    if vague or vague_loss:
        records.assume(
            place,
            "a month with no day is read as its first day.",
            "日のない年月はその月の1日としました。",
        )
    start = month_number(first)
    # Art. 11: up to the month before the loss, and one month if both fall in the same.
    months = range(start, max(month_number(lost), start + 1) if lost else start + 1)
    days = first, lost - DAY if lost else None
    payment, scheme = _payment(cells), scheme_of(cells, person, months)
    if not lost:
        records.assume(
            place,
            "has no 資格喪失年月日, so future months count too.",
            "資格喪失年月日がないため、将来の月も加入期間になります。",
        )
    if scheme is not CATEGORY_1:
        # A month goes by its last category (Art. 11の2), which a spell that ends in it is not.
        person.add(scheme, days, range(start, month_number(lost)) if lost else months)
    if scheme is EMPLOYEE and payment is PAID:
        payment = None
    if payment and payment is not CATEGORY_1:
        if not lost and any(fact.kind is not Kind.DAYS for fact in payment.holds):
            raise InputError(
                "",
                say("a payment status needs an end.", "納付状況のある行に終わりがありません。"),
                say(
                    "Give the first day of the month after it.",
                    "その翌月の1日を資格喪失年月日に書いてください。",
                ),
            )
        person.add(payment, days, months)
        if payment.doubt:
            person.doubt(payment.assumption(cells["payment"]), months)
    elif scheme in (CATEGORY_1, VOLUNTARY):
        person.unstated.update(months)
        if not lost:
            person.open_from = min(start, person.open_from or start)
    counted = squeezed(cells.get("count", ""))
    if lost and counted not in DASHES and parse_whole(counted, Measure.MONTHS) != len(months):
        records.assume(
            place,
            f"加入月数 is {counted}, but the dates give {len(months)}; the dates are used.",
            f"加入月数は{counted}ですが、日付からは{len(months)}月です。日付に従いました。",
        )


def _payment(cells: Mapping[str, str]) -> PaymentStatus | None:
    word = squeezed(cells.get("payment", ""))
    if word in DASHES or status_of(word):
        return status_of(word)
    cause = say(
        f"{quoted(word)} is not a status word.", f"{quoted(word)}という納付状況はありません。"
    )
    raise InputError("", cause, nearest(word, WORDS))
