"""Seeded synthetic lives, drawn a chunk at a time.

A life is twelve stages. Two ranks, each kept from one stage to the next or drawn again, place a
person among that age's categories and among category 1's statuses. So every age has its given
shares, whatever the persistence. Nothing here depends on the versions being compared.

A dependant, and anyone aged 60 to 64 who is not an employee, also has the rows of what they would
do in category 1. Those rows have no effect until a draft puts them there.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from statute.batch.lives import CODES, Lives
from statute.errors import ArgumentError
from statute.impact.models.population.shares import AGES, DEFAULTS, STATUSES, YEAR, Shares
from statute.language import say
from statute.logic import Figure, Number
from statute.logic.calendar import MONTH_LENGTH, NEVER, day_number, month_number
from statute.versions import Current
from statute.versions.pre_h16.art07_insured import 基礎年金の開始日

CHUNK = 20_000
MAX_PEOPLE = 200_000_000
ADULTS = range(20, 90)

# The age in months at which each stage starts, and by how many months that varies either way.
STARTS = 12 * np.array([19, 20, 22.5, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70])
JITTER = np.array([6, 0, 9, 12, 24, 24, 24, 24, 24, 24, 0, 0, 0])
STAGES = len(STARTS) - 1
SIXTIES = 10

# Fitted to men's published average pension: how common non-payment and exemption were before
# PAST_ENDS, against today.
PAST_NON_PAYMENT = 0.25

# Assumed, for want of a table.
PAST_ENDS = date(1995, 4, 1)
PAST_DEPENDANTS_PAYING = 0.5
# The chance that a rank is drawn again at a new stage.
NEW_CATEGORY_RANK = 0.25
NEW_STATUS_RANK = 0.3
# Early claims were this many times as common for those born in each year.
EARLY_CLAIMS_BY_BIRTH = ((1935, 1958), (6.0, 1.0))
FOREIGN = 0.025
ABROAD = 0.03
ABROAD_WITH_EXCEPTION = 0.85
DEPENDANT_AT_60 = 0.5
REFUSED_APPLICATION = 0.1
NO_INCOME = 0.4
ADDITIONAL_PREMIUM = 0.08
DEFERRAL_OF_PENSION = 0.02

LIABLE, QUARTER, HALF, THREE_QUARTERS, DEFERRED, EXEMPT, STATUTORY, STUDENT = range(len(STATUSES))
_LENGTHS = np.array(MONTH_LENGTH, np.float32)

Array = NDArray[Any]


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
        if not (self.ages and 0 <= self.ages[0] <= self.ages[-1] < AGES and self.represented):
            raise ArgumentError(
                "ages",
                say("nobody modelled is of those ages.", "その年齢の人はモデルにいません。"),
                say(
                    f"Give ages from 0 to {AGES - 1}, the younger first, such as 20-59.",
                    f"0 から {AGES - 1} までの年齢を 20-59 のように指定してください。",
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
        first = chunk * CHUNK
        count = min(CHUNK, self.people - first)
        draw = _Draw(self, count, np.random.default_rng([self.seed, chunk]))
        ids = pl.int_range(first + 1, first + count + 1, eager=True).cast(pl.String).rename("id")
        return Sample(draw.lives(ids), draw.sex)


def _limit(figure: Figure[Number], days: Array) -> Array:
    starts = [day_number(step.start) for step in figure.steps]
    values = np.array([step.value for step in figure.steps], np.int64)
    return values[np.searchsorted(starts, days, "right") - 1]


class _Draw:
    """Arrays are by stage and life, or by life."""

    def __init__(self, population: Synthetic, count: int, random: np.random.Generator) -> None:
        self.shares, self.count, self.random = population.shares, count, random
        self.rows: dict[str, tuple[Array, ...]] = {}
        self._born(population.ages)
        self._stages()
        present, abroad = self._residence()
        first_category, voluntary = self._categories(present, abroad)
        self._premiums(first_category, voluntary)
        self._claims(voluntary[SIXTIES])

    def _uniform(self, *stages: int) -> Array:
        return self.random.random((*stages, self.count), np.float32)

    def _rank(self, renewal: float) -> Array:
        # Below `renewal`, the same draw scaled up is the new rank.
        rank = self._uniform(STAGES) / np.float32(renewal)
        rank[0] = self._uniform()
        for stage in range(1, STAGES):
            rank[stage] = np.where(rank[stage] < 1, rank[stage], rank[stage - 1])
        return rank

    def _share(self, by_sex_and_age: Array) -> Array:
        return np.asarray(by_sex_and_age.astype(np.float32).take(self.cell))

    def _born(self, ages: range) -> None:
        weights = self.shares.people[:, ages].ravel()
        cells = self.random.choice(len(weights), self.count, p=weights / weights.sum())
        self.sex, index = np.divmod(cells, len(ages))
        self.age = np.array(ages)[index]
        youngest = month_number(date(YEAR + 1, 3, 1))
        month = youngest - 12 * self.age - self.random.integers(0, 12, self.count)
        day = (self._uniform() * _LENGTHS[month]).astype(np.int32)
        self.birth = (month * 32 + day).astype(np.int32)
        # Ages are reached on the eve of a birthday.
        self.anchor = (month - (day == 0)).astype(np.int32)
        self._dates("生年月日", np.ones(self.count, bool), self.birth)

    def _stages(self) -> None:
        spread = (2 * self._uniform(STAGES + 1) - 1) * JITTER[:, None].astype(np.float32)
        age = (spread + STARTS[:, None].astype(np.float32) + 0.5).astype(np.int32)
        self.month = (self.anchor + age) * 32
        # Most changes fall on the first of a month, and the rest on any day to the 28th.
        late = (self._uniform(STAGES + 1) * 100).astype(np.int32)
        self.day = self.month + late * ((late < 28) & (JITTER[:, None] > 0))
        self.cell = (age[:-1] + age[1:]) // 24 + self.sex * AGES

    def _residence(self) -> tuple[Array, Array]:
        stage = np.arange(STAGES)[:, None]
        foreign = self._uniform() < FOREIGN
        lived = np.searchsorted(STARTS[: SIXTIES + 1], 12 * self.age, "right").clip(2, SIXTIES)
        arrival = foreign * (1 + self._uniform() * (lived - 1)).astype(np.int32)
        away = 3 + (self._uniform() * (SIXTIES - 3)).astype(np.int32)
        abroad = (stage == away) & ((self._uniform() < ABROAD) & ~foreign)
        present = stage >= arrival
        whole_life = np.concatenate([[self.birth], self.day[1:-1], [np.full(self.count, NEVER)]])
        self._spells("日本国内に住所を有する", present & ~abroad, whole_life)
        self._dates("日本国籍を有しない", foreign, self.birth)
        return present, abroad

    def _categories(self, present: Array, abroad: Array) -> tuple[Array, Array]:
        shares, rank = self.shares, self._rank(NEW_CATEGORY_RANK)
        by_stage = np.array([0, *[1] * (SIXTIES - 1), DEPENDANT_AT_60, 0], np.float32)[:, None]
        employees = self._share(shares.employees)
        employee = present & (rank < employees)
        others = present & ~employee & (by_stage > 0)
        self.dependant = others & (rank < employees + self._share(shares.dependants) * by_stage)
        voluntary = np.zeros_like(others)
        sixties = shares.voluntary.ravel()[self.cell[SIXTIES]]
        voluntary[SIXTIES] = others[SIXTIES] & (
            self._uniform() * (1 - employees[SIXTIES]) < sixties
        )
        self._spells("厚生年金保険の被保険者", employee, self.day)
        self._spells("第二号被保険者の配偶者", self.dependant, self.day)
        self.rows["主に第二号被保険者の収入により生計維持"] = self.rows["第二号被保険者の配偶者"]
        excepted = abroad & self.dependant & (self._uniform() < ABROAD_WITH_EXCEPTION)
        self._spells("国内居住要件の例外", excepted, self.day)
        self._spells("任意加入", voluntary, self.day)
        return others & (self.dependant | ~abroad), voluntary

    def _premiums(self, first_category: Array, voluntary: Array) -> None:
        """Only the stages outside employment are drawn, as flat arrays."""
        at = np.flatnonzero(first_category)
        cell, start = self.cell.ravel()[at], self.month[:-1].ravel()[at]
        status, pays = (
            each.reshape(len(each), -1) for each in (self.shares.status, self.shares.pays)
        )
        dependant, joined = self.dependant.ravel()[at], voluntary.ravel()[at]
        rank = self._rank(NEW_STATUS_RANK).ravel()[at]
        studying, rest, income, refusal = self.random.random((4, len(at)), np.float32)

        # In order of rank: those who pay, each kind of exemption, and those who do not pay.
        widths = status[:STUDENT].copy()
        widths[LIABLE] *= pays[LIABLE]
        bounds = widths.cumsum(axis=0) / np.maximum(1 - status[STUDENT], 1e-9)
        past = (start < day_number(PAST_ENDS)) & ~dependant
        rank = np.where(past, 1 - (1 - rank) / np.float32(PAST_NON_PAYMENT), rank)
        kind = sum(rank >= bound.astype(np.float32)[cell] for bound in bounds)
        paying = np.where(
            start < day_number(基礎年金の開始日), PAST_DEPENDANTS_PAYING, pays[LIABLE][cell]
        )
        unpaid = np.where(dependant, rank >= paying, kind == STUDENT) & ~joined
        kind = np.where(dependant | joined | unpaid, LIABLE, kind)
        student = (studying < status[STUDENT][cell]) & ~dependant & ~joined
        kind[student], unpaid[student] = STUDENT, False
        refused = unpaid & ~dependant & (refusal < REFUSED_APPLICATION)
        too_old = unpaid & ~dependant & (refusal > 1 - REFUSED_APPLICATION) & (cell % AGES > 51)
        paid = (kind == LIABLE) & ~unpaid
        partial = (kind >= QUARTER) & (kind <= THREE_QUARTERS)
        additional = (self._uniform() < ADDITIONAL_PREMIUM)[at % self.count]
        for fact, holds in {
            "保険料納付済": paid,
            "付加保険料納付済": paid & ~dependant & additional,
            "残余の額納付済": partial & (rest < pays[kind * partial, cell]),
            "学生等": student,
            "保険料免除_学生": student,
            "保険料全額免除": (kind == EXEMPT) | refused,
            "保険料四分の三免除": kind == THREE_QUARTERS,
            "保険料半額免除": kind == HALF,
            "保険料四分の一免除": kind == QUARTER,
            "保険料納付猶予": (kind == DEFERRED) | too_old,
            "保険料法定免除": kind == STATUTORY,
        }.items():
            stages = np.zeros(first_category.size, bool)
            stages[at[holds]] = True
            self._spells(fact, stages.reshape(STAGES, -1), self.month)
        earning = np.isin(kind, (DEFERRED, EXEMPT, STUDENT)) & (rest > NO_INCOME)
        earns = earning | partial | refused
        self._incomes(at[earns], kind[earns], start[earns], income[earns])

    def _incomes(self, at: Array, kind: Array, start: Array, place: Array) -> None:
        """Spread over the band that the present limits give each kind of application."""
        full = _limit(Current.全額免除の一人当たり額, start) + _limit(
            Current.全額免除の所得基礎額, start
        )
        three_quarters = _limit(Current.四分の三免除の所得基準額, start)
        half = _limit(Current.半額免除の所得基準額, start)
        quarter = _limit(Current.四分の一免除の所得基準額, start)
        student = _limit(Current.学生納付特例の所得基準額, start)
        low = np.choose(
            kind, [full + 1000, half, np.minimum(three_quarters, half), full, 0, 0, 0, 0]
        )
        high = np.choose(kind, [2 * full, quarter, half, three_quarters, full, full, 0, student])
        yen = (low + (high - low) * place.astype(np.float64)).astype(np.int64) // 1000 * 1000
        end = self.month[1:].ravel()[at]
        self.rows["前年の所得"] = at % self.count, start, end, yen

    def _claims(self, voluntary: Array) -> None:
        ages = range(60, 65)
        cohort = np.interp(1900 + self.anchor // 12, *EARLY_CLAIMS_BY_BIRTH)
        rank = self._uniform()
        by_age = self.shares.early_claims[:, ages].cumsum(axis=1).T[:, self.sex] * cohort
        years = (rank >= by_age).sum(axis=0)
        early = (years < len(ages)) & ~voluntary
        month = self.anchor + self.random.integers(1, 12, self.count)
        self._dates("老齢基礎年金請求日", early, (month + 12 * (ages[0] + years)) * 32)
        late = ~early & (rank > 1 - DEFERRAL_OF_PENSION)
        age = self.random.integers(66, 71, self.count)
        self._dates("支給繰下げ申出日", late, (month + 12 * age) * 32)

    def _dates(self, fact: str, chosen: Array, days: Array) -> None:
        lives = np.flatnonzero(chosen)
        self.rows[fact] = lives, days[lives], np.full(len(lives), NEVER), np.zeros_like(lives)

    def _spells(self, fact: str, holds: Array, edges: Array) -> None:
        """One row for each run of stages."""
        switches = np.zeros((STAGES + 1, self.count), bool)
        switches[:-1] = holds
        switches[1:] ^= holds
        stages, lives = np.divmod(np.flatnonzero(switches).astype(np.int32), np.int32(self.count))
        order = np.argsort(lives.astype(np.uint16), kind="stable")
        stages, lives = stages[order], lives[order]
        days = edges[stages, lives]
        self.rows[fact] = lives[::2], days[::2], days[1::2], np.zeros(len(days) // 2, np.int64)

    def lives(self, ids: pl.Series) -> Lives:
        facts = sorted(self.rows, key=CODES.__getitem__)
        life, start, end, value = (
            np.concatenate(
                [self.rows[fact][column] for fact in facts], dtype=dtype, casting="unsafe"
            )
            for column, dtype in enumerate((np.uint16, np.int32, np.int32, np.int64))
        )
        codes = np.array([CODES[fact] for fact in facts], np.uint8)
        fact = codes.repeat([len(self.rows[fact][0]) for fact in facts])
        order = np.argsort(life, kind="stable")
        offsets = np.concatenate([[0], np.bincount(life, minlength=self.count).cumsum()])
        return Lives(ids, offsets, fact[order], start[order], end[order], value[order])
