"""Figures that Cabinet orders publish each fiscal year. They are the same for every version."""

from fractions import Fraction
from typing import NamedTuple

from statute.errors import ArgumentError
from statute.language import say

FULL_AMOUNT_BASE = 780_900
CHILD_BASE = 224_700
LATER_CHILD_BASE = 74_900


class Rates(NamedTuple):
    """What the Act's base amounts are multiplied by at the end of one fiscal year."""

    born_to_1956: Fraction
    born_later: Fraction
    child: Fraction
    later_child: Fraction
    # Of 振替加算. Those born later have the children's rate.
    transfer_to_1956: Fraction


def _paid(full: int, child: int, later_child: int) -> Rates:
    # Until FY2014 the amounts paid came from the old Art. 16の2, the freezes of 2000 to 2002 and
    # H16-104附則7条, and were above Art. 27's. The rate is whatever gives those amounts.
    rate = Fraction(full, FULL_AMOUNT_BASE)
    addition = Fraction(child, CHILD_BASE)
    return Rates(rate, rate, addition, Fraction(later_child, LATER_CHILD_BASE), addition)


def _revised(per_mille: int, born_to_1956: int | None = None) -> Rates:
    # 改定率の改定等に関する政令1条. Additions for children always take the under-68 rate.
    rate, older = Fraction(per_mille, 1000), Fraction(born_to_1956 or per_mille, 1000)
    return Rates(older, rate, rate, rate, older)


RATES: dict[int, Rates] = {
    **dict.fromkeys((2000, 2001, 2002), _paid(804_200, 231_400, 77_100)),
    2003: _paid(797_000, 229_300, 76_400),
    **dict.fromkeys((2004, 2005), _paid(794_500, 228_600, 76_200)),
    **dict.fromkeys(range(2006, 2011), _paid(792_100, 227_900, 75_900)),
    2011: _paid(788_900, 227_000, 75_600),
    2012: _paid(786_500, 226_300, 75_400),
    2013: _paid(778_500, 224_000, 74_600),
    2014: _paid(772_800, 222_400, 74_100),
    2015: _revised(999),
    2016: _revised(999),
    2017: _revised(998),
    2018: _revised(998),
    2019: _revised(999),
    2020: _revised(1001),
    2021: _revised(1000),
    2022: _revised(996),
    2023: _revised(1018, 1015),
    2024: _revised(1045, 1042),
    2025: _revised(1065, 1062),
    2026: _revised(1085, 1082),
}
LATEST_YEAR = max(RATES)

# The monthly premium from each year and month on, as the Japan Pension Service lists it. Until June
# 1970 it is that of people under 35.
PREMIUMS_BEFORE_2005: dict[tuple[int, int], int] = {
    (1961, 4): 100,
    (1967, 1): 200,
    (1969, 1): 250,
    (1970, 7): 450,
    (1972, 7): 550,
    (1974, 1): 900,
    (1975, 1): 1_100,
    **{
        (year, 4): yen
        for year, yen in enumerate(
            (
                *(1_400, 2_200, 2_730, 3_300, 3_770, 4_500, 5_220, 5_830, 6_220, 6_740, 7_100),
                *(7_400, 7_700, 8_000, 8_400, 9_000, 9_700, 10_500, 11_100, 11_700, 12_300),
                *(12_800, 13_300),
            ),
            start=1976,
        )
    },
}

# 追納加算率 (令10条1項), by the fiscal year of payment: thousandths, for months of ten to three fiscal
# years earlier.
SURCHARGE_RATES: dict[int, tuple[int, ...]] = {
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

# 保険料改定率 in thousandths, from FY2005 (the same order, Art. 2).
PREMIUM_RATES: dict[int, int] = dict(
    enumerate(
        (
            *(1000, 1000, 997, 999, 997, 1008, 984, 964, 951, 947, 952, 976),
            *(976, 967, 965, 973, 977, 976, 972, 999, 1030, 1054, 1076),
        ),
        start=2005,
    )
)


def rates_of(year: int) -> Rates:
    if year not in RATES:
        raise ArgumentError(
            "year",
            say(f"no amounts are published for {year}.", f"{year}年度の額は公表されていません。"),
            say(
                f"Use a fiscal year from {min(RATES)} to {LATEST_YEAR}.",
                f"{min(RATES)}年度から{LATEST_YEAR}年度までを指定してください。",
            ),
        )
    return RATES[year]
