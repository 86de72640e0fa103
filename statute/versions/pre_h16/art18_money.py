"""Money by the month: each pension's yearly rate (Art. 18(1)), and its payments (Art. 18(3)).

The amounts are worded once, in their own articles. Here they are read for each month that is paid.
"""

from datetime import date

from statute.ledger.facts import 死亡日
from statute.logic import Monthly, Months, Number, choose, provision
from statute.logic.by_month import THE_MONTH, every_month
from statute.logic.graph import substitute
from statute.versions.pre_h16.art09_leaving import Art09LeavingJapan
from statute.versions.pre_h16.art18_payment import 期月の支払額


class Art18Money(Art09LeavingJapan):
    @classmethod
    def _drafted_from(cls) -> list[date]:
        """The effective dates of the drafts that make up this version, latest first."""
        drafts = [
            vars(each) for each in cls.__mro__ if issubclass(each, Art18Money) and not each.as_of
        ]
        return sorted({each["effective"] for each in drafts if each.get("effective")}, reverse=True)

    def _counts_of_months(self) -> list[Number]:
        """Those that the old-age rate is worked out from."""
        return [self.for_the_month.合算月数, self.for_the_month.付加年金の月数]

    def _without_later_months(self, amount: Number) -> Number:
        """A draft may let months count after the pension has begun. They raise no earlier month."""
        now = self._counts_of_months()
        then = list(now)
        for day in self._drafted_from():
            earlier = self.as_it_stood(day)._counts_of_months()
            then = [
                a if a.node.core is b.node.core else choose(day <= THE_MONTH, a, b)
                for a, b in zip(then, earlier, strict=True)
            ]
        changed = {a.node: b.node for a, b in zip(now, then, strict=True) if a is not b}
        return Number(substitute(amount.node, changed)) if changed else amount

    def _additions_to_old_age(self) -> Monthly:
        return choose(self.振替加算の対象月, every_month(self.for_the_month.振替加算額), 0)

    @provision("18条、27条、28条4項、44条、S60-34附則14条")
    def 老齢基礎年金の年額(self) -> Monthly:
        """The yearly rate of the old-age pension, 付加年金 and any additions, in each month paid."""
        law = self.for_the_month
        rate = self._without_later_months(law.老齢基礎年金額 + law.付加年金額)
        added = self._additions_to_old_age()
        return choose(self.老齢基礎年金の支給期間, every_month(rate) + added, 0)

    @provision("18条、33条、33条の2、34条6項")
    def 障害基礎年金の年額(self) -> Monthly:
        """The yearly rate for each month that is paid, by that month's grade and children."""
        return choose(self.障害基礎年金の支給期間, self.by_month(lambda law: law.障害基礎年金額), 0)

    @provision("18条、38条、39条、39条の2")
    def 遺族基礎年金の年額(self) -> Monthly:
        """The yearly rate for each month that is paid, to the spouse or the children together."""
        return choose(self.遺族基礎年金の支給期間, self.by_month(lambda law: law.遺族基礎年金額), 0)

    @provision("18条、50条")
    def 寡婦年金の年額(self) -> Monthly:
        """The yearly rate of the widow's pension, in each month that is paid."""
        return choose(self.寡婦年金の支給期間, self.by_month(lambda law: law.寡婦年金額), 0)

    @provision("15条、18条", listed=False)
    def 給付の月額(self) -> Monthly:
        """All that the record earns for each month: a twelfth of each rate, and the lump sum."""
        own = self.老齢基礎年金の年額 + self.障害基礎年金の年額
        survivors = self.遺族基礎年金の年額 + self.寡婦年金の年額
        lump_sum = choose(Months.only(死亡日), Monthly.of(self.死亡一時金額), 0)
        return (own + survivors) / 12 + lump_sum

    @provision("18条3項", listed=False)
    def 端数処理前の支払額(self) -> Monthly:
        """What falls due in each month of the old-age and disability pensions."""
        old_age = 期月の支払額(self.老齢基礎年金の支給期間, self.老齢基礎年金の年額)
        return old_age + 期月の支払額(self.障害基礎年金の支給期間, self.障害基礎年金の年額)

    @provision("18条3項", listed=False)
    def 年金支払額(self) -> Monthly:
        """The yen paid in each month, at the amounts of the price year."""
        return self.端数処理前の支払額 // 1
