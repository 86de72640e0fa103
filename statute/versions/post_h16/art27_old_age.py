"""H16-104 on old age and on concurrent pensions: Arts 20, 27 and 28, 附則9条 and 23条."""

from datetime import date
from fractions import Fraction
from itertools import pairwise

from statute.ledger.facts import 付加保険料納付済, 任意加入, 支給繰下げ申出日
from statute.logic import (
    Date,
    Days,
    Months,
    Number,
    choose,
    earliest,
    greatest,
    least,
    provision,
    月数,
)
from statute.versions.basis import 以上, 到達日, 未満
from statute.versions.pre_h16 import PreH16
from statute.versions.pre_h16.art27_amount import Level, weight, 任意加入の上限の開始日

第二条の施行日 = date(2005, 4, 1)


class Art27ExemptionWeights(PreH16):
    四分の一免除の反映割合 = weight(2, Fraction(5, 6))
    四分の一免除の超過分の反映割合 = weight(3, Fraction(1, 2), beyond=True)
    四分の三免除の反映割合 = weight(6, Fraction(1, 2))
    四分の三免除の超過分の反映割合 = weight(7, Fraction(1, 6), beyond=True)
    特例任意加入の生年月日上限 = PreH16.特例任意加入の生年月日上限.amended(
        第二条の施行日, date(1965, 4, 1), "H16-104附則23条"
    )
    直近納付要件の期限 = PreH16.直近納付要件の期限.amended(
        第二条の施行日, date(2016, 4, 1), "S60-34附則20条 (H16-104)"
    )

    調整率の乗率 = PreH16.調整率の乗率.amended(第二条の施行日, Fraction(997, 1000))

    @provision("16条の2", effective=第二条の施行日)
    def 調整期間(self) -> Months:
        return self.調整期間の終了日.each(lambda last: Months.until(last.next_day))

    def _levels(self) -> list[Level]:
        half, full = super()._levels()
        return [
            Level(
                self.保険料四分の一免除期間,
                self.四分の一免除の反映割合,
                self.四分の一免除の超過分の反映割合,
            ),
            half,
            Level(
                self.保険料四分の三免除期間,
                self.四分の三免除の反映割合,
                self.四分の三免除の超過分の反映割合,
            ),
            full,
        ]

    @provision("附則5条5項4号、H16-104附則22条")
    def 任意加入の上限に達した(self) -> Days:
        paid = self.保険料納付済期間 - self.年齢外の第二号被保険者期間
        figures, reached = (self.満額の月数, self.満額を超えて算入する月数), Days.of(False)
        # Each period is worded without the later values, so that it plainly looks only backward.
        starts = sorted({step.start for each in figures for step in each.steps})
        for start, end in pairwise([*starts, date.max]):
            full, beyond = (self._as_of_60(each.before(end)) for each in figures)
            reached = choose(Days.since(start), Days.since(paid.completed(full + beyond)), reached)
        return reached & 以上(60) & Days.since(任意加入の上限の開始日)

    @provision("44条、附則5条5項4号、H16-104附則22条")
    def 付加年金の月数(self) -> Number:
        """Voluntary cover from 60 ends at 480 weighted months, and later months earn nothing."""
        after_60 = Months.since(到達日(60)) & Months.since(任意加入の上限の開始日)
        first = (after_60 & 付加保険料納付済 & 任意加入.at_month_end).days.first
        paid = (self.保険料納付済期間 - self.年齢外の第二号被保険者期間) & Months.until(first)
        room = greatest(-((月数(paid) - self.満額に達する納付月数) // 1), 0)
        additional = self.付加保険料納付済期間 & self.年金額に算入する納付済期間
        voluntary = self.任意加入期間 & after_60
        return 月数(additional - voluntary) + least(月数(additional & voluntary), room)

    @provision("28条2項、H16-104附則17条")
    def 繰下げ申出みなし日(self) -> Date:
        """Another pension after 66 freezes the rise instead of forfeiting it."""
        other = self.他の年金の受給権取得日
        frozen = earliest(支給繰下げ申出日, self.繰下げの上限日, other)
        kept = frozen.only_if(self.繰下げの申出ができる)
        return choose(other >= 第二条の施行日, kept, super().繰下げ申出みなし日)

    @provision("20条1項、附則9条の2の4", effective=date(2006, 3, 31))
    def 障害基礎年金と併給できない厚生年金(self) -> Days:
        """From the pension for April 2006, none at 65 or over."""
        return super().障害基礎年金と併給できない厚生年金 & self.併給できる年齢.each(未満)
