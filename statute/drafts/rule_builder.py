"""What a rule's text can say and a condition's cannot: how it reads figures, months and the law."""

import ast
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from functools import cache
from itertools import count
from operator import attrgetter
from typing import Any, NamedTuple

from statute.drafts.expressions import AS_BEFORE, NAMES, Builder, Parsed, as_term
from statute.drafts.values import is_date
from statute.errors import InputError, RuleError, nearest
from statute.language import say
from statute.ledger import facts
from statute.ledger.dates import parse_date
from statute.ledger.vocabulary import Child
from statute.logic import Date, Days, Expr, Figure, Monthly, Months, Number, Truth
from statute.logic.by_month import every_month
from statute.logic.calendar import to_date
from statute.logic.expr import wrap
from statute.logic.node import Node
from statute.versions import Current, Version
from statute.versions.enacted import as_enacted
from statute.versions.published import Rates

CHILD = "子"
# Parts of one rule that are built again, for another value of a figure or another child.
MAX_REREADINGS = 5000
# Reading the whole law again counts as this many of those.
_WHOLE_LAW = 200

# A figure's members that give another figure, and those whose last argument is built per value.
_VARIANTS = ("of_person", "before", "since")
_BINDERS = ("each", "applied", "applied_at_age")
_FIGURE_MEMBERS = ("on", "monthly", *_VARIANTS, *_BINDERS)
_OTHER_LAW = ("supposing", "as_enacted")
RULE_WORDS = (
    *_OTHER_LAW,
    *("actual", "by_month", "law_day", "reads_a_month", "recorded", "rates", "each_child", CHILD),
)

_rereadings: ContextVar[Iterator[int] | None] = ContextVar("rereadings", default=None)


def reads_other_law(parsed: Parsed) -> bool:
    return not parsed.names.isdisjoint(_OTHER_LAW)


def _owner(node: ast.expr) -> str:
    """The name that starts `X` or `X.of_person(...).before(...)`; empty for anything else."""
    match node:
        case ast.Name(id=name):
            return name
        case ast.Call(func=ast.Attribute(value=owner, attr=member)) if member in _VARIANTS:
            return _owner(owner)
    return ""


def bare_names(parsed: Parsed) -> dict[ast.AST, frozenset[str]]:
    """For each part of a text, the names that it uses without saying which date picks a value."""
    bare: dict[ast.AST, frozenset[str]] = {}

    def visit(node: ast.AST) -> frozenset[str]:
        found = frozenset[str]().union(*map(visit, ast.iter_child_nodes(node)))
        match node:
            case ast.Name(id=name):
                defined = parsed.definitions.get(name)
                found = bare[defined] if defined else frozenset([name])
            case ast.Attribute(value=ast.Name(id=name), attr=member):
                if member in _FIGURE_MEMBERS and name not in parsed.definitions:
                    found = frozenset()
            case ast.Call(func=ast.Attribute(value=owner, attr=member), args=[*days, body]):
                if member in _BINDERS:
                    rest = [bare[each] for each in (node.func, *days)]
                    found = (bare[body] - {_owner(owner)}).union(*rest)
        bare[node] = found
        return found

    for tree in (*parsed.definitions.values(), parsed.tree):
        visit(tree)
    return bare


def last_fixed_dates(parsed: Parsed) -> dict[str, date]:
    """The latest date for each name that a text reads only as in `X.on(2009-04-01)`."""
    uses: Counter[str] = Counter()
    dates: dict[str, list[date]] = {}
    for tree in (*parsed.definitions.values(), parsed.tree):
        for node in ast.walk(tree):
            match node:
                case ast.Name(id=name):
                    uses[name] += 1
                case ast.Call(
                    func=ast.Attribute(value=ast.Name(id=name), attr="on"),
                    args=[ast.Constant(value=str() as typed)],
                ) if is_date(typed):
                    dates.setdefault(name, []).append(parse_date(typed, parsed.place))
    return {name: max(days) for name, days in dates.items() if len(days) == uses[name]}


@cache
def enacted_law() -> Version:
    return Current()


@cache
def _given(node: Node) -> Callable[[Version], Expr]:
    """A rule that is already built: one function for each, since `as_enacted` keeps them all."""
    return lambda _: wrap(node)


