"""Dependent spouses lose their free cover. Those who live in Japan join category 1, and must pay."""

from datetime import date

from statute.drafts import Intent
from statute.logic import NO_DAYS, Days, provision
from statute.versions import Current

施行日 = date(2028, 4, 1)


class AbolishCategory3(Current):
    title = "Abolish category 3"
    effective = 施行日
    intent = Intent(
        nobody_gains=["第三号被保険者"],
        nobody_loses=["第一号被保険者"],
        unchanged=["第二号被保険者"],
        not_retroactive=True,
        only_affects={"被保険者": "(old.第三号被保険者 & Days.since(2028-04-01)).exists"},
        claims={
            "nobody_is_left": "new.第三号被保険者.within(Days.until(2028-04-01))",
            "residents_stay_insured": (
                "(old.第三号被保険者 & 日本国内に住所を有する & ~厚生年金保険法老齢等受給可能)"
                ".within(new.被保険者)"
            ),
        },
    )

    @provision("7条1項3号", effective=施行日)
    def 第三号被保険者(self) -> Days:
        """Nobody, from the effective date."""
        return NO_DAYS
