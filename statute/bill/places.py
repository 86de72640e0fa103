"""Every place where the law states each figure.

A place is a figure's if the rules read the figure for it. The same words elsewhere are left for
the drafter to judge. Where paragraphs have been renumbered, the article is cited and the
neighbouring characters single out the occurrence.
"""

from dataclasses import replace
from fractions import Fraction

from statute.bill import numerals as form
from statute.bill.mentions import Elsewhere, Mention, Values
from statute.bill.numerals import Quantity, Unwritable, age, fraction, period, yen
from statute.language import Phrase
from statute.versions import InForce2026
from statute.versions.pre_h16.art33_children import ENACTED_AGE

Entry = tuple[Mention | Elsewhere, ...]

ORDER = Phrase(
    "It is stated in the Order (政令), which needs an amendment of its own.",
    "政令の定めなので、政令の改正が別に必要です。",
)
OTHER_ACT = Phrase(
    "It is stated in another Act, which needs a unit of its own.",
    "他の法律の定めなので、その法律を改正する条が別に必要です。",
)
AMENDING_ACT = Phrase(
    "It is stated in an amending Act's 附則, which needs a unit of its own.",
    "改正法の附則の定めなので、その改正法を改正する条が別に必要です。",
)
COMMENCEMENT = Phrase(
    "It is the day on which an earlier amendment took effect, and the Act does not state it.",
    "過去の改正の施行日であり、法律の条文には書かれていません。",
)
NO_WORDS = Phrase(
    "The Act has no words for it, so the provision must be reworded.",
    "対応する字句が条文にないので、規定を書き改める必要があります。",
)
LEFT_TO_ORDER = Phrase(
    "The Act leaves the end to an Order; a fixed end needs new wording.",
    "終了年度は政令に委ねられており、期限を定めるには規定を書き改める必要があります。",
)
DELEGATED_RATE = Phrase(
    "This 附則 leaves the rates to an Order (政令), which needs an amendment of its own.",
    "率はこの附則が政令に委ねているので、政令の改正が別に必要です。",
)
STATE_PART = Phrase(
    "The state's part of exempt months is a fraction that follows from it; work it out anew.",
    "免除期間の国庫負担の割合はこの数値と連動するので、計算し直す必要があります。",
)

_IN_ORDER = (Elsewhere(ORDER),)
_IN_OTHER_ACT = (Elsewhere(OTHER_ACT),)
_IN_AMENDING_ACT = (Elsewhere(AMENDING_ACT),)
_STATE_PART = Elsewhere(STATE_PART, "85条1項2号")
_LATE_RIGHT = Elsewhere(AMENDING_ACT, "S60-34附則18条5項")
_EMPLOYEES_MONTHS = Elsewhere(AMENDING_ACT, "S60-34附則8条4項・5項")
_JOINING_AT_65 = (
    Elsewhere(AMENDING_ACT, "H6-95附則11条"),
    Elsewhere(AMENDING_ACT, "H16-104附則23条"),
    Elsewhere(AMENDING_ACT, "R7-74附則40条", since=InForce2026),
)


def _usual_age_plus(citation: str, months: str, before: str = "") -> Mention:
    """六十六歳 is the usual age plus the wait."""
    return Mention(
        citation,
        lambda usual, later: age(usual + Fraction(later, 12)),
        before=before,
        reads=("本来の支給年齢", months),
    )


def _half(unit: Quantity) -> str:
    return yen(Fraction(unit, 2))


def _rounding(*citations: str) -> tuple[Mention, ...]:
    """A unit is stated twice, and so is the half at which amounts round up."""
    return tuple(
        mention
        for citation in citations
        for mention in (
            Mention(citation, _half, before="額に", after="未満"),
            Mention(citation, _half, after="以上"),
            Mention(citation, yen, before="以上", after="未満"),
            Mention(citation, yen, after="に切り上げ"),
        )
    )


def _weight(item: int) -> Mention:
    return Mention(f"27条{item}号", fraction, after="に相当")


