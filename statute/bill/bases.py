"""What picks the old or the new value of each figure, in the words of a 経過措置.

A figure's `meaning` says the same in English, and a test holds the two together.
"""

import re
from typing import NamedTuple

from statute.logic.node import Kind

COMMENCEMENT = "施行日"


class Basis(NamedTuple):
    """`cases` has {0} for a time such as 令和十年四月以後, and `born` for a range of births.

    `with_cohorts` takes its place where the draft names births. `also` is a further paragraph,
    with {0} for the day of the change, which may be needed `only_if_lowered`.
    """

    cases: str
    by_month: bool = False
    born: str = "{0}に生まれた者"
    with_cohorts: "Basis | None" = None
    also: str = ""
    only_if_lowered: bool = False


def paid(subject: str) -> Basis:
    return Basis("{0}の月分の" + subject, by_month=True)


def months(subject: str) -> Basis:
    return Basis("{0}の期間に係る" + subject, by_month=True)


def days(subject: str) -> Basis:
    return Basis("{0}における" + subject)


def death(benefit: str) -> Basis:
    return Basis("{0}に死亡した者に係る" + benefit, born="{0}に生まれた者の死亡に係る" + benefit)


def _done(what: str) -> Basis:
    return Basis("{0}に" + what + "をした者")


def _at_60(with_cohorts: Basis) -> Basis:
    return Basis("{0}に六十歳に達した者", with_cohorts=with_cohorts)


_AMOUNTS, _OLD_AGE = paid("年金給付の額"), paid("老齢基礎年金の額")
_STATUS = days("被保険者の資格")._replace(
    also="この法律による改正により{0}において被保険者に該当することとなる者は同日にその資格を取得し、"
    "該当しないこととなる者は同日にその資格を喪失する。"
)
_RIGHT = Basis(
    "{0}に支給すべき事由が生じた老齢基礎年金",
    also="{0}の前日において老齢基礎年金の受給権を有しない者であって、{0}においてこの法律による"
    "改正後の支給要件を満たしているものには、同日にその支給すべき事由が生じたものとして、"
    "老齢基礎年金を支給する。",
    only_if_lowered=True,
)
_CHILD = paid("子に係る給付及び加算")._replace(born="{0}に生まれた子")
_SURVIVING_CHILD = _CHILD._replace(
    also="{0}前に死亡した者の子については、{0}の前日において遺族基礎年金の遺族である子"
    "（同日において胎児である子を含む。）に限り、{0}以後も引き続きその遺族とする。"
)
_DISABILITY = Basis("初診日が{0}にある傷病による障害")
_EVENT = Basis("初診日が{0}にある傷病による障害及び{0}の死亡")
_DEFERRAL, _CLAIM = _done("老齢基礎年金の支給繰下げの申出"), _done("老齢基礎年金の請求")
_EARLY = _done("老齢基礎年金の支給繰上げの請求")

