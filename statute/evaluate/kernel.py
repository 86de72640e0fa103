"""The operations on one life's values, at a cost that follows its changes and not its days.

A set of days is a sorted tuple of the days on which it switches: on, off, on, off. A set of
months is an integer with one bit a month. A monthly number maps each value to its months.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable

from statute.logic.calendar import MONTHS, NEVER, next_day

Switches = tuple[int, ...]
Partition = dict[int, int]

ALL_DAYS: Switches = (0, NEVER)
ALL_MONTHS = (1 << MONTHS) - 1
# The branch of a choice that no month takes.
NO_VALUES: Partition = {}


def days_since(a: Switches, day: int) -> Switches:
    at = bisect_right(a, day)
    return (day, *a[at:]) if at & 1 else a[at:]


def days_until(a: Switches, day: int) -> Switches:
    at = bisect_left(a, day)
    return (*a[:at], day) if at & 1 else a[:at]


def days_and(a: Switches, b: Switches) -> Switches:
    if len(a) < len(b):
        a, b = b, a
    if not b:
        return ()
    if len(b) == 2 and b[0] <= a[0] and a[-1] <= b[1]:
        return a
    out: list[int] = []
    edges = iter(b)
    for start in edges:
        end = next(edges)
        # An odd place among the switches is inside a spell.
        i, j = bisect_right(a, start), bisect_left(a, end)
        if i & 1:
            out.append(start)
        out += a[i:j]
        if j & 1:
            out.append(end)
    return tuple(out)


def _paint(a: Switches, b: Switches, on: bool) -> Switches:
    """`a`, switched on or off throughout the spells of `b`."""
    out = list(a)
    edges = iter(b)
    for start in edges:
        end = next(edges)
        i, j = bisect_left(out, start), bisect_right(out, end)
        if i & 1 == on:
            out[i:j] = () if j & 1 == on else (end,)
        else:
            out[i:j] = (start,) if j & 1 == on else (start, end)
    return tuple(out)


def days_minus(a: Switches, b: Switches) -> Switches:
    return a if not a or not b or a[-1] <= b[0] or b[-1] <= a[0] else _paint(a, b, False)


def days_not(a: Switches) -> Switches:
    if not a:
        return ALL_DAYS
    a = a[1:] if a[0] == 0 else (0, *a)
    return a[:-1] if a[-1] == NEVER else (*a, NEVER)


def days_or(a: Switches, b: Switches) -> Switches:
    if not a or not b:
        return a or b
    if a[-1] < b[0] or b[-1] < a[0]:
        return a + b if a[0] < b[0] else b + a
    return _paint(b, a, True) if len(a) < len(b) else _paint(a, b, True)


def yesterday(a: Switches) -> Switches:
    moved = tuple(map(next_day, a))
    return moved[:-2] if moved and moved[-2] == NEVER else moved


def any_day(a: Switches) -> int:
    months, edges = 0, iter(a)
    for start in edges:
        months |= (1 << ((next(edges) + 31) >> 5)) - (1 << (start >> 5))
    return months


def month_end(a: Switches) -> int:
    months, edges = 0, iter(a)
    for start in edges:
        months |= (1 << (next(edges) >> 5)) - (1 << (start >> 5))
    return months


def last_holds(state: Switches, rival: Switches) -> int:
    months, edges = 0, iter(days_minus(state, rival))
    for start in edges:
        end = next(edges)
        if end & 31:
            following = bisect_left(rival, end)
            if following == len(rival) or rival[following] >> 5 > end >> 5:
                end += 32
        months |= (1 << (end >> 5)) - (1 << (start >> 5))
    return months


def month_switches(months: int) -> list[int]:
    """The months in which the set switches on and off, in order."""
    edges = months ^ (months << 1)
    out = []
    while edges:
        top = edges.bit_length() - 1
        out.append(top)
        edges ^= 1 << top
    out.reverse()
    return out


def days_of(months: int) -> Switches:
    return tuple([month << 5 for month in month_switches(months)]) if months else ()


def shift(months: int, by: int) -> int:
    return (months << by) & ALL_MONTHS if by >= 0 else months >> -by


def latch(on: int, off: int) -> int:
    # Adding a bit to a run of ones carries to the end of the run.
    runs = (ALL_MONTHS ^ off) | on
    return (((runs + on) ^ runs) & runs) | on


def nth(months: int, count: int) -> int:
    # Runs are taken from the top, where a bit is cheapest to find.
    spare, edges = months.bit_count() - count, months ^ (months << 1)
    while spare >= 0:
        end = edges.bit_length() - 1
        edges ^= 1 << end
        start = edges.bit_length() - 1
        if spare < end - start:
            return (end - spare) << 5
        edges ^= 1 << start
        spare -= end - start
    return NEVER


def combine(a: Partition, b: Partition, operation: Callable[[int, int], int]) -> Partition:
    out: Partition = {}
    if len(a) == 1 == len(b):
        (x,), (y,) = a, b
        return {operation(x, y): ALL_MONTHS}
    for x, where_x in a.items():
        for y, where_y in b.items():
            if both := where_x if where_y is ALL_MONTHS else where_x & where_y:
                value = operation(x, y)
                out[value] = out[value] | both if value in out else both
    return out


def monthly_le(a: Partition, scale_a: int, b: Partition, scale_b: int) -> int:
    months = 0
    for x, where_x in a.items():
        for y, where_y in b.items():
            if x * scale_a <= y * scale_b:
                months |= where_x & where_y
    return months


def monthly_if(where: int, a: Partition, scale_a: int, b: Partition, scale_b: int) -> Partition:
    if not where and scale_b == 1 and all(b.values()):
        return b
    out: Partition = {}
    for branch, scale, mask in ((a, scale_a, where), (b, scale_b, ALL_MONTHS ^ where)):
        for value, months in branch.items():
            if part := months & mask:
                value *= scale
                out[value] = out[value] | part if value in out else part
    return out


def monthly_shift(a: Partition, by: int) -> Partition:
    if len(a) == 1 and 0 in a:
        return a
    out = {value: moved for value, months in a.items() if (moved := shift(months, by))}
    out[0] = out.get(0, 0) | (ALL_MONTHS ^ shift(ALL_MONTHS, by))
    return out


def value_at(a: Partition, day: int) -> int:
    bit = 1 << (day >> 5)
    return next((value for value, months in a.items() if months & bit), 0)
