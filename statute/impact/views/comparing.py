"""Showing one version, or two side by side. JSON keys of the second begin with `new_`."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from statute.impact.views.cells import PLAIN, Text
from statute.impact.views.estimate import Column, Headline, Table
from statute.language import Phrase

Keyed = TypeVar("Keyed", Column, Headline)
Result = TypeVar("Result")
YEAR = Column("year", Phrase("Fiscal year", "年度"), PLAIN)
# Of a table by year, a reader sees every tenth row.
EVERY = 10
_SIDES = (Phrase("old", "改正前"), Phrase("new", "改正後"))


def phrase(text: Text) -> Phrase:
    return text if isinstance(text, Phrase) else Phrase(text, text)


def with_side(text: Text, side: int, sides: int) -> Text:
    """The text marked as old or new, if there are two sides."""
    if sides == 1:
        return text
    words, which = phrase(text), _SIDES[side]
    return Phrase(f"{words.en} ({which.en})", f"{words.ja}（{which.ja}）")


def keyed_by_side(item: Keyed, side: int, sides: int) -> Keyed:
    return item._replace(key="new_" * side + item.key, heading=with_side(item.heading, side, sides))


def paired_headlines(
    results: Sequence[Result], headlines: Callable[[Result], list[Headline]]
) -> list[Headline]:
    """Each headline under the first version, then under the second."""
    return [
        keyed_by_side(each, side, len(results))
        for pair in zip(*map(headlines, results), strict=True)
        for side, each in enumerate(pair)
    ]


def each_side(results: Sequence[Result], table: Callable[[Result], Table]) -> list[Table]:
    """One table for each version."""
    return [
        replace(each, key="new_" * side + each.key, title=with_side(each.title, side, len(results)))
        for side, each in enumerate(map(table, results))
    ]


def from_columns(
    key: str, title: Text, columns: Sequence[tuple[Column, Any]], every: int = 1
) -> Table:
    rows = list(zip(*(values for _, values in columns), strict=True))
    return Table(key, title, [column for column, _ in columns], rows, every)
