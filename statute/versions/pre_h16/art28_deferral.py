"""Early and late pensions: Art. 28, 附則9条の2, and the rates in the Order."""

from fractions import Fraction

from statute.ledger import facts
from statute.ledger.facts import 支給繰下げ申出日, 死亡日, 生年月日, 老齢基礎年金請求日
from statute.logic import (
    Date,
    Days,
    Number,
    Truth,
    Unit,
    any_of,
    between,
    choose,
    earliest,
    figure,
    greatest,
    least,
    provision,
    属月,
)
from statute.versions.basis import 到達日
from statute.versions.pre_h16.art26_grounds import Art26Grounds
from statute.versions.pre_h16.art26_right import 旧繰上げの生年月日上限

# Percent, by whole years (H12-335附則2条): at ages 60 to 64, and after 1 to 5 years' deferral.
旧減額率 = (42, 35, 28, 20, 11)
旧増額率 = (12, 26, 43, 64, 88)


class Art28Deferral(Art26Grounds):
    繰上げ減額率 = figure(
        "令12条", Unit.RATIO, Fraction(5, 1000), "cut for each month, by the day of reaching 60"
    )
    繰下げ増額率 = figure(
        "令4条の5", Unit.RATIO, Fraction(7, 1000), "rise for each month, by the day of the request"
    )
    繰下げ上限年齢 = figure(
        "28条2項", Unit.AGE, 70, "age at which the rise stops, for those who defer and are under 70"
    )
    繰下げ待機月数 = figure(
        "28条1項", Unit.MONTHS, 12, "months to wait before a request, by the day of the request"
    )

    本来の支給年齢 = figure(
        "28条1項・2項", Unit.AGE, 65, "age from which deferral is counted, by the day of the right"
    )

    @property
    def _usual_age(self) -> Number:
        return self.本来の支給年齢.on(self.老齢基礎年金受給権発生日)

    def _after_right(self, months: Number | int) -> Date:
        """A birthday's eve for a right at 65, else counted from the right (S60-34附則18条5項)."""
        right = self.老齢基礎年金受給権発生日
        by_age = 生年月日.plus_months(self._usual_age * 12 + months).previous_day
        return choose(right == 到達日(self._usual_age), by_age, right.plus_months(months))

    @provision("28条1項", listed=False)
    def 繰下げを妨げる遺族厚生年金(self) -> Days:
        """An employees' survivor's pension, for as long as it is held."""
        return facts.遺族厚生年金の受給権者

    @provision("28条1項", listed=False)
    def 他の年金の受給権者(self) -> Days:
        """Holding a disability or survivor's pension."""
        return any_of(
            facts.障害年金の受給権者,
            facts.障害厚生年金の受給権者,
            facts.遺族基礎年金の受給権者,
            self.繰下げを妨げる遺族厚生年金,
        )

    @provision("28条1項", listed=False)
    def 他の年金の受給権取得日(self) -> Date:
        """The first day, from the old-age right on, with another pension."""
        return (self.他の年金の受給権者 & Days.since(self.老齢基礎年金受給権発生日)).first

    def _may_defer(self, day: Date) -> Truth:
        waited = self.繰下げ待機月数.applied(day, self._after_right)
        alive = day.exists & (day <= 死亡日)
        other = between(self.老齢基礎年金受給権発生日, waited, self.他の年金の受給権者)
        return (alive & (waited <= day)) - other - self.繰上げ請求日.exists

    @provision("28条1項", listed=False)
    def 繰下げの申出ができる(self) -> Truth:
        """A request from 66 on, with the pension unclaimed and no other pension by 66."""
        claimed = 老齢基礎年金請求日.only_if(老齢基礎年金請求日 >= self.老齢基礎年金受給権発生日)
        return self._may_defer(支給繰下げ申出日) & (claimed >= 支給繰下げ申出日)

    @provision("28条2項", listed=False)
    def 繰下げの上限日(self) -> Date:
        """The day on which the rise stops."""
        return self.繰下げ上限年齢.applied_at_age(
            70,
            earliest(支給繰下げ申出日, self._after_right(60)),
            支給繰下げ申出日,
            lambda age: self._after_right(greatest(age - self._usual_age, 0) * 12),
        )

    @provision("28条2項")
    def 繰下げ申出みなし日(self) -> Date:
        """The day that fixes the rise. Another pension before the request forfeits it."""
        kept = self.繰下げの申出ができる & (self.他の年金の受給権取得日 > 支給繰下げ申出日)
        return earliest(支給繰下げ申出日, self.繰下げの上限日).only_if(kept)

    @provision("18条1項、28条3項", listed=False)
    def 老齢基礎年金の支給事由日(self) -> Date:
        """Payment starts in the month after this day."""
        deferred = self.繰下げ申出みなし日.exists
        return choose(deferred, 支給繰下げ申出日, self.老齢基礎年金受給権発生日)

    @provision("令12条", listed=False)
    def 減額率(self) -> Number:
        """The share taken off for an early claim."""
        claim = self.繰上げ請求日
        months = 属月(self.支給開始年齢.applied(claim, 到達日)) - 属月(claim)
        by_month = self.繰上げ減額率.applied_at_age(
            60, earliest(claim, 到達日(60)), claim, lambda rate: least(months * rate, 1)
        )
        by_year = Number.of(Fraction(旧減額率[0], 100))
        for age, percent in enumerate(旧減額率[1:], start=61):
            by_year = choose(claim >= 到達日(age), Number.of(Fraction(percent, 100)), by_year)
        return choose(
            claim.exists, choose(生年月日 <= 旧繰上げの生年月日上限, by_year, by_month), 0
        )

    @provision("令4条の5", listed=False)
    def 増額率(self) -> Number:
        """The share added for deferral."""
        deemed = self.繰下げ申出みなし日
        months = 属月(deemed) - 属月(self.老齢基礎年金受給権発生日)
        by_month = self.繰下げ増額率.applied(deemed, lambda rate: months * rate)
        by_year = Number.of(0)
        for years, percent in enumerate(旧増額率, start=1):
            reached = deemed >= self._after_right(years * 12)
            by_year = choose(reached, Number.of(Fraction(percent, 100)), by_year)
        return choose(
            deemed.exists, choose(生年月日 <= 旧繰上げの生年月日上限, by_year, by_month), 0
        )

    @provision("28条4項、附則9条の2第4項", listed=False)
    def 支給率(self) -> Number:
        """What the pension is multiplied by for an early or late start."""
        return 1 + self.増額率 - self.減額率
