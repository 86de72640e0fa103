"""Premiums, 2016 to 2019: deferral to 50 (H26-64附則14条) and 産前産後免除 (Art. 88の2)."""

from datetime import date

from statute.ledger.facts import 保険料産前産後免除, 出産予定月, 多胎妊娠
from statute.logic import Months, Unit, any_of, figure, provision
from statute.versions.pre_art7.art26_entitlement import Art26TenYears
from statute.versions.pre_h16.art33_children import around

産前産後免除の開始日 = date(2019, 4, 1)


class Art88MaternityExemption(Art26TenYears):
    保険料の基準額 = Art26TenYears.保険料の基準額.amended(
        産前産後免除の開始日, 17_000, "87条3項 (H28-114)"
    )
    納付猶予年齢 = Art26TenYears.納付猶予年齢.amended(date(2016, 7, 1), 50, "H26-64附則14条")
    納付猶予の期限 = Art26TenYears.納付猶予の期限.amended(date(2015, 7, 1), date(2025, 6, 30))
    後納の期間 = (
        Art26TenYears.後納の期間.amended(date(2012, 10, 1), 120)
        .amended(date(2015, 10, 1), 60, "H26-64附則10条")
        .amended(date(2018, 10, 1), 0, "H26-64附則10条")
    )
    産前免除の月数 = figure("88条の2", Unit.MONTHS, 1, "months before the due month, by month")
    多胎の産前免除の月数 = figure("88条の2", Unit.MONTHS, 3, "the same for twins or more, by month")
    産後免除の月数 = figure("88条の2", Unit.MONTHS, 2, "months after the due month, by month")

    @provision("88条の2、附則5条", effective=産前産後免除の開始日)
    def 産前産後免除期間(self) -> Months:
        months = any_of(
            self.産前免除の月数.each(lambda before: around(出産予定月, -before, 0)),
            self.多胎の産前免除の月数.each(
                lambda before: around(出産予定月 & 多胎妊娠, -before, 0)
            ),
            self.産後免除の月数.each(lambda after: around(出産予定月, 1, after)),
            保険料産前産後免除,
        )
        return (months & self.第一号被保険者期間) - self.任意加入期間
