"""A ledger's rows as the values that compiled rules read."""

from collections.abc import Container
from typing import Any

from statute.evaluate.kernel import ALL_MONTHS, merge
from statute.ledger import Fact, Ledger
from statute.logic.calendar import MONTHS, NEVER, day_number, month_number, next_day
from statute.logic.node import Kind

Tables = dict[str, Any]
# Looking up an enum's member costs more than the rest of a row.
DATE, DAYS, MONTH_SET = Kind.DATE, Kind.DAYS, Kind.MONTHS


def tabulate(ledger: Ledger, wanted: Container[Fact] | None = None) -> Tables:
    """Each wanted fact's value by key. Where two values overlap, the larger stands."""
    tables: Tables = {}
    spells: dict[str, list[tuple[int, int]]] = {}
    valued: dict[str, dict[int, int]] = {}
    for row in ledger.rows:
        if wanted is not None and row.fact not in wanted:
            continue
        kind, key = row.fact.kind, row.fact.key
        if kind is DATE:
            tables[key] = day_number(row.start)
        elif kind is DAYS:
            end = next_day(day_number(row.end)) if row.end else NEVER
            spells.setdefault(key, []).append((day_number(row.start), end))
        else:
            end = month_number(row.end) + 1 if row.end else MONTHS
            months = (1 << end) - (1 << month_number(row.start))
            if kind is MONTH_SET:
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
