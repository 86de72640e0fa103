"""A body of rules: a class whose provisions are named, cited expressions."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from copy import copy
from datetime import date
from functools import cached_property, lru_cache
from inspect import cleandoc
from typing import Any, Generic, Self, TypeVar, cast, overload

from statute.errors import RuleError
from statute.logic.by_month import THE_MONTH, NotByMonth, every_month
from statute.logic.completion import with_completed_facts
from statute.logic.expr import Date, Days, Expr, Monthly, Months, Number, Truth
from statute.logic.facts import FACTS
from statute.logic.figures import Figure
from statute.logic.graph import TRACER, is_provision, labelled, restated, traced
from statute.logic.node import Label
from statute.logic.operators import choose, latest

E = TypeVar("E", bound=Expr, covariant=True)
R = TypeVar("R", bound=Expr)
# Each draft that is read is a class, and the workbench reads one for every edit.
MOST_CLASSES = 64


class CircularRule(RuleError):
    def __init__(self, loop: list[str]) -> None:
        super().__init__(
            f"{loop[0]} depends on itself: {' -> '.join(loop)}. "
            f"For the wording before the amendment, write super().{loop[0]}."
        )
        self.loop = loop


class Provision(Generic[E]):
    """One version's wording of a provision. Read from a version, it is an expression."""

    # As a YAML draft wrote it.
    text = ""

    def __init__(
        self, rule: Callable[[Any], E], citation: str, effective: date | None, listed: bool | None
    ) -> None:
        self.rule = rule
        self.citation = citation
        self.effective = effective
        self.listed = listed
        self.summary = " ".join(cleandoc(rule.__doc__ or "").split("\n\n")[0].split())

    def __set_name__(self, owner: type[Rules], name: str) -> None:
        self.owner = owner
        self.name = name
        inherited = getattr(super(owner, owner), name, None)
        self.amends = inherited if isinstance(inherited, Provision) else None
        if self.listed is None:
            self.listed = self.amends.listed if self.amends else True
        if self.amends and not self.summary:
            self.summary = self.amends.summary

    @overload
    def __get__(self, rules: None, owner: type) -> Self: ...
    @overload
    def __get__(self, rules: Rules, owner: type) -> E: ...
    def __get__(self, rules: Rules | None, owner: type) -> Self | E:
        if rules is None:
            return self
        if tracer := TRACER.get():
            return cast(E, tracer(Provision.__get__, self, rules, owner))
        if self not in rules._built:
            if self in rules._building:
                loop = [each.name for each in rules._building[rules._building.index(self) :]]
                raise CircularRule([*loop, self.name])
            rules._building.append(self)
            try:
                rules._built[self] = self._build(rules)
            finally:
                rules._building.pop()
        return cast(E, rules._built[self])

    def _build(self, rules: Rules) -> Expr:
        if rules._whole_life is None:
            return self.worded(rules)
        whole = self.__get__(rules._whole_life, self.owner)
        if isinstance(whole, Number):
            with suppress(NotByMonth):
                by_month = Number.of(self.worded(rules))
                every_month(by_month)
                return by_month
        return whole

    def worded(self, rules: Rules) -> Expr:
        """This wording, built anew, with the inherited one for the time before it takes effect."""
        body: Expr = self.rule(rules)
        if not isinstance(body, Expr):
            raise RuleError(f"{self.name} must return a rule, not {type(body).__name__}.")
        if self.name not in FACTS:
            body = rules.completed(body)
        if self.effective is not None:
            old = self.amends.__get__(rules, self.owner) if self.amends else body.nothing()
            body = old.of(body)
            # A text that spells out the inherited wording amends nothing.
            repeats = self.text and body.node.core is old.node.core
            body = old if repeats else rules.in_force_from(self.effective, body, old)
        label = Label("provision", self.name, self.citation)
        return type(body)(labelled(label, body.node))


def provision(
    citation: str, *, effective: date | None = None, listed: bool | None = None
) -> Callable[[Callable[[Any], R]], Provision[R]]:
    """Declare a provision, or amend the inherited one of the same name.

    With `effective`, the inherited wording still governs the time before that date. A provision
    with `listed=False` is a step on the way: it is explained, but not printed or compared unless
    asked for or reworded.
    """
    if not isinstance(citation, str) or not citation:
        raise RuleError('A provision needs its citation: @provision("7条1項3号").')
    return lambda rule: Provision(rule, citation, effective, listed)


