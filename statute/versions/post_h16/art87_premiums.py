"""H16-104 on premiums: a rising schedule, indexed to wages (Art. 87)."""

from datetime import date
from fractions import Fraction

from statute.logic import Figure, Monthly, Months, Number, choose, provision
from statute.logic.operators import named
from statute.versions.post_h16.art27_old_age import Art27ExemptionWeights
from statute.versions.published import PREMIUM_RATES


def _scheduled(base: Figure[Number]) -> Figure[Number]:
    for year in range(2005, 2018):
        base = base.amended(date(year, 4, 1), min(13_580 + 280 * (year - 2005), 16_900), "87条3項")
    return base


class Art87PremiumSchedule(Art27ExemptionWeights):
    保険料の基準額 = _scheduled(Art27ExemptionWeights.保険料の基準額)

    @provision("87条4項〜6項")
    def 保険料改定率(self) -> Monthly:
        """The published rate of each fiscal year; the last one stands for later years."""
        rate = Monthly.of(1)
        for year, per_mille in PREMIUM_RATES.items():
            published = Monthly.of(Fraction(per_mille, 1000))
            rate = choose(Months.since(date(year, 4, 1)), published, rate)
        return named("各年度の公表値", rate)
