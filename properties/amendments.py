"""What each amendment must leave alone, which way it moves the rest, and from when."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise

from properties.claims import Claim
from properties.comparisons import differs
from properties.promises import nobody_gains, nobody_loses, not_retroactive, unchanged
from statute.language import Phrase
from statute.ledger import facts
from statute.logic import Days, any_of
from statute.versions import HEADLINE, HISTORY, Version

STATUS = HEADLINE[:8]
ADJACENT = [(old.name, new.name) for old, new in pairwise(HISTORY)]


@dataclass(frozen=True)
class Promises:
    unchanged: tuple[str, ...] = ()
    nobody_loses: tuple[str, ...] = ()
    nobody_gains: tuple[str, ...] = ()
    # Where the amending Act itself reaches back for people who have died.
    for_the_dead_from: date | None = None
    # What it does change for the time before it.
    reaches_back: tuple[str, ...] = ()
    # A later request to defer, or a later claim, can decide what was due for earlier months.
    spares_earlier_payments: bool = False
    # 後納 lets a later payment complete an earlier month.
    reopens_barred_months: bool = False


PROMISES = {
    "post_h16": Promises(
        unchanged=STATUS,
        # Not every exempt month: with dependants, the full limit was 20,000 yen higher before.
        nobody_loses=(
            "学生納付特例期間",
            "納付猶予期間",
            "保険料四分の三免除期間",
            "保険料四分の一免除期間",
        ),
        # Art. 28(2): a request made under it is deemed made earlier.
        reaches_back=("繰下げ申出みなし日",),
    ),
    "pre_art7": Promises(
        unchanged=("第一号被保険者", "第三号被保険者", "任意加入被保険者"),
        nobody_loses=("老齢基礎年金受給権発生日", "産前産後免除期間"),
        # An earlier right ends category 2 at 65 (附則3条).
        nobody_gains=("第二号被保険者", "被保険者"),
        # H24-62附則11条 credits earlier months.
        reaches_back=("合算対象期間",),
        reopens_barred_months=True,
    ),
    "revised_art7": Promises(
        unchanged=("第二号被保険者",),
        nobody_gains=("第三号被保険者", "第一号被保険者"),
        spares_earlier_payments=True,
    ),
    "in_force_2026": Promises(
        unchanged=("第一号被保険者", "第二号被保険者", "第三号被保険者"),
        nobody_loses=("育児免除期間",),
        nobody_gains=("任意加入被保険者", "被保険者"),
        # R7-74附則1条2項.
        for_the_dead_from=date(2017, 8, 1),
        # Art. 28(5) deems a request made five years before the claim.
        reaches_back=("繰下げ申出みなし日",),
    ),
    "current": Promises(
        unchanged=STATUS,
        nobody_loses=("遺族基礎年金の支給期間",),
        # Art. 28(5) again: a claim after 2028 can now be deemed a request made before it.
        reaches_back=("繰下げ申出みなし日",),
    ),
}


def amendment_claims(old: Version, new: Version, name: str = "") -> list[Claim]:
    """The promises of the amendment that made built-in version `new` from the one before.

    `name` says which version `new` stands for, if not its own.
    """
    promises = PROMISES[name or new.name]
    assert new.effective is not None
    dated = _not_retroactive_but_for_arrears if promises.reopens_barred_months else not_retroactive
    *living, payments, ended = dated(old, new, new.effective, promises.reaches_back)
    if promises.for_the_dead_from:
        ended = not_retroactive(old, new, promises.for_the_dead_from)[-1]
    claims = [
        *(unchanged(old, new, name) for name in promises.unchanged),
        *(nobody_loses(old, new, name) for name in promises.nobody_loses),
        *(nobody_gains(old, new, name) for name in promises.nobody_gains),
        *living,
        *[payments] * promises.spares_earlier_payments,
        ended,
    ]
    if (name or new.name) == "revised_art7":
        claims.append(_only_abroad_or_excluded(old, new))
    return claims


def _not_retroactive_but_for_arrears(
    old: Version, new: Version, effective: date, apart_from: Collection[str]
) -> list[Claim]:
    without = type(type(new).__name__, (type(new),), {"後納の期間": old.figures()["後納の期間"]})(
        new.year
    )

    def reworded(claim: Claim) -> Claim:
        assert isinstance(claim.statement, Phrase)
        en, ja = claim.statement
        statement = Phrase(
            f"Leaving out 後納, by which a late payment completes an earlier month: {en}",
            f"過去の月を後から納められる後納を除けば、{ja}",
        )
        return replace(claim, statement=statement)

    return [*map(reworded, not_retroactive(old, without, effective, apart_from))]


def _only_abroad_or_excluded(old: Version, new: Version) -> Claim:
    assert new.effective is not None
    abroad = old.被扶養配偶者 - facts.日本国内に住所を有する - facts.国内居住要件の例外
    return Claim(
        "only_affects: spouses abroad and excluded persons",
        Phrase(
            "No status, paid or exempt period, old-age right or old-age amount changes for anyone "
            "who, from 2020-04-01, is never a dependent spouse abroad "
            "without an exception, and never an excluded person",
            "2020年4月1日以後、例外に当たらない国外の被扶養配偶者でも適用除外者でもない人の"
            "資格・納付済期間・免除期間・老齢給付の受給権と額は変わらない",
        ),
        ~any_of(*(differs(old[name], new[name]) for name in HEADLINE)),
        (old, new),
        assuming=~((abroad | facts.適用除外者) & Days.since(new.effective)).exists,
        shows=HEADLINE,
    )
