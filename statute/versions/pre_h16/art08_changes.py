"""Arts 8 and 9 as they are worded. Status itself follows from Art. 7 alone."""

from statute.ledger.facts import 厚生年金保険法老齢等受給可能, 日本国内に住所を有する, 死亡日
from statute.logic import Days, any_of, choose, provision, 成立に至る
from statute.versions.basis import 以上
from statute.versions.pre_h16.art07_insured import Art07Insured


class Art08Changes(Art07Insured):
    @provision("8条3号、9条4号", listed=False)
    def 第一号の除外事由(self) -> Days:
        """What keeps a resident of working age out of category 1."""
        return 厚生年金保険法老齢等受給可能

    @provision("8条", listed=False)
    def 被保険者資格取得(self) -> Days:
        """The days that Art. 8 names as days of acquisition."""
        as_resident = any_of(
            成立に至る(self.被保険者年齢下限.each(以上)),
            成立に至る(日本国内に住所を有する),
            成立に至る(~self.第一号の除外事由),
        )
        as_employee = 成立に至る(self.第二号被保険者)
        as_spouse = 成立に至る(self.被扶養配偶者) & self.二十歳以上六十歳未満
        others = self.第二号被保険者 | self.第三号被保険者
        return self.生存 & choose(others, as_employee | as_spouse, as_resident)

    @provision("9条", listed=False)
    def 被保険者資格喪失(self) -> Days:
        """The days that Art. 9 names as days of loss.

        A row ends on the day of the event, so the first day without the fact is "the next day".
        """
        first, second, third = self.第一号被保険者, self.第二号被保険者, self.第三号被保険者
        return self.生存.yesterday & any_of(
            Days.only(死亡日.next_day),
            成立に至る(~日本国内に住所を有する - second - third),
            成立に至る(self.被保険者年齢上限.each(以上) - second),
            成立に至る(self.第一号の除外事由 - second - third),
            成立に至る(~second - first - third),
            成立に至る(~self.被扶養配偶者 - first - second),
        )
