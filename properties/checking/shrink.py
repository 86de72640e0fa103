"""Makes a ledger, from whatever source, as small and plain as it can be while it still shows
what it showed."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, groupby

from statute.ledger import Fact, Ledger, Row
from statute.ledger.payments import (
    DAYS_OF_PAYMENT,
    DELAY,
    DELAY_OF_BACK_PAYMENT,
    PAID_BACK_ON,
    PAID_ON,
    as_number,
)
from statute.ledger.spells import LAST_DAY, RESIDENT, Spell, spell_of, spell_row
from statute.logic.calendar import NEVER, add_months, day_number, to_date
from statute.logic.node import Kind

MAX_PASSES = 6
MOST_AT_ONCE = 6
# A life of more rows than this is worth a longer try.
FEW_ROWS = 9
LONGEST_DELAY = 240


class _Shrinker:
    def __init__(self, ledger: Ledger, shows: Callable[[Ledger], bool]) -> None:
        self.best = ledger
        self._shows, self._tried = shows, {ledger.rows}
        # Living in Japan all one's life costs a row but surprises no reader, so it is kept.
        self._at_home = spell_row(RESIDENT, Spell(day_number(ledger.birth), NEVER))

    def _try(self, out: list[Row], put: list[Row]) -> bool:
        rows = [row for row in self.best.rows if row not in out] + put
        candidate = self.best.with_rows(dict.fromkeys(rows))
        if candidate.rows in self._tried:
            return False
        self._tried.add(candidate.rows)
        if self._shows(candidate):
            self.best = candidate
            return True
        return False

    def loose(self) -> list[Row]:
        return [row for row in self.best.rows[1:] if row != self._at_home]

    def drop(self) -> None:
        """Whole facts first, and many at once: a solver's life is mostly rows that do nothing."""
        self._try([row for row in self.best.rows if row.fact is RESIDENT], [self._at_home])
        by_fact = [list(rows) for _, rows in groupby(self.loose(), lambda row: row.fact)]
        for rows in self._without(by_fact):
            if len(rows) > 1:
                self._without([[row] for row in rows], tried=True)

    def _without(self, groups: list[list[Row]], tried: bool = False) -> list[list[Row]]:
        """Drops the groups that it can, by halves, and returns the others."""
        if not tried and len(groups) <= MOST_AT_ONCE and self._try([*chain(*groups)], []):
            return []
        half = len(groups) // 2
        return self._without(groups[:half]) + self._without(groups[half:]) if half else groups

    def join(self) -> None:
        """Two rows of a fact become one: over the gap, or of the same length at either end."""
        index = 1
        while index + 1 < len(self.best.rows):
            a, b = self.best.rows[index : index + 2]
            (start, gap), (resumed, end) = spell_of(a), spell_of(b)
            months = (resumed >> 5) - (gap >> 5)
            spells = [Spell(start, max(gap, end))]
            if months > 0 and end < NEVER:
                spells += [
                    Spell(start, add_months(end, -months)),
                    Spell(add_months(start, months), end),
                ]
            joined = (spell_row(a.fact, spell, a.value) for spell in spells)
            if a.fact is not b.fact or not any(self._try([a, b], [row]) for row in joined):
                index += 1

    def absorb(self) -> None:
        """A row's months go to a row of another fact, where either kind of month will do."""
        for row in self.loose():
            start, end = spell_of(row)
            months = (end >> 5) - (start >> 5)
            others = [
                r
                for r in self.loose()
                if r.fact is not row.fact and r.end and r.fact is not RESIDENT
            ]
            for other in sorted(others, key=lambda r: spell_of(r).start - spell_of(r).end)[:2]:
                first, last = spell_of(other)
                wider = (
                    Spell(first, add_months(last, months)),
                    Spell(add_months(first, -months), last),
                    Spell(min(first, start), max(last, end)),
                )
                if (
                    row.end
                    and row in self.best.rows
                    and any(
                        self._try([row, other], [spell_row(other.fact, each, other.value)])
                        for each in wider
                    )
                ):
                    break

    def tidy(self, row: Row) -> None:
        for variant in self._plainer(row):
            if self._try([row], [variant]):
                row = variant
        if row.fact.kind is not Kind.DATE and row.fact is not RESIDENT:
            self._shorten(self._shorten(row, from_end=True), from_end=False)

    def date_payments(self) -> None:
        """A solver's number is seldom a date, let alone the one that the delay gives."""
        self._date(PAID_ON, DELAY)
        self._date(PAID_BACK_ON, DELAY_OF_BACK_PAYMENT)

    def _date(self, dated: Fact, delay: Fact) -> None:
        days = [row for row in self.best.rows if row.fact is dated]
        for late in [row for row in self.best.rows if row.fact is delay] if days else ():
            for months in (late.value or 0, *range(12, LONGEST_DELAY + 1, 12)):
                day = to_date(min(add_months(day_number(late.start), months), LAST_DAY))
                paid = Row(dated, late.start, late.end, as_number(day))
                if days == [paid] or self._try([late, *days], [replace(late, value=months), paid]):
                    return

    def _plainer(self, row: Row) -> Iterator[Row]:
        if row.fact.kind is Kind.DAYS:
            start, end = spell_of(row)
            wide = Spell(start & ~31, (end + 31) & ~31)
            options = [Spell(wide.start, end), Spell(start, wide.end), wide]
            if row.fact is RESIDENT:
                born = day_number(self.best.birth)
                options = [Spell(born, end), Spell(start, NEVER), Spell(born, wide.end)]
            yield from (spell_row(row.fact, spell) for spell in options if spell.start < spell.end)
        elif row.value and row.fact not in DAYS_OF_PAYMENT:
            rounder = {
                -(-row.value // unit) * unit for unit in (10_000, 100_000) if row.value > unit
            }
            yield from (replace(row, value=value) for value in sorted(rounder or {1}))

    def _shorten(self, row: Row, from_end: bool) -> Row:
        """Takes off whole months. Most rows can lose all but one, or none."""
        start, end = spell_of(row)
        best, enough, too_many = row, 0, ((end & ~31) - start + 31 * (not from_end)) // 32
        months = too_many - 1
        while enough < months < too_many and (from_end or row.end):
            shorter = (
                Spell(start, (end & ~31) - months * 32)
                if from_end
                else Spell((start & ~31) + months * 32, end)
            )
            variant = spell_row(row.fact, shorter, row.value)
            if variant.end is not None and self._try([best], [variant]):
                best, enough = variant, months
            else:
                too_many = months
            months = (enough + too_many) // 2 if enough else 1 if row.end else too_many - 1201
        return best


def shrink(ledger: Ledger, shows: Callable[[Ledger], bool]) -> Ledger:
    """`shows` must be true of `ledger`, and is true of the result."""
    shrinker = _Shrinker(ledger, shows)
    for _ in range(MAX_PASSES):
        rows = len(shrinker.best.rows)
        shrinker.drop()
        shrinker.join()
        if len(shrinker.best.rows) > FEW_ROWS:
            shrinker.absorb()
        if len(shrinker.best.rows) == rows:
            break
    for row in shrinker.loose():
        if row in shrinker.best.rows:
            shrinker.tidy(row)
    shrinker.date_payments()
    return shrinker.best
