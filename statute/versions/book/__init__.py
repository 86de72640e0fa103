"""Katayama's formulas (『法令工学の実践』, 5th ed.), where they depart from `pre_art7`.

The book encodes the main provisions alone, so most departures drop a supplementary provision.
"""

from statute.language import Phrase
from statute.ledger.facts import 死亡日
from statute.logic import (
    NEVER,
    NO_DAYS,
    NO_MONTHS,
    Date,
    Days,
    Figure,
    Months,
    Number,
    earliest,
    provision,
    月数,
)
from statute.logic.calendar import FIRST_DATE, LAST_DATE
from statute.versions.basis import 到達日
from statute.versions.pre_art7 import PreArt7

BOOK = "片山"


def _always(figure: Figure[Number], value: int | None = None) -> Figure[Number]:
    """The book has no dates of entry into force: a figure holds for all time."""
    return figure.amended(FIRST_DATE, figure.value_on(LAST_DATE) if value is None else value, BOOK)


class Book(PreArt7):
    name = "book"
    as_of = effective = None  # type: ignore[assignment]
    title = Phrase(
        "The book's own formulas, where they simplify or depart from pre_art7",
        "片山『法令工学の実践』の論理式（pre_art7 との相違部分）",
    )

    受給資格期間 = _always(PreArt7.受給資格期間)
    四分の一免除の反映割合 = _always(PreArt7.四分の一免除の反映割合)
    四分の一免除の超過分の反映割合 = _always(PreArt7.四分の一免除の超過分の反映割合)
    半額免除の反映割合 = _always(PreArt7.半額免除の反映割合)
    半額免除の超過分の反映割合 = _always(PreArt7.半額免除の超過分の反映割合)
    四分の三免除の反映割合 = _always(PreArt7.四分の三免除の反映割合)
    四分の三免除の超過分の反映割合 = _always(PreArt7.四分の三免除の超過分の反映割合)
    全額免除の反映割合 = _always(PreArt7.全額免除の反映割合)
    年金額の端数単位 = _always(PreArt7.年金額の端数単位, 100)
    納付猶予年齢 = _always(PreArt7.納付猶予年齢, 30)
    学生納付特例の開始日 = PreArt7.学生納付特例の開始日.amended(FIRST_DATE, FIRST_DATE, BOOK)
    半額免除の開始日 = PreArt7.半額免除の開始日.amended(FIRST_DATE, FIRST_DATE, BOOK)

    @provision("片山 7.2節")
    def 六十五歳以上の老齢給付の受給権者(self) -> Days:
        """No 附則3条: an employee is category 2 at any age."""
        return NO_DAYS

    @provision("片山 7.2節")
    def 基礎年金制度(self) -> Days:
        """Art. 7 holds for all time."""
        return ~NO_DAYS

    @provision("片山 7.2節")
    def 旧法の対象外(self) -> Days:
        return NO_DAYS

    @provision("片山 7.2節")
    def 旧法の任意加入対象(self) -> Days:
        return NO_DAYS

    @provision("片山 7.2節")
    def 任意加入の対象者(self) -> Days:
        """No 附則5条, and so no voluntary cover."""
        return NO_DAYS

    @provision("片山 7.1節")
    def 産前産後免除期間(self) -> Months:
        """The book's Art. 5 is older than Art. 88の2."""
        return NO_MONTHS

    @provision("片山 7.1節、7.17節")
    def 納付猶予期間(self) -> Months:
        """附則19条 is encoded, but its months do not reach Art. 5."""
        return NO_MONTHS

    @provision("片山 7.11節")
    def 年齢外の第二号被保険者期間(self) -> Months:
        """Every category 2 month earns a pension."""
        return NO_MONTHS

    @provision("片山 7.10節")
    def 合算対象期間(self) -> Months:
        """No 附則9条."""
        return NO_MONTHS

    @provision("片山 7.10節")
    def 老齢基礎年金受給権発生日(self) -> Date:
        """At 65 exactly, on the months of the whole ledger, however late they fall."""
        day = self.支給開始年齢.applied(到達日(65), 到達日)
        enough = 月数(self.受給資格期間に算入する月) >= self.受給資格期間.on(day)
        return day.only_if(enough & self.年金額に反映する月.exists & self.生存.on(day))

    @provision("片山 7.10節")
    def 繰上げ請求日(self) -> Date:
        """No early claims."""
        return NEVER

    @provision("片山 7.11節")
    def 加入可能月数(self) -> Number:
        """480 for every cohort."""
        return self.満額の月数.on(earliest(到達日(60), 死亡日))
