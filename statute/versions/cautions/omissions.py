"""Lives that meet a rule which the model leaves out."""

from datetime import date

from statute.language import Phrase
from statute.ledger import facts
from statute.logic import (
    Days,
    Expr,
    Months,
    Truth,
    any_of,
    earliest,
    年齢到達日,
    月数,
    過去に成立,
)
from statute.versions.basis import 到達日
from statute.versions.cautions.caution import Caution
from statute.versions.cautions.rows import applications
from statute.versions.pre_art7.art88_premiums import around
from statute.versions.pre_h16 import Version
from statute.versions.pre_h16.art07_insured import 基礎年金の開始日

# H16-104附則22条.
任意加入の上限の開始日 = date(2005, 4, 1)


def _beyond(fact: Expr, where: Days | Months | Truth, en: str, ja: str) -> Caution:
    return Caution(fact, where, Phrase(f"outside the model: {en}", f"モデルの対象外: {ja}"))


def of_cover(law: Version) -> list[Caution]:
    right, sixty_five = law.老齢基礎年金受給権発生日, 到達日(65)
    spouse_at_65 = 年齢到達日(65, facts.配偶者の生年月日)
    voluntary = law.任意加入期間 & law.年金額に算入する納付済期間
    last_voluntary = voluntary.last
    counted = law._weighted(law.年金額に算入する納付済期間, Months.until(last_voluntary))
    unpaid = law.任意加入期間 & law.保険料未納期間
    recovered = (facts.障害基礎年金の受給権者 & 過去に成立(law.障害の状態)) - law.障害の状態
    struck = any_of(*(facts.天災等[person] for person in range(3)))
    applied = any_of(*(fact for fact, _ in applications(law)))
    near_due_month = around(facts.出産予定月, -3, 2)
    return [
        _beyond(
            facts.主に第二号被保険者の収入により生計維持,
            law.第三号被保険者 & Days.since(earliest(spouse_at_65, facts.配偶者の死亡日.next_day)),
            "category 3 ends when the spouse dies, or is 65 with an old-age right (附則3条), but is "
            "shown as going on. End the row there.",
            "第3号は配偶者の死亡時、または受給権のある配偶者が65歳になった時に終わります（附則3条）が、"
            "続くものとして表示します。行をそこで終えてください。",
        ),
        _beyond(
            facts.厚生年金保険の被保険者,
            law.第二号被保険者 & Days.since(right) & Days.since(sixty_five),
            "category 2 ends at 65 with an old-age right (附則3条). Add 厚生年金保険法老齢等受給可能.",
            "受給権があれば第2号は65歳で終わります（附則3条）。厚生年金保険法老齢等受給可能 を加えてください。",
        ),
        _beyond(
            facts.任意加入,
            (last_voluntary >= 任意加入の上限の開始日)
            & voluntary.exists
            & (counted >= law.加入可能月数),
            "voluntary cover ends at 480 months, as Art. 27 weighs them (附則5条). The basic amount "
            "is right; the periods and 付加年金 include the months beyond.",
            "任意加入は27条の月数が480に達すると終わります（附則5条）。基礎年金額は正しく、"
            "各期間と付加年金は超過分を含みます。",
        ),
        _beyond(
            facts.任意加入,
            unpaid.exists & law.任意加入被保険者.on(earliest(facts.初診日, facts.死亡日)),
            "voluntary cover ends on default (附則5条), which may remove a disability or survivors' "
            "right. End the row where the cover ended.",
            "任意加入は滞納により終わり（附則5条）、障害・遺族の受給権が生じない場合があります。"
            "資格を失った日で行を終えてください。",
        ),
        _beyond(
            facts.障害基礎年金の受給権者,
            law.法定免除 & Months.since(recovered.first.plus_months(37)) & recovered.at_month_end,
            "statutory exemption ends after three years below grade 3 (Art. 89(1)), but is shown as "
            "going on.",
            "法定免除は3級に該当しないまま3年で終わります（89条1項）が、続くものとして表示します。",
        ),
        _beyond(
            facts.生年月日,
            (struck & applied & law.保険料未納期間 & law.申請免除の対象月).exists,
            "a disaster to the home exempts the whole household (規則77条の7). If 天災等 was one, "
            "give it for the spouse and the householder too.",
            "住宅などの被災は世帯全体の免除事由です（規則77条の7）。天災等 が被災なら、"
            "配偶者と世帯主の行も加えてください。",
        ),
        _beyond(
            facts.出産予定月,
            facts.出産予定月
            & (law.育児免除期間 & around(facts.出産予定月, 0, 11)).exists
            & ~around(law.産前産後免除期間 & near_due_month, -2, 3),
            "without the maternity exemption, the child-care months run from the birth (Art. "
            "88の3(2)). Remove this row.",
            "産前産後免除を受けない場合、育児免除は出生から数えます（88条の3第2項）。この行を削除してください。",
        ),
    ]


