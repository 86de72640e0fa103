"""Where the Order, 厚生年金保険法 and the 附則 of amending Acts state each figure."""

from collections.abc import Callable
from datetime import date
from fractions import Fraction

from statute.bill import numerals as form
from statute.bill.by_hand import DELEGATED, NO_WORDS
from statute.bill.mentions import Elsewhere, Entry, Mention
from statute.bill.numerals import Quantity, Unwritable, age, day_in_kanji, fraction, period, yen
from statute.versions import InForce2026, PreArt7, Version

_LATE_RIGHT = "S60-34附則18条"
_LAST_YEAR_TEST = "S60-34附則20条"
_LIMIT = "繰下げ上限年齢", "本来の支給年齢"
_DEPENDANT = "扶養親族一人当たりの加算額"
_DISABLED_DEPENDANT = "障害の所得基準の扶養加算額"
_PARTIAL_EXEMPTIONS = "令6条の8の2", "令6条の9", "令6条の9の2"
_REWORDED = (Elsewhere(NO_WORDS),)


def deferral_age(citation: str, months: str, before: str = "", after: str = "") -> Mention:
    """六十六歳 is the age of the right plus the wait."""
    return Mention(
        citation,
        lambda start, later: age(start + Fraction(later, 12)),
        before=before,
        after=after,
        reads=("支給開始年齢", months),
    )


def deferral_limit(citation: str, after: str = "") -> Mention:
    """七十五歳 is the age of the right plus the years from the usual age to the limit."""
    return Mention(
        citation,
        lambda start, limit, usual: age(start + limit - usual),
        after=after,
        reads=("支給開始年齢", *_LIMIT),
    )


def one_amount(first: Quantity, second: Quantity) -> str:
    """The text has one amount where the rules have two figures."""
    if first != second:
        raise Unwritable
    return yen(first)


def _last_birth(first: date) -> Callable[[date], str]:
    """The end of a range of births that starts on that day."""

    def words(last: date) -> str:
        if last < first:
            raise Unwritable
        return day_in_kanji(last)

    return words


def _joining_at_65(after: str) -> Entry:
    acts = (
        ("H6-95附則11条", Version),
        ("H16-104附則23条", Version),
        ("R7-74附則40条", InForce2026),
    )
    return tuple(Mention(each, age, after=after, since=since) for each, since in acts)


def _raised(extra: str, before: str) -> Entry:
    """The Order gives the whole sum for such a dependant."""
    bases = {"令5条の4第1項": _DISABLED_DEPENDANT} | dict.fromkeys(_PARTIAL_EXEMPTIONS, _DEPENDANT)
    return tuple(
        Mention(
            each, lambda base, more: yen(base + more), before, "とし|とする", reads=(base, extra)
        )
        for each, base in bases.items()
    )


