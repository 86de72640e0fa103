"""Steps 1 to 7 for one chunk of agents, held as arrays. Every version sees the same agents."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from statute.impact.behaviour.model import paper
from statute.impact.behaviour.model.decision import AGE_CELLS, Terms, decide
from statute.impact.behaviour.model.settings import Settings, Spending
from statute.impact.models.data import Array
from statute.impact.models.data_formats import SEXES

Whole = NDArray[np.intp]
# Members are counted by ten years of age: under 20, 20s, 30s, 40s, 50s, and 60 or over.
BANDS = 6
_BAND = np.clip(np.arange(AGE_CELLS) // 10 - 1, 0, BANDS - 1)
DUE, PAID, UNAFFORDABLE = range(3)


@dataclass(frozen=True)
class World:
    """Everything that a chunk needs, with no reference to a version, so that it can be sent."""

    settings: Settings
    spending: Spending
    terms: Sequence[Terms]
    # If any version charges dependants: their terms, and how many there are by sex and age.
    dependants_terms: Sequence[Terms] = ()
    dependants: Array | None = None


class Agents(NamedTuple):
    """Table 5. A sample is a set of agents independent of every other: a run, or part of one."""

    sample: Whole
    age: Whole
    # Interest class and sex, as the cell of age 0.
    kind: Whole
    log_income: Array
    # [version, agent]: premiums paid so far, with interest.
    past: Array

    def take(self, chosen: NDArray[np.bool_]) -> "Agents":
        index = np.flatnonzero(chosen)
        return Agents._make(each.take(index, axis=-1) for each in self)

    def plus(self, *others: "Agents") -> "Agents":
        return Agents(
            *(np.concatenate(parts, axis=-1) for parts in zip(self, *others, strict=True))
        )

    def older(self) -> "Agents":
        """Step 3."""
        income = self.log_income + np.log1p(paper.WAGE_GROWTH)[self.age]
        return self._replace(age=self.age + 1, log_income=income)


class Year(NamedTuple):
    """Some of the members in one year. `spare` is a month's income less consumption."""

    number: int
    agents: Agents
    spare: Array
    terms: Sequence[Terms]


class Tally(NamedTuple):
    # [version, year, sample, DUE or PAID or UNAFFORDABLE], in months
    months: Array
    # [version, year, band]
    members: Array
    # [year, joined or left or reached 20 or reached 60]
    flows: Array


def _newcomers(
    world: World, random: Generator, year: int, sample: Whole, age: Whole, sex: Whole | None = None
) -> Agents:
    """Step 1. The paper gives no rule for joiners: they are drawn alike, as lifelong payers."""
    count = len(age)
    rate = (random.random(count) * len(world.settings.interest_rates)).astype(np.intp)
    woman = random.random(count) < paper.SHARE_OF_WOMEN if sex is None else sex
    kind = (rate * len(SEXES) + woman) * AGE_CELLS
    income = paper.LOG_INCOME[age] + paper.LOG_INCOME_SPREAD[age] * random.standard_normal(count)
    past = np.array([each.history[year][kind + age] for each in world.terms])
    return Agents(sample, age, kind, income - np.log(12), past)


def _of_age(world: World, random: Generator, year: int, expected: Array, age: int) -> Agents:
    counts = (expected + random.random(len(expected))).astype(np.intp)
    sample = np.repeat(np.arange(len(counts)), counts)
    return _newcomers(world, random, year, sample, np.full(len(sample), age))


def _spending(world: World, random: Generator, year: int, agents: Agents) -> Year:
    """Consumption is drawn again whenever income changes, which is once a year."""
    settings, age = world.settings, agents.age
    richer = agents.log_income - world.spending.income[age]
    chance = settings.consumption_spread * random.standard_normal(len(age))
    consumption = world.spending.consumption[age] + settings.elasticity * richer + chance
    return Year(year, agents, np.exp(agents.log_income) - np.exp(consumption), world.terms)


