"""Every place where the law states each figure.

A place is a figure's if the rules read the figure for it. The same words elsewhere are left for
the drafter to judge. Where paragraphs have been renumbered, the article is cited and the
neighbouring characters single out the occurrence.
"""

from dataclasses import replace
from fractions import Fraction

from statute.bill import numerals as form
from statute.bill.by_hand import COMMENCEMENT, NO_WORDS, STATE_PART
from statute.bill.mentions import Elsewhere, Entry, Mention
from statute.bill.numerals import Quantity, age, fraction, period, yen
from statute.bill.places_outside import PLACES_OUTSIDE, deferral_age, deferral_limit, one_amount
from statute.versions import Current, InForce2026, PreArt7, Version
from statute.versions.pre_h16.art33_children import ENACTED_AGE

_STATE_PART = Elsewhere(STATE_PART, "85条1項2号")
_PLACES_THAT_EARN = "満額の月数", "満額を超えて算入する月数"


def _months_that_earn(full: Quantity, beyond: Quantity) -> str:
    return form.whole(full + beyond)


def _other_than_the_full_amount(full: Quantity, beyond: Quantity) -> str:
    """The proviso of Art. 27 gives a share of the full amount, which may now be over the whole."""
    months = form.whole(full)
    if not beyond:
        return f"保険料納付済期間の月数が{months}に満たない"
    return f"次の各号に掲げる月数を合算した月数が{months}に満たず、又は{months}を超える"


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
    return tuple(replace(each, since=Current) for each in mentions)


def age_limit(common: Quantity, own: Quantity) -> Quantity:
    """One pension's age limit for children: its own once that is set, and else the common one."""
    return common if own == ENACTED_AGE else own


def _school_age(own: str, *citations: str) -> tuple[Mention, ...]:
    """The places that state one pension's age limit for children."""

    def words(common: Quantity, its_own: Quantity) -> str:
        return age(age_limit(common, its_own))

    reads = "子の年齢上限", own
    return tuple(Mention(each, words, after="に達..日以後", reads=reads) for each in citations)


_CHILD_ADDITIONS = ("33条の2第1項", "39条1項", "39条の2第1項")
_EVERY_CHILD = _from_2028(
    *(
        Mention(each, one_amount, reads=("子の加算の基準額", "第三子以降の加算の基準額"))
        for each in _CHILD_ADDITIONS
    )
)
_CHILDREN = ("33条の2", "37条の2第1項", "39条3項", "40条3項")
_SURVIVING_CHILD = _school_age("遺族となる子の年齢上限", *_CHILDREN[1:])
_CHILD_OF_THE_DISABLED = _school_age("障害基礎年金の子の年齢上限", "33条の2")
_CHILD_OF_THE_OLD = _from_2028(*_school_age("老齢基礎年金の子の年齢上限", "27条の6"))
_FORMER_MEMBERS = ("30条1項2号", "37条2号")

