"""The values of provisions, as callers and JSON see them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Any

from statute.evaluate.kernel import days_of, month_switches
from statute.logic.calendar import NEVER, day_number, previous_day, to_date
from statute.logic.node import Kind

# Looking up an enum's member costs more than most of what is done with it.
DAYS, MONTHS, MONTHLY, NUMBER, DATE, TRUTH = Kind


@dataclass(frozen=True, slots=True)
class Spells:
    """A set of days or of months. Iterating gives each run's first and last day.

    A run that never ends has None for its last day.
    """

    kind: Kind
    switches: tuple[int, ...]

    def __iter__(self) -> Iterator[tuple[date, date | None]]:
        for start, end in zip(self.switches[::2], self.switches[1::2], strict=True):
            yield to_date(start), None if end == NEVER else to_date(previous_day(end))

    def __bool__(self) -> bool:
        return bool(self.switches)

    def __contains__(self, day: date) -> bool:
        return sum(switch <= day_number(day) for switch in self.switches) % 2 == 1

    def count(self) -> int:
        """How many days, or months."""
        if self.kind is MONTHS:
            return (sum(self.switches[1::2]) - sum(self.switches[::2])) >> 5
        ordinals = [to_date(switch).toordinal() for switch in self.switches]
        return sum(ordinals[1::2]) - sum(ordinals[::2])

    def texts(self) -> list[str]:
        width = 7 if self.kind is MONTHS else 10
        return [f"{str(first)[:width]}..{str(last or '')[:width]}" for first, last in self]


@dataclass(frozen=True, slots=True)
class Steps:
    """A number for each month: the runs of months in which it is the same and not 0."""

    runs: tuple[tuple[Spells, int | Fraction], ...]

    def __bool__(self) -> bool:
        return bool(self.runs)

    def at(self, day: date) -> int | Fraction:
        return next((value for months, value in self.runs if day in months), 0)


Value = Spells | Steps | int | Fraction | date | bool | None


def _exact(numerator: int, scale: int) -> int | Fraction:
    return numerator // scale if numerator % scale == 0 else Fraction(numerator, scale)


def public(kind: Kind, raw: Any, scale: int = 1) -> Value:
    """An engine's value as a caller's."""
    if kind is NUMBER:
        return raw if scale == 1 else _exact(raw, scale)
    if kind is DATE:
        return None if raw == NEVER else to_date(raw)
    if kind is TRUTH:
        return bool(raw)
    if kind is not MONTHLY:
        return Spells(kind, raw if kind is DAYS else days_of(raw))
    runs: list[tuple[int, int, int]] = []
    for value, months in raw.items():
        edges = month_switches(months) if value else []
        runs += [(a, b, value) for a, b in zip(edges[::2], edges[1::2], strict=True)]
    return Steps(
        tuple((Spells(MONTHS, (a << 5, b << 5)), _exact(v, scale)) for a, b, v in sorted(runs))
    )


def to_json(value: Value) -> Any:
    """A value as plain JSON data. A fraction becomes text such as "881/2"."""
    if isinstance(value, Spells):
        return value.texts()
    if isinstance(value, Steps):
        return {months.texts()[0]: to_json(number) for months, number in value.runs}
    return str(value) if isinstance(value, date | Fraction) else value
