"""Statutory figures: dated, sourced, and the only thing that a YAML draft can change."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import date
from enum import Enum
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar, cast

from statute.errors import RuleError
from statute.logic.calendar import FIRST_DATE, LAST_DATE
from statute.logic.expr import Date, Days, Expr, Monthly, Months, Number
from statute.logic.graph import labelled
from statute.logic.node import Label
from statute.logic.operators import choose

V = TypeVar("V", Number, Date)
E = TypeVar("E", bound=Expr)
Timed = TypeVar("Timed", Days, Months, Monthly)
Value = int | Fraction | date

MAX_DENOMINATOR = 100_000


class Unit(Enum):
    """What a figure measures, with the least and greatest value that it may take."""

    AGE = ("age", 1, 120)
    MONTHS = ("months", 1, 1200)
    YEN = ("yen", 0, 100_000_000)
    ROUNDING = ("yen", 1, 100_000)
    RATIO = ("ratio", 0, 10)
    DATE = ("date", FIRST_DATE, LAST_DATE)

    def __init__(self, word: str, low: Value, high: Value) -> None:
        self.word = word
        self.low = low
        self.high = high

    def admits(self, value: object) -> bool:
        if self is Unit.DATE:
            return isinstance(value, date) and FIRST_DATE <= value <= LAST_DATE
        if not isinstance(value, int | Fraction) or isinstance(value, bool):
            return False
        finest = MAX_DENOMINATOR if self is Unit.RATIO else 1
        return value.denominator <= finest and cast(int, self.low) <= value <= cast(int, self.high)


class Step(NamedTuple):
    start: date
    value: Value
    source: str


@dataclass(frozen=True)
class Figure(Generic[V]):
    """A value of the Act through time. Each rule says which date picks the value."""

    citation: str
    unit: Unit
    meaning: str
    steps: tuple[Step, ...]
    name: str = ""

    def __set_name__(self, owner: type, name: str) -> None:
        if not self.name:
            object.__setattr__(self, "name", name)

    def __post_init__(self) -> None:
        for step in self.steps:
            if not self.unit.admits(step.value):
                raise RuleError(
                    f"{self.name or self.citation} cannot be {step.value!r}. Give an exact value "
                    f"({self.unit.word}) from {self.unit.low} to {self.unit.high}."
                )

    def amended(self, start: date, value: Value, source: str = "") -> Figure[V]:
        """This figure with a new value for all time from `start`."""
        kept = tuple(step for step in self.steps if step.start < start)
        if not (kept and kept[-1].value == value):
            kept += (Step(start if kept else FIRST_DATE, value, source or self.citation),)
        return replace(self, steps=kept)

    def before(self, end: date) -> Figure[V]:
        """This figure without the changes made from `end` on."""
        return replace(
            self, steps=tuple(step for step in self.steps if step.start < end) or self.steps[:1]
        )

    def value_on(self, day: date) -> Value:
        return [step.value for step in self.steps if step.start <= max(day, FIRST_DATE)][-1]

    def cited(self, day: date) -> V:
        """The value on a fixed day, as a term of a rule."""
        step = [step for step in self.steps if step.start <= day][-1]
        term = Date.of(step.value) if self.unit is Unit.DATE else Number.of(step.value)
        return cast(V, type(term)(labelled(Label("figure", self.name, step.source), term.node)))

    def each(self, rule: Callable[[V], Timed]) -> Timed:
        """`rule`, with the value in force on each day or in each month."""
        result = rule(self.cited(FIRST_DATE))
        for step in self.steps[1:]:
            since = (Days if isinstance(result, Days) else Months).since(step.start)
            result = choose(since, rule(self.cited(step.start)), result)
        return result

    def applied(self, day: Date, rule: Callable[[V], E]) -> E:
        """`rule`, with the value in force on a day of the life; the last if it never comes."""
        result = rule(self.cited(FIRST_DATE))
        for step in self.steps[1:]:
            result = choose(day >= step.start, rule(self.cited(step.start)), result)
        return result

    def on(self, day: Date) -> V:
        return self.applied(day, lambda value: value)

    @property
    def monthly(self) -> Monthly:
        return self.each(Monthly.of)


def figure(
    citation: str, unit: Unit, value: int | Fraction, meaning: str, source: str = ""
) -> Figure[Number]:
    return Figure(citation, unit, meaning, (Step(FIRST_DATE, value, source or citation),))


def date_figure(citation: str, value: date, meaning: str) -> Figure[Date]:
    return Figure(citation, Unit.DATE, meaning, (Step(FIRST_DATE, value, citation),))


def periods(figures: Iterable[Figure[Number]]) -> list[tuple[date, Months]]:
    """The stretches of months in which none of the figures changes, latest first."""
    starts = sorted({step.start for each in figures for step in each.steps}, reverse=True)
    ends = [None, *starts]
    return [
        (start, Months.since(start) & Months.until(Date.of(end)))
        for start, end in zip(starts, ends, strict=False)
    ]
