"""What every version and draft is held to: one function for each invariant, under its name."""

from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple, TypeVar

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


def _months(law: Version, names: tuple[str, ...]) -> list[Months]:
    return [Months.of(law[name]) for name in names]


class Assuming(NamedTuple):
    given: Truth
    holds: Truth


Formula = Callable[[Version], Truth | Assuming]
_INVARIANTS: list[tuple[Formula, Phrase, tuple[str, ...]]] = []


def invariant(en: str, ja: str, shows: tuple[str, ...]) -> Callable[[Formula], Formula]:
    """`shows` names the provisions to print beside a counterexample."""

    def declare(formula: Formula) -> Formula:
        _INVARIANTS.append((formula, Phrase(en, ja), shows))
        return formula

    return declare


def invariants(law: Version) -> list[Claim]:
    claims = []
    for formula, statement, shows in _INVARIANTS:
        stated = formula(law)
        given, holds = stated if isinstance(stated, Assuming) else (None, stated)
        claims.append(Claim(formula.__name__, statement, holds, (law,), given, shows))
    return claims


@invariant(
    "Nobody is in two categories on one day",
    "同じ日に二つの種別に属する人はいない",
    shows=CATEGORIES,
)
def categories_exclusive(law: Version) -> Truth:
    return ~_overlap([Days.of(law[name]) for name in CATEGORIES]).exists


@invariant(
    "Nobody is insured before birth or after death",
    "出生前や死亡後に被保険者である人はいない",
    shows=("被保険者",),
)
def insured_only_while_alive(law: Version) -> Truth:
    return law.被保険者.within(Days.since(facts.生年月日) & Days.through(facts.死亡日))


@invariant(
    "Each insured month has exactly one category",
    "被保険者期間の各月はちょうど一つの種別に属する",
    shows=("被保険者期間", *MONTH_CATEGORIES),
)
def categories_partition_months(law: Version) -> Truth:
    return _partition(law.被保険者期間, _months(law, MONTH_CATEGORIES))


@invariant(
    "Each insured month is paid, exempt at one level, or unpaid",
    "被保険者期間の各月は納付済・いずれか一つの免除・未納のどれか一つである",
    shows=("被保険者期間", *MONTH_CLASSES),
)
def classes_partition_months(law: Version) -> Truth:
    return _partition(law.被保険者期間, _months(law, MONTH_CLASSES))


@invariant(
    "Only compulsory category 1 months are exempt",
    "免除期間は強制加入の第1号の月だけである",
    shows=("第一号被保険者期間", "保険料免除期間"),
)
def only_category_1_is_exempt(law: Version) -> Truth:
    return law.保険料免除期間.within(law.第一号被保険者期間 - law.任意加入期間)


@invariant(
    "合算対象, student and deferred months are never among those that earn a pension",
    "合算対象期間・学生納付特例・納付猶予の月は年金額に反映しない",
    shows=("合算対象期間", "学生納付特例期間", "納付猶予期間", "年金額に反映する月"),
)
def empty_months_earn_nothing(law: Version) -> Truth:
    return ~(
        any_of(law.合算対象期間, law.学生納付特例期間, law.納付猶予期間) & law.年金額に反映する月
    ).exists


@invariant(
    "The Art. 27 amount lies between 0 and the full amount",
    "27条の額は0以上、満額以下である",
    shows=("満額", *AMOUNT),
)
def amount_within_full(law: Version) -> Truth:
    basic = law.老齢基礎年金の基本額
    return (basic >= 0) & (basic <= law.満額)


@invariant(
    "There is no pension and no 付加年金 without a right",
    "受給権がなければ老齢基礎年金も付加年金もない",
    shows=("老齢基礎年金受給権発生日", "老齢基礎年金額", "付加年金額"),
)
def no_amount_without_right(law: Version) -> Truth:
    right, amount = law.老齢基礎年金受給権発生日, law.老齢基礎年金額
    return right.exists | ((amount == 0) & (law.付加年金額 == 0))


@invariant(
    "An early claim never raises the pension, and nothing else lowers it",
    "繰上げで年金額は増えず、繰上げ以外で27条の額を下回らない",
    shows=(*AMOUNT, "老齢基礎年金額"),
)
def early_lowers_late_raises(law: Version) -> Truth:
    basic, amount = law.老齢基礎年金の基本額, law.老齢基礎年金額
    return choose(law.繰上げ請求日.exists, amount <= basic, amount >= basic)


@invariant(
    "Student and 猶予 months never raise an amount already earned, unless paid back",
    "学生納付特例・納付猶予の月は、追納しない限り、既に得た年金額を増やさない",
    shows=("学生納付特例期間", "納付猶予期間", *AMOUNT),
)
def deferred_months_never_raise(law: Version) -> Assuming:
    right, basic = law.老齢基礎年金受給権発生日, law.老齢基礎年金の基本額
    unapplied = supposing((facts.保険料免除_学生, NO_MONTHS), (facts.保険料納付猶予, NO_MONTHS))
    paid_back = (law.学生納付特例 | law.納付猶予) & facts.追納済
    return Assuming(unapplied(right).exists - paid_back.exists, basic <= unapplied(basic))


@invariant(
    "Paying more months (仮定の期間) never delays the right",
    "納付月（仮定の期間）を増やしても受給権は遅れない",
    shows=AMOUNT,
)
def paying_never_delays(law: Version) -> Truth:
    right, paid = law.老齢基礎年金受給権発生日, if_paid(law)
    return paid(right) <= right


@invariant(
    "Paying more months (仮定の期間) never lowers the Art. 27 amount, unless the right "
    "then comes before later voluntary months",
    "納付月（仮定の期間）を増やしても27条の額は減らない（受給権が早まり、その後に任意加入の月がある場合を除く）",
    shows=("保険料納付済期間", *AMOUNT),
)
def paying_never_lowers(law: Version) -> Assuming:
    right, basic, paid = law.老齢基礎年金受給権発生日, law.老齢基礎年金の基本額, if_paid(law)
    voluntary = (law.任意加入期間 | law.六十五歳以後の任意納付月) & Months.since(paid(right))
    return Assuming(~(voluntary.exists & (paid(right) < right)), paid(basic) >= basic)


@invariant(
    "The old-age pension is paid only from the month after the right to the month of death",
    "老齢基礎年金は受給権発生の翌月から死亡の月までに限り支給される",
    shows=("老齢基礎年金受給権発生日", "老齢基礎年金の支給期間"),
)
def paid_only_with_right(law: Version) -> Truth:
    right = law.老齢基礎年金受給権発生日
    return law.老齢基礎年金の支給期間.within(
        Months.since(right).later(1) - Months.since(facts.死亡日).later(1)
    )


@invariant(
    "No two pensions that exclude each other are paid for one month (Art. 20)",
    "併給できない二つの年金が同じ月に支給されることはない（20条）",
    shows=PENSIONS,
)
def one_pension_at_a_time(law: Version) -> Truth:
    return ~_overlap(_months(law, PENSIONS)).exists
