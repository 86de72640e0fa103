"""The versions of the Act. Each is the law of one date, applied to a whole life.

They are one chain of classes. A link is named for the first article that it words, and inherits
from the link before it, whose provisions it may read or amend. That is why the order is not the
Act's: the periods of Art. 5, say, need the exemptions of Art. 89. A row's last link is the version.

    pre_h16       Basis > Art05Household > Art33Children > Art102Record > Art07Insured
                  > Art08Changes > Art11InsuredMonths > Art89Exemptions > Art05Periods
                  > Art26OldAgeRight > Art26Grounds > Art28Deferral > Art27OldAgeAmount
                  > Art30Disability > Art18Payment > Art89DisabilityRight
                  > Art27TransferAddition > Art37Survivors > Art87Premiums > Art09LeavingJapan
                  > Art18Money > Art85Finances > Version > PreH16
    post_h16      > Art27ExemptionWeights > Art87PremiumSchedule > Art90FourLevels > PostH16
    pre_art7      > Art17RoundingAndWeights > Art26TenYears > Art88MaternityExemption > PreArt7
    revised_art7  > RevisedArt7
    in_force_2026 > Art28DeferralTo75 > Art88ChildCareExemption > InForce2026
    current       > Art27ChildAddition > Art28SurvivorsKeepMore > Current

`Book` branches from `PreArt7`.
"""

from statute.errors import InputError, nearest
from statute.language import say
from statute.ledger.facts import 脱退一時金請求日
from statute.logic import Monthly, Months, choose
from statute.logic.graph import is_reworded
from statute.versions.book import Book
from statute.versions.current import Current
from statute.versions.in_force_2026 import InForce2026
from statute.versions.post_h16 import PostH16
from statute.versions.pre_art7 import PreArt7
from statute.versions.pre_h16 import PreH16, Version
from statute.versions.revised_art7 import RevisedArt7

# The law in order of time; `book` stands beside it.
HISTORY: tuple[type[Version], ...] = (PreH16, PostH16, PreArt7, RevisedArt7, InForce2026, Current)
VERSIONS: dict[str, type[Version]] = {each.name: each for each in HISTORY} | {Book.name: Book}

# The results that most readers want, in the order of the Act.
HEADLINE = (
    "被保険者",
    "第一号被保険者",
    "第二号被保険者",
    "第三号被保険者",
    "被保険者期間",
    "第一号被保険者期間",
    "第二号被保険者期間",
    "第三号被保険者期間",
    "保険料納付済期間",
    "保険料免除期間",
    "受給資格月数",
    "老齢基礎年金受給権発生日",
    "老齢基礎年金額",
    "付加年金額",
)

# The yearly rate of each pension for each month, and the months for which it is paid.
RATES_AND_MONTHS = {
    f"{pension}の年額": f"{pension}の支給期間"
    for pension in ("老齢基礎年金", "障害基礎年金", "遺族基礎年金", "寡婦年金")
}
BENEFITS, PREMIUMS, PAYMENTS = "給付の月額", "納付すべき保険料", "年金支払額"
LUMP_SUM = "死亡一時金額"
# A refund of premiums, which is not among the benefits of Art. 15.
REFUND = "脱退一時金額"
PREPAID_ROUNDING = ("前納の端数", "付加保険料の前納の端数")
# Paid to this person at an amount that is on someone else's ledger.
AS_A_SURVIVOR = ("本人の遺族基礎年金の支給期間", "本人の寡婦年金の支給期間")
# マクロ経済スライド, month by month.
SLIDE = ("調整期間", "調整率に乗じる率")
# How amounts are revised from year to year.
REVISION = (*SLIDE, "改定率", "加算の改定率")
# What changes the scheme's accounts, and nobody's yen at one year's prices.
FINANCES = ("国庫が負担する割合", *SLIDE)
# Results whether or not they are listed: nobody is unaffected whose money changes.
MONEY = (*RATES_AND_MONTHS, BENEFITS, PREMIUMS, PAYMENTS, *AS_A_SURVIVOR)


def version(name: str, year: int | None = None) -> Version:
    """A version by name, at the published amounts of a fiscal year (by default the latest)."""
    if name not in VERSIONS:
        cause = say("is not a version of the Act.", "という版はありません。")
        raise InputError(name, cause, nearest(name, VERSIONS))
    return VERSIONS[name](year)


def refund_by_month(law: Version) -> Monthly:
    """脱退一時金, in the month of its claim."""
    return choose(Months.only(脱退一時金請求日), Monthly.of(law[REFUND]), 0)


def amends_the_refund(one: Version, other: Version) -> bool:
    """Whether 脱退一時金 has other rules. Otherwise it only gives back half of other premiums."""
    names = (REFUND, "脱退一時金の対象月")
    return any(is_reworded(one[each].node, other[each].node) for each in names)


__all__ = [
    "HEADLINE",
    "HISTORY",
    "VERSIONS",
    "Book",
    "Current",
    "InForce2026",
    "PostH16",
    "PreArt7",
    "PreH16",
    "RevisedArt7",
    "Version",
    "version",
]
