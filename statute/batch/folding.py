"""The parts of a rule graph that are the same for every life of a chunk."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from statute.evaluate.kernel import ALL_DAYS, ALL_MONTHS
from statute.evaluate.program import Program
from statute.logic.calendar import NEVER
from statute.logic.node import Kind, Node, walk

_FULL: dict[Kind, object] = {Kind.DAYS: ALL_DAYS, Kind.MONTHS: ALL_MONTHS, Kind.TRUTH: True}
_EMPTY_FROM_EMPTY = ("last_holds", "latch", "holds")


@lru_cache(maxsize=16)
def _without_rows(roots: tuple[Node, ...]) -> dict[Node, Any]:
    order = walk(roots)
    return dict(zip(order, Program(order).run({}), strict=True))


def known_values(roots: tuple[Node, ...], facts: frozenset[str]) -> dict[Node, Any]:
    """The single evaluator's value of each node that none of `facts` can change.

    A life with no rows has none of the other facts either, so its value is the value.
    """
    known: dict[Node, Any] = {}
    for node, value in _without_rows(roots).items():
        if node.data not in facts if node.op == "fact" else _is_settled(node, known):
            known[node] = value
    return known


def _is_settled(node: Node, known: Mapping[Node, Any]) -> bool:
    values = [known[arg] for arg in node.args if arg in known]
    if len(values) == len(node.args):
        return True
    if not values:
        return False
    head, tail = node.args[0], node.args[-1]
    if node.op == "and" or (node.op == "mul" and node.kind is Kind.NUMBER):
        return not all(values)
    if node.op == "or":
        return _FULL[node.kind] in values
    if node.op == "if" and head.kind is Kind.TRUTH:
        return head in known and node.args[1 if known[head] else 2] in known
    if node.op in ("le", "holds") and tail.kind is Kind.DATE and known.get(tail) == NEVER:
        return True
    return node.op in _EMPTY_FROM_EMPTY and head in known and not known[head]
