"""The classes of months: Art. 5, Art. 94(4), and 合算対象期間."""

from statute.ledger import facts
from statute.ledger.facts import (
    保険料納付済,
    合算対象期間の記録,
    日本国内に住所を有する,
    日本国籍を有しない,
    残余の額納付済,
    永住許可日,
    追納済,
)
from statute.logic import (
    Date,
    Months,
    any_of,
    earliest,
    provision,
    過去に成立,
)
from statute.versions.basis import 到達日
from statute.versions.pre_h16.art11_months import 月単位の期間
from statute.versions.pre_h16.art89_exemptions import Art89Exemptions


class Art05Periods(Art89Exemptions):
    @provision("94条1項", listed=False)
    def 追納の対象月(self) -> Months:
        """Exempt months, whose premium can be paid back; a partial one needs its rest paid."""
        whole = any_of(self.法定免除, self.申請全額免除, self.学生納付特例, self.納付猶予)
        return whole | (self.一部免除 & 残余の額納付済)

    @provision("附則9条の3の2第4項", listed=False)
    def 脱退した期間(self) -> Months:
        """Category 1 months that a lump sum was paid for. They are in no class of months."""
        return self.第一号被保険者期間 & facts.脱退一時金の対象月

    def _paid(self) -> Months:
        return any_of(
            self.第一号被保険者期間 & 保険料納付済,
            self.追納の対象月 & 追納済,
            self.産前産後免除期間,
            self.育児免除期間,
            self.第二号被保険者期間,
            self.第三号被保険者期間,
        )

    @provision("5条、94条4項")
    def 保険料納付済期間(self) -> Months:
        """Paid category 1 months, and every category 2 and 3 month."""
        return self._paid() - self.脱退した期間

    def _still_exempt(self, granted: Months) -> Months:
        return granted - 追納済 - self.脱退した期間

    @provision("90条の3")
    def 学生納付特例期間(self) -> Months:
        """Student months: they qualify, and earn nothing."""
        return self._still_exempt(self.学生納付特例)

    @provision("H16-104附則19条4項")
    def 納付猶予期間(self) -> Months:
        """Deferred months, treated as student months."""
        return self._still_exempt(self.納付猶予)

    @provision("5条、27条8号", listed=False)
    def 学生等を除く全額免除期間(self) -> Months:
        """The fully exempt months that earn a pension."""
        return self._still_exempt(self.法定免除 | self.申請全額免除)

    @provision("5条")
    def 保険料全額免除期間(self) -> Months:
        """Fully exempt months, student and deferred ones included."""
        return any_of(self.学生等を除く全額免除期間, self.学生納付特例期間, self.納付猶予期間)

    @provision("5条")
    def 保険料四分の三免除期間(self) -> Months:
        """Three-quarter exempt months whose rest was paid."""
        return self._still_exempt(self.申請四分の三免除 & 残余の額納付済)

    @provision("5条")
    def 保険料半額免除期間(self) -> Months:
        """Half exempt months whose rest was paid."""
        return self._still_exempt(self.申請半額免除 & 残余の額納付済)

    @provision("5条")
    def 保険料四分の一免除期間(self) -> Months:
        """Quarter exempt months whose rest was paid."""
        return self._still_exempt(self.申請四分の一免除 & 残余の額納付済)

    @provision("5条")
    def 保険料免除期間(self) -> Months:
        """Exempt months of every level."""
        return any_of(
            self.保険料全額免除期間,
            self.保険料四分の三免除期間,
            self.保険料半額免除期間,
            self.保険料四分の一免除期間,
        )

    @provision("5条")
    def 保険料未納期間(self) -> Months:
        """Insured months that are neither paid nor exempt."""
        insured = self.第一号被保険者期間 - self.脱退した期間
        return insured - self.保険料納付済期間 - self.保険料免除期間

    @provision("S60-34附則8条4項", listed=False)
    def 年齢外の第二号被保険者期間(self) -> Months:
        """Category 2 months outside ages 20 to 59, which qualify and earn nothing."""
        return self.第二号被保険者期間 - self.二十歳以上六十歳未満の月

    @provision("S60-34附則8条5項10号・11号", listed=False)
    def 国籍取得日(self) -> Date:
        """The day of becoming a national after 20, or a permanent resident."""
        national = (過去に成立(日本国籍を有しない) - 日本国籍を有しない).first
        return earliest(national.only_if(到達日(20) < national), 永住許可日)

    @provision("S60-34附則8条5項10号・11号", listed=False)
    def 国籍取得前の月(self) -> Months:
        """Naturalised at 20 to 64, or permanent by then: months abroad, or here before 1982."""
        naturalised = self.国籍取得日
        in_time = naturalised < 到達日(65)
        shut_out = ~日本国内に住所を有する | self.旧法の対象外
        before = (日本国籍を有しない & shut_out & self.生存).at_month_end & Months.until(
            naturalised
        )
        return before & self.二十歳以上六十歳未満の月 & in_time & self.生存.on(naturalised)

    @provision("附則9条1項、S60-34附則8条4項・5項")
    def 合算対象期間(self) -> Months:
        """Months that count toward the qualifying period and never toward the amount."""
        could_join = (self.任意加入の対象者 & self.二十歳以上六十歳未満) - self.任意加入被保険者
        recorded = 合算対象期間の記録 & self.生存.at_month_end
        uninsured = (
            any_of(月単位の期間(could_join), recorded, self.国籍取得前の月) - self.被保険者期間
        )
        return uninsured | self.年齢外の第二号被保険者期間
