"""The marriage (Art. 5(7)), and the spouse's own cover.

Each provision that has a fact's name adds what follows from the household's rows to what the
ledger gives as that fact.
"""

from datetime import date

from statute.ledger import facts
from statute.ledger.facts import 婚姻日, 配偶者の死亡日, 配偶者の生年月日, 離婚日
from statute.logic import (
    Date,
    Days,
    Months,
    Number,
    Truth,
    Unit,
    any_of,
    choose,
    date_figure,
    earliest,
    figure,
    provision,
    年齢到達日,
)
from statute.logic.figures import cohort_figure
from statute.versions.basis import Basis

中高齢特例の生年月日上限 = date(1951, 4, 1)


def ended(given: Days, day: Date) -> Days:
    """A row that runs over the day stops before it. A later row is about another spell."""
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
    被用者の短縮資格期間 = cohort_figure(
        "S60-34附則12条1項2号",
        Unit.MONTHS,
        1952,
        range(240, 289, 12),
        "employees' months, by birth",
    )
    中高齢者の短縮資格期間 = cohort_figure(
        "S60-34附則12条1項4号",
        Unit.MONTHS,
        1947,
        range(180, 229, 12),
        "employees' months from 40, or 35 for women, by birth",
    )
    短縮特例の生年月日上限 = date_figure(
        "S60-34附則12条1項2号", date(1956, 4, 1), "last birth date with a shorter period, by day"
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
        given = ended(facts.配偶者がいる.days, self.婚姻の終了日.next_day)
        return any_of(given, self.婚姻期間, facts.前の婚姻期間).at_month_end

    def _spouse_s_cover(self) -> Months:
        """With no row of the spouse's own, being their dependant shows that they were employed."""
        own = facts.配偶者の厚生年金保険の被保険者
        shown = facts.第二号被保険者の配偶者 - (Days.until(婚姻日) & 婚姻日.exists)
        employed = choose(own.exists, own, shown & Days.through(self.婚姻の終了日))
        return (employed & Days.through(配偶者の死亡日)).at_month_end

    def _in_middle_age(self, employed: Months, birth: Date, woman: Truth) -> Date:
        """別表第三: the day on which the months from 40, or a woman's from 35, are enough."""
        counted = employed & Months.since(年齢到達日(choose(woman, Number.of(35), 40), birth))
        enough = self.中高齢者の短縮資格期間.of_person(birth).each(
            lambda months: Days.since(counted.completed(months))
        )
        return enough.first.only_if(birth <= 中高齢特例の生年月日上限)

    def _born_in_time(self, birth: Date) -> Days:
        last_birth = self.短縮特例の生年月日上限.of_person(birth)
        return last_birth.each(lambda last: Days.of(birth <= last))

    def _with_a_shorter_period(self, employed: Months, birth: Date, woman: Truth) -> Days:
        """The days on which someone's months as an employee meet 別表第二 or 第三."""
        enough = self.被用者の短縮資格期間.of_person(birth).each(
            lambda months: Days.since(employed.completed(months))
        )
        day = earliest(enough.first, self._in_middle_age(employed, birth, woman))
        return Days.since(day) & self._born_in_time(birth)

    @provision("7条1項3号、附則3条、S60-34附則12条1項", listed=False)
    def 第二号被保険者の配偶者(self) -> Days:
        """Married to an employee, until the spouse dies or is 65 with an old-age right."""
        of_age = self.老齢厚生年金の支給開始年齢.of_person(配偶者の生年月日).each(
            lambda age: Days.since(年齢到達日(age, 配偶者の生年月日))
        )
        enough = self.配偶者の老齢厚生年金の資格期間.of_person(配偶者の生年月日).each(
            lambda months: Days.since(self._spouse_s_cover().completed(months))
        )
        enough |= self._with_a_shorter_period(
            self._spouse_s_cover(), 配偶者の生年月日, facts.配偶者が妻.exists
        )
        retired = (of_age & (enough | Days.since(facts.配偶者の老齢基礎年金請求日))).first
        employed = facts.配偶者の厚生年金保険の被保険者 & Days.until(retired)
        given = ended(facts.第二号被保険者の配偶者, earliest(retired, self.婚姻の終了日.next_day))
        # Of an earlier spouse the ledger has no rows, but being their dependant shows the same.
        earlier = facts.前の婚姻期間 & facts.主に第二号被保険者の収入により生計維持
        return any_of(given, employed & self.婚姻期間, earlier)

    @provision("37条の2第1項・3項", listed=False)
    def 配偶者の生計を維持(self) -> Days:
        """As given. With no such row, throughout the marriage while the spouse's income is low."""
        given = facts.配偶者の生計を維持
        modest = facts.前年の所得.配偶者 < self.生計維持の所得基準額.monthly
        assumed = (self.婚姻期間 & modest.days) - given.exists
        return ended(given, self.婚姻の終了日.next_day) | assumed

    def _seems_a_woman(self) -> Truth:
        signs = (
            facts.女性,
            facts.出産予定月,
            facts.保険料産前産後免除,
            facts.寡婦年金の受給権者,
            facts.主に第二号被保険者の収入により生計維持,
        )
        return any_of(*(each.exists for each in signs))

    @provision("49条1項", listed=False)
    def 配偶者が妻(self) -> Days:
        """As given. With no such row, the spouse is a wife unless the person seems to be one."""
        stated = facts.配偶者が妻.exists | self._seems_a_woman()
        return facts.配偶者が妻 | (self.婚姻期間 - stated)
