"""Instructions in single assignment, and their layout as the arrays that the machine reads."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from statute.batch.lives import CODES, VOCABULARY
from statute.batch.opcodes import LIMIT, REGISTER, SCRATCH, Op
from statute.logic.calendar import NEVER


class Instruction(NamedTuple):
    """`args` are the indices of earlier instructions. With `fact`, rows overwrite the value."""

    op: Op
    args: tuple[int, ...] = ()
    data: int = 0
    fact: str = ""


@dataclass(frozen=True)
class Code:
    """Rows of (op, out, a, b, c or data); each fact's register; the start of the arena."""

    instructions: NDArray[np.int64]
    slots: NDArray[np.int64]
    constants: NDArray[np.int64]
    registers: int


class TooLarge(Exception):
    """A constant of the rules does not fit the machine's integers."""


class Assembler:
    def __init__(self) -> None:
        self.listing: list[Instruction] = []
        self._index: dict[Instruction, int] = {}
        self._pooled: dict[tuple[int, ...], int] = {}
        # Each half of the scratch area is a single spell's header, switches and sentinel.
        self._pool = [0, 0, 0, 0, NEVER, 0, 0, 0, 0, 0, NEVER] + [0] * (SCRATCH - 11)

    def emit(self, op: Op, *args: int, data: int = 0, fact: str = "") -> int:
        instruction = Instruction(op, args, data, fact)
        if instruction not in self._index:
            self._index[instruction] = len(self.listing)
            self.listing.append(instruction)
        return self._index[instruction]

    def number(self, value: int, fact: str = "") -> int:
        if abs(value) >= LIMIT:
            raise TooLarge
        return self.emit(Op.CONST, data=int(value), fact=fact)

    def spells(self, switches: Sequence[int], fact: str = "") -> int:
        start = self._pooled_at((len(switches), 0, *switches, NEVER))
        return self.emit(Op.SET, data=start + 2, fact=fact)

    def steps(self, days_and_values: Sequence[int], fact: str = "") -> int:
        if max(map(abs, days_and_values)) >= LIMIT:
            raise TooLarge
        return self.number(
            self._pooled_at((len(days_and_values), *days_and_values, NEVER)) + 1, fact
        )

    def _pooled_at(self, items: tuple[int, ...]) -> int:
        if items not in self._pooled:
            self._pooled[items] = len(self._pool)
            self._pool += items
        return self._pooled[items]

    def assemble(self, stores: Sequence[int]) -> Code:
        """What the stores need, with facts first and registers reused to stay in cache."""
        needed = set(stores)
        for index in reversed(range(len(self.listing))):
            if index in needed:
                needed.update(self.listing[index].args)
        facts = [index for index in sorted(needed) if self.listing[index].fact]
        order = [*facts, self.emit(Op.LOAD), *sorted(needed.difference(facts))]
        last_use = {arg: index for index in order for arg in self.listing[index].args}
        place: dict[int, int] = {}
        free: list[int] = []
        size = 0
        rows = []
        for index in order:
            op, args, data, _ = self.listing[index]
            if not free:
                free.append(size)
                size += REGISTER
            place[index] = free.pop()
            a, b, c = [*(place[arg] for arg in args), 0, 0, 0][:3]
            rows.append((op, place[index], a, b, c if op is Op.IF else data))
            free += [place[arg] for arg in set(args) if last_use[arg] == index]
            if index not in last_use:
                free.append(place[index])
        slots = np.full(len(VOCABULARY), -1, np.int64)
        for index in facts:
            slots[CODES[self.listing[index].fact]] = place[index]
        return Code(np.array(rows, np.int64), slots, np.array(self._pool, np.int64), size)
