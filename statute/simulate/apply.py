"""Applying one operation to one ledger."""

from dataclasses import dataclass
from datetime import date
from functools import lru_cache

from statute.errors import InputError
from statute.evaluate import Spells, value_of, 充足リスト
from statute.evaluate.program import Program
from statute.language import say
from statute.ledger import FACTS, Ledger, Row
from statute.ledger.payments import DAYS_OF_PAYMENT, paid_on
from statute.logic import Expr, Monthly, Months, choose
from statute.simulate.operations import DAY, MONTHS, Condition, Operation, operation_named
from statute.versions import Version

SPELLS_SHOWN = 3


class Refused(InputError):
    """A precondition of an operation does not hold."""


@dataclass(frozen=True)
class Applied:
    """The new ledger, and the yen that it took. None is a surcharge whose rate is not on record."""

    ledger: Ledger
    premiums: int = 0
    surcharge: int | None = 0


def apply(
    law: Version,
    ledger: Ledger,
    operation: str,
    first: date | None = None,
    last: date | None = None,
    *,
    on: date | None = None,
) -> Applied:
    """Do an operation for the months `first` to `last`, on a day. Without one it is done in time.

    All of it is done, or `Refused` says which precondition fails.
    """
    chosen = operation_named(operation)
    place = f"{ledger.place()}, {operation}"
    _check_arguments(chosen, place, first, last, on)
    span = (first.replace(day=1), (last or first).replace(day=1)) if first else None
    asked = _asking(ledger, span, on)
    conditions, program = _failures(law, chosen)
    for condition, failure in zip(conditions, program(asked), strict=True):
        if failure:
            raise Refused(place + _listed(failure), str(condition.cause), str(condition.remedy))
    written = _row(chosen.fact, *span) if span else _row(chosen.fact, on or date.min)
    late = paid_on([written], on) if on and span else None
    # The day of a payment that is on time changes nothing.
    days = late if late and any(each.fact not in DAYS_OF_PAYMENT for each in late) else []
    after = ledger.with_rows([*ledger.rows, written, *days])
    return Applied(after, *_cost(law, operation, after, 充足リスト(MONTHS, asked)))


def _check_arguments(
    operation: Operation, place: str, first: date | None, last: date | None, on: date | None
) -> None:
    if operation.takes_months and first is None:
        cause = say("has no months.", "月の指定がありません。")
        raise InputError(place, cause, say("Give them: 2020-04..2021-03.", "例: 2020-04..2021-03"))
    if not operation.takes_months and (first or last):
        cause = say("takes no months.", "月は指定できません。")
        raise InputError(place, cause, say("Give only the day.", "日付だけを指定してください。"))
    if operation.needs_day and on is None:
        cause = say("has no day.", "日付の指定がありません。")
        raise InputError(place, cause, say("Add it: on 2026-04-01.", "例: on 2026-04-01"))


def _row(fact: Expr, start: date, end: date | None = None) -> Row:
    return Row(FACTS[fact.node.data], start, end)


def _asking(ledger: Ledger, span: tuple[date, date] | None, on: date | None) -> Ledger:
    """The ledger with the request as the two facts that the conditions read."""
    rows = [each for each in ledger.rows if each.fact.key not in (MONTHS.node.data, DAY.node.data)]
    request = [_row(MONTHS, *span)] if span else []
    request += [_row(DAY, on)] if on else []
    for each in request:
        if problem := each.problem():
            name = say("The request", "指定")
            raise InputError(ledger.place(), problem[0].replace(each.fact.name, name), problem[1])
    return ledger.with_rows(rows + request)


@lru_cache(maxsize=64)
def _failures(law: Version, operation: Operation) -> tuple[list[Condition], Program]:
    conditions = operation.conditions(law)
    failing = (
        MONTHS - each.holds if isinstance(each.holds, Months) else ~each.holds
        for each in conditions
    )
    return conditions, Program([each.node for each in failing])


def _listed(failure: object) -> str:
    if not isinstance(failure, Spells):
        return ""
    texts = failure.texts()
    return " " + ", ".join(texts[:SPELLS_SHOWN]) + (" …" if texts[SPELLS_SHOWN:] else "")


def _cost(
    law: Version, operation: str, after: Ledger, months: list[date]
) -> tuple[int, int | None]:
    def total(amount: Monthly) -> int:
        yen = value_of(amount, after)
        return sum(yen.at(month) for month in months)

    if operation == "pay-additional":
        return total(law.付加保険料.monthly), 0
    if operation == "pay-back":
        unknown = value_of(law.追納の加算額が不明の月, after)
        added = None if any(month in unknown for month in months) else total(law.追納の加算額)
        return total(law.保険料額 - law.免除後の保険料額), added
    if operation.startswith("pay"):
        additional = choose(law.付加保険料納付済期間, law.付加保険料.monthly, 0)
        return total(law.納付すべき保険料 - additional), 0
    return 0, 0
