"""The Gregorian calendar as integers.

A month is its number from January 1900. A day is `month * 32 + day of month - 1`, so days
compare as integers and the month of a day is a shift. `NEVER` is later than every day.
"""

from calendar import monthrange
from datetime import date

FIRST_YEAR = 1900
MONTHS = 400 * 12
# What a month adds to a day's number.
ONE_MONTH = 32
NEVER = MONTHS * ONE_MONTH

# Ledgers stop a century before the calendar does, so what follows from them stays inside it.
FIRST_DATE = date(FIRST_YEAR, 1, 1)
LAST_DATE = date(2199, 12, 31)
# S60-34附則31条 leaves people born earlier under the old Act.
FIRST_BIRTH = date(1926, 4, 2)
LAST_BIRTH = date(2099, 12, 31)

MONTH_LENGTH = tuple(monthrange(FIRST_YEAR + m // 12, m % 12 + 1)[1] for m in range(MONTHS + 1))


def month_number(day: date) -> int:
    return (day.year - FIRST_YEAR) * 12 + day.month - 1


def day_number(day: date) -> int:
    return ((day.year - FIRST_YEAR) * 12 + day.month - 1) * 32 + day.day - 1


def to_date(day: int) -> date:
    year, month = divmod(day >> 5, 12)
    return date(FIRST_YEAR + year, month + 1, (day & 31) + 1)


def next_day(day: int) -> int:
    if day >= NEVER:
        return NEVER
    return day + 1 if (day & 31) + 1 < MONTH_LENGTH[day >> 5] else (day | 31) + 1


def previous_day(day: int) -> int:
    if day in (0, NEVER):
        return day
    return day - 1 if day & 31 else day - 33 + MONTH_LENGTH[(day >> 5) - 1]


def add_months(day: int, months: int) -> int:
    """The same day of a later month, or the next 1st where it has none (民法143条)."""
    month = (day >> 5) + months
    if day == NEVER or month >= MONTHS:
        return NEVER
    if month < 0:
        return 0
    return month * 32 + (day & 31) if day & 31 < MONTH_LENGTH[month] else (month + 1) * 32


def month_of(day: int) -> int:
    """The number of the month that a day is in."""
    return day // ONE_MONTH


def month_start(day: int) -> int:
    """The first day of the month that a day is in."""
    return day - day % ONE_MONTH


def nearest_real_day(day: int) -> int:
    """A day of the calendar for any integer: 30 February becomes the last day of February."""
    if not 0 <= day < NEVER:
        return 0 if day < 0 else NEVER
    month, offset = divmod(day, ONE_MONTH)
    return day if offset < MONTH_LENGTH[month] else day - offset + MONTH_LENGTH[month] - 1
