"""One line of a ledger file as the rows that it states."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from statute.eras import month_end
from statute.errors import InputError, nearest
from statute.language import Phrase, say
from statute.ledger.amounts import doubt_about, read_value, unit_in
from statute.ledger.columns import (
    CONTINUES,
    DASHES,
    Headings,
    above_headings,
    body,
    heading,
    read_id,
)
from statute.ledger.dates import Period, no_month, parse_date, parse_period
from statute.ledger.model import Row
from statute.ledger.payments import paid_on
from statute.ledger.status import WORDS, PaymentStatus, status_of
from statute.ledger.text import parse_number
from statute.ledger.vocabulary import CHILDREN, FACTS, HOUSEHOLDER, PERSONS, SELF, SPOUSE, Fact
from statute.logic.node import Kind
from statute.names import Names, in_kanji
from statute.tables import Layout, Table
from statute.tables.problems import Problems, at_row
from statute.text import quoted, squeezed

HEADINGS = Headings(
    {
        "id": ("id", "番号", "基礎年金番号", "識別番号"),
        "fact": ("fact", "事実"),
        "from": ("from", "開始", "開始日", "開始年月", "開始年月日", "start"),
        "to": ("to", "終了", "終了日", "終了年月", "終了年月日", "end"),
        "value": ("value", "値", "金額"),
        "person": ("person", "対象者"),
        "paid_on": ("paid_on", "納付日", "納付年月日"),
    }
)
REQUIRED = ("id", "fact", "from", "to")

_PERSON_NAMED = {name: name for name in PERSONS} | dict.fromkeys((*DASHES, "self"), SELF)
_PERSON_NAMED |= {"spouse": SPOUSE, "householder": HOUSEHOLDER}
_PERSON_NAMED |= {
    in_kanji(form.format(child[1:])): child
    for child in CHILDREN
    for form in ("子{}", "第{}子", "child{}")
}
_FACT_NAMES = Names(fact.name for fact in FACTS.values())
_OTHER_SPELLINGS = {"保険料納付済み": "保険料納付済"}
_ROUNDED_ID = re.compile(r"\d(\.\d+)?[Ee]\+\d+")


def _score(cells: Sequence[str]) -> int:
    count = len(set(HEADINGS.named(cells)) - {None})
    return count if count > 1 else 0


LEDGER = Layout(
    _score,
    Phrase(
        "A ledger has the headings id,fact,from,to or 番号,事実,開始,終了. For a grid of fiscal "
        "years or rows of 資格取得年月日, use `statute import`.",
        "原簿には見出し「番号,事実,開始,終了」が必要です。年度別の表や資格取得年月日の一覧は "
        "statute import で変換できます。",
    ),
)


class Entry(NamedTuple):
    """`rows` is None for a line with an error, and `denied` is what it says is false."""

    id: str
    line: int
    rows: Sequence[Row] | None
    denied: Sequence[Row] = ()


def entries(table: Table, problems: Problems) -> Iterator[Entry]:
    reader = _LineReader(table, problems)
    for line, cells in table.above:
        if _is_data(cells, reader.at):
            problems.error(above_headings(at_row(table.source, line)))
    for line, cells in body(table, problems):
        yield reader.entry(line, cells)


def _is_data(cells: Sequence[str], at: dict[str, int]) -> bool:
    fact, start = (cells[at[name]] if at[name] < len(cells) else "" for name in ("fact", "from"))
    return bool(_FACT_NAMES.find(fact) or status_of(fact)) and bool(start.strip())


@lru_cache(maxsize=1024)
def _meaning(word: str, whose: str) -> tuple[PaymentStatus, bool]:
    """What the `fact` and `person` cells state, and whether that was a status word."""
    name, person = squeezed(word), _PERSON_NAMED.get(in_kanji(whose).lower())
    if person is None:
        raise InputError(
            "",
            say(f"{quoted(whose)} is not a person.", f"{quoted(whose)}は対象者ではありません。"),
            say(
                f"Write 本人 (or nothing), 配偶者, 世帯主, or 子1 to {CHILDREN[-1]}; put a number with "
                'commas in quotes ("1,000").',
                f"本人（空欄）、配偶者、世帯主、子1〜{CHILDREN[-1]}のいずれかです。"
                'カンマ付きの数は引用符で囲みます（"1,000"）。',
            ),
        )
    name = _FACT_NAMES.spelt(_OTHER_SPELLINGS.get(name, name))
    if fact := FACTS.get(name if person == SELF else f"{person}.{name}"):
        return PaymentStatus((fact,)), False
    status = status_of(name)
    if status and person == SELF:
        return status, True
    persons = [fact.person for fact in FACTS.values() if fact.name == name] or [SELF]
    if status or name in FACTS or persons != [SELF]:
        persons = [each for each in persons if each not in CHILDREN[1:]]
        raise InputError(
            "",
            say(
                f"{name} is not recorded for {person}.", f"{name} は{person}については書けません。"
            ),
            say(
                f"Make `person` {' or '.join(persons)}, or remove the row.",
                f"対象者を{'か'.join(persons)}にするか、行を削除してください。",
            ),
        )
    listed = say(
        "docs/reference/ledgers.md lists the facts.",
        "事実の一覧は docs/reference/ledgers.md にあります。",
    )
    if not name:
        raise InputError("", say("the fact is blank.", "事実が空欄です。"), listed)
    raise InputError(
        "",
        say(
            f"{quoted(word)} is not a fact or a status word.",
            f"{quoted(word)}という事実や納付状況はありません。",
        ),
        nearest(name, dict.fromkeys([*(fact.name for fact in FACTS.values()), *WORDS]), listed),
    )


@lru_cache(maxsize=1 << 16)
def _bound(cell: str) -> Period | None:
    if squeezed(cell) in CONTINUES:
        return None
    period = parse_period(cell)
    if period.unit == "year":
        raise no_month(cell, "")
    return period


class _LineReader:
    def __init__(self, table: Table, problems: Problems) -> None:
        self.table, self.problems = table, problems
        self.at = HEADINGS.locate(table, REQUIRED)
        HEADINGS.check_others(table, self.at, problems)
        self._indices = [self.at.get(name) for name in (*REQUIRED, "value", "person", "paid_on")]
        self._unheaded = [at for at, cell in enumerate(table.header[1]) if not heading(cell)]
        self._unit = unit_in(table.header[1][self.at["value"]]) if "value" in self.at else ""
        self._id_cell: str | None = None
        self._id = ""
        self._line = 0
        self._sound = True

    def entry(self, line: int, cells: Sequence[str]) -> Entry:
        """Every cell is tried, so that one pass shows every fault of the line."""
        self._line, self._sound = line, True
        id, word, first, last, number, whose, paid = [
            "" if at is None else cells[at] for at in self._indices
        ]
        if id != self._id_cell:
            self._read_id(id)
        status, is_word = PaymentStatus(), False
        try:
            status, is_word = _meaning(word, whose)
        except InputError as error:
            self._fail(error)
        start, end = self._period(first, "from"), self._period(last, "to")
        value = self._value(number, cells, status) if number else None
        for at in self._unheaded:
            if at < len(cells) and cells[at].strip():
                en, ja = "has no heading and is not read.", "は見出しのない列にあるため読みません。"
                self._warn(f"{quoted(cells[at])} {en}", quoted(cells[at]) + ja, "unheaded")
        if not (self._sound and start):
            return Entry(self._id, line, None)
        try:
            rows = [self._row(fact, start, end, value, first) for fact in status.holds]
            denied = [self._row(fact, start, end, value, first) for fact in status.denies]
            rows += self._payment(paid, word, rows) if paid and squeezed(paid) not in DASHES else ()
        except InputError as error:
            self._fail(error)
            return Entry(self._id, line, None)
        if status.doubt:
            self.problems.warn(self._place(), status.assumption(word), "word")
        if rows and self.problems.listening:
            self._warn_of_widening(rows[0].fact, is_word, start, end)
        return Entry(self._id, line, rows, denied)

    def _payment(self, cell: str, word: str, rows: list[Row]) -> list[Row]:
        day = parse_date(cell)
        if problem := Row(FACTS["死亡日"], day).problem():
            raise InputError("", problem[0].replace("死亡日", "paid_on"), problem[1])
        if squeezed(word) == "追納":
            raise InputError(
                "",
                say(
                    "the word 追納 does not say which exemption was paid back, and its day needs that.",
                    "「追納」だけでは元の免除の種類が分からず、納付日を扱えません。",
                ),
                say(
                    "Give the exemption on one row, and 追納済 with the day on another.",
                    "免除の行と、納付日を付けた 追納済 の行に分けてください。",
                ),
            )
        added = paid_on(rows, day)
        if added is None:
            self._warn(
                "paid_on is read only beside 保険料納付済, 残余の額納付済 or 追納済, and not here.",
                "納付日は 保険料納付済・残余の額納付済・追納済 の行でだけ読み、この行では読みません。",
                "paid_on",
            )
        return added or []

    def _place(self) -> str:
        place = at_row(self.table.source, self._line)
        return say(f"{place}, id {self._id}", f"{place}, 番号 {self._id}") if self._id else place

    def _fail(self, error: InputError, column: str = "") -> None:
        self._sound = False
        title = f"{self.table.header[1][self.at[column]].strip()}: " if column else ""
        self.problems.error(InputError(self._place(), title + error.cause, error.remedy))

    def _warn(self, en: str, ja: str, kind: str) -> None:
        self.problems.warn(self._place(), say(en, ja), kind)

    def _read_id(self, cell: str) -> None:
        self._id_cell, self._id = None, ""
        try:
            self._id_cell, self._id = cell, read_id(cell, self.table.escaped)
        except InputError as error:
            self._fail(error)
        if _ROUNDED_ID.fullmatch(self._id):
            self._warn(
                "Excel may have rounded this id. Format the column as text.",
                "番号が Excel で丸められた可能性があります。列の表示形式を文字列にしてください。",
                "rounded id",
            )

    def _period(self, cell: str, column: str) -> Period | None:
        try:
            period = _bound(cell)
            if period is None and column == "from":
                cause = say("the date is missing.", "日付がありません。")
                raise InputError(
                    "", cause, say("Give the first day or month.", "最初の日か月を書いてください。")
                )
        except InputError as error:
            self._fail(error, column)
            return None
        return period

    def _value(self, cell: str, cells: Sequence[str], status: PaymentStatus) -> int | None:
        beside = cells[self.at["value"] + 1 : self.at["value"] + 2]
        try:
            # Unquoted, 500,000 would be read as 500 and leave the rest in a column of notes.
            if (
                self.table.escaped
                and self.at["value"] + 1 not in self._indices
                and re.fullmatch(r"\D?\d{1,3},\d{3}円?", ",".join([cell.strip(), *beside]))
            ):
                raise InputError(
                    "",
                    say("the number seems split at a comma.", "数がカンマで分かれているようです。"),
                    say("Write it without commas.", "カンマなしで書いてください。"),
                )
            if squeezed(cell) in DASHES:
                return None
            if not status.holds or status.holds[0].kind is not Kind.MONTHLY:
                return self._stray_value(cell, status)
            fact = status.holds[0]
            value = read_value(cell, fact, self._unit)
            if doubt := doubt_about(cell, fact, value):
                self.problems.warn(self._place(), doubt, "small income")
            return value
        except InputError as error:
            self._fail(error, "value")
            return None

    def _stray_value(self, cell: str, status: PaymentStatus) -> int:
        """A number beside a fact that takes none, which `_row` refuses if there is a row to make."""
        if self._sound and not (status.holds or status.denies):
            en, ja = (
                "is not read, since this word takes no value.",
                "は、値のない語の行にあるため読みません。",
            )
            self._warn(f"{quoted(cell)} {en}", quoted(cell) + ja, "stray value")
        return parse_number(cell)

    def _row(
        self, fact: Fact, start: Period, end: Period | None, value: int | None, typed: str
    ) -> Row:
        first = start.first
        last = end.last if end else None
        if fact.kind is Kind.DATE:
            first = first if start.unit == "day" else parse_date(typed)
        elif fact.kind is not Kind.DAYS:
            first, last = first.replace(day=1), last.replace(day=1) if last else None
        each = Row(fact, first, last, value, self._line)
        if problem := each.problem():
            raise InputError("", *problem)
        return each

    def _warn_of_widening(
        self, fact: Fact, is_word: bool, start: Period, end: Period | None
    ) -> None:
        if fact.kind is Kind.DAYS:
            if is_word and end and start.first.day == end.last.day == 1:
                self._warn(
                    f"ends on {end.last}, so that month may not count. If Excel made this day "
                    "of a month, write the month's last day.",
                    f"{end.last} までと読むため、その月は算入されないことがあります。Excel が年月を"
                    "1日に変えたのなら、月末の日付にしてください。",
                    "first day",
                )
            # A status word is a record by month, so there a month is no surprise.
            if is_word or (start.unit == "day" and (end is None or end.unit == "day")):
                return
            span = f"{start.first}..{end.last if end else ''}"
            self._warn(
                f"{fact.key} runs by day, so whole months are read as {span}.",
                f"{fact.key} は日単位の事実のため、月の指定を {span} と読みます。",
                "month for days",
            )
        elif fact.kind is not Kind.DATE and (
            start.first.day > 1 or (end and end.last.day > 1 and end.last != month_end(end.last))
        ):
            span = f"{start.first:%Y-%m}..{end.last.isoformat()[:7] if end else ''}"
            self._warn(
                f"{fact.key} runs by month, so the days are read as the whole months {span}.",
                f"{fact.key} は月単位の事実のため、日を除いて {span} と読みます。",
                "day for months",
            )
