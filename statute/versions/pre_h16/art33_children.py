"""The children: their births, who counts for an addition (Arts 33の2 and 37の2), and for how long.

As in the household, a provision with a fact's name is what every other rule reads for that fact.
"""

from collections.abc import Iterable
from datetime import date

from statute.ledger import facts
from statute.ledger.facts import 婚姻日, 子, 死亡日
from statute.ledger.vocabulary import Child
from statute.logic import (
    NO_MONTHS,
    Date,
    Days,
    Figure,
    Monthly,
    Months,
    Number,
    Unit,
    any_of,
    choose,
    earliest,
    figure,
    greatest,
    provision,
    属月,
    年齢到達日,
    成立に至る,
    月数,
    過去に成立,
)
from statute.logic.operators import named
from statute.versions.basis import 到達日
from statute.versions.pre_h16.art05_household import Art05Household, ended

# The 300 days of 民法772条2項.
懐胎の月数 = 10
ENACTED_AGE = 18
# 厚年法58条1項4号.
遺族厚生年金の資格期間 = 300


def 翌年度の初日(day: Date) -> Date:
    """The first 1 April after the day."""
    since_april = 属月(day) - 3
    ahead, april = 11 - (since_april - since_april // 12 * 12), day.month_start.plus_months(1)
    for months in (8, 4, 2, 1):
        april = choose(ahead >= months, april.plus_months(months), april)
        ahead = choose(ahead >= months, ahead - months, ahead)
    return named("翌年度の初日", april, day)


def how_many(sets: Iterable[Months]) -> Monthly:
    """For each month, the number of these sets that have it."""
    first, *rest = (choose(months, Monthly.of(1), 0) for months in sets)
    return sum(rest, first)


def around(months: Months, first: Number | int, last: Number | int) -> Months:
    """From `first` to `last` months after each of these months; negative is before."""
    offsets = range(Number.of(first).whole(), Number.of(last).whole() + 1)
    return named(
        "前後の月",
        any_of(NO_MONTHS, *map(months.later, offsets)),
        months,
        Number.of(first),
        Number.of(last),
    )


def _first_set(age: Figure[Number]) -> date | None:
    """The day from which one pension's age limit for children is not the enacted one."""
    changed = (step for step in age.steps if step.cohorts or step.value != ENACTED_AGE)
    return next((step.start for step in changed), None)


class Art33Children(Art05Household):
    子の年齢上限 = figure(
        "33条の2第1項、37条の2第1項",
        Unit.AGE,
        ENACTED_AGE,
        "a child counts to the March after it, by month",
    )
    遺族となる子の年齢上限 = figure(
        "37条の2第1項",
        Unit.AGE,
        ENACTED_AGE,
        "once set, it replaces 子の年齢上限 for survivors, by month",
    )
    障害基礎年金の子の年齢上限 = figure(
        "33条の2第1項",
        Unit.AGE,
        ENACTED_AGE,
        "once set, it replaces 子の年齢上限 for that pension, by month",
    )
    障害のある子の年齢上限 = figure(
        "33条の2第1項、37条の2第1項", Unit.AGE, 20, "a disabled child counts until it, by day"
    )

    @provision("37条の2第2項、88条の3", listed=False)
    def 子の出生月(self) -> Months:
        """The months in which a child was born."""
        return any_of(facts.子の出生月, *(Months.only(child.生年月日) for child in 子))

    @provision("88条の2、規則73条の6", listed=False)
    def 出産予定月(self) -> Months:
        """As given. For a woman, also the month of any birth that no such row is near."""
        notified = around(facts.出産予定月, -3, 1) | facts.保険料産前産後免除
        return facts.出産予定月 | ((self.子の出生月 & facts.女性.exists) - notified)

    @provision("88条の2", listed=False)
    def 多胎妊娠(self) -> Months:
        """As given, and around a month in which two children were born."""
        twins = how_many(Months.only(child.生年月日) for child in 子) >= 2
        return facts.多胎妊娠 | around(twins, -1, 3)

    def _of_school_age(self, child: Child, own: Figure[Number] | None = None) -> Months:
        def until_april(age: Number) -> Months:
            return Months.until(翌年度の初日(年齢到達日(age, child.生年月日)))

        common = self.子の年齢上限.of_person(child.生年月日).each(until_april)
        if own is None or not (start := _first_set(own)):
            return common
        its_own = own.of_person(child.生年月日).each(until_april)
        return choose(Months.since(start), its_own, common)

    @provision("88条の3", listed=False)
    def 子を養育(self) -> Days:
        """As given. With no such row, each child is raised from birth to the March after 18."""
        grown = (翌年度の初日(年齢到達日(ENACTED_AGE, child.生年月日)) for child in 子)
        raised = any_of(*(_alive(e) & Days.until(day) for e, day in zip(子, grown, strict=True)))
        return choose(facts.子を養育.exists, facts.子を養育, raised)

    def _of_age_to_count(self, child: Child, own: Figure[Number] | None = None) -> Months:
        young = self.障害のある子の年齢上限.of_person(child.生年月日).each(
            lambda age: Days.through(年齢到達日(age, child.生年月日))
        )
        disabled = (child.障害等級一級 | child.障害等級二級) & young & _alive(child)
        return (_alive(child).on_any_day & self._of_school_age(child, own)) | disabled.on_any_day

    def _counted(self, child: Child, own: Figure[Number] | None = None) -> Months:
        months = self._of_age_to_count(child, own)
        # Among survivors, a child who has ceased to count never counts again (Art. 40(3)).
        ceased = ((Months.since(死亡日) & Months.since(child.生年月日)) - months).days.first
        conceived = child.生年月日 <= 死亡日.plus_months(懐胎の月数)
        return Months.since(child.生年月日) & months & Months.until(ceased) & conceived

    @provision("33条の2第1項、37条の2第1項、39条3項", listed=False)
    def 加算対象の子の数(self) -> Monthly:
        """Children to the first 31 March after 18, or to 20 if disabled; or the number given."""
        return greatest(facts.加算対象の子の数, how_many(map(self._counted, 子)))

    def _children_under(self, own: Figure[Number]) -> Monthly:
        """The children who count for a pension that may have an age limit of its own."""
        if not _first_set(own):
            return self.加算対象の子の数
        others = self.加算対象の子の数 - how_many(map(self._counted, 子))
        return greatest(others, 0) + how_many(self._counted(child, own) for child in 子)

    @provision("37条の2第1項、39条3項", listed=False)
    def 遺族となる子の数(self) -> Monthly:
        """The children who count for 遺族基礎年金."""
        return self._children_under(self.遺族となる子の年齢上限)

    @provision("令5条の4第1項・6条の9", listed=False)
    def 特定扶養親族等の数(self) -> Monthly:
        """As given. With no such row, the children aged 16 to 22 at the end of the income's year."""
        given = facts.特定扶養親族等の数.本人
        return choose((given > 0).exists, given, how_many(map(_tested_as_16_to_22, 子)))

    @provision("40条1項〜3項", listed=False)
    def 遺族基礎年金の受給権者(self) -> Days:
        """As on record, until a marriage, or until the last child, or the orphan, is too old."""
        given = facts.遺族基礎年金の受給権者
        with_children = (self.遺族となる子の数 >= 1).days
        as_a_parent = 過去に成立(given & with_children)
        oneself = Child(facts.生年月日, 死亡日, facts.障害等級一級, facts.障害等級二級)
        of_age = self._of_age_to_count(oneself, self.遺族となる子の年齢上限).days
        as_an_orphan = 過去に成立(given & of_age & Days.until(到達日(20))) & Days.until(死亡日)
        outgrown = (as_a_parent | as_an_orphan) - with_children - of_age
        return ended(given, earliest(outgrown.first, _remarried(given).next_day))

    @provision("厚年法58条・59条・63条", listed=False)
    def 遺族厚生年金の受給権者(self) -> Days:
        """As on record. With no such row, a supported widow from 30 or widower from 55 has it."""
        given, death = facts.遺族厚生年金の受給権者, facts.配偶者の死亡日
        cover = facts.配偶者の厚生年金保険の被保険者
        earned = cover.on(death) | (月数(self._spouse_s_cover()) >= 遺族厚生年金の資格期間)
        widow = self._seems_a_woman() & (到達日(30) <= death)
        modest = facts.前年の所得.本人.at(death) < self.生計維持の所得基準額.on(death)
        survivor = self.婚姻期間.on(death) & modest & (widow | (到達日(55) <= death))
        return given | (Days.since(death) & self.生存 & ((earned & survivor) - given.exists))

    @provision("51条", listed=False)
    def 寡婦年金の受給権者(self) -> Days:
        """As on record, until a marriage."""
        return ended(facts.寡婦年金の受給権者, _remarried(facts.寡婦年金の受給権者).next_day)


def _remarried(survivor: Days) -> Date:
    """The first wedding after the first day as a survivor."""
    weddings = 成立に至る(facts.前の婚姻期間) | Days.only(婚姻日)
    return (weddings & Days.since(survivor.first.next_day)).first


def _tested_as_16_to_22(child: Child) -> Months:
    """The months whose income test has the child as 16 to 22 at the end of the income's year.

    A year's income is tested from the next July; for students from April, and for a pension after
    a first visit before 20 from October.
    """
    eighteen = 年齢到達日(18, child.生年月日)
    april = 翌年度の初日(eighteen)
    after_new_year = april.plus_months(-3) <= eighteen
    first = choose(after_new_year, april.plus_months(-12), april.plus_months(-24))
    from_april = Months.since(first) & Months.until(first.plus_months(7 * 12))
    pensioner = facts.初診日 < 到達日(20)
    others = choose(pensioner, from_april.later(6), from_april.later(3))
    return choose(facts.学生等, from_april, others)


def _alive(child: Child) -> Days:
    return Days.since(child.生年月日) & Days.through(child.死亡日)
