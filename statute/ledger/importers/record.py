"""What the layouts share: whose record a row is, and which rows are no records."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import date
from itertools import islice

from statute.errors import InputError
from statute.language import say
from statute.ledger.columns import Headings, above_headings, body, heading, read_id
from statute.ledger.dates import parse_date, parse_period
from statute.ledger.importers.history import History
from statute.ledger.status import CODES, status_of
from statute.logic import calendar
from statute.tables import Table
from statute.tables.problems import Problems, at_row, past_limit
from statute.text import normalise, quoted, squeezed

MAX_RECORD_ROWS = 100_000
WHOSE = {
    "id": ("id", "基礎年金番号", "識別番号"),
    "name": ("氏名", "name", "名前"),
    "number": ("番号",),
    "birth": ("生年月日", "birth"),
}
_LABELS = Headings(WHOSE)
_NAMING = ("id", "number", "name")
_TOTAL = re.compile(r"(合計|小計|総計|計|total)|.*(合計|月数計)", re.IGNORECASE)
_GAP = re.compile(r"\(?空いている期間.*")
_FUND = re.compile(r"\(?(厚生年金|国民年金)?基金(加入)?期間\)?|\((厚生年金)?基金\)")
_DATE_LABEL = re.compile(r".*(日|期間|現在|時点|作成|更新|照会|発行|印刷|出力|date)", re.IGNORECASE)


@dataclass
class Records:
    """Everything read so far. Rows that name nobody are kept under the id ""."""

    problems: Problems
    people: dict[str, History] = field(default_factory=dict)
    assumptions: list[str] = field(default_factory=list)
    # A birth date or an id was given for the records as a whole.
    of_one_person: bool = False

    @contextmanager
    def at(self, place: str) -> Iterator[None]:
        """An error in the block is noted, and reading goes on."""
        try:
            yield
        except InputError as error:
            self.problems.error(InputError(place, error.cause, error.remedy))

    def assume(self, place: str, en: str, ja: str) -> None:
        self.assumptions.append(f"{place}: {say(en, ja)}")

    def rows(
        self, table: Table, at: Mapping[str, int], is_data: Callable[[Sequence[str]], bool]
    ) -> Iterator[tuple[str, History, Sequence[str]]]:
        """The place, person and cells of each row of data."""
        titled = self._titles(table, is_data)
        lines = list(islice(body(table, self.problems), MAX_RECORD_ROWS + 1))
        if len(lines) > MAX_RECORD_ROWS:
            remedy = say("Split the file by person.", "人ごとにファイルを分けてください。")
            limit = f"{MAX_RECORD_ROWS:,}"
            raise past_limit(table.source, f"{limit} rows", f"{limit}行", remedy)
        skipped = {line: why for line, cells in lines if (why := _no_record(cells, is_data(cells)))}
        data = [cells for line, cells in lines if line not in skipped]
        if "number" in at and _counts_rows(data, at, bool(titled), self.of_one_person):
            at = {name: index for name, index in at.items() if name != "number"}
        self._note_unread(table, at)
        for line, cells in lines:
            place = at_row(table.source, line)
            if line in skipped:
                self.assume(place, *skipped[line])
                continue
            self._note_unheaded(place, table.header[1], at, cells)
            person = None
            with self.at(place):
                person = self._person(
                    table, titled, {key: cells[at[key]] for key in WHOSE if key in at}
                )
            if person:
                yield place, person, cells

    def _person(self, table: Table, titled: dict[str, str], own: dict[str, str]) -> History:
        named = [each[key] for each in (own, titled) for key in _NAMING if key in each]
        id = read_id(named[0], table.escaped) if named else ""
        person = self.people.setdefault(id, History(id, table.source))
        if birth := own.get("birth", "").strip():
            person.births.add(_birthday(birth))
        elif "birth" in titled:
            # The first person to take the birth date of the title is its owner.
            if titled.setdefault("owner", id) != id:
                raise InputError(
                    "",
                    say(
                        "a second person, but there is one 生年月日 above the headings.",
                        "二人目の記録ですが、生年月日は見出しの上に一つだけです。",
                    ),
                    say(
                        "Add a 生年月日 column, or give one person's rows one id. If 番号 only "
                        "counts rows, delete that column.",
                        "生年月日の列を加えるか、同じ人の行は同じ番号にしてください。"
                        "番号が行の連番なら、その列を削除してください。",
                    ),
                )
            person.births.add(_birthday(titled["birth"]))
        return person

    def _titles(self, table: Table, is_data: Callable[[Sequence[str]], bool]) -> dict[str, str]:
        """Pairs such as 生年月日: 昭和30年5月10日 above the headings, in one cell or two."""
        found = {}
        for line, cells in table.above:
            texts = [
                part for cell in cells for part in normalise(cell).split(":", 1) if part.strip()
            ]
            pairs = zip(_LABELS.named(texts), texts[1:], _LABELS.named(texts[1:]), strict=False)
            place = at_row(table.source, line)
            with self.at(place):
                if is_data([*cells, *[""] * len(table.header[1])]) and len(texts) > 1:
                    self._check_dated_title(place, texts)
                for label, value, next_label in pairs:
                    if label and not next_label:
                        found[label] = str(_birthday(value)) if label == "birth" else value
        return found

    def _check_dated_title(self, place: str, texts: Sequence[str]) -> None:
        """A record names a status or has two dates. A title has a label, or one date."""
        if any(_LABELS.named(texts[:1])) or _DATE_LABEL.fullmatch(_label(texts[0])):
            return
        if sum(map(is_date, texts)) > 1 or any(status_of(t) or t in CODES for t in texts):
            raise above_headings("")
        self.assume(place, "is taken for a title, and is not read.", "表題とみなし、読みません。")

    def _note_unheaded(
        self, place: str, headings: Sequence[str], at: Mapping[str, int], cells: Sequence[str]
    ) -> None:
        for index, (title, cell) in enumerate(zip(headings, cells, strict=False)):
            if cell.strip() and not heading(title) and index not in at.values():
                en, ja = "stands in a column with no heading.", "は見出しのない列にあります。"
                self.assume(place, f"{quoted(cell)} {en}", quoted(cell) + ja)

    def _note_unread(self, table: Table, at: Mapping[str, int]) -> None:
        line, cells = table.header
        unread = [cell for index, cell in enumerate(cells) if index not in at.values()]
        if names := " ".join(quoted(cell) for cell in unread if heading(cell)):
            self.assume(
                at_row(table.source, line),
                f"columns not read: {names}.",
                f"列{names}は読みません。",
            )


def is_date(text: str) -> bool:
    with suppress(InputError):
        return bool(parse_period(text, filing=True))
    return False


def _label(text: str) -> str:
    return "" if is_date(text) else heading(text)[:40]


def _no_record(cells: Sequence[str], dated: bool) -> tuple[str, str] | None:
    """Why a row is left out, if it is."""
    words = [squeezed(cell[:100]) for cell in cells]
    if any(map(_GAP.fullmatch, words)):
        return "is a notice of a gap, and is not read.", "空いている期間の案内のため、読みません。"
    if not dated and any(map(_FUND.fullmatch, words)):
        return (
            "is time in a 基金 within another row's cover, and is not read.",
            "他の行の期間内の基金加入期間のため、読みません。",
        )
    if not dated and any(_TOTAL.fullmatch(word[:40]) for word in words):
        return "is a total, and is not read.", "合計の行とみなし、読みません。"
    return None


def _counts_rows(
    rows: list[Sequence[str]], at: Mapping[str, int], titled: bool, of_one_person: bool
) -> bool:
    """番号 names a person, except that 被保険者記録照会回答票 numbers its rows with it."""
    if at.keys() & {"id", "name"}:
        return True
    numbers = [number for cells in rows if (number := squeezed(cells[at["number"]]))]
    births = {cells[at["birth"]].strip() for cells in rows} - {""} if "birth" in at else set()
    counting = set(numbers) == {str(count) for count in range(1, len(numbers) + 1)}
    small = all(re.fullmatch(r"[0-9]{1,3}", number) for number in numbers)
    distinct = len(set(numbers)) == len(numbers) > 1
    return len(births) < 2 and (counting or (distinct and (titled or (of_one_person and small))))


def _birthday(cell: str) -> date:
    period = parse_period(cell, filing=True)
    return period.first if period.unit == "day" else parse_date(cell)


def check_in_calendar(day: date, typed: str) -> None:
    if not calendar.FIRST_BIRTH <= day < calendar.LAST_DATE.replace(month=1):
        raise InputError(
            "",
            say(f"{quoted(typed)} is outside 1926 to 2198.", f"{quoted(typed)}は範囲外です。"),
            say(
                "Correct the year, or leave it blank if cover continues.",
                "年を直してください。加入中なら空欄にします。",
            ),
        )
