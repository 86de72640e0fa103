"""The facts that a ledger can hold (Art. 14), as terms of the rule language."""

from statute.ledger.vocabulary import (
    CHILDREN,
    SPOUSE,
    declare,
    declare_child,
    declare_for_household,
)
from statute.logic.expr import Date, Days, Monthly, Months

# Dates
生年月日 = declare(Date, "生年月日", "date of birth")
死亡日 = declare(Date, "死亡日", "date of death")
老齢基礎年金請求日 = declare(
    Date, "老齢基礎年金請求日", "claimed the old-age pension (before 65: early)"
)
支給繰下げ申出日 = declare(Date, "支給繰下げ申出日", "asked to defer the old-age pension")
初診日 = declare(Date, "初診日", "first saw a doctor for the disabling illness")
症状固定日 = declare(Date, "症状固定日", "the condition became fixed")
障害基礎年金請求日 = declare(
    Date, "障害基礎年金請求日", "claimed for a disability that worsened later"
)
婚姻日 = declare(Date, "婚姻日", "married the spouse")
離婚日 = declare(Date, "離婚日", "divorced the spouse")
永住許可日 = declare(Date, "永住許可日", "was granted permanent residence")
脱退一時金請求日 = declare(Date, "脱退一時金請求日", "claimed the lump sum on leaving Japan")
配偶者の生年月日 = declare(Date, "生年月日", "the spouse's date of birth", SPOUSE)
配偶者の死亡日 = declare(Date, "死亡日", "the spouse's date of death", SPOUSE)
配偶者の再婚日 = declare(Date, "再婚日", "the surviving spouse remarried", SPOUSE)
配偶者の老齢基礎年金請求日 = declare(
    Date, "老齢基礎年金請求日", "the spouse claimed the old-age pension", SPOUSE
)

# Status, by day
日本国内に住所を有する = declare(Days, "日本国内に住所を有する", "lives in Japan")
厚生年金保険の被保険者 = declare(Days, "厚生年金保険の被保険者", "insured as an employee")
配偶者の厚生年金保険の被保険者 = declare(
    Days, "厚生年金保険の被保険者", "insured as an employee", SPOUSE
)
第二号被保険者の配偶者 = declare(Days, "第二号被保険者の配偶者", "married to a category 2 member")
主に第二号被保険者の収入により生計維持 = declare(
    Days, "主に第二号被保険者の収入により生計維持", "mainly supported by that spouse"
)
厚生年金保険法老齢等受給可能 = declare(
    Days, "厚生年金保険法老齢等受給可能", "can draw an employees' old-age benefit"
)
国内居住要件の例外 = declare(Days, "国内居住要件の例外", "abroad, with the base of life in Japan")
適用除外者 = declare(Days, "適用除外者", "excluded by ordinance (medical or long-stay visa)")
日本国籍を有しない = declare(Days, "日本国籍を有しない", "not a Japanese national")
任意加入 = declare(Days, "任意加入", "asked to be insured voluntarily")
生活扶助を受けている = declare(
    Days, "生活扶助を受けている", "receives public livelihood assistance"
)
施設に入所している = declare(Days, "施設に入所している", "lives in a listed institution")
障害等級一級 = declare(Days, "障害等級一級", "disabled at grade 1")
障害等級二級 = declare(Days, "障害等級二級", "disabled at grade 2")
障害等級三級 = declare(Days, "障害等級三級", "disabled at the employees' grade 3")
拘禁されている = declare(Days, "拘禁されている", "held in a prison or a reformatory")
女性 = declare(Days, "女性", "a woman")
資格期間の短縮特例 = declare(
    Days,
    "資格期間の短縮特例",
    "on record as having a shorter qualifying period of employees' cover",
)
受給資格を満たす前 = declare(
    Days, "受給資格を満たす前", "on record as not yet having the qualifying period"
)
振替加算の対象 = declare(Days, "振替加算の対象", "on record as meeting the conditions of 振替加算")
前の婚姻期間 = declare(Days, "前の婚姻期間", "in a marriage before the last one")
子を養育 = declare(Days, "子を養育", "raises their own child")
配偶者の生計を維持 = declare(Days, "配偶者の生計を維持", "supports a spouse")
配偶者が妻 = declare(Days, "配偶者が妻", "the spouse is a wife")
生計を同じくする遺族がいる = declare(
    Days, "生計を同じくする遺族がいる", "shares a livelihood with a close relative"
)
子が父母と生計を同じくする = declare(
    Days, "子が父母と生計を同じくする", "the children live with a surviving parent"
)

# Other pensions on record, and the choice among them (Art. 20)
障害基礎年金の受給権者 = declare(
    Days, "障害基礎年金の受給権者", "has been awarded a basic disability pension"
)
障害厚生年金の受給権者 = declare(
    Days, "障害厚生年金の受給権者", "has been awarded an employees' disability pension"
)
障害年金の受給権者 = declare(
    Days, "障害年金の受給権者", "has a right to any public disability pension of grade 1 or 2"
)
遺族基礎年金の受給権者 = declare(
    Days, "遺族基礎年金の受給権者", "has been awarded a basic survivor's pension"
)
遺族厚生年金の受給権者 = declare(
    Days, "遺族厚生年金の受給権者", "has been awarded an employees' survivor's pension"
)
寡婦年金の受給権者 = declare(Days, "寡婦年金の受給権者", "has been awarded a widow's pension")
老齢基礎年金を選択 = declare(
    Days, "老齢基礎年金を選択", "has a standing application for the old-age pension"
)
障害基礎年金を選択 = declare(
    Days, "障害基礎年金を選択", "has a standing application for the disability pension"
)
遺族基礎年金を選択 = declare(
    Days, "遺族基礎年金を選択", "has a standing application for the survivor's pension"
)
寡婦年金を選択 = declare(
    Days, "寡婦年金を選択", "has a standing application for the widow's pension"
)
厚生年金を選択 = declare(
    Days, "厚生年金を選択", "has a standing application for a rival employees' pension"
)
配偶者の寡婦年金を選択 = declare(
    Days, "寡婦年金を選択", "the widow takes the widow's pension, and not the lump sum", SPOUSE
)
配偶者の死亡一時金を選択 = declare(
    Days, "死亡一時金を選択", "the widow takes the lump sum, and not the widow's pension", SPOUSE
)

