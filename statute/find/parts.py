"""The usual parts of a life, drawn at random around the rows in which a change bites.

Ages are in months.
"""

from collections.abc import Callable, Sequence
from random import Random

from statute.find.aim import ADULT, OLD, RETIRED
from statute.ledger import FACTS, Row
from statute.ledger.model import BIRTH
from statute.ledger.spells import RESIDENT, Spell, spell_of, spell_row, with_row, without
from statute.logic.calendar import NEVER, add_months, day_number, next_day, previous_day
from statute.logic.facts import SELF
from statute.logic.node import Kind

PAID, ADDITIONAL = "保険料納付済", "付加保険料納付済"
EARNING = (PAID, PAID, PAID, "厚生年金保険の被保険者", "保険料全額免除")
# The share of the careers that are spent abroad, where months qualify and earn nothing.
ABROAD = 0.3
# Of those, the share that come home for the one month in which the change bites, as a student.
VISITING, STUDIES = 0.4, ("学生等", "保険料免除_学生")
# A row of more months than this is a career, and not the reason why the change bites.
LONGEST_REASON = 36

# Gives some rows a career of so many months.
Career = Callable[[list[Row], int], list[Row]]


def _is_brief(row: Row) -> bool:
    start, end = row.span()
    return row.fact.kind is not Kind.DATE and end - start <= LONGEST_REASON << 5


def is_a_reason(row: Row) -> bool:
    """It is no career, and no event of the person's own."""
    own_event = row.fact.kind is Kind.DATE and row.fact.person == SELF and row.fact is not BIRTH
    return not own_event and (row.fact.key not in EARNING or _is_brief(row))


class Parts:
    """Each part adds to `rows`, or does not. `met` is the day on which the change first bites."""

    def __init__(self, rows: list[Row], met: int | None) -> None:
        self.rows, self._born = rows, day_number(rows[0].start)
        self._met = met or self._at(RETIRED - 24)

    def _at(self, age: int) -> int:
        return previous_day(add_months(self._born, age))

    def _about(self, age: int, later: Sequence[int], random: Random) -> int:
        """Mostly on the day of reaching one of these ages, and else on a day beside it."""
        day = self._at(age + random.choice(later))
        return random.choice((day, day, day, previous_day(day), next_day(day)))

    def _add(self, key: str, start: int, end: int = NEVER, value: int | None = None) -> None:
        self.rows = with_row(self.rows, spell_row(FACTS[key], Spell(start, end), value))

    def _soon_or_late(self, random: Random) -> int:
        soon = add_months(self._met, random.choice((0, 1, 2, 3, 10, 14, 30)))
        late = self._at(RETIRED + random.choice((-3, 18, 42, 59, 62, 78, 130)))
        return max(random.choice((soon, late)), self._born)

    def career(self, random: Random) -> Career:
        """From 20 or up to 60. It mostly leaves the months of the reasons alone."""
        key, early, abroad = random.choice(EARNING), random.random() < 0.6, random.random() < ABROAD
        spared = [spell_of(row) for row in self.rows if _is_brief(row)] * (random.random() < 0.8)
        keys = [key, *[ADDITIONAL] * (key == PAID and random.random() < 0.3)]
        if abroad and random.random() < VISITING:
            # That month then qualifies under both versions, and may earn under only one.
            spared = [Spell(self._met & ~31, add_months(self._met & ~31, 1))]
            for each in STUDIES:
                self._add(each, *spared[0])
        first, end = (self._at(age) & ~31 for age in (ADULT, RETIRED))

        def lasting(rows: list[Row], months: int) -> list[Row]:
            start = first if early else max(add_months(end, -months), first)
            own = [spell_row(FACTS[key], Spell(start, add_months(start, months)))] * (months > 0)
            for gap in spared:
                own = without(own, FACTS[key], Spell(gap.start & ~31, gap.end + 31 & ~31))
            for spell in map(spell_of, own):
                added = [*rows, *(spell_row(FACTS[each], spell) for each in keys)]
                rows = without(rows, RESIDENT, spell) if abroad else added
            return rows

        return lasting

    def pay_on(self, random: Random) -> None:
        if random.random() < 0.45:
            start = self._at(random.choice((RETIRED + 1, OLD, OLD)))
            for key in ("任意加入", PAID, ADDITIONAL)[: random.choice((2, 3))]:
                self._add(key, start, self._at(OLD + 60))

    def claim(self, random: Random) -> None:
        if random.random() < 0.3:
            self._add(
                "老齢基礎年金請求日", self._about(RETIRED, (0, 0, 30, 59, 132, 150, 240), random)
            )
        if random.random() < 0.3:
            self._add("支給繰下げ申出日", self._about(OLD, (12, 12, 24, 60, 120, 180), random))
        if random.random() < 0.2:
            self._add("振替加算の対象", self._at(OLD))

    def fall_ill(self, random: Random) -> None:
        if random.random() < 0.25:
            day = self._soon_or_late(random)
            onset = add_months(day, random.choice((0, 0, 24)))
            self._add("初診日", day)
            self._add(random.choice(("障害等級一級", "障害等級二級")), onset)
            if onset > day:
                self._add("障害基礎年金請求日", onset)

    def die(self, random: Random) -> None:
        """Leaving a wife, who may have a widow's pension, and perhaps children, born or unborn."""
        if random.random() < 0.5:
            day = self._soon_or_late(random)
            wedding = add_months(day, -12 * 15)
            self._add("死亡日", day)
            for key in ("配偶者の生計を維持", "配偶者が妻"):
                self._add(key, wedding, add_months(day, 1))
            if random.random() < 0.6:
                self._add("婚姻日", wedding)
                if all(row.fact.key != "配偶者.生年月日" for row in self.rows):
                    self._add("配偶者.生年月日", add_months(day, -12 * 55))
            if random.random() < 0.5:
                born = add_months(day, random.choice((-12, -12, 1, 9)))
                self._add("子の出生月", born, add_months(born, 1))
                self._add("加算対象の子の数", born, add_months(day, 36), random.choice((1, 1, 3)))
