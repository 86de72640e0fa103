"""Exact numbers as integers: each number node has a denominator known before any ledger."""

from collections.abc import Iterable, Sequence
from math import lcm, prod

from statute.logic.node import Kind, Node


def denominator(node: Node, of_args: Sequence[int]) -> int:
    """What an engine's integer for a core node must be divided by. It is 1 for all but numbers."""
    if node.kind not in (Kind.NUMBER, Kind.MONTHLY) or node.op == "floor_div":
        return 1
    if node.op == "const":
        return int(node.data.denominator)
    return prod(of_args) if node.op == "mul" else lcm(*of_args)


def denominators(order: Iterable[Node]) -> dict[Node, int]:
    """Of the numbers among core nodes that are listed arguments first."""
    scale: dict[Node, int] = {}
    for node in order:
        if node.kind in (Kind.NUMBER, Kind.MONTHLY):
            scale[node] = denominator(node, [scale.get(arg, 1) for arg in node.args])
    return scale
