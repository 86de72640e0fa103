"""Which premiums need not be paid: Arts 88の2 to 90の3 and H16-104附則19条.

The two exemption levels and their income limits before April 2005 rest on recalled facts.
"""

from collections.abc import Callable
from datetime import date

from statute.ledger import facts
from statute.ledger.facts import 前年の所得, 学生等, 扶養親族等の数
from statute.logic import (
    NO_MONTHS,
    Date,
    Days,
    Figure,
    Monthly,
    Months,
    Number,
    Unit,
    any_of,
    choose,
    date_figure,
    figure,
    greatest,
    least,
    provision,
    期間3,
)
from statute.logic.operators import named
from statute.versions.pre_h16.art11_months import Art11InsuredMonths

本人, 配偶者, 世帯主 = range(3)
RECALLED = "令6条の7〜6条の9 (recalled)"


def _from(day: Date) -> Months:
    return Months.since(day)


class Art89Exemptions(Art11InsuredMonths):
    学生納付特例の開始日 = date_figure("90条の3", date(2000, 4, 1), "first month for students")
    半額免除の開始日 = date_figure("90条の2", date(2002, 4, 1), "first month of half exemption")
    所得基準の開始日 = date_figure(
        "90条1項", date(2002, 4, 1), "full exemption was discretionary before"
    )
    全額免除の所得基礎額 = figure(
        "令6条の7", Unit.YEN, 0, "flat part of the limit, by month", RECALLED
    )
    全額免除の一人当たり額 = figure(
        "令6条の7", Unit.YEN, 350_000, "for the person and each dependant, by month", RECALLED
    )
    全額免除の扶養加算額 = figure(
        "令6条の7", Unit.YEN, 240_000, "added once if there are dependants, by month", RECALLED
    )
    半額免除の所得基準額 = figure("令6条の9", Unit.YEN, 680_000, "income limit, by month", RECALLED)
    学生納付特例の所得基準額 = figure(
        "令6条の9", Unit.YEN, 680_000, "income limit, by month", RECALLED
    )
    扶養親族一人当たりの加算額 = figure(
        "令6条の9", Unit.YEN, 380_000, "added to the partial and student limits, by month"
    )
    特定扶養親族等の上乗せ額 = figure(
        "令5条の4第1項・6条の9", Unit.YEN, 250_000, "more for one aged 16 to 22, by month"
    )
    老人扶養親族等の上乗せ額 = figure(
        "令5条の4第1項・6条の9", Unit.YEN, 100_000, "more for one aged 70 or over, by month"
    )
    障害者等の所得基準額 = figure(
        "令6条の8", Unit.YEN, 1_250_000, "income limit of the disabled and widows, by month"
    )

    def _low_tax_limit(self, person: int, student: bool) -> Months:
        """Art. 90(1) items 3 and 4."""
        in_group = facts.障害者[person] | facts.寡婦[person]
        return in_group & (前年の所得[person] <= self.障害者等の所得基準額.monthly)

    def _in_need(self, person: int, limit: Monthly, student: bool = False) -> Months:
        # Item 2 is met by aid to any member of the household.
        aid = facts.生活扶助以外の扶助
        return any_of(
            前年の所得[person] <= limit,
            aid[本人],
            aid[配偶者] & facts.配偶者がいる,
            aid[世帯主] & facts.世帯主が本人以外,
            self._low_tax_limit(person, student),
            facts.天災等[person],
            facts.住宅等の被災,
        )

    def _full_limit(self, person: int) -> Monthly:
        dependants = 扶養親族等の数[person]
        once = choose(dependants >= 1, self.全額免除の扶養加算額.monthly, 0)
        per_head = (dependants + 1) * self.全額免除の一人当たり額.monthly
        return named(
            "全額免除の所得限度額", per_head + once + self.全額免除の所得基礎額.monthly, dependants
        )

    def _allowance_for_ages(self, person: int) -> Monthly:
        """What a limit has on top for young and old dependants.

        Children who are not among the person's own dependants are taken to be the spouse's.
        """
        young = facts.特定扶養親族等の数[person]
        if person == 配偶者:
            young = greatest(young, facts.特定扶養親族等の数.本人 - 扶養親族等の数.本人)
        young = least(young, 扶養親族等の数[person])
        old = facts.老人扶養親族等の数[person]
        more = young * self.特定扶養親族等の上乗せ額.monthly
        more += old * self.老人扶養親族等の上乗せ額.monthly
        return named("扶養親族の年齢による加算", more, young, old)

    def _limit(self, base: Figure[Number]) -> Callable[[int], Monthly]:
        def limit(person: int) -> Monthly:
            dependants = 扶養親族等の数[person] * self.扶養親族一人当たりの加算額.monthly
            return base.monthly + dependants + self._allowance_for_ages(person)

        return limit

    def _couple_in_need(self, limit: Callable[[int], Monthly]) -> Months:
        spouse = ~facts.配偶者がいる | self._in_need(配偶者, limit(配偶者))
        return self._in_need(本人, limit(本人)) & spouse

    def _household_in_need(self, limit: Callable[[int], Monthly]) -> Months:
        head = ~facts.世帯主が本人以外 | self._in_need(世帯主, limit(世帯主))
        return self._couple_in_need(limit) & head

    @provision("88条の2")
    def 産前産後免除期間(self) -> Months:
        """Months around a birth that count as paid."""
        return NO_MONTHS

    @provision("88条の3")
    def 育児免除期間(self) -> Months:
        """Months of a child's first year that count as paid."""
        return NO_MONTHS

    @provision("89条〜90条の3、附則5条", listed=False)
    def 免除の対象月(self) -> Months:
        """Compulsory category 1 months that are not paid."""
        paid = any_of(facts.保険料納付済, self.産前産後免除期間, self.育児免除期間)
        return self.第一号被保険者期間 - self.任意加入期間 - paid

    @provision("90条1項", listed=False)
    def 申請免除の対象月(self) -> Months:
        """Students have only their own exception, since it exists."""
        return self.免除の対象月 - (学生等 & self.学生納付特例の開始日.each(_from))

    @provision("90条1項", listed=False)
    def 申請全額免除(self) -> Months:
        """Full exemption granted: person, spouse and householder are each in need."""
        in_need = self._household_in_need(self._full_limit) | ~self.所得基準の開始日.each(_from)
        return self.申請免除の対象月 & facts.保険料全額免除 & in_need

    @provision("90条の2第1項", listed=False)
    def 申請四分の三免除(self) -> Months:
        """Three-quarter exemption granted. Of several applications the largest granted stands."""
        return NO_MONTHS

    @provision("90条の2第2項", listed=False)
    def 申請半額免除(self) -> Months:
        """Half exemption granted."""
        applied = self.申請免除の対象月 & facts.保険料半額免除 & self.半額免除の開始日.each(_from)
        in_need = self._household_in_need(self._limit(self.半額免除の所得基準額))
        return (applied & in_need) - self.申請全額免除 - self.申請四分の三免除

    @provision("90条の2第3項", listed=False)
    def 申請四分の一免除(self) -> Months:
        """Quarter exemption granted."""
        return NO_MONTHS

    @provision("90条の2", listed=False)
    def 一部免除(self) -> Months:
        """Any partial exemption granted, whether or not the rest was paid."""
        return any_of(self.申請四分の三免除, self.申請半額免除, self.申請四分の一免除)

    def _exempt_by_law(self, disabled: Days) -> Months:
        ground = any_of(disabled, facts.生活扶助を受けている, facts.施設に入所している)
        return 期間3(ground) | facts.保険料法定免除

    @provision("89条1項", listed=False)
    def 法定免除(self) -> Months:
        """Exempt without applying: disability pensioners, livelihood assistance, institutions."""
        disabled = facts.障害年金の受給権者 - facts.障害非該当から三年経過.days
        return (self.免除の対象月 & self._exempt_by_law(disabled)) - self.一部免除

    @provision("90条の3", listed=False)
    def 学生納付特例(self) -> Months:
        """The student exception granted; only the student's own means are tested."""
        applied = facts.保険料免除_学生 & 学生等 & self.学生納付特例の開始日.each(_from)
        limit = self._limit(self.学生納付特例の所得基準額)(本人)
        in_need = self._in_need(本人, limit, student=True)
        return (self.免除の対象月 & applied & in_need) - self.法定免除

    @provision("H16-104附則19条", listed=False)
    def 納付猶予(self) -> Months:
        """Deferral granted; the householder's means are not tested."""
        return NO_MONTHS
