"""The income-and-outgo table (収支計画表) of 松本「年金財政の計量モデル」, table 5."""

from dataclasses import dataclass

import numpy as np

from statute.impact.models.data import Array


def year_interest(opening: float, balance: float, rate: float) -> float:
    """Fitted to table 5: the year's balance earns half a year's interest."""
    return rate * (opening + balance / 2)


@dataclass(frozen=True)
class IncomeOutgo:
    """By year. A reserve below zero is a debt that bears the same interest."""

    years: range
    premiums: Array
    subsidy: Array
    interest: Array
    outgo: Array
    reserve: Array

    @property
    def income(self) -> Array:
        return self.premiums + self.subsidy + self.interest

    @property
    def runs_out(self) -> int | None:
        """The first year that ends in debt, against condition (38)."""
        return next((y for y, held in zip(self.years, self.reserve, strict=True) if held < 0), None)


def income_and_outgo(
    years: range, opening: float, premiums: Array, subsidy: Array, outgo: Array, rates: Array
) -> IncomeOutgo:
    interest, reserve = np.zeros((2, len(years)))
    for index, balance in enumerate(premiums + subsidy - outgo):
        interest[index] = year_interest(opening, balance, rates[index])
        reserve[index] = opening = opening + balance + interest[index]
    return IncomeOutgo(years, premiums, subsidy, interest, outgo, reserve)
