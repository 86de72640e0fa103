"""The largest gain and loss of an amount: the best life found, and a proved upper bound."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil

from properties.checking.engine import Finding, Question, answer
from properties.checking.search import smallest
from properties.comparisons import under_each
from properties.diff.climbing import full_careers, highest
from properties.settings import Settings
from statute.errors import CheckerError
from statute.evaluate import value_of
from statute.ledger import Ledger
from statute.logic import Number, Truth, choose
from statute.logic.graph import is_provision
from statute.logic.node import Node, walk
from statute.logic.simplify import choices
from statute.prove import Answer
from statute.versions import Version

__all__ = ["Bound", "largest_change"]

Exact = int | Fraction
# For each attempt at a bound.
BOUND_RLIMIT = 3_000_000
TRIES = 450
LOOSER = (1, Fraction(5, 4), 2)


@dataclass(frozen=True)
class Bound:
    """`ledger` changes by `found`. No life changes by more than `at_most`, unless that is None."""

    found: Exact
    ledger: Ledger
    at_most: Exact | None

    @property
    def tight(self) -> bool:
        return self.at_most == self.found


class _Unproved(Exception):
    pass


def _round_up(amount: Exact) -> int:
    """To two significant figures."""
    unit: int = 10 ** max(len(str(ceil(amount))) - 2, 0)
    return ceil(Fraction(amount) / unit) * unit


def _is_linear(number: Node) -> bool:
    """Its value is no product of two unknowns, whatever its conditions compare."""
    parts = walk([number.core], stop=lambda node: node.kind is not Number.kind)
    products = [node for node in parts if node.op == "mul" and node.kind is Number.kind]
    return all(any(choices(factor) for factor in node.args) for node in products)


class _Prover:
    """Z3 is slow on products such as months times rate, so each factor is bounded on its own."""

    def __init__(self, title: str, versions: tuple[str, ...], settings: Settings) -> None:
        budget = replace(settings.budget, rlimit=min(BOUND_RLIMIT, settings.budget.rlimit))
        self._settings = replace(
            settings, saved=(), examples=0, neighbours=0, jobs=1, budget=budget
        )
        self._title, self._versions = title, versions
        self._answers: dict[Node, Finding] = {}

    def _ask(self, goal: Truth) -> Finding:
        if goal.node.core not in self._answers:
            name = f"{self._title} bound {len(self._answers) + 1}"
            [finding] = answer([Question(name, self._versions, goal)], self._settings)
            self._answers[goal.node.core] = finding
        return self._answers[goal.node.core]

    def ceiling(self, number: Number, life: Ledger) -> tuple[Exact, Ledger]:
        """The first of a few bounds that is proved, and the highest life met on the way."""
        life = highest(number, [life, *full_careers()], self._settings.seed, TRIES // 5)
        for slack in LOOSER:
            found = value_of(number, life)
            bound = found if slack == 1 else _round_up(found * slack)
            finding = self._ask(number > bound)
            if finding.ledger:
                life = highest(number, [finding.ledger], self._settings.seed, TRIES)
                bound = value_of(number, life)
                finding = self._ask(number > bound)
            if finding.answer is Answer.NONE:
                return bound, life
        raise _Unproved

    def require_not_negative(self, node: Node) -> None:
        if min(choices(node.core) or [-1]) >= 0:
            return
        if _is_linear(node):
            if self._ask(Number(node) < 0).answer is not Answer.NONE:
                raise _Unproved
            return
        # A divisor is positive by construction.
        parts = {"label": node.args[:1], "floor_div": node.args[:1], "if": node.args[1:]}
        for part in parts.get(node.op, node.args):
            self.require_not_negative(part)

    def above(self, node: Node, life: Ledger) -> Number:
        """A linear rule that is never less than this one."""
        if _is_linear(node):
            return Number(node)
        if node.op == "label":
            return self.above(node.args[0], life)
        if node.op == "if":
            then, otherwise = (self.above(part, life) for part in node.args[1:])
            return choose(Truth(node.args[0]), then, otherwise)
        left, right = node.args
        if node.op == "add":
            return self.above(left, life) + self.above(right, life)
        if node.op == "floor_div":
            return self.above(left, life) // Number(right)
        if choices(left.core) or (is_provision(left) and not choices(right.core)):
            left, right = right, left
        if choices(right.core):
            self.require_not_negative(right)
            return self.above(left, life) * Number(right)
        self.require_not_negative(left)
        most, _ = self.ceiling(self.above(right, life), life)
        return self.above(left, life) * max(most, 0)


def largest_change(
    old: Version,
    new: Version,
    name: str,
    direction: str,
    known: Sequence[Ledger],
    settings: Settings,
) -> Bound | None:
    """`direction` is "gains" or "loses". None if no `known` life changes that way."""
    before, after = (Number.of(each) for each in under_each(old, new, name))
    low, high = (before, after) if direction == "gains" else (after, before)
    change = high - low
    starts = [life for life in dict.fromkeys(known) if value_of(change, life) > 0]
    if not starts:
        return None
    starts += [life for life in full_careers() if value_of(change, life) > 0]
    best, at_most = highest(change, starts, settings.seed, TRIES), None
    prover = _Prover(f"{name} {direction}", (old.name, new.name), settings)
    if _is_linear(change.node):
        with suppress(_Unproved):
            at_most, best = prover.ceiling(change, best)
    if at_most is None:
        # Nobody gains or loses more than the whole amount.
        with suppress(_Unproved):
            prover.require_not_negative(low.node)
            at_most, _ = prover.ceiling(prover.above(high.node, best), best)
    found = value_of(change, best)
    if at_most is not None and found > at_most:
        raise CheckerError(f"A life changes by more than the bound proved for {name}.")
    return Bound(found, smallest(change >= found, best), at_most)