PLACES_OUTSIDE: dict[str, Entry] = {
    # Who is insured.
    "被保険者年齢下限": (Mention("S60-34附則8条4項", age),),
    "被保険者年齢上限": (Mention("S60-34附則8条4項", age),),
    "任意加入年齢上限": _joining_at_65("以上|に達した(場合|日）)"),
    "特例任意加入年齢上限": _joining_at_65("未満|に達したとき"),
    "特例任意加入の生年月日上限": (
        Mention("H16-104附則23条", _last_birth(date(1955, 4, 2)), "から", until=InForce2026),
        Mention("R7-74附則40条", _last_birth(date(1965, 4, 2)), "から", since=InForce2026),
    ),
    "老齢厚生年金の支給開始年齢": (Mention("厚年法42条1号", age),),
    "老齢厚生年金の資格期間": (Mention("厚年法42条2号", period),),
    "配偶者の老齢厚生年金の資格期間": _REWORDED,
    # The old-age pension. For a late right, the 附則 quotes the ages of Art. 28 and reads periods.
    "支給開始年齢": (
        Mention(
            _LATE_RIGHT,
            age,
            after="に達した(日において|日以後|」|日」とあるのは「当該[^」]*日」とする)",
        ),
        Mention("令12条", age),
    ),
    "受給資格期間": (Mention(f"{_LATE_RIGHT}1項1号", period),),
    "高齢者の短縮資格期間": _REWORDED,
    "被用者の短縮資格期間": _REWORDED,
    "中高齢者の短縮資格期間": _REWORDED,
    "短縮特例の生年月日上限": _REWORDED,
    "満額の月数": (Mention("S60-34附則13条", form.whole),),
    "繰下げ待機月数": (
        deferral_age(_LATE_RIGHT, "繰下げ待機月数", after="に達(する|した)」"),
        Mention(
            _LATE_RIGHT, period, after="を経過した(」|日（以下|日」という。）」と、「[^」]+した」)"
        ),
    ),
    "繰下げ上限年齢": (
        deferral_limit(_LATE_RIGHT, after="に達(する日」|した日」とあるのは「[^そ当])"),
        Mention(
            _LATE_RIGHT,
            lambda limit, usual: period((limit - usual) * 12),
            before="「老齢基礎年金の受給権を取得した日から起算して|次号において「|日」とあるのは「",
            after="を経過した日",
            reads=_LIMIT,
        ),
        Mention(
            "令4条の5第1項",
            lambda limit, usual: form.whole((limit - usual) * 12),
            after="を超える|）",
            reads=_LIMIT,
        ),
    ),
    "みなし繰下げの遡及月数": (
        deferral_age(_LATE_RIGHT, "みなし繰下げの遡及月数", after="に達した日」とあるのは「その"),
        Mention(_LATE_RIGHT, period, "その受給権を取得した日から起算して", "を経過した日」と、"),
    ),
    "みなし繰下げの上限月数": (
        deferral_age(
            _LATE_RIGHT, "みなし繰下げの上限月数", after="に達した日」とあるのは「当該[^」]*起算"
        ),
        Mention(_LATE_RIGHT, period, "当該老齢基礎年金の受給権を取得した日から起算して"),
    ),
    "繰下げ増額率": (Mention("令4条の5", form.thousandths),),
    "繰上げ減額率": (Mention("令12条", form.thousandths),),
    "振替加算の基準額": (Mention("S60-34附則14条1項", yen),),
    "振替加算の率": (Elsewhere(DELEGATED),),
    "振替加算の生年月日上限": tuple(
        Mention(f"S60-34附則{each}条", _last_birth(date(1926, 4, 2)), "から")
        for each in (14, 15, 18)
    ),
    "振替加算の開始年齢": _REWORDED,
    "振替加算の厚生年金月数": _REWORDED,
    # Disability and survivors' pensions.
    "納付要件の割合": (Mention(_LAST_YEAR_TEST, fraction),),
    "直近納付要件の月数": (Mention(_LAST_YEAR_TEST, period, after="間"),),
    "直近納付要件の期限": (Mention(_LAST_YEAR_TEST, day_in_kanji, after="前"),),
    "直近納付要件の年齢上限": (Mention(_LAST_YEAR_TEST, age),),
    "障害の半額停止の所得基準額": (Mention("令5条の4第1項", yen),),
    "障害の全額停止の所得基準額": (Mention("令5条の4第2項", yen),),
    _DISABLED_DEPENDANT: (Mention("令5条の4", yen, "一人につき", "（|を加算"),),
    "生計維持の所得基準額": (Elsewhere(DELEGATED),),
    # Premiums.
    "前納の利率": _REWORDED,
    "脱退一時金の上限月数": _REWORDED,
    "全額免除の所得基礎額": (Mention("令6条の7", yen, after="を加算"),),
    "全額免除の一人当たり額": (Mention("令6条の7", yen, after="に乗じて"),),
    "全額免除の扶養加算額": _REWORDED,
    "四分の三免除の所得基準額": (Mention("令6条の8の2", yen, "ときは"),),
    "半額免除の所得基準額": (
        Mention(
            "令6条の9",
            one_amount,
            "ときは",
            reads=("半額免除の所得基準額", "学生納付特例の所得基準額"),
        ),
    ),
    "四分の一免除の所得基準額": (Mention("令6条の9の2", yen, "ときは"),),
    _DEPENDANT: tuple(Mention(each, yen, "一人につき", "（") for each in _PARTIAL_EXEMPTIONS),
    "特定扶養親族等の上乗せ額": _raised("特定扶養親族等の上乗せ額", "特定扶養親族等一人につき"),
    "老人扶養親族等の上乗せ額": _raised("老人扶養親族等の上乗せ額", "老人扶養親族一人につき"),
    "障害者等の所得基準額": (Mention("令6条の8", yen),),
    "納付猶予年齢": (
        Mention("H16-104附則19条2項", age, until=PreArt7),
        Mention("H26-64附則14条1項", age, after="に達する", since=PreArt7),
    ),
    "納付猶予の期限": (
        Mention("H16-104附則19条2項", form.month_in_kanji, "から"),
        Mention("H26-64附則14条1項", form.month_in_kanji, "から", since=PreArt7),
    ),
}
