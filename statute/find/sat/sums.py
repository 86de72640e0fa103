"""Exact numbers as weighted sums of literals.

Sums stay symbolic as long as they can, so that what two versions share cancels before any adder
is built.
"""

from collections import deque
from collections.abc import Iterable
from fractions import Fraction
from functools import partial
from math import gcd, lcm

from statute.find.sat.circuit import FALSE, TRUE, Circuit, Literal

# A sum of more terms than this is written in binary before it is multiplied or chosen.
LONGEST_FACTOR = 14


class Sum:
    """(`base` + the weights of the true variables) / `scale`. The numerator is `low` to `high`."""

    __slots__ = ("base", "high", "low", "scale", "weights")

    def __init__(
        self, weights: dict[int, int], base: int, scale: int, within: tuple[int, int] | None
    ) -> None:
        self.weights, self.base, self.scale = weights, base, scale
        self.low = base + sum(weight for weight in weights.values() if weight < 0)
        self.high = base + sum(weight for weight in weights.values() if weight > 0)
        if within:
            self.low, self.high = max(self.low, within[0]), min(self.high, within[1])

    def terms(self, times: int = 1) -> list[tuple[int, Literal]]:
        weighted = ((weight * times, literal) for literal, weight in self.weights.items())
        return [(self.base * times, TRUE), *weighted]