def members_by_year(world: World, chunk: int, sizes: Whole, flows: Array) -> Iterator[Year]:
    """Steps 1 to 4 and 7, for samples of these opening sizes. It fills in `flows`.

    Ages outside the paper's have random streams of their own, so that a draft which insures
    them leaves everyone else's luck as it was.
    """
    settings = world.settings
    random, young_random, old_random = np.random.default_rng([settings.seed, chunk]).spawn(3)
    insured = np.concatenate([[paper.ENTRY_AGE], *(each.ages for each in world.terms)])
    scale, rates, opening = (
        sizes / paper.AGENTS,
        paper.inflow_rates(settings.flows),
        paper.opening_members(),
    )

    sample = np.repeat(np.arange(len(sizes)), sizes)
    age = random.choice(AGE_CELLS, len(sample), p=opening / opening.sum())
    agents = _newcomers(world, random, 0, sample, age)
    old = agents.take(age < 0)
    for each in range(paper.EXIT_AGE, insured.max() + 1):
        old = old.plus(_of_age(world, old_random, 0, scale * opening[paper.EXIT_AGE - 1], each))

    for year in range(settings.years + 1):
        if year:
            rate, draw = rates[agents.age], random.random(len(agents.age))
            leaves, brings_another = draw < -rate, draw < rate
            twin = agents.take(brings_another)
            joiners = _newcomers(world, random, year, twin.sample, twin.age + 1)
            arriving = _of_age(world, random, year, scale * paper.entrants(year), paper.ENTRY_AGE)
            agents = agents.take(~leaves).older().plus(joiners, arriving)
            sixty = agents.age >= paper.EXIT_AGE
            old = old.older().plus(agents.take(sixty))
            old, agents = old.take(old.age <= insured.max()), agents.take(~sixty)
            flows[year] = len(joiners.age), leaves.sum(), len(arriving.age), sixty.sum()
        yield _spending(world, random, year, agents)
        if len(old.age):
            yield _spending(world, old_random, year, old)
        for each in range(insured.min(), paper.ENTRY_AGE):
            expected = scale * paper.entrants(year + paper.ENTRY_AGE - each)
            young = _of_age(world, young_random, year, expected, each)
            yield _spending(world, young_random, year, young)


def dependants_by_year(world: World, chunk: int, sizes: Whole) -> Iterator[Year]:
    """Drawn afresh each year, with a stream of their own, and with category 1 households' means."""
    if world.dependants is None:
        return
    random = np.random.default_rng([world.settings.seed, chunk, 1])
    theirs, cells = replace(world, terms=world.dependants_terms), world.dependants.ravel()
    for year in range(world.settings.years + 1):
        counts = (sizes * cells.sum() + random.random(len(sizes))).astype(np.intp)
        sample = np.repeat(np.arange(len(sizes)), counts)
        sex, age = np.divmod(
            random.choice(len(cells), len(sample), p=cells / cells.sum()), AGE_CELLS
        )
        yield _spending(theirs, random, year, _newcomers(theirs, random, year, sample, age, sex))


def run_chunk(world: World, chunk: int, sizes: Whole) -> Tally:
    """Steps 5 and 6 in every year. Year 0, which the paper does not report, is run as well."""
    years, versions = world.settings.years + 1, len(world.terms)
    tally = Tally(
        np.zeros((versions, years, len(sizes), 3)),
        np.zeros((versions, years, BANDS)),
        np.zeros((years, 4)),
    )
    members = members_by_year(world, chunk, sizes, tally.flows)
    for year, agents, spare, versions_terms in chain(
        members, dependants_by_year(world, chunk, sizes)
    ):
        cell, band = agents.kind + agents.age, _BAND[agents.age]
        for version, terms in enumerate(versions_terms):
            choices = decide(terms, year, cell, spare, agents.past[version])
            for kind, months in enumerate(map(np.asarray, choices)):
                tally.months[version, year, :, kind] += np.bincount(
                    agents.sample, months, len(sizes)
                )
            tally.members[version, year] += np.bincount(band, choices.due / 12, BANDS)
    return tally
