"""How many of those now living a change reaches, and who is typical of them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from statute.batch.engine import Column, run
from statute.batch.lives import Lives
from statute.impact.models.streams import changes, premiums_paid
from statute.impact.population.model.lifetime import ROUNDING, YEARS_AFTER_DEATH
from statute.impact.population.model.rows import MONTH, YEAR, Array
from statute.impact.population.model.synthetic import OLDEST, Synthetic
from statute.impact.projection.model.accounts import Projection
from statute.ledger import Ledger, facts
from statute.logic import Expr
from statute.logic.calendar import FIRST_YEAR, NEVER
from statute.versions import amends_the_refund, refund_by_month

SAMPLE = 40_000
# The typical life is the plainest of those so near the median.
NEAR_THE_MEDIAN = 0.1

Effect = tuple[str, str]


class Group(NamedTuple):
    """So many `people` in Japan, for whom so many synthetic `lives` stand."""

    people: float
    lives: int
    # The sum over those lives, by which effects are ranked.
    yen: float
    typical: Ledger | None = None


@dataclass(frozen=True)
class People:
    """`effects` has those whose premiums or benefits rise, or fall, in some month.

    Gainers and losers are by a lifetime's benefits less premiums.
    """

    effects: dict[Effect, Group]
    gainers: Group
    losers: Group
    # For whom one life stands.
    each: float


class _Moved(NamedTuple):
    """By life: the sum of the months that rise, and of those that fall, as positive yen."""

    rise: Array
    fall: Array


def _in_each_direction(column: Column, ends: Array) -> _Moved:
    life, month, _, value = changes(column)
    until = ends[life]
    continued = np.flatnonzero(life[1:] == life[:-1])
    until[continued] = np.minimum(month[continued + 1], until[continued])
    months = np.maximum(until - month, 0)
    yen = value / column.scale * (abs(value) > ROUNDING * column.scale) * months
    return _Moved(*(np.bincount(life, np.maximum(way * yen, 0), len(ends)) for way in (1, -1)))


def _at_its_level(column: Column, births: Array, ends: Array, projection: Projection) -> Array:
    """By life, the sum of its months, each at the level to which the version has revised it."""
    born, first = FIRST_YEAR + births // YEAR, projection.years[0]
    cohorts = np.arange(born.min(), born.max() + 1)[:, None]
    year = FIRST_YEAR + (np.arange(ends.max() + 1) - 3) // 12
    step = np.clip(year - first, 0, len(projection.years) - 1)
    levels = projection.levels[step, np.clip(year - cohorts, 0, projection.levels.shape[1] - 1)]
    so_far = np.cumsum(levels, axis=1) - levels
    life, month, by, _ = changes(column)
    cohort, end = born[life] - born.min(), ends[life]
    left = so_far[cohort, end] - so_far[cohort, np.minimum(month, end)]
    return np.asarray(np.bincount(life, by * left, len(ends)) / column.scale)


def _moves(old: Projection, new: Projection, lives: Lives) -> dict[str, _Moved]:
    before, after = old.law, new.law
    revised_alike = np.array_equal(old.levels, new.levels)
    was, now = before.給付の月額, after.給付の月額
    if amends_the_refund(before, after):
        was, now = was + refund_by_month(before), now + refund_by_month(after)
    benefits = [now - was] if revised_alike else [was, now]
    rules: list[Expr] = [facts.生年月日, facts.死亡日, premiums_paid(after) - premiums_paid(before)]
    birth, death, premiums, *paid = run([each.node for each in (*rules, *benefits)], lives)
    ends = np.minimum(death.raw + YEARS_AFTER_DEATH * YEAR, NEVER - YEAR) // MONTH
    moves = {"premiums": _in_each_direction(premiums, ends)}
    if revised_alike:
        return moves | {"benefits": _in_each_direction(paid[0], ends)}
    totals = [_at_its_level(c, birth.raw, ends, p) for c, p in zip(paid, (old, new), strict=True)]
    change = totals[1] - totals[0]
    change *= abs(change) > ROUNDING
    return moves | {"benefits": _Moved(np.maximum(change, 0), np.maximum(-change, 0))}


def _typical(yen: Array, chunks: list[Lives]) -> Ledger | None:
    """Of the lives near the median, that with the fewest rows."""
    reached = np.flatnonzero(yen > 0)
    if not len(reached):
        return None
    ranked = reached[np.argsort(yen[reached], kind="stable")]
    middle, reach = len(ranked) // 2, int(len(ranked) * NEAR_THE_MEDIAN)
    near = ranked[middle - reach : middle + reach + 1]
    rows = np.concatenate([np.diff(each.offsets) for each in chunks])
    chunk, place = divmod(int(near[rows[near].argmin()]), len(chunks[0]))
    return chunks[chunk].ledger(place)


def people_reached(old: Projection, new: Projection) -> People:
    """At the level of pensions that the two projections hold."""
    land = new.country
    population = Synthetic(SAMPLE, ages=range(OLDEST + 1), shares=land.shares, hopes=land.hopes)
    chunks, each = list(population), population.represented / SAMPLE
    parts = [_moves(old, new, lives) for lives in chunks]
    yen = {
        (stream, way): np.concatenate([getattr(part[stream], way) for part in parts])
        for stream in ("premiums", "benefits")
        for way in _Moved._fields
    }

    def group(amounts: Array) -> Group:
        count = int((amounts > 0).sum())
        return Group(
            count * each, count, float(amounts[amounts > 0].sum()), _typical(amounts, chunks)
        )

    gained = yen["benefits", "rise"] + yen["premiums", "fall"]
    net = gained - yen["benefits", "fall"] - yen["premiums", "rise"]
    return People({key: group(value) for key, value in yen.items()}, group(net), group(-net), each)
