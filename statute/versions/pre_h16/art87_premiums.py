"""What is owed each month: Arts 87, 87の2, 90の2(6), 93(2) and 94(3)."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

from statute.ledger import facts
from statute.ledger.facts import 追納日, 追納済
from statute.ledger.payments import LONGEST_ADVANCE, as_number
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
    least,
    provision,
    rounded,
)
from statute.logic.operators import named
from statute.versions.basis import 到達日
from statute.versions.pre_h16.art37_survivors import Art37Survivors
from statute.versions.published import PREMIUMS_BEFORE_2005, SURCHARGE_RATES

# Until then, those aged 35 or over paid so much more.
年齢別保険料の廃止日, 三十五歳以上の加算 = date(1970, 7, 1), 50
_YEARS_WITH_A_RATE = 10
_PREPAID = (facts.前納の月数 >= 1) | (facts.前納の月数.later(-1) == 1)
# Half a yen for each of 25 months, and 5 for the total.
_MOST_ROUNDING = 18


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


def _months_to_a_surcharge() -> Monthly:
    """From each month to the April of the third fiscal year after its own; for March, to that May."""
    months = Monthly.of(26)
    for passed in range(10):
        months = choose(Months.of_year((3 + passed) % 12 + 1), Monthly.of(36 - passed), months)
    return months


def _present_value(months: Monthly, yearly_rate: Number) -> Monthly:
    """Of one yen that is due so many months later, to eight decimals."""
    rate, value = Fraction(yearly_rate.node.core.data), Monthly.of(1)
    growth = Decimal(rate.numerator + rate.denominator) / rate.denominator
    for ahead in range(1, LONGEST_ADVANCE + 2):
        discounted = Fraction(round(growth ** (Decimal(-ahead) / 12), 8))
        value = choose(months >= ahead, Monthly.of(discounted), value)
    return named("複利現価率", value, months, yearly_rate)


def _prepaid_so_far(amount: Monthly) -> Monthly:
    """For each month of a 前納, the sum of the amount from its first month to that one."""
    total = amount
    for months in (1, 2, 4, 8, 16):
        total += choose(facts.前納の月数 >= months, total.later(months), 0)
    return named("前納の累計", total, amount)


class Art87Premiums(Art37Survivors):
    保険料の基準額 = _premiums_of_the_past()
    保険料の端数単位 = figure("87条3項、90条の2第6項", Unit.ROUNDING, 10, "rounding, by month")
    付加保険料 = figure("87条の2", Unit.YEN, 350, "monthly additional premium, by month").amended(
        date(1974, 1, 1), 400
    )
    前納の利率 = figure("令8条1項", Unit.RATIO, Fraction(4, 100), "yearly discount, by month")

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
            self.保険料を要しない法定免除,
            self.申請全額免除,
            self.学生納付特例,
            self.納付猶予,
            self.産前産後免除期間,
            self.育児免除期間,
        )
        return self.第一号被保険者期間 - waived - self._beyond_the_limit()

    def _beyond_the_limit(self) -> Months:
        return self.任意加入期間 & self.任意加入の上限に達した.on_any_day

    def _left_to_pay(self, quarter: Months, half: Months, three_quarters: Months) -> Monthly:
        """The premium, less what these partial exemptions take off it."""
        owed = self.保険料額
        for months, quarters in ((quarter, 3), (half, 2), (three_quarters, 1)):
            owed = choose(months, self._premium_yen(self.保険料額 * Fraction(quarters, 4)), owed)
        return owed

    @provision("88条〜90条の3", listed=False)
    def 免除後の保険料額(self) -> Monthly:
        """The premium that exemptions leave, for each month for which one is owed."""
        owed = self._left_to_pay(self.申請四分の一免除, self.申請半額免除, self.申請四分の三免除)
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

    @provision("94条3項、令10条1項", listed=False)
    def 追納の加算額が不明の月(self) -> Months:
        """Paid back late enough for a surcharge, on a day that is not given or has no rate."""
        first, after = date(min(SURCHARGE_RATES), 4, 1), date(max(SURCHARGE_RATES) + 1, 4, 1)
        published = _paid_back_since(first) - _paid_back_since(after)
        published &= facts.追納までの月数 <= _YEARS_WITH_A_RATE * 12
        late = facts.追納までの月数 >= _months_to_a_surcharge()
        return (self.追納の対象月 & 追納済 & late) - published

    @provision("93条2項、令8条1項", listed=False)
    def 前納の現価率(self) -> Monthly:
        """A prepaid month is discounted to the first of its 前納; by direct debit, a month more."""
        months = facts.前納の月数 + choose(facts.口座振替 & _PREPAID, Monthly.of(1), 0)
        return self.前納の利率.each(lambda rate: _present_value(months, rate))

    def _prepaid_rounding(self, amount: Monthly) -> Monthly:
        """What the last month of a 前納 adds to the months' yen, for a total in tens of yen."""
        exact = amount * self.前納の現価率
        rest = rounded(_prepaid_so_far(exact), 10) - _prepaid_so_far(rounded(exact))
        last = (facts.前納の月数 >= 1) & (facts.前納の月数.later(-1) <= facts.前納の月数)
        return choose(last, greatest(least(rest, _MOST_ROUNDING), -_MOST_ROUNDING), 0)

    @provision("93条2項、令8条1項", listed=False)
    def 前納の端数(self) -> Monthly:
        """The rounding of a 前納's total, which no later exemption changes."""
        applied = facts.保険料四分の一免除, facts.保険料半額免除, facts.保険料四分の三免除
        prepaid = self._left_to_pay(*(each & facts.残余の額納付済 for each in applied))
        return choose(self.保険料を納める月, self._prepaid_rounding(prepaid), 0)

    @provision("87条の2", listed=False)
    def 付加保険料の額(self) -> Monthly:
        """The additional premium of each month."""
        return self.付加保険料.monthly

    @provision("87条の2、93条2項、令8条1項", listed=False)
    def 付加保険料の前納の端数(self) -> Monthly:
        """The rounding of the total of additional premiums that are paid ahead."""
        return self._prepaid_rounding(self.付加保険料の額)

    def _if_prepaid(self, amount: Monthly, rounding: Monthly) -> Monthly:
        return choose(_PREPAID, greatest(rounded(amount * self.前納の現価率) + rounding, 0), amount)

    @provision("87条、87条の2、88条〜90条の3、93条2項、94条3項", listed=False)
    def 納付すべき保険料(self) -> Monthly:
        """What each month costs the person, with any additional premium, 前納 or 追納."""
        owed = self._if_prepaid(self.免除後の保険料額, self.前納の端数)
        owed = choose(self.追納の対象月 & 追納済, self.保険料額 + self.追納の加算額, owed)
        additional = self._if_prepaid(self.付加保険料の額, self.付加保険料の前納の端数)
        return owed + choose(self.付加保険料納付済期間 - self._beyond_the_limit(), additional, 0)
