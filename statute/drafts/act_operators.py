"""Calculations that the Act's own rules share, under the names by which a text calls them."""

from collections.abc import Callable
from functools import reduce
from operator import add

from statute.logic import Date, Expr, Monthly, Months, Number
from statute.logic.calendar import to_date
from statute.versions.pre_h16.art11_months import 受給権月, 月単位の期間
from statute.versions.pre_h16.art26_grounds import _as_day
from statute.versions.pre_h16.art30_disability import _first_month_untested
from statute.versions.pre_h16.art33_children import around, 翌年度の初日
from statute.versions.pre_h16.art87_premiums import _prepaid_so_far, _present_value
from statute.versions.pre_h16.art102_record import _as_number


def sum_of(*terms: object) -> Expr:
    """Monthly if any of the terms is."""
    sort = Monthly if any(isinstance(each, Monthly) for each in terms) else Number
    numbers: list[Expr] = [sort.of(each) for each in terms]
    return reduce(add, numbers)


def _day_of_number(number: object, earliest: object, years: object) -> Date:
    first = to_date(Date.of(earliest).node.core.data)
    return _as_day(Number.of(number), first, Number.of(years).whole())


# Those that label their result do so with the name that they have here.
ACT_OPERATORS: dict[str, Callable[..., Expr]] = {
    "sum_of": sum_of,
    "受給権月": 受給権月,
    "月単位の期間": 月単位の期間,
    "翌年度の初日": 翌年度の初日,
    "前後の月": lambda months, first, last: around(Months.of(months), first, last),
    "納付要件の基準月": _first_month_untested,
    "年月日": _as_number,
    "その日": _day_of_number,
    "複利現価率": lambda months, rate: _present_value(Monthly.of(months), Number.of(rate)),
    "前納の累計": lambda amount: _prepaid_so_far(Monthly.of(amount)),
}
