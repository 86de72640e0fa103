"""The loop over blocks of lives and over instructions."""

from collections.abc import Callable
from functools import cache
from hashlib import blake2b
from pathlib import Path
from typing import Any

from statute.batch.machine import scalars, sets, steps, transfer
from statute.batch.machine.disk_cache import disk_cached
from statute.batch.machine.native import FULL, ahead, narrow, pointer
from statute.batch.opcodes import LANES, Halt, Op

# Long lives go in smaller blocks, which keeps the arena small.
BLOCK_ROWS = 16384


def _sources_digest() -> str:
    here = Path(__file__).parent
    sources = [*sorted(here.glob("*.py")), here.parent / "opcodes.py"]
    sources.append(here.parents[1] / "logic" / "calendar.py")
    return blake2b(b"".join(each.read_bytes() for each in sources)).hexdigest()


@cache
def interpreter() -> Callable[..., tuple[int, int, int]]:
    """A function that runs lives from `life` on, and returns (Halt, next life, top of lists)."""
    # Numba's cache watches only this file, but its key includes what a closure holds.
    digest = _sources_digest()

    def run(
        code: Any, slots: Any, shapes: Any, constants: int,
        offsets: Any, fact: Any, first: Any, end: Any, value: Any,
        register_file: Any, lanes: Any, arena_array: Any,
        results: Any, lists: Any, redo: Any, life: int, lists_top: int, width: int,
    ) -> tuple[int, int, int]:  # fmt: skip
        _ = digest
        registers, arena, size = pointer(register_file), pointer(arena_array), len(arena_array)
        inexact, todo = pointer(lanes), ahead(pointer(lanes), LANES)
        lives = len(offsets) - 1
        while life < lives:
            n = min(width, lives - life + 1)
            while n > 2 and offsets[life + n - 1] - offsets[life] > BLOCK_ROWS:
                n = n // 2 + 1
            for i in range(n):
                inexact[i] = 0
            top, written = constants, lists_top
            for line in range(len(code)):
                op, x, y, z = code[line, 0], code[line, 2], code[line, 3], code[line, 4]
                out = ahead(registers, code[line, 1])
                a, b = ahead(registers, x), ahead(registers, y)
                out_set, a_set, b_set = narrow(out), narrow(a), narrow(b)
                if op == Op.CONST:
                    for i in range(n):
                        out[i] = z
                elif op <= Op.LE.value:
                    scalars.arithmetic(op, out, a, b, inexact, n)
                elif op == Op.IF:
                    scalars.choose(out, a, b, ahead(registers, z), n)
                elif op <= Op.ADD_MONTHS.value:
                    scalars.calendar(op, out, a, z, n)
                elif op == Op.SET:
                    count = arena[z - 2]
                    sets.fill(out_set, arena[z], arena[z + count - 1], z if count > 2 else 0, n)
                elif op == Op.SPAN:
                    sets.span(out_set, a, b, n)
                elif op <= Op.MINUS.value:
                    top = sets.boolean(op, out_set, a_set, b_set, n, todo, arena, top, size)
                elif op <= Op.SHIFT.value:
                    top = sets.move(op, out_set, a_set, z, n, todo, arena, top, size)
                elif op <= Op.LATCH.value:
                    top = sets.extend(op, out_set, a_set, b_set, n, todo, arena, top, size)
                elif op <= Op.NTH.value:
                    sets.measure(op, out, a_set, b, z, n, arena)
                elif op == Op.COMBINE:
                    top = steps.combine(z, out, a, b, inexact, n, todo, arena, top, size)
                elif op == Op.AT_MOST:
                    top = steps.at_most(out_set, a, b, n, todo, arena, top, size)
                elif op <= Op.SHIFT_STEPS.value:
                    top = steps.make(op, out, a, z, n, arena, top, size)
                elif op == Op.VALUE_AT:
                    steps.value_at(out, a, b, n, arena)
                elif op == Op.LOAD:
                    top = transfer.load(
                        registers, pointer(slots), pointer(shapes), ahead(pointer(offsets), life),
                        pointer(fact), pointer(first), pointer(end), pointer(value),
                        inexact, n, arena, top, size,
                    )  # fmt: skip
                else:
                    column = ahead(pointer(results), z * lives + life)
                    if op == Op.STORE:
                        for i in range(1, n):
                            column[i - 1] = a[i]
                    else:
                        written = transfer.store_list(
                            op, column, a, n, arena, pointer(lists), written, len(lists)
                        )
                        if written == FULL:
                            return Halt.RESULTS_FULL.value, life, lists_top
                if top == FULL:
                    return Halt.ARENA_FULL.value, life, lists_top
            for i in range(1, n):
                redo[life + i - 1] = inexact[i] != 0
            life += n - 1
            lists_top = written
        return Halt.DONE.value, life, lists_top

    return disk_cached(run)
