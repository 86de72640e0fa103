"""What people outside employment pay or apply for, and the incomes that are tested.

A dependant, and anyone aged 60 to 64 who is not an employee, also has the rows of what they would
do in category 1. Those rows have no effect until a draft puts them there.
"""

from datetime import date

import numpy as np

from statute.impact.models.model_lives import PAST_WORK, YOUNGEST
from statute.impact.population.model import trends
from statute.impact.population.model.career import SIXTIES, STAGES, Career
from statute.impact.population.model.family import Family, pay
from statute.impact.population.model.hopes import Hopes
from statute.impact.population.model.rows import MONTH, YEAR, Array, Rows
from statute.impact.population.model.shares import STATUSES
from statute.ledger import facts
from statute.logic import Expr, Figure, Number
from statute.logic.calendar import FIRST_YEAR, day_number
from statute.logic.node import Kind
from statute.versions import Current
from statute.versions.post_h16.art90_exemptions import 第四条の施行日
from statute.versions.pre_h16.art07_insured import 学生の強制加入日, 拠出制の開始日
from statute.versions.pre_h16.art102_record import 基礎年金の開始日

LIABLE, QUARTER, HALF, THREE_QUARTERS, DEFERRED, EXEMPT, STATUTORY, STUDENT = range(len(STATUSES))

# Fitted to women's published average pension: dependants who chose to pay before April 1986.
PAST_DEPENDANTS_PAYING = 0.2

# Assumed, for want of a table. The first is the chance that a rank is drawn again at a new stage.
NEW_RANK = 0.3
REFUSED_APPLICATION = 0.1
NO_INCOME = 0.4
ADDITIONAL_PREMIUM = 0.08
PAYS_LATE, LATEST_PAYMENT = 0.1, 24
PAYS_BACK, LATEST_PAYING_BACK = 0.1, 120
DEFERS_AT_PARENTS_HOME = 0.7
STUDENT_EARNS_TOO_MUCH = 0.01
# Of those who at 60 can still complete the qualifying period by joining voluntarily.
JOINS_TO_QUALIFY = 0.5


def _value(figure: Figure[Number], days: Array) -> Array:
    starts = [day_number(step.start) for step in figure.steps]
    values = np.array([step.value for step in figure.steps], np.int64)
    return values[np.searchsorted(starts, days, "right") - 1]


