"""Identities that bring a written node to its core form.

Proofs rest on these, so the tests compare them with a naive reading of the written graph.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import prod

from statute.errors import RuleError
from statute.logic import calendar
from statute.logic.node import Kind, Node, constant, intern

MAX_CHOICES = 4096

_FOLDS: dict[str, Callable[..., bool | int | Fraction]] = {
    "not": lambda _, a: not a,
    "when": lambda _, a: a,
    "days_of": lambda _, a: a,
    "any_day": lambda _, a: a,
    "month_end": lambda _, a: a,
    "exists": lambda _, a: a,
    "spread": lambda _, a: a,
    "le": lambda _, a, b: a <= b,
    "add": lambda _, *terms: sum(terms),
    "mul": lambda _, *factors: prod(factors),
    "floor_div": lambda _, a, b: a // b,
    "month_number": lambda _, day: day >> 5,
    "month_start": lambda _, day: day & ~31,
    "next_day": lambda _, day: calendar.next_day(day),
    "previous_day": lambda _, day: calendar.previous_day(day),
    "add_months": lambda months, day: calendar.add_months(day, months),
}


def core_of(node: Node) -> Node:
    if node.op == "label":
        return node.args[0].core
    return simplified(node.op, node.kind, tuple(arg.core for arg in node.args), node.data)


def simplified(op: str, kind: Kind, args: tuple[Node, ...], data: object = None) -> Node:
    if op == "floor_div" and min(choices(args[1]) or [0]) <= 0:
        raise RuleError("A divisor must be a positive figure, or a choice among such figures.")
    if op in _FOLDS and all(arg.op == "const" for arg in args):
        return constant(kind, _FOLDS[op](data, *(arg.data for arg in args)))
    if op in ("and", "or"):
        return _junction(op, kind, args)
    if op in ("add", "mul"):
        return _arithmetic(op, kind, args)
    return _shortcut(op, kind, args, data) or intern(op, kind, args, data)


def _is(node: Node, value: object) -> bool:
    return node.op == "const" and node.data == value


def _junction(op: str, kind: Kind, args: tuple[Node, ...]) -> Node:
    neutral = op == "and"
    kept = {arg for arg in args if not _is(arg, neutral)}
    if any(arg.op == "const" or (arg.op == "not" and arg.args[0] in kept) for arg in kept):
        return constant(kind, not neutral)
    if not neutral and len(kept) == 2 and (same := _either_way(*kept)):
        return same
    if len(kept) <= 1:
        return kept.pop() if kept else constant(kind, neutral)
    return intern(op, kind, tuple(sorted(kept, key=lambda arg: arg.digest)))


def _either_way(a: Node, b: Node) -> Node | None:
    """The same thing where a condition holds and where it does not."""
    if not (a.op == b.op == "and" and len(a.args) == len(b.args) == 2):
        return None
    shared, rest = {*a.args} & {*b.args}, {*a.args} ^ {*b.args}
    opposite = any(each.op == "not" and each.args[0] in rest for each in rest)
    return shared.pop() if len(shared) == 1 and opposite else None


def _arithmetic(op: str, kind: Kind, args: tuple[Node, ...]) -> Node:
    if op == "mul" and any(_is(arg, 0) for arg in args):
        return constant(kind, 0)
    kept = [arg for arg in args if not _is(arg, 1 if op == "mul" else 0)]
    return kept[0] if len(kept) == 1 else intern(op, kind, tuple(kept))


def _shortcut(op: str, kind: Kind, args: tuple[Node, ...], data: object) -> Node | None:
    if not args:
        return None
    head = args[0]
    if op == "not" and head.op == "not":
        return head.args[0]
    if op == "if" and (head.op == "const" or args[1] is args[2]):
        return args[2] if _is(head, False) else args[1]
    if op == "le" and (
        head is args[1] or (head.kind is Kind.DATE and _is(args[1], calendar.NEVER))
    ):
        return constant(kind, True)
    if op == "since" and (_is(head, calendar.NEVER) or _is(head, 0)):
        return constant(kind, head.data == 0)
    if op in ("any_day", "month_end") and head.op == "days_of":
        return head.args[0]
    if op in ("any_day", "month_end") and head.op == "since":
        return intern("since", kind, head.args)
    if op == "first" and head.op == "since":
        return head.args[0]
    if op in ("shift", "add_months") and data == 0:
        return head
    if op in ("shift", "yesterday", "last_holds", "latch", "holds") and _is(head, False):
        return constant(kind, 0 if kind is Kind.MONTHLY else False)
    if op == "count" and head.op == "const":
        return constant(kind, calendar.MONTHS if head.data else 0)
    if op in ("first", "nth", "last") and _is(head, False):
        return constant(kind, calendar.NEVER)
    if op == "latch":
        return _latch_of_one_state(*args)
    return None


def _latch_of_one_state(on: Node, off: Node) -> Node | None:
    """Switched on when a state begins and off when it ends: that is the state itself."""
    if on.op != "last_holds" or off is not simplified("any_day", Kind.MONTHS, on.args[1:]):
        return None
    begins, ends = on.args
    for state in begins.args if begins.op == "and" else ():
        if begins is _rise(state) and ends is _rise(simplified("not", Kind.DAYS, (state,))):
            return simplified("month_end", Kind.MONTHS, (state,))
    return None


def _rise(state: Node) -> Node:
    before = simplified("yesterday", Kind.DAYS, (state,))
    return simplified("and", Kind.DAYS, (state, simplified("not", Kind.DAYS, (before,))))


def is_least(node: Node) -> bool | None:
    """Whether a core node is the least of two values or the greatest; None if it is neither."""
    if node.op != "if" or node.args[0].op != "le" or {*node.args[1:]} != {*node.args[0].args}:
        return None
    return node.args[1] is node.args[0].args[0]


@lru_cache(maxsize=4096)
def choices(node: Node) -> tuple[Fraction, ...] | None:
    """Every value that a core number can take, if it only ever chooses among constants."""
    if node.op == "const":
        return (node.data,)
    if node.op not in ("if", "add", "mul", "floor_div", "spread"):
        return None
    parts = []
    for arg in node.args[1:] if node.op == "if" else node.args:
        if (part := choices(arg)) is None:
            return None
        parts.append(part)
    if node.op == "if":
        return tuple(sorted({*parts[0], *parts[1]}))
    if prod(map(len, parts)) > MAX_CHOICES:
        return None
    return tuple(sorted({Fraction(_FOLDS[node.op](None, *picked)) for picked in product(*parts)}))
