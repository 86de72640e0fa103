"""A version in every price year at once, as one graph. A free date of the ledger picks the year."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from typing import Any

from statute.ledger.facts import 仮定の日
from statute.logic import Expr, Number, choose
from statute.logic.graph import labelled
from statute.logic.node import Node
from statute.versions import Version
from statute.versions.basis import Basis
from statute.versions.published import LATEST_YEAR, RATES, Rates

PRICE_DAY = 仮定の日[-1]


def year_picked_by(day: date | None) -> int:
    return min(max(day.year if day else LATEST_YEAR, min(RATES)), LATEST_YEAR)


def _by_year(values: Mapping[int, Expr]) -> Any:
    result = last = values[min(values)]
    for year, value in values.items():
        if value.node is not last.node:
            result, last = choose(date(year, 1, 1) <= PRICE_DAY, value, result), value
    return result


def _with_open_rates(sort: type[Version]) -> dict[str, Node]:
    """Raises if a rule reads the year itself, or needs a rate as a plain number."""
    law = sort()
    del law.year
    columns = zip(*RATES.values(), strict=True)
    law.rates = Rates(
        *(_by_year(dict(zip(RATES, map(Number.of, c), strict=True))) for c in columns)
    )
    return {name: law[name].node for name in law.provisions()}


def in_any_year(law: Version) -> dict[str, Node]:
    sort = type(law)
    if sort.__init__ is Basis.__init__:
        with suppress(Exception):
            return _with_open_rates(sort)
    laws = {year: sort(year) for year in RATES}

    def read(year: int, name: str) -> Expr:
        with suppress(Exception):
            return law[name].of(laws[year][name])
        return law[name].nothing()

    def joined(name: str) -> Node:
        node: Node = _by_year({year: read(year, name) for year in laws}).node
        return node if node is law[name].node else labelled(law[name].node.data, node)

    return {name: joined(name) for name in law.provisions()}
