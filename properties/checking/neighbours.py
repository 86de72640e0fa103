"""Lives close to known ones. A life that differs in one month is often one job short of
differing in yen."""

from collections.abc import Iterator, Sequence
from random import Random

from statute.ledger import Ledger, Row
from statute.ledger.model import BIRTH, DEATH
from statute.ledger.spells import Spell, spell_of, spell_row, with_row
from statute.logic.calendar import add_months, day_number, next_day, previous_day, to_date
from statute.logic.node import Kind
from strategies.episodes import FIRST_BIRTH, LAST_BIRTH, Plan, moment, value_for, with_episode
from strategies.landmarks import Landmarks


def _moved(day: int, plan: Plan, marks: Landmarks, rows: list[Row]) -> int:
    months = plan.pick((1, 1, 2, 12, plan.pick(marks.counts))) * plan.pick((1, -1))
    by_months = add_months(day, months)
    return plan.pick(
        (by_months, by_months, next_day(day), previous_day(day), moment(plan, marks, rows))
    )


def _changed(rows: list[Row], donors: Sequence[Ledger], plan: Plan, marks: Landmarks) -> list[Row]:
    way = plan.pick(("episode", "episode", "episode", "edge", "edge", "drop", "graft", "birth"))
    if way == "birth":
        born = min(
            max(_moved(day_number(rows[0].start), plan, marks, rows), FIRST_BIRTH), LAST_BIRTH
        )
        kept = [row for row in rows[1:] if row.fact is not DEATH or row.start >= to_date(born)]
        return [Row(BIRTH, to_date(born)), *kept]
    if way == "graft":
        donor = plan.pick(donors)
        apart = (day_number(rows[0].start) >> 5) - (day_number(donor.birth) >> 5)
        for row in donor.rows[1:]:
            spell = Spell(*(add_months(edge, apart) for edge in spell_of(row)))
            rows = rows if plan.one_in(4) else with_row(rows, spell_row(row.fact, spell, row.value))
        return rows
    if way == "episode" or len(rows) == 1:
        return with_episode(rows, plan, marks)
    row = plan.pick(rows[1:])
    rest = [other for other in rows if other is not row]
    if way == "drop":
        return rest
    start, end = spell_of(row)
    if row.fact.kind is Kind.DATE or plan.one_in(2):
        start = _moved(start, plan, marks, rows)
    else:
        end = _moved(end, plan, marks, rows)
    value = value_for(row.fact, plan, marks) if plan.one_in(3) else row.value
    return with_row(rest, spell_row(row.fact, Spell(start, end), value))


def neighbours(known: Sequence[Ledger], marks: Landmarks, seed: int) -> Iterator[Ledger]:
    """Endless variations on `known`, which the caller may add to meanwhile."""
    random = Random(seed)
    while known:
        rows = list(random.choice(known).rows)
        for _ in range(random.choice((1, 1, 2, 2, 3))):
            rows = _changed(rows, known, Plan(random.getrandbits(256)), marks)
        yield Ledger("life", rows)
