"""Runs a circuit on thousands of lives at once: each wire is an integer with one bit a life."""

from collections.abc import Iterable, Mapping

from statute.find.circuit import AND, FALSE, ITE, TRUE, XOR, Circuit, Literal


class Simulation:
    def __init__(self, circuit: Circuit, roots: Iterable[Literal], lanes: int) -> None:
        known: set[int] = set()
        self._gates = [*circuit.gates_under(roots, known)]
        required = 0
        while waiting := circuit.required[required:]:
            required += len(waiting)
            self._gates += circuit.gates_under(waiting, known)
        self._required, self._every = list(circuit.required), (1 << lanes) - 1
        # A negative literal indexes from the end, so both signs of a wire are at hand.
        self._blank = [0] * (circuit.size + 1) + [self._every] * circuit.size
        self._blank[TRUE], self._blank[FALSE] = self._every, 0

    def run(self, inputs: Mapping[Literal, int]) -> tuple[list[int], int]:
        """The lanes in which each literal is true, and those that meet the circuit's requirements."""
        wires, every = self._blank.copy(), self._every
        for variable, lanes in inputs.items():
            wires[variable], wires[-variable] = lanes, every ^ lanes
        for gate, sort, operands in self._gates:
            value = wires[operands[0]]
            if sort == AND:
                for operand in operands[1:]:
                    value &= wires[operand]
            elif sort == XOR:
                value ^= wires[operands[1]]
            elif sort == ITE:
                value = value & wires[operands[1]] | wires[-operands[0]] & wires[operands[2]]
            else:
                b, c = wires[operands[1]], wires[operands[2]]
                value = value & (b | c) | b & c
            wires[gate], wires[-gate] = value, every ^ value
        valid = every
        for literal in self._required:
            valid &= wires[literal]
        return wires, valid
