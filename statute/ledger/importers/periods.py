"""Rows of 資格取得年月日 and 資格喪失年月日, as in 被保険者記録照会回答票."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date

from statute.errors import InputError, nearest
from statute.language import say
from statute.ledger.columns import CONTINUES, DASHES, Headings
from statute.ledger.dates import no_month, parse_period
from statute.ledger.importers.history import DAY, History
from statute.ledger.importers.record import WHOSE, Records, check_in_calendar
from statute.ledger.status import (
    CATEGORY_1,
    DEPENDANT,
    EMPLOYEE,
    PAID,
    VOLUNTARY,
    WORDS,
    PaymentStatus,
    status_of,
)
from statute.logic.calendar import month_number
from statute.logic.node import Kind
from statute.tables import Table
from statute.tables.problems import at_row
from statute.text import parse_number, quoted, squeezed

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
# Broad words come last: 国民年金 beside 第3号 is category 3.
_SCHEMES = (DEPENDANT, VOLUNTARY, EMPLOYEE, CATEGORY_1)
_NO_EMPLOYER = re.compile(r"国民年金|国年|第.号被保険者|未加入|空いている")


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
            if index not in at.values() and status_of(cell) in _SCHEMES:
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
    scheme, payment = _scheme(cells, person, months), _payment(cells)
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
    counted = squeezed(cells.get("count", "")).removesuffix("月").rstrip("かヶケカ")
    if lost and counted not in DASHES and parse_number(counted) != len(months):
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


def _scheme(cells: Mapping[str, str], person: History, months: range) -> PaymentStatus:
    columns = [key for key in ("scheme", "category", "employer") if key in cells]
    words = {key: word for key in columns if (word := squeezed(cells[key])) not in DASHES}
    said = {
        key: VOLUNTARY if "任意加入" in word else status_of(word) for key, word in words.items()
    }
    if "employer" in said and not said["employer"] and not _NO_EMPLOYER.search(words["employer"]):
        del said["employer"]
    schemes = set(said.values())
    if said.get("scheme") is EMPLOYEE and DEPENDANT not in schemes:
        # An employee's 種別 is a code for sex or trade, and 第1号厚生年金 is no category.
        return EMPLOYEE
    if schemes and schemes <= set(_SCHEMES) and (EMPLOYEE not in schemes or len(schemes) == 1):
        return next(scheme for scheme in _SCHEMES if scheme in schemes)
    if not schemes:
        if "employer" in words:
            assumption = say(
                "an employer's name is read as 厚生年金.",
                "勤務先の名称だけの行を厚生年金としました。",
            )
            person.doubt(assumption, months)
            return EMPLOYEE
        if _payment(cells):
            return CATEGORY_1
        if not columns and "payment" not in cells:
            return EMPLOYEE
    word = quoted(" ".join(words.values()))
    raise InputError(
        "",
        say(f"{word} does not name one scheme.", f"{word}では制度が分かりません。"),
        say(
            "Write 厚生年金, 共済, 国民年金, 第3号 or 任意加入. A bare 種別 number is not the category.",
            "厚生年金、共済、国民年金、第3号、任意加入のいずれかを書いてください。種別の数字は第何号の意味ではありません。",
        ),
    )
