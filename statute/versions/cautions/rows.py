"""Rows that have no effect, or contradict others."""

from statute.language import Phrase
from statute.ledger import facts
from statute.logic import (
    Date,
    Days,
    Months,
    Truth,
    成立に至る,
)
from statute.versions.basis import 到達日
from statute.versions.cautions.caution import Caution
from statute.versions.pre_h16 import Version


def _outside(fact: Months, effective: Months, en: str, ja: str) -> Caution:
    return Caution(
        fact, fact - effective, Phrase(f"has no effect: {en}", f"効果がありません。{ja}")
    )


def _void(fact: Date, valid: Truth, en: str, ja: str) -> Caution:
    return Caution(
        fact, fact.exists - valid, Phrase(f"has no effect: {en}", f"効果がありません。{ja}")
    )


def applications(law: Version) -> tuple[tuple[Months, Months], ...]:
    """Each kind of application, and the months in which it is granted."""
    return (
        (facts.保険料全額免除, law.申請全額免除),
        (facts.保険料四分の三免除, law.申請四分の三免除),
        (facts.保険料半額免除, law.申請半額免除),
        (facts.保険料四分の一免除, law.申請四分の一免除),
        (facts.保険料免除_学生, law.学生納付特例),
        (facts.保険料納付猶予, law.納付猶予),
        (facts.保険料法定免除, law.法定免除),
        (facts.保険料産前産後免除, law.産前産後免除期間),
    )


def idle(law: Version) -> list[Caution]:
    refused = (
        "the application is not granted. Check the category, income, age, 学生等, any payment, "
        "and that this version has it in those months.",
        "申請は認められません。種別、所得、年齢、学生等、納付の有無、制度の期間を確かめてください。",
    )
    early = facts.老齢基礎年金請求日 < law.支給開始年齢.applied(facts.老齢基礎年金請求日, 到達日)
    supported = facts.主に第二号被保険者の収入により生計維持
    voluntary = law.任意加入被保険者 | law.特例任意加入期間.days
    return [
        _outside(
            facts.保険料納付済,
            law.第一号被保険者期間 | law.特例任意加入期間,
            "these are not category 1 months. Check 日本国内に住所を有する, the age and 任意加入.",
            "第1号の月ではありません。日本国内に住所を有する、年齢、任意加入を確かめてください。",
        ),
        *(_outside(applied, months, *refused) for applied, months in applications(law)),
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
            law.付加保険料納付済期間 & law.年金額に算入する納付済期間,
            "it needs a paid category 1 month outside a National Pension Fund.",
            "基金に加入していない第1号の納付済月に限ります。",
        ),
        Caution(
            facts.任意加入,
            (law.任意加入 - voluntary) & Days.until(到達日(65)),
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
        Caution(
            facts.任意加入,
            law.任意加入期間 & law.保険料納付済期間 & law.任意加入の上限に達した.on_any_day,
            Phrase(
                "has no effect once 480 months are paid (附則5条): no premium is owed for these months.",
                "納付済の月が480月に達した後は効果がなく、これらの月の保険料は不要です（附則5条）。",
            ),
        ),
        _void(
            facts.脱退一時金請求日,
            law.脱退一時金額 > 0,
            "the claim needs a foreign national who left within two years, six months' premiums, "
            "and no qualifying period or disability right.",
            "請求には、外国籍で出国から2年以内であること、6月分の保険料、受給資格期間も障害の"
            "受給権もないことが必要です。",
        ),
        _void(
            facts.支給繰下げ申出日,
            law.繰下げ申出みなし日.exists,
            "deferral needs a right held unclaimed for a year, and no other pension.",
            "繰下げには受給権の発生から1年間請求せず、他の年金がないことが必要です。",
        ),
        Caution(
            facts.主に第二号被保険者の収入により生計維持,
            (supported - law.第二号被保険者の配偶者) & law.二十歳以上六十歳未満,
            Phrase(
                "has no effect without 第二号被保険者の配偶者 on the same days: a marriage to a living "
                "employee who is under 65 or has no old-age right.",
                "同じ期間の 第二号被保険者の配偶者（65歳未満か老齢給付の受給権のない被用者との婚姻）"
                "がないため効果がありません。",
            ),
        ),
        Caution(
            facts.配偶者の厚生年金保険の被保険者,
            facts.配偶者の厚生年金保険の被保険者.exists - facts.婚姻日.exists,
            Phrase("needs 婚姻日 to give category 3.", "第3号の判定には 婚姻日 が必要です。"),
        ),
        Caution(
            facts.婚姻日,
            (law.第二号被保険者の配偶者.at_month_end & law.保険料未納期間).exists
            - supported.exists,
            Phrase(
                "gives no category 3 without 主に第二号被保険者の収入により生計維持, so months are unpaid.",
                "主に第二号被保険者の収入により生計維持 の行がないため第3号にならず、未納の月があります。",
            ),
        ),
        _void(
            facts.離婚日,
            law.婚姻の終了日 <= facts.離婚日,
            "it is before 婚姻日. If it ended an earlier marriage, add that 婚姻日 too.",
            "婚姻日より前です。前の婚姻の離婚であれば、その婚姻日も加えてください。",
        ),
        *(
            _outside(income > 0, present, f"it needs {name}.", f"{name} の行が必要です。")._replace(
                fact=income
            )
            for income, present, name in (
                (facts.前年の所得.配偶者, law.配偶者がいる, "配偶者がいる"),
                (facts.前年の所得.世帯主, facts.世帯主が本人以外, "世帯主が本人以外"),
            )
        ),
    ]


def time_barred(law: Version) -> list[Caution]:
    too_late = "it was paid after the time limit.", "期限を過ぎてからの納付です。"
    arrears = Phrase(
        "comes so late that the oldest instalments are time-barred (Art. 102), and are not paid.",
        "請求が遅いため、古い支払分は時効（102条）で支給されません。",
    )
    old_age = law.老齢基礎年金の時効の月 & Months.since(law.老齢基礎年金の支給事由日).later(1)
    disability = law.障害基礎年金の時効の月 & law.障害基礎年金の受給権がある.at_month_end.later(1)
    return [
        _outside(facts.保険料納付済, law.保険料納付済, *too_late),
        _outside(facts.残余の額納付済, law.残余の額納付済, *too_late),
        _outside(facts.追納済, law.追納済, *too_late),
        Caution(
            facts.任意加入,
            (facts.任意加入 - law.任意加入) & law.生存 & Days.until(到達日(65)),
            Phrase(
                "has lapsed, after two years in default (附則5条).",
                "2年間の滞納により資格を失っています（附則5条）。",
            ),
        ),
        Caution(facts.老齢基礎年金請求日, old_age.exists, arrears),
        Caution(facts.支給繰下げ申出日, old_age.exists, arrears),
        Caution(facts.障害基礎年金請求日, disability.exists, arrears),
    ]


def contradictory(law: Version) -> list[Caution]:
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
