"""The rule graph run symbolically on one grid. Every operation is exact, so every model replays.

A set is a timeline of literals and a monthly number a timeline of sums. A date is the set of the
days from it on, which makes comparing and choosing dates the same as joining sets.
"""

from collections.abc import Callable
from functools import cache, partial, reduce
from itertools import accumulate
from typing import Any

from statute.find.sat.circuit import FALSE, TRUE, Circuit, Literal
from statute.find.sat.grid import Grid, Unknowns
from statute.find.sat.sums import Sum, Sums
from statute.find.sat.timeline import Timeline, by_month, combined, stretches, timeline, value_on
from statute.logic import calendar
from statute.logic.calendar import MONTHS, NEVER
from statute.logic.node import Kind, Node
from statute.logic.simplify import choices, is_least

Line = Timeline[Literal]
ALWAYS, EMPTY = [(0, TRUE)], [(0, FALSE)]
TIMED = (Kind.DAYS, Kind.MONTHS, Kind.MONTHLY)

_DATE_STEPS: dict[str, Callable[..., int]] = {
    "month_start": lambda _, day: day & ~31,
    "next_day": lambda _, day: calendar.next_day(day),
    "previous_day": lambda _, day: calendar.previous_day(day),
    "add_months": lambda months, day: calendar.add_months(day, months),
}


