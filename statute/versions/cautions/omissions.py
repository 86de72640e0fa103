"""Lives that meet a rule which the model leaves out."""

from datetime import date

from statute.language import Phrase
from statute.ledger import facts
from statute.logic import (
    Days,
    Expr,
    Monthly,
    Months,
    Truth,
    any_of,
    earliest,
    月数,
    過去に成立,
)
from statute.versions.basis import 以上, 到達日
from statute.versions.cautions.caution import Caution
from statute.versions.cautions.rows import applications
from statute.versions.pre_h16 import Version
from statute.versions.pre_h16.art27_amount import 任意加入の上限の開始日
from statute.versions.pre_h16.art89_exemptions import 世帯主
from statute.versions.pre_h16.art102_record import 基礎年金の開始日
from statute.versions.published import SURCHARGE_RATES


def _beyond(fact: Expr, where: Days | Months | Truth, en: str, ja: str) -> Caution:
    return Caution(fact, where, Phrase(f"outside the model: {en}", f"モデルの対象外: {ja}"))


def _dependants_of_unknown_age(law: Version, person: int) -> Months:
    aged = facts.特定扶養親族等の数[person] + facts.老人扶養親族等の数[person]
    children = Monthly.of(0) if person == 世帯主 else law.加算対象の子の数 + law.特定扶養親族等の数
    return facts.扶養親族等の数[person] > aged + children


def of_cover(law: Version) -> list[Caution]:
    right, resident = law.老齢基礎年金受給権発生日, facts.日本国内に住所を有する
    voluntary = law.任意加入期間 & law.年金額に算入する納付済期間
    too_many = 月数(law.年金額に算入する納付済期間) >= law.満額に達する納付月数 + 1
    partly_exempt = law.保険料免除期間 - law.保険料全額免除期間
    unpaid = law.任意加入期間 & law.保険料未納期間 & resident.at_month_end
    struck = any_of(*(facts.天災等[person] for person in range(3)))
    applied = any_of(*(fact for fact, _ in applications(law)))
    refused = applied & law.保険料未納期間 & law.申請免除の対象月
    ages_unknown = any_of(*(_dependants_of_unknown_age(law, person) for person in range(3)))
    return [
        _beyond(
            facts.厚生年金保険の被保険者,
            law.第二号被保険者 & Days.since(right) & 以上(65),
            "category 2 ends at 65 with an old-age right (附則3条). Add 厚生年金保険法老齢等受給可能.",
            "受給権があれば第2号は65歳で終わります（附則3条）。厚生年金保険法老齢等受給可能 を加えてください。",
        ),
        _beyond(
            facts.任意加入,
            (voluntary.last >= 任意加入の上限の開始日) & too_many & partly_exempt.exists,
            "partly exempt months bring the end of voluntary cover forward (附則5条). The pension is "
            "right; the periods and premiums run on to 480 paid months. End the row where it ended.",
            "一部免除の月があると任意加入は早く終わります（附則5条）。年金額は正しく、各期間と保険料は"
            "納付済が480月になるまでの分です。資格を失った日で行を終えてください。",
        ),
        _beyond(
            facts.任意加入,
            unpaid.exists & law.任意加入被保険者.on(earliest(facts.初診日, facts.死亡日)),
            "a resident's voluntary cover ends on default once a demand runs out (附則5条), which may "
            "be sooner than the two years shown. End the row where the cover ended.",
            "国内の任意加入は督促の期限までの滞納で終わり（附則5条）、表示の2年より早い場合があります。"
            "資格を失った日で行を終えてください。",
        ),
        _beyond(
            facts.生年月日,
            (struck & refused).exists,
            "a disaster to the home exempts the whole household (規則77条の7). If 天災等 was one, "
            "give it as 住宅等の被災.",
            "住宅などの被災は世帯全体の免除事由です（規則77条の7）。天災等 が被災なら、"
            "住宅等の被災 の行にしてください。",
        ),
        _beyond(
            facts.生年月日,
            (
                (refused - facts.保険料全額免除 - facts.保険料納付猶予 - law.一部免除)
                & ages_unknown
            ).exists,
            "dependants aged 16 to 22, or 70 and over, raise the income limit by more (令6条の9). "
            "If there are any, add their births, 特定扶養親族等の数 or 老人扶養親族等の数.",
            "16〜22歳や70歳以上の扶養親族は所得基準の加算が大きくなります（令6条の9）。該当すれば"
            "子の生年月日か、特定扶養親族等の数・老人扶養親族等の数 を加えてください。",
        ),
        _beyond(
            facts.日本国籍を有しない,
            (月数(law.第一号被保険者期間 & law.保険料納付済期間) >= 6)
            & ~right.exists
            & ((過去に成立(resident) - resident) & facts.日本国籍を有しない & law.生存).exists
            & ~facts.脱退一時金請求日.exists,
            "a foreign national who leaves with no right can claim 脱退一時金 (附則9条の3の2). "
            "Add 脱退一時金請求日 if it was claimed.",
            "受給権のないまま出国した外国籍の人は脱退一時金（附則9条の3の2）を請求できます。"
            "請求した場合は 脱退一時金請求日 を加えてください。",
        ),
        _beyond(
            facts.支給繰下げ申出日,
            law.繰下げ申出みなし日.exists & ~law.年金額に反映する月.exists,
            "a pension of 振替加算 alone cannot be deferred (S60-34附則15条). Remove the row.",
            "振替加算だけの年金は繰り下げられません（S60-34附則15条）。この行を除いてください。",
        ),
    ]


