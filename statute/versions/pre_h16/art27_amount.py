"""The old-age amount: Arts 17 and 27, and 付加年金 (Arts 43, 44 and 87の2).

The wording of the 480-month caps before October 2004 rests on recalled facts.
"""

from collections.abc import Callable, Iterator
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from statute.ledger import facts
from statute.ledger.facts import 死亡日, 生年月日
from statute.logic import (
    Date,
    Figure,
    Months,
    Number,
    Unit,
    any_of,
    choose,
    earliest,
    figure,
    greatest,
    least,
    provision,
    rounded,
    月数,
)
from statute.logic.figures import periods
from statute.logic.operators import named
from statute.logic.simplify import choices
from statute.versions.basis import 到達日
from statute.versions.pre_h16.art28_deferral import Art28Deferral
from statute.versions.published import FULL_AMOUNT_BASE, Rates, rates_of

# Born by then, people were 68 or over when the two rates first parted, in FY2023.
既裁定の生年月日上限 = date(1956, 4, 1)
# H16-104附則22条.
任意加入の上限の開始日 = date(2005, 4, 1)
# H16-104附則7条の2.
特例水準の解消開始日 = date(2013, 10, 1)
_LEAST_GAIN = Fraction(1, 1000)


class Level(NamedTuple):
    """Exempt months of one level, and their weights within and beyond the 480 places."""

    months: Months
    within: Figure[Number]
    beyond: Figure[Number]


def weight(item: int, value: Fraction | int, beyond: bool = False) -> Figure[Number]:
    where = "beyond" if beyond else "within"
    return figure(f"27条{item}号", Unit.RATIO, value, f"weight {where} the 480 places, by month")


def _reciprocal(figure: Number) -> Number:
    """Of a positive constant, or a choice among some."""
    *lower, highest = choices(figure.node.core) or ()
    result = Number.of(1 / Fraction(highest))
    for value in reversed(lower):
        result = choose(figure <= value, Number.of(1 / Fraction(value)), result)
    return result


