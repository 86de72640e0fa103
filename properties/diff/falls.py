"""Splits "this sum is lower in some month" into smaller goals, by the form of the two rules.

It reads the rule graphs alone, so it holds of any wording. Every life in which the sum is lower
meets one of the parts; a life that meets a part need not have a lower sum.
"""

from typing import NamedTuple

from properties.comparisons import loses
from statute.logic import Monthly, Months, Truth
from statute.logic.expr import wrap
from statute.logic.graph import is_provision
from statute.logic.monotone import never_negative
from statute.logic.node import Kind, Node


class Part(NamedTuple):
    """With a `provision`, the goal is just that a life has less of that one."""

    goal: Truth
    provision: str = ""


def parts_of_a_fall(more: Node, less: Node, name: str) -> list[Part]:
    """`more` and `less` are two versions of the provision `name`."""
    return list({e.goal.node.core: e for e in _parts(more, less, name, Months.of(True))}.values())


def _unlabelled(node: Node, name: str) -> Node:
    """Without the labels around it, as far as that of another provision."""
    while node.op == "label" and not (is_provision(node) and node.data.name != name):
        node = node.args[0]
    return node


def _is_zero(node: Node) -> bool:
    return node.core.op == "const" and node.core.data == 0


def _parts(more: Node, less: Node, name: str, within: Months) -> list[Part]:
    """`within` holds every month in which a fall here lowers the whole."""
    if more.core is less.core:
        return []
    more, less = _unlabelled(more, name), _unlabelled(less, name)
    if is_provision(more) and is_provision(less) and more.data.name == less.data.name:
        return [Part(loses(wrap(more), wrap(less)), more.data.name)]
    if (smaller := _operands(more, less, within)) is not None:
        return [each for a, b, months in smaller for each in _parts(a, b, name, months)]
    if more.kind is Kind.MONTHLY:
        return [Part(((Monthly(less) < Monthly(more)) & within).exists)]
    return [Part(loses(wrap(more), wrap(less)))]


def _operands(more: Node, less: Node, within: Months) -> list[tuple[Node, Node, Months]] | None:
    """Pairs of operands of which one falls wherever the result does. None if that is not so."""
    if more.op != less.op or len(more.args) != len(less.args):
        return None
    pairs = [(a, b, within) for a, b in zip(more.args, less.args, strict=True)]
    if more.op in ("add", "spread", "and", "or"):
        return pairs
    if more.op == "mul":
        scaled = any(a.core is b.core and never_negative(a.core) for a, b, _ in pairs)
        return pairs if scaled else None
    if more.op != "if" or more.kind is not Kind.MONTHLY:
        return None
    (test, then, otherwise), (other_test, other_then, other_otherwise) = more.args, less.args
    both = within & Months(test) & Months(other_test)
    if test.core is other_test.core:
        return [(then, other_then, both), (otherwise, other_otherwise, within - Months(test))]
    if _is_zero(otherwise) and _is_zero(other_otherwise) and never_negative(other_then.core):
        return [(test, other_test, within), (then, other_then, both)]
    return None
