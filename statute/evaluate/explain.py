"""The tree of provisions, figures and facts behind one result."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from statute.evaluate.program import Program
from statute.evaluate.values import Value
from statute.ledger import FACTS, Ledger
from statute.ledger.vocabulary import CHILDREN
from statute.logic.figures import Figure, Step
from statute.logic.graph import is_provision, original_name, own_parts
from statute.logic.node import Node, walk
from statute.versions import Version


class Reading(NamedTuple):
    """Which dated step of a figure was read, and the fact whose birth picks its cohort."""

    step: Step
    birth: str


@dataclass(frozen=True)
class Explanation:
    """`role` is provision, figure or fact. A provision met again is `repeated`, without `parts`.

    Only a figure that goes by birth has a `reading`.
    """

    role: str
    name: str
    citation: str
    summary: str
    value: Value
    parts: tuple["Explanation", ...] = ()
    repeated: bool = False
    reading: Reading | None = None


@dataclass(frozen=True)
class _Watched(Figure[Any]):
    note: Callable[[Node, Reading], None] | None = None

    def cited(self, day: date) -> Any:
        term = super().cited(day)
        if self.note:
            self.note(term.node, Reading(self.step_on(day), self.birth))
        return term


def _with_readings(law: Version, provision: str) -> tuple[Node, dict[str, dict[Node, Reading]]]:
    """The provision's rule, and the figures by birth that each provision under it reads.

    The graph cannot tell: a rule that needs a plain number keeps no label of its figure, or one for
    every cohort. So the rules are built again, and watched.
    """
    readings: dict[str, dict[Node, Reading]] = defaultdict(dict)

    def read(rules: Version, name: str) -> Any:
        found = object.__getattribute__(rules, name)
        if isinstance(found, Figure) and rules._building and any(s.cohorts for s in found.steps):
            return _Watched(**vars(found), note=readings[rules._building[-1].name].__setitem__)
        return found

    watched = type(type(law).__name__, (type(law),), {"__getattribute__": read})
    return watched(law.year)[provision].node, readings


def _named(node: Node) -> bool:
    return node.op == "fact" or (node.op == "label" and node.data.role in ("provision", "figure"))


def explain(law: Version, ledger: Ledger, provision: str) -> Explanation:
    """Each provision is opened once, at the shallowest place where it occurs.

    Children whom the ledger does not have are left out, as is a figure by a birth that it lacks.
    """
    root, by_provision = _with_readings(law, provision)
    readings = {node: each for read in by_provision.values() for node, each in read.items()}
    nodes = [node for node in walk([root, *readings]) if _named(node)]
    values = dict(zip(nodes, Program(nodes)(ledger), strict=True))
    given = {row.fact.key for row in ledger.rows}
    absent = set(CHILDREN) - {row.fact.person for row in ledger.rows}

    def bears(part: Node, own: str) -> bool:
        if part.op == "fact":
            return FACTS[part.data].person not in absent
        if is_provision(part):
            return bool(part.data.name != own)
        if part in readings:
            return readings[part].birth in given or not readings[part].step.cohorts
        return all(part.data.name != each.data.name for each in by_provision[own])

    parts: dict[Node, list[Node]] = {}
    opened_by: dict[Node, Node | None] = {root: None}
    queue = [root]
    for node in queue:
        own = node.data.name
        read = dict.fromkeys([*own_parts(node), *by_provision[own]])
        found = [part for part in read if _named(part) and bears(part, own)]
        parts[node] = sorted(found, key=lambda part: (not is_provision(part), part.op == "fact"))
        for part in filter(is_provision, parts[node]):
            if part not in opened_by:
                opened_by[part] = node
                queue.append(part)
    provisions, figures = law.provisions(), law.figures()

    def build(node: Node, parent: Node | None) -> Explanation:
        if node.op == "fact":
            return Explanation("fact", node.data, "", FACTS[node.data].meaning, values[node])
        role, name, citation = node.data
        if role == "figure":
            meaning = figures[name].meaning if name in figures else ""
            return Explanation(
                role, name, citation, meaning, values[node], reading=readings.get(node)
            )
        repeated = opened_by[node] is not parent
        below = () if repeated else tuple(build(part, node) for part in parts[node])
        return Explanation(
            role,
            name,
            citation,
            provisions[original_name(name)].summary,
            values[node],
            below,
            repeated,
        )

    return build(root, None)
