"""Which known life the finder starts from, when it looks for a harder one."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from properties.checking.schedule import FRESH_TURNS
from statute.find.bites import Bites
from statute.find.parts import LONGEST_REASON
from statute.ledger import Fact, Ledger, Row
from statute.ledger.spells import RESIDENT
from statute.logic.facts import SELF
from statute.logic.node import Node, walk

# What a witness shows beyond the goal is likely to stand in the goal's way.
COST_OF_A_STRAY_NODE = 3
RETURN_AGE, LATE_AGE = 31, 56
MOST_STARTS = 24
AGES_MET = (28, 62)


@lru_cache(maxsize=256)
def nodes_of(goal: Node) -> frozenset[Node]:
    return frozenset(walk([goal]))


def nearest_first(goal: Node, witnesses: Mapping[Node, Ledger]) -> list[Ledger]:
    """By how much of the goal's rules the goal of each witness covers."""
    wanted = nodes_of(goal)

    def remoteness(other: Node) -> tuple[int, bytes]:
        shared = len(nodes_of(other) & wanted)
        return COST_OF_A_STRAY_NODE * (len(nodes_of(other)) - shared) - shared, other.digest

    return list(dict.fromkeys(witnesses[each] for each in sorted(witnesses, key=remoteness)))


def lead_for(turn: int, nearest: Sequence[Ledger]) -> Ledger | None:
    """The nearest lives in order, with the shortest and a fresh start between them."""
    if not nearest or turn in FRESH_TURNS:
        return None
    if turn % 3 == 1:
        return min(nearest, key=lambda life: len(life.rows))
    return nearest[turn // 4 % len(nearest)]


def _is_a_seed(life: Ledger) -> bool:
    """It has no career and no event of its own, so that any can be added."""
    spans = [
        row.span() for row in life.rows[1:] if row.fact is not RESIDENT and row.fact.person == SELF
    ]
    return all(end - start <= LONGEST_REASON << 5 for start, end in spans)


def _back_from_abroad(life: Ledger) -> Ledger:
    """With the qualifying period, and no month yet that earns a pension."""
    returned = life.birth.replace(year=life.birth.year + RETURN_AGE, day=1)
    if any(row.start < returned for row in life.rows[1:] if row.fact is not RESIDENT):
        return life
    home = Row(RESIDENT, life.birth)
    return life.with_rows(Row(RESIDENT, returned) if row == home else row for row in life.rows)


def seeds(nearest: Sequence[Ledger], bites: Bites) -> Iterator[Ledger]:
    """Lives to build on, each as it is and then late in working life, near the rules on retirement."""
    for life in [*filter(_is_a_seed, nearest)] or sorted(nearest, key=lambda each: len(each.rows)):
        yield life
        yield _back_from_abroad(bites.at_age(life, LATE_AGE) or life)


def at_other_ages(life: Ledger, bites: Bites) -> list[Ledger]:
    """A change to a spouse's or a child's rules can meet a person at any age."""
    return [*filter(None, (bites.at_age(life, age) for age in AGES_MET)), life]


def varied_starts(lives: Sequence[Ledger]) -> list[Ledger]:
    """The shortest lives, no two of which have the same facts."""
    by_facts: dict[frozenset[Fact], Ledger] = {}
    for life in sorted(lives, key=lambda each: len(each.rows)):
        by_facts.setdefault(frozenset(row.fact for row in life.rows), life)
    return list(by_facts.values())[:MOST_STARTS]
