"""From a core rule graph to the machine's instructions."""

from collections.abc import Sequence
from functools import lru_cache, reduce
from typing import Any, NamedTuple

from statute.batch.assembler import Assembler, Code, TooLarge
from statute.batch.folding import known_values
from statute.batch.opcodes import Op
from statute.evaluate.kernel import ALL_DAYS, Switches, days_of, days_or, month_switches
from statute.evaluate.scales import denominators
from statute.logic.calendar import MONTHS, NEVER
from statute.logic.node import Kind, Node, walk

SETS = (Kind.DAYS, Kind.MONTHS)

# Operations that are one instruction on their arguments' values.
_DIRECT = {
    "month_number": Op.MONTH_NUMBER,
    "month_start": Op.MONTH_START,
    "next_day": Op.NEXT_DAY,
    "previous_day": Op.PREVIOUS_DAY,
    "add_months": Op.ADD_MONTHS,
    "yesterday": Op.YESTERDAY,
    "any_day": Op.ANY_DAY,
    "month_end": Op.MONTH_END,
    "exists": Op.EXISTS,
    "holds": Op.HOLDS,
    "first": Op.FIRST,
    "last": Op.LAST,
    "count": Op.COUNT,
    "spread": Op.SPREAD,
    "value_at": Op.VALUE_AT,
}
_ARITHMETIC = {"add": Op.ADD, "mul": Op.MUL, "floor_div": Op.DIV, "le": Op.LE}
_STORES = {Kind.DAYS: Op.STORE_SET, Kind.MONTHS: Op.STORE_SET, Kind.MONTHLY: Op.STORE_STEPS}


class Term(NamedTuple):
    """An instruction's value, or for a set its complement, which is rarely worth computing."""

    at: int
    negated: bool = False

    def __invert__(self) -> "Term":
        return Term(self.at, not self.negated)


@lru_cache(maxsize=64)
def lower(roots: tuple[Node, ...], facts: frozenset[str]) -> Code | None:
    """Code for lives that have no facts but these. None if a constant is too large for it."""
    try:
        return _Lowering(roots, facts).code
    except TooLarge:
        return None


def flat_steps(partition: dict[int, int]) -> list[int]:
    """The single evaluator's monthly number as (first day, value) pairs."""
    starts = [(m << 5, value) for value, ms in partition.items() for m in month_switches(ms)[::2]]
    return [item for pair in sorted(starts) for item in pair]


