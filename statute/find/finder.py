"""Finds ledgers for goals by solving one small, exact problem. Finding none proves nothing."""

from collections.abc import Iterator, Sequence

from statute.find.circuit import FALSE, Circuit, Question, TooLarge
from statute.find.encode import Encoding
from statute.find.grid import Grid
from statute.ledger import Ledger
from statute.logic import Truth

CONFLICTS = 10_000


class Problem:
    """One grid. Its goals share their gates, and what the solver has learnt."""

    def __init__(self, grid: Grid, most_gates: int) -> None:
        self.circuit = Circuit(most_gates)
        self.encoding = Encoding(grid, self.circuit)
        self.question = Question(self.circuit)

    def solve(self, goal: Truth, conflicts=CONFLICTS):
        literal = self.encoding.value(goal.node.core)
        if literal == FALSE: return False
        required, self.circuit.required = self.circuit.required, []
        self.question.require(*required)
        a = self.question.satisfiable([literal], conflicts)
        return self.encoding.unknowns.ledger(self.question.is_true) if a else a
