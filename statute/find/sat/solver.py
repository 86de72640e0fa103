"""A SAT solver that is told only the part of a circuit that it is asked about."""

from pysat.solvers import Minisat22

from statute.find.sat.circuit import AND, ITE, XOR, Circuit, Literal

# In a circuit that multiplies yen, each conflict takes far more than this.
PROPAGATIONS_A_CONFLICT = 1_000


class Solver:
    def __init__(self, circuit: Circuit) -> None:
        self._circuit, self._solver = circuit, Minisat22()
        self._told: set[int] = set()
        self._required = 0
        self._model: list[int] = []

    def close(self) -> None:
        self._solver.delete()

    def satisfiable(self, wanted: Literal, conflicts: int) -> bool | None:
        """None if it first does the work of so many conflicts, which is the same on every run."""
        add, circuit = self._solver.add_clause, self._circuit
        roots = [wanted]
        # A gate that is built only now may bring a requirement of its own.
        while roots:
            for gate in circuit.gates_under(roots, self._told):
                for clause in _clauses(*gate):
                    add(clause)
            roots, self._required = circuit.required[self._required :], len(circuit.required)
            for literal in roots:
                add([literal])
        self._solver.conf_budget(conflicts)
        self._solver.prop_budget(conflicts * PROPAGATIONS_A_CONFLICT)
        # Otherwise MiniSat takes over Ctrl-C, and turns it into an error of its own.
        answer: bool | None = self._solver.solve_limited([wanted], expect_interrupt=True)
        if answer:
            self._model = self._solver.get_model()
        return answer

    def is_true(self, literal: Literal) -> bool:
        """In the last model. A variable that no question reached is false."""
        index = abs(literal) - 1
        return (index < len(self._model) and self._model[index] > 0) == (literal > 0)


def _clauses(gate: Literal, sort: int, inputs: tuple[Literal, ...]) -> list[list[Literal]]:
    if sort == AND:
        return [[gate, *[-each for each in inputs]], *[[-gate, each] for each in inputs]]
    if sort == XOR:
        a, b = inputs
        return [[-gate, a, b], [-gate, -a, -b], [gate, -a, b], [gate, a, -b]]
    a, b, c = inputs
    if sort == ITE:
        return [[-gate, -a, b], [-gate, a, c], [gate, -a, -b], [gate, a, -c]]
    return [
        *([-gate, a, b], [-gate, a, c], [-gate, b, c]),
        *([gate, -a, -b], [gate, -a, -c], [gate, -b, -c]),
    ]
