"""New names in a draft that are more likely slips for names that exist."""

from collections.abc import Iterable
from difflib import get_close_matches

from statute.names import Names

NEARLY = 0.8
# A Python draft from before these names may have one of its own that is close. It is no slip if
# the draft itself reads it.
_ADDED_LATER = """
_born_in_time _claimed_too_late _comes_of_age _counted
_in_middle_age _in_time _long_career _of_school_age
_over_the_limit _own_cover _paid_under_a_window
_shortened _spouse_s_cover _transfer_day _usual_age
completed みなし繰下げの上限月数 中高齢者の短縮資格期間 事後重症の年齢上限 二十歳前傷病の年齢
任意加入 任意加入の滞納月数 併給できる年齢 保険料の時効 保険料納付済 元被保険者の年齢上限
元被保険者の年齢下限 初診日以後の納付 加算対象の子の数 国庫が負担する割合 国庫負担割合 婚姻の終了日
婚姻期間 子の出生月 子の年齢上限 子を養育 後納の期間 所得による全額停止 所得による半額停止
振替加算の厚生年金月数 振替加算の基準額 振替加算の対象 振替加算の対象月 振替加算の率 振替加算の生年月日上限
振替加算の開始年齢 振替加算を受ける日 振替加算額 本来の支給年齢 死亡日以後の納付 残余の額納付済
法定免除の経過月数 満額を超えて算入する月数 生計維持の所得基準額 産前産後免除に続く出産予定月
直近納付要件の年齢上限 短縮された資格期間を満たす 短縮特例の生年月日上限 第二号被保険者の配偶者
算入月数の上限 給付の時効 老齢基礎年金の時効の月 被用者の短縮資格期間 調整期間 調整期間の終了日
調整率に乗じる率 調整率の乗率 資格期間の短縮特例 追納の期間 追納済 配偶者がいる 配偶者の生計を維持
配偶者の老齢厚生年金の資格期間 障害のある子の年齢上限 障害の全額停止の所得基準額 障害の半額停止の所得基準額
障害の所得基準の扶養加算額 障害基礎年金の時効の月 障害非該当から三年経過 高齢者の短縮資格期間
老齢基礎年金の年額 障害基礎年金の年額 遺族基礎年金の年額 寡婦年金の年額 給付の月額
遺族基礎年金の失権までの月 as_it_stood by_month law_day for_the_month
reads_a_month
付加年金の月数 満額に達する納付月数 加算の改定率 保険料を納める月
"""
ADDED_LATER = frozenset(_ADDED_LATER.split())


def _one_apart(a: str, b: str) -> bool:
    """Legal terms are so short that one wrong character is below `NEARLY`."""
    return len(a) == len(b) > 2 and sum(x != y for x, y in zip(a, b, strict=True)) == 1


def close_to(name: str, known: Iterable[str]) -> str:
    """The known name that `name` is probably a slip for, or nothing."""
    names = list(known)
    if respelt := Names(names).find(name):
        return respelt
    close = get_close_matches(name, names, 1, NEARLY) or [n for n in names if _one_apart(name, n)]
    return close[0] if close else ""
