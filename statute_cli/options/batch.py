"""The options of the commands that run over a population."""

from pathlib import Path
from typing import Annotated

import typer

from statute.cluster import check_choice
from statute.errors import InputError
from statute.language import say

SUFFIXES = (".csv", ".xlsx", ".parquet", ".json")

Scheduler = Annotated[
    str | None, typer.Option("--scheduler", help="Address of a Dask scheduler that you trust.")
]
Workers = Annotated[
    int | None,
    typer.Option("--workers", help="Local processes; by default one a core for large work."),
]


def check_options(
    ledger: Path, output: Path | None, scheduler: str | None, workers: int | None
) -> None:
    """Refuses before any long work what would fail after it."""
    check_choice(scheduler, workers)
    if output is None:
        return
    if output.suffix.lower() not in SUFFIXES or output.is_dir():
        raise InputError(
            str(output),
            say("is not a name for the results.", "結果のファイル名には使えません。"),
            say(
                f"Name a file that ends with one of {', '.join(SUFFIXES)}.",
                f"末尾が {'、'.join(SUFFIXES)} のいずれかのファイルを指定してください。",
            ),
        )
    refuse_overwriting(ledger, output)


def refuse_overwriting(ledger: Path, output: Path | None) -> None:
    if output and output.exists() and ledger.exists() and output.samefile(ledger):
        raise InputError(
            str(output),
            say("is the ledger itself.", "原簿そのものです。"),
            say("Give the results another name.", "結果には別の名前を付けてください。"),
        )
