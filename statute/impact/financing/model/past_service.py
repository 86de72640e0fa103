"""The past-service liability U, and the four ways of treating it: equations (2), (11) to (19)."""

from enum import StrEnum

from statute.impact.financing.model.methods import Number
from statute.impact.models.life import annuity_certain


class Treatment(StrEnum):
    IMMEDIATE = "immediate"
    AMORTISED = "amortised"
    FROZEN = "frozen"
    GROWING = "growing"


def liability(contributors: Number, pensioners: Number, fund: Number) -> Number:
    """(11): the two reserves, less the assets held."""
    return contributors + pensioners - fund


def after_rises(
    contributors: Number, pensioners: Number, pay_rise: Number, indexation: Number
) -> Number:
    """(2): what a rise in pay and in pensions adds to the liability."""
    return pay_rise * contributors + indexation * pensioners


def charge(
    treatment: Treatment, owed: Number, interest: Number, growth: Number = 0, years: int = 1
) -> Number:
    """Q: due at once if immediate, and otherwise at the end of the year."""
    if treatment is Treatment.IMMEDIATE:
        return owed
    if treatment is Treatment.AMORTISED:
        return owed / annuity_certain(years, interest)
    return owed * (interest if treatment is Treatment.FROZEN else interest - growth)


def outstanding(
    treatment: Treatment, owed: float, interest: float, growth: float, years: int, horizon: int
) -> list[float]:
    """The liability now and after each year: the yearly form of (36)."""
    path = [owed]
    for year in range(horizon):
        if treatment is Treatment.IMMEDIATE or (
            treatment is Treatment.AMORTISED and year + 1 >= years
        ):
            path.append(0)
        else:
            paid = charge(treatment, path[-1], interest, growth, years - year)
            path.append(path[-1] * (1 + interest) - paid)
    return path
