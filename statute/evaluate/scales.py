"""Exact numbers as integers: each number node has a denominator known before any ledger."""

from collections.abc import Iterable
from math import lcm, prod

from statute.logic.node import Kind, Node


def denominators(order: Iterable[Node]) -> dict[Node, int]:
    """For core nodes listed arguments first, what an engine's integer must be divided by."""
    scale: dict[Node, int] = {}
    for node in order:
        if node.kind not in (Kind.NUMBER, Kind.MONTHLY):
            continue
        numbers = [scale[arg] for arg in node.args if arg in scale]
        if node.op == "const":
            scale[node] = node.data.denominator
        elif node.op == "mul":
            scale[node] = prod(numbers)
        else:
            scale[node] = 1 if node.op == "floor_div" else lcm(*numbers)
    return scale
