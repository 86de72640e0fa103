"""Where people live and work, in twelve stages from about 19 to 70.

A rank, kept from one stage to the next or drawn again, places a person among the categories of
that age and year. So every age has its given shares, whatever the persistence.
"""

import numpy as np
from numpy.random import Generator

from statute.impact.population.model.people import People, reaches
from statute.impact.population.model.rows import MONTH, YEAR, Array, Rows, month_of
from statute.impact.population.model.shares import Shares
from statute.impact.population.model.trends import along
from statute.ledger import facts
from statute.logic.calendar import NEVER, day_number
from statute.versions.pre_h16.art07_insured import 学生の強制加入日

# The age in months at which each stage starts, and by how many months that varies either way.
STARTS = 12 * np.array([19, 20, 22.5, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70])
JITTER = np.array([6, 0, 9, 12, 24, 24, 24, 24, 24, 24, 0, 0, 0])
STAGES = len(STARTS) - 1
SIXTIES = 10

# Assumed, for want of a table. The first is the chance that a rank is drawn again at a new stage.
NEW_RANK = 0.25
# By year of birth, those who come as foreign adults, most of them young.
FOREIGN = {1950: 0.005, 1990: 0.05}
# Those who leave again, for each who stays.
VISITORS = 0.4
ABROAD = 0.03
ABROAD_WITH_EXCEPTION = 0.85
DEPENDANT_AT_60 = 0.5
# This gives the disabled the share of everyone that `Shares.unable_to_work` has.
DISABILITY_ENDS_WORK = 0.38
# Those who stay outside the schemes, in this share of their stages, and end with no pension.
OUTSIDERS, STAGES_OUTSIDE = 0.005, 0.85


class Career:
    """Arrays are by stage and life. `day` and `month` hold the edges of the stages.

    Each run of `alike` lives has ranks that are spread evenly, which takes out most of the noise.
    """

    def __init__(self, people: People, shares: Shares, random: Generator, alike: int = 1) -> None:
        self.people, self.shares, self.random, self._alike = people, shares, random, alike
        self._outside = (self.uniform() < OUTSIDERS) & (self.uniform(STAGES) < STAGES_OUTSIDE)
        self._stages()
        self._residence()
        self._categories()

    def uniform(self, *stages: int) -> Array:
        return self.random.random((*stages, len(self.people)), np.float32)

    def rank(self, renewal: float, among: Array) -> Array:
        """From 0 to 1, by stage and life. Those `among` whom it decides are spread evenly."""
        # Below `renewal`, the same draw scaled up is the new rank.
        rank = self.uniform(STAGES) / np.float32(renewal)
        rank[0] = self.uniform()
        for stage in range(1, STAGES):
            rank[stage] = np.where(rank[stage] < 1, rank[stage], rank[stage - 1])
        rank[self._outside] = 1
        return np.where(among, self._evenly(rank, among), rank) if self._alike > 1 else rank

    def _evenly(self, rank: Array, among: Array) -> Array:
        runs = np.where(among, rank, np.inf).reshape(STAGES, -1, self._alike)
        counts = np.maximum(np.isfinite(runs).sum(axis=2, keepdims=True), 1)
        places = (np.arange(self._alike) + self.random.random(counts.shape)) / counts
        np.put_along_axis(runs, runs.argsort(axis=2), places, axis=2)
        return runs.reshape(rank.shape)

    def _stages(self) -> None:
        spread = (2 * self.uniform(STAGES + 1) - 1) * JITTER[:, None]
        age = (spread + STARTS[:, None] + 0.5).astype(np.int32)
        self.month = month_of(reaches(self.people.birth, 1)) - YEAR + age * MONTH
        # Most changes fall on the first of a month, and the rest on any day to the 28th. While
        # students were uninsured, that would put a graduate in category 1 for a few days.
        late = (self.uniform(STAGES + 1) * 100).astype(np.int32)
        self.day = self.month + late * (
            (late < 28) & (self.month > day_number(学生の強制加入日) + 3 * YEAR)
        )
        for edge in np.flatnonzero(JITTER == 0):
            self.day[edge] = reaches(self.people.birth, int(STARTS[edge]) // 12)
        self.age = (age[:-1] + age[1:]) // 24
        self.year = self.people.born + self.age

    def _residence(self) -> None:
        stage, people = np.arange(STAGES)[:, None], self.people
        self.foreign = self.uniform() < along(FOREIGN, people.born)
        by = np.minimum(people.present, people.death)
        lived = (self.day[:SIXTIES] < by).sum(axis=0).clip(2)
        arrival = self.foreign * (1 + self.uniform() ** 2 * (lived - 1)).astype(np.int32)
        away = 3 + (self.uniform() * (SIXTIES - 3)).astype(np.int32)
        self.abroad = (stage == away) & ((self.uniform() < ABROAD) & ~self.foreign)
        self.present = stage >= arrival
        # Others come for one stage, and claim 脱退一時金.
        visits = ~self.foreign & (self.uniform() < VISITORS * along(FOREIGN, people.born))
        stay = 2 + (self.uniform() * 3).astype(np.int32)
        self.present = np.where(visits, stage == stay, self.present)
        self.abroad &= ~visits
        self.foreign |= visits
        self.leaves = np.where(visits, self.day[stay + 1, np.arange(len(people))], NEVER)

    def _categories(self) -> None:
        rank, sex = self.rank(NEW_RANK, self.present), self.people.sex
        able = 1 - self.shares.unable_to_work(sex, self.age, self.year)
        employees, dependants = (
            each / able for each in self.shares.categories(sex, self.age, self.year)
        )
        self.unable = (self.people.disabled < self.day[:-1] + YEAR) & (
            self.uniform() < DISABILITY_ENDS_WORK
        )
        rank[self.unable] = 1
        by_stage = np.array([0, *[1] * (SIXTIES - 1), DEPENDANT_AT_60, 0])[:, None]
        self.employee = self.present & (rank < employees)
        others = self.present & ~self.employee
        self.dependant = others & (rank < employees + dependants * by_stage)
        self.outside_work = others & (self.dependant | ~self.abroad)
        self.voluntary = np.zeros_like(others)
        self.voluntary[SIXTIES] = (
            others[SIXTIES]
            & ~self.unable[SIXTIES]
            & (
                self.uniform() * (1 - self.shares.employees[sex, self.age[SIXTIES]])
                < self.shares.voluntary[sex, self.age[SIXTIES]]
            )
        )

    def write(self, rows: Rows) -> None:
        birth, everyone = self.people.birth, np.ones(len(self.people), bool)
        rows.between(facts.生年月日, everyone, birth)
        rows.between(facts.女性, self.people.sex == 1, birth)
        rows.between(facts.日本国籍を有しない, self.foreign, birth)
        claim = month_of(self.leaves) + self.random.integers(2, 36, len(birth)) * MONTH
        rows.between(facts.脱退一時金請求日, self.leaves < NEVER, claim)
        whole_life = np.concatenate([[birth], self.day[1:-1], [np.full(len(birth), NEVER)]])
        rows.spells(facts.日本国内に住所を有する, self.present & ~self.abroad, whole_life)
        rows.spells(facts.厚生年金保険の被保険者, self.employee, self.day)
        excepted = self.abroad & self.dependant & (self.uniform() < ABROAD_WITH_EXCEPTION)
        rows.spells(facts.国内居住要件の例外, excepted, self.day)