class _Lowering:
    def __init__(self, roots: tuple[Node, ...], facts: frozenset[str]) -> None:
        self.asm = Assembler()
        self.emit = self.asm.emit
        self.known = known_values(roots, facts)
        self.scale = denominators(walk(roots))
        self.terms: dict[Node, Term] = {}
        # The instructions whose sets never have more than one spell.
        self.single: set[int] = set()
        # The switches of the instructions whose sets are the same for every life.
        self.fixed: dict[int, Switches] = {}
        for node in walk(roots, stop=self.known.__contains__):
            if node not in self.known:
                lowered = self._lower(node)
                self.terms[node] = lowered if isinstance(lowered, Term) else Term(lowered)
        stores = [
            self.emit(_STORES.get(root.kind, Op.STORE), self._value(root), data=column)
            for column, root in enumerate(roots)
        ]
        self.code = self.asm.assemble(stores)

    def _term(self, node: Node) -> Term:
        if node not in self.known:
            return self.terms[node]
        return Term(self._constant(node.kind, self.known[node]))

    def _value(self, node: Node) -> int:
        return self._positive(self._term(node))

    def _positive(self, term: Term) -> int:
        return self.emit(Op.MINUS, self.asm.spells(ALL_DAYS), term.at) if term.negated else term.at

    def _constant(self, kind: Kind, value: Any) -> int:
        if kind is Kind.MONTHLY:
            return self.asm.steps(flat_steps(value))
        if kind not in SETS:
            return self.asm.number(value)
        switches = value if kind is Kind.DAYS else days_of(value)
        at = self.asm.spells(switches)
        self.fixed[at] = switches
        if len(switches) <= 2:
            self.single.add(at)
        return at

    def _span(self, first: int, end: int) -> int:
        at = self.emit(Op.SPAN, first, end)
        self.single.add(at)
        return at

    def _lower(self, node: Node) -> Term | int:
        op, kind, args, number = node.op, node.kind, node.args, self.asm.number
        if op == "fact":
            if kind in SETS:
                return self.asm.spells((), node.data)
            return (
                number(NEVER, node.data) if kind is Kind.DATE else self.asm.steps((0, 0), node.data)
            )
        if op in _DIRECT:
            return self.emit(_DIRECT[op], *map(self._value, args), data=node.data or 0)
        if op in ("and", "or", "not") and kind is Kind.TRUTH:
            return self._logic(op, [self._value(arg) for arg in args])
        if op == "and":
            return self._intersection([self._term(arg) for arg in args])
        if op == "or" and (split := self._split_by_date(node)):
            return self._intersection(split)
        if op == "or":
            return ~self._intersection([~self._term(arg) for arg in args])
        if op == "not":
            return ~self._term(args[0])
        if op == "days_of":
            return self._term(args[0])
        if op in _ARITHMETIC or op == "if":
            return self._arithmetic(node)
        a = self._value(args[0])
        if op == "since":
            return self._span(
                a if kind is Kind.DAYS else self.emit(Op.MONTH_START, a), number(NEVER)
            )
        if op == "when":
            return self._span(number(0), self.emit(Op.IF, a, number(NEVER), number(0)))
        if op == "shift":
            return self.emit(Op.SHIFT if kind in SETS else Op.SHIFT_STEPS, a, data=node.data)
        if op == "nth":
            return self.emit(Op.NTH, a, data=min(node.data, MONTHS + 1))
        b = self._value(args[1])
        if op == "last_holds":
            return self.emit(Op.LAST_HOLDS, self._minus(a, b), b)
        if op == "latch":
            return self.emit(Op.LATCH, a, self._minus(b, a))
        raise NotImplementedError(f"The batch engine has no instruction for {node!r}.")

    def _split_by_date(self, union: Node) -> list[Term] | None:
        """`x` before a date or `x` after it, as one intersection, if the two wordings agree."""
        parts = [
            self.asm.listing[term.at] for term in map(self._term, union.args) if not term.negated
        ]
        if len(parts) < len(union.args) or any(part.op is not Op.AND for part in parts):
            return None
        shared = {part.args[1] for part in parts}
        if len(shared) > 1 or any(part.args[0] not in self.fixed for part in parts):
            return None
        days = reduce(days_or, (self.fixed[part.args[0]] for part in parts))
        return [Term(self._constant(Kind.DAYS, days)), Term(shared.pop())]

    def _minus(self, a: int, b: int) -> int:
        removed = self.asm.listing[b]
        disjoint = removed.op is Op.MINUS and removed.args[1] == a
        return a if disjoint else self.emit(Op.MINUS, a, b)

    def _logic(self, op: str, values: list[int]) -> int:
        false, true = self.asm.number(0), self.asm.number(1)
        if op == "not":
            return self.emit(Op.LE, values[0], false)
        if op == "and":
            values = [value for value in values if value != true] or [true]
            return reduce(lambda a, b: self.emit(Op.IF, a, b, false), values)
        return reduce(lambda a, b: self.emit(Op.IF, a, true, b), values)

    def _intersection(self, terms: Sequence[Term]) -> Term:
        nothing, everything = self.asm.spells(()), self.asm.spells(ALL_DAYS)
        neutral = (Term(everything), ~Term(nothing))
        kept = [term for term in dict.fromkeys(terms) if term not in neutral]
        # Single spells first: they meet each other without leaving vector instructions.
        kept.sort(key=lambda term: (term.at not in self.single, term.negated))
        if len(kept) <= 1:
            return kept[0] if kept else Term(everything)
        return reduce(self._both, kept)

    def _both(self, a: Term, b: Term) -> Term:
        if a.negated and b.negated:
            return ~Term(self.emit(Op.OR, a.at, b.at))
        if a.negated or b.negated:
            return Term(self._minus(*((b.at, a.at) if a.negated else (a.at, b.at))))
        at = self.emit(Op.AND, a.at, b.at)
        if a.at in self.single and b.at in self.single:
            self.single.add(at)
        return Term(at)

    def _arithmetic(self, node: Node) -> int:
        a, b = node.args[-2:]
        if a.kind is Kind.DATE or node.op == "mul":
            times_a = times_b = 1
        elif node.op in ("le", "floor_div"):
            times_a, times_b = self.scale[b], self.scale[a]
        else:
            times_a, times_b = (self.scale[node] // self.scale[arg] for arg in (a, b))
        x, y = self._scaled(a, times_a), self._scaled(b, times_b)
        if a.kind is not Kind.MONTHLY:
            if node.op == "mul" and (one := self.asm.number(1)) in (x, y):
                return y if x == one else x
            if node.op != "if":
                return self.emit(_ARITHMETIC[node.op], x, y)
            if node.args[0] in self.known:
                return x if self.known[node.args[0]] else y
            return self.emit(Op.IF, self._value(node.args[0]), x, y)
        if node.op == "if":
            where = self._term(node.args[0])
            x, y = (
                self.emit(Op.COMBINE, branch, self.emit(Op.INDICATOR, months), data=Op.MUL)
                for branch, months in ((x, self._positive(where)), (y, self._positive(~where)))
            )
        if node.op == "le":
            return self.emit(Op.AT_MOST, x, y)
        return self.emit(Op.COMBINE, x, y, data=_ARITHMETIC.get(node.op, Op.ADD))

    def _scaled(self, node: Node, times: int) -> int:
        if times == 1:
            return self._value(node)
        if node.kind is Kind.MONTHLY:
            factor = self.asm.steps((0, times))
            return self.emit(Op.COMBINE, self._value(node), factor, data=Op.MUL)
        if node in self.known:
            return self.asm.number(self.known[node] * times)
        return self.emit(Op.MUL, self._value(node), self.asm.number(times))
