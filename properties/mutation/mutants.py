"""Small slips in the provisions and figures of a version."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from fractions import Fraction
from random import Random
from typing import Any

from statute.errors import RuleError
from statute.logic import Expr, Figure, Unit, calendar, provision
from statute.logic.calendar import LAST_DATE
from statute.logic.expr import wrap
from statute.logic.graph import is_provision, make, own_parts, substitute
from statute.logic.node import Kind, Node, constant
from statute.versions import Version

BOUNDARY, CONNECTIVE, DROPPED, DATE, WEIGHT = SLIPS = (
    "boundary by one",
    "and/or",
    "dropped condition",
    "wrong date",
    "wrong weight or amount",
)


@dataclass(frozen=True)
class Mutant:
    """Variant `variant` of node or step `site` of a provision or figure. It pickles, as numbers."""

    target: str
    site: int
    variant: int
    slip: str

    def __str__(self) -> str:
        return f"{self.target}#{self.site}.{self.variant} ({self.slip})"

    def applied_to(self, law: Version) -> Version:
        figures = law.figures()
        changed: Any
        if self.target in figures:
            changed = list(_figure_slips(figures[self.target], self.site))[self.variant][1]
        else:
            changed = _slipped_provision(law, self)
        sort = type("Mutated", (type(law),), {self.target: changed, "name": "mutant"})
        mutated: Version = sort(law.year)
        return mutated


def _slipped_provision(law: Version, mutant: Mutant) -> object:
    root = law[mutant.target].node
    site = _sites(root)[mutant.site]
    slipped = list(_node_slips(site))[mutant.variant][1]
    original = law.provisions()[mutant.target]

    def rule(rules: Version) -> Expr:
        """An amount read by the month has the slip too, wherever it has that part."""
        node = original.__get__(rules, type(rules)).node
        kept = {part: part for part in own_parts(node) if _is_input(part, node)}
        return wrap(substitute(node.args[0], {**kept, site: slipped}))

    return provision(root.data.citation)(rule)


def _is_input(node: Node, root: Node) -> bool:
    return is_provision(node) and node.data.name != root.data.name


def _sites(root: Node) -> list[Node]:
    """The provision's own nodes, less the values of figures, which slip as figures."""
    parts = own_parts(root)
    figures = {part.args[0] for part in parts if part.op == "label" and part.data.role == "figure"}
    return [part for part in parts if part.op != "label" and part not in figures]


def _node_slips(node: Node) -> Iterator[tuple[str, Node]]:
    op, kind, args = node.op, node.kind, node.args
    if op in ("and", "or"):
        yield CONNECTIVE, make("or" if op == "and" else "and", kind, *args)
        for index in range(len(args)):
            yield DROPPED, make(op, kind, *args[:index], *args[index + 1 :])
    elif op == "le":
        yield BOUNDARY, make("not", kind, make("le", kind, *reversed(args)))
    elif op in ("add_months", "shift", "nth"):
        yield BOUNDARY, make(op, kind, *args, data=node.data + 1)
    elif op in ("next_day", "previous_day"):
        yield BOUNDARY, args[0]
    elif op == "const" and kind is Kind.DATE and 0 < node.data < calendar.NEVER:
        for months in (1, -1):
            yield DATE, constant(kind, calendar.add_months(node.data, months))
    elif op == "const" and kind in (Kind.NUMBER, Kind.MONTHLY) and node.data > 1:
        yield BOUNDARY, constant(kind, node.data + 1)
    elif op == "const" and kind in (Kind.NUMBER, Kind.MONTHLY) and 0 < node.data < 1:
        yield WEIGHT, constant(kind, node.data * Fraction(9, 10))


def _figure_slips(figure: Figure[Any], index: int) -> Iterator[tuple[str, Figure[Any]]]:
    step = figure.steps[index]

    def with_step(**changes: Any) -> Figure[Any]:
        steps = (*figure.steps[:index], step._replace(**changes), *figure.steps[index + 1 :])
        return replace(figure, steps=steps)

    if isinstance(step.value, date):
        yield (
            DATE,
            with_step(value=step.value + timedelta(days=31 if step.value < LAST_DATE else -31)),
        )
    elif figure.unit is Unit.RATIO:
        yield WEIGHT, with_step(value=step.value * Fraction(9, 10) or Fraction(1, 8))
    elif figure.unit in (Unit.YEN, Unit.ROUNDING):
        yield WEIGHT, with_step(value=step.value + (1000 if figure.unit is Unit.YEN else 9))
    else:
        yield BOUNDARY, with_step(value=step.value + 1)
        yield BOUNDARY, with_step(value=max(step.value - 1, 1))
    if index:
        yield DATE, with_step(start=step.start + timedelta(days=31))


def every_mutant(law: Version) -> list[Mutant]:
    found = [
        Mutant(name, site, variant, slip)
        for name in law.provisions()
        for site, node in enumerate(_sites(law[name].node))
        for variant, (slip, _) in enumerate(_node_slips(node))
    ]
    return found + [
        Mutant(name, site, variant, slip)
        for name, figure in law.figures().items()
        for site in range(len(figure.steps))
        for variant, (slip, _) in enumerate(_figure_slips(figure, site))
    ]


def sample(law: Version, size: int, seed: int) -> list[Mutant]:
    """Distinct mutants, taken from each provision and figure in turn so that none dominates.

    Those that simplify back to the original are left out: they would flatter the figures.
    """
    mutants, random = every_mutant(law), Random(seed)
    # Drawn apart from the mutants, or a long provision would always have its turn sooner.
    place = {target: random.random() for target in dict.fromkeys(m.target for m in mutants)}
    random.shuffle(mutants)
    turn: dict[str, int] = {}
    ranked = []
    for mutant in mutants:
        turn[mutant.target] = turn.get(mutant.target, 0) + 1
        ranked.append(((turn[mutant.target], place[mutant.target]), mutant))
    seen, chosen = {_content(law)}, []
    for _, mutant in sorted(ranked, key=lambda entry: entry[0]):
        try:
            content = _content(mutant.applied_to(law))
        except RuleError:
            continue
        if content not in seen:
            seen.add(content)
            chosen.append(mutant)
            if len(chosen) == size:
                break
    return chosen


def _content(law: Version) -> tuple[bytes, ...]:
    return tuple(law[name].node.core.digest for name in law.provisions())
