"""Statutory figures: dated and sourced, and by birth where the Act or a draft has cohorts."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from enum import Enum
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar, cast

from statute.errors import RuleError
from statute.logic.calendar import FIRST_DATE, LAST_DATE
from statute.logic.expr import Date, Days, Expr, Monthly, Months, Number
from statute.logic.graph import labelled, make, traced
from statute.logic.node import Kind, Label
from statute.logic.operators import choose

V = TypeVar("V", Number, Date)
E = TypeVar("E", bound=Expr)
Timed = TypeVar("Timed", Days, Months, Monthly)
Value = int | Fraction | date

MAX_DENOMINATOR = 100_000
OWN_BIRTH = "生年月日"


class Unit(Enum):
    """What a figure measures, with the least and greatest value that it may take."""

    AGE = ("age", 1, 120)
    MONTHS = ("months", 1, 1200)
    MONTHS_OR_NONE = ("months", 0, 1200)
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
        exact = (value * 12 if self is Unit.AGE else value).denominator <= finest
        return exact and cast(int, self.low) <= value <= cast(int, self.high)


class Cohort(NamedTuple):
    """The value for births from that day on."""

    born: date
    value: Value


class Step(NamedTuple):
    """`value` is for those born before the first of `cohorts`."""

    start: date
    value: Value
    source: str
    cohorts: tuple[Cohort, ...] = ()

    def for_birth(self, born: date) -> Value:
        return [self.value, *(each.value for each in self.cohorts if each.born <= born)][-1]


@dataclass(frozen=True)
class Figure(Generic[V]):
    """A value of the Act through time. Each rule says which date picks the value.

    `birth` is the key of the fact that picks a cohort.
    """

    citation: str
    unit: Unit
    meaning: str
    steps: tuple[Step, ...]
    name: str = ""
    birth: str = OWN_BIRTH

    def __set_name__(self, owner: type, name: str) -> None:
        if not self.name:
            object.__setattr__(self, "name", name)

    def __post_init__(self) -> None:
        cohorts: list[Value] = [each.value for step in self.steps for each in step.cohorts]
        for value in (*(step.value for step in self.steps), *cohorts):
            if not self.unit.admits(value):
                raise RuleError(
                    f"{self.name or self.citation} cannot be {value!r}. Give an exact value "
                    f"({self.unit.word}) from {self.unit.low} to {self.unit.high}."
                )

    def amended(self, start: date, value: Value, source: str = "") -> Figure[V]:
        """This figure with a new value for all time from `start`."""
        kept = tuple(step for step in self.steps if step.start < start)
        if not (kept and kept[-1].value == value and not kept[-1].cohorts):
            kept += (Step(start if kept else FIRST_DATE, value, source or self.citation),)
        return replace(self, steps=kept)

    def amended_by_birth(
        self, start: date, values: Mapping[date, Value], source: str = ""
    ) -> Figure[V]:
        """From `start`, a value for each birth date on. Those born earlier keep theirs."""
        cohorts = tuple(Cohort(*each) for each in sorted(values.items()))
        later = [self.step_on(start)._replace(start=start)]
        later += [step for step in self.steps if step.start > start]
        steps = [step for step in self.steps if step.start < start]
        for step in later:
            older = tuple(each for each in step.cohorts if each.born < cohorts[0].born)
            steps.append(step._replace(source=source or self.citation, cohorts=older + cohorts))
        return replace(self, steps=tuple(steps))

    def of_person(self, birth: Date) -> Figure[V]:
        """This figure, with its cohorts picked by that fact: a child's birth, say."""
        return replace(self, birth=birth.node.data)

    def before(self, end: date) -> Figure[V]:
        """This figure without the changes made from `end` on."""
        return replace(
            self, steps=tuple(step for step in self.steps if step.start < end) or self.steps[:1]
        )

    def since(self, day: date) -> Figure[V]:
        """This figure as if its value on that day had been its first."""
        later: list[Step] = [step for step in self.steps if step.start > day]
        return replace(self, steps=(self.step_on(day)._replace(start=FIRST_DATE), *later))

    def step_on(self, day: date) -> Step:
        return [step for step in self.steps if step.start <= max(day, FIRST_DATE)][-1]

    def value_on(self, day: date, born: date = FIRST_DATE) -> Value:
        return self.step_on(day).for_birth(born)

    def _term(self, value: Value) -> V:
        return cast(V, Date.of(value) if self.unit is Unit.DATE else Number.of(value))

    def _named(self, term: V, step: Step) -> V:
        return type(term)(labelled(Label("figure", self.name, step.source), term.node))

    def _birth(self) -> Date:
        return Date(make("fact", Kind.DATE, data=self.birth))

    def _by_cohort(self, step: Step, rule: Callable[[V], E]) -> E:
        birth, result = self._birth(), rule(self._term(step.value))
        for born, value in step.cohorts:
            result = choose(birth >= born, rule(self._term(value)), result)
        return result

    @traced
    def cited(self, day: date) -> V:
        """The value on a fixed day, as a term of a rule."""
        return self.term_of(self.step_on(day))

    def term_of(self, step: Step) -> V:
        """The value of one of the steps, as a term of a rule."""
        return self._named(self._by_cohort(step, lambda term: term), step)

    def _under(self, step: Step, rule: Callable[[V], E]) -> E:
        """One copy of the rule serves all cohorts, unless it needs a plain number."""
        try:
            return rule(self.cited(step.start))
        except RuleError:
            if not step.cohorts:
                raise
        return self._by_cohort(step, lambda term: rule(self._named(term, step)))

    @traced
    def each(self, rule: Callable[[V], Timed]) -> Timed:
        """`rule`, with the value in force on each day or in each month."""
        result = self._under(self.steps[0], rule)
        for step in self.steps[1:]:
            since = (Days if isinstance(result, Days) else Months).since(step.start)
            result = choose(since, self._under(step, rule), result)
        return result

    @traced
    def applied(self, day: Date, rule: Callable[[V], E]) -> E:
        """`rule`, with the value in force on a day of the life; the last if it never comes."""
        result = self._under(self.steps[0], rule)
        for step in self.steps[1:]:
            result = choose(day >= step.start, self._under(step, rule), result)
        return result

    @traced
    def applied_at_age(self, age: int, day: Date, event: Date, rule: Callable[[V], E]) -> E:
        """As `applied`, for a `day` of reaching that age, which spares whoever is older.

        A step by birth names its own cohorts, and reaches them once the `event` is in its time.
        """
        birth, result = self._birth(), self._under(self.steps[0], rule)
        for step in self.steps[1:]:
            reached = day >= step.start
            if step.cohorts and step.cohorts[0].born.year + age <= step.start.year:
                reached |= (birth >= step.cohorts[0].born) & (event >= step.start)
            result = choose(reached, self._under(step, rule), result)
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


def cohort_figure(
    citation: str, unit: Unit, first_year: int, values: Iterable[int | Fraction], meaning: str
) -> Figure[Number]:
    """The first value is for births to 1 April of `first_year`, and each next for a year later."""
    first, *rest = values
    later = {date(year, 4, 2): value for year, value in enumerate(rest, first_year)}
    return figure(citation, unit, first, meaning).amended_by_birth(FIRST_DATE, later)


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
