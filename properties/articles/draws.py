"""Strategies for the properties' arguments, which favour the boundaries that the Act names."""

from collections.abc import Collection
from datetime import date

from hypothesis import strategies as st

from properties.articles.dates import DAY, day_in, ym

DAYS_OF_A_MONTH = st.sampled_from([15, 1, 2, 31])


def between(low: int, high: int) -> st.SearchStrategy[int]:
    """Evenly spread, where `st.integers` favours the small."""
    return st.sampled_from(range(low, high + 1))


def near(thresholds: Collection[int], low: int, high: int) -> st.SearchStrategy[int]:
    """Mostly a threshold or a number beside one; otherwise any from `low` to `high`."""
    beside = [n + off for n in thresholds for off in (0, -1, 1) if low <= n + off <= high]
    spread = between(low, high)
    return between(0, 3).flatmap(lambda way: st.sampled_from(beside) if way else spread)


def births(first: int, last: int, *turning: int) -> st.SearchStrategy[date]:
    """A birth in the cohorts `first` to `last`; often the first or last day of a cohort.

    `turning` are the cohorts with which a new rule begins.
    """
    months = between(ym(first, 5), ym(last + 1, 3))
    ways = [st.builds(day_in, months, DAYS_OF_A_MONTH)]
    for years in (range(first, last + 2), turning):
        edges = [date(year, 4, 2) - before * DAY for year in years for before in (0, 1)]
        inside = [day for day in edges if date(first, 4, 2) <= day <= date(last + 1, 4, 1)]
        if inside:
            ways.append(st.sampled_from(inside))
    return st.one_of(ways)


def some_of(*options: str) -> st.SearchStrategy[frozenset[str]]:
    """Each option is in or out with even chances."""
    return between(0, 2 ** len(options) - 1).map(
        lambda bits: frozenset(each for place, each in enumerate(options) if bits >> place & 1)
    )
