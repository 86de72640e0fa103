"""Compiles a rule graph, once, into Python expressions over the kernel's operations."""

from collections.abc import Sequence
from functools import lru_cache, partial, reduce
from typing import Any

from statute.evaluate import kernel
from statute.evaluate.listing import INPUT, Listing
from statute.evaluate.scales import denominators
from statute.evaluate.tables import Tables, tabulate
from statute.evaluate.values import Value, public
from statute.ledger import FACTS, Ledger
from statute.logic import calendar
from statute.logic.node import Kind, Node, walk

DAYS, MONTHS, MONTHLY, NUMBER, DATE, TRUTH = Kind

# A program that has run this often is worth joining into one function.
STEPWISE_RUNS = 200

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
    ("shift", MONTHS): "{0} and shift({0}, {data})",
    ("latch", MONTHS): "{0} and latch({0}, {1})",
    ("exists", MONTHS): "bool({0})",
    ("count", MONTHS): "{0}.bit_count()",
    ("nth", MONTHS): "nth({0}, {data}) if {0} else NEVER",
    ("last", MONTHS): "({0}.bit_length() - 1) << 5 if {0} else NEVER",
    ("shift", MONTHLY): "monthly_shift({0}, {data})",
    ("value_at", MONTHLY): "value_at({0}, {1})",
    ("spread", NUMBER): "{{{0}: ALL_MONTHS}}",
    ("le", DATE): "{0} <= {1}",
    ("month_number", DATE): "{0} >> 5",
    ("month_start", DATE): "{0} & -32",
    ("next_day", DATE): "next_day({0})",
    ("previous_day", DATE): "{0} - 1 if {0} & 31 else previous_day({0})",
    ("add_months", DATE): "add_months({0}, {data})",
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


class Program:
    """The values of some rules, for any ledger."""

    def __init__(self, roots: Sequence[Node]) -> None:
        self.roots = tuple(root.core for root in roots)
        lowered = _Lowering(walk(self.roots))
        self._facts, self._listing = lowered.facts, lowered.listing
        self._results = [lowered.slots[root] for root in self.roots]
        self._forms = [(root.kind, lowered.scale.get(root, 1)) for root in self.roots]
        self._run, self._runs = self._listing.stepwise(self._results), 0

    def run(self, tables: Tables) -> tuple[Any, ...]:
        """Each root's value in the kernel's form."""
        self._runs += 1
        if self._runs == STEPWISE_RUNS + 1:
            self._run = self._listing.joined(self._results)
        return self._run(tables)

    def __call__(self, ledger: Ledger) -> list[Value]:
        raw = self.run(tabulate(ledger, self._facts))
        return [public(kind, raw[at], scale) for at, (kind, scale) in enumerate(self._forms)]


class _Lowering:
    def __init__(self, order: list[Node]) -> None:
        self.listing = Listing({**vars(calendar), **vars(kernel)})
        self.emit, self.constant = self.listing.emit, self.listing.constant
        self.scale = denominators(order)
        self.facts = {FACTS[node.data] for node in order if node.op == "fact"}
        self.slots: dict[Node, int] = {}
        # The nodes that are empty unless the ledger has a certain row, as most are in most lives.
        self.sparse: set[Node] = set()
        for node in order:
            self.slots[node] = self._lower(node)
            if self._is_sparse(node):
                self.sparse.add(node)

    def _is_sparse(self, node: Node) -> bool:
        if node.op == "and":
            return not self.sparse.isdisjoint(node.args)
        if node.op == "or":
            return self.sparse.issuperset(node.args)
        return node.op == "fact" or (node.op in _KEEPS_EMPTY and node.args[0] in self.sparse)

    def _lower(self, node: Node) -> int:
        op, kind = node.op, node.kind
        if op == "and":
            return self._intersection(node)
        if op == "const":
            return self.constant(_constant(node))
        if op == "fact":
            return self.emit(
                "{0}.get({1}, {2})", INPUT, *map(self.constant, (node.data, _EMPTY[kind]))
            )
        if op == "of_year":
            months = (m for m in range(calendar.MONTHS) if m % 12 + 1 in node.data)
            return self.constant(sum(1 << month for month in months))
        args = [self.slots[arg] for arg in node.args]
        if code := _CODE.get((op, node.args[0].kind)):
            return self.emit(code.replace("{data}", repr(node.data)), *args)
        if op == "or":
            return reduce(partial(self.emit, _OR[kind]), args)
        if op == "since":
            return self.emit(_SINCE[kind], *args)
        if op == "when":
            args += map(self.constant, (_FULL[kind], _EMPTY[kind]))
        if op == "when" or (op == "if" and kind is DATE):
            return self.emit("{1} if {0} else {2}", *args)
        return self.emit(self._arithmetic(node), *args)

    def _intersection(self, node: Node) -> int:
        # The first is the likeliest to be empty, which saves working out the others.
        first, *others = sorted(
            node.args,
            key=lambda arg: (arg not in self.sparse, arg.op in ("not", "since"), arg.depth),
        )
        slot = self.slots[first]
        for form, operand in map(_form, others):
            slot = self.emit(_AND[node.kind, form], slot, self.slots[operand])
        return slot

    def _arithmetic(self, node: Node) -> str:
        a, b = node.args[-2:]
        if node.op in ("le", "floor_div"):
            times_x, times_y = self.scale[b], self.scale[a]
        elif node.op == "mul":
            times_x = times_y = 1
        else:
            times_x, times_y = self.scale[node] // self.scale[a], self.scale[node] // self.scale[b]

        def formula(left: str, right: str) -> str:
            left = left if times_x == 1 else f"({left} * {times_x})"
            right = right if times_y == 1 else f"({right} * {times_y})"
            if node.op == "if":
                return f"{left} if {{0}} else {right}"
            return f"{left} {_SYMBOLS[node.op]} {right}"

        x, y = ("{1}", "{2}") if node.op == "if" else ("{0}", "{1}")
        if a.kind is NUMBER:
            return formula(x, y)
        if node.op == "le":
            return f"monthly_le({x}, {times_x}, {y}, {times_y})"
        if node.op == "if":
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
