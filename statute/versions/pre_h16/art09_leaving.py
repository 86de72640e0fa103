"""脱退一時金, for foreign nationals who leave Japan: 附則9条の3の2 and 令14条の3の2."""

from datetime import date
from fractions import Fraction

from statute.ledger import facts
from statute.ledger.facts import 脱退一時金請求日
from statute.logic import (
    Date,
    Days,
    Months,
    Number,
    Truth,
    Unit,
    between,
    choose,
    figure,
    least,
    provision,
    rounded,
    月数,
)
from statute.versions.enacted import (
    DISABLED_ON_RECORD,
    as_enacted,
    before_any_refund,
    qualifying_months,
)
from statute.versions.pre_h16.art87_premiums import Art87Premiums

# For last months before then, the Act had a table with this premium (H6-95, recalled).
保険料に連動した日, 連動前の保険料 = date(2000, 4, 1), 11_700
脱退一時金の開始日 = date(1995, 4, 1)
_STEP = 6


def _resident_or_insured(law: Art87Premiums) -> Days:
    return facts.日本国内に住所を有する | law.被保険者


def _months_paid(law: Art87Premiums) -> Number:
    before = law.第一号被保険者期間 & Months.until(脱退一時金請求日)
    return before_any_refund(law, lambda each: Number.of(each._months_of_premium(before)))


def _has_qualified(law: Art87Premiums) -> Truth:
    months = qualifying_months(law) & Months.until(脱退一時金請求日)
    return 月数(months) >= law.受給資格期間.on(脱退一時金請求日)


def _disabled_on(law: Art87Premiums) -> Date:
    own = before_any_refund(law, lambda each: Days.of(each.障害基礎年金の受給権がある))
    return (own | DISABLED_ON_RECORD | facts.障害厚生年金の受給権者).first


class Art09LeavingJapan(Art87Premiums):
    脱退一時金の上限月数 = figure(
        "令14条の3の2", Unit.MONTHS, 36, "the most months that count, by the last month paid"
    )
    脱退一時金の資格期間 = figure(
        "附則9条の3の2第1項", Unit.MONTHS, 6, "weighted months needed, by day of claim"
    )
    脱退一時金の請求期間 = figure(
        "附則9条の3の2第1項3号", Unit.MONTHS, 24, "months in which to claim, by day of claim"
    )

    def _share_refunded(self) -> Number:
        """What the Act's table of amounts came to."""
        return Number.of(Fraction(1, 2))

    def _may_claim_on_leaving(self) -> Truth:
        """By these figures, and by the months, qualifying period and rights of the law as enacted."""
        claim, here = 脱退一時金請求日, as_enacted(self, _resident_or_insured)
        since = self.脱退一時金の請求期間.applied(claim, lambda months: claim.plus_months(-months))
        abroad = (facts.日本国籍を有しない & self.生存).on(claim) - here.on(claim)
        in_time = between(since, claim, here) & (claim >= 脱退一時金の開始日)
        paid = as_enacted(self, _months_paid) >= self.脱退一時金の資格期間.on(claim)
        barred = as_enacted(self, _has_qualified) | (as_enacted(self, _disabled_on) <= claim)
        return (abroad & in_time & paid) - barred

    @provision("附則9条の3の2第1項・4項", listed=False)
    def 脱退一時金の対象月(self) -> Months:
        """As on record, and the months before a valid claim."""
        claimed = Months.until(脱退一時金請求日) & self._may_claim_on_leaving()
        if self.provisions()["脱退一時金額"].amends:
            # Nothing is given up for a sum that a draft abolishes.
            claimed &= self.supposing(
                lambda law: law.脱退一時金額 > 0,
                脱退一時金の対象月=claimed,
                障害年金の受給権者=DISABLED_ON_RECORD,
            )
        return facts.脱退一時金の対象月 | claimed

    @provision("附則9条の3の2、令14条の3の2")
    def 脱退一時金額(self) -> Number:
        """Half the last premium for each month paid, in steps of six months; 0 without a claim."""
        given_up = self.脱退した期間 & Months.until(脱退一時金請求日)
        whole = given_up & self._paid()
        rest = (given_up & facts.残余の額納付済) - whole
        months = (
            月数(whole)
            + 月数(rest & self.申請四分の一免除) * Fraction(3, 4)
            + 月数(rest & self.申請半額免除) * Fraction(1, 2)
            + 月数(rest & self.申請四分の三免除) * Fraction(1, 4)
        )
        last = (whole | (rest & self.一部免除)).last
        premium = choose(
            last < 保険料に連動した日, Number.of(連動前の保険料), self.保険料額.at(last)
        )
        counted = least(months // _STEP * _STEP, self.脱退一時金の上限月数.on(last))
        amount = rounded(premium * self._share_refunded() * counted)
        return choose(脱退一時金請求日.exists & last.exists, amount, 0)
