"""`statute validate`: every problem of a ledger file at once."""

from pathlib import Path
from typing import Annotated

import typer

from statute.language import say
from statute_cli.exit_codes import BAD_INPUT
from statute_cli.options import LawOption, Printing
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import error, plain, print_json, progress, warn


def register(app: typer.Typer) -> None:
    app.command()(validate)


@with_option_sets
def validate(
    *,
    ledger: Annotated[Path, typer.Argument(help="A CSV, TSV, xlsx or Parquet ledger.")],
    version: LawOption = "current",
    printing: Printing,
) -> None:
    """List every error in a ledger, and rows that conflict or have no effect."""
    from statute.drafts import load_version
    from statute.evaluate.warnings import warnings_for
    from statute.ledger import check_file

    law = load_version(version, None)
    findings = check_file(ledger)
    errors, warnings, people = findings.errors, findings.warnings, len(findings.ledgers)
    with progress(say("Checking people", "検査中")) as advance:
        for done, person in enumerate(findings.ledgers, 1):
            warnings += warnings_for(law, person)
            advance(done, people)
    if printing.as_json:
        print_json(
            {
                "valid": not errors,
                "people": people,
                "errors": [
                    {"place": each.place, "cause": each.cause, "remedy": each.remedy}
                    for each in errors
                ],
                "warnings": warnings,
            }
        )
    for each in errors:
        error(str(each))
    for message in warnings:
        warn(message)
    if not printing.as_json:
        summary = say(
            f"errors {len(errors):,}, warnings {len(warnings):,}, people read {people:,}",
            f"エラー{len(errors):,}件、警告{len(warnings):,}件、読み込めた人数{people:,}人",
        )
        print(plain(f"{ledger}: {summary}"))
    if errors:
        raise typer.Exit(BAD_INPUT)
