"""The family: a marriage (Art. 5(7)), the spouse's own cover, and the children who count.

Each provision that has a fact's name adds what follows from the household's rows to what the
ledger gives as that fact.
"""

from datetime import date

from statute.ledger import facts
from statute.ledger.facts import 婚姻日, 子, 死亡日, 配偶者の死亡日, 配偶者の生年月日, 離婚日
from statute.ledger.vocabulary import Child
from statute.logic import (
    Date,
    Days,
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
)
from statute.logic.operators import named
from statute.versions.basis import Basis

# The 300 days of 民法772条2項.
懐胎の月数 = 10


def 翌年度の初日(day: Date) -> Date:
    """The first 1 April after the day."""
    since_april = 属月(day) - 3
    ahead, april = 11 - (since_april - since_april // 12 * 12), day.month_start.plus_months(1)
    for months in (8, 4, 2, 1):
        april = choose(ahead >= months, april.plus_months(months), april)
        ahead = choose(ahead >= months, ahead - months, ahead)
    return named("翌年度の初日", april, day)


def _ended(given: Days, day: Date) -> Days:
    """A row that runs over the day stops before it. A later row is about another marriage."""
    running = Days.since(day) & Days.until((Days.since(day) - given).first)
    return given - (running & given.on(day.previous_day))


class Art05Household(Basis):
    # The Employees' Pension Act has its own figures, which a draft of Art. 26 leaves as they are.
    老齢厚生年金の支給開始年齢 = figure(
        "厚年法42条、附則3条", Unit.AGE, 65, "ends category 2, by day"
    )
    配偶者の老齢厚生年金の資格期間 = figure(
        "厚年法42条", Unit.MONTHS, 300, "ends the spouse's category 2 from 65, by day"
    ).amended(date(2017, 8, 1), 120, "厚年法42条 (H24-62)")
    子の年齢上限 = figure(
        "33条の2第1項、37条の2第1項", Unit.AGE, 18, "a child counts to the March after it, by month"
    )
    障害のある子の年齢上限 = figure(
        "33条の2第1項、37条の2第1項", Unit.AGE, 20, "a disabled child counts until it, by day"
    )
    生計維持の所得基準額 = figure(
        "令6条の4",
        Unit.YEN,
        6_555_000,
        "a spouse with less is supported, by month",
        "認定基準 (recalled)",
    )

    @provision("5条7項", listed=False)
    def 婚姻の終了日(self) -> Date:
        """The day of the divorce, or of the spouse's death."""
        return earliest(離婚日.only_if(~婚姻日.exists | (婚姻日 <= 離婚日)), 配偶者の死亡日)

    @provision("5条7項", listed=False)
    def 婚姻期間(self) -> Days:
        """From the wedding through the day on which the marriage ends."""
        return Days.since(婚姻日) & Days.through(self.婚姻の終了日)

    @provision("90条1項", listed=False)
    def 配偶者がいる(self) -> Months:
        """Married at the month's end, or given as having a spouse."""
        given = _ended(facts.配偶者がいる.days, self.婚姻の終了日.next_day)
        return (given | self.婚姻期間).at_month_end

    def _spouse_s_cover(self) -> Months:
        """With no row of the spouse's own, being their dependant shows that they were employed."""
        own = facts.配偶者の厚生年金保険の被保険者
        shown = facts.第二号被保険者の配偶者 - (Days.until(婚姻日) & 婚姻日.exists)
        employed = choose(own.exists, own, shown & Days.through(self.婚姻の終了日))
        return (employed & Days.through(配偶者の死亡日)).at_month_end

    @provision("7条1項3号、附則3条", listed=False)
    def 第二号被保険者の配偶者(self) -> Days:
        """Married to an employee, until the spouse dies or is 65 with an old-age right."""
        of_age = self.老齢厚生年金の支給開始年齢.of_person(配偶者の生年月日).each(
            lambda age: Days.since(年齢到達日(age, 配偶者の生年月日))
        )
        enough = self.配偶者の老齢厚生年金の資格期間.of_person(配偶者の生年月日).each(
            lambda months: Days.since(self._spouse_s_cover().completed(months))
        )
        retired = (of_age & (enough | Days.since(facts.配偶者の老齢基礎年金請求日))).first
        employed = facts.配偶者の厚生年金保険の被保険者 & Days.until(retired)
        given = _ended(facts.第二号被保険者の配偶者, earliest(retired, self.婚姻の終了日.next_day))
        return given | (employed & self.婚姻期間)

    @provision("37条の2第1項・3項", listed=False)
    def 配偶者の生計を維持(self) -> Days:
        """As given. With children's births and no such row, while the spouse's income is low."""
        given = facts.配偶者の生計を維持
        family = any_of(*(child.生年月日.exists for child in 子)) - given.exists
        modest = facts.前年の所得.配偶者 < self.生計維持の所得基準額.monthly
        return _ended(given, self.婚姻の終了日.next_day) | (self.婚姻期間 & modest.days & family)

    @provision("37条の2第2項、88条の3", listed=False)
    def 子の出生月(self) -> Months:
        """The months in which a child was born."""
        return any_of(facts.子の出生月, *(Months.only(child.生年月日) for child in 子))

    def _of_school_age(self, child: Child) -> Months:
        def until_april(age: Number) -> Months:
            return Months.until(翌年度の初日(年齢到達日(age, child.生年月日)))

        return self.子の年齢上限.of_person(child.生年月日).each(until_april)

    @provision("88条の3", listed=False)
    def 子を養育(self) -> Days:
        """As given. With no such row, each child is raised from birth to the March after 18."""
        raised = any_of(*(_alive(child) & self._of_school_age(child).days for child in 子))
        return choose(facts.子を養育.exists, facts.子を養育, raised)

    def _counted(self, child: Child) -> Months:
        young = self.障害のある子の年齢上限.of_person(child.生年月日).each(
            lambda age: Days.through(年齢到達日(age, child.生年月日))
        )
        disabled = (child.障害等級一級 | child.障害等級二級) & young & _alive(child)
        months = (_alive(child).on_any_day & self._of_school_age(child)) | disabled.on_any_day
        # Among survivors, a child who has ceased to count never counts again (Art. 40(3)).
        ceased = ((Months.since(死亡日) & Months.since(child.生年月日)) - months).days.first
        conceived = child.生年月日 <= 死亡日.plus_months(懐胎の月数)
        return Months.since(child.生年月日) & months & Months.until(ceased) & conceived

    @provision("33条の2第1項、37条の2第1項、39条3項", listed=False)
    def 加算対象の子の数(self) -> Monthly:
        """Children to the first 31 March after 18, or to 20 if disabled; or the number given."""
        each = [choose(self._counted(child), Monthly.of(1), 0) for child in 子]
        return greatest(facts.加算対象の子の数, sum(each[1:], each[0]))


def _alive(child: Child) -> Days:
    return Days.since(child.生年月日) & Days.through(child.死亡日)
