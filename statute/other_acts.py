"""Subjects that a drafter may look for here, and that another Act deals with."""

from collections.abc import Iterable
from difflib import get_close_matches
from unicodedata import normalize

from statute.errors import nearest
from statute.language import Phrase, say

# A name as like a known one as this is a slip of the pen.
A_SLIP = 0.85
# Each Act, with words that mark a name as one of its subjects.
OTHER_ACTS = {
    Phrase("the Employees' Pension Act (厚生年金保険法)", "厚生年金保険法"): (
        "厚生年金 標準報酬 標準賞与 報酬比例 在職老齢 在職定時 在老 支給停止調整額 加給年金 経過的加算 "
        "中高齢寡婦 特別支給 給付乗率 再評価率 適用拡大 企業規模 特定適用 適用事業所 短時間労働 "
        "労働時間 賃金要件 106万 年金分割 離婚分割 3号分割 三号分割 障害手当金 保険料率"
    ),
    Phrase("the Pensioners' Support Act (年金生活者支援給付金法)", "年金生活者支援給付金法"): (
        "支援給付金 年金生活者"
    ),
    Phrase("the Defined Contribution Act (確定拠出年金法)", "確定拠出年金法"): (
        "確定拠出 ideco イデコ 拠出限度額"
    ),
    Phrase(
        "the Defined Benefit Act (確定給付企業年金法)", "確定給付企業年金法"
    ): "確定給付 企業年金",
    Phrase("the Health Insurance Act (健康保険法)", "健康保険法"): "健康保険 傷病手当 出産手当",
    Phrase("the Long-Term Care Insurance Act (介護保険法)", "介護保険法"): "介護保険",
    Phrase(
        "the Employment Insurance Act (雇用保険法)", "雇用保険法"
    ): "雇用保険 失業給付 育児休業給付",
    Phrase(
        "the Income Tax Act (所得税法)", "所得税法"
    ): "公的年金等控除 社会保険料控除 配偶者控除 所得税",
    Phrase("the Public Assistance Act (生活保護法)", "生活保護法"): "生活扶助 生活保護基準",
    Phrase("the Child Allowance Act (児童手当法)", "児童手当法"): "児童手当",
    Phrase("the Child Rearing Allowance Act (児童扶養手当法)", "児童扶養手当法"): "児童扶養手当",
}


def another_act(name: str, known: Iterable[str]) -> str:
    """That the name belongs to another Act. Nothing if it does not, or is a slip for a known one."""
    typed = normalize("NFKC", name[:100]).lower()
    if get_close_matches(typed, list(known), 1, A_SLIP):
        return ""
    for act, words in OTHER_ACTS.items():
        if any(word in typed for word in words.split()):
            return say(
                f"That belongs to another Act, {act}. Only the National Pension Act is modelled.",
                f"これは別の法律（{act}）の事項です。扱えるのは国民年金法だけです。",
            )
    return ""


def remedy_for(name: str, known: Iterable[str], otherwise: str = "") -> str:
    """For an unknown name of the law: the Act that it belongs to, or else the nearest names."""
    names = list(known)
    return another_act(name, names) or nearest(name, names, otherwise)
