"""The options and the printer that every `statute impact` command shares."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from statute.errors import InputError
from statute.impact.estimate import Estimate, Table, chart_format
from statute.language import say
from statute_cli.options import Format
from statute_cli.terminal import console, plain, print_json

if TYPE_CHECKING:
    from statute.versions import Version

OldLaw = Annotated[str, typer.Argument(help="A version's name, or a draft file.")]
NewLaw = Annotated[str | None, typer.Argument(help="A second one, to compare with the first.")]
DataOption = Annotated[
    Path | None, typer.Option("--data", help="Folder of official tables; defaults otherwise.")
]
JsonFile = Annotated[Path | None, typer.Option("--json", help="Also write the JSON to this file.")]
CsvFile = Annotated[Path | None, typer.Option("--csv", help="Write a table, in full, as CSV.")]
TableKey = Annotated[
    str | None, typer.Option("--table", help="The table that --csv writes; the first by default.")
]
ChartFile = Annotated[Path | None, typer.Option("--chart", help="Draw the charts: .png or .svg.")]
Seed = Annotated[int, typer.Option("--seed", min=0, help="The same seed gives the same result.")]


def load_laws(version: str, new: str | None, year: int | None) -> "list[Version]":
    from statute.drafts import load_version

    return [load_version(name, year) for name in (version, new) if name is not None]


def given(**options: Any) -> dict[str, Any]:
    """The options that the user gave, so that a model's defaults stand for the rest."""
    return {name: value for name, value in options.items() if value is not None}


@dataclass(frozen=True)
class Output:
    """Where a result goes. Make it before the model runs, so that a bad name fails at once."""

    format: Format = Format.text
    json: Path | None = None
    csv: Path | None = None
    chart: Path | None = None
    table: str | None = None

    def __post_init__(self) -> None:
        if self.chart:
            chart_format(self.chart)
        files = [path.resolve() for path in (self.json, self.csv, self.chart) if path]
        if len(set(files)) < len(files):
            raise InputError(
                "--json, --csv, --chart",
                say("two of them name the same file.", "同じファイルを二度指定しています。"),
                say("Give each its own name.", "別々の名前にしてください。"),
            )
        if self.table and not self.csv:
            raise InputError(
                "--table",
                say("chooses the table that --csv writes.", "--csv で書く表を選ぶ指定です。"),
                say("Add --csv FILE.", "--csv FILE を加えてください。"),
            )

    def deliver(self, estimate: Estimate) -> None:
        if self.csv:
            estimate.write_csv(self.csv, self.table)
        if self.json:
            estimate.write_json(self.json)
        if self.chart:
            estimate.write_chart(self.chart)
        if self.format is Format.json:
            print_json(estimate.to_json())
        else:
            print_estimate(estimate)


def print_estimate(estimate: Estimate) -> None:
    from rich.table import Table as Grid

    out = console()
    out.print(plain(str(estimate.title)), style="bold")
    out.print(estimate.label, style="italic")
    out.print()
    summary = Grid.grid(padding=(0, 3))
    summary.add_column(overflow="fold")
    summary.add_column(justify="right", overflow="fold")
    for each in estimate.headlines:
        summary.add_row(plain(str(each.heading)), plain(each.text))
    out.print(summary)
    for table in estimate.tables:
        _print_table(table)
    out.print("\n" + say("Assumptions", "前提"), style="bold")
    notes = Grid.grid(padding=(0, 1))
    notes.add_column()
    notes.add_column(overflow="fold")
    for assumption in estimate.assumptions:
        notes.add_row("-", plain(str(assumption)))
    out.print(notes)


def _print_table(table: Table) -> None:
    from rich import box
    from rich.table import Table as Grid

    grid = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for index, heading in enumerate(table.headings()):
        grid.add_column(plain(heading), justify="right" if index else "left", overflow="fold")
    for row in table.texts():
        grid.add_row(*map(plain, row))
    out = console()
    out.print(f"\n{plain(str(table.title))} [{table.key}]", style="bold")
    out.print(grid)
