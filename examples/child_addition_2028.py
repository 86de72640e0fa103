"""The 子の加算 of 令和7年法律第74号, in force from April 2028, as a draft.

`current` has this law. As a back-test, the draft amends `in_force_2026` and must give the same yen.

Every child adds 269,600 yen × 改定率 (Arts 33の2, 39 and 39の2), the old-age pension gains the same
addition (Art. 27の6), and children who live with a parent are no longer suspended (Art. 41(2)).

A ledger records only how many children count. So the suspensions for a child abroad or with another
addition are left to that count, and a child born after the award is not added. Deferral does not
raise the addition here: Art. 28(4) leaves that to a Cabinet order.
"""

from datetime import date

from statute.drafts import Intent
from statute.ledger.facts import 加算対象の子の数, 死亡日
from statute.logic import (
    Date,
    Monthly,
    Months,
    Number,
    Unit,
    choose,
    figure,
    latest,
    least,
    provision,
    rounded,
    月数,
)
from statute.versions import InForce2026
from statute.versions.basis import 到達日

施行日 = date(2028, 4, 1)


class ChildAddition2028(InForce2026):
    title = "One rate for every child, and an addition to the old-age pension"
    effective = 施行日
    intent = Intent(
        nobody_loses=["障害基礎年金額", "遺族基礎年金額"],
        unchanged=["老齢基礎年金額"],
        not_retroactive=True,
        only_affects={
            "老齢基礎年金の子の加算額": "new.老齢基礎年金受給権発生日 >= 2028-04-01",
            "遺族基礎年金額": "死亡日 >= 2028-04-01",
        },
    )

    一律加算額 = figure("33条の2、39条、39条の2", Unit.YEN, 269_600, "each child, from April 2028")
    加算の満額月数 = figure("27条の6第2項", Unit.MONTHS, 300, "months for the whole addition")

    def _per_child(self) -> Number:
        return self._indexed(self.一律加算額, self.rates.child)

    def _child_addition(self, children: Monthly) -> Monthly:
        # R7-74附則4条3項: the new rate is for the months from April 2028.
        reformed = children * self._per_child()
        return choose(Months.since(施行日), reformed, super()._child_addition(children))

    @provision("27条の6第1項、附則9条の2第5項、R7-74附則4条1項", listed=False)
    def 子の加算の開始日(self) -> Date:
        """The day of a right that arises under the new law; after an early claim, 65."""
        right = self.老齢基礎年金受給権発生日
        return latest(right, 到達日(65)).only_if(right >= 施行日)

    @provision("27条の6第2項、27条8号、S60-34附則8条4項", listed=False)
    def 子一人の加算額(self) -> Number:
        """In proportion below 300 months, of which student and deferred months are not part."""
        exempt = self.保険料免除期間 - self.学生納付特例期間 - self.納付猶予期間
        months = 月数(self.年金額に算入する納付済期間 | exempt)
        whole = self.加算の満額月数.cited(施行日)
        return self._per_child() * least(months, whole) / whole

    @provision("27条の6")
    def 老齢基礎年金の子の加算額(self) -> Number:
        """The yearly addition when it starts."""
        start = self.子の加算の開始日
        amount = self._yen(加算対象の子の数.at(start) * self.子一人の加算額)
        return choose(self.生存.on(start), amount, 0)

    @provision("27条の6第1項・4項")
    def 老齢基礎年金の年額(self) -> Monthly:
        """The addition is paid with the pension, for those of its children who still count."""
        start = self.子の加算の開始日
        children = least(加算対象の子の数, 加算対象の子の数.at(start))
        added = rounded(children * self.by_month(lambda law: law.子一人の加算額))
        paid = self.老齢基礎年金の支給期間 & Months.since(start).later(1)
        return super().老齢基礎年金の年額 + choose(paid, added, 0)

    @provision("41条2項、R7-74附則6条", effective=施行日)
    def 遺族基礎年金の支給期間(self) -> Months:
        """Living with a parent stops a child's pension only if that parent took the lump sum."""
        took = (死亡日 < 施行日) & (self.as_it_stood(施行日).死亡一時金額 > 0)
        return super().遺族基礎年金の支給期間 | (self.遺族基礎年金の失権までの月 - took)
