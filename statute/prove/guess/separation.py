"""Linear programs over the kinds of month seen so far. They only guess; Z3 checks each guess."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm

import highspy
import numpy as np

from statute.errors import CheckerError
from statute.prove.kernel.session import Undecided

Vector = tuple[bool, ...]
TOLERANCE = 1e-6
LARGEST_DENOMINATOR = 64


def _program() -> "highspy.Highs":
    program = highspy.Highs()
    program.setOptionValue("output_flag", False)
    return program


def _solved(program: "highspy.Highs") -> bool:
    """Whether it has an optimum. HiGHS's threads belong to the process, so none are asked for."""
    if program.run() == highspy.HighsStatus.kError:
        status = program.modelStatusToString(program.getModelStatus())
        raise CheckerError(f"HiGHS failed on a linear program: {status}.")
    return bool(program.getModelStatus() == highspy.HighsModelStatus.kOptimal)


class Separator:
    """Finds short weighted sums that no known month makes negative and given counts do."""

    def __init__(self, prices: Sequence[float]) -> None:
        self._size = len(prices)
        self._program = _program()
        self._program.setOptionValue("presolve", "off")
        # Each weight is a positive part minus a negative part, within a budget that keeps sums short.
        self._columns = np.arange(2 * self._size, dtype=np.int32)
        self._program.addVars(2 * self._size, np.zeros(2 * self._size), np.ones(2 * self._size))
        self._program.addRow(0, 1, 2 * self._size, self._columns, np.array([*prices, *prices]))

    def add(self, month: Vector) -> None:
        held = np.flatnonzero(month[: self._size]).astype(np.int32)
        signs = np.repeat([1.0, -1.0], len(held))
        self._program.addRow(
            0, highspy.kHighsInf, len(signs), np.append(held, held + self._size), signs
        )

    def separate(self, counts: Sequence[int]) -> list[int] | None:
        if not self._size:
            return None
        costs = np.array(counts[: self._size], dtype=float)
        self._program.changeColsCost(2 * self._size, self._columns, np.append(costs, -costs))
        # Zero weights are feasible and every weight is bounded, so there is always an optimum.
        if not _solved(self._program):
            raise Undecided("HiGHS found no optimum", "HiGHS が最適解を返しません")
        if self._program.getObjectiveValue() > -TOLERANCE:
            return None
        parts = np.array(self._program.getSolution().col_value)
        weights = parts[: self._size] - parts[self._size :]
        exact = [
            Fraction(weight).limit_denominator(LARGEST_DENOMINATOR)
            if abs(weight) > TOLERANCE
            else Fraction(0)
            for weight in weights / np.abs(weights).max()
        ]
        scale = lcm(*(weight.denominator for weight in exact))
        whole = [int(weight * scale) for weight in exact]
        return [weight // gcd(*whole) for weight in whole]


def mixture(
    months: Sequence[Vector], costs: Sequence[float], counts: Sequence[int]
) -> list[int] | None:
    """How many months of each kind give exactly these counts, at the least cost."""
    program = _program()
    program.setOptionValue("mip_max_nodes", 1000)
    size = len(months)
    columns = np.arange(size, dtype=np.int32)
    program.addVars(size, np.zeros(size), np.full(size, highspy.kHighsInf))
    program.changeColsCost(size, columns, np.array(costs, dtype=float))
    program.changeColsIntegrality(size, columns, np.full(size, highspy.HighsVarType.kInteger))
    for held, count in zip(np.array(months).T, counts, strict=True):
        kinds = np.flatnonzero(held).astype(np.int32)
        program.addRow(float(count), float(count), len(kinds), kinds, np.ones(len(kinds)))
    if not _solved(program):
        return None
    return [round(value) for value in program.getSolution().col_value]
