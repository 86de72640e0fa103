"""障害基礎年金: Arts 30 to 36, and the tests that it shares with 遺族基礎年金."""

from datetime import date
from fractions import Fraction

from statute.ledger.facts import (
    任意加入,
    保険料納付済,
    初診日,
    初診日以後の納付,
    前年の所得,
    扶養親族等の数,
    日本国内に住所を有する,
    症状固定日,
    脱退一時金請求日,
    障害基礎年金の受給権者,
    障害基礎年金請求日,
    障害等級一級,
    障害等級二級,
)
from statute.logic import (
    NO_MONTHS,
    Date,
    Days,
    Figure,
    Monthly,
    Months,
    Number,
    Truth,
    Unit,
    choose,
    date_figure,
    earliest,
    figure,
    greatest,
    latest,
    least,
    provision,
    rounded,
    月数,
    過去に成立,
)
from statute.logic.operators import named
from statute.versions.basis import 以上, 到達日, 未満
from statute.versions.pre_h16.art11_months import 受給権月
from statute.versions.pre_h16.art27_amount import Art27OldAgeAmount
from statute.versions.pre_h16.art89_exemptions import 本人
from statute.versions.pre_h16.art102_record import 基礎年金の開始日
from statute.versions.published import CHILD_BASE, LATER_CHILD_BASE

# S60-34附則21条: the months after a 基準月, from the present scheme's first to 1991-05.
_AFTER_A_QUARTER = [date(year, month, 1) for year in range(1986, 1992) for month in (2, 5, 8, 11)][
    1:22
]
_NONE = Monthly.of(0)


def _first_month_untested(event: Date) -> Date:
    """The month before the event's; until April 1991, the last 基準月 before it."""
    end = usual = event.month_start.plus_months(-1)
    for first in _AFTER_A_QUARTER[:-1]:
        end = choose(event >= first, Date.of(first).plus_months(-1), end)
    return named("納付要件の基準月", choose(event >= _AFTER_A_QUARTER[-1], usual, end), event)


