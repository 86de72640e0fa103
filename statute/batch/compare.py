"""Two versions over the same lives: who gains and who loses under each provision."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np
import polars as pl

from statute.batch.cautions import Sighting, sightings
from statute.batch.encode import Encoded, encode
from statute.batch.engine import Column, run
from statute.batch.jobs import Graph
from statute.batch.lives import Lives
from statute.logic import Expr, Truth
from statute.logic.node import Kind, Node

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


class Contrast(NamedTuple):
    """One provision under each version, and what it is to gain and to lose under it."""

    old: Expr
    new: Expr
    gains: Truth
    loses: Truth


class Comparison:
    """A task for a chunk of lives. Both versions are one graph, so what they share runs once."""

    def __init__(
        self, contrasts: Mapping[str, Contrast], cautions: Sequence[Node], suffix: str
    ) -> None:
        self.names, self.suffix = list(contrasts), suffix
        self.valued = [n for n, each in contrasts.items() if suffix or each.new.kind is Kind.NUMBER]
        directions = [rule.node for each in contrasts.values() for rule in (each.gains, each.loses)]
        values = [rule.node for name in self.valued for rule in contrasts[name][:2]]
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
