"""Places that a new value makes wrong, although they do not state it."""

import re
from collections.abc import Callable, Iterator
from operator import eq
from typing import Any, NamedTuple

from statute.amending.provisions import NUMERAL, REPEALED, Provision, named_sentences
from statute.bill import by_hand
from statute.bill.by_hand import ByHand
from statute.bill.changes import Changes
from statute.bill.mentions import Values
from statute.bill.numerals import official
from statute.bill.places import age_limit
from statute.bill.texts import Texts
from statute.language import Phrase, say
from statute.versions import PreArt7, Version

# Voluntary cover for residents, from the end of compulsory cover.
AFTER_COMPULSORY_COVER = "附則5条1項2号"
_DISABLED = "障害のある子の年齢上限"
_CHILDREN = {
    "遺族となる子の年齢上限": ("37条の2", "39条", "40条"),
    "障害基礎年金の子の年齢上限": ("33条の2",),
    "老齢基礎年金の子の年齢上限": ("27条の6",),
}
_YEAR_END = "三月三十一日"
_LONGER_IF_DISABLED = re.compile(
    f"及び{NUMERAL}歳[^、。]*?未満であつて.*?障害の状態にある子"
    f"|るか又は{NUMERAL}歳[^、。]*?未満であつて.*?障害の状態にあ"
)
_ONLY_FOR_THE_DISABLED = re.compile(
    f"{NUMERAL}歳(?:{NUMERAL}月)?に達したとき。$|.*障害の状態にある子について、その事情がやんだとき"
)


class Conflict(NamedTuple):
    """`citation` is wrong unless `holds` is true of the values of those figures."""

    citation: str
    figures: tuple[str, ...]
    holds: Callable[..., bool] = lambda lower, upper: lower < upper
    reason: Phrase = by_hand.EMPTY_RANGE
    until: type[Version] | None = None


_CONFLICTS = (
    Conflict("7条1項", ("被保険者年齢下限", "被保険者年齢上限")),
    Conflict("附則5条1項3号", ("被保険者年齢下限", "任意加入年齢上限")),
    Conflict("H6-95附則11条1項", ("任意加入年齢上限", "特例任意加入年齢上限")),
    Conflict("附則9条の2第1項", ("繰上げ開始年齢", "支給開始年齢")),
    Conflict("30条1項2号", ("元被保険者の年齢下限", "元被保険者の年齢上限")),
    Conflict("37条2号", ("元被保険者の年齢下限", "元被保険者の年齢上限")),
    Conflict("49条3項", ("寡婦年金の開始年齢", "寡婦年金の終了年齢")),
    Conflict("52条の4第1項", ("死亡一時金の資格期間",), lambda months: months < 180),
    Conflict("H26-64附則14条1項", ("納付猶予年齢",), lambda age: age >= 30),
    Conflict("令5条の4第2項", ("障害の半額停止の所得基準額", "障害の全額停止の所得基準額")),
    Conflict("28条5項1号", ("みなし繰下げの遡及月数", "みなし繰下げの上限月数")),
    Conflict(
        "28条2項",
        ("繰下げ待機月数", "繰下げ上限年齢", "本来の支給年齢"),
        lambda wait, limit, usual: wait <= (limit - usual) * 12,
    ),
    Conflict(
        "33条の2第3項",
        ("子の年齢上限", "障害基礎年金の子の年齢上限", "老齢基礎年金の子の年齢上限"),
        lambda common, first, second: age_limit(common, first) == age_limit(common, second),
        by_hand.ONE_LIST,
    ),
    *(
        Conflict(each, ("受給資格期間", "遺族基礎年金の資格期間"), eq, by_hand.ONE_PERIOD, PreArt7)
        for each in ("37条", "S60-34附則12条")
    ),
)


def no_cover_after_compulsory(values: Any) -> bool:
    return bool(values["被保険者年齢上限"] >= values["任意加入年齢上限"])


def _outlasts_disability(values: Any, own: str) -> bool:
    """Whether every child counts for at least as long as a disabled one."""
    return own in values and age_limit(values["子の年齢上限"], values[own]) >= values[_DISABLED]


def _drop_longer_limit(article: Provision) -> None:
    for each in article.walk():
        each.children = [c for c in each.children if not _ONLY_FOR_THE_DISABLED.match(c.text)]
        each.text = _LONGER_IF_DISABLED.sub("", each.text)
        start, _ = named_sentences(each.text).get("ただし書", (0, 0))
        if each.text[:start].endswith(f"{_YEAR_END}が終了したとき。"):
            each.text = each.text[:start]


def _newly(condition: Callable[[Values], bool], changes: Changes) -> bool:
    return condition(changes.new) and not condition(changes.old)


def drop_what_lapses(texts: Texts, changes: Changes) -> Iterator[str]:
    """Removes the provisions that the lasting values leave with no case, and says so in notes."""
    found = texts.find(AFTER_COMPULSORY_COVER)
    if found and _newly(no_cover_after_compulsory, changes):
        found.provision.text = REPEALED
        place = official(AFTER_COMPULSORY_COVER)
        yield say(
            f"Compulsory cover now runs as long as voluntary cover, so {place} is repealed. "
            "The words that refer to it no longer have any case.",
            f"強制加入が任意加入の上限の年齢まで続くので、{place}を削除しています。"
            "同号を引用する文言は、該当する場合がなくなります。",
        )
    dropped = []
    for own, citations in _CHILDREN.items():
        if _outlasts_disability(changes.new, own) and not _outlasts_disability(changes.old, own):
            for citation in citations:
                if article := texts.find(citation):
                    _drop_longer_limit(article.provision)
                    dropped.append(official(citation))
    if dropped:
        yield say(
            "Every child now counts for as long as a disabled child, so the separate limit, "
            f"which would end the pension sooner, is removed from {', '.join(dropped)}.",
            "子の年齢の上限が障害のある子の上限以上になるので、先に支給を終わらせてしまう障害のある子の"
            f"定めを{'、'.join(dropped)}から削っています。",
        )


def conflicts(base: Version, changes: Changes) -> Iterator[tuple[str, ByHand]]:
    """Each with the citation of its place. They are looked for at every stage and in every cohort."""
    cases = list(changes.in_each_case())
    for citation, figures, holds, reason, until in _CONFLICTS:
        if until and isinstance(base, until):
            continue
        changed = [name for name in figures if name in changes.written]
        known = all(name in changes.new for name in figures)
        if changed and known and not all(holds(*(e[name] for name in figures)) for e in cases):
            yield citation, ByHand(official(citation), changed[0], reason)
    for own, citations in _CHILDREN.items():
        if len({_outlasts_disability(values, own) for values in cases}) > 1:
            yield from ((e, ByHand(official(e), _DISABLED, by_hand.STAGES)) for e in citations)