_FIGURES = {
    _STATUS: "被保険者年齢下限 被保険者年齢上限 老齢厚生年金の支給開始年齢 "
    "老齢厚生年金の資格期間 配偶者の老齢厚生年金の資格期間",
    days(
        "任意加入の被保険者の資格"
    ): "任意加入年齢上限 特例任意加入年齢上限 特例任意加入の生年月日上限",
    months("保険料の滞納"): "任意加入の滞納月数",
    _RIGHT: "支給開始年齢 受給資格期間 高齢者の短縮資格期間 被用者の短縮資格期間 "
    "中高齢者の短縮資格期間 短縮特例の生年月日上限",
    Basis("{0}に老齢基礎年金の受給権を取得した者"): "本来の支給年齢",
    _EARLY: "繰上げ開始年齢",
    _at_60(_EARLY): "繰上げ減額率",
    _DEFERRAL: "繰下げ増額率 繰下げ待機月数",
    Basis(
        "老齢基礎年金の受給権を取得した日から起算して五年を経過した日が{0}にある者",
        with_cohorts=_DEFERRAL,
    ): "繰下げ上限年齢",
    _CLAIM: "みなし繰下げの遡及月数 みなし繰下げの上限月数",
    Basis(
        "{0}に六十歳に達した者（六十歳に達する前に死亡した者にあっては、{0}に死亡した者）",
        with_cohorts=_OLD_AGE,
    ): "満額の月数 満額を超えて算入する月数",
    _at_60(_OLD_AGE): "振替加算の開始年齢 振替加算の厚生年金月数",
    days("老齢基礎年金の額の加算の要件"): "振替加算の生年月日上限",
    _AMOUNTS: "満額の基準額 満額の端数単位 年金額の端数単位 子の加算の基準額 第三子以降の加算の基準額",
    _OLD_AGE: "振替加算の基準額 振替加算の率 老齢基礎年金に加算する子の単価 加算額を減じない保険料の月数",
    paid("付加年金の額"): "付加年金の単価",
    Basis("{0}の月に係る保険料免除期間", by_month=True): "四分の一免除の反映割合 "
    "四分の一免除の超過分の反映割合 半額免除の反映割合 半額免除の超過分の反映割合 四分の三免除の反映割合 "
    "四分の三免除の超過分の反映割合 全額免除の反映割合 全額免除の超過分の反映割合",
    paid("年金給付の額の改定"): "調整率の乗率 調整期間の終了日",
    _done("給付の請求"): "給付の時効",
    days("年金給付の併給の調整"): "併給できる年齢",
    _DISABILITY: "障害認定までの月数 二十歳前傷病の年齢",
    _EVENT: "納付要件の割合 直近納付要件の月数 直近納付要件の期限 直近納付要件の年齢上限 "
    "元被保険者の年齢下限 元被保険者の年齢上限",
    _done("障害基礎年金の請求"): "事後重症の年齢上限",
    paid("障害基礎年金の額"): "障害一級の割合",
    paid("障害基礎年金の支給停止"): "障害の半額停止の所得基準額 障害の全額停止の所得基準額 "
    "障害の所得基準の扶養加算額",
    days("障害基礎年金の受給権の消滅"): "障害の失権の年齢",
    _SURVIVING_CHILD: "子の年齢上限 遺族となる子の年齢上限 障害のある子の年齢上限",
    _CHILD: "障害基礎年金の子の年齢上限 老齢基礎年金の子の年齢上限",
    months("生計の維持の認定"): "生計維持の所得基準額",
    death("遺族基礎年金"): "遺族基礎年金の資格期間",
    death("寡婦年金"): "寡婦年金の資格期間 寡婦年金の婚姻期間",
    death("寡婦年金")._replace(born="{0}に生まれた妻"): "寡婦年金の開始年齢 寡婦年金の終了年齢",
    paid("寡婦年金の額"): "寡婦年金の割合",
    death(
        "死亡一時金"
    ): "死亡一時金の資格期間 死亡一時金の額 死亡一時金の額_180月 死亡一時金の額_240月 "
    "死亡一時金の額_300月 死亡一時金の額_360月 死亡一時金の額_420月 死亡一時金の付加加算額",
    _done("脱退一時金の請求"): "脱退一時金の割合 脱退一時金の資格期間 脱退一時金の請求期間",
    Basis("保険料を納付した最後の月が{0}にある者", by_month=True): "脱退一時金の上限月数",
    paid("給付に要する費用の負担"): "国庫負担割合",
    paid("保険料"): "保険料の基準額 保険料の端数単位 付加保険料 前納の利率 保険料の時効",
    months("保険料の追納"): "追納の期間",
    Basis("{0}に納付された保険料"): "後納の期間",
    months("保険料の免除"): "産前免除の月数 多胎の産前免除の月数 産後免除の月数 育児免除の月数 "
    "法定免除の経過月数 所得基準の開始日 半額免除の開始日 学生納付特例の開始日 全額免除の所得基礎額 "
    "全額免除の一人当たり額 全額免除の扶養加算額 四分の三免除の所得基準額 半額免除の所得基準額 "
    "四分の一免除の所得基準額 学生納付特例の所得基準額 扶養親族一人当たりの加算額 "
    "特定扶養親族等の上乗せ額 老人扶養親族等の上乗せ額 障害者等の所得基準額",
    months("保険料の納付の猶予"): "納付猶予年齢 納付猶予の期限",
}
BASES = {name: basis for basis, names in _FIGURES.items() for name in names.split()}

_BENEFIT = re.compile("[老障遺][齢害族]基礎年金|付加年金|寡婦年金|死亡一時金|脱退一時金")
_ON_DEATH = ("遺族基礎年金", "寡婦年金", "死亡一時金")
# The first article of each subject in the main provisions.
_SUBJECTS = {
    (5,): "保険料納付済期間及び保険料免除期間の計算",
    (7,): "被保険者の資格",
    (11,): "被保険者期間の計算",
    (15,): "年金給付",
    (26,): "老齢基礎年金",
    (30,): "障害基礎年金",
    (37,): "遺族基礎年金",
    (43,): "付加年金",
    (49,): "寡婦年金",
    (52, 2): "死亡一時金",
    (85,): "給付に要する費用の負担",
    (87,): "保険料",
}


def basis_of_rule(name: str, kind: Kind, article: tuple[int, ...] | None) -> Basis | None:
    """How `effective` divides a reworded rule's cases. `article` is its first in the 本則.

    None for a rule about a whole life that no event dates.
    """
    named = _BENEFIT.search(name)
    by_article = [subject for first, subject in _SUBJECTS.items() if article and first <= article]
    subjects = (
        by_article + ["保険料の納付の猶予"] * ("猶予" in name) + ([named[0]] if named else [])
    )
    if not subjects:
        return None
    subject = subjects[-1]
    is_pension = subject.endswith(("年金", "年金給付"))
    if kind is Kind.DAYS:
        return days(subject + "の支給の要件" * is_pension)
    if kind is Kind.MONTHS and not name.endswith("支給期間"):
        return months(subject + "の額の計算" * is_pension)
    if kind in (Kind.MONTHS, Kind.MONTHLY) or (kind is Kind.NUMBER and is_pension):
        return paid(subject)
    if subject in _ON_DEATH:
        return death(subject)
    return Basis("{0}に支給すべき事由が生じた" + subject) if kind is Kind.DATE else None
