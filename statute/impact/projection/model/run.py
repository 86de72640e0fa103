"""Projecting versions side by side."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

import numpy as np

from statute.impact.behaviour.model.run import payment_response
from statute.impact.models.checks import within
from statute.impact.models.data import Data, folder
from statute.impact.models.model_lives import BeyondModel, life, old_age, read, same_price_year
from statute.impact.population.model.hopes import hopes_for
from statute.impact.projection.model.accounts import Projection
from statute.impact.projection.model.adjustment import revisions_under
from statute.impact.projection.model.balance import balancing_end
from statute.impact.projection.model.basis import OPENING_YEAR, YEARS, require_population
from statute.impact.projection.model.benefits import amounts
from statute.impact.projection.model.country import country
from statute.impact.projection.model.economy import Outlook, economy
from statute.impact.projection.model.funding import first_year, funding_by
from statute.impact.projection.model.panels import COHORTS
from statute.impact.projection.model.stocks import present_law
from statute.language import say
from statute.versions import Current, Version
from statute.versions.basis import Source


def project(
    laws: Sequence[Version],
    outlook: Outlook | None = None,
    data: Data = None,
    cache: Path | None = None,
) -> list[Projection]:
    """One projection for each version, of the same people in the same economy.

    The adjustment ends for all when it does for the first, so that a difference is a cost.
    `balanced` has each version's own end. What is worked out of the first is kept in `cache`.
    """
    outlook, tables, price_year = outlook or Outlook(), folder(data), laws[0].year
    same_price_year(laws)
    within("year", price_year, OPENING_YEAR + 1, outlook.until - 1)
    for law in laws:
        for born in range(price_year - 60, COHORTS.stop, 20):
            old_age(law, born)
    years, path = range(price_year, outlook.until + 1), economy(outlook, price_year, tables)
    require_population(tables, outlook.until)
    land = country(tables, outlook.labour, hopes_for(laws[0], laws[-1]))
    land.prepare(
        [laws[0]] + [present_law(price_year)] * (type(laws[0]) is not Current), laws[1:], cache
    )
    projections: list[Projection] = []
    for law in laws:
        members = land.members
        if outlook.payment_response and projections:
            members = land.responding(payment_response(laws[0], law, tables))
        (share,) = read(law, life(price_year - 40, []), "国庫が負担する割合")
        shares = [np.mean([float(share.at(day)) for day in _months(year)]) for year in YEARS]
        each = Projection(
            *(law, outlook, tables, years, path, land, amounts(land, law, members)),
            revisions=revisions_under(law, path, land.insured),
            statutory_share=np.array(shares),
            adjusted_until=price_year,
        )
        _require_contributors(each)
        if projections:
            projections.append(_beside(projections[0], each))
        else:
            projections.append(replace(each, balances_at=balancing_end(each)))
    common = outlook.adjust_until or projections[0].balances_at
    return [
        replace(each, adjusted_until=common) if common else each.balanced for each in projections
    ]


def _beside(old: Projection, new: Projection) -> Projection:
    """A later version, with whatever pays for it, and its own end of the adjustment."""
    ends = old.balanced.adjusted_until
    funding = funding_by(Source(new.law.paid_for_by), old, new)
    new = replace(new, funding=funding, earliest_end=min(ends, first_year(new) - 1))
    if funding.state_share or funding.premium:
        return replace(new, balances_at=old.balances_at and min(ends, new.revisions.last_allowed))
    return replace(new, balances_at=balancing_end(new))


def _months(year: int) -> list[date]:
    return [date(year + (month < 4), month, 1) for month in range(1, 13)]


def _require_contributors(projection: Projection) -> None:
    level = projection.amounts.level
    if not (level["payers"] + level["other_contributors"])[projection.span.start :].all():
        raise BeyondModel(
            projection.law.name,
            say("leaves a year with no contributors.", "拠出者のいない年度があります。"),
            say("Check the draft's ages of cover.", "改正案の被保険者の年齢を確かめてください。"),
        )
