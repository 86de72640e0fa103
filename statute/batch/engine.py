"""Evaluating rules for many lives at once, exactly."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from statute.batch.assembler import Code
from statute.batch.lives import VOCABULARY, Lives
from statute.batch.lowering import SETS, flat_steps, lower
from statute.batch.opcodes import LANES, Halt, Shape
from statute.evaluate.kernel import days_of
from statute.evaluate.program import compiled
from statute.evaluate.scales import denominators
from statute.evaluate.tables import tabulate
from statute.evaluate.values import Spells, Steps, Value, public
from statute.logic.calendar import NEVER
from statute.logic.node import Kind, Node, walk
from statute.versions import Version

Integers = NDArray[np.int64]

_SHAPE = {Kind.DATE: Shape.DATE, Kind.MONTHLY: Shape.STEPS}
_SHAPES = np.array([_SHAPE.get(fact.kind, Shape.SET) for fact in VOCABULARY], np.int64)
_FIRST_ARENA = 1 << 18
# Past this, blocks get fewer lives before the arena gets larger.
_LARGE_ARENA = 1 << 22


@dataclass(frozen=True, eq=False)
class Column(Sequence[Value]):
    """One rule's value for each life.

    `raw` holds day numbers, truth values, or numbers times `scale`. For sets and monthly numbers
    it says where in `lists` each life's switches or steps start; their count stands before them.
    Both hold Python integers where 64 bits are too few.
    """

    kind: Kind
    scale: int
    raw: NDArray[Any]
    lists: NDArray[Any]

    def __len__(self) -> int:
        return len(self.raw)

    def __getitem__(self, life: int) -> Value:  # type: ignore[override]
        raw = int(self.raw[life])
        if self.kind not in (*SETS, Kind.MONTHLY):
            return public(self.kind, raw, self.scale)
        items = self.lists[raw : raw + self.lists[raw - 1]].tolist()
        if self.kind in SETS:
            return Spells(self.kind, tuple(items))
        runs = zip(items[::2], [*items[2::2], NEVER], items[1::2], strict=True)
        return Steps(
            tuple(
                (Spells(Kind.MONTHS, (first, end)), _exact(value, self.scale))
                for first, end, value in runs
                if value
            )
        )

    def total(self) -> Fraction:
        """The exact sum of a column of numbers."""
        high, low = self.raw >> 32, self.raw & 0xFFFFFFFF
        return Fraction((int(high.sum()) << 32) + int(low.sum()), self.scale)

    def floats(self) -> NDArray[np.float64]:
        """A column of numbers, for statistics."""
        return np.asarray(self.raw / self.scale, np.float64)


def _exact(numerator: int, scale: int) -> int | Fraction:
    return Fraction(numerator, scale) if numerator % scale else numerator // scale


def evaluate_many(version: Version, lives: Lives, only: Iterable[str] = ()) -> dict[str, Column]:
    """The listed provisions of a version for every life, or just those in `only`."""
    names = list(only) or version.listed()
    return dict(zip(names, run([version[name].node for name in names], lives), strict=True))


def run(rules: Sequence[Node], lives: Lives, facts: frozenset[str] | None = None) -> list[Column]:
    """Any rules' values. A life whose numbers outgrow the machine goes to the single evaluator.

    The rules are compiled for the facts that the lives have. Calls that give the same `facts`,
    which must include those, share one compilation.
    """
    roots = tuple(rule.core for rule in rules)
    results: NDArray[Any] = np.zeros((len(roots), len(lives)), np.int64)
    lists: NDArray[Any] = np.zeros(0, np.int64)
    redo = np.ones(len(lives), np.bool_)
    if code := lower(roots, facts or lives.facts):
        lists = _interpret(code, lives, results, redo)
    if redo.any():
        results, lists = _redo_exactly(roots, lives, np.flatnonzero(redo), results, lists)
    columns = zip(roots, _scales(roots), results, strict=True)
    return [Column(root.kind, scale, _narrowed(raw), lists) for root, scale, raw in columns]


@lru_cache(maxsize=64)
def _scales(roots: tuple[Node, ...]) -> list[int]:
    scale = denominators(walk(roots))
    return [scale.get(root, 1) for root in roots]


def _interpret(code: Code, lives: Lives, results: Integers, redo: NDArray[np.bool_]) -> Integers:
    from statute.batch.machine.interpreter import interpreter

    # One set of array types, so that there is one compiled interpreter.
    rows = [
        np.require(column, dtype, ["C", "W"])
        for column, dtype in (
            (lives.offsets, np.int64),
            (lives.fact, np.uint8),
            (lives.start, np.int32),
            (lives.end, np.int32),
            (lives.value, np.int64),
        )
    ]
    registers, lanes = _aligned(code.registers), _aligned(2 * LANES)
    arena = _grown(code.constants, _FIRST_ARENA)
    lists = np.empty(len(lives), np.int64)
    life, top, width = 0, 0, LANES
    while True:
        status, life, top = interpreter()(
            *(code.instructions, code.slots, _SHAPES, len(code.constants), *rows),
            *(registers, lanes, arena, results, lists, redo, life, top, width),
        )
        if status == Halt.DONE:
            return lists[:top]
        if status == Halt.ARENA_FULL and len(arena) >= _LARGE_ARENA and width > 2:
            width //= 2
        elif status == Halt.ARENA_FULL:
            arena = _grown(code.constants, 2 * len(arena))
        else:
            lists = _grown(lists[:top], 2 * len(lists) + LANES)


def _aligned(size: int) -> Integers:
    """Zeros that start on a cache line, so that no vector straddles two."""
    block = np.zeros(size + 8, np.int64)
    return block[-block.ctypes.data % 64 // 8 :][:size]


def _grown(start: Integers, room: int) -> Integers:
    grown = np.empty(len(start) + room, np.int64)
    grown[: len(start)] = start
    return grown


def _redo_exactly(
    roots: tuple[Node, ...], lives: Lives, which: NDArray[Any], results: Integers, lists: Integers
) -> tuple[NDArray[Any], NDArray[Any]]:
    program = compiled(*roots)
    exact = results.astype(object)
    more: list[int] = []
    for life in which.tolist():
        values = program.run(tabulate(lives.ledger(life)))
        for column, (root, value) in enumerate(zip(roots, values, strict=True)):
            if root.kind in (*SETS, Kind.MONTHLY):
                items = _AS_LIST[root.kind](value)
                value = len(lists) + len(more) + 1
                more += (len(items), *items)
            exact[column, life] = int(value)
    return exact, np.concatenate([lists, _narrowed(np.array(more, object))])


_AS_LIST: dict[Kind, Any] = {Kind.DAYS: tuple, Kind.MONTHS: days_of, Kind.MONTHLY: flat_steps}


def _narrowed(numbers: NDArray[Any]) -> NDArray[Any]:
    try:
        return numbers.astype(np.int64, copy=False)
    except OverflowError:
        return numbers