class Rules:
    """Base class of every version and draft."""

    def __init__(self) -> None:
        self._built: dict[Provision[Expr], Expr] = {}
        self._building: list[Provision[Expr]] = []
        # What this is the `for_the_month` of.
        self._whole_life: Rules | None = None

    @cached_property
    def for_the_month(self) -> Self:
        """These rules with each number as the law has it in `THE_MONTH`.

        Days, months, dates and truths say who is entitled, and stay those of the whole life.
        """
        if self._whole_life is not None:
            return self
        reading = self._afresh()
        reading._whole_life = self
        return reading

    def by_month(self, amount: Callable[[Self], Number]) -> Monthly:
        """A whole-life amount for each month, under the figures and wordings then in force."""
        return every_month(amount(self.for_the_month))

    def completed(self, rule: R) -> R:
        """`rule`, with each fact that these rules can work out read as they work it out."""
        names = _completing(cast(type, type(self)))
        return type(rule)(with_completed_facts(rule.node, names, lambda name: self[name].node))

    @traced
    def supposing(self, rule: Callable[[Self], R], /, **given: Expr) -> R:
        """What `rule` would be if these provisions had these values.

        The provisions' own wordings are never read, so this can break a circle of references.
        """
        rules, supposed = self._afresh(), []
        for name, value in given.items():
            node = value.node
            # A provision that is given as itself stays what it is.
            if not (is_provision(node) and node.data.name == name):
                node = labelled(Label("operator", name), node)
                supposed.append(node)
            rules._built[self.provisions()[name]] = type(value)(node)
        result = rule(rules)
        return type(result)(restated(result.node, supposed))

    def _afresh(self) -> Self:
        rules = copy(self)
        vars(rules).pop("for_the_month", None)
        Rules.__init__(rules)
        return rules

    @property
    def reads_a_month(self) -> bool:
        return self._whole_life is not None

    def as_it_stood(self, day: date) -> Self:
        """These rules without the values and wordings that take effect from that day on."""
        figures = {name: figure.before(day) for name, figure in self.figures().items()}
        earlier = self._afresh()
        earlier.__class__ = type(type(self).__name__, (type(self),), figures)
        for name, wording in self.provisions().items():
            while wording.amends and wording.effective and wording.effective >= day:
                wording = wording.amends
                setattr(type(earlier), name, wording)
        return earlier

    @classmethod
    def provisions(cls) -> dict[str, Provision[Expr]]:
        """Every provision, in the order in which they build on each other."""
        return _members(cast(type, cls), Provision).copy()

    @classmethod
    def figures(cls) -> dict[str, Figure[Any]]:
        return _members(cast(type, cls), Figure).copy()

    def __getitem__(self, name: str) -> Expr:
        wording: Provision[Expr] = _members(cast(type, type(self)), Provision)[name]
        return wording.__get__(self, type(self))

    def reached_by(self, effective: date) -> Truth:
        """The lives whose lifetime results a rule in force from `effective` governs."""
        return effective <= THE_MONTH if self.reads_a_month else Truth.of(True)

    def in_force_from(self, effective: date, new: R, old: R) -> R:
        if isinstance(new, Days):
            return choose(Days.since(effective), new, old)
        if isinstance(new, Months | Monthly):
            return choose(Months.since(effective), new, old)
        if isinstance(new, Date) and isinstance(old, Date):
            # What had happened stands, and nothing new happens before the rule does.
            prospective = choose(old < effective, old, latest(new, effective))
            return cast(R, choose(self.reached_by(effective), prospective, old))
        return choose(self.reached_by(effective), new, old)


@lru_cache(maxsize=MOST_CLASSES)
def _members(rules: type, sort: type) -> dict[str, Any]:
    merged = {name: value for base in reversed(rules.__mro__) for name, value in vars(base).items()}
    return {name: value for name, value in merged.items() if isinstance(value, sort)}


@lru_cache(maxsize=MOST_CLASSES)
def _completing(rules: type) -> frozenset[str]:
    return frozenset(name for name in _members(rules, Provision) if name in FACTS)
