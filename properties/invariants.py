"""What every version and draft is held to: one function for each invariant, under its name."""

from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple, TypeVar

from properties.claims import Claim
from statute.language import Phrase
from statute.ledger import facts
from statute.logic import (
    NO_MONTHS,
    Days,
    Expr,
    Monthly,
    Months,
    Number,
    Truth,
    all_of,
    any_of,
    choose,
)
from statute.logic.graph import substitute
from statute.logic.monotone import never_negative
from statute.logic.node import Kind, walk
from statute.versions import PAYMENTS, RATES_AND_MONTHS, Version
from statute.versions.pre_h16.art18_payment import 偶数月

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
    "脱退した期間",
)
PENSIONS = (
    "老齢基礎年金の支給期間",
    "障害基礎年金の支給期間",
    "本人の遺族基礎年金の支給期間",
    "本人の寡婦年金の支給期間",
)
EMPTY = ("合算対象期間", "学生納付特例期間", "納付猶予期間")
AMOUNT = ("老齢基礎年金受給権発生日", "老齢基礎年金の基本額")


def supposing(*replacements: tuple[Expr, Expr]) -> Callable[[E], E]:
    """Reads a rule as if some facts or provisions were others."""
    nodes = {old.node: new.node for old, new in replacements}
    return lambda rule: type(rule)(substitute(rule.node, nodes))


def _as_they_are(law: Version, *names: str) -> list[tuple[Expr, Expr]]:
    """These provisions and any disability right, for a supposition that leaves them alone."""
    return [(law[name], law[name]) for name in (*names, "障害年金の受給権者")]


def if_paid(law: Version) -> Callable[[E], E]:
    """As if the premiums of 仮定の期間 had been paid too, by a person of the same status."""
    paid = law.保険料納付済
    status = "任意加入被保険者", "任意加入の上限に達した"
    kept = _as_they_are(law, *status, "脱退一時金の対象月", "受給資格を満たす前")
    return supposing((paid, paid | facts.仮定の期間), *kept)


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
    "Nobody is insured, in any category, on a day or for a month before birth or after death",
    "どの種別についても、出生前や死亡後の日・月に被保険者である人はいない",
    shows=("被保険者", "被保険者期間"),
)
def insured_only_while_alive(law: Version) -> Truth:
    alive = Days.since(facts.生年月日) & Days.through(facts.死亡日)
    days = any_of(law.被保険者, *(Days.of(law[name]) for name in CATEGORIES))
    months = Months.since(facts.生年月日) - Months.since(facts.死亡日).later(1)
    return days.within(alive) & law.被保険者期間.within(months)


@invariant(
    "Each insured month has exactly one category",
    "被保険者期間の各月はちょうど一つの種別に属する",
    shows=("被保険者期間", *MONTH_CATEGORIES),
)
def categories_partition_months(law: Version) -> Truth:
    return _partition(law.被保険者期間, _months(law, MONTH_CATEGORIES))


@invariant(
    "Each insured month is paid, exempt at one level, unpaid, or given up for 脱退一時金",
    "被保険者期間の各月は納付済・いずれか一つの免除・未納・脱退一時金の対象のどれか一つである",
    shows=("被保険者期間", *MONTH_CLASSES),
)
def classes_partition_months(law: Version) -> Truth:
    return _partition(law.被保険者期間, _months(law, MONTH_CLASSES))


@invariant(
    "Only compulsory category 1 months are exempt months (保険料免除期間)",
    "免除期間は強制加入の第1号の月だけである",
    shows=("第一号被保険者期間", "保険料免除期間"),
)
def only_category_1_is_exempt(law: Version) -> Truth:
    return law.保険料免除期間.within(law.第一号被保険者期間 - law.任意加入期間)


def _earns_beyond(law: Version) -> Truth:
    return law.算入月数の上限 > law.加入可能月数


