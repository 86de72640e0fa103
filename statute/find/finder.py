"""Ledgers that make goals true, from one grid at a time. Finding none proves nothing.

A grid first has every fact, which suits the goals about statuses and months. When the goals
outgrow that, it keeps only a few of the facts that lie under everything.
"""

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, suppress
from functools import cached_property
from itertools import permutations

from statute.errors import CheckerError
from statute.evaluate.program import Program
from statute.evaluate.tables import tabulate
from statute.find.aim import Aim
from statute.find.assembly import Assembly
from statute.find.breeding import Breeder, model_of
from statute.find.circuit import FALSE, TRUE, Circuit, Literal, TooLarge
from statute.find.encode import Encoding
from statute.find.focus import rivals_in
from statute.find.grid import Grid
from statute.find.solver import Solver
from statute.ledger import Ledger
from statute.logic import Truth, any_of
from statute.logic.expr import Expr, gains, unequal, wrap
from statute.logic.graph import is_periodic
from statute.logic.monotone import aimed, weakened
from statute.logic.node import MAX_DEPTH, Kind, Node

WIDE_GATES, EXTENDING_GATES, MOST_GATES = 9_000, 60_000, 300_000
CONFLICTS, FEW_CONFLICTS = 5_000, 500
# Grids tried in a turn, until one has lives that the change may reach.
RETRIES = 6
# Of a set that follows the months of the year, only so many stretches are tried.
SAMPLED = 8


def _is_dear(goal: Node) -> bool:
    """It can be met only through payments, which change in every month of the year."""
    if goal.op in ("and", "or") and is_periodic(goal):
        return (any if goal.op == "and" else all)(map(_is_dear, goal.args))
    return is_periodic(goal)


class Problem:
    """The goals of one grid share their gates, and what the solver has learnt."""

    def __init__(self, grid: Grid, most_gates: int = MOST_GATES) -> None:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), 20 * MAX_DEPTH))
        self._circuit = Circuit(most_gates)
        self._encoding = Encoding(grid, self._circuit)
        self._solver = Solver(self._circuit)
        # On many grids the two versions come out as the same gates, and nothing is left to solve.
        self.is_live = False
        self.given_up = 0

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

    def breed(
        self,
        guesses: Mapping[int, Truth],
        pairs: Sequence[tuple[Expr, Expr]],
        like: Ledger | None,
        weights: Mapping[str, int],
        accept: Callable[[int, Ledger], bool],
        seed: int,
    ) -> None:
        """Offers `accept` lives for each guess. `pairs` are the provisions that differ."""
        encoding, unknowns = self._encoding, self._encoding.unknowns
        literals = {index: self._enough_for(goal.node.core) for index, goal in guesses.items()}
        live = [index for index, literal in literals.items() if literal != FALSE]
        self.is_live |= bool(live)
        if not (live and unknowns.traits):
            return
        conditions = encoding.conditions()
        known = [pair for pair in pairs if all(encoding.has(side.node.core) for side in pair)]
        ways = (gains(*way) for pair in known for way in permutations(pair))
        differences = dict.fromkeys(encoding.value(way.node.core) for way in ways)
        starts = [model_of(()), self._solver.is_true]
        starts += [model_of(unknowns.nearest_to(like))] * 2 if like else []
        Breeder(
            self._circuit,
            unknowns.traits,
            [literals[index] for index in live],
            [each for each in differences if abs(each) != TRUE],
            conditions,
        ).breed(starts, weights, lambda at, model: accept(live[at], unknowns.ledger(model)), seed)

    def keep_to(self, lives: Truth, conflicts: int) -> bool:
        """Leaves out every other life. False if none of these is on the grid."""
        literal = self._enough_for(lives.node.core)
        self._circuit.require(literal)
        return self._solver.satisfiable(literal, conflicts) is not False

    def ledger_for(self, goal: Truth, conflicts: int, apart: bool = False) -> Ledger | None:
        """A goal is solved `apart` if its gates would only slow the others."""
        literal = self._enough_for(goal.node.core)
        if literal == FALSE:
            return None
        self.is_live = True
        with ExitStack() as stack:
            solver = stack.enter_context(closing(Solver(self._circuit))) if apart else self._solver
            answer = solver.satisfiable(literal, conflicts)
            self.given_up += answer is None
            if answer:
                return self._encoding.unknowns.ledger(solver.is_true)
        return None


