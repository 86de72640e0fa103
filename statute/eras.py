"""Dates as Japanese documents print them."""

from calendar import monthrange
from datetime import date
from typing import NamedTuple


class Era(NamedTuple):
    name: str
    letter: str
    start: date
    # Future dates were printed in 昭和 and 平成 before anyone knew when those would end.
    last_year: int


ERAS = (
    Era("令和", "r", date(2019, 5, 1), 199),
    Era("平成", "h", date(1989, 1, 8), 99),
    Era("昭和", "s", date(1926, 12, 25), 99),
    Era("大正", "t", date(1912, 7, 30), 15),
    Era("明治", "m", date(1868, 10, 23), 45),
)


def wareki(day: date) -> str:
    """令和元年5月1日."""
    return f"{_era_year(day)}年{day.month}月{day.day}日"


def wareki_month(day: date) -> str:
    """令和元年5月. A month in which the era changed takes the new era."""
    return f"{_era_year(month_end(day))}年{day.month}月"


def month_end(day: date) -> date:
    return day.replace(day=monthrange(day.year, day.month)[1])


def _era_year(day: date) -> str:
    for era in ERAS:
        if era.start <= day:
            year = day.year - era.start.year + 1
            return f"{era.name}{'元' if year == 1 else year}"
    return str(day.year)
