"""Why a life's money moves: what else the draft changes for it on the way."""

from typing import NamedTuple

from properties.comparisons import gains, loses
from statute.evaluate import value_of
from statute.language import Phrase
from statute.ledger import Ledger
from statute.versions import Version

MOST_REASONS = 2
PREMIUMS, BENEFITS, BOTH = ("premiums",), ("benefits",), ("premiums", "benefits")


class Link(NamedTuple):
    """What it is for a life to have `more` of a provision, and `less`. It can move the `streams`.

    A right or a sum has other words where it `comes` or `goes` altogether.
    """

    provision: str
    streams: tuple[str, ...]
    more: Phrase
    less: Phrase
    comes: Phrase | None = None
    goes: Phrase | None = None


def _months(provision: str, streams: tuple[str, ...], en: str, ja: str) -> Link:
    more = Phrase(f"there are more {en}", f"{ja}が増える")
    return Link(provision, streams, more, Phrase(f"there are fewer {en}", f"{ja}が減る"))


def _right(pension: str, en: str) -> Link:
    return Link(
        f"{pension}受給権発生日",
        BOTH,
        Phrase(f"the {en} right comes sooner", f"{pension}の受給権が早まる"),
        Phrase(f"the {en} right comes later", f"{pension}の受給権が遅れる"),
        Phrase(f"the {en} right arises", f"{pension}の受給権が生じる"),
        Phrase(f"the {en} right is lost", f"{pension}の受給権がなくなる"),
    )


def _sum(name: str) -> Link:
    return Link(
        f"{name}額",
        BENEFITS,
        Phrase(f"{name} rises", f"{name}が増える"),
        Phrase(f"{name} falls", f"{name}が減る"),
        Phrase(f"{name} is paid", f"{name}が支給される"),
        Phrase(f"{name} is lost", f"{name}がなくなる"),
    )


# Each may follow from those before it.
LINKS = (
    _months("第一号被保険者期間", BOTH, "months in category 1", "第1号被保険者の月"),
    _months("保険料免除期間", BOTH, "exempt months", "免除の月"),
    _months("保険料納付済期間", BOTH, "paid months", "納付済の月"),
    _right("障害基礎年金", "disability"),
    _right("老齢基礎年金", "old-age"),
    _months("特例任意加入期間", BOTH, "voluntary months after 65", "65歳以後に任意加入する月"),
    Link(
        "任意加入の上限に達した",
        PREMIUMS,
        Phrase("voluntary cover ends sooner", "任意加入が早く終わる"),
        Phrase("voluntary cover lasts longer", "任意加入が長くなる"),
    ),
    Link(
        "繰上げ請求日",
        BENEFITS,
        Phrase("an early claim now stands, at a reduced rate", "繰上げ請求が認められて減額される"),
        Phrase("an early claim no longer stands", "繰上げ請求が認められなくなる"),
    ),
    Link(
        "繰下げ申出みなし日",
        BENEFITS,
        Phrase("deferral ends sooner", "繰下げが早く終わる"),
        Phrase("deferral lasts longer", "繰下げの期間が長くなる"),
        Phrase("the pension can be deferred", "繰下げが認められる"),
        Phrase("the pension can no longer be deferred", "繰下げが認められなくなる"),
    ),
    *(
        _months(f"{whose}{name}の支給期間", BENEFITS, f"months of {name}", f"{name}を受ける月")
        for whose, name in (
            ("", "障害基礎年金"),
            ("本人の", "遺族基礎年金"),
            ("", "遺族基礎年金"),
            ("", "寡婦年金"),
        )
    ),
    _sum("死亡一時金"),
    _sum("脱退一時金"),
)


def reasons(old: Version, new: Version, stream: str, life: Ledger) -> list[Phrase]:
    """The nearest causes, in the order in which one leads to the next."""
    found, links = [], list(LINKS)
    if old.障害年金の受給権者.node.core is not new.障害年金の受給権者.node.core:
        # The draft is about that right, and the months follow from it.
        links.sort(key=lambda link: link.provision != "障害基礎年金受給権発生日")
    for link in links:
        before, after = old[link.provision], new[link.provision]
        if stream not in link.streams or before.node.core is after.node.core:
            continue
        more, less = (value_of(way(before, after), life) for way in (gains, loses))
        if more != less:
            altogether = not (value_of(before, life) and value_of(after, life))
            moves, switches = (link.more, link.comes) if more else (link.less, link.goes)
            found.append(switches if altogether and switches else moves)
    return found[-MOST_REASONS:]
