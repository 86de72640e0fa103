"""振替加算: S60-34附則14条, 16条 and 18条, at the rates of 昭和61年政令第54号24条."""

from datetime import date
from fractions import Fraction

from statute.ledger import facts
from statute.ledger.facts import 婚姻日, 生年月日, 配偶者の生年月日
from statute.logic import (
    Date,
    Days,
    Months,
    Number,
    Truth,
    Unit,
    choose,
    earliest,
    figure,
    latest,
    provision,
    年齢到達日,
)
from statute.logic.figures import cohort_figure
from statute.versions.basis import 到達日
from statute.versions.pre_h16.art11_months import 受給権月
from statute.versions.pre_h16.art27_amount import 既裁定の生年月日上限
from statute.versions.pre_h16.art33_children import 翌年度の初日
from statute.versions.pre_h16.art89_disability import Art89DisabilityRight
from statute.versions.published import CHILD_BASE

# The Order's table falls by 2/75 for each year of birth, to three decimals.
_RATES = [Fraction(round(1000 * (1 - Fraction(2 * year, 75))), 1000) for year in range(36)]
# The pension of a spouse who was born earlier is under the old Act (S60-34附則31条).
新法の生年月日下限 = date(1926, 4, 2)
在職定時改定の最初の日 = date(2022, 9, 1)


def _age_of_the_flat_part(birth: Date, woman: Truth) -> Number:
    """加給年金 starts with the 定額部分 (H6-95附則19条・20条, recalled); women are five years later."""
    age = Number.of(65)
    for younger, year in enumerate(range(1949, 1940, -2), 1):
        last = choose(woman, Date.of(date(year + 5, 4, 1)), Date.of(date(year, 4, 1)))
        age = choose(birth <= last, Number.of(65 - younger), age)
    return age


def _next_recount(day: Date, employed: Months, birth: Date) -> Date:
    """When an employees' pension next takes in the months before that first of a month.

    That is at 65, on leaving work or reaching 70, and since 2022 on each 1 September from 65
    (厚年法43条2項・3項).
    """
    at_65 = 年齢到達日(65, birth)
    working = employed & Months.until(年齢到達日(70, birth))
    leaves = (Months.since(day) - working).days.first
    september = 翌年度の初日(day.plus_months(-6)).plus_months(5)
    yearly = latest(september, 在職定時改定の最初の日)
    return earliest(leaves, choose(day <= at_65, at_65, yearly))


class Art27TransferAddition(Art89DisabilityRight):
    振替加算の基準額 = figure(
        "S60-34附則14条1項",
        Unit.YEN,
        CHILD_BASE,
        "before 改定率 and the cohort's rate, by month paid",
    )
    振替加算の率 = cohort_figure(
        "S60-34附則14条1項", Unit.RATIO, 1927, _RATES, "the cohort's share, by birth and month paid"
    )
    振替加算の開始年齢 = figure("S60-34附則14条1項", Unit.AGE, 65, "by the day of reaching 60")
    振替加算の厚生年金月数 = figure(
        "S60-34附則14条1項",
        Unit.MONTHS,
        240,
        "employees' months that the spouse has and the person lacks, by the day of reaching 60",
    )

    def _long_pension(self, employed: Months, birth: Date, woman: Truth, start: Date) -> Date:
        """The day from which an employees' pension that starts on `start` rests on 20 years."""
        twenty_years = self.振替加算の厚生年金月数.applied_at_age(
            60, 到達日(60), 到達日(65), employed.completed
        )
        complete = earliest(twenty_years, self._in_middle_age(employed, birth, woman))
        return choose(complete <= start, start, _next_recount(complete, employed, birth))

    def _transfer_day(self) -> Date:
        return self.振替加算の開始年齢.applied_at_age(60, 到達日(60), 到達日(65), 到達日)

    @provision("S60-34附則14条1項・2項", listed=False)
    def 振替加算の対象(self) -> Days:
        """Supported at 65, or from a later start, by a spouse whose pension had 加給年金 for them."""
        birth, wife = 配偶者の生年月日, facts.配偶者が妻.exists
        flat_part = 年齢到達日(_age_of_the_flat_part(birth, wife), birth)
        with_addition = self._long_pension(self._spouse_s_cover(), birth, wife, flat_part)
        day = latest(self._transfer_day(), with_addition)
        married = choose(
            婚姻日.exists,
            (婚姻日 <= with_addition) & self.婚姻期間.on(day),
            self.配偶者がいる.days.on(day),
        )
        modest = facts.前年の所得.本人.at(day) < self.生計維持の所得基準額.on(day)
        own_pension = self._long_pension(self._own_cover(), 生年月日, facts.女性.exists, 到達日(65))
        supported = married & modest & (birth >= 新法の生年月日下限)
        return facts.振替加算の対象 | (Days.since(day) & Days.until(own_pension) & supported)

    @provision("S60-34附則14条、S60-34附則18条2項", listed=False)
    def 振替加算を受ける日(self) -> Days:
        """From 65 with an old-age right. A later right needs the marriage to last until it."""
        right = self.老齢基礎年金受給権発生日
        cohort = self.振替加算の生年月日上限.each(lambda last: Days.of(生年月日 <= last))
        parted = (self._transfer_day() < right) & (self.婚姻の終了日 < right)
        from_65 = Days.since(self._transfer_day()) & self.老齢基礎年金の受給権者
        return (self.振替加算の対象 & cohort & from_65) - parted

    @provision("S60-34附則14条1項、17条")
    def 振替加算額(self) -> Number:
        """The yearly addition, which an early or late start does not change; 0 without it."""
        older = self._published(lambda rates: rates.transfer_to_1956)
        revised = choose(
            生年月日 <= 既裁定の生年月日上限, older, self._published(lambda rates: rates.child)
        )
        whole = self._indexed(self.振替加算の基準額, revised)
        amount = self._yen(
            whole * self.振替加算の率.on(self.law_day), awarded=self.振替加算を受ける日.first
        )
        return choose(self.振替加算を受ける日.exists, amount, 0)

    @provision("S60-34附則14条4項、S60-34附則16条", listed=False)
    def 振替加算の対象月(self) -> Months:
        """From the next month. Beside a paid old-age pension no disability pension can stop it."""
        return 受給権月(self.振替加算を受ける日)
