"""A ledger's rows as the values that compiled rules read."""

from collections.abc import Container
from typing import Any

from statute.evaluate.kernel import ALL_MONTHS
from statute.ledger import FACTS, Fact, Ledger
from statute.logic.calendar import MONTHS, NEVER, day_number, month_number, next_day
from statute.logic.node import Kind

Tables = dict[str, Any]
# Looking up an enum's member costs more than the rest of a row.
DATE, DAYS, MONTH_SET = Kind.DATE, Kind.DAYS, Kind.MONTHS
_KEYS = {fact: key for key, fact in FACTS.items()}


def tabulate(ledger: Ledger, wanted: Container[Fact] | None = None) -> Tables:
    """Each wanted fact's value by key. Where two values overlap, the larger stands."""
    tables: Tables = {}
    spells: dict[str, list[int]] = {}
    valued: dict[str, dict[int, int]] = {}
    for row in ledger.rows:
        fact = row.fact
        if wanted is not None and fact not in wanted:
            continue
        kind, key = fact.kind, _KEYS[fact]
        if kind is DATE:
            tables[key] = day_number(row.start)
        elif kind is DAYS:
            start = day_number(row.start)
            end = next_day(day_number(row.end)) if row.end else NEVER
            # A fact's rows come in order of their start.
            if key not in spells:
                spells[key] = [start, end]
            elif start > spells[key][-1]:
                spells[key] += start, end
            elif end > spells[key][-1]:
                spells[key][-1] = end
        else:
            end = month_number(row.end) + 1 if row.end else MONTHS
            months = (1 << end) - (1 << month_number(row.start))
            if kind is MONTH_SET:
                tables[key] = tables.get(key, 0) | months
            elif row.value:
                by_value = valued.setdefault(key, {})
                by_value[row.value] = by_value.get(row.value, 0) | months
    for key, switches in spells.items():
        tables[key] = tuple(switches)
    for key, by_value in valued.items():
        free, partition = ALL_MONTHS, {}
        for value in sorted(by_value, reverse=True):
            if months := by_value[value] & free:
                partition[value] = months
                free ^= months
        tables[key] = {**partition, 0: free}
    return tables
