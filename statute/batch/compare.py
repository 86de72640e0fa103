"""Two versions over the same lives: who gains and who loses under each provision."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
import polars as pl

from statute.batch.cautions import Sighting, sightings
from statute.batch.encode import Encoded, encode
from statute.batch.engine import Column, run
from statute.batch.jobs import Graph
from statute.batch.lives import Lives
from statute.errors import InputError
from statute.language import say
from statute.logic import Truth
from statute.logic.expr import Ordered
from statute.logic.node import Kind, Node
from statute.versions import Version

CHANGES = ("same", "gains", "loses", "both")


@dataclass(frozen=True)
class Change:
    """Someone who gains some months and loses others is both a gainer and a loser.

    The totals are those of a provision that is one number.
    """

    gainers: int = 0
    losers: int = 0
    unchanged: int = 0
    old_total: Fraction = Fraction(0)
    new_total: Fraction = Fraction(0)

    def __add__(self, other: "Change") -> "Change":
        return Change(
            *(a + b for a, b in zip(vars(self).values(), vars(other).values(), strict=True))
        )


def exceeds(a: Any, b: Any) -> Truth:
    """`a` has a day or month that `b` lacks, a larger number or an earlier date, or alone holds."""
    if a.kind is Kind.DATE:
        a, b = b, a
    more = a > b if isinstance(a, Ordered) else a - b
    found: Truth = more if isinstance(more, Truth) else more.exists
    return found


def comparable(old: Version, new: Version, only: Sequence[str] = ()) -> list[str]:
    """`only`, or the provisions that both have and either lists."""
    listed = [*new.listed(), *old.listed()]
    shared = [name for name in listed if name in old.provisions() and name in new.provisions()]
    names = list(dict.fromkeys(only or shared))
    for name in names:
        if old[name].kind is not new[name].kind:
            raise InputError(
                name,
                say("has a different type in the two versions.", "二つの版で型が異なります。"),
                say("Choose other provisions with --only.", "--only で他の規定を選んでください。"),
            )
    return names


class Comparison:
    """A task for a chunk of lives. Both versions are one graph, so what they share runs once."""

    def __init__(
        self,
        old: Version,
        new: Version,
        names: Sequence[str],
        cautions: Sequence[Node],
        suffix: str,
    ) -> None:
        self.names, self.suffix = names, suffix
        self.valued = [name for name in names if suffix or old[name].kind is Kind.NUMBER]
        pairs = [(old[name], new[name]) for name in names]
        directions = [rule.node for a, b in pairs for rule in (exceeds(b, a), exceeds(a, b))]
        values = [law[name].node for name in self.valued for law in (old, new)]
        self.graph = Graph([*directions, *values, *cautions])

    @property
    def header(self) -> list[str]:
        sides = ("old", "new", "change")
        return ["id", *(f"{name}:{side}" for name in self.names for side in sides)]

    def __call__(self, lives: Lives) -> tuple[int, list[Change], Encoded | None, list[Sighting]]:
        columns = iter(run(self.graph.roots, lives))
        outcomes = [next(columns).raw + 2 * next(columns).raw for _ in self.names]
        values = {name: (next(columns), next(columns)) for name in self.valued}
        changes = []
        table: list[Column | pl.Series] = [lives.ids]
        for name, outcome in zip(self.names, outcomes, strict=True):
            same, gains, loses, both = np.bincount(outcome, minlength=4).tolist()
            totals = [each.total() for each in values.get(name, ()) if each.kind is Kind.NUMBER]
            changes.append(Change(gains + both, loses + both, same, *totals))
            if self.suffix:
                table += [*values[name], pl.Series(CHANGES).gather(outcome)]
        rows = (
            encode(dict(zip(self.header, table, strict=True)), self.suffix) if self.suffix else None
        )
        return len(lives), changes, rows, sightings(lives, list(columns))
