"""What 追納 adds to a premium: Art. 94(3), and Art. 10(1) of the Order as it stood each year."""

from datetime import date
from fractions import Fraction

from statute.versions.revision import fiscal_year

# By the fiscal year of payment: thousandths, for months of ten to three fiscal years earlier.
RATES = {
    2013: (117, 101, 82, 64, 48, 33, 21, 9),
    2014: (109, 89, 71, 55, 41, 28, 16, 7),
    2015: (96, 77, 61, 47, 34, 22, 13, 6),
    2016: (82, 66, 51, 39, 26, 17, 10, 4),
    2017: (67, 52, 40, 27, 18, 11, 5, 1),
    2018: (53, 41, 28, 19, 12, 6, 2, 1),
    2019: (42, 29, 20, 13, 7, 3, 2, 1),
    2020: (30, 21, 14, 8, 4, 3, 2, 1),
    2021: (22, 15, 9, 5, 4, 3, 2, 1),
    2022: (16, 10, 6, 5, 4, 3, 2, 1),
    2023: (12, 8, 7, 6, 5, 4, 3, 2),
    2024: (14, 13, 12, 11, 10, 9, 8, 6),
    2025: (22, 21, 20, 19, 18, 17, 15, 9),
    2026: (36, 35, 34, 33, 32, 30, 24, 15),
}


def surcharge(premium: int, month: date, paid_on: date) -> int | None:
    """The yen added to the premium of an exempt month; None if no rate is known for that year."""
    year = fiscal_year(paid_on)
    age = year - fiscal_year(month)
    # A March premium falls due in April, so it is spared for one month more.
    if age < 3 or (age == 3 and month.month == 3 and paid_on.month == 4):
        return 0
    if year not in RATES or age > 10:
        return None
    added = premium * Fraction(RATES[year][10 - age], 1000)
    return (added + 5) // 10 * 10
