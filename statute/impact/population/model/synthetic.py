"""Seeded synthetic lives, drawn a chunk at a time. Nothing here depends on any draft."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from statute.batch.lives import Lives
from statute.errors import ArgumentError
from statute.impact.population.model import claims
from statute.impact.population.model.career import Career
from statute.impact.population.model.family import Family
from statute.impact.population.model.hopes import Hopes
from statute.impact.population.model.people import People, born_before, disabled, mortal
from statute.impact.population.model.premiums import Premiums
from statute.impact.population.model.rows import Array, Rows
from statute.impact.population.model.shares import DEFAULTS, YEAR, Shares
from statute.language import say
from statute.ledger import facts
from statute.logic.calendar import day_number

CHUNK = 20_000
MAX_PEOPLE = 200_000_000
ADULTS = range(20, 90)
# Anyone older is under the old Act.
OLDEST = 95


def draw_rows(career: Career, hopes: Hopes | None = None) -> Rows:
    """The whole ledgers of the people who have these careers.

    With `hopes`, some also pay and claim at ages and after delays that the Act refuses, which no real
    record shows. That lets the projection cost a draft that allows it.
    """
    people = career.people
    rows, family = Rows(people.death), Family(career)
    rows.between(facts.死亡日, np.ones(len(people), bool), people.death)
    career.write(rows)
    family.write(rows)
    Premiums(career, family, hopes).write(rows)
    claims.write_old_age(career, rows, hopes)
    claims.write_disability(career, rows)
    return rows


class Sample(NamedTuple):
    """`sex` indexes SEXES."""

    lives: Lives
    sex: Array


@dataclass(frozen=True)
class Synthetic:
    """`people` lives of the given ages at the end of FY2022. A chunk depends only on its number."""

    people: int
    seed: int = 0
    ages: range = ADULTS
    shares: Shares = DEFAULTS
    hopes: Hopes | None = None

    def __post_init__(self) -> None:
        if not 1 <= self.people <= MAX_PEOPLE:
            raise ArgumentError(
                "people",
                say(f"cannot be {self.people:,}.", f"{self.people:,} は指定できません。"),
                say(f"Give 1 to {MAX_PEOPLE:,}.", f"1 から {MAX_PEOPLE:,} までにしてください。"),
            )
        if self.seed < 0:
            cause = say("cannot be negative.", "負の数は指定できません。")
            raise ArgumentError("seed", cause, say("Give 0 or more.", "0 以上にしてください。"))
        if not (self.ages and 0 <= self.ages[0] <= self.ages[-1] <= OLDEST and self.represented):
            raise ArgumentError(
                "ages",
                say("nobody modelled is of those ages.", "その年齢の人はモデルにいません。"),
                say(
                    f"Give ages from 0 to {OLDEST}, the younger first, such as 20-59.",
                    f"0 から {OLDEST} までの年齢を 20-59 のように指定してください。",
                ),
            )

    @property
    def represented(self) -> float:
        """How many people in Japan are of these ages."""
        return float(self.shares.people[:, self.ages].sum())

    @property
    def chunks(self) -> range:
        return range(-(-self.people // CHUNK))

    def __iter__(self) -> Iterator[Lives]:
        return (self.sample(chunk).lives for chunk in self.chunks)

    def sample(self, chunk: int) -> Sample:
        first, random = chunk * CHUNK, np.random.default_rng([self.seed, chunk])
        people = self._people(random, min(CHUNK, self.people - first))
        rows = draw_rows(Career(people, self.shares, random), self.hopes)
        return Sample(rows.lives(first + 1), people.sex)

    def _people(self, random: Generator, count: int) -> People:
        weights = self.shares.people[:, self.ages].ravel()
        cells = random.choice(len(weights), count, p=weights / weights.sum())
        sex, index = np.divmod(cells, len(self.ages))
        end = date(YEAR + 1, 4, 1)
        people = born_before(random, sex, end, np.array(self.ages)[index])
        people = replace(people, present=np.full(count, day_number(end)))
        return disabled(random, mortal(random, people, self.shares, YEAR), self.shares)
