"""From a solver's model to ledgers. They are only candidates until they are replayed."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import groupby, pairwise, product
from math import ceil
from typing import Any, NamedTuple

from statute.evaluate import value_of
from statute.ledger import FACTS, Ledger, Row
from statute.ledger.model import BIRTH
from statute.ledger.spells import Spell, spell_row
from statute.logic import calendar
from statute.logic.node import Kind
from statute.prove.guess.conditions import Circumstances, exactly
from statute.prove.guess.lemmas import SKETCH_DAYS, OneMonth, Region, steady
from statute.prove.guess.separation import mixture
from statute.prove.kernel.encode import Encoder
from statute.prove.kernel.query import Query
from statute.prove.kernel.session import Session
from statute.prove.kernel.terms import negated

# Births that make a witness familiar, where the claim allows.
FAMILIAR = (calendar.month_number(date(1967, 1, 1)), calendar.month_number(date(2005, 1, 1)))
POINT_ATTEMPTS = 4
# What a witness at a few points is worth, and a more familiar one once there is one.
ANY_WITNESS_RLIMIT, FAMILIAR_RLIMIT = 3_000_000, 1_500_000
CAREERS = ((20, 46), (34, 60), (20, 31))
LAST_MONTH = calendar.month_number(calendar.LAST_DATE)
UNSTEADY_COST = 1000
# A witness does without any other fact sooner than without these.
USUAL = ("保険料納付済", "厚生年金保険の被保険者", "任意加入")


class Seen(NamedTuple):
    """A fact's value in a month, or on one day of it."""

    key: str
    month: int
    day: int | None
    value: int


class Canvas:
    """Facts painted month by month. A month of a fact of days is a tuple of 31 values."""

    def __init__(self, dates: dict[str, int]) -> None:
        self._dates = dates
        self._months: dict[str, dict[int, Any]] = {}

    def paint(self, seen: Seen, month: int, onward: bool = False) -> None:
        months = self._months.setdefault(seen.key, {})
        if seen.day is None:
            months[month] = seen.value
        elif 1 <= seen.day <= 31:
            # A sketch's day 31 stands for the last days of a month of any length.
            first = min(seen.day, 28) if onward else seen.day
            days = list(months.get(month, (0,) * 31))
            end = 31 if onward else seen.day
            days[first - 1 : end] = [seen.value] * (end - first + 1)
            months[month] = tuple(days)

    def hold(self) -> None:
        """Lets each painted month last until the next one."""
        for months in self._months.values():
            painted = sorted(months)
            for month, following in pairwise(painted):
                last = months[month]
                steady = (last[-1],) * 31 if isinstance(last, tuple) else last
                months.update(dict.fromkeys(range(month + 1, following), steady))

    def ledger(self) -> Ledger:
        dates = {BIRTH.key: calendar.day_number(calendar.FIRST_BIRTH), **self._dates}
        rows = [
            Row(FACTS[key], calendar.to_date(day))
            for key, day in dates.items()
            if day < calendar.NEVER
        ]
        for key, months in self._months.items():
            fact = FACTS[key]
            for value, run in groupby(_points(months), key=lambda point: point[1]):
                if value:
                    days = [calendar.to_date(day) for day, _ in run]
                    rows.append(
                        Row(fact, days[0], days[-1], value if fact.kind is Kind.MONTHLY else None)
                    )
        return Ledger("witness", rows)


def _points(months: dict[int, Any]) -> Iterator[tuple[int, int]]:
    for month in range(max(min(months, default=0), 0), min(max(months, default=0), LAST_MONTH) + 1):
        value = months.get(month, 0)
        if isinstance(value, tuple):
            yield from (
                (month * 32 + day, value[day]) for day in range(calendar.MONTH_LENGTH[month])
            )
        else:
            yield month * 32, value


def fact_dates(encoder: Encoder, session: Session) -> dict[str, int]:
    dates = {}
    for key, terms in encoder.fact_dates.items():
        month, day = session.values(terms)
        dates[key] = month * 32 + min(day, calendar.MONTH_LENGTH[month]) - 1
    return dates


def _readings(encoder: Encoder, session: Session) -> list[Seen]:
    asked = [
        part for each in encoder.readings for part in (each.month.term, each.day or 0, each.term)
    ]
    values = session.values(asked)
    return [
        Seen(each.key, month, None if each.day is None else day, ceil(value))
        for each, month, day, value in zip(
            encoder.readings, values[::3], values[1::3], values[2::3], strict=True
        )
    ]


def at_points(encoder: Encoder, session: Session) -> list[Ledger]:
    """The facts that the model names, at those points alone and then lasting between them."""
    dates, readings = fact_dates(encoder, session), _readings(encoder, session)
    readings.sort(key=lambda seen: seen.day or 0)
    ledgers = []
    for lasting in (False, True):
        canvas = Canvas(dates)
        for seen in readings:
            canvas.paint(seen, seen.month, onward=lasting)
        if lasting:
            canvas.hold()
        ledgers.append(canvas.ledger())
    return ledgers


