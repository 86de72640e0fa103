"""Which column is which, and the cells that every layout reads alike."""

import re
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches

from statute.errors import InputError
from statute.language import say
from statute.spreadsheet import unescape_cell
from statute.tables import Line, Table
from statute.tables.problems import Problems, at_row
from statute.text import INVISIBLE, quoted, squeezed

MAX_ID_CHARACTERS = 200
LONGEST_HEADING = 60

NOTES = ("note", "notes", "comment", "comments", "memo", "remarks", "備考", "メモ", "摘要", "注")
DASHES = ("", "-", "ー")
CONTINUES = (*DASHES, "継続", "継続中", "現在", "加入中")

_NARROW = INVISIBLE | {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)} | {0x3000: 0x20}
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")
_EXCEL_ERROR = re.compile(r"#(N/A|NAME\?|[A-Z/0]+!|#+)")
_NUMBERING = re.compile(r"^([①-⒛❶-➓]|\(?[0-9]{1,2}[.)])(?=[^0-9(])")
_FOOTNOTE = ("※", "#", "注", "(注")


def heading(cell: str) -> str:
    """A heading as it is looked up, without its number or a remark: ⑤値（円） is 値."""
    if len(cell.strip()) > LONGEST_HEADING:
        return cell
    unnumbered = _NUMBERING.sub("", cell.translate(_NARROW).strip())
    return re.sub(r"(?<=.)\(.*\)$", "", squeezed(unnumbered).lower()).strip('#"')


class Headings:
    """The columns of a layout, each with the headings that name it."""

    def __init__(self, names: Mapping[str, Sequence[str]]) -> None:
        self._names = names
        self._column = {name: column for column, spelt in names.items() for name in spelt}

    def named(self, cells: Sequence[str]) -> list[str | None]:
        return [self._column.get(heading(cell)) if cell else None for cell in cells]

    def locate(self, table: Table, required: Sequence[str]) -> dict[str, int]:
        line, cells = table.header
        place = at_row(table.source, line)
        found: dict[str, int] = {}
        for index, column in enumerate(self.named(cells)):
            if column and found.setdefault(column, index) != index:
                first, second = quoted(cells[found[column]]), quoted(cells[index])
                raise InputError(
                    place,
                    say(
                        f"the headings {first} and {second} name the same column.",
                        f"見出し{first}と{second}が重複しています。",
                    ),
                    say("Remove or rename one.", "一方を削除するか名前を変えてください。"),
                )
        if missing := [self.title(column) for column in required if column not in found]:
            raise InputError(
                place,
                say(
                    f"no column is headed {', '.join(missing)}.",
                    f"列 {'、'.join(missing)} がありません。",
                ),
                say("Add it, or correct its heading.", "列を加えるか、見出しを直してください。"),
            )
        return found

    def title(self, column: str) -> str:
        return "/".join(self._names[column][:2])

    def check_others(self, table: Table, found: Mapping[str, int], problems: Problems) -> None:
        """A misspelt `person` would silently turn a spouse's income into one's own."""
        line, cells = table.header
        place = at_row(table.source, line)
        absent = [name for name, column in self._column.items() if column not in found]
        for index, cell in enumerate(cells):
            name = heading(cell)
            if not name or name in NOTES or index in found.values():
                continue
            if close := get_close_matches(name[:LONGEST_HEADING], absent, 1, 0.7):
                raise InputError(
                    place,
                    say(
                        f"{quoted(cell)} is not a known heading.",
                        f"見出し{quoted(cell)}は不明です。",
                    ),
                    say(
                        f"Did you mean {close[0]}? If not, rename the column.",
                        f"{close[0]} ではありませんか。違う場合は列の名前を変えてください。",
                    ),
                )
            message = say(f"column {quoted(cell)} is not read.", f"列{quoted(cell)}は読みません。")
            problems.warn(place, message, "column")


def body(table: Table, problems: Problems) -> Iterator[Line]:
    """The rows of data, each as wide as the headings, without repeated headings or footnotes."""
    titles = [heading(cell) for cell in table.header[1]]
    while not titles[-1]:
        titles.pop()
    width = len(titles)
    key = next(index for index, title in enumerate(titles) if title)
    marker = table.header[1][key].strip()
    for line, cells in table.rows:
        if len(cells) < width:
            cells = [*cells, *[""] * (width - len(cells))]
        if marker in cells[key] and [heading(cell) for cell in cells[:width]] == titles:
            continue
        if not (width > key + 1 and cells[key + 1]) and _is_footnote(cells):
            message = say("is taken for a note and not read.", "注記とみなし、読みません。")
            problems.warn(at_row(table.source, line), message, "footnote")
        elif len(cells) > width and (extra := "".join(cells[width:]).strip()):
            problems.error(
                InputError(
                    at_row(table.source, line),
                    say(
                        f"{quoted(extra)} stands beyond the last heading.",
                        f"{quoted(extra)}が見出しのない列にあります。",
                    ),
                    say(
                        'Put a number with commas in quotes ("1,000,000"), or head a column of notes 備考.',
                        'カンマ付きの数は引用符で囲み（"1,000,000"）、メモの列には見出し「備考」を付けてください。',
                    ),
                )
            )
        else:
            yield line, cells


def above_headings(place: str) -> InputError:
    return InputError(
        place,
        say("this row stands above the headings.", "この行は見出しより上にあります。"),
        say("Move the headings above it.", "見出しの行をこの行より上に移してください。"),
    )


def _is_footnote(cells: Sequence[str]) -> bool:
    texts = [cell for cell in cells if cell.strip()]
    return len(texts) == 1 and squeezed(texts[0]).startswith(_FOOTNOTE)


def read_id(cell: str, escaped: bool = False) -> str:
    """An id is text: only its width and outer spaces are changed."""
    text = cell.translate(_NARROW).strip()
    if escaped:
        # ="007" is how exports keep leading zeros from Excel.
        kept = re.fullmatch(r'="(\d+)"', text)
        text = kept[1] if kept else unescape_cell(text).strip()
    if not text:
        cause = say("the id is blank.", "番号が空欄です。")
        raise InputError("", cause, say("Give it on every row.", "すべての行に書いてください。"))
    if len(text) > MAX_ID_CHARACTERS or _CONTROL.search(text) or _EXCEL_ERROR.fullmatch(text):
        raise InputError(
            "",
            say(f"{quoted(text)} cannot be an id.", f"{quoted(text)}は番号に使えません。"),
            say(
                f"Use one line of up to {MAX_ID_CHARACTERS} characters that is no Excel error.",
                f"Excel のエラー値ではない、{MAX_ID_CHARACTERS}文字以内の1行にしてください。",
            ),
        )
    return text
