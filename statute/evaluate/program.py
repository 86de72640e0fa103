"""Compiles a rule graph, once, into Python expressions over the kernel's operations."""

from collections.abc import Sequence
from functools import lru_cache, partial, reduce
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from statute.evaluate import kernel
from statute.evaluate.listing import INPUT, Run, Step, constant, emit, joined, on_demand
from statute.evaluate.scales import denominator
from statute.evaluate.tables import Tables, tabulate
from statute.evaluate.values import Value, public
from statute.ledger import FACTS, Fact, Ledger
from statute.logic import calendar
from statute.logic.graph import facts_in
from statute.logic.node import Kind, Node, walk

DAYS, MONTHS, MONTHLY, NUMBER, DATE, TRUTH = Kind

# A program that has run this often is worth joining into one function.
STEPWISE_RUNS = 500

# By operation and the kind of its first argument. {0}, {1}, {2} are the arguments.
_CODE = {
    ("not", DAYS): "days_not({0}) if {0} else ALL_DAYS",
    ("not", MONTHS): "ALL_MONTHS ^ {0}",
    ("not", TRUTH): "not {0}",
    ("yesterday", DAYS): "yesterday({0})",
    ("any_day", DAYS): "any_day({0}) if {0} else 0",
    ("month_end", DAYS): "month_end({0}) if {0} else 0",
    ("last_holds", DAYS): "last_holds({0}, {1}) if {0} else 0",
    ("exists", DAYS): "bool({0})",
    ("holds", DAYS): "bisect_right({0}, {1}) & 1 == 1",
    ("first", DAYS): "{0}[0] if {0} else NEVER",
    ("days_of", MONTHS): "days_of({0}) if {0} else ()",
    ("shift", MONTHS): "{0} and shift({0}, {1})",
    ("latch", MONTHS): "{0} and latch({0}, {1})",
    ("exists", MONTHS): "bool({0})",
    ("count", MONTHS): "{0}.bit_count()",
    ("nth", MONTHS): "nth({0}, {1}) if {0} else NEVER",
    ("last", MONTHS): "({0}.bit_length() - 1) << 5 if {0} else NEVER",
    ("shift", MONTHLY): "monthly_shift({0}, {1})",
    ("value_at", MONTHLY): "value_at({0}, {1})",
    ("spread", NUMBER): "{{{0}: ALL_MONTHS}}",
    ("le", DATE): "{0} <= {1}",
    ("month_number", DATE): "{0} >> 5",
    ("month_start", DATE): "{0} & -32",
    ("next_day", DATE): "next_day({0})",
    ("previous_day", DATE): "{0} - 1 if {0} & 31 else previous_day({0})",
    ("add_months", DATE): "add_months({0}, {1})",
}
# A set's intersection with another, by their kind and the other's form. With "since" and "until",
# {1} is a date; with "not", it is the set to leave out. Most cuts leave a set as it is.
_AND = {
    (DAYS, "plain"): "{0} and {1} and days_and({0}, {1})",
    (DAYS, "since"): "{0} and ({0} if {1} <= {0}[0] else days_since({0}, {1}))",
    (DAYS, "until"): "{0} and ({0} if {0}[-1] <= {1} else days_until({0}, {1}))",
    (DAYS, "not"): "{0} and (days_minus({0}, {1}) if {1} else {0})",
    (MONTHS, "plain"): "{0} and {0} & {1}",
    (MONTHS, "since"): "{0} and {0} >> ({1} >> 5) << ({1} >> 5)",
    (MONTHS, "until"): "{0} and {0} & (1 << ({1} >> 5)) - 1",
    (MONTHS, "not"): "{0} and ({0} ^ {0} & {1} if {1} else {0})",
    (TRUTH, "plain"): "{0} and {1}",
    (TRUTH, "not"): "{0} and not {1}",
}
_OR = {
    DAYS: "days_or({0}, {1}) if {0} and {1} else {0} or {1}",
    MONTHS: "{0} | {1} if {0} and {1} else {0} or {1}",
    TRUTH: "{0} or {1}",
}
_SINCE = {
    DAYS: "({0}, NEVER) if {0} < NEVER else ()",
    MONTHS: "ALL_MONTHS >> ({0} >> 5) << ({0} >> 5)",
}
_SYMBOLS = {"le": "<=", "floor_div": "//", "mul": "*", "add": "+"}
_EMPTY = {DAYS: (), MONTHS: 0, MONTHLY: {0: kernel.ALL_MONTHS}, DATE: calendar.NEVER}
_FULL = {DAYS: kernel.ALL_DAYS, MONTHS: kernel.ALL_MONTHS}
_KEEPS_EMPTY = {"yesterday", "any_day", "month_end", "last_holds", "days_of", "shift", "latch"}
_KEEPS_EMPTY |= {"exists", "holds", "when", "since"}


class _Lowered(NamedTuple):
    """A number is its step's integer over `scale`.

    What is `sparse` is empty unless the ledger has a certain row, as most sets are in most lives.
    """

    step: Step
    scale: int
    sparse: bool


