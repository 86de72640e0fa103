"""Each operation on a ledger, in the rule language: the fact it writes and its preconditions.

The months asked for are the fact 仮定の期間 and the day is 仮定の日1, so one text is both evaluated
before an operation is applied and proved for every ledger.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from statute.errors import InputError, nearest
from statute.language import Phrase, say
from statute.ledger import facts
from statute.ledger.payments import ON_TIME
from statute.logic import NO_MONTHS, Date, Expr, Months, Number, Truth, all_of, any_of
from statute.logic.graph import substitute
from statute.versions import Version

E = TypeVar("E", bound=Expr)

MONTHS = facts.仮定の期間
DAY = facts.仮定の日[0]


class Condition(NamedTuple):
    """The months for which an operation is open, or a truth of the life; and why else it fails."""

    holds: Months | Truth
    cause: Phrase
    remedy: Phrase


@dataclass(frozen=True, eq=False)
class Operation:
    """Writes `fact`, for some months or on one day, if every condition holds."""

    name: str
    citation: str
    fact: Months | Date
    conditions: Callable[[Version], list[Condition]]
    needs_day: bool = False

    @property
    def takes_months(self) -> bool:
        return isinstance(self.fact, Months)

    def months(self, law: Version) -> Months:
        """Those of the months asked for that meet every condition."""
        return all_of(MONTHS, *(Months.of(each.holds) for each in self.conditions(law)))

    def after(self, law: Version) -> Callable[[E], E]:
        """Reads a rule on the ledger that the operation leaves.

        A disability right and a 脱退一時金 stay as they were.
        """
        if isinstance(self.fact, Date):
            return _reading(self.fact, DAY, *_awarded(law))
        # Its conditions see to it that a payment is in time, so it counts as it is.
        counted = law.completed(self.fact)
        return _reading(counted, counted | self.months(law), *_awarded(law))


def _awarded(law: Version) -> tuple[Expr, Expr]:
    return law.障害年金の受給権者, law.脱退一時金の対象月


def _reading(fact: Expr, value: Expr, *kept: Expr) -> Callable[[E], E]:
    nodes = {fact.node: value.node} | {each.node: each.node for each in kept}
    return lambda rule: type(rule)(substitute(rule.node, nodes))


def _condition(holds: Months | Truth, en: tuple[str, str], ja: tuple[str, str]) -> Condition:
    return Condition(holds, Phrase(en[0], ja[0]), Phrase(en[1], ja[1]))


def _alive() -> Condition:
    return _condition(
        DAY.exists.implies((facts.生年月日 <= DAY) & (facts.死亡日 >= DAY)),
        ("the person is not alive on that day.", "Check the day, 生年月日 and 死亡日."),
        ("その日には生存していません。", "日付、生年月日、死亡日を確かめてください。"),
    )


def _category_1(law: Version, after_65: Months = NO_MONTHS) -> Condition:
    return _condition(
        law.第一号被保険者期間 | after_65,
        ("not a category 1 month.", "Check the age, 日本国内に住所を有する and 任意加入."),
        ("第1号の月ではありません。", "年齢、日本国内に住所を有する、任意加入を確かめてください。"),
    )


def _within(months: Number) -> Months:
    return Months.since(DAY.month_start.plus_months(-months))


def _not_time_barred(law: Version, or_reopened: bool = False) -> Condition:
    reopened = (
        law.後納の期間.applied(DAY, _within) & Months.until(DAY) if or_reopened else NO_MONTHS
    )
    return _condition(
        law.保険料の時効.each(lambda months: _within(months + ON_TIME)) | reopened | ~DAY.exists,
        ("time-barred, two years after the due date (Art. 102).", "Leave those months out."),
        ("納期限から2年を過ぎ、時効です（102条）。", "その月を除いてください。"),
    )


def _begun() -> Condition:
    return _condition(
        ~Months.since(DAY).later(1),
        ("later than the day of payment; 前納 is not modelled.", "Give a later day, or none."),
        ("納付日より後の月です。前納は対象外です。", "納付日を遅くするか、省いてください。"),
    )


def _not_yet(done: Months) -> Condition:
    return _condition(
        ~done,
        ("already paid.", "Leave those months out."),
        ("既に納付済みです。", "その月を除いてください。"),
    )


def _paying(law: Version) -> list[Condition]:
    after_65 = _reading(law.保険料納付済, law.保険料納付済 | MONTHS)(law.特例任意加入期間)
    return [
        _alive(),
        _category_1(law, after_65),
        _condition(
            # Otherwise the payment would itself be the joining, and could change the category.
            ~(law.旧法の任意加入対象 - law.任意加入).on_any_day,
            ("cover was optional for part of the month.", "Add 任意加入 for those days."),
            ("旧法で任意加入だった日を含む月です。", "その期間の 任意加入 を加えてください。"),
        ),
        _not_yet(law.保険料納付済期間 | law.保険料納付済 | (facts.納付までの月数 > 0)),
        _condition(
            ~(law.保険料全額免除期間 | law.一部免除 | law.納付猶予),
            ("exempt.", "Use pay-rest for a partial exemption, or pay-back."),
            ("免除の月です。", "一部免除の残額は pay-rest、追納は pay-back を使ってください。"),
        ),
        _not_time_barred(law, or_reopened=True),
        _begun(),
    ]


def _paying_rest(law: Version) -> list[Condition]:
    return [
        _alive(),
        _condition(
            law.一部免除,
            ("not partly exempt.", "Apply for a partial exemption first, or use pay."),
            ("一部免除の月ではありません。", "先に一部免除を申請するか、pay を使ってください。"),
        ),
        _condition(
            ~law.納付猶予,
            ("deferred, so nothing is due.", "Use pay-back."),
            ("納付猶予の月のため、残額はありません。", "追納（pay-back）を使ってください。"),
        ),
        _not_yet(law.残余の額納付済 | law.追納済 | (facts.納付までの月数 > 0)),
        _not_time_barred(law),
        _begun(),
    ]


def _paying_additional(law: Version) -> list[Condition]:
    return [
        _alive(),
        _condition(
            _reading(facts.付加保険料納付済, Months.of(True))(law.付加保険料納付済期間),
            ("not a paid category 1 month outside a Fund.", "Pay the premium itself first."),
            (
                "基金に加入していない第1号の納付済月ではありません。",
                "先に保険料を納付してください。",
            ),
        ),
        _not_yet(facts.付加保険料納付済),
        _not_time_barred(law),
        _begun(),
    ]


def _exemption(name: str, citation: str, fact: Months, granted: str) -> Operation:
    def conditions(law: Version) -> list[Condition]:
        settled = any_of(
            law.保険料納付済期間, law.保険料全額免除期間, law.一部免除, law.納付猶予, law.追納済
        )
        return [
            _alive(),
            _category_1(law),
            _condition(
                ~(settled | law.残余の額納付済),
                ("already paid or exempt.", "Leave those months out."),
                ("既に納付済みか免除の月です。", "その月を除いてください。"),
            ),
            _not_time_barred(law),
            _condition(
                _reading(fact, Months.of(True))(Months.of(law[granted])),
                (
                    "the application would not be granted.",
                    "Check the incomes, the age, 学生等, 任意加入, and that the version has it then.",
                ),
                (
                    "申請は認められません。",
                    "所得、年齢、学生等、任意加入、制度の期間を確かめてください。",
                ),
            ),
        ]

    return Operation(name, citation, fact, conditions)


def _paying_back(law: Version) -> list[Condition]:
    recent = law.追納の期間.each(_within) & Months.until(DAY)
    unearning = law.学生納付特例 | law.納付猶予
    passed_over = (law.追納の対象月 & recent) - law.追納済 - MONTHS
    # Nothing comes after a student month left open; other months may come before one.
    out_of_turn = (passed_over & unearning).kept_until(NO_MONTHS) | (
        passed_over.kept_until(NO_MONTHS) - unearning
    )
    return [
        _alive(),
        _condition(
            law.老齢基礎年金受給権発生日 > DAY,
            ("the person already has the old-age right, claimed or not.", "Give an earlier day."),
            (
                "請求の有無を問わず、老齢基礎年金の受給権者は追納できません。",
                "日付を早めてください。",
            ),
        ),
        _condition(
            law.追納の対象月,
            ("not an exempt month.", "A partial exemption needs its rest paid first."),
            ("免除の月ではありません。", "一部免除は残額の納付が先に必要です。"),
        ),
        _not_yet(law.追納済 | (facts.追納までの月数 > 0)),
        _condition(
            recent,
            ("not in the ten years before that day's month.", "Leave those months out."),
            ("承認の月の前10年以内ではありません。", "その月を除いてください。"),
        ),
        _condition(
            ~out_of_turn,
            ("out of order (Art. 94(2)).", "Pay back student and 猶予 months first, oldest first."),
            (
                "順序が違います（94条2項）。",
                "学生納付特例・納付猶予の月から、古い順に追納してください。",
            ),
        ),
    ]


def _unclaimed() -> Condition:
    return _condition(
        ~(facts.老齢基礎年金請求日.exists | facts.支給繰下げ申出日.exists),
        (
            "the pension is already claimed.",
            "Remove 老齢基礎年金請求日 and 支給繰下げ申出日 first.",
        ),
        ("既に請求済みです。", "先に老齢基礎年金請求日と支給繰下げ申出日の行を除いてください。"),
    )


def _claiming(law: Version) -> list[Condition]:
    right = _reading(facts.老齢基礎年金請求日, DAY, *_awarded(law))(law.老齢基礎年金受給権発生日)
    return [
        _alive(),
        _unclaimed(),
        _condition(
            right <= DAY,
            (
                "there is no right on that day.",
                "A claim needs the qualifying period and age 65, or 60 without 任意加入.",
            ),
            (
                "その日には受給権がありません。",
                "資格期間を満たし、65歳以上（繰上げは60歳以上で任意加入中でない）ことが必要です。",
            ),
        ),
    ]


def _deferring(law: Version) -> list[Condition]:
    return [
        _alive(),
        _unclaimed(),
        _condition(
            _reading(facts.支給繰下げ申出日, DAY)(law.繰下げ申出みなし日).exists,
            (
                "deferral is not open on that day.",
                "It needs a right held for a year, and no other pension in that year.",
            ),
            (
                "その日には繰下げの申出ができません。",
                "受給権の発生から1年が過ぎ、その間に他の年金がないことが必要です。",
            ),
        ),
    ]


# By operation: the citation, the fact that applies, and the provision that grants.
EXEMPTIONS = {
    "exempt-full": ("90条", facts.保険料全額免除, "申請全額免除"),
    "exempt-three-quarters": ("90条の2第1項", facts.保険料四分の三免除, "申請四分の三免除"),
    "exempt-half": ("90条の2第2項", facts.保険料半額免除, "申請半額免除"),
    "exempt-quarter": ("90条の2第3項", facts.保険料四分の一免除, "申請四分の一免除"),
    "exempt-student": ("90条の3", facts.保険料免除_学生, "学生納付特例"),
    "postpone": ("H16-104附則19条", facts.保険料納付猶予, "納付猶予"),
}
OPERATIONS = {
    each.name: each
    for each in (
        Operation("pay", "88条、91条", facts.保険料納付済, _paying),
        Operation("pay-rest", "90条の2", facts.残余の額納付済, _paying_rest),
        Operation("pay-additional", "87条の2", facts.付加保険料納付済, _paying_additional),
        *(_exemption(name, *parts) for name, parts in EXEMPTIONS.items()),
        Operation("pay-back", "94条", facts.追納済, _paying_back, needs_day=True),
        Operation("claim", "16条、附則9条の2", facts.老齢基礎年金請求日, _claiming, needs_day=True),
        Operation("defer", "28条", facts.支給繰下げ申出日, _deferring, needs_day=True),
    )
}


def operation_named(name: str) -> Operation:
    if name not in OPERATIONS:
        cause = say("is not an operation.", "という操作はありません。")
        raise InputError(name, cause, nearest(name, OPERATIONS))
    return OPERATIONS[name]
