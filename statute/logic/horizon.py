"""What a rule says before a date.

Most operations look only backward, so what comes later cannot change their earlier values. Two
rules *agree* before a day if they have the same earlier days, the same months before that day's
month, or, for dates, the same date unless both come later.
"""

from collections.abc import Iterator, Mapping
from datetime import date
from functools import cache
from typing import Any

from statute.logic import calendar
from statute.logic.expr import Date, Monthly, Truth, wrap
from statute.logic.graph import is_provision, labelled, make
from statute.logic.node import Kind, Node, walk
from statute.logic.operators import NEVER, earliest, latest, named
from statute.logic.simplify import is_least

_DIFFERS = "その日より前の相違"
_BY_MONTH = (Kind.MONTHS, Kind.MONTHLY)
_POINTWISE = {"and", "or", "not", "le", "if", "add", "mul", "floor_div", "since"}
_BACKWARD = {"yesterday", "any_day", "month_end", "last_holds", "latch", "first", "nth", "next_day"}


def differs_before(old: Any, new: Any, day: date) -> Truth:
    """Two sets, monthly numbers or dates do not agree before the day."""
    if isinstance(new, Date):
        differs = ((old < day) | (new < day)) & (old != new)
    else:
        changed = old != new if isinstance(new, Monthly) else old ^ new
        differs = (changed & changed.until(day)).exists
    return named(_DIFFERS, Truth.of(differs), old, new, Date.of(day))


def earlier_differences(goal: Node) -> Iterator[tuple[Node, Node, Node, date]]:
    """Each `differs_before` that a goal has, with its two rules and its day."""
    for node in walk([goal], stop=is_provision):
        if node.op == "label" and node.data.name == _DIFFERS and len(node.args) == 4:
            _, old, new, day = node.args
            day_itself = calendar.to_date(day.core.data)
            if differs_before(wrap(old), wrap(new), day_itself).node is node:
                yield node, old, new, day_itself


def as_before(provision: Node, day: date, agreeing: Mapping[Node, Node]) -> Node:
    """A wording that agrees with this one before the day, without what only matters later.

    Other provisions stay as they are, or give way to the ones that they are known to agree with.
    """
    end = calendar.day_number(day)

    @cache
    def until(node: Node, horizon: int) -> Node:
        op, args = node.op, node.args
        if node.kind in _BY_MONTH and horizon & 31:
            return until(node, horizon & ~31)
        if is_provision(node) and node.data.name != provision.data.name:
            return agreeing.get(node, node) if horizon <= end else node
        if op == "label":
            return until(args[0], horizon)
        if op == "const":
            return NEVER.node if node.kind is Kind.DATE and node.data >= horizon else node
        if op == "if" and node.kind is Kind.DATE:
            return chosen_date(node, horizon)
        if op in ("days_of", "month_start"):
            horizon = (horizon + 31) & ~31
        elif op == "shift":
            horizon -= 32 * min(node.data, 0)
        elif op not in _POINTWISE | _BACKWARD and not (op == "add_months" and node.data >= 0):
            return node
        return make(op, node.kind, *(until(arg, horizon) for arg in args), data=node.data)

    def chosen_date(node: Node, horizon: int) -> Node:
        test, then, otherwise = node.args
        a, b = (Date(until(each, horizon)) for each in (then, otherwise))
        if (first := is_least(node)) is not None:
            return (earliest if first else latest)(a, b).node
        if otherwise is NEVER.node:
            test = given_earlier(test, then, horizon)
        return make("if", Kind.DATE, test, a.node, b.node)

    def given_earlier(test: Node, day: Node, horizon: int) -> Node:
        """The same truth for every life in which that day comes before the horizon."""
        if test.op in ("and", "or", "not"):
            return make(test.op, Kind.TRUTH, *(given_earlier(a, day, horizon) for a in test.args))
        if test.op == "holds" and test.args[1] is day:
            return make("holds", Kind.TRUTH, until(test.args[0], horizon), day)
        return test

    return labelled(provision.data, until(provision, end))
