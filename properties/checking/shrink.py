"""Makes a ledger, from whatever source, as small and plain as it can be while it still shows
what it showed."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from statute.ledger import Ledger, Row
from statute.ledger.spells import RESIDENT, Spell, spell_of, spell_row
from statute.logic.calendar import NEVER, day_number
from statute.logic.node import Kind

MAX_PASSES = 6


class _Shrinker:
    def __init__(self, ledger: Ledger, shows: Callable[[Ledger], bool]) -> None:
        self.best = ledger
        self._shows = shows
        # Living in Japan all one's life costs a row but surprises no reader, so it is kept.
        self._at_home = spell_row(RESIDENT, Spell(day_number(ledger.birth), NEVER))

    def _try(self, out: list[Row], put: list[Row]) -> bool:
        rows = [row for row in self.best.rows if row not in out] + put
        candidate = self.best.with_rows(dict.fromkeys(rows))
        if candidate != self.best and self._shows(candidate):
            self.best = candidate
            return True
        return False

    def loose(self) -> list[Row]:
        return [row for row in self.best.rows[1:] if row != self._at_home]

    def drop(self) -> None:
        self._try([row for row in self.best.rows if row.fact is RESIDENT], [self._at_home])
        for fact in dict.fromkeys(row.fact for row in self.loose()):
            self._try([row for row in self.loose() if row.fact is fact], [])
        size = len(self.loose())
        while size := size // 2 if size > 1 else 0:
            rows = self.loose()
            for start in range(0, len(rows), size):
                self._try(rows[start : start + size], [])

    def join(self) -> None:
        index = 1
        while index + 1 < len(self.best.rows):
            a, b = self.best.rows[index : index + 2]
            whole = Spell(spell_of(a).start, max(spell_of(a).end, spell_of(b).end))
            if a.fact is not b.fact or not self._try([a, b], [spell_row(a.fact, whole, a.value)]):
                index += 1

    def tidy(self, row: Row) -> None:
        for variant in self._plainer(row):
            if self._try([row], [variant]):
                row = variant
        if row.fact.kind is not Kind.DATE and row.fact is not RESIDENT:
            self._shorten(self._shorten(row, from_end=True), from_end=False)

    def _plainer(self, row: Row) -> Iterator[Row]:
        if row.fact.kind is Kind.DAYS:
            start, end = spell_of(row)
            wide = Spell(start & ~31, (end + 31) & ~31)
            options = [Spell(wide.start, end), Spell(start, wide.end), wide]
            if row.fact is RESIDENT:
                born = day_number(self.best.birth)
                options = [Spell(born, end), Spell(start, NEVER), Spell(born, wide.end)]
            yield from (spell_row(row.fact, spell) for spell in options if spell.start < spell.end)
        elif row.value:
            rounder = {
                -(-row.value // unit) * unit for unit in (10_000, 100_000) if row.value > unit
            }
            yield from (replace(row, value=value) for value in sorted(rounder or {1}))

    def _shorten(self, row: Row, from_end: bool) -> Row:
        """Takes off whole months, by halving steps."""
        step = 4096
        while step := step // 2:
            start, end = spell_of(row)
            shorter = (
                Spell(start, (end & ~31) - step * 32)
                if from_end
                else Spell((start & ~31) + step * 32, end)
            )
            variant = spell_row(row.fact, shorter, row.value)
            long_enough = shorter.end - shorter.start >= 32
            if long_enough and variant.end is not None and self._try([row], [variant]):
                row = variant
        return row


def shrink(ledger: Ledger, shows: Callable[[Ledger], bool]) -> Ledger:
    """`shows` must be true of `ledger`, and is true of the result."""
    shrinker = _Shrinker(ledger, shows)
    for _ in range(MAX_PASSES):
        rows = len(shrinker.best.rows)
        shrinker.drop()
        shrinker.join()
        shrinker.drop()
        for row in shrinker.loose():
            if row in shrinker.best.rows:
                shrinker.tidy(row)
        if len(shrinker.best.rows) == rows:
            break
    return shrinker.best