def _counted_in(amount: Number) -> list[Months]:
    """The sets whose months the amount's own arithmetic counts."""
    parts = walk([amount.node.core], stop=lambda n: n.kind is not Kind.NUMBER or n.op == "count")
    return [Months(node.args[0]) for node in parts if node.op == "count"]


@invariant(
    "合算対象, student and deferred months are not counted in the old-age amount, and add nothing "
    "to it except by giving or moving an old-age or disability right",
    "合算対象期間・学生納付特例・納付猶予の月は老齢基礎年金額の計算に入らず、"
    "老齢・障害の受給権の有無と時期を通じてしか額を増やさない",
    shows=(*EMPTY, "年金額に反映する月", "老齢基礎年金額"),
)
def empty_months_earn_nothing(law: Version) -> Truth:
    amounts = law.老齢基礎年金額, law.老齢基礎年金の基本額
    # A month on record as 合算対象 may also have been paid at 65 to 69.
    empty = any_of(*_months(law, EMPTY)) - law.特例任意加入期間
    earning = any_of(law.年金額に反映する月, *(each for a in amounts for each in _counted_in(a)))
    rights = _as_they_are(law, "老齢基礎年金受給権発生日", "繰上げ請求日")
    without = supposing(*((each, NO_MONTHS) for each in _months(law, EMPTY)), *rights)
    return all_of(~(empty & earning).exists, *(each <= without(each) for each in amounts))


@invariant(
    "The Art. 27 amount, before any early or late start, lies between 0 and the full amount, "
    "unless a draft lets more months earn than those of the full amount",
    "繰上げ・繰下げ前の27条の額は0以上、満額以下である（改正案が満額を超えて月数を算入する場合を除く）",
    shows=("満額", *AMOUNT),
)
def amount_within_full(law: Version) -> Truth:
    basic = law.老齢基礎年金の基本額
    return (basic >= 0) & (
        (basic <= law.満額) | (law.合算月数 > law.加入可能月数) & _earns_beyond(law)
    )


@invariant(
    "Without an old-age right, the old-age pension and 付加年金 are 0",
    "老齢基礎年金の受給権がなければ、老齢基礎年金額も付加年金額も0である",
    shows=("老齢基礎年金受給権発生日", "老齢基礎年金額", "付加年金額"),
)
def no_amount_without_right(law: Version) -> Truth:
    right, amount = law.老齢基礎年金受給権発生日, law.老齢基礎年金額
    return right.exists | ((amount == 0) & (law.付加年金額 == 0))


@invariant(
    "The old-age pension is at most the Art. 27 amount after an early claim, and at least that otherwise",
    "老齢基礎年金額は、繰上げをすれば27条の額以下、しなければ27条の額以上である",
    shows=(*AMOUNT, "老齢基礎年金額"),
)
def early_lowers_late_raises(law: Version) -> Truth:
    basic, amount = law.老齢基礎年金の基本額, law.老齢基礎年金額
    return choose(law.繰上げ請求日.exists, amount <= basic, amount >= basic)


@invariant(
    "Student and 猶予 months that are not paid back never raise the Art. 27 amount of someone "
    "who qualifies without them, with the same disability right and 脱退一時金",
    "追納していない学生納付特例・納付猶予の月は、それがなくても受給権のある人の27条の額を増やさない"
    "（障害の受給権と脱退一時金は同じとする）",
    shows=("学生納付特例期間", "納付猶予期間", *AMOUNT),
)
def deferred_months_never_raise(law: Version) -> Assuming:
    right, basic = law.老齢基礎年金受給権発生日, law.老齢基礎年金の基本額
    applications = facts.保険料免除_学生, facts.保険料納付猶予
    unapplied = supposing(
        *((each, each & law.追納済) for each in applications), *_as_they_are(law, "脱退した期間")
    )
    return Assuming(unapplied(right).exists, basic <= unapplied(basic))


