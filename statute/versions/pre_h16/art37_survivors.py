"""What this person's death gives their survivors: Arts 37 to 41 and 49 to 52の6."""

from fractions import Fraction

from statute.ledger import facts
from statute.ledger.facts import 死亡日, 配偶者の生年月日
from statute.logic import (
    NEVER,
    Date,
    Days,
    Figure,
    Monthly,
    Months,
    Number,
    Truth,
    Unit,
    choose,
    earliest,
    figure,
    greatest,
    latest,
    least,
    provision,
    年齢到達日,
    月数,
)
from statute.logic.by_month import in_the_month
from statute.versions.pre_h16.art11_months import 受給権月
from statute.versions.pre_h16.art27_transfer import Art27TransferAddition
from statute.versions.pre_h16.art33_children import 懐胎の月数

_SPOUSE_ENDS = earliest(facts.配偶者の死亡日, facts.配偶者の再婚日)
# With every month paid, the lump sum is worth six to nine months of the widow's pension. Were the
# yen compared, any rise in pensions would have some widow switch, and seem to lose for a month.
一時金に見合う月数 = 9


class Art37Survivors(Art27TransferAddition):
    遺族基礎年金の資格期間 = figure("37条", Unit.MONTHS, 300, "months needed, by day of death")
    寡婦年金の資格期間 = figure("49条1項", Unit.MONTHS, 300, "category 1 months, by day of death")
    寡婦年金の婚姻期間 = figure("49条1項", Unit.MONTHS, 120, "months married, by day of death")
    寡婦年金の割合 = figure("50条", Unit.RATIO, Fraction(3, 4), "share of Art. 27, by month paid")
    死亡一時金の資格期間 = figure("52条の2", Unit.MONTHS, 36, "weighted months, by day of death")
    死亡一時金の額 = figure("52条の4", Unit.YEN, 120_000, "below 180 months, by day of death")
    死亡一時金の額_180月 = figure("52条の4", Unit.YEN, 145_000, "from 180 months, by day of death")
    死亡一時金の額_240月 = figure("52条の4", Unit.YEN, 170_000, "from 240 months, by day of death")
    死亡一時金の額_300月 = figure("52条の4", Unit.YEN, 220_000, "from 300 months, by day of death")
    死亡一時金の額_360月 = figure("52条の4", Unit.YEN, 270_000, "from 360 months, by day of death")
    死亡一時金の額_420月 = figure("52条の4", Unit.YEN, 320_000, "from 420 months, by day of death")
    死亡一時金の付加加算額 = figure(
        "52条の4第2項", Unit.YEN, 8_500, "for 36 additional premiums, by day of death"
    )

    @provision("37条、附則9条1項", listed=False)
    def 遺族の資格期間に算入する月(self) -> Months:
        """The months that count toward the 25 years."""
        return self.受給資格期間に算入する月 | self.特例任意加入期間

    @provision("37条ただし書、S60-34附則20条・21条", listed=False)
    def 遺族の納付要件(self) -> Truth:
        """The contribution test on the eve of the death."""
        return self._contributed(死亡日, facts.死亡日以後の納付)

    @provision("37条、S60-34附則12条", listed=False)
    def 遺族基礎年金の死亡者要件(self) -> Truth:
        """Insured and with enough contributions at death, or with 25 years or a shorter period."""
        short = self.被保険者等要件.on(死亡日) & self.遺族の納付要件
        needed = self._shortened(self.遺族基礎年金の資格期間.on(死亡日))
        years = 月数(self.遺族の資格期間に算入する月) >= needed
        years |= self.短縮された資格期間を満たす.on(死亡日.next_day)
        return short | (死亡日.exists & years & self.年金額に反映する月.exists)

    @provision("37条の2", listed=False)
    def 遺族となる配偶者がいる(self) -> Truth:
        """A supported wife survives."""
        return (facts.配偶者の生計を維持 & facts.配偶者が妻).on(死亡日)

    @provision("37条の2第1項・2項", listed=False)
    def 遺族となる子がいる最初の日(self) -> Date:
        """The day of death, or the first of the month in which a child then unborn is born."""
        births = facts.子の出生月 & (self.遺族となる子の数 >= 1) & Months.since(死亡日).later(1)
        born = births.days.first
        unborn = born.only_if(born <= 死亡日.plus_months(懐胎の月数))
        return choose(self.遺族となる子の数.at(死亡日) >= 1, 死亡日, unborn)

    @provision("37条、37条の2", listed=False)
    def 遺族基礎年金の受給権が発生する(self) -> Truth:
        """Nobody is entitled without a child."""
        return self.遺族基礎年金の死亡者要件 & self.遺族となる子がいる最初の日.exists

    def _full_amount_for(self, birth: Date) -> Number:
        """改定率 follows the age of whoever holds the right (Art. 27の3), not of the deceased."""
        return self._indexed(self.満額の基準額, self._rate_of_cohort(birth))

    @provision("38条、39条、39条の2")
    def 遺族基礎年金額(self) -> Number:
        """The yearly amount at the award: the spouse's, or the children's together."""
        spouse, children, day = self.遺族となる配偶者がいる, self.遺族となる子の数, self.law_day
        if self.reads_a_month:
            # Arts 39(2), (3) and 39の2(2): the amount changes from the month after the event.
            spouse &= ~in_the_month(Months.since(_SPOUSE_ENDS).later(1))
            children = greatest(least(children, children.later(1)), 1)
        else:
            children = Monthly.of(children.at(self.遺族となる子がいる最初の日))
        # Children alone have no addition for the first of them; the second still has the higher.
        first = Monthly.of(choose(spouse, Number.of(0), 1))
        base = choose(spouse, self._full_amount_for(配偶者の生年月日), self._full_amount_for(NEVER))
        amount = self._yen(base + self._addition_but_for(children, first).at(day), awarded=死亡日)
        return choose(self.遺族基礎年金の受給権が発生する, amount, 0)

    @provision("41条2項", listed=False)
    def 子が父母と生計を同じくする(self) -> Days:
        """As given. With no such row, the children live with the surviving spouse."""
        given = facts.子が父母と生計を同じくする
        survives = (self.婚姻期間 | self.配偶者の生計を維持).on(死亡日) - given.exists
        return given | (Days.since(死亡日) & Days.until(facts.配偶者の死亡日) & survives)

    @provision("41条2項", listed=False)
    def 子の遺族基礎年金の停止事由(self) -> Days:
        """Children who live with a parent are not paid."""
        return facts.子が父母と生計を同じくする

    @provision("18条1項、40条", listed=False)
    def 遺族基礎年金の失権までの月(self) -> Months:
        """From the month after the right while a child remains, suspended or not."""
        first = Months.only(self.遺族となる子がいる最初の日) & self.遺族基礎年金の受給権が発生する
        return first.kept_until(self.遺族となる子の数 < 1) - first

    @provision("18条、40条、41条")
    def 遺族基礎年金の支給期間(self) -> Months:
        """The months paid to the spouse or the children, while a child remains."""
        return self.遺族基礎年金の失権までの月 - self._months_with_a_parent()

    def _months_with_a_parent(self) -> Months:
        """The months in which the children live with a parent who has no right of their own."""
        spouse = Days.until(_SPOUSE_ENDS) & self.遺族となる配偶者がいる
        return 受給権月(self.子の遺族基礎年金の停止事由 - spouse)

    def _before_death(self, months: Months) -> Months:
        """The category 1 months among these, as they stood on the eve of the death."""
        return (months & self.第一号被保険者期間 & Months.until(死亡日)) - facts.死亡日以後の納付

    @provision("49条1項ただし書", listed=False)
    def 寡婦年金を妨げる年金がある(self) -> Truth:
        """The husband drew an old-age pension, or was ever entitled to a disability pension."""
        return self.老齢基礎年金の支給期間.exists | self.障害基礎年金の受給権がある.exists

    @provision("49条1項、附則9条の2の3", listed=False)
    def 寡婦年金の受給権が発生する(self) -> Truth:
        """A supported wife under 65, married ten years to a long-time category 1 member."""
        months = self._before_death(self.保険料納付済期間 | self.保険料免除期間)
        husband = (月数(months) >= self.寡婦年金の資格期間.on(死亡日)) & (
            self._before_death(self.年金額に反映する月).exists
        )
        married = (
            self.寡婦年金の婚姻期間.applied(死亡日, facts.婚姻日.plus_months) <= 死亡日.next_day
        )
        wife = (facts.配偶者の生計を維持 & facts.配偶者が妻).on(死亡日) & facts.婚姻日.exists
        young = 配偶者の生年月日.exists & (死亡日 < self._widow_is_a_pensioner())
        return (husband & wife & married & young) - self.寡婦年金を妨げる年金がある

    def _widow_reaches(self, age: Figure[Number]) -> Date:
        return age.applied(死亡日, lambda years: 年齢到達日(years, 配偶者の生年月日))

    def _widow_is_a_pensioner(self) -> Date:
        """The day on which she is 65, or claims her own old-age pension early."""
        claim = facts.配偶者の老齢基礎年金請求日
        return earliest(self._widow_reaches(self.寡婦年金の終了年齢), claim)

    @provision("52条の6", listed=False)
    def 寡婦年金を選ぶ(self) -> Truth:
        """As she chooses. Or else she takes the pension, unless it has under nine months to run."""
        worth_more = 死亡日.plus_months(一時金に見合う月数) <= self._widow_is_a_pensioner()
        # As enacted the amount is never 0, and asking would tie her choice to every figure in it.
        if self.provisions()["寡婦年金額"].amends:
            worth_more &= self.寡婦年金額 > 0
        wanted = facts.配偶者の寡婦年金を選択.exists | worth_more
        return self.寡婦年金の受給権が発生する & (wanted - facts.配偶者の死亡一時金を選択.exists)

    @provision("50条")
    def 寡婦年金額(self) -> Number:
        """Three quarters of the Art. 27 amount for the husband's category 1 months."""
        months = self._weighted(self.保険料納付済期間, self._before_death(Months.of(True)))
        full = self._full_amount_for(配偶者の生年月日)
        share = self.寡婦年金の割合.on(self.law_day)
        amount = self._yen(full * months * share, self.加入可能月数, 死亡日)
        return choose(self.寡婦年金の受給権が発生する, amount, 0)

    @provision("18条、20条、49条3項、51条、52条の6、附則9条の2")
    def 寡婦年金の支給期間(self) -> Months:
        """From the month after the widow is 60 until she is 65, claims early, dies or remarries.

        While she has 遺族基礎年金, which is always the larger, she is taken to choose that.
        """
        starts = latest(死亡日, self._widow_reaches(self.寡婦年金の開始年齢))
        ends = earliest(self._widow_is_a_pensioner(), _SPOUSE_ENDS)
        held = Days.since(starts) & Days.until(ends) & self.寡婦年金の受給権が発生する
        given_up = self.死亡一時金の受給権が発生する - self.寡婦年金を選ぶ
        return 受給権月(held) - self.遺族基礎年金の失権までの月 - given_up

    def _months_of_premium(self, among: Months) -> Number:
        """Each month weighed by the share of its premium that was paid."""
        return (
            月数(self.保険料納付済期間 & among)
            + 月数(self.保険料四分の一免除期間 & among) * Fraction(3, 4)
            + 月数(self.保険料半額免除期間 & among) * Fraction(1, 2)
            + 月数(self.保険料四分の三免除期間 & among) * Fraction(1, 4)
        )

    @provision("52条の2第1項、H6-95附則11条", listed=False)
    def 死亡一時金の月数(self) -> Number:
        """Category 1 months, each weighed by the share of its premium that was paid."""
        after_65 = self.特例任意加入期間 & Months.until(死亡日)
        return self._months_of_premium(self._before_death(Months.of(True))) + 月数(after_65)

    def _relative_survives(self) -> Truth:
        close = facts.生計を同じくする遺族がいる | facts.配偶者の生計を維持
        return close.on(死亡日) | (self.遺族となる子の数.at(死亡日) >= 1)

    def _survivors_right_lasts(self) -> Truth:
        """The right to 遺族基礎年金 arises, and does not end in the same month."""
        next_month = self.遺族となる子がいる最初の日.month_start.plus_months(1)
        return self.遺族基礎年金の受給権が発生する & (self.遺族となる子の数.at(next_month) >= 1)

    @provision("52条の2第2項・3項、52条の3", listed=False)
    def 死亡一時金を受ける遺族がいる(self) -> Truth:
        """A relative survives. Beside a child's suspended 遺族基礎年金, only a spouse will do."""
        sharing = facts.生計を同じくする遺族がいる & facts.配偶者がいる.days
        spouse = (facts.配偶者の生計を維持 | sharing).on(死亡日)
        first_month = Months.only(self.遺族となる子がいる最初の日).later(1)
        suspended = (self._months_with_a_parent() & first_month).exists
        return choose(self._survivors_right_lasts(), spouse & suspended, self._relative_survives())

    @provision("52条の2", listed=False)
    def 死亡一時金の受給権が発生する(self) -> Truth:
        """With 36 such months, no old-age or disability pension ever drawn, and a taker."""
        drew = (self.老齢基礎年金の支給期間 | self.障害基礎年金の支給期間).exists
        enough = self.死亡一時金の月数 >= self.死亡一時金の資格期間.on(死亡日)
        return (self.死亡一時金を受ける遺族がいる & enough) - drew

    @provision("52条の2〜52条の4・52条の6")
    def 死亡一時金額(self) -> Number:
        """The lump sum; 0 for a widow who takes 寡婦年金 instead."""
        months = self.死亡一時金の月数
        amount = self.死亡一時金の額.on(死亡日)
        for floor, band in (
            (180, self.死亡一時金の額_180月),
            (240, self.死亡一時金の額_240月),
            (300, self.死亡一時金の額_300月),
            (360, self.死亡一時金の額_360月),
            (420, self.死亡一時金の額_420月),
        ):
            amount = choose(months >= floor, band.on(死亡日), amount)
        added = 月数(self._before_death(self.付加保険料納付済期間 - self.脱退した期間)) >= 36
        amount += choose(added, self.死亡一時金の付加加算額.on(死亡日), 0)
        return choose(self.死亡一時金の受給権が発生する - self.寡婦年金を選ぶ, amount, 0)
