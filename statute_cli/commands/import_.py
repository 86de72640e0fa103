"""`statute import`: official records to a ledger."""

from pathlib import Path
from typing import Annotated

import typer

from statute.errors import InputError
from statute.files import would_replace
from statute.language import say
from statute_cli.exit_codes import BAD_INPUT
from statute_cli.options import Printing
from statute_cli.options.flags import as_flags
from statute_cli.options.paths import Access
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import error, plain, print_json


def register(app: typer.Typer) -> None:
    app.command("import")(import_)


@with_option_sets
def import_(
    *,
    records: Annotated[
        list[Path],
        typer.Argument(help="Grids of fiscal years by month, or rows of 資格取得年月日."),
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", help="The ledger: .csv or .xlsx."), Access.WRITE
    ],
    birth: Annotated[
        str | None, typer.Option("--birth", help="生年月日, if the records do not give it.")
    ] = None,
    id: Annotated[str | None, typer.Option("--id", help="The person's id in the ledger.")] = None,
    assume_paid: Annotated[
        bool, typer.Option("--assume-paid", help="Category 1 months of unknown status were paid.")
    ] = False,
    force: Annotated[
        bool, typer.Option("--force", help="Replace the ledger if it already exists.")
    ] = False,
    printing: Printing,
) -> None:
    """Turn records from ねんきん定期便 or ねんきんネット into a ledger, and say what was assumed."""
    from statute.ledger.dates import parse_date
    from statute.ledger.importers import import_records
    from statute.ledger.write import COLUMNS, cells
    from statute.spreadsheet import write_table

    if would_replace(output) and not force:
        raise InputError(
            str(output),
            say(
                "already exists, and any edits to it would be lost.",
                "既にあります。上書きすると、手で直した内容が失われます。",
            ),
            say(
                "Give --output another name, or add --force to replace it.",
                "--output に別の名前を指定するか、上書きしてよければ --force を付けてください。",
            ),
        )
    born = None if birth is None else parse_date(birth, "--birth")
    imported = import_records(records, born, id, assume_paid)
    for each in imported.errors:
        error(as_flags(str(each)))
    if imported.errors:
        raise typer.Exit(BAD_INPUT)
    rows = [[ledger.id, *cells(each)] for ledger in imported.ledgers for each in ledger.rows]
    write_table(output, COLUMNS, rows)
    people, assumptions = len(imported.ledgers), [*map(as_flags, imported.assumptions)]
    if printing.as_json:
        print_json({"ledger": str(output), "people": people, "assumptions": assumptions})
        return
    done = say(
        f"Wrote {output} (people {people:,}, rows {len(rows):,}). Assumed:",
        f"{output} に書きました（{people:,}人、{len(rows):,}行）。置いた仮定:",
    )
    for line in (done, *(f"- {assumption}" for assumption in assumptions)):
        print(plain(line))
