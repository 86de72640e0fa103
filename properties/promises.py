"""The usual things that an amendment promises, as claims about two versions."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date
from typing import Any

from properties.checking.questions import Finding
from properties.claims import Claim
from properties.comparisons import differs, gains, loses, results, under_each
from properties.lives.revised import (
    follows_the_revision,
    not_proved_of_later_years,
    over_the_years,
    revision_differs,
)
from properties.paid import follows_the_rates, premiums, receives_less
from statute.language import Phrase
from statute.ledger.facts import 死亡日, 脱退一時金請求日
from statute.logic import Expr, Number, Truth, any_of
from statute.logic.graph import substitute
from statute.logic.horizon import differs_before
from statute.logic.node import Kind
from statute.versions import (
    AS_A_SURVIVOR,
    BENEFITS,
    LUMP_SUM,
    PAYMENTS,
    PREMIUMS,
    RATES_AND_MONTHS,
    REFUND,
    SLIDE,
    Version,
    amends_the_refund,
)

SETS, WHOLE_LIFE = (Kind.DAYS, Kind.MONTHS), (Kind.NUMBER, Kind.DATE, Kind.TRUTH)

# What it means that nobody loses, and that nobody gains, in a value of each type.
_NOBODY = {
    Kind.DAYS: (
        Phrase("Nobody loses a day of {}", "{}である日がなくなる人はいない"),
        Phrase("Nobody gains a day of {}", "{}である日が加わる人はいない"),
    ),
    Kind.MONTHS: (
        Phrase("Nobody loses a month of {}", "{}から外れる月がある人はいない"),
        Phrase("Nobody gains a month of {}", "{}に加わる月がある人はいない"),
    ),
    Kind.MONTHLY: (
        Phrase("{} falls for nobody, in any month", "{}がどこかの月で下がる人はいない"),
        Phrase("{} rises for nobody, in any month", "{}がどこかの月で上がる人はいない"),
    ),
    Kind.NUMBER: (
        Phrase("{} falls for nobody", "{}が減る人はいない"),
        Phrase("{} rises for nobody", "{}が増える人はいない"),
    ),
    Kind.DATE: (
        Phrase("{} is delayed or lost for nobody", "{}が遅れる人も、なくなる人もいない"),
        Phrase("{} is earlier or new for nobody", "{}が早まる人も、新たに生じる人もいない"),
    ),
    Kind.TRUTH: (
        Phrase("{} ceases to hold for nobody", "{}に該当しなくなる人はいない"),
        Phrase("{} comes to hold for nobody", "{}に新たに該当する人はいない"),
    ),
}

# One number for a life is easily taken for all the money that the life is paid.
_FOR_A_LIFE = Phrase(
    "{} (one yearly amount for a life, whichever months are paid, before any addition or withholding)",
    "{}（生涯について一つの年額。加算や支給停止の前の額で、支給される月は問わない）",
)
_AT_THE_AWARD = Phrase(
    "{} (the yearly amount at the award, not in later months)",
    "{}（裁定時の年額。その後の各月の額は含まない）",
)
_GLOSSES = {
    **dict.fromkeys(("老齢基礎年金額", "老齢基礎年金の基本額", "付加年金額"), _FOR_A_LIFE),
    **dict.fromkeys(("障害基礎年金額", "遺族基礎年金額", "寡婦年金額"), _AT_THE_AWARD),
}


def said_of(name: str, frame: Phrase) -> Phrase:
    """`frame` with a provision's name, and with its scope where that could be misread."""
    gloss = _GLOSSES.get(name, Phrase("{}", "{}"))
    return Phrase(*(a.replace("{}", b.format(name), 1) for a, b in zip(frame, gloss, strict=True)))


