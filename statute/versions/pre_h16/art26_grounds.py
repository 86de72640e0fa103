"""No right before its ground: 後納 (H23-93附則2条4項), and naturalisation (S60-34附則8条5項).

Each makes earlier months qualify, but only from its own day.
"""

from datetime import date
from typing import Any

from statute.ledger import facts
from statute.ledger.facts import 納付までの月数, 納付日
from statute.ledger.payments import ON_TIME, as_number
from statute.logic import Date, Days, Months, Number, choose, provision, 月数
from statute.logic.operators import named
from statute.versions.enacted import as_enacted, before_any_refund, qualifying_months
from statute.versions.pre_h16.art26_right import Art26OldAgeRight

後納の開始日, 後納の終了日 = date(2012, 10, 1), date(2018, 10, 1)
_TIME_LIMIT = 24


def _as_day(number: Number, earliest: date, years: int) -> Date:
    """The day that 納付日 writes as 20240701, within so many years from a first of a month."""
    year, month = number // 10_000, number // 100 - number // 10_000 * 100
    ahead, day = (year - earliest.year) * 12 + month - earliest.month, Date.of(earliest)
    for power in reversed(range((years * 12).bit_length())):
        months = 2**power
        day = choose(ahead >= months, day.plus_months(months), day)
        ahead = choose(ahead >= months, ahead - months, ahead)
    each = day
    for day_of_month in range(2, 32):
        each = each.next_day
        day = choose(number - number // 100 * 100 >= day_of_month, each, day)
    return named("その日", day, number)


def _until_paid(months: Months, earliest: date, years: int) -> Days:
    """The days before the last of these is paid. 後納 starts from the oldest month."""
    return Days.until(_as_day(納付日.at(months.last), earliest, years)) & months.exists


def _months_before_naturalisation(law: Any) -> Months:
    return before_any_refund(law, lambda each: Months.of(each.国籍取得前の月 - each.被保険者期間))


def _too_few_without(law: Art26OldAgeRight, late: Months, before: Days) -> Days:
    count = 月数((qualifying_months(law) - late) & before.at_month_end)
    return before & law.受給資格期間.each(lambda n: Days.of(count < law._shortened(n)))


def _waiting(law: Any) -> Days:
    in_the_window = (納付日 >= as_number(後納の開始日)) & (納付日 < as_number(後納の終了日))
    late = in_the_window & (納付までの月数 > _TIME_LIMIT + ON_TIME)
    until_paid = _until_paid(late, 後納の開始日, 後納の終了日.year - 後納の開始日.year)
    foreign = _months_before_naturalisation(law)
    return _too_few_without(law, late, until_paid) | _too_few_without(
        law, foreign, Days.until(law.国籍取得日) & foreign.exists
    )


class Art26Grounds(Art26OldAgeRight):
    @provision("H23-93附則2条4項、H26-64附則10条、S60-34附則8条5項10号・11号", listed=False)
    def 受給資格を満たす前(self) -> Days:
        """As on record, and until a 後納 or a naturalisation that the law as enacted needs."""
        return facts.受給資格を満たす前 | as_enacted(self, _waiting)

    def _awaits_a_payment(self) -> Days:
        later = (step for step in self.後納の期間.steps if step.start >= 後納の終了日)
        if not any(step.value or step.cohorts for step in later):
            return super()._awaits_a_payment()
        reopened = self._paid_under_a_window() & (納付日 >= as_number(後納の終了日))
        late = (reopened - self._in_time()) & self.保険料納付済期間
        others = self.受給資格期間に算入する月 - late
        enough = self.受給資格期間.each(lambda needed: self._enough(others, needed))
        return _until_paid(late, 後納の終了日, years=200) - enough
