"""Where, in graphs that hold two wordings of a provision, the wordings part, and at which
dates, ages and counts."""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from itertools import chain
from math import ceil
from operator import or_
from typing import NamedTuple

from statute.ledger import FACTS
from statute.ledger.model import BIRTH
from statute.ledger.spells import LAST_DAY
from statute.logic.calendar import FIRST_BIRTH, day_number
from statute.logic.expr import Expr, wrap
from statute.logic.facts import CHILDREN
from statute.logic.graph import is_provision, own_parts, wording_digests, wordings
from statute.logic.node import Kind, Node, walk
from statute.logic.simplify import choices

FIRST_DAY = day_number(FIRST_BIRTH)
LONGEST_COUNT = 720
# A changed constant matters through the comparison and the choice just above it.
LEVELS_ABOVE = 3
# The rules treat all children alike, so a search needs only a few.
LATER_CHILDREN = {key for key, fact in FACTS.items() if fact.person in CHILDREN[2:]}
Wording = Mapping[Node, bytes]


def _passes_on_a_change(provision: Node) -> bool:
    """It reads another provision in its old form for earlier months, and its new one for later."""
    read = {(n.data.name, n.core) for n in own_parts(provision) if is_provision(n)}
    names = [name for name, _ in read if name != provision.data.name]
    return provision.kind is Kind.MONTHLY and len(names) > len(set(names))


def forms_in(roots: Sequence[Node]) -> list[list[Node]]:
    """The forms of each provision that has several."""
    forms = [nodes for nodes in wordings(roots).values() if nodes[1:]]
    return [nodes for nodes in forms if not any(map(_passes_on_a_change, nodes))]


def rivals_in(roots: Sequence[Node]) -> list[list[Node]]:
    """The forms of each provision that one root has several of.

    Two roots may have one version's provision in two forms, each simplified in its own way.
    """
    forms = forms_in(roots)
    bits = {(n.data.name, n.core): 1 << i for i, n in enumerate(chain(*forms))}
    below: dict[Node, int] = {}
    for node in walk(roots):
        own = bits.get((node.data.name, node.core), 0) if is_provision(node) else 0
        below[node] = reduce(or_, map(below.__getitem__, node.args), own)
    masks = dict.fromkeys(below[root] for root in roots)
    together = (
        max(([n for n in nodes if mask & bits[n.data.name, n.core]] for mask in masks), key=len)
        for nodes in forms
    )
    return [nodes for nodes in together if nodes[1:]]


def rewordings(roots: Sequence[Node], across_roots: bool = False) -> list[list[Wording]]:
    """The wordings of each provision that has several. One that an override extends is no rival."""
    found = (
        {digests[node]: digests for node in nodes for digests in [wording_digests(node)]}
        for nodes in (forms_in if across_roots else rivals_in)(roots)
    )
    return [list(each.values()) for each in found if len(each) > 1]


def reworded_pairs(roots: Sequence[Node]) -> list[tuple[Expr, Expr]]:
    """Two wordings of each such provision. Every other difference follows from theirs."""
    return pairs_among(rewordings(roots))


def pairs_among(reworded: list[list[Wording]]) -> list[tuple[Expr, Expr]]:
    # The last part of a wording is the whole provision.
    pairs = ([wrap([*wording][-1]) for wording in each[:2]] for each in reworded)
    return [(old, new) for old, new in pairs if old.kind is new.kind]


def _spots(digests: Wording, shared: set[bytes]) -> list[Node]:
    height: dict[Node, int] = {}
    for node, digest in digests.items():
        if digest not in shared:
            below = (height[arg] + (node.op != "label") for arg in node.args if arg in height)
            height[node] = min(below, default=0)
    spots = [node for node, above in height.items() if above <= LEVELS_ABOVE]
    return [*spots, *(arg for node in spots for arg in node.args)]


def focus_of(reworded: list[list[Wording]], wanted: Sequence[Node]) -> list[list[Node]]:
    """The parts of the reworded provisions, and the spots that differ or are `wanted`."""
    spots = walk(wanted, stop=is_provision)
    parts = [part for node in spots if is_provision(node) for part in own_parts(node)]
    for rivals in reworded:
        shared = set.intersection(*(set(each.values()) for each in rivals))
        parts += [part for each in rivals for part in each]
        spots += [spot for each in rivals for spot in _spots(each, shared)]
    return [parts, spots]


class Boundaries(NamedTuple):
    """Where some rules change their answer. Ages and counts are in months."""

    days: set[int]
    births: set[int]
    ages: set[int]
    counts: set[int]


def boundary_values(nodes: Iterable[Node]) -> Boundaries:
    """The dates, ages and counts that these core nodes compare against."""
    days, births, ages, counts = (set[int]() for _ in range(4))
    for node in nodes:
        of_birth = any(arg.op == "fact" and arg.data.endswith(BIRTH.key) for arg in node.args)
        days |= _fixed_days([node])
        if node.op == "add_months" and of_birth:
            ages.add(node.data)
        elif node.op in ("add_months", "nth", "shift"):
            counts.add(abs(node.data))
        elif node.op == "le" and node.args[0].kind is Kind.NUMBER:
            counts |= {ceil(value) for arg in node.args for value in choices(arg) or ()}
        elif node.op == "le" and of_birth:
            births |= _fixed_days(node.args)
    # A cohort's first day is no day on which anything happens to the living.
    return Boundaries(
        days - births, births, ages, {count for count in counts if 0 < count <= LONGEST_COUNT}
    )


def changed_boundaries(reworded: list[list[Wording]]) -> Boundaries:
    """What only one of the wordings has."""
    found = Boundaries(set(), set(), set(), set())
    for rivals in reworded:
        sides = [boundary_values(node.core for node in wording) for wording in rivals]
        for changed, *each in zip(found, *sides, strict=True):
            changed |= set.union(*each) - set.intersection(*each)
    return found


def _fixed_days(nodes: Iterable[Node]) -> set[int]:
    days = (node.data for node in nodes if node.op == "const" and node.kind is Kind.DATE)
    return {day for day in days if FIRST_DAY <= day <= LAST_DAY}


def facts_near(nodes: Sequence[Node]) -> list[str]:
    """The facts under these nodes, looking through one layer of provisions."""
    parts = walk(nodes, stop=is_provision)
    parts += [part for node in parts if is_provision(node) for part in own_parts(node)]
    read = {part.data for part in parts if part.op == "fact"} - LATER_CHILDREN
    return [key for key in FACTS if key in read and key != BIRTH.key]