def in_every_year(claim: Claim, *falls: tuple[Version, Version, str]) -> Claim:
    """The claim about two versions, held to later years too if they revise its amounts differently.

    `falls` are all that would refute it: a provision being lower under the second version. With
    none given, nothing says what later years need, and so the claim is never proved.
    """
    old, new = claim.versions
    if not follows_the_revision(old, new, claim.shows):
        return claim

    def later_years(finding: Finding) -> Finding:
        if not (falls or finding.ledger):
            return not_proved_of_later_years()
        for each in falls:
            finding = over_the_years(finding, *each)
        return finding

    return replace(claim, later_years=later_years)


def unchanged(old: Version, new: Version, name: str) -> Claim:
    statement = said_of(name, Phrase("{} is the same for everyone", "{}は誰についても変わらない"))
    holds = ~differs(*under_each(old, new, name))
    claim = Claim(f"unchanged: {name}", statement, holds, (old, new), shows=(name,))
    return in_every_year(claim, (old, new, name), (new, old, name))


def nobody_loses(old: Version, new: Version, name: str) -> Claim:
    before, after = under_each(old, new, name)
    statement, holds = said_of(name, _NOBODY[after.kind][0]), ~loses(before, after)
    claim = Claim(f"nobody_loses: {name}", statement, holds, (old, new), shows=(name,))
    return in_every_year(claim, (old, new, name))


def nobody_gains(old: Version, new: Version, name: str) -> Claim:
    before, after = under_each(old, new, name)
    statement, holds = said_of(name, _NOBODY[after.kind][1]), ~gains(before, after)
    claim = Claim(f"nobody_gains: {name}", statement, holds, (old, new), shows=(name,))
    return in_every_year(claim, (new, old, name))


def nobody_pays_more(old: Version, new: Version) -> Claim:
    statement = Phrase(
        "Nobody owes a higher National Pension premium for any month "
        "(employees' premiums, unpublished 追納 surcharges and the rounding of a 前納's total are "
        "not compared)",
        "どの月についても、納付すべき国民年金保険料が増える人はいない"
        "（厚生年金保険料、未公表の追納加算額、前納の合計額の端数処理は対象外）",
    )
    holds = ~gains(*premiums(old, new))
    claim = Claim(
        "nobody_pays_more", statement, holds, (old, new), shows=(PREMIUMS,), about_a_sum=True
    )
    return in_every_year(claim, (new, old, PREMIUMS))


def nobody_receives_less(old: Version, new: Version) -> Claim:
    years = Phrase(f"at FY{new.year} amounts", f"{new.year}年度の額による")
    if revision_differs(old, new):
        years = Phrase("in later years too, as amounts are revised", "将来の年度の改定後の額を含む")
    statement = Phrase(
        "Nobody receives less for any month, in old-age, disability, survivors' and widow's "
        f"pensions, their additions and the lump sum together ({years.en}; premiums are not deducted, "
        "and 脱退一時金 counts only if its own rules change)",
        "どの月についても、老齢・障害・遺族の各基礎年金、付加年金、寡婦年金、各加算、死亡一時金の"
        f"合計が減る人はいない（{years.ja}。保険料は差し引かず、脱退一時金はその規定が変わる場合に限り含める）",
    )
    shows = (*RATES_AND_MONTHS, LUMP_SUM, *AS_A_SURVIVOR, BENEFITS, PAYMENTS, REFUND)
    possible, shown = receives_less(old, new)
    claim = Claim(
        "nobody_receives_less",
        statement,
        ~possible,
        (old, new),
        shows=shows,
        shown_by=shown,
        about_a_sum=True,
    )
    return in_every_year(claim, (old, new, BENEFITS))


def _earlier_refunds_stand(old: Version, new: Version, effective: date) -> Claim:
    months = old.脱退一時金の対象月, new.脱退一時金の対象月
    # Wherever the months are the same, this is the new amount.
    amount = Number(substitute(new[REFUND].node, {months[1].node: months[0].node}))
    changed = differs(*months)
    if amount.node.core is not old[REFUND].node.core:
        changed |= differs(old[REFUND], amount)
    return Claim(
        "not_retroactive: refunds",
        Phrase(
            f"No 脱退一時金 changes, in its months or its amount, unless it is claimed from {effective}",
            f"{effective} 以後の請求によるものを除き、脱退一時金の対象月も額も変わらない",
        ),
        ~changed,
        (old, new),
        assuming=~(脱退一時金請求日.exists & (脱退一時金請求日 >= effective)),
        shows=("脱退一時金の対象月", REFUND),
    )


