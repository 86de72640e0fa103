"""A ledger that makes a goal true, from the grids around some known lives. None proves nothing."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from random import Random

from statute.errors import CheckerError
from statute.evaluate import value_of
from statute.find.sat.aim import Aim
from statute.find.sat.circuit import FALSE, Circuit, Literal, TooLarge
from statute.find.sat.encode import Encoding
from statute.find.sat.grid import Grid
from statute.find.sat.solver import Solver
from statute.ledger import Ledger, Row
from statute.ledger.model import BIRTH
from statute.ledger.spells import RESIDENT
from statute.logic import Truth
from statute.logic.calendar import ONE_MONTH
from statute.logic.facts import SELF
from statute.logic.graph import is_periodic
from statute.logic.monotone import aimed
from statute.logic.node import MAX_DEPTH, Node

MOST_GATES = 200_000
# Of a set that follows the months of the year, only so many stretches are tried.
SAMPLED = 8
# A change to a spouse's or a child's rules can meet a person at any age.
OTHER_AGES = (28, 62)
RETURN_AGE, LATE_AGE = 31, 56
# A row of more months than this is a career, and not the reason why a change reaches a life.
LONGEST_REASON = 36


class Problem:
    """One grid. The goals that are put to it share their gates, and what the solver has learnt."""

    def __init__(self, grid: Grid) -> None:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), 20 * MAX_DEPTH))
        self._circuit = Circuit(MOST_GATES)
        self._encoding = Encoding(grid, self._circuit)
        self._solver = Solver(self._circuit)

    def close(self) -> None:
        self._solver.close()

    def _enough_for(self, node: Node) -> Literal:
        """Payments change in every month of the year, so they are asked about sparingly."""
        circuit, value = self._circuit, self._encoding.value
        if is_periodic(node) and node.op == "or":
            steady = [arg for arg in node.args if not is_periodic(arg)]
            return circuit.any(map(self._enough_for, steady or node.args))
        if is_periodic(node) and node.op == "and":
            return circuit.all(map(self._enough_for, node.args))
        if is_periodic(node) and node.op == "exists":
            held = list(dict.fromkeys(each for _, each in value(node.args[0]) if each != FALSE))
            return circuit.any(held[:: 1 + len(held) // SAMPLED])
        literal: Literal = value(node)
        return literal

    def ledger_for(self, goal: Truth, conflicts: int) -> Ledger | None:
        literal = self._enough_for(goal.node.core)
        if literal == FALSE or not self._solver.satisfiable(literal, conflicts):
            return None
        return self._encoding.unknowns.ledger(self._solver.is_true)


def _on_grid(goal: Truth, grid: Grid, conflicts: int) -> Ledger | None:
    """Yen are slow to encode, so their factors are tried first."""
    guess = aimed(goal)
    with suppress(TooLarge), closing(Problem(grid)) as problem:
        ledger = problem.ledger_for(guess, conflicts)
        if ledger and guess.node is not goal.node.core and not value_of(goal, ledger):
            ledger = problem.ledger_for(goal & guess, conflicts)
        if ledger and not value_of(goal, ledger):
            raise CheckerError("A life from the witness finder does not replay.")
        return ledger
    return None


def _without_career(life: Ledger) -> Ledger:
    """With no long spell of the person's own, so that any can be added."""

    def stays(row: Row) -> bool:
        if row.fact in (BIRTH, RESIDENT) or row.fact.person != SELF:
            return True
        start, end = row.span()
        return end - start <= LONGEST_REASON * ONE_MONTH

    return life.with_rows(filter(stays, life.rows))


def _back_from_abroad(life: Ledger) -> Ledger:
    """With the qualifying period, and no month yet that earns a pension."""
    returned = life.birth.replace(year=life.birth.year + RETURN_AGE, day=1)
    if any(row.start < returned for row in life.rows[1:] if row.fact is not RESIDENT):
        return life
    home = Row(RESIDENT, life.birth)
    return life.with_rows(Row(RESIDENT, returned) if row == home else row for row in life.rows)


def _grids(aim: Aim, life: Ledger, local: bool, random: Random) -> Iterator[Grid]:
    """A life is tried as it is, late in working life, and in an earlier cohort."""
    if local:
        moved = (aim.divergence.at_age(life, age) for age in OTHER_AGES)
        yield from map(aim.varied, dict.fromkeys([life, *filter(None, moved)]))
    yield aim.rearranged(life, random)
    seed = _without_career(life)
    if not local and (aim.divergence.days(seed) or not aim.divergence.days(life)):
        late = _back_from_abroad(aim.divergence.at_age(seed, LATE_AGE) or seed)
        yield from (aim.grown(each, random) for each in dict.fromkeys([seed, late]))
    if not local and (earlier := aim.in_earlier_cohort(life)):
        yield aim.rearranged(earlier, random, more_facts=False)


def find_near(
    goal: Truth, lives: Sequence[Ledger], conflicts: int, seed: int, local: bool = False
) -> Ledger | None:
    """A replayed life that meets the goal, on a few grids around each of these lives in turn.

    A `local` goal asks for one day or month, and rests on no count.
    """
    aim, random = Aim([goal.node]), Random(seed)
    grids = (grid for life in lives for grid in _grids(aim, life, local, random))
    return next(filter(None, (_on_grid(goal, grid, conflicts) for grid in grids)), None)
