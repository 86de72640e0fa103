"""Boolean gates, each built once. A gate costs a solver nothing until a question reaches it."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from typing import Any

# A literal is a variable's number, negated by its sign.
Literal = int
TRUE, FALSE = 1, -1
# Its variable, its sort and its operands.
Gate = tuple[int, int, tuple[Literal, ...]]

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
        if a in (TRUE, b):
            return b
        if b == TRUE:
            return a
        if a in (FALSE, -b) or b == FALSE:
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

    def gates_under(self, roots: Iterable[Literal], known: set[int]) -> Iterator[Gate]:
        """Operands first, and without the `known`, which they then join."""
        gates, waiting = self._gates, [abs(root) for root in roots]
        while waiting:
            gate = waiting.pop()
            if gate < 0:
                yield -gate, gates[-gate][0], gates[-gate][1:]
            elif gate not in known and gate in gates:
                known.add(gate)
                if gates[gate][0] == _LATER:
                    gates[gate] = (AND, gates[gate][1]())
                waiting.append(-gate)
                waiting += map(abs, gates[gate][1:])
