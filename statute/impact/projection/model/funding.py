"""The state's share, or the premium, that pays for a draft and leaves pensions where they are."""

from dataclasses import replace

from statute.impact.projection.model.accounts import Funding, Projection
from statute.impact.projection.model.balance import surplus
from statute.versions.basis import Source
from statute.versions.revision import fiscal_year


def first_year(projection: Projection) -> int:
    """The first fiscal year of the projection in which its version is in force."""
    effective = projection.law.effective
    year = fiscal_year(effective) if effective else 0
    return min(max(year, projection.years[0]), projection.years[-1])


def funding_by(source: Source, old: Projection, new: Projection) -> Funding:
    """With it, the adjustment ends for `new` when it does for `old`, or sooner if `new` says so.

    The account at the horizon is linear in either, so two projections give the answer.
    """
    start = first_year(new)
    if source is Source.ADJUSTMENT:
        return Funding(start)
    ends = old.balanced.adjusted_until
    unit = Funding(start, state_share=1) if source is Source.STATE else Funding(start, premium=1)
    without, with_it = (surplus(replace(new, funding=each), ends) for each in (Funding(), unit))
    if with_it == without:
        return Funding(start)
    needed = (min(surplus(old, ends), 0) - without) / (with_it - without)
    return Funding(start, unit.state_share * needed, unit.premium * needed)
