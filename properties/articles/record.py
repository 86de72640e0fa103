"""One person's ledger, and what a property expects the law to make of it."""

from collections.abc import Iterable, Mapping
from datetime import date
from fractions import Fraction
from typing import Any

from properties.articles.dates import day_in, month_of
from statute.evaluate import Spells, value_of
from statute.ledger import FACTS, Ledger, Row, row, to_csv
from statute.logic.node import Kind
from statute.versions import Version

RESIDENT, PAID, EMPLOYEE = "日本国内に住所を有する", "保険料納付済", "厚生年金保険の被保険者"
RIGHT, CLAIM, DEATH = "老齢基礎年金受給権発生日", "老齢基礎年金請求日", "死亡日"
# A period with no end is compared up to this age.
OLDEST = 100


class Violation(AssertionError):
    """The rules give a person something other than what the article does."""

    def __init__(self, message: str, ledger: Ledger) -> None:
        super().__init__(f"{message}\n\n{to_csv([ledger])}")
        self.ledger = ledger


def since(fact: str, first: date | None, last: date | None = None) -> list[Row]:
    """A fact from one day through another, or onward; or a dated event. None is never."""
    return [row(fact, first, last)] if first else []


def during(fact: str, months: range, value: int | None = None) -> list[Row]:
    """A fact for these whole months."""
    if not months:
        return []
    last = day_in(months[-1], 31 if FACTS[fact].kind is Kind.DAYS else 1)
    return [row(fact, day_in(months[0], 1), last, value)]


class Record:
    """Someone born on that day, with these rows. A `resident` lives in Japan all their life."""

    def __init__(self, law: Version, born: date, *rows: list[Row], resident: bool = True) -> None:
        home = since(RESIDENT, born if resident else None)
        self.law = law
        self.ledger = Ledger(
            "case", [row("生年月日", born), *home, *(r for rs in rows for r in rs)]
        )
        self.end = month_of(born) + 12 * OLDEST

    def value(self, name: str) -> Any:
        return value_of(self.law[name], self.ledger)

    def has(self, name: str, expected: object) -> None:
        """A date, number or truth."""
        self._compare(name, self.value(name), expected)

    def has_on(self, name: str, expected: Mapping[date, bool]) -> None:
        """Whether a status holds on each of these days."""
        days = self.value(name)
        for day, holds in expected.items():
            self._compare(f"{name} on {day}", day in days, holds)

    def has_months(self, name: str, expected: Iterable[int], among: range | None = None) -> None:
        """Exactly these months; or, with `among`, these and no other of those."""
        found = set(self._months(self.value(name)))
        compared = range(self.end) if among is None else among
        wrong = [month for month in found.symmetric_difference(expected) if month in compared]
        if wrong:
            month = min(wrong)
            self._compare(f"{name} in {day_in(month):%Y-%m}", month in found, month not in found)

    def has_monthly(self, name: str, expected: Mapping[int, int | Fraction]) -> None:
        """A number for each of these months."""
        found: dict[int, int | Fraction] = {}
        for run, value in self.value(name).runs:
            found.update(dict.fromkeys(self._months(run), value))
        for month, amount in expected.items():
            if month < self.end and found.get(month, 0) != amount:
                self._compare(f"{name} in {day_in(month):%Y-%m}", found.get(month, 0), amount)

    def _months(self, runs: Spells) -> list[int]:
        months: list[int] = []
        for first, last in runs:
            months += range(month_of(first), month_of(last) + 1 if last else self.end)
        return months

    def _compare(self, what: str, found: object, expected: object) -> None:
        if found != expected:
            raise Violation(f"{what} is {found}, where the article gives {expected}.", self.ledger)
