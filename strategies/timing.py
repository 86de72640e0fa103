"""Births, days and spells, at and beside the landmarks."""

from collections.abc import Callable
from datetime import date

from hypothesis import strategies as st

from statute.ledger import Row
from statute.ledger.spells import LAST_DAY, Spell
from statute.logic.calendar import add_months, day_number, next_day, previous_day, to_date
from strategies.choices import Range, at, pick, positions, span
from strategies.landmarks import Landmarks, values_in

ANY_AGE, ANY_LENGTH = (0, 120), (1, 1200)
# The 15th of each April, outward from 1975.
LATER, EARLIER, FAR = (
    [day_number(date(year, 4, 15)) for year in years]
    for years in (range(1975, 2010), range(1974, 1925, -1), range(2010, 2100))
)
LEAP_DAYS = [day_number(date(year, 2, 29)) for year in range(1928, 2028, 4)]
# Months off, and the day: the same, the next, the one before, or the month's first or last.
NUDGES = [(0, day) for day in ("same", "same", "same", "first", "next", "previous", "last")] * 2
NUDGES += [(months, day) for months in (1, -1, 2, -2, 12, -12) for day in ("same", "first")]


def reaching(rows: list[Row], years: int, months: int = 0) -> int:
    """The day on which the person, whose birth is the first row, reaches an age."""
    return previous_day(add_months(day_number(rows[0].start), 12 * years + months))


def _nudged(day: int, months: int, way: str) -> int:
    day = add_months(day, months)
    days = {"next": next_day(day), "previous": previous_day(day), "first": day & ~31}
    return previous_day((day | 31) + 1) if way == "last" else days.get(way, day)


@st.composite
def birth(draw: st.DrawFn, marks: Landmarks, between: tuple[date, date]) -> date:
    """Often such that an age in the rules is reached at a date in the rules."""
    first, last = map(day_number, between)
    ordinary = [(years, range(12)) for years in (LATER, EARLIER)]
    aimed = (marks.days, range(12 * 12, 75 * 12, 3)), (marks.days, marks.ages)
    rare = (FAR, range(12)), (LEAP_DAYS, [0])
    days, ages = pick(draw, [*ordinary, *aimed, aimed[0], (marks.births, [0])] * 3 + [*rare])
    which, age, nudge = draw(positions), draw(positions), pick(draw, NUDGES)
    day = _nudged(add_months(at(which, days), -at(age, ages)), *nudge)
    if first <= day <= last:
        return to_date(day)
    return date.fromordinal(at(which, span((between[0].toordinal(), between[1].toordinal()))))


def draw_day(draw: st.DrawFn, marks: Landmarks, ages: Range) -> Callable[[list[Row]], int]:
    """A day at or beside an age, a date in the rules, or something that the life already has."""
    way = pick(draw, ("any", "age", "date", "worked out", "row", "date", "worked out", "after"))
    position, nudge = draw(positions), pick(draw, NUDGES)

    def day_in(rows: list[Row]) -> int:
        born = day_number(rows[0].start)
        first = max(reaching(rows, ages[0]), born)
        last = min(previous_day(reaching(rows, ages[1] + 1)), LAST_DAY)
        days = []
        if way == "age":
            days = [previous_day(add_months(born, months)) for months in marks.ages]
        elif way == "date":
            adult = range(reaching(rows, 18), reaching(rows, 85))
            days = [day for day in marks.days if day in adult]
        elif way == "worked out":
            days = sorted(values_in(rows, marks.moving_dates))
        elif way != "any":
            days = sorted(edge for row in rows[2:] for edge in row.span())
        if way == "after":
            days = [add_months(day, marks.counts[position % len(marks.counts)]) for day in days]
        if days := [day for day in days if first <= day <= last]:
            day = at(position, days)
        else:
            youngest, oldest = (20, 74) if ages == ANY_AGE else ages
            day = reaching(rows, 0, at(position, range(12 * youngest, 12 * oldest + 12))) & ~31
        return min(max(_nudged(day, *nudge), first), last)

    return day_in


def draw_length(draw: st.DrawFn, marks: Landmarks, months: Range = ANY_LENGTH) -> int:
    """In months: any number, or at or beside a count in the rules."""
    way, position = pick(draw, (range(1, 257), range(12, 493, 12), 0, 0, 1, -1)), draw(positions)
    length = at(position, marks.counts) + way if isinstance(way, int) else at(position, way)
    return length if months[0] <= length <= months[1] else at(position, span(months))


def draw_spell(
    draw: st.DrawFn, marks: Landmarks, ages: Range = ANY_AGE, months: Range = ANY_LENGTH
) -> Callable[[list[Row]], Spell]:
    """From a day or, if nothing constrains it, also up to that day or across it."""
    day_in, length = draw_day(draw, marks, ages), draw_length(draw, marks, months)
    shapes = [(0, length), (0, length), (-length, 0), (0, 4800), (-2, 3), (-14, length), (0, 0)]
    before, after = pick(draw, shapes if (ages, months) == (ANY_AGE, ANY_LENGTH) else shapes[:1])

    def spell_in(rows: list[Row]) -> Spell:
        day = day_in(rows)
        end = add_months(day, after) if before or after else next_day(next_day(day))
        return Spell(add_months(day, before), end)

    return spell_in
