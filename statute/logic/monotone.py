"""Comparisons of amounts, restated without products or rounding.

A rounded product can only rise if one of its factors does, or is negative. So `weakened(goal)` is
true of every ledger that `goal` is true of, and compares only months and rates.
"""

from functools import cache, lru_cache

from statute.logic.by_month import THE_MONTH, for_month, months_when
from statute.logic.expr import Date, Number, Truth
from statute.logic.graph import make
from statute.logic.node import Kind, Node
from statute.logic.operators import all_of, any_of, choose
from statute.logic.simplify import choices, is_least

NO, ZERO, ONE = Truth.of(False), Number.of(0).node, Number.of(1).node


def weakened(goal: Truth) -> Truth:
    return _restated(goal.node.core, aiming=False)


def compares_yen(goal: Truth) -> bool:
    return weakened(goal).node is not goal.node.core


def aimed(goal: Truth) -> Truth:
    """A guess for a search: one factor rises and none falls, which nearly always raises the yen."""
    return _restated(goal.node.core, aiming=True)


@lru_cache(maxsize=1024)
def _restated(goal: Node, aiming: bool) -> Truth:
    amounts = _Amounts()

    def exceeds(a: Node, b: Node) -> Truth:
        return amounts.may_exceed(a, b) - (amounts.may_exceed(b, a) if aiming else NO)

    @cache
    def restate(node: Node, wanted: bool) -> Node:
        if node.op == "not":
            return make("not", node.kind, restate(node.args[0], not wanted))
        if node.op in ("and", "or", "exists") and node.args[0].kind is not Kind.DAYS:
            # A set that is denied is no amount, and need not be looked into.
            if node.op == "exists" and not wanted:
                return node
            return make(node.op, node.kind, *(restate(arg, wanted) for arg in node.args))
        if node.op == "le" and node.args[0].kind is Kind.NUMBER and not wanted:
            return (~exceeds(*node.args)).node
        if node.op == "le" and node.kind is Kind.MONTHS and not wanted:
            sides = [for_month(arg, THE_MONTH) for arg in node.args]
            if not all(map(amounts.is_plain, sides)):
                return (~months_when(Truth(exceeds(*sides).node.core))).node
        return node

    return Truth(restate(goal, True).core)


def _whole_of_remainder(node: Node) -> Node | None:
    """`x`, if the node is `x - least(x, y)`."""
    if node.op == "add" and node.args[1].op == "mul" and node.args[1].args[1].data == -1:
        whole, taken = node.args[0], node.args[1].args[0]
        if node.args[1].args[1].op == "const" and is_least(taken) and whole in taken.args[1:]:
            return whole
    return None


@lru_cache(maxsize=4096)
def never_negative(node: Node) -> bool:
    """Of a core number, by its form alone."""
    if values := choices(node):
        return values[0] >= 0
    if is_least(node) is False:
        return any(map(never_negative, node.args[1:]))
    if node.op in ("count", "month_number", "fact") or _whole_of_remainder(node) is not None:
        return True
    numbers = [arg for arg in node.args if arg.kind in (Kind.NUMBER, Kind.MONTHLY)]
    return bool(numbers) and all(map(never_negative, numbers))


