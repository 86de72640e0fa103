"""Benefits under R2-40 and R7-74: Arts 28, 37 and 49, and the supplementary provisions."""

from datetime import date
from fractions import Fraction

from statute.ledger.facts import (
    厚生年金保険の被保険者,
    支給繰下げ申出日,
    死亡日,
    老齢基礎年金請求日,
    脱退一時金請求日,
    適用除外者,
)
from statute.logic import (
    Date,
    Days,
    Months,
    Number,
    Truth,
    Unit,
    between,
    earliest,
    figure,
    provision,
)
from statute.versions.basis import 以上
from statute.versions.revised_art7 import RevisedArt7

令和三年四月 = date(2021, 4, 1)
令和四年四月 = date(2022, 4, 1)
令和五年四月 = date(2023, 4, 1)
令和七年改正の公布日 = date(2025, 6, 20)


class Art28DeferralTo75(RevisedArt7):
    繰上げ減額率 = RevisedArt7.繰上げ減額率.amended(
        令和四年四月, Fraction(4, 1000), "令12条 (R3-229)"
    )
    繰下げ上限年齢 = RevisedArt7.繰下げ上限年齢.amended(令和四年四月, 75, "28条2項 (R2-40)")
    みなし繰下げの遡及月数 = figure(
        "28条5項", Unit.MONTHS, 60, "how far back a late claim is deemed a request, by day of claim"
    )
    みなし繰下げの上限月数 = figure(
        "28条5項",
        Unit.MONTHS,
        180,
        "a claim this long after the right is too late, by day of claim",
    )
    障害の半額停止の所得基準額 = RevisedArt7.障害の半額停止の所得基準額.amended(
        date(2021, 10, 1), 3_704_000
    ).amended(date(2025, 10, 1), 3_761_000)
    障害の全額停止の所得基準額 = RevisedArt7.障害の全額停止の所得基準額.amended(
        date(2021, 10, 1), 4_721_000
    ).amended(date(2025, 10, 1), 4_794_000)
    特例任意加入の生年月日上限 = RevisedArt7.特例任意加入の生年月日上限.amended(
        令和七年改正の公布日, date(1975, 4, 1), "R7-74附則40条"
    )
    脱退一時金の上限月数 = RevisedArt7.脱退一時金の上限月数.amended(
        令和三年四月, 60, "令14条の3の2 (R2-40)"
    )
    脱退一時金の割合 = figure(
        "附則9条の3の2第3項", Unit.RATIO, Fraction(1, 2), "share of the premium, by day of claim"
    )
    直近納付要件の期限 = RevisedArt7.直近納付要件の期限.amended(
        令和七年改正の公布日, date(2036, 4, 1), "S60-34附則20条 (R7-74)"
    )

    def _share_refunded(self) -> Number:
        return self.脱退一時金の割合.on(脱退一時金請求日)

    @provision("附則5条1項", effective=令和三年四月)
    def 任意加入の対象者(self) -> Days:
        """Excluded persons can no longer join voluntarily."""
        return super().任意加入の対象者 - 適用除外者

    @provision("28条5項、R2-40附則7条", listed=False)
    def 五年前みなし申出日(self) -> Date:
        """A plain claim between 70 and 80 counts as a request made five years before."""
        claim = 老齢基礎年金請求日

        def earlier(months: Number) -> Date:
            # Five years before 29 February is in February too.
            month_end = claim.month_start.plus_months(1 - months).previous_day
            return earliest(claim.plus_months(-months), month_end)

        deemed = self.みなし繰下げの遡及月数.applied(claim, earlier)
        late = claim > self.みなし繰下げの遡及月数.applied(claim, self._after_right)
        cohort = (claim >= 令和五年四月) & (self._after_right(72) >= 令和五年四月)
        too_late = self.みなし繰下げの上限月数.applied(claim, self._after_right)
        plain = (支給繰下げ申出日 > claim) & (claim < too_late)
        other = between(self.老齢基礎年金受給権発生日, deemed, self.他の年金の受給権者)
        return deemed.only_if((self._may_defer(claim) & late & cohort & plain) - other)

    @provision("28条2項・5項")
    def 繰下げ申出みなし日(self) -> Date:
        return earliest(super().繰下げ申出みなし日, self.五年前みなし申出日)

    @provision("37条、附則9条1項、R7-74附則1条2項")
    def 遺族の資格期間に算入する月(self) -> Months:
        """Employees' months from 65 count too, with effect back to 2017-08-01."""
        employed = (厚生年金保険の被保険者 & self.生存 & 以上(65)).at_month_end
        return super().遺族の資格期間に算入する月 | (employed & (死亡日 >= date(2017, 8, 1)))

    @provision("49条1項ただし書、R2-40附則3条", effective=令和三年四月)
    def 寡婦年金を妨げる年金がある(self) -> Truth:
        """The husband drew an old-age or a disability pension."""
        return (self.老齢基礎年金の支給期間 | self.障害基礎年金の支給期間).exists
