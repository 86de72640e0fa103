"""One person's ledger (年金原簿): rows of dated facts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date

from statute.errors import InputError, nearest
from statute.language import say
from statute.ledger import facts
from statute.ledger.marriages import ENDINGS, WEDDING, with_one_marriage
from statute.ledger.vocabulary import FACTS, SELF, SPOUSE, Fact
from statute.logic import calendar
from statute.logic.facts import largest_value
from statute.logic.node import Kind

BIRTH = FACTS[facts.生年月日.node.data]
DEATH = FACTS[facts.死亡日.node.data]
_ORDER = {fact: index for index, fact in enumerate(FACTS.values())}


@dataclass(frozen=True, slots=True)
class Row:
    """A fact from `start` to `end`, both included; no `end` means that it continues.

    A month stands as its first day. A fact of one date has only `start`. `line` is the row's
    place in its file, for messages.
    """

    fact: Fact
    start: date
    end: date | None = None
    value: int | None = None
    line: int | None = field(default=None, compare=False)

    def span(self) -> tuple[int, int]:
        """The day numbers of its first day and of the first day after it."""
        start = calendar.day_number(self.start)
        if self.fact.kind is Kind.DATE:
            return start, calendar.next_day(start)
        if self.end is None:
            return start, calendar.NEVER
        last = calendar.day_number(self.end)
        return start, calendar.next_day(last) if self.fact.kind is Kind.DAYS else last + 32

    def problem(self) -> tuple[str, str] | None:
        """The cause and the remedy, if no ledger may hold this row."""
        name = self.fact.name
        if not calendar.FIRST_DATE <= self.start <= calendar.LAST_DATE or (
            self.end and self.end > calendar.LAST_DATE
        ):
            return (
                say(f"{name} has a date outside 1900 to 2199.", f"{name} の日付が範囲外です。"),
                say(
                    "Correct the year, or leave `to` blank if the fact continues.",
                    "1900年から2199年までにしてください。継続中なら終了を空欄にします。",
                ),
            )
        if self.end and self.end < self.start:
            return (
                say(
                    f"{name} ends ({self.end}) before it starts ({self.start}).",
                    f"{name} の終了（{self.end}）が開始（{self.start}）より前です。",
                ),
                say("Swap or correct the two dates.", "二つの日付を確かめてください。"),
            )
        if self.fact.kind is Kind.DATE and self.end not in (None, self.start):
            return (
                say(f"{name} is one date, not a period.", f"{name} は期間ではなく一つの日付です。"),
                say("Leave `to` blank.", "終了を空欄にしてください。"),
            )
        if self.fact.kind is not Kind.MONTHLY and self.value is not None:
            return (
                say(f"{name} takes no value.", f"{name} に値は書けません。"),
                say(
                    "Leave `value` blank; a fact that is false has no row.",
                    "値を空欄にしてください。該当しない事実は行を書きません。",
                ),
            )
        top = largest_value(self.fact)
        if self.fact.kind is Kind.MONTHLY and not (
            isinstance(self.value, int) and 0 <= self.value <= top
        ):
            return (
                say(f"{name} has no usable value.", f"{name} の値がないか、範囲外です。"),
                say(
                    f"Give a whole number from 0 to {top:,}.",
                    f"0 から {top:,} までの整数を書いてください。",
                ),
            )
        if self.fact is BIRTH and not calendar.FIRST_BIRTH <= self.start <= calendar.LAST_BIRTH:
            return (
                say(
                    f"生年月日 {self.start} is outside what is modelled.",
                    f"生年月日 {self.start} はモデルの対象外です。",
                ),
                say(
                    "Births from 1926-04-02 to 2099-12-31 are; earlier ones are under the old Act "
                    "(S60-34附則31条). Correct the date or leave this person out.",
                    "対象は1926年4月2日から2099年12月31日までの生まれです（それ以前は旧法、"
                    "昭和60年改正法附則31条）。日付を直すか、この人を除いてください。",
                ),
            )
        return None


def row(
    fact: str,
    start: date | str,
    end: date | str | None = None,
    value: int | None = None,
    person: str = SELF,
) -> Row:
    """A row from names and ISO dates: `row("保険料納付済", "1999-12", "2007-01")`."""
    key = fact if person == SELF else f"{person}.{fact}"
    if key not in FACTS:
        cause = say("is not a fact of the ledger.", "原簿の事実ではありません。")
        raise InputError(key, cause, nearest(key, FACTS))
    monthly = FACTS[key].kind in (Kind.MONTHS, Kind.MONTHLY)

    def parsed(day: date | str) -> date:
        if isinstance(day, str):
            try:
                day = date.fromisoformat(f"{day}-01" if monthly and len(day) == 7 else day)
            except ValueError:
                cause = say(f"{day!r} is not a date.", f"{day!r} は日付ではありません。")
                raise InputError(key, cause, say("Write YYYY-MM-DD.", "例: 1975-04-01")) from None
        return day.replace(day=1) if monthly else day

    return Row(FACTS[key], parsed(start), parsed(end) if end else None, value)


@dataclass(frozen=True, slots=True, init=False)
class Ledger:
    """Rows in a fixed order, checked so that every engine gives them one meaning."""

    id: str
    rows: tuple[Row, ...]
    source: str = field(compare=False)

    def __init__(self, id: str, rows: Iterable[Row], source: str = "") -> None:
        object.__setattr__(self, "id", id)
        ordered = sorted(with_one_marriage(list(rows)), key=_position)
        object.__setattr__(self, "rows", tuple(ordered))
        object.__setattr__(self, "source", source)
        for error in errors_in(id, self.rows, source):
            raise error

    def place(self, row: Row | None = None) -> str:
        """Where a message about this person, or one of their rows, should point."""
        return _place(self.id, self.source, row)

    @property
    def birth(self) -> date:
        return self.rows[0].start

    def with_rows(self, rows: Iterable[Row]) -> Ledger:
        return Ledger(self.id, rows, self.source)


def _place(id: str, source: str, row: Row | None) -> str:
    parts = [source] if source else []
    if row is not None and row.line is not None:
        parts.append(say(f"row {row.line}", f"{row.line}行目"))
    return ", ".join([*parts, say(f"id {id}", f"番号 {id}")])


def errors_in(
    id: str, rows: Sequence[Row], source: str, whole: bool = True
) -> Iterator[InputError]:
    """Every reason why these rows are no ledger. Only a `whole` ledger must have a 生年月日."""
    dates: dict[Fact, Row] = {}
    for each in with_one_marriage(rows):
        if problem := each.problem():
            yield InputError(_place(id, source, each), *problem)
        if each.fact.kind is Kind.DATE:
            other = dates.setdefault(each.fact, each).start
            if other != each.start:
                yield InputError(
                    _place(id, source, each),
                    say(
                        f"{each.fact.key} is both {other} and {each.start}.",
                        f"{each.fact.key} が {other} と {each.start} の二つあります。",
                    ),
                    _remedy_for_two(each.fact),
                )
    if BIRTH not in dates:
        if whole:
            lines = [each for each in rows if each.line is not None]
            yield InputError(
                _place(id, source, min(lines, key=lambda each: each.line or 0, default=None)),
                say("this person has no 生年月日.", "生年月日がありません。"),
                say(
                    "Add a 生年月日 row with the same id.",
                    "同じ番号で生年月日の行を加えてください。",
                ),
            )
    elif DEATH in dates and dates[DEATH].start < dates[BIRTH].start:
        yield InputError(
            _place(id, source, dates[DEATH]),
            say("死亡日 is before 生年月日.", "死亡日が生年月日より前です。"),
            say("Correct one of the two dates.", "どちらかの日付を直してください。"),
        )


def _remedy_for_two(fact: Fact) -> str:
    if fact is WEDDING:
        return say(
            "For two marriages, add the 離婚日 or the spouse's 死亡日 between them. Or keep one row.",
            "再婚であれば、その間の 離婚日 か配偶者の 死亡日 を加えてください。そうでなければ一行にします。",
        )
    if fact in ENDINGS:
        return say(
            "For two marriages, give the 婚姻日 of each. Or keep one row.",
            "再婚であれば、それぞれの 婚姻日 を書いてください。そうでなければ一行にします。",
        )
    if fact.person == SPOUSE:
        return say(
            "Keep one row: that of the spouse of the last marriage.",
            "最後の婚姻の配偶者の一行にしてください。",
        )
    return say("Keep one row.", "どちらか一行にしてください。")


def _position(each: Row) -> tuple[int, date, date, int]:
    return _ORDER[each.fact], each.start, each.end or date.max, each.value or 0
