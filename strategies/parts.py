"""The parts of a life, and putting them together."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from typing import Any

from hypothesis import strategies as st

from statute.evaluate.program import compiled
from statute.evaluate.tables import tabulate
from statute.ledger import FACTS, Ledger, Row
from statute.ledger.chronology import LIFETIMES
from statute.ledger.model import BIRTH
from statute.ledger.payments import as_number
from statute.ledger.spells import LAST_DAY, RESIDENT, Spell, spell_row, with_row, without
from statute.logic.calendar import add_months, to_date
from statute.logic.facts import MAX_VALUE
from statute.logic.node import Node
from strategies.arguments import require
from strategies.choices import at
from strategies.landmarks import INCOMES, Landmarks

Rows = list[Row]
# Takes the rows so far, of which the first is the birth, and returns the next.
Part = Callable[[Rows], Rows]
Parts = Part | Row | Sequence["Parts"] | None
Block = st.SearchStrategy[Part]
Lives = st.SearchStrategy[Ledger]
# No fact: it takes the spell out of the person's residence.
ABROAD = "abroad"
VALUED = {key for key, fact in FACTS.items() if fact.kind == "monthly"}
# Each delay, with the fact that gives the day of payment.
DELAYS = {"納付までの月数": "納付日", "追納までの月数": "追納日"}
ONE_MONTH = ("出産予定月", "多胎妊娠", "子の出生月")


def worked_out(nodes: Sequence[Node], rows: Rows) -> tuple[Any, ...]:
    return compiled(*nodes).run(tabulate(Ledger("", rows)))


def placed(rows: Rows, keys: Iterable[str], spell: Spell, value: int = 1) -> Rows:
    """A fact of months gets those whose last day is in the spell, and at least one."""
    for key in keys:
        if key == ABROAD:
            rows = without(rows, RESIDENT, spell)
            continue
        end = spell.end if FACTS[key].kind == "days" else spell.end & ~31
        lasting = Spell(spell.start, spell.start if key in ONE_MONTH else end)
        rows = with_row(rows, spell_row(FACTS[key], lasting, value if key in VALUED else None))
    return rows


def valued(rows: Rows, keys: Sequence[str], spell: Spell, size: int, marks: Landmarks) -> Rows:
    """Places facts with values. Incomes come last, at a limit that the rest give or a yen above."""
    rows = placed(
        rows, dict.fromkeys(k for k in keys if k not in (*INCOMES, *DELAYS)), spell, 1 + size % 4
    )
    late = {key: 2 + size % 130 for key in DELAYS if key in keys}
    for key, months_late in late.items():
        paid = to_date(min(add_months(spell.start, months_late), LAST_DAY))
        rows = placed(rows, [key], spell, months_late)
        rows = placed(rows, [DELAYS[key]], spell, as_number(paid))
    for key in (key for key in INCOMES if key in keys):
        months = (2 << (spell.end >> 5)) - (1 << (spell.start >> 5))
        steps = (step for limit in worked_out(marks.limits[key], rows) for step in limit.items())
        near = [yen + over for yen, when in steps if when & months for over in (0, 1)]
        income = at(size, sorted([0, 10**7, *(yen for yen in near if 0 <= yen <= MAX_VALUE)]))
        rows = placed(rows, [key], spell, income)
    return rows


def ledgers_from(births: st.SearchStrategy[date], *parts: st.SearchStrategy[Parts]) -> Lives:
    """A life-long resident, to whom each part is added in turn."""
    for name, each in (("births", births), *(("parts", part) for part in parts)):
        require(isinstance(each, st.SearchStrategy), name, each, "Give a strategy, as st.just(…).")
    return st.builds(_life, births, *parts)


def _life(born: date, *parts: Parts) -> Ledger:
    require(type(born) is date, "births", born, "Put a strategy of dates first, as births().")
    return Ledger(
        "life", _without_unborn_dead(_added([Row(BIRTH, born), Row(RESIDENT, born)], parts))
    )


def _without_unborn_dead(rows: Rows) -> Rows:
    """No file may have a relative's death before their birth, so such a death is left out."""
    days = {row.fact: row.start for row in rows}
    early = [
        death
        for birth, death in LIFETIMES.items()
        if birth in days and death in days and days[death] < days[birth]
    ]
    return [row for row in rows if row.fact not in early]


def _added(rows: Rows, part: Parts) -> Rows:
    if isinstance(part, Row) or callable(part):
        return with_row(rows, part) if isinstance(part, Row) else part(rows)
    require(isinstance(part, list | tuple | None), "parts", part, "Draw blocks, rows or lists.")
    for each in part or ():
        rows = _added(rows, each)
    return rows
