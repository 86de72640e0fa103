"""Which grids to try: each lies around one known life, with days and facts taken from the goals."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date
from random import Random
from typing import TypeVar

from statute.find.focus import (
    LATER_CHILDREN,
    boundary_values,
    changed_boundaries,
    facts_near,
    focus_of,
    pairs_among,
    rewordings,
)
from statute.find.sat.divergence import DivergenceDates
from statute.find.sat.grid import Grid
from statute.ledger import FACTS, Ledger
from statute.ledger.model import DEATH
from statute.ledger.spells import LAST_DAY, RESIDENT
from statute.logic.calendar import ONE_MONTH, add_months, day_number, month_start, nearest_real_day
from statute.logic.facts import CHILDREN
from statute.logic.graph import wordings
from statute.logic.node import Kind, Node, walk

T = TypeVar("T", int, str)

# Where a life has no day but its birth.
ANY_DATE = day_number(date(2026, 4, 1))
ADULT, RETIRED, OLD, LAST_AGE = (12 * years for years in (20, 60, 65, 90))
# Ages in months. A career from 20 can then end on any of the usual thresholds, and the first few
# stretches take any few months off it.
INTERVAL_BOUNDARY_AGES = (
    *(ADULT + months for months in (1, 3, 7, 15, 36, 120, 180, 300)),
    *(RETIRED + 24, OLD - 12, OLD + 1, OLD + 12, OLD + 72, 960),
)
# Those that every rearranged life has. A month that follows the pension's age needs a day of its own.
CAREER_AGES = (ADULT, ADULT + 36, ADULT + 120, RETIRED, OLD, OLD + 1)
# A fact under more shifts than this would multiply the days of every set above it.
MOST_SHIFTS = 4
# A node with more than this share of the provisions above it makes a problem larger when it varies.
WIDELY_READ = 0.4
COMMON = ("保険料納付済", "厚生年金保険の被保険者", "任意加入")
# One value for a whole life is enough.
STEADY = (
    "前年の所得",
    "扶養親族等の数",
    "納付日",
    "納付までの月数",
    "追納日",
    "追納までの月数",
    "前納の月数",
)
MOST_OWN_DAYS, MOST_DIVERGENCES = 8, 4
# How many further ages, facts near the change, and facts of any kind a rearranged life may get.
FURTHER_AGES, NEAR_FACTS, OTHER_FACTS = 3, 3, 6
# A birth so long before a month is past its maternity months, and within the child's first year.
MONTHS_AHEAD = 6
# Each does what a commoner fact also does, so they vary only where the change is about them.
SELDOM = {"離婚日", "永住許可日", "拘禁されている", "住宅等の被災", "資格期間の短縮特例"}
SELDOM |= {"初診日以後の納付", "死亡日以後の納付", "障害非該当から三年経過", "前の婚姻期間"}
SELDOM |= {
    "脱退一時金請求日",
    "脱退一時金の対象月",
    "受給資格を満たす前",
    "障害年金の受給権者",
    "口座振替",
}
SELDOM |= {key for key, fact in FACTS.items() if fact.person in CHILDREN}


def _cheap_facts(roots: Sequence[Node], order: list[Node]) -> set[str]:
    """Those that the upper part of the graph reads for itself: claims, events and family."""
    above = dict.fromkeys(order, 0)
    # By name, since each side's wording has only half of the graph above it.
    for index, forms in enumerate(wordings(roots).values()):
        above |= {node.core: 1 << index for node in forms if node.core in above}
    for node in reversed(order):
        for arg in node.args:
            above[arg] |= above[node]
    many = WIDELY_READ * max(each.bit_count() for each in above.values())
    upper = (node for node in order if above[node].bit_count() <= many or node.op == "holds")
    read = {arg.data for node in upper for arg in node.args if arg.op == "fact"}
    return {key for key in read if FACTS[key].name not in STEADY}


def _brief_facts(order: list[Node]) -> frozenset[str]:
    shifts = Counter(
        arg.data
        for node in order
        if node.op == "shift" and node.kind is Kind.MONTHS
        for arg in (node.args[0], *node.args[0].args)
        if arg.op == "fact"
    )
    return frozenset(key for key, count in shifts.items() if count > MOST_SHIFTS)


def _some(random: Random, marks: Iterable[T], count: int) -> list[T]:
    ordered = sorted(marks)
    return random.sample(ordered, min(count, len(ordered)))


def _edges(life: Ledger) -> set[int]:
    spans = (row.span()[: 1 if row.fact.kind is Kind.DATE else 2] for row in life.rows)
    return {edge for span in spans for edge in span if day_number(life.birth) < edge <= LAST_DAY}


def _months_of_ages(life: Ledger, ages: Iterable[int]) -> set[int]:
    return {month_start(add_months(day_number(life.birth), age)) for age in ages}


def _crowded_month(day: int, life: Ledger) -> set[int]:
    """Several days of that day's month, since Art. 11 weighs the order of events within one."""
    return {month_start(day) + offset for offset in (0, 4, life.birth.day - 1, 20)}


