"""Entitlement under H24-62: Arts 26, 28, 37 and 49, and 附則9条."""

from datetime import date

from statute.ledger.facts import 支給繰下げ申出日, 死亡日, 配偶者の生計を維持
from statute.logic import Date, Days, Months, Truth, choose, latest, provision
from statute.versions.pre_art7.art17_amounts import Art17RoundingAndWeights

機能強化法の施行日 = date(2014, 4, 1)
資格期間短縮の日 = date(2017, 8, 1)


class Art26TenYears(Art17RoundingAndWeights):
    受給資格期間 = Art17RoundingAndWeights.受給資格期間.amended(
        資格期間短縮の日, 120, "26条 (H24-62)"
    )
    老齢厚生年金の資格期間 = Art17RoundingAndWeights.老齢厚生年金の資格期間.amended(
        資格期間短縮の日, 120, "厚年法42条 (H24-62)"
    )
    寡婦年金の資格期間 = Art17RoundingAndWeights.寡婦年金の資格期間.amended(
        資格期間短縮の日, 120, "49条1項 (H24-62)"
    )
    直近納付要件の期限 = Art17RoundingAndWeights.直近納付要件の期限.amended(
        機能強化法の施行日, date(2026, 4, 1), "S60-34附則20条"
    )

    @provision("H24-62附則10条〜12条", listed=False)
    def 任意加入の未納期間(self) -> Months:
        """Unpaid voluntary months before 60, credited on 2014-04-01 to those then alive."""
        unpaid = self.任意加入期間 & self.保険料未納期間 & self.二十歳以上六十歳未満の月
        return unpaid & self.reached_by(機能強化法の施行日)

    @provision("附則9条1項、S60-34附則8条4項・5項、H24-62附則10条〜12条")
    def 合算対象期間(self) -> Months:
        return super().合算対象期間 | self.任意加入の未納期間

    @provision("26条ただし書、附則9条1項、H24-62附則11条")
    def 受給資格期間を満たす(self) -> Days:
        """Months credited in April 2014 give no right before then."""
        months = self.受給資格期間に算入する月 - self.任意加入の未納期間
        earlier = self.受給資格期間.before(機能強化法の施行日).each(
            lambda n: self._enough(months, n)
        )
        return choose(Days.since(機能強化法の施行日), super().受給資格期間を満たす, earlier)

    @provision("28条2項・3項、H24-62附則6条")
    def 老齢基礎年金の支給事由日(self) -> Date:
        """A late request is paid from the day on which it is deemed made."""
        deemed = self.繰下げ申出みなし日
        reached = deemed.exists & (支給繰下げ申出日 >= 機能強化法の施行日)
        return choose(reached, latest(deemed, 機能強化法の施行日), super().老齢基礎年金の支給事由日)

    @provision("37条の2、H24-62附則8条", effective=機能強化法の施行日)
    def 遺族となる配偶者がいる(self) -> Truth:
        """A supported husband or wife survives."""
        return 配偶者の生計を維持.on(死亡日)
