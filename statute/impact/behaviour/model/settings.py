"""The size of a simulation, and what its agents spend."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from statute.errors import ArgumentError
from statute.impact.behaviour.model import paper
from statute.impact.models.checks import within, yearly_rate
from statute.impact.models.data import Array, DataFolder
from statute.language import say

MAX_AGENTS_IN_ALL = 200_000_000
INTEREST_CLASSES = 9

_AGE_BANDS = ("under 30", "30-39", "40-49", "50-59", "60-69", "70+")
# Monthly yen of a household by its head's age, to two figures (平成16年全国消費実態調査). They
# stand in for the paper's 1999 survey.
_CONSUMPTION = (260e3, 280e3, 350e3, 380e3, 310e3, 260e3)
_INCOME = (370e3, 430e3, 530e3, 580e3, 430e3, 400e3)


@dataclass(frozen=True)
class Settings:
    agents: int = paper.AGENTS
    runs: int = paper.RUNS
    years: int = paper.YEARS
    seed: int = 0
    interest: float = paper.INTEREST
    # Agents' own rates are spread evenly from `interest` to this; the paper gives all one rate.
    highest_interest: float | None = None
    flows: paper.Flows = "fitted"
    # Assumed: consumption goes with this power of income.
    elasticity: float = 0.5
    # Fitted: the deviation of log consumption that starts `current` at FY2023's observed 77.6%.
    consumption_spread: float = 0.29

    def __post_init__(self) -> None:
        within("agents", self.agents, 100, MAX_AGENTS_IN_ALL)
        within("runs", self.runs, 1, min(100_000, MAX_AGENTS_IN_ALL // self.agents))
        within("years", self.years, 1, 50)
        within("seed", self.seed, 0, 2**63)
        yearly_rate("interest", self.interest)
        within("highest_interest", self.highest_interest, self.interest, 0.2)
        within("elasticity", self.elasticity, 0, 1)
        within("consumption_spread", self.consumption_spread, 0, 2)
        if self.flows not in ("fitted", "literal"):
            cause = say(f"cannot be {self.flows!r}.", f"{self.flows!r} は指定できません。")
            raise ArgumentError(
                "flows", cause, say("Use fitted or literal.", "fitted か literal です。")
            )

    @property
    def interest_rates(self) -> Array:
        if self.highest_interest is None:
            return np.array([self.interest])
        return np.linspace(self.interest, self.highest_interest, INTEREST_CLASSES)


class Spending(NamedTuple):
    """By age: the log of a month's consumption, at a reference log income."""

    consumption: Array
    income: Array


def spending(data: DataFolder) -> Spending:
    consumption: tuple[float, ...] = _CONSUMPTION
    income: tuple[float, ...] = _INCOME
    if table := data.get("consumption_2004"):
        rows = [table.where(head_age=band).rows[0] for band in _AGE_BANDS]
        consumption = tuple(each["consumption_all_households_yen_month"] for each in rows)
        income = tuple(each["income_worker_households_yen_month"] for each in rows)
    return Spending(np.log(paper.by_band(consumption, 10)), np.log(paper.by_band(income, 10)))
