"""Who is insured on each day: Art. 7, 附則3条, 附則5条, and the law before 1986."""

from datetime import date

from statute.ledger.facts import (
    主に第二号被保険者の収入により生計維持,
    任意加入,
    保険料納付済,
    厚生年金保険の被保険者,
    厚生年金保険法老齢等受給可能,
    学生等,
    日本国内に住所を有する,
    日本国籍を有しない,
    第二号被保険者の配偶者,
)
from statute.logic import Days, Months, Unit, any_of, figure, provision, 過去に成立
from statute.versions.basis import 以上, 到達日, 未満
from statute.versions.pre_h16.art102_record import Art102Record, 基礎年金の開始日

拠出制の開始日 = date(1961, 4, 1)
国籍要件の撤廃日 = date(1982, 1, 1)
学生の強制加入日 = date(1991, 4, 1)


class Art07Insured(Art102Record):
    被保険者年齢下限 = figure("7条1項", Unit.AGE, 20, "age from which cover is compulsory, by day")
    被保険者年齢上限 = figure("7条1項", Unit.AGE, 60, "age at which compulsory cover ends, by day")
    任意加入年齢上限 = figure(
        "附則5条1項", Unit.AGE, 65, "age at which voluntary cover ends, by day"
    )
    支給開始年齢 = figure("26条", Unit.AGE, 65, "age at which the old-age right can arise, by day")
    受給資格期間 = figure("26条", Unit.MONTHS, 300, "months needed, by the day the right arises")

    老齢厚生年金の資格期間 = figure(
        "厚年法42条", Unit.MONTHS, 300, "ends category 2 from 65, by day"
    )

    @provision("7条1項", listed=False)
    def 二十歳以上六十歳未満(self) -> Days:
        """The ages of compulsory cover."""
        return self.生存 & self.被保険者年齢下限.each(以上) & self.被保険者年齢上限.each(未満)

    @provision("S60-34附則8条4項", listed=False)
    def 二十歳以上六十歳未満の月(self) -> Months:
        """The months in which employees' cover earns a basic pension."""
        return (
            Months.since(拠出制の開始日)
            & self.被保険者年齢下限.each(lambda age: Months.since(到達日(age)))
            & self.被保険者年齢上限.each(lambda age: Months.until(到達日(age)))
        )

    @provision("附則3条", listed=False)
    def 六十五歳以上の老齢給付の受給権者(self) -> Days:
        """At 65 or over with an old-age right: on record, or earned by employees' months alone."""
        of_age = self.老齢厚生年金の支給開始年齢.each(以上)
        on_record = of_age & 厚生年金保険法老齢等受給可能
        employed = ((厚生年金保険の被保険者 & self.生存) - on_record).at_month_end
        enough = self.老齢厚生年金の資格期間.each(lambda n: Days.since(employed.completed(n)))
        enough |= self.短縮された資格期間を満たす
        paid = employed & Months.since(拠出制の開始日) & Months.since(到達日(20))
        earning = Days.since((paid & Months.until(到達日(60))).completed(1))
        return on_record | (of_age & 過去に成立(enough & of_age & earning))

    @provision("7条1項2号、附則3条")
    def 第二号被保険者(self) -> Days:
        """Employees, except from 65 once they have an old-age right."""
        return (厚生年金保険の被保険者 & self.生存) - self.六十五歳以上の老齢給付の受給権者

    @provision("7条1項3号", listed=False)
    def 被扶養配偶者(self) -> Days:
        """A spouse mainly supported by a category 2 member."""
        supported = 第二号被保険者の配偶者 & 主に第二号被保険者の収入により生計維持
        return supported - self.第二号被保険者

    @provision("7条1項3号")
    def 第三号被保険者(self) -> Days:
        """Dependent spouses aged 20 to 59, since the category began in April 1986."""
        return self.被扶養配偶者 & self.二十歳以上六十歳未満 & self.基礎年金制度

    @provision("S60-34附則1条", listed=False)
    def 基礎年金制度(self) -> Days:
        """The days of the present scheme."""
        return Days.since(基礎年金の開始日)

    @provision("S60-34附則8条5項10号", listed=False)
    def 旧法の対象外(self) -> Days:
        """Before contributions began, and foreign nationals before 1982."""
        return Days.until(拠出制の開始日) | (日本国籍を有しない & Days.until(国籍要件の撤廃日))

    @provision("S60-34附則8条5項1号、H1-86附則4条", listed=False)
    def 旧法の任意加入対象(self) -> Days:
        """Employees' spouses before April 1986 and students before April 1991 could choose."""
        spouse = 第二号被保険者の配偶者 - self.基礎年金制度
        return spouse | (学生等.days & Days.until(学生の強制加入日))

    @provision("7条1項1号")
    def 第一号被保険者(self) -> Days:
        """Residents aged 20 to 59 in no other category and with no employees' old-age benefit."""
        return (日本国内に住所を有する & self.二十歳以上六十歳未満) - any_of(
            self.第二号被保険者,
            self.第三号被保険者,
            厚生年金保険法老齢等受給可能,
            self.旧法の対象外,
            self.旧法の任意加入対象,
        )

    @provision("附則5条1項", listed=False)
    def 任意加入の対象者(self) -> Days:
        """Those outside compulsory cover whom the Act lets in, at any age."""
        resident = 日本国内に住所を有する & any_of(
            厚生年金保険法老齢等受給可能, self.旧法の任意加入対象, self.被保険者年齢上限.each(以上)
        )
        national_abroad = ~日本国内に住所を有する - 日本国籍を有しない
        adult = self.生存 & self.被保険者年齢下限.each(以上)
        excluded = any_of(self.第二号被保険者, self.第三号被保険者, self.旧法の対象外)
        return (adult & (resident | national_abroad)) - excluded

    @provision("附則5条")
    def 任意加入被保険者(self) -> Days:
        """Voluntary members under 65. Under the old law a paid premium shows that one joined."""
        joined = 任意加入 | (保険料納付済.days & self.旧法の任意加入対象)
        was_open = self.基礎年金制度 | (日本国内に住所を有する & self.二十歳以上六十歳未満)
        return joined & self.任意加入の対象者 & self.任意加入年齢上限.each(未満) & was_open

    @provision("7条1項、附則5条")
    def 被保険者(self) -> Days:
        """Anyone in one of the three categories, or a voluntary member."""
        return any_of(
            self.第一号被保険者, self.第二号被保険者, self.第三号被保険者, self.任意加入被保険者
        )
