"""Compiles a rule graph, once, into one straight-line Python function."""

from collections.abc import Callable, Sequence
from functools import lru_cache, reduce
from typing import Any

from statute.evaluate import kernel
from statute.evaluate.scales import denominators
from statute.evaluate.tables import Tables, tabulate
from statute.evaluate.values import Value, public
from statute.ledger import FACTS, Ledger
from statute.logic import calendar
from statute.logic.node import Kind, Node, walk

DAYS, MONTHS, MONTHLY, NUMBER, DATE, TRUTH = Kind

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
    ("shift", MONTHS): "shift({0}, {data}) if {0} else 0",
    ("latch", MONTHS): "latch({0}, {1})",
    ("exists", MONTHS): "bool({0})",
    ("count", MONTHS): "{0}.bit_count()",
    ("nth", MONTHS): "nth({0}, {data})",
    ("last", MONTHS): "({0}.bit_length() - 1) << 5 if {0} else NEVER",
    ("shift", MONTHLY): "monthly_shift({0}, {data})",
    ("value_at", MONTHLY): "value_at({0}, {1})",
    ("spread", NUMBER): "{{{0}: ALL_MONTHS}}",
    ("le", DATE): "{0} <= {1}",
    ("month_number", DATE): "{0} >> 5",
    ("month_start", DATE): "{0} & -32",
    ("next_day", DATE): "next_day({0})",
    ("previous_day", DATE): "previous_day({0})",
    ("add_months", DATE): "add_months({0}, {data})",
}
_EMPTY = {DAYS: "()", MONTHS: "0", MONTHLY: "ZERO", DATE: "NEVER"}
_FULL = {DAYS: "ALL_DAYS", MONTHS: "ALL_MONTHS"}


class Program:
    """The values of some rules, for any ledger."""

    def __init__(self, roots: Sequence[Node]) -> None:
        self.roots = tuple(root.core for root in roots)
        order = walk(self.roots)
        self._scale = denominators(order)
        self._facts = {FACTS[node.data] for node in order if node.op == "fact"}
        self._name = {node: f"v{index}" for index, node in enumerate(order)}
        fixed: set[Node] = set()
        once: list[str] = []
        each_time: list[str] = []
        for node in order:
            if node.op != "fact" and all(arg in fixed for arg in node.args):
                fixed.add(node)
                once.append(f"{self._name[node]} = {self._code(node)}")
            else:
                each_time.append(f"    {self._name[node]} = {self._code(node)}")
        results = "".join(f"{self._name[root]}, " for root in self.roots)
        source = "\n".join([*once, "def run(tables):", *each_time, f"    return ({results})"])
        scope = {**vars(calendar), **vars(kernel), "reduce": reduce, "ZERO": {0: kernel.ALL_MONTHS}}
        exec(compile(source, "<rules>", "exec"), scope)
        self.run: Callable[[Tables], tuple[Any, ...]] = scope["run"]

    def __call__(self, ledger: Ledger) -> list[Value]:
        raw = self.run(tabulate(ledger, self._facts))
        return [
            public(root.kind, value, self._scale.get(root, 1))
            for root, value in zip(self.roots, raw, strict=True)
        ]

    def _code(self, node: Node) -> str:
        op, kind = node.op, node.kind
        args = [self._name[arg] for arg in node.args]
        if node.args and (op, node.args[0].kind) in _CODE:
            return _CODE[op, node.args[0].kind].format(*args, data=repr(node.data))
        if op == "fact":
            return f"tables.get({node.data!r}, {_EMPTY[kind]})"
        if op == "const":
            return _constant(node)
        if op == "of_year":
            return f"sum(1 << m for m in range(MONTHS) if m % 12 + 1 in {node.data!r})"
        if op == "when":
            return f"{_FULL[kind]} if {args[0]} else {_EMPTY[kind]}"
        if op == "since" and kind is DAYS:
            return f"({args[0]}, NEVER) if {args[0]} < NEVER else ()"
        if op == "since":
            return f"ALL_MONTHS >> ({args[0]} >> 5) << ({args[0]} >> 5)"
        if op in ("and", "or"):
            return _junction(op, kind, args)
        if op == "if" and kind is DATE:
            return f"{args[1]} if {args[0]} else {args[2]}"
        return self._arithmetic(node, args)

    def _arithmetic(self, node: Node, args: list[str]) -> str:
        a, b = node.args[-2:]
        x, y = args[-2:]
        if node.op in ("le", "floor_div"):
            times_x, times_y = self._scale[b], self._scale[a]
        elif node.op == "mul":
            times_x = times_y = 1
        else:
            times_x, times_y = (self._scale[node] // self._scale[arg] for arg in (a, b))
        symbol = {"le": "<=", "floor_div": "//", "mul": "*", "add": "+", "if": ""}[node.op]

        def formula(left: str, right: str) -> str:
            left = left if times_x == 1 else f"({left} * {times_x})"
            right = right if times_y == 1 else f"({right} * {times_y})"
            return f"{left} {symbol} {right}" if symbol else f"{left} if {args[0]} else {right}"

        if a.kind is NUMBER:
            return formula(x, y)
        if node.op == "le":
            return f"monthly_le({x}, {times_x}, {y}, {times_y})"
        if node.op == "if":
            return f"monthly_if({args[0]}, {x}, {times_x}, {y}, {times_y})"
        return f"combine({x}, {y}, lambda x, y: {formula('x', 'y')})"


def _constant(node: Node) -> str:
    if node.kind in _FULL:
        return _FULL[node.kind] if node.data else _EMPTY[node.kind]
    if node.kind is MONTHLY:
        return f"{{{node.data.numerator}: ALL_MONTHS}}"
    return repr(node.data.numerator if node.kind is NUMBER else node.data)


def _junction(op: str, kind: Kind, args: list[str]) -> str:
    if kind is TRUTH:
        return f" {op} ".join(args)
    if kind is MONTHS:
        return (" & " if op == "and" else " | ").join(args)
    if len(args) > 2:
        call = f"reduce(days_{op}, ({', '.join(args)}))"
        return f"{' and '.join(args)} and {call}" if op == "and" else call
    # Most facts are absent from most lives, and an empty or a full set needs no call.
    a, b = args
    if op == "or":
        return f"days_or({a}, {b}) if {a} and {b} else {a} or {b}"
    return f"{a} and {b} and ({b} if {a} is ALL_DAYS else {a} if {b} is ALL_DAYS else days_and({a}, {b}))"


@lru_cache(maxsize=256)
def compiled(*roots: Node) -> Program:
    return Program(roots)
