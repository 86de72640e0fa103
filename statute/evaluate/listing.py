"""Small Python expressions in single assignment, and two ways to run them.

Run on demand, a step works out only those that its expression goes on to read, and every program
shares the steps of the rules that it has in common with another. Joining a program's steps into one
function costs as much as some hundreds of such runs, and then saves a call for each step.
"""

import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple

from statute.evaluate import kernel
from statute.logic import calendar

Run = Callable[[Any], tuple[Any, ...]]

# The names that a step's code may use.
_SCOPE = {**vars(calendar), **vars(kernel)}
# Python allows 100 levels of indentation.
_MOST_GUARDS = 16
_CHOICE = re.compile(r"[^{]*\{1\}[^{]* if \{0\} else [^{]*\{2\}[^{]*")
_ON_DEMAND = """
def bound(a, b=None, c=None):
    def step(known):
        first = {first}
        known[step] = value = {expression}
        return value
    return step
"""


class Step:
    """In `code`, {0}, {1} and {2} stand for the values of `args`. {0} is always worked out.

    Code that starts with `{0} and` must be that conjunction as a whole: {0} guards the other args.
    In code like `{1} if {0} else {2}`, it guards each branch.
    `value` is a function of the values known so far; with no code, it is a constant.
    """

    __slots__ = ("args", "code", "value")

    def __init__(self, code: str, args: tuple["Step", ...], value: Any) -> None:
        self.code, self.args, self.value = code, args, value


class _Guard(NamedTuple):
    """The condition that the value of `test` is true, or that it is false."""

    test: Step
    truth: bool


# A run's one argument.
INPUT = Step("input", (), object())


def constant(value: object) -> Step:
    return Step("", (), value)


@cache
def _binding(code: str, *varying: bool) -> Callable[..., Any]:
    first, *rest = (
        f"(known[{name}] if {name} in known else {name}(known))" if varies else name
        for name, varies in zip("abc", varying, strict=False)
    )
    scope: dict[str, Any] = {}
    source = _ON_DEMAND.format(first=first, expression=code.format("first", *rest))
    exec(compile(source, "<rules>", "exec"), _SCOPE, scope)
    bound: Callable[..., Any] = scope["bound"]
    return bound


def emit(code: str, *args: Step) -> Step:
    """An expression that the input cannot change is worked out now."""
    varying = [bool(arg.code) for arg in args]
    step = _binding(code, *varying)(*[arg.value for arg in args])
    return Step(code, args, step) if any(varying) else constant(step({}))


def on_demand(results: Sequence[Step], argument: Any) -> tuple[Any, ...]:
    known = {INPUT.value: argument}
    try:
        return tuple([step.value(known) if step.code else step.value for step in results])
    except RecursionError:
        for step in _order(results):
            step.value(known)
        return tuple([known[step.value] if step.code else step.value for step in results])


def joined(results: Sequence[Step]) -> Run:
    order = _order(results)
    guards, scope = _guards(order, results), dict(_SCOPE)

    def name(step: Step) -> str:
        if not step.code:
            scope[f"v{id(step)}"] = step.value
        return f"v{id(step)}"

    lines = [f"def run({name(INPUT)}):"]
    opened: list[_Guard] = []
    for step in order:
        wanted = sorted(guards[step], key=lambda guard: (order[guard.test], guard.truth))
        while opened != wanted[: len(opened)]:
            opened.pop()
        for guard in wanted[len(opened) :]:
            negation = "" if guard.truth else "not "
            lines.append(f"{' ' * len(opened)} if {negation}{name(guard.test)}:")
            opened.append(guard)
        lines.append(
            f"{' ' * len(opened)} {name(step)} = {step.code.format(*map(name, step.args))}"
        )
    lines.append(f" return ({''.join(f'{name(step)}, ' for step in results)})")
    exec(compile("\n".join(lines), "<rules>", "exec"), scope)
    run: Run = scope["run"]
    return run


def _order(results: Sequence[Step]) -> dict[Step, int]:
    """The place of each step that the results need. A guard comes before what it guards."""
    order: dict[Step, int] = {}
    stack = [(step, False) for step in reversed(results)]
    while stack:
        step, expanded = stack.pop()
        if expanded:
            order[step] = len(order)
        elif step.args and step not in order:
            stack.append((step, True))
            stack += [(arg, False) for arg in reversed(step.args)]
    return order


def _guards(order: dict[Step, int], results: Sequence[Step]) -> dict[Step, frozenset[_Guard]]:
    """For each step, the conditions that must all hold for anything to read it."""
    guards: dict[Step, frozenset[_Guard]] = dict.fromkeys(results, frozenset())
    for step in reversed(order):
        head, outer = step.args[0], guards[step]
        may_nest = head in order and len(outer) < _MOST_GUARDS
        for place, arg in enumerate(step.args):
            needed = outer
            if may_nest and place > 0:
                if step.code.startswith("{0} and "):
                    needed = outer | {_Guard(head, True)}
                elif _CHOICE.fullmatch(step.code):
                    needed = outer | {_Guard(head, place == 1)}
            guards[arg] = guards.get(arg, needed) & needed
    return guards
