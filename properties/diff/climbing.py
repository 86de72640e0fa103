"""Makes a number as large as it can by changing a life a step at a time."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from fractions import Fraction
from functools import lru_cache
from itertools import chain, pairwise, product

from properties.checking.search import can_be_read
from properties.diff.supports import RIGHT
from statute.errors import InputError
from statute.evaluate import Steps, value_of
from statute.evaluate.program import compiled
from statute.evaluate.tables import tabulate
from statute.ledger import FACTS, Fact, Ledger, Row
from statute.ledger.model import BIRTH, DEATH, largest_value
from statute.ledger.spells import LAST_DAY, RESIDENT, Spell, spell_of, spell_row, with_row
from statute.logic import Monthly, Number, calendar
from statute.logic.calendar import NEVER, add_months, day_number, next_day, previous_day, to_date
from statute.logic.graph import wordings
from statute.logic.node import Kind, Node, walk

Height = Number | Monthly

FIRST_BIRTH, LAST_BIRTH = map(day_number, (calendar.FIRST_BIRTH, calendar.LAST_BIRTH))
LEAPERS, STARTS = 3, 2
STEPS = (512, 128, 32, 8, 2, 1)
MOST_ROWS = 12
LONGEST_DEFERRAL = 180
# The oldest have other rates and shorter careers; the youngest live wholly under a draft.
COHORTS = (1940, 1970, 2020)
CONTRIBUTING = (FACTS["保険料納付済"], FACTS["厚生年金保険の被保険者"])
EXEMPT = [
    (FACTS[f"保険料{level}免除"], FACTS["残余の額納付済"])
    for level in ("全額", "四分の三", "半額", "四分の一")
]
PAYING_LATER = (FACTS["追納済"], FACTS["残余の額納付済"])
CLAIM, REQUEST, SURVIVOR = (
    FACTS[key] for key in ("老齢基礎年金請求日", "支給繰下げ申出日", "遺族基礎年金の受給権者")
)
VOLUNTARY = FACTS["任意加入"]
EVENTS = {"支給繰下げ申出日": (70, 75, 80, 110), "老齢基礎年金請求日": (60, 64), "死亡日": (61, 66)}


def _moved(row: Row, start: int, end: int) -> Row:
    spell = spell_of(row)
    first = add_months(spell.start, start)
    return spell_row(row.fact, Spell(first, max(add_months(spell.end, end), first + 1)), row.value)


def _reborn(rows: list[Row], months: int) -> list[Row]:
    born = Row(BIRTH, to_date(add_months(day_number(rows[0].start), months)))
    return [born, *(_moved(row, months, months) for row in rows[1:])]


def _paying_on(after: int, end: int) -> list[Row]:
    spell = Spell(next_day(after), max(end, add_months(after, 1)))
    return [spell_row(fact, spell) for fact in (CONTRIBUTING[0], VOLUNTARY)]


def _is_a_reason(row: Row) -> bool:
    """Not a date, a career or a home, and so most likely what brings the change about."""
    return bool(row.end) and row.fact not in (*CONTRIBUTING, RESIDENT, VOLUNTARY)


def _reasons_prolonged(rows: list[Row]) -> Iterator[list[Row]]:
    """Rows of one start act together, as an exemption does with its income. Paid for, it earns."""
    reasons = list(filter(_is_a_reason, rows))
    for start in sorted({spell_of(row).start for row in reasons}):
        together, onward = [r for r in reasons if spell_of(r).start == start], Spell(start, NEVER)
        longer = [spell_row(r.fact, onward, r.value) if r in together else r for r in rows]
        yield from (longer, *([*longer, spell_row(fact, onward)] for fact in PAYING_LATER))


def _leaps(rows: list[Row], thresholds: Sequence[int]) -> Iterator[list[Row]]:
    """Large sums come from whole careers, a late start, and births far from the example's."""
    born = day_number(rows[0].start)

    def at(age: int) -> int:
        return previous_day(add_months(born, age * 12))

    def whole(row: Row) -> Row:
        lasting = row.fact.kind is not Kind.DATE and row.fact is not RESIDENT
        return spell_row(row.fact, Spell(at(20), NEVER), row.value) if lasting else row

    yield list(dict.fromkeys(map(whole, rows)))
    yield [rows[0], Row(RESIDENT, rows[0].start), whole(Row(CONTRIBUTING[0], rows[0].start))]
    for index in range(1, len(rows)):
        yield [*rows[:index], whole(rows[index]), *rows[index + 1 :]]
        yield [*rows[:index], *rows[index + 1 :]]
        if _is_a_reason(rows[index]):
            # Months that only qualify might as well earn.
            paid = spell_row(CONTRIBUTING[0], spell_of(rows[index]))
            yield [*rows[:index], paid, *rows[index + 1 :]]
    yield from _reasons_prolonged(rows)
    claimed = [day_number(row.start) for row in rows if row.fact.key == "老齢基礎年金請求日"]
    yield [*rows, *_paying_on(max([at(60), *claimed]), at(70))]
    for fact in CONTRIBUTING:
        yield with_row(rows, spell_row(fact, Spell(at(20), at(65))))
    # Just short of a threshold, one month decides a whole pension.
    at_home = [
        rows[0],
        Row(RESIDENT, rows[0].start),
        *(r for r in rows[1:] if r.fact is not RESIDENT),
    ]
    # Months abroad only qualify too.
    homes = sorted(spell_of(row) for row in rows if row.fact is RESIDENT)
    away = [Spell(a.end, b.start) for a, b in pairwise(homes) if a.end & ~31 < b.start & ~31]
    if away:
        yield [*at_home, *(spell_row(CONTRIBUTING[0], each) for each in away)]
    for months in thresholds:
        for start in (at(20) & ~31, add_months(at(60) & ~31, 1 - months)):
            job = spell_row(CONTRIBUTING[1], Spell(start, add_months(start, months - 1)))
            yield with_row([row for row in at_home if row.fact is not CONTRIBUTING[0]], job)
    # A date that the life turns on, with a deferral that ends on it.
    for row in (each for each in rows[1:] if each.fact.kind is Kind.DATE):
        yield with_row(rows, Row(FACTS[next(iter(EVENTS))], row.start))
    undated = [rows[0], *(row for row in rows if row.fact.kind is not Kind.DATE)]
    yield [*undated, spell_row(FACTS["支給繰下げ申出日"], Spell(at(80), NEVER))]
    for key, ages in EVENTS.items():
        rest = [row for row in rows if row.fact.key != key]
        yield from (with_row(rest, spell_row(FACTS[key], Spell(at(a), NEVER))) for a in ages)
    for year in COHORTS:
        yield _reborn(rows, (year - rows[0].start.year) * 12)


