"""Which months are paid, and when: Arts 15, 18 and 20, written once for every kind of pension."""

from enum import StrEnum

from statute.ledger import facts
from statute.ledger.facts import 厚生年金保険法老齢等受給可能, 死亡日
from statute.logic import (
    Date,
    Days,
    Monthly,
    Months,
    Number,
    Unit,
    any_of,
    choose,
    earliest,
    figure,
    provision,
    属月,
    過去に成立,
)
from statute.versions.basis import 以上, 到達日, 未満
from statute.versions.pre_h16.art11_months import 受給権月
from statute.versions.pre_h16.art26_right import 旧繰上げの生年月日上限
from statute.versions.pre_h16.art30_disability import Art30Disability
from statute.versions.pre_h16.art102_record import 基礎年金の開始日


class 給付(StrEnum):
    """The benefits of Art. 15."""

    老齢基礎年金 = "老齢基礎年金"
    障害基礎年金 = "障害基礎年金"
    遺族基礎年金 = "遺族基礎年金"
    付加年金 = "付加年金"
    寡婦年金 = "寡婦年金"
    死亡一時金 = "死亡一時金"


# The pensions that exclude each other under Art. 20(1), with the application for each.
選択 = {
    給付.老齢基礎年金: facts.老齢基礎年金を選択,
    給付.障害基礎年金: facts.障害基礎年金を選択,
    給付.遺族基礎年金: facts.遺族基礎年金を選択,
    給付.寡婦年金: facts.寡婦年金を選択,
}
# From the largest: the first two are at least the full amount, and the last at most 3/4 of it.
BY_SIZE = (給付.障害基礎年金, 給付.遺族基礎年金, 給付.老齢基礎年金, 給付.寡婦年金)
偶数月 = Months.of_year(2, 4, 6, 8, 10, 12)


def others(kind: 給付) -> list[給付]:
    """The pensions that exclude this one."""
    return [other for other in 選択 if other is not kind]


def 期月の支払額(paid: Months, yearly: Monthly) -> Monthly:
    """Art. 18(3): two months' pension in each even month; a last odd month at once (随時払)."""
    due = choose(paid, yearly / 12, 0)
    regular = choose(偶数月 & paid.later(1), due.later(1) + due.later(2), 0)
    return regular + choose(~偶数月 - paid, due.later(1), 0)


def _time_barred(claim: Date, limit: Number) -> Months:
    """Art. 102(1): time runs for each instalment from the month after the even one it is due in."""
    oldest = claim.month_start.plus_months(-limit)
    due_then = 属月(oldest) // 2 * 2 < 属月(oldest)
    return (
        Months.until(choose(due_then, oldest.plus_months(-2), oldest.plus_months(-1)))
        & claim.exists
    )