class Premiums:
    """Only the stages outside employment are drawn, as flat arrays."""

    def __init__(self, career: Career, family: Family, hopes: Hopes | None = None) -> None:
        self.career, self.family, self.hopes, hopeful = career, family, hopes, hopes is not None
        months, outside = career.month.copy(), career.outside_work.copy()
        if hopeful:
            months[[0, -1]] = months[1] + (np.array([[YOUNGEST], [PAST_WORK]]) - 20) * YEAR
        else:
            outside[0] = False
        self.months = np.maximum(months, day_number(拠出制の開始日))
        self.at = np.flatnonzero(outside)
        self.life = self.at % len(career.people)
        self.start, self.end = self._flat(self.months[:-1]), self._flat(self.months[1:])
        self.dependant, self.joined = self._flat(career.dependant), self._flat(career.voluntary)
        self.cell = career.people.sex[self.life], self._flat(career.age)
        self._statuses()
        self._join_to_qualify()
        self.written = hopeful | self.joined | (self.at < (STAGES - 1) * len(career.people))

    def _flat(self, by_stage: Array) -> Array:
        return np.asarray(by_stage.ravel()[self.at])

    def _uniform(self) -> Array:
        return self.career.random.random(len(self.at), np.float32)

    def _statuses(self) -> None:
        """In order of rank: those who pay, each kind of exemption, and those who do not pay."""
        shares, year = self.career.shares, self._flat(self.career.year)
        status, members = shares.status[:, *self.cell], self.career.outside_work
        rank = self._flat(self.career.rank(NEW_RANK, members & ~self.career.dependant))
        exempt = status[QUARTER:STUDENT] * trends.along(trends.EXEMPT, year)
        disabled = shares.exempt_by_disability(*self.cell, year)
        exempt[-1] -= disabled
        exempt /= np.maximum(1 - status[STUDENT] - disabled, 1e-9)
        paying = shares.paying(*self.cell, year)
        edge = (1 - exempt.sum(axis=0)) * paying
        kind = (rank >= edge).astype(np.intp)
        for width in exempt:
            edge += width
            kind += rank >= edge
        paying[self.start < day_number(基礎年金の開始日)] = PAST_DEPENDANTS_PAYING
        self.unpaid = np.where(self.dependant, rank >= paying, kind == STUDENT) & ~self.joined
        kind[self.dependant | self.joined | self.unpaid] = LIABLE

        # Before a kind of relief existed, those who needed it were fully exempt.
        too_old = self.cell[1] >= _value(Current.納付猶予年齢, self.start)
        newer = (kind >= QUARTER) & (kind <= DEFERRED) & (self.start < day_number(第四条の施行日))
        kind[newer | ((kind == DEFERRED) & too_old)] = EXEMPT
        studying = status[STUDENT] * trends.along(trends.STUDENTS, year)
        self.student = (self._uniform() < studying) & ~self.dependant & ~self.joined
        relieved = Current.学生納付特例の開始日.steps[0].value
        assert isinstance(relieved, date)
        excepted = self.student & (self.end > day_number(relieved))
        outside = self.student & (self.start < day_number(学生の強制加入日))
        kind[outside], self.unpaid[outside] = LIABLE, True
        kind[excepted], self.unpaid[excepted] = STUDENT, False
        unable = self._flat(self.career.unable)
        kind[unable], self.unpaid[unable], self.student[unable] = STATUTORY, False, False
        self.kind = kind

    def _join_to_qualify(self) -> None:
        career, count = self.career, len(self.career.people)
        stage, lengths = self.at // count, np.diff(self.months, axis=0) // MONTH
        missed = self.unpaid & ~self.dependant & (stage > 0) & (stage < SIXTIES)
        months = (lengths * career.present)[1:SIXTIES].sum(axis=0)
        months = months - np.bincount(self.life, missed * self._flat(lengths), count)
        short = _value(Current.受給資格期間, career.day[SIXTIES]) - months
        willing = (short <= 120) & (career.uniform() < JOINS_TO_QUALIFY)
        joins = (
            willing[self.life] & (stage >= SIXTIES) & (short[self.life] > 60 * (stage - SIXTIES))
        )
        self.kind[joins], self.unpaid[joins], self.student[joins] = LIABLE, False, False
        self.joined |= joins

    def _spells(self, rows: Rows, fact: Expr, holds: Array) -> None:
        stages = np.zeros(STAGES * len(self.career.people), bool)
        stages[self.at[holds & self.written]] = True
        edges = self.career.day if fact.kind is Kind.DAYS else self.months
        rows.spells(fact, stages.reshape(STAGES, -1), edges)

    def _each(self, rows: Rows, fact: Expr, holds: Array, value: Array) -> None:
        holds = holds & self.written
        rows.add(fact, self.life[holds], self.start[holds], self.end[holds], value[holds])

    def _delayed(self, rows: Rows, fact: Expr, wish: Array, delays: range) -> Array:
        """Each month is paid equally late, by those who live to pay the last."""
        delay = self.career.random.integers(delays.start, delays.stop, len(wish))
        holds = wish & (self.end + delay * MONTH < self.career.people.death[self.life])
        self._each(rows, fact, holds, delay)
        return np.asarray(holds)

    def _arrears(self, rows: Rows, wish: Array, delays: range) -> Array:
        """Paid too late, unless 後納 is open. The day is that on which the last month is paid."""
        delay = self.career.random.integers(delays.start, delays.stop, len(wish))
        month = self.end // MONTH - 1 + delay
        self._each(rows, facts.納付までの月数, wish, delay)
        day = (FIRST_YEAR + month // 12) * 10_000 + month % 12 * 100 + 101
        self._each(rows, facts.納付日, wish, day)
        return wish

    def _too_late(self, rows: Rows, unpaid: Array, exempt: Array) -> tuple[Array, Array]:
        """Of these stages, those that are paid, and paid back, after the present time limits."""
        if self.hopes is None:
            return np.zeros_like(unpaid), np.zeros_like(exempt)
        willing = self._uniform() < self.hopes.take_up
        return (
            self._arrears(rows, unpaid & willing, self.hopes.paying_late),
            self._delayed(rows, facts.追納までの月数, exempt & willing, self.hopes.paying_back),
        )

    def write(self, rows: Rows) -> None:
        kind, career = self.kind, self.career
        rest, refusal = self._uniform(), self._uniform()
        applying = self.unpaid & ~self.dependant & ~self.student
        refused = applying & (refusal < REFUSED_APPLICATION)
        too_old = applying & (refusal > 1 - REFUSED_APPLICATION) & (self.cell[1] > 51)
        paid = (kind == LIABLE) & ~self.unpaid
        partial = (kind >= QUARTER) & (kind <= THREE_QUARTERS)
        additional = paid & ~self.dependant & (career.uniform() < ADDITIONAL_PREMIUM)[self.life]
        late = paid & ~self.dependant & ~self.joined & ~additional & (rest < PAYS_LATE)
        self._delayed(rows, facts.納付までの月数, late, range(2, LATEST_PAYMENT + 1))
        wish = np.isin(kind, (DEFERRED, STUDENT)) & (refusal < PAYS_BACK)
        paid_back = self._delayed(
            rows, facts.追納までの月数, wish, range(2, LATEST_PAYING_BACK + 1)
        )
        exempt = np.isin(kind, (DEFERRED, STUDENT, EXEMPT)) & ~wish
        arrears, paid_back_late = self._too_late(rows, applying, exempt)
        for fact, holds in (
            (facts.任意加入, self.joined),
            (facts.保険料納付済, paid | arrears),
            (facts.付加保険料納付済, additional),
            (
                facts.残余の額納付済,
                partial & (rest < career.shares.pays[kind * partial, *self.cell]),
            ),
            (facts.追納済, paid_back | paid_back_late),
            (facts.学生等, self.student),
            (facts.保険料免除_学生, kind == STUDENT),
            (facts.保険料全額免除, (kind == EXEMPT) | refused),
            # One form asks for every level, and the largest that the income allows is granted.
            (facts.保険料四分の三免除, (kind == THREE_QUARTERS) | (kind == HALF)),
            (facts.保険料半額免除, (kind == HALF) | (kind == QUARTER)),
            (facts.保険料四分の一免除, kind == QUARTER),
            (facts.保険料納付猶予, (kind == DEFERRED) | too_old),
            (facts.保険料法定免除, kind == STATUTORY),
        ):
            self._spells(rows, fact, holds)
        earning = np.isin(kind, (DEFERRED, EXEMPT, STUDENT)) & (rest > NO_INCOME)
        self._incomes(rows, earning | partial | refused)

    def _incomes(self, rows: Rows, earns: Array) -> None:
        """An applicant's is spread over the band that the present limits give that relief."""
        career, start = self.career, self.start
        children = self.family.dependants(self.life, start)
        full = (1 + children) * _value(Current.全額免除の一人当たり額, start)
        full += _value(Current.全額免除の所得基礎額, start)
        three_quarters, half, quarter, student = (
            _value(limit, start) + children * _value(Current.扶養親族一人当たりの加算額, start)
            for limit in (
                Current.四分の三免除の所得基準額,
                Current.半額免除の所得基準額,
                Current.四分の一免除の所得基準額,
                Current.学生納付特例の所得基準額,
            )
        )
        low = np.choose(self.kind, [full + 1000, half, three_quarters, full, 0, 0, 0, 0])
        high = np.choose(
            self.kind, [2 * full, quarter, half, three_quarters, full, full, 0, student]
        )
        place = self._uniform()
        place += (self.kind == STUDENT) & (self._uniform() < STUDENT_EARNS_TOO_MUCH)
        yen = (low + (high - low) * place).astype(np.int64) // 1000 * 1000
        self._each(rows, facts.前年の所得.本人, earns, yen)
        self._each(rows, facts.扶養親族等の数.本人, earns & (children > 0), children)
        rows.spells(
            facts.前年の所得.本人, career.employee, career.month, pay(career, career.people.sex)
        )
        single = earns & (children > 0) & (self.family.divorce[self.life] < start)
        self._spells(rows, facts.ひとり親.本人, single)
        # Of employees, only a disability pensioner's dependants are ever counted.
        stages, lives = np.nonzero(career.employee & (career.people.disabled < career.day[1:]))
        first, end = career.month[stages, lives], career.month[stages + 1, lives]
        count = self.family.dependants(lives, first)
        rows.add(
            facts.扶養親族等の数.本人, *(each[count > 0] for each in (lives, first, end, count))
        )

        at_home = (self.kind == DEFERRED) & (self._uniform() < DEFERS_AT_PARENTS_HOME)
        self._spells(rows, facts.世帯主が本人以外, at_home)
        parent = pay(career, np.zeros_like(career.people.sex))
        self._each(rows, facts.前年の所得.世帯主, at_home, parent[self.life])
