"""Monthly numbers, for `n` lanes.

In the arena one is `count, first day, value, first day, value..., NEVER`, starting at day 0, and
its reference points at the first day. A lane with the inputs of lane 0 takes lane 0's result.
"""

from statute.batch.machine.native import FULL, Pointer, inlined, narrow, native
from statute.batch.machine.scalars import product_overflows
from statute.batch.machine.sets import END, HEADER, LEFT, REF, SPARE, fill, finish, switches
from statute.batch.opcodes import LIMIT, Op
from statute.logic.calendar import NEVER


@inlined
def step(arena: Pointer, start: int, stop: int, day: int, value: int) -> int:
    """Let `value` hold from `day` on, which is no earlier than any step already written."""
    if day >= NEVER:
        return stop
    if stop > start and arena[stop - 2] == day:
        stop -= 2
    if stop > start and arena[stop - 1] == value:
        return stop
    arena[stop] = day
    arena[stop + 1] = value
    return stop + 2


@inlined
def close(out: Pointer, i: int, arena: Pointer, start: int, stop: int) -> int:
    arena[start - 1] = stop - start
    arena[stop] = NEVER
    out[i] = start
    return stop + 1


@inlined
def _unlike_first(a: Pointer, b: Pointer, todo: Pointer, n: int) -> int:
    """Lists lane 0 and the lanes with other inputs, without a branch to mispredict."""
    x, y, count = a[0], b[0], 1
    todo[0] = 0
    for i in range(1, n):
        todo[count] = i
        count += (a[i] != x) | (b[i] != y)
    return count


@inlined
def _copy_first(row: Pointer, n: int) -> None:
    first = row[0]
    for i in range(n):
        row[i] = first


@inlined
def _next_change(arena: Pointer, x: int, y: int) -> tuple[int, int, int]:
    """The day on which either of two steps ends, and the two steps that hold then."""
    day = min(arena[x + 2], arena[y + 2])
    return day, x + 2 * (arena[x + 2] == day), y + 2 * (arena[y + 2] == day)


@native
def combine(
    op: int, out: Pointer, a: Pointer, b: Pointer, inexact: Pointer, n: int, todo: Pointer,
    arena: Pointer, top: int, size: int,
) -> int:  # fmt: skip
    for k in range(_unlike_first(a, b, todo, n)):
        i = todo[k]
        x, y = a[i], b[i]
        if top + arena[x - 1] + arena[y - 1] + SPARE > size:
            return FULL
        start = stop = top + 1
        day = 0
        while day < NEVER:
            left, right = arena[x + 1], arena[y + 1]
            if op == Op.ADD:
                value = left + right
                inexact[i] |= abs(value) >= LIMIT
            elif op == Op.MUL:
                value = left * right
                inexact[i] |= product_overflows(left, right)
            else:
                value = left // max(right, 1)
            stop = step(arena, start, stop, day, value)
            day, x, y = _next_change(arena, x, y)
        top = close(out, i, arena, start, stop)
        if i == 0:
            _copy_first(out, n)
            if inexact[0]:
                _copy_first(inexact, n)
    return top


@native
def make(
    op: int, out: Pointer, a: Pointer, months: int, n: int, arena: Pointer, top: int, size: int
) -> int:
    """A number in every month; 1 in a set's months; or a monthly number shifted."""
    where = narrow(a)
    for i in range(n):
        if op == Op.INDICATOR:
            alike = (where[i], where[END + i], where[REF + i]) == (where[0], where[END], where[REF])
        else:
            alike = a[i] == a[0]
        if alike and i > 0:
            out[i] = out[0]
            continue
        x = x_stop = 0
        if op == Op.INDICATOR:
            x, x_stop = switches(where, i, arena, LEFT)
        elif op == Op.SHIFT_STEPS:
            x, x_stop = a[i], a[i] + arena[a[i] - 1]
        if top + 2 * (x_stop - x) + SPARE > size:
            return FULL
        start = top + 1
        stop = step(arena, start, start, 0, a[i] if op == Op.SPREAD else 0)
        if op == Op.INDICATOR:
            for at in range(x, x_stop):
                stop = step(arena, start, stop, arena[at], 1 - ((at - x) & 1))
        elif op == Op.SHIFT_STEPS:
            for at in range(x, x_stop, 2):
                stop = step(arena, start, stop, max(arena[at] + 32 * months, 0), arena[at + 1])
            stop = step(arena, start, stop, max(NEVER + 32 * months, 0), 0)
        top = close(out, i, arena, start, stop)
    return top


@native
def at_most(
    out: Pointer, a: Pointer, b: Pointer, n: int, todo: Pointer, arena: Pointer, top: int, size: int
) -> int:
    """The months in which `a` is no more than `b`."""
    for k in range(_unlike_first(a, b, todo, n)):
        i = todo[k]
        x, y = a[i], b[i]
        if top + arena[x - 1] + arena[y - 1] + SPARE > size:
            return FULL
        start = stop = top + HEADER
        day, held = 0, False
        while day < NEVER:
            holds = arena[x + 1] <= arena[y + 1]
            arena[stop] = day
            stop += holds != held
            held = holds
            day, x, y = _next_change(arena, x, y)
        arena[stop] = NEVER
        top = finish(out, i, arena, start, stop + held, top)
        if i == 0:
            fill(out, out[0], out[END], out[REF], n)
    return top


@native
def value_at(out: Pointer, a: Pointer, days: Pointer, n: int, arena: Pointer) -> None:
    for i in range(n):
        out[i] = 0
        if days[i] < NEVER:
            x = a[i]
            while arena[x + 2] <= days[i]:
                x += 2
            out[i] = arena[x + 1]