# Months
保険料納付済 = declare(Months, "保険料納付済", "premium paid")
付加保険料納付済 = declare(Months, "付加保険料納付済", "additional premium paid")
残余の額納付済 = declare(Months, "残余の額納付済", "rest of a partly exempt premium paid")
追納済 = declare(Months, "追納済", "exempt premium paid back later")
学生等 = declare(Months, "学生等", "student")
配偶者がいる = declare(Months, "配偶者がいる", "has a spouse")
世帯主が本人以外 = declare(Months, "世帯主が本人以外", "someone else heads the household")
国民年金基金の加入員 = declare(Months, "国民年金基金の加入員", "member of a National Pension Fund")
出産予定月 = declare(
    Months, "出産予定月", "due to give birth (the month of birth, if notified after it)"
)
多胎妊娠 = declare(Months, "多胎妊娠", "that pregnancy is multiple")
子の出生月 = declare(Months, "子の出生月", "their child was born")
合算対象期間の記録 = declare(
    Months, "合算対象期間の記録", "on record as 合算対象期間 on a ground that is not modelled"
)
脱退一時金の対象月 = declare(
    Months, "脱退一時金の対象月", "on record as given up for a lump sum on leaving Japan"
)
口座振替 = declare(Months, "口座振替", "premium paid by direct debit")
住宅等の被災 = declare(Months, "住宅等の被災", "in a household that lost half its home or goods")
障害非該当から三年経過 = declare(
    Months, "障害非該当から三年経過", "on record as three years below grade 3"
)

# Early and late payments. A row's `paid_on` gives those with a value.
納付日 = declare(Monthly, "納付日", "the day on which those months were paid, as 20240701")
納付までの月数 = declare(Monthly, "納付までの月数", "months from that month to its payment")
前納の月数 = declare(Monthly, "前納の月数", "months to that month from the first of its 前納")
追納日 = declare(Monthly, "追納日", "the day on which those months were paid back, as 20240701")
追納までの月数 = declare(Monthly, "追納までの月数", "months from that month to its 追納")
初診日以後の納付 = declare(Months, "初診日以後の納付", "paid only on or after the first visit")
死亡日以後の納付 = declare(Months, "死亡日以後の納付", "paid only on or after the day of death")

# Months applied for
保険料全額免除 = declare(Months, "保険料全額免除", "applied for full exemption")
保険料四分の三免除 = declare(Months, "保険料四分の三免除", "applied for three-quarter exemption")
保険料半額免除 = declare(Months, "保険料半額免除", "applied for half exemption")
保険料四分の一免除 = declare(Months, "保険料四分の一免除", "applied for quarter exemption")
保険料免除_学生 = declare(Months, "保険料免除_学生", "applied for the student exception")
保険料納付猶予 = declare(Months, "保険料納付猶予", "applied for deferral")
保険料法定免除 = declare(Months, "保険料法定免除", "on record as meeting a ground of Art. 89")
保険料産前産後免除 = declare(
    Months, "保険料産前産後免除", "on record as within the months around a birth"
)

# The means of the person, the spouse and the householder
前年の所得 = declare_for_household(Monthly, "前年の所得", "income tested for those months, in yen")
扶養親族等の数 = declare_for_household(Monthly, "扶養親族等の数", "number of dependants for tax")
特定扶養親族等の数 = declare_for_household(
    Monthly, "特定扶養親族等の数", "of those dependants, how many are aged 16 to 22"
)
老人扶養親族等の数 = declare_for_household(
    Monthly, "老人扶養親族等の数", "of those dependants, how many are aged 70 or over"
)
障害者 = declare_for_household(Months, "障害者", "disabled for local tax")
寡婦 = declare_for_household(Months, "寡婦", "a widow for local tax")
ひとり親 = declare_for_household(Months, "ひとり親", "a single parent for local tax")
生活扶助以外の扶助 = declare_for_household(
    Months, "生活扶助以外の扶助", "the household has public aid other than livelihood assistance"
)
天災等 = declare_for_household(Months, "天災等", "struck by disaster, unemployment or the like")
加算対象の子の数 = declare(
    Monthly, "加算対象の子の数", "supported children to the March after 18, or under 20 if disabled"
)
加算が停止される子の数 = declare(
    Monthly,
    "加算が停止される子の数",
    "of those, how many live abroad or bring an addition to another pension (from April 2028)",
)

子 = tuple(map(declare_child, CHILDREN))

# Free terms for claims about "any months" or "any dates". No provision reads them.
仮定の期間 = declare(Months, "仮定の期間", "the months that a claim supposes")
仮定の値 = declare(Monthly, "仮定の値", "numbers that a claim supposes, one for each month")
仮定の日 = tuple(declare(Date, f"仮定の日{n}", "a day that a claim supposes") for n in range(1, 7))
