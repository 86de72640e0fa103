"""What is owed each month: Arts 87, 87の2, 90の2(6) and 94(3)."""

from datetime import date
from fractions import Fraction

from statute.ledger.facts import 追納日, 追納済
from statute.ledger.payments import as_number
from statute.logic import (
    Figure,
    Monthly,
    Months,
    Number,
    Unit,
    any_of,
    choose,
    figure,
    greatest,
    provision,
    rounded,
)
from statute.logic.operators import named
from statute.versions.basis import 到達日
from statute.versions.pre_h16.art37_survivors import Art37Survivors
from statute.versions.published import PREMIUMS_BEFORE_2005, SURCHARGE_RATES

# Until then, those aged 35 or over paid so much more.
年齢別保険料の廃止日, 三十五歳以上の加算 = date(1970, 7, 1), 50


def _premiums_of_the_past() -> Figure[Number]:
    meaning = "monthly premium before 保険料改定率, by month"
    premium = figure("87条", Unit.YEN, PREMIUMS_BEFORE_2005[1961, 4], meaning)
    for (year, month), yen in PREMIUMS_BEFORE_2005.items():
        premium = premium.amended(date(year, month, 1), yen)
    return premium


def _paid_back_since(day: date) -> Months:
    return 追納日 >= as_number(day)


def _surcharge_rates_of(year: int) -> Monthly:
    """For each month that is paid back in that fiscal year."""
    rate = Monthly.of(0)
    for earlier, per_mille in enumerate(SURCHARGE_RATES[year], start=year - 10):
        published = Monthly.of(Fraction(per_mille, 1000))
        rate = choose(Months.since(date(earlier, 4, 1)), published, rate)
    # A March premium falls due in April, so it is spared for one month more.
    in_april = Months.since(date(year - 2, 3, 1)) - _paid_back_since(date(year, 5, 1))
    return choose(Months.since(date(year - 2, 4, 1)) | in_april, Monthly.of(0), rate)


class Art87Premiums(Art37Survivors):
    保険料の基準額 = _premiums_of_the_past()
    保険料の端数単位 = figure("87条3項、90条の2第6項", Unit.ROUNDING, 10, "rounding, by month")
    付加保険料 = figure("87条の2", Unit.YEN, 350, "monthly additional premium, by month").amended(
        date(1974, 1, 1), 400
    )

    def _premium_yen(self, amount: Monthly) -> Monthly:
        return self.保険料の端数単位.each(lambda unit: rounded(amount, unit))

    @provision("87条", listed=False)
    def 保険料改定率(self) -> Monthly:
        """What the scheduled premium is multiplied by."""
        return Monthly.of(1)

    @provision("87条", listed=False)
    def 保険料額(self) -> Monthly:
        """The full monthly premium. Until June 1970 it was 50 yen more from the age of 35."""
        premium = self._premium_yen(self.保険料の基準額.monthly * self.保険料改定率)
        older = Months.since(到達日(35)) & Months.until(年齢別保険料の廃止日)
        return premium + choose(older, Monthly.of(三十五歳以上の加算), 0)

    @provision("88条〜90条の3", listed=False)
    def 保険料を納める月(self) -> Months:
        """Category 1 months for which all or part of the premium is owed."""
        waived = any_of(
            self.法定免除,
            self.申請全額免除,
            self.学生納付特例,
            self.納付猶予,
            self.産前産後免除期間,
            self.育児免除期間,
        )
        return self.第一号被保険者期間 - waived

    @provision("88条〜90条の3", listed=False)
    def 免除後の保険料額(self) -> Monthly:
        """The premium that exemptions leave, for each month for which one is owed."""
        owed = self.保険料額
        for months, share in (
            (self.申請四分の一免除, Fraction(3, 4)),
            (self.申請半額免除, Fraction(1, 2)),
            (self.申請四分の三免除, Fraction(1, 4)),
        ):
            owed = choose(months, self._premium_yen(self.保険料額 * share), owed)
        return choose(self.保険料を納める月 | self.特例任意加入期間, owed, 0)

    @provision("94条3項、令10条1項", listed=False)
    def 追納加算率(self) -> Monthly:
        """The published rate for each month, by the fiscal year of its 追納日."""
        rate = Monthly.of(0)
        for year in SURCHARGE_RATES:
            rate = choose(_paid_back_since(date(year, 4, 1)), _surcharge_rates_of(year), rate)
        unpublished = _paid_back_since(date(max(SURCHARGE_RATES) + 1, 4, 1))
        return named("各年度の公表値", choose(unpublished, Monthly.of(0), rate), 追納日)

    @provision("94条3項、令10条1項", listed=False)
    def 追納の加算額(self) -> Monthly:
        """What paying back adds to the part of the premium that was waived."""
        waived = greatest(self.保険料額 - self.免除後の保険料額, 0)
        return rounded(waived * self.追納加算率, 10)

    @provision("87条、87条の2、88条〜90条の3、94条3項", listed=False)
    def 納付すべき保険料(self) -> Monthly:
        """What each month costs the person, with any additional premium and the price of 追納."""
        paid_back = self.保険料額 + self.追納の加算額
        owed = choose(self.追納の対象月 & 追納済, paid_back, self.免除後の保険料額)
        return owed + choose(self.付加保険料納付済期間, self.付加保険料.monthly, 0)
