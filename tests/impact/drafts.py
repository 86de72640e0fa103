"""Drafts for the finance models' tests."""

from datetime import date
from fractions import Fraction

from statute.logic import Days, provision
from statute.versions import Current

EFFECTIVE = date(2028, 4, 1)


def amended(start=EFFECTIVE, year=None, **figures):
    """`current` with these figures changed."""
    changed = {
        name: getattr(Current, name).amended(start, value) for name, value in figures.items()
    }
    return type("Draft", (Current,), {"name": "draft", **changed})(year)


def forty_five_years():
    return amended(被保険者年齢上限=65, 満額の月数=540)


def by_birth(start, **figures):
    """`current` with these figures set for each birth date on."""
    changed = {
        name: getattr(Current, name).amended_by_birth(start, values)
        for name, values in figures.items()
    }
    return type("Draft", (Current,), {"name": "draft", "effective": start, **changed})


def the_ministrys_45_years(year=None):
    """The 2024 option: a year more for every two years of birth, each month still 1/480."""
    steps = {date(1971 + 2 * n, 4, 2): n + 1 for n in range(5)}
    return by_birth(
        date(2031, 4, 1),
        被保険者年齢上限={born: 60 + years for born, years in steps.items()},
        満額を超えて算入する月数={born: 12 * years for born, years in steps.items()},
    )(year)


def later_by_months():
    """The pension age rises by four months for each year of birth, to 67."""
    ages = {date(1965 + n, 4, 2): 65 + Fraction(n + 1, 3) for n in range(6)}
    return by_birth(EFFECTIVE, 支給開始年齢=ages)()


class NoCategory3(Current):
    name = "no_category_3"

    @provision("7条1項3号", effective=EFFECTIVE)
    def 第三号被保険者(self) -> Days:
        return Days.of(False)
