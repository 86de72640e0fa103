"""Births, days and lengths of time, at and beside the landmarks."""

from collections.abc import Callable, Sequence
from datetime import date

from hypothesis import strategies as st

from statute.ledger.spells import LAST_DAY
from statute.logic import calendar
from statute.logic.calendar import add_months, day_number, next_day, previous_day, to_date
from strategies.arguments import pair
from strategies.choices import Range, at, pick, positions
from strategies.landmarks import Aim, Landmarks, landmarks_in
from strategies.parts import Rows, worked_out

ANY_BIRTH, ANY_AGE, ANY_LENGTH = (calendar.FIRST_BIRTH, calendar.LAST_BIRTH), (0, 120), (1, 1200)
# Years of birth, outward from the plainest.
YEARS = range(1975, 2020), range(1974, 1925, -1), range(2020, 2100)
SHORT, LONG = range(1, 241), range(12, 493, 12)
LEAP_DAYS = [day_number(date(year, 2, 29)) for year in range(1928, 2028, 4)]
# Months off, and the day: the same, the next, the one before, or the month's first or last.
NUDGES = [(0, day) for day in ("same", "same", "same", "first", "next", "previous", "last")] * 2
NUDGES += [(months, day) for months in (1, -1, 2, -2, 12, -12) for day in ("same", "first")]


def reaching(rows: Rows, years: int) -> int:
    """The day on which the person, whose birth is the first row, reaches an age."""
    return previous_day(add_months(day_number(rows[0].start), 12 * years))


def _nudged(day: int, months: int, way: str) -> int:
    day = add_months(day, months)
    days = {"next": next_day(day), "previous": previous_day(day), "first": day & ~31}
    return previous_day((day | 31) + 1) if way == "last" else days.get(way, day)


def births(*versions: Aim, born: tuple[date, date] = ANY_BIRTH) -> st.SearchStrategy[date]:
    """Dates of birth, often such that an age in the rules is reached at a date in the rules."""
    marks, (first, last) = landmarks_in(versions), pair("born", born, *ANY_BIRTH)
    *plain, far = (([day_number(date(y, 4, 15)) for y in years], range(12)) for years in YEARS)
    living = marks.days, range(12 * 12, 75 * 12, 3)
    ways = [*plain, living, living, (marks.days, marks.ages), (marks.births, [0])] * 3

    def birth(way: tuple[Sequence[int], ...], which: int, age: int, nudge: tuple[int, str]) -> date:
        day = _nudged(add_months(at(which, way[0]), -at(age, way[1])), *nudge)
        inside = day_number(first) <= day <= day_number(last)
        return to_date(day) if inside else first + (last - first) * at(which, range(101)) // 100

    way = st.sampled_from([*ways, far, (LEAP_DAYS, [0])])
    return st.builds(birth, way, positions, positions, st.sampled_from(NUDGES))


def draw_day(draw: st.DrawFn, marks: Landmarks, ages: Range) -> Callable[[Rows], int]:
    """A day at or beside an age, a date in the rules, or something that the life already has."""
    way = pick(draw, ("any", "age", "date", "worked out", "row", "date", "after"))
    nudge, position = pick(draw, NUDGES), draw(positions)

    def day_in(rows: Rows) -> int:
        born, days = day_number(rows[0].start), []
        first = min(max(reaching(rows, ages[0]), born), LAST_DAY)
        last = min(previous_day(reaching(rows, ages[1] + 1)), LAST_DAY)
        if way == "age":
            days = [previous_day(add_months(born, months)) for months in marks.ages]
        elif way == "date":
            days = [day for day in marks.days if 18 * 12 < (day - born) >> 5 < 85 * 12]
        elif way == "worked out":
            days = sorted(worked_out(marks.moving_dates, rows))
        elif way != "any":
            later = marks.counts[position % len(marks.counts)] * (way == "after")
            days = sorted(add_months(edge, later) for row in rows[2:] for edge in row.span())
        start, end = (reaching(rows, 20), reaching(rows, 75)) if ages == ANY_AGE else (first, last)
        inside = [day for day in days if first <= day <= last] or range(start & ~31, end + 1, 32)
        return min(max(_nudged(at(position, inside), *nudge), first), last)

    return day_in


def draw_length(draw: st.DrawFn, marks: Landmarks, months: Range = ANY_LENGTH) -> int:
    """In months: any number, or at or beside a count in the rules."""
    off, lengths = pick(draw, [(0, SHORT), (0, LONG), *((n, marks.counts) for n in (0, 0, 1, -1))])
    allowed = range(months[0], months[1] + 1)
    return at(draw(positions), [n + off for n in lengths if n + off in allowed] or allowed)
