"""Marriages and children. Every figure here is assumed; the shares of dependants are not.

A person marries at most once, and outlives nobody. The marriage spans every stage as a dependant.
"""

import numpy as np

from statute.impact.population.model.career import Career
from statute.impact.population.model.people import reaches, some_day
from statute.impact.population.model.rows import MONTH, YEAR, Array, Rows, month_of
from statute.impact.population.model.trends import along
from statute.ledger import facts
from statute.logic.calendar import NEVER

# By year of birth.
EVER_MARRIED = {1945: 0.93, 1980: 0.68}
BRIDE_S_AGE = {1945: 24.0, 1985: 29.5}
DIVORCED = {1935: 0.1, 1970: 0.3}
# Months by which a husband is older: the mean and the deviation.
AGE_GAP = (24, 36)
# The chances of no child to four; and of any, for someone disabled from youth, against others.
CHILDREN = (0.1, 0.2, 0.5, 0.17, 0.03)
PARENT_IF_DISABLED_YOUNG = 0.15
TWINS, DISABLED_CHILD, LAST_BIRTH_AGE = 0.01, 0.02, 45
# For men and for women: by year of birth, the chance that the spouse of someone who is never a
# dependant works as an employee; and an employee's median pay.
SPOUSE_EMPLOYED = ({1940: 0.1, 1980: 0.5}, {1940: 0.3, 1980: 0.7})
PAY = (4_000_000, 2_500_000)
PAY_SPREAD = 0.5
LIVES_WITH_RELATIVE, LUMP_SUM_AGE = 0.6, 70


def pay(career: Career, sex: Array) -> Array:
    """A yearly income, to 1,000 yen."""
    yen = np.take(PAY, sex) * career.random.lognormal(0, PAY_SPREAD, len(sex))
    return np.asarray(yen // 1000 * 1000, np.int64)


class Family:
    """Arrays of days by life, NEVER for what does not happen; `children` is by child first."""

    def __init__(self, career: Career) -> None:
        self.career, self.people, self.random = career, career.people, career.random
        self._marriage()
        self._children()

    def _months(self, mean: Array | float) -> Array:
        """A wait, in day numbers."""
        return np.asarray(self.random.gamma(2, mean / 2, len(self.people)), np.int64) * MONTH

    def _marriage(self) -> None:
        career, people = self.career, self.people
        man = people.sex == 0
        supported = np.where(career.dependant, career.day[:-1], NEVER).min(axis=0)
        self.supported_until = np.where(career.dependant, career.day[1:], 0).max(axis=0)
        wait = self._months(12 * (along(BRIDE_S_AGE, people.born) + 2 * man - 20))
        wedding = some_day(self.random, people.birth + 20 * YEAR + wait, 1)
        wedding = np.where(career.uniform() < along(EVER_MARRIED, people.born), wedding, NEVER)
        wedding = np.where(supported < wedding + 2 * MONTH, supported, wedding)
        self.wedding = np.where(wedding + MONTH < people.death, wedding, NEVER)
        self.married = self.wedding < NEVER

        gap = self.random.normal(*AGE_GAP, len(people)).astype(np.int64) * MONTH
        born = np.minimum(people.birth + np.where(man, gap, -gap), wedding - 19 * YEAR)
        self.spouse = some_day(self.random, born, 1)
        divorce = some_day(self.random, self.wedding + YEAR + self._months(120), 1)
        parts = career.uniform() < along(DIVORCED, people.born)
        lasting = divorce < self.supported_until + 2 * MONTH
        self.divorce = np.where(self.married & parts & ~lasting, divorce, NEVER)

    def _children(self) -> None:
        career, people = self.career, self.people
        wanted = np.searchsorted(np.cumsum(CHILDREN), career.uniform())
        wanted *= ~people.from_youth | (career.uniform() < PARENT_IF_DISABLED_YOUNG)
        mother = np.where(people.sex == 1, people.birth, self.spouse)
        last = np.minimum(np.minimum(self.divorce, people.death), mother + LAST_BIRTH_AGE * YEAR)
        twins, day, days = career.uniform() < TWINS, self.wedding, []
        for index in range(len(CHILDREN) - 1):
            later = some_day(self.random, day + YEAR + self._months(20), 1)
            day = np.where(twins & (index == 1), day, later)
            days.append(np.where((index < wanted) & (day < last), day, NEVER))
        self.children = np.array(days)

    def dependants(self, lives: Array, days: Array) -> Array:
        """The children under 19 on those days."""
        born = self.children[:, lives]
        return np.asarray(((born <= days) & (days < born + 19 * YEAR)).sum(axis=0))

    def write(self, rows: Rows) -> None:
        career, people, married = self.career, self.people, self.married
        ended = np.minimum(self.divorce + 1, NEVER)
        rows.between(facts.婚姻日, married, self.wedding)
        rows.between(facts.離婚日, married, self.divorce)
        rows.between(facts.配偶者の生年月日, married, self.spouse)
        rows.between(facts.配偶者が妻, married & (people.sex == 0), self.wedding, ended)
        # With children, the rules work this out.
        childless = married & (self.children[0] == NEVER) & (self.supported_until == 0)
        rows.between(facts.配偶者の生計を維持, childless, self.wedding, ended)
        young = people.death < people.birth + LUMP_SUM_AGE * YEAR
        relative = young & (career.uniform() < LIVES_WITH_RELATIVE)
        rows.between(facts.生計を同じくする遺族がいる, relative, people.birth)
        self._write_spouse_s_work(rows)
        self._write_children(rows)

    def _write_spouse_s_work(self, rows: Rows) -> None:
        career, sex = self.career, self.people.sex
        chance = np.choose(sex, [along(each, self.people.born) for each in SPOUSE_EMPLOYED])
        works = (career.uniform() < chance) | (self.supported_until > 0)
        works &= self.married
        first = np.minimum(month_of(self.spouse) + 22 * YEAR, self.wedding)
        at_60, at_70 = (reaches(self.spouse, age) for age in (60, 70))
        end = np.clip(self.supported_until, at_60, at_70)
        rows.between(facts.配偶者の厚生年金保険の被保険者, works, first, end)
        supported = np.minimum(career.day, end)
        rows.spells(
            facts.主に第二号被保険者の収入により生計維持, career.dependant & works, supported
        )
        # Only beside the person's own job, since an applicant's household is taken to be poor.
        months = month_of(
            np.clip(career.month, self.wedding + MONTH, np.minimum(end, self.divorce))
        )
        rows.spells(facts.前年の所得.配偶者, career.employee & works, months, pay(career, 1 - sex))

    def _write_children(self, rows: Rows) -> None:
        mother, earlier = self.people.sex == 1, np.full(len(self.people), NEVER)
        for child, day in zip(facts.子, self.children, strict=False):
            born, month = day < NEVER, month_of(day)
            rows.between(child.生年月日, born, day)
            rows.between(child.障害等級二級, born & (self.career.uniform() < DISABLED_CHILD), day)
            rows.between(facts.出産予定月, born & mother & (day != earlier), month, month + MONTH)
            rows.between(facts.多胎妊娠, born & mother & (day == earlier), month, month + MONTH)
            earlier = day