def _lump_sum(row: str) -> Entry:
    return (Mention("52条の4第1項", form.table_yen, row=row),)


def _from_2028(*mentions: Mention) -> Entry:
    return tuple(replace(each, of_2028=True) for each in mentions)


def _school_age(own: str, *citations: str) -> tuple[Mention, ...]:
    """One pension's age limit for children: its own once that is set, and else the common one."""

    def words(common: Quantity, its_own: Quantity) -> str:
        return age(common if its_own == ENACTED_AGE else its_own)

    reads = "子の年齢上限", own
    return tuple(Mention(each, words, after="に達..日以後", reads=reads) for each in citations)


def _for_every_child(first: Quantity, third: Quantity) -> str:
    """From April 2028 the Act has one amount where the rules have two figures."""
    if first != third:
        raise Unwritable
    return yen(first)


_AFTER_THE_WAIT = (
    _usual_age_plus("28条1項", "繰下げ待機月数", before="あつて|から"),
    _usual_age_plus("28条2項", "繰下げ待機月数", before="^"),
)
_LATE_CLAIM = _usual_age_plus("28条5項本文", "みなし繰下げの遡及月数")
_TOO_LATE = _usual_age_plus("28条5項1号", "みなし繰下げの上限月数")
_CHILD_ADDITIONS = ("33条の2第1項", "39条1項", "39条の2第1項")
_EVERY_CHILD = _from_2028(
    *(
        Mention(each, _for_every_child, reads=("子の加算の基準額", "第三子以降の加算の基準額"))
        for each in _CHILD_ADDITIONS
    )
)
# A version has this figure only if it has the Act of April 2028.
_FIGURE_OF_2028 = "老齢基礎年金に加算する子の単価"
_CHILDREN = ("33条の2", "37条の2第1項", "39条3項", "40条3項")
_SURVIVING_CHILD = _school_age("遺族となる子の年齢上限", *_CHILDREN[1:])
_CHILD_OF_THE_DISABLED = _school_age("障害基礎年金の子の年齢上限", "33条の2")
_CHILD_OF_THE_OLD = _from_2028(*_school_age("老齢基礎年金の子の年齢上限", "27条の6"))
_FORMER_MEMBERS = ("30条1項2号", "37条2号")

