"""The estimates of a first page: people, costs, and what becomes of the level of pensions."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from statute.errors import ArgumentError
from statute.impact.models.data import Array, Data, folder
from statute.impact.models.model_lives import BeyondModel
from statute.impact.nationwide.costs import Cost, first_and_steady, yearly_changes
from statute.impact.nationwide.people import Group, People, people_reached
from statute.impact.projection.model.accounts import Projection
from statute.impact.projection.model.balance import final_level, replacement_rate
from statute.impact.projection.model.basis import OPENING_YEAR
from statute.impact.projection.model.economy import Outlook, economy
from statute.impact.projection.model.readings import statutory_premium
from statute.impact.projection.model.run import project
from statute.impact.projection.model.unseen import drafted, moves_no_sum, not_costed
from statute.versions import Version
from statute.versions.allowed import newly_allowed

__all__ = ["Cost", "Future", "Group", "Nationwide", "NotCosted", "PaidFor", "People", "nationwide"]


class Future(NamedTuple):
    """One version, with マクロ経済スライド run until its own account balances.

    `real` is by [year from the price year, age]: a pension in that year's prices, as a multiple of
    the same pension in the price year. `level` is a new pension's in the end, against wages.
    """

    adjustment_ends: int | None
    replacement_rate: float | None
    reserve_runs_out: int | None
    level: float
    real: Array
    # What a sum that is fixed in money is worth, by year.
    money: Array

    @classmethod
    def of(cls, projection: Projection) -> "Future":
        own = projection.balanced
        prices = np.cumprod([1, *(own.economy.prices[year] for year in own.years[1:])])
        real = own.levels * (own.wage_index / prices)[:, None]
        rate, level = replacement_rate(own), final_level(own)
        return cls(own.adjustment_ends, rate, own.account.runs_out, level, real, 1 / prices)


class PaidFor(NamedTuple):
    """The state's share, or the monthly premium, before and after the rise that pays for a draft."""

    year: int
    state_share: tuple[float, float] | None
    premium: tuple[float, float] | None

    @classmethod
    def of(cls, projection: Projection) -> "PaidFor":
        start, share, part = projection.funding
        now = float(projection.state_share[start - projection.years[0]])
        premium = statutory_premium(projection.law, start)
        return cls(
            start,
            (now - share, now) if share else None,
            (premium, premium * (1 + part)) if part else None,
        )


@dataclass(frozen=True)
class Nationwide:
    """Model estimates. Costs and people hold the end of the adjustment where the base has it.

    `take_up` is given where the draft sets it, or newly allows what it is assumed of.
    `left_out` are the parts of the draft that are not costed.
    """

    economy: str
    people: People
    costs: list[Cost]
    state_cost: dict[int, float]
    old: Future
    new: Future
    take_up: float | None
    paid_for: PaidFor | None
    left_out: tuple[str, ...]

    @property
    def level_change(self) -> float:
        """Of every later pension, as a share of it, once each version's adjustment has run."""
        return self.new.level / self.old.level - 1


class NotCosted(NamedTuple):
    """The figures and provisions whose effect the models cannot see, or why they cannot run."""

    economy: str
    names: tuple[str, ...]
    reason: str = ""


def check_economy(case: str | None, price_year: int, data: Data = None) -> Outlook:
    """Raises `InputError` unless the tables, or the defaults, have that case."""
    outlook = Outlook(case) if case else Outlook()
    economy(outlook, max(price_year, OPENING_YEAR + 1), folder(data))
    return outlook


def nationwide(
    old: Version,
    new: Version,
    case: str | None = None,
    data: Data = None,
    cache: Path | None = None,
) -> Nationwide | NotCosted:
    """A bad table or an unknown economy is an `InputError`. A draft beyond the models is not."""
    outlook, tables = check_economy(case, old.year, data), folder(data)
    try:
        before, after = project((old, new), outlook, tables, cache)
    except (BeyondModel, ArgumentError) as refusal:
        return NotCosted(outlook.economy, tuple(drafted(new, old)), str(refusal))
    unseen = not_costed(before.country, old, new)
    if unseen and moves_no_sum(before.country, old, new):
        return NotCosted(outlook.economy, unseen)
    _, state, *_ = yearly_changes(before, after)
    stated = new.take_up is not None or newly_allowed(old, new)
    return Nationwide(
        outlook.economy,
        people_reached(before, after),
        first_and_steady(before, after),
        dict(zip(before.years, np.round(state).tolist(), strict=True)),
        Future.of(before),
        Future.of(after),
        after.country.hopes.take_up if stated else None,
        PaidFor.of(after) if any(after.funding[1:]) else None,
        unseen,
    )