class Encoding:
    def __init__(self, grid: Grid, circuit: Circuit) -> None:
        self.grid, self.circuit, self.sums = grid, circuit, Sums(circuit)
        self.unknowns = Unknowns(grid, circuit, self.sums)
        self._zero = self.sums.constant(0)
        self._values: dict[Node, Any] = {}
        self._sum, self._product = cache(self.sums.add), cache(self.sums.multiply)
        self._edges = cache(self._at_edges)
        self._at_most, self._choose = cache(self.sums.at_most), cache(self.sums.choose)

    def value(self, node: Node) -> Any:
        """Of a core node."""
        if node not in self._values:
            step = _DATE_STEPS.get(node.op)
            build = partial(self._moved, step) if step else getattr(self, f"_{node.op}")
            self._values[node] = build(node)
        return self._values[node]

    def _pointwise(self, operation: Callable[..., Any], node: Node, *args: Node) -> Any:
        values = map(self.value, args or node.args)
        return combined(operation, *values) if node.kind in TIMED else operation(*values)

    def _const(self, node: Node) -> Any:
        if node.kind is Kind.DATE:
            return timeline([*EMPTY, (node.data, TRUE)])
        numeric = node.kind in (Kind.NUMBER, Kind.MONTHLY)
        value = self.sums.constant(node.data) if numeric else TRUE if node.data else FALSE
        return [(0, value)] if node.kind in TIMED else value

    def _fact(self, node: Node) -> Any:
        return self.unknowns.of(node.data)

    # Truths and sets

    def _junction(self, node: Node, settled: Literal, two: Any, many: Any) -> Any:
        """Shallow operands first: most facts are absent, and one of them settles it."""
        timed, values = node.kind in TIMED, []
        for arg in sorted(node.args, key=lambda arg: arg.depth):
            value = self.value(arg)
            if value == ([(0, settled)] if timed else settled):
                return value
            if value != [(0, -settled)]:
                values.append(value)
        if not timed:
            return many(values)
        if len(values) < 2:
            return values[0] if values else [(0, -settled)]
        return combined(two if len(values) == 2 else lambda *each: many(each), *values)

    def _and(self, node: Node) -> Any:
        return self._junction(node, FALSE, self.circuit.both, self.circuit.all)

    def _or(self, node: Node) -> Any:
        return self._junction(node, TRUE, self.circuit.either, self.circuit.any)

    def _not(self, node: Node) -> Any:
        value = self.value(node.args[0])
        return [(day, -each) for day, each in value] if node.kind in TIMED else -value

    def _when(self, node: Node) -> Any:
        return [(0, self.value(node.args[0]))]

    _spread = _when

    def _days_of(self, node: Node) -> Any:
        return self.value(node.args[0])

    def _since(self, node: Node) -> Line:
        onward: Line = self.value(node.args[0])
        return onward if node.kind is Kind.DAYS else timeline((d & ~31, x) for d, x in onward)

    def _of_year(self, node: Node) -> Line:
        return timeline((m << 5, TRUE if m % 12 + 1 in node.data else FALSE) for m in range(MONTHS))

    def _yesterday(self, node: Node) -> Line:
        moved = ((calendar.next_day(day), each) for day, each in self.value(node.args[0]))
        return timeline([*EMPTY, *moved])

    def _shift(self, node: Node) -> Any:
        nothing, by = self._zero if node.kind is Kind.MONTHLY else FALSE, node.data << 5
        moved = ((max(day + by, 0), each) for day, each in self.value(node.args[0]))
        return timeline([(0, nothing), *moved, (NEVER + by, nothing)])

    def _any_day(self, node: Node) -> Line:
        return by_month(self.circuit.any, self.value(node.args[0]))

    def _month_end(self, node: Node) -> Line:
        return timeline((day & ~31, each) for day, each in self.value(node.args[0]))

    def _last_holds(self, node: Node) -> Line:
        def step(held: Literal, day: tuple[Literal, Literal]) -> Literal:
            return self.circuit.both(self.circuit.either(held, day[0]), -day[1])

        pairs = combined(lambda state, rival: (state, rival), *map(self.value, node.args))
        return by_month(lambda days: reduce(step, days, FALSE), pairs)

    def _latch(self, node: Node) -> Line:
        held = FALSE

        def step(on: Literal, off: Literal) -> Literal:
            nonlocal held
            held = self.circuit.either(on, self.circuit.both(held, -off))
            return held

        return combined(step, *map(self.value, node.args))

    def _exists(self, node: Node) -> Literal:
        return self.circuit.any(each for _, each in self.value(node.args[0]))

    def _on(self, line: Timeline[Any], date: Node, choose: Any, never: Any) -> Any:
        result = never
        for day, come in reversed(self.value(date)):
            result = choose(come, value_on(line, day), result)
        return result

    def _holds(self, node: Node) -> Any:
        return self._on(self.value(node.args[0]), node.args[1], self.circuit.choose, FALSE)

    # Dates

    def _moved(self, step: Callable[..., int], node: Node) -> Line:
        days = self.value(node.args[0])
        return timeline([*EMPTY, *((step(node.data, d), x) for d, x in days if x != FALSE)])

    def _first(self, node: Node) -> Line:
        days, held = zip(*self.value(node.args[0]), strict=True)
        return timeline(zip(days, accumulate(held, self.circuit.either), strict=True))

    def _last(self, node: Node) -> Line:
        circuit, months = self.circuit, list(stretches(self.value(node.args[0])))
        some, afterwards, onward = circuit.any(each for *_, each in months), FALSE, []
        for _, end, each in reversed(months):
            if each != FALSE:
                onward.append((end - 32, circuit.both(some, -afterwards)))
                afterwards = circuit.either(afterwards, each)
        return timeline([*EMPTY, *reversed(onward)])

    def _nth(self, node: Node) -> Line:
        sums, needed = self.sums, node.data
        passed, come, onward = self._zero, FALSE, [*EMPTY]
        for start, end, each in stretches(self.value(node.args[0])):
            if each == FALSE or come == TRUE:
                continue
            size = (end - start) >> 5
            after = partial(self._come_after, come, each, passed, needed)
            if start < self.grid.coarse_from:
                months = range(max(needed - passed.high, 1), min(size, needed - passed.low) + 1)
                onward += [(start + (month << 5), after(month)) for month in months]
            elif passed.high + size >= needed:
                onward += zip(
                    (start + 32, end), self._edges(come, each, passed, needed, size), strict=True
                )
            come = after(size)
            passed = sums.add(sums.in_binary(passed), sums.of([(min(size, needed), each)]))
        return timeline(onward)

    def _come_after(
        self, come: Literal, held: Literal, passed: Sum, needed: int, months: int
    ) -> Literal:
        here = self.circuit.both(held, self.sums.reaches(passed, needed - months))
        return self.circuit.either(come, here)

    def _at_edges(
        self, come: Literal, held: Literal, passed: Sum, needed: int, size: int
    ) -> list[Literal]:
        """After a stretch's first month and its last. Lives that complete between are left out."""
        after = partial(self._come_after, come, held, passed, needed)

        def build() -> list[Literal]:
            if size > 2:
                self.circuit.require(self.circuit.either(after(1), -after(size - 1)))
            return [after(1), after(size)]

        return self.circuit.all_later(2, build)

    def _month_number(self, node: Node) -> Sum:
        onward = timeline((day & ~31, come) for day, come in self.value(node.args[0]))
        terms = [((start - end) >> 5, come) for start, end, come in stretches(onward)]
        return self.sums.of([(MONTHS, TRUE), *terms])

    # Numbers, and what orders or chooses numbers and dates alike

    def _count(self, node: Node) -> Sum:
        months = stretches(self.value(node.args[0]))
        return self.sums.of(((end - start) >> 5, each) for start, end, each in months)

    def _value_at(self, node: Node) -> Any:
        return self._on(self.value(node.args[0]), node.args[1], self._choose, self._zero)

    def _le(self, node: Node) -> Any:
        if node.args[0].kind is not Kind.DATE:
            return self._pointwise(self._at_most, node)
        early = combined(lambda a, b: self.circuit.both(b, -a), *map(self.value, node.args))
        return -self.circuit.any(each for _, each in early)

    def _if(self, node: Node) -> Any:
        test, then, otherwise = node.args
        least = is_least(node)
        if least is not None and node.kind is Kind.DATE:
            join = self.circuit.either if least else self.circuit.both
            return combined(join, self.value(then), self.value(otherwise))
        if least is not None:
            pick = partial(self.sums.extreme, least=least)
            return self._pointwise(cache(pick), node, *test.args)
        if (settled := self.value(test)) in (TRUE, FALSE, ALWAYS, EMPTY):
            return self.value(then if settled in (TRUE, ALWAYS) else otherwise)
        if node.kind is Kind.DATE:
            choose = partial(self.circuit.choose, settled)
            return combined(choose, self.value(then), self.value(otherwise))
        return self._pointwise(self._choose, node)

    def _add(self, node: Node) -> Any:
        return self._pointwise(self._sum, node)

    def _mul(self, node: Node) -> Any:
        return self._pointwise(self._product, node)

    def _floor_div(self, node: Node) -> Any:
        divide = partial(self.sums.floor_divide, values=choices(node.args[1]) or ())
        return self._pointwise(cache(divide), node)