PLACES: dict[str, Entry] = {
    # Who is insured.
    "被保険者年齢下限": (
        *(
            Mention(each, age, after="以上")
            for each in ("7条1項1号", "7条1項3号", "附則5条1項1号", "附則5条1項3号")
        ),
        Mention("8条", age, after="未満|に達した"),
        _EMPLOYEES_MONTHS,
    ),
    "被保険者年齢上限": (
        *(Mention(each, age, after="未満") for each in ("7条1項1号", "7条1項3号", "附則5条1項1号")),
        *(Mention(each, age, after="以上") for each in ("8条", "附則5条1項2号", "附則9条1項")),
        Mention("9条3号", age),
        Mention("附則5条", age, before="（", after="未満"),
        _EMPLOYEES_MONTHS,
    ),
    "任意加入年齢上限": (
        Mention("附則5条1項2号", age, after="未満"),
        Mention("附則5条1項3号", age, after="未満"),
        Mention("附則5条", age, after="に達した"),
        *_JOINING_AT_65,
    ),
    "任意加入の滞納月数": (Mention("附則5条", period, after="間が経過"),),
    "老齢厚生年金の支給開始年齢": (
        Mention("附則3条", age),
        Mention("附則4条", age),
        Elsewhere(OTHER_ACT, "厚年法42条"),
    ),
    "老齢厚生年金の資格期間": _IN_OTHER_ACT,
    "配偶者の老齢厚生年金の資格期間": _IN_OTHER_ACT,
    "特例任意加入年齢上限": _JOINING_AT_65,
    "特例任意加入の生年月日上限": _JOINING_AT_65,
    # Benefits in general.
    "調整期間の終了日": (Elsewhere(LEFT_TO_ORDER),),
    "年金額の端数単位": _rounding("17条1項"),
    "併給できる年齢": (Mention("附則9条の2の4", age),),
    "給付の時効": (Mention("102条1項", period),),
    # The old-age pension.
    "支給開始年齢": (
        Mention("26条", age),
        Mention("附則9条の2第1項", age, after="未満|に達する"),
        Elsewhere(AMENDING_ACT, "S60-34附則18条1項"),
        Elsewhere(ORDER, "令12条"),
    ),
    "受給資格期間": (
        Mention("26条ただし書", period),
        Mention("附則9条1項", period, after="以上であるものは、第二"),
        Elsewhere(AMENDING_ACT, "S60-34附則18条1項"),
    ),
    "高齢者の短縮資格期間": _IN_AMENDING_ACT,
    "被用者の短縮資格期間": _IN_AMENDING_ACT,
    "中高齢者の短縮資格期間": _IN_AMENDING_ACT,
    "短縮特例の生年月日上限": _IN_AMENDING_ACT,
    "満額の基準額": tuple(
        Mention(each, yen, after="に改定率") for each in ("27条", "33条1項", "38条")
    ),
    "満額の端数単位": (
        *_rounding("27条", "33条1項", "38条", *_CHILD_ADDITIONS),
        *_from_2028(*_rounding("27条の6第1項")),
    ),
    "満額の月数": (
        Mention("27条", form.whole, after="に満たない|を限度|で除し|から"),
        Mention("85条1項2号", form.whole, after="から"),
        Mention("附則5条", form.whole, after="に達した"),
        Elsewhere(AMENDING_ACT, "S60-34附則13条"),
    ),
    "満額を超えて算入する月数": (Elsewhere(NO_WORDS),),
    "四分の一免除の反映割合": (_weight(2), _STATE_PART),
    "四分の一免除の超過分の反映割合": (_weight(3),),
    "半額免除の反映割合": (_weight(4), _STATE_PART),
    "半額免除の超過分の反映割合": (_weight(5),),
    "四分の三免除の反映割合": (_weight(6), _STATE_PART),
    "四分の三免除の超過分の反映割合": (_weight(7),),
    "全額免除の反映割合": (_weight(8), _STATE_PART),
    "全額免除の超過分の反映割合": (Elsewhere(NO_WORDS),),
    "調整率の乗率": (Mention("27条の4第1項2号", form.decimal),),
    "本来の支給年齢": (
        Mention("28条1項ただし書", age, before="者が|又は"),
        *_AFTER_THE_WAIT,
        _LATE_CLAIM,
        _TOO_LATE,
        # Only the versions that deem a late claim a request have this paragraph.
        Mention(
            "28条5項2号",
            lambda usual, _: age(usual),
            reads=("本来の支給年齢", "みなし繰下げの遡及月数"),
        ),
        _LATE_RIGHT,
    ),
    "繰下げ待機月数": (*_AFTER_THE_WAIT, _LATE_RIGHT),
    "繰下げ上限年齢": (
        Mention("28条2項1号", age),
        Mention("28条2項2号", age),
        _LATE_RIGHT,
        Elsewhere(ORDER, "令4条の5"),
    ),
    "みなし繰下げの遡及月数": (_LATE_CLAIM, Mention("28条5項", period, after="前"), _LATE_RIGHT),
    "みなし繰下げの上限月数": (_TOO_LATE, _LATE_RIGHT),
    "繰下げ増額率": _IN_ORDER,
    "繰上げ開始年齢": (Mention("附則9条の2第1項", age, after="以上"),),
    "繰上げ減額率": _IN_ORDER,
    "振替加算の基準額": _IN_AMENDING_ACT,
    "振替加算の率": (Elsewhere(DELEGATED_RATE),),
    "振替加算の生年月日上限": _IN_AMENDING_ACT,
    "振替加算の開始年齢": _IN_AMENDING_ACT,
    "振替加算の厚生年金月数": _IN_AMENDING_ACT,
    # Disability and survivors' pensions.
    "障害認定までの月数": (Mention("30条1項", period, after="を経過"),),
    "納付要件の割合": (Mention("30条1項ただし書", fraction), Mention("37条ただし書", fraction)),
    "元被保険者の年齢下限": tuple(Mention(each, age, after="以上") for each in _FORMER_MEMBERS),
    "元被保険者の年齢上限": tuple(Mention(each, age, after="未満") for each in _FORMER_MEMBERS),
    "直近納付要件の月数": _IN_AMENDING_ACT,
    "直近納付要件の期限": _IN_AMENDING_ACT,
    "直近納付要件の年齢上限": _IN_AMENDING_ACT,
    "事後重症の年齢上限": tuple(
        Mention(each, age, after="に達する") for each in ("30条の2第1項", "30条の4第2項")
    ),
    "二十歳前傷病の年齢": (Mention("30条の4", age, after="未満|に達した"),),
    "障害一級の割合": (Mention("33条2項", form.hundredths),),
    "子の年齢上限": (*_SURVIVING_CHILD, *_CHILD_OF_THE_DISABLED, *_CHILD_OF_THE_OLD),
    "遺族となる子の年齢上限": _SURVIVING_CHILD,
    "障害基礎年金の子の年齢上限": _CHILD_OF_THE_DISABLED,
    "老齢基礎年金の子の年齢上限": _CHILD_OF_THE_OLD,
    "障害のある子の年齢上限": (
        *(Mention(each, age, after="未満|に達したとき") for each in _CHILDREN),
        *_from_2028(Mention("27条の6", age, after="未満|に達したとき")),
    ),
    "子の加算の基準額": (
        *(
            Mention(each, yen, before="ついては、(それぞれ)?", of_2028=False)
            for each in _CHILD_ADDITIONS
        ),
        *_EVERY_CHILD,
    ),
    "第三子以降の加算の基準額": (
        *(Mention(each, yen, before="につきそれぞれ", of_2028=False) for each in _CHILD_ADDITIONS),
        *_EVERY_CHILD,
    ),
    _FIGURE_OF_2028: _from_2028(Mention("27条の6第1項", yen), Mention("27条の6第2項", yen)),
    "加算額を減じない保険料の月数": _from_2028(
        Mention("27条の6第2項", form.whole, after="に満たない|で除し")
    ),
    "障害の失権の年齢": (Mention("35条", age),),
    "障害の半額停止の所得基準額": (Elsewhere(ORDER, "令5条の4"),),
    "障害の全額停止の所得基準額": (Elsewhere(ORDER, "令5条の4"),),
    "障害の所得基準の扶養加算額": (Elsewhere(ORDER, "令5条の4"),),
    "遺族基礎年金の資格期間": (
        Mention("37条", period, after="以上"),
        Mention("附則9条1項", period, after="に満たない|以上であるもの(は、第三|と)"),
    ),
    "生計維持の所得基準額": _IN_ORDER,
    # The benefits of category 1.
    "付加年金の単価": (Mention("44条", yen),),
    "寡婦年金の資格期間": (Mention("49条1項", period, after="以上である"),),
    "寡婦年金の婚姻期間": (Mention("49条1項", period, after="以上継続"),),
    "寡婦年金の終了年齢": (Mention("49条1項", age), Mention("51条", age)),
    "寡婦年金の開始年齢": (Mention("49条3項", age),),
    "寡婦年金の割合": (Mention("50条", fraction),),
    "死亡一時金の資格期間": (
        Mention("52条の2第1項", form.months, after="以上"),
        Mention("52条の4第1項", form.table_months, after="以上", row="一八〇月未満"),
    ),
    "死亡一時金の額": _lump_sum("一八〇月未満"),
    "死亡一時金の額_180月": _lump_sum("二四〇月未満"),
    "死亡一時金の額_240月": _lump_sum("二四〇月以上"),
    "死亡一時金の額_300月": _lump_sum("三〇〇月以上"),
    "死亡一時金の額_360月": _lump_sum("三六〇月以上"),
    "死亡一時金の額_420月": _lump_sum("四二〇月以上"),
    "死亡一時金の付加加算額": (Mention("52条の4第2項", yen),),
    # Costs and premiums.
    "国庫負担割合": (Mention("85条1項1号", fraction), _STATE_PART),
    "保険料の基準額": (Mention("87条3項", yen, row="以後"),),
    "保険料の端数単位": _rounding("87条3項", "90条の2第6項"),
    "付加保険料": (Mention("87条の2第1項", yen),),
    "前納の利率": _IN_ORDER,
    "脱退一時金の上限月数": _IN_ORDER,
    "脱退一時金の割合": (Mention("附則9条の3の2第3項", fraction, after="を乗じて"),),
    "脱退一時金の資格期間": (Mention("附則9条の3の2第1項", period, after="以上"),),
    "脱退一時金の請求期間": (Mention("附則9条の3の2第1項3号", period),),
    "産前免除の月数": (Mention("88条の2", form.months_before, after="（"),),
    "多胎の産前免除の月数": (Mention("88条の2", form.months_before, after="）"),),
    "産後免除の月数": (
        Mention("88条の2", form.months_after, after="まで"),
        # A mother's exemption for child care starts where this one ends.
        Mention(
            "88条の3第1項",
            lambda after_birth, _: form.months(after_birth + 1),
            after="を経過した日の",
            reads=("産後免除の月数", "育児免除の月数"),
        ),
    ),
    "育児免除の月数": (
        Mention("88条の3第1項", form.months, after="を経過した日（"),
        Mention("88条の3第2項", lambda count: age(Fraction(count, 12))),
    ),
    "法定免除の経過月数": (Mention("89条1項1号", period),),
    "所得基準の開始日": (Elsewhere(COMMENCEMENT),),
    "半額免除の開始日": (Elsewhere(COMMENCEMENT),),
    "学生納付特例の開始日": (Elsewhere(COMMENCEMENT),),
    "全額免除の所得基礎額": _IN_ORDER,
    "全額免除の一人当たり額": _IN_ORDER,
    "全額免除の扶養加算額": _IN_ORDER,
    "四分の三免除の所得基準額": _IN_ORDER,
    "半額免除の所得基準額": _IN_ORDER,
    "四分の一免除の所得基準額": _IN_ORDER,
    "学生納付特例の所得基準額": _IN_ORDER,
    "扶養親族一人当たりの加算額": (Elsewhere(ORDER, "令6条の8の2〜6条の9の2"),),
    "特定扶養親族等の上乗せ額": _IN_ORDER,
    "老人扶養親族等の上乗せ額": _IN_ORDER,
    "障害者等の所得基準額": _IN_ORDER,
    "納付猶予年齢": (Elsewhere(AMENDING_ACT, "H16-104附則19条、H26-64附則14条"),),
    "納付猶予の期限": (Elsewhere(AMENDING_ACT, "H16-104附則19条2項、H26-64附則14条"),),
    "追納の期間": (Mention("94条1項", period),),
    "後納の期間": (Elsewhere(AMENDING_ACT, "H26-64附則10条"),),
    "保険料の時効": (Mention("102条4項", period),),
}

# What the replaced words reach beyond the draft that was proved.
CAUTIONS = {
    "保険料の基準額": Phrase(
        "The amended row of 第八十七条第三項 also covers past months. Keep their amount by a "
        "経過措置, or add a row.",
        "第八十七条第三項の表の改めた項は過去の月分も含みます。"
        "経過措置で従前の額とするか、項を加えてください。",
    ),
    "保険料の時効": Phrase(
        "The period in 第百二条第四項 also limits refunds and claims to 死亡一時金.",
        "第百二条第四項の期間は、還付と死亡一時金を受ける権利の時効でもあります。",
    ),
}


def mentions_of(figure: str, values: Values) -> list[Mention]:
    """In the text of a version that has the figures in `values`."""
    return [
        each
        for each in PLACES.get(figure, ())
        if isinstance(each, Mention)
        and all(name in values for name in each.reads)
        and each.of_2028 in (None, _FIGURE_OF_2028 in values)
    ]
