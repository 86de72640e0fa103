"""The paper's steps 1 to 7, one agent at a time: an oracle for the arrays, and their benchmark."""

import math
import random
from dataclasses import dataclass
from functools import cache

from statute.impact.behaviour.model import paper
from statute.impact.behaviour.model.settings import spending
from statute.impact.models.data import DataFolder
from statute.impact.models.life import AGES, Mortality


@dataclass(slots=True)
class Agent:
    age: int
    sex: str
    income: float
    past: float


@cache
def prospects(year, sex, rate, premium, pension):
    """Equation 1 as printed, less its first sum, by age and month. Every run shares the table."""
    alive, table = Mortality().survivors(year, sex).tolist(), []
    for now in range(60):
        later = 0
        for age in range(now + 1, AGES):
            yen = pension if age >= 65 else -12 * premium if age < 60 else 0
            later += alive[age] / alive[now] * yen * rate ** (now - age)
        table.append([later - (12 - month) * premium for month in range(12)])
    return table


@cache
def spending_by_age():
    return [each.tolist() for each in spending(DataFolder())]


def payment_rates(settings, premium, pension, first_year):
    """One run, with a level premium from 20 to 59 and a pension from 65."""
    luck, rate = random.Random(settings.seed), 1 + settings.interest
    monthly_rate, (spent, usual) = rate ** (1 / 12), spending_by_age()
    inflow, growth = paper.inflow_rates().tolist(), paper.WAGE_GROWTH.tolist()
    mean, spread = paper.LOG_INCOME.tolist(), paper.LOG_INCOME_SPREAD.tolist()
    history = [
        sum(12 * premium * rate ** (age - earlier) for earlier in range(20, age))
        for age in range(60)
    ]

    def newcomer(age):
        sex = "F" if luck.random() < paper.SHARE_OF_WOMEN else "M"
        return Agent(age, sex, luck.lognormvariate(mean[age], spread[age]) / 12, history[age])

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
        table = {sex: prospects(first_year + year, sex, rate, premium, pension) for sex in "MF"}
        paid = 0
        for agent in agents:
            richer = settings.elasticity * (math.log(agent.income) - usual[agent.age])
            consumption = luck.lognormvariate(
                spent[agent.age] + richer, settings.consumption_spread
            )
            affordable, past = agent.income - consumption >= premium, agent.past
            for prospect in table[agent.sex][agent.age]:
                if affordable and prospect >= past:
                    past += premium
                    paid += 1
                past *= monthly_rate
            agent.past = past
        rates.append(paid / (12 * len(agents)))
    return rates
