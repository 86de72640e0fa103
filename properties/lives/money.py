"""One life's money under one version: what it pays, and what it earns by a stated age."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from functools import cached_property, lru_cache

from properties.paid import pensions_paid
from statute.evaluate import Spells, Steps
from statute.evaluate.program import Program
from statute.ledger import Ledger
from statute.logic import choose
from statute.logic.calendar import month_number, to_date
from statute.versions import BENEFITS, REFUND, Version

# Benefits are added up to this birthday: about the life expectancy at 65.
STATED_AGE = 85
ByMonth = dict[int, int | Fraction]


@dataclass(frozen=True)
class Money:
    """By month number: the premiums paid, the benefits earned, and the pensions' yearly rate.

    `unpaid` are the months for which a premium is owed and not paid.
    """

    birth: date
    paid: ByMonth
    earned: ByMonth
    rates: ByMonth
    unpaid: frozenset[int]
    # Whether `paid` lacks a surcharge on 追納 whose rate is not known.
    surcharge_unknown: bool = False
    # 脱退一時金, which is in none of the rest.
    refund: int = 0

    @property
    def last_month(self) -> int:
        return month_number(self.birth) + 12 * STATED_AGE

    @cached_property
    def premiums(self) -> int:
        return round(sum(self.paid.values()))

    @cached_property
    def benefits(self) -> int:
        return round(sum(self.earned.values()))

    @property
    def starts(self) -> date | None:
        return to_date(min(self.rates) << 5) if self.rates else None

    def yearly_from(self, month: date | None = None) -> int:
        """The rate in the first month that is paid, from that one on."""
        later = [each for each in self.rates if month is None or each >= month_number(month)]
        return round(self.rates[min(later or self.rates)]) if self.rates else 0

    def by_age(self, stream: ByMonth) -> Counter[int]:
        totals: Counter[int] = Counter()
        for month, yen in stream.items():
            totals[(month - month_number(self.birth)) // 12] += round(yen)
        return totals


@lru_cache(maxsize=16)
def _program(law: Version) -> Program:
    rate = pensions_paid(law)
    unpaid = law.保険料未納期間 & (law.納付すべき保険料 > 0)
    paid = choose(~unpaid, law.納付すべき保険料, 0)
    unknown = law.追納の加算額が不明の月.exists
    return Program(
        [paid.node, law[BENEFITS].node, rate.node, unpaid.node, unknown.node, law[REFUND].node]
    )


def _months(spells: Spells, end: int) -> list[int]:
    edges = [each >> 5 for each in spells.switches]
    runs = zip(edges[::2], edges[1::2], strict=True)
    return [month for first, last in runs for month in range(first, min(last, end))]


def money_of(law: Version, life: Ledger) -> Money:
    end = month_number(life.birth) + 12 * STATED_AGE + 1
    *streams, unpaid, unknown, refund = _program(law)(life)
    assert isinstance(unpaid, Spells) and isinstance(refund, int | Fraction)
    paid, earned, rates = (
        {month: yen for spells, yen in each.runs for month in _months(spells, end)}
        for each in streams
        if isinstance(each, Steps)
    )
    owed = frozenset(_months(unpaid, end))
    return Money(life.birth, paid, earned, rates, owed, bool(unknown), round(refund))
