"""The six types of the rule language, and their Python operators."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from fractions import Fraction
from typing import Any, ClassVar, Generic, NoReturn, Self, TypeVar

from statute.errors import RuleError
from statute.logic import calendar
from statute.logic.graph import make, substitute, traced
from statute.logic.node import Kind, Node, constant, walk
from statute.logic.simplify import choices

# A shift by more months than this has left the calendar.
MAX_SHIFT = calendar.MONTHS


class Expr:
    """A value that depends on a ledger. Python cannot know it; an engine can."""

    kind: ClassVar[Kind]
    __slots__ = ("node",)

    def __init__(self, node: Node) -> None:
        if not isinstance(node, Node) or node.kind is not self.kind:
            raise RuleError(f"Expected {type(self).__name__}, not {node!r}.")
        self.node = node

    def __bool__(self) -> NoReturn:
        raise RuleError(
            "A rule has no truth value until it meets a ledger. Write & | ~ for and, or, not; "
            "choose(condition, a, b) for if; least() and greatest() for min and max; "
            "and (a <= x) & (x <= b) for a <= x <= b."
        )

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.node!r})"

    @classmethod
    def of(cls, value: object) -> Self:
        """`value` as this type, if it is one or a constant of one."""
        if isinstance(value, cls):
            return value
        shown = type(value).__name__
        advice = " Write Fraction(3, 5): no float touches an amount." if shown == "float" else ""
        raise RuleError(f"Expected {cls.__name__}, not {shown}.{advice}")

    @classmethod
    def nothing(cls) -> Self:
        """The empty set, 0, false, or the date that never comes."""
        return cls(constant(cls.kind, calendar.NEVER if cls.kind is Kind.DATE else False))

    @classmethod
    def _make(cls, op: str, *args: Expr, data: object = None) -> Self:
        return cls(make(op, cls.kind, *(arg.node for arg in args), data=data))


class Boolean(Expr):
    """What can be joined by and, or and not."""

    @classmethod
    def of(cls, value: object) -> Self:
        if isinstance(value, bool):
            return cls(constant(cls.kind, value))
        if isinstance(value, Truth) and cls is not Truth:
            return cls._make("when", value)
        return super().of(value)

    def __and__(self, other: Self | Truth) -> Self:
        return self._make("and", self, self.of(other))

    def __or__(self, other: Self | Truth) -> Self:
        return self._make("or", self, self.of(other))

    def __invert__(self) -> Self:
        return self._make("not", self)

    def __sub__(self, other: Self | Truth) -> Self:
        return self & ~self.of(other)

    def __xor__(self, other: Self) -> Self:
        return (self - other) | (other - self)


class Truth(Boolean):
    """True or false of a whole life."""

    kind = Kind.TRUTH

    def implies(self, other: Truth) -> Truth:
        return ~self | other

    def __eq__(self, other: object) -> Truth:  # type: ignore[override]
        return ~(self ^ Truth.of(other))

    def __ne__(self, other: object) -> Truth:  # type: ignore[override]
        return self ^ Truth.of(other)


class TimeSet(Boolean):
    @classmethod
    def since(cls, start: Date | date) -> Self:
        """From that day, or the month it falls in, onward. Empty if the date never comes."""
        return cls._make("since", Date.of(start))

    @classmethod
    def until(cls, end: Date | date) -> Self:
        """Before that day, or before the month it falls in."""
        return ~cls.since(end)

    @property
    def exists(self) -> Truth:
        return Truth._make("exists", self)

    @property
    def always(self) -> Truth:
        """On every day, or in every month."""
        return ~(~self).exists

    def within(self, other: Self) -> Truth:
        return ~(self - other).exists

    def __eq__(self, other: object) -> Truth:  # type: ignore[override]
        return ~(self != other)

    def __ne__(self, other: object) -> Truth:  # type: ignore[override]
        return (self ^ self.of(other)).exists


class Days(TimeSet):
    """A set of days."""

    kind = Kind.DAYS

    @classmethod
    def only(cls, day: Date | date) -> Days:
        return cls.since(day) & cls.through(day)

    @classmethod
    def through(cls, last: Date | date) -> Days:
        return cls.until(Date.of(last).next_day)

    def on(self, day: Date | date) -> Truth:
        return Truth._make("holds", self, Date.of(day))

    @property
    def yesterday(self) -> Days:
        """The days whose previous day is in the set."""
        return Days._make("yesterday", self)

    @property
    def first(self) -> Date:
        return Date._make("first", self)

    @property
    def on_any_day(self) -> Months:
        return Months._make("any_day", self)

    @property
    def at_month_end(self) -> Months:
        return Months._make("month_end", self)


def _shift(months: int) -> int:
    if not isinstance(months, int) or abs(months) > MAX_SHIFT:
        raise RuleError(f"A shift is a whole number of months up to {MAX_SHIFT}, not {months!r}.")
    return months


class Months(TimeSet):
    """A set of months."""

    kind = Kind.MONTHS

    @classmethod
    def of_year(cls, *numbers: int) -> Months:
        """The same calendar months of every year; January is 1."""
        if not numbers or not all(number in range(1, 13) for number in numbers):
            raise RuleError(f"Months of the year run from 1 to 12, not {numbers!r}.")
        return cls._make("of_year", data=tuple(sorted(set(numbers))))

    @classmethod
    def only(cls, day: Date | date) -> Months:
        return cls.since(day) - cls.since(day).later(1)

    def later(self, months: int) -> Months:
        """Every month moved later, or earlier for a negative number."""
        return Months._make("shift", self, data=_shift(months))

    def kept_until(self, ended: Months) -> Months:
        """Each of these months and those after it, up to the first month in `ended`."""
        return Months._make("latch", self, Months.of(ended))

    @traced
    def completed(self, count: Number | int) -> Date:
        """The first day after `count` of these months have passed."""

        def after(needed: int) -> Date:
            at_once = Date.of(calendar.FIRST_DATE)
            return Date._make("nth", self, data=needed) if needed > 0 else at_once

        return _for_each_value(Number.of(count), after)

    @property
    def last(self) -> Date:
        """The first day of the last of these months."""
        return Date._make("last", self)

    @property
    def days(self) -> Days:
        return Days._make("days_of", self)


B = TypeVar("B", bound=Boolean)


class Ordered(Expr, Generic[B]):
    """What can be compared; `B` is the type of a comparison."""

    _comparison: ClassVar[Any]

    def __le__(self, other: Self | Operand) -> B:
        result: B = self._comparison._make("le", self, self.of(other))
        return result

    def __ge__(self, other: Self | Operand) -> B:
        return self.of(other) <= self

    def __lt__(self, other: Self | Operand) -> B:
        return ~(self >= other)

    def __gt__(self, other: Self | Operand) -> B:
        return ~(self <= other)

    def __eq__(self, other: object) -> B:  # type: ignore[override]
        return (self <= self.of(other)) & (self >= self.of(other))

    def __ne__(self, other: object) -> B:  # type: ignore[override]
        return ~(self == other)


class Numeric(Ordered[B]):
    @classmethod
    def of(cls, value: object) -> Self:
        if isinstance(value, int | Fraction) and not isinstance(value, bool):
            return cls(constant(cls.kind, value))
        if isinstance(value, Number) and cls is Monthly:
            return cls._make("spread", value)
        return super().of(value)

    def __add__(self, other: Self | Scalar) -> Self:
        return self._make("add", self, self.of(other))

    def __radd__(self, other: int | Fraction) -> Self:
        return self.of(other) + self

    def __neg__(self) -> Self:
        return self * -1

    def __sub__(self, other: Self | Scalar) -> Self:
        return self + -self.of(other)

    def __rsub__(self, other: int | Fraction) -> Self:
        return self.of(other) - self

    def __mul__(self, other: Self | Scalar) -> Self:
        return self._make("mul", self, self.of(other))

    def __rmul__(self, other: int | Fraction) -> Self:
        return self.of(other) * self

    @traced
    def __truediv__(self, divisor: Scalar) -> Self:
        value = Number.of(divisor).value()
        if not value:
            raise RuleError("A rule divides by zero.")
        return self * (1 / value)

    def __floordiv__(self, divisor: Self | Scalar) -> Self:
        return self._make("floor_div", self, self.of(divisor))


class Number(Numeric[Truth]):
    """An exact number of a whole life."""

    kind = Kind.NUMBER
    _comparison = Truth

    def value(self) -> Fraction:
        """The number itself, which must not depend on the ledger."""
        if self.node.core.op != "const":
            raise RuleError("This number must be a constant or a figure, not depend on the ledger.")
        return Fraction(self.node.core.data)

    def whole(self) -> int:
        if self.value().denominator != 1:
            raise RuleError(f"Expected a whole number, not {self.value()}.")
        return int(self.value())


class Monthly(Numeric[Months]):
    """An exact number for each month."""

    kind = Kind.MONTHLY
    _comparison = Months

    def later(self, months: int) -> Monthly:
        return Monthly._make("shift", self, data=_shift(months))

    def at(self, day: Date | date) -> Number:
        """The value for the month of that day; 0 if the date never comes."""
        return Number._make("value_at", self, Date.of(day))


class Date(Ordered[Truth]):
    """A day that may never come. One that never comes is later than every other."""

    kind = Kind.DATE
    _comparison = Truth

    @classmethod
    def of(cls, value: object) -> Self:
        if value is None:
            return cls(constant(cls.kind, calendar.NEVER))
        if isinstance(value, date):
            if not 0 <= calendar.day_number(value) < calendar.NEVER:
                raise RuleError(f"{value} is outside the calendar of rules, 1900 to 2299.")
            return cls(constant(cls.kind, calendar.day_number(value)))
        return super().of(value)

    @property
    def exists(self) -> Truth:
        return self < Date.of(None)

    @property
    def next_day(self) -> Date:
        return Date._make("next_day", self)

    @property
    def previous_day(self) -> Date:
        return Date._make("previous_day", self)

    @property
    def month_start(self) -> Date:
        return Date._make("month_start", self)

    @traced
    def plus_months(self, months: Number | int) -> Date:
        return _for_each_value(
            Number.of(months), lambda whole: Date._make("add_months", self, data=_shift(whole))
        )

    def only_if(self, condition: Truth) -> Date:
        return Date._make("if", Truth.of(condition), self, Date.of(None))


def _for_each_value(number: Number, day: Callable[[int], Date]) -> Date:
    """A figure that goes by birth is a choice among constants, and so is a day counted with it."""
    core = number.node.core
    if core.op == "const" or choices(core) is None:
        return day(number.whole())
    # A comparison of two such choices is settled by the tests under it.
    parts = walk([core], stop=_tests_the_life)
    tests = list(filter(_tests_the_life, parts))
    test = tests[len(tests) // 2]

    def supposing(holds: bool) -> Date:
        settled = [each for each in tests if _implies(*((test, each) if holds else (each, test)))]
        answers = dict.fromkeys(settled, constant(Kind.TRUTH, holds))
        return _for_each_value(Number(substitute(core, answers)), day)

    then, otherwise = supposing(True), supposing(False)
    return then if then.node is otherwise.node else Date._make("if", Truth(test), then, otherwise)


def _tests_the_life(node: Node) -> bool:
    numeric = node.op == "le" and node.args[0].kind is Kind.NUMBER
    return node.kind is Kind.TRUTH and not (numeric and all(map(choices, node.args)))


def _implies(test: Node, other: Node) -> bool:
    """As being born from 1971 implies being born from 1970."""
    if test.op == other.op == "le" and test.args[1] is other.args[1]:
        (low, _), (lower, _) = test.args, other.args
        return low is lower or (low.op == lower.op == "const" and lower.data <= low.data)
    return test is other


Scalar = Number | int | Fraction
Operand = Scalar | date

TYPES: dict[Kind, type[Expr]] = {
    each.kind: each for each in (Days, Months, Monthly, Number, Date, Truth)
}


def wrap(node: Node) -> Expr:
    return TYPES[node.kind](node)


def unequal(a: Expr, b: Expr) -> Truth:
    """Two rules of one type have other values, if only in one month."""
    different: Any = a != b
    return different.exists if isinstance(different, Months) else Truth.of(different)


def gains(old: Expr, new: Expr) -> Truth:
    """`new` has a day or month that `old` lacks, a larger number, or an earlier date."""
    if old.kind is not new.kind:
        raise RuleError(f"A provision cannot change from {old.kind} to {new.kind}.")
    if isinstance(new, Days | Months):
        return (new & ~new.of(old)).exists  # type: ignore[operator]
    if isinstance(new, Monthly):
        return (new > new.of(old)).exists
    if isinstance(new, Number):
        return new > new.of(old)
    if isinstance(new, Date):
        return new < new.of(old)
    return Truth.of(new) - Truth.of(old)
