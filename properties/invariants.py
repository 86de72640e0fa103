"""What every version and draft is held to."""

from collections.abc import Callable
from itertools import combinations
from typing import TypeVar

from properties.claims import Claim
from statute.language import Phrase
from statute.ledger import facts
from statute.logic import NO_MONTHS, Days, Expr, Months, Truth, any_of, choose
from statute.logic.graph import substitute
from statute.versions import Version

E = TypeVar("E", bound=Expr)
S = TypeVar("S", Days, Months)

CATEGORIES = ("第一号被保険者", "第二号被保険者", "第三号被保険者", "任意加入被保険者")
MONTH_CATEGORIES = ("第一号被保険者期間", "第二号被保険者期間", "第三号被保険者期間")
MONTH_CLASSES = (
    "保険料納付済期間",
    "保険料全額免除期間",
    "保険料四分の三免除期間",
    "保険料半額免除期間",
    "保険料四分の一免除期間",
    "保険料未納期間",
)
PENSIONS = (
    "老齢基礎年金の支給期間",
    "障害基礎年金の支給期間",
    "本人の遺族基礎年金の支給期間",
    "本人の寡婦年金の支給期間",
)
AMOUNT = ("老齢基礎年金受給権発生日", "老齢基礎年金の基本額")


def supposing(*replacements: tuple[Expr, Expr]) -> Callable[[E], E]:
    """Reads a rule as if some facts or provisions were others."""
    nodes = {old.node: new.node for old, new in replacements}
    return lambda rule: type(rule)(substitute(rule.node, nodes))


def if_paid(law: Version) -> Callable[[E], E]:
    """As if the premiums of 仮定の期間 had been paid too, by a person of the same status."""
    paid = facts.保険料納付済
    return supposing((paid, paid | facts.仮定の期間), (law.任意加入被保険者, law.任意加入被保険者))


def _overlap(sets: list[S]) -> S:
    return any_of(*(a & b for a, b in combinations(sets, 2)))


def _partition(whole: Months, parts: list[Months]) -> Truth:
    return ~(_overlap(parts) | (whole ^ any_of(*parts))).exists


