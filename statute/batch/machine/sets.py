"""Sets of days and of months, for `n` lanes. A month set switches only on first days.

In the arena a set is `count, 0, switches..., NEVER`, and its reference points at the first switch.
Read from one place earlier, the same integers are its complement. The empty set starts at NEVER
and ends at 0, so that `min` and `max` need no special case.

Functions that write to the arena take its `top` and `size`, and return the new top or FULL.
"""

from typing import Any

from numpy import int32

from statute.batch.machine.native import (
    FULL,
    WORD,
    Pointer,
    ahead,
    inlined,
    lowest_bit,
    native,
    negatives,
)
from statute.batch.machine.scalars import next_day
from statute.batch.opcodes import LANES, Op
from statute.logic.calendar import NEVER

END, REF = LANES, 2 * LANES
LEFT, RIGHT = 2, 8
HEADER = 3
SPARE = 12
# In a lane's reference: vector instructions could not finish it.
PENDING = -1


@inlined
def switches(register: Pointer, i: int, arena: Pointer, scratch: int) -> tuple[int, int]:
    """Where a lane's switches start and stop; a single spell is laid out at `scratch`."""
    first, end, ref = register[i], register[END + i], register[REF + i]
    arena[scratch - 2] = 2 if first < end else 0
    arena[scratch] = first
    arena[scratch + 1] = end
    start = ref if ref else scratch
    return start, start + arena[start - 2]


@inlined
def finish(out: Pointer, i: int, arena: Pointer, start: int, stop: int, top: int) -> int:
    """Make the switches just written a lane's value, and return the arena's top."""
    arena[start - 2] = stop - start
    arena[start - 1] = 0
    arena[stop] = NEVER
    out[i] = arena[start]
    out[END + i] = arena[stop - 1]
    long = stop - start > 2
    out[REF + i] = start if long else 0
    return stop + 1 if long else top


@inlined
def append(arena: Pointer, start: int, stop: int, first: int, end: int) -> int:
    """Add a spell that begins no earlier than those already written."""
    if first >= end:
        return stop
    if stop > start and first <= arena[stop - 1]:
        arena[stop - 1] = max(arena[stop - 1], end)
        return stop
    arena[stop] = first
    arena[stop + 1] = end
    return stop + 2


@inlined
def _put(out: Pointer, i: int, first: int, end: int, ref: int) -> Any:
    some = first < end
    out[i] = int32(first) if some else int32(NEVER)
    out[END + i] = int32(end) if some else int32(0)
    kept: Any = int32(ref) if some else int32(0)
    out[REF + i] = kept
    return kept


@native
def fill(out: Pointer, first: int, end: int, ref: int, n: int) -> None:
    for i in range(n):
        out[i] = first
        out[END + i] = end
        out[REF + i] = ref


@native
def span(out: Pointer, first: Pointer, end: Pointer, n: int) -> None:
    for i in range(n):
        _put(out, i, first[i], end[i], 0)


@native
def _quick_and(out: Pointer, a: Pointer, b: Pointer, n: int) -> bool:
    refs = int32(0)
    for i in range(n):
        a0, a1, ar, b0, b1, br = a[i], a[END + i], a[REF + i], b[i], b[END + i], b[REF + i]
        a_stands = (ar == 0) | ((b0 <= a0) & (a1 <= b1))
        b_stands = (br == 0) | ((a0 <= b0) & (b1 <= a1))
        known = ((br == 0) & a_stands) | ((ar == 0) & b_stands) | (ar == br)
        refs = min(refs, _put(out, i, max(a0, b0), min(a1, b1), ar | br if known else PENDING))
    return bool(refs < 0)


@native
def _quick_or(out: Pointer, a: Pointer, b: Pointer, n: int) -> bool:
    refs = int32(0)
    for i in range(n):
        a0, a1, ar, b0, b1, br = a[i], a[END + i], a[REF + i], b[i], b[END + i], b[REF + i]
        covered = ((ar == 0) & (a0 <= b0) & (b1 <= a1)) | ((br == 0) & (b0 <= a0) & (a1 <= b1))
        single = covered | ((ar == 0) & (br == 0) & (a0 <= b1) & (b0 <= a1))
        ref = 0 if single else PENDING
        either = (a1 == 0) | (b1 == 0) | ((ar == br) & (ar != 0))
        refs = min(refs, _put(out, i, min(a0, b0), max(a1, b1), ar | br if either else ref))
    return bool(refs < 0)


@native
def _quick_minus(out: Pointer, a: Pointer, b: Pointer, n: int) -> bool:
    refs = int32(0)
    for i in range(n):
        a0, a1, ar, b0, b1, br = a[i], a[END + i], a[REF + i], b[i], b[END + i], b[REF + i]
        apart = (b1 <= a0) | (a1 <= b0)
        meets = ((br == 0) | (ar == br)) & (b1 > a0) & (a1 > b0)
        head, tail = meets & (b0 <= a0), meets & (a1 <= b1)
        ref = 0 if (ar == 0) & (head | tail) else PENDING
        refs = min(refs, _put(out, i, b1 if head else a0, b0 if tail else a1, ar if apart else ref))
    return bool(refs < 0)


@inlined
def _pending(out: Pointer, todo: Pointer, n: int) -> int:
    count = 0
    for first in range(0, n, WORD):
        marked = negatives(ahead(out, REF + first))
        if n - first < WORD:
            marked &= (1 << (n - first)) - 1
        while marked:
            todo[count] = first + lowest_bit(marked)
            count += 1
            marked &= marked - 1
    return count


