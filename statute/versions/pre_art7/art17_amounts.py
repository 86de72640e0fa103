"""Amounts and payment, 2009 to 2016: Arts 17, 18の2, 27 and 33の2."""

from datetime import date
from fractions import Fraction

from statute.logic import Date, Figure, Monthly, Months, Number, choose, provision
from statute.versions.post_h16 import PostH16

国庫負担引上げの日 = date(2009, 4, 1)
一元化の日 = date(2015, 10, 1)


def _reweighted(weight: Figure[Number], eighths: int) -> Figure[Number]:
    return weight.amended(国庫負担引上げの日, Fraction(eighths, 8), "27条、H16-104附則10条")


class Art17RoundingAndWeights(PostH16):
    四分の一免除の反映割合 = _reweighted(PostH16.四分の一免除の反映割合, 7)
    四分の一免除の超過分の反映割合 = _reweighted(PostH16.四分の一免除の超過分の反映割合, 3)
    半額免除の反映割合 = _reweighted(PostH16.半額免除の反映割合, 6)
    半額免除の超過分の反映割合 = _reweighted(PostH16.半額免除の超過分の反映割合, 2)
    四分の三免除の反映割合 = _reweighted(PostH16.四分の三免除の反映割合, 5)
    四分の三免除の超過分の反映割合 = _reweighted(PostH16.四分の三免除の超過分の反映割合, 1)
    全額免除の反映割合 = _reweighted(PostH16.全額免除の反映割合, 4)
    国庫負担割合 = PostH16.国庫負担割合.amended(国庫負担引上げの日, Fraction(1, 2), "85条 (H21-62)")
    年金額の端数単位 = PostH16.年金額の端数単位.amended(一元化の日, 1, "17条 (H24-63)")

    def _rounding_unit(self, awarded: Date) -> Number:
        """Art. 17 applies on an award or a revision, so earlier amounts of FY2015 stay as they were."""
        unit = super()._rounding_unit(awarded)
        if self.year != 一元化の日.year:
            return unit
        kept = (awarded < 一元化の日) - self.reached_by(date(self.year + 1, 4, 1))
        return choose(kept, self.年金額の端数単位.before(一元化の日).on(self.law_day), unit)

    @provision("18条3項、18条の2", effective=一元化の日)
    def 年金支払額(self) -> Monthly:
        """February's payment, if there is one, adds the fractions of a yen dropped since March."""
        dropped = self.端数処理前の支払額 - super().年金支払額
        year = sum((dropped.later(months) for months in range(1, 12)), dropped)
        february = Months.of_year(2) & (self.端数処理前の支払額 > 0)
        return super().年金支払額 + choose(february, year // 1, 0)

    @provision("33条の2第2項、H22-27附則2条", effective=date(2011, 4, 1))
    def 受給権取得後の子も加算する月(self) -> Months:
        """Children who come after the award count too."""
        return Months.of(True)
