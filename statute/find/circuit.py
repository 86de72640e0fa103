"""Boolean gates over a SAT solver. A gate costs the solver nothing until a question reaches it."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from typing import Any

from pysat.solvers import Solver

# A literal is a variable's number, negated by its sign.
Literal = int
TRUE, FALSE = 1, -1
SOLVER = "minisat22"
# A gate, its sort and its operands.
Step = tuple[int, int, tuple[Literal, ...]]

AND, ITE, XOR, MAJORITY, _LATER = range(5)


class TooLarge(Exception):
    """The problem has outgrown what is worth solving."""


class Circuit:
    def __init__(self, most_gates: int) -> None:
        self._most_gates = most_gates
        self.size = TRUE
        self._known: dict[tuple[int, ...], Literal] = {}
        self._gates: dict[int, tuple[Any, ...]] = {}
        self.required: list[Literal] = [TRUE]

    def fresh(self) -> Literal:
        self.size += 1
        return self.size

    def _gate(self, key: tuple[int, ...]) -> Literal:
        gate = self._known.get(key)
        if gate is None:
            gate = self._known[key] = self.size = self.size + 1
            self._gates[gate] = key
            if gate > self._most_gates:
                raise TooLarge
        return gate

    def later(self, build: Callable[[], Literal]) -> Literal:
        """A literal whose gates are built only if a question reaches it."""
        gate = self.fresh()
        self._gates[gate] = (_LATER, build)
        return gate

    def all_later(self, count: int, build: Callable[[], list[Literal]]) -> list[Literal]:
        built = cache(build)
        return [self.later(partial(lambda index: built()[index], n)) for n in range(count)]

    def both(self, a: Literal, b: Literal) -> Literal:
        if a == TRUE or a == b:
            return b
        if b == TRUE:
            return a
        if a == FALSE or b == FALSE or a == -b:
            return FALSE
        return self._gate((AND, a, b) if a < b else (AND, b, a))

    def either(self, a: Literal, b: Literal) -> Literal:
        return -self.both(-a, -b)

    def all(self, literals: Iterable[Literal]) -> Literal:
        kept = set(literals)
        kept.discard(TRUE)
        if len(kept) < 2:
            return kept.pop() if kept else TRUE
        if FALSE in kept or any(-each in kept for each in kept):
            return FALSE
        return self._gate((AND, *sorted(kept)))

    def any(self, literals: Iterable[Literal]) -> Literal:
        return -self.all([-each for each in literals])

    def choose(self, test: Literal, then: Literal, otherwise: Literal) -> Literal:
        if test == TRUE or then == otherwise:
            return then
        if test == FALSE:
            return otherwise
        if then in (TRUE, FALSE):
            return self.either(test, otherwise) if then == TRUE else self.both(-test, otherwise)
        if otherwise in (TRUE, FALSE):
            return self.either(-test, then) if otherwise == TRUE else self.both(test, then)
        return self._gate((ITE, test, then, otherwise))

    def unequal(self, a: Literal, b: Literal) -> Literal:
        sign = 1 if (a > 0) == (b > 0) else -1
        low, high = sorted((abs(a), abs(b)))
        if low == high:
            return sign * FALSE
        return sign * (-high if low == TRUE else self._gate((XOR, low, high)))

    def majority(self, a: Literal, b: Literal, c: Literal) -> Literal:
        if len({abs(a), abs(b), abs(c), TRUE}) < 4:
            return self.choose(self.unequal(a, b), c, a)
        return self._gate((MAJORITY, *sorted((a, b, c))))

    def require(self, literal: Literal) -> None:
        self.required.append(literal)

    def in_order(self, roots: Iterable[Literal], known: set[int] | None = None) -> list[Step]:
        """The gates under the roots, operands first, but for the `known`, which they then join."""
        gates, seen = self._gates, set() if known is None else known
        waiting, found = [abs(root) for root in roots], {}
        late = []
        while waiting:
            gate = waiting.pop()
            if gate < 0:
                late.append(found[-gate])
            elif gate not in seen and gate in gates:
                seen.add(gate)
                key = gates[gate]
                if key[0] == _LATER:
                    key = gates[gate] = (AND, key[1]())
                found[gate] = (gate, key[0], key[1:])
                waiting.append(-gate)
                waiting += map(abs, key[1:])
        return late


class Question:
    """A solver that is told only the part of a circuit that it is asked about."""

    def __init__(self, circuit: Circuit) -> None:
        self._circuit, self._solver = circuit, Solver(name=SOLVER)
        self._known: set[int] = set()
        self._model: list[int] = []
        self.require(*circuit.required)

    def require(self, *literals: Literal) -> None:
        self._tell(literals)
        for literal in literals:
            self._solver.add_clause([literal])

    def _tell(self, roots: Sequence[Literal]) -> None:
        add = self._solver.solver.add_clause
        for step in self._circuit.in_order(roots, self._known):
            for clause in _clauses(*step):
                add(clause)

    def satisfiable(self, wanted: Sequence[Literal], conflicts: int) -> bool | None:
        """None if the solver meets so many conflicts first."""
        self._tell(wanted)
        self._solver.conf_budget(conflicts)
        answer: bool | None = self._solver.solve_limited(wanted)
        if answer:
            self._model = self._solver.get_model()
        return answer

    def is_true(self, literal: Literal) -> bool:
        """In the last model. A variable that the question never reached is false."""
        index = abs(literal) - 1
        return (index < len(self._model) and self._model[index] > 0) == (literal > 0)


def _clauses(gate: Literal, sort: int, inputs: list[Literal]) -> list[list[Literal]]:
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
