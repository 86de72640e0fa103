"""Finds lives in which one odd month decides a benefit.

Chance seldom puts a rare difference, a rare event and a threshold into one life. So this takes a
life that is granted the benefit, grafts on a life that is known to differ, and then moves a row
by bisection to the point at which the benefit tips.
"""

from collections.abc import Callable, Sequence
from itertools import islice
from operator import attrgetter
from random import Random
from typing import NamedTuple

from statute.ledger import Ledger, Row
from statute.ledger.model import BIRTH
from statute.ledger.spells import RESIDENT, Spell, spell_of, spell_row, with_row, without
from statute.logic.calendar import add_months, day_number
from statute.logic.node import Kind
from strategies.careers import career, disturbed_career
from strategies.episodes import BUNDLES, Plan, life, with_episode
from strategies.landmarks import LAST_DAY, Landmarks

CARRIERS = 4
SOURCES = 8
POOL = 60
MOST_ROWS = 10
LONGEST_MOVE = 512
# These would hide what the source shows, so they give way to it.
CONTRIBUTIONS = {key for bundle in (*BUNDLES[:3], *BUNDLES[10:16]) for key in bundle}


class Probe(NamedTuple):
    """Whether a life meets the goal, gets the benefit at all, and gets it unequally; whether the
    amendment touches it anywhere; and what it gets."""

    met: bool
    granted: bool
    differs: bool
    touched: bool
    values: object


_GRANTED, _TOUCHED = attrgetter("granted"), attrgetter("touched")


class _Finished(Exception):
    def __init__(self, ledger: Ledger | None) -> None:
        self.ledger = ledger


class Grafter:
    def __init__(
        self, probe: Callable[[Ledger], Probe], marks: Landmarks, seed: int, tries: int
    ) -> None:
        self._probe, self._marks, self._tries = probe, marks, tries
        self._random = Random(seed)
        self._differing: list[Ledger] = []

    def _plan(self) -> Plan:
        return Plan(self._random.getrandbits(256))

    def _look(self, rows: Sequence[Row]) -> Probe:
        ledger = Ledger("life", rows)
        seen = self._probe(ledger)
        self._tries -= 1
        if seen.met or self._tries <= 0:
            raise _Finished(ledger if seen.met else None)
        if seen.differs and len(rows) <= MOST_ROWS:
            # A life that differs the other way round is often one event short of the goal.
            if len(self._differing) == POOL:
                self._differing.pop(self._random.randrange(POOL))
            self._differing.append(ledger)
        return seen

    def search(self, sources: Sequence[Ledger], known: Sequence[Ledger]) -> Ledger | None:
        """`sources` tell the versions apart somewhere; `known` lives may serve as carriers."""
        random, enough = self._random, self._tries * 3 // 4
        try:
            sources = [each for each in sources if self._look(each.rows).touched]
            carriers = [
                self._bare(list(each.rows), _GRANTED) for each in self._granted_among(known)
            ]
            while True:
                way = random.choice(("graft", "graft", "fresh", "vary", "vary"))
                if way == "graft" and carriers and sources:
                    rows = self._grafted(random.choice(carriers), random.choice(sources))
                    rows = self._varied(rows) if random.random() < 0.3 else rows
                elif way == "vary" and (self._differing or sources):
                    near = self._differing if self._differing and random.random() < 0.7 else sources
                    rows = self._varied(list(random.choice(near or self._differing).rows))
                else:
                    make = random.choice((career, disturbed_career, life))
                    plans = [self._plan() for _ in range(random.randint(1, 4))]
                    rows = list(make(self._plan(), plans, self._marks).rows)
                seen = self._look(rows)
                wanted = not carriers or (len(carriers) < 2 * CARRIERS and self._tries > enough)
                if seen.granted and wanted:
                    carriers.append(self._bare(rows, _GRANTED))
                if seen.touched and len(sources) < SOURCES:
                    sources.append(Ledger("life", self._bare(rows, _TOUCHED)))
                for _ in range(2 if seen.granted else random.random() < 0.2):
                    self._tip(rows, seen)
        except _Finished as finished:
            return finished.ledger

    def _granted_among(self, known: Sequence[Ledger]) -> list[Ledger]:
        shuffled = self._random.sample(known, len(known))
        return list(islice((each for each in shuffled if self._look(each.rows).granted), CARRIERS))

    def _varied(self, rows: list[Row]) -> list[Row]:
        for _ in range(self._random.choice((1, 1, 2, 3))):
            rows = with_episode(rows, self._plan(), self._marks)
        return rows

    def _bare(self, rows: list[Row], still: Callable[[Probe], bool]) -> list[Row]:
        """The life with no row to spare."""
        for row in self._random.sample(rows[1:], len(rows) - 1):
            rest = [other for other in rows if other is not row]
            if row.fact is not RESIDENT and still(self._look(rest)):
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
