"""Rows into registers, and registers into results. Lane `i` is the block's life `i - 1`."""

from statute.batch.machine.native import FULL, Pointer, ahead, narrow, native
from statute.batch.machine.sets import HEADER, LEFT, SPARE, append, finish, switches
from statute.batch.machine.steps import close, step
from statute.batch.opcodes import Op, Shape
from statute.logic.calendar import NEVER


@native
def load(
    registers: Pointer, slots: Pointer, shapes: Pointer, offsets: Pointer,
    fact: Pointer, first: Pointer, end: Pointer, value: Pointer,
    inexact: Pointer, n: int, arena: Pointer, top: int, size: int,
) -> int:  # fmt: skip
    for i in range(1, n):
        row, last = offsets[i - 1], offsets[i]
        if top + (4 + SPARE) * (last - row) > size:
            return FULL
        while row < last:
            code = fact[row]
            run = row + 1
            while run < last and fact[run] == code:
                run += 1
            lane = slots[code] + i
            if slots[code] < 0:
                pass
            elif shapes[code] == Shape.DATE:
                registers[lane] = first[row]
            elif shapes[code] == Shape.SET:
                start = stop = top + HEADER
                for at in range(row, run):
                    stop = append(arena, start, stop, first[at], end[at])
                top = finish(narrow(ahead(registers, slots[code])), i, arena, start, stop, top)
            else:
                start = top + 1
                stop = step(arena, start, start, 0, 0)
                reached = 0
                for at in range(row, run):
                    if first[at] < reached:
                        # Overlapping values are rare, and the single evaluator settles them.
                        inexact[i] = 1
                        break
                    reached = min(end[at], NEVER)
                    stop = step(arena, start, stop, first[at], value[at])
                    stop = step(arena, start, stop, reached, 0)
                top = close(registers, lane, arena, start, stop)
            row = run
    return top


@native
def store_list(
    op: int, out: Pointer, a: Pointer, n: int, arena: Pointer, lists: Pointer, top: int, size: int
) -> int:
    """Copy each lane's switches or steps to `lists`, after their count; `out` says where."""
    for i in range(1, n):
        if op == Op.STORE_SET:
            x, stop = switches(narrow(a), i, arena, LEFT)
        else:
            x, stop = a[i], a[i] + arena[a[i] - 1]
        if top + stop - x + 1 > size:
            return FULL
        lists[top] = stop - x
        top += 1
        out[i - 1] = top
        for at in range(x, stop):
            lists[top] = arena[at]
            top += 1
    return top
