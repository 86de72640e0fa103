"""Crude withdrawal rates (form 8). They do not enter the premium."""

from collections.abc import Sequence

from statute.errors import InputError
from statute.impact.models.data import DataFolder
from statute.language import say

# Fitted: the report does not say how many years it pools.
POOLED_YEARS = 3

# Form 8 at ages 30.5 to 35.5: members at the ends of FY2014 to 2016, leavers in FY2015 to 2017.
_REPORTED = {
    30.5: ((48, 48, 39), (4, 3, 5)),
    31.5: ((53, 50, 56), (7, 10, 2)),
    33.5: ((95, 91, 62), (9, 7, 1)),
    34.5: ((112, 90, 100), (7, 8, 7)),
    35.5: ((108, 125, 93), (6, 14, 5)),
}


def crude_withdrawal(members: Sequence[float], leavers: Sequence[float]) -> float | None:
    """The latest years' leavers over the members with whom those years began."""
    exposed = sum(members[-POOLED_YEARS:])
    return sum(leavers[-POOLED_YEARS:]) / exposed if exposed else None


def experience(data: DataFolder) -> dict[float, tuple[Sequence[float], Sequence[float]]]:
    """By age: the members at the start of each of the latest years, and the leavers in it."""
    table = data.get("fund_withdrawals")
    if table is None:
        return dict(_REPORTED)
    last = table.values("fiscal_year")[-1]
    found: dict[float, tuple[Sequence[float], Sequence[float]]] = {}
    for age in table.values("age"):
        rows = table.where(age=age)
        years = [
            rows.where(fiscal_year=last - back).rows[0] for back in range(POOLED_YEARS, -1, -1)
        ]
        members = [each["members"] for each in years[:-1]]
        leavers = [each["leavers"] for each in years[1:]]
        if None in members + leavers or sum(leavers) > sum(members):
            raise InputError(
                f"{table.place}, age={age:g}",
                say(
                    "has a blank, or more leavers than members, in the last years.",
                    "直近の年度に空欄があるか、脱退者が加入員より多くなっています。",
                ),
                say(
                    "Give year-end members and each year's leavers.",
                    "両方の人数を確かめてください。",
                ),
            )
        found[age] = members, leavers
    return found
