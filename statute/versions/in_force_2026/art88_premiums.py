"""Premiums, 2021 to 2026: income limits (R3-99), ひとり親 (R2-40) and 育児期間免除 (R6-47)."""

from datetime import date

from statute.ledger import facts
from statute.logic import (
    Figure,
    Monthly,
    Months,
    Number,
    Unit,
    any_of,
    choose,
    figure,
    provision,
    throughout,
)
from statute.versions.in_force_2026.art28_benefits import Art28DeferralTo75, 令和三年四月
from statute.versions.pre_h16.art33_children import around

令和三年七月 = date(2021, 7, 1)


def _raised(limit: Figure[Number], start: date = 令和三年七月) -> Figure[Number]:
    return limit.amended(start, limit.cited(start).whole() + 100_000, f"{limit.citation} (R3-99)")


class Art88ChildCareExemption(Art28DeferralTo75):
    全額免除の所得基礎額 = _raised(Art28DeferralTo75.全額免除の所得基礎額)
    四分の三免除の所得基準額 = _raised(Art28DeferralTo75.四分の三免除の所得基準額)
    半額免除の所得基準額 = _raised(Art28DeferralTo75.半額免除の所得基準額)
    四分の一免除の所得基準額 = _raised(Art28DeferralTo75.四分の一免除の所得基準額)
    学生納付特例の所得基準額 = _raised(Art28DeferralTo75.学生納付特例の所得基準額, 令和三年四月)
    障害者等の所得基準額 = _raised(Art28DeferralTo75.障害者等の所得基準額)
    納付猶予の期限 = Art28DeferralTo75.納付猶予の期限.amended(date(2025, 7, 1), date(2035, 6, 30))
    育児免除の月数 = figure("88条の3", Unit.MONTHS, 12, "months from the birth, by month")

    def _low_tax_limit(self, person: int, student: bool) -> Months:
        """Single parents join the group. A student's year starts three months earlier."""
        start = 令和三年四月 if student else 令和三年七月
        limit = self.障害者等の所得基準額
        current = choose(
            Months.until(令和三年七月), Monthly.of(limit.cited(令和三年七月)), limit.monthly
        )
        group = facts.障害者[person] | facts.寡婦[person] | facts.ひとり親[person]
        amended = group & (facts.前年の所得[person] <= current)
        return choose(Months.since(start), amended, super()._low_tax_limit(person, student))

    @provision("88条の3第1項・2項", listed=False)
    def 産前産後免除に続く出産予定月(self) -> Months:
        """A mother's run from her due month, unless she was employed, dependent or abroad then."""
        dependent = facts.第二号被保険者の配偶者 & facts.主に第二号被保険者の収入により生計維持
        outside = any_of(facts.厚生年金保険の被保険者, dependent, ~facts.日本国内に住所を有する)
        return facts.出産予定月 - throughout(outside.at_month_end, 4).later(-2)

    @provision("88条の3、附則5条", effective=date(2026, 10, 1))
    def 育児免除期間(self) -> Months:
        due = self.産前産後免除に続く出産予定月

        def first_year(months: Number) -> Months:
            mother = around(due, 0, months - 1)
            by_birth = around(facts.子の出生月 - around(due, -3, 1), 0, months - 1)
            return mother | by_birth

        raising = self.育児免除の月数.each(first_year) & facts.子を養育.at_month_end
        return (raising & self.第一号被保険者期間) - self.任意加入期間 - self.産前産後免除期間
