"""The written graph, read day by day and month by month. It shares no code with any engine.

A set is one boolean for each day, or month, from 1900 to 2299. A date that never comes is `END`.
"""

import operator
from datetime import date, timedelta
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

import numpy as np

START, END, ONE_DAY = date(1900, 1, 1), date(2300, 1, 1), timedelta(1)
FIRSTS = [date(year, month, 1) for year in range(1900, 2300) for month in range(1, 13)]
SIZE = {"days": (END - START).days, "months": len(FIRSTS), "monthly": len(FIRSTS)}
BEGINS = np.array([(first - START).days for first in FIRSTS])
LENGTHS = np.diff(BEGINS, append=SIZE["days"])
ARITHMETIC = {
    "add": operator.add,
    "mul": operator.mul,
    "le": operator.le,
    "floor_div": lambda a, b: Fraction(a // b),
    "if": lambda condition, a, b: a if condition else b,
}


def place(day, kind):
    """Where a day lies in an array of days or of months."""
    return (day - START).days if kind == "days" else (day.year - 1900) * 12 + day.month - 1


def day_at(index, kind):
    return START + timedelta(int(index)) if kind == "days" else FIRSTS[index]


def spell(kind, first, last=None):
    held = np.zeros(SIZE[kind], bool)
    held[place(first, kind) : place(last, kind) + 1 if last else None] = True
    return held


class Table(NamedTuple):
    """Month m has the number `values[index[m]]`, so that equal months are worked out once."""

    values: list
    index: np.ndarray

    def __call__(self, month):
        return self.values[self.index[month]]


def everywhere(number):
    return Table([number], np.zeros(len(FIRSTS), int))


def month_by_month(operation, *arguments):
    tables = [a if isinstance(a, Table) else Table([False, True], a.astype(int)) for a in arguments]
    cases = reduce(lambda case, table: case * len(table.values) + table.index, tables, 0)
    _, examples, index = np.unique(cases, return_index=True, return_inverse=True)
    return Table([operation(*(table(month) for table in tables)) for month in examples], index)


def months_where(test, *arguments):
    table = month_by_month(test, *arguments)
    return np.array(table.values, bool)[table.index]


def moved(array, by, fill):
    source = np.arange(len(array)) - by
    inside = (source >= 0) & (source < len(array))
    return np.where(inside, array[np.where(inside, source, 0)], fill)


def months_later(day, months):
    month = place(day, "months") + months
    if day == END or month >= len(FIRSTS):
        return END
    if month < 0:
        return START
    # Past the end of a short month is the 1st of the next (民法143条).
    return FIRSTS[month] + timedelta(min(day.day - 1, int(LENGTHS[month])))


def last_holds(state, rival):
    holds, rival_since = np.zeros((2, len(FIRSTS)), bool)
    for day in reversed(range(31)):
        there, days = day < LENGTHS, np.minimum(BEGINS + day, len(state) - 1)
        rival_since |= there & rival[days]
        holds |= there & state[days] & ~rival_since
    return holds


def latch(on, off):
    held, now = [], False
    for starts, stops in zip(on.tolist(), off.tolist(), strict=True):
        now = starts or (now and not stops)
        held.append(now)
    return np.array(held)


def nth_month(months, count):
    held = np.flatnonzero(months)
    return FIRSTS[held[count - 1]] if count <= len(held) else END


def _constant(kind, data):
    if kind == "date":
        month, day = divmod(data, 32)
        return date(1900 + month // 12, month % 12 + 1, day + 1)
    if kind == "monthly":
        return everywhere(data)
    return np.full(SIZE[kind], data) if kind in SIZE else data


def _shift(value, by):
    if isinstance(value, Table):
        return Table([*value.values, Fraction(0)], moved(value.index, by, len(value.values)))
    return moved(value, by, False)


# By operation: the node, then the values of its arguments.
MEANINGS = {
    "label": lambda _, body, *shown: body,
    "const": lambda node: _constant(node.kind, node.data),
    "and": lambda _, *parts: reduce(operator.and_, parts),
    "or": lambda _, *parts: reduce(operator.or_, parts),
    "not": lambda node, a: (not a) if node.kind == "truth" else ~a,
    "when": lambda node, truth: np.full(SIZE[node.kind], truth),
    "since": lambda node, day: spell(node.kind, day),
    "of_year": lambda node: np.array([first.month in node.data for first in FIRSTS]),
    "exists": lambda _, points: bool(points.any()),
    "holds": lambda _, days, day: day < END and bool(days[place(day, "days")]),
    "yesterday": lambda _, days: np.append(False, days[:-1]),
    "first": lambda _, days: day_at(days.argmax(), "days") if days.any() else END,
    "any_day": lambda _, days: np.logical_or.reduceat(days, BEGINS),
    "month_end": lambda _, days: days[BEGINS + LENGTHS - 1],
    "last_holds": lambda _, state, rival: last_holds(state, rival),
    "days_of": lambda _, months: np.repeat(months, LENGTHS),
    "shift": lambda node, value: _shift(value, node.data),
    "latch": lambda _, on, off: latch(on, off),
    "count": lambda _, months: Fraction(int(months.sum())),
    "nth": lambda node, months: months_later(nth_month(months, node.data), 1),
    "nth_month": lambda node, months: nth_month(months, node.data),
    "last": lambda _, months: FIRSTS[np.flatnonzero(months)[-1]] if months.any() else END,
    "spread": lambda _, number: everywhere(number),
    "value_at": lambda _, table, day: table(place(day, "months")) if day < END else Fraction(0),
    "month_number": lambda _, day: Fraction(place(day, "months")),
    "month_start": lambda _, day: day.replace(day=1),
    "next_day": lambda _, day: min(day + ONE_DAY, END),
    "previous_day": lambda _, day: day if day in (START, END) else day - ONE_DAY,
    "add_months": lambda node, day: months_later(day, node.data),
}


class Reading:
    """Call it with a node for that node's value in one life."""

    def __init__(self, ledger):
        self.ledger = ledger
        self._known = {}

    def __call__(self, node):
        if node not in self._known:
            self._known[node] = self._read(node, [self(arg) for arg in node.args])
        return self._known[node]

    def _read(self, node, args):
        if node.op == "fact":
            return self.fact(node.data, node.kind)
        if node.op in MEANINGS:
            return MEANINGS[node.op](node, *args)
        if node.kind == "monthly":
            return month_by_month(ARITHMETIC[node.op], *args)
        if node.kind == "months":
            return months_where(ARITHMETIC[node.op], *args)
        return ARITHMETIC[node.op](*args)

    def fact(self, key, kind):
        rows = [row for row in self.ledger.rows if row.fact.key == key]
        if kind == "date":
            return rows[0].start if rows else END
        numbers = np.zeros(SIZE[kind], int if kind == "monthly" else bool)
        for row in rows:
            value = row.value if kind == "monthly" else True
            numbers = np.maximum(numbers, spell(kind, row.start, row.end) * value)
        if kind != "monthly":
            return numbers
        values, index = np.unique(numbers, return_inverse=True)
        return Table([Fraction(int(value)) for value in values], index)


def switches(value):
    """The places at which a set, or a monthly number, differs from the place before."""
    if isinstance(value, Table):
        distinct = {number: rank for rank, number in enumerate({0, *value.values})}
        ranks = np.array([distinct[number] for number in value.values])[value.index]
        return np.flatnonzero(np.diff(ranks, prepend=distinct[0])).tolist()
    return np.flatnonzero(value != np.append(False, value[:-1])).tolist()


def runs(value, kind):
    """Each stretch that is not false or 0: its first day, its last or None, and its value."""
    edges, at = switches(value), value if kind == "monthly" else value.__getitem__
    return [
        (day_at(start, kind), end and day_at(end, kind) - ONE_DAY, at(start))
        for start, end in zip(edges, [*edges[1:], None], strict=False)
        if at(start)
    ]