@invariant(
    "Paying more months (仮定の期間), with the same status, disability right, 脱退一時金 and "
    "wait for a 後納 or a naturalisation, never delays the old-age right",
    "資格、障害の受給権、脱退一時金、後納や帰化を待つ期間を変えずに"
    "納付月（仮定の期間）を増やしても、老齢基礎年金の受給権は遅れない",
    shows=AMOUNT,
)
def paying_never_delays(law: Version) -> Truth:
    right, paid = law.老齢基礎年金受給権発生日, if_paid(law)
    return paid(right) <= right


@invariant(
    "Paying more months (仮定の期間), with the same status, disability right, 脱退一時金 and "
    "wait for a 後納 or a naturalisation, never lowers the Art. 27 amount, unless "
    "the right then comes before later voluntary months",
    "資格、障害の受給権、脱退一時金、後納や帰化を待つ期間を変えずに"
    "納付月（仮定の期間）を増やしても27条の額は減らない"
    "（受給権が早まり、その後に任意加入の月がある場合を除く）",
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
    "Nobody is paid two of their own old-age, disability, survivor's and widow's pensions under "
    "this Act for one month (Art. 20)",
    "本人の老齢・障害・遺族の各基礎年金と寡婦年金のうち、二つが同じ月に支給されることはない（20条）",
    shows=PENSIONS,
)
def one_pension_at_a_time(law: Version) -> Truth:
    return ~_overlap(_months(law, PENSIONS)).exists


@invariant(
    "Each pension's rate is 0 outside its months, and nothing is paid more than two months after "
    "a month of old-age or disability pension",
    "各年金の年額は支給期間の外では0であり、老齢・障害基礎年金の支給月の翌月か翌々月にしか支払はない",
    shows=(*RATES_AND_MONTHS, *RATES_AND_MONTHS.values()),
)
def nothing_paid_outside_its_months(law: Version) -> Truth:
    stray = [
        (Monthly.of(law[rate]) != 0) - Months.of(law[months])
        for rate, months in RATES_AND_MONTHS.items()
    ]
    own = law.老齢基礎年金の支給期間 | law.障害基礎年金の支給期間
    return ~any_of(*stray).exists & (law.年金支払額 != 0).within(own.later(1) | own.later(2))


def _added_to_instalments(law: Version) -> Monthly:
    """Before there were rates, a draft added a benefit by adding to what falls due."""
    wording = law.provisions()["端数処理前の支払額"]
    while wording.amends:
        wording = wording.amends
    statutory = wording.__get__(law, type(law))
    added = supposing((statutory, Monthly.of(0)))(law.端数処理前の支払額)
    extends = statutory.node in walk([law.端数処理前の支払額.node])
    return added if extends and never_negative(added.node.core) else Monthly.of(0)


def _past_year(amount: Monthly) -> Monthly:
    return sum((amount.later(months) for months in range(1, 12)), amount)


@invariant(
    "The payments from March to February add up, to within 12 yen, to a twelfth of the old-age and "
    "disability rates for February to January, with any sum that a draft adds to the instalments",
    "3月から翌年2月までの支払額の合計は、2月分から翌年1月分までの老齢・障害基礎年金の年額の12分の1の合計"
    "（改正案が各期の支払に加える額を含む）と12円以内で一致する",
    shows=("老齢基礎年金の年額", "障害基礎年金の年額", PAYMENTS),
)
def payments_add_up_to_rates(law: Version) -> Truth:
    earned = ((law.老齢基礎年金の年額 + law.障害基礎年金の年額) / 12).later(1)
    unpaid = earned + _added_to_instalments(law) - law.年金支払額
    year, instalment, february = _past_year(unpaid), unpaid + unpaid.later(1), Months.of_year(2)
    # This implies the rest, and is far easier to prove. Only February pays more than is due.
    exact = (instalment <= 2) & (instalment >= choose(february, Monthly.of(-12), 0))
    return 偶数月.within(exact) | february.within((year >= -12) & (year <= 12))
