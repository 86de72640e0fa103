"""The one result type of the impact models, and its JSON and CSV forms."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from statute.errors import ArgumentError, InputError, nearest
from statute.files import write_atomically
from statute.impact.views.cells import LABEL, WHOLE, Cell, Text, shown, stored
from statute.impact.views.plot import Plot
from statute.language import say
from statute.spreadsheet import csv_text

FORMAT_VERSION = 1


class Headline(NamedTuple):
    """A summary value. `key` names it at the top level of the JSON."""

    key: str
    heading: Text
    value: Cell
    style: str = WHOLE

    @property
    def text(self) -> str:
        return shown(self.value, self.style)


class Column(NamedTuple):
    """`detail` columns are in JSON and CSV only, so that a printed table fits the screen."""

    key: str
    heading: Text
    style: str = WHOLE
    detail: bool = False


@dataclass(frozen=True)
class Table:
    """A reader sees the first row, the last, and every `every`-th; files hold all of them."""

    key: str
    title: Text
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    every: int = 1

    def headings(self) -> list[str]:
        return [str(column.heading) for column in self.columns if not column.detail]

    def texts(self) -> list[list[str]]:
        """The rows to show under `headings()`."""
        return [
            [
                shown(cell, column.style)
                for column, cell in zip(self.columns, row, strict=True)
                if not column.detail
            ]
            for index, row in enumerate(self.rows)
            if index % self.every == 0 or index == len(self.rows) - 1
        ]

    def records(self) -> list[dict[str, Any]]:
        keys = [column.key for column in self.columns]
        return [dict(zip(keys, map(stored, row), strict=True)) for row in self.rows]

    def to_csv(self) -> str:
        """Every row, with a last column that says that these are estimates."""
        header = [*(column.key for column in self.columns), "basis"]
        return csv_text(header, ([*each.values(), "model estimate"] for each in self.records()))


@dataclass(frozen=True)
class Chart(Plot):
    def to_svg(self) -> str:
        """An `<svg>` element for a web page."""
        from statute.impact.views.drawing import inline_svg

        return inline_svg(self)


@dataclass(frozen=True)
class Estimate:
    """What a model found, with the assumptions on which it rests."""

    model: str
    title: Text
    headlines: Sequence[Headline]
    tables: Sequence[Table] = ()
    charts: Sequence[Chart] = ()
    assumptions: Sequence[Text] = ()
    # What a reader must know before the figures, and further keys of the JSON.
    notices: Sequence[Text] = ()
    details: Mapping[str, Any] = field(default_factory=dict)

    @property
    def label(self) -> str:
        return str(LABEL)

    @property
    def summary(self) -> dict[str, Any]:
        return {each.key: stored(each.value) for each in self.headlines}

    def table(self, key: str | None = None) -> Table:
        """A table by its key; the first by default."""
        tables = {each.key: each for each in self.tables}
        if key is not None and key not in tables:
            cause = say(f"{key} is not a table of this result.", f"{key} という表はありません。")
            raise ArgumentError("table", cause, nearest(key, tables))
        return self.tables[0] if key is None else tables[key]

    def to_json(self) -> dict[str, Any]:
        return {
            **self.summary,
            **self.details,
            "format_version": FORMAT_VERSION,
            "model": self.model,
            "basis": "model estimate",
            "title": str(self.title),
            "assumptions": [str(each) for each in self.assumptions],
            "tables": {each.key: each.records() for each in self.tables},
        }

    def write_json(self, target: Path) -> None:
        write_atomically(target, json.dumps(self.to_json(), ensure_ascii=False, indent=2) + "\n")

    def write_csv(self, target: Path, table: str | None = None) -> None:
        # Excel reads UTF-8 only after a byte-order mark.
        text = self.table(table).to_csv()
        write_atomically(target, text if text.isascii() else "\ufeff" + text)

    def write_chart(self, target: Path) -> None:
        """All the charts in one picture, PNG or SVG by the file's ending."""
        from statute.impact.views.drawing import picture

        write_atomically(target, picture(self.title, self.charts, chart_format(target)))


def chart_format(target: Path) -> str:
    ending = target.suffix.lower().lstrip(".")
    if ending not in ("png", "svg"):
        raise InputError(
            str(target),
            say("is not the name of a picture.", "画像のファイル名ではありません。"),
            say("End the name with .png or .svg.", "名前の末尾を .png か .svg にしてください。"),
        )
    return ending
