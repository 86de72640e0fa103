"""A provision's wording as an expression that a draft's `rules` reads back as the same rule."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import Any, NamedTuple

from statute.drafts import idioms
from statute.drafts.act_operators import ACT_OPERATORS
from statute.drafts.expressions import NAMES, vocabulary
from statute.drafts.layout import laid_out
from statute.drafts.rule_builder import RULE_WORDS
from statute.drafts.terms import (
    READS_A_MONTH,
    Level,
    Term,
    call,
    choice,
    in_order,
    infix,
    member,
    term,
)
from statute.drafts.tracing import REFERENCE, VALUE, Call, Trace, traceable
from statute.errors import RuleError
from statute.ledger import FACTS
from statute.ledger.vocabulary import Household
from statute.logic import Date, Figure, Number, Unit
from statute.logic.by_month import NotByMonth
from statute.logic.calendar import day_number
from statute.logic.expr import wrap
from statute.logic.graph import is_provision
from statute.logic.node import Kind, Node, walk
from statute.versions import Version
from statute.versions.published import Rates

# The function that gives each label, where the two have different names.
_FUNCTIONS = {
    "場合分け": "choose",
    "最小": "least",
    "最大": "greatest",
    "最も早い日": "earliest",
    "最も遅い日": "latest",
    "四捨五入": "rounded",
    "連続する月": "throughout",
}
# The core operations that are written as a member of their first operand, or as a function.
_MEMBERS = {
    **{op: op for op in ("exists", "yesterday", "first", "last")},
    **{op: op for op in ("next_day", "previous_day", "month_start")},
    "holds": "on",
    "any_day": "on_any_day",
    "month_end": "at_month_end",
    "days_of": "days",
    "latch": "kept_until",
    "value_at": "at",
    "shift": "later",
    "nth": "completed",
    "add_months": "plus_months",
}
_CALLS = {"count": "月数", "month_number": "属月", "last_holds": "月内で最後に成立"}
_BINARY = {"add": idioms.plus, "mul": idioms.times, "floor_div": idioms.whole_quotient}
# These take each day or month apart from every other.
_POINTWISE = ("and", "or", "not", "if", "le", *_BINARY, "choose", "least", "greatest", "rounded")
# These take only plain numbers after their first operand, and a bare name may go by birth.
_PLAIN_OPERANDS = ("throughout(", "前後の月(", "複利現価率(", "{} / {}")
_TIMED = (Kind.DAYS, Kind.MONTHS, Kind.MONTHLY)
_LAW_DAY = term(Kind.DATE, "law_day")
_EARLIER_WORDING = "改正前の規定"
# その日 does not show how many years it spans, so that is searched for up to this.
_MOST_YEARS = 200


def rule_text(law: Version, name: str) -> str:
    """The whole wording of a provision, earlier wordings included, laid out in lines.

    Joined into one line it means the same, and needs no quotes in YAML.
    """
    kind, twin = law[name].kind, traceable(law)
    writer = _Writer(twin, name)
    text = writer.wording(twin)
    if kind is Kind.NUMBER:
        with suppress(NotByMonth):
            text = _either_reading(writer.wording(twin.for_the_month), text)
    taken = vocabulary([*law.provisions(), *law.figures(), *RULE_WORDS])
    return laid_out(text, writer.titles, set(taken))


def _either_reading(by_month: Term, for_life: Term) -> Term:
    """One term that chooses by `reads_a_month`, around the least part in which these differ."""
    if by_month is for_life:
        return for_life
    if by_month.form == for_life.form:
        pairs = list(zip(by_month.parts, for_life.parts, strict=True))
        different = {(a, b) for a, b in pairs if a is not b}
        if len(different) == 1 and all(a.kind and b.kind for a, b in different):
            return for_life.with_parts(*(_either_reading(a, b) for a, b in pairs))
    return choice(for_life.kind, READS_A_MONTH, by_month, for_life)


class _Place(NamedTuple):
    """Where in a text a part stands.

    `law` is what a provision's name reads there, and `actual` the law around that one. `bare` is
    the rule's kind, where a figure's bare name would mean what the rule does with the figure.
    """

    law: Version
    actual: Version
    bare: Kind | None
    # The figures whose names stand for a value that an enclosing part has picked.
    picked: frozenset[str] = frozenset()

    def inside(self, operation: str) -> "_Place":
        keeps = self.bare not in _TIMED or operation in _POINTWISE
        return self if keeps else self._replace(bare=None)


class _Writer:
    def __init__(self, law: Version, name: str) -> None:
        self._name, self._provision = name, law.provisions()[name]
        self._figures, self._trace = law.figures(), Trace()
        self._written: dict[tuple[Node, _Place], Term] = {}
        self.titles: dict[Term, str] = {}

    def wording(self, law: Version) -> Term:
        root = self._trace.worded(self._provision, law).node
        return self._write(root.args[0], _Place(law, law, root.kind))

    def _write(self, node: Node, place: _Place) -> Term:
        if (node, place) not in self._written:
            if noted := self._trace.call_at(node):
                written = self._call(node, noted, place)
            elif node.op == "label":
                written = self._label(node, place)
            else:
                written = self._operation(node, place)
            self._written[node, place] = written
        return self._written[node, place]

    def _operation(self, node: Node, place: _Place) -> Term:
        kind, op, inside = node.kind, node.op, place.inside(node.op)
        parts = [self._write(arg, inside) for arg in node.args]
        match op:
            case "const":
                return idioms.constant(kind, node.data)
            case "fact":
                return self._fact(node, place)
            case "the_month":
                return _LAW_DAY
            case "when" | "spread":
                return idioms.widened(kind, *parts)
            case "and" | "or":
                return idioms.junction(kind, op, parts)
            case "not":
                return idioms.opposite(kind, *parts)
            case "since":
                return idioms.since(kind, *parts)
            case "le":
                return idioms.at_most(kind, parts[0], parts[1], self._figures)
            case "if":
                return idioms.chosen(kind, *parts)
            case "of_year":
                return call(kind, "Months.of_year", *map(_number, node.data))
        if op in _BINARY:
            return _BINARY[op](kind, *parts)
        if op in _CALLS:
            return call(kind, _CALLS[op], *parts)
        counts = [] if node.data is None else [_number(node.data)]
        return member(kind, parts[0], _MEMBERS[op], *parts[1:], *counts)

    def _fact(self, node: Node, place: _Place) -> Term:
        if node.data in place.law.provisions():
            # Any other rule has the fact completed anyway, and so may name the provision.
            if self._name in FACTS or place.law is not place.actual:
                return term(node.kind, f"recorded({node.data})")
            return term(node.kind, node.data)
        return term(node.kind, _fact_name(node.data))

    def _label(self, node: Node, place: _Place) -> Term:
        role, name, _ = node.data
        if role == "figure":
            return term(node.kind, name)
        if is_provision(node) and self._is_in_force(node, place.law):
            return term(node.kind, name)
        function = _FUNCTIONS.get(name, name)
        if role == "operator" and (operands := _operands(function, node)):
            parts = [self._write(each, place.inside(function)) for each in operands]
            return idioms.named_operator(node.kind, function, parts)
        body = self._write(node.args[0], place)
        if name.isidentifier():
            self.titles.setdefault(body, _EARLIER_WORDING if name == self._name else name)
        return body

    def _is_in_force(self, provision: Node, law: Version) -> bool:
        name = provision.data.name
        return name != self._name and name in law.provisions() and law[name].node is provision

    def _call(self, node: Node, noted: Call, place: _Place) -> Term:
        kind, (first, *rest) = node.kind, noted.arguments
        match noted.name:
            case "law_day":
                return _LAW_DAY
            case "_published" if (rate := rest[0](Rates._make(Rates._fields))) in Rates._fields:
                return term(kind, f"rates.{rate}")
            case "plus_months" | "completed" | "__truediv__" if rest:
                inside = place.inside("mul" if noted.name == "__truediv__" else noted.name)
                owner, operand = (self._write(e.node, inside) for e in (first, Number.of(rest[0])))
                if noted.name == "__truediv__":
                    return infix(kind, owner, "/", operand, Level.PRODUCT)
                return member(kind, owner, noted.name, operand)
            case "every_month":
                inside = _Place(place.law.for_the_month, place.law, None, place.picked)
                return call(kind, "by_month", self._write(first.node, inside))
            case "supposing" | "as_enacted" if noted.readings:
                return self._under_other_law(kind, noted, place)
        if noted.name == REFERENCE:
            written = _reference(node, first, rest[0], place)
        elif isinstance(first, Figure):
            written = self._figure(kind, noted, place)
        else:
            written = None
        return written or self._write(_without_figure_name(node.args[0]), place)

    def _under_other_law(self, kind: Kind, noted: Call, place: _Place) -> Term:
        law, result = noted.readings[-1]
        body = self._write(result.node, _Place(law, place.law, None, place.picked))
        around = place.inside(noted.name)
        given = [
            term(None, name + " = {}", self._write(value.node, around))
            for name, value in noted.given.items()
        ]
        return call(kind, noted.name, body, *given)

    def _figure(self, kind: Kind, noted: Call, place: _Place) -> Term | None:
        """None where the figure's name cannot stand for what the rule does with it."""
        figure, *operands = noted.arguments
        name = term(Kind.DATE if figure.unit is Unit.DATE else Kind.NUMBER, figure.name)
        if noted.name == VALUE:
            return name if figure.name in place.picked else None
        owner = _figure_term(figure, place.law)
        if owner is None or noted.given:
            return None
        if noted.name == "cited":
            return member(kind, owner, "on", _date(operands[0]))
        around = place.inside(noted.name)
        days = [self._write(_node_of(each), around) for each in operands[:-1]]
        if noted.name == "each":
            as_bare = place.bare in _TIMED and (kind is Kind.DAYS) == (place.bare is Kind.DAYS)
        else:
            as_bare = place.bare not in (*_TIMED, None) and days == [_LAW_DAY]
        as_bare &= not owner.parts and len(figure.steps) == 1 and not figure.steps[0].cohorts
        inside = place._replace(picked=place.picked | {figure.name})
        body, *others = {self._write(result.node, inside) for _, result in noted.readings}
        if others:
            # The rule turns on the value itself, and has another wording for each.
            return None
        if as_bare and not _needs_a_plain_number(body, name):
            return body
        if noted.name == "each" and body is idioms.widened(Kind.MONTHLY, name):
            return member(kind, owner, "monthly")
        if noted.name == "applied" and body is name:
            return member(kind, owner, "on", *days)
        return member(kind, owner, noted.name, *days, body)


