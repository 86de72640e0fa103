"""The operations on one life's values, at a cost that follows its changes and not its days.

A set of days is a sorted tuple of the days on which it switches: on, off, on, off. A set of
months is an integer with one bit a month. A monthly number maps each value to its months.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable

from statute.logic.calendar import MONTHS, NEVER, next_day

Switches = tuple[int, ...]
Partition = dict[int, int]

ALL_DAYS: Switches = (0, NEVER)
ALL_MONTHS = (1 << MONTHS) - 1


def merge(spells: Iterable[tuple[int, int]]) -> Switches:
    """The union of half-open spells that come in order of their start."""
    out: list[int] = []
    for start, end in spells:
        if not out or start > out[-1]:
            out += (start, end)
        elif end > out[-1]:
            out[-1] = end
    return tuple(out)


def days_and(a: Switches, b: Switches) -> Switches:
    if not a or not b:
        return ()
    if len(b) == 2 and b[0] <= a[0] and a[-1] <= b[1]:
        return a
    if len(a) == 2 and a[0] <= b[0] and b[-1] <= a[1]:
        return b
    out: list[int] = []
    i = j = 0
    left, right = len(a), len(b)
    while i < left and j < right:
        start = a[i] if a[i] > b[j] else b[j]
        if a[i + 1] < b[j + 1]:
            end = a[i + 1]
            i += 2
        else:
            end = b[j + 1]
            j += 2
        if start < end:
            out += (start, end)
    return tuple(out)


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
    both = a + b
    return merge(sorted(zip(both[::2], both[1::2], strict=True)))


def yesterday(a: Switches) -> Switches:
    moved = tuple(map(next_day, a))
    return moved[:-2] if moved and moved[-2] == NEVER else moved


def any_day(a: Switches) -> int:
    months = 0
    for i in range(0, len(a), 2):
        months |= (1 << ((a[i + 1] + 31) >> 5)) - (1 << (a[i] >> 5))
    return months


def month_end(a: Switches) -> int:
    months = 0
    for i in range(0, len(a), 2):
        months |= (1 << (a[i + 1] >> 5)) - (1 << (a[i] >> 5))
    return months


def last_holds(state: Switches, rival: Switches) -> int:
    alone = days_and(state, days_not(rival)) if rival else state
    months = month_end(alone)
    for end in alone[1::2]:
        if end & 31:
            following = bisect_right(rival, end - 1)
            if following == len(rival) or rival[following] >> 5 > end >> 5:
                months |= 1 << (end >> 5)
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
    for x, where_x in a.items():
        for y, where_y in b.items():
            if both := where_x & where_y:
                value = operation(x, y)
                out[value] = out.get(value, 0) | both
    return out


def monthly_le(a: Partition, scale_a: int, b: Partition, scale_b: int) -> int:
    months = 0
    for x, where_x in a.items():
        for y, where_y in b.items():
            if x * scale_a <= y * scale_b:
                months |= where_x & where_y
    return months


def monthly_if(where: int, a: Partition, scale_a: int, b: Partition, scale_b: int) -> Partition:
    out: Partition = {}
    for branch, scale, mask in ((a, scale_a, where), (b, scale_b, ALL_MONTHS ^ where)):
        for value, months in branch.items():
            if part := months & mask:
                out[value * scale] = out.get(value * scale, 0) | part
    return out


def monthly_shift(a: Partition, by: int) -> Partition:
    out = {value: moved for value, months in a.items() if (moved := shift(months, by))}
    out[0] = out.get(0, 0) | (ALL_MONTHS ^ shift(ALL_MONTHS, by))
    return out


def value_at(a: Partition, day: int) -> int:
    bit = 1 << (day >> 5)
    return next((value for value, months in a.items() if months & bit), 0)
