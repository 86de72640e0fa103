"""What official records say of one person, and the ledger that follows from it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import groupby

from statute.eras import month_end
from statute.language import say
from statute.ledger.model import BIRTH, Ledger, Row
from statute.ledger.status import PAID, QUALIFYING_ONLY, VOLUNTARY, PaymentStatus
from statute.ledger.vocabulary import FACTS, Fact
from statute.logic import calendar
from statute.logic.node import Kind

DAY = timedelta(1)
RESIDENT = FACTS["日本国内に住所を有する"]
SPANS_SHOWN = 6
COMPULSORY_MONTHS = 40 * 12

Span = tuple[date, date | None]


def first_day(month: int) -> date:
    return calendar.to_date(month * 32)


def runs(months: Iterable[int]) -> Iterator[tuple[date, date]]:
    """The first and last day of each run of consecutive months."""
    for _, pairs in groupby(enumerate(sorted(months)), lambda pair: pair[1] - pair[0]):
        run = [month for _, month in pairs]
        yield first_day(run[0]), month_end(first_day(run[-1]))


def shown(months: Iterable[int]) -> str:
    spans = ["..".join(dict.fromkeys(f"{day:%Y-%m}" for day in run)) for run in runs(months)]
    return ", ".join(spans[:SPANS_SHOWN]) + (
        say(" and more", " ほか") if spans[SPANS_SHOWN:] else ""
    )


@dataclass
class History:
    """Months are numbered as in `statute.logic.calendar`."""

    id: str
    source: str
    births: set[date] = field(default_factory=set)
    days: dict[Fact, list[Span]] = field(default_factory=dict)
    months: dict[Fact, set[int]] = field(default_factory=dict)
    # Months of which some record says whether they were paid, and those it says were not.
    stated: set[int] = field(default_factory=set)
    unpaid: set[int] = field(default_factory=set)
    # Months in category 1 with no word on payment; `open_from` starts such months with no end.
    unstated: set[int] = field(default_factory=set)
    open_from: int | None = None
    # Months that a grid marks with a slash.
    slashed: set[int] = field(default_factory=set)
    doubts: dict[str, set[int]] = field(default_factory=dict)

    def add(self, status: PaymentStatus, days: Span, months: range) -> None:
        for fact in status.holds:
            if fact.kind is Kind.DAYS:
                self.days.setdefault(fact, []).append(days)
            else:
                self.months.setdefault(fact, set()).update(months)
        if status.denies:
            self.unpaid.update(months)
        if status != VOLUNTARY:
            self.stated.update(months)

    def absorb(self, other: "History") -> None:
        """Take in another file's record of the same person."""
        self.births |= other.births
        self.stated |= other.stated
        self.slashed |= other.slashed
        self.unpaid |= other.unpaid
        self.unstated |= other.unstated
        self.open_from = min(filter(None, (self.open_from, other.open_from)), default=None)
        for fact, spans in other.days.items():
            self.days.setdefault(fact, []).extend(spans)
        for fact, months in other.months.items():
            self.months.setdefault(fact, set()).update(months)
        for assumption, months in other.doubts.items():
            self.doubt(assumption, months)

    def doubt(self, assumption: str, months: Iterable[int]) -> None:
        self.doubts.setdefault(assumption, set()).update(months)

    def ledger(self, birth: date, assume_paid: bool) -> Ledger:
        """Adds what the records imply but do not state, and notes it in `doubts`."""
        sixty = calendar.add_months(calendar.day_number(birth), 60 * 12)
        sixty_reached = calendar.to_date(calendar.previous_day(sixty))
        self._settle_unstated(calendar.month_number(sixty_reached), assume_paid)
        self._note_silence(calendar.month_number(sixty_reached))
        paid = self.months.get(PAID.holds[0], set())
        if both := paid & self.unpaid:
            self.doubt(
                say(
                    "recorded as both paid and unpaid; read as paid.",
                    "納付と未納の両方の記録があり、納付済としました。",
                ),
                both,
            )
        if late := {month for month in paid if month >= calendar.month_number(sixty_reached)}:
            spans = [(max(first, sixty_reached), last) for first, last in runs(late)]
            self.days.setdefault(VOLUNTARY.holds[0], []).extend(spans)
            self.doubt(
                say(
                    "paid from age 60, so 任意加入 is assumed.",
                    "60歳以降の納付のため、任意加入としました。",
                ),
                late,
            )
        self.days[RESIDENT] = self._residence(birth)
        rows = [Row(BIRTH, birth)]
        for fact, periods in self.days.items():
            rows += [Row(fact, *span) for span in _merged(periods)]
        for fact, months in self.months.items():
            rows += [Row(fact, first, last.replace(day=1)) for first, last in runs(months)]
        return Ledger(self.id, rows, self.source)

    def _settle_unstated(self, month_of_sixty: int, assume_paid: bool) -> None:
        if self.open_from is not None:
            self.unstated.update(range(self.open_from, month_of_sixty))
        if not (months := self.unstated - self.stated):
            return
        if assume_paid:
            self.months.setdefault(PAID.holds[0], set()).update(months)
            assumption = say(
                "category 1 with no word on payment; read as paid (`assume_paid`).",
                "第1号の納付状況が不明なため、納付済としました（`assume_paid`）。",
            )
        else:
            assumption = say(
                "category 1 with no word on payment; read as UNPAID. Import the monthly grid "
                "too, or pass `assume_paid`.",
                "第1号の納付状況が不明なため、未納としました。月別の表も一緒に取り込むか、"
                "`assume_paid` を指定してください。",
            )
        self.doubt(assumption, months)

    def _note_silence(self, month_of_sixty: int) -> None:
        endless = (first for spans in self.days.values() for first, last in spans if last is None)
        until = min([month_of_sixty, *map(calendar.month_number, endless)])
        silent = set(range(month_of_sixty - COMPULSORY_MONTHS, until)) - self.stated - self.unstated
        if marked := silent & self.slashed:
            assumption = say(
                "/ marks months outside categories 1 and 3; read as UNPAID. If they were in a "
                "job, write 厚年 or import the rows of 資格取得年月日 too.",
                "「/」は第1号・第3号以外の月の印で、未納としました。勤務期間なら「厚年」と書くか、"
                "資格取得年月日の一覧も一緒に取り込んでください。",
            )
            self.doubt(assumption, marked)
        if silent - marked:
            assumption = say(
                "no record at ages 20 to 59; read as unpaid.",
                "20歳以上60歳未満で記録がないため、未納としました。",
            )
            self.doubt(assumption, silent - marked)

    def _residence(self, birth: date) -> list[Span]:
        """In Japan throughout, but for 合算対象期間, which a resident could not have."""
        recorded = self.months.get(QUALIFYING_ONLY.holds[0], set())
        others = [months for months in self.months.values() if months is not recorded]
        away = recorded.difference(*others)
        if away:
            assumption = say(
                "left out of 日本国内に住所を有する, so as to count as 合算対象期間 and not as unpaid.",
                "未納ではなく合算対象期間になるよう、日本国内に住所を有する から除きました。",
            )
            self.doubt(assumption, away)
        spans: list[Span] = []
        start = birth
        for first, last in runs(away):
            if first > start:
                spans.append((start, first - DAY))
            start = max(start, last + DAY)
        return [*spans, (start, None)]


def _merged(spans: list[Span]) -> list[Span]:
    merged: list[Span] = []
    for first, last in sorted(spans, key=lambda span: span[0]):
        if not merged or (merged[-1][1] or date.max) < first - DAY:
            merged.append((first, last))
        else:
            start, end = merged[-1]
            merged[-1] = start, max(end, last) if end and last else None
    return merged
