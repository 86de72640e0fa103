"""The options that every `statute impact` command shares."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from statute.errors import InputError
from statute.impact.views.estimate import Estimate, chart_format
from statute.language import say
from statute_cli.laws import load_law
from statute_cli.options import Printing
from statute_cli.options.paths import Access
from statute_cli.terminal import print_json

if TYPE_CHECKING:
    from statute.versions import Version

OldLaw = Annotated[str, typer.Argument(help="A version's name, or a draft file.")]
NewLaw = Annotated[str | None, typer.Argument(help="A second one, to compare with the first.")]
DataOption = Annotated[
    Path | None, typer.Option("--data", help="Folder of official tables; defaults otherwise.")
]
Seed = Annotated[int, typer.Option("--seed", min=0, help="The same seed gives the same result.")]


def load_laws(version: str, new: str | None, year: int | None) -> "list[Version]":

    return [load_law(name, year) for name in (version, new) if name is not None]


def given(**options: Any) -> dict[str, Any]:
    """The options that the user gave, so that a model's defaults stand for the rest."""
    return {name: value for name, value in options.items() if value is not None}


@dataclass(frozen=True)
class Output(Printing):
    """Where a result goes. It is made before the model runs, so a bad name fails at once."""

    json: Annotated[
        Path | None, typer.Option("--json", help="Also write the JSON to this file."), Access.WRITE
    ] = None
    csv: Annotated[
        Path | None, typer.Option("--csv", help="Write a table, in full, as CSV."), Access.WRITE
    ] = None
    table: Annotated[
        str | None,
        typer.Option("--table", help="The table that --csv writes; the first by default."),
    ] = None
    chart: Annotated[
        Path | None, typer.Option("--chart", help="Draw the charts: .png or .svg."), Access.WRITE
    ] = None

    def __post_init__(self) -> None:
        if self.chart:
            chart_format(self.chart)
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
        if self.as_json:
            print_json(estimate.to_json())
        else:
            from statute_cli.views.estimate import print_estimate

            print_estimate(estimate)