def _steps(rows: list[Row], months: int) -> Iterator[list[Row]]:
    """One edge, one value or the whole life moves."""
    for step in (months, -months):
        if FIRST_BIRTH <= add_months(day_number(rows[0].start), step) <= LAST_BIRTH:
            moved = _reborn(rows, step)
            yield from (moved, [moved[0], *rows[1:]])
        for index, row in enumerate(rows[1:], 1):
            changed = [_moved(row, step, 0)]
            if row.end:
                changed.append(_moved(row, 0, step))
            if row.value is not None and 0 <= row.value + step <= largest_value(row.fact):
                changed.append(Row(row.fact, row.start, row.end, row.value + step))
            yield from ([*rows[:index], each, *rows[index + 1 :]] for each in changed)


def _between_rights(rows: list[Row], rights: Iterable[int]) -> Iterator[list[Row]]:
    """A claim, or another pension, that comes after one right forfeits only its deferral."""
    rest = [row for row in rows if row.fact not in (CLAIM, REQUEST, SURVIVOR, DEATH)]
    for right in (day for day in rights if add_months(day, LONGEST_DEFERRAL) <= LAST_DAY):
        request = Row(REQUEST, to_date(add_months(right, LONGEST_DEFERRAL)))
        for day in (right, previous_day(right), add_months(right, 12)):
            yield [*rest, request, Row(CLAIM, to_date(day))]
            yield [*rest, request, Row(SURVIVOR, to_date(day), to_date(day))]


@lru_cache(maxsize=8)
def _rights(rule: Node) -> list[Node]:
    return [node.core for node in wordings([rule]).get(RIGHT, ())]


@lru_cache(maxsize=8)
def _thresholds(rule: Node) -> list[int]:
    return sorted({node.data for node in walk([rule]) if node.op == "nth" and node.data > 1})


