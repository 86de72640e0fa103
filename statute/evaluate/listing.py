"""Small Python expressions in single assignment, and two ways to run them.

Stepping through them starts at once. Joining them into one function costs about as much as a
hundred such runs; it then saves a call for each step, and skips the steps that only an
intersection with an empty set would read.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from types import CodeType
from typing import Any, NamedTuple

Run = Callable[[Any], tuple[Any, ...]]

# The slot that holds a run's one argument.
INPUT = 0
# Python allows 100 levels of indentation.
_MOST_GUARDS = 16


class Step(NamedTuple):
    """In `code`, {0}, {1} and {2} stand for the values in the slots `args`.

    Code that starts with `{0} and` must be that conjunction as a whole: {0} guards the other args.
    """

    code: str
    args: tuple[int, ...]


class Listing:
    """Each value has a slot, later than those it is made from. `scope` has the names in code."""

    def __init__(self, scope: dict[str, Any]) -> None:
        self._scope = scope
        self._functions: dict[str, Callable[[Any, Any, Any], Any]] = {}
        self._constants: dict[int, Any] = {}
        self._steps: dict[int, Step] = {}
        self._size = INPUT + 1

    def constant(self, value: object) -> int:
        self._constants[self._size] = value
        self._size += 1
        return self._size - 1

    def emit(self, code: str, *args: int) -> int:
        """The slot of this expression. One that the input cannot change is worked out now."""
        if code not in self._functions:
            self._functions[code] = eval(_as_lambda(code), self._scope)
        for arg in args:
            if arg not in self._constants:
                self._steps[self._size] = Step(code, args)
                self._size += 1
                return self._size - 1
        a, b, c = map(self._constants.get, _three(args))
        return self.constant(self._functions[code](a, b, c))

    def stepwise(self, results: Sequence[int]) -> Run:
        needed = set(results)
        plan: list[tuple[Any, ...]] = []
        for slot, (code, args) in reversed(self._steps.items()):
            if slot in needed:
                needed.update(args)
                plan.append((slot, self._functions[code], *_three(args)))
        plan.reverse()
        start = list(map(self._constants.get, range(self._size)))

        def run(argument: Any) -> tuple[Any, ...]:
            values = start.copy()
            values[INPUT] = argument
            for slot, function, a, b, c in plan:
                values[slot] = function(values[a], values[b], values[c])
            return tuple([values[slot] for slot in results])

        return run

    def joined(self, results: Sequence[int]) -> Run:
        order = self._order(results)
        guards = self._guards(order, results)
        lines = [f"def run(v{INPUT}):"]
        opened: list[int] = []
        for slot in order:
            wanted = sorted(guards[slot], key=order.__getitem__)
            while opened != wanted[: len(opened)]:
                opened.pop()
            for guard in wanted[len(opened) :]:
                lines.append(f"{' ' * len(opened)} if v{guard}:")
                opened.append(guard)
            code, args = self._steps[slot]
            lines.append(f"{' ' * len(opened)} v{slot} = {code.format(*(f'v{a}' for a in args))}")
        lines.append(f" return ({''.join(f'v{slot}, ' for slot in results)})")
        scope = self._scope | {f"v{slot}": value for slot, value in self._constants.items()}
        exec(compile("\n".join(lines), "<rules>", "exec"), scope)
        run: Run = scope["run"]
        return run

    def _order(self, results: Sequence[int]) -> dict[int, int]:
        """The place of each step that the results need. A guard comes before what it guards."""
        order: dict[int, int] = {}
        stack = [(slot, False) for slot in reversed(results)]
        while stack:
            slot, expanded = stack.pop()
            if expanded:
                order[slot] = len(order)
            elif slot in self._steps and slot not in order:
                stack.append((slot, True))
                stack += [(arg, False) for arg in reversed(self._steps[slot].args)]
        return order

    def _guards(self, order: dict[int, int], results: Sequence[int]) -> dict[int, frozenset[int]]:
        """For each step, the slots that must all be true for anything to read it."""
        guards: dict[int, frozenset[int]] = dict.fromkeys(results, frozenset())
        for slot in reversed(order):
            code, (head, *rest) = self._steps[slot]
            outer = inner = guards[slot]
            if code.startswith("{0} and ") and head in order and len(outer) < _MOST_GUARDS:
                inner = outer | {head}
            guards[head] = guards.get(head, outer) & outer
            for arg in rest:
                guards[arg] = guards.get(arg, inner) & inner
        return guards


def _three(args: tuple[int, ...]) -> tuple[int, ...]:
    """Every step is called with three values, which is quicker than with as many as it has."""
    return (*args, INPUT, INPUT, INPUT)[:3]


@lru_cache(maxsize=4096)
def _as_lambda(code: str) -> CodeType:
    return compile(f"lambda a, b, c: {code.format('a', 'b', 'c')}", "<rules>", "eval")
