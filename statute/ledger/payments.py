"""A premium row's day of payment, as the rows that the rules read."""

from collections.abc import Sequence
from datetime import date

from statute.ledger.model import Row
from statute.ledger.vocabulary import FACTS
from statute.logic.calendar import month_number, to_date

PAID_ON, DELAY = FACTS["納付日"], FACTS["納付までの月数"]
PAID_BACK_ON, DELAY_OF_BACK_PAYMENT = FACTS["追納日"], FACTS["追納までの月数"]
ADVANCE = FACTS["前納の月数"]
# Their values are days.
DAYS_OF_PAYMENT = PAID_ON, PAID_BACK_ON
PREMIUMS, PAID_BACK = (FACTS["保険料納付済"], FACTS["残余の額納付済"]), FACTS["追納済"]
# A premium is due at the end of the next month (Art. 91).
ON_TIME = 1
# 前納 runs to the end of the next fiscal year at most.
LONGEST_ADVANCE = 24


def as_number(day: date) -> int:
    return day.year * 10_000 + day.month * 100 + day.day


def as_day(number: int) -> date | None:
    """None if those digits are no day."""
    try:
        return date(number // 10_000, number // 100 % 100, number % 100)
    except ValueError:
        return None


def _paid_ahead(row: Row, paid: int) -> list[Row]:
    """A row that runs past the month of its payment is a 前納.

    That starts with the row if the payment is within a month of its start, and else with the payment.
    """
    first = month_number(row.start)
    last = month_number(row.end) if row.end else first
    if last <= paid:
        return []
    start = first if first < last and abs(first - paid) <= 1 else paid
    ahead = range(max(first, start + 1), min(last, start + LONGEST_ADVANCE) + 1)
    return [Row(ADVANCE, to_date(m << 5), to_date(m << 5), m - start, row.line) for m in ahead]


def paid_on(stated: Sequence[Row], day: date) -> list[Row] | None:
    """What the day adds to the rows of one line. None if they are no premium."""
    facts, paid = {each.fact for each in stated}, month_number(day)
    if facts.isdisjoint((*PREMIUMS, PAID_BACK)):
        return None
    first, last, line = stated[0].start, stated[0].end, stated[0].line
    dated, delay = (PAID_BACK_ON, DELAY_OF_BACK_PAYMENT) if PAID_BACK in facts else (PAID_ON, DELAY)
    late = range(month_number(first), min(paid - ON_TIME, month_number(last or day) + 1))
    rows = [Row(delay, to_date(m << 5), to_date(m << 5), paid - m, line) for m in late]
    if dated is PAID_ON:
        rows += _paid_ahead(stated[0], paid)
    return [Row(dated, first, last, as_number(day), line), *rows]