def _needs_a_plain_number(body: Term, figure: Term) -> bool:
    strict = (part for part in in_order(body) if part.form.startswith(_PLAIN_OPERANDS))
    return any(figure in in_order(operand) for part in strict for operand in part.parts[1:])


def _fact_name(key: str) -> str:
    """As a text names it: 前年の所得.世帯主, 配偶者の生年月日 or 子1.生年月日."""
    fact = FACTS[key]
    if isinstance(NAMES.get(fact.name), Household):
        return f"{fact.name}.{fact.person}"
    one_name = key.replace(".", "の")
    return one_name if one_name in NAMES else key


def _number(value: int) -> Term:
    return idioms.constant(Kind.NUMBER, value)


def _date(day: date) -> Term:
    return idioms.constant(Kind.DATE, day_number(day))


def _node_of(operand: Date | date | int) -> Node:
    return (Number.of(operand) if isinstance(operand, int) else Date.of(operand)).node


def _without_figure_name(node: Node) -> Node:
    return node.args[0] if node.op == "label" and node.data.role == "figure" else node


def _reference(node: Node, name: str, read_from: Version, place: _Place) -> Term | None:
    """A provision by name. None if it was read from a law that a text cannot name."""
    written = term(node.kind, name)
    if read_from is place.law:
        return written
    if read_from is not place.actual:
        return None
    return call(node.kind, "actual", written)


