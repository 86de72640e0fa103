"""Who a synthetic person is: sex, and the days of birth, disability and death."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np
from numpy.random import Generator

from statute.impact.models.life import AGES
from statute.impact.population.model.rows import MONTH, YEAR, Array, month_of
from statute.impact.population.model.shares import Shares
from statute.logic.calendar import FIRST_YEAR, MONTH_LENGTH, NEVER, month_number

_LENGTHS = np.array(MONTH_LENGTH)
# The share of grade 3 among the valuation's new employees' awards, assumed of everyone.
GRADE_3 = 0.45


@dataclass(frozen=True)
class People:
    """Arrays by life. `sex` indexes SEXES, and the rest are day numbers, NEVER for no such day."""

    sex: Array
    birth: Array
    # A foreigner has come to Japan by then.
    present: Array
    death: Array
    disabled: Array
    # Disabled at the employees' grade 3, for which this Act pays nothing.
    at_grade_3: Array
    # Whether the illness began before 20.
    from_youth: Array

    def __len__(self) -> int:
        return len(self.sex)

    @property
    def born(self) -> Array:
        return np.asarray(FIRST_YEAR + self.birth // YEAR)


def reaches(birth: Array, age: int) -> Array:
    """The eve of that birthday."""
    month, day = np.divmod(birth + age * YEAR, MONTH)
    month_before = (month - 1) * MONTH + _LENGTHS[month - 1] - 1
    return np.asarray(np.where(day > 0, month * MONTH + day - 1, month_before))


def born_before(random: Generator, sex: Array, end: date, ages: Array) -> People:
    """People of these ages on the eve of `end`, who never fall ill or die."""
    month = month_number(end) - 1 - 12 * ages - random.integers(0, 12, len(sex))
    birth = month * MONTH + random.integers(0, _LENGTHS[month])
    never = np.full(len(sex), NEVER)
    return People(sex, birth, never, never, never, never, np.zeros(len(sex), bool))


def some_day(random: Generator, first: Array, months: int = 12) -> Array:
    """In one of the months from that of `first`, on a day that every month has."""
    later, day = (random.integers(0, n, len(first)) for n in (months, 27))
    return month_of(first) + later * MONTH + day


def mortal(random: Generator, people: People, shares: Shares, years: Array | int) -> People:
    """They are alive at the end of those fiscal years, and then die by the life tables."""
    start = (np.broadcast_to(years, len(people)) + 1 - FIRST_YEAR) * YEAR + 3 * MONTH
    age = np.clip((start - people.birth) // YEAR, 0, AGES - 1)
    alive = shares.alive(people.born, people.sex)
    luck = random.random(len(people)) * alive[np.arange(len(people)), age]
    more = np.maximum((alive > luck[:, None]).sum(axis=1) - 1 - age, 0)
    return replace(people, death=some_day(random, start + more * YEAR))


def disabled(random: Generator, people: People, shares: Shares, everyone: bool = False) -> People:
    """Some of them become disabled at each age, or with `everyone` all do, in those proportions."""
    chances = shares.disabling.reshape(2, -1).cumsum(axis=1) / (1 - GRADE_3)
    luck = random.random(len(people)) * (chances[people.sex, -1] if everyone else 1)
    cell = np.choose(people.sex, [np.searchsorted(each, luck, "right") for each in chances])
    kind, age = np.divmod(cell, AGES)
    day = some_day(random, people.birth + age * YEAR + MONTH, 11)
    happens = (kind < 2) & (day + MONTH < people.death)
    mild = random.random(len(people)) < GRADE_3
    return replace(
        people,
        disabled=np.where(happens & ~mild, day, NEVER),
        at_grade_3=np.where(happens & mild, day, NEVER),
        from_youth=happens & (kind == 1),
    )
