"""A pass over an xlsx file's XML, for what calamine does not tell and before it allocates.

Calamine holds a sheet as a full rectangle, gives an error cell as a blank, and hides number
formats, which alone tell a month from its first day and 007 from 7.
"""

import posixpath
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from xml.parsers import expat
from zipfile import ZipFile

from statute.errors import InputError
from statute.language import say
from statute.tables.problems import past_limit

MAX_UNPACKED_BYTES = 1 << 29
MAX_PARTS = 10_000
# A real sheet packs about 10 to 1. A small file may pack as well as it likes.
MAX_RATIO = 100
SMALL_BYTES = 1 << 22
MAX_CELLS = 12_000_000
MAX_CHARACTERS = 200_000_000
MAX_DEPTH = 64
BLOCK_BYTES = 1 << 22

DAY, MONTH, YEAR, FISCAL_YEAR = "day", "month", "year", "fiscal year"
# Where the number stands among the words of a format, as in 平成#年度.
NUMBER = "#"
# The formats that Japanese Excel stores by number alone (ECMA-376 part 1, 18.8.30).
_BUILT_IN = dict.fromkeys(("17", "34", "52", "55"), MONTH) | dict.fromkeys(
    ("27", "28", "29", "30", "31", "36", "50", "51", "54", "57", "58"), DAY
)
_LITERAL = re.compile(r'"[^"]*"|\[[^\]]*\]|\\.')
_WORDED = re.compile(r"([^#0,]*)(?:#,##0|[#0]+)(?:\.[#0]+)?([^#0,]*)")
_CHANGES_THE_MEANING = re.compile("年度|[千万億]|昭和|平成|令和")
_REFERENCE = re.compile(r"([A-Z]{1,3})(\d{1,7})")

Attributes = dict[str, str]
Cell = tuple[int, int]
Visitor = Callable[[list[str], Attributes, str], None]


@dataclass
class Boundaries:
    """By (row, column), from 0. A format is a unit of time, or a pattern: 0000-000000, #万円."""

    formats: dict[Cell, str] = field(default_factory=dict)
    faults: dict[Cell, str] = field(default_factory=dict)


def _too_big(place: str, en: str, ja: str) -> InputError:
    remedy = say(
        "Delete any stray cells far from the table, or save it as CSV.",
        "表から離れた不要なセルを削除するか、CSV で保存してください。",
    )
    return past_limit(place, en, ja, remedy)


def _format(code: str) -> str:
    if re.fullmatch(r"0[0-]+", digits := re.sub(r'["\\]|_.', "", code)):
        return digits
    shown = re.sub("(?i)general", "0", re.sub(r"\[[^\]]*\]", "", digits)).partition(";")[0]
    if worded := _WORDED.fullmatch(shown):
        return NUMBER.join(worded.groups()) if _CHANGES_THE_MEANING.search(shown) else ""
    letters = set(_LITERAL.sub("", code).partition(";")[0].lower())
    if not letters & set("ye") or "d" in letters:
        return ""
    if "m" in letters:
        return MONTH
    if letters <= set("yeg 年度"):
        return FISCAL_YEAR if "年度" in shown else YEAR
    return ""


def _cell(reference: str) -> Cell:
    found = _REFERENCE.fullmatch(reference.upper())
    if not found:
        raise ValueError(f"no cell is named {reference[:20]}")
    column = 0
    for letter in found[1]:
        column = column * 26 + ord(letter) - ord("@")
    return int(found[2]) - 1, column - 1


