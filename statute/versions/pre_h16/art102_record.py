"""What the record amounts to once time limits have run: Arts 89(1), 94 and 102, and 附則5条.

As in the household, a provision with a fact's name is what every other rule reads for that fact.
"""

from datetime import date

from statute.ledger import facts
from statute.ledger.facts import 厚生年金保険の被保険者, 生年月日, 納付までの月数, 納付日
from statute.ledger.payments import ON_TIME
from statute.logic import (
    NO_MONTHS,
    Date,
    Days,
    Months,
    Number,
    Unit,
    any_of,
    choose,
    figure,
    provision,
    throughout,
    属月,
)
from statute.logic.calendar import add_months, day_number, to_date
from statute.logic.operators import named
from statute.versions.basis import 以上
from statute.versions.pre_h16.art33_children import Art33Children

基礎年金の開始日 = date(1986, 4, 1)


def _as_number(day: Date) -> Number:
    """As 納付日 is written: 20240701."""
    year = 属月(day) // 12
    number, each = (year + 1900) * 10_000 + (属月(day) - year * 12 + 1) * 100 + 1, day.month_start
    for _ in range(30):
        each = each.next_day
        number += choose(each <= day, Number.of(1), 0)
    return named("年月日", number, day)


def _paid_since(day: Date) -> Months:
    return (納付日 >= _as_number(day)) & day.exists


def _earlier(day: date, months: int) -> date:
    return to_date(add_months(day_number(day), -months))


class Art102Record(Art33Children):
    保険料の時効 = figure(
        "102条4項", Unit.MONTHS, 24, "months from the due date in which to pay, by month"
    )
    後納の期間 = figure(
        "H23-93附則2条", Unit.MONTHS_OR_NONE, 0, "how far back barred months can be paid, by 納付日"
    )
    追納の期間 = figure("94条1項", Unit.MONTHS, 120, "months in which to pay back, by month")
    任意加入の滞納月数 = figure(
        "附則5条8項4号", Unit.MONTHS, 24, "months in default that end voluntary cover, by month"
    )
    法定免除の経過月数 = figure(
        "89条1項1号", Unit.MONTHS, 36, "months below grade 3 that end the exemption, by month"
    )

    def _paid_under_a_window(self) -> Months:
        """後納 goes by the day of payment."""
        steps, months = self.後納の期間.steps, NO_MONTHS
        for step, following in zip(steps, (*steps[1:], None), strict=True):
            longest = max([step.value, *(each.value for each in step.cohorts)])
            if not longest:
                continue
            assert not isinstance(longest, date)
            in_reach = 納付までの月数 <= self.後納の期間.cited(step.start)
            paid = (納付日 >= _as_number(Date.of(step.start))) & Months.since(
                _earlier(step.start, int(longest))
            )
            if following:
                paid &= (納付日 < _as_number(Date.of(following.start))) & Months.until(
                    following.start
                )
            months |= in_reach & paid
        return months

    def _in_time(self) -> Months:
        return 納付までの月数 <= self.保険料の時効.monthly + ON_TIME

    @provision("91条、102条4項、H23-93附則2条、H26-64附則10条", listed=False)
    def 保険料納付済(self) -> Months:
        """Paid within two years of the due date, or later while 後納 was open."""
        return facts.保険料納付済 & (self._in_time() | self._paid_under_a_window())

    @provision("90条の2、102条4項", listed=False)
    def 残余の額納付済(self) -> Months:
        """The rest of a partly exempt premium, paid in time."""
        return facts.残余の額納付済 & (self._in_time() | self._paid_under_a_window())

    @provision("94条1項", listed=False)
    def 追納済(self) -> Months:
        """Paid back within ten years."""
        return facts.追納済 & (facts.追納までの月数 <= self.追納の期間.monthly)

    @provision("30条1項ただし書", listed=False)
    def 初診日以後の納付(self) -> Months:
        """Not yet paid on the eve of the first visit."""
        return facts.初診日以後の納付 | _paid_since(facts.初診日)

    @provision("37条ただし書", listed=False)
    def 死亡日以後の納付(self) -> Months:
        """Not yet paid on the eve of the death."""
        return facts.死亡日以後の納付 | _paid_since(facts.死亡日)

    @provision("附則5条6項〜8項", listed=False)
    def 任意加入(self) -> Days:
        """Asked to be insured, and not two years in default. A new row or a payment rejoins."""
        asked, paid = facts.任意加入, facts.保険料納付済
        optional = any_of(
            ~facts.日本国内に住所を有する - facts.主に第二号被保険者の収入により生計維持,
            facts.厚生年金保険法老齢等受給可能,
            以上(60),
        )
        owing = (
            (asked & optional & Days.since(基礎年金の開始日)) - 厚生年金保険の被保険者
        ).at_month_end
        # The two years run from the due date, which ends the month after the first unpaid one.
        lapsed = self.任意加入の滞納月数.each(
            lambda months: throughout(owing - paid, months + ON_TIME + 1).later(1)
        )
        return asked - (lapsed - paid).kept_until(paid | ~asked.on_any_day).days

    @provision("89条1項1号", listed=False)
    def 障害非該当から三年経過(self) -> Months:
        """Three years after the last day at grade 1, 2 or 3."""
        graded = any_of(facts.障害等級一級, facts.障害等級二級, facts.障害等級三級)
        well = Months.since(graded.first) - (graded | graded.yesterday).on_any_day
        return facts.障害非該当から三年経過 | self.法定免除の経過月数.each(
            lambda months: throughout(well, months)
        )

    def _own_cover(self) -> Months:
        return (厚生年金保険の被保険者 & self.生存).at_month_end

    @provision("S60-34附則12条1項2号〜4号", listed=False)
    def 資格期間の短縮特例(self) -> Days:
        """Enough employees' months for 別表第二 or 第三, or another ground on record."""
        met = self._with_a_shorter_period(self._own_cover(), 生年月日, facts.女性.exists)
        return facts.資格期間の短縮特例 | met

    @provision("S60-34附則12条1項", listed=False)
    def 短縮された資格期間を満たす(self) -> Days:
        """Born by 1956-04-01, with one of the employees' shorter periods."""
        return self.資格期間の短縮特例 & self._born_in_time(生年月日)