class Finder:
    def __init__(self, goals: Sequence[Truth], seed: int) -> None:
        self._goals, self._seed = goals, seed
        self._aim = Aim([goal.node for goal in goals])
        changes = [unequal(*pair) for pair in self._aim.reworded]
        changes = [each for each in changes if not _is_dear(each.node.core)]
        self._touched = weakened(any_of(*changes)) if changes else None
        self._pairs = [
            (wrap(nodes[0]), wrap(nodes[1]))
            for nodes in rivals_in([goal.node for goal in goals])
            if nodes[0].kind is nodes[1].kind not in (Kind.NUMBER, Kind.MONTHLY)
        ]
        self.found: dict[int, Ledger] = {}

    @cached_property
    def _program(self) -> Program:
        return Program([goal.node for goal in self._goals])

    def _open(self) -> Iterator[int]:
        order = sorted(range(len(self._goals)), key=lambda i: self._goals[i].node.core.depth)
        return (index for index in order if index not in self.found)

    def _keep(self, ledger: Ledger | None) -> None:
        """One life often answers several goals. Each is replayed."""
        if ledger is not None:
            for index, met in enumerate(self._program.run(tabulate(ledger))):
                if met:
                    self.found.setdefault(index, ledger)

    def _solve(self, problem: Problem, index: int, conflicts: int, thorough: bool) -> None:
        """Yen are dear to encode, so their factors are tried first."""
        goal = self._goals[index]
        guess, loose = aimed(goal), weakened(goal)
        ledger = problem.ledger_for(guess, conflicts)
        self._keep(ledger)
        if guess.node is not goal.node.core and index not in self.found and (ledger or thorough):
            ledger = ledger or problem.ledger_for(loose, conflicts)
            self._keep(ledger)
            if ledger and index not in self.found:
                ledger = problem.ledger_for(goal & loose, conflicts, apart=True)
                self._keep(ledger)
        if ledger and index not in self.found:
            raise CheckerError("A life from the witness finder does not replay.")

    def search(
        self, turn: int, like: Ledger | None = None, conflicts: int = CONFLICTS, narrow: bool = True
    ) -> None:
        """Tries the grid of this turn. `like` is a life that the change is known to touch.

        With no `conflicts`, the large goals are only bred for.
        """
        waiting = [
            i
            for i in self._open()
            if conflicts >= CONFLICTS or not _is_dear(self._goals[i].node.core)
        ]
        with (
            suppress(TooLarge),
            closing(Problem(self._aim.grid(turn, self._seed, like), WIDE_GATES)) as problem,
        ):
            self._work(problem, waiting, conflicts or FEW_CONFLICTS, turn)
        # One grid that is too large costs seconds, and the next would be too.
        with suppress(TooLarge):
            self._on_narrow_grids(waiting if narrow else [], turn, like, conflicts)

    def _on_narrow_grids(
        self, waiting: list[int], turn: int, like: Ledger | None, conflicts: int
    ) -> None:
        most_gates = MOST_GATES if conflicts >= CONFLICTS else MOST_GATES // 2
        for retry in range(RETRIES if waiting else 0):
            grid = self._aim.grid(turn, self._seed, like, retry)
            # With no life to go by, the facts that the change needs may be any.
            if like or retry % 3 != 2:
                grid = self._aim.narrowed(grid, turn, like)
            with closing(Problem(grid, most_gates)) as problem:
                if self._keeps_to_the_change(problem, turn, conflicts):
                    self._breed(problem, waiting, turn, like)
                    self._work(problem, [*waiting] if conflicts else [], conflicts, turn)
                    if problem.is_live:
                        return

    def _open_and_cheap(self) -> list[int]:
        return [index for index in self._open() if not _is_dear(self._goals[index].node.core)]

    def extend(self, life: Ledger, conflicts: int = CONFLICTS) -> None:
        """Adds to a life and takes nothing from it. What it already settles then costs no gates."""
        waiting = self._open_and_cheap()
        for sparing in (True, False):
            grid = self._aim.around(life, self._seed, sparing)
            with suppress(TooLarge), closing(Problem(grid, EXTENDING_GATES)) as problem:
                self._work(problem, [*waiting], conflicts, turn=0)

    def vary(self, life: Ledger) -> None:
        """Tries other facts in the months in which the change meets this life."""
        with (
            suppress(TooLarge),
            closing(Problem(self._aim.beside(life), EXTENDING_GATES)) as problem,
        ):
            self._work(problem, self._open_and_cheap(), FEW_CONFLICTS, turn=0)

    def assemble(self, starts: Sequence[Ledger], lives: int) -> None:
        """Needs no grid."""
        if starts and lives:
            goals = [goal.node for goal in self._goals]
            self.found = Assembly(goals, starts, f"{self._seed} {lives}").search(lives) | self.found

    def grow(self, life: Ledger, turn: int, conflicts: int = CONFLICTS) -> None:
        """Builds a whole life around a few rows in which the change bites."""
        waiting = self._open_and_cheap()
        grid = self._aim.anchored(life, turn, self._seed)
        with suppress(TooLarge), closing(Problem(grid)) as problem:
            self._breed(problem, waiting, turn, None)
            self._work(problem, waiting, conflicts, turn)

    def _keeps_to_the_change(self, problem: Problem, turn: int, conflicts: int) -> bool:
        """Not on every turn, since a claim can also fail for a life that no change touches."""
        if self._touched is None or turn % 6 == 5:
            return True
        return problem.keep_to(self._touched, conflicts or FEW_CONFLICTS)

    def _breed(self, problem: Problem, waiting: list[int], turn: int, like: Ledger | None) -> None:
        def accept(index: int, life: Ledger) -> bool:
            self._keep(None if index in self.found else life)
            return index in self.found

        guess = weakened if turn % 2 else aimed
        guesses = {index: guess(self._goals[index]) for index in waiting}
        seed = turn + self._seed % 2**32
        problem.breed(guesses, self._pairs, like, self._aim.weights(like), accept, seed)

    def _work(self, problem: Problem, waiting: list[int], conflicts: int, turn: int) -> None:
        """Takes out of `waiting` the goals that this grid settles, one way or the other."""
        for index in [*waiting]:
            given_up = problem.given_up
            if index not in self.found:
                self._solve(problem, index, conflicts, thorough=turn % 3 == 2)
            if index in self.found or problem.given_up == given_up:
                waiting.remove(index)
