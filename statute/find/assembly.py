"""Whole lives, put together from the usual parts around the few rows in which a change bites.

A grid has few days, so it seldom holds a count that falls exactly on a threshold. Here a career is
measured against the rules and cut to length. Each part is drawn from a gene of its own, and most
lives redraw a few genes of one that showed a difference seldom seen.
"""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from functools import cache
from itertools import compress, permutations
from math import ceil
from random import Random
from typing import Any, NamedTuple

from statute.errors import InputError
from statute.evaluate.program import Program
from statute.evaluate.tables import tabulate
from statute.find.aim import ADULT, OLD
from statute.find.bites import Bites
from statute.find.encode import TIMED
from statute.find.focus import reworded_pairs, rivals_in
from statute.find.parts import Career, Parts, is_a_reason
from statute.find.top_up import has_a_count
from statute.ledger import Ledger, Row
from statute.ledger.spells import RESIDENT
from statute.logic import Months, Number, 月数
from statute.logic.expr import gains, wrap
from statute.logic.graph import own_parts, wordings
from statute.logic.node import Kind, Node, walk
from statute.logic.simplify import choices

# The ages, in years, at which the change may meet a life instead of the age that it did.
MEETINGS = (27, 44, 56, 56, 62)
FITTINGS = 3
# The share of the lives that owe nothing to an earlier one.
FRESH = 0.3
# A goal gets the shortest life of a batch, and is then left out.
BATCH = 100


class _Threshold(NamedTuple):
    needed: Node
    months: Node


class _Genes(NamedTuple):
    start: float
    career: float
    length: float
    paying: float
    claims: float
    illness: float
    death: float


def _thresholds_in(goals: Sequence[Node]) -> list[_Threshold]:
    """The counts that the versions test differently, or all of them if none is."""
    alike = set(walk(nodes[0].core for nodes in wordings(goals).values() if not nodes[1:]))
    found: dict[Node, _Threshold] = {}
    for node in walk(goal.core for goal in goals):
        if node.op == "nth" and node.data > 1:
            found[node] = _Threshold(Number.of(node.data).node, 月数(Months(node.args[0])).node)
        elif node.op == "le" and node.args[0].kind is Kind.NUMBER:
            needed, months = node.args
            if min(choices(needed) or [0]) > 1 and has_a_count(months):
                found[node] = _Threshold(needed, months)
    return [each for node, each in found.items() if node not in alike] or [*found.values()]


def _differences(goals: Sequence[Node]) -> list[Node]:
    """Each way in which a right or an amount beneath them can differ, or a count that it reads."""
    rivals = [each[:2] for each in rivals_in(goals) if each[0].kind is each[1].kind]
    counting = [old for old, _ in rivals if any(n.op in ("count", "nth") for n in own_parts(old))]
    counted = {part for provision in counting for part in own_parts(provision)}
    pairs = [(wrap(a), wrap(b)) for a, b in rivals if a.kind not in TIMED]
    pairs += [
        (月数(Months(a)), 月数(Months(b)))
        for a, b in rivals
        if a.kind is Kind.MONTHS and a in counted
    ]
    return [gains(*way).node for pair in pairs for way in permutations(pair)]


def _by_a_leap_day(birth: date, random: Random) -> date:
    """A birth near this one, whose anniversaries do not all fall on one day of the month."""
    return date(birth.year + random.randrange(-1, 3), 3, 1) - timedelta(random.randrange(2))


class Assembly:
    """`starts` are lives in which the change bites."""

    def __init__(self, goals: Sequence[Node], starts: Sequence[Ledger], seed: str) -> None:
        self._goals, self._starts, self._random = goals, starts, Random(seed)
        bites = Bites(reworded_pairs(goals))
        self._at_age, self._days = cache(bites.at_age), cache(bites.days)
        self._measure, self._thresholds = cache(Program), _thresholds_in(goals)
        self._differences = cache(_differences)
        self._showing: dict[Node, list[_Genes]] = defaultdict(list)

    def search(self, lives: int) -> dict[int, Ledger]:
        """A life for each goal that one of so many meets, by the goal's position."""
        found: dict[int, Ledger] = {}
        for _ in range(lives // BATCH):
            if left := {n: goal for n, goal in enumerate(self._goals) if n not in found}:
                found |= self._batch(left)
        return found

    def _batch(self, goals: dict[int, Node]) -> dict[int, Ledger]:
        differences, found = self._differences(tuple(goals.values())), dict[int, Ledger]()
        run = self._measure((*goals.values(), *differences)).run
        for genes in (self._next() for _ in range(BATCH)):
            with suppress(InputError):
                life = self._life(genes)
                values = run(tabulate(life))
                for index in compress(goals, values):
                    found[index] = min(found.get(index, life), life, key=lambda x: len(x.rows))
                for difference in compress(differences, values[len(goals) :]):
                    self._showing[difference].append(genes)
        return found

    def _next(self) -> _Genes:
        random = self._random
        genes = [random.random() for _ in _Genes._fields]
        shown = [*self._showing.values()]
        if shown and random.random() > FRESH:
            [parents] = random.choices(shown, [1 / len(each) for each in shown])
            redrawn = random.sample(range(len(genes)), random.choice((1, 2, 2, 3)))
            kept = enumerate(random.choice(parents))
            genes = [genes[n] if n in redrawn else gene for n, gene in kept]
        return _Genes(*genes)

    def _start(self, random: Random) -> Parts:
        life = random.choice(self._starts)
        if random.random() < 0.7:
            life = self._at_age(life, random.choice(MEETINGS)) or life
        rows = [*filter(is_a_reason, life.rows)] if random.random() < 0.7 else [*life.rows]
        if random.random() < 0.2:
            born = _by_a_leap_day(life.birth, random)
            rows = [replace(row, start=born) if row.start == life.birth else row for row in rows]
        if all(row.fact is not RESIDENT for row in rows) and random.random() < 0.7:
            rows.append(Row(RESIDENT, rows[0].start))
        return Parts(rows, next(iter(self._days(life)), None))

    def _life(self, genes: _Genes) -> Ledger:
        parts, random = self._start(Random(genes.start)), Random(genes.length)
        career, reasons = parts.career(Random(genes.career)), parts.rows
        parts.pay_on(Random(genes.paying))
        parts.claim(Random(genes.claims))
        parts.fall_ill(Random(genes.illness))
        parts.die(Random(genes.death))
        months = random.choice((0, 0, 12, 40, 480))
        if self._thresholds and random.random() < 0.75:
            threshold, rows = random.choice(self._thresholds), random.choice((reasons, parts.rows))
            months = self._fitting(threshold, rows, career) + random.choice((0, 0, 0, 0, -30, 30))
        return Ledger("witness", career(parts.rows, months))

    def _fitting(self, threshold: _Threshold, rows: list[Row], career: Career) -> int:
        """The months of the career with which these rows just reach the threshold."""
        months, measure = 0, self._measure(threshold)
        for _ in range(FITTINGS):
            values: list[Any] = measure(Ledger("life", career(rows, months)))
            if not (short := ceil(values[0] - values[1])) or months + short < 0:
                break
            months += short
        return min(months, OLD - ADULT)
