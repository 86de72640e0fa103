"""Rows that contradict each other under every version."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import groupby

from statute.language import say
from statute.ledger.chronology import out_of_order
from statute.ledger.model import Ledger, Row
from statute.ledger.vocabulary import FACTS
from statute.logic.node import Kind

_GRADE_1, _GRADE_2 = FACTS["障害等級一級"], FACTS["障害等級二級"]
_EVENTS = (FACTS["出産予定月"], FACTS["子の出生月"])


def conflicts(ledger: Ledger, denied: Sequence[Row] = ()) -> Iterator[tuple[Row, str]]:
    """Each row in doubt, and why. `denied` holds what words such as 未納 say is false."""
    by_fact = {fact: list(rows) for fact, rows in groupby(ledger.rows, lambda each: each.fact)}
    for fact, rows in by_fact.items():
        if fact.kind is Kind.MONTHLY and len(rows) > 1:
            yield from _different_values(rows)
        for each in rows if fact in _EVENTS else ():
            if each.end is None:
                yield (
                    each,
                    say(
                        f"{fact.key} has no `to`, so it holds in every later month. Repeat the month there.",
                        f"{fact.key} の終了が空欄のため、以後の毎月に当たります。終了にも同じ月を書いてください。",
                    ),
                )
    yield from out_of_order(by_fact)
    for each, other in _overlaps(by_fact.get(_GRADE_2, ()), by_fact.get(_GRADE_1, ())):
        yield (
            each,
            say(
                f"{each.fact.key} overlaps {other.fact.key}{_on_row(other)}; grade 1 stands.",
                f"{each.fact.key} が {other.fact.key}{_on_row(other)}と重なります。1級として扱います。",
            ),
        )
    for fact in dict.fromkeys(each.fact for each in denied):
        denials = [each for each in denied if each.fact is fact]
        for each, other in _overlaps(denials, by_fact.get(fact, ())):
            yield (
                each,
                say(
                    f"says unpaid, which contradicts {fact.key}{_on_row(other)}; the payment stands.",
                    f"未納の記録が {fact.key}{_on_row(other)}と矛盾します。納付済として扱います。",
                ),
            )


def _last(each: Row) -> date:
    return each.end or date.max


def _on_row(each: Row) -> str:
    return say(f" (row {each.line})", f"（{each.line}行目）") if each.line else ""


def _overlaps(these: Iterable[Row], those: Iterable[Row]) -> Iterator[tuple[Row, Row]]:
    """Each of `these` that meets one of `those`, which are in order of start."""
    others = iter(those)
    other = next(others, None)
    for each in sorted(these, key=lambda each: each.start):
        while other and _last(other) < each.start:
            other = next(others, None)
        if other and other.start <= _last(each):
            yield each, other


def _different_values(rows: list[Row]) -> Iterator[tuple[Row, str]]:
    # The earlier row that lasts longest, and the longest with another value than that one.
    longest: list[Row] = []
    for each in rows:
        other = next((other for other in longest if other.value != each.value), None)
        if other and each.start <= _last(other):
            key, month = each.fact.key, each.start.isoformat()[:7]
            yield (
                each,
                say(
                    f"{key} is both {each.value:,} and {other.value:,}{_on_row(other)} from {month}; "
                    "the larger stands.",
                    f"{key} が {month} から {each.value:,} と {other.value:,}{_on_row(other)}"
                    "の二通りあります。大きい方を使います。",
                ),
            )
        first, *rest = sorted([*longest, each], key=_last, reverse=True)
        longest = [first, *[other for other in rest if other.value != first.value][:1]]
