"""The options of the commands that run over a population."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from statute.errors import InputError
from statute.language import say
from statute_cli.options.paths import Access
from statute_cli.options.sets import OptionSet

SUFFIXES = (".csv", ".xlsx", ".parquet", ".json")


@dataclass(frozen=True)
class ClusterOptions(OptionSet):
    scheduler: Annotated[
        str | None, typer.Option("--scheduler", help="Address of a Dask scheduler that you trust.")
    ] = None
    workers: Annotated[
        int | None, typer.Option("--workers", help="Local processes; the default suits the work.")
    ] = None

    def __post_init__(self) -> None:
        if self.chosen:
            from statute.cluster import check_choice

            check_choice(self.scheduler, self.workers)

    @property
    def chosen(self) -> bool:
        return self.scheduler is not None or self.workers is not None


@dataclass(frozen=True)
class PopulationOptions(ClusterOptions):
    """For a command that is about every life unless it is given a file of people."""

    population: Annotated[
        Path | None, typer.Option(help="Compare the people in this ledger file instead.")
    ] = None
    output: Annotated[
        Path | None,
        typer.Option(help="With --population: a file for each person's results."),
        Access.WRITE,
    ] = None

    def __post_init__(self) -> None:
        if not self.population and (self.output or self.chosen):
            raise typer.BadParameter("--output, --scheduler and --workers need --population.")
        super().__post_init__()


def check_output(output: Path | None) -> None:
    """Refuses before any long work what would fail after it."""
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