def peak(height: Height, life: Ledger) -> int | Fraction:
    """A number's value, or the largest of a monthly one."""
    value = value_of(height, life)
    if isinstance(value, Steps):
        return max((number for _, number in value.runs), default=0)
    number: int | Fraction = value
    return number


def _corners(height: Height, born: int) -> Iterator[list[Row]]:
    sixty, late = (previous_day(add_months(born, 12 * age)) for age in (60, 80))
    careers: list[tuple[int, tuple[Fact, ...]]] = [
        (months, CONTRIBUTING[:1]) for months in _thresholds(height.node.core)
    ]
    careers += [(481, facts) for facts in (CONTRIBUTING[:1], *EXEMPT)]
    claim, request = (Row(fact, to_date(day)) for fact, day in ((CLAIM, sixty), (REQUEST, late)))
    choices = product(([], [claim]), ([], [request]), ([], _paying_on(sixty, late)))
    endings = [[*chain(*each)] for each in choices]
    # Voluntary cover bars an early claim, so that one version may defer, or pay nothing at all.
    barred = [claim, *_paying_on(previous_day(sixty), late)]
    endings += [[*barred, request], [*barred, Row(DEATH, to_date(add_months(sixty, 59)))]]
    for (months, facts), ending in product(careers, endings):
        working = Spell(add_months(sixty & ~31, 1 - months), sixty & ~31)
        home = [Row(BIRTH, to_date(born)), spell_row(RESIDENT, Spell(born, NEVER))]
        yield [*home, *(spell_row(fact, working) for fact in facts), *ending]


def corner_lives(height: Height, birth: date) -> list[Ledger]:
    """Lives at the extremes of months and of the rate, which no single step leads to."""
    births = map(day_number, (birth, *(date(year, 4, 2) for year in COHORTS)))
    return [Ledger("life", rows) for born in births for rows in _corners(height, born)]


def with_other_careers(height: Height, life: Ledger) -> list[Ledger]:
    """What brings the change about in this life, with each corner's career and claims instead."""
    reasons = [row for row in life.rows[1:] if _is_a_reason(row)]
    corners = _corners(height, day_number(life.birth))
    return [Ledger("life", dict.fromkeys([*rows, *reasons])) for rows in corners]


class _Climb:
    def __init__(self, height: Height, start: Ledger, tries: int) -> None:
        self._thresholds = _thresholds(height.node.core)
        self._measured, self._rights = height, compiled(*_rights(height.node)).run
        self.best, self.tries = start, tries
        self.height = peak(height, start)

    def _improves(self, rows: Sequence[Row]) -> bool:
        self.tries -= 1
        try:
            life = Ledger("life", rows)
        except InputError:
            return False
        if not can_be_read(life):
            return False
        height = peak(self._measured, life)
        higher = height > self.height and len(rows) <= max(MOST_ROWS, len(self.best.rows))
        if higher:
            self.best, self.height = life, height
        return higher

    def _leaps(self) -> Iterator[list[Row]]:
        rows = list(self.best.rows)
        yield from _leaps(rows, self._thresholds)
        if len(rights := set(self._rights(tabulate(self.best)))) > 1:
            yield from _between_rights(rows, sorted(rights))

    def leap(self) -> None:
        while self.tries > 0 and any(map(self._improves, self._leaps())):
            pass

    def ascend(self) -> None:
        while self.tries > 0:
            before = self.height
            self.leap()
            for months in STEPS:
                while self.tries > 0 and any(
                    map(self._improves, _steps(list(self.best.rows), months))
                ):
                    pass
            if self.height == before:
                return


def highest(height: Height, starts: Sequence[Ledger], tries: int) -> Ledger:
    """The best life found in about `tries` evaluations from each of a few of `starts`."""
    climbs = [_Climb(height, life, tries) for life in starts]
    hopeful = [*climbs[:LEAPERS], *sorted(climbs, key=lambda climb: -climb.height)[:STARTS]]
    for climb in hopeful:
        climb.leap()
    chosen = sorted(dict.fromkeys(hopeful), key=lambda climb: -climb.height)[:STARTS]
    for climb in chosen:
        climb.ascend()
    return max(chosen, key=lambda climb: climb.height).best
