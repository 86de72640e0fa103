"""From days to months: Arts 11 and 11の2."""

from statute.logic import Days, Months, provision, 成立に至る, 月内で最後に成立, 期間, 期間2
from statute.versions.pre_h16.art08_changes import Art08Changes


def 月単位の期間(status: Days) -> Months:
    return 期間2(成立に至る(status), 成立に至る(~status))


def 受給権月(state: Days) -> Months:
    """Art. 18(1) and (2): from the month after a state begins to the month in which it ends."""
    return 期間(成立に至る(state), 成立に至る(~state))


class Art11InsuredMonths(Art08Changes):
    def _last_category(self, category: Days) -> Months:
        return self.被保険者期間 & 月内で最後に成立(category, self.被保険者 - category)

    @provision("11条")
    def 被保険者期間(self) -> Months:
        """From the month of acquisition to the month before the month of loss."""
        return 月単位の期間(self.被保険者)

    @provision("11条の2、附則5条")
    def 第一号被保険者期間(self) -> Months:
        """Months whose last category is 1; voluntary months count as such."""
        return self._last_category(self.第一号被保険者 | self.任意加入被保険者)

    @provision("11条の2")
    def 第二号被保険者期間(self) -> Months:
        """Months whose last category is 2."""
        return self._last_category(self.第二号被保険者)

    @provision("11条の2")
    def 第三号被保険者期間(self) -> Months:
        """Months whose last category is 3."""
        return self._last_category(self.第三号被保険者)

    @provision("附則5条", listed=False)
    def 任意加入期間(self) -> Months:
        """The category 1 months that are voluntary."""
        return self._last_category(self.任意加入被保険者)
