"""H16-104 on exemption: four levels (Art. 90の2) and 若年者納付猶予 (附則19条).

The limits from 2005 are those of the oldest Order found, of December 2013.
"""

from datetime import date

from statute.ledger import facts
from statute.logic import Months, Unit, any_of, date_figure, figure, provision
from statute.versions.basis import 到達日
from statute.versions.post_h16.art27_old_age import 第二条の施行日
from statute.versions.post_h16.art87_premiums import Art87PremiumSchedule

第四条の施行日 = date(2006, 7, 1)


class Art90FourLevels(Art87PremiumSchedule):
    全額免除の所得基礎額 = Art87PremiumSchedule.全額免除の所得基礎額.amended(
        第二条の施行日, 220_000
    )
    全額免除の扶養加算額 = Art87PremiumSchedule.全額免除の扶養加算額.amended(第二条の施行日, 0)
    半額免除の所得基準額 = Art87PremiumSchedule.半額免除の所得基準額.amended(
        第二条の施行日, 1_180_000
    )
    学生納付特例の所得基準額 = Art87PremiumSchedule.学生納付特例の所得基準額.amended(
        第二条の施行日, 1_180_000
    )
    四分の三免除の所得基準額 = figure("令6条の8の2", Unit.YEN, 780_000, "income limit, by month")
    四分の一免除の所得基準額 = figure("令6条の9の2", Unit.YEN, 1_580_000, "income limit, by month")
    納付猶予年齢 = figure("H16-104附則19条", Unit.AGE, 30, "age at which deferral ends, by month")
    納付猶予の期限 = date_figure("H16-104附則19条2項", date(2015, 6, 30), "deferral's last month")

    @provision("90条の2第1項", effective=第四条の施行日)
    def 申請四分の三免除(self) -> Months:
        in_need = self._household_in_need(self._limit(self.四分の三免除の所得基準額))
        return (self.申請免除の対象月 & facts.保険料四分の三免除 & in_need) - self.申請全額免除

    @provision("90条の2第3項", effective=第四条の施行日)
    def 申請四分の一免除(self) -> Months:
        in_need = self._household_in_need(self._limit(self.四分の一免除の所得基準額))
        larger = any_of(self.申請全額免除, self.申請四分の三免除, self.申請半額免除)
        return (self.申請免除の対象月 & facts.保険料四分の一免除 & in_need) - larger

    @provision("H16-104附則19条", effective=第二条の施行日)
    def 納付猶予(self) -> Months:
        young = self.納付猶予年齢.each(lambda age: Months.until(到達日(age)))
        in_time = self.納付猶予の期限.each(lambda last: ~Months.since(last).later(1))
        applied = self.申請免除の対象月 & facts.保険料納付猶予 & young & in_time
        # The Act sets no order. A partial exemption whose rest is unpaid gives way, as in practice.
        partial = self.一部免除 & facts.残余の額納付済
        exempt = any_of(self.法定免除, self.申請全額免除, partial)
        return (applied & self._couple_in_need(self._full_limit)) - exempt
