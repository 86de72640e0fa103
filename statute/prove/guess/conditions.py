"""The circumstances of one life (its dates and truths), as conditions for a lemma."""

from collections.abc import Mapping
from itertools import pairwise, permutations
from typing import Any

from statute.logic import NEVER, Date, Number, Truth, 属月
from statute.logic.node import Kind, Node, constant

# A model's value for each circumstance; a date is its day number.
Circumstances = Mapping[Node, Any]
# Conditions that the life meets, each weaker than the one before.
Ladder = list[Node]


def _truth(node: Node, value: bool) -> Node:
    return node if value else (~Truth(node)).node.core


def exactly(nodes: list[Node], life: Circumstances) -> list[Ladder]:
    ladders = []
    for node in nodes:
        if node.kind is Kind.TRUTH:
            ladders.append([_truth(node, life[node])])
        elif node.op != "const":
            sort: Any = Date if node.kind is Kind.DATE else Number
            given, value = sort(node), sort(constant(node.kind, life[node]))
            ladders += [[(given <= value).node.core], [(given >= value).node.core]]
    return ladders


def in_order(
    nodes: list[Node], life: Circumstances, fixed_dates: bool, neighbours_only: bool = False
) -> list[Ladder]:
    """The order of the dates and the truths, which is all that most lemmas depend on."""
    ladders = [[_truth(node, life[node])] for node in nodes if node.kind is Kind.TRUTH]
    dates = [n for n in nodes if n.kind is Kind.DATE and (fixed_dates or n.op != "const")]
    for node in dates:
        if node.op != "const":
            ladders.append([_truth(Date(node).exists.node.core, life[node] != NEVER.node.data)])
        if node.op != "const" and fixed_dates:
            on_first = (Date(node) <= Date(node).month_start).node.core
            ladders.append([_truth(on_first, life[node] & 31 == 0)])
    dates.sort(key=life.__getitem__)
    neighbours = [pair for a, b in pairwise(dates) for pair in ((a, b), (b, a))]
    for a, b in neighbours if neighbours_only else permutations(dates, 2):
        x, y = life[a], life[b]
        rungs = (
            (x >> 5 < y >> 5, 属月(Date(a)) < 属月(Date(b))),
            (x < y, Date(a) < Date(b)),
            (x <= y, Date(a) <= Date(b)),
            (x >> 5 <= y >> 5, 属月(Date(a)) <= 属月(Date(b))),
        )
        ladder = [rung.node.core for met, rung in rungs if met]
        if ladder and ladder[0].op != "const":
            ladders.append(ladder)
    return ladders