class Art18Payment(Art30Disability):
    給付の時効 = figure("102条1項", Unit.MONTHS, 60, "months of arrears paid, by day of claim")
    併給できる年齢 = figure(
        "附則9条の2の4", Unit.AGE, 65, "some employees' pensions are paid too from it, by day"
    )
    障害の失権の年齢 = figure(
        "35条2号・3号", Unit.AGE, 65, "from it, a long recovery ends the right, by day"
    )
    寡婦年金の開始年齢 = figure(
        "49条3項", Unit.AGE, 60, "the widow's age, by day of death"
    ).of_person(facts.配偶者の生年月日)
    寡婦年金の終了年齢 = figure(
        "49条1項、51条", Unit.AGE, 65, "the widow's age, by day of death"
    ).of_person(facts.配偶者の生年月日)

    @provision("30条、35条", listed=False)
    def 障害基礎年金の受給権がある(self) -> Days:
        """By these rules or on record, until death, or until 65 and three years below grade 3."""
        held = Days.since(self.障害基礎年金受給権発生日) | facts.障害基礎年金の受給権者
        recovered = held & facts.障害非該当から三年経過.days & self.障害の失権の年齢.each(以上)
        return held & self.生存 & Days.until(死亡日) & Days.until(recovered.first)

    @provision("36条2項、36条の2第1項2号〜4号", listed=False)
    def 障害基礎年金の停止事由(self) -> Days:
        """No longer at grade 1 or 2; or abroad or in prison, after a first visit before 20."""
        # An award on record is paid while no grade has been recorded at all.
        graded = facts.障害基礎年金の受給権者 & 過去に成立(self.障害の状態)
        recovered = (Days.since(self.障害基礎年金受給権発生日) | graded) - self.障害の状態
        away = ~facts.日本国内に住所を有する | facts.拘禁されている
        return recovered | (self.障害基礎年金の受給権がある & away & self.二十歳前の傷病による障害)

    @provision("H6-95附則7条2項", listed=False)
    def 繰上げた年金の停止事由(self) -> Days:
        """Insured again after an early claim, for those born by 1941-04-01."""
        cohort = facts.生年月日 <= 旧繰上げの生年月日上限
        return self.被保険者 & Days.since(self.繰上げ請求日) & 未満(65) & cohort

    def _held(self, recorded: Days) -> Months:
        return 受給権月(recorded & self.生存 & Days.until(死亡日))

    def _payable(self, kind: 給付) -> Months:
        """The months that Art. 18 gives a pension of the person's own, before Art. 20."""
        if kind is 給付.老齢基礎年金:
            started = Days.since(self.老齢基礎年金の支給事由日)
            return 受給権月(self.老齢基礎年金の受給権者 & started)
        # A right on record ends on its row's last day, so the month after that is not paid.
        if kind is 給付.障害基礎年金:
            held = self.障害基礎年金の受給権がある
            lasting = 受給権月(held) & (held | Days.only(死亡日)).on_any_day
            # S60-34附則25条4項: a 障害福祉年金 that became this pension has its first month too.
            converted = held.on(基礎年金の開始日) & self.二十歳前の傷病による障害
            lasting |= Months.only(基礎年金の開始日) & converted
            return lasting - 受給権月(self.障害基礎年金の停止事由)
        if kind is 給付.遺族基礎年金:
            return (
                self._held(facts.遺族基礎年金の受給権者) & facts.遺族基礎年金の受給権者.on_any_day
            )
        # Paid from 60 (Art. 49(3)); ended at 65 (Art. 51) or by an early claim (附則9条の2第5項).
        starts, ends = (
            age.of_person(facts.生年月日).applied(facts.寡婦年金の受給権者.first, 到達日)
            for age in (self.寡婦年金の開始年齢, self.寡婦年金の終了年齢)
        )
        ages = Days.since(starts) & Days.until(ends)
        widow = facts.寡婦年金の受給権者 & ages & Days.until(self.繰上げ請求日)
        return self._held(widow) & facts.寡婦年金の受給権者.on_any_day

    @provision("20条1項、附則9条の2の4", listed=False)
    def 障害基礎年金と併給できない厚生年金(self) -> Days:
        """Employees' pensions on another ground."""
        return 厚生年金保険法老齢等受給可能 | facts.遺族厚生年金の受給権者

    def _rival_employees_pension(self, kind: 給付) -> Months:
        old_age = 厚生年金保険法老齢等受給可能
        disability, survivors = facts.障害厚生年金の受給権者, facts.遺族厚生年金の受給権者
        rivals = {
            給付.老齢基礎年金: disability | (survivors & self.併給できる年齢.each(未満)),
            給付.障害基礎年金: self.障害基礎年金と併給できない厚生年金,
            給付.遺族基礎年金: old_age | disability,
            給付.寡婦年金: any_of(old_age, disability, survivors),
        }
        return self._held(rivals[kind])

    def _chosen(self, kind: 給付) -> Months:
        return self._payable(kind) & 受給権月(選択[kind])

    def _rival_chosen(self, kind: 給付) -> Months:
        employees = self._rival_employees_pension(kind) & 受給権月(facts.厚生年金を選択)
        return any_of(employees, *map(self._chosen, others(kind)))

    def _contested(self, kind: 給付) -> Months:
        return any_of(self._rival_employees_pension(kind), *map(self._payable, others(kind)))

    def _largest_at_once(self, kind: 給付) -> Months:
        """The first month of rivals that start together, if this is as a rule the largest."""
        larger = (self._payable(each) for each in BY_SIZE[: BY_SIZE.index(kind)])
        earlier = any_of(*map(self._payable, others(kind))).later(1)
        return self._payable(kind) - any_of(earlier, self._rival_employees_pension(kind), *larger)

    def _paid_months(self, kind: 給付) -> Months:
        """Art. 20: a pension goes on while it is the only one, the one chosen, or the one that
        was being paid (paragraph 3). A second release waits until the first is withdrawn."""
        contested, rival_chosen = self._contested(kind), self._rival_chosen(kind)
        payable, chosen = self._payable(kind), self._chosen(kind)
        released = (payable - contested) | ((chosen | self._largest_at_once(kind)) - rival_chosen)
        rival_released = any_of(rival_chosen, *map(self._largest_at_once, others(kind)))
        return released.kept_until(~payable | (rival_released - chosen))

    def _claimed_too_late(self, claim: Date) -> Months:
        return self.給付の時効.applied(claim, lambda limit: _time_barred(claim, limit))

    @provision("102条1項", listed=False)
    def 老齢基礎年金の時効の月(self) -> Months:
        """Months whose instalment fell due more than five years before the claim."""
        return self._claimed_too_late(earliest(facts.老齢基礎年金請求日, facts.支給繰下げ申出日))

    @provision("102条1項", listed=False)
    def 障害基礎年金の時効の月(self) -> Months:
        """The same for a late claim of the disability pension."""
        return self._claimed_too_late(facts.障害基礎年金請求日)

    @provision("18条、20条、47条、48条")
    def 老齢基礎年金の支給期間(self) -> Months:
        """The months for which the old-age pension and its supplement are paid."""
        stopped = 受給権月(self.繰上げた年金の停止事由) | self.老齢基礎年金の時効の月
        return self._paid_months(給付.老齢基礎年金) - stopped

    @provision("18条、20条、34条、36条2項")
    def 障害基礎年金の支給期間(self) -> Months:
        """The months for which the disability pension is paid."""
        stopped = self.所得による全額停止 | self.障害基礎年金の時効の月
        return self._paid_months(給付.障害基礎年金) - stopped

    @provision("18条、20条", listed=False)
    def 本人の遺族基礎年金の支給期間(self) -> Months:
        """The months for which a survivor's pension on the person's own record is paid."""
        return self._paid_months(給付.遺族基礎年金)

    @provision("18条、20条", listed=False)
    def 本人の寡婦年金の支給期間(self) -> Months:
        """The months for which a widow's pension on the person's own record is paid."""
        return self._paid_months(給付.寡婦年金)
