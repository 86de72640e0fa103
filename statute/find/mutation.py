"""Random changes to lives. They name no fact and no age: their landmarks come from the rules."""

from collections.abc import Callable, Collection, Iterable, Sequence
from random import Random
from typing import NamedTuple, TypeVar

from statute.batch.lives import CODES
from statute.find.focus import (
    LATER_CHILDREN,
    boundary_values,
    changed_boundaries,
    facts_near,
    focus_of,
    rewordings,
)
from statute.find.spans import IS_DATE, IS_VALUED, LARGEST, Life, Span, repaired
from statute.ledger.model import BIRTH
from statute.logic.calendar import NEVER, ONE_MONTH, month_of, month_start
from statute.logic.node import Kind, Node, walk

T = TypeVar("T", int, str)
Item = TypeVar("Item")

START, END = 1, 2
YEAR = 12 * ONE_MONTH
# How many changes a child gets, each as likely as it is frequent here.
CHANGES = (1, 1, 1, 1, 2, 2, 2, 2, 3, 4)
# Facts often act together, so a new spell may have several.
FACTS_AT_ONCE = (1, 1, 1, 1, 1, 1, 2, 3, 4, 5)
# A count that misses by more months than this cannot be mended within a life.
LONGEST_MARGIN = 600
# A number of at least this size in the rules is yen, and a smaller one is a count.
SMALLEST_YEN = 10_000


class Parent(NamedTuple):
    """A life, by how many months it misses each count that the rules test, and its derived dates.

    `margins_apart` are those of the counts on which the two versions differ for this life.
    """

    life: Life
    margins: Sequence[int]
    margins_apart: Sequence[int]
    dates: Sequence[int]