@native
def boolean(
    op: int, out: Pointer, a: Pointer, b: Pointer, n: int, todo: Pointer,
    arena: Pointer, top: int, size: int,
) -> int:  # fmt: skip
    """And, or and minus. Each is an intersection, with some of its three sets complemented."""
    if op == Op.AND:
        unfinished = _quick_and(out, a, b, n)
    elif op == Op.OR:
        unfinished = _quick_or(out, a, b, n)
    else:
        unfinished = _quick_minus(out, a, b, n)
    if not unfinished:
        return top
    flip_a, flip_b = int(op == Op.OR), int(op != Op.AND)
    for k in range(_pending(out, todo, n)):
        i = todo[k]
        x, x_stop = switches(a, i, arena, LEFT)
        y, y_stop = switches(b, i, arena, RIGHT)
        if top + x_stop - x + y_stop - y + SPARE > size:
            return FULL
        x -= flip_a
        y -= flip_b
        start = stop = top + HEADER
        while (x < x_stop) & (y < y_stop):
            x_end, y_end = arena[x + 1], arena[y + 1]
            first, end = max(arena[x], arena[y]), min(x_end, y_end)
            arena[stop] = first
            arena[stop + 1] = end
            stop += 2 * (first < end)
            x += 2 * (x_end <= y_end)
            y += 2 * (y_end <= x_end)
        if flip_a:
            arena[start - 1] = 0
            arena[stop] = NEVER
            start, stop = (
                start + (1 if arena[start] == 0 else -1),
                stop + (-1 if arena[stop - 1] == NEVER else 1),
            )
        top = finish(out, i, arena, start, stop, top)
    return top


@inlined
def _moved(op: int, first: int, end: int, months: int) -> tuple[int, int]:
    if op == Op.YESTERDAY:
        return next_day(first), next_day(end)
    days = 32 * months
    end += 31 if op == Op.ANY_DAY else 0
    return max((first & -32) + days, 0), min((end & -32) + days, NEVER)


@native
def move(
    op: int, out: Pointer, a: Pointer, months: int, n: int, todo: Pointer,
    arena: Pointer, top: int, size: int,
) -> int:  # fmt: skip
    """Yesterday, any day, month end and shift: each moves the two ends of every spell."""
    refs = int32(0)
    for i in range(n):
        first, end = _moved(op, a[i], a[END + i], months)
        refs = min(
            refs, _put(out, i, first, end if a[END + i] else 0, PENDING if a[REF + i] else 0)
        )
    for k in range(_pending(out, todo, n) if refs < 0 else 0):
        i = todo[k]
        x = a[REF + i]
        if top + arena[x - 2] + SPARE > size:
            return FULL
        start = stop = top + HEADER
        for at in range(x, x + arena[x - 2], 2):
            first, end = _moved(op, arena[at], arena[at + 1], months)
            stop = append(arena, start, stop, first, end)
        top = finish(out, i, arena, start, stop, top)
    return top


@native
def extend(
    op: int, out: Pointer, a: Pointer, b: Pointer, n: int, todo: Pointer,
    arena: Pointer, top: int, size: int,
) -> int:  # fmt: skip
    """Stretch each spell of `a` toward the next spell of `b`, which is disjoint from it."""
    for i in range(n):
        stays = (op == Op.LAST_HOLDS) & (a[REF + i] == 0) & (a[END + i] & 31 == 0)
        _put(out, i, a[i] & -32, a[END + i], 0 if stays else PENDING)
    for k in range(_pending(out, todo, n)):
        i = todo[k]
        x, x_stop = switches(a, i, arena, LEFT)
        y, _ = switches(b, i, arena, RIGHT)
        if top + x_stop - x + SPARE > size:
            return FULL
        start = stop = top + HEADER
        for at in range(x, x_stop, 2):
            end = arena[at + 1]
            if op == Op.LATCH or end & 31:
                while arena[y] < end:
                    y += 2
                unrivalled = arena[y] >> 5 > end >> 5
                end = arena[y] if op == Op.LATCH else (end & -32) + 32 * unrivalled
            stop = append(arena, start, stop, arena[at] & -32, end)
        top = finish(out, i, arena, start, stop, top)
    return top


@native
def measure(
    op: int, out: Pointer, a: Pointer, b: Pointer, count: int, n: int, arena: Pointer
) -> None:
    """The numbers, dates and truth values that are read off a set."""
    if op == Op.EXISTS:
        for i in range(n):
            out[i] = a[END + i] > 0
    elif op == Op.FIRST:
        for i in range(n):
            out[i] = a[i]
    elif op == Op.LAST:
        for i in range(n):
            out[i] = a[END + i] - 32 if a[END + i] else NEVER
    elif op == Op.COUNT:
        for i in range(n):
            days = max(a[END + i] - a[i], 0)
            x = a[REF + i]
            if x:
                for at in range(x + 1, x + arena[x - 2] - 1, 2):
                    days -= arena[at + 1] - arena[at]
            out[i] = days >> 5
    elif op == Op.NTH:
        for i in range(n):
            day = a[i] + 32 * count
            x = a[REF + i]
            if x:
                stop = x + arena[x - 2] - 1
                x += 1
                while x < stop and day > arena[x]:
                    day += arena[x + 1] - arena[x]
                    x += 2
            out[i] = day if day <= a[END + i] else NEVER
    else:
        for i in range(n):
            inside = (a[i] <= b[i]) & (b[i] < a[END + i])
            if inside and a[REF + i]:
                x = a[REF + i]
                while arena[x + 1] <= b[i]:
                    x += 2
                inside = arena[x] <= b[i]
            out[i] = inside
