"""Who pays for the pensions, and how they are revised: Arts 16の2, 27の4 and 85.

No amount at one year's prices depends on these. The finance models read them.
"""

from fractions import Fraction

from statute.logic import Monthly, Months, Unit, choose, date_figure, figure, provision
from statute.logic.calendar import LAST_DATE
from statute.versions.pre_h16.art18_money import Art18Money


class Art85Finances(Art18Money):
    国庫負担割合 = figure("85条1項1号", Unit.RATIO, Fraction(1, 3), "the state's share, by month")
    調整率の乗率 = figure(
        "27条の4第1項", Unit.RATIO, 1, "the part of 調整率 for longer lives, by fiscal year"
    )
    調整期間の終了日 = date_figure(
        "16条の2第2項", LAST_DATE, "マクロ経済スライド ends then, or once the finances balance"
    )

    @provision("85条1項1号", listed=False)
    def 国庫が負担する割合(self) -> Monthly:
        """The state's share of the cost of basic pensions."""
        return self.国庫負担割合.monthly

    @provision("16条の2", listed=False)
    def 調整期間(self) -> Months:
        """The months in which マクロ経済スライド may lower the yearly revision."""
        return Months.of(False)

    @provision("27条の4第1項", listed=False)
    def 調整率に乗じる率(self) -> Monthly:
        """What the change in the number of insured people is multiplied by, to give 調整率."""
        return choose(self.調整期間, self.調整率の乗率.monthly, 1)