def of_benefits(law: Version) -> list[Caution]:
    birth, right, death = facts.生年月日, law.老齢基礎年金受給権発生日, facts.死亡日
    employed = 月数(law.第二号被保険者期間)
    shorter = any_of(
        (birth <= date(1930, 4, 1)) & (law.受給資格月数 >= 252),
        (birth <= date(1956, 4, 1)) & (employed >= 240),
        (birth <= date(1951, 4, 1)) & (employed >= 180),
    )
    delayed = ((right > 到達日(65)) & law.生存.on(到達日(65))) | (
        (facts.老齢基礎年金請求日 < 到達日(65)) - law.繰上げ請求日.exists
    )
    bereft = law.遺族となる子がいる最初の日.exists - law.遺族基礎年金の受給権が発生する
    married = any_of(
        (facts.第二号被保険者の配偶者 | facts.配偶者がいる.days).on(right),
        right.exists & (facts.婚姻日.exists | facts.配偶者の生年月日.exists),
        right.exists & law.第三号被保険者.exists,
    )
    shut_out = facts.日本国籍を有しない & (~facts.日本国内に住所を有する | law.旧法の対象外)
    uncounted = (shut_out.at_month_end & law.二十歳以上六十歳未満の月) - law.合算対象期間
    disabled = law.障害基礎年金受給権発生日
    asked = (
        (facts.老齢基礎年金請求日, law.老齢基礎年金の支給期間),
        (facts.支給繰下げ申出日, law.老齢基礎年金の支給期間),
        (facts.障害基礎年金請求日, law.障害基礎年金の支給期間),
    )
    return [
        _beyond(
            birth,
            shorter & (delayed | bereft),
            "a shorter qualifying period (S60-34附則12条) may give an old-age or survivors' right, "
            "or an earlier one.",
            "資格期間の短縮特例（昭和60年改正法附則12条）により、老齢・遺族の受給権が生じ、"
            "または早まる場合があります。",
        ),
        _beyond(
            birth,
            (birth <= date(1966, 4, 1)) & married & (employed < 240),
            "the amount leaves out any 振替加算 (S60-34附則14条).",
            "年金額に振替加算（昭和60年改正法附則14条）を含みません。",
        ),
        _beyond(
            death,
            (law.寡婦年金の支給期間 & law.遺族基礎年金の支給期間).exists,
            "the widow must choose between 寡婦年金 and 遺族基礎年金 (Art. 20), but both are shown.",
            "寡婦年金と遺族基礎年金は一方を選びます（20条）が、両方を表示します。",
        ),
        _beyond(
            facts.日本国籍を有しない,
            (uncounted - law.被保険者期間).exists & (right > 到達日(65)),
            "a permanent resident's earlier months may qualify (S60-34附則8条5項). Give them as "
            "合算対象期間の記録.",
            "永住者の許可前の期間は合算対象期間になる場合があります（昭和60年改正法附則8条5項）。"
            "合算対象期間の記録 として加えてください。",
        ),
        *(
            _beyond(
                day,
                day.exists & (paid & Months.until(day.plus_months(-62))).exists,
                "instalments more than five years before the claim are time-barred (Art. 102), "
                "but are shown as paid. The yearly amount is right.",
                "請求の5年より前の支払分は時効（102条）ですが、支給として表示します。年金額は正しい額です。",
            )
            for day, paid in asked
        ),
        _beyond(
            facts.初診日,
            disabled.exists - facts.障害基礎年金の受給権者.on(disabled),
            "Arts 28 and 89 read the award on record. Add 障害基礎年金の受給権者 from the right.",
            "28条と89条は記録上の受給権で判定します。障害基礎年金の受給権者 を加えてください。",
        ),
        _beyond(
            facts.障害基礎年金の受給権者,
            law.障害基礎年金の支給期間.exists - law.障害の状態.exists,
            "no grade is given, so the pension is paid at grade 2. Add 障害等級一級 or 障害等級二級.",
            "等級の行がないため2級として支給します。障害等級一級 か 障害等級二級 を加えてください。",
        ),
        _beyond(
            facts.初診日,
            disabled.exists & law.二十歳前の傷病による障害,
            "the income test for a first visit before 20 (Art. 36の3) is not applied.",
            "20歳前傷病の所得制限（36条の3）は適用していません。",
        ),
        *(
            _beyond(
                event,
                event < 基礎年金の開始日,
                "before April 1986 the old Act governs; the present rules are shown instead.",
                "1986年4月より前は旧法によります。ここでは現行の規定で計算しています。",
            )
            for event in (facts.初診日, death)
        ),
        *(
            _beyond(
                event,
                (基礎年金の開始日 <= event)
                & (event < date(1991, 5, 1))
                & law.保険料未納期間.exists,
                "before May 1991 the contribution test ran to the end of a quarter (S60-34附則21条).",
                "1991年4月以前の納付要件は直近の基準月の前月までで判定します（昭和60年改正法附則21条）。",
            )
            for event in (facts.初診日, death)
        ),
    ]
