"""One life, month by month: category, premium and pension."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple

from statute.errors import InputError
from statute.evaluate import Spells, Steps, value_of
from statute.evaluate.program import Program
from statute.language import say
from statute.ledger import Ledger, facts
from statute.logic import Expr, Monthly, Months, any_of
from statute.logic.calendar import FIRST_DATE, LAST_DATE, month_number, to_date
from statute.versions import Version
from statute.versions.basis import 到達日
from statute.versions.pre_h16.art18_payment import 期月の支払額, 給付

# Where a schedule stops if the ledger has no death and the caller names no month.
LAST_AGE = 90


class Month(NamedTuple):
    """`premium` is what is owed for the month.

    `pension` is the one due for the month. `payment` is the yen that arrives in it, for earlier
    months; None while it depends on the ledger of someone who has died.
    """

    month: date
    category: int | None
    status: str | None
    premium: int
    premium_paid: bool
    pension: str | None
    payment: int | None


def _statuses(law: Version) -> dict[str, Months]:
    """The first that holds describes a month."""
    return {
        "追納": law.追納の対象月 & law.追納済,
        "産前産後免除": law.産前産後免除期間,
        "育児免除": law.育児免除期間,
        "特例任意加入": law.特例任意加入期間,
        "納付済": law.保険料納付済期間,
        "学生納付特例": law.学生納付特例,
        "納付猶予": law.納付猶予,
        "法定免除": law.法定免除,
        "全額免除": law.申請全額免除,
        "四分の三免除": law.保険料四分の三免除期間,
        "半額免除": law.保険料半額免除期間,
        "四分の一免除": law.保険料四分の一免除期間,
        "未納": law.保険料未納期間,
        "合算対象": law.合算対象期間,
    }


@lru_cache(maxsize=16)
def _columns(law: Version) -> tuple[list[tuple[str, Any]], Program]:
    """Each column's labelled rules, as one program. A column with one rule has no label."""
    first_category = law.第一号被保険者期間 | law.特例任意加入期間
    as_survivor = {
        給付.遺族基礎年金.value: law.本人の遺族基礎年金の支給期間,
        給付.寡婦年金.value: law.本人の寡婦年金の支給期間,
    }
    columns: dict[str, Mapping[Any, Expr]] = {
        "category": {1: first_category, 2: law.第二号被保険者期間, 3: law.第三号被保険者期間},
        "status": _statuses(law),
        "pension": {
            給付.老齢基礎年金.value: law.老齢基礎年金の支給期間,
            給付.障害基礎年金.value: law.障害基礎年金の支給期間,
            **as_survivor,
        },
        "premium": {None: law.納付すべき保険料},
        "payment": {None: law.年金支払額},
        "unknown payment": {True: 期月の支払額(any_of(*as_survivor.values()), Monthly.of(12)) > 0},
    }
    keys = [(name, label) for name, rules in columns.items() for label in rules]
    return keys, Program([columns[name][label].node for name, label in keys])


def schedule(
    law: Version, ledger: Ledger, first: date | None = None, last: date | None = None
) -> list[Month]:
    """By default from the first month that counts, to the last payment or the age of 90."""
    keys, program = _columns(law)
    values: dict[tuple[str, Any], Any] = dict(zip(keys, program(ledger), strict=True))
    counted = [value for (name, _), value in values.items() if name in ("status", "pension")]
    span = _span(ledger, counted, first, last)
    cells: dict[str, dict[int, Any]] = defaultdict(dict)
    for (name, label), value in values.items():
        for months, cell in value.runs if isinstance(value, Steps) else [(value, label)]:
            for start, end in zip(months.switches[::2], months.switches[1::2], strict=True):
                for number in range(max(start >> 5, span.start), min(end >> 5, span.stop)):
                    cells[name].setdefault(number, cell)

    def line(number: int) -> Month:
        premium, payment = (int(cells[name].get(number, 0)) for name in ("premium", "payment"))
        known = None if number in cells["unknown payment"] else payment
        category, status, pension = (
            cells[name].get(number) for name in ("category", "status", "pension")
        )
        paid = premium != 0 and status != "未納"
        return Month(to_date(number << 5), category, status, premium, paid, pension, known)

    return [line(number) for number in span]


def _span(ledger: Ledger, counted: list[Spells], first: date | None, last: date | None) -> range:
    for month in filter(None, (first, last)):
        if not FIRST_DATE <= month <= LAST_DATE:
            raise InputError(
                f"{month:%Y-%m}",
                say("is outside 1900 to 2199.", "1900年から2199年までの範囲外です。"),
                say("Correct the year.", "年を直してください。"),
            )
    starts = [start for months in counted for start, _ in months]
    death = value_of(facts.死亡日, ledger)
    start = month_number(first or min(starts, default=value_of(到達日(20), ledger)))
    # The last payment comes in the month after a death.
    usual_end = month_number(death) + 1 if death else month_number(ledger.birth) + LAST_AGE * 12
    end = month_number(last) if last else max(usual_end, start)
    if end < start:
        raise InputError(
            f"{to_date(start * 32):%Y-%m}..{to_date(end * 32):%Y-%m}",
            say("ends before it starts.", "終了が開始より前です。"),
            say(
                "Give an earlier first month, or a later last.", "開始月か終了月を直してください。"
            ),
        )
    return range(start, end + 1)
