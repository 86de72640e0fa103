"""Which grids to try. They come from the rules in question, and from lives already known.

The first grids are plain: a birth that puts retirement, or the whole life, under the change. Later
ones meet it at other ages, and have more facts and odder days.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from functools import cache
from random import Random
from typing import TypeVar

from statute.find.bites import Bites
from statute.find.focus import (
    FIRST_DAY,
    LATER_CHILDREN,
    changed_marks,
    facts_near,
    focus_of,
    marks_in,
    pairs_among,
    rewordings,
)
from statute.find.grid import Grid
from statute.ledger import FACTS, Ledger
from statute.ledger.model import BIRTH, DEATH
from statute.ledger.spells import LAST_DAY, RESIDENT
from statute.logic import calendar
from statute.logic.calendar import add_months, day_number, next_day, previous_day
from statute.logic.facts import CHILDREN
from statute.logic.graph import wordings
from statute.logic.horizon import earlier_differences
from statute.logic.node import Kind, Node, walk

T = TypeVar("T", int, str)

LAST_BIRTH = day_number(calendar.LAST_BIRTH)
# Where the rules name no date.
ANY_DATE = day_number(date(2026, 4, 1))
# The age in years at which each grid in turn meets a date of the change.
MEETINGS = (56, 17, 61, 27, 66, 40, 69, 21, 63, 50, 73, 58, 35)
# The same on every other turn, if a goal is about what was paid before that date.
PENSIONERS = (67, 71, 75, 63)
ADULT, RETIRED, OLD, LAST_AGE = (12 * years for years in (20, 60, 65, 90))
# Ages in months at which a life is parted. A career from 20 can then end on any of the usual
# thresholds, and the finer stretches take any few months off it.
PARTINGS = (
    *(ADULT + months for months in (15, 36, 120, 180, 300)),
    RETIRED + 24,
    OLD - 12,
    OLD + 72,
    960,
)
FINER = (ADULT + 1, ADULT + 3, ADULT + 7)
# A fact under more shifts than this would multiply the days of every set above it.
MOST_SHIFTS = 4
# A node with more than this share of the provisions above it makes a problem larger when it varies.
DEAR = 0.4
COMMON = ("保険料納付済", "厚生年金保険の被保険者", "任意加入")
# One value for a whole life is enough.
STEADY = ("前年の所得", "扶養親族等の数", "納付日", "納付までの月数", "追納までの月数")
MOST_OWN_DAYS, MOST_BITES = 8, 4
# A birth so long before a month is past its maternity months, and within the child's first year.
MONTHS_AHEAD = 6
# Each does what a commoner fact also does, so they vary only where the change is about them.
SELDOM = {"離婚日", "永住許可日", "拘禁されている", "住宅等の被災", "資格期間の短縮特例"}
SELDOM |= {"初診日以後の納付", "死亡日以後の納付", "障害非該当から三年経過"}
SELDOM |= {key for key, fact in FACTS.items() if fact.person in CHILDREN}


def _cheap_facts(roots: Sequence[Node], order: list[Node]) -> tuple[set[str], set[str]]:
    """Those that the upper part of the graph reads for itself: claims, events and family.

    And of those, the dates and the ones that nothing else reads.
    """
    above = dict.fromkeys(order, 0)
    # By name, since each side's wording has only half of the graph above it.
    for index, forms in enumerate(wordings(roots).values()):
        above |= {node.core: 1 << index for node in forms if node.core in above}
    for node in reversed(order):
        for arg in node.args:
            above[arg] |= above[node]
    dear = DEAR * max(each.bit_count() for each in above.values())
    upper, lower = set[str](), set[str]()
    for node in order:
        read = upper if above[node].bit_count() <= dear or node.op == "holds" else lower
        read.update(arg.data for arg in node.args if arg.op == "fact")
    cheap = {key for key in upper if FACTS[key].name not in STEADY}
    return cheap, {key for key in cheap if key not in lower or FACTS[key].kind is Kind.DATE}


def _brief_facts(order: list[Node]) -> frozenset[str]:
    shifts = Counter(
        arg.data
        for node in order
        if node.op == "shift" and node.kind is Kind.MONTHS
        for arg in (node.args[0], *node.args[0].args)
        if arg.op == "fact"
    )
    return frozenset(key for key, count in shifts.items() if count > MOST_SHIFTS)


def _births(roots: Sequence[Node]) -> tuple[int, int]:
    """Nobody born before the one or after the other meets any of the goals."""

    @cache
    def of(node: Node) -> tuple[int, int]:
        if node.op in ("exists", "when", "and"):
            firsts, lasts = zip(*map(of, node.args), strict=True)
            return max(firsts), min(lasts)
        # Not by a day is from the next, which is near enough.
        denied = node.op == "not" and node.args[0].op == "le"
        low, high = node.args[0].args[::-1] if denied else (node, node)
        low, high = node.args if node.op == "le" else (low, high)
        return (
            low.data if low.op == "const" and high.data == BIRTH.key else 0,
            high.data if high.op == "const" and low.data == BIRTH.key else LAST_BIRTH,
        )

    cohorts = [of(root.core) for root in roots] or [(0, LAST_BIRTH)]
    return min(first for first, _ in cohorts), max(last for _, last in cohorts)


def _some(random: Random, marks: Iterable[T], count: int) -> list[T]:
    ordered = sorted(marks)
    return random.sample(ordered, min(count, len(ordered)))


def _edges(life: Ledger) -> set[int]:
    spans = (row.span()[: 1 if row.fact.kind is Kind.DATE else 2] for row in life.rows)
    return {edge for span in spans for edge in span if day_number(life.birth) < edge <= LAST_DAY}


class Aim:
    def __init__(self, roots: Sequence[Node]) -> None:
        order, reworded = walk(root.core for root in roots), rewordings(roots)
        parts, spots = focus_of(reworded, [])
        self._everywhere = marks_in(order)
        self._around = marks_in(node.core for node in parts) if parts else self._everywhere
        self._changed = changed_marks(reworded)
        self._first_birth, self._last_birth = _births(roots)
        self._nearby_ages = self._around.ages - self._changed.ages - {ADULT, RETIRED, OLD}
        self._facts = {node.data for node in order if node.op == "fact"} - LATER_CHILDREN
        self._near, self._close = facts_near(spots), facts_near(parts)
        self._seldom = SELDOM - {*self._near}
        self._cheap, self._cheapest = (each - self._seldom for each in _cheap_facts(roots, order))
        self._brief = _brief_facts(order)
        self._looks_back = any(any(earlier_differences(root)) for root in roots)
        self._steady = frozenset(key for key in self._facts if FACTS[key].name in STEADY)
        self.reworded = pairs_among(reworded)
        self._bites = Bites(self.reworded)

    def _own_days(self, life: Ledger) -> tuple[list[int], list[int]]:
        """The days that a grid around this life needs, and two months for its brief facts."""
        edges, bites = sorted(_edges(life))[-MOST_OWN_DAYS:], self._bites.days(life)[:MOST_BITES]
        first = [*bites, *edges, ANY_DATE][0] & ~31
        return [*edges, *bites], [first, add_months(first, -MONTHS_AHEAD)]

    def grid(self, turn: int, seed: int, like: Ledger | None, retry: int = 0) -> Grid:
        """A grid with every fact. It has the days of `like`, and on even turns its birth too."""
        random = Random(f"{seed} {turn} {retry}")
        days = self._changed.days or self._around.days or self._everywhere.days or {ANY_DATE}
        day = min(days) if self._changed.days and turn + retry < 2 else random.choice(sorted(days))
        birth, own, moments = self._birth(turn + retry, day, random), [], []
        if like:
            born = day_number(like.birth)
            birth = birth if (turn + retry) % 2 or retry > 1 or born > self._last_birth else born
            # With another birth, they keep their dates or their ages in turn.
            months = ((birth >> 5) - (born >> 5)) * (turn % 4 == 3)
            # Days within a month are the likeliest to be what makes the life rare.
            edges = sorted(sorted(_edges(like)), key=lambda day: (not day & 31, random.random()))
            own = [add_months(day, months) for day in edges[:MOST_OWN_DAYS]]
            brief = [row for row in like.rows if row.fact.key in self._brief]
            moments = [add_months(day_number(row.start), months) for row in brief]
        grid = self._days(turn, birth, [day, *own * (turn + retry > 0)], random)
        working = [each for each in grid if max(day, add_months(birth, ADULT)) <= each] or grid
        moments = [*moments, add_months(working[0], -random.choice((0, 0, 2, 11))), *grid]
        free = frozenset(self._facts)
        return Grid(birth, grid, free, self._brief, self._steady, tuple(moments[:2]))

    def narrowed(self, grid: Grid, turn: int, like: Ledger | None) -> Grid:
        """The same with few of the facts that lie under everything."""
        random, common = Random(turn), self._facts - self._seldom if turn < 11 else self._facts
        free = {*COMMON, *self._cheap, *_some(random, self._near, 2 if like else 8)}
        free |= {*_some(random, self._close, turn // 3), *_some(random, common, turn // 2)}
        if like:
            free |= {row.fact.key for row in like.rows} - {RESIDENT.key}
            homes = [(row.start, row.end) for row in like.rows if row.fact is RESIDENT]
            free |= set() if homes == [(like.birth, None)] else {RESIDENT.key}
        return replace(grid, free=frozenset(free - LATER_CHILDREN))

    def around(self, life: Ledger, seed: int, sparing: bool) -> Grid:
        """This very life, with any death, claims and family that it does not have yet."""
        birth, random = day_number(life.birth), Random(seed)
        edges = sorted(self._own_days(life)[0])
        later = [add_months(day, months) & ~31 for day in edges[-2:] for months in (1, 3)]
        days = self._days(1, birth, [*edges, *later], random)
        free = frozenset(
            {*(self._cheapest if sparing else self._cheap), DEATH.key} - LATER_CHILDREN
        )
        return Grid(birth, days, free, self._brief, self._steady, days[:2], tuple(life.rows))

    def anchored(self, life: Ledger, turn: int, seed: int) -> Grid:
        """This life's rows, which make the change bite, with the rest of a life left open.

        The facts that the change reads are then constants, however dear they are to vary.
        """
        birth, (edges, moments) = day_number(life.birth), self._own_days(life)
        days = self._days(1, birth, edges, Random(f"{seed} {turn}"))
        monthly = {key for key in self._facts - SELDOM if FACTS[key].kind is Kind.MONTHS}
        free = {*self._cheap, *(monthly if turn % 2 else ())} - {*self._close} - LATER_CHILDREN
        free |= {*COMMON, DEATH.key}
        return self._keeping(life, days, free, moments)

    def beside(self, life: Ledger) -> Grid:
        """This life's rows, with any others in the few months around them. It suits statuses."""
        birth, (edges, moments) = day_number(life.birth), self._own_days(life)
        near = {add_months(moments[0], months) for months in (-1, 0, 1, 2)}
        near |= {moments[0] + day for day in (4, 20)}
        ages = {add_months(birth, age) & ~31 for age in (ADULT, RETIRED, OLD)}
        days = {*edges, *near, *ages, add_months(max(*edges, *near), 24)}
        timed = {key for key in self._facts - self._seldom if FACTS[key].kind is not Kind.DATE}
        in_life = sorted({min(day, LAST_DAY) for day in days if birth < day} or {LAST_DAY})
        return self._keeping(life, tuple(in_life), {*timed, DEATH.key}, moments)

    def _keeping(
        self, life: Ledger, days: tuple[int, ...], free: set[str], moments: list[int]
    ) -> Grid:
        growing = {key for key in free if FACTS[key].kind in (Kind.DAYS, Kind.MONTHS)}
        return Grid(
            day_number(life.birth),
            days,
            frozenset(free),
            self._brief,
            self._steady,
            tuple(moments),
            life.rows,
            frozenset(growing - {RESIDENT.key}),
        )

    def weights(self, like: Ledger | None) -> dict[str, int]:
        """How often breeding changes each fact, against 1 for the rest."""
        own = [row.fact.key for row in like.rows] if like else self._near
        return dict.fromkeys(own, 2) | dict.fromkeys((*COMMON, "死亡日", "老齢基礎年金請求日"), 5)

    def _birth(self, turn: int, day: int, random: Random) -> int:
        cohorts = self._changed.births if turn % 4 != 3 else set()
        if turn % 6 == 4:
            cohorts = cohorts or self._around.births or self._everywhere.births
        if cohorts:
            months = random.choice((-24, -6, 0, 0, 6, 24)) if turn else -6
            birth = add_months(random.choice(sorted(cohorts)) if turn else max(cohorts), months)
            birth = birth & ~31 | 14 if turn % 4 == 2 else birth
        else:
            age = 12 * MEETINGS[turn % len(MEETINGS)]
            if self._changed.ages and turn % 4 == 3:
                age = random.choice(sorted(self._changed.ages)) - random.choice((6, 18))
            if self._looks_back and turn % 2:
                age = 12 * PENSIONERS[turn // 2 % len(PENSIONERS)]
            birth = add_months(day & ~31, -age) + 14
        if birth < self._first_birth:
            birth = add_months(self._first_birth & ~31, 1 + 12 * (turn % 8)) + 14
        if birth > self._last_birth:
            birth = add_months(self._last_birth & ~31, -1 - 12 * (turn % 3)) + 14
        return min(max(birth, FIRST_DAY), LAST_BIRTH)

    def _days(self, turn: int, birth: int, given: list[int], random: Random) -> tuple[int, ...]:
        def at(age: int) -> int:
            return add_months(birth, age) & ~31

        changed = _some(random, self._changed.ages, 2) + _some(random, self._nearby_ages, 2)
        ages = {ADULT, RETIRED, OLD, OLD + 12, *changed}
        ages |= {*PARTINGS, *FINER[: 3 if turn % 3 else 1]}
        ages |= {*_some(random, self._everywhere.ages, min(turn // 3, 3))}
        ages |= {random.randrange(RETIRED, LAST_AGE) for _ in range(min(turn // 3, 2))}
        for count in _some(random, self._changed.counts or self._around.counts, min(turn // 3, 2)):
            ages.add(ADULT + count - random.choice((0, 1, 12)))
        given += _some(random, self._changed.days, 2)
        days = {*given, *map(at, ages)}
        for day in _some(random, {*given, *map(at, changed)}, min((turn + 1) // 2, 4)):
            near = add_months(day, 1), add_months(day, -1), add_months(day, 12)
            days.add(random.choice((*near, next_day(day), previous_day(day), (day & ~31) + 14)))
        crowded = _some(random, {*given[:1], *map(at, changed)}, turn > 1 and turn % 4 > 1)
        crowded += [at(RETIRED if turn % 8 == 2 else OLD)] * (turn > 2 and turn % 4 == 2)
        for day in crowded:
            # An age is reached on the 14th, and Art. 11 weighs what happens around it in that month.
            days |= {day & ~31 | offset for offset in (0, 4, 13, 20)}
        # A month in which a fact changes more than once needs a next month of its own.
        days |= {(day | 31) + 1 for day in days if day & 31}
        days.add(max(at(LAST_AGE), add_months(max(days), 24)))
        return tuple(sorted({min(day, LAST_DAY) for day in days if birth < day}))