def fewest_facts(encoder: Encoder, session: Session, required: list[str]) -> list[Seen] | None:
    """The facts of a model that has few. None if there is no model."""
    script, absent = encoder.script, dict[str, list[str]]()
    for each in encoder.readings:
        valued = FACTS[each.key].kind is Kind.MONTHLY
        absent.setdefault(each.key, []).append(
            script.le(each.term, 0) if valued else negated(each.term)
        )
    wishes = [
        script.all(*absent[key]) for key in sorted(FACTS, key=USUAL.__contains__) if key in absent
    ]
    return _readings(encoder, session) if session.satisfiable_preferring(required, wishes) else None


def _plainest(month: OneMonth, region: Region, given: list[str]) -> list[Seen]:
    """A month of this kind with few facts that seldom change."""
    same = [
        term if held else negated(term)
        for term, held in zip(month.members, region.member, strict=True)
    ]
    here = month.encoder.script.eq(month.month.term, region.month)
    unchanging = [steady(month.encoder, month.month)] if region.steady else []
    return fewest_facts(month.encoder, month.session, [*given, *same, here, *unchanging]) or []


def with_counts(
    month: OneMonth, counts: Sequence[int], life: Circumstances, dates: dict[str, int]
) -> list[Ledger]:
    """Lives with these dates whose months, laid out region by region, give these counts."""
    regions, counted = month.regions, len(month.counted)
    costs = [sum(each.member[:counted]) + UNSTEADY_COST * (not each.steady) for each in regions]
    sizes = mixture([each.member for each in regions], costs, counts)
    if sizes is None:
        return []
    given = month.literals(exactly(month.circumstances, life))
    cuts = {0} | {max(life[day] // 32 + by, 0) for day, by in month.edges}
    free = {cut: cut for cut in cuts}
    blocks = []
    for region, size in zip(regions, sizes, strict=True):
        if size:
            stretch = max(cut for cut in cuts if cut <= region.month)
            blocks.append((region, free[stretch], size, _plainest(month, region, given)))
            free[stretch] += size
    ledgers, onward = [], len(month.encoder.days) < 31
    for with_neighbours in (True, False):
        canvas = Canvas(dates)
        for region, start, size, readings in blocks:
            own = [seen for seen in readings if seen.month == region.month]
            for seen in sorted(own, key=lambda seen: seen.day or 0):
                for target in range(start, min(start + size, LAST_MONTH + 1)):
                    canvas.paint(seen, target, onward=onward)
        for region, start, _, readings in blocks if with_neighbours else ():
            for seen in readings if not region.steady else ():
                if seen.month != region.month:
                    canvas.paint(seen, seen.month - region.month + start, onward=onward)
        ledgers.append(canvas.ledger())
    return ledgers


def with_careers(sketches: list[Ledger]) -> Iterator[Ledger]:
    """A model may take a count as reached without naming its months. These give it some."""
    for sketch, ages in product(sketches, CAREERS):
        start, end = (
            calendar.add_months(calendar.day_number(sketch.birth) & ~31, 12 * a) for a in ages
        )
        yield sketch.with_rows(
            [*sketch.rows, spell_row(FACTS["厚生年金保険の被保険者"], Spell(start, end))]
        )


def wishes_for(encoder: Encoder, keys: Iterable[str]) -> list[str]:
    """Terms that make these dates familiar: a usual birth, which comes first, and no other event."""
    script, wishes = encoder.script, list[str]()
    for key in keys:
        month, day = encoder.fact_dates[key]
        if key == BIRTH.key:
            wishes[:0] = [
                # Ages are then reached on a day that a sketch of a month has.
                script.eq(day, SKETCH_DAYS[2] + 1),
                script.all(script.le(FAMILIAR[0], month), script.le(month, FAMILIAR[1])),
            ]
        else:
            wishes.append(script.le(calendar.MONTHS, month))
    return wishes


def first_replayed(query: Query, candidates: Iterable[Ledger]) -> Ledger | None:
    return next((each for each in candidates if value_of(query.goal, each)), None)


def from_points(query: Query) -> Ledger | None:
    """A life of a few rows, made of just the points in view. The query must have a model."""
    life, session = query.life, query.session

    def sketched() -> Ledger | None:
        sketches = at_points(life, session)
        return first_replayed(query, [*sketches, *with_careers(sketches)])

    found = sketched()
    # Such a life reaches no count.
    wishes = [negated(life.comes(life.date(n))) for n in life.untied if n.op == "nth_month"]
    wishes += wishes_for(life, life.fact_dates)
    with query.meter.trying(FAMILIAR_RLIMIT if found else ANY_WITNESS_RLIMIT):
        for _ in range(POINT_ATTEMPTS):
            if not session.satisfiable_preferring([], wishes):
                break
            if familiar := sketched():
                return familiar
            if not query.arithmetic.refine(session, whole=True, lengths=True):
                break
    return found
