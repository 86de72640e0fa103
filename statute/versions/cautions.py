"""What to tell the holder of a ledger: rows with no effect, and lives the model does not cover."""

from datetime import date
from typing import NamedTuple

from statute.language import Phrase
from statute.ledger import facts
from statute.logic import Date, Days, Expr, Months, Truth, any_of, 成立に至る, 月数
from statute.versions.basis import 到達日
from statute.versions.pre_h16 import Version


class Caution(NamedTuple):
    """`message` applies to the rows of `fact` that meet `where`, or all of them if it is true."""

    fact: Expr
    where: Days | Months | Truth
    message: Phrase


def cautions(law: Version) -> list[Caution]:
    return [*_no_effect(law), *_contradictions(law), *_not_modelled(law)]


def _outside(fact: Months, effective: Months, en: str, ja: str) -> Caution:
    return Caution(
        fact, fact - effective, Phrase(f"has no effect: {en}", f"効果がありません。{ja}")
    )


def _void(fact: Date, valid: Truth, en: str, ja: str) -> Caution:
    return Caution(
        fact, fact.exists - valid, Phrase(f"has no effect: {en}", f"効果がありません。{ja}")
    )


def _no_effect(law: Version) -> list[Caution]:
    refused = (
        "the application is not granted. Check the category, income, age, 学生等, any payment, "
        "and that this version has it in those months.",
        "申請は認められません。種別、所得、年齢、学生等、納付の有無、制度の期間を確かめてください。",
    )
    granted = (
        (facts.保険料全額免除, law.申請全額免除),
        (facts.保険料四分の三免除, law.申請四分の三免除),
        (facts.保険料半額免除, law.申請半額免除),
        (facts.保険料四分の一免除, law.申請四分の一免除),
        (facts.保険料免除_学生, law.学生納付特例),
        (facts.保険料納付猶予, law.納付猶予),
        (facts.保険料法定免除, law.法定免除),
        (facts.保険料産前産後免除, law.産前産後免除期間),
    )
    early = facts.老齢基礎年金請求日 < law.支給開始年齢.applied(facts.老齢基礎年金請求日, 到達日)
    voluntary = law.任意加入被保険者 | law.特例任意加入期間.days
    return [
        _outside(
            facts.保険料納付済,
            law.第一号被保険者期間 | law.特例任意加入期間,
            "these are not category 1 months. Check 日本国内に住所を有する, the age and 任意加入.",
            "第1号の月ではありません。日本国内に住所を有する、年齢、任意加入を確かめてください。",
        ),
        *(_outside(applied, months, *refused) for applied, months in granted),
        _outside(
            facts.残余の額納付済,
            law.一部免除,
            "no partial exemption is granted for these months.",
            "一部免除が認められた月ではありません。",
        ),
        _outside(
            facts.追納済,
            law.追納の対象月,
            "these are not exempt months.",
            "免除の月ではありません。",
        ),
        _outside(
            facts.付加保険料納付済,
            law.付加保険料納付済期間,
            "it needs a paid category 1 month outside a National Pension Fund.",
            "基金に加入していない第1号の納付済月に限ります。",
        ),
        Caution(
            facts.任意加入,
            (facts.任意加入 - voluntary) & Days.until(到達日(65)),
            Phrase(
                "has no effect: the person cannot be a voluntary member on these days.",
                "効果がありません。任意加入できない期間です。",
            ),
        ),
        _void(
            facts.老齢基礎年金請求日,
            ~early | law.繰上げ請求日.exists,
            "an early claim needs age 60, the qualifying period, and no voluntary membership.",
            "繰上げには60歳以上で資格期間を満たし、任意加入中でないことが必要です。",
        ),
        _void(
            facts.支給繰下げ申出日,
            law.繰下げ申出みなし日.exists,
            "deferral needs a right held unclaimed for a year, and no other pension.",
            "繰下げには受給権の発生から1年間請求せず、他の年金がないことが必要です。",
        ),
        Caution(
            facts.主に第二号被保険者の収入により生計維持,
            facts.主に第二号被保険者の収入により生計維持 - facts.第二号被保険者の配偶者,
            Phrase(
                "has no effect without 第二号被保険者の配偶者 on the same days.",
                "同じ期間の 第二号被保険者の配偶者 がないため効果がありません。",
            ),
        ),
        *(
            _outside(income > 0, present, f"it needs {name}.", f"{name} の行が必要です。")._replace(
                fact=income
            )
            for income, present, name in (
                (facts.前年の所得.配偶者, facts.配偶者がいる, "配偶者がいる"),
                (facts.前年の所得.世帯主, facts.世帯主が本人以外, "世帯主が本人以外"),
            )
        ),
    ]