class Sums:
    """Equal sums are one object, so a timeline can tell where its value does not change."""

    def __init__(self, circuit: Circuit) -> None:
        self._circuit = circuit
        self._sums: dict[object, Sum] = {}
        self._binary: dict[Sum, tuple[int, int, list[Literal]]] = {}
        self._thresholds: dict[tuple[Sum, int], Literal] = {}
        self._floors: dict[Sum, Sum] = {}

    def of(
        self,
        terms: Iterable[tuple[int, Literal]],
        scale: int = 1,
        within: tuple[int, int] | None = None,
    ) -> Sum:
        """`within` are bounds on the numerator that the caller knows to hold."""
        weights: dict[int, int] = {}
        base = 0
        for weight, literal in terms:
            if literal < 0:
                base, weight, literal = base + weight, -weight, -literal
            weights[literal] = weights.get(literal, 0) + weight
        base += weights.pop(TRUE, 0)
        common = gcd(scale, base, *weights.values())
        weights = {literal: weight // common for literal, weight in weights.items() if weight}
        key = (frozenset(weights.items()), base // common, scale // common)
        if key not in self._sums:
            within = within and (-(-within[0] // common), within[1] // common)
            self._sums[key] = Sum(weights, base // common, scale // common, within)
        return self._sums[key]

    def constant(self, value: int | Fraction) -> Sum:
        return self.of([(value.numerator, TRUE)], value.denominator)

    def add(self, a: Sum, b: Sum) -> Sum:
        scale = lcm(a.scale, b.scale)
        x, y = scale // a.scale, scale // b.scale
        within = a.low * x + b.low * y, a.high * x + b.high * y
        return self.of(a.terms(x) + b.terms(y), scale, within)

    def _scaled(self, a: Sum, times: int, over: int = 1) -> Sum:
        low, high = sorted((a.low * times, a.high * times))
        return self.of(a.terms(times), a.scale * over, (low, high))

    def multiply(self, a: Sum, b: Sum) -> Sum:
        if not (a.weights and b.weights):
            a, b = (b, a) if b.weights else (a, b)
            return self._scaled(a, b.base, b.scale)
        a, b, both = self._short(a), self._short(b), self._circuit.both
        corners = [x * y for x in (a.low, a.high) for y in (b.low, b.high)]
        terms = ((x * y, both(p, q)) for x, p in a.terms() for y, q in b.terms())
        return self.of(terms, a.scale * b.scale, (min(corners), max(corners)))

    def choose(self, test: Literal, then: Sum, otherwise: Sum) -> Sum:
        if test in (TRUE, FALSE) or then is otherwise:
            return otherwise if test == FALSE else then
        then, otherwise = self._short(then), self._short(otherwise)
        scale = lcm(then.scale, otherwise.scale)
        x, y = scale // then.scale, scale // otherwise.scale
        rest: dict[int, list[Literal]] = {}
        for weight, literal in otherwise.terms(y):
            rest.setdefault(weight, []).append(literal)
        choose = self._circuit.choose
        terms = [
            (weight, choose(test, literal, rest[weight].pop(0) if rest.get(weight) else FALSE))
            for weight, literal in then.terms(x)
        ]
        terms += [(w, choose(test, FALSE, literal)) for w in rest for literal in rest[w]]
        within = min(then.low * x, otherwise.low * y), max(then.high * x, otherwise.high * y)
        return self.of(terms, scale, within)

    def extreme(self, a: Sum, b: Sum, least: bool) -> Sum:
        """A choice, with the bounds that only a least or a greatest has."""
        chosen = self.choose(self.at_most(a, b), *((a, b) if least else (b, a)))
        for each in (a, b):
            if least:
                chosen.high = min(chosen.high, each.high * chosen.scale // each.scale)
            else:
                chosen.low = max(chosen.low, -(-each.low * chosen.scale // each.scale))
        return chosen

    def floor_divide(self, a: Sum, divisor: Sum, values: Iterable[Fraction]) -> Sum:
        """`values` are all that the divisor can be, in rising order."""
        possible = [v for v in values if divisor.low <= v * divisor.scale <= divisor.high]
        result = None
        for value in possible:
            reached = self.at_most(self.constant(value), divisor)
            whole = self._floor(self._scaled(a, value.denominator, value.numerator))
            result = self.choose(reached, whole, result or whole)
        assert result is not None
        return result

    def _floor(self, a: Sum) -> Sum:
        if a.scale == 1:
            return a
        low, high = a.low // a.scale, a.high // a.scale
        size = (high - low).bit_length()

        def long_division() -> list[Literal]:
            terms, bits = [*self._short(a).terms(), (-low * a.scale, TRUE)], []
            for place in reversed(range(size)):
                step = a.scale << place
                left = self.in_binary(self.of(terms, within=(0, 2 * step - 1)))
                bits.append(self.reaches(left, step))
                terms = [*left.terms(), (-step, bits[-1])]
            return bits[::-1]

        if a not in self._floors:
            bits = self._circuit.all_later(size, long_division)
            terms = [(low, TRUE), *((1 << place, bit) for place, bit in enumerate(bits))]
            self._floors[a] = self.of(terms, within=(low, high))
        return self._floors[a]

    def at_most(self, a: Sum, b: Sum) -> Literal:
        if a.high * b.scale <= b.low * a.scale:
            return TRUE
        if a.low * b.scale > b.high * a.scale:
            return FALSE
        if not a.weights:
            return self.reaches(b, -(-a.base * b.scale // a.scale))
        if not b.weights:
            return -self.reaches(a, b.base * a.scale // b.scale + 1)
        return self.reaches(self.add(b, self._scaled(a, -1)), 0)

    def reaches(self, a: Sum, numerator: int) -> Literal:
        """Thresholds of one sum share its adders."""
        if numerator <= a.low or numerator > a.high:
            return TRUE if numerator <= a.low else FALSE

        def compared() -> Literal:
            base, unit, bits = self._bits(a)
            needed, enough = -((base - numerator) // unit), TRUE
            for place, bit in enumerate(bits):
                join = self._circuit.both if needed >> place & 1 else self._circuit.either
                enough = join(bit, enough)
            return FALSE if needed >> len(bits) > 0 else TRUE if needed <= 0 else enough

        if (a, numerator) not in self._thresholds:
            self._thresholds[a, numerator] = self._circuit.later(compared)
        return self._thresholds[a, numerator]

    def _short(self, a: Sum) -> Sum:
        return a if len(a.weights) <= LONGEST_FACTOR else self.in_binary(a)

    def in_binary(self, a: Sum) -> Sum:
        if not a.weights:
            return a
        base, unit, bits = self._bits(a)
        terms = [(base, TRUE), *((unit << place, bit) for place, bit in enumerate(bits))]
        return self.of(terms, a.scale, (a.low, a.high))

    def _bits(self, a: Sum) -> tuple[int, int, list[Literal]]:
        """The numerator as a base, plus a unit times a binary number."""
        if a not in self._binary:
            unit = gcd(*a.weights.values())
            base = a.low + (a.base - a.low) % unit
            size = (max(a.high - base, 0) // unit).bit_length()
            bits = self._circuit.all_later(size, partial(self._adders, a, base, unit, size))
            self._binary[a] = base, unit, bits
        return self._binary[a]

    def _adders(self, a: Sum, base: int, unit: int, size: int) -> list[Literal]:
        """The number fits in `size` bits, so adding modulo 2 ** size gives it exactly."""
        columns: list[deque[Literal]] = [deque() for _ in range(size + 1)]
        fixed = (a.base - base + sum(w for w in a.weights.values() if w < 0)) // unit
        terms = [(abs(w) // unit, v if w > 0 else -v) for v, w in a.weights.items()]
        for weight, literal in [*terms, (fixed % (1 << size), TRUE)]:
            for place in range(min(size, weight.bit_length())):
                if weight >> place & 1:
                    columns[place].append(literal)
        return [self._added(columns[place], columns[place + 1]) for place in range(size)]

    def _added(self, column: deque[Literal], carries: deque[Literal]) -> Literal:
        circuit = self._circuit
        while len(column) > 1:
            a, b = column.popleft(), column.popleft()
            c = column.popleft() if column else FALSE
            column.append(circuit.unequal(circuit.unequal(a, b), c))
            carries.append(circuit.majority(a, b, c) if c != FALSE else circuit.both(a, b))
        return column[0] if column else FALSE
