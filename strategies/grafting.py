"""Finds lives in which one odd month decides a benefit.

Chance seldom puts a rare difference, a rare event and a threshold into one life. So this takes a
life that is granted the benefit, grafts on a life that is known to differ, and then moves a row
by bisection to the point at which the benefit tips.
"""

from collections.abc import Callable, Sequence
from random import Random
from typing import NamedTuple

from statute.ledger import Ledger, Row
from statute.ledger.model import BIRTH
from statute.logic.calendar import add_months, day_number
from statute.logic.node import Kind
from strategies.careers import career
from strategies.episodes import (
    BUNDLES,
    RESIDENT,
    Plan,
    Spell,
    life,
    spell_of,
    spell_row,
    with_episode,
    with_row,
    without,
)
from strategies.landmarks import LAST_DAY, Landmarks

CARRIERS = 6
LONGEST_MOVE = 512
# These would hide what the source shows, so they give way to it.
CONTRIBUTIONS = {key for bundle in (*BUNDLES[:3], *BUNDLES[10:16]) for key in bundle}


class Probe(NamedTuple):
    """Whether a life meets the goal, whether it gets the benefit at all, and what it gets."""

    met: bool
    granted: bool
    values: object


class _Finished(Exception):
    def __init__(self, ledger: Ledger | None) -> None:
        self.ledger = ledger


class Grafter:
    def __init__(
        self, probe: Callable[[Ledger], Probe], marks: Landmarks, seed: int, tries: int
    ) -> None:
        self._probe, self._marks, self._tries = probe, marks, tries
        self._random = Random(seed)

    def _plan(self) -> Plan:
        return Plan(self._random.getrandbits(256))

    def _look(self, rows: Sequence[Row]) -> Probe:
        ledger = Ledger("life", rows)
        seen = self._probe(ledger)
        self._tries -= 1
        if seen.met or self._tries <= 0:
            raise _Finished(ledger if seen.met else None)
        return seen

    def search(self, sources: Sequence[Ledger]) -> Ledger | None:
        try:
            carriers, enough = [self._carrier()], self._tries * 3 // 4
            while len(carriers) < CARRIERS and self._tries > enough:
                carriers.append(self._carrier())
            while True:
                rows = self._grafted(self._random.choice(carriers), self._random.choice(sources))
                if self._random.random() < 0.3:
                    rows = with_episode(rows, self._plan(), self._marks)
                seen = self._look(rows)
                for _ in range(2 if seen.granted else self._random.choice((0, 1))):
                    self._tip(rows, seen)
        except _Finished as finished:
            return finished.ledger

    def _carrier(self) -> list[Row]:
        """A life that gets the benefit, with no row to spare."""
        while True:
            make = self._random.choice((career, life))
            plans = [self._plan() for _ in range(self._random.randint(1, 4))]
            rows = list(make(self._plan(), plans, self._marks).rows)
            if self._look(rows).granted:
                break
        for row in self._random.sample(rows[1:], len(rows) - 1):
            rest = [other for other in rows if other is not row]
            if row.fact is not RESIDENT and self._look(rest).granted:
                rows = rest
        return rows

    def _grafted(self, carrier: list[Row], source: Ledger) -> list[Row]:
        """The source, with the carrier's rows at the same ages or beside one of its own rows."""
        random, rows = self._random, list(source.rows)
        own = [spell_of(row) for row in rows[1:] if row.fact is not RESIDENT]
        moving = [row for row in carrier[1:] if row.fact is not RESIDENT]
        apart = (day_number(source.birth) >> 5) - (day_number(carrier[0].start) >> 5)
        if own and moving and random.random() < 0.5:
            near = random.choice(random.choice(own)) >> 5
            apart = (
                near
                - (spell_of(random.choice(moving)).start >> 5)
                + random.choice((-2, -1, -1, 0, 1, 2, 3, 6, 13))
            )
        added: list[Row] = []
        for row in moving:
            spell = Spell(*(add_months(edge, apart) for edge in spell_of(row)))
            added.append(spell_row(row.fact, spell, row.value))
        if own and random.random() < 0.7:
            gap = Spell(min(s.start for s in own) & ~31, (max(s.end for s in own) + 31) & ~31)
            for fact in dict.fromkeys(row.fact for row in added if row.fact.kind is not Kind.DATE):
                if fact.key in CONTRIBUTIONS:
                    added = without(added, fact, gap)
        for row in added:
            rows = with_row(rows, row)
        return rows

    def _tip(self, rows: list[Row], seen: Probe) -> None:
        """Looks on both sides of a point at which moving one edge changes the outcome."""
        movable = [row for row in rows if row.fact is not BIRTH]
        if not movable:
            return
        row = self._random.choice(movable)
        rest = [other for other in rows if other is not row]
        start, end = spell_of(row)
        at_start = row.fact.kind is Kind.DATE or end > LAST_DAY or self._random.random() < 0.5
        by_value = self._random.random() < 0.3

        def changed(months: int) -> bool:
            spell = (
                Spell(add_months(start, months), end)
                if at_start
                else Spell(start, add_months(end, months))
            )
            empty = spell.start >= spell.end and row.fact.kind is not Kind.DATE
            now = self._look(
                rest if empty else with_row(rest, spell_row(row.fact, spell, row.value))
            )
            return now.values != seen.values if by_value else now.granted != seen.granted

        near, far = (
            0,
            self._random.choice((1, -1)) * self._random.choice((LONGEST_MOVE, LONGEST_MOVE // 4)),
        )
        if not changed(far):
            return
        while abs(far - near) > 1:
            middle = (near + far) // 2
            near, far = (near, middle) if changed(middle) else (middle, far)
