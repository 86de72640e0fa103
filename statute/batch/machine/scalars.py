"""Numbers, truth values and dates, for `n` lanes. A number too large marks its lane inexact."""

import numpy as np

from statute.batch.machine.native import Pointer, inlined, native
from statute.batch.opcodes import LIMIT, Op
from statute.logic.calendar import MONTH_LENGTH, MONTHS, NEVER

LENGTH = np.array(MONTH_LENGTH, dtype=np.int64)


@inlined
def next_day(day: int) -> int:
    following = day + 1 if (day & 31) + 1 < LENGTH[max(day >> 5, 0)] else (day | 31) + 1
    return min(following, NEVER)


@inlined
def product_overflows(x: int, y: int) -> bool:
    # Rounding in the float can only matter near LIMIT, a quarter of the way to wrapping.
    return abs(float(x) * float(y)) >= LIMIT


@native
def arithmetic(op: int, out: Pointer, a: Pointer, b: Pointer, inexact: Pointer, n: int) -> None:
    if op == Op.ADD:
        for i in range(n):
            total = a[i] + b[i]
            out[i] = total
            inexact[i] |= abs(total) >= LIMIT
    elif op == Op.MUL:
        for i in range(n):
            x, y = a[i], b[i]
            out[i] = x * y
            inexact[i] |= product_overflows(x, y)
    elif op == Op.DIV:
        # Divisors are positive, except in a lane that has already overflowed.
        for i in range(n):
            out[i] = a[i] // max(b[i], 1)
    else:
        for i in range(n):
            out[i] = a[i] <= b[i]


@native
def choose(out: Pointer, test: Pointer, a: Pointer, b: Pointer, n: int) -> None:
    for i in range(n):
        x, y = a[i], b[i]
        out[i] = x if test[i] else y


@native
def calendar(op: int, out: Pointer, days: Pointer, months: int, n: int) -> None:
    if op == Op.MONTH_NUMBER:
        for i in range(n):
            out[i] = days[i] >> 5
    elif op == Op.MONTH_START:
        for i in range(n):
            out[i] = days[i] & -32
    elif op == Op.NEXT_DAY:
        for i in range(n):
            out[i] = next_day(days[i])
    elif op == Op.PREVIOUS_DAY:
        for i in range(n):
            day = days[i]
            before = day - 1 if day & 31 else day - 33 + LENGTH[max((day >> 5) - 1, 0)]
            out[i] = day if (day == 0) | (day == NEVER) else before
    else:
        for i in range(n):
            day = days[i]
            month = (day >> 5) + months
            fits = day & 31 < LENGTH[max(min(month, MONTHS), 0)]
            moved = month * 32 + (day & 31) if fits else (month + 1) * 32
            out[i] = NEVER if day == NEVER else max(min(moved, NEVER), 0)
