"""Building a provision again, with a note of each call that its graph would not show.

The graph has a figure's values, but not the date that picks one; and what a supposition comes to,
but not what was supposed.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, NamedTuple

from statute.drafts.rule_builder import enacted_law
from statute.logic import Date, Expr, Number
from statute.logic.graph import TRACER, labelled, traced
from statute.logic.node import Label, Node
from statute.logic.rules import Provision
from statute.versions import Version

# The names of two notes that are no function's: a provision read, and a figure's value passed.
REFERENCE, VALUE = "reference", "value"
_ROLE = "call"
_TAKE_A_RULE = ("each", "applied", "applied_at_age")


class Call(NamedTuple):
    """A function's name and its arguments, the receiver first.

    If it takes a rule, `readings` has what it passed to the rule each time, and what came back.
    """

    name: str
    arguments: tuple[Any, ...]
    given: dict[str, Expr]
    readings: list[tuple[Any, Expr]]


@lru_cache(maxsize=8)
def traceable(law: Version) -> Version:
    """The same law, which also notes its `law_day` and its published rates."""
    sort = type(law)

    def law_day(rules: Version) -> Date:
        day: Date = sort.law_day.__get__(rules)
        return day

    members = {
        "law_day": property(traced(law_day)),
        "_published": traced(sort._published),
        # `by_month` in a text includes this.
        "_without_later_months": lambda _, amount: amount,
    }
    twin: Version = type(sort.__name__, (sort,), members)(law.year)
    return twin


@contextmanager
def _tracer(tracer: Callable[..., Any] | None) -> Iterator[None]:
    token = TRACER.set(tracer)
    try:
        yield
    finally:
        TRACER.reset(token)


class Trace:
    """The calls made by one provision's own wording, and by the wordings that it replaced."""

    def __init__(self) -> None:
        self._calls: list[Call] = []
        self._worded: dict[tuple[Provision[Expr], Version], Expr] = {}

    def worded(self, provision: Provision[Expr], law: Version) -> Expr:
        if (provision, law) not in self._worded:
            with _tracer(self._call):
                self._worded[provision, law] = provision.worded(law)
        return self._worded[provision, law]

    def call_at(self, node: Node) -> Call | None:
        noted = node.op == "label" and node.data.role == _ROLE
        return self._calls[int(node.data.name)] if noted else None

    def _noted(self, result: Expr, call: Call) -> Expr:
        self._calls.append(call)
        return type(result)(labelled(Label(_ROLE, str(len(self._calls) - 1)), result.node))

    def _call(self, function: Callable[..., Any], /, *args: Any, **given: Any) -> Expr:
        if function is Provision.__get__:
            return self._provision(*args[:2])
        call = Call(function.__name__, args, given, [])
        if call.name == "every_month":
            # It finds the month by identity, which a note would hide.
            args = (Number(args[0].node.core),)
        elif call.name == "as_enacted":
            enacted = traceable(enacted_law())
            call.readings.append((enacted, args[1](enacted)))
        elif call.name in (*_TAKE_A_RULE, "supposing") and callable(args[-1]):
            args = (*args[:-1], self._watched(args[-1], call))
        with _tracer(None):
            return self._noted(function(*args, **given), call)

    def _watched(self, rule: Callable[[Any], Expr], call: Call) -> Callable[[Any], Expr]:
        def watched(passed: Any) -> Expr:
            if isinstance(passed, Expr):
                passed = self._noted(passed, Call(VALUE, call.arguments[:1], {}, []))
            with _tracer(self._call):
                result = rule(passed)
            call.readings.append((passed, result))
            return result

        return watched

    def _provision(self, provision: Provision[Expr], law: Version) -> Expr:
        if getattr(type(law), provision.name) is not provision:
            return self.worded(provision, law)
        with _tracer(None):
            return self._noted(law[provision.name], Call(REFERENCE, (provision.name, law), {}, []))
