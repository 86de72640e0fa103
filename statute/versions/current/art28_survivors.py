"""Survivors under R7-74: Arts 28(1), 41(2), 52の2 and 52の3, and 附則5条 to 7条."""

from datetime import timedelta

from statute.ledger import facts
from statute.logic import Days, Months, Truth, provision
from statute.versions.basis import 到達日
from statute.versions.current.art27_children import Art27ChildAddition, 第八号施行日

_EVE = 第八号施行日 - timedelta(days=1)


class Art28SurvivorsKeepMore(Art27ChildAddition):
    @provision("28条1項、R7-74附則5条", effective=第八号施行日)
    def 繰下げを妨げる遺族厚生年金(self) -> Days:
        """Only that of someone who held it, and was 65, before April 2028."""
        held = super().繰下げを妨げる遺族厚生年金
        under_the_old_rule = held.on(_EVE) & (到達日(65) <= _EVE)
        return held & (under_the_old_rule | ~self.reached_by(第八号施行日))

    @provision("18条、40条、41条、R7-74附則6条", effective=第八号施行日)
    def 遺族基礎年金の支給期間(self) -> Months:
        """A child who lives with a parent is paid, unless that parent had the lump sum."""
        took_the_lump_sum = (facts.死亡日 <= _EVE) & self.死亡一時金の受給権が発生する
        return self.遺族基礎年金の失権までの月 - (self._months_with_a_parent() & took_the_lump_sum)

    @provision("52条の2第2項、52条の3、R7-74附則7条", effective=第八号施行日)
    def 死亡一時金を受ける遺族がいる(self) -> Truth:
        """A relative survives, and nobody has a lasting right to 遺族基礎年金."""
        return self._relative_survives() - self._survivors_right_lasts()
