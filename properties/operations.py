"""What each operation of the simulator changes and leaves alone, as claims about every ledger."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from properties.claims import Claim
from properties.invariants import MONTH_CATEGORIES, MONTH_CLASSES
from statute.language import Phrase
from statute.ledger import facts
from statute.logic import NO_MONTHS, Months, Truth, all_of, any_of, earliest
from statute.simulate.operations import DAY, EXEMPTIONS, OPERATIONS, Operation, operation_named
from statute.versions import Version

__all__ = ["operation_claims"]

PERIODS = ("被保険者期間", *MONTH_CATEGORIES, *MONTH_CLASSES)
PAID, FULLY_EXEMPT, *PARTLY_EXEMPT, UNPAID = (n for n in MONTH_CLASSES if n != "脱退した期間")
PARTIAL_GRANTS = ("申請四分の三免除", "申請半額免除", "申請四分の一免除")


def operation_claims(law: Version, only: Iterable[str] = ()) -> list[Claim]:
    """Two for each operation: what it changes, and what it leaves alone."""
    claims = []
    for operation in map(operation_named, dict.fromkeys(only) or OPERATIONS):
        if operation.takes_months:
            claims += _on_months(law, operation, *_moves(law, operation))
        else:
            claims += _on_a_day(law, operation)
    return claims


def _moves(law: Version, operation: Operation) -> tuple[Mapping[str, Months], tuple[str, ...]]:
    """The periods that an operation's months join, each with those that do; and those they leave."""
    every = Months.of(True)
    if operation.name in EXEMPTIONS:
        granted = EXEMPTIONS[operation.name][2]
        # A partly exempt month is unpaid until its rest is paid. The book's Art. 5 has no 猶予.
        uncounted = granted == "納付猶予" and law.納付猶予期間.node.core is NO_MONTHS.node.core
        if granted in PARTIAL_GRANTS or uncounted:
            return {granted: every}, ()
        return {granted: every, FULLY_EXEMPT: every}, (UNPAID,)
    levels = zip(PARTLY_EXEMPT, PARTIAL_GRANTS, strict=True)
    left_by_paying_back = (FULLY_EXEMPT, *PARTLY_EXEMPT, UNPAID)
    return {
        "pay": ({PAID: law.第一号被保険者期間}, (UNPAID,)),
        "pay-rest": ({name: Months.of(law[grant]) for name, grant in levels}, (UNPAID,)),
        "pay-additional": ({"付加保険料納付済期間": every}, ()),
        "pay-back": ({PAID: every}, left_by_paying_back),
    }[operation.name]


def _on_months(
    law: Version, operation: Operation, joined: Mapping[str, Months], left: tuple[str, ...]
) -> list[Claim]:
    after, months = operation.after(law), operation.months(law)
    before = {name: Months.of(law[name]) for name in (*PERIODS, *joined)}
    expected = {name: before[name] | (months & which) for name, which in joined.items()}
    expected |= {name: before[name] - months for name in left}
    kept = tuple(name for name in PERIODS if name not in expected)
    wrong = any_of(*(after(before[name]) ^ value for name, value in expected.items()))
    wrong -= law.脱退した期間
    disturbed = any_of(*(after(before[name]) ^ before[name] for name in kept))
    en, ja = f"Its months, and no others, join {_en(*joined)}", f"その月だけが{_ja(*joined)}に入る"
    if left:
        en, ja = f"{en} and leave {_en(*left)}", f"{ja}とともに{_ja(*left)}から外れる"
    claims = [
        _claim(law, operation, "changes", _awards_aside(en, ja), ~wrong.exists, tuple(expected)),
        _claim(law, operation, "leaves", _awards_aside(*_unchanged(kept)), ~disturbed.exists, kept),
    ]
    return [_unless_lapsed(law, each) if operation.name == "pay" else each for each in claims]


def _awards_aside(en: str, ja: str) -> Phrase:
    return Phrase(
        f"{en}, given the same disability right, and apart from months given up for 脱退一時金",
        f"{ja}（障害の受給権は同じとし、脱退一時金の対象となった月を除く）",
    )


def _unless_lapsed(law: Version, claim: Claim) -> Claim:
    """A payment can put off a lapse, and so bring later months back under cover."""
    assert isinstance(claim.statement, Phrase)
    en, ja = claim.statement
    statement = Phrase(
        f"{en} (unless voluntary cover lapses by default)",
        f"{ja}（滞納により任意加入の資格を失う人を除く）",
    )
    return replace(claim, statement=statement, assuming=facts.任意加入.within(law.任意加入))


def _on_a_day(law: Version, operation: Operation) -> list[Claim]:
    after = operation.after(law)
    allowed = all_of(DAY.exists, *(Truth.of(each.holds) for each in operation.conditions(law)))
    right = law.老齢基礎年金受給権発生日
    kept: tuple[str, ...] = PERIODS
    same = ~any_of(*(after(Months.of(law[name])) ^ Months.of(law[name]) for name in kept)).exists
    if operation.name == "claim":
        changed = "老齢基礎年金受給権発生日"
        effect = after(right) == earliest(right, DAY)
        statement = Phrase(
            "The right arises on the day of the claim, unless it had arisen before",
            "受給権は、既に生じていなければ請求の日に生じる",
        )
    else:
        changed = "繰下げ申出みなし日"
        deemed, basic = after(law.繰下げ申出みなし日), law.老齢基礎年金の基本額
        effect = (right < deemed) & (deemed <= DAY)
        kept += ("老齢基礎年金受給権発生日", "老齢基礎年金の基本額")
        same &= (after(right) == right) & (after(basic) == basic)
        statement = Phrase(
            "The rise is fixed on a day after the right, and no later than the request",
            "増額は、受給権の発生より後で申出の日以前の日に確定する",
        )
    return [
        _claim(law, operation, "changes", _same_awards(statement), effect, (changed,), allowed),
        _claim(law, operation, "leaves", _same_awards(_unchanged(kept)), same, kept),
    ]


def _same_awards(statement: Phrase) -> Phrase:
    return Phrase(
        f"{statement.en}, given the same disability right and 脱退一時金",
        f"{statement.ja}（障害の受給権と脱退一時金は同じとする）",
    )


def _en(*names: str) -> str:
    return ", ".join(names)


def _ja(*names: str) -> str:
    return "、".join(names)


def _unchanged(names: tuple[str, ...]) -> Phrase:
    return Phrase(f"Unchanged: {_en(*names)}", f"{_ja(*names)}は変わらない")


def _claim(
    law: Version,
    operation: Operation,
    aspect: str,
    statement: Phrase,
    holds: Truth,
    shows: tuple[str, ...],
    assuming: Truth | None = None,
) -> Claim:
    statement = Phrase(*(f"{operation.name}: {words}" for words in statement))
    return Claim(f"{operation.name}: {aspect}", statement, holds, (law,), assuming, shows)
