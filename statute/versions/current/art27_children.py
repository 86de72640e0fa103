"""The children's addition under R7-74: Arts 27の6, 29の2, 33の2, 36の5, 39 and 39の2, and 附則4条."""

from datetime import date

from statute.ledger import facts
from statute.logic import (
    Date,
    Monthly,
    Months,
    Number,
    Unit,
    choose,
    figure,
    greatest,
    least,
    provision,
    rounded,
    月数,
)
from statute.logic.by_month import every_month
from statute.versions.basis import 到達日
from statute.versions.in_force_2026 import InForce2026
from statute.versions.pre_h16.art33_children import how_many, 懐胎の月数

# R7-74附則1条1項8号.
第八号施行日 = date(2028, 4, 1)
_EACH_CHILD = 269_600
_SOURCE = "33条の2、39条 (R7-74)"
_NONE = Monthly.of(0)


def _not_suspended(children: Monthly) -> Monthly:
    return greatest(children - facts.加算が停止される子の数, 0)


class Art27ChildAddition(InForce2026):
    子の加算の基準額 = InForce2026.子の加算の基準額.amended(第八号施行日, _EACH_CHILD, _SOURCE)
    第三子以降の加算の基準額 = InForce2026.第三子以降の加算の基準額.amended(
        第八号施行日, _EACH_CHILD, _SOURCE
    )
    老齢基礎年金に加算する子の単価 = figure(
        "27条の6第1項", Unit.YEN, _EACH_CHILD, "each child of an old-age pensioner, by month paid"
    )
    老齢基礎年金の子の年齢上限 = figure(
        "27条の6第1項",
        Unit.AGE,
        18,
        "once set, it replaces 子の年齢上限 for that pension, by month",
    )
    加算額を減じない保険料の月数 = figure(
        "27条の6第2項", Unit.MONTHS, 300, "paid or exempt months for all of it, by month paid"
    )

    def _addition_less(self, children: Monthly, less: Monthly) -> Monthly:
        """附則4条3項: earlier months keep the old amounts, and so does an earlier award."""
        reformed = super()._addition_less(
            _not_suspended(children), less if less is _NONE else _not_suspended(less)
        )
        figures = self.子の加算の基準額, self.第三子以降の加算の基準額
        earlier = self._added_for(children, less, *(each.before(第八号施行日) for each in figures))
        return choose(Months.since(第八号施行日), reformed, earlier)

    @provision("27条の6第1項、附則9条の2第5項、S60-34附則18条5項、R7-74附則4条1項", listed=False)
    def 生計維持を認定する日(self) -> Date:
        """The day of an old-age right from April 2028 on; after an early claim, that of 65."""
        right, early = self.老齢基礎年金受給権発生日, self.繰上げ請求日
        day = choose(early.exists, self.支給開始年齢.applied(early, 到達日), right)
        return day.only_if(right >= 第八号施行日)

    @provision("27条の6第1項・3項・4項", listed=False)
    def 老齢基礎年金の加算対象の子の数(self) -> Monthly:
        """The children of that day who still count, and any then unborn once a month old."""
        day = self.生計維持を認定する日
        last_conceived = day.plus_months(懐胎の月数)
        unborn, too_late = Number.of(0), []
        for child in facts.子:
            born = child.生年月日
            unborn += choose((day < born) & (born <= last_conceived), Number.of(1), 0)
            alive = Months.since(born) - Months.since(child.死亡日).later(1)
            too_late.append((Months.only(born) & (day < born)) | (alive & (last_conceived < born)))
        children = self._children_under(self.老齢基礎年金の子の年齢上限)
        kept = least(greatest(children - how_many(too_late), 0), children.at(day) + unborn)
        return choose(Months.since(day).later(1), kept, 0)

    @provision("27条の6第2項、S60-34附則8条4項", listed=False)
    def 加算額の基礎となる月数(self) -> Number:
        """Paid and exempt months, each counted whole; student and deferred months are not."""
        exempt = self.保険料免除期間 - self.学生納付特例期間 - self.納付猶予期間
        months = 月数(self.年金額に算入する納付済期間 | exempt)
        return least(months, self.加算額を減じない保険料の月数.on(self.law_day))

    def _counts_of_months(self) -> list[Number]:
        return [*super()._counts_of_months(), self.for_the_month.加算額の基礎となる月数]

    @provision("27条の6、29条の2、17条", effective=第八号施行日, listed=False)
    def 老齢給付の子の加算年額(self) -> Monthly:
        """The yearly addition for children, in proportion below 300 months.

        An early or late start does not change it.
        """
        each = self.by_month(
            lambda law: law._indexed(law.老齢基礎年金に加算する子の単価, law.加算の改定率)
        )
        months = every_month(self._without_later_months(self.for_the_month.加算額の基礎となる月数))
        whole = _not_suspended(self.老齢基礎年金の加算対象の子の数) * each * months
        return self.加算額を減じない保険料の月数.each(lambda needed: rounded(whole, 1, needed))

    def _additions_to_old_age(self) -> Monthly:
        return super()._additions_to_old_age() + self.老齢給付の子の加算年額
