"""The operators of the book's chapter 10, and the arithmetic that the Act needs."""

from collections.abc import Callable
from datetime import date
from fractions import Fraction
from functools import reduce
from typing import Any, TypeVar, cast

from statute.logic.expr import (
    Boolean,
    Date,
    Days,
    Expr,
    Monthly,
    Months,
    Number,
    Numeric,
    Scalar,
    Truth,
)
from statute.logic.graph import labelled
from statute.logic.node import Label

E = TypeVar("E", bound=Expr)
B = TypeVar("B", bound=Boolean)
N = TypeVar("N", bound=Numeric[Any])

NO_DAYS = Days.of(False)
NO_MONTHS = Months.of(False)
NEVER = Date.of(None)


def named(name: str, body: E, *operands: Expr) -> E:
    """`body`, shown to readers as `name(operands)`."""
    shown = (operand.node for operand in operands)
    return type(body)(labelled(Label("operator", name), body.node, *shown))


def any_of(first: B, *rest: B) -> B:
    return first._make("or", first, *map(first.of, rest))


def all_of(first: B, *rest: B) -> B:
    return first._make("and", first, *map(first.of, rest))


def choose(condition: Truth | Days | Months, then: E, otherwise: E | Scalar) -> E:
    """`then` where the condition holds, else `otherwise`."""
    other = then.of(otherwise)
    if isinstance(then, Boolean):
        where = then.of(condition)
        body = (where & then) | (cast(Any, other) - where)
        return cast(E, named("場合分け", body, where, then, other))
    test = Months.of(condition) if isinstance(then, Monthly) else Truth.of(condition)
    return then._make("if", test, then, other)


def _extreme(name: str, keep: Callable[[Any, Any], Any], first: E, rest: tuple[Any, ...]) -> E:
    values = [first, *map(first.of, rest)]
    return named(name, reduce(lambda a, b: choose(keep(a, b), a, b), values), *values)


def least(first: N, *rest: N | Scalar) -> N:
    return _extreme("最小", lambda a, b: a <= b, first, rest)


def greatest(first: N, *rest: N | Scalar) -> N:
    return _extreme("最大", lambda a, b: b <= a, first, rest)


def earliest(first: Date, *rest: Date | date) -> Date:
    return _extreme("最も早い日", lambda a, b: a <= b, first, rest)


def latest(first: Date, *rest: Date | date) -> Date:
    return _extreme("最も遅い日", lambda a, b: b <= a, first, rest)


def rounded(amount: N, unit: Scalar = 1, divided_by: Scalar = 1) -> N:
    """`amount / divided_by` to the nearest `unit`; an exact half goes up."""
    step, divisor = Number.of(unit), Number.of(divided_by)
    whole = step * divisor
    body = (amount + whole * Fraction(1, 2)) // whole * step
    return named("四捨五入", body, amount, step, divisor)


def 年齢到達日(age: Number | int, birth: Date) -> Date:
    """The day before the birthday (年齢計算ニ関スル法律; 民法143条)."""
    years = Number.of(age)
    return named("年齢到達日", birth.plus_months(years * 12).previous_day, years, birth)


def 属月(day: Date) -> Number:
    """The number of the month that a day falls in; two of them subtract to a count of months."""
    return Number._make("month_number", Date.of(day))


def 月数(months: Months) -> Number:
    return Number._make("count", Months.of(months))


def throughout(months: Months, count: Number | int) -> Months:
    """The months that end a run of `count` of these, or more."""
    needed, length = Number.of(count).whole(), 1
    run = months if needed > 0 else Months.of(True)
    while length < needed:
        step = min(length, needed - length)
        run, length = run & run.later(step), length + step
    return named("連続する月", run, months, Number.of(count))


def 成立に至る(state: Days) -> Days:
    """The days on which `state` holds and did not hold the day before."""
    return named("成立に至る", Days.of(state) - state.yesterday, state)


def 過去に成立(state: Days) -> Days:
    """The days on or before which `state` has held."""
    return named("過去に成立", Days.since(state.first), state)


def 初めて成立(state: Days) -> Days:
    """The first day of `state`, as a set."""
    return named("初めて成立", Days.only(state.first), state)


def before(day: Date, state: Days) -> Truth:
    return named("before", (state & Days.until(day)).exists, day, state)


def after(day: Date, state: Days) -> Truth:
    return named("after", (state - Days.through(day)).exists, day, state)


def between(first: Date, last: Date, state: Days) -> Truth:
    """`state` holds on some day from `first` to `last`, both included."""
    body = (state & Days.since(first) & Days.through(last)).exists
    return named("between", body, first, last, state)


def 月内で最後に成立(state: Days, *rivals: Days) -> Months:
    """The months with a day of `state` on and after which no rival holds in that month."""
    rival = any_of(*rivals) if rivals else NO_DAYS
    body = Months._make("last_holds", Days.of(state), rival)
    return named("月内で最後に成立", body, state, *rivals)


def _open_at_month_end(begins: Days, ends: Days) -> Months:
    return 月内で最後に成立(begins, ends).kept_until(ends.on_any_day)


def 期間(begins: Days, ends: Days) -> Months:
    """From the month after a beginning to the month of the next end (Art. 18).

    Both in one month give no month, as Art. 18(2) says and the book's logic form has it.
    """
    return named("期間", _open_at_month_end(begins, ends).later(1), begins, ends)


def 期間2(begins: Days, ends: Days) -> Months:
    """From the month of a beginning to the month before the next end (Art. 11).

    Both in one month count that month.
    """
    return named("期間2", _open_at_month_end(begins, ends) | begins.on_any_day, begins, ends)


def 期間3(state: Days) -> Months:
    """From the month before `state` begins to the month of the first day without it (Art. 89)."""
    body = state.on_any_day | state.on_any_day.later(-1) | state.at_month_end.later(1)
    return named("期間3", body, state)
