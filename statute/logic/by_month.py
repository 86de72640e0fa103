"""Between a number that speaks of one month and the same number for every month.

`THE_MONTH` is a stand-in for the month in question. A rule may ask whether a day has come by then,
and may read a monthly number or a set at it. No engine ever meets it: `every_month` takes it out.
"""

from functools import cache, lru_cache

from statute.errors import RuleError
from statute.logic.expr import Date, Days, Monthly, Months, Number, Truth
from statute.logic.graph import is_provision, make, substitute, traced
from statute.logic.node import Kind, Node, walk
from statute.logic.operators import choose

THE_MONTH = Date(make("the_month", Kind.DATE))

# The role of a provision's label once it is read for each month, as part of another's wording.
BY_MONTH = "by month"

_POINTWISE = ("and", "or", "not", "le", "if", "add", "mul", "floor_div")
_TIMED = {Kind.NUMBER: Kind.MONTHLY, Kind.TRUTH: Kind.MONTHS}


class NotByMonth(RuleError):
    """The rule uses the month in a way that has no value for each month, as in a count."""


def in_the_month(months: Months) -> Truth:
    return months.days.on(THE_MONTH)


def _spread(node: Node) -> Node:
    if node.kind is Kind.NUMBER:
        return Monthly.of(Number(node)).node
    return Months.of(Truth(node)).node if node.kind is Kind.TRUTH else node


def _step(node: Node, done: dict[Node, Node]) -> Node:
    args, month = [done.get(arg, arg) for arg in node.args], THE_MONTH.node
    if node.args[-1] is month:
        if node.op == "value_at":
            return args[0]
        if node.op == "holds" and node.args[0] not in done:
            return Days(args[0]).at_month_end.node
        if node.op == "le":
            return Months.since(Date(args[0])).node
    if node.op in ("when", "spread") and node.kind is not Kind.DAYS:
        return args[0]
    kind = _TIMED.get(node.kind, node.kind)
    if kind in _TIMED.values() and node.op == "label":
        label = node.data._replace(role=BY_MONTH) if is_provision(node) else node.data
        return make("label", kind, *args, data=label)
    if kind in _TIMED.values() and node.op in _POINTWISE and month not in node.args:
        return make(node.op, kind, *map(_spread, args))
    raise NotByMonth(f"`{node.op}` cannot be read for each month.")


@lru_cache(maxsize=1024)
def _pointwise(root: Node) -> Node:
    done = {THE_MONTH.node: THE_MONTH.node}
    for node in walk([root], stop=_is_entitlement):
        if any(arg in done for arg in node.args):
            done[node] = _step(node, done)
    return done.get(root) or _spread(root)


def _is_entitlement(node: Node) -> bool:
    """Only provisions that are numbers are ever read by the month."""
    return is_provision(node) and node.kind is not Kind.NUMBER


def _piecewise(root: Node) -> Node:
    """One copy of the rule for each stretch between the dates that it asks about."""
    tests = [n for n in walk([root]) if n.op == "le" and n.args[1] is THE_MONTH.node]
    if any(test.args[0].core.op != "const" for test in tests):
        raise NotByMonth("Only fixed dates can part the months.")
    days = sorted({0, *(test.args[0].core.data for test in tests)})
    starts = {test.args[0].core.data: Date(test.args[0]) for test in tests}
    result = Monthly.of(0)
    for day in days:
        answers = {test: Truth.of(test.args[0].core.data <= day).node for test in tests}
        piece = Monthly(_pointwise(substitute(root, answers)))
        result = choose(Months.since(starts[day]), piece, result) if day else piece
    return result.node


@traced
def every_month(number: Number) -> Monthly:
    try:
        return Monthly(_pointwise(number.node))
    except NotByMonth:
        return Monthly(_piecewise(number.node))


def months_when(truth: Truth) -> Months:
    return Months(_pointwise(truth.node))


def for_month(node: Node, day: Date) -> Node:
    """A core monthly number's value, as arithmetic on whole-life numbers. The day must come."""

    @cache
    def read(part: Node) -> Node:
        if part.op == "const":
            return Number.of(part.data).node
        if part.op == "spread":
            return part.args[0]
        if part.op == "le":
            return make("le", Kind.TRUTH, *map(read, part.args))
        if part.kind is Kind.MONTHS:
            return Months(part).days.on(day).node
        if part.op in ("add", "mul", "floor_div", "if"):
            return make(part.op, Kind.NUMBER, *map(read, part.args))
        return Monthly(part).at(day).node

    return read(node).core