_lowered: WeakKeyDictionary[Node, _Lowered] = WeakKeyDictionary()


class Program:
    """The values of some rules, for any ledger."""

    def __init__(self, roots: Sequence[Node]) -> None:
        self.roots = tuple(root.core for root in roots)
        for node in walk(self.roots, stop=_lowered.__contains__):
            if node not in _lowered:
                args = [_lowered[arg] for arg in node.args]
                scale = denominator(node, [arg.scale for arg in args])
                _lowered[node] = _Lowered(_step(node, args, scale), scale, _is_sparse(node, args))
        self._results = [_lowered[root].step for root in self.roots]
        self._forms = [(root.kind, _lowered[root].scale) for root in self.roots]
        self._run: Run = partial(on_demand, self._results)
        self._facts: set[Fact] | None = None
        self._runs = 0

    def run(self, tables: Tables) -> tuple[Any, ...]:
        """Each root's value in the kernel's form."""
        self._runs += 1
        if self._runs == STEPWISE_RUNS + 1:
            self._run = joined(self._results)
            self._facts = {FACTS[key] for key in facts_in(self.roots)}
        return self._run(tables)

    def __call__(self, ledger: Ledger) -> list[Value]:
        raw = self.run(tabulate(ledger, self._facts))
        return [public(kind, raw[at], scale) for at, (kind, scale) in enumerate(self._forms)]


def _is_sparse(node: Node, args: list[_Lowered]) -> bool:
    if node.op in ("and", "or"):
        return (any if node.op == "and" else all)(arg.sparse for arg in args)
    return node.op == "fact" or (node.op in _KEEPS_EMPTY and args[0].sparse)


def _step(node: Node, lowered: list[_Lowered], scale: int) -> Step:
    op, kind = node.op, node.kind
    if op == "and":
        return _intersection(node)
    if op == "const":
        return constant(_constant(node))
    if op == "fact":
        return emit("{0}.get({1}, {2})", INPUT, constant(node.data), constant(_EMPTY[kind]))
    if op == "of_year":
        return constant(sum(1 << m for m in range(calendar.MONTHS) if m % 12 + 1 in node.data))
    args = [each.step for each in lowered]
    if code := _CODE.get((op, node.args[0].kind)):
        return emit(code, *args, *[constant(node.data)] * (node.data is not None))
    if op == "or":
        return reduce(partial(emit, _OR[kind]), args)
    if op == "since":
        return emit(_SINCE[kind], *args)
    if op == "when":
        args += map(constant, (_FULL[kind], _EMPTY[kind]))
    if op == "when" or (op == "if" and kind is DATE):
        return emit("{1} if {0} else {2}", *args)
    return emit(_arithmetic(node, scale, lowered[-2].scale, lowered[-1].scale), *args)


def _intersection(node: Node) -> Step:
    # The first is the likeliest to be empty, which saves working out the others.
    first, *others = sorted(
        node.args, key=lambda arg: (not _lowered[arg].sparse, arg.op in ("not", "since"), arg.depth)
    )
    step = _lowered[first].step
    for form, operand in map(_form, others):
        step = emit(_AND[node.kind, form], step, _lowered[operand].step)
    return step


def _arithmetic(node: Node, scale: int, scale_x: int, scale_y: int) -> str:
    if node.op in ("le", "floor_div"):
        times_x, times_y = scale_y, scale_x
    elif node.op == "mul":
        times_x = times_y = 1
    else:
        times_x, times_y = scale // scale_x, scale // scale_y

    def formula(left: str, right: str) -> str:
        left = left if times_x == 1 else f"({left} * {times_x})"
        right = right if times_y == 1 else f"({right} * {times_y})"
        if node.op == "if":
            return f"{left} if {{0}} else {right}"
        return f"{left} {_SYMBOLS[node.op]} {right}"

    x, y = ("{1}", "{2}") if node.op == "if" else ("{0}", "{1}")
    if node.args[-1].kind is NUMBER:
        return formula(x, y)
    if node.op == "le":
        return f"monthly_le({x}, {times_x}, {y}, {times_y})"
    if node.op == "if":
        x, y = f"{x} if {{0}} else NO_VALUES", f"NO_VALUES if {{0}} == ALL_MONTHS else {y}"
        return f"monthly_if({{0}}, {x}, {times_x}, {y}, {times_y})"
    return f"combine({x}, {y}, lambda x, y: {formula('x', 'y')})"


def _constant(node: Node) -> object:
    if node.kind in _FULL:
        return _FULL[node.kind] if node.data else _EMPTY[node.kind]
    if node.kind is MONTHLY:
        return {node.data.numerator: kernel.ALL_MONTHS}
    return node.data.numerator if node.kind is NUMBER else node.data


def _form(node: Node) -> tuple[str, Node]:
    """A set's form in `_AND`, and the operand that stands for it there."""
    if node.op == "not" and node.args[0].op == "since":
        return "until", node.args[0].args[0]
    return (node.op, node.args[0]) if node.op in ("not", "since") else ("plain", node)


@lru_cache(maxsize=256)
def compiled(*roots: Node) -> Program:
    return Program(roots)