def not_retroactive(
    old: Version, new: Version, effective: date, apart_from: Collection[str] = ()
) -> list[Claim]:
    """Together they say that no result differs before the date, and none for a life then ended.

    What is by month is compared up to the month before the one that `effective` falls in.
    """
    slide = SLIDE if revision_differs(old, new) else ()
    compared = [*results(old, new), *slide]
    pairs: dict[str, tuple[Any, Expr]] = {n: under_each(old, new, n) for n in compared}
    pairs[PREMIUMS] = premiums(old, new)
    month = f"{effective:%Y-%m}"

    def of_kind(*kinds: Kind) -> list[str]:
        return [name for name, (_, after) in pairs.items() if after.kind in kinds]

    aside, earlier = Phrase("", ""), []
    if amends_the_refund(old, new):
        # A later refund takes earlier months away, and that is no reaching back by the draft.
        refunds = old.脱退一時金の対象月, new.脱退一時金の対象月
        same = {refunds[1].node: refunds[0].node}
        pairs = {n: (a, type(b)(substitute(b.node, same))) for n, (a, b) in pairs.items()}
        aside = Phrase(", given the same 脱退一時金", "（脱退一時金は同じとする）")
        earlier = [_earlier_refunds_stand(old, new, effective)]

    def claim(part: str, en: str, ja: str, names: list[str]) -> Claim:
        if spared := [name for name in names if name in apart_from]:
            en, ja = f"{en}, apart from {', '.join(spared)}", f"{ja}（{'、'.join(spared)}を除く）"
        names = [name for name in names if name not in spared]
        changed = any_of(Truth.of(False), *(differs_before(*pairs[n], effective) for n in names))
        name = f"not_retroactive: {part}"
        return Claim(
            name, Phrase(en + aside.en, ja + aside.ja), ~changed, (old, new), shows=tuple(names)
        )

    paid = [*RATES_AND_MONTHS.values(), *AS_A_SURVIVOR, *slide]
    # The rates are compared here, and the lump sum under "ended lives".
    elsewhere = [PREMIUMS, BENEFITS] if follows_the_rates(old, new, BENEFITS) else [PREMIUMS]
    whole_life = [name for name in of_kind(*WHOLE_LIFE) if name != REFUND]
    return [
        *earlier,
        claim(
            "status and periods",
            f"No status before {effective} changes, and no listed period before {month}",
            f"{effective} より前の資格も、{month} より前の各期間も変わらない",
            [name for name in of_kind(*SETS) if name not in paid],
        ),
        claim(
            "rights",
            f"No right or deferral dated before {effective} is created, moved or taken away",
            f"{effective} より前の受給権と繰下げの日は生じず、動かず、失われない",
            of_kind(Kind.DATE),
        ),
        claim(
            "premiums",
            f"No premium for a month before {month} changes",
            f"{month} より前の月の保険料は変わらない",
            [PREMIUMS],
        ),
        claim(
            "payments",
            f"No pension for a month before {month} changes, and no payment made by then",
            f"{month} より前の月分の年金も、それまでの支払も変わらない",
            [*paid, *(name for name in of_kind(Kind.MONTHLY) if name not in (*elsewhere, *paid))],
        ),
        Claim(
            "not_retroactive: ended lives",
            Phrase(
                f"No count, award or 死亡一時金 changes for anyone who died before {effective} "
                f"(their survivors' later months may){aside.en}",
                f"{effective} より前に死亡した人の月数・裁定額・死亡一時金は変わらない"
                f"（遺族のその後の月分は変わり得る）{aside.ja}",
            ),
            ~any_of(*(differs(*pairs[name]) for name in whole_life)),
            (old, new),
            assuming=死亡日 < effective,
            shows=tuple(whole_life),
        ),
    ]
