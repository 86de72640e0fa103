"""The change over a whole life: benefits less premiums paid, and months of pension."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from statute.batch.engine import Column
from statute.impact.models.streams import changes, ones, premiums_paid
from statute.impact.population.model.rows import MONTH, YEAR, Array
from statute.ledger import facts
from statute.logic import Monthly
from statute.logic.calendar import NEVER
from statute.logic.node import Node
from statute.versions import Version, refund_by_month

# A ledger with no death is followed to this age, about the mean that those of 65 reach.
UNTIL_AGE = 87
# Nobody's survivors are paid for longer.
YEARS_AFTER_DEATH = 50
# Premiums are rounded to 10 yen a month, and pensions at most to 100 yen a year.
ROUNDING = 10


def lifetime_rules(old: Version, new: Version) -> list[Node]:
    def months(law: Version) -> Monthly:
        return ones(law.老齢基礎年金の支給期間 | law.障害基礎年金の支給期間)

    premiums = premiums_paid(new) - premiums_paid(old)
    refunds = refund_by_month(new) - refund_by_month(old)
    net = new.給付の月額 - old.給付の月額 + refunds - premiums
    return [each.node for each in (facts.死亡日, net, premiums, months(new) - months(old))]


class Lifetimes(NamedTuple):
    """By life, new less old. Where only `rounding` differs, `net` is 0."""

    net: Array
    premiums: Array
    months: Array
    rounding: Array

    @classmethod
    def of(cls, births: Array, columns: list[Column]) -> Lifetimes:
        """From the values of `lifetime_rules`."""
        death = columns[0].raw
        ends = np.where(death < NEVER, death + YEARS_AFTER_DEATH * YEAR, births + UNTIL_AGE * YEAR)
        (net, largest), (premiums, _), (months, _) = (
            _summed(c, ends // MONTH) for c in columns[1:]
        )
        rounding = (largest > 0) & (largest <= ROUNDING)
        return cls(net * ~rounding, premiums, months, rounding)


def _summed(column: Column, ends: Array) -> tuple[Array, Array]:
    """For each life, the sum of the months before its end, and the largest month's size."""
    life, month, by, value = changes(column)
    left, largest = np.maximum(ends[life] - month, 0), np.zeros(len(ends))
    np.maximum.at(largest, life, abs(value) * (left > 0))
    return np.bincount(life, by * left, len(ends)) / column.scale, largest / column.scale


@dataclass(frozen=True)
class LifetimeGroup:
    """Counts of people, and sums over them."""

    people: int = 0
    gainers: int = 0
    losers: int = 0
    rounding: int = 0
    fewer_months: int = 0
    net: float = 0
    premiums: float = 0
    months: float = 0

    @classmethod
    def of(cls, lifetimes: Lifetimes, chosen: Array) -> LifetimeGroup:
        net, premiums, months, rounding = (each[chosen] for each in lifetimes)
        gainers, losers, rounded, fewer = (
            int(n.sum()) for n in (net > 0, net < 0, rounding, months < 0)
        )
        sums = (float(each.sum()) for each in (net, premiums, months))
        return cls(len(net), gainers, losers, rounded, fewer, *sums)

    def __add__(self, other: LifetimeGroup) -> LifetimeGroup:
        return LifetimeGroup(*(own + getattr(other, name) for name, own in vars(self).items()))

    @property
    def unchanged(self) -> int:
        return self.people - self.gainers - self.losers - self.rounding