_IN_THE_ACT: dict[str, Entry] = {
    # Who is insured.
    "被保険者年齢下限": (
        *(
            Mention(each, age, after="以上")
            for each in ("7条1項1号", "7条1項3号", "附則5条1項1号", "附則5条1項3号")
        ),
        Mention("8条", age, after="未満|に達した"),
    ),
    "被保険者年齢上限": (
        *(Mention(each, age, after="未満") for each in ("7条1項1号", "7条1項3号", "附則5条1項1号")),
        *(Mention(each, age, after="以上") for each in ("8条", "附則5条1項2号", "附則9条1項")),
        Mention("9条3号", age),
        Mention("附則5条", age, before="（", after="未満"),
    ),
    "任意加入年齢上限": (
        Mention("附則5条1項2号", age, after="未満"),
        Mention("附則5条1項3号", age, after="未満"),
        Mention("附則5条", age, after="に達した"),
    ),
    "任意加入の滞納月数": (Mention("附則5条", period, after="間が経過"),),
    "老齢厚生年金の支給開始年齢": (
        Mention("附則3条", age),
        Mention("附則4条", age),
    ),
    # Benefits in general.
    "調整期間の終了日": (Elsewhere(NO_WORDS),),
    "年金額の端数単位": _rounding("17条1項"),
    "併給できる年齢": (Mention("附則9条の2の4", age),),
    "給付の時効": (Mention("102条1項", period),),
    # The old-age pension.
    "支給開始年齢": (
        Mention("26条", age),
        # The rules count a deferral from the right, so the ages of Art. 28 move with it.
        Mention("28条1項ただし書", age, before="者が|又は"),
        Mention("28条5項2号", age, since=InForce2026),
        Mention("附則9条の2第1項", age, after="未満|に達する"),
    ),
    "受給資格期間": (
        Mention("26条ただし書", period),
        Mention("附則9条1項", period, after="以上であるものは、(第二|同条)"),
    ),
    "満額の基準額": tuple(
        Mention(each, yen, after="に改定率") for each in ("27条", "33条1項", "38条")
    ),
    "満額の端数単位": (
        *_rounding("27条", "33条1項", "38条", *_CHILD_ADDITIONS),
        *_from_2028(*_rounding("27条の6第1項")),
    ),
    "満額の月数": (
        Mention("27条", _other_than_the_full_amount, reads=_PLACES_THAT_EARN),
        Mention("27条", form.whole, after="で除し"),
        Mention("27条", _months_that_earn, after="を限度|から", reads=_PLACES_THAT_EARN),
        Mention("85条1項2号", _months_that_earn, after="から", reads=_PLACES_THAT_EARN),
        Mention("附則5条", _months_that_earn, after="に達した", reads=_PLACES_THAT_EARN),
    ),
    "四分の一免除の反映割合": (_weight(2), _STATE_PART),
    "四分の一免除の超過分の反映割合": (_weight(3),),
    "半額免除の反映割合": (_weight(4), _STATE_PART),
    "半額免除の超過分の反映割合": (_weight(5),),
    "四分の三免除の反映割合": (_weight(6), _STATE_PART),
    "四分の三免除の超過分の反映割合": (_weight(7),),
    "全額免除の反映割合": (_weight(8), _STATE_PART),
    "全額免除の超過分の反映割合": (Elsewhere(NO_WORDS),),
    "調整率の乗率": (Mention("27条の4第1項2号", form.decimal),),
    "繰下げ待機月数": (
        deferral_age("28条1項", "繰下げ待機月数", before="あつて|から"),
        deferral_age("28条2項", "繰下げ待機月数", before="^"),
    ),
    "繰下げ上限年齢": (deferral_limit("28条2項1号"), deferral_limit("28条2項2号")),
    "みなし繰下げの遡及月数": (
        deferral_age("28条5項本文", "みなし繰下げの遡及月数"),
        Mention("28条5項", period, after="前"),
    ),
    "みなし繰下げの上限月数": (deferral_age("28条5項1号", "みなし繰下げの上限月数"),),
    "繰上げ開始年齢": (Mention("附則9条の2第1項", age, after="以上"),),
    # Disability and survivors' pensions.
    "障害認定までの月数": (Mention("30条1項", period, after="を経過"),),
    "納付要件の割合": (Mention("30条1項ただし書", fraction), Mention("37条ただし書", fraction)),
    "元被保険者の年齢下限": tuple(Mention(each, age, after="以上") for each in _FORMER_MEMBERS),
    "元被保険者の年齢上限": tuple(Mention(each, age, after="未満") for each in _FORMER_MEMBERS),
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
            Mention(each, yen, before="ついては、(それぞれ)?", until=Current)
            for each in _CHILD_ADDITIONS
        ),
        *_EVERY_CHILD,
    ),
    "第三子以降の加算の基準額": (
        *(Mention(each, yen, before="につきそれぞれ", until=Current) for each in _CHILD_ADDITIONS),
        *_EVERY_CHILD,
    ),
    "老齢基礎年金に加算する子の単価": _from_2028(
        Mention("27条の6第1項", yen), Mention("27条の6第2項", yen)
    ),
    "加算額を減じない保険料の月数": _from_2028(
        Mention("27条の6第2項", form.whole, after="に満たない|で除し")
    ),
    "障害の失権の年齢": (Mention("35条", age),),
    "遺族基礎年金の資格期間": (
        Mention("37条", period, after="以上", since=PreArt7),
        Mention(
            "附則9条1項", period, after="に満たない|以上であるもの(は、第三|と)", since=PreArt7
        ),
    ),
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
            lambda after_birth: form.months(after_birth + 1),
            after="を経過した日の",
            since=InForce2026,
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
    "追納の期間": (Mention("94条1項", period),),
    "後納の期間": (Elsewhere(NO_WORDS, "H26-64附則10条"),),
    "保険料の時効": (Mention("102条4項", period),),
}


def _by_figure() -> dict[str, list[Mention | Elsewhere]]:
    """Words that follow from several figures are a place of each."""
    places: dict[str, list[Mention | Elsewhere]] = {}
    for figure, entry in (*_IN_THE_ACT.items(), *PLACES_OUTSIDE.items()):
        for each in entry:
            if isinstance(each, Mention):
                each = replace(each, reads=each.reads or (figure,))
            for name in each.reads if isinstance(each, Mention) else (figure,):
                places.setdefault(name, []).append(each)
    return {name: list(dict.fromkeys(entry)) for name, entry in places.items()}


PLACES = _by_figure()


def mentions_in(version: Version) -> list[Mention]:
    """Those in the text of that version."""
    figures = version.figures().keys()
    every = (each for name in figures for each in PLACES.get(name, ()))
    return [
        each
        for each in dict.fromkeys(every)
        if isinstance(each, Mention) and each.is_in(version) and figures >= set(each.reads)
    ]