def _contradictions(law: Version) -> list[Caution]:
    resident, employee = facts.日本国内に住所を有する, facts.厚生年金保険の被保険者
    return [
        Caution(
            facts.国内居住要件の例外,
            facts.国内居住要件の例外 & resident,
            Phrase(
                "contradicts 日本国内に住所を有する: the exception is for people abroad.",
                "日本国内に住所を有する と矛盾します。例外は国外にいる人のものです。",
            ),
        ),
        Caution(
            facts.適用除外者,
            facts.適用除外者 - facts.日本国籍を有しない,
            Phrase(
                "is taken as given, but only foreign nationals are excluded; add 日本国籍を有しない.",
                "そのまま扱いますが、対象は外国籍の人だけです。日本国籍を有しない を加えてください。",
            ),
        ),
        *(
            Caution(
                fact,
                fact & Days.until(facts.生年月日),
                Phrase(
                    "starts before 生年月日; those days are ignored.", "出生前の期間は無視します。"
                ),
            )
            for fact in (resident, employee)
        ),
        Caution(
            employee,
            成立に至る(employee) - Days.through(facts.死亡日),
            Phrase("starts after 死亡日 and is ignored.", "死亡日より後のため無視します。"),
        ),
        Caution(
            facts.保険料全額免除,
            law.申請全額免除 & facts.残余の額納付済,
            Phrase(
                "contradicts 残余の額納付済: the months count as fully exempt.",
                "残余の額納付済 と矛盾します。全額免除の月として扱います。",
            ),
        ),
    ]


def _not_modelled(law: Version) -> list[Caution]:
    birth, right = facts.生年月日, law.老齢基礎年金受給権発生日
    employed = 月数(law.第二号被保険者期間)
    shorter = any_of(
        (birth <= date(1930, 4, 1)) & (law.受給資格月数 >= 252),
        (birth <= date(1956, 4, 1)) & (employed >= 240),
        (birth <= date(1951, 4, 1)) & (employed >= 180),
    )
    voluntary = law.任意加入期間 & law.年金額に算入する納付済期間
    paid = 月数(law.年金額に算入する納付済期間)
    disabled, claim = law.障害基礎年金受給権発生日, facts.老齢基礎年金請求日
    spouse = (facts.第二号被保険者の配偶者 | facts.配偶者がいる.days).on(right)

    def caution(fact: Expr, where: Days | Months | Truth, en: str, ja: str) -> Caution:
        return Caution(fact, where, Phrase(f"outside the model: {en}", f"モデルの対象外: {ja}"))

    return [
        caution(
            birth,
            shorter & (right > 到達日(65)) & law.生存.on(到達日(65)),
            "a shorter qualifying period (S60-34附則12条) may give a right, or an earlier one.",
            "資格期間の短縮特例（昭和60年改正法附則12条）により受給権が早く生じる場合があります。",
        ),
        caution(
            birth,
            (birth <= date(1966, 4, 1)) & spouse & (employed < 240),
            "the amount leaves out any 振替加算 (S60-34附則14条).",
            "年金額に振替加算（昭和60年改正法附則14条）を含みません。",
        ),
        caution(
            facts.任意加入,
            voluntary.exists & (paid > law.加入可能月数),
            "voluntary cover ends at 480 months (附則5条). The basic amount is right; the "
            "periods and 付加年金 include the months beyond.",
            "任意加入は480月で終わります（附則5条）。基礎年金額は正しく、各期間と付加年金は超過分を含みます。",
        ),
        caution(
            facts.厚生年金保険の被保険者,
            law.第二号被保険者 & Days.since(right) & Days.since(到達日(65)),
            "category 2 ends at 65 with an old-age right (附則3条). Add 厚生年金保険法老齢等受給可能.",
            "受給権があれば第2号は65歳で終わります（附則3条）。厚生年金保険法老齢等受給可能 を加えてください。",
        ),
        caution(
            claim,
            claim.exists & (claim >= law.老齢基礎年金の支給事由日.month_start.plus_months(63)),
            "instalments more than five years before the claim are time-barred (Art. 102), "
            "but are shown as paid. The yearly amount is right.",
            "請求の5年より前の支払分は時効（102条）ですが、支給として表示します。年金額は正しい額です。",
        ),
        caution(
            facts.初診日,
            disabled.exists - facts.障害基礎年金の受給権者.on(disabled),
            "Arts 28 and 89 read the award on record. Add 障害基礎年金の受給権者 from the right.",
            "28条と89条は記録上の受給権で判定します。障害基礎年金の受給権者 を加えてください。",
        ),
        caution(
            facts.初診日,
            disabled.exists & (facts.初診日 < 到達日(20)),
            "the income test for a first visit before 20 (Art. 36の3) is not applied.",
            "20歳前傷病の所得制限（36条の3）は適用していません。",
        ),
        *(
            caution(
                event,
                event < date(1986, 4, 1),
                "before April 1986 the old Act governs; the present rules are shown instead.",
                "1986年4月より前は旧法によります。ここでは現行の規定で計算しています。",
            )
            for event in (facts.初診日, facts.死亡日)
        ),
    ]