def _favouring(near: Collection[T], anywhere: Collection[T]) -> list[T]:
    """A list from which about half of all even draws are of `near`."""
    return sorted(near) * max(1, len(anywhere) // max(len(near), 1)) + sorted(anywhere)


def _numbers_in(nodes: Iterable[Node]) -> set[int]:
    numeric = (Kind.MONTHLY, Kind.NUMBER)
    return {int(n.data) for n in nodes if n.op == "const" and n.kind in numeric and n.data >= 0}


class Landmarks:
    """The facts, values, days, births, ages and counts that some goals turn on.

    Each list repeats what lies in the reworded provisions, and most of all what differs in them.
    """

    def __init__(self, goals: Sequence[Node]) -> None:
        nodes, reworded = walk(goal.core for goal in goals), rewordings(goals)
        parts = [node for each in focus_of(reworded, []) for node in each]
        cores = {node.core for node in parts}
        tiers = zip(
            changed_boundaries(reworded),
            boundary_values(cores),
            boundary_values(nodes),
            strict=True,
        )
        self.days, self.births, self.ages, self.counts = (
            _favouring(_favouring(changed, near), anywhere) or [0]
            for changed, near, anywhere in tiers
        )
        read = {node.data for node in nodes if node.op == "fact"} - LATER_CHILDREN - {BIRTH.key}
        self.facts = [CODES[key] for key in _favouring(facts_near(parts), read)] or [0]
        numbers = _favouring(_numbers_in(cores), _numbers_in(nodes))
        yen = [0, *(each for each in numbers if each >= SMALLEST_YEN)]
        self.values = [
            [n for n in (numbers if top < SMALLEST_YEN else yen) if n <= top] or [1]
            for top in LARGEST
        ]


class Mutator:
    """Makes children of lives. The same seed and parents give the same children."""

    def __init__(self, marks: Landmarks, random: Random) -> None:
        self._marks, self._random = marks, random.random
        weights: dict[Callable[[], None], int] = {
            self._add_rows: 4,
            self._move_boundary: 3,
            self._close_a_margin: 3,
            self._make_up_a_margin: 2,
            self._move_life: 3,
            self._move_month: 2,
            self._drop_rows: 2,
            self._splice_by_time: 1,
            self._splice_by_fact: 1,
            self._cut_hole: 1,
            self._move_what_follows: 1,
            self._replace_fact: 1,
            self._move_birth: 1,
        }
        self._changes = [change for change, weight in weights.items() for _ in range(weight)]

    def child(self, parent: Parent, mate: Life) -> Life:
        """The parent with a few changes, some of which may take rows from the mate."""
        self._parent, self._mate = parent, mate
        self._rows = [list(span) for span in parent.life]
        for _ in range(self._pick(CHANGES)):
            self._pick(self._changes)()
        return repaired(self._rows)

    # Drawing. `Random.choice` and `randrange` would take most of the search's time.

    def _pick(self, options: Sequence[Item]) -> Item:
        return options[int(self._random() * len(options))]

    def _between(self, low: int, high: int) -> int:
        return low + int(self._random() * (high - low + 1))

    def _row(self) -> list[int]:
        """Any row but the birth. A life without one gets a row to change."""
        if len(self._rows) == 1:
            self._add_rows()
        return self._rows[self._between(1, len(self._rows) - 1)]

    def _boundary(self) -> int:
        row = self._pick(self._rows)
        return row[END] if row[END] < NEVER and self._random() < 0.5 else row[START]

    def _near(self, day: int) -> int:
        """That day, or one a few days or months from it."""
        chance = self._random()
        if chance < 0.45:
            return day
        if chance < 0.7:
            return day + ONE_MONTH * self._between(-2, 2)
        if chance < 0.8:
            return day + self._between(-2, 2)
        if chance < 0.9:
            return month_start(day) + self._between(0, ONE_MONTH - 1)
        return day + ONE_MONTH * self._between(-14, 14)

    def _moment(self) -> int:
        """An age, a derived date, or a boundary or date of the law give or take one of its counts."""
        marks, birth, chance = self._marks, self._rows[0][START], self._random()
        if chance < 0.15 and self._parent.dates:
            derived = self._pick(self._parent.dates)
            if derived < NEVER:
                return self._near(derived)
        if chance < 0.3:
            return self._near(birth + ONE_MONTH * self._pick(marks.ages))
        if chance < 0.4:
            return birth + self._between(15 * YEAR, 80 * YEAR)
        anchor = self._pick(marks.days) if chance < 0.6 else self._boundary()
        if self._random() < 0.4:
            return self._near(anchor)
        months = self._pick(self._pick((marks.counts, marks.counts, marks.ages, range(120))))
        return self._near(anchor + ONE_MONTH * months * self._pick((1, 1, -1)))

    def _value(self, fact: int) -> int:
        if not IS_VALUED[fact]:
            return 0
        return max(0, self._pick(self._marks.values[fact]) + self._between(-1, 1))

    def _margin(self) -> int:
        """About what some count of the parent lacks, or has to spare, as a number of days."""
        _, margins, apart, _ = self._parent
        months = self._pick(apart if apart and self._random() < 0.7 else margins or [0])
        months += self._pick((-1, 0, 0, 0, 1))
        return ONE_MONTH * months if abs(months) < LONGEST_MARGIN else 0

    # The changes

    def _add_rows(self) -> None:
        start, shape = self._moment(), self._between(0, 6)
        if shape == 0:
            end = NEVER
        elif shape == 1:
            end = start + ONE_MONTH
        elif shape == 2:
            end = start + ONE_MONTH * self._pick(self._marks.counts)
        elif shape == 3:
            end = start + self._margin() * self._pick((1, -1))
        elif shape == 4:
            start, end = self._pick(self._rows)[START : END + 1]
        else:
            end = self._moment()
        for _ in range(self._pick(FACTS_AT_ONCE)):
            fact = self._pick(self._marks.facts)
            self._rows.append([fact, min(start, end), max(start, end), self._value(fact)])

    def _move_boundary(self) -> None:
        row = self._row()
        side = START if IS_DATE[row[0]] else self._pick((START, END))
        if self._random() < 0.6:
            row[side] = self._moment()
        else:
            row[side] = self._near(row[side] + ONE_MONTH * self._between(-3, 3))

    def _close_a_margin(self) -> None:
        """Lengthens or shortens a row, or all that start or end with it, by what a count misses."""
        chosen, side, surplus = self._row(), self._pick((START, END)), self._margin()
        month = month_of(chosen[side])
        for row in [chosen] if self._random() < 0.5 else self._rows[1:]:
            if month_of(row[side]) == month and row[side] < NEVER:
                row[side] += surplus if side == START else -surplus

    def _make_up_a_margin(self) -> None:
        """Adds what a count lacks, as a spell of the facts of the mate's longest career."""
        spells = [span for span in self._mate if span[END] < NEVER] or [self._mate[0]]
        longest = max(self._pick(spells), self._pick(spells), key=lambda s: s[END] - s[START])
        edge, length = month_start(self._moment()), abs(self._margin())
        start = edge if self._random() < 0.5 else edge - length
        for fact, *spell, value in spells:
            if fact and spell == list(longest[START : END + 1]):
                self._rows.append([fact, start, start + length, value])

    def _move_life(self) -> None:
        """Moves the whole life, so that some moment of it meets a date of the law."""
        if self._random() < 0.2:
            target, moment = self._pick(self._marks.births), self._rows[0][START]
        else:
            target = self._pick(self._marks.days)
            moment = self._moment() if self._random() < 0.5 else self._boundary()
        _shift(self._rows, month_of(self._near(target)) - month_of(moment))

    def _move_birth(self) -> None:
        """To another day of its month, most often one of the first two, or alone to another month."""
        birth, chance = self._rows[0], self._random()
        if chance < 0.25:
            birth[START] += ONE_MONTH * self._between(-24, 24)
        else:
            birth[START] = month_start(birth[START]) + self._between(0, 1 if chance < 0.7 else 30)

    def _move_month(self) -> None:
        """Moves all the boundaries of one month together."""
        old = self._boundary()
        new = self._moment()
        if self._random() < 0.5:
            new = self._near(month_start(old) + ONE_MONTH * self._between(-12, 12))
        for row in self._rows[1:]:
            for side in (START, END):
                if month_of(row[side]) == month_of(old):
                    row[side] = new

    def _move_what_follows(self) -> None:
        _shift(self._rows[1:], self._between(-24, 24), since=self._moment())

    def _drop_rows(self) -> None:
        """One row, all of one fact, or half of everything."""
        chosen, chance = self._row(), self._random()
        kept = [row for row in self._rows[1:] if row is not chosen]
        if chance < 0.25:
            kept = [row for row in kept if row[0] != chosen[0]]
        elif chance < 0.5:
            kept = [row for row in kept if self._random() < 0.5]
        self._rows[1:] = kept

    def _cut_hole(self) -> None:
        fact, (start, end) = self._row()[0], sorted((self._moment(), self._moment()))
        for row in self._rows[1:]:
            if row[0] == fact and not IS_DATE[fact] and row[START] < end and start < row[END]:
                self._rows.append([fact, end, *row[END:]])
                row[END] = start

    def _replace_fact(self) -> None:
        """Gives a row another value or, if it has none, another fact."""
        row = self._row()
        fact = row[0] if IS_VALUED[row[0]] else self._pick(self._marks.facts)
        if IS_DATE[fact] == IS_DATE[row[0]]:
            row[0], row[-1] = fact, self._value(fact)

    def _mates_rows(self, spans: Iterable[Span]) -> list[list[int]]:
        """As they would be, had the mate been born in the same month."""
        rows = [list(span) for span in spans]
        _shift(rows, month_of(self._rows[0][START]) - month_of(self._mate[0][START]))
        return rows

    def _splice_by_time(self) -> None:
        """The parent's life up to some moment, and the mate's from then on."""
        moment = self._moment()
        own = [row for row in self._rows[1:] if row[START] < moment]
        for row in own:
            row[END] = min(row[END], moment)
        taken = self._mates_rows(self._mate[1:])
        for row in taken:
            if not IS_DATE[row[0]]:
                row[START] = max(row[START], moment)
        self._rows[1:] = own + taken

    def _splice_by_fact(self) -> None:
        """Adds about half of the mate's facts."""
        chosen = int(self._random() * 2**32)
        taken = (span for span in self._mate[1:] if chosen >> span[0] % 32 & 1)
        self._rows += self._mates_rows(taken)


def _shift(rows: list[list[int]], months: int, since: int = 0) -> None:
    """Moves every boundary from a day on by so many months."""
    for row in rows:
        for side in (START, END):
            if since <= row[side] < NEVER:
                row[side] += ONE_MONTH * months