class Survey:
    """Raises InputError past a limit, and the errors of zipfile and expat for a broken file."""

    def __init__(self, archive: ZipFile, source: str) -> None:
        self._archive, self._source = archive, source
        self._check_packing()
        self._names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
        self._cells_left, self._characters_left = MAX_CELLS, MAX_CHARACTERS
        self.epoch = date(1899, 12, 30)
        self._parts = self._sheet_parts()
        self._formats = self._style_formats()
        self._lengths = self._shared_lengths()

    def _check_packing(self) -> None:
        parts = self._archive.infolist()
        unpacked = sum(part.file_size for part in parts)
        if (
            len(parts) > MAX_PARTS
            or unpacked > MAX_UNPACKED_BYTES
            or unpacked > SMALL_BYTES + MAX_RATIO * sum(part.compress_size for part in parts)
        ):
            raise _too_big(
                self._source,
                f"512 MiB unpacked, {MAX_RATIO} times the packed size, and {MAX_PARTS:,} parts",
                f"展開後 512 MiB、圧縮率{MAX_RATIO}倍、{MAX_PARTS:,}部品",
            )

    def _walk(self, part: str, visit: Visitor) -> None:
        """Calls `visit` with the path, attributes and text of each element as it ends.

        A sheet's `row` is given as it starts instead, since its cells may rely on its number.
        """
        path: list[str] = []
        stack: list[Attributes] = []
        text: list[str] = []

        def start(tag: str, attributes: Attributes) -> None:
            path.append(tag.rpartition(":")[2])
            stack.append(attributes)
            text.clear()
            if path[-1] == "row":
                visit(path, attributes, "")
            if len(path) > MAX_DEPTH:
                raise _too_big(self._source, f"{MAX_DEPTH} levels of XML", f"XML {MAX_DEPTH}階層")

        def end(tag: str) -> None:
            attributes = stack.pop()
            if path[-1] != "row":
                visit(path, attributes, "".join(text))
            path.pop()
            text.clear()

        def doctype(*declaration: object) -> None:
            raise ValueError("it declares XML entities")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = text.append, doctype
        if part.lower() not in self._names:
            raise ValueError(f"it has no {part}")
        with self._archive.open(self._names[part.lower()]) as file:
            while block := file.read(BLOCK_BYTES):
                parser.Parse(block, False)
        parser.Parse(b"", True)

    def _sheet_parts(self) -> dict[str, str]:
        targets: dict[str, str] = {}
        parts: dict[str, str] = {}

        def relation(path: list[str], attributes: Attributes, text: str) -> None:
            if path[-1] == "Relationship":
                target = posixpath.normpath(posixpath.join("/xl", attributes["Target"]))
                targets[attributes["Id"]] = target.lstrip("/")

        def book(path: list[str], attributes: Attributes, text: str) -> None:
            if path[-1] == "workbookPr" and attributes.get("date1904") in ("1", "true"):
                self.epoch = date(1904, 1, 1)
            for key, value in attributes.items() if path[-1] == "sheet" else ():
                if key.endswith(":id"):
                    parts[attributes["name"]] = targets[value]

        self._walk("xl/_rels/workbook.xml.rels", relation)
        self._walk("xl/workbook.xml", book)
        return parts

    def _style_formats(self) -> dict[str, str]:
        codes = dict(_BUILT_IN)
        styles: list[str] = []

        def style(path: list[str], attributes: Attributes, text: str) -> None:
            if path[-2:] == ["numFmts", "numFmt"]:
                number = attributes["numFmtId"]
                kept = DAY if codes.get(number) == DAY else ""
                codes[number] = _format(attributes.get("formatCode", "")[:255]) or kept
            elif path[-2:] == ["cellXfs", "xf"]:
                styles.append(codes.get(attributes.get("numFmtId", ""), ""))

        if "xl/styles.xml" in self._names:
            self._walk("xl/styles.xml", style)
        return {str(index): shown for index, shown in enumerate(styles) if shown}

    def _shared_lengths(self) -> list[int]:
        lengths = [0]

        def string(path: list[str], attributes: Attributes, text: str) -> None:
            lengths[-1] += len(text)
            if path[-1] == "si":
                lengths.append(0)
            elif len(path) == 1 and int(attributes.get("uniqueCount", 0)) > MAX_CELLS:
                raise _too_big(self._source, f"{MAX_CELLS:,} texts", f"文字列{MAX_CELLS:,}個")

        if "xl/sharedstrings.xml" in self._names:
            self._walk("xl/sharedStrings.xml", string)
        return lengths

    def sheet(self, name: str) -> Boundaries:
        marks = Boundaries()
        row, column, height, width = -1, 0, 0, 0
        inside: dict[str, str] = {}

        def element(path: list[str], attributes: Attributes, text: str) -> None:
            nonlocal row, column, height, width
            tag = path[-1]
            if tag == "row":
                row, column = int(attributes.get("r", row + 2)) - 1, 0
            elif tag in ("v", "f", "is") and path[-2] == "c":
                inside[tag] = text
            elif tag == "c":
                if "r" in attributes:
                    row, column = _cell(attributes["r"])
                if inside:
                    height, width = max(height, row + 1), max(width, column + 1)
                    self._mark(marks, (row, column), attributes, inside)
                    inside.clear()
                column += 1
            if height * width > self._cells_left or self._characters_left < 0:
                raise _too_big(
                    f"{self._source} [{name}]",
                    f"{MAX_CELLS:,} cells from A1 to the last cell and {MAX_CHARACTERS:,} characters",
                    f"A1から最後のセルまで{MAX_CELLS:,}セル、{MAX_CHARACTERS:,}文字",
                )

        self._walk(self._parts[name], element)
        self._cells_left -= height * width
        return marks

    def _mark(
        self, marks: Boundaries, cell: Cell, attributes: Attributes, inside: Attributes
    ) -> None:
        kind, value = attributes.get("t"), inside.get("v")
        if kind == "s" and value:
            self._characters_left -= self._lengths[int(value)]
        elif kind == "e":
            marks.faults[cell] = value or "#N/A"
        elif "f" in inside and (value is None or (not value and kind != "str")):
            marks.faults[cell] = "#UNCALCULATED!"
        elif shown := self._formats.get(attributes.get("s", "0")):
            marks.formats[cell] = shown
