"""What a case does to a pension, shown by lives. Searched for only: finding none proves nothing."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from properties.checking.search import Search, by_grafting, replays, smallest
from properties.comparisons import gains, loses, under_each
from properties.diff.cases import Case
from properties.diff.causes import Amendment
from statute.errors import CheckerError
from statute.evaluate.program import Program
from statute.ledger import FACTS, Ledger
from statute.ledger.spells import Spell, spell_of, spell_row, with_row
from statute.logic import Date, Expr, Number, Truth, all_of, any_of
from statute.logic.calendar import add_months, day_number, previous_day
from statute.logic.node import Kind

__all__ = ["PENSION", "RIGHT", "Effect", "amounts", "effects_of"]

PENSION, RIGHT = "老齢基礎年金額", "老齢基礎年金受給権発生日"
MOST_ROWS = 12
MOST_SOURCES = 4
NEIGHBOURS = 120
GRAFTS = 250
EMPLOYED = FACTS["厚生年金保険の被保険者"]


@dataclass(frozen=True)
class Effect:
    """A replayed life of the case, whose `result` changes because of the case's provisions.

    `kind` is gains or loses; for an amount, gains_right, loses_right, gains_yen or loses_yen.
    """

    kind: str
    result: str
    ledger: Ledger


def amounts(amendment: Amendment) -> list[str]:
    """The results that are one sum of yen, the old-age pension first."""
    old, new = amendment.old, amendment.new
    names = [n for n in amendment.results if under_each(old, new, n)[0].kind is Kind.NUMBER]
    return sorted((n for n in names if n.endswith("額")), key=lambda name: name != PENSION)


def _nearest_results(amendment: Amendment, case: Case) -> list[str]:
    """Where the case reaches the pension, only the steps on the way there."""
    distance = amendment.flow(case.provisions)
    names = sorted(case.results, key=lambda name: distance[name])
    return [name for name in names if PENSION in amendment.flow([name])] or names


def _granted(result: Expr) -> Truth:
    return result.exists if isinstance(result, Date) else Number.of(result) > 0


def _goals(amendment: Amendment, case: Case, others: list[Case]) -> dict[tuple[str, str], Truth]:
    """Each change must vanish if the case's provisions alone are put back."""
    rivals = [other.bites for other in others if set(other.provisions) & set(case.provisions)]
    alone = all_of(case.bites, *(~each for each in rivals))

    def because(name: str, change: Callable[[Expr, Expr], Truth]) -> Truth:
        before, after = under_each(amendment.old, amendment.new, name)
        if name not in amendment.new.provisions():
            return alone & change(before, after)
        reverted = amendment.without(case.provisions, name)
        if name in case.provisions and name not in amendment.old.provisions():
            reverted = before
        return alone & change(before, after) & change(reverted, after)

    nearest = _nearest_results(amendment, case)
    goals = {
        (way.__name__, name): because(name, way) for name in nearest[:2] for way in (gains, loses)
    }
    for name in [each for each in amounts(amendment) if each in nearest][:1]:
        goals = {key: goal for key, goal in goals.items() if key[1] != name}
        subject = RIGHT if name == PENSION else name
        had, has = map(_granted, under_each(amendment.old, amendment.new, subject))
        goals |= {
            ("gains_right", name): because(subject, lambda a, b: _granted(b) - _granted(a)),
            ("loses_right", name): because(subject, lambda a, b: _granted(a) - _granted(b)),
            ("gains_yen", name): because(name, gains) & had & has,
            ("loses_yen", name): because(name, loses) & had & has,
        }
    return {key: goal for key, goal in goals.items() if goal.node.core.op != "const"}


def _with_job(life: Ledger, months: int) -> Ledger:
    """The life with this many months of employment from 20, around whatever else it holds."""
    born = day_number(life.birth)
    start = previous_day(add_months(born, 240)) & ~31
    own = [spell_of(row) for row in life.rows[1:] if row.fact.kind is not Kind.DATE]
    rows = list(life.rows)
    for taken in sorted(spell for spell in own if spell.start > born and spell.end > start):
        free = min(months, max((taken.start >> 5) - (start >> 5), 0))
        if free:
            rows = with_row(rows, spell_row(EMPLOYED, Spell(start, start + free * 32)))
        start, months = max(start, (taken.end + 31) & ~31), months - free
    if months:
        rows = with_row(rows, spell_row(EMPLOYED, Spell(start, add_months(start, months))))
    return life.with_rows(rows)


def _careers(life: Ledger, rights: Program) -> Iterator[Ledger]:
    """The life with a long career, and with one that just gives a right under each version."""
    yield _with_job(life, 360)
    for side in range(len(rights.roots)):
        short, enough = 0, 480
        while enough - short > 1:
            middle = (short + enough) // 2
            if rights(_with_job(life, middle))[side]:
                enough = middle
            else:
                short = middle
        yield _with_job(life, enough)


def effects_of(
    amendment: Amendment, case: Case, cases: Sequence[Case], known: Sequence[Ledger], seed: int
) -> list[Effect]:
    """`known` are lives to try first. The order is the nearest result, the right, then yen."""
    wanted = _goals(amendment, case, [other for other in cases if other is not case])
    keys, goals = list(wanted), list(wanted.values())
    search, everything = Search(goals, seed), range(len(goals))
    rights = Program([law[RIGHT].node for law in (amendment.old, amendment.new)])
    sources = [*islice(case.examples, MOST_SOURCES)]
    found = search.among(everything, [*sources, *known])
    if sources and not found:
        found = search.near(everything, sources, NEIGHBOURS)
    sources += [smallest(goals[index], found[index]) for index in sorted(found)[:1]]
    grown = [life for source in dict.fromkeys(sources) for life in _careers(source, rights)]
    found = search.among(everything, [*grown, *found.values()])
    for kinds in (("gains_right", "loses_right"), ("gains_yen", "loses_yen")):
        missing = [index for index in everything if keys[index][0] in kinds]
        if sources and missing and not found.keys() & missing:
            life = by_grafting(any_of(*(goals[i] for i in missing)), sources, seed, GRAFTS)
            found |= search.among(missing, [life]) if life else {}
    effects: list[Effect] = []
    for index in sorted(found):
        if keys[index][0] in ("gains", "loses") and effects:
            continue
        ledger = smallest(goals[index], found[index])
        if not replays(goals[index])(ledger):
            raise CheckerError(f"The witness for {keys[index][1]} does not replay.")
        if len(ledger.rows) <= MOST_ROWS:
            effects.append(Effect(*keys[index], ledger))
    return effects or _bare_example(amendment, case)


def _bare_example(amendment: Amendment, case: Case) -> list[Effect]:
    """A life in which the reworded provision itself changes, whatever follows from that."""
    return [
        Effect(way.__name__, name, life)
        for life in case.examples
        for name in case.provisions
        for way in (gains, loses)
        if len(life.rows) <= MOST_ROWS
        and replays(way(*under_each(amendment.old, amendment.new, name)))(life)
    ][:1]
