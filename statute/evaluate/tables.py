"""A ledger's rows as the values that compiled rules read."""

from typing import Any

from statute.evaluate.kernel import ALL_MONTHS, merge
from statute.ledger import Ledger
from statute.logic.calendar import MONTHS, NEVER, day_number, month_number, next_day
from statute.logic.node import Kind

Tables = dict[str, Any]


def tabulate(ledger: Ledger) -> Tables:
    """Each fact's value by key. Where two values overlap, the larger stands."""
    tables: Tables = {}
    spells: dict[str, list[tuple[int, int]]] = {}
    valued: dict[str, dict[int, int]] = {}
    for row in ledger.rows:
        kind, key = row.fact.kind, row.fact.key
        if kind is Kind.DATE:
            tables[key] = day_number(row.start)
        elif kind is Kind.DAYS:
            end = next_day(day_number(row.end)) if row.end else NEVER
            spells.setdefault(key, []).append((day_number(row.start), end))
        else:
            end = month_number(row.end) + 1 if row.end else MONTHS
            months = (1 << end) - (1 << month_number(row.start))
            if kind is Kind.MONTHS:
                tables[key] = tables.get(key, 0) | months
            elif row.value:
                by_value = valued.setdefault(key, {})
                by_value[row.value] = by_value.get(row.value, 0) | months
    for key, found in spells.items():
        tables[key] = merge(found)
    for key, by_value in valued.items():
        free, partition = ALL_MONTHS, {}
        for value in sorted(by_value, reverse=True):
            if months := by_value[value] & free:
                partition[value] = months
                free ^= months
        tables[key] = {**partition, 0: free}
    return tables
