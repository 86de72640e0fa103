"""Which grids to try. They come from the rules in question, and from lives already known.

The first grids are plain: a birth that puts retirement, or the whole life, under the change. Later
ones meet it at other ages, and have more facts and odder days.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from random import Random
from typing import TypeVar

from statute.find.grid import Grid
from statute.ledger import FACTS, Ledger
from statute.ledger.model import BIRTH
from statute.ledger.spells import LAST_DAY, RESIDENT
from statute.logic import calendar
from statute.logic.calendar import add_months, day_number, next_day, previous_day
from statute.logic.focus import focus_of
from statute.logic.node import Kind, Node, walk

T = TypeVar("T")

FIRST_BIRTH, LAST_BIRTH = map(day_number, (calendar.FIRST_BIRTH, calendar.LAST_BIRTH))
# Where the rules name no date.
ANY_DATE = day_number(date(2026, 4, 1))
# The age in years at which each grid in turn meets a date of the change.
MEETINGS = (56, 17, 61, 66, 40, 69, 27, 63, 50, 73, 21, 58)
ADULT, RETIRED, OLD, LAST_AGE = (12 * years for years in (20, 60, 65, 100))
LONGEST_SPELL = 600
# A fact under more shifts than this would multiply the days of every set above it.
MOST_SHIFTS = 4
# A node with more than this share of the graph above it makes a problem larger when it varies.
DEAR = 0.4
COMMON = ("保険料納付済", "厚生年金保険の被保険者", "任意加入")
MEANS = ("前年の所得", "扶養親族等の数")
MOST_OWN_DAYS = 8


class _Marks:
    """The dates, births, ages and lengths of time at which some rules change their answer."""

    def __init__(self, nodes: Iterable[Node]) -> None:
        days, births, ages, lengths = (set[int]() for _ in range(4))
        for node in nodes:
            fixed = [arg.data for arg in node.args if arg.op == "const" and arg.kind is Kind.DATE]
            of_birth = any(arg.op == "fact" and arg.data == BIRTH.key for arg in node.args)
            (births if of_birth else days).update(d for d in fixed if FIRST_BIRTH <= d <= LAST_DAY)
            if node.op == "add_months" and of_birth:
                ages.add(node.data)
            elif node.op in ("add_months", "nth", "shift"):
                lengths.add(abs(node.data))
            elif node.op == "const" and node.kind is Kind.NUMBER and node.data.denominator == 1:
                lengths.add(int(node.data))
        self.days, self.births = sorted(days), sorted(births)
        self.ages = sorted(age for age in ages if 0 < age < LAST_AGE)
        self.lengths = sorted(length for length in lengths if 1 < length <= LONGEST_SPELL)


def _cheap_facts(order: list[Node]) -> set[str]:
    """Those that the upper part of the graph reads for itself: claims, events and family."""
    above = {node: 1 << index for index, node in enumerate(order)}
    for node in reversed(order):
        for arg in node.args:
            above[arg] |= above[node]
    dear = DEAR * max(each.bit_count() for each in above.values())
    upper = [node for node in order if above[node].bit_count() < dear or node.op == "holds"]
    return {arg.data for node in upper for arg in node.args if arg.op == "fact"}


def _brief_facts(order: list[Node]) -> frozenset[str]:
    shifts = Counter(
        arg.data
        for node in order
        if node.op == "shift" and node.kind is Kind.MONTHS
        for arg in (node.args[0], *node.args[0].args)
        if arg.op == "fact"
    )
    return frozenset(key for key, count in shifts.items() if count > MOST_SHIFTS)


def _some(random: Random, marks: Sequence[T], count: int) -> list[T]:
    return random.sample(marks, min(count, len(marks)))


class Aim:
    def __init__(self, roots: Sequence[Node]) -> None:
        focus, order = focus_of(roots), walk(root.core for root in roots)
        self._everywhere, self._reworded = _Marks(order), _Marks(focus.provisions)
        self._changed = _Marks(focus.spots)
        read = {node.data for node in order if node.op == "fact"}
        self._facts = [key for key in FACTS if key in read]
        self._near = [key for key in self._facts if key in focus.spot_facts]
        self._close = [key for key in self._facts if key in focus.close_facts]
        self._cheap, self._brief = _cheap_facts(order), _brief_facts(order)
        self._steady = frozenset(key for key in read if FACTS[key].name in MEANS)

    def grid(self, turn: int, seed: int, like: Ledger | None) -> Grid:
        """A grid with every fact. On two turns in three, it has the birth and days of `like`."""
        random = Random(f"{seed} {turn}")
        dates = self._changed.days or self._reworded.days or self._everywhere.days or [ANY_DATE]
        day = dates[-1] if turn < 2 else random.choice(dates)
        birth, own, moments = self._birth(turn, day, random), [], []
        if like and turn % 3 == 1:
            birth = day_number(like.birth)
            spans = [row.span()[: 1 if row.fact.kind is Kind.DATE else 2] for row in like.rows]
            edges = sorted({edge for span in spans for edge in span if birth < edge <= LAST_DAY})
            own = _some(random, edges, MOST_OWN_DAYS)
            moments = [day_number(row.start) for row in like.rows if row.fact.key in self._brief]
        days = self._days(turn, birth, [day, *own], random)
        working = [d for d in days if max(day, add_months(birth, ADULT)) <= d] or [days[-1]]
        moments = [*moments[:2], working[0], random.choice(days)][:2]
        return Grid(birth, days, frozenset(self._facts), self._brief, self._steady, tuple(moments))

    def narrowed(self, grid: Grid, turn: int, like: Ledger | None) -> Grid:
        """The same with few of the facts that lie under everything."""
        random = Random(turn)
        free = {*COMMON, *self._cheap, *_some(random, self._near, 2 if like else 6)}
        free |= {*_some(random, self._close, turn // 3), *_some(random, self._facts, turn // 2)}
        for row in like.rows if like else ():
            if row.fact is not RESIDENT or row.end or row.start > like.rows[0].start:
                free.add(row.fact.key)
        if like and all(row.fact is not RESIDENT for row in like.rows):
            free.add(RESIDENT.key)
        return replace(grid, free=frozenset(free))

    def _birth(self, turn: int, day: int, random: Random) -> int:
        own, others = self._changed.births, self._everywhere.births
        if cohorts := own if own and turn % 4 != 3 else others * (turn % 6 == 5):
            months = -6 if turn == 0 else random.choice((-24, -6, 0, 0, 6, 24))
            birth = add_months(cohorts[-1] if turn == 0 else random.choice(cohorts), months)
        else:
            birth = add_months(day & ~31, -12 * MEETINGS[turn % len(MEETINGS)]) + 14
        return min(max(birth, FIRST_BIRTH), LAST_BIRTH)

    def _days(self, turn: int, birth: int, given: list[int], random: Random) -> tuple[int, ...]:
        def at(age: int) -> int:
            return add_months(birth, age) & ~31

        changed = _some(random, self._changed.ages, 3)
        ages = {ADULT, RETIRED, OLD, *changed, *_some(random, self._everywhere.ages, turn // 3)}
        loose = {RETIRED + 24, OLD - 12, OLD + random.choice((36, 72, 132)), 960, ADULT + 24, ADULT + 84, ADULT + 240} - ages
        ages |= {OLD + 12, *loose}
        # Stretches that differ in length add up to many different counts.
        ages |= {ADULT + 24, ADULT + 84, ADULT + 240}
        if turn:
            ages = {age + random.randrange(-9, 10) * (age in loose) for age in sorted(ages)}
            ages |= {random.randrange(ADULT, 1000) for _ in range(min(turn // 2, 4))}
        for length in _some(random, self._changed.lengths, min(turn, 2)):
            ages.add(ADULT + length - random.choice((0, 1, 12)))
        days = {*given, *map(at, ages), *_some(random, self._changed.days, min(turn, 2))}
        for day in _some(random, [*given, *map(at, changed), *sorted(days)][: 2 + turn], turn // 2):
            near = add_months(day, 1), add_months(day, -1), add_months(day, 12)
            days.add(random.choice((*near, next_day(day), previous_day(day), (day & ~31) + 14)))
        days.add(max(at(1080), add_months(max(days), 24)))
        return tuple(sorted({min(day, LAST_DAY) for day in days if birth < day}))