def invariants(law: Version) -> list[Claim]:
    def claim(
        name: str,
        en: str,
        ja: str,
        holds: Truth,
        shows: tuple[str, ...],
        given: Truth | None = None,
    ) -> Claim:
        return Claim(name, Phrase(en, ja), holds, (law,), given, shows)

    def months(names: tuple[str, ...]) -> list[Months]:
        return [Months.of(law[name]) for name in names]

    right, basic, amount = (
        law.老齢基礎年金受給権発生日,
        law.老齢基礎年金の基本額,
        law.老齢基礎年金額,
    )
    unapplied = supposing((facts.保険料免除_学生, NO_MONTHS), (facts.保険料納付猶予, NO_MONTHS))
    paid = if_paid(law)
    voluntary = (law.任意加入期間 | law.六十五歳以後の任意納付月) & Months.since(paid(right))
    paid_back = (law.学生納付特例 | law.納付猶予) & facts.追納済
    return [
        claim(
            "categories_exclusive",
            "Nobody is in two categories on one day",
            "同じ日に二つの種別に属する人はいない",
            ~_overlap([Days.of(law[name]) for name in CATEGORIES]).exists,
            CATEGORIES,
        ),
        claim(
            "insured_only_while_alive",
            "Nobody is insured before birth or after death",
            "出生前や死亡後に被保険者である人はいない",
            law.被保険者.within(Days.since(facts.生年月日) & Days.through(facts.死亡日)),
            ("被保険者",),
        ),
        claim(
            "categories_partition_months",
            "Each insured month has exactly one category",
            "被保険者期間の各月はちょうど一つの種別に属する",
            _partition(law.被保険者期間, months(MONTH_CATEGORIES)),
            ("被保険者期間", *MONTH_CATEGORIES),
        ),
        claim(
            "classes_partition_months",
            "Each insured month is paid, exempt at one level, or unpaid",
            "被保険者期間の各月は納付済・いずれか一つの免除・未納のどれか一つである",
            _partition(law.被保険者期間, months(MONTH_CLASSES)),
            ("被保険者期間", *MONTH_CLASSES),
        ),
        claim(
            "only_category_1_is_exempt",
            "Only compulsory category 1 months are exempt",
            "免除期間は強制加入の第1号の月だけである",
            law.保険料免除期間.within(law.第一号被保険者期間 - law.任意加入期間),
            ("第一号被保険者期間", "保険料免除期間"),
        ),
        claim(
            "empty_months_earn_nothing",
            "合算対象, student and deferred months are never among those that earn a pension",
            "合算対象期間・学生納付特例・納付猶予の月は年金額に反映しない",
            ~(
                any_of(law.合算対象期間, law.学生納付特例期間, law.納付猶予期間)
                & law.年金額に反映する月
            ).exists,
            ("合算対象期間", "学生納付特例期間", "納付猶予期間", "年金額に反映する月"),
        ),
        claim(
            "amount_within_full",
            "The Art. 27 amount lies between 0 and the full amount",
            "27条の額は0以上、満額以下である",
            (basic >= 0) & (basic <= law.満額),
            ("満額", *AMOUNT),
        ),
        claim(
            "no_amount_without_right",
            "There is no pension and no 付加年金 without a right",
            "受給権がなければ老齢基礎年金も付加年金もない",
            right.exists | ((amount == 0) & (law.付加年金額 == 0)),
            ("老齢基礎年金受給権発生日", "老齢基礎年金額", "付加年金額"),
        ),
        claim(
            "early_lowers_late_raises",
            "An early claim never raises the pension, and nothing else lowers it",
            "繰上げで年金額は増えず、繰上げ以外で27条の額を下回らない",
            choose(law.繰上げ請求日.exists, amount <= basic, amount >= basic),
            (*AMOUNT, "老齢基礎年金額"),
        ),
        claim(
            "deferred_months_never_raise",
            "Student and 猶予 months never raise an amount already earned, unless paid back",
            "学生納付特例・納付猶予の月は、追納しない限り、既に得た年金額を増やさない",
            basic <= unapplied(basic),
            ("学生納付特例期間", "納付猶予期間", *AMOUNT),
            given=unapplied(right).exists - paid_back.exists,
        ),
        claim(
            "paying_never_delays",
            "Paying more months (仮定の期間) never delays the right",
            "納付月（仮定の期間）を増やしても受給権は遅れない",
            paid(right) <= right,
            AMOUNT,
        ),
        claim(
            "paying_never_lowers",
            "Paying more months (仮定の期間) never lowers the Art. 27 amount, unless the right "
            "then comes before later voluntary months",
            "納付月（仮定の期間）を増やしても27条の額は減らない（受給権が早まり、その後に任意加入の月がある場合を除く）",
            paid(basic) >= basic,
            ("保険料納付済期間", *AMOUNT),
            given=~(voluntary.exists & (paid(right) < right)),
        ),
        claim(
            "paid_only_with_right",
            "The old-age pension is paid only from the month after the right to the month of death",
            "老齢基礎年金は受給権発生の翌月から死亡の月までに限り支給される",
            law.老齢基礎年金の支給期間.within(
                Months.since(right).later(1) - Months.since(facts.死亡日).later(1)
            ),
            ("老齢基礎年金受給権発生日", "老齢基礎年金の支給期間"),
        ),
        claim(
            "one_pension_at_a_time",
            "No two pensions that exclude each other are paid for one month (Art. 20)",
            "併給できない二つの年金が同じ月に支給されることはない（20条）",
            ~_overlap(months(PENSIONS)).exists,
            PENSIONS,
        ),
    ]
