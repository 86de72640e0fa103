"""An edge is the months from some month on. A set is split at its edges into sets without any."""

from functools import lru_cache

from statute.logic import Date, Months
from statute.logic.node import Kind, Node, constant, walk
from statute.logic.simplify import simplified

JOINS = ("and", "or", "not")
# As edges, the start and the end of the calendar.
ALL, NONE = constant(Kind.MONTHS, True), constant(Kind.MONTHS, False)


def since(day: Node) -> Node:
    return Months.since(Date(day)).node.core


def wholly_since(day: Node) -> Node:
    """The months that have no earlier day."""
    return Months.since(Date(day).previous_day).later(1).node.core


def is_edge(node: Node) -> bool:
    later = node.op == "shift" and node.data > 0
    return (node.args[0] if later else node).op == "since"


def joined(months: Node) -> list[Node]:
    """What a set joins by and, or and not."""
    return [n for n in walk([months], stop=lambda n: n.op not in JOINS) if n.op not in JOINS]


@lru_cache(maxsize=4096)
def ends_on_a_count(months: Node) -> bool:
    """It has an edge at a date that a count of months decides."""
    return any(part.op == "nth" for part in walk(filter(is_edge, joined(months))))


@lru_cache(maxsize=4096)
def _is_opened(months: Node) -> bool:
    """Other edges stay where they are, deep in a set."""
    dated = (all(map(is_edge, joined(arg))) for arg in months.args)
    return months.op in JOINS and (any(dated) or ends_on_a_count(months))


def next_edge(months: Node) -> Node | None:
    return next(filter(is_edge, walk([months], stop=lambda part: not _is_opened(part))), None)


def on_one_side(months: Node, edge: Node, onward: bool) -> Node:
    """A set that is the same from the edge on, or before it."""
    if months is edge:
        return constant(Kind.MONTHS, onward)
    if not _is_opened(months):
        return months
    sides = tuple(on_one_side(arg, edge, onward) for arg in months.args)
    return simplified(months.op, months.kind, sides)
