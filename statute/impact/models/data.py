"""Reading a data folder of official tables. docs/reference/impact.md describes the files."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from statute import tables
from statute.errors import ArgumentError, InputError, nearest
from statute.files import protect_input
from statute.impact.models.data_formats import FORMATS, Field, Layout
from statute.language import Phrase, say
from statute.tables.problems import Problems, at_row, past_limit
from statute.text import normalise

Array = NDArray[np.float64]
MAX_BYTES = 20_000_000
_ADVICE = Phrase(
    "Start the file with the headings that docs/reference/impact.md lists.",
    "docs/reference/impact.md にある見出しを先頭の行に書いてください。",
)
_NUMBER = re.compile(r"[+-]?(([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d*)?|\.\d+)([eE][+-]?\d{1,3})?")


@dataclass(frozen=True)
class DataTable:
    """Checked rows. A number is a float, and a blank is None."""

    place: str
    rows: Sequence[Mapping[str, Any]]
    chosen: str = ""

    def __iter__(self) -> Iterator[Mapping[str, Any]]:
        return iter(self.rows)

    def values(self, column: str) -> list[Any]:
        """The distinct values of a key column, in order."""
        return sorted({each[column] for each in self.rows})

    def where(self, **keys: object) -> "DataTable":
        """The rows with these values. It is an error if there are none."""
        kept = [each for each in self.rows if all(each[k] == v for k, v in keys.items())]
        named = [f"{k}={v:g}" if isinstance(v, float) else f"{k}={v}" for k, v in keys.items()]
        chosen = ", ".join(filter(None, [self.chosen, *named]))
        if not kept:
            raise InputError(
                self.place,
                say(f"has no row with {chosen}.", f"{chosen} の行がありません。"),
                say("Add those rows.", "その行を加えてください。"),
            )
        return DataTable(self.place, kept, chosen)

    def column(self, name: str) -> Array:
        """A column of numbers, with NaN for a blank."""
        return np.array([each[name] for each in self.rows], dtype=float)

    def by_age(self, column: str, ages: int, needed: range = range(0)) -> Array:
        """A column summed by age, from 0 to `ages - 1`. Only ages outside `needed` may be blank."""
        total, given = np.zeros(ages), set()
        for each in self.rows:
            if each[column] is not None and each["age"] < ages:
                total[int(each["age"])] += each[column]
                given.add(int(each["age"]))
        if missing := [age for age in needed if age not in given]:
            raise InputError(
                ", ".join(filter(None, [self.place, self.chosen])),
                say(
                    f"has no {column} at age {missing[0]}.",
                    f"{missing[0]}歳の {column} がありません。",
                ),
                say(
                    f"Give every age from {needed[0]} to {needed[-1]}.",
                    f"{needed[0]}歳から{needed[-1]}歳まで全て書いてください。",
                ),
            )
        return total


class DataFolder:
    """A folder of tables, each read when first asked for. `None` stands for no folder."""

    def __init__(self, path: Path | str | None = None) -> None:
        self.path = None if path is None else Path(path)
        self._read: dict[str, DataTable] = {}
        if self.path is not None and not any(map(self.has, FORMATS)):
            names = ", ".join(f"{name}.csv" for name in FORMATS)
            raise ArgumentError(
                f"data {self.path}",
                say("is not a folder of tables.", "表の入ったフォルダではありません。"),
                say(
                    f"Name a folder that holds any of: {names}.",
                    f"次のいずれかを含むフォルダを指定してください: {names}",
                ),
            )
        files = [self.path / f"{name}.csv" for name in FORMATS if self.path and self.has(name)]
        for each in files:
            protect_input(each)
        self._stamp = tuple(
            (each.resolve(), each.stat().st_mtime_ns, each.stat().st_size) for each in files
        )

    def __eq__(self, other: object) -> bool:
        """The same files, unchanged, so that what was worked out from them can be kept."""
        return isinstance(other, DataFolder) and self._stamp == other._stamp

    def __hash__(self) -> int:
        return hash(self._stamp)

    def has(self, name: str) -> bool:
        return self.path is not None and (self.path / f"{name}.csv").is_file()

    def get(self, name: str) -> DataTable | None:
        """The table `name`.csv, or None where the model should use its default."""
        if self.path is None or not self.has(name):
            return None
        if name not in self._read:
            self._read[name] = read_table(self.path / f"{name}.csv", FORMATS[name])
        return self._read[name]

    def provenance(self, *names: str) -> Phrase:
        """An assumption that says which of these tables were given and which are defaults."""
        given = ", ".join(f"{name}.csv" for name in names if self.has(name))
        absent = ", ".join(f"{name}.csv" for name in names if not self.has(name))
        parts = [
            Phrase(
                f"Read from the data folder: {given}.", f"データのフォルダから読んだ表: {given}。"
            ),
            Phrase(f"Built-in defaults stand for: {absent}.", f"内蔵の既定値で代用: {absent}。"),
        ]
        said = [part for part, listed in zip(parts, (given, absent), strict=True) if listed]
        return Phrase(" ".join(part.en for part in said), "".join(part.ja for part in said))


Data = DataFolder | Path | str | None


def folder(data: Data) -> DataFolder:
    return data if isinstance(data, DataFolder) else DataFolder(data)


def read_table(path: Path, layout: Layout) -> DataTable:
    header, records = _records(path, layout)
    rows: list[dict[str, Any]] = []
    seen: dict[tuple[Any, ...], int] = {}
    for line, cells in records:
        place = at_row(str(path), line)
        if len(cells) < len(header) or any(cells[len(header) :]):
            raise InputError(
                place,
                say(
                    f"has {len(cells)} cells under {len(header)} headings.",
                    f"見出しが{len(header)}列なのに{len(cells)}列あります。",
                ),
                say("Give one cell for each heading.", "見出しと同じ列数にしてください。"),
            )
        named = dict(zip(header, cells, strict=False))
        row = {
            name: _value(named.get(name.lower(), ""), field, f"{place}, {name}")
            for name, field in layout.fields.items()
        }
        first = seen.setdefault(tuple(row[key] for key in layout.keys), line)
        if first != line:
            keys = ", ".join(layout.keys)
            raise InputError(
                place,
                say(f"repeats the {keys} of row {first}.", f"{keys} が{first}行目と同じです。"),
                say("Keep one of the two rows.", "どちらか一行にしてください。"),
            )
        rows.append(row)
    if not rows:
        cause = say("has no rows.", "データの行がありません。")
        raise InputError(str(path), cause, say("Add rows, or remove it.", "行を加えてください。"))
    return DataTable(str(path), rows)


def _headings(cells: Sequence[str]) -> list[str]:
    return [re.sub(r"[\s-]+", "_", normalise(cell).lower()) for cell in cells]


def _records(path: Path, layout: Layout) -> tuple[list[str], list[tables.Line]]:
    """The header, and each row that is not empty."""
    if path.stat().st_size > MAX_BYTES:
        remedy = say("Keep only the years that you need.", "必要な年だけにしてください。")
        raise past_limit(str(path), f"{MAX_BYTES:,} bytes", f"{MAX_BYTES:,}バイト", remedy)
    needed = [name.lower() for name, field in layout.fields.items() if not field.optional]
    wanted = tables.Layout(lambda cells: len({*needed} & {*_headings(cells)}), _ADVICE, strict=True)
    with tables.open_table(path, wanted, Problems()) as table:
        header = _checked_header(path, _headings(table.header[1]), needed, layout)
        return header, [(line, [*map(normalise, cells)]) for line, cells in table.rows]


def _checked_header(path: Path, header: list[str], needed: list[str], layout: Layout) -> list[str]:
    if missing := [name for name in needed if name not in header][:5]:
        cause = say(
            f"has no column {', '.join(missing)}.", f"列 {'、'.join(missing)} がありません。"
        )
        raise InputError(str(path), cause, str(_ADVICE))
    for name in layout.fields:
        if header.count(name.lower()) > 1:
            cause = say(f"has two columns named {name}.", f"列 {name} が二つあります。")
            raise InputError(str(path), cause, say("Keep one.", "一つにしてください。"))
    while not header[-1]:
        header.pop()
    return header


def _value(cell: str, field: Field, place: str) -> float | str | None:
    if not cell and field.blank:
        return "" if field.text else None
    if field.text and cell:
        if not field.choices:
            return cell
        for choice in field.choices:
            if cell.lower() == choice.lower():
                return choice
        cause = say(f"{cell[:40]!r} is not allowed here.", f"{cell[:40]!r} は使えません。")
        raise InputError(place, cause, nearest(cell, field.choices))
    if field.text:
        raise InputError(
            place, say("is blank.", "空欄です。"), say("Fill it in.", "記入してください。")
        )
    number = float(cell.replace(",", "")) if _NUMBER.fullmatch(cell) else math.nan
    if not field.low <= number <= field.high or (field.whole and number % 1):
        kind = Phrase("whole number", "整数") if field.whole else Phrase("number", "数")
        raise InputError(
            place,
            say(f"{cell[:40]!r} is not a usable number.", f"{cell[:40]!r} は使えない値です。"),
            say(
                f"Give a {kind} from {field.low:g} to {field.high:g}, with a point for decimals.",
                f"{field.low:g} から {field.high:g} までの{kind}を書いてください。",
            ),
        )
    return number
