"""`statute eval`: what a version gives each person of a ledger file."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from statute_cli.laws import law_to_evaluate
from statute_cli.options import LawOption, Printing, Year
from statute_cli.options.batch import ClusterOptions, check_output
from statute_cli.options.paths import Access
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import print_json, warn

if TYPE_CHECKING:
    from statute.versions import Version

# Up to here, the single evaluator is done before the batch engine has been imported.
SMALL_BYTES = 1 << 19
SMALL_ROWS = 10_000


def register(app: typer.Typer) -> None:
    app.command("eval")(evaluate_file)


@with_option_sets
def evaluate_file(
    *,
    ledger: Annotated[Path, typer.Argument(help="CSV, TSV, xlsx or Parquet.", show_default=False)],
    version: LawOption,
    year: Year = None,
    only: Annotated[
        list[str] | None, typer.Option("--only", help="Just this provision; may be repeated.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", help="Write .csv, .xlsx, .parquet or .json."),
        Access.WRITE,
    ] = None,
    cluster: ClusterOptions,
    printing: Printing,
) -> None:
    """Evaluate a version or draft for each person in a ledger."""

    check_output(output)
    law = law_to_evaluate(version, year)
    names = list(dict.fromkeys(only or ()))
    for name in names:
        law[name]
    as_json = printing.as_json
    to_parquet = output and output.suffix.lower() == ".parquet"
    if not cluster.chosen and not to_parquet and _is_small(ledger):
        _one_by_one(law, ledger, names, output, as_json)
        return
    from statute_cli.population import evaluate_population

    evaluate_population(
        law,
        ledger,
        only=names,
        output=output,
        scheduler=cluster.scheduler,
        workers=cluster.workers,
        as_json=as_json,
    )


def _is_small(path: Path) -> bool:
    """Also true of a pipe, and of a file that the reader will refuse."""
    try:
        if not path.is_file():
            return True
        if path.stat().st_size > SMALL_BYTES:
            return False
        with path.open("rb") as file:
            if file.read(4) != b"PAR1":
                return True
            from statute.tables.parquet import row_count

            return row_count(file) <= SMALL_ROWS
    except (OSError, ValueError):
        return True


def _one_by_one(
    law: "Version", path: Path, only: list[str], output: Path | None, as_json: bool
) -> None:
    from statute.evaluate import evaluate, to_json
    from statute.evaluate.cells import to_cell
    from statute.evaluate.warnings import warnings_for
    from statute.files import write_atomically
    from statute.ledger import read_ledgers
    from statute.negative import refuse_negative_on
    from statute.spreadsheet import write_table

    people = []
    for ledger in read_ledgers(path, warn):
        refuse_negative_on(law, ledger)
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
        from statute_cli.views.person import print_people

        print_people(law, people, everything=bool(only))