def of_old_age(law: Version) -> list[Caution]:
    birth, right = facts.生年月日, law.老齢基礎年金受給権発生日
    employed = law.第二号被保険者期間
    from_35 = 月数(employed & Months.since(到達日(35))) >= 180
    delayed = (right > 到達日(65)) & law.生存.on(到達日(65))
    bereft = law.遺族となる子がいる最初の日.exists - law.遺族基礎年金の受給権が発生する
    married = (law.配偶者がいる.days | law.第二号被保険者の配偶者).exists
    spouse_unknown = ~(facts.配偶者の生年月日.exists & facts.配偶者の厚生年金保険の被保険者.exists)
    transfer_cohort = birth <= law.振替加算の生年月日上限.on(right)
    shut_out = facts.日本国籍を有しない & (~facts.日本国内に住所を有する | law.旧法の対象外)
    uncounted = (shut_out.at_month_end & law.二十歳以上六十歳未満の月) - law.合算対象期間
    return [
        _beyond(
            birth,
            ((birth <= date(1951, 4, 1)) & from_35 & (delayed | bereft)) - facts.女性.exists,
            "a woman has a shorter qualifying period from 35 (S60-34附則12条). Add 女性 if she is one.",
            "女性は35歳以後の期間で資格期間が短縮されます（昭和60年改正法附則12条）。"
            "該当すれば 女性 の行を加えてください。",
        ),
        _beyond(
            birth,
            (transfer_cohort & right.exists & married & spouse_unknown & (月数(employed) < 240))
            - law.振替加算を受ける日.exists,
            "any 振替加算 (S60-34附則14条) is left out. Add 婚姻日, and the spouse's 生年月日 and "
            "厚生年金保険の被保険者.",
            "振替加算（昭和60年改正法附則14条）を判定できません。婚姻日と、配偶者の生年月日・"
            "厚生年金保険の被保険者 を加えてください。",
        ),
        _beyond(
            facts.日本国籍を有しない,
            ((uncounted - law.被保険者期間).exists & (right > 到達日(65)))
            - facts.永住許可日.exists,
            "a permanent resident's earlier months qualify (S60-34附則8条5項). Add 永住許可日 if "
            "there is one.",
            "永住者の許可前の期間は合算対象期間です（昭和60年改正法附則8条5項）。"
            "該当すれば 永住許可日 を加えてください。",
        ),
    ]


def of_other_benefits(law: Version) -> list[Caution]:
    death = facts.死亡日
    return [
        _beyond(
            facts.障害基礎年金の受給権者,
            law.障害基礎年金の支給期間.exists - law.障害の状態.exists,
            "no grade is given, so the pension is paid at grade 2. Add 障害等級一級 or 障害等級二級.",
            "等級の行がないため2級として支給します。障害等級一級 か 障害等級二級 を加えてください。",
        ),
        *(
            _beyond(
                event,
                under_the_old_act,
                "before April 1986 the old Act governs; the present rules are shown instead.",
                "1986年4月より前は旧法によります。ここでは現行の規定で計算しています。",
            )
            for event, under_the_old_act in (
                (facts.初診日, (facts.初診日 < 基礎年金の開始日) - law.二十歳前の傷病による障害),
                (death, death < 基礎年金の開始日),
            )
        ),
    ]


def of_premiums(law: Version) -> list[Caution]:
    years = min(SURCHARGE_RATES), max(SURCHARGE_RATES)
    return [
        _beyond(
            facts.追納済,
            law.追納の加算額が不明の月,
            "the surcharge on 追納 is unknown, and 納付すべき保険料 is without it. It needs a 追納日 in "
            "FY{} to FY{}, within ten years.".format(*years),
            "追納の加算額が不明のため、納付すべき保険料 に含めていません。{}年度から{}年度までの"
            "10年以内の 追納日 があれば計算します。".format(*years),
        )
    ]
