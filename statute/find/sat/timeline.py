"""A value that changes on known days: a list of (first day, value), starting at day 0."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from operator import itemgetter
from typing import Any, TypeVar

from statute.logic.calendar import NEVER

T = TypeVar("T")
Timeline = list[tuple[int, T]]

_DAY = itemgetter(0)


def timeline(pieces: Iterable[tuple[int, T]]) -> Timeline[T]:
    """From pieces in order. Of two on one day the later stands."""
    out: Timeline[T] = []
    for day, value in pieces:
        if day >= NEVER:
            break
        if out and out[-1][0] == day:
            out.pop()
        if not out or out[-1][1] != value:
            out.append((day, value))
    return out


def value_on(line: Timeline[T], day: int) -> T:
    return line[bisect_right(line, day, key=_DAY) - 1][1]


def stretches(line: Timeline[T]) -> Iterator[tuple[int, int, T]]:
    """Each value with its first day and the first day after it."""
    ends = [day for day, _ in line[1:]]
    return ((day, end, value) for (day, value), end in zip(line, [*ends, NEVER], strict=True))


def combined(operation: Callable[..., T], *lines: Timeline[Any]) -> Timeline[T]:
    """`operation` of the values on each day, called in order of time."""
    changes = sorted(
        [(day, side, value) for side, line in enumerate(lines) for day, value in line], key=_DAY
    )
    changes.append((NEVER, 0, None))
    values: list[Any] = [None] * len(lines)
    out: Timeline[T] = []
    today, last = 0, None
    for day, side, value in changes:
        if day != today:
            result = operation(*values)
            if result != last:
                out.append((today, result))
            today, last = day, result
        values[side] = value
    return out


def by_month(operation: Callable[[list[T]], Any], line: Timeline[T]) -> Timeline[Any]:
    """`operation` of the values that each month has, in order."""
    months: dict[int, list[T]] = {}
    for start, end, value in stretches(line):
        months.setdefault(start & ~31, []).append(value)
        if start & 31 and end > (start | 31) + 1:
            months.setdefault((start | 31) + 1, []).append(value)
        if end & 31 and end & ~31 not in months:
            months[end & ~31] = [value]
    return timeline((month, operation(values)) for month, values in months.items())
