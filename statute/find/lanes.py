"""Runs a circuit on thousands of lives at once: each wire is an integer with one bit a life."""

from collections.abc import Mapping, Sequence

from statute.find.circuit import AND, FALSE, ITE, TRUE, XOR, Circuit, Gate, Literal

# Wires that nothing later reads are let go after so many gates, which bounds the memory.
STAGE = 500


class Simulation:
    def __init__(self, circuit: Circuit, roots: Sequence[Literal], lanes: int) -> None:
        known: set[int] = set()
        gates = [*circuit.gates_under(roots, known)]
        required = 0
        while waiting := circuit.required[required:]:
            required += len(waiting)
            gates += circuit.gates_under(waiting, known)
        self._required, self._every = list(circuit.required), (1 << lanes) - 1
        # A negative literal indexes from the end, so both signs of a wire are at hand.
        self._blank = [0] * (circuit.size + 1) + [self._every] * circuit.size
        self._blank[TRUE], self._blank[FALSE] = self._every, 0
        self._read = {*roots, *self._required}
        self._stages: list[tuple[list[Gate], set[Literal]]] = []
        for start in reversed(range(0, len(gates), STAGE)):
            stage = gates[start : start + STAGE]
            spent = {each for _, _, operands in stage for each in operands} - self._read
            self._read |= spent
            self._stages.insert(0, (stage, spent))

    def run(self, inputs: Mapping[Literal, int]) -> tuple[list[int], int]:
        """The lanes in which each root is true, and those that meet the circuit's requirements."""
        wires, every, read = self._blank.copy(), self._every, self._read
        for variable, lanes in inputs.items():
            wires[variable], wires[-variable] = lanes, every ^ lanes
        for stage, spent in self._stages:
            for gate, sort, operands in stage:
                if sort == AND and len(operands) == 2:
                    value = wires[operands[0]] & wires[operands[1]]
                elif sort == AND:
                    value = every
                    for operand in operands:
                        value &= wires[operand]
                elif sort == XOR:
                    value = wires[operands[0]] ^ wires[operands[1]]
                else:
                    a, b, c = wires[operands[0]], wires[operands[1]], wires[operands[2]]
                    value = c ^ a & (b ^ c) if sort == ITE else a & (b | c) | b & c
                if gate in read:
                    wires[gate] = value
                if -gate in read:
                    wires[-gate] = every ^ value
            for literal in spent:
                wires[literal] = 0
        valid = every
        for literal in self._required:
            valid &= wires[literal]
        return wires, valid
