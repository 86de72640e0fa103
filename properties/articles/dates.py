"""Days, months and ages, worked out with `datetime` and not with the rules' own calendar.

A month is a number, so that `month + 1` is the next and `range(a, b)` is a period.
"""

from calendar import monthrange
from datetime import date, timedelta

DAY = timedelta(days=1)


def ym(year: int, month: int) -> int:
    return 12 * year + month - 1


def month_of(day: date) -> int:
    return ym(day.year, day.month)


def day_in(month: int, day: int = 15) -> date:
    """That day of the month, or its last day if it is shorter."""
    year, number = month // 12, month % 12 + 1
    return date(year, number, min(day, monthrange(year, number)[1]))


def reaches(born: date, age: int) -> date:
    """The day on which an age is reached: the eve of the birthday (年齢計算ニ関スル法律, 民法143条)."""
    return day_in(month_of(born) + 12 * age, 1) + (born.day - 2) * DAY


def month_at(born: date, age: int) -> int:
    return month_of(reaches(born, age))


def working_ages(born: date) -> range:
    """From the month of reaching 20, or April 1961, to the month before that of reaching 60."""
    return range(max(month_at(born, 20), ym(1961, 4)), month_at(born, 60))


def fiscal_year(month: int) -> int:
    return (month - 3) // 12


def cohort(born: date) -> int:
    """The Act's tables go by years of birth that run from 2 April. This is the year of that day."""
    return fiscal_year(month_of(born - DAY))