class Art27OldAgeAmount(Art28Deferral):
    満額の基準額 = figure(
        "27条", Unit.YEN, FULL_AMOUNT_BASE, "full amount before 改定率, by month paid"
    )
    満額の端数単位 = figure("27条", Unit.ROUNDING, 100, "rounding of the full amount and additions")
    年金額の端数単位 = figure("17条", Unit.ROUNDING, 100, "rounding, by month paid")
    満額の月数 = figure(
        "27条", Unit.MONTHS, 480, "months for the full amount, by day of reaching 60 or of death"
    )
    満額を超えて算入する月数 = figure(
        "27条",
        Unit.MONTHS_OR_NONE,
        0,
        "months beyond those that still earn, by day of reaching 60 or of death",
    )
    付加年金の単価 = figure("44条", Unit.YEN, 200, "yearly yen for each month, by month paid")
    半額免除の反映割合 = weight(4, Fraction(2, 3))
    半額免除の超過分の反映割合 = weight(5, Fraction(1, 3), beyond=True)
    全額免除の反映割合 = weight(8, Fraction(1, 3))
    全額免除の超過分の反映割合 = weight(8, 0, beyond=True)

    def _levels(self) -> list[Level]:
        """In the order in which they fill the places that paid months leave."""
        return [
            Level(
                self.保険料半額免除期間, self.半額免除の反映割合, self.半額免除の超過分の反映割合
            ),
            Level(
                self.学生等を除く全額免除期間,
                self.全額免除の反映割合,
                self.全額免除の超過分の反映割合,
            ),
        ]

    def _exempt(self, counted: Months) -> Iterator[tuple[Number, Number, Number]]:
        """Each kind of exempt month: how many, and their weight within the places and beyond."""
        for level in self._levels():
            for start, period in periods([level.within, level.beyond]):
                months = 月数(level.months & period & counted)
                yield months, level.within.cited(start), level.beyond.cited(start)

    def _weighted(self, paid: Months, counted: Months) -> Number:
        places = self.算入月数の上限
        total = taken = 月数(paid & counted)
        for months, within, beyond in self._exempt(counted):
            fitting = least(months, greatest(places - taken, 0))
            earned = fitting * within + (months - fitting) * beyond
            total += named("免除月の換算", earned, months, within, beyond)
            taken += months
        return least(total, places)

    def _indexed(self, base: Figure[Number], rate: Number | Fraction) -> Number:
        return rounded(base.on(self.law_day) * rate, self.満額の端数単位.on(self.law_day))

    def _yen(
        self, amount: Number, divided_by: Number | int = 1, awarded: Date | None = None
    ) -> Number:
        unit = self._rounding_unit(self.law_day if awarded is None else awarded)
        return rounded(amount, unit, divided_by)

    def _rounding_unit(self, awarded: Date) -> Number:
        """Of a pension whose amount was first fixed on that day."""
        return self.年金額の端数単位.on(self.law_day)

    def _as_of_60(self, months: Figure[Number]) -> Number:
        day = earliest(到達日(60), 死亡日)
        return months.applied_at_age(60, day, self.law_day, lambda value: value)

    def _published(self, rate: Callable[[Rates], Fraction]) -> Number:
        """One of the price year's rates. FY2013 kept those of the year before until October."""
        at_the_end = Number.of(rate(self.rates))
        if self.year != 特例水準の解消開始日.year or not self.reads_a_month:
            return at_the_end
        return choose(
            self.reached_by(特例水準の解消開始日), at_the_end, rate(rates_of(self.year - 1))
        )

    def _rate_of_cohort(self, birth: Date) -> Number:
        older = self._published(lambda rates: rates.born_to_1956)
        later = self._published(lambda rates: rates.born_later)
        return choose(birth <= 既裁定の生年月日上限, older, later)

    @provision("27条の2〜27条の5", listed=False)
    def 改定率(self) -> Number:
        """The published rate of the price year, for the person's cohort."""
        return self._rate_of_cohort(生年月日)

    @provision("27条", listed=False)
    def 満額(self) -> Number:
        """The full yearly amount."""
        return self._indexed(self.満額の基準額, self.改定率)

    @provision("27条、S60-34附則13条", listed=False)
    def 加入可能月数(self) -> Number:
        """480, or from 300 to 468 for those who were over 20 in April 1961."""
        months = usual = self._as_of_60(self.満額の月数)
        for year in range(1941, 1926, -1):
            fewer = Number.of(300 + 12 * (year - 1927))
            months = choose(生年月日 <= date(year, 4, 1), fewer, months)
        return named("生年月日に応じた月数", months, usual)

    @provision("27条", listed=False)
    def 算入月数の上限(self) -> Number:
        """The most months that earn. In the Act they are those of the full amount."""
        return self.加入可能月数 + self._as_of_60(self.満額を超えて算入する月数)

    @provision("27条1号、附則9条の2の3", listed=False)
    def 年金額に算入する納付済期間(self) -> Months:
        """Paid months, less employees' outside 20 to 59 and voluntary ones after an early claim."""
        closed = self.任意加入期間 & Months.since(self.繰上げ請求日)
        paid = self.保険料納付済期間 - self.年齢外の第二号被保険者期間 - closed
        return paid | self.特例任意加入期間

    @provision("27条各号", listed=False)
    def 合算月数(self) -> Number:
        """Paid months plus weighted exempt months, up to 480."""
        return self._weighted(self.年金額に算入する納付済期間, Months.of(True))

    @provision("附則5条5項4号", listed=False)
    def 満額に達する納付月数(self) -> Number:
        """The fewest paid months, unrounded, that reach 480 beside these exempt months.

        With every place paid, the exempt months' weight beyond the places is to spare. Each place
        that is left to one of them instead uses some of that up.
        """
        kinds = list(self._exempt(Months.of(True)))
        spare, places = (
            sum((n * beyond for n, _, beyond in kinds), Number.of(0)),
            self.算入月数の上限,
        )
        for months, within, beyond in kinds:
            cost = greatest(1 - within + beyond, _LEAST_GAIN)
            places -= least(months, spare * _reciprocal(cost))
            spare = greatest(spare - months * cost, 0)
        return places - spare

    def _old_age(self, rate: Number | int) -> Number:
        start = self.老齢基礎年金の支給事由日
        amount = self._yen(self.満額 * self.合算月数 * rate, self.加入可能月数, start)
        return choose(self.老齢基礎年金受給権発生日.exists, amount, 0)

    @provision("27条、17条")
    def 老齢基礎年金の基本額(self) -> Number:
        """The Art. 27 amount, before any early or late start; 0 without a right."""
        return self._old_age(1)

    @provision("27条、28条4項、附則9条の2第4項、17条")
    def 老齢基礎年金額(self) -> Number:
        """The yearly pension, after an early or late start, rounded once."""
        return self._old_age(self.支給率)

    @provision("87条の2", listed=False)
    def 付加保険料納付済期間(self) -> Months:
        """Additional premiums count with a premium paid on time, outside a Fund."""
        paid = any_of(facts.保険料納付済, self.産前産後免除期間, self.育児免除期間)
        base = self.第一号被保険者期間 & paid & (self.保険料納付済期間 | self.脱退した期間)
        return (base & facts.付加保険料納付済) - facts.国民年金基金の加入員

    @provision("44条", listed=False)
    def 付加年金の月数(self) -> Number:
        """The months that earn the supplement."""
        return 月数(self.付加保険料納付済期間 & self.年金額に算入する納付済期間)

    @provision("43条、44条、46条")
    def 付加年金額(self) -> Number:
        """The supplement, which comes only with the old-age pension and shares its rate."""
        amount = self.付加年金の単価.on(self.law_day) * self.付加年金の月数 * self.支給率
        yen = self._yen(amount, awarded=self.老齢基礎年金の支給事由日)
        return choose(self.老齢基礎年金受給権発生日.exists, yen, 0)