def _grid_days(days: set[int], life: Ledger) -> tuple[int, ...]:
    """The real days among these that are in the life, with a last one on which every fact ends."""
    birth = day_number(life.birth)
    # A month in which a fact changes more than once needs a next month of its own.
    days = days | {month_start(day) + ONE_MONTH for day in days if day != month_start(day)}
    days.add(max(add_months(birth, LAST_AGE), add_months(max(days), 24)))
    return tuple(sorted({min(nearest_real_day(day), LAST_DAY) for day in days if birth < day}))


class Aim:
    def __init__(self, roots: Sequence[Node]) -> None:
        order, reworded = walk(root.core for root in roots), rewordings(roots)
        parts, spots = focus_of(reworded, [])
        self._changed = changed_boundaries(reworded)
        self._nearby_ages = boundary_values(node.core for node in parts or order).ages
        self._last_births = sorted(boundary_values(order).births, reverse=True)
        self._facts = {node.data for node in order if node.op == "fact"} - LATER_CHILDREN
        self._near, self._close = facts_near(spots), facts_near(parts)
        self._seldom = SELDOM - {*self._near}
        self._cheap = _cheap_facts(roots, order) - self._seldom - LATER_CHILDREN
        self._brief = _brief_facts(order)
        self._steady = frozenset(key for key in self._facts if FACTS[key].name in STEADY)
        self.divergence = DivergenceDates(pairs_among(reworded))

    def _own_days(self, life: Ledger) -> tuple[set[int], tuple[int, ...]]:
        """The days that a grid around this life needs, and two months for its brief facts."""
        edges = sorted(_edges(life))[-MOST_OWN_DAYS:]
        apart = self.divergence.days(life)[:MOST_DIVERGENCES]
        first = month_start([*apart, *edges, ANY_DATE][0])
        return {*edges, *apart}, (first, add_months(first, -MONTHS_AHEAD))

    def _keeping(self, life: Ledger, days: set[int], free: set[str]) -> Grid:
        """Every life of this grid has the rows of this one."""
        own, moments = self._own_days(life)
        growing = {key for key in free if FACTS[key].kind in (Kind.DAYS, Kind.MONTHS)}
        return Grid(
            day_number(life.birth),
            _grid_days(own | days | _months_of_ages(life, (ADULT, RETIRED, OLD)), life),
            frozenset({*free, DEATH.key}),
            self._brief,
            self._steady,
            moments,
            life.rows,
            frozenset(growing - {RESIDENT.key}),
        )

    def in_earlier_cohort(self, life: Ledger) -> Ledger | None:
        """The same rows for someone born just before the nearest birth date that the rules test."""
        earlier = (day for day in self._last_births if day < day_number(life.birth))
        nearest = next(earlier, None)
        return self.divergence.born_on(life, add_months(nearest, -1)) if nearest else None

    def varied(self, life: Ledger) -> Grid:
        """This life's rows, with any others in the few months around them. It suits statuses."""
        _, (month, _) = self._own_days(life)
        near = {add_months(month, months) for months in (-1, 1, 2)} | _crowded_month(month, life)
        timed = {key for key in self._facts - self._seldom if FACTS[key].kind is not Kind.DATE}
        return self._keeping(life, near, timed)

    def grown(self, life: Ledger, random: Random) -> Grid:
        """This life's rows, which the change reaches, with the rest of a life left open.

        The facts that the change reads are then constants, however costly they are to vary.
        """
        ages = [*_some(random, self._changed.ages, 2), *_some(random, self._nearby_ages, 2)]
        days = _months_of_ages(life, [*ages, *INTERVAL_BOUNDARY_AGES])
        days |= {*_some(random, self._changed.days, 2)}
        days |= {add_months(day, 1) for day in _some(random, self._own_days(life)[0], 1)}
        return self._keeping(life, days, self._cheap - {*self._close} | {*COMMON})

    def rearranged(self, life: Ledger, random: Random, more_facts: bool = True) -> Grid:
        """Any of this life's facts and the commonest, on and beside the days that it has."""
        own, moments = self._own_days(life)
        own |= _edges(life)
        ages = _some(random, {*INTERVAL_BOUNDARY_AGES, *self._changed.ages}, FURTHER_AGES)
        days = own | _months_of_ages(life, (*CAREER_AGES, *ages))
        days |= {add_months(month_start(day), random.choice((-1, 1))) for day in sorted(own)}
        for day in _some(random, own, 1):
            days |= _crowded_month(day, life)
        free = {*(row.fact.key for row in life.rows), *COMMON}
        if more_facts:
            free |= {*self._cheap, DEATH.key, *_some(random, self._near, NEAR_FACTS)}
            free |= {*_some(random, self._facts - self._seldom, OTHER_FACTS)}
        brief = [day_number(row.start) for row in life.rows if row.fact.key in self._brief]
        birth, moments = day_number(life.birth), (*brief, *moments)[:2]
        return Grid(
            birth, _grid_days(days, life), frozenset(free), self._brief, self._steady, moments
        )