class Art30Disability(Art27OldAgeAmount):
    障害認定までの月数 = figure("30条1項", Unit.MONTHS, 18, "months to assessment, by 初診日")
    納付要件の割合 = figure(
        "30条1項、37条", Unit.RATIO, Fraction(2, 3), "share paid or exempt, by 初診日 or death"
    )
    直近納付要件の月数 = figure("S60-34附則20条", Unit.MONTHS, 12, "months with none unpaid")
    直近納付要件の期限 = date_figure(
        "S60-34附則20条", date(2006, 4, 1), "the last-year test applies to events before this"
    )
    障害一級の割合 = figure("33条2項", Unit.RATIO, Fraction(5, 4), "grade 1, by month paid")
    子の加算の基準額 = figure(
        "33条の2、39条", Unit.YEN, CHILD_BASE, "each of two children, by month paid"
    )
    第三子以降の加算の基準額 = figure(
        "33条の2、39条", Unit.YEN, LATER_CHILD_BASE, "each further child, by month paid"
    )

    元被保険者の年齢下限 = figure(
        "30条1項2号、37条2号", Unit.AGE, 60, "a former member is covered from it, by day"
    )
    元被保険者の年齢上限 = figure(
        "30条1項2号、37条2号", Unit.AGE, 65, "a former member is covered until it, by day"
    )
    直近納付要件の年齢上限 = figure(
        "S60-34附則20条", Unit.AGE, 65, "ends the last-year test, by 初診日 or death"
    )
    事後重症の年齢上限 = figure("30条の2第1項", Unit.AGE, 65, "ends such claims, by day of claim")
    二十歳前傷病の年齢 = figure("30条の4", Unit.AGE, 20, "no premiums needed before it, by 初診日")
    障害の半額停止の所得基準額 = figure(
        "36条の3、令5条の4", Unit.YEN, 3_604_000, "more income stops half, by month paid"
    )
    障害の全額停止の所得基準額 = figure(
        "36条の3、令5条の4", Unit.YEN, 4_621_000, "more income stops all, by month paid"
    )
    障害の所得基準の扶養加算額 = figure(
        "36条の3、令5条の4", Unit.YEN, 380_000, "added to both for each dependant, by month paid"
    )

    @provision("30条1項1号、37条1号、附則3条、H6-95附則11条", listed=False)
    def 給付の要件における被保険者(self) -> Days:
        """Insured. From 65 that is an employee or a voluntary member with no old-age right yet."""
        entitled = Days.since(self.老齢基礎年金受給権発生日)
        retired = self.第二号被保険者 & entitled & self.老齢厚生年金の支給開始年齢.each(以上)
        volunteer = self._may_pay_from_65() & (任意加入 | 保険料納付済.days)
        return (self.被保険者 - retired) | (volunteer - entitled)

    @provision("30条1項各号、37条1号・2号", listed=False)
    def 被保険者等要件(self) -> Days:
        """Insured, or formerly insured and resident at 60 to 64."""
        ages = self.元被保険者の年齢下限.each(以上) & self.元被保険者の年齢上限.each(未満)
        former = 過去に成立(self.被保険者) & 日本国内に住所を有する & ages
        return self.給付の要件における被保険者 | (former & self.生存)

    def _contributed(
        self, event: Date, paid_too_late: Months, given_up_later: Months = NO_MONTHS
    ) -> Truth:
        """Two thirds paid or exempt up to the second month before, or no recent month unpaid."""
        untested = _first_month_untested(event)
        second_month_before, span = untested.plus_months(-1), Months.until(untested)
        given_up = self.脱退した期間 - given_up_later
        insured = (self.被保険者期間 - given_up) & span
        too_late = (paid_too_late & self.第一号被保険者期間) - given_up
        unpaid = (self.保険料未納期間 | too_late | given_up_later) & span
        share = 月数(insured) - 月数(unpaid) >= 月数(insured) * self.納付要件の割合.on(event)
        end = choose(self.被保険者.on(event), second_month_before, insured.last)
        start = self.直近納付要件の月数.applied(event, lambda months: end.plus_months(1 - months))
        young = event < self.直近納付要件の年齢上限.applied(event, 到達日)
        available = (event < self.直近納付要件の期限.on(event)) & young
        return share | (available - (unpaid & Months.since(start)).exists)

    @provision("33条の2第1項", listed=False)
    def 加算の改定率(self) -> Number:
        """The published rate for children's additions, which is that of people under 68."""
        return self._published(lambda rates: rates.child)

    def _child_addition(self, children: Monthly) -> Monthly:
        return self._addition_less(children, _NONE)

    def _addition_but_for(self, children: Monthly, first: Monthly) -> Monthly:
        """A difference of two additions. With the Act's own formula it is one that proofs follow."""
        whole = self._child_addition(children)
        if whole.node.core is self._addition_less(children, _NONE).node.core:
            return self._addition_less(children, first)
        return whole - self._child_addition(first)

    def _addition_less(self, children: Monthly, less: Monthly) -> Monthly:
        """Without the addition for the first `less` of the children."""
        figures = self.子の加算の基準額, self.第三子以降の加算の基準額
        return self._added_for(children, less, *figures)

    def _added_for(
        self, children: Monthly, less: Monthly, two: Figure[Number], more: Figure[Number]
    ) -> Monthly:
        first = self._indexed(two, self.加算の改定率)
        further = self._indexed(more, self._published(lambda rates: rates.later_child))
        later = greatest(children - 2, 0) * further
        if less.node.core is not _NONE.node:
            return greatest(least(children, 2) - less, 0) * first + later
        return named("子の加算", least(children, 2) * first + later, children, first, further)

    @provision("30条1項", listed=False)
    def 障害認定日(self) -> Date:
        """Eighteen months after the first visit, or the day the condition became fixed."""
        fixed = 症状固定日.only_if(症状固定日 >= 初診日)
        return earliest(self.障害認定までの月数.applied(初診日, 初診日.plus_months), fixed)

    @provision("30条1項ただし書、S60-34附則20条・21条", listed=False)
    def 障害の納付要件(self) -> Truth:
        """The contribution test on the eve of the first visit. No later refund helps it."""
        refunded_later = 脱退一時金請求日.exists & (初診日 < 脱退一時金請求日)
        return self._contributed(初診日, 初診日以後の納付, self.脱退した期間 & refunded_later)

    @provision("30条2項", listed=False)
    def 障害の状態(self) -> Days:
        """Disabled at grade 1 or 2."""
        return (障害等級一級 | 障害等級二級) & self.生存

    def _contributory(self) -> Truth:
        # Item 2 is closed to someone who holds an early pension when the right would arise.
        former = self.被保険者等要件.on(初診日) & (self.繰上げ請求日 > self.障害認定日)
        return (self.給付の要件における被保険者.on(初診日) | former) & self.障害の納付要件

    @provision("30条の4", listed=False)
    def 二十歳前の傷病による障害(self) -> Truth:
        """A first visit before 20, by someone who was not insured on that day."""
        return (初診日 < self._comes_of_age()) - self.被保険者.on(初診日)

    def _comes_of_age(self) -> Date:
        return self.二十歳前傷病の年齢.applied(初診日, 到達日)

    def _over_the_limit(self, limit: Monthly) -> Months:
        allowed = limit + 扶養親族等の数.本人 * self.障害の所得基準の扶養加算額.monthly
        return (前年の所得.本人 > allowed) & self.二十歳前の傷病による障害

    @provision("36条の3", listed=False)
    def 所得による半額停止(self) -> Months:
        """Such a pension is halved above the lower limit, apart from the children's addition."""
        return self._over_the_limit(
            self.障害の半額停止の所得基準額.monthly + self._allowance_for_ages(本人)
        )

    @provision("36条の3", listed=False)
    def 所得による全額停止(self) -> Months:
        """Such a pension is not paid above the higher limit."""
        return self._over_the_limit(self.障害の全額停止の所得基準額.monthly)

    @provision("30条、30条の2、30条の4、附則9条の2の3、S60-34附則25条")
    def 障害基礎年金受給権発生日(self) -> Date:
        """On the day of assessment, or on a claim before 65 if the condition worsens later."""
        early, contributory = self.繰上げ請求日, self._contributory()
        young = self.生存.on(初診日) & (初診日 < self._comes_of_age())

        def awarded(assessed: Date) -> Date:
            claim = 障害基礎年金請求日
            too_old = self.事後重症の年齢上限.applied(claim, 到達日)
            in_time = (assessed <= claim) & (claim < earliest(too_old, early))
            worsened = claim.only_if(in_time & self.障害の状態.on(claim))
            return earliest(assessed.only_if(self.障害の状態.on(assessed)), worsened)

        return earliest(
            awarded(self.障害認定日).only_if(contributory),
            awarded(latest(self.障害認定日, self._comes_of_age(), 基礎年金の開始日)).only_if(young),
        )

    @provision("33条の2", listed=False)
    def 受給権取得後の子も加算する月(self) -> Months:
        """The months in which a child who came after the award counts."""
        return NO_MONTHS

    @provision("33条の2", listed=False)
    def 障害基礎年金の加算対象の子の数(self) -> Monthly:
        """Otherwise, only children supported when the right arose."""
        awarded = earliest(self.障害基礎年金受給権発生日, 障害基礎年金の受給権者.first)
        counted = self._children_of_the_disabled()
        at_the_award = choose(Months.since(awarded), least(counted, counted.at(awarded)), 0)
        return choose(self.受給権取得後の子も加算する月, counted, at_the_award)

    def _children_of_the_disabled(self) -> Monthly:
        return self._children_under(self.障害基礎年金の子の年齢上限)

    def _disability_amount(self, grade_one: Months, children: Monthly) -> Monthly:
        full = Monthly.of(self.満額)
        base = choose(grade_one, full * self.障害一級の割合.on(self.law_day), full)
        if self.reads_a_month:
            base = choose(self.所得による半額停止, base / 2, base)
        unit = self._rounding_unit(self.障害基礎年金受給権発生日)
        return rounded(base + self._child_addition(children), unit)

    @provision("33条、33条の2")
    def 障害基礎年金額(self) -> Number:
        """The yearly amount at the award, with children; 0 without a right or a record of one."""
        if self.reads_a_month:
            counted = self.障害基礎年金の加算対象の子の数
            # A child counts from the month after arriving; one that a new law adds, at once.
            children = least(counted, greatest(counted, self._children_of_the_disabled()).later(1))
            return self._disability_amount(受給権月(障害等級一級), children).at(self.law_day)
        right, children = self.障害基礎年金受給権発生日, self._children_of_the_disabled()
        right = choose(right.exists, right, (障害基礎年金の受給権者 & self.生存).first)
        return self._disability_amount(Months.of(障害等級一級.on(right)), children).at(right)
