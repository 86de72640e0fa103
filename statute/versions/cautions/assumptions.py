"""Where a ledger is silent, the rules took the ordinary case, and a result rests on it."""

from statute.language import Phrase
from statute.ledger import facts
from statute.logic import Expr, Months, Truth, any_of, 月数
from statute.versions.cautions.caution import Caution
from statute.versions.current import Current
from statute.versions.current.art27_children import 第八号施行日
from statute.versions.pre_h16 import Version

# Fewer months than this give an employees' old-age pension no addition (厚年法44条1項, from 2028).
_MONTHS_FOR_AN_EMPLOYEE_S_ADDITION = 120
# With many exempt months, the lump sum can be worth up to so many months of the widow's pension.
_LUMP_SUM_AT_MOST = 15


def _assumed(fact: Expr, where: Truth, en: str, ja: str) -> Caution:
    return Caution(fact, where, Phrase(f"assumed: {en}", f"仮定: {ja}"))


def _addition_may_be_the_employees(law: Current) -> Truth:
    employed = facts.厚生年金保険の被保険者
    long_enough = 月数(employed.at_month_end) >= _MONTHS_FOR_AN_EMPLOYEE_S_ADDITION
    with_children = any_of(
        law.老齢基礎年金の支給期間 & (law.老齢基礎年金の加算対象の子の数 >= 1) & long_enough,
        law.障害基礎年金の支給期間 & employed.on(facts.初診日),
        law.遺族基礎年金の支給期間 & employed.on(facts.死亡日),
    ) & (law.加算対象の子の数 >= 1)
    unstated = ~(facts.加算が停止される子の数 > 0).exists
    return (with_children & Months.since(第八号施行日)).exists & unstated


def of_the_family(law: Version) -> list[Caution]:
    death, widow = facts.死亡日, law.寡婦年金の受給権が発生する
    chosen = facts.配偶者の寡婦年金を選択.exists | facts.配偶者の死亡一時金を選択.exists
    ends = law.寡婦年金の終了年齢.applied(
        death, lambda age: facts.配偶者の生年月日.plus_months(age * 12)
    )
    near_the_end = ends < death.plus_months(_LUMP_SUM_AT_MOST)
    cautions = [
        _assumed(
            death,
            widow - (facts.配偶者が妻.exists & facts.配偶者の生計を維持.exists),
            "the spouse is a supported wife, and so has 寡婦年金. If not, add 女性, the spouse's "
            "前年の所得, or a 配偶者の生計を維持 row that ends.",
            "配偶者を生計を維持されていた妻として寡婦年金を計算しています。異なる場合は 女性、"
            "配偶者の 前年の所得、または終了日のある 配偶者の生計を維持 を加えてください。",
        ),
        _assumed(
            death,
            (widow & law.死亡一時金の受給権が発生する & near_the_end) - chosen,
            "the widow takes 寡婦年金 if it has nine months to run, and else 死亡一時金 (Art. 52の6). "
            "To say which, add the spouse's 寡婦年金を選択 or 死亡一時金を選択.",
            "寡婦年金が9か月以上あれば寡婦年金を、なければ死亡一時金を選ぶものとしています（52条の6）。"
            "配偶者の 寡婦年金を選択 か 死亡一時金を選択 で指定できます。",
        ),
        _assumed(
            facts.前の婚姻期間,
            (facts.前の婚姻期間 & facts.配偶者の厚生年金保険の被保険者).exists
            & (law.振替加算を受ける日.exists - facts.振替加算の対象.exists),
            "振替加算 takes all the spouse's 厚生年金保険の被保険者 for that of the last spouse. "
            "Remove any of an earlier one.",
            "配偶者の 厚生年金保険の被保険者 をすべて最後の配偶者のものとして振替加算を計算しています。"
            "前の配偶者の行は除いてください。",
        ),
    ]
    if isinstance(law, Current):
        cautions.append(
            _assumed(
                facts.生年月日,
                _addition_may_be_the_employees(law),
                "the children's addition is paid under this Act. From April 2028 an employees' "
                "pension may pay it instead; if so, add 加算が停止される子の数.",
                "子の加算をこの法律の給付として計算しています。2028年4月以後に厚生年金で加算される"
                "場合は 加算が停止される子の数 を加えてください。",
            )
        )
    return cautions