class _Amounts:
    def __init__(self) -> None:
        self.may_exceed = cache(self._may_exceed)
        self._negative, self.is_plain = cache(self._may_be_negative), cache(self._has_no_rounding)
        self._opened, self._positive = cache(self._open), cache(self._may_be_positive)

    def _open(self, node: Node) -> Node:
        if node.op != "value_at" or node.args[0].op in ("fact", "shift"):
            return node
        day = Date(node.args[1])
        return choose(day.exists, Number(for_month(node.args[0], day)), 0).node.core

    def _has_no_rounding(self, node: Node) -> bool:
        """And it multiplies only by figures."""
        node = self._opened(node)
        if node.op == "floor_div":
            return choices(node) is not None
        if node.op == "mul" and not any(map(choices, node.args)):
            return False
        numbers = [arg for arg in node.args if arg.kind is Kind.NUMBER]
        return all(map(self.is_plain, numbers))

    def _may_be_negative(self, node: Node) -> Truth:
        node = self._opened(node)
        if never_negative(node):
            return NO
        if self.is_plain(node):
            return Number(node) < 0
        if node.op == "if":
            return choose(Truth(node.args[0]), *map(self._negative, node.args[1:]))
        # A divisor is positive, so it adds nothing here.
        return any_of(*map(self._negative, node.args))

    def _may_be_positive(self, node: Node) -> Truth:
        node = self._opened(node)
        if (whole := _whole_of_remainder(node)) is not None:
            return self._positive(whole) | self._negative(node.args[1].args[0])
        if choices(node) or (self.is_plain(node) and not never_negative(node)):
            return Number(node) > 0
        if node.op == "mul":
            a, b = node.args
            return self._positive(a) & self._positive(b) | self._negative(a) & self._negative(b)
        if node.op == "add" or is_least(node) is False:
            return any_of(*map(self._positive, node.args[-2:]))
        if is_least(node):
            # Leaving out a side only says less, and what is taken from a cap is dear to compare.
            sides = [side for side in node.args[1:] if is_least(side) is None]
            return all_of(~NO, *map(self._positive, sides))
        if node.op == "if":
            return choose(Truth(node.args[0]), *map(self._positive, node.args[1:]))
        return self._positive(node.args[0]) if node.op == "floor_div" else Number(node) > 0

    def _may_exceed(self, a: Node, b: Node) -> Truth:
        a, b = self._opened(a), self._opened(b)
        if a.op == "add" and b in a.args and not self.is_plain(b):
            return self._positive(a.args[a.args[0] is b])
        if b.op == "add" and a in b.args and not self.is_plain(a):
            return self._negative(b.args[b.args[0] is a])
        if a.op == "mul" and a.args[0] is b:
            return self._product_may_exceed(a.args, (b, ONE))
        if b.op == "mul" and b.args[0] is a:
            return self._product_may_exceed((a, ONE), b.args)
        if a.op == b.op == "mul" and a is not b and not {*a.args}.isdisjoint(b.args):
            return self._product_may_exceed(a.args, b.args)
        if a is b or (self.is_plain(a) and self.is_plain(b) and ZERO not in (a, b)):
            return Number(a) > Number(b)
        if a is ZERO or b is ZERO:
            return self._negative(b) if a is ZERO else self._positive(a)
        if a.op == b.op == "if" and a.args[0] is b.args[0]:
            return choose(Truth(a.args[0]), *map(self.may_exceed, a.args[1:], b.args[1:]))
        # A wording that builds on the other from some date is split first, which keeps that one whole.
        if b.op == "if" and a in b.args[1:] and not self.is_plain(a):
            return choose(Truth(b.args[0]), *(self.may_exceed(a, each) for each in b.args[1:]))
        if a.op == "if" and not self.is_plain(a):
            return choose(Truth(a.args[0]), *(self.may_exceed(each, b) for each in a.args[1:]))
        if b.op == "if" and not self.is_plain(b):
            return choose(Truth(b.args[0]), *(self.may_exceed(a, each) for each in b.args[1:]))
        if (
            a.op != b.op
            or a.op not in ("add", "mul", "floor_div")
            or self.is_plain(a)
            or self.is_plain(b)
        ):
            return Number(a) > Number(b)
        if a.op == "mul":
            return self._product_may_exceed(a.args, b.args)
        (x, y), (other_x, other_y) = a.args, b.args
        if a.op == "add":
            return self.may_exceed(x, other_x) | self.may_exceed(y, other_y)
        smaller, larger = Number(y) < Number(other_y), Number(y) > Number(other_y)
        return self.may_exceed(x, other_x) | smaller | (larger & self._negative(x))

    def _product_may_exceed(self, a: tuple[Node, ...], b: tuple[Node, ...]) -> Truth:
        """x * y - x' * y' is (x - x') * y + x' * (y - y'), so one of those two is positive."""
        (x, y), (other_x, other_y) = a, b
        return any_of(
            self.may_exceed(x, other_x) & self._positive(y),
            self.may_exceed(other_x, x) & self._negative(y),
            self.may_exceed(y, other_y) & self._positive(other_x),
            self.may_exceed(other_y, y) & self._negative(other_x),
        )
