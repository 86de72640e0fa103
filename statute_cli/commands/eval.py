"""`statute eval`: what a version gives each person of a ledger file."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from statute_cli.options import Format, Lang, LawOption, OutputFormat, Year
from statute_cli.terminal import print_json, warn

if TYPE_CHECKING:
    from statute.versions import Version


def register(app: typer.Typer) -> None:
    app.command("eval")(evaluate_file)


def evaluate_file(
    ledger: Annotated[Path, typer.Argument(help="CSV, TSV, xlsx or Parquet.", show_default=False)],
    version: LawOption,
    year: Year = None,
    only: Annotated[
        list[str] | None, typer.Option("--only", help="Just this provision; may be repeated.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", help="Write .csv, .xlsx, .parquet or .json.")
    ] = None,
    format: OutputFormat = Format.text,
    lang: Lang = None,
) -> None:
    """Evaluate a version or draft for each person in a ledger."""
    from statute.drafts import load_version

    law = load_version(version, year)
    names = list(dict.fromkeys(only or ()))
    for name in names:
        law[name]
    _one_by_one(law, ledger, names, output, format is Format.json)


def _one_by_one(
    law: "Version", path: Path, only: list[str], output: Path | None, as_json: bool
) -> None:
    from statute.evaluate import evaluate, to_json
    from statute.evaluate.cells import to_cell
    from statute.evaluate.warnings import warnings_for
    from statute.files import write_atomically
    from statute.ledger import read_ledgers
    from statute.spreadsheet import write_table

    people = []
    for ledger in read_ledgers(path, warn):
        for message in warnings_for(law, ledger):
            warn(message)
        people.append((ledger.id, evaluate(law, ledger, only)))
    data = [{"id": id, **{k: to_json(v) for k, v in values.items()}} for id, values in people]
    if output and output.suffix.lower() == ".json":
        write_atomically(output, json.dumps(data, ensure_ascii=False, indent=2) + "\n")
    elif output:
        rows = ([id, *map(to_cell, values.values())] for id, values in people)
        write_table(output, ["id", *(only or law.listed())], rows)
    if as_json:
        print_json(data)
    elif not output:
        from statute_cli.person_table import print_people

        print_people(law, people, everything=bool(only))