def _figure_term(figure: Figure[Any], law: Version) -> Term | None:
    """The law's figure of that name, and whatever makes this one of it."""
    own = law.figures().get(figure.name)
    if own is None:
        return None
    written = term(None, figure.name)
    if figure.birth != own.birth:
        written = member(None, written, "of_person", term(Kind.DATE, _fact_name(figure.birth)))
        own = replace(own, birth=figure.birth)
    if figure == own:
        return written
    for step in own.steps[1:]:
        if figure == own.before(step.start):
            return member(None, written, "before", _date(step.start))
        if figure == own.since(step.start):
            return member(None, written, "since", _date(step.start))
    return None


def _candidates(function: str, label: Node) -> Iterator[tuple[Node, ...]]:
    """The operands that the label shows; for その日, with those that it does not."""
    shown = label.args[1:]
    if function != "その日":
        yield shown
        return
    parts = walk([label], stop=shown.__contains__)
    for first in (each for each in parts if each.op == "const" and each.kind is Kind.DATE):
        for years in range(1, _MOST_YEARS):
            yield *shown, first, Number.of(years).node


def _operands(function: str, label: Node) -> tuple[Node, ...] | None:
    """Those from which the language's function of that name builds the labelled node, if any."""
    build: Any = NAMES.get(function) or ACT_OPERATORS.get(function)
    if not callable(build):
        return None
    for operands in _candidates(function, label):
        with suppress(RuleError, TypeError, AttributeError):
            if build(*map(wrap, operands)).node.core is label.core:
                return operands
    return None
