"""The Act on 2020-04-01: 令和元年法律第9号 on Arts 7 to 9."""

from datetime import date

from statute.language import Phrase
from statute.ledger.facts import 国内居住要件の例外, 日本国内に住所を有する, 適用除外者
from statute.logic import Days, provision
from statute.versions.pre_art7 import PreArt7

施行日 = date(2020, 4, 1)


class RevisedArt7(PreArt7):
    name = "revised_art7"
    as_of = effective = 施行日
    title = Phrase(
        "R1-9: a residence condition for category 3; excluded persons",
        "令和元年改正: 第3号被保険者の国内居住要件、適用除外者",
    )

    @provision("7条1項1号、規則1条の2", effective=施行日)
    def 第一号被保険者(self) -> Days:
        """Residents aged 20 to 59 in no other category, unless excluded by ordinance."""
        return super().第一号被保険者 - 適用除外者

    @provision("7条1項3号、規則1条の2・1条の3", effective=施行日)
    def 被扶養配偶者(self) -> Days:
        """A dependent spouse must live in Japan, or have their base of life there."""
        return (super().被扶養配偶者 & (日本国内に住所を有する | 国内居住要件の例外)) - 適用除外者

    @provision("8条3号、9条4号", effective=施行日)
    def 第一号の除外事由(self) -> Days:
        return super().第一号の除外事由 | 適用除外者
