"""When the old-age right arises: Arts 26 and 29, 附則9条 and 9条の2, and 特例任意加入."""

from datetime import date

from statute.ledger.facts import (
    任意加入,
    保険料納付済,
    受給資格を満たす前,
    振替加算の対象,
    死亡日,
    生年月日,
    老齢基礎年金請求日,
)
from statute.logic import (
    Date,
    Days,
    Months,
    Number,
    Unit,
    any_of,
    choose,
    date_figure,
    earliest,
    figure,
    least,
    provision,
    月数,
    過去に成立,
)
from statute.logic.calendar import FIRST_DATE
from statute.logic.figures import cohort_figure
from statute.logic.operators import named
from statute.versions.basis import 以上, 到達日, 未満
from statute.versions.pre_h16.art05_periods import Art05Periods

# Born by then, people keep the rules on early and late claims from before 2001.
旧繰上げの生年月日上限 = date(1941, 4, 1)
特例任意加入の開始日 = date(1995, 4, 1)
高齢者特例の生年月日上限 = date(1930, 4, 1)


class Art26OldAgeRight(Art05Periods):
    繰上げ開始年齢 = figure(
        "附則9条の2第1項", Unit.AGE, 60, "earliest age of an early claim, by day"
    )
    特例任意加入年齢上限 = figure("H6-95附則11条", Unit.AGE, 70, "age at which it ends, by day")
    特例任意加入の生年月日上限 = date_figure(
        "H6-95附則11条", date(1955, 4, 1), "last birth date that may join at 65, by day"
    )
    振替加算の生年月日上限 = date_figure(
        "S60-34附則14条1項", date(1966, 4, 1), "last birth date that has it, by day"
    )

    高齢者の短縮資格期間 = cohort_figure(
        "S60-34附則12条1項1号", Unit.MONTHS, 1927, range(252, 289, 12), "for births to 1930-04-01"
    )

    def _may_pay_from_65(self) -> Days:
        """The days open to a voluntary member at 65 to 69, unless an old-age right ends them."""
        cohort = self.特例任意加入の生年月日上限.each(lambda last: Days.of(生年月日 <= last))
        ages = self.任意加入年齢上限.each(以上) & self.特例任意加入年齢上限.each(未満)
        # Paragraph 3: a voluntary member who reaches 65 need not ask again.
        deemed = self.任意加入年齢上限.each(
            lambda age: Days.of(任意加入.on(到達日(age).previous_day))
        )
        joined = 任意加入 | deemed
        return joined & self.任意加入の対象者 & cohort & ages & Days.since(特例任意加入の開始日)

    @provision("H6-95附則11条", listed=False)
    def 六十五歳以後の任意納付月(self) -> Months:
        """Months paid voluntarily at 65 to 69. They count only until the right arises."""
        return (self._may_pay_from_65().at_month_end & 保険料納付済) - self.被保険者期間

    @provision("26条、附則9条1項", listed=False)
    def 受給資格期間に算入する月(self) -> Months:
        """Paid, exempt and 合算対象 months."""
        return any_of(self.保険料納付済期間, self.保険料免除期間, self.合算対象期間)

    @provision("26条", listed=False)
    def 年金額に反映する月(self) -> Months:
        """Paid and exempt months that earn a pension; the right needs at least one."""
        return any_of(
            self.保険料納付済期間 - self.年齢外の第二号被保険者期間,
            self.保険料免除期間 - self.学生納付特例期間 - self.納付猶予期間,
        )

    def _shortened(self, needed: Number) -> Number:
        """別表第一, for those who were over 31 when contributions began."""
        shorter = least(needed, self.高齢者の短縮資格期間.on(到達日(60)))
        return choose(生年月日 <= 高齢者特例の生年月日上限, shorter, needed)

    def _enough(self, months: Months, needed: Number) -> Days:
        # A shorter period is written as a head start, so that proofs meet one count and not five.
        head_start = Date.of(FIRST_DATE).plus_months(needed - self._shortened(needed))
        credited = named(
            "短縮される月数", Months.until(head_start), needed - self._shortened(needed)
        )
        return Days.since(any_of(months, self.六十五歳以後の任意納付月, credited).completed(needed))

    @provision("26条ただし書、附則9条1項", listed=False)
    def 受給資格期間を満たす(self) -> Days:
        """The days on which the months already past reach the period then required."""
        months = self.受給資格期間に算入する月
        return self.受給資格期間.each(lambda needed: self._enough(months, needed))

    def _awaits_a_payment(self) -> Days:
        """The days before a 後納 that only a draft allows, and that the qualifying period needs."""
        return Days.of(False)

    @provision("S60-34附則15条", listed=False)
    def 振替加算のみの要件(self) -> Days:
        """From 65, whoever would have 振替加算 needs no month that earns."""
        cohort = self.振替加算の生年月日上限.each(lambda last: Days.of(生年月日 <= last))
        return 振替加算の対象 & cohort & 以上(65)

    @provision("26条", listed=False)
    def 保険料の要件を満たす(self) -> Days:
        """Alive, with the qualifying period and one month that earns."""
        earned = self._enough(self.年金額に反映する月, Number.of(1)) | self.振替加算のみの要件
        qualified = self.受給資格期間を満たす - 受給資格を満たす前 - self._awaits_a_payment()
        return self.生存 & (qualified | self.短縮された資格期間を満たす) & earned

    @provision("附則5条5項4号", listed=False)
    def 任意加入の上限に達した(self) -> Days:
        """From 60, once paid months alone give the full amount. That ends voluntary cover."""
        return Days.of(False)

    @provision("附則9条の2", listed=False)
    def 繰上げ請求日(self) -> Date:
        """The day of a valid claim at 60 to 64."""
        # Whoever has reached the pension age does not fall below it when it is raised.
        ages = self.繰上げ開始年齢.each(以上) - 過去に成立(self.支給開始年齢.each(以上))
        member = self.任意加入被保険者 - self.任意加入の上限に達した
        barred = member | (self.被保険者 & (生年月日 <= 旧繰上げの生年月日上限))
        valid = (self.保険料の要件を満たす & ages) - barred
        return 老齢基礎年金請求日.only_if(valid.on(老齢基礎年金請求日))

    @provision("26条、附則9条の2第3項、S60-34附則18条")
    def 老齢基礎年金受給権発生日(self) -> Date:
        """On an early claim, at 65, or later once the qualifying period is complete."""
        at_age = (self.保険料の要件を満たす & self.支給開始年齢.each(以上)).first
        return earliest(self.繰上げ請求日, at_age)

    @provision("29条", listed=False)
    def 老齢基礎年金の受給権者(self) -> Days:
        """From the right until death ends it."""
        return Days.since(self.老齢基礎年金受給権発生日) & Days.until(死亡日)

    @provision("H6-95附則11条", listed=False)
    def 特例任意加入期間(self) -> Months:
        """Months paid at 65 to 69 by someone who had no right yet."""
        return self.六十五歳以後の任意納付月 & Months.until(self.老齢基礎年金受給権発生日)

    @provision("26条、附則9条1項")
    def 受給資格月数(self) -> Number:
        """The months that count toward the qualifying period."""
        return 月数(self.受給資格期間に算入する月 | self.特例任意加入期間)
