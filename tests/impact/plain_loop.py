"""The paper's steps 1 to 7, one agent at a time: an oracle for the arrays, and their benchmark."""

import math
import random
from dataclasses import dataclass

from statute.impact.models.behaviour import paper
from statute.impact.models.behaviour.settings import spending
from statute.impact.models.data import DataFolder
from statute.impact.models.life import AGES, Mortality


@dataclass(slots=True)
class Agent:
    age: int
    sex: str
    income: float
    past: float


def payment_rates(settings, premium, pension, first_year):
    """One run, with a level premium from 20 to 59 and a pension from 65."""
    luck, mortality, rate = random.Random(settings.seed), Mortality(), 1 + settings.interest
    spent, usual = (each.tolist() for each in spending(DataFolder()))
    inflow, growth = paper.inflow_rates().tolist(), paper.WAGE_GROWTH.tolist()
    mean, spread = paper.LOG_INCOME.tolist(), paper.LOG_INCOME_SPREAD.tolist()

    def newcomer(age):
        sex = "F" if luck.random() < paper.SHARE_OF_WOMEN else "M"
        past = sum(12 * premium * rate ** (age - earlier) for earlier in range(20, age))
        return Agent(age, sex, luck.lognormvariate(mean[age], spread[age]) / 12, past)

    def worthwhile(agent, month, alive):
        # Equation 1 as printed, with a term for each year of age.
        value = -agent.past - (12 - month) * premium
        for age in range(agent.age + 1, AGES):
            yen = pension if age >= 65 else -12 * premium if age < 60 else 0
            value += alive[age] / alive[agent.age] * yen * rate ** (agent.age - age)
        return value >= 0

    weights = paper.opening_members().tolist()
    agents = [
        newcomer(age) for age in luck.choices(range(len(weights)), weights, k=settings.agents)
    ]
    rates = []
    for year in range(settings.years + 1):
        if year:
            arriving = round(paper.entrants(year) * settings.agents / paper.AGENTS)
            following = [newcomer(20) for _ in range(arriving)]
            for agent in agents:
                draw, flow = luck.random(), inflow[agent.age]
                agent.income *= 1 + growth[agent.age]
                agent.age += 1
                if agent.age < 60 and draw >= -flow:
                    following += [agent, newcomer(agent.age)] if draw < flow else [agent]
            agents = following
        alive = {sex: mortality.survivors(first_year + year, sex).tolist() for sex in "MF"}
        paid = 0
        for agent in agents:
            richer = settings.elasticity * (math.log(agent.income) - usual[agent.age])
            consumption = luck.lognormvariate(
                spent[agent.age] + richer, settings.consumption_spread
            )
            for month in range(12):
                if agent.income - consumption >= premium and worthwhile(
                    agent, month, alive[agent.sex]
                ):
                    agent.past += premium
                    paid += 1
                agent.past *= rate ** (1 / 12)
        rates.append(paid / (12 * len(agents)))
    return rates