class _Setting(NamedTuple):
    """What the names mean at one place in a text. `actual` is the law around a supposition."""

    law: Version
    actual: Version
    figures: Mapping[str, Expr]
    child: Child | None = None


class _Unbuilt(RuleError):
    """Carries a refusal through a figure, which then tries each of its cohorts apart."""

    def __init__(self, refusal: InputError) -> None:
        super().__init__(refusal.cause)
        self.refusal = refusal


class RuleBuilder(Builder):
    """`figures` has the value of each figure that the text names bare. `read` gives a provision."""

    def __init__(
        self,
        parsed: Parsed,
        bare: Mapping[ast.AST, frozenset[str]],
        law: Version,
        figures: Mapping[str, Expr],
        read: Callable[[Version, str], Expr],
        completes_a_fact: bool,
    ) -> None:
        self._completes_a_fact = completes_a_fact
        self._bare, self._provision, self._figures = bare, read, law.figures()
        self._setting = _Setting(law, law, figures)
        super().__init__(parsed, {*law.provisions(), *self._figures, *AS_BEFORE}, self._meaning)

    def _meaning(self, name: str) -> Expr:
        if name not in self._figures:
            return self._provision(self._setting.law, name)
        if name not in self._setting.figures:
            raise RuleError(f"{name} needs a date, as in {name}.on(死亡日).")
        return self._setting.figures[name]

    def _definition_key(self, name: str) -> object:
        law, actual, figures, child = self._setting
        read = sorted(self._bare[self._parsed.definitions[name]] & figures.keys())
        whose = child.生年月日.node if child else None
        return name, law, actual, whose, *(figures[each].node for each in read)

    def _is_word(self, name: str) -> bool:
        """A provision or figure of the same name comes first."""
        return name in RULE_WORDS and name not in self._scope

    def _value(self, node: ast.expr, build: Callable[[ast.expr], Any]) -> Any:
        law = self._setting.law
        match node:
            case ast.Name(id="law_day" | "reads_a_month" as word) if self._is_word(word):
                return law.law_day if word == "law_day" else Truth.of(law.reads_a_month)
            case ast.Name(id=word) if word == CHILD and self._is_word(word) and self._setting.child:
                return self._setting.child
            case ast.IfExp(test=ast.Name(id="reads_a_month" as word)) if self._is_word(word):
                return build(node.body if law.reads_a_month else node.orelse)
            case ast.Attribute(value=ast.Name(id="rates"), attr=name):
                return self._rate(node, name)
            case ast.Attribute(value=owner, attr="monthly") if _owner(owner) in self._figures:
                return self._figure(owner).monthly
            case ast.Call(func=ast.Attribute(value=owner, attr=member), keywords=[]) if (
                member in _FIGURE_MEMBERS and _owner(owner) in self._figures
            ):
                return self._read_figure(node, owner, member)
            case ast.Call(func=ast.Name(id=word), args=[body]) if self._is_word(word):
                return self._reread(node, word, body)
            case ast.Name(id=word) if self._is_word(word):
                raise self._misused(node)
        return super()._value(node, build)

    def _misused(self, node: ast.expr) -> InputError:
        return self._refuse(node, "cannot be used in this way.", "はこの形では使えません。")

    def _arguments(self, arguments: list[ast.expr]) -> list[Any]:
        """`each_child(x)` is one argument for each child that a ledger can have."""
        values = []
        for argument in arguments:
            match argument:
                case ast.Call(func=ast.Name(id="each_child" as word), args=[body], keywords=[]) if (
                    self._is_word(word)
                ):
                    values += [self._built_with(body, 1, child=child) for child in facts.子]
                case _:
                    values.append(self.build(argument))
        return values

    def _rate(self, node: ast.expr, name: str) -> Number:
        if name not in Rates._fields:
            remedy = nearest(name, Rates._fields)
            raise self._refuse(node, "is not a published rate.", "という率はありません。", remedy)
        return self._setting.law._published(attrgetter(name))

    def _figure(self, node: ast.expr) -> Figure[Any]:
        match node:
            case ast.Call(func=ast.Attribute(value=owner, attr=member), args=[day], keywords=[]):
                figure, picked = self._figure(owner), Date.of(self.build(day))
                if member != "of_person":
                    return (figure.before if member == "before" else figure.since)(_fixed(picked))
                if picked.node.op == "fact":
                    return figure.of_person(picked)
            case ast.Name(id=name):
                found: Figure[Any] = getattr(self._setting.law, name)
                return found
        raise self._misused(node)

    def _read_figure(self, node: ast.Call, owner: ast.expr, member: str) -> Expr:
        figure = self._figure(owner)

        def rule(value: Expr) -> Any:
            figures = {**self._setting.figures, _owner(owner): value}
            try:
                body = self._built_with(node.args[-1], 1, figures=figures)
            except InputError as refusal:
                raise _Unbuilt(refusal) from None
            if member == "each" and not isinstance(body, Days | Months):
                return Monthly.of(body)
            return body

        def day(part: ast.expr) -> Date:
            return Date.of(self.build(part))

        try:
            with self._counting():
                match member, node.args:
                    case "on", [when]:
                        return as_term(figure.on(day(when)))
                    case "each", [_]:
                        return as_term(figure.each(rule))
                    case "applied", [when, _]:
                        return as_term(figure.applied(day(when), rule))
                    case "applied_at_age", [age, when, event, _]:
                        years = Number.of(self.build(age)).whole()
                        return as_term(figure.applied_at_age(years, day(when), day(event), rule))
        except _Unbuilt as error:
            raise error.refusal from None
        raise self._misused(node)

    def _reread(self, node: ast.Call, word: str, body: ast.expr) -> Expr:
        """`body` under another reading of the law, or as the ledger has it."""
        law = self._setting.law
        if word == "supposing":
            given = self._supposed(node)
            return law.supposing(
                lambda supposed: self._built_with(body, _WHOLE_LAW, law=supposed, actual=law),
                **given,
            )
        match word, node.keywords:
            case "by_month", []:
                amount = self._built_with(body, 1, law=law.for_the_month, actual=law)
                return every_month(law._without_later_months(Number.of(amount)))
            case "as_enacted", []:
                enacted = self._built_with(body, 1, law=enacted_law(), actual=law)
                return as_enacted(law, _given(enacted.node))
            case "actual", []:
                return self._built_with(body, 1, law=self._setting.actual)
            case "recorded", [] if isinstance(body, ast.Name) and body.id in NAMES:
                return self._recorded(node, body.id)
        raise self._misused(node)

    def _recorded(self, node: ast.Call, name: str) -> Expr:
        """Refused where the fact would be completed all the same."""
        own_law = self._setting.law is self._setting.actual
        if own_law and name in self._scope and not self._completes_a_fact:
            en = "is only for a provision that has a fact's name."
            ja = "は、事実と同じ名前の規定の中でだけ使えます。"
            raise self._refuse(node, en, ja, say(f"Write {name}.", f"{name} と書いてください。"))
        return as_term(NAMES[name])

    def _supposed(self, node: ast.Call) -> dict[str, Expr]:
        given = {}
        for keyword in node.keywords:
            name = keyword.arg or ""
            if name not in self._setting.law.provisions():
                remedy = nearest(name, self._setting.law.provisions())
                en, ja = f"supposes {name}, which is no provision.", f"の{name}は規定にありません。"
                raise self._refuse(node, en, ja, remedy)
            given[name] = as_term(self.build(keyword.value))
        return given

    @contextmanager
    def _counting(self) -> Iterator[Iterator[int]]:
        """One count for a construct and all within it, through any other rules that it reads."""
        counter = _rereadings.get() or count(1)
        token = _rereadings.set(counter)
        try:
            yield counter
        finally:
            _rereadings.reset(token)

    def _built_with(self, body: ast.expr, cost: int, **changes: Any) -> Expr:
        around = self._setting
        with self._counting() as counter:
            if max(next(counter) for _ in range(cost)) > MAX_REREADINGS:
                remedy = say("Nest fewer of them.", "入れ子を減らしてください。")
                en = "is built too many times, for figures, children or suppositions."
                ja = "は、数値・子・仮定ごとに組み立てる回数が多すぎます。"
                raise self._refuse(body, en, ja, remedy)
            self._setting = around._replace(**changes)
            try:
                return as_term(self.build(body))
            finally:
                self._setting = around


def _fixed(day: Date) -> date:
    if day.node.core.op != "const":
        raise RuleError("This date must be fixed, not depend on the ledger.")
    return to_date(day.node.core.data)
